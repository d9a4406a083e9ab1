// What the audit of any version says of one round: its attempts, its keepers, its absences and its overlaps.

import { listOf, type Message, say, sentences, type Text, verbatim } from '../../messages/message.js'
import { emptyKeepers, nameIn } from '../records/charter.js'
import { append } from '../records/collections.js'
import { reach } from '../records/graph.js'
import { type Charter, type Ending, isOld, type Signed, stages } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { trustIn } from '../round/caveats.js'
import { followedBy, isCutShort } from '../round/chain.js'
import { attemptsIn } from '../round/checks.js'
import { claimsOn, overlapOf } from '../round/overlap.js'
import type { RoundState } from '../round/state.js'
import type { Census } from '../selection/census/check-census.js'
import { type AuditedAttempt, type Doubt, doubt } from './report.js'

/** A doubt's code, and its text if it applies. */
export type Maybe = [code: Doubt['code'], text: Text | false | undefined]

export type Doubts = Generator<Maybe>

/** Those that apply, each once. */
export function raised(candidates: Iterable<Maybe>): Doubt[] {
  const doubts = [...candidates].flatMap(([code, text]) => (text ? doubt(code, text) : []))
  return [...new Map(doubts.map((each) => [each.text, each])).values()]
}

export function present(items: (Text | false | undefined)[]): Message[] {
  return items.flatMap((item) => (item ? (typeof item === 'string' ? verbatim(item) : item) : []))
}

/** A drawn round's own records and those that it cites, in an order in which they could have been signed. */
export function recordsOfRound(records: RecordSet, round: RoundState): Signed[] {
  const { charter, enrolments, proposal, locks, secrets } = round
  return [
    ...followedBy(records, charter),
    ...attemptsIn(records, enrolments).flatMap((each) => [each.charter, each.ending]),
    ...enrolments.flatMap(({ unanswered }) => records.get(unanswered ?? '', 'request') ?? []),
    charter,
    ...enrolments,
    ...(proposal ? [proposal.record] : []),
    ...locks,
    ...secrets.flatMap(({ evidence }): Signed[] => evidence),
  ]
}

/** Who keeps the seed, and which assemblies run in another's program. */
export function keepersSaid(charter: Charter): Message[] {
  const hosted = (charter.hosts ?? []).map(({ key, host }) =>
    say('storyHosted', { name: nameIn(charter, key), host: nameIn(charter, host) }),
  )
  return [trustIn(charter), ...hosted]
}

/** If a round's keepers are not those of a round before it. */
export function keeperChange(charter: Charter, earlier: Charter[]): Message | undefined {
  const other = earlier.findLast(({ keepers }) => keepers.join() !== charter.keepers.join())
  if (!other) return undefined
  const [before, after] = [other, charter].map((each) => listOf(keeperNames(each), 15))
  return say('storyKeepersChanged', { number: charter.number, before, after })
}

/** `membersOf` gives the size of an assembly's own roster. */
export function* aboutKeepers(charter: Charter, earlier: Charter[], membersOf: (key: string) => number): Doubts {
  const { number, keepers } = charter
  if (keepers.length === 1) yield ['one-keeper', say('doubtOneKeeper', { name: keeperNames(charter)[0], number })]
  const empty = emptyKeepers(charter, membersOf).map((key) => nameIn(charter, key))
  const counts = { count: empty.length, all: keepers.length, number }
  if (empty.length > 0) yield ['keepers-empty', say('doubtKeepersEmpty', { ...counts, names: listOf(empty) })]
  yield ['keepers-changed', keeperChange(charter, earlier)]
}

/** Fewer people than this may well all belong to one other group. */
const leastCopied = 10

/** The rosters that an assembly on another branch has entered nearly whole. */
export function copiesIn(census: Census): Maybe[] {
  const children = new Map(census.assemblies.map(({ id, children }) => [id, children]))
  const isBelow = (lower: string, higher: string): boolean => reach(higher, (name) => children.get(name)).has(lower)
  return census.assemblies.flatMap(({ id: name }) => {
    const { entered, claimed } = overlapOf(census, name)
    if (entered < leastCopied || claimed < 0.95 * entered) return []
    return claimsOn(census, name)
      .filter(([other, people]) => people >= 0.95 * entered && !isBelow(name, other) && !isBelow(other, name))
      .slice(0, 3)
      .map(([other, count]): Maybe => ['roster-copied', say('doubtRosterCopied', { other, count, all: entered, name })])
  })
}

export interface Attempt extends AuditedAttempt {
  charter: Charter
  endings: Ending[]
}

/** An attempt got as far as the furthest that any assembly saw it get. */
function describeAttempt(charter: Charter, endings: Ending[]): Attempt {
  const [furthest] = endings.toSorted(
    (first, second) =>
      stages.indexOf(second.reached) - stages.indexOf(first.reached) || first.awaited.length - second.awaited.length,
  )
  return {
    charter,
    endings,
    round: idOf(charter),
    number: charter.number,
    convener: nameIn(charter, charter.author),
    reached: furthest.reached,
    awaited: furthest.awaited.map((key) => nameIn(charter, key)),
    overriddenBy: endings.filter(({ how }) => how === 'overridden').map(({ author }) => nameIn(charter, author)),
    reason: endings.find(({ reason }) => reason)?.reason?.message ?? null,
  }
}

export function attemptsBefore(records: RecordSet, { enrolments }: RoundState): Attempt[] {
  const endings = new Map<Charter, Ending[]>()
  for (const { charter, ending } of attemptsIn(records, enrolments)) append(endings, charter, ending)
  return [...endings]
    .sort(([first], [second]) => byRank(first, second))
    .map(([charter, each]) => describeAttempt(charter, each))
}

function keeperNames(charter: Charter): string[] {
  return charter.keepers.map((key) => nameIn(charter, key)).sort()
}

export function aboutAttempt({ number, charter, endings, overriddenBy, reached }: Attempt): Maybe[] {
  const unproven = endings
    .filter(({ how, by }) => how === 'replaced' && !by)
    .map(({ author }) => nameIn(charter, author))
  const hadLocks = endings.some(({ locked }) => locked) || stages.indexOf(reached) > stages.indexOf('locking')
  return [
    ['overridden', overriddenBy.length > 0 && say('doubtOverridden', { names: listOf(overriddenBy), number })],
    ['attempt-left', unproven.length > 0 && say('doubtAttemptLeft', { names: listOf(unproven), number })],
    ['attempt-locked', hadLocks && say('doubtAttemptLocked', { number })],
  ]
}

export function attemptEvent(attempt: Attempt): Message {
  const { number, round, convener, reached: stage, overriddenBy, reason, endings } = attempt
  const unforced = endings.every(({ how }) => how === 'replaced') ? 'replaced' : 'abandoned'
  const ended = overriddenBy.length > 0 ? 'overridden' : unforced
  const awaited = attempt.awaited.length > 0 ? listOf(attempt.awaited) : undefined
  return sentences(
    say('storyAttempt', { number, id: round.slice(0, 12), convener, ended, stage, awaited }),
    reason ? verbatim(reason) : undefined,
  )
}

export function termEvent(earlier: Charter, draw: Charter): Message {
  return sentences(
    say('storyEarlierTerm', { number: earlier.number, ...earlier.term }),
    isCutShort(earlier, draw) ? say('storyTermCut', { day: draw.term.from }) : say('storyTermEnded'),
  )
}

/** Both are YYYY-MM-DD. */
export function daysBetween(first: string, second: string): number {
  return (Date.parse(second) - Date.parse(first)) / 86_400_000
}

/** A fill of version 1 or 2 could end the term early, and the next draw's file holds no round before that fill. */
export function aboutOldFill(earlier: Charter, draw: Charter): Maybe {
  const { purpose, term } = earlier
  const isBrief = isOld(earlier) && purpose === 'fill' && daysBetween(term.from, term.until) < 7
  const isUnknown = isBrief && !isCutShort(earlier, draw)
  return ['term-unknown', isUnknown && say('doubtBriefFill', { number: draw.number, ...term })]
}

export function absence({ number, leftOut, absent = [] }: Charter): Message | undefined {
  if (leftOut.length === 0) return undefined
  return sentences(
    say('storyLeftOut', { number, names: listOf(leftOut.map(({ name }) => name)) }),
    absent.length > 0 && say('storyKeptSeats', { names: listOf(absent.map(({ name }) => name)), count: absent.length }),
  )
}
