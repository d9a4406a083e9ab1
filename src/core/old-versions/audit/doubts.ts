// What a valid transcript still gives its reader to weigh. See "Doubts" in protocol/annex/version-1.md.

import { listOf, say, sentences } from '../../../messages/message.js'
import { entryOf, listingOf, nameIn, peopledIn } from '../../records/charter.js'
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
  type Maybe,
  raised,
  termEvent,
} from '../../report/rounds.js'
import { isCutShort } from '../../round/chain.js'
import { overlapJump } from '../../round/overlap.js'
import { placeIn } from '../../selection/census/lookup.js'
import type { SeatsNow } from '../round/seats-now.js'
import { type Chapter, keptBefore } from './chapters.js'
import { signsOfSteering } from './steering.js'

function aboutSeats({ state: { charter }, followed, turnover }: Chapter, chain: Charter[]): Maybe[] {
  const { number, purpose } = charter
  const assemblies = peopledIn(charter)
  const isPassedOver = ({ key, sitting }: Charter['assemblies'][number]): boolean => {
    const last = chain.findLast((each) => byRank(each, charter) < 0 && entryOf(each, key))
    return purpose === 'fill' && last !== undefined && idOf(last) !== sitting
  }
  const emptied = turnover.filter(({ sat, rotated, stayed }) => stayed === 0 && sat > 1 && rotated > 0)
  const redrawn = [...new Set([...assemblies.filter(isPassedOver), ...emptied].map(({ name }) => name))]
  const replaced = charter.version === 1 && purpose === 'draw' ? assemblies.filter(({ sitting }) => sitting) : []
  return [
    ['left-out', absence(charter)],
    [
      'seats-redrawn',
      redrawn.length > 0 &&
        sentences(say('doubtSeatsRedrawn', { number, names: listOf(redrawn) }), say('doubtSecondRoll')),
    ],
    ...followed.map(
      (earlier): Maybe => [
        'term-cut',
        isCutShort(earlier, charter) && sentences(termEvent(earlier, charter), say('doubtSecondRoll')),
      ],
    ),
    ...followed.map((earlier) => aboutOldFill(earlier, charter)),
    [
      'term-unknown',
      replaced.length > 0 && say('doubtTermUnknown', { number, names: listOf(replaced.map(({ name }) => name)) }),
    ],
  ]
}

function areKin(charter: Charter, first: string, second: string): boolean {
  const below = (key: string): Set<string> => reach(key, (each) => listingOf(charter, each)?.children)
  return below(first).has(second) || below(second).has(first)
}

function aboutRosters({ state: { charter, enrolments }, sitting, builtOn }: Chapter): Maybe[] {
  const { census } = sitting.handover.outcome.population
  const carriers = enrolments.filter(({ carried }) => carried?.length).map(({ author }) => nameIn(charter, author))
  const jumps = peopledIn(charter).map(({ key, sitting: id }): Maybe => {
    const before = builtOn.find((each) => idOf(each.charter) === id)
    return [
      'overlap-jumped',
      before &&
        overlapJump(census, nameIn(charter, key), {
          census: before.handover.outcome.population.census,
          name: nameIn(before.charter, key),
        }),
    ]
  })
  return [
    ...jumps,
    ['key-changed', carriers.length > 0 && say('doubtKeyChanged', { number: charter.number, names: listOf(carriers) })],
  ]
}

/** In version 1, whoever leaves one assembly can be given a seat in no other. */
function vacanciesElsewhere({ state: { charter, enrolments }, sitting }: Chapter): Maybe[] {
  return (charter.version === 1 ? enrolments : []).map(({ author }): Maybe => {
    const leaving = sitting.handover.outcome.basis?.earlier.get(nameIn(charter, author))?.leaving ?? []
    const others = enrolments.filter(
      (other) =>
        leaving.some((ticket) => placeIn(other.tickets, ticket) !== -1) && !areKin(charter, author, other.author),
    )
    return [
      'vacancy-elsewhere',
      others.length > 0 &&
        say('doubtVacancyElsewhere', {
          name: nameIn(charter, author),
          number: charter.number,
          others: listOf(others.map((other) => nameIn(charter, other.author))),
        }),
    ]
  })
}

function isMany(withdrawn: number, entered: number): boolean {
  return withdrawn > Math.max(1, entered / 10)
}

function aboutRequests({ state: { charter, enrolments }, sitting, requests, turnover }: Chapter): Maybe[] {
  const withdrawn = new Map<string, number>()
  for (const { request, replacement } of requests) {
    withdrawn.set(request.author, Math.max(withdrawn.get(request.author) ?? 0, replacement?.withdrawn.size ?? 0))
  }
  return [
    ...enrolments.map(
      ({ author, unanswered }): Maybe => [
        'request-dropped',
        !!unanswered && say('doubtRequestDropped', { name: nameIn(charter, author), number: charter.number }),
      ],
    ),
    ...turnover.map(
      ({ name, joined, roster: { before, dropped } }): Maybe => [
        'many-withdrawn',
        joined > 0 &&
          isMany(dropped, before) &&
          say('doubtManyDropped', { name, count: dropped, all: before, number: charter.number }),
      ],
    ),
    ...[...withdrawn].map(([key, count]): Maybe => {
      const entered = sitting.rosters.get(key)?.length ?? 0
      return [
        'many-withdrawn',
        isMany(count, entered) && say('doubtManyWithdrawn', { name: nameIn(charter, key), count, all: entered }),
      ]
    }),
  ]
}

export function doubtsAbout(chapters: Chapter[], now: SeatsNow): Doubt[] {
  const chain = chapters.map(({ state }) => state.charter)
  return raised([
    ...chapters.flatMap((chapter) => [
      ...chapter.attempts.flatMap(aboutAttempt),
      ...aboutKeepers(
        chapter.state.charter,
        keptBefore(chapter),
        (key) => chapter.sitting.rosters.get(key)?.length ?? 0,
      ),
      ...aboutSeats(chapter, chain),
      ...aboutRosters(chapter),
      ...copiesIn(chapter.sitting.handover.outcome.population.census),
      ...vacanciesElsewhere(chapter),
      ...aboutRequests(chapter),
    ]),
    ...signsOfSteering(chapters, now),
  ])
}
