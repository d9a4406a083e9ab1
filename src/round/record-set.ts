import { type Charter, type Kind, type RecordOf, type RoundRecord, type Signed, slotOf } from './records.js'
import { idOf } from './signing.js'

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): Value[] {
  const values = map.get(key) ?? []
  values.push(value)
  map.set(key, values)
  return values
}

export function byId(first: Signed, second: Signed): number {
  return idOf(first) < idOf(second) ? -1 : 1
}

/** Of two charters, the one with the higher number outranks the other, and then the one with the higher id. */
export function byRank(first: Charter, second: Charter): number {
  return first.number - second.number || (idOf(first) === idOf(second) ? 0 : byId(first, second))
}

/** Signed records, indexed. What it gives back never depends on the order in which they were added. */
export class RecordSet {
  readonly #byId = new Map<string, Signed>()
  readonly #byRound = new Map<string, RoundRecord[]>()
  readonly #bySlot = new Map<string, Signed[]>()
  readonly #charters: Charter[] = []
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

  /** The slots that hold more than one record. */
  get contested(): readonly (readonly Signed[])[] {
    return this.#contested
  }

  add(record: Signed): void {
    if (this.has(idOf(record))) return
    this.#byId.set(idOf(record), record)
    const slot = append(this.#bySlot, slotOf(record), record).sort(byId)
    if (slot.length === 2) this.#contested.push(slot)
    if (record.kind === 'charter') {
      this.#charters.push(record)
      this.#charters.sort(byRank)
    } else if (record.kind !== 'profile') {
      append(this.#byRound, `${record.round}/${record.kind}`, record).sort(byId)
      append(this.#byRound, `${record.round}/${record.kind}/${record.author}`, record).sort(byId)
    }
  }

  has(id: string): boolean {
    return this.#byId.has(id)
  }

  get<Of extends Kind>(id: string, kind: Of): RecordOf<Of> | undefined {
    const record = this.#byId.get(id)
    return record?.kind === kind ? (record as RecordOf<Of>) : undefined
  }

  /** A round's records of one kind, from one author or from all, by ascending id. */
  inRound<Of extends RoundRecord['kind']>(charter: Charter, kind: Of, author?: string): readonly RecordOf<Of>[] {
    const key = `${idOf(charter)}/${kind}${author === undefined ? '' : `/${author}`}`
    return (this.#byRound.get(key) ?? []) as RecordOf<Of>[]
  }

  hasSigned(charter: Charter, kind: RoundRecord['kind'], author: string): boolean {
    return this.inRound(charter, kind, author).length > 0
  }

  rivalsOf(record: Signed): readonly Signed[] {
    return this.#bySlot.get(slotOf(record)) ?? []
  }
}
