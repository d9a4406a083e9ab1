// Signs that an organiser used the freedoms of versions 1 and 2 to steer a term. No single round shows them, so each
// looks along the whole chain. See "Doubts" in protocol/annex/version-1.md.

import { say, sentences } from '../../../messages/message.js'
import { type CharterEntry, entryOf, rollOf } from '../../records/charter.js'
import { daysBetween, type Maybe } from '../../report/rounds.js'
import { placeIn } from '../../selection/census/lookup.js'
import type { SeatsNow } from '../round/seats-now.js'
import { holdingAfter } from '../round/sitting.js'
import { type Chapter, vacanciesBy } from './chapters.js'

function seatsSomeone({ turnover, requests }: Chapter, { key, name }: CharterEntry): boolean {
  return (
    turnover.some((each) => each.name === name && each.joined > 0) ||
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
    if (isNarrowed && seatsSomeone(chapter, entry)) {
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
  const isOn = ({ rosters }: Chapter['sitting'], ticket: string): boolean =>
    placeIn(rosters.get(key) ?? [], ticket) !== -1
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
  const count = chapters.reduce((sum, chapter) => sum + struckOff(chapter, key), vacancies)
  return ['many-vacancies', isMany(count) && say('doubtManyStruckOff', { name, count, seats })]
}

/** Fewer seats send the longest-serving away, and more are drawn afresh. Either order is a new draw. */
function resized(chapters: Chapter[], { key, name }: CharterEntry): Maybe {
  const sizes = chapters.flatMap(({ state }) => entryOf(state.charter, key)?.seats ?? [])
  const steps = sizes.slice(1).map((size, at) => Math.sign(size - sizes[at]))
  const numbers = { name, least: Math.min(...sizes), most: Math.max(...sizes) }
  return [
    'seats-redrawn',
    steps.includes(1) && steps.includes(-1) && sentences(say('doubtResized', numbers), say('doubtSecondRoll')),
  ]
}

function rotatedOften(chapters: Chapter[], { key, name }: CharterEntry): Maybe {
  const days = chapters
    .map(({ state }) => state.charter)
    .filter((charter) => entryOf(charter, key) && (charter.renew || entryOf(charter, key)?.rotate))
    .map(({ term }) => term.from)
    .sort()
  const day = days.find((first, at) => at + 2 < days.length && daysBetween(first, days[at + 2]) < 7)
  return ['seats-redrawn', day && sentences(say('doubtRotatedOften', { name, day }), say('doubtSecondRoll'))]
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

export function signsOfSteering(chapters: Chapter[], now: SeatsNow): Maybe[] {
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
