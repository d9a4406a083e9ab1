// Forming a joint assembly, and inviting others to it.
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Commands, checkInput, programInputs } from '../commands/calls.js'
import type { AssemblyNode } from '../node.js'
import { admitChild, type Invited, linkTo } from '../running/admission.js'
import { withRelay } from '../running/links.js'
import { named } from '../state/names.js'
import type { HostedNodes } from './hosted-nodes.js'

const relayWaitMs = 3000

/** A hosted assembly is reached as its host is: through the host's own ports, and through the host's relays. */
async function becomeReachable(nodes: HostedNodes, node: AssemblyNode): Promise<void> {
  const [host, joint, { running }] = [await nodes.first.requireCore(), await node.requireCore(), node]
  if (!running || running.isOffline) return
  await nodes.first.running?.publishAddresses()
  const relays = host.local.relays.filter(({ key }) => !nodes.isHere(key))
  for (const relay of relays) await joint.change(() => withRelay(joint, relay))
  const ways = [...((nodes.first.running?.network.own.listening.length ?? 0) > 0 ? [host] : []), ...relays]
  await running.until(() => ways.every(({ key }) => running.network.isRelayedBy(key)), relayWaitMs)
  await running.catchUp()
}

/** Invites to a hosted assembly. If nobody can reach it, the invitation is to be answered by file. */
export async function invite(
  nodes: HostedNodes,
  node: AssemblyNode,
  input: Commands['invite']['input'],
): Promise<Invited> {
  if (!input.byFile) await becomeReachable(nodes, node)
  const isCutOff = node.running !== undefined && node.core?.profile.addresses.length === 0
  return node.call('invite', isCutOff ? { ...input, byFile: true } : input)
}

/** Forms a joint assembly above `founder`, and returns an invitation to it. Safe to repeat. */
export async function federate(
  nodes: HostedNodes,
  founder: AssemblyNode,
  input: unknown,
): Promise<Commands['federate']['output']> {
  const { name, seats } = checkInput(programInputs.federate, input)
  const [host, child] = [await nodes.first.requireCore(), await founder.requireCore()]
  child.checkCaughtUp()
  ensure(!host.local.isWitness, 'usage', say('hostingWitnessHosts'))
  ensure(founder.running, 'node-stopped', say('hostingStopped'))
  const isNamesake = (other: string): boolean => other.toLowerCase() === name.trim().toLowerCase()
  let node = nodes.hosted.find((each) => each !== founder && isNamesake(each.core?.profile.name ?? ''))
  const isTaken = [host.profile, ...child.ledger.graph.values()].some((each) => isNamesake(each.name))
  ensure(node || !isTaken, 'usage', say('hostingNameTaken', { name }))
  if (!node) {
    node = await nodes.vacant()
    await node.call('init', { name, seats })
  }
  const joint = await node.requireCore()
  ensure(joint.profile.seats === seats, 'usage', say('hostingFormedBefore', { name, seats: joint.profile.seats }))
  await nodes.startHosted(node)
  await founder.running.catchUp()
  if (!child.profile.parents.includes(joint.key) || !joint.profile.children.includes(child.key)) {
    await joint.change(() => admitChild(joint, child.profile))
    await child.change(() => ({ records: linkTo(child, 'parents', joint.profile) }))
  }
  await nodes.sync.catchUp()
  return { assembly: named(joint.key, joint.profile.name), ...(await invite(nodes, node, {})) }
}
