// What the outcome of one round hands on to the next. See "Tenure" and "Arrears" in protocol/term.md.
import { bytesToHex } from '@noble/hashes/utils.js'
import { hashValue } from '../crypto/hash.js'
import { fraction } from '../selection/arithmetic/fraction.js'
import { inParts } from '../selection/term/fill.js'
import { type Earlier, keep, partsPerSeat, type Seat } from '../selection/term/keep.js'
import type { Outcome, Seated } from './outcome.js'

/** An outcome, indexed once for all the assemblies that build on it. */
export class Handover {
  readonly outcome: Outcome
  readonly #number: number
  readonly #assemblies: Map<string, Seated>
  readonly #kept = new Map<string, Seat[]>()

  constructor(outcome: Outcome, number: number) {
    this.outcome = outcome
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
    const kept = new Map(this.#kept.get(name)?.map((seat) => [seat.person, seat]))
    const seed = bytesToHex(this.outcome.seed)
    return this.seatedIn(name).seated.map(
      (person) => kept.get(person) ?? { person, since: this.#number, turn: hashValue('turn', [seed, person]) },
    )
  }

  /** A rotation closes a period, and adds what each child was due in it, less what it held at its end. */
  arrearsIn(name: string, closesPeriod: boolean): Earlier['arrears'] {
    const arrears = new Map(this.outcome.basis?.earlier.get(name)?.arrears)
    if (!closesPeriod) return arrears
    const { shares, seated } = this.seatedIn(name)
    const add = (child: string | null, parts: number): unknown => arrears.set(child, (arrears.get(child) ?? 0) + parts)
    const routes = new Map<string, string[]>(seated.map((person) => [person, []]))
    for (const { child, exactQuota } of shares) {
      const [numerator, denominator = '1'] = exactQuota.split('/')
      add(child, inParts(fraction(BigInt(numerator), BigInt(denominator))))
      if (child !== null) for (const person of this.seatedIn(child).seated) routes.get(person)?.push(child)
    }
    for (const children of shares.length > 0 ? routes.values() : []) {
      if (children.length === 0) add(null, -partsPerSeat)
      for (const child of children) add(child, -Math.floor(partsPerSeat / children.length))
    }
    return arrears
  }
}
