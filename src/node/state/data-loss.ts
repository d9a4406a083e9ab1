// A node that may have lost something: what it does about that, and what it tells its operator. See docs/recovery.md.

import type { Signed } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { type Message, say, sentences } from '../../messages/message.js'
import { type DataLoss, type Local, startingOver } from '../store/layout.js'
import type { Change, Core } from './core.js'
import { unheardBy, withoutWaiting } from './roll-calls.js'
import { enteredUnder, liveRounds, ownTerm } from './roster-index.js'
import { isSucceeding, succeedUnheard } from './succession.js'

/** The change that makes a node catch up, with the cause noted. */
export function afterDataLoss({ setback }: Local, cause: DataLoss['cause']): Partial<Local> {
  return { ...startingOver(), setback: cause === 'copied' && setback ? setback : { ...setback, cause } }
}

/** Updates the note of a data loss for the next write, and clears it once it has been dealt with. */
export function dataLossLeft(local: Local, stored: number, changesRoster: boolean): Partial<Local> {
  const { setback, catchingUp } = local
  if (catchingUp) {
    // A roster that replaces a lost one is checked against every record that we have signed.
    return setback?.roster && changesRoster ? { setback: { ...setback, roster: undefined }, regainedFrom: 0 } : {}
  }
  // The note stays until the roster has been seen to, since no neighbour can bring back a change to that.
  if (!setback || changesRoster || setback.cause === 'copied') return { setback: null, regainedFrom: null }
  const lost = setback.length ? Math.max(0, setback.length - stored) : setback.lost
  return { setback: { cause: setback.cause, lost }, regainedFrom: null }
}

const causes: Record<DataLoss['cause'], Message> = {
  copied: say('folderCopied'),
  unmarked: say('spareMissing'),
  behind: say('wentBackInTime'),
  repaired: say('storeRepaired'),
}

const rosters: Record<NonNullable<DataLoss['roster']>, Message> = {
  earlier: say('rosterMayBeOld'),
  lost: say('rosterNotSaved'),
}

function causeOf({ setback }: Local): Message {
  return setback ? causes[setback.cause] : say('restoredFromBackup')
}

/** Why the roster cannot be trusted, and what to do about it. Nothing is signed until that is done. */
export function rosterAdvice(core: Core): Message | undefined {
  const { setback, regainedFrom: from } = core.local
  const gap = () => (from === null ? undefined : core.people.cached('gap', [core.stored], () => findGap(core, from)))
  const fault = setback?.roster ? rosters[setback.roster] : gap()
  return fault && sentences(causeOf(core.local), fault, say('loadRosterAgain'))
}

/** Ends the catching up, once nobody is awaited and the roster is in order. */
export function caughtUp(core: Core): Change | undefined {
  const isDone = core.local.catchingUp && unheardBy(core).length === 0 && !isSucceeding(core) && !rosterAdvice(core)
  return isDone ? { local: { catchingUp: false } } : undefined
}

/** The effect of `resume`. An unheard assembly and a doubtful roster each take a `resume` of their own. */
export function resumed(core: Core): Change {
  if (isSucceeding(core)) return succeedUnheard(core)
  return unheardBy(core).length > 0 && rosterAdvice(core) ? withoutWaiting(core) : { local: { catchingUp: false } }
}

export function dataLossNotes(core: Core): Message[] {
  const { setback, catchingUp } = core.local
  const advice = rosterAdvice(core)
  if (advice || !setback) return advice ? [advice] : []
  const { cause, lost } = setback
  if (catchingUp) return [sentences(causes[cause], say('signsNothingYet'))]
  if (cause === 'repaired' && !lost) return []
  const outcome = cause === 'repaired' ? say('recordsLost', { lost: lost ?? 0 }) : say('caughtUp')
  return [sentences(causes[cause], outcome, say('noteGoesWhen'))]
}

export function whyNotSigning(core: Core): Message {
  return rosterAdvice(core) ?? sentences(causeOf(core.local), say('waitsForNeighbours'))
}

/** Says how the roster differs from the records that we signed and have since regained, if it does. */
function findGap(core: Core, regainedFrom: number): Message | undefined {
  const { ledger, people, profile, key } = core
  const { records } = ledger
  const { binding } = core.standing
  const isRegained = (record: Signed): boolean => (core.cache.positionOf(idOf(record)) ?? 0) >= regainedFrom
  const has = people.entries.identifiers.length
  if (isRegained(profile) && profile.members !== has) return say('rosterOfOtherSize', { had: profile.members, has })
  // Someone who is missing from an enrolment that we never lost was erased on purpose.
  const rounds = [...(ownTerm(core)?.term.rounds ?? []), ...binding.filter(({ abandoned }) => !abandoned)]
  const regained = rounds.flatMap(({ charter }) => records.inRound(charter, 'enrolment', key)).filter(isRegained)
  const list = ownTerm(core)?.term.lists?.seats.listOf(key)
  for (const round of liveRounds(core)) {
    // An upgraded term has its first tickets from the enrolment of an older round.
    const isFirstRegained = records.inRound(round.keyRound, 'enrolment', key).some(isRegained)
    const tickets = round.tickets
      .filter((each, at) => (at === 0 && isFirstRegained) || regained.some((enrolment) => enrolment.tickets === each))
      .flat()
    const known = tickets.length > 0 ? enteredUnder(core, round.keyRound) : undefined
    const count = tickets.filter((each) => !known?.has(each) && !list?.turnOf(each)?.passed).length
    if (count > 0) return say('rosterLacksEntered', { count })
  }
  return undefined
}
