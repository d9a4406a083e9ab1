// round.md, "The census". A roster is `{ id, name, seats, children, tickets, kinds }`, with ids as children.
import { readCensus } from './census.js'
import { ascending, groupBy, remember, sortBy, sum } from './collections.js'
import { need } from './fault.js'

export function checkHeadcount(rosters) {
  const entered = sum(rosters, ({ tickets }) => tickets.length)
  need(entered <= 2_000_000, 'limit-exceeded')
  need(entered > 0, 'roster-empty')
}

function classesOf(rosters, features) {
  const people = new Map()
  rosters.forEach(({ tickets, kinds }, position) => {
    tickets.forEach((ticket, i) => {
      const person = remember(people, ticket, () => ({ ticket, signUps: [], kinds: '' }))
      person.signUps.push(position)
      if (features) person.kinds += kinds[i]
    })
  })
  const classes = groupBy(people.values(), ({ signUps, kinds }) => `${signUps} ${kinds}`).values()
  return sortBy(classes, ([{ signUps, kinds }]) => [signUps, kinds]).map((members) => ({
    in: members[0].signUps.map((position) => rosters[position].name),
    kinds: members[0].kinds,
    size: members.length,
    tickets: ascending(members.map(({ ticket }) => ticket)),
  }))
}

/** The census of some rosters, in which an assembly goes by its name and each class has its `tickets`. */
export class TicketCensus {
  constructor(rosters, features) {
    const names = new Map(rosters.map(({ id, name }) => [id, name]))
    const assemblies = rosters.map(({ name, seats, children }) => ({
      id: name,
      seats,
      children: children.map((child) => names.get(child) ?? child),
    }))
    this.rosters = rosters
    this.census = readCensus({ assemblies, classes: classesOf(rosters, features), features })
    this.ids = new Map(rosters.map(({ id, name }) => [name, id]))
    this.graph = new Map(rosters.map(({ id, children }) => [id, children]))
    this.people = new Map(
      this.census.classes.flatMap(({ index, tickets }) => tickets.map((ticket, i) => [ticket, [index, i]])),
    )
  }

  assembly(id) {
    return this.census.assemblies.find((assembly) => this.idOf(assembly) === id)
  }

  idOf(assembly) {
    return this.ids.get(assembly.id)
  }

  /** On how many rosters a ticket is. */
  countRosters(ticket) {
    return this.census.classes[this.people.get(ticket)[0]].in.length
  }

  /** Turns the people of a draw into each id's tickets. */
  ticketsOf(seating) {
    const ticketOf = ([index, member]) => this.census.classes[index].tickets[member]
    return new Map([...seating].map(([name, people]) => [this.ids.get(name), people.map(ticketOf)]))
  }

  /** The start of a rotation. `holdersOf` gives an id's holders, each with `ticket` and `since`. */
  rotationStart(renew, before, holdersOf) {
    const seatsOf = (id) => {
      const staying = holdersOf(id).filter(({ ticket }) => this.people.has(ticket))
      return staying.map(({ ticket, since }) => [...this.people.get(ticket), since])
    }
    return { renew, before, seats: new Map(this.rosters.map(({ id, name }) => [name, seatsOf(id)])), barred: new Map() }
  }
}
