// What a drawn round leaves to the replacements and the fills that follow it.

import { bytesToHex } from '@noble/hashes/utils.js'
import { hashValue } from '../../crypto/hash.js'
import { nameIn } from '../../records/charter.js'
import type { Charter, Request } from '../../records/kinds.js'
import type { Seated } from '../../round/outcome.js'
import { fraction } from '../../selection/arithmetic/fraction.js'
import { remembered } from '../../selection/arithmetic/lists.js'
import { inParts } from '../filling/filling.js'
import { barredFrom, type Earlier, keep, partsPerSeat, type Seat } from '../filling/keep.js'
import type { TermKey } from './coin.js'
import type { Outcome } from './outcome.js'

export interface Sitting {
  charter: Charter
  /** Each assembly's tickets, by its key. */
  rosters: ReadonlyMap<string, readonly string[]>
  seating: Seating
  /** Only in version 2. */
  termKey?: TermKey
  /** By key. */
  absentees: ReadonlyMap<string, Absentee>
  /** By key, for all who sat before this fill. */
  origins: ReadonlyMap<string, Origin>
}

/** From a ticket of an earlier round to the same person's in a fill. Empty if they left every roster as the key changed. */
export type Renaming = (ticket: string) => string[]

/** The round that an assembly sat by before a fill. */
export interface Origin {
  sitting: Sitting
  now: Renaming
}

/** An assembly that a fill went on without. It goes on making its replacements under the round that it last joined. */
export interface Absentee extends Origin {
  /** The last of them that the fill took into account. */
  replacement?: Replacement
}

/** One assembly's seats at one point of its term. */
export interface Holding {
  seats: readonly Seat[]
  /** All who have vacated a seat here. */
  barred: ReadonlySet<string>
  withdrawn: ReadonlySet<string>
  /** The last replacement of each child that it has taken into account, by the child's key. */
  builtOn: ReadonlyMap<string, Replacement>
}

/** An answered request, and the seats after it. */
export interface Replacement extends Holding {
  request: Request
  previous?: Replacement
  seed: string
  left: string[]
  joined: string[]
}

/** An assembly's seats as the round itself left them. */
export function holdingAfter({ charter, seating, absentees }: Sitting, key: string): Holding {
  const name = nameIn(charter, key)
  const { basis } = seating.outcome
  return {
    seats: seating.seatsIn(name),
    barred: basis ? barredFrom(basis, name) : new Set(),
    withdrawn: new Set(),
    builtOn: new Map([...absentees].flatMap(([child, { replacement }]) => (replacement ? [[child, replacement]] : []))),
  }
}

export function turnOf(seed: string, person: string): string {
  return hashValue('turn', [seed, person])
}

/** An outcome, indexed once for all the assemblies that build on it. */
export class Seating {
  readonly outcome: Outcome
  /** The seed in hex, which no other outcome has. */
  readonly id: string
  readonly #number: number
  readonly #assemblies: Map<string, Seated>
  readonly #kept: Map<string, Seat[]>
  readonly #seats = new Map<string, Seat[]>()

  constructor(outcome: Outcome, number: number) {
    this.outcome = outcome
    this.id = bytesToHex(outcome.seed)
    this.#number = number
    this.#assemblies = new Map(outcome.assemblies.map((assembly) => [assembly.name, assembly]))
    const kept = outcome.basis && keep(outcome.population, outcome.basis)
    this.#kept = new Map(kept?.federation.assemblies.map(({ id }, position) => [id, kept.seats[position]]))
  }

  get declined(): string[] {
    return [...(this.outcome.basis?.declined ?? [])]
  }

  seatedIn(name: string): Seated {
    return this.#assemblies.get(name) as Seated
  }

  seatsIn(name: string): Seat[] {
    return remembered(this.#seats, name, () => {
      const kept = new Map(this.#kept.get(name)?.map((seat) => [seat.person, seat]))
      return [...this.#routesIn(name)].map(([person, children]): Seat => {
        const seat = kept.get(person) ?? { person, since: this.#number, turn: turnOf(this.id, person) }
        if (seat.through && this.outcome.basis?.version === 2) return seat
        return { ...seat, through: children.length > 0 ? children : [null] }
      })
    })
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
