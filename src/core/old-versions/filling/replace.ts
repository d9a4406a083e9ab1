// Replacing the members of one assembly between rounds. See "Who is drawn" in protocol/annex/replacement.md.
import { randomSource } from '../../crypto/random.js'
import type { Population } from '../../selection/census/classes.js'
import { lookUp, placeIn } from '../../selection/census/lookup.js'
import { Filling } from './filling.js'
import { isDirectSeat, type Seat } from './keep.js'

export interface Situation {
  name: string
  seats: readonly Seat[]
  /** All who have vacated a seat here, including any who are still in `seats`. */
  barred: ReadonlySet<string>
  withdrawn: ReadonlySet<string>
  /** Who sits in a child, given its name. */
  seatedIn(child: string): readonly string[]
}

export interface Vacancies {
  staying: Seat[]
  lost: Seat[]
}

/** Someone who leaves a child also leaves each parent where they sat through that child alone. */
export function vacanciesOf(
  population: Population,
  { name, seats, barred, seatedIn }: Omit<Situation, 'withdrawn'>,
): Vacancies {
  const { federation, positions, directIn } = lookUp(population)
  const position = positions.get(name) as number
  const { children } = federation.assemblies[position]
  const below = new Set(children.flatMap(({ assembly }) => seatedIn(federation.assemblies[assembly].id)))
  const isOwn = (seat: Seat): boolean => isDirectSeat(seat) || placeIn(directIn(position), seat.person) !== -1
  const stays = (seat: Seat): boolean => !barred.has(seat.person) && (below.has(seat.person) || isOwn(seat))
  return { staying: seats.filter(stays), lost: seats.filter((seat) => !stays(seat)) }
}

/** Who takes the vacant seats, and through which sources. A seat that nobody can take stays empty. */
export function drawReplacements(
  population: Population,
  { name, barred, withdrawn, seatedIn }: Situation,
  { staying, lost }: Vacancies,
  seed: Uint8Array,
): Pick<Seat, 'person' | 'through'>[] {
  const lookup = lookUp(population)
  const filling = new Filling(lookup, lookup.positions.get(name) as number, {
    ...{ barred, withdrawn },
    staying: staying.map(({ person }) => person),
    seatedIn: (child) => seatedIn(lookup.federation.assemblies[child].id),
  })
  const random = randomSource(seed)(`replace/${name}`)
  filling.refill(lost, random)
  filling.fillOneByOne(random)
  return filling.seated.slice(staying.length).map((person) => ({ person, through: filling.sourcesOf(person) }))
}
