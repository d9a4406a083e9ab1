// "A draw", "Rotation by lot" and "Upgrading an older term" in protocol/term.md.
import { entryOf, membersOf, rollOf } from '../charters.js'
import { allot } from '../lists.js'
import { takenOver } from '../old-versions/term.js'
import { byRank, idOf, json, must } from '../records.js'
import { checkRotation } from '../rotation.js'
import { checkTotal, childNames } from '../round.js'
import { analyse, censusOf, chanceLevels, drawOf, floorLevels, isAsStrong } from '../selection.js'
import { listsBefore } from './changes.js'
import { namedBy } from './members.js'

export const weakest = (all) => ({
  chances: chanceLevels.findLast((level, at) => at === 0 || all.some(({ chances }) => chances === level)),
  floors: floorLevels.findLast((level, at) => at === 0 || all.some(({ floors }) => floors === level)),
})

/** Each of `entries` is as `censusOf` takes it, with its `key` and `keyHash`. */
function membersAfter(charter, entries, guarantees, start) {
  const nodes = analyse(censusOf(entries))
  const keyOf = (name: string): string => entries.find((entry) => entry.name === name).key
  const rotations = charter.rotations.length
  return allot({ ...start, entries, since: charter.number, rotations, idOf: keyOf }).map((assembly) => {
    const { name, seats, tickets, keyHash } = entries.find(({ key }) => key === assembly.id)
    const { population } = nodes.find(({ id }) => id === name)
    return {
      ...assembly,
      name: entryOf(charter, assembly.id)?.name ?? name,
      rounds: [charter],
      origins: new Map(assembly.children.map((child) => [child, charter])),
      roster: tickets,
      added: [],
      keyHash,
      population,
      began: { seats, population },
      guarantees,
      fills: [],
    }
  })
}

function byLot(records, charter, entries, plan, before) {
  const census = censusOf(entries)
  const { holders } = listsBefore(records, before)
  const placeOf = ({ ticket, seat }): number[][] =>
    census.members.flatMap((people, held) =>
      people.includes(ticket) ? [[held, people.indexOf(ticket), seat.since]] : [],
    )
  const byName = (list) => Object.fromEntries(entries.map((entry) => [entry.name, list(entry)]))
  const isAsDrawn = ({ key, seats, tickets }): boolean => {
    const { began, children, roster } = before.members.get(key) ?? {}
    return began?.seats === seats && json([children, roster]) === json([entryOf(charter, key).children, tickets])
  }
  const moved =
    before.changes.length === 0 && entries.every(isAsDrawn) ? [] : [{ chances: 'approximate', floors: 'none' }]
  const start = {
    renew: charter.renew,
    seats: byName(({ key }) => (before.members.has(key) ? holders(key).flatMap(placeOf) : [])),
    barred: byName(() => []),
    before: weakest([...moved, ...[...before.members.values()].map(({ guarantees }) => guarantees)]),
  }
  const draw = checkRotation(census, start, plan)
  const ticketsOf = (places): string[] => places.map(([held, at]) => census.members[held][at])
  return (seed) => new Map(Object.entries(draw(seed)).map(([name, places]) => [name, ticketsOf(places)]))
}

export function groundsOfDraw(records, charter, enrolments, plan, before) {
  const entries = membersOf(charter).map((entry) => ({
    ...entry,
    children: childNames(charter, entry),
    tickets: enrolments.find(({ author }) => author === entry.key).tickets,
    keyHash: charter.keyHash,
  }))
  checkTotal(entries)
  const draw = before ? byLot(records, charter, entries, plan, before) : drawOf(entries, plan)
  must(isAsStrong(plan.guarantees, charter.allow), 'guarantee-unmet')
  return {
    entries,
    before,
    membersAfter: (seed: string) =>
      membersAfter(charter, entries, plan.guarantees, { seed, seating: draw(Buffer.from(seed, 'hex')) }),
  }
}

/** Gives the old charter. */
export function checkUpgrade(records, charter) {
  const old = namedBy(records, charter).sort(byRank).at(-1)
  const sittings = new Map(rollOf(old).map(({ key, sitting }) => [key, entryOf(old, key) ? idOf(old) : sitting]))
  const listed = [...charter.assemblies, ...charter.leftOut].map(({ key }) => key)
  const checks = [
    old.version < 3,
    membersOf(charter).every(({ key, sitting, children }) => sitting === sittings.get(key) && children.length === 0),
    [...sittings.keys()].every((key) => listed.includes(key)),
    json(charter.term) === json(old.term),
  ]
  must(checks.every(Boolean), 'charter-invalid')
  return old
}

export function groundsOfUpgrade(records, charter, enrolments) {
  const old = checkUpgrade(records, charter)
  must(
    enrolments.every(({ tickets }) => tickets.length === 0),
    'enrolment-invalid',
  )
  const upgraded = takenOver(
    records,
    old,
    enrolments.flatMap(({ changes }) => changes),
  )
  const { round, seating, barred } = upgraded
  const entries = round.entries.map((entry) => ({
    ...entry,
    keyHash: (entry.isAbsent ? records.withId(entry.sitting, 'charter') : old).keyHash,
  }))
  return {
    entries,
    upgraded,
    membersAfter: (seed: string) => membersAfter(charter, entries, round.plan.guarantees, { seed, seating, barred }),
  }
}
