// What version 3 asks of enrolments and plans: protocol/round.md, and "The rounds before" in term.md.
import { charterOf, checkNamed, checkReplaced, followedBy, membersOf, sittingsOf } from '../charters.js'
import { ascending, idOf, must, outranks } from '../records.js'
import { withCited } from './changes.js'
import { checkUpgrade, groundsOfDraw, groundsOfUpgrade } from './draw.js'
import { checkFill, groundsOfFill } from './fill.js'
import { composed, isUpgrade, namedBy } from './members.js'

const keepsSeats = ({ purpose, renew }): boolean => purpose === 'fill' || renew !== null

/** Gives the changes that it cites. */
export function checkEnrolment(records, charter, { author, tickets, excluded, aliases, changes }, attempts) {
  for (const [attempt, ending] of attempts) if (ending.version > 1) checkReplaced(records, charter, attempt, ending)
  must(!charter.witnesses.includes(author) || tickets.length + excluded === 0, 'enrolment-invalid')
  const upgrades = isUpgrade(records, charter)
  must(aliases === null || (charter.purpose === 'fill' && !upgrades), 'enrolment-invalid')
  must(ascending(changes) && (changes.length === 0 || keepsSeats(charter)), 'enrolment-invalid')
  if (upgrades) {
    for (const id of changes) must(records.ids.has(id), 'record-missing')
    return []
  }
  const cited = withCited(records, changes)
  for (const { round } of cited) {
    must(outranks(charter, charterOf(records, round)), 'enrolment-invalid')
    must(records.drawn(round), 'record-missing')
  }
  return cited
}

function termBefore(records, charter, enrolments) {
  const changes = withCited(
    records,
    enrolments.flatMap((each) => each.changes),
  )
  const rounds = [...namedBy(records, charter), ...changes.map(({ round }) => charterOf(records, round))]
  const members = rounds.every(({ version }) => version === 3) && composed(records, rounds)
  must(members, 'charter-invalid')
  return { members, changes, rounds }
}

/** Gives the charters that a draw follows. */
export function checkLineage(records, charter) {
  for (const id of sittingsOf(membersOf(charter))) checkNamed(records, charter, id)
  const followed = charter.purpose === 'draw' ? followedBy(records, charter) : []
  if (!keepsSeats(charter)) return followed
  for (const named of namedBy(records, charter)) must(records.drawn(idOf(named)), 'record-missing')
  if (isUpgrade(records, charter)) checkUpgrade(records, charter)
  else {
    const { members } = termBefore(records, charter, [])
    if (charter.purpose === 'fill') checkFill(charter, members)
  }
  return followed
}

export function groundsOf(records, charter, enrolments, plan) {
  must((plan === null) === (charter.purpose === 'fill'), 'plan-invalid')
  if (isUpgrade(records, charter)) return groundsOfUpgrade(records, charter, enrolments)
  const before = keepsSeats(charter) ? termBefore(records, charter, enrolments) : undefined
  if (charter.purpose === 'fill') return groundsOfFill(records, charter, enrolments, before)
  return groundsOfDraw(records, charter, enrolments, plan, before)
}
