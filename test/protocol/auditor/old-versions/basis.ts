// "The same people" and "The basis" in protocol/annex/fills.md, and from "Rosters" to "The basis" in version-2.md. An entry here
// is one of the roll, with its enrolment's members too. A function of a ticket gives a list of one ticket or none.

import { byRank, distinct, json, must } from '../records.js'
import { analyse, censusOf } from '../selection.js'
import { parts, seat } from './fill.js'
import { entryIn, holdingIn, oncePerPerson, requestsOf } from './replacement.js'

const wasAbsent = (round, { key, sitting }): boolean =>
  round.entries.some((was) => was.key === key && was.isAbsent && was.sitting === sitting)
const earlierRoster = (rounds, { key, sitting }): string[] => entryIn(rounds.get(sitting), key).tickets

/** "Rosters". From here on, the `tickets` of one who takes part are its whole roster. */
export function addRosters(charter, entries, rounds): void {
  for (const entry of entries.filter(({ dropped }) => dropped)) {
    must(rounds.get(entry.sitting).charter.keyHash === charter.keyHash, 'enrolment-invalid')
    const old = earlierRoster(rounds, entry)
    must(
      entry.dropped.every((each) => old.includes(each)) && !entry.tickets.some((each) => old.includes(each)),
      'enrolment-invalid',
    )
    entry.tickets = [...old.filter((each) => !entry.dropped.includes(each)), ...entry.tickets].sort()
    must(entry.tickets.length <= 1_000_000, 'limit-exceeded')
  }
}

/** Gives the `now` of the round `before`. */
function samePeople(charter, entries, rounds, before) {
  if (charter.keyHash === before.charter.keyHash) return (ticket: string) => [ticket]
  const [pairs, direct] = [new Set<string>(), new Set<string>()]
  for (const entry of entries.filter(({ isAbsent }) => !isAbsent)) {
    if (entry.sitting !== before.id && !wasAbsent(before, entry)) continue
    const { key, tickets, carried } = entry
    const old = earlierRoster(rounds, entry).flatMap((each) =>
      entry.sitting === before.id ? each : entryIn(before, key).take(each),
    )
    must(carried?.length === old.length, 'enrolment-invalid')
    const places = carried.filter((place) => place !== null)
    must(distinct(places) && places.every((place) => place < tickets.length), 'enrolment-invalid')
    const own = carried.flatMap((place, index) => (place === null ? [] : old[index] + tickets[place]))
    for (const pair of own) pairs.add(pair)
    if (entry.sitting === before.id) for (const pair of own) direct.add(pair)
  }
  const [olds, news] = [0, 64].map((start) => [...pairs].map((pair) => pair.slice(start, start + 64)))
  must(distinct(olds) && distinct([...direct].map((pair) => pair.slice(64))), 'enrolment-invalid')
  for (const entry of entries.filter(({ isAbsent, sitting }) => !isAbsent && sitting !== null)) {
    const was = entryIn(before, entry.key)
    if (!was?.isAbsent || was.sitting === entry.sitting) continue
    const fills = []
    let round = rounds.get(entry.sitting)
    while (round && round.id !== was.sitting) {
      const { sitting, take } = entryIn(round, entry.key)
      fills.unshift(take)
      round = round.charter.purpose === 'fill' && sitting !== null && round.records.drawn(sitting)
    }
    if (!round) continue
    const roster = earlierRoster(rounds, entry)
    for (const first of entryIn(round, entry.key).tickets) {
      const [old] = was.take(first)
      const [since] = fills.reduce((tickets, take) => tickets.flatMap(take), [first])
      const now = entry.tickets[entry.carried?.[roster.indexOf(since)] ?? -1]
      if (!old || !now || olds.includes(old)) continue
      olds.push(old)
      news.push(now)
    }
  }
  const away = entries.flatMap(({ key, isAbsent }) => (isAbsent && entryIn(before, key)?.tickets) || [])
  return (ticket: string) =>
    olds.includes(ticket) ? [news[olds.indexOf(ticket)]] : away.includes(ticket) ? [ticket] : []
}

/** Gives each entry with a sitting its way to `take` a ticket into the fill, and each absentee its roster. */
function takeIn(charter, entries, rounds) {
  const joined = [...rounds.values()]
    .filter(({ id }) => entries.some(({ sitting, isAbsent }) => !isAbsent && sitting === id))
    .sort((one, other) => byRank(one.charter, other.charter))
  const nows = new Map(joined.map((before) => [before.id, samePeople(charter, entries, rounds, before)]))
  for (const entry of entries.filter(({ sitting }) => sitting !== null)) {
    const last = joined.findLast((each) => wasAbsent(each, entry))
    entry.take = last
      ? (ticket: string) => entryIn(last, entry.key).take(ticket).flatMap(nows.get(last.id))
      : nows.get(entry.sitting)
    if (entry.isAbsent) entry.tickets = earlierRoster(rounds, entry).flatMap(entry.take).sort()
    must(distinct(entry.tickets), 'enrolment-invalid')
  }
  return nows
}

/** Gives each entry its `last` replacement, if it has one. */
function addLastReplacements(entries, rounds): void {
  const sitting = entries.filter((entry) => entry.sitting !== null)
  for (const entry of sitting) {
    entry.last = entry.replacement ? requestsOf(rounds.get(entry.sitting)).get(entry.replacement) : undefined
  }
  for (const { id } of analyse(censusOf(entries)).toReversed()) {
    const parent = sitting.find(({ name }) => name === id)
    if (!parent) continue
    const { builds } = parent.last?.after ?? holdingIn(rounds.get(parent.sitting), parent.key)
    for (const child of sitting.filter(({ key }) => parent.childKeys.includes(key))) {
      const built = builds.get(child.key)
      if (built?.round === child.sitting && built.number > (child.last?.number ?? 0)) child.last = built
    }
  }
}

function arrearsOf(entry, entries, before, was) {
  const owed = new Map<string | null, number>(was.basis?.arrears)
  const add = (name, amount: number) => owed.set(name, (owed.get(name) ?? 0) + amount)
  if (entry.rotate > 0 && was.children.length > 0) {
    const { sources } = analyse(censusOf(before.entries)).find(({ id }) => id === was.name)
    for (const { child, quota } of sources) add(child?.id ?? null, parts(quota))
    for (const person of before.seating.get(was.name)) {
      const through = was.children.filter((child) => before.seating.get(child).includes(person))
      for (const child of through) add(child, -Math.floor(seat / through.length))
      if (through.length === 0) add(null, -seat)
    }
  }
  const shared = entry.childKeys.filter((key) => was.childKeys.includes(key))
  const children = shared.map((key) => [entryIn({ entries }, key).name, owed.get(entryIn(before, key).name) ?? 0])
  return [[null, owed.get(null) ?? 0], ...children]
}

/** Gives each entry its `basis`. `rounds` maps the ids of the rounds built on to their results. */
export function addBasis(charter, entries, rounds) {
  const nows = takeIn(charter, entries, rounds)
  addLastReplacements(entries, rounds)
  const isUnchanged = ({ key, sitting, seats, childKeys, tickets, carried, isAbsent, last }): boolean => {
    const was = entryIn(rounds.get(sitting), key)
    const isRekeyed = charter.keyHash !== rounds.get(sitting).charter.keyHash
    const stillHere = isAbsent
      ? tickets
      : isRekeyed
        ? carried.map((place) => tickets[place ?? -1] ?? '').sort()
        : was.tickets
    const children = childKeys.map((child) => entryIn({ entries }, child))
    return (
      !last &&
      json([seats, childKeys, tickets]) === json([was.seats, was.childKeys, stillHere]) &&
      children.every((child) => child.sitting === sitting && isUnchanged(child))
    )
  }
  for (const entry of entries.filter(({ sitting }) => sitting !== null)) {
    const before = rounds.get(entry.sitting)
    const { seats, barred } = entry.last?.after ?? holdingIn(before, entry.key)
    const sourceNow = (name: string | null) => {
      if (name === null) return [null]
      const { key } = before.entries.find((each) => each.name === name)
      return entry.childKeys.includes(key) ? entryIn({ entries }, key).name : []
    }
    const taken = ({ person, through, ...tenure }) =>
      entry.take(person).map((now) => ({
        ...tenure,
        person: now,
        ...(charter.version === 2 && { through: through.flatMap(sourceNow) }),
      }))
    const leaving = seats.flatMap(({ person }) => (entry.vacated?.includes(person) ? entry.take(person) : []))
    entry.basis = {
      seats: oncePerPerson(seats, entry.take).flatMap(taken),
      leaving,
      barred: [...barred.flatMap(entry.take), ...leaving],
      rotate: entry.rotate,
      arrears: arrearsOf(entry, entries, before, entryIn(before, entry.key)),
      chances: isUnchanged(entry) ? before.plan.guarantees.chances : 'approximate',
    }
  }
  const declined = [
    ...entries.flatMap(({ basis }) => basis?.barred ?? []),
    ...[...nows].flatMap(([id, now]) => rounds.get(id).declined.flatMap(now)),
  ]
  return { declined, nows }
}
