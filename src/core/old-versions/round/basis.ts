// From the records of a fill, and of the rounds that it builds on, to its basis. See protocol/annex/fills.md.

import { say } from '../../../messages/message.js'
import {
  absentEntryOf,
  type CharterEntry,
  entryOf,
  graphOf,
  isWitnessIn,
  listingOf,
  nameIn,
  peopledIn,
  rollOf,
} from '../../records/charter.js'
import { isSameList } from '../../records/collections.js'
import { isAscending } from '../../records/fields.js'
import type { Charter, Enrolment } from '../../records/kinds.js'
import { byRank } from '../../records/record-set.js'
import { childrenFirst } from '../../selection/census/analyse.js'
import { weakest } from '../../selection/census/guarantees.js'
import type { Basis, Earlier } from '../filling/keep.js'
import { disagreement, renamingFor, rosterIn, seatsTaken } from './renaming.js'
import { type Absentee, holdingAfter, type Origin, type Renaming, type Replacement, type Sitting } from './sitting.js'

/** What a fill builds on. */
export interface Past {
  /** Every round that the charter's entries name, by id. */
  sittings: ReadonlyMap<string, Sitting>
  /** Throws unless `id` is a complete replacement by the assembly `key`, under the round that it builds on. */
  replacement(key: string, id: string): Replacement
}

export interface Foundation extends Basis {
  /** One for each round that it builds on. */
  renamings: Renaming[]
  rosters: Map<string, readonly string[]>
  absentees: Map<string, Absentee>
  origins: Map<string, Origin>
  /** The last replacement of each assembly that the fill takes into account, by key. */
  replacements: Map<string, Replacement>
}

/** An assembly's own word, unless a parent has already built on a later replacement: its seats may rest on that one. */
function replacementsOf(
  charter: Charter,
  enrolments: Enrolment[],
  past: Past,
  topDown: CharterEntry[],
): Map<string, Replacement> {
  const named = [...enrolments.map(({ author: key, replacement }) => ({ key, replacement })), ...(charter.absent ?? [])]
  const last = new Map(named.flatMap(({ key, replacement: id }) => (id ? [[key, past.replacement(key, id)]] : [])))
  for (const { key, sitting, children } of topDown) {
    const own = past.sittings.get(sitting ?? '')
    for (const child of own ? children : []) {
      const used = last.has(key) ? last.get(key)?.builtOn.get(child) : own?.absentees.get(child)?.replacement
      const isLater = used && used.request.number > (last.get(child)?.request.number ?? 0)
      if (isLater && used.request.round === listingOf(charter, child)?.sitting) last.set(child, used)
    }
  }
  return last
}

export function basisOf(charter: Charter, everyone: Enrolment[], past: Past): Foundation {
  const enrolments = everyone.filter(({ author }) => !isWitnessIn(charter, author))
  const { number } = charter
  const version = charter.version === 1 ? 1 : 2
  const roll = rollOf(charter)
  const byName = new Map(roll.map((entry) => [entry.name, entry]))
  const bottomUp = childrenFirst(graphOf(roll)).map(({ id }) => byName.get(id) as CharterEntry)
  const byAuthor = new Map(enrolments.map((enrolment) => [enrolment.author, enrolment]))
  const joined = [...new Set(peopledIn(charter).flatMap(({ sitting }) => past.sittings.get(sitting ?? '') ?? []))]
  const renamings = new Map(joined.map((each) => [each, renamingFor(charter, enrolments, each, past.sittings)]))
  const renamingOf = (sitting: Sitting): Renaming => renamings.get(sitting) as Renaming
  const replacements = replacementsOf(charter, enrolments, past, bottomUp.toReversed())
  const declined = new Set(joined.flatMap((each) => each.seating.declined.flatMap(renamingOf(each))))
  const basis: Foundation = {
    version,
    number,
    earlier: new Map(),
    declined,
    renamings: [...renamings.values()],
    replacements,
    rosters: new Map(),
    absentees: new Map(),
    origins: new Map(),
  }
  if (charter.renew) {
    const { floors } = weakest([...past.sittings.values()].map(({ seating }) => seating.outcome.plan.guarantees))
    basis.byLot = { renew: charter.renew, floors }
  }
  const latestFirst = joined.toSorted((first, second) => byRank(second.charter, first.charter))
  const unchanged = new Set<string>()

  for (const entry of bottomUp) {
    const { key, name, seats, children, sitting: round, rotate = 0 } = entry
    const enrolment = byAuthor.get(key)
    const own = past.sittings.get(round ?? '')
    if (!own) {
      basis.rosters.set(key, rosterIn(enrolment as Enrolment, undefined, name))
      continue
    }
    // The people of an assembly that missed some fills are followed through those.
    const via = latestFirst.find((each) => absentEntryOf(each.charter, key)?.sitting === round) ?? own
    const now: Renaming = (ticket) => (via.absentees.get(key)?.now(ticket) ?? [ticket]).flatMap(renamingOf(via))

    const before = own.rosters.get(key) as readonly string[]
    const isSameKey = own.charter.keyHash === charter.keyHash
    const asAbsent = (): readonly string[] => (isSameKey ? before : before.flatMap(now).sort())
    const roster = enrolment ? rosterIn(enrolment, isSameKey ? before : undefined, name) : asAbsent()
    if (!enrolment && !isAscending(roster)) throw disagreement(say('anAssembly'))
    basis.rosters.set(key, roster)
    const replacement = replacements.get(key)
    basis.origins.set(key, { sitting: own, now })
    if (!enrolment) basis.absentees.set(key, { sitting: own, replacement, now })

    const was = entryOf(own.charter, key) as CharterEntry
    const isSameRoster = isSameKey
      ? isSameList(roster, before)
      : roster.length === before.length && !enrolment?.carried?.includes(null)
    const isAsBefore = (child: string): boolean => unchanged.has(child) && listingOf(charter, child)?.sitting === round
    const isSameShape = was.seats === seats && isSameList(was.children, children) && children.every(isAsBefore)
    if (isSameRoster && isSameShape && !replacement) unchanged.add(key)

    const holding = replacement ?? holdingAfter(own, key)
    const seated = new Set(holding.seats.map(({ person }) => person))
    const leaving = (enrolment?.vacated ?? []).filter((old) => seated.has(old)).flatMap(now)
    const barred = version === 2 ? new Set([...[...holding.barred].flatMap(now), ...leaving]) : undefined
    for (const person of barred ?? leaving) declined.add(person)
    const sources = new Map<string | null, string | null>([[null, null]])
    for (const child of children.filter((each) => was.children.includes(each))) {
      sources.set(nameIn(own.charter, child), nameIn(charter, child))
    }
    const owed = own.seating.arrearsIn(was.name, rotate > 0)
    basis.earlier.set(name, {
      ...{ leaving, rotate, barred, isAbsent: !enrolment },
      seats: seatsTaken(holding.seats, now).map((seat) => ({
        ...seat,
        through: seat.through?.filter((old) => sources.has(old)).map((old) => sources.get(old) ?? null),
      })),
      arrears: new Map([...sources].map(([old, source]) => [source, owed.get(old) ?? 0])),
      chances: unchanged.has(key) ? own.seating.outcome.plan.guarantees.chances : 'approximate',
    } satisfies Earlier)
  }
  return basis
}
