// What a command means in a program that may run several assemblies.

import { base64 } from '@scure/base'
import { isObject } from '../../core/records/fields.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { say } from '../../messages/message.js'
import { kindsError } from '../../roster/kinds.js'
import { knowsReplyCode } from '../commands/asking.js'
import { type Commands, checkInput, programInputs } from '../commands/calls.js'
import { backupInBase64 } from '../commands/files.js'
import { commands } from '../commands/table.js'
import type { AssemblyNode } from '../node.js'
import type { Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'
import { isSucceeding } from '../state/succession.js'
import { resultOf, resultWithColumns, type SittingMember } from '../status/result.js'
import type { Status } from '../status/status.js'
import type { Pieces } from '../store/byte-streams.js'
import { backUp, replaceKeys, restore } from './backups.js'
import type { HostedNodes } from './hosted-nodes.js'
import { followSeats } from './local-sync.js'
import { statusIn } from './status.js'

interface Asked {
  nodes: HostedNodes
  command: keyof Commands
  /** The assembly that is meant. */
  node: AssemblyNode
  /** Not yet checked. Input that is faulty goes on to the node, which says what is wrong with it. */
  input: never
  fields: Record<string, unknown>
}

type Table = { [Name in keyof Commands]?: (asked: Asked) => unknown }

// The network's code is loaded only by the commands that need it.
const jointAssemblies = (): Promise<typeof import('./joint.js')> => import('./joint.js')
const fileRouting = (): Promise<typeof import('./file-routing.js')> => import('./file-routing.js')

/** True for an assembly with no links, requests, rounds or members, which can be erased without loss. */
function isUnused({ neighbours, ledger, people, local }: Core): boolean {
  const others = neighbours.length + local.requests.length + local.asked.length
  return others + ledger.records.charters.length + people.roster.people.length === 0 && !local.catchingUp
}

/** Whether another program has said, since this copy was left behind, that it runs the assembly. */
function hasArrived({ key, ledger: left, local }: Core, { ledger }: Core): boolean {
  const host = ledger.hostOf(key)
  if (host === undefined || host === ledger.self) return false
  return local.catchingUp || ledger.statementOf(host)?.number !== left.statementOf(host)?.number
}

/**
 * Erases the assemblies whose handover the new host has confirmed, and stops the other ones that are leaving. One that
 * an old backup brings back learns of its handover from its neighbours.
 */
export function eraseHandedOver(nodes: HostedNodes): Promise<void> {
  return nodes.queue.run(async () => {
    const { first, leaving } = nodes
    for (const node of leaving) await (hasArrived(node.core as Core, first.core as Core) ? node.erase() : node.stop())
  })
}

export async function restoreInto(
  nodes: HostedNodes,
  pieces: Pieces,
  passphrase: string,
  newKey = false,
): Promise<Status> {
  await nodes.queue.run(() => restore(nodes, pieces, passphrase, newKey))
  return statusIn(nodes, nodes.first)
}

/** Runs the assembly's own command, and syncs the program's assemblies before and after. */
async function inStep({ nodes, node, command, input }: Asked, after: 'pass' | 'catchUp' = 'pass'): Promise<unknown> {
  await nodes.sync.pass()
  const output = await node.call(command, input)
  await nodes.sync[after]()
  return output
}

async function receive({ nodes, input }: Asked): Promise<unknown> {
  const { file } = checkInput(commands.receive.input, input)
  const { readerIn, isHandover } = await fileRouting()
  const { node, opened } = await readerIn(nodes, file)
  if ('cover' in opened && isHandover(opened))
    return nodes.queue.run(async () => (await jointAssemblies()).takeOver(nodes, opened))
  await nodes.sync.finishDuties()
  const received = await node.call('receive', input)
  await nodes.sync.finishDuties()
  await nodes.queue.run(() => replaceKeys(nodes))
  await nodes.sync.finishDuties()
  await eraseHandedOver(nodes)
  return received
}

/** A joint assembly with nobody of its own goes by its host's columns. */
function withRoster({ nodes, node }: Asked): AssemblyNode {
  return node.core?.people.roster.people.length === 0 ? nodes.first : node
}

/** The same request with the values that the host's roster gives, so that the host is sure to be able to consent. */
async function withHostsValues(asked: Asked): Promise<Asked> {
  const { node, fields } = asked
  if (withRoster(asked) === node || !Array.isArray(fields.balance) || fields.balance.length === 0) return asked
  const { features, fault } = await withRoster(asked).call('balance', { balance: fields.balance })
  if (fault) throw kindsError(fault)
  return { ...asked, input: { ...fields, balance: features.map(({ name, values }) => ({ name, values })) } as never }
}

/** Convenes in a hosted assembly, and consents for the host too, but only to a charter that was signed here. */
async function conveneHosted({ nodes, node, input }: Asked): Promise<Status> {
  await nodes.sync.pass()
  const joint = await node.requireCore()
  const { epoch } = joint
  await node.call('convene', input)
  // A record in its name from anywhere else would have given it a new epoch.
  const round = joint.epoch === epoch ? joint.standing.attempts.at(-1)?.id : undefined
  await nodes.sync.catchUp()
  // A host that cannot consent says why in its own status.
  if (round) await nodes.first.call('consent', { round }).catch(() => {})
  await nodes.sync.catchUp()
  return statusIn(nodes, node)
}

/** Runs a command that may move seats. Gives those whom it seated, unless a seat is still asked for. */
async function moveSeats(asked: Asked): Promise<{ output: object; joined?: SittingMember[] }> {
  const { nodes, node, fields } = asked
  await nodes.sync.pass()
  const core = await node.requireCore()
  const [{ asks }, sat] = [core.local, new Set(ownTerm(core)?.own.seated)]
  const output = (await node.call(asked.command, asked.input)) as object
  const fresh = core.local.asks.filter((ticket) => !asks.includes(ticket))
  // The node has checked the reason.
  await followSeats(nodes, fields.reason as Pass['reason'] | undefined)
  if (fresh.length === 0 || fresh.some((ticket) => ownTerm(core)?.own.seated.includes(ticket))) return { output }
  return { output, joined: (await resultWithColumns(core)).members.filter(({ ticket }) => !sat.has(ticket)) }
}

/** Runs a command that changes what is held about people, who may also sit in another assembly here. */
async function changePeople(asked: Asked): Promise<unknown> {
  const output = await inStep(asked)
  await followSeats(asked.nodes)
  return output
}

/** A letter's code does not say which of the program's assemblies sent it. */
function askerOf({ nodes, node, fields }: Asked): AssemblyNode {
  return nodes.here.find(({ core }) => core && knowsReplyCode(core, fields.code)) ?? node
}

/** The commands that concern more than the one assembly. */
const table: Table = {
  status: ({ nodes, node }) => statusIn(nodes, node),
  federate: ({ nodes, node, input }) =>
    nodes.queue.run(async () => (await jointAssemblies()).federate(nodes, node, input)),
  receive,
  restore({ nodes, input }) {
    const { backup, passphrase, newKey } = checkInput(programInputs.restore, input)
    return restoreInto(nodes, [base64.decode(backup)], passphrase, newKey)
  },
  async backup({ nodes, input }) {
    const { passphrase } = checkInput(programInputs.backup, input)
    return backupInBase64(await backUp(nodes, passphrase))
  },
  // The assemblies of one program were stolen together, and wait for the same others.
  async resume(asked) {
    const { nodes, node, input } = asked
    const succeeding = nodes.here.filter(({ core }) => core && isSucceeding(core))
    if (succeeding.length === 0) return inStep(asked)
    for (const each of new Set([node, ...succeeding])) await each.call('resume', input)
    await nodes.queue.run(() => replaceKeys(nodes))
    return statusIn(nodes, node)
  },
  repair: ({ nodes, input }) =>
    nodes.queue.run(async () => {
      const repairs = []
      for (const node of nodes.all)
        if (node === nodes.first || node.core || node.failure) repairs.push(await node.call('repair', input))
      nodes.updateHosting()
      return repairs.find(({ salvaged }) => salvaged) ?? repairs[0]
    }),
  // There is one network and one router, and a hosted assembly is reached through its host.
  switches: ({ nodes, node, input }) => nodes.first.call('switches', input).then(() => statusIn(nodes, node)),
  removeMembers: changePeople,
  editMember: changePeople,
  mergeMembers: changePeople,
  privacy: changePeople,
  async folder({ nodes, node, input }) {
    await nodes.requireFolder().choose(checkInput(programInputs.folder, input).path)
    return statusIn(nodes, node)
  },
  folders: ({ nodes, input }) => nodes.requireFolder().browse(checkInput(programInputs.folders, input).path),
  async vacate(asked) {
    const { output, joined } = await moveSeats(asked)
    return joined ? { ...output, asked: null, replacedBy: joined } : output
  },
  async answer(asked) {
    const { output, joined } = await moveSeats(asked)
    if (!joined) return output
    const { name, vacated } = resultOf(await asked.node.requireCore())
    return { ...output, unreplaced: vacated.length > 0 ? say('nobodyLeftToSit', { name }) : null }
  },
  ask: async (asked) => (await moveSeats(asked)).output,
  replyForm: (asked) => askerOf(asked).call('replyForm', asked.input),
  async reply(asked) {
    const output = await askerOf(asked).call('reply', asked.input)
    await followSeats(asked.nodes)
    return output
  },
  rotate: async (asked) => (await moveSeats(asked)).output,
  async send({ nodes, node, input, fields }) {
    await nodes.sync.finishDuties()
    return (await fileRouting()).senderIn(nodes, node, fields.to).call('send', input)
  },
  async invite(asked) {
    const { nodes, node, input } = asked
    return node === nodes.first ? inStep(asked) : (await jointAssemblies()).invite(nodes, node, input)
  },
  // Another assembly here that consents automatically must not be shown as undecided.
  convene: async (asked) =>
    asked.node === asked.nodes.first ? inStep(asked, 'catchUp') : conveneHosted(await withHostsValues(asked)),
  preview: async (asked) => inStep(await withHostsValues(asked)),
  balance: (asked) => inStep({ ...asked, node: withRoster(asked) }, 'catchUp'),
  consent: (asked) => inStep(asked, 'catchUp'),
  // One operator runs them all, and one that stayed in the round would hold up the next.
  async override({ nodes, node, input }) {
    await nodes.sync.pass()
    const left = (await node.requireCore()).standing.binding.map(({ id }) => id)
    await node.call('override', input)
    for (const other of nodes.here)
      if (other.core?.standing.binding.some(({ id }) => left.includes(id))) await other.call('override', input)
    await nodes.sync.catchUp()
    return statusIn(nodes, node)
  },
  // A joint assembly that was formed by mistake goes when its founder leaves it.
  async leave(asked) {
    const { nodes, fields } = asked
    const output = await inStep(asked)
    if (fields.dryRun) return output
    await nodes.queue.run(async () => {
      await nodes.sync.catchUp()
      for (const node of nodes.hosted) if (isUnused(node.core as Core)) await node.erase()
      await nodes.sync.catchUp()
    })
    return output
  },
}

export async function run(nodes: HostedNodes, command: keyof Commands, given: unknown): Promise<unknown> {
  const { as, ...fields } = isObject(given) ? given : ({} as Record<string, unknown>)
  // Only this command may name an assembly that no longer runs here.
  if (command === 'handOver') {
    const request = checkInput(programInputs.handOver, { ...fields, assembly: fields.assembly ?? as })
    return nodes.queue.run(async () => (await jointAssemblies()).handOver(nodes, request))
  }
  const asked = { nodes, command, node: nodes.named(as), input: (isObject(given) ? fields : given) as never, fields }
  // The name comes from outside, and might be "constructor".
  const own = Object.hasOwn(table, command) ? table[command] : undefined
  return (own ?? inStep)(asked)
}
