// The replacements that follow a drawn round, as a function of its records alone. See protocol/annex/replacement.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { AssemblyError, ensure } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import { hashValue } from '../../crypto/hash.js'
import { type CharterEntry, graphOf, majorityOf, nameIn, rollOf } from '../../records/charter.js'
import { append } from '../../records/collections.js'
import { isAscending } from '../../records/fields.js'
import type { Answer, Request } from '../../records/kinds.js'
import { limits } from '../../records/limits.js'
import { perSize, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type Fault, once, passing } from '../../round/verdicts.js'
import { placeIn } from '../../selection/arithmetic/lists.js'
import { childrenFirst } from '../../selection/census/analyse.js'
import { drawReplacements, type Situation, type Vacancies, vacanciesOf } from '../filling/filling.js'
import { areAnswers, type CoinAnswer, coinFrom, type TermKey } from './coin.js'
import { type Outcome, reseat } from './outcome.js'
import { seatsTaken } from './renaming.js'
import { type Holding, holdingAfter, type Renaming, type Replacement, type Sitting, turnOf } from './sitting.js'

/** A valid request, and the valid answers to it: a majority's, or else all that there are. */
export interface Asked {
  request: Request
  answers: Answer[]
  replacement?: Replacement
}

interface Line {
  /** The replacement that stands: the one with the highest number, and then the least id. */
  last?: Replacement
  /** A request that follows it, and still lacks answers. */
  awaited?: Asked
}

interface Replacements {
  /** By the assembly's key. One that has made no request is absent. */
  lines: Map<string, Line>
  /** By the request's id. */
  asked: Map<string, Asked>
  faults: Fault[]
}

/** What a valid request finds. */
type Prepared = Situation & Holding & Vacancies & { previous?: Replacement }

/** Who sits in one of an assembly's children, after the replacements there that the assembly has built on. */
function childSeats({ charter, seating, absentees }: Sitting, entry: CharterEntry, builtOn: Holding['builtOn']) {
  const keys = new Map(entry.children.map((key) => [nameIn(charter, key), key]))
  return (child: string): readonly string[] => {
    const key = keys.get(child) as string
    const [latest, absentee] = [builtOn.get(key), absentees.get(key)]
    if (!latest || latest.seed === absentee?.replacement?.seed) return seating.seatedIn(child).seated
    return latest.seats.flatMap(({ person }) => absentee?.now(person) ?? person)
  }
}

const preparedOnce = once<Prepared>()
const answerOnce = once<void>()
const replacementOnce = once<Replacement>()

function checkRequest(
  records: RecordSet,
  sitting: Sitting,
  entry: CharterEntry,
  request: Request,
  known: Replacements,
): Prepared {
  const must = (condition: unknown, fault: Message): void =>
    ensure(condition, 'request-invalid', say('requestFault', { fault }))
  const cited = (id: string): Replacement => {
    const author = records.get(id, 'request')?.author ?? ''
    const absentee = sitting.absentees.get(author)
    const replacement = (absentee ? replacementsIn(records, absentee.sitting) : known).asked.get(id)?.replacement
    ensure(replacement, 'record-missing', say('earlierReplacementMissing'))
    return replacement
  }
  const previous = request.previous === null ? undefined : cited(request.previous)
  const children = request.children.map(cited)
  return preparedOnce(request, sitting.seating.id, () => {
    const { number, vacated, withdrawn } = request
    const before = previous ?? holdingAfter(sitting, entry.key)
    const isInTurn =
      (previous?.request.author ?? entry.key) === entry.key && number === (previous?.request.number ?? 0) + 1
    must(isInTurn, say('requestOutOfTurn'))
    ensure(number <= limits.maxRequests, 'limit-exceeded', say('tooManyReplacements'))
    must([vacated, withdrawn, request.children].every(isAscending), say('requestUnordered'))
    const seated = new Set(before.seats.map(({ person }) => person))
    const holdsSeat = (ticket: string): boolean => seated.has(ticket)
    must(vacated.every(holdsSeat), say('requestVacatesNothing'))
    const roster = sitting.rosters.get(entry.key) as readonly string[]
    must(!withdrawn.some((ticket) => placeIn(roster, ticket) === -1), say('requestWithdrawsStranger'))
    const isNews = ({ request: { author, number } }: Replacement): boolean =>
      entry.children.includes(author) && number > (before.builtOn.get(author)?.request.number ?? 0)
    const byChild = new Map(children.map((each) => [each.request.author, each]))
    must(children.every(isNews) && byChild.size === children.length, say('requestBadChildren'))

    const builtOn = new Map([...before.builtOn, ...byChild])
    const situation = {
      name: entry.name,
      seats: before.seats,
      seatedIn: childSeats(sitting, entry, builtOn),
      barred: new Set([...before.barred, ...vacated]),
      withdrawn: withdrawn.length === 0 ? before.withdrawn : new Set([...before.withdrawn, ...withdrawn]),
    }
    const vacancies = vacanciesOf(sitting.seating.outcome.population, situation)
    must(vacancies.staying.length < sitting.seating.seatedIn(entry.name).filled, say('requestLeavesNoVacancy'))
    return { ...situation, ...vacancies, builtOn, previous }
  })
}

function numbered({ charter }: Sitting, answers: Answer[]): CoinAnswer[] {
  return answers.map(({ author, share }) => ({ keeper: charter.keepers.indexOf(author), share }))
}

const tried = new WeakSet<Answer>()

/** `offered` is in the keepers' order. */
function validAnswers(sitting: Sitting, request: Request, offered: Answer[], faults: Fault[]): Answer[] {
  const majority = majorityOf(sitting.charter)
  const hold = (answers: Answer[]): boolean =>
    areAnswers(sitting.termKey as TermKey, idOf(request), numbered(sitting, answers))
  // Nearly always the first few are all good, and checking the new ones among them together is quicker.
  const first = offered.slice(0, majority)
  const fresh = first.filter((answer) => !tried.has(answer) && tried.add(answer))
  const good = fresh.length > 1 && hold(fresh) ? fresh : []
  const check = (answer: Answer): void =>
    answerOnce(answer, sitting.seating.id, () =>
      ensure(good.includes(answer) || hold([answer]), 'answer-invalid', say('answerWrong')),
    )
  if (new Set(passing([], first, check).map(({ record }) => record.author)).size === majority) return first
  const valid = passing(faults, offered, check).map(({ record }) => record)
  return valid.filter(({ author }, index) => author !== valid[index - 1]?.author).slice(0, majority)
}

function complete(sitting: Sitting, request: Request, prepared: Prepared, answers: Answer[]): Replacement {
  // Any majority gives the same coin, so it does not matter which one was at hand first.
  return replacementOnce(request, sitting.seating.id, () => {
    const { barred, withdrawn, builtOn, previous, staying, lost } = prepared
    const coin = coinFrom(sitting.termKey as TermKey, numbered(sitting, answers))
    const seed = hashValue('replacement-seed', [idOf(request), coin])
    const drawn = drawReplacements(sitting.seating.outcome.population, prepared, prepared, hexToBytes(seed))
    const tenure = { since: sitting.charter.number, step: request.number }
    return {
      ...{ request, previous, seed, barred, withdrawn, builtOn },
      seats: [...staying, ...drawn.map((seat) => ({ ...seat, ...tenure, turn: turnOf(seed, seat.person) }))],
      left: lost.map(({ person }) => person).sort(),
      joined: drawn.map(({ person }) => person).sort(),
    }
  })
}

function evaluateReplacements(records: RecordSet, sitting: Sitting): Replacements {
  const { charter } = sitting
  const known: Replacements = { lines: new Map(), asked: new Map(), faults: [] }
  if (records.inRound(charter, 'request').length === 0) return known
  const offered = new Map<string, Answer[]>()
  for (const answer of charter.keepers.flatMap((key) => records.inRound(charter, 'answer', key)))
    append(offered, answer.request, answer)
  const entries = new Map(charter.assemblies.map((entry) => [entry.name, entry]))
  for (const entry of childrenFirst(graphOf(rollOf(charter))).flatMap(({ id }) => entries.get(id) ?? [])) {
    const requests = records.inRound(charter, 'request', entry.key).toSorted((one, other) => one.number - other.number)
    const line: Line = {}
    for (const request of requests) {
      const [valid] = passing(known.faults, [request], () => checkRequest(records, sitting, entry, request, known))
      if (!valid) continue
      const answers = validAnswers(sitting, request, offered.get(idOf(request)) ?? [], known.faults)
      const isAnswered = answers.length === majorityOf(charter)
      const replacement = isAnswered ? complete(sitting, request, valid.result, answers) : undefined
      const asked = { request, answers, replacement }
      known.asked.set(idOf(request), asked)
      if (request.number <= (line.last?.request.number ?? 0)) continue
      if (replacement) Object.assign(line, { last: replacement, awaited: undefined })
      else if (valid.result.previous?.seed === line.last?.seed) line.awaited ??= asked
    }
    if (requests.length > 0) known.lines.set(entry.key, line)
  }
  return known
}

export const replacementsIn: (records: RecordSet, sitting: Sitting) => Replacements = perSize(evaluateReplacements)

/** An absentee replaces under its `own` round, whose tickets `now` brings up to date. `taken` is the last that the fill saw. */
type OwnLine = Line & { own: Sitting; now: Renaming; taken?: Replacement }

export function lineOf(records: RecordSet, sitting: Sitting, key: string): OwnLine {
  const { sitting: own = sitting, replacement, now = (ticket: string) => [ticket] } = sitting.absentees.get(key) ?? {}
  return { own, now, taken: replacement, ...replacementsIn(records, own).lines.get(key) }
}

/** The replacement with this id, which must be one that `key` made under this round. */
export function replacementBy(records: RecordSet, sitting: Sitting, key: string, id: string): Replacement {
  const { asked, faults } = replacementsIn(records, sitting)
  const replacement = asked.get(id)?.replacement
  if (replacement?.request.author === key) return replacement
  const fault = faults.find(({ record }) => idOf(record) === id || (record.kind === 'answer' && record.request === id))
  throw new AssemblyError(
    replacement ? 'request-invalid' : (fault?.error.code ?? 'record-missing'),
    say('replacementInMissing', { name: nameIn(sitting.charter, key) }),
  )
}

/** A replacement and those before it, first to last. */
export function lineUpTo(last: Replacement | undefined): Replacement[] {
  const line: Replacement[] = []
  for (let each = last; each; each = each.previous) line.push(each)
  return line.reverse()
}

export interface SeatsNow {
  outcome: Outcome
  /** Only for the assemblies in which something has changed since the round, by name. */
  changed: ReadonlyMap<string, Vacancies>
  /** Everyone who has given up a seat in this term. */
  declined: ReadonlySet<string>
}

/** The seats that an assembly says are vacant, and that no answered request of its own covers yet. */
export function declaredBy(records: RecordSet, sitting: Sitting, key: string): string[] {
  const { own, last, awaited } = lineOf(records, sitting, key)
  const declared = records.inRound(own.charter, 'vacancy', key).map(({ ticket }) => ticket)
  const all = new Set([...declared, ...(awaited?.request.vacated ?? [])])
  return [...all].filter((each) => !last?.barred.has(each)).sort()
}

function evaluateSeats(records: RecordSet, sitting: Sitting): SeatsNow {
  const { charter, seating } = sitting
  const { outcome } = seating
  const keys = new Map(rollOf(charter).map(({ name, key }) => [name, key]))
  const changed = new Map<string, Vacancies>()
  const declined = new Set(seating.declined)
  const seatedIn = (name: string): string[] =>
    changed.get(name)?.staying.map(({ person }) => person) ?? seating.seatedIn(name).seated

  for (const { id: name, children } of childrenFirst(graphOf(rollOf(charter)))) {
    const key = keys.get(name) as string
    const { last, taken, now } = lineOf(records, sitting, key)
    const latest = (last?.request.number ?? 0) > (taken?.request.number ?? 0) ? last : undefined
    const declared = declaredBy(records, sitting, key).flatMap(now)
    if (!latest && declared.length === 0 && !children.some((child) => changed.has(child))) continue
    const seats = latest && seatsTaken(latest.seats, now)
    const situation = { name, seats: seats ?? seating.seatsIn(name), barred: new Set(declared), seatedIn }
    const vacancies = vacanciesOf(outcome.population, situation)
    changed.set(name, vacancies)
    for (const { person } of vacancies.lost) if (situation.barred.has(person)) declined.add(person)
    for (const person of [...(latest?.barred ?? [])].flatMap(now)) declined.add(person)
  }
  return { outcome: changed.size === 0 ? outcome : reseat(outcome, seatedIn), changed, declined }
}

export const seatsNow: (records: RecordSet, sitting: Sitting) => SeatsNow = perSize(evaluateSeats)
