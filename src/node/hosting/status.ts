// The status of one assembly, with what the operator needs to know of the program's other assemblies.

import { reasonOf } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import { type AssemblyNode, coresOf } from '../node.js'
import { commitmentOf } from '../rules/succession.js'
import { named, nameOf } from '../state/names.js'
import { isSuperseded } from '../state/succession.js'
import { nextSteps } from '../status/next-step.js'
import { backupStateOf, backupStates } from '../status/notices.js'
import { reachOf } from '../status/reach.js'
import type { HostingStatus, Status } from '../status/status.js'
import { isDecision } from '../status/step.js'
import { type HostedNodes, possibleHostsOf } from './hosted-nodes.js'

function onceEach<Each extends { key: string }>(all: Each[]): Each[] {
  return all.filter(({ key }, index) => all.findIndex((each) => each.key === key) === index)
}

export async function statusIn(nodes: HostedNodes, node: AssemblyNode): Promise<Status & Partial<HostingStatus>> {
  const status = await node.call('status', {})
  const others = nodes.all.filter((each) => each !== node && (each.core || each.failure))
  if (others.length === 0) return status
  const reaches = nodes.here.flatMap((each) =>
    each === node ? status.reach : each.core && !each.failure ? reachOf(each.core, each.running) : [],
  )
  const isReached = (key: string): boolean =>
    nodes.isHere(key) || nodes.here.some(({ running }) => running?.network.peer(key)?.connection)
  const turns = onceEach(reaches.flatMap((each) => each.turns)).filter(({ key }) => !nodes.isHere(key))
  const links = onceEach(reaches.flatMap(({ folder }) => folder?.links ?? [])).filter(({ key }) => !nodes.isHere(key))
  const folder = status.reach.folder && { ...status.reach.folder, links }
  const isLeaving = (key: string): boolean => nodes.leaving.some(({ core }) => core?.key === key)
  const away = onceEach(reaches.flatMap((each) => each.away)).filter(({ key }) => !isReached(key) && !isLeaving(key))
  const reachability = (key: string, own: boolean | null): boolean | null =>
    isReached(key) || (away.some((each) => each.key === key) ? false : own)
  const reach = { ...status.reach, away, turns, folder, switches: reaches[0]?.switches ?? null }
  const cores = coresOf([node, ...nodes.here.filter((each) => each !== node && !each.failure)])
  const { next, later } = node.core ? nextSteps(cores, reach, status.running) : status
  const decisions = [next, ...later].filter(isDecision)
  return {
    ...status,
    next,
    later,
    household: nodes.coresHere.map((core) => ({
      ...named(core.key, core.profile.name),
      isAsked: decisions.some(({ as }) => (as ?? node.core)?.key === core.key),
      heirs: core === nodes.first.core ? [] : possibleHostsOf(core),
    })),
    backup: backupStates.find((state) => nodes.coresHere.some((core) => backupStateOf(core) === state)) ?? 'due',
    hasPassphrase: nodes.coresHere.some(commitmentOf),
    handedOver: coresOf(nodes.leaving)
      .filter((core) => !isSuperseded(core))
      .map((core) => ({ ...named(core.key, core.profile.name), to: nameOf(core, core.statedHost as string) })),
    assemblies: status.assemblies.map((each) => ({ ...each, reachable: reachability(each.key, each.reachable) })),
    reach,
    ...withEnglish('problems', [
      ...status.problemsSaid,
      ...others.flatMap(({ failure }) => (failure ? reasonOf(failure) : [])),
    ]),
  }
}
