// The parts of an audit that are particular to a round of version 1 or 2, and its story in plain sentences.

import { listOf, type Message, say } from '../../../messages/message.js'
import { isRotation, majorityOf, nameIn, peopledIn, rollOf } from '../../records/charter.js'
import { totalLength } from '../../records/collections.js'
import type { Charter } from '../../records/kinds.js'
import type { RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type Edition, type Summary, type TermFindings, told } from '../../report/report.js'
import { absence, attemptEvent, keeperChange, keepersSaid, present, termEvent } from '../../report/rounds.js'
import { chainOf } from '../../round/chain.js'
import { sum } from '../../selection/arithmetic/lists.js'
import { caveatsSaid } from '../round/outcome.js'
import { follow } from '../round/renaming.js'
import { type Asked, replacementsIn, type SeatsNow, seatsNow } from '../round/replacements.js'
import { drawnFrom, evaluate, type RoundState } from '../round/rules.js'
import {
  type Chapter,
  chaptersOf,
  keptBefore,
  pastOf,
  recordsBehind,
  roundsBehind,
  type Turnover,
  vacanciesBy,
} from './chapters.js'
import { doubtsAbout } from './doubts.js'
import { type Followed, findHolder } from './holder.js'

export const edition: Edition = {
  checkTerm(records, { charter }) {
    if (charter.version === 1) return undefined
    const rounds = roundsBehind(records, evaluate(records, charter))
    const all = rounds.map((round) => replacementsIn(records, drawnFrom(round)))
    // A request that was given up decides nothing, and its author must not be able to fail the audit with it.
    const givenUp = new Set(rounds.flatMap(({ enrolments }) => enrolments.map(({ unanswered }) => unanswered)))
    const count = all.flatMap(({ asked }) => [...asked.values()]).filter(({ replacement }) => replacement).length
    return {
      fault: all.flatMap(({ faults }) => faults).find(({ record }) => !givenUp.has(idOf(record))),
      passed: count === 0 ? say('noReplacements') : say('replacementsPass', { count }),
    }
  },

  /** Only in version 2 do the stated seats move with vacancies and replacements. */
  seats(records, round) {
    const sitting = drawnFrom(round as RoundState)
    return (round.charter.version === 1 ? sitting.seating.outcome : seatsNow(records, sitting).outcome).assemblies
  },

  rounds: (records, { charter }) => chainOf(records, charter).map((each) => evaluate(records, each)),
  recordsBehind: (records, round) => recordsBehind(records, round as RoundState),
  findings: (records, round) => findingsOf(records, chaptersOf(records, round as RoundState)),
}

function peopleIn({ sitting }: Chapter): number {
  return totalLength(sitting.seating.outcome.population.members)
}

function summaryOf(chapters: Chapter[], now: SeatsNow): Summary {
  const last = chapters.at(-1) as Chapter
  const { charter } = last.state
  const turnover = chapters.flatMap((chapter) => chapter.turnover)
  const replacements = chapters.flatMap(({ requests }) => requests).flatMap(({ replacement }) => replacement ?? [])
  // By key, since an assembly may have changed its name.
  const changes = rollOf(charter).map(({ key, name }) => {
    const fills = turnover.filter((each) => each.key === key)
    const own = replacements.filter(({ request }) => request.author === key)
    const vacant = now.changed.get(name)?.lost.length ?? 0
    const left = sum(fills, ({ sat, stayed }) => sat - stayed) + sum(own, (each) => each.left.length) + vacant
    return { name, left, joined: sum(fills, (each) => each.joined) + sum(own, (each) => each.joined.length) }
  })
  return {
    people: peopleIn(last),
    from: chapters[0].state.charter.term.from,
    until: charter.term.until,
    majority: majorityOf(charter),
    changes: changes.filter(({ left, joined }) => left + joined > 0),
  }
}

function accountOf(chapters: Chapter[], now: SeatsNow): Message[] {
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
    ...keepersSaid(charter),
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
  const [convener, assemblies] = [nameIn(charter, author), rollOf(charter).length]
  const fresh = purpose === 'fill' ? peopledIn(charter).filter(({ sitting }) => !sitting) : []
  return present([
    ...followed.map((earlier) => termEvent(earlier, charter)),
    ...attempts.map(attemptEvent),
    say('storyRound', { number, ...term, convener, what: purposeOf(charter), assemblies, count: peopleIn(chapter) }),
    absence(charter),
    keeperChange(charter, keptBefore(chapter)),
    builtOn.some((each) => each.charter.keyHash !== keyHash) && say('storyKeyChanged', { number }),
    fresh.length > 0 && say('storySeatedAsNew', { names: listOf(fresh.map(({ name }) => name)) }),
    ...turnover.flatMap(turnoverEvents),
    ...requests.map((asked) => requestEvent(charter, asked)),
  ])
}

function eventsOf(chapters: Chapter[], { changed }: SeatsNow): Message[] {
  const vacant = [...changed].filter(([, { lost }]) => lost.length > 0)
  return [
    ...chapters.flatMap(eventsIn),
    ...vacant.map(([name, { lost }]) => say('storyVacant', { name, count: lost.length })),
  ]
}

/** What a transcript shows, once it has passed. */
function findingsOf(records: RecordSet, chapters: Chapter[]): TermFindings {
  const { state, sitting } = chapters.at(-1) as Chapter
  const { charter } = state
  const now = seatsNow(records, sitting)
  const renamings = chapters.flatMap((each) => each.state.proposal?.basis?.renamings ?? [])
  const roll = rollOf(charter)
  const excluded = new Map(state.enrolments.map((each) => [each.author, each.excluded]))
  const assemblies = now.outcome.assemblies.map((assembly, position) => {
    const { key, children } = roll[position]
    return {
      ...assembly,
      ...vacanciesBy(chapters, key),
      key,
      children: children.map((child) => nameIn(charter, child)),
      entered: sitting.rosters.get(key)?.length ?? 0,
      excluded: excluded.get(key),
    }
  })
  const outcome = charter.version === 1 ? sitting.seating.outcome : now.outcome
  const toToday = (ticket: string): string[] => follow(renamings, ticket)
  const followed: Followed = { outcome, assemblies, follow: toToday, past: (each) => pastOf(chapters, toToday, each) }
  return {
    guarantees: outcome.plan.guarantees,
    doubts: doubtsAbout(chapters, now),
    warningsSaid: caveatsSaid(outcome),
    ...told(accountOf(chapters, now), eventsOf(chapters, now)),
    summary: summaryOf(chapters, now),
    assemblies,
    find(ticket) {
      const finding = findHolder(followed, ticket)
      return {
        ...finding,
        declined: now.declined.has(finding.ticket ?? ''),
        assemblies: finding.assemblies.map((each) => {
          const seats = now.changed.get(each.name)?.staying ?? sitting.seating.seatsIn(each.name)
          const replacement = seats.find(({ person }) => person === finding.ticket)?.step
          return replacement === undefined ? each : { ...each, replacement, isReplacement: true }
        }),
      }
    },
  }
}
