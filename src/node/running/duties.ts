// What a node does by itself. Each duty gives the next change that is due, or nothing.

import { canonical } from '../../core/crypto/hash.js'
import { isOld, type Statement } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { idOf, signRecord } from '../../core/records/signing.js'
import { claimedFrom } from '../rules/deciding/lock-concerns.js'
import { nextRecords } from '../rules/deciding/moves.js'
import { entering, entrantsFor } from '../rules/enrol.js'
import type { Change, Core } from '../state/core.js'
import { caughtUp } from '../state/data-loss.js'
import { forgetPast } from '../state/past-members.js'
import { steadyMs } from '../state/platform.js'
import { withRollCalls } from '../state/roll-calls.js'
import { noteServed } from '../state/sitting-out.js'
import { endOfTerm, forgetAsks, keepHistory, postLetters } from './term-duties.js'

/** Confirms each link once both ends name it, and drops one that the other end has since dropped. */
function updateLinks(core: Core): Change | undefined {
  const { profile, local, ledger } = core
  const { parents = [], children = [] } = ledger.graph.get(core.key) ?? {}
  const confirmed = [...parents, ...children].sort()
  if (confirmed.join() === local.confirmed.join()) return undefined
  const stays = (key: string): boolean => confirmed.includes(key) || !local.confirmed.includes(key)
  const records = core.revise({ parents: profile.parents.filter(stays), children: profile.children.filter(stays) })
  return { records, local: { confirmed } }
}

function updateProfile(core: Core, addresses: string[]): Change | undefined {
  const members = core.people.entries.identifiers.length
  const records = core.revise({ members, addresses: addresses.slice(0, limits.maxAddresses) })
  return records.length > 0 ? { records } : undefined
}

const tallies = new WeakMap<readonly string[], Statement['identifiers']>()

function talliesOf(all: readonly string[]): Statement['identifiers'] {
  const count = (prefix: string): number => all.reduce((sum, each) => sum + Number(each.startsWith(prefix)), 0)
  if (!tallies.has(all))
    tallies.set(all, { email: count('email:'), phone: count('phone:'), id: count('id:'), none: count('local:') })
  return tallies.get(all) as Statement['identifiers']
}

/** Keeps up to date what this assembly says of its identifiers and of the program that runs it. */
function updateStatement(core: Core): Change | undefined {
  const { identifiers: all } = core.people.entries
  const identifiers =
    core.people.roster.reading?.options.matchBy === 'none'
      ? { email: 0, phone: 0, id: 0, none: all.length }
      : talliesOf(all)
  const { hosting } = core
  const witness = core.local.isWitness === true
  const fields = { identifiers, host: hosting.host, hosted: hosting.hosted.toSorted(), witness }
  const stated = core.ledger.statementOf(core.key)
  const latest = stated?.signer === core.identity.signer ? stated : undefined
  if (latest && !isOld(latest) && canonical({ ...latest, ...fields }) === canonical(latest)) return undefined
  return { records: [signRecord(core.identity, 'statement', { ...fields, number: (latest?.number ?? 0) + 1 })] }
}

function move(core: Core): Change | undefined {
  const records = nextRecords(core.actor)
  const round = entering(core, core.standing)
  // The roster may be edited before it is shown, so the tickets that we commit to are stored with the commitment.
  if (round && records.some(({ kind }) => kind === 'roster'))
    return { records, committed: { round: round.id, entrants: entrantsFor(core.actor, core.standing, round.charter) } }
  if (records.length > 0) return { records }
  return core.committed && core.committed.round !== round?.id ? { committed: null } : undefined
}

/**
 * Stores when a round was first seen fully locked. The grace time counts from then, so it also passes on a phone that
 * is awake only briefly.
 */
function startGrace(core: Core): Change | undefined {
  const { lockedAtMs } = core.local
  const locked = core.standing.binding.filter(({ reached }) => reached === 'revealing').map(({ id }) => id)
  // A moment in the future was stored before the clock was set back.
  const nowMs = steadyMs()
  if (locked.every((id) => lockedAtMs[id] <= nowMs)) return undefined
  return {
    local: { lockedAtMs: Object.fromEntries(locked.map((id) => [id, Math.min(lockedAtMs[id] ?? nowMs, nowMs)])) },
  }
}

/**
 * Runs once for each round that seats us. It marks the locks as checked, and forgets what the term before has
 * left behind.
 */
function settle(core: Core): Change | undefined {
  const { local } = core
  const { sitting } = core.standing
  if (!sitting || sitting.id in local.settled) return undefined
  const claimed = claimedFrom(core.ledger.records, sitting, core.key) ?? null
  core.ledger.settle(sitting.id)
  return {
    local: { settled: { ...local.settled, [sitting.id]: sitting.locks.map(idOf) }, claimed },
    ...endOfTerm(core),
  }
}

export function nextDuty(core: Core, addresses: string[]): Change | undefined {
  if (core.hosting.isArriving || core.isElsewhere) return undefined
  const recovery = withRollCalls(core) ?? caughtUp(core)
  if (recovery || core.local.catchingUp || core.isAwaitingPeers) return recovery
  return (
    (core.people.roster.keepsAll && forgetPast(core)) ??
    updateStatement(core) ??
    updateLinks(core) ??
    updateProfile(core, addresses) ??
    noteServed(core) ??
    keepHistory(core) ??
    move(core) ??
    forgetAsks(core) ??
    startGrace(core) ??
    postLetters(core) ??
    settle(core)
  )
}
