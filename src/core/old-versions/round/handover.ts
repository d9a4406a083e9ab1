// What the outcome of one round hands on to the next. See "Tenure" and "Arrears" in protocol/annex/fills.md.
import { bytesToHex } from '@noble/hashes/utils.js'
import { hashValue } from '../../crypto/hash.js'
import type { Seated } from '../../round/outcome.js'
import { fraction } from '../../selection/arithmetic/fraction.js'
import { inParts } from '../filling/filling.js'
import { type Earlier, keep, partsPerSeat, type Seat } from '../filling/keep.js'
import type { Outcome } from './outcome.js'

export function turnOf(seed: string, person: string): string {
  return hashValue('turn', [seed, person])
}

/** An outcome, indexed once for all the assemblies that build on it. */
export class Handover {
  readonly outcome: Outcome
  /** The seed in hex, which no other outcome has. */
  readonly id: string
  readonly #number: number
  readonly #assemblies: Map<string, Seated>
  readonly #kept = new Map<string, Seat[]>()
  readonly #seats = new Map<string, Seat[]>()

  constructor(outcome: Outcome, number: number) {
    this.outcome = outcome
    this.id = bytesToHex(outcome.seed)
    this.#number = number
    this.#assemblies = new Map(outcome.assemblies.map((assembly) => [assembly.name, assembly]))
    const kept = outcome.basis && keep(outcome.population, outcome.basis)
    for (const [position, { id }] of kept?.federation.assemblies.entries() ?? [])
      this.#kept.set(id, kept?.seats[position] ?? [])
  }

  get declined(): string[] {
    return [...(this.outcome.basis?.declined ?? [])]
  }

  seatedIn(name: string): Seated {
    return this.#assemblies.get(name) as Seated
  }

  seatsIn(name: string): Seat[] {
    const known = this.#seats.get(name)
    if (known) return known
    const kept = new Map(this.#kept.get(name)?.map((seat) => [seat.person, seat]))
    const routes = this.#routesIn(name)
    const seats = this.seatedIn(name).seated.map((person): Seat => {
      const seat = kept.get(person) ?? { person, since: this.#number, turn: turnOf(this.id, person) }
      if (seat.through && this.outcome.basis?.version === 2) return seat
      const children = routes.get(person) as string[]
      return { ...seat, through: children.length > 0 ? children : [null] }
    })
    this.#seats.set(name, seats)
    return seats
  }

  /** The children that seat each of an assembly's members. */
  #routesIn(name: string): Map<string, string[]> {
    const { shares, seated } = this.seatedIn(name)
    const routes = new Map<string, string[]>(seated.map((person) => [person, []]))
    for (const child of shares.flatMap((share) => share.child ?? [])) {
      for (const person of this.seatedIn(child).seated) routes.get(person)?.push(child)
    }
    return routes
  }

  /** A rotation closes a period, and adds what each child was due in it, less what it held at its end. */
  arrearsIn(name: string, closesPeriod: boolean): Earlier['arrears'] {
    const arrears = new Map(this.outcome.basis?.earlier.get(name)?.arrears)
    if (!closesPeriod) return arrears
    const { shares } = this.seatedIn(name)
    const add = (child: string | null, parts: number): unknown => arrears.set(child, (arrears.get(child) ?? 0) + parts)
    for (const { child, exactQuota } of shares) {
      const [numerator, denominator = '1'] = exactQuota.split('/')
      add(child, inParts(fraction(BigInt(numerator), BigInt(denominator))))
    }
    for (const children of shares.length > 0 ? this.#routesIn(name).values() : []) {
      if (children.length === 0) add(null, -partsPerSeat)
      for (const child of children) add(child, -Math.floor(partsPerSeat / children.length))
    }
    return arrears
  }
}
