// protocol/term.md, "The same people" and "The basis". An entry here is a charter's, with its enrolment's members too.
import { parts, seat } from './fill.js'
import { distinct, hash, json, must } from './records.js'
import { analyse, censusOf } from './selection.js'

const entryIn = (round, key: string) => round.entries.find((entry) => entry.key === key)

/** Gives `now`, as a list of one ticket or none. */
function samePeople(charter, entries, before) {
  if (charter.keyHash === before.charter.keyHash) return (ticket: string) => [ticket]
  const pairs = new Set<string>()
  for (const { key, tickets, carried } of entries.filter(({ sitting }) => sitting === before.id)) {
    const old = entryIn(before, key).tickets
    must(carried?.length === old.length, 'enrolment-invalid')
    const places = carried.filter((place) => place !== null)
    must(distinct(places) && places.every((place) => place < tickets.length), 'enrolment-invalid')
    for (const [index, place] of carried.entries()) if (place !== null) pairs.add(old[index] + tickets[place])
  }
  const [olds, news] = [0, 64].map((start) => [...pairs].map((pair) => pair.slice(start, start + 64)))
  must(distinct(olds) && distinct(news), 'enrolment-invalid')
  return (ticket: string) => news.filter((_, index) => olds[index] === ticket)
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
  const nows = new Map([...rounds].map(([id, before]) => [id, samePeople(charter, entries, before)]))
  const isUnchanged = ({ key, sitting, seats, childKeys, tickets, carried }): boolean => {
    const was = entryIn(rounds.get(sitting), key)
    const isRekeyed = charter.keyHash !== rounds.get(sitting).charter.keyHash
    const stillHere = isRekeyed ? carried.map((place) => tickets[place ?? -1] ?? '').sort() : was.tickets
    const children = childKeys.map((child) => entryIn({ entries }, child))
    return (
      json([seats, childKeys, tickets]) === json([was.seats, was.childKeys, stillHere]) &&
      children.every((child) => child.sitting === sitting && isUnchanged(child))
    )
  }
  for (const entry of entries.filter(({ sitting }) => sitting !== null)) {
    const [before, now] = [rounds.get(entry.sitting), nows.get(entry.sitting)]
    const was = entryIn(before, entry.key)
    const seated = before.seating.get(was.name)
    const tenureOf = (ticket: string) =>
      before.kept?.(was.name).find(({ person }) => person === ticket) ?? {
        since: before.charter.number,
        turn: hash('turn', json([before.seed, ticket])),
      }
    entry.basis = {
      seats: seated.flatMap((ticket) => now(ticket).map((person) => ({ ...tenureOf(ticket), person }))),
      leaving: seated.filter((ticket) => entry.vacated.includes(ticket)).flatMap(now),
      rotate: entry.rotate,
      arrears: arrearsOf(entry, entries, before, was),
      chances: isUnchanged(entry) ? before.plan.guarantees.chances : 'approximate',
    }
  }
  const declined = [
    ...entries.flatMap(({ basis }) => basis?.leaving ?? []),
    ...[...rounds].flatMap(([id, before]) => before.declined.flatMap(nows.get(id))),
  ]
  return { declined, nows }
}
