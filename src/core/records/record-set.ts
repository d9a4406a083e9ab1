import { remembered } from '../selection/arithmetic/lists.js'
import { KeyHistory } from './key-history.js'
import {
  type Charter,
  isKeyStep,
  isOld,
  type Kind,
  type RecordOf,
  type RoundRecord,
  type Signed,
  slotOf,
  type Version,
} from './kinds.js'
import { idOf } from './signing.js'

function insertSorted<Value>(values: Value[], value: Value, order: (first: Value, second: Value) => number): void {
  let [low, high] = [0, values.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (order(values[middle], value) < 0) low = middle + 1
    else high = middle
  }
  values.splice(low, 0, value)
}

const anyone = ''
const none: readonly never[] = []

export function byId(first: Signed, second: Signed): number {
  return idOf(first) < idOf(second) ? -1 : 1
}

/** Each record once, where it first stands. */
export function distinct(records: Signed[]): Signed[] {
  return [...new Map(records.map((record) => [idOf(record), record])).values()]
}

/**
 * Of two charters, the one with the higher number outranks the other, and then the one with the higher id. Those of
 * version 3 outrank all older ones, and those of version 2 rank just above the number of version 1 that is their `era`.
 */
export function byRank(first: Charter, second: Charter): number {
  return (
    Number(isOld(second)) - Number(isOld(first)) ||
    (first.era ?? first.number) - (second.era ?? second.number) ||
    first.version - second.version ||
    first.number - second.number ||
    (idOf(first) === idOf(second) ? 0 : byId(first, second))
  )
}

/** Signed records, indexed. Only the choice between two rival key steps depends on the order in which they were added. */
export class RecordSet {
  readonly keys = new KeyHistory()
  readonly #byId = new Map<string, Signed>()
  /** By version, round, kind and author. Joining those into one key would cost more than all else that a node asks of it. */
  readonly #byRound = new Map<Version, Map<string, Map<string, Map<string, RoundRecord[]>>>>()
  readonly #bySlot = new Map<string, Signed[]>()
  readonly #charters: Charter[] = []
  readonly #highest = { number: 0, era: 0 }
  readonly #contested: Signed[][] = []

  constructor(records: Iterable<Signed> = []) {
    for (const record of records) this.add(record)
  }

  get size(): number {
    return this.#byId.size
  }

  /** Lowest rank first. */
  get charters(): readonly Charter[] {
    return this.#charters
  }

  /** The highest number of any charter, and of any of version 1. */
  get highest(): Readonly<{ number: number; era: number }> {
    return this.#highest
  }

  /** The slots that hold more than one record that counts. */
  get contested(): readonly (readonly Signed[])[] {
    return this.#contested.map((slot) => this.#counted(slot)).filter(({ length }) => length > 1)
  }

  add(record: Signed): void {
    if (this.has(idOf(record))) return
    this.#byId.set(idOf(record), record)
    this.keys.add(record)
    if (isKeyStep(record)) return
    const slot = remembered(this.#bySlot, slotOf(record), () => [])
    insertSorted(slot, record, byId)
    if (slot.length === 2) this.#contested.push(slot)
    if (record.kind === 'charter') {
      insertSorted(this.#charters, record, byRank)
      this.#highest.number = Math.max(this.#highest.number, record.number)
      if (record.version === 1) this.#highest.era = Math.max(this.#highest.era, record.number)
    } else if ('round' in record) {
      // An attempt that was open at an upgrade is ended by a record of version 3.
      const versions = record.kind === 'ending' && !isOld(record) ? ([1, 2, 3] as const) : [record.version]
      for (const version of versions) this.#index(version, record)
    }
  }

  #index(version: Version, record: RoundRecord): void {
    const byRound = remembered(this.#byRound, version, () => new Map())
    const byKind = remembered(byRound, record.round, () => new Map())
    const byAuthor = remembered(byKind, record.kind, () => new Map())
    for (const author of [anyone, record.author]) {
      const list = remembered(byAuthor, author, () => [])
      insertSorted(list, record, byId)
    }
  }

  *[Symbol.iterator](): Iterator<Signed> {
    yield* this.#byId.values()
  }

  has(id: string): boolean {
    return this.#byId.has(id)
  }

  get<Of extends Kind>(id: string, kind: Of): RecordOf<Of> | undefined {
    const record = this.#byId.get(id)
    return record?.kind === kind ? (record as unknown as RecordOf<Of>) : undefined
  }

  #counted<Each>(records: readonly Each[]): readonly Each[] {
    return this.keys.hasAcceptances ? records.filter((record) => !this.keys.isDisowned(record as Signed)) : records
  }

  /** A round's records of one kind, from one author or from all, by ascending id. Disowned ones are left out. */
  inRound<Of extends RoundRecord['kind']>(charter: Charter, kind: Of, author = anyone): readonly RecordOf<Of>[] {
    return this.#counted(this.allInRound(charter, kind, author))
  }

  /** The same, with the disowned ones. */
  allInRound<Of extends RoundRecord['kind']>(charter: Charter, kind: Of, author = anyone): readonly RecordOf<Of>[] {
    const ofRound = this.#byRound.get(charter.version)?.get(idOf(charter))
    return (ofRound?.get(kind)?.get(author) ?? none) as readonly RecordOf<Of>[]
  }

  hasSigned(charter: Charter, kind: RoundRecord['kind'], author: string): boolean {
    return this.inRound(charter, kind, author).length > 0
  }

  /** An assembly that has nothing to match first enrols at once, and signs no consent. */
  hasAgreed(charter: Charter, author: string): boolean {
    return this.hasSigned(charter, 'consent', author) || this.hasSigned(charter, 'enrolment', author)
  }

  rivalsOf(record: Signed): readonly Signed[] {
    return this.#bySlot.get(slotOf(record)) ?? []
  }
}

/** Remembers what follows from a set and one more object, until the set grows. */
export function perSize<Subject extends object, Result>(
  work: (records: RecordSet, subject: Subject) => Result,
): (records: RecordSet, subject: Subject) => Result {
  const known = new WeakMap<RecordSet, { size: number; results: WeakMap<Subject, Result> }>()
  return (records, subject) => {
    let latest = known.get(records)
    if (latest?.size !== records.size) {
      latest = { size: records.size, results: new WeakMap() }
      known.set(records, latest)
    }
    return remembered(latest.results, subject, () => work(records, subject))
  }
}
