// What a command means in a program that may run several assemblies.
import { base64 } from '@scure/base'
import { isObject } from '../../core/records/fields.js'
import { type Commands, checkInput, programInputs } from '../commands/calls.js'
import { backupInBase64 } from '../commands/files.js'
import { commands } from '../commands/table.js'
import { forgetAnswers } from '../members/erasing.js'
import type { AssemblyNode } from '../node.js'
import type { Core } from '../state/core.js'
import type { Status } from '../status/status.js'
import type { Pieces } from '../store/byte-streams.js'
import type { Queue } from '../store/queue.js'
import { coresOf, type HostedNodes } from './hosted-nodes.js'
import type { LocalSync } from './local-sync.js'
import { restore } from './restoring.js'
import { statusIn } from './status.js'

export interface Home {
  nodes: HostedNodes
  passing: LocalSync
  /** Whatever fills or empties a room takes its turn here. */
  queue: Queue
}

interface Asked extends Home {
  command: keyof Commands
  /** The assembly that is meant. */
  node: AssemblyNode
  /** Not yet checked. Input that is faulty goes on to the node, which says what is wrong with it. */
  input: never
  fields: Record<string, unknown>
}

type Table = { [Name in keyof Commands]?: (asked: Asked) => unknown }

// The network's code is loaded only by the commands that need it.
const founding = (): Promise<typeof import('./founding.js')> => import('./founding.js')
const handover = (): Promise<typeof import('./handover.js')> => import('./handover.js')
const post = (): Promise<typeof import('./file-routing.js')> => import('./file-routing.js')

/** Nothing would be lost with it. */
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

/** Erases those that have been handed over. An old backup can bring one back, which learns so from its neighbours. */
export function eraseHandedOver({ nodes, queue }: Home): Promise<void> {
  return queue.run(async () => {
    const { first, leaving } = nodes
    for (const node of leaving) await (hasArrived(node.core as Core, first.core as Core) ? node.erase() : node.stop())
  })
}

/** A backup that left one out would lose its key in silence. */
export async function storesIn({ nodes: { all, first } }: Home): Promise<Core['store'][]> {
  for (const node of all) if (node === first || node.failure) await node.requireCore()
  return coresOf(all).map(({ store }) => store)
}

export async function restoreInto({ nodes, queue }: Home, pieces: Pieces, passphrase: string): Promise<Status> {
  await queue.run(() => restore(nodes, pieces, passphrase))
  return statusIn(nodes, nodes.first)
}

/** Runs the assembly's own command, with the records passed round this program before and after. */
async function inStep({ passing, node, command, input }: Asked, after: 'pass' | 'catchUp' = 'pass'): Promise<unknown> {
  await passing.pass()
  const output = await node.call(command, input)
  await passing[after]()
  return output
}

async function receive(asked: Asked): Promise<unknown> {
  const { nodes, passing, queue, input } = asked
  const { file } = checkInput(commands.receive.input, input)
  const { readerIn, isHandover } = await post()
  const { node, opened } = await readerIn(nodes, file)
  if ('cover' in opened && isHandover(opened))
    return queue.run(async () => (await handover()).takeOver(nodes, passing, opened.from, opened))
  await passing.finishDuties()
  const received = await node.call('receive', input)
  await passing.finishDuties()
  await eraseHandedOver(asked)
  return received
}

/** The operator's yes holds for the host too, but only for a charter that was signed here. */
async function conveneHosted({ nodes, passing, node, input }: Asked): Promise<Status> {
  await passing.pass()
  const joint = await node.requireCore()
  const { epoch } = joint
  await node.call('convene', input)
  // A record in its name from anywhere else would have given it a new epoch.
  const round = joint.epoch === epoch ? joint.standing.attempts.at(-1)?.id : undefined
  await passing.catchUp()
  // A host that cannot consent says why in its own status.
  if (round) await nodes.first.call('consent', { round }).catch(() => {})
  await passing.catchUp()
  return statusIn(nodes, node)
}

/** The commands that concern more than the one assembly. */
const table: Table = {
  status: ({ nodes, node }) => statusIn(nodes, node),
  federate: ({ nodes, passing, queue, node, input }) =>
    queue.run(async () => (await founding()).federate(nodes, passing, node, input)),
  receive,
  restore(asked) {
    const { backup, passphrase } = checkInput(programInputs.restore, asked.input)
    return restoreInto(asked, [base64.decode(backup)], passphrase)
  },
  async backup(asked) {
    const { passphrase } = checkInput(programInputs.backup, asked.input)
    return backupInBase64(await storesIn(asked), passphrase)
  },
  repair: ({ nodes, queue, input }) =>
    queue.run(async () => {
      const repairs = []
      for (const node of nodes.all)
        if (node === nodes.first || node.core || node.failure) repairs.push(await node.call('repair', input))
      nodes.updateHosting()
      return repairs.find(({ salvaged }) => salvaged) ?? repairs[0]
    }),
  // There is one network and one router, and a hosted assembly is reached through its host.
  switches: ({ nodes, node, input }) => nodes.first.call('switches', input).then(() => statusIn(nodes, node)),
  // They may also sit in a joint assembly here, which has then noted their answer.
  async removeMembers({ nodes, passing, node, input }) {
    const change = await node.call('removeMembers', input)
    const { people } = await node.requireCore()
    const identifiers = change.removed.map((person) => people.identifierOf(person))
    for (const core of coresOf(nodes.all)) await forgetAnswers(core, identifiers)
    await passing.pass()
    return change
  },
  async send({ nodes, passing, node, input, fields }) {
    await passing.finishDuties()
    return (await post()).senderIn(nodes, node, fields.to).call('send', input)
  },
  async invite(asked) {
    const { nodes, node, input } = asked
    return node === nodes.first ? inStep(asked) : (await founding()).invite(nodes, node, input)
  },
  // A housemate that follows suit must not be shown as still having to decide.
  convene: (asked) => (asked.node === asked.nodes.first ? inStep(asked, 'catchUp') : conveneHosted(asked)),
  consent: (asked) => inStep(asked, 'catchUp'),
  // A joint assembly that was formed by mistake goes when its founder leaves it.
  async leave(asked) {
    const { nodes, passing, queue, fields } = asked
    const output = await inStep(asked)
    if (fields.dryRun) return output
    await queue.run(async () => {
      await passing.catchUp()
      for (const node of nodes.hosted) if (isUnused(node.core as Core)) await node.erase()
      await passing.catchUp()
    })
    return output
  },
}

export async function run(home: Home, command: keyof Commands, given: unknown): Promise<unknown> {
  const { nodes, passing, queue } = home
  const { as, ...fields } = isObject(given) ? given : ({} as Record<string, unknown>)
  // This alone may name an assembly that no longer runs here.
  if (command === 'handOver') {
    const request = checkInput(programInputs.handOver, { ...fields, assembly: fields.assembly ?? as })
    return queue.run(async () => (await handover()).handOver(nodes, passing, request))
  }
  const asked = { ...home, command, node: nodes.named(as), input: (isObject(given) ? fields : given) as never, fields }
  // The name comes from outside, and might be "constructor".
  const own = Object.hasOwn(table, command) ? table[command] : undefined
  return (own ?? inStep)(asked)
}
