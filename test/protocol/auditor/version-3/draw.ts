// term.md, "A draw" and "Rotation by lot".
import { isByLot, rollOf } from './charter.js'
import { ascending, count, sameList } from './collections.js'
import { need } from './fault.js'
import { isAsStrong, WEAKEST, weakestOf } from './guarantees.js'
import { kindName } from './kinds.js'
import { kindsOf, layOut } from './layout.js'
import { firstMembers } from './members.js'
import { checkPlan } from './plan.js'
import { checkHeadcount, TicketCensus } from './rosters.js'
import { checkRotation } from './rotation.js'
import { basisOf, seatsBefore } from './rounds-before.js'

function guaranteesBefore({ members, changes }, rosters) {
  const isUnchanged = ({ id, children, tickets, seats }) => {
    const member = members.get(id)
    if (!member) return false
    return (
      sameList(ascending(member.children), children) && sameList(member.roster, tickets) && member.start.seats === seats
    )
  }
  if (changes.length > 0 || !rosters.every(isUnchanged)) return WEAKEST
  return weakestOf([...members.values()].map(({ guarantees }) => guarantees))
}

/** Those who sat in an assembly, and whose kind on its new roster has under half as many people as their old one. */
function findNarrowed(roster, features, member, sitting) {
  const newKinds = kindsOf(roster, features)
  const countAlike = (kinds, ticket) =>
    count([...kinds.values()], (kind) => kindName(kind) === kindName(kinds.get(ticket)))
  const isNarrowed = (ticket) => {
    const oldCount = member.kinds.has(ticket) ? countAlike(member.kinds, ticket) : member.start.population
    return newKinds.has(ticket) && 2 * countAlike(newKinds, ticket) < oldCount
  }
  return new Set(sitting.map(({ ticket }) => ticket).filter(isNarrowed))
}

function checkByLot(archive, charter, enrolments, census, plan) {
  const basis = basisOf(archive, charter, enrolments)
  const before = seatsBefore(archive, basis)
  const sittingIn = (id) => (basis.members.has(id) ? before.seatedIn(id) : [])
  const start = census.rotationStart(charter.renew, guaranteesBefore(basis, census.rosters), sittingIn)
  const narrowedIn = (roster) =>
    findNarrowed(roster, charter.balance, basis.members.get(roster.id), sittingIn(roster.id))
  const narrowed = new Map(census.rosters.map((roster) => [roster.id, narrowedIn(roster)]))
  return { basis, before, narrowed, draw: checkRotation(census.census, start, plan) }
}

export function checkDraw(archive, charter, enrolments, plan) {
  const rosters = rollOf(charter).map(({ key, name, seats, children }) => {
    const { tickets, kinds } = enrolments.get(key)
    return { id: key, name, seats, children, tickets, kinds }
  })
  checkHeadcount(rosters)
  const census = new TicketCensus(rosters, charter.balance)
  const { basis, before, narrowed, draw } = isByLot(charter)
    ? checkByLot(archive, charter, enrolments, census, plan)
    : { draw: checkPlan(census.census, plan) }
  need(isAsStrong(plan.guarantees, charter.allow), 'guarantee-unmet')

  function membersFor(seed) {
    const seating = census.ticketsOf(draw(seed))
    const layouts = layOut(census, {
      seed,
      seating,
      narrowed,
      since: charter.number,
      rotations: charter.rotations.length,
    })
    return firstMembers(charter, census, layouts, plan.guarantees)
  }
  return { census, basis, before, membersFor }
}
