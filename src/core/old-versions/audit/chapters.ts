// A term as a valid transcript shows it, gathered once for the account, the events and the doubts.

import { entryOf, nameIn, rollOf } from '../../records/charter.js'
import type { Charter } from '../../records/kinds.js'
import type { RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type Attempt, attemptsBefore } from '../../report/rounds.js'
import { chainOf, followedBy, sittingsOf } from '../../round/chain.js'
import { placeIn } from '../../selection/census/lookup.js'
import { keep } from '../filling/keep.js'
import type { Asked } from '../round/replacements.js'
import { drawnFrom, evaluate, type RoundState } from '../round/rules.js'
import type { Sitting } from '../round/sitting.js'
import { requestsBehind, roundsBehind } from './behind.js'

/** What a fill did to one assembly that sat before it. */
export interface Turnover {
  name: string
  seats: number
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

function rosterChange(
  { charter, enrolments }: RoundState,
  sitting: Sitting,
  builtOn: Sitting[],
  key: string,
): Turnover['roster'] {
  const now = sitting.rosters.get(key) as readonly string[]
  const earlier = builtOn.find((each) => idOf(each.charter) === entryOf(charter, key)?.sitting)
  const before = earlier?.rosters.get(key) ?? now
  const gone =
    before === now
      ? []
      : earlier?.charter.keyHash === charter.keyHash
        ? before.filter((ticket) => placeIn(now, ticket) === -1)
        : (enrolments.find(({ author }) => author === key)?.carried ?? []).filter((place) => place === null)
  return { before: before.length, dropped: gone.length, added: now.length - before.length + gone.length }
}

function turnoverIn(state: RoundState, builtOn: Sitting[]): Turnover[] {
  const sitting = drawnFrom(state)
  const { handover } = sitting
  const keys = new Map(rollOf(state.charter).map(({ name, key }) => [name, key]))
  const { population, basis } = handover.outcome
  if (!basis) return []
  const kept = keep(population, basis)
  return kept.federation.assemblies.flatMap(({ id: name, seats }, position) => {
    const earlier = basis.earlier.get(name)
    if (!earlier) return []
    const seated = new Set(handover.seatedIn(name).seated)
    const stayed = kept.seats[position].filter(({ person }) => seated.has(person)).length
    return {
      ...{ name, seats, stayed, sat: earlier.seats.length, vacated: earlier.leaving.length },
      rotated: kept.resting[position].size + kept.seats[position].length - stayed,
      joined: seated.size - stayed,
      roster: rosterChange(state, sitting, builtOn, keys.get(name) as string),
    }
  })
}

/** A chapter for each round of the chain, first to last. */
export function chaptersOf(records: RecordSet, last: RoundState): Chapter[] {
  const requests = requestsBehind(records, roundsBehind(records, last), last)
  const sittingBy = (charter: Charter): Sitting => drawnFrom(evaluate(records, charter))
  return chainOf(records, last.charter).map((charter) => {
    const state = evaluate(records, charter)
    const sitting = drawnFrom(state)
    const builtOn = sittingsOf(charter).map((id) => sittingBy(records.get(id, 'charter') as Charter))
    return {
      ...{ state, sitting, builtOn },
      attempts: attemptsBefore(records, state),
      followed: followedBy(records, charter),
      turnover: turnoverIn(state, builtOn),
      requests: requests.get(state.id) ?? [],
    }
  })
}

/** How many seats an assembly has declared vacant in the whole term, and how many replacements it has made. */
export function vacanciesBy(chapters: Chapter[], key: string): { vacancies: number; replacements: number } {
  const counts = { vacancies: 0, replacements: 0 }
  for (const { sitting, turnover, requests } of chapters) {
    const name = sitting.rosters.has(key) && nameIn(sitting.charter, key)
    const own = requests.filter(({ request }) => request.author === key)
    counts.vacancies += turnover.find((each) => each.name === name)?.vacated ?? 0
    counts.vacancies += own.reduce((sum, { request }) => sum + request.vacated.length, 0)
    counts.replacements += own.filter(({ replacement }) => replacement).length
  }
  return counts
}

/** `isTheirs` also knows a ticket from before a change of key. `tickets` are those that their receipt leads to. */
export function pastOf(
  chapters: Chapter[],
  isTheirs: (ticket: string) => boolean,
  tickets: string[],
): { wasEntered: boolean; satIn: string[] } {
  const names = new Map(chapters.flatMap(({ state }) => rollOf(state.charter).map(({ key, name }) => [key, name])))
  const seated = chapters.flatMap(({ sitting: { charter, handover }, requests }) => [
    ...rollOf(charter).flatMap(({ key, name }) => (handover.seatedIn(name).seated.some(isTheirs) ? key : [])),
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
