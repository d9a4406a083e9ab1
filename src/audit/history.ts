// What a valid transcript still gives its reader to weigh.
import { counted, listed } from '../phrases.js'
import { nameIn } from '../records/charter.js'
import { type Charter, type Ending, stages } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { attemptsOf } from '../round/checks.js'
import type { Proof } from '../round/proofs.js'
import type { RoundState } from '../round/state.js'
import type { AuditedAttempt } from './report.js'

/** An attempt got as far as the furthest that any assembly saw it get. */
function describeAttempt(charter: Charter, endings: Ending[]): AuditedAttempt {
  const [furthest] = endings.toSorted(
    (first, second) =>
      stages.indexOf(second.reached) - stages.indexOf(first.reached) || first.awaited.length - second.awaited.length,
  )
  return {
    round: idOf(charter),
    number: charter.number,
    convener: nameIn(charter, charter.author),
    reached: furthest.reached,
    awaited: furthest.awaited.map((key) => nameIn(charter, key)),
    overriddenBy: endings.filter(({ how }) => how === 'overridden').map(({ author }) => nameIn(charter, author)),
    reason: endings.find(({ reason }) => reason)?.reason?.message ?? null,
  }
}

export function attemptsBefore(records: RecordSet, { enrolments }: RoundState): AuditedAttempt[] {
  const endings = new Map<Charter, Ending[]>()
  for (const { charter, ending } of enrolments.flatMap((enrolment) => attemptsOf(records, enrolment))) {
    endings.set(charter, [...(endings.get(charter) ?? []), ending])
  }
  return [...endings]
    .sort(([first], [second]) => byRank(first, second))
    .map(([charter, each]) => describeAttempt(charter, each))
}

function aboutRound({ charter, enrolments }: RoundState): string[] {
  const { leftOut, number, purpose, assemblies } = charter
  const carriers = enrolments.filter(({ carried }) => carried?.length).map(({ author }) => nameIn(charter, author))
  const redrawn = purpose === 'draw' ? new Set(assemblies.flatMap(({ sitting }) => sitting ?? [])) : new Set<string>()
  return [
    leftOut.length > 0 && `Round ${number} left out ${listed(leftOut.map(({ name }) => name))}.`,
    redrawn.size > 0 &&
      `Round ${number} drew afresh assemblies that were seated by round ${listed([...redrawn].map((id) => id.slice(0, 12)))}.`,
    carriers.length > 0 &&
      `Round ${number} changed the round key. That the same people hold the new tickets is the word of ${listed(carriers)}; ` +
        'each member can check it with their receipt.',
  ].filter((warning) => warning !== false)
}

export function warningsAbout(chain: RoundState[], attempts: AuditedAttempt[], proofs: Proof[]): string[] {
  const nameOf = (key: string): string =>
    nameIn(
      (chain.findLast(({ charter }) => charter.assemblies.some((entry) => entry.key === key)) ?? chain[0]).charter,
      key,
    )
  const locked = attempts.filter(({ reached }) => stages.indexOf(reached) >= stages.indexOf('locking'))
  return [
    ...attempts
      .filter(({ overriddenBy }) => overriddenBy.length > 0)
      .map(
        ({ number, overriddenBy }) =>
          `OVERRIDDEN: ${listed(overriddenBy)} gave up attempt ${number} by hand, outside the rules. Someone may have ` +
          'seen its result first. Ask them why.',
      ),
    ...new Set(proofs.map(({ author, charge }) => `PROOF OF CHEATING: ${nameOf(author)} ${charge}.`)),
    ...(locked.length > 0
      ? [`${counted(locked.length, 'earlier attempt')} ended after keepers could have begun to lock.`]
      : []),
    ...chain.flatMap(aboutRound),
  ]
}
