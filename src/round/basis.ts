// From the records of a fill, and of the rounds that it builds on, to its basis. See protocol/term.md.
import { AssemblyError, ensure } from '../errors.js'
import { type CharterEntry, entryOf, graphOf, nameIn } from '../records/charter.js'
import type { Charter, Enrolment } from '../records/kinds.js'
import { childrenFirst } from '../selection/census/order.js'
import type { Basis, Earlier } from '../selection/term/keep.js'
import type { Handover } from './handover.js'

/** A drawn round that a fill builds on. */
export interface Sitting {
  charter: Charter
  enrolments: Enrolment[]
  handover: Handover
}

/** Pairs each ticket of the earlier enrolment with the same person's ticket now. */
function carriedBy({ carried, tickets }: Enrolment, before: Enrolment, name: string): [string, string][] {
  const places = carried?.filter((place) => place !== null) ?? []
  ensure(
    carried?.length === before.tickets.length &&
      new Set(places).size === places.length &&
      places.every((place) => place < tickets.length),
    'enrolment-invalid',
    `${name} does not carry each of its earlier tickets to one new ticket at most.`,
  )
  return before.tickets.flatMap((ticket, index): [string, string][] => {
    const place = carried[index]
    return place === null ? [] : [[ticket, tickets[place]]]
  })
}

/** How the people of one earlier round are known in this one, and which rosters are as they were. */
class Succession {
  readonly #renamed: Map<string, string> | undefined
  readonly sameRosters = new Set<string>()

  constructor(charter: Charter, enrolments: Enrolment[], round: string, sitting: Sitting) {
    const renamed = sitting.charter.keyHash === charter.keyHash ? undefined : new Map<string, string>()
    const earlier = new Map(sitting.enrolments.map((enrolment) => [enrolment.author, enrolment]))
    for (const enrolment of enrolments.filter(({ author }) => entryOf(charter, author)?.sitting === round)) {
      const { author, tickets } = enrolment
      const before = earlier.get(author) as Enrolment
      const pairs = renamed && carriedBy(enrolment, before, nameIn(charter, author))
      for (const [old, ticket] of pairs ?? []) {
        if ((renamed?.get(old) ?? ticket) !== ticket) throw disagreement(nameIn(charter, author))
        renamed?.set(old, ticket)
      }
      const isSame = pairs ? pairs.length === tickets.length : tickets.every((each, at) => each === before.tickets[at])
      if (isSame && tickets.length === before.tickets.length) this.sameRosters.add(author)
    }
    if (renamed && new Set(renamed.values()).size !== renamed.size) throw disagreement('An assembly')
    this.#renamed = renamed
  }

  /** Empty for someone who has left every roster since the round key changed. */
  now(ticket: string): string[] {
    const renamed = this.#renamed ? this.#renamed.get(ticket) : ticket
    return renamed === undefined ? [] : [renamed]
  }
}

function disagreement(name: string): AssemblyError {
  return new AssemblyError('enrolment-invalid', `${name} disagrees with another about whose earlier ticket is whose.`)
}

export interface Foundation extends Basis {
  /** By the id of the earlier round. */
  successions: Map<string, Succession>
}

/** `sittings` has every round that the charter's entries name. */
export function basisOf(charter: Charter, enrolments: Enrolment[], sittings: Map<string, Sitting>): Foundation {
  const successions = new Map([...sittings].map(([id, each]) => [id, new Succession(charter, enrolments, id, each)]))
  const declined = new Set(
    [...sittings].flatMap(([id, { handover }]) =>
      handover.declined.flatMap((old) => successions.get(id)?.now(old) ?? []),
    ),
  )
  const earlier = new Map<string, Earlier>()
  const unchanged = new Set<string>()
  const positions = new Map(charter.assemblies.map(({ name }, position) => [name, position]))

  for (const { id: name } of childrenFirst(graphOf(charter.assemblies))) {
    const position = positions.get(name) as number
    const { key, seats, children, sitting: round, rotate } = charter.assemblies[position]
    if (round === null) continue
    const { charter: past, handover } = sittings.get(round) as Sitting
    const succession = successions.get(round) as Succession
    const was = entryOf(past, key) as CharterEntry
    const isSame = (child: string): boolean => unchanged.has(child) && entryOf(charter, child)?.sitting === round
    if (succession.sameRosters.has(key) && was.seats === seats && was.children.join() === children.join()) {
      if (children.every(isSame)) unchanged.add(key)
    }

    const seated = new Set(handover.seatedIn(was.name).seated)
    const leaving = enrolments[position].vacated.filter((old) => seated.has(old)).flatMap((old) => succession.now(old))
    for (const person of leaving) declined.add(person)
    const owed = handover.arrearsIn(was.name, rotate > 0)
    const arrears: Earlier['arrears'] = new Map([[null, owed.get(null) ?? 0]])
    for (const child of children.filter((each) => was.children.includes(each))) {
      arrears.set(nameIn(charter, child), owed.get(nameIn(past, child)) ?? 0)
    }
    earlier.set(name, {
      seats: handover
        .seatsIn(was.name)
        .flatMap((seat) => succession.now(seat.person).map((person) => ({ ...seat, person }))),
      leaving,
      rotate,
      arrears,
      chances: unchanged.has(key) ? handover.outcome.plan.guarantees.chances : 'approximate',
    })
  }
  return { number: charter.number, earlier, declined, successions }
}
