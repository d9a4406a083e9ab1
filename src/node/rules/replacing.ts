// Asking for a replacement, and answering for others'. See "Conduct" in protocol/replacement.md.

import { answerCoin, type TermKey } from '../../core/old-versions/round/coin.js'
import { type CharterEntry, entryOf, isWitnessIn, majorityOf, nameIn } from '../../core/records/charter.js'
import type { Answer, Request, Signed } from '../../core/records/kinds.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { type Asked, replacementsIn, situationOf } from '../../core/old-versions/round/replacements.js'
import { declaredBy } from '../../core/old-versions/round/seats-now.js'
import { holdingAfter, type Replacement, type Sitting } from '../../core/old-versions/round/sitting.js'
import { drawnFrom, evaluate, type RoundState } from '../../core/round/state.js'
import { lookUp, walkingThrough } from '../../core/selection/census/lookup.js'
import { drawReplacements } from '../../core/old-versions/filling/replace.js'
import { AssemblyError, ensure } from '../../errors.js'
import { listOf, say } from '../../messages/message.js'
import { type Actor, roundKeyOf, sortedTicketsOf } from './actor.js'
import { refusalsToLock } from './pledges.js'
import { termTooLarge } from './size.js'
import { isOutdrawn, type Standing, sittingIn } from './standing.js'
import { sharesOf } from './term-key.js'

/** An assembly's own request that still lacks answers. */
export function awaitedBy(records: RecordSet, sitting: RoundState | undefined, key: string): Asked | undefined {
  return sitting && replacementsIn(records, drawnFrom(sitting)).lines.get(key)?.awaited
}

/** The same, unless its operator has given up waiting for it. */
export function holdingUp(records: RecordSet, sitting: RoundState | undefined, key: string): Asked | undefined {
  const awaited = awaitedBy(records, sitting, key)
  const waivers = sitting ? records.inRound(sitting.charter, 'waiver', key) : []
  return awaited && !waivers.some(({ request }) => request === idOf(awaited.request)) ? awaited : undefined
}

export function describeAwaited(
  { charter }: Pick<RoundState, 'charter'>,
  { answers }: Asked,
): { awaited: string[]; needed: number } {
  const silent = charter.keepers.filter((key) => !answers.some(({ author }) => author === key))
  return { awaited: silent.map((key) => nameIn(charter, key)).sort(), needed: majorityOf(charter) - answers.length }
}

export function unansweredError(sitting: RoundState, asked: Asked): AssemblyError {
  const { awaited, needed } = describeAwaited(sitting, asked)
  return new AssemblyError('round-open', say('replacementAwaited', { needed, awaited: listOf(awaited) }))
}

/** A fill that passed over a request in silence would give its author a second roll, with nothing in the audit. */
export function hiddenRequest(
  records: RecordSet,
  { charter, enrolments, proposal }: RoundState,
): AssemblyError | undefined {
  const hider = enrolments.find(({ author, unanswered }) => {
    const sitting = charter.purpose === 'fill' ? sittingIn(records, charter, author) : undefined
    const { last, awaited = last } = (sitting && replacementsIn(records, sitting).lines.get(author)) ?? {}
    const named = [proposal?.basis?.replacements.get(author)?.request, records.get(unanswered ?? '', 'request')]
    return (awaited?.request.number ?? 0) > Math.max(...named.map((request) => request?.number ?? 0))
  })
  return (
    hider &&
    new AssemblyError('enrolment-invalid', say('enrolmentHidesRequest', { name: nameIn(charter, hider.author) }))
  )
}

/** A round that finished after a replacement would undo it, and whoever held the last lock could choose between them. */
function isEnrolled(records: RecordSet, { binding }: Standing): boolean {
  return binding.some(
    ({ charter, abandoned }) =>
      !abandoned || (records.inRound(charter, 'lock').length > 0 && refusalsToLock(records, charter).length === 0),
  )
}

/** The latest replacement of each child that we have yet to build on. */
function newsFrom(
  records: RecordSet,
  sitting: Sitting,
  children: string[],
  builtOn: Replacement['builtOn'],
): Replacement[] {
  return children.flatMap((child) => {
    const { last } = replacementsIn(records, sitting.absentees.get(child)?.sitting ?? sitting).lines.get(child) ?? {}
    return last && last.request.number > (builtOn.get(child)?.request.number ?? 0) ? last : []
  })
}

/** Our direct members who have been removed or excluded since the round, and hold no seat here. */
function withdrawnSince(actor: Actor, sitting: Sitting, name: string, isSpent: (ticket: string) => boolean): string[] {
  const { positions, directIn } = lookUp(sitting.handover.outcome.population)
  const entered = directIn(positions.get(name) as number)
  const roundKey = entered.length > 0 && roundKeyOf(actor, sitting.charter)
  if (!roundKey) return []
  const isPresent = walkingThrough(sortedTicketsOf(roundKey, actor.roster.identifiers))
  return entered.filter((ticket) => !isPresent(ticket) && !isSpent(ticket))
}

/** Our next request, if a seat is vacant. Unless the operator has asked, only if a child's replacement has made it so. */
function nextRequest(actor: Actor, round: RoundState, isAsked: boolean): Request | undefined {
  const { records, self } = actor.ledger
  const sitting = drawnFrom(round)
  const entry = entryOf(round.charter, self) as CharterEntry
  const { last } = replacementsIn(records, sitting).lines.get(self) ?? {}
  const before = last ?? holdingAfter(sitting, self)
  const children = newsFrom(records, sitting, entry.children, before.builtOn)
  if (!isAsked && children.length === 0) return undefined
  const seated = new Set(before.seats.map(({ person }) => person))
  const vacated = declaredBy(records, sitting, self).filter((ticket) => seated.has(ticket))
  const situation = situationOf(sitting, entry, before, { vacated, withdrawn: [], children })
  if (!isAsked && situation.lost.length === vacated.length) return undefined
  const isSpent = (ticket: string): boolean =>
    seated.has(ticket) || before.barred.has(ticket) || before.withdrawn.has(ticket)
  const withdrawn = withdrawnSince(actor, sitting, entry.name, isSpent)
  const whole = { ...situation, withdrawn: new Set([...before.withdrawn, ...withdrawn]) }
  // Whether anybody is left to take a seat that stayed empty does not depend on the seed.
  const isUseless =
    situation.lost.length === 0 &&
    drawReplacements(sitting.handover.outcome.population, whole, whole, new Uint8Array(32)).length === 0
  if (isUseless) return undefined
  return signIn(actor.identity, round.charter, 'request', {
    ...{ vacated, withdrawn, number: (last?.request.number ?? 0) + 1 },
    previous: last ? idOf(last.request) : null,
    children: children.map(({ request }) => idOf(request)).sort(),
  })
}

/** The operator's request. Nothing, if no seat can be filled or an earlier request is still unanswered. */
export function replace(actor: Actor, standing: Standing): Signed[] {
  const { records, self } = actor.ledger
  const { sitting } = standing
  ensure(sitting, 'round-none', say('nobodyToReplace'))
  ensure(sitting.charter.version === 2, 'round-none', say('termHasNoKey'))
  ensure(!isEnrolled(records, standing), 'round-open', say('replaceAfterRound'))
  const request = awaitedBy(records, sitting, self) ? undefined : nextRequest(actor, sitting, true)
  const refusal = request && termTooLarge(actor.ledger, sitting, request)
  if (refusal) throw refusal
  return request ? [request] : []
}

/** An assembly that has lost a member through a child's replacement asks for its own. */
export function followChildren(actor: Actor, standing: Standing): Signed[] {
  const { records, self } = actor.ledger
  const { sitting } = standing
  if (
    sitting?.charter.version !== 2 ||
    isWitnessIn(sitting.charter, self) ||
    isEnrolled(records, standing) ||
    awaitedBy(records, sitting, self)
  )
    return []
  if (records.inRound(sitting.charter, 'request').length + (sitting.charter.absent?.length ?? 0) === 0) return []
  const request = nextRequest(actor, sitting, false)
  return request && !termTooLarge(actor.ledger, sitting, request) ? [request] : []
}

/** Whoever holds the last lock of a fill that we have locked could see its replacement, and then choose between the two. */
function couldBeUndone(records: RecordSet, self: string, { author, round }: Request): boolean {
  return records.charters.some(
    (fill) =>
      fill.purpose === 'fill' &&
      entryOf(fill, author)?.sitting === round &&
      records.hasSigned(fill, 'lock', self) &&
      refusalsToLock(records, fill).length === 0 &&
      (evaluate(records, fill).seed !== undefined || !isOutdrawn(records, fill)),
  )
}

/** Few enough that a keeper who has been long away stays responsive. */
const maxAnswersAtOnce = 16

/** A keeper answers every valid request under a round that it kept, but only one in each slot. */
export function answerRequests({ identity, ledger: { records, self } }: Actor): Answer[] {
  for (const charter of records.charters) {
    const given = records.inRound(charter, 'answer', self)
    if (!charter.keepers.includes(self) || records.inRound(charter, 'request').length <= given.length) continue
    const round = evaluate(records, charter)
    if (!round.seed) continue
    const sitting = drawnFrom(round)
    const answered = new Set(given.map(({ request }) => request))
    const slots = new Set<string>()
    const due = [...replacementsIn(records, sitting).asked.values()]
      .map(({ request }) => request)
      .filter((request) => !records.rivalsOf(request).some((rival) => answered.has(idOf(rival))))
      .filter((request) => !couldBeUndone(records, self, request))
      .filter(({ author, number }) => !slots.has(`${author}/${number}`) && slots.add(`${author}/${number}`))
    const shares = due.length > 0 ? sharesOf(identity, round) : undefined
    if (!Array.isArray(shares)) continue
    return due.slice(-maxAnswersAtOnce).map((request) => {
      const share = answerCoin(sitting.termKey as TermKey, idOf(request), charter.keepers.indexOf(self), shares)
      return signIn(identity, charter, 'answer', { request: idOf(request), share })
    })
  }
  return []
}
