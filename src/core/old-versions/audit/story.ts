// A term in plain sentences: first what it is, and then all that happened in it.

import { listOf, type Message, say } from '../../../messages/message.js'
import { isRotation, majorityOf, nameIn, peopledIn, rollOf } from '../../records/charter.js'
import type { Charter } from '../../records/kinds.js'
import type { Summary } from '../../report/report.js'
import { absence, attemptEvent, keeperChange, present, termEvent } from '../../report/rounds.js'
import { trustIn } from '../../round/caveats.js'
import type { Asked } from '../round/replacements.js'
import type { SeatsNow } from '../round/seats-now.js'
import { type Chapter, keptBefore, type Turnover } from './chapters.js'

function peopleIn({ sitting }: Chapter): number {
  return sitting.handover.outcome.population.members.reduce((sum, each) => sum + each.length, 0)
}

export function summaryOf(chapters: Chapter[], now: SeatsNow): Summary {
  const last = chapters.at(-1) as Chapter
  const { charter } = last.state
  // By key, since an assembly may have changed its name.
  const changes = new Map(rollOf(charter).map(({ key, name }) => [key, { name, left: 0, joined: 0 }]))
  const add = (key: string | undefined, left: number, joined: number): void => {
    const sum = changes.get(key ?? '')
    if (sum) Object.assign(sum, { left: sum.left + left, joined: sum.joined + joined })
  }
  for (const { state, turnover, requests } of chapters) {
    const keys = new Map(rollOf(state.charter).map(({ key, name }) => [name, key]))
    for (const { name, sat, stayed, joined } of turnover) add(keys.get(name), sat - stayed, joined)
    for (const { request, replacement } of requests)
      if (replacement) add(request.author, replacement.left.length, replacement.joined.length)
  }
  for (const [key, { name }] of changes) add(key, now.changed.get(name)?.lost.length ?? 0, 0)
  return {
    people: peopleIn(last),
    from: chapters[0].state.charter.term.from,
    until: charter.term.until,
    majority: majorityOf(charter),
    changes: [...changes.values()].filter(({ left, joined }) => left + joined > 0),
  }
}

export function accountOf(chapters: Chapter[], now: SeatsNow): Message[] {
  const last = chapters.at(-1) as Chapter
  const { charter } = last.state
  const names = now.outcome.assemblies
    .toSorted((lower, higher) => higher.population - lower.population)
    .map(({ name }) => name)
  const fills = chapters.filter(({ state }) => state.charter.purpose === 'fill').length
  const replacements = chapters.flatMap(({ requests }) => requests).filter(({ replacement }) => replacement).length
  return present([
    say('storyDraw', { names: listOf(names), count: peopleIn(last) }),
    say('storyDates', { from: chapters[0].state.charter.term.from, until: charter.term.until }),
    fills + replacements > 0 && say('storySince', { fills, replacements }),
    trustIn(charter),
    ...(charter.hosts ?? []).map(({ key, host }) =>
      say('storyHosted', { name: nameIn(charter, key), host: nameIn(charter, host) }),
    ),
  ])
}

function turnoverEvents({ name, sat, vacated, rotated, stayed, joined, roster }: Turnover): Message[] {
  const otherwise = sat - stayed - vacated - rotated
  const changes = present([
    vacated > 0 && say('storyGaveUp', { count: vacated }),
    rotated > 0 && say('storyRotatedOut', { count: rotated }),
    otherwise > 0 && say('storyLeftBelow', { count: otherwise }),
    joined > 0 && say('storyNewlyDrawn', { count: joined }),
  ])
  return present([
    roster.dropped + roster.added > 0 && say('storyRoster', { name, ...roster }),
    changes.length > 0 && say('storyTurnover', { name, stayed, changes }),
  ])
}

function requestEvent(charter: Charter, { request, replacement }: Asked): Message {
  const { author, number, vacated, withdrawn } = request
  const below = (replacement?.left.length ?? vacated.length) - vacated.length
  const changes = present([
    vacated.length > 0 && say('storyGaveUp', { count: vacated.length }),
    below > 0 && say('storyLeftBelow', { count: below }),
    withdrawn.length > 0 && say('storyWithdrawn', { count: withdrawn.length }),
    replacement ? say('storyNewlyDrawn', { count: replacement.joined.length }) : say('storyUnanswered'),
  ])
  return say('storyReplacement', { number, name: nameIn(charter, author), changes })
}

function purposeOf(charter: Charter): Message {
  if (charter.purpose === 'draw') return say('storyFullDraw')
  if (!isRotation(charter)) return say('storyFill')
  return charter.renew ? say('storyRotationByLot', { part: charter.renew }) : say('storyRotation')
}

function eventsIn(chapter: Chapter): Message[] {
  const { state, attempts, followed, builtOn, turnover, requests } = chapter
  const { charter } = state
  const { number, purpose, term, author, keyHash } = charter
  const fresh = purpose === 'fill' ? peopledIn(charter).filter(({ sitting }) => !sitting) : []
  return present([
    ...followed.map((earlier) => termEvent(earlier, charter)),
    ...attempts.map(attemptEvent),
    say('storyRound', {
      ...{ number, ...term, convener: nameIn(charter, author), what: purposeOf(charter) },
      ...{ assemblies: rollOf(charter).length, count: peopleIn(chapter) },
    }),
    absence(charter),
    keeperChange(charter, keptBefore(chapter)),
    builtOn.some((each) => each.charter.keyHash !== keyHash) && say('storyKeyChanged', { number }),
    fresh.length > 0 && say('storySeatedAsNew', { names: listOf(fresh.map(({ name }) => name)) }),
    ...turnover.flatMap(turnoverEvents),
    ...requests.map((asked) => requestEvent(charter, asked)),
  ])
}

export function eventsOf(chapters: Chapter[], { changed }: SeatsNow): Message[] {
  const vacant = [...changed].filter(([, { lost }]) => lost.length > 0)
  return [
    ...chapters.flatMap(eventsIn),
    ...vacant.map(([name, { lost }]) => say('storyVacant', { name, count: lost.length })),
  ]
}
