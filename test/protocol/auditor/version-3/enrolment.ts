// round.md, "Enrolments".
import { citedChanges } from './changes.js'
import { buildsOnRounds, entryOf, isFill, majorityOf, namedBy, ranksBelow } from './charter.js'
import { count, isAscending } from './collections.js'
import { isCommitment } from './escrow.js'
import { need } from './fault.js'
import { hasRightKinds } from './kinds.js'
import { isDrawn } from './round.js'

function outdraw(rounds, attempt) {
  const others = rounds.filter((round) => round !== attempt)
  const isSeated = (keeper) =>
    others.some((round) => entryOf(round, keeper)?.sitting === entryOf(attempt, keeper).sitting)
  return count(attempt.keepers, isSeated) >= majorityOf(attempt)
}

function checkAttempts(archive, charter, enrolment) {
  const endings = enrolment.attempts.map((id) => archive.get(id, 'ending'))
  const attempts = endings.map((ending) => ({ ending, attempt: archive.charter(ending.round) }))
  for (const { ending, attempt } of attempts) {
    need(ending.author === enrolment.author && entryOf(attempt, ending.author), 'attempt-invalid')
    need(ranksBelow(attempt, charter) && [attempt.version, 3].includes(ending.version), 'attempt-invalid')
    if (ending.how === 'abandoned' && ending.locked) {
      need(count(attempt.keepers, (key) => charter.keepers.includes(key)) >= majorityOf(attempt), 'attempt-invalid')
    }
  }
  need(isAscending(enrolment.attempts), 'attempt-invalid')
  return attempts
}

function checkReplacement(archive, charter, { ending, attempt }) {
  const rounds = ending.by.map((id) => archive.charter(id))
  if (ending.how === 'replaced') {
    const areEarlier = rounds.every((round) => ranksBelow(round, charter))
    need(isAscending(ending.by) && areEarlier && outdraw(rounds, attempt), 'attempt-invalid')
  } else {
    need(rounds.length === 0, 'attempt-invalid')
  }
  for (const round of rounds) need(isDrawn(archive, round), 'record-missing')
}

export function checkEnrolment(archive, charter, enrolment) {
  const check = (condition) => need(condition, 'enrolment-invalid')
  const { author, tickets, commitment, changes } = enrolment
  const attempts = checkAttempts(archive, charter, enrolment)
  check(isAscending(tickets))
  check(charter.keepers.includes(author) ? commitment && isCommitment(commitment, majorityOf(charter)) : !commitment)
  for (const cited of attempts.filter(({ ending }) => ending.by)) checkReplacement(archive, charter, cited)
  check(!charter.witnesses.includes(author) || (tickets.length === 0 && enrolment.excluded === 0))
  check(hasRightKinds(charter.balance, enrolment))
  need(!isFill(charter) || namedBy(charter).every((id) => archive.find(id, 'charter')), 'record-missing')
  check(enrolment.aliases === null || (isFill(charter) && !archive.isUpgrade(charter)))
  check(isAscending(changes) && (changes.length === 0 || buildsOnRounds(charter)))

  if (archive.isUpgrade(charter)) {
    for (const id of changes) need(archive.byId.has(id), 'record-missing')
    return
  }
  for (const change of citedChanges(archive, changes)) {
    const round = archive.charter(change.round)
    check(ranksBelow(round, charter))
    need(isDrawn(archive, round), 'record-missing')
  }
}
