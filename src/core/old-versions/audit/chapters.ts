// A term as a transcript shows it: the records that it holds, and a chapter for each round. See "Rounds" in
// protocol/annex/version-1.md.

import { entryOf, nameIn, rollOf } from '../../records/charter.js'
import { reach, reachAll } from '../../records/graph.js'
import { type Charter, citedBy, type Request, type Signed } from '../../records/kinds.js'
import { byId, byRank, distinct, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type Attempt, attemptsBefore, recordsOfRound } from '../../report/rounds.js'
import { chainOf, charterOf, followedBy, sittingsOf } from '../../round/chain.js'
import { replacersIn } from '../../round/checks.js'
import { placeIn, sum } from '../../selection/arithmetic/lists.js'
import { keep } from '../filling/keep.js'
import { type Asked, lineOf, replacementsIn } from '../round/replacements.js'
import { drawnBy, drawnFrom, evaluate, type RoundState } from '../round/rules.js'
import type { Renaming, Sitting } from '../round/sitting.js'
import type { Past } from './holder.js'

/** What a fill did to one assembly that sat before it. */
export interface Turnover {
  key: string
  name: string
  sat: number
  vacated: number
  rotated: number
  stayed: number
  joined: number
  /** The size of its roster before the fill, and how many people the fill took off it and added. */
  roster: { before: number; dropped: number; added: number }
}

export interface Chapter {
  state: RoundState
  sitting: Sitting
  attempts: Attempt[]
  /** For a fill, the rounds that it builds on. */
  builtOn: Sitting[]
  /** For a draw, the charters of the terms before it. */
  followed: Charter[]
  turnover: Turnover[]
  requests: Asked[]
}

function rosterChange(state: RoundState, builtOn: Sitting[], key: string): Turnover['roster'] {
  const { charter, enrolments } = state
  const now = drawnFrom(state).rosters.get(key) as readonly string[]
  const earlier = builtOn.find((each) => idOf(each.charter) === entryOf(charter, key)?.sitting)
  const before = earlier?.rosters.get(key) ?? now
  if (before === now) return { before: before.length, dropped: 0, added: 0 }
  const gone =
    earlier?.charter.keyHash === charter.keyHash
      ? before.filter((ticket) => placeIn(now, ticket) === -1)
      : (enrolments.find(({ author }) => author === key)?.carried ?? []).filter((place) => place === null)
  return { before: before.length, dropped: gone.length, added: now.length - before.length + gone.length }
}

function turnoverIn(state: RoundState, builtOn: Sitting[]): Turnover[] {
  const { seating } = drawnFrom(state)
  const keys = new Map(rollOf(state.charter).map(({ name, key }) => [name, key]))
  const { population, basis } = seating.outcome
  if (!basis) return []
  const kept = keep(population, basis)
  return kept.federation.assemblies.flatMap(({ id: name }, position) => {
    const [earlier, key] = [basis.earlier.get(name), keys.get(name) as string]
    if (!earlier) return []
    const [sat, vacated] = [earlier.seats.length, earlier.leaving.length]
    const seated = new Set(seating.seatedIn(name).seated)
    const stayed = kept.seats[position].filter(({ person }) => seated.has(person)).length
    const rotated = kept.resting[position].size + kept.seats[position].length - stayed
    const joined = seated.size - stayed
    return { key, name, sat, vacated, rotated, stayed, joined, roster: rosterChange(state, builtOn, key) }
  })
}

/** A chapter for each round of the chain, first to last. */
export function chaptersOf(records: RecordSet, last: RoundState): Chapter[] {
  const requests = requestsBehind(records, roundsBehind(records, last), last)
  return chainOf(records, last.charter).map((charter) => {
    const state = evaluate(records, charter)
    const builtOn = sittingsOf(charter).map((id) => drawnBy(records, charterOf(records, id)))
    return {
      state,
      sitting: drawnFrom(state),
      builtOn,
      attempts: attemptsBefore(records, state),
      followed: followedBy(records, charter),
      turnover: turnoverIn(state, builtOn),
      requests: requests.get(state.id) ?? [],
    }
  })
}

/** How many seats an assembly has declared vacant in the whole term, and how many replacements it has made. */
export function vacanciesBy(chapters: Chapter[], key: string): { vacancies: number; replacements: number } {
  const fills = chapters.flatMap(({ turnover }) => turnover).filter((each) => each.key === key)
  const own = chapters.flatMap(({ requests }) => requests).filter(({ request }) => request.author === key)
  return {
    vacancies: sum(fills, ({ vacated }) => vacated) + sum(own, ({ request }) => request.vacated.length),
    replacements: own.filter(({ replacement }) => replacement).length,
  }
}

/** `tickets` are those that a receipt leads to. A seat may be held under a ticket from before a change of key. */
export function pastOf(chapters: Chapter[], follow: Renaming, tickets: string[]): Past {
  const isTheirs = (ticket: string): boolean => follow(ticket).some((each) => tickets.includes(each))
  const names = new Map(chapters.flatMap(({ state }) => rollOf(state.charter).map(({ key, name }) => [key, name])))
  const seated = chapters.flatMap(({ sitting: { charter, seating }, requests }) => [
    ...rollOf(charter).flatMap(({ key, name }) => (seating.seatedIn(name).seated.some(isTheirs) ? key : [])),
    ...requests.flatMap(({ request, replacement }) => (replacement?.joined.some(isTheirs) ? request.author : [])),
  ])
  const rosters = chapters.flatMap(({ sitting }) => [...sitting.rosters.values()])
  return {
    wasEntered: rosters.some((roster) => tickets.some((ticket) => placeIn(roster, ticket) !== -1)),
    satIn: [...new Set(seated)].map((key) => names.get(key) as string),
  }
}

/** The rounds whose keepers this one would be expected to have. */
export function keptBefore({ builtOn, followed }: Chapter): Charter[] {
  return [...builtOn.map((each) => each.charter), ...followed.slice(-1)]
}

/** The round, those that it builds on, and those that are said to have replaced an attempt, lowest rank first. */
export function roundsBehind(records: RecordSet, round: RoundState): RoundState[] {
  const stateOf = (id: string): RoundState => evaluate(records, records.get(id, 'charter') as Charter)
  const ids = reach(round.id, (id) => [
    ...sittingsOf(stateOf(id).charter),
    ...replacersIn(records, stateOf(id).enrolments),
  ])
  return [...ids].map(stateOf).sort((first, second) => byRank(first.charter, second.charter))
}

/** The requests that the seats rest on, by round. Each assembly's come after its children's, and in their own order. */
function requestsBehind(records: RecordSet, rounds: RoundState[], last: RoundState): Map<string, Asked[]> {
  const latest = rollOf(last.charter).flatMap(({ key }) => {
    const line = lineOf(records, drawnFrom(last), key)
    return [line.last, line.awaited].flatMap((each) => (each ? idOf(each.request) : []))
  })
  const named = rounds.flatMap(({ charter, enrolments }) => [
    ...citedBy(charter),
    ...enrolments.flatMap(({ replacement }) => replacement ?? []),
  ])
  const needed = reachAll([...latest, ...named], (id) => citedBy(records.get(id, 'request') as Request))
  const neededIn = (round: RoundState): Asked[] =>
    [...replacementsIn(records, drawnFrom(round)).asked].flatMap(([id, each]) => (needed.has(id) ? each : []))
  return new Map(rounds.map((round) => [round.id, neededIn(round)]))
}

/** In version 1 a vacancy counts only once a fill has it. */
function openVacancies(records: RecordSet, round: RoundState): Signed[] {
  if (round.charter.version === 1) return []
  return rollOf(round.charter).flatMap(({ key }) => {
    const { own, last, awaited } = lineOf(records, drawnFrom(round), key)
    const isCovered = (ticket: string): boolean =>
      !!last?.barred.has(ticket) || !!awaited?.request.vacated.includes(ticket)
    const declared = records.inRound(own.charter, 'vacancy', key).filter(({ ticket }) => !isCovered(ticket))
    if (declared.length === 0) return []
    const seats = last?.seats ?? own.seating.seatsIn(nameIn(own.charter, key))
    const seated = new Set(seats.map(({ person }) => person))
    return declared.filter(({ ticket }) => seated.has(ticket)).sort(byId)
  })
}

/** The records that a drawn round and its replacements rest on, in an order in which they could have been signed. */
export function recordsBehind(records: RecordSet, round: RoundState): Signed[] {
  const rounds = roundsBehind(records, round)
  const requests = requestsBehind(records, rounds, round)
  const withAnswers = ({ request, answers, replacement }: Asked): Signed[] => [request, ...(replacement ? answers : [])]
  const behind = rounds.flatMap((each) => [
    ...recordsOfRound(records, each),
    ...(requests.get(each.id) ?? []).flatMap(withAnswers),
  ])
  return distinct([...behind, ...openVacancies(records, round)])
}
