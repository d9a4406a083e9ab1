// term.md, "Fills": the checks of the enrolments, and what each gaining assembly is due.
import { admit } from './admission.js'
import { childrenHolding } from './census.js'
import { entryOf, rollOf } from './charter.js'
import { allDiffer, ascending, reach, sum } from './collections.js'
import { need } from './fault.js'
import { checkRoles } from './fill-roles.js'
import { fraction, total } from './fraction.js'
import { atOrBelow, childrenFirst } from './graph.js'
import { DIRECT } from './layout.js'
import { graphOf } from './members.js'
import { TicketCensus } from './rosters.js'
import { basisOf, seatsBefore } from './rounds-before.js'

const check = (condition) => need(condition, 'enrolment-invalid')

function checkTickets(charter, enrolments, members) {
  for (const entry of rollOf(charter)) {
    const { tickets } = enrolments.get(entry.key)
    const entered = new Set(members.get(entry.key)?.entered)
    check(
      members.has(entry.key) ? !tickets.some((ticket) => entered.has(ticket)) : tickets.length <= 1.5 * entry.members,
    )
    need(entered.size + tickets.length <= 1_000_000, 'limit-exceeded')
  }
}

/** Gives the function from a ticket to its person. */
function checkAliases(enrolments, members, matching) {
  const least = new Map()
  for (const [key, { aliases }] of enrolments) {
    check(matching.includes(key) ? aliases?.length === members.get(key).roster.length : aliases === null)
    aliases?.forEach((alias, i) => {
      const ticket = members.get(key).roster[i]
      if (!least.has(ticket) || alias < least.get(ticket)) least.set(ticket, alias)
    })
  }
  const personOf = (ticket) => least.get(ticket) ?? ticket
  for (const key of matching) check(allDiffer(members.get(key).roster.map(personOf)))
  for (const [key, { tickets }] of enrolments) check(members.has(key) || !tickets.some((ticket) => least.has(ticket)))
  return personOf
}

/** Each person who is new to an assembly, with the children that hold them. */
function findNewcomers(census, key, members, personOf) {
  const assembly = census.assembly(key)
  const family = members.has(key) ? [...atOrBelow(graphOf(members), key)] : []
  const known = new Set(family.flatMap((below) => members.get(below).roster.map(personOf)))
  const newcomers = new Map()
  for (const item of assembly.classes) {
    const holders = childrenHolding(assembly, item).map(({ id }) => id)
    for (const person of item.tickets.filter((ticket) => !known.has(ticket))) newcomers.set(person, holders)
  }
  return newcomers
}

function checkGain(census, entry, member, newcomers) {
  const { seats, population } = member?.start ?? { seats: entry.seats, population: 0 }
  const due =
    population > 0
      ? fraction(Math.min(seats, population) * newcomers.size, population)
      : fraction(Math.min(seats, newcomers.size))
  const routes = [...newcomers.values()].map((holders) => (holders.length > 0 ? holders : [DIRECT]))
  const sources = [DIRECT, ...census.graph.get(entry.key)].flatMap((id) => {
    const own = routes.filter((list) => list.includes(id))
    return own.length > 0 ? [{ id, part: total(own, (list) => fraction(1, list.length)).over(newcomers.size) }] : []
  })
  need((member?.seats.length ?? 0) + due.ceil() <= 100_000, 'limit-exceeded')
  for (const { id, part } of sources.filter((source) => entry.children.includes(source.id))) {
    need(part.times(due.ceil()).ceil() <= census.assembly(id).size, 'seats-too-few')
  }
  return { key: entry.key, newcomers, due, sources }
}

export function checkFill(archive, charter, enrolments) {
  const basis = basisOf(archive, charter, enrolments)
  const { members } = basis
  const { graph, gaining, matching } = checkRoles(charter, members)
  checkTickets(charter, enrolments, members)
  const personOf = checkAliases(enrolments, members, matching)

  const ticketsOf = (key) => members.get(key)?.roster ?? enrolments.get(key).tickets
  const rosters = ascending(reach(gaining, (key) => graph.get(key))).map((key) => ({
    id: key,
    name: key,
    seats: members.get(key)?.seats.length ?? entryOf(charter, key).seats,
    children: graph.get(key),
    tickets: ascending(ticketsOf(key).map(personOf)),
  }))
  need(sum(rosters, ({ tickets }) => tickets.length) <= 2_000_000, 'limit-exceeded')
  const census = rosters.length > 0 ? new TicketCensus(rosters) : undefined
  const before = seatsBefore(archive, basis)

  const gains = childrenFirst(graph)
    .filter((key) => gaining.includes(key))
    .map((key) =>
      checkGain(census, entryOf(charter, key), members.get(key), findNewcomers(census, key, members, personOf)),
    )
  const tickets = [...rosters.flatMap((roster) => roster.tickets), ...matching.flatMap(ticketsOf)]
  const fill = { charter, enrolments, basis, before, graph, matching, census, gains, tickets, personOf }
  return { ...fill, membersFor: (seed) => admit(seed, fill) }
}
