// transcript.md, "Doubts", for the transcript of a term.
import { endingsCited, roundsTold } from './behind.js'
import { cutsShort, followedBy, isByLot, isFill, majorityOf, namedBy, programOf, rollOf } from './charter.js'
import { allDiffer, ascending, count, sameList } from './collections.js'
import { dayOf, scheduleDoubts } from './dates.js'
import { fileDoubts } from './evidence.js'
import { countDoubtfulSets } from './passed-over.js'
import { outcomeOf } from './round.js'
import { hasCopiedRoster, haveClaimsJumped, isMatchingSuspect, makesSecondParent } from './steering.js'

const raised = (doubts) => Object.keys(doubts).filter((code) => doubts[code])
const lengthOf = ({ term }) => dayOf(term.until) - dayOf(term.from)

function attemptDoubts(endings) {
  return {
    overridden: endings.some(({ how }) => how === 'overridden'),
    'attempt-left': endings.some(({ how, version }) => how === 'replaced' && version === 1),
    'attempt-locked': endings.some(({ locked, reached }) => locked || ['revealing', 'drawn'].includes(reached)),
  }
}

function keeperDoubts({ charter, basis, members, locks, plan }, earlier) {
  const hasRoster = (member) => member?.roster.length > 0
  const isEmpty = (key) =>
    !hasRoster(basis?.members.get(key)) && !hasRoster(members.get(key)) && !(members.get(key)?.children.length >= 2)
  const empty = count(charter.keepers, isEmpty)
  const programs = new Set(rollOf(charter).map(({ key }) => programOf(charter, key)))
  const outsiders = locks.filter(({ author }) => programOf(charter, author) !== programOf(charter, charter.author))
  const hasLottery = plan.plan?.parts.some(({ method }) => method === 'lottery')
  return {
    'one-keeper': charter.keepers.length === 1 || programs.size === 1,
    'keepers-empty': empty >= 2 && empty + 1 >= majorityOf(charter),
    'keepers-changed': earlier.some(({ keepers }) => !sameList(keepers, charter.keepers)),
    'plan-unmatched': !outsiders.some(({ matched }) => matched) && (outsiders.length > 0 || hasLottery),
  }
}

function drawDoubts(charter, followed) {
  if (isByLot(charter))
    return { 'seats-redrawn': followed.some((old) => cutsShort(charter, old) || lengthOf(old) < 28) }
  return {
    'term-cut': followed.some((old) => cutsShort(charter, old)),
    'term-unknown': followed.some(
      (old) => old.version < 3 && isFill(old) && lengthOf(old) < 7 && !cutsShort(charter, old),
    ),
  }
}

function memberDoubts(seats) {
  const layouts = [...seats.layouts.values()]
  const hasParent = (id) => layouts.some(({ children }) => children.includes(id))
  return layouts.flatMap(({ id, first, children }) =>
    raised({
      'child-left': hasParent(id) && children.some((child) => seats.listAt(child).left.has(id)),
      'many-vacancies': countDoubtfulSets(seats, id, first.expected) > 0,
      'added-seated': seats.seatedIn(id).some(({ added }) => added),
      'change-forked': !allDiffer(seats.changesOf(id).map(({ number }) => number)),
    }),
  )
}

function roundDoubts(archive, charter, today) {
  const round = outcomeOf(archive, charter)
  const { census, basis, upgrade } = round
  const charterOf = (id) => archive.charter(id)
  const followed = isFill(charter) ? [] : followedBy(charter, charterOf)
  const isPlainFill = isFill(charter) && !upgrade
  const doubts = raised({
    ...attemptDoubts(endingsCited(archive, charter)),
    ...keeperDoubts(round, isFill(charter) ? namedBy(charter).map(charterOf) : followed.slice(-1)),
    ...(isPlainFill ? { 'seats-redrawn': makesSecondParent(round) } : drawDoubts(charter, followed)),
    'left-out': charter.leftOut.length > 0,
    postdated: !isPlainFill && dayOf(charter.term.from) > dayOf(today) + 1,
    'roster-copied': census && !upgrade && hasCopiedRoster(census),
    'overlap-jumped':
      census && basis && (haveClaimsJumped(archive, round) || (isPlainFill && isMatchingSuspect(round))),
    'request-dropped': upgrade?.dropsRequest,
  })
  return [...doubts, ...(upgrade?.doubts ?? []), ...(isByLot(charter) ? memberDoubts(round.before) : [])]
}

export function doubtsOf({ archive, proofs, term, seats }, today) {
  const rotating = [...term.members.values()].filter((member) => member.seats.some(({ rotation }) => rotation > 0))
  return ascending([
    ...raised(fileDoubts(archive, proofs)),
    ...roundsTold(archive, term).flatMap((charter) => roundDoubts(archive, charter, today)),
    ...memberDoubts(seats),
    ...rotating.flatMap(({ id, first }) => scheduleDoubts(first.rotations, seats.listAt(id).rotationsMade, today)),
  ])
}
