import { closeBox } from '../../../core/crypto/box.js'
import { hashRoundKey } from '../../../core/crypto/tickets.js'
import {
  type AbsentEntry,
  allGuarantees,
  anyGuarantees,
  type CharterEntry,
  checkCharter,
  isWitnessIn,
  nameIn,
  programOf,
} from '../../../core/records/charter.js'
import type { Member } from '../../../core/records/graph.js'
import type { Charter, Fields, Signed } from '../../../core/records/kinds.js'
import { limits, withinLimit } from '../../../core/records/limits.js'
import { idOf, signIn, signRecord } from '../../../core/records/signing.js'
import { lastListing } from '../../../core/old-versions/round/lineage.js'
import { replacementsIn } from '../../../core/old-versions/round/replacements.js'
import { drawnFrom, evaluate } from '../../../core/round/state.js'
import type { Guarantees } from '../../../core/selection/methods/guarantees.js'
import { partToRenew } from '../../../core/selection/rotation/form.js'
import { AssemblyError, ensure } from '../../../errors.js'
import { listOf, say } from '../../../messages/message.js'
import { type Actor, addDays, roundKeyOf } from '../actor.js'
import { mustFinishError } from '../ending.js'
import { enrol } from '../enrol.js'
import { type Standing, sittingOf, standingOf } from '../standing.js'
import { keepersFor } from '../usual-keepers.js'
import { checkFeasible } from './feasibility.js'

export interface Terms {
  /** Keys. By default, the usual ones. */
  keepers?: string[]
  /** Keys of assemblies to go on without. */
  leaveOut?: string[]
  termDays?: number
  allow?: Partial<Guarantees>
  /** Keeps the sitting members, and draws only the vacant seats. */
  fill?: boolean
  /** In a fill, how many of each assembly's seats to renew: a number of them, or under 1 a part of them. */
  rotate?: number
  /** Renews that part by lot, and not the longest-serving. */
  byLot?: boolean
}

const defaultTermDays = 365

function checkNoneOpen({ ledger }: Actor, { binding, mustFinish }: Standing): void {
  if (mustFinish) throw mustFinishError(mustFinish)
  const open = binding.at(-1)
  if (!open || open.abandoned || ledger.records.hasSigned(open.charter, 'ending', ledger.self)) return
  throw new AssemblyError(
    'round-open',
    say('roundAlreadyOpen', { awaited: open.awaited.map((key) => nameIn(open.charter, key)) }),
  )
}

function rotationOf(seats: number, rotate = 0): number {
  return rotate > 0 && rotate < 1 ? Math.max(1, Math.round(seats * rotate)) : Math.min(rotate, seats)
}

/** A fill lasts as long as the first of the terms that it continues, unless it is given a term of its own. */
function termOf({ ledger, today }: Actor, assemblies: CharterEntry[], { fill, termDays }: Terms): Charter['term'] {
  const [until] = assemblies
    .flatMap(({ sitting }) => ledger.records.get(sitting ?? '', 'charter')?.term.until ?? [])
    .sort()
  ensure(!fill || until, 'round-none', say('nothingToFill'))
  if (!fill || termDays !== undefined) return { from: today, until: addDays(today, termDays ?? defaultTermDays) }
  ensure(today <= until, 'round-none', say('termEnded', { until }))
  return { from: today, until }
}

/** Those who are left out of a fill stand as they last did. */
function absentFrom({ ledger: { records } }: Actor, leftOut: Member[], sittings: Charter[]): AbsentEntry[] {
  return leftOut.flatMap(({ key, name, children }) => {
    const was = lastListing(sittings, key)
    if (!was) return []
    const own = drawnFrom(evaluate(records, records.get(was.sitting, 'charter') as Charter))
    const { last } = replacementsIn(records, own).lines.get(key) ?? {}
    const linked = was.children.filter((child) => children.includes(child))
    return { ...was, name, children: linked, rotate: 0, replacement: last ? idOf(last.request) : null }
  })
}

function partByLot({ rotate }: Terms, absent: AbsentEntry[]): string {
  ensure(rotate !== undefined && rotate < 1, 'usage', say('byLotNeedsPart'))
  ensure(absent.length === 0, 'usage', say('byLotNeedsAll', { names: listOf(absent.map(({ name }) => name)) }))
  return partToRenew(rotate)
}

function byKey(first: { key: string }, second: { key: string }): number {
  return first.key < second.key ? -1 : 1
}

function chosenKeepers(wanted: string[], charter: Pick<Charter, 'assemblies' | 'hosts'>): string[] {
  const { assemblies: present } = charter
  const keepers = [...new Set(wanted)].sort()
  ensure(
    keepers.every((key) => present.some((each) => each.key === key)),
    'usage',
    say('keeperLeftOut'),
  )
  ensure(
    keepers.length >= 1 && keepers.length <= limits.maxKeepers,
    'usage',
    say('keeperCount', { limit: limits.maxKeepers, count: keepers.length }),
  )
  const together = present.filter(
    ({ key }) =>
      keepers.includes(key) &&
      keepers.some((other) => other !== key && programOf(charter, other) === programOf(charter, key)),
  )
  ensure(together.length === 0, 'usage', say('keepersTogether', { names: listOf(together.map(({ name }) => name)) }))
  return keepers
}

/** A charter for the whole connected graph, and its round key. Nothing follows from it until it is stored. */
export function draft(actor: Actor, terms: Terms, freshKey: Uint8Array): { charter: Charter; roundKey: Uint8Array } {
  const { identity, ledger } = actor
  const { records, graph } = ledger
  withinLimit(graph.size, limits.maxAssemblies, say('tooManyAssemblies'), say('unlinkSome'))
  const omitted = new Set(terms.leaveOut)
  ensure(!omitted.has(identity.key), 'usage', say('cannotLeaveSelfOut'))
  ensure(!ledger.isWitness(identity.key), 'usage', say('witnessCannotConvene'))
  const everyone = [...graph.values()].sort(byKey)
  const members = everyone.filter(({ key }) => !ledger.isWitness(key))
  const [present, leftOut] = [false, true].map((isOut) => members.filter(({ key }) => omitted.has(key) === isOut))

  const sittings = present.map(({ key }) => sittingOf(records, key)?.charter)
  const joined = [...new Set(sittings)].filter((each) => each !== undefined)
  const standing = terms.fill ? absentFrom(actor, leftOut, joined) : []
  const isListed = (key: string): boolean =>
    (!omitted.has(key) && !ledger.isWitness(key)) || standing.some((each) => each.key === key)
  const absent = standing.map((entry) => ({ ...entry, children: entry.children.filter(isListed) }))
  const peopled = present.map(({ key, name, profile: { seats, members }, children }, position): CharterEntry => {
    const sitting = sittings[position]
    return {
      ...{ key, name, seats, members, children: children.filter(isListed) },
      sitting: sitting ? idOf(sitting) : null,
      rotate: terms.fill && sitting && !terms.byLot ? rotationOf(seats, terms.rotate) : 0,
    }
  })
  // Within a term the key stays, so that tickets and receipts do too, unless someone here has never had it.
  const own = sittings[present.findIndex(({ key }) => key === identity.key)]
  const isShared = terms.fill && own && sittings.every((each) => each?.keyHash === own.keyHash)
  const roundKey = (isShared && roundKeyOf(actor, own)) || freshKey
  const { highest } = records
  const number = highest.number + 1
  const purpose = terms.fill ? 'fill' : 'draw'
  checkFeasible({ assemblies: peopled, absent, purpose })

  // A witness has an entry only if it ends up among the keepers.
  const onCall = everyone
    .filter(({ key }) => ledger.isWitness(key) && !omitted.has(key))
    .map(({ key, name }) => ({
      key,
      name,
      seats: 1,
      members: 0,
      children: [],
      sitting: sittingOf(records, key)?.id ?? null,
      rotate: 0,
    }))
  const hosts = peopled.flatMap(({ key }) => {
    const host = ledger.hostOf(key)
    return host ? { key, host } : []
  })
  const candidates = {
    number,
    hosts,
    assemblies: [...peopled, ...onCall].sort(byKey),
    witnesses: onCall.map(({ key }) => key),
  }
  const keepers = terms.keepers
    ? chosenKeepers(terms.keepers, candidates)
    : keepersFor(records, candidates, identity.key)
  const witnesses = candidates.witnesses.filter((key) => keepers.includes(key))
  const assemblies = candidates.assemblies.filter(({ key }) => !isWitnessIn(candidates, key) || witnesses.includes(key))

  const fields: Fields<'charter'> = {
    ...{ number, era: highest.era, purpose, assemblies, absent, keepers, witnesses, hosts },
    renew: terms.byLot ? partByLot(terms, absent) : null,
    leftOut: leftOut.map(({ key, name }) => ({ key, name })),
    term: termOf(actor, peopled, terms),
    allow: { ...(terms.fill ? anyGuarantees : allGuarantees), ...terms.allow },
    keyHash: hashRoundKey(roundKey),
  }
  const charter = signRecord(identity, 'charter', fields, 2)
  checkCharter(charter)
  return { charter, roundKey }
}

/** A charter, the round key for each assembly in it, and our own enrolment. */
export function convene(actor: Actor, terms: Terms, freshKey: Uint8Array): Signed[] {
  const { identity, ledger } = actor
  const standing = standingOf(ledger.records, identity.key)
  checkNoneOpen(actor, standing)
  const { charter, roundKey } = draft(actor, terms, freshKey)
  const boxes = charter.assemblies.map(
    ({ key }) => (!isWitnessIn(charter, key) && closeBox(identity, key, `key/${idOf(charter)}`, roundKey)) || '',
  )
  return [charter, signIn(identity, charter, 'key', { boxes }), ...enrol(actor, standing, charter, roundKey)]
}
