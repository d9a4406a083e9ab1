// Making and ending links between assemblies, over a network or by file.

import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Invited } from '../../node/running/admission.js'
import type { Joined } from '../../node/running/links.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readInput, writeOutput } from '../terminal/files.js'
import { confirmLosses } from '../terminal/input.js'
import { asArgument, counted, listed, note, report } from '../terminal/output.js'
import { roundLines } from '../views/status.js'

async function untilAnswered(call: Call, { parent }: Joined): Promise<Joined> {
  note("Waiting for the parent's operator to run `assembly accept`. Ctrl-C stops waiting, and leaves the request open.")
  for (;;) {
    const { assemblies, pending } = await call('status', {})
    if (pending.every(({ key }) => key !== parent.key)) {
      const found = assemblies.find(({ key, name }) => key === parent.key && assemblies[0].parents.includes(name))
      ensure(found, 'invitation-refused', 'The request was declined or withdrawn.')
      return { status: 'linked', parent: { ...parent, name: found.name } }
    }
    await setTimeout(250)
  }
}

function reachedAgain(name: string): string {
  return `Reached ${name} again. No link was changed.`
}

export async function join(target: string, options: NodeOptions & { wait?: boolean; byFile?: boolean }): Promise<void> {
  const joined = await withNode(options, async (call) => {
    const first = await call('join', { target, byFile: options.byFile })
    return first.status === 'pending' && options.wait ? untilAnswered(call, first) : first
  })
  const { name, fingerprint } = joined.parent
  const outcomes: Record<Joined['status'], string> = {
    linked: `Joined ${name}.`,
    pending: `Asked to join ${name}. The link is made once its operator runs \`assembly accept\`.`,
    guest: `This node can now be reached through ${name}.`,
    reconnected: reachedAgain(name),
  }
  report(options, joined, () => [
    joined.byFile
      ? `Your turn: \`assembly send --out FILE\` makes the file that asks to join ${name}.`
      : outcomes[joined.status],
    `Check with its operator that its fingerprint is ${fingerprint}.`,
  ])
}

export async function reconnect(target: string, options: NodeOptions): Promise<void> {
  const found = await withNode(options, (call) => call('reconnect', { target }))
  report(options, found, () => [reachedAgain(found.assembly.name)])
}

export async function leave(assembly: string | undefined, options: NodeOptions & { dryRun?: boolean }): Promise<void> {
  await withNode(options, async (call) => {
    const preview = await call('leave', { assembly, dryRun: true })
    const { losses } = preview
    if (options.dryRun) {
      return report(options, preview, () => [
        'Nothing has been signed.',
        ...(losses.length > 0 ? losses : ['Nobody would lose a seat.']),
      ])
    }
    await confirmLosses(losses)
    const parting = await call('leave', { assembly: preview.left.key })
    report(options, parting, () => [
      `The link with ${parting.left.name} has ended.${parting.told ? '' : ' It will hear so when both nodes are online.'}`,
      losses.length > 0
        ? 'Those seats stay empty until the next draw.'
        : 'Nobody loses a seat. The next draw goes on without this link.',
    ])
  })
}

/** This and `receive` open the node offline if it is not running, so that it still does its part in a round. */
export async function send({ out, to, ...options }: NodeOptions & { out: string; to?: string }): Promise<void> {
  const { file, ...sent } = await withNode(options, (call) => call('send', { to }), { offline: true })
  await writeOutput(out, file)
  report(options, { ...sent, out }, () => [
    `Wrote ${out} for ${listed(sent.to.map(({ name }) => name))}, with ${counted(sent.records, 'record')}.`,
    'Send it by any mail or chat program. Nobody outside the federation can read it. They open it with `assembly receive`.',
    ...(sent.more ? ['Not everything fitted. The rest goes in the next file, once they have answered this one.'] : []),
  ])
}

export async function receive(path: string, options: NodeOptions): Promise<void> {
  const { fileLimits } = await import('../../node/network/envelope.js')
  const file = new TextDecoder().decode(await readInput(path, fileLimits.maxFileBytes))
  const { status, ...received } = await withNode(
    options,
    async (call) => ({ ...(await call('receive', { file })), status: await call('status', {}) }),
    { offline: true },
  )
  const { from, joined, taken, putOff } = received
  report(options, { ...received, turns: status.reach.turns }, () => [
    ...(received.runsHere ? [`${from.name} now runs in this program. \`--as\` picks it. Make a new backup.`] : []),
    taken > 0 ? `Took ${counted(taken, 'new record')} from ${from.name}.` : `Nothing new from ${from.name}.`,
    ...(joined ? [`It is now your child. Check with its operator that its fingerprint is ${from.fingerprint}.`] : []),
    ...(joined && status.round.phase === 'none'
      ? ['If you are ready to draw, convene before you answer. That saves a file.']
      : []),
    ...(putOff > 0
      ? [`${counted(putOff, 'record')} cannot be taken yet. Send a file back, and its answer brings what is missing.`]
      : []),
    ...roundLines(status),
  ])
}

const further =
  'For someone further away, start with --open-port and invite again, or let them `assembly join --by-file`.'
const reachWarnings: Partial<Record<Invited['reach'], string>> = {
  network: `It holds only private addresses, so it works only on this same network. ${further}`,
  machine: `It holds only private addresses, which work only on this same machine. ${further}`,
}

function privateAddressLines({ reach }: Invited): string[] {
  return [reachWarnings[reach] ?? []].flat()
}

export async function invite(options: NodeOptions & { relay?: boolean; byFile?: boolean }): Promise<void> {
  const { relay, byFile } = options
  const invitation = await withNode(options, (call) => call('invite', { relay, byFile }))
  report(options, invitation, () => [invitation.invite])
  const whom =
    invitation.purpose === 'relay'
      ? 'one assembly that needs this node as its relay'
      : 'one assembly that is to be your child'
  const how =
    invitation.reach === 'file'
      ? '`assembly join --by-file`. They then send a file, which you open with `assembly receive`'
      : '`assembly join`, while this node is running'
  note(`Send this privately to ${whom}. It works once, with ${how}.`, ...privateAddressLines(invitation))
}

export async function accept(
  assembly: string | undefined,
  { decline, ...options }: NodeOptions & { decline?: boolean },
): Promise<void> {
  const answered = await withNode(options, (call) => call('accept', { assembly, decline }))
  const who = `${answered.child.name} (${answered.child.fingerprint})`
  const outcome = answered.linked ? 'It is now your child.' : 'The link is made as soon as both nodes are online.'
  report(options, answered, () => [decline ? `Declined ${who}.` : `Accepted ${who}. ${outcome}`])
}

export async function witness({ name, ...options }: NodeOptions & { name: string }): Promise<void> {
  // Every profile must give a number of seats. A witness's are never drawn.
  const setUp = (call: Call) => call('init', { name, seats: 1 }).then(() => call('witness', {}))
  const created = await withNode(options, setUp, { create: true })
  report(options, created, () => [
    `Created the witness ${created.name}. Its fingerprint is ${created.fingerprint}.`,
    'Next: `assembly start`, and then `assembly join` with an invitation from any assembly of the federation.',
    'If that assembly cannot be dialled, first have it join with an invitation from `assembly invite` here.',
  ])
}

export async function federate({
  name,
  seats,
  ...options
}: NodeOptions & { name: string; seats: number }): Promise<void> {
  const federated = await withNode(options, (call) => call('federate', { name, seats }))
  const joint = federated.assembly.name
  report(options, federated, () => [federated.invite])
  note(
    `${joint} now runs in this program, and this assembly is its child. Send the invitation privately to one other.`,
    `Joining makes it a child of ${joint} too: some of those drawn there will also sit in ${joint}, and only their`,
    'details come here. It keeps its own roster and seats, is asked before each draw, and can leave.',
    `It works once, with \`assembly join${federated.reach === 'file' ? ' --by-file' : ''}\`. \`assembly invite --as ${asArgument(joint)}\` makes another.`,
    ...privateAddressLines(federated),
  )
}

export async function handOver(
  assembly: string | undefined,
  { out, to, ...options }: NodeOptions & { out: string; to?: string },
): Promise<void> {
  const { file, ...handed } = await withNode(options, (call) => call('handOver', { assembly, to }), { offline: true })
  const [joint, host] = [handed.assembly.name, handed.to.name]
  note(`${joint} no longer runs here. Until ${host} has it, this command writes the file again.`)
  await writeOutput(out, file, { isPrivate: true })
  report(options, { ...handed, out }, () => [
    `Wrote ${out}, which only ${host} can open, with \`assembly receive\`. Send it by any mail or chat program.`,
  ])
}
