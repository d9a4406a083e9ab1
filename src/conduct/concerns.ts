// What an operator should be asked about before their assembly goes along with it. These are advice, not validity.
// See "When consent is asked" in protocol/conduct.md.
import { canonical } from '../crypto/hash.js'
import { allGuarantees, type CharterEntry, entryOf, nameIn } from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import type { RecordSet } from '../records/record-set.js'
import { attemptsOf } from '../round/checks.js'
import type { RoundState } from '../round/state.js'
import { meetsGuarantees } from '../selection/methods/guarantees.js'
import type { Actor } from './actor.js'
import { addDays } from './convene.js'
import { hasOverridden, type Standing } from './standing.js'
import { usualKeepers } from './usual-keepers.js'

export interface Concern {
  code:
    | 'cuts-term'
    | 'replaces-attempt'
    | 'weaker-guarantees'
    | 'roster-grown'
    | 'leaves-out'
    | 'graph-differs'
    | 'unusual-keepers'
    | 'short-term'
    | 'changes-term'
    | 'rotates'
    | 'overridden'
  message: string
}

/** A term that is over at once would let the next charter redraw everyone without a question. */
const shortestUsualTermDays = 28

/** How many people an assembly entered in the round that seated it. */
export function enteredBefore(records: RecordSet, sitting: string | null | undefined, key: string): number | undefined {
  const charter = sitting ? records.get(sitting, 'charter') : undefined
  return charter && records.inRound(charter, 'enrolment', key)[0]?.tickets.length
}

function growth(records: RecordSet, charter: Charter, key: string, size: number): Concern[] {
  const before = enteredBefore(records, entryOf(charter, key)?.sitting, key)
  if (before === undefined || size <= before * 1.5) return []
  return [
    { code: 'roster-grown', message: `The roster of ${nameIn(charter, key)} has grown from ${before} to ${size}.` },
  ]
}

/** Whether `charter` only crossed in the post with `attempt`: its convener had not heard of it, so it cannot finish. */
function crossed(records: RecordSet, attempt: RoundState, charter: Charter): boolean {
  return (
    attempt.charter.number === charter.number &&
    entryOf(attempt.charter, charter.author) !== undefined &&
    !records.hasSigned(attempt.charter, 'enrolment', charter.author)
  )
}

/** Whether every attempt that we are in merely crossed with this charter. The bound stops an endless chase. */
function onlyCrossed(records: RecordSet, attempts: RoundState[], charter: Charter): boolean {
  return attempts.length < limits.maxKeepers && attempts.every((attempt) => crossed(records, attempt, charter))
}

function termsOf({ purpose, assemblies, keepers, leftOut, term, allow }: Charter): string {
  const days = Date.parse(term.until) - Date.parse(term.from)
  return canonical({ purpose, assemblies, keepers, leftOut, allow, days: String(days) })
}

/** Consent to a charter covers an identical one that crossed with it, so two charters at once need no second asking. */
export function inheritsConsent({ ledger }: Actor, { attempts }: Standing, charter: Charter): boolean {
  const last = attempts.at(-1)
  const sameNumber = attempts.filter((attempt) => attempt.charter.number === charter.number)
  return (
    last !== undefined &&
    sameNumber.includes(last) &&
    onlyCrossed(ledger.records, sameNumber, charter) &&
    !ledger.records.hasSigned(last.charter, 'ending', ledger.self) &&
    termsOf(last.charter) === termsOf(charter)
  )
}

/** The assemblies that the charter describes differently from their own profiles, or fails to mention. */
function misdescribed({ ledger: { graph } }: Actor, charter: Charter): string[] {
  const absent = new Set(charter.leftOut.map(({ key }) => key))
  const omitted = [...graph.values()].filter(({ key }) => !absent.has(key) && !entryOf(charter, key))
  const altered = charter.assemblies.filter(({ key, name, seats, children }) => {
    const known = graph.get(key)
    const linked = known?.children.filter((child) => entryOf(charter, child))
    return known?.name !== name || known.profile.seats !== seats || linked?.join() !== children.join()
  })
  return [...omitted, ...altered].map(({ name }) => name)
}

function raised(...candidates: [condition: boolean, code: Concern['code'], message: string][]): Concern[] {
  return candidates.flatMap(([condition, code, message]) => (condition ? { code, message } : []))
}

function drawConcerns({ today }: Actor, { sitting }: Standing, { term, allow }: Charter): Concern[] {
  const until = sitting?.charter.term.until ?? today
  return raised(
    [today < until, 'cuts-term', `It redraws an assembly whose term runs until ${until}.`],
    [!meetsGuarantees(allow, allGuarantees), 'weaker-guarantees', 'It allows weaker guarantees than usual.'],
    [term.until < addDays(today, shortestUsualTermDays), 'short-term', `Its term ends as soon as ${term.until}.`],
  )
}

function fillConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { rotate, seats, children } = entryOf(charter, ledger.self) as CharterEntry
  const until = sitting?.charter.term.until ?? charter.term.until
  return raised(
    [rotate > 0, 'rotates', `It renews ${rotate} of our ${seats} seats, the longest-serving first.`],
    [
      until !== charter.term.until,
      'changes-term',
      `It moves the end of our term from ${until} to ${charter.term.until}.`,
    ],
    [
      !sitting && children.length > 0,
      'weaker-guarantees',
      "It draws us from our children's sitting members. If they overlap, chances are only about equal.",
    ],
  )
}

/** A fill keeps a parent's member only if they sit in a child that takes part, or are on the parent's own roster. */
function absenceMessage({ ledger: { graph } }: Actor, charter: Charter): string {
  const namesOf = (list: { name: string }[]): string => list.map(({ name }) => name).join(', ')
  const isSeated = (key: string): boolean => Boolean(entryOf(charter, key)?.sitting)
  const children = charter.leftOut.filter(({ key }) => graph.get(key)?.parents.some(isSeated))
  const absence = `It leaves out ${namesOf(charter.leftOut)}.`
  if (charter.purpose !== 'fill' || children.length === 0) return absence
  return `${absence} People who sit in a parent only through ${namesOf(children)} lose their seats there.`
}

export function charterConcerns(actor: Actor, standing: Standing, charter: Charter): Concern[] {
  const { ledger, roster } = actor
  const differing = misdescribed(actor, charter)
  return [
    ...(charter.purpose === 'draw' ? drawConcerns : fillConcerns)(actor, standing, charter),
    ...raised(
      [!onlyCrossed(ledger.records, standing.attempts, charter), 'replaces-attempt', 'It replaces an earlier attempt.'],
      [charter.leftOut.length > 0, 'leaves-out', absenceMessage(actor, charter)],
      [differing.length > 0, 'graph-differs', `It does not match what we know of ${differing.join(', ')}.`],
      [
        charter.keepers.join() !== usualKeepers(ledger.records, charter).join(),
        'unusual-keepers',
        'Its convener picked the keepers, instead of following the usual rule.',
      ],
    ),
    ...charter.assemblies.flatMap(({ key, members }) =>
      growth(ledger.records, charter, key, key === ledger.self ? roster.identifiers.length : members),
    ),
  ]
}

/** An override frees its author alone. Going on would let that one keeper decide it for us. */
function overrides({ ledger: { records, self } }: Actor, round: RoundState): Concern[] {
  const { charter } = round
  const overriders = round.enrolments
    .flatMap((enrolment) => attemptsOf(records, enrolment))
    .filter(({ charter: earlier, ending }) => ending.how === 'overridden' && earlier.keepers.includes(ending.author))
    .filter(
      (earlier) => records.hasSigned(earlier.charter, 'lock', self) && !hasOverridden(records, earlier.charter, self),
    )
    .map(({ ending }) => nameIn(charter, ending.author))
  return [...new Set(overriders)].map((name) => ({
    code: 'overridden',
    message: `${name} gave up by hand an attempt that we had locked, and may have seen its result.`,
  }))
}

/** What the charter did not announce shows only in the enrolments, so a keeper asks again before it locks. */
export function lockConcerns(actor: Actor, round: RoundState): Concern[] {
  const { ledger } = actor
  const { charter, enrolments } = round
  const grown = enrolments
    .filter(
      ({ author, tickets }) => author !== ledger.self && tickets.length > (entryOf(charter, author)?.members ?? 0),
    )
    .flatMap(({ author, tickets }) => growth(ledger.records, charter, author, tickets.length))
  return [...grown, ...overrides(actor, round)]
}
