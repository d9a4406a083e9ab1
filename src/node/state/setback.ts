// A node that may have lost something: what it does about that, and what it tells its operator. See docs/recovery.md.
import { sentences } from '../../messages/pieces.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import type { Profile } from '../../records/kinds.js'
import { type Local, type Setback, type StoredRoster, startingOver } from '../../store/layout.js'

export function setBack({ setback }: Local, cause: Setback['cause']): Partial<Local> {
  return { ...startingOver(), setback: cause === 'copied' && setback ? setback : { ...setback, cause } }
}

/** What is left of a setback after a write. `roster` is the new one, if the write changes it. */
export function setbackAfter(
  { setback, catchingUp }: Local,
  { members }: Profile,
  stored: number,
  roster?: StoredRoster,
): Setback | null {
  if (!setback) return null
  // The note stays until the roster has been seen to, since no neighbour can bring back a change to that.
  if (!catchingUp && (roster || setback.cause === 'copied')) return null
  if (!catchingUp && setback.length) return { cause: setback.cause, lost: Math.max(0, setback.length - stored) }
  // Adding one person does not mend a lost roster, and a round must not be drawn from what is left.
  const isMended = !catchingUp || (roster !== undefined && 2 * roster.people.length >= members)
  return setback.roster && isMended ? { ...setback, roster: undefined } : setback
}

const causes: Record<Setback['cause'], Saying> = {
  copied: say('folderCopied'),
  unmarked: say('spareMissing'),
  behind: say('wentBackInTime'),
  repaired: say('storeRepaired'),
}

const rosters: Record<NonNullable<Setback['roster']>, Saying> = {
  earlier: say('rosterMayBeOld'),
  lost: say('rosterNotSaved'),
}

function rosterAdvice(roster: NonNullable<Setback['roster']>): Saying {
  return sentences(rosters[roster], say('loadRosterAgain'))
}

export function setbackNotes({ setback, catchingUp }: Local): Saying[] {
  if (!setback) return []
  const { cause, roster, lost } = setback
  if (roster) return [sentences(causes[cause], rosterAdvice(roster))]
  if (catchingUp) return [sentences(causes[cause], say('signsNothingYet'))]
  if (cause === 'repaired' && !lost) return []
  const advice = cause === 'repaired' ? say('recordsLost', { lost: lost ?? 0 }) : say('caughtUp')
  return [sentences(causes[cause], advice, say('noteGoesWhen'))]
}

export function whyNotSigning({ setback }: Local): Saying {
  if (setback?.roster) return rosterAdvice(setback.roster)
  return sentences(setback ? causes[setback.cause] : say('restoredFromBackup'), say('waitsForNeighbours'))
}
