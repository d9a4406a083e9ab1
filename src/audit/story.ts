// A term in plain sentences: first what it is, and then all that happened in it.
import { counted, listed } from '../phrases.js'
import { isRotation, nameIn, peopledIn, rollOf } from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { trustIn } from '../round/caveats.js'
import { isCutShort } from '../round/chain.js'
import type { Asked } from '../round/replacements.js'
import type { SeatsNow } from '../round/seats-now.js'
import { type Attempt, type Chapter, keeperNames, type Turnover } from './term.js'

const people = (count: number): string => counted(count, 'person', 'people')

function peopleIn({ sitting }: Chapter): number {
  return sitting.handover.outcome.population.members.reduce((sum, each) => sum + each.length, 0)
}

export function accountOf(chapters: Chapter[], now: SeatsNow): string[] {
  const last = chapters.at(-1) as Chapter
  const { charter } = last.state
  const names = now.outcome.assemblies
    .toSorted((lower, higher) => higher.population - lower.population)
    .map(({ name }) => name)
  const fills = chapters.filter(({ state }) => state.charter.purpose === 'fill').length
  const replacements = chapters.flatMap(({ requests }) => requests).filter(({ replacement }) => replacement).length
  const since = [fills > 0 && counted(fills, 'fill'), replacements > 0 && counted(replacements, 'replacement')].filter(
    (each) => each !== false,
  )
  return [
    `This is the draw of ${listed(names)}, from ${people(peopleIn(last))}.`,
    `It is dated ${chapters[0].state.charter.term.from}, and those drawn sit until ${charter.term.until}.`,
    ...(since.length > 0 ? [`Since then it has had ${listed(since)}.`] : []),
    trustIn(charter),
    ...(charter.hosts ?? []).map(
      ({ key, host }) => `${nameIn(charter, key)} is run by the program of ${nameIn(charter, host)}.`,
    ),
  ]
}

function attemptEvent({ number, round, convener, reached, awaited, overriddenBy, reason, endings }: Attempt): string {
  const ended =
    overriddenBy.length > 0
      ? 'overridden'
      : endings.every(({ how }) => how === 'replaced')
        ? 'left as replaced'
        : 'abandoned'
  const waiting = awaited.length > 0 ? `, waiting for ${listed(awaited)}` : ''
  return `Attempt ${number} (${round.slice(0, 12)}) by ${convener} was ${ended} while ${reached}${waiting}. ${reason ?? ''}`.trimEnd()
}

export function termEvent(earlier: Charter, draw: Charter): string {
  const { from, until } = earlier.term
  const end = isCutShort(earlier, draw) ? `The draw of ${draw.term.from} cut that term short.` : 'That term had ended.'
  return `Round ${earlier.number} had seated members from ${from} until ${until}. ${end}`
}

/** In words, if a round's keepers are not those of a round before it. */
export function keeperChange({ state: { charter }, builtOn, followed }: Chapter): string | undefined {
  const before = [...builtOn.map((each) => each.charter), ...followed.slice(-1)]
  const other = before.findLast(({ keepers }) => keepers.join() !== charter.keepers.join())
  return (
    other &&
    `Round ${charter.number} changed the keepers from ${listed(keeperNames(other), 15)} to ${listed(keeperNames(charter), 15)}.`
  )
}

export function absence({ number, leftOut, absent = [] }: Charter): string | undefined {
  const kept =
    absent.length > 0
      ? ` ${listed(absent.map(({ name }) => name))} kept ${absent.length === 1 ? 'its' : 'their'} seats.`
      : ''
  return leftOut.length > 0 ? `Round ${number} left out ${listed(leftOut.map(({ name }) => name))}.${kept}` : undefined
}

function turnoverEvent({ name, sat, vacated, rotated, stayed, joined, roster }: Turnover): string[] {
  const otherwise = sat - stayed - vacated - rotated
  const changes = [
    vacated > 0 && `${vacated} had given up a seat`,
    rotated > 0 && `${rotated} rotated out`,
    otherwise > 0 && `${otherwise} had left a child or the roster`,
    joined > 0 && `${joined} newly drawn`,
  ].filter((each) => each !== false)
  return [
    ...(roster.dropped + roster.added > 0
      ? [`The roster of ${name} lost ${roster.dropped} of its ${people(roster.before)}, and gained ${roster.added}.`]
      : []),
    ...(changes.length > 0 ? [`In ${name}: ${stayed} stayed, ${changes.join(', ')}.`] : []),
  ]
}

function requestEvent(charter: Charter, { request, replacement }: Asked): string {
  const { author, number, vacated, withdrawn } = request
  const below = (replacement?.left.length ?? vacated.length) - vacated.length
  const changes = [
    vacated.length > 0 && `${vacated.length} gave up a seat`,
    below > 0 && `${below} had left a child`,
    withdrawn.length > 0 && `${withdrawn.length} could no longer be drawn`,
    replacement ? `${replacement.joined.length} newly drawn` : "the keepers' answers are awaited",
  ].filter((each) => each !== false)
  return `Replacement ${number} in ${nameIn(charter, author)}: ${changes.join(', ')}.`
}

function eventsIn(chapter: Chapter): string[] {
  const { state, attempts, followed, builtOn, turnover, requests } = chapter
  const { charter } = state
  const { number, purpose, term, author, keyHash } = charter
  const fresh =
    purpose === 'fill'
      ? peopledIn(charter)
          .filter(({ sitting }) => !sitting)
          .map(({ name }) => name)
      : []
  const rotation = charter.renew ? `a rotation of ${charter.renew} by lot` : 'a rotation'
  const what = purpose === 'draw' ? 'a full draw' : isRotation(charter) ? rotation : 'a fill'
  return [
    ...followed.map((earlier) => termEvent(earlier, charter)),
    ...attempts.map(attemptEvent),
    `Round ${number}, dated ${term.from}: ${nameIn(charter, author)} convened ${what} for ` +
      `${counted(rollOf(charter).length, 'assembly', 'assemblies')} and ${people(peopleIn(chapter))}, to sit until ${term.until}.`,
    absence(charter),
    keeperChange(chapter),
    builtOn.some((each) => each.charter.keyHash !== keyHash) ? `Round ${number} changed the round key.` : undefined,
    fresh.length > 0 ? `Seated as new: ${listed(fresh)}.` : undefined,
    ...turnover.flatMap(turnoverEvent),
    ...requests.map((asked) => requestEvent(charter, asked)),
  ].filter((event) => event !== undefined)
}

export function eventsOf(chapters: Chapter[], { changed }: SeatsNow): string[] {
  const vacant = [...changed].filter(([, { lost }]) => lost.length > 0)
  return [
    ...chapters.flatMap(eventsIn),
    ...vacant.map(([name, { lost }]) => `Now vacant in ${name}: ${counted(lost.length, 'seat')}.`),
  ]
}
