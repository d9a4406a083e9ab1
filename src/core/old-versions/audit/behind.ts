// Which records a transcript holds. See "Rounds" in protocol/annex/version-1.md.
import { nameIn, rollOf } from '../../records/charter.js'
import { reach } from '../../records/graph.js'
import { type Charter, citedBy, type Request, type Signed } from '../../records/kinds.js'
import { byId, byRank, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { followedBy, sittingsOf } from '../../round/chain.js'
import { attemptsOf } from '../../round/checks.js'
import { type Asked, replacementsIn } from '../round/replacements.js'
import { drawnFrom, evaluate, type RoundState } from '../round/rules.js'
import type { Sitting } from '../round/sitting.js'

/** The round, those that it builds on, and those that are said to have replaced an attempt, lowest rank first. */
export function roundsBehind(records: RecordSet, round: RoundState): RoundState[] {
  const stateOf = (id: string): RoundState => evaluate(records, records.get(id, 'charter') as Charter)
  const ids = reach(round.id, (id) => {
    const { charter, enrolments } = stateOf(id)
    const attempts = enrolments.flatMap((enrolment) => attemptsOf(records, enrolment))
    return [...sittingsOf(charter), ...attempts.flatMap(({ ending }) => ending.by ?? [])]
  })
  return [...ids].map(stateOf).sort((first, second) => byRank(first.charter, second.charter))
}

/** Each assembly of a round, with the round under which it makes its replacements. */
function linesOf(sitting: Sitting): { key: string; own: Sitting }[] {
  return rollOf(sitting.charter).map(({ key }) => ({ key, own: sitting.absentees.get(key)?.sitting ?? sitting }))
}

/** The requests that the seats rest on, by round. Each assembly's come after its children's, and in their own order. */
export function requestsBehind(records: RecordSet, rounds: RoundState[], last: RoundState): Map<string, Asked[]> {
  const latest = linesOf(drawnFrom(last)).flatMap(({ key, own }) => {
    const { last: answered, awaited } = replacementsIn(records, own).lines.get(key) ?? {}
    return [answered, awaited].flatMap((each) => (each ? idOf(each.request) : []))
  })
  const named = rounds.flatMap(({ charter, enrolments }) => [
    ...citedBy(charter),
    ...enrolments.flatMap(({ replacement }) => replacement ?? []),
  ])
  const needed = reach('', (id) => (id === '' ? [...latest, ...named] : citedBy(records.get(id, 'request') as Request)))
  return new Map(
    rounds.map((round) => {
      const { asked } = replacementsIn(records, drawnFrom(round))
      return [round.id, [...asked].flatMap(([id, each]) => (needed.has(id) ? each : []))]
    }),
  )
}

/** In version 1 a vacancy counts only once a fill has it. */
function openVacancies(records: RecordSet, round: RoundState): Signed[] {
  if (round.charter.version === 1) return []
  return linesOf(drawnFrom(round)).flatMap(({ key, own }) => {
    const { last, awaited } = replacementsIn(records, own).lines.get(key) ?? {}
    const isCovered = (ticket: string): boolean =>
      !!last?.barred.has(ticket) || !!awaited?.request.vacated.includes(ticket)
    const declared = records.inRound(own.charter, 'vacancy', key).filter(({ ticket }) => !isCovered(ticket))
    if (declared.length === 0) return []
    const seats = last?.seats ?? own.handover.seatsIn(nameIn(own.charter, key))
    const seated = new Set(seats.map(({ person }) => person))
    return declared.filter(({ ticket }) => seated.has(ticket)).sort(byId)
  })
}

/** The records that a drawn round and its replacements rest on, in an order in which they could have been signed. */
export function recordsBehind(records: RecordSet, round: RoundState): Signed[] {
  const rounds = roundsBehind(records, round)
  const requests = requestsBehind(records, rounds, round)
  const behind = rounds.flatMap(({ charter, id, enrolments, proposal, locks, secrets }): Signed[] => [
    ...followedBy(records, charter),
    ...enrolments.flatMap((enrolment) => attemptsOf(records, enrolment)).flatMap((each) => [each.charter, each.ending]),
    ...enrolments.flatMap(({ unanswered }) => records.get(unanswered ?? '', 'request') ?? []),
    charter,
    ...enrolments,
    ...(proposal ? [proposal.record] : []),
    ...locks,
    ...secrets.flatMap(({ evidence }): Signed[] => evidence),
    ...(requests.get(id) ?? []).flatMap(({ request, answers, replacement }) => [
      request,
      ...(replacement ? answers : []),
    ]),
  ])
  return [...new Map([...behind, ...openVacancies(records, round)].map((record) => [idOf(record), record])).values()]
}
