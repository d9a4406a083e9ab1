// protocol/annex/replacement.md, from "Holdings" to "The seats now". A request here is the record's members, with its `id`, the
// `codes` of the faults that it met; if valid, those that it `cites`; and if answered, its `answers` and the holding `after`.
import { TwinStream } from '../../../selection/support/twin-random.js'
import { ascending, bytes, distinct, idOf, must, trying } from '../records.js'
import { isAnswer, seedOf } from './coin.js'
import { fillOne, peopled, seatsOf } from './fill.js'

export const entryIn = (round, key: string) => round.entries.find((entry) => entry.key === key)
const holders = (seats): string[] => seats.map(({ person }) => person)

/** As the round leaves it. */
export function holdingIn(round, key: string) {
  const { name, children, basis } = entryIn(round, key)
  const { version, number } = round.charter
  const given = { seed: round.seed, since: number, step: 0 }
  return {
    seats: seatsOf(round.seating.get(name), round.kept?.(name) ?? [], children, round.seating, given),
    barred: version === 1 ? round.declined : (basis?.barred ?? []),
    withdrawn: [],
    builds: new Map(
      round.entries.filter(({ isAbsent, last }) => isAbsent && last).map((each) => [each.key, each.last]),
    ),
  }
}

/** An assembly's seats after one of its requests, in the tickets of `round`. */
function seatsAfter(round, entry, request) {
  if (!request || request === entry.last) return holdingIn(round, entry.key).seats
  if (!entry.isAbsent) return request.after.seats
  return oncePerPerson(request.after.seats, entry.take).flatMap((each) =>
    entry.take(each.person).map((person) => ({ ...each, person })),
  )
}

function staying(node, seats, barred: string[], seating: Map<string, string[]>) {
  return seats.filter(
    ({ person, through }) =>
      !barred.includes(person) &&
      (node.children.some(({ id }) => seating.get(id).includes(person)) ||
        through.includes(null) ||
        node.own.includes(person)),
  )
}

/** "Requests". Gives the function from the seed to the holding after it. */
function checkRequest(round, { node, classOf }, request) {
  const { author, number, vacated, withdrawn } = request
  const answered = (id: string) => {
    const away = round.entries
      .filter(({ isAbsent }) => isAbsent)
      .flatMap(({ key, sitting }) =>
        [...requestsOf(round.records.drawn(sitting)).values()].filter((each) => each.author === key),
      )
    const found = [...round.requests.values(), ...away].find((each) => each.id === id && each.after)
    must(found, 'record-missing')
    return found
  }
  const previous = request.previous && answered(request.previous)
  const children = request.children.map(answered)
  must((previous?.author ?? author) === author && number === (previous?.number ?? 0) + 1, 'request-invalid')
  must(number <= 4096, 'limit-exceeded')
  const before = previous?.after ?? holdingIn(round, author)
  const rules = [
    [vacated, withdrawn, request.children].every(ascending),
    vacated.every((each) => holders(before.seats).includes(each)),
    withdrawn.every((each) => node.entry.tickets.includes(each)),
    distinct(children.map((each) => each.author)),
    children.every(
      (each) =>
        node.entry.childKeys.includes(each.author) && each.number > (before.builds.get(each.author)?.number ?? 0),
    ),
  ]
  must(rules.every(Boolean), 'request-invalid')
  const after = {
    barred: [...before.barred, ...vacated],
    withdrawn: [...before.withdrawn, ...withdrawn],
    builds: new Map([...before.builds, ...children.map((each) => [each.author, each])]),
  }
  const seen = new Map(
    node.children.map(({ id, entry }) => [id, holders(seatsAfter(round, entry, after.builds.get(entry.key))).sort()]),
  )
  const kept = staying(node, before.seats, after.barred, seen)
  must(kept.length < node.filled, 'request-invalid')
  request.cites = previous ? [previous, ...children] : children
  return (seed: string) => {
    const refill = before.seats.filter((each) => !kept.includes(each))
    const start = { ...node, ...after, basis: { arrears: [] }, resting: [], stay: holders(kept), refill }
    const seated = fillOne(start, seen, classOf, new TwinStream(bytes(seed), `replace/${node.id}`))
    return {
      ...after,
      seats: seatsOf(seated, kept, node.entry.children, seen, { seed, since: round.charter.number, step: number }),
    }
  }
}

/** "Answers". Gives the seed, if a majority has answered. */
function toss({ records, charter, escrow }, request): string | undefined {
  const shares = new Map()
  for (const [keeper, author] of charter.keepers.entries()) {
    const [answer] = records.inRound(charter, { kind: 'answer', request: request.id, author })
    if (!answer) continue
    if (isAnswer(escrow, keeper, request.id, answer.share)) shares.set(BigInt(keeper + 1), answer)
    else request.codes.push('answer-invalid')
    if (2 * shares.size <= charter.keepers.length) continue
    request.answers = [...shares.values()]
    return seedOf(escrow, request.id, new Map([...shares].map(([number, { share }]) => [number, share.point])))
  }
  return undefined
}

export function oncePerPerson(seats, take) {
  const isDouble = (one, other): boolean => other.person < one.person && take(other.person)[0] === take(one.person)[0]
  return seats.filter((one) => !seats.some((other) => isDouble(one, other)))
}

/** The requests under a drawn round by id, in the order in which they are taken. */
export function requestsOf(round) {
  if (round.requests) return round.requests
  round.requests = new Map()
  if (round.charter.version === 1) return round.requests
  const { nodes, classOf } = peopled(round.entries)
  for (const node of nodes.filter(({ entry }) => !entry.isAbsent)) {
    const own = round.records.inRound(round.charter, { kind: 'request', author: node.entry.key })
    for (const record of own.sort((one, other) => one.number - other.number)) {
      const request = { ...record, record, id: idOf(record), codes: [], answers: [] }
      const draw = trying(() => checkRequest(round, { node, classOf }, request), request.codes)
      const seed = draw && toss(round, request)
      round.requests.set(request.id, Object.assign(request, { after: seed && draw(seed) }))
    }
  }
  return round.requests
}

/**
 * "The seats now", once every request is known to be valid. Also gives the `latest` requests, the declared tickets that
 * are `open`, by key, and their `vacancies`; and by key who is `barred`, in its own tickets.
 */
export function seatsNow(round, countsVacancies = round.charter.version > 1) {
  const [seating, open, latest, vacancies] = [new Map<string, string[]>(), new Map<string, string[]>(), [], []]
  if (!countsVacancies) return { seating: round.seating, open, latest, vacancies }
  const barred = new Map<string, string[]>()
  for (const node of peopled(round.entries).nodes) {
    const { entry } = node
    const under = entry.isAbsent ? round.records.drawn(entry.sitting) : round
    const own = [...requestsOf(under).values()].filter(({ author }) => author === entry.key)
    const [last] = own.filter(({ after }) => after).sort((one, other) => other.number - one.number)
    const awaited = own.find(({ after, previous }) => !after && previous === (last?.id ?? null))
    const vacated = awaited?.vacated ?? []
    const notices = round.records.inRound(under.charter, { kind: 'vacancy', author: entry.key })
    const declared = [...vacated, ...notices.map(({ ticket }) => ticket)]
    const isOld = entry.isAbsent && last?.number <= entry.last?.number
    const seats = seatsAfter(round, entry, isOld ? undefined : last)
    seating.set(
      node.id,
      holders(staying(node, seats, entry.isAbsent ? declared.flatMap(entry.take) : declared, seating)).sort(),
    )
    const sitting = holders((last?.after ?? holdingIn(under, entry.key)).seats)
    vacancies.push(...notices.filter(({ ticket }) => sitting.includes(ticket) && !vacated.includes(ticket)))
    open.set(entry.key, declared)
    barred.set(entry.key, [...(last?.after ?? holdingIn(under, entry.key)).barred, ...declared])
    latest.push(...[last, awaited].filter(Boolean))
  }
  return { seating, open, latest, vacancies, barred }
}

/** The needed requests of protocol/annex/version-2.md, "Transcripts", and their answers. */
export function neededIn(rounds, latest) {
  const named = rounds.flatMap(({ entries }) => entries.map(({ replacement }) => replacement))
  const all = rounds.flatMap((round) => [...requestsOf(round).values()])
  const needed = new Set([...latest, ...all.filter(({ id }) => named.includes(id))])
  for (const { cites } of needed) for (const cited of cites) needed.add(cited)
  return [...needed].flatMap(({ record, answers }) => [record, ...answers])
}
