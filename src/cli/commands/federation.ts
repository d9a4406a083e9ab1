// Making and ending links between assemblies, over a network or by file.

import { resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { AssemblyError, ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Invited, Joined } from '../../node/running/links.js'
import { callNode, type NodeOptions, type OptionsOf, showCall, withNode } from '../terminal/connect.js'
import { readInput, writeOutput } from '../terminal/files.js'
import { askYesOrNo, confirmLosses, type PassphraseOptions, readPassphrase } from '../terminal/input.js'
import { asArgument, counted, type Lines, listed, note, report, section } from '../terminal/output.js'
import { folderLines, roundLines, wifiLines, wifiQuestion } from '../views/status.js'

async function untilAnswered(call: Call, { parent, byFolder }: Joined): Promise<Joined> {
  const awaited = byFolder ? 'an answer in the shared folder' : "the parent's operator to run `assembly accept`"
  note(`Waiting for ${awaited}. Ctrl-C stops waiting, and leaves the request open.`)
  for (;;) {
    const { assemblies, pending, reach, running } = await call('status', {})
    if (!running) return { status: 'pending', parent, byFolder }
    const isRefused = reach.folder?.links.some(({ key, state }) => key === parent.key && state === 'refused')
    if (isRefused || pending.every(({ key }) => key !== parent.key)) {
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

/** Asks the one question that decides what to try next, and offers the way that fits. */
async function helpToReach(error: unknown, target: string, then: string, { json }: NodeOptions): Promise<undefined> {
  if (!(error instanceof AssemblyError) || error.code !== 'peer-unreachable') throw error
  const { readInvitation } = await import('../../node/network/invitation.js')
  const given = target.trim().startsWith('/') ? [target] : readInvitation(target).addresses
  const addresses = given.filter((address) => !address.startsWith('/memory/'))
  // Nothing was dialled, and the message says what to do instead.
  if (addresses.length === 0 || ['startedOffline', 'joinNeedsFolder'].includes(error.saying.code)) throw error
  note(error.message)
  const near = 'Have them start their node and let it through the firewall, and try again. A guest network will not do.'
  const far = `Share a folder with them, in Dropbox, Nextcloud or Syncthing. Each of you runs \`assembly folder PATH\`. ${then}`
  const isNear = json ? undefined : await askYesOrNo(wifiQuestion)
  const advice = isNear ? near : far
  const tried = addresses.map((address) => `  Tried ${address}`)
  note(isNear === undefined ? wifiLines(near, far) : advice, section('Details:', tried))
  process.exitCode = error.exitCode
  return undefined
}

type JoinOptions = NodeOptions & { wait?: boolean; byFile?: boolean; byFolder?: boolean }

export async function join(target: string, { wait, byFile, byFolder, ...options }: JoinOptions): Promise<void> {
  const joined = await withNode(options, async (call) => {
    const first = await call('join', { target, byFile, byFolder })
    return first.status === 'pending' && wait ? untilAnswered(call, first) : first
  }).catch((error: unknown) => helpToReach(error, target, 'Then join with their invitation and --by-folder.', options))
  if (!joined) return
  const { name, fingerprint } = joined.parent
  const outcomes: Record<Joined['status'], string> = {
    linked: `Joined ${name}.`,
    pending: joined.byFolder
      ? `Asked to join ${name} through the shared folder. The link is made by itself, once each node has run with it.`
      : `Asked to join ${name}. The link is made once its operator runs \`assembly accept\`.`,
    guest: `This node can now be reached through ${name}.`,
    reconnected: reachedAgain(name),
  }
  report(options, joined, () => [
    joined.byFile ? `The request to join ${name} is ready, and goes in your next file.` : outcomes[joined.status],
    `Check with its operator that its fingerprint is ${fingerprint}.`,
  ])
}

export async function reconnect(target: string, options: NodeOptions): Promise<void> {
  const found = await callNode(options, 'reconnect', { target }).catch((error: unknown) =>
    helpToReach(error, target, 'The link then comes back by itself.', options),
  )
  if (found) report(options, found, () => [reachedAgain(found.assembly.name)])
}

export async function folder(path: string | undefined, options: NodeOptions & { off?: boolean }): Promise<void> {
  const { off } = options
  ensure(!(off && path), 'usage', 'Give a folder or --off, and not both.')
  // A running node may have been started somewhere else.
  const chosen = path?.trim() && !path.startsWith('~') ? resolve(path) : path
  const status = await withNode(options, (call) =>
    off || chosen !== undefined ? call('folder', { path: chosen ?? null }) : call('status', {}),
  )
  report(options, status.reach.folder ?? {}, () => [
    !status.reach.folder?.path && 'No shared folder is in use. `assembly folder PATH` chooses one.',
    folderLines(status),
    status.problems.map((problem) => `!! ${problem}`),
  ])
}

export async function leave(assembly: string | undefined, options: NodeOptions & { dryRun?: boolean }): Promise<void> {
  await withNode(options, async (call) => {
    const preview = await call('leave', { assembly, dryRun: true })
    const { losses } = preview
    const costs = losses.length > 0 ? losses : 'Nobody would lose a seat.'
    if (options.dryRun) return report(options, preview, () => ['Nothing has been signed.', costs])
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
  const { file, ...sent } = await callNode(options, 'send', { to }, { offline: true })
  await writeOutput(out, file)
  report(options, { ...sent, out }, () => [
    `Wrote ${out} for ${listed(sent.to.map(({ name }) => name))}, with ${counted(sent.records, 'record')}.`,
    'Send it by any mail or chat program. Nobody outside the federation can read it. They open it with `assembly receive`.',
    sent.more && 'Not everything fitted. The rest goes in the next file, once they have answered this one.',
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
    received.runsHere && `${from.name} now runs in this program. \`--as\` picks it. Make a new backup.`,
    taken > 0 ? `Took ${counted(taken, 'new record')} from ${from.name}.` : `Nothing new from ${from.name}.`,
    joined && `It is now your child. Check with its operator that its fingerprint is ${from.fingerprint}.`,
    joined &&
      status.round.phase === 'none' &&
      'If you are ready to draw, convene before you answer. That saves a file.',
    putOff > 0 &&
      `${counted(putOff, 'record')} cannot be taken yet. Send a file back, and its answer brings what is missing.`,
    roundLines(status),
  ])
}

function privateAddressLines({ reach, byFolder }: Invited): Lines {
  if (byFolder) return 'From another home, they first choose the same shared folder, with `assembly folder PATH`.'
  if (reach !== 'network' && reach !== 'machine') return []
  const where = reach === 'network' ? 'so it works only on this same network' : 'which work only on this same machine'
  return `It holds only private addresses, ${where}. Between two homes, share a folder in Dropbox, Nextcloud or Syncthing, and each run \`assembly folder PATH\`.`
}

export async function invite(options: OptionsOf<'invite'>): Promise<void> {
  const { relay, byFile } = options
  const [invitation, { assemblies }] = await withNode(
    options,
    async (call) => [await call('invite', { relay, byFile }), await call('status', {})] as const,
  )
  const above = assemblies.filter(({ name }) => invitation.purpose === 'child' && assemblies[0].parents.includes(name))
  report(options, invitation, () => invitation.invite)
  const role = invitation.purpose === 'relay' ? 'needs this node as its relay' : 'is to be your child'
  const how =
    invitation.reach === 'file' && (byFile || !invitation.byFolder)
      ? '`assembly join --by-file`. They then send a file, which you open with `assembly receive`'
      : `\`assembly join\`${invitation.byFolder ? '' : ', while this node is running'}`
  note(`Send this privately to one assembly that ${role}. It works once, with ${how}.`, privateAddressLines(invitation))
  for (const { name, host } of above) {
    const command = `assembly invite${host ? ` --as ${asArgument(name)}` : ''}`
    note(
      `It puts them under ${assemblies[0].name}. To add them to ${name} instead, ${host ?? name} runs \`${command}\`.`,
    )
  }
}

export function accept(assembly: string | undefined, { decline, ...options }: OptionsOf<'accept'>): Promise<void> {
  return showCall(options, 'accept', { assembly, decline }, ({ child, linked }) => {
    const who = `${child.name} (${child.fingerprint})`
    const outcome = linked ? 'It is now your child.' : 'The link is made as soon as both nodes are online.'
    return decline ? `Declined ${who}.` : `Accepted ${who}. ${outcome}`
  })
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

export async function federate({ name, seats, ...options }: OptionsOf<'federate'>): Promise<void> {
  const federated = await callNode(options, 'federate', { name, seats })
  const joint = federated.assembly.name
  report(options, federated, () => federated.invite)
  note(
    `${joint} now runs in this program, and this assembly is its child. Send the invitation privately to one other.`,
    `Joining makes it a child of ${joint} too: some of those drawn there will also sit in ${joint}, and only their`,
    'details come here. It keeps its own roster and seats, is asked before each draw, and can leave.',
    `It works once, with \`assembly join${federated.reach === 'file' && !federated.byFolder ? ' --by-file' : ''}\`. \`assembly invite --as ${asArgument(joint)}\` makes another.`,
    privateAddressLines(federated),
  )
}

export async function handOver(
  assembly: string | undefined,
  { out, to, ...options }: NodeOptions & PassphraseOptions & { out: string; to?: string },
): Promise<void> {
  const hand = (passphrase?: string) => callNode(options, 'handOver', { assembly, to, passphrase }, { offline: true })
  const { file, ...handed } = await hand().catch(async (error: unknown) => {
    if (!(error instanceof AssemblyError) || error.code !== 'passphrase-needed') throw error
    note(error.message)
    return hand(await readPassphrase(options))
  })
  const [joint, host] = [handed.assembly.name, handed.to.name]
  note(`${joint} no longer runs here. Until ${host} has it, this command writes the file again.`)
  await writeOutput(out, file, { isPrivate: true })
  report(options, { ...handed, out }, () => [
    `Wrote ${out}, which only ${host} can open, with \`assembly receive\`. Send it by any mail or chat program.`,
    `Once ${host} has opened it, ${joint} has a new key, and the one here and in your backups stops working.`,
  ])
}
