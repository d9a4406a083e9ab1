// What a valid transcript still gives its reader to weigh. See "Doubts" in protocol/annex/version-1.md.

import { listOf, type Message, say, sentences } from '../../../messages/message.js'
import { type CharterEntry, entryOf, listingOf, nameIn, peopledIn, rollOf } from '../../records/charter.js'
import { reach } from '../../records/graph.js'
import type { Charter } from '../../records/kinds.js'
import { byRank } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import type { Doubt } from '../../report/report.js'
import {
  aboutAttempt,
  aboutKeepers,
  aboutOldFill,
  absence,
  copiesIn,
  type Doubts,
  daysBetween,
  type Maybe,
  raised,
  termEvent,
} from '../../report/rounds.js'
import { isCutShort } from '../../round/chain.js'
import { overlapJump } from '../../round/overlap.js'
import { placeIn, sum } from '../../selection/arithmetic/lists.js'
import type { SeatsNow } from '../round/replacements.js'
import { holdingAfter, type Sitting } from '../round/sitting.js'
import { type Chapter, keptBefore, vacanciesBy } from './chapters.js'

function secondRoll(what: Message): Message {
  return sentences(what, say('doubtSecondRoll'))
}

function* aboutSeats({ state: { charter }, followed, turnover }: Chapter, chain: Charter[]): Doubts {
  const { number, purpose } = charter
  const assemblies = peopledIn(charter)
  const namesOf = (named: { name: string }[]): Message => listOf([...new Set(named.map(({ name }) => name))])
  yield ['left-out', absence(charter)]

  const isPassedOver = ({ key, sitting }: CharterEntry): boolean => {
    const last = chain.findLast((each) => byRank(each, charter) < 0 && entryOf(each, key))
    return purpose === 'fill' && last !== undefined && idOf(last) !== sitting
  }
  const emptied = turnover.filter(({ sat, rotated, stayed }) => stayed === 0 && sat > 1 && rotated > 0)
  const redrawn = [...assemblies.filter(isPassedOver), ...emptied]
  if (redrawn.length > 0)
    yield ['seats-redrawn', secondRoll(say('doubtSeatsRedrawn', { number, names: namesOf(redrawn) }))]

  for (const earlier of followed)
    if (isCutShort(earlier, charter)) yield ['term-cut', secondRoll(termEvent(earlier, charter))]
  for (const earlier of followed) yield aboutOldFill(earlier, charter)
  const replaced = charter.version === 1 && purpose === 'draw' ? assemblies.filter(({ sitting }) => sitting) : []
  if (replaced.length > 0) yield ['term-unknown', say('doubtTermUnknown', { number, names: namesOf(replaced) })]
}

function areKin(charter: Charter, first: string, second: string): boolean {
  const below = (key: string): Set<string> => reach(key, (each) => listingOf(charter, each)?.children)
  return below(first).has(second) || below(second).has(first)
}

function* aboutRosters({ state: { charter, enrolments }, sitting, builtOn }: Chapter): Doubts {
  const censusOf = ({ seating }: Sitting) => seating.outcome.population.census
  for (const { key, name, sitting: id } of peopledIn(charter)) {
    const before = builtOn.find((each) => idOf(each.charter) === id)
    if (!before) continue
    const was = { census: censusOf(before), name: nameIn(before.charter, key) }
    yield ['overlap-jumped', overlapJump(censusOf(sitting), name, was)]
  }
  const names = enrolments.filter(({ carried }) => carried?.length).map(({ author }) => nameIn(charter, author))
  if (names.length > 0) yield ['key-changed', say('doubtKeyChanged', { number: charter.number, names: listOf(names) })]
  yield* copiesIn(censusOf(sitting))
}

/** In version 1, whoever leaves one assembly can be given a seat in no other. */
function* vacanciesElsewhere({ state: { charter, enrolments }, sitting }: Chapter): Doubts {
  for (const { author } of charter.version === 1 ? enrolments : []) {
    const [name, { number }] = [nameIn(charter, author), charter]
    const leaving = sitting.seating.outcome.basis?.earlier.get(name)?.leaving ?? []
    const others = enrolments
      .filter(({ tickets }) => leaving.some((ticket) => placeIn(tickets, ticket) !== -1))
      .filter((other) => !areKin(charter, author, other.author))
      .map((other) => nameIn(charter, other.author))
    if (others.length > 0)
      yield ['vacancy-elsewhere', say('doubtVacancyElsewhere', { name, number, others: listOf(others) })]
  }
}

function* aboutRequests({ state: { charter, enrolments }, sitting, requests, turnover }: Chapter): Doubts {
  const { number } = charter
  for (const { author, unanswered } of enrolments)
    if (unanswered) yield ['request-dropped', say('doubtRequestDropped', { name: nameIn(charter, author), number })]

  const isMany = (count: number, all: number): boolean => count > Math.max(1, all / 10)
  for (const { name, joined, roster } of turnover) {
    const [count, all] = [roster.dropped, roster.before]
    if (joined > 0 && isMany(count, all))
      yield ['many-withdrawn', say('doubtManyDropped', { name, count, all, number })]
  }
  const withdrawn = new Map<string, number>()
  for (const { request, replacement } of requests)
    withdrawn.set(request.author, Math.max(withdrawn.get(request.author) ?? 0, replacement?.withdrawn.size ?? 0))
  for (const [key, count] of withdrawn) {
    const [name, all] = [nameIn(charter, key), sitting.rosters.get(key)?.length ?? 0]
    if (isMany(count, all)) yield ['many-withdrawn', say('doubtManyWithdrawn', { name, count, all })]
  }
}

function* aboutChapter(chapter: Chapter, chain: Charter[]): Doubts {
  const { state, sitting, attempts } = chapter
  yield* attempts.flatMap(aboutAttempt)
  yield* aboutKeepers(state.charter, keptBefore(chapter), (key) => sitting.rosters.get(key)?.length ?? 0)
  yield* aboutSeats(chapter, chain)
  yield* aboutRosters(chapter)
  yield* vacanciesElsewhere(chapter)
  yield* aboutRequests(chapter)
}

export function doubtsAbout(chapters: Chapter[], now: SeatsNow): Doubt[] {
  const chain = chapters.map(({ state }) => state.charter)
  return raised([
    ...chapters.flatMap((chapter) => [...aboutChapter(chapter, chain)]),
    ...signsOfSteering(chapters, now),
  ])
}

function seatsSomeone({ turnover, requests }: Chapter, key: string): boolean {
  return (
    turnover.some((each) => each.key === key && each.joined > 0) ||
    requests.some(({ request, replacement }) => request.author === key && replacement?.joined.length)
  )
}

/** One fill can empty the roster and seat nobody. Whoever is left on it then wins the later draws. */
function narrowedRoster(chapters: Chapter[], key: string): Maybe[] {
  let largest = 0
  for (const chapter of chapters) {
    const entry = entryOf(chapter.state.charter, key)
    const size = chapter.sitting.rosters.get(key)?.length
    if (!entry || size === undefined) continue
    const { name, seats } = entry
    const isNarrowed = largest - size > 1 && 2 * (size - seats) < largest - seats
    if (isNarrowed && seatsSomeone(chapter, key)) {
      return [['many-withdrawn', say('doubtRosterNarrowed', { name, before: largest, now: size })]]
    }
    largest = Math.max(largest, size)
  }
  return []
}

/** How many of its sitting members an assembly took off its roster in a fill, without declaring their seats vacant. */
function struckOff({ state, sitting }: Chapter, key: string): number {
  const origin = sitting.origins.get(key)
  const enrolment = state.enrolments.find(({ author }) => author === key)
  if (!origin || !enrolment) return 0
  const { seats } = state.proposal?.basis?.replacements.get(key) ?? holdingAfter(origin.sitting, key)
  const isOn = ({ rosters }: Sitting, ticket: string): boolean => placeIn(rosters.get(key) ?? [], ticket) !== -1
  return seats.filter(
    ({ person }) =>
      isOn(origin.sitting, person) &&
      !origin.now(person).some((ticket) => isOn(sitting, ticket)) &&
      !enrolment.vacated?.includes(person),
  ).length
}

/** Nothing can stop an assembly from emptying seats until a friend is drawn. */
function manyVacancies(chapters: Chapter[], { key, name, seats }: CharterEntry): Maybe {
  const isMany = (count: number): boolean => count > Math.max(2, seats / 2)
  const { vacancies } = vacanciesBy(chapters, key)
  if (isMany(vacancies)) return ['many-vacancies', say('doubtManyVacancies', { name, count: vacancies, seats })]
  const count = vacancies + sum(chapters, (chapter) => struckOff(chapter, key))
  return ['many-vacancies', isMany(count) && say('doubtManyStruckOff', { name, count, seats })]
}

/** Fewer seats send the longest-serving away, and more are drawn afresh. Either order is a new draw. */
function resized(chapters: Chapter[], { key, name }: CharterEntry): Maybe {
  const sizes = chapters.flatMap(({ state }) => entryOf(state.charter, key)?.seats ?? [])
  const steps = sizes.slice(1).map((size, at) => Math.sign(size - sizes[at]))
  const numbers = { name, least: Math.min(...sizes), most: Math.max(...sizes) }
  return ['seats-redrawn', steps.includes(1) && steps.includes(-1) && secondRoll(say('doubtResized', numbers))]
}

function rotatedOften(chapters: Chapter[], { key, name }: CharterEntry): Maybe {
  const days = chapters
    .map(({ state }) => state.charter)
    .filter((charter) => entryOf(charter, key) && (charter.renew || entryOf(charter, key)?.rotate))
    .map(({ term }) => term.from)
    .sort()
  const day = days.find((first, at) => at + 2 < days.length && daysBetween(first, days[at + 2]) < 7)
  return ['seats-redrawn', day && secondRoll(say('doubtRotatedOften', { name, day }))]
}

/** A parent could vacate the seats of one child until that child had nobody left to send. */
function squeezedChildren({ outcome, declined }: SeatsNow): Maybe[] {
  const seated = new Map(outcome.assemblies.map(({ name, seated }) => [name, seated]))
  return outcome.assemblies.flatMap(({ name, shares, seated: above }) =>
    shares.flatMap(({ child, seats, floor }): Maybe[] => {
      if (child === null || 2 * seats >= floor) return []
      const count = (seated.get(child) ?? []).filter((each) => declined.has(each) && !above.includes(each)).length
      return [['many-vacancies', count > 1 && say('doubtChildSqueezed', { name, child, seats, floor, count })]]
    }),
  )
}

function shortenedTerm({ state: { charter }, builtOn }: Chapter): Maybe {
  const [was] = builtOn.map((each) => each.charter.term.until).sort()
  const { number, term } = charter
  return ['term-cut', was && term.until < was && say('doubtTermShortened', { number, was, until: term.until })]
}

/** Versions 1 and 2 left an organiser ways to steer a term. No single round shows them, so these look along the whole chain. */
function signsOfSteering(chapters: Chapter[], now: SeatsNow): Maybe[] {
  return [
    ...rollOf((chapters.at(-1) as Chapter).state.charter).flatMap((entry) => [
      manyVacancies(chapters, entry),
      ...narrowedRoster(chapters, entry.key),
      resized(chapters, entry),
      rotatedOften(chapters, entry),
    ]),
    ...squeezedChildren(now),
    ...chapters.map(shortenedTerm),
  ]
}
