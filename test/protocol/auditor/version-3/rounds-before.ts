// term.md, "The rounds before".
import { citedChanges, seatsAfter } from './changes.js'
import { buildsOnRounds, followedBy, isFill, isOnRoll, namedBy, ranksBelow, rollOf } from './charter.js'
import { attempt, need } from './fault.js'
import { checkRoles } from './fill-roles.js'
import { compose } from './members.js'
import { isDrawn } from './round.js'
import { checkOldRound } from './upgrade.js'

function membersOf(archive, charters) {
  for (const { version } of charters) need(version === 3, 'charter-invalid')
  const { members, clash } = compose(archive, charters)
  need(!clash, 'charter-invalid')
  return members
}

export function checkRoundsBefore(archive, charter) {
  const named = namedBy(charter).map((id) => {
    const round = archive.charter(id)
    const naming = rollOf(charter).filter(({ sitting }) => sitting === id)
    need(ranksBelow(round, charter) && naming.every(({ key }) => isOnRoll(round, key)), 'charter-invalid')
    return round
  })
  if (!isFill(charter)) followedBy(charter, (id) => archive.charter(id))
  if (!buildsOnRounds(charter)) return
  for (const round of named) need(isDrawn(archive, round), 'record-missing')
  if (archive.isUpgrade(charter)) {
    checkOldRound(archive, charter)
    return
  }
  const members = membersOf(archive, named)
  if (isFill(charter)) checkRoles(charter, members)
}

/** The changes that a fill or a rotation by lot builds on, and the members before it. */
export function basisOf(archive, charter, enrolments) {
  const cited = [...enrolments.values()].flatMap((enrolment) => enrolment.changes)
  const changes = citedChanges(archive, cited)
  const rounds = [...namedBy(charter), ...changes.map(({ round }) => round)].map((id) => archive.charter(id))
  return { changes, rounds, members: membersOf(archive, rounds) }
}

export function seatsBefore(archive, { members, changes }) {
  const { value, code } = attempt(() => seatsAfter(archive, members, changes))
  need(!code, 'enrolment-invalid')
  return value
}
