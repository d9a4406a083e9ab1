// term.md, "The rounds of a term". A member is a layout (see layout.ts) with the term's facts added.
import { byRank, isFill, namedBy, rollOf } from './charter.js'
import { count, reach, sortBy } from './collections.js'
import { isDrawn, outcomeOf } from './round.js'

export const tipOf = (member) => member?.rounds.at(-1) ?? null
export const graphOf = (members) => new Map([...members].map(([key, { children }]) => [key, children]))

/** The facts of a member whose first round is `charter`. `links` has each child's first round at the time of the link. */
export function firstFacts(charter, roster, population, guarantees) {
  return {
    name: roster.name,
    first: charter,
    rounds: [charter.id],
    keyHash: charter.keyHash,
    roster: roster.tickets,
    entered: roster.tickets,
    links: new Map(roster.children.map((child) => [child, charter])),
    start: { seats: roster.seats, population },
    population,
    guarantees,
    // The fills in which it was gaining, each with the changes that it built on.
    gains: [],
  }
}

/** The members that a draw or an upgrade leaves. */
export function firstMembers(charter, census, layouts, guarantees) {
  return new Map(
    census.rosters.map((roster) => {
      const facts = firstFacts(charter, roster, census.assembly(roster.id).population, guarantees)
      return [roster.id, { ...layouts.get(roster.id), ...facts }]
    }),
  )
}

/** Composes the drawn rounds of some charters. */
export function compose(archive, charters) {
  const parentsOf = (charter) => (isFill(charter) && !archive.isUpgrade(charter) ? namedBy(charter) : [])
  const rounds = byRank(reach(charters, (charter) => parentsOf(charter).map((id) => archive.charter(id))))
  const members = new Map()
  let clash = false
  for (const charter of rounds) {
    for (const [key, member] of outcomeOf(archive, charter).members) {
      if (member.rounds.length > 1 && tipOf(members.get(key)) !== member.rounds.at(-2)) clash = true
      members.set(key, member)
    }
  }
  const hasLostChild = ({ links }) => [...links].some(([child, first]) => members.get(child)?.first !== first)
  for (;;) {
    const dropped = [...members.values()].find(hasLostChild)
    if (!dropped) return { rounds, members, clash }
    members.delete(dropped.id)
  }
}

function withFill(archive, term, fill) {
  if (term.rounds.includes(fill) || !isDrawn(archive, fill)) return null
  if (!rollOf(fill).some(({ key, sitting }) => sitting !== null && sitting === tipOf(term.members.get(key))))
    return null
  const next = compose(archive, [...term.rounds, fill])
  const added = next.rounds.filter((charter) => !term.rounds.includes(charter))
  const enrolments = added.flatMap((charter) => [...outcomeOf(archive, charter).enrolments.values()])
  if (next.clash || enrolments.some((enrolment) => archive.lines.isDisowned(enrolment))) return null
  return [...term.members].every(([key, { first }]) => next.members.get(key)?.first === first) ? next : null
}

/** term.md, "The term now": its rounds and members. */
export function termFrom(archive, charter) {
  const fills = archive.charters.filter((fill) => fill.version === 3 && isFill(fill))
  let term = compose(archive, [charter])
  let before = null
  do {
    before = term
    for (const fill of fills) term = withFill(archive, term, fill) ?? term
  } while (term !== before)
  return term
}

/** The members by ascending key, each with the name that tells it apart. */
export function namedMembers(members) {
  const list = sortBy(members.values(), ({ id }) => [id])
  return list.map((member) => {
    if (count(list, ({ name }) => name === member.name) === 1) return member
    const digits = member.id.slice(0, 16).match(/..../g).join('-')
    return { ...member, name: `${member.name.slice(0, 90).toWellFormed()} (${digits})` }
  })
}
