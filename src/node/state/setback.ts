// A node that may have lost something: what it does about that, and what it tells its operator. See docs/recovery.md.
import { counted } from '../../phrases.js'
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

const causes: Record<Setback['cause'], string> = {
  copied: "This node's folder has been copied or moved, so it may be older than what the others know.",
  unmarked: 'The file "spare" in this node\'s store was missing or damaged, so the latest changes may have been lost.',
  behind:
    'This node had gone back in time: the others knew of things that it had lost. An older copy may have been put ' +
    'back, or a second copy may be running. If so, stop that one for good.',
  repaired: "This node's store was damaged, and has been repaired.",
}

const rosters: Record<NonNullable<Setback['roster']>, string> = {
  earlier: 'The roster that was saved may not be the latest.',
  lost: 'The roster could not be saved.',
}

function rosterAdvice(roster: NonNullable<Setback['roster']>): string {
  return (
    `${rosters[roster]} This node signs nothing until you load it again with \`assembly members import FILE\`. ` +
    'Then check who is excluded from draws. `assembly resume` goes on with the roster as it is.'
  )
}

export function setbackNotes({ setback, catchingUp }: Local): string[] {
  if (!setback) return []
  const { cause, roster, lost } = setback
  if (roster) return [`${causes[cause]} ${rosterAdvice(roster)}`]
  if (catchingUp) return [`${causes[cause]} It signs nothing until it has caught up.`]
  if (cause === 'repaired' && !lost) return []
  const advice =
    cause === 'repaired'
      ? `No linked assembly had ${counted(lost ?? 0, 'record')} that it lost. Check the result, the history and your ` +
        'last steps. If a round is missing, only a backup has it.'
      : 'It has caught up, but the others cannot bring back changes to the roster, so check that.'
  return [
    `${causes[cause]} ${advice} This note goes when you change the roster, or when \`assembly repair\` finds the store sound.`,
  ]
}

export function whyNotSigning({ setback }: Local): string {
  if (setback?.roster) return rosterAdvice(setback.roster)
  return (
    `${setback ? causes[setback.cause] : 'This node was restored from a backup.'} It signs nothing until it has ` +
    'heard from each of its neighbours. Start it and wait. If one of them has moved, ask it for an invitation and ' +
    'join with that, which takes only its address. If one is lost for good, `assembly resume` goes on without it.'
  )
}
