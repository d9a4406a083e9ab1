// What a valid transcript still gives its reader to weigh. See "Doubts" in protocol/transcript.md.
import { counted, listed } from '../phrases.js'
import { emptyKeepers, entryOf, listingOf, nameIn, peopledIn, rollOf } from '../records/charter.js'
import { reach } from '../records/graph.js'
import { type Charter, stages } from '../records/kinds.js'
import { byRank } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { isCutShort } from '../round/chain.js'
import { claimsOn, overlapJump, overlapOf } from '../round/overlap.js'
import type { Proof } from '../round/proofs.js'
import { placeIn } from '../selection/term/lookup.js'
import type { Doubt } from './report.js'
import { absence, keeperChange, termEvent } from './story.js'
import { type Attempt, type Chapter, keeperNames, vacanciesBy } from './term.js'

type Maybe = [code: string, text: string | false | undefined]

function raised(candidates: Maybe[]): Doubt[] {
  return candidates.flatMap(([code, text]) => (text ? { code, text } : []))
}

function aboutKeepers(chapter: Chapter): Maybe[] {
  const { charter } = chapter.state
  const empty = emptyKeepers(charter, (key) => chapter.sitting.rosters.get(key)?.length ?? 0)
  return [
    [
      'one-keeper',
      charter.keepers.length === 1 &&
        `${keeperNames(charter)} alone kept the seed of round ${charter.number}, and so could have tried draws in private until it liked one.`,
    ],
    [
      'keepers-empty',
      empty.length > 0 &&
        `${empty.length} of the ${charter.keepers.length} keepers of round ${charter.number} add no people: ` +
          `${listed(empty.map((key) => nameIn(charter, key)))}. Anyone can make such assemblies. Ask who runs them.`,
    ],
    ['keepers-changed', keeperChange(chapter)],
  ]
}

function aboutAttempt({ number, charter, endings, overriddenBy, reached }: Attempt): Maybe[] {
  const unproven = endings
    .filter(({ how, by }) => how === 'replaced' && !by)
    .map(({ author }) => nameIn(charter, author))
  const hadLocks = endings.some(({ locked }) => locked) || stages.indexOf(reached) > stages.indexOf('locking')
  return [
    [
      'overridden',
      overriddenBy.length > 0 &&
        `OVERRIDDEN: ${listed(overriddenBy)} gave up attempt ${number} by hand, outside the rules. Someone may have ` +
          'seen its result first. Ask them why.',
    ],
    [
      'attempt-left',
      unproven.length > 0 &&
        `${listed(unproven)} left attempt ${number} as replaced by another round, and the file does not show one. ` +
          'That may hide a walk-out from a result that was already known.',
    ],
    [
      'attempt-locked',
      hadLocks &&
        `Attempt ${number} was given up after keepers had locked it. A majority of them, together, could have seen its result.`,
    ],
  ]
}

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
        `Round ${number} is a fill, yet it drew the seats of ${listed(redrawn)} again. That is a second roll.`,
    ],
    ...followed.map(
      (earlier): Maybe => [
        'term-cut',
        isCutShort(earlier, charter) && `${termEvent(earlier, charter)} That is a second roll.`,
      ],
    ),
    [
      'term-unknown',
      replaced.length > 0 &&
        `Round ${number} replaced the sitting members of ${listed(replaced.map(({ name }) => name))}. A file of version 1 ` +
          'does not show whether their term had ended. Ask for the transcript before it.',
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
    return ['overlap-jumped', before && overlapJump(charter, census, key, before)]
  })
  return [
    ...jumps,
    [
      'key-changed',
      carriers.length > 0 &&
        `Round ${charter.number} changed the round key. That the same people hold the new tickets is the word of ${listed(carriers)}; ` +
          'each member can check it with their receipt.',
    ],
  ]
}

/** Fewer people than this may well all belong to one other group. */
const leastCopied = 10

function copiesIn({ state: { charter }, sitting }: Chapter): Maybe[] {
  const { census } = sitting.handover.outcome.population
  const keys = new Map(rollOf(charter).map(({ key, name }) => [name, key]))
  return [...keys].flatMap(([name, key]) => {
    const { entered, claimed } = overlapOf(census, name)
    if (entered < leastCopied || claimed < 0.95 * entered) return []
    return claimsOn(census, name)
      .filter(([other, people]) => people >= 0.95 * entered && !areKin(charter, key, keys.get(other) as string))
      .slice(0, 3)
      .map(
        ([other, people]): Maybe => [
          'roster-copied',
          `${other} also entered ${people} of the ${entered} people of ${name}. Tickets can be copied, so ask whether they are really its members.`,
        ],
      )
  })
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
        `Those whom ${nameIn(charter, author)} said had left in round ${charter.number} were thereby barred from ` +
          `${listed(others.map((other) => nameIn(charter, other.author)))} too, which narrows who could be drawn there.`,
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
        !!unanswered &&
          `${nameIn(charter, author)} gave up a replacement that it had asked for, before round ${charter.number}. It may have seen who would be drawn.`,
      ],
    ),
    ...turnover.map(
      ({ name, joined, roster: { before, dropped } }): Maybe => [
        'many-withdrawn',
        joined > 0 &&
          isMany(dropped, before) &&
          `${name} took ${dropped} of its ${before} people off its roster for round ${charter.number}, which raised the chances of the rest.`,
      ],
    ),
    ...[...withdrawn].map(([key, count]): Maybe => {
      const entered = sitting.rosters.get(key)?.length ?? 0
      return [
        'many-withdrawn',
        isMany(count, entered) &&
          `${nameIn(charter, key)} kept ${count} of its ${entered} people out of its replacements, which raises the chances of the rest.`,
      ]
    }),
  ]
}

/** Nothing can stop an assembly from vacating seats until a friend is drawn. */
function manyVacancies(chapters: Chapter[]): Maybe[] {
  return rollOf((chapters.at(-1) as Chapter).state.charter).map(({ key, name, seats }): Maybe => {
    const { vacancies } = vacanciesBy(chapters, key)
    return [
      'many-vacancies',
      vacancies > Math.max(2, seats / 2) &&
        `${name} has declared ${counted(vacancies, 'vacancy', 'vacancies')} for its ${counted(seats, 'seat')}. Ask those who left whether they chose to.`,
    ]
  })
}

export function doubtsAbout(chapters: Chapter[], cheats: (Proof & { name: string })[], strangers: number): Doubt[] {
  const chain = chapters.map(({ state }) => state.charter)
  const doubts = raised([
    ...cheats.map(({ name, charge }): Maybe => ['cheating', `PROOF OF CHEATING: ${name} ${charge}.`]),
    ...chapters.flatMap((chapter) => [
      ...chapter.attempts.flatMap(aboutAttempt),
      ...aboutKeepers(chapter),
      ...aboutSeats(chapter, chain),
      ...aboutRosters(chapter),
      ...copiesIn(chapter),
      ...vacanciesElsewhere(chapter),
      ...aboutRequests(chapter),
    ]),
    ...manyVacancies(chapters),
    [
      'proof-stranger',
      strangers > 0 &&
        'The file holds records by a key that took no part. Anyone could have added them, and they say nothing about this draw.',
    ],
  ])
  return [...new Map(doubts.map((doubt) => [doubt.text, doubt])).values()]
}

const alsoWarned = ['overridden', 'cheating', 'left-out', 'key-changed']

/** The list of the first release, for programs that read it. */
export function warningsAbout(chapters: Chapter[], doubts: Doubt[]): string[] {
  const locked = chapters
    .flatMap(({ attempts }) => attempts)
    .filter(({ reached }) => stages.indexOf(reached) >= stages.indexOf('locking'))
  const redraws = chapters.flatMap(({ state: { charter } }) => {
    const rounds = new Set(peopledIn(charter).flatMap(({ sitting }) => sitting?.slice(0, 12) ?? []))
    return charter.purpose === 'draw' && rounds.size > 0
      ? `Round ${charter.number} drew afresh assemblies that were seated by round ${listed([...rounds])}.`
      : []
  })
  return [
    ...alsoWarned.flatMap((wanted) => doubts.filter(({ code }) => code === wanted).map(({ text }) => text)),
    ...(locked.length > 0
      ? [`${counted(locked.length, 'earlier attempt')} ended after keepers could have begun to lock.`]
      : []),
    ...redraws,
  ]
}
