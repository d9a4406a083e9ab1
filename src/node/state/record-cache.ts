// A node's records in memory. The bulk of a record stays on the disk until something reads it, so every rule sees
// every record, and a past term that nothing asks about costs next to nothing. See "Past terms" in src/node/store/README.md.

import { entryOf } from '../../core/records/charter.js'
import { parseJson } from '../../core/records/fields.js'
import type { Charter, Signed } from '../../core/records/kinds.js'
import { idOf, rememberId } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import { assumeChecked } from '../../core/round/checks.js'
import { Ledger } from '../rules/intake/ledger.js'
import type { Local } from '../store/layout.js'
import { type Outline, outlineOf } from '../store/packing.js'
import type { Store } from '../store/store.js'

/** Rebuilding the ledger is not worth it to free less than this. */
const worthFreeingBytes = 2 ** 22

type Settled = Local['settled']

interface CachedRecord {
  id: string
  size: number
  record: Signed
  /** Only for a record whose bulk can be read back at once. */
  outline?: Outline
  /** Why its bulk is in memory, if it is. */
  loaded?: 'arrived' | 'read'
}

function roundOf({ id, record }: CachedRecord): string {
  return 'round' in record ? record.round : id
}

export class RecordCache {
  ledger: Ledger
  readonly #store: Store
  #cached: CachedRecord[] = []
  readonly #positions = new Map<string, number>()
  /** By round. Each is forgotten when that round gains a record. */
  readonly #browsed = new Map<string, unknown>()
  #settled: Settled = {}
  #arrivedBytes = 0

  constructor(self: string, store: Store) {
    this.ledger = new Ledger(self)
    this.#store = store
  }

  async load(settled: Settled): Promise<void> {
    for await (const entry of this.#store.entries()) {
      const [position, { id, size, outline }] = [this.#cached.length, entry]
      this.#positions.set(id, position)
      if (outline && this.#store.canReadNow) this.#cached.push(this.#unloaded({ id, size, outline }, position))
      else {
        const { bytes } = await this.#store.recordAt(position, entry)
        this.#cached.push({ id, size, record: parseJson(bytes) as Signed })
      }
    }
    this.#rebuild(this.#cached, settled)
  }

  positionOf(id: string): number | undefined {
    return this.#positions.get(id)
  }

  add(record: Signed, size: number): void {
    const outline = this.#store.canReadNow ? outlineOf(record, size) : undefined
    const cached: CachedRecord = { id: idOf(record), size, record, ...(outline && { outline, loaded: 'arrived' }) }
    this.#positions.set(cached.id, this.#cached.length)
    this.#cached.push(cached)
    this.#browsed.delete(roundOf(cached))
    if (outline) this.#arrivedBytes += size
    this.ledger.add(record, size)
  }

  /** After a failed write. Nobody may be shown a record that the disk does not have. */
  dropUnstored(settled: Settled): void {
    for (const { id } of this.#cached.slice(this.#store.length)) this.#positions.delete(id)
    this.#rebuild(this.#cached.slice(0, this.#store.length), settled)
  }

  /**
   * Unloads the bulk of past terms after a write. What was read back since the last draw stays until the next, since it
   * may be read again.
   */
  tidy(settled: Settled, isNewlySeated: boolean): void {
    this.#settled = settled
    if (!isNewlySeated && this.#arrivedBytes < worthFreeingBytes) return
    this.#arrivedBytes = 0
    const current = this.#currentRounds()
    const past = this.#cached.filter(
      (cached) => (isNewlySeated ? cached.loaded : cached.loaded === 'arrived') && !current.has(roundOf(cached)),
    )
    if (past.reduce((sum, { size }) => sum + size, 0) < worthFreeingBytes) return
    this.#rebuild(this.#withPastUnloaded(current), settled)
  }

  /**
   * Calls `describe` for each round. A past term is loaded into a temporary ledger, so that only one is in memory at a
   * time, and its result is cached.
   */
  browse<Result>(charters: Charter[], describe: (charter: Charter) => Result): Result[] {
    const [own, current] = [this.ledger, this.#currentRounds()]
    const unloaded = new Set(this.#cached.filter(({ outline, loaded }) => outline && !loaded).map(roundOf))
    let temporary: Ledger | undefined
    try {
      return charters.map((charter) => {
        const id = idOf(charter)
        this.ledger = own
        if (current.has(id) || !unloaded.has(id)) return describe(charter)
        if (this.#browsed.has(id)) return this.#browsed.get(id) as Result
        // A fill builds on the rounds before it, which the same ledger has just checked.
        if (!temporary || charter.purpose === 'draw')
          temporary = this.#ledgerOf(this.#withPastUnloaded(current), this.#settled)
        this.ledger = temporary
        this.#browsed.set(id, describe(temporary.records.get(id, 'charter') as Charter))
        return this.#browsed.get(id) as Result
      })
    } finally {
      this.ledger = own
    }
  }

  /** The round that last seated us, any later one that names us, and all that those build on. */
  #currentRounds(): Set<string> {
    const { records, self } = this.ledger
    const from = records.charters.findLastIndex((charter) => idOf(charter) in this.#settled)
    const open = records.charters.slice(Math.max(0, from)).filter((charter) => entryOf(charter, self))
    return new Set(open.flatMap((charter) => chainOf(records, charter)).map(idOf))
  }

  /** Copies the records of other rounds. Verdicts and outcomes are cached by record object, so this frees them. */
  #withPastUnloaded(current: Set<string>): CachedRecord[] {
    return this.#cached.map((cached, position) => {
      const { id, size, record, outline } = cached
      if (record.kind === 'profile' || current.has(roundOf(cached)) || position >= this.#store.length) return cached
      return outline ? this.#unloaded({ id, size, outline }, position) : { id, size, record: { ...record } }
    })
  }

  #unloaded(known: Pick<CachedRecord, 'id' | 'size'> & { outline: Outline }, position: number): CachedRecord {
    const cached: CachedRecord = { ...known, record: { ...known.outline.members } as Signed }
    let whole: Record<string, unknown> | undefined
    const read = (): Record<string, unknown> => {
      try {
        whole ??= parseJson(this.#store.recordNow(position)) as Record<string, unknown>
      } catch (cause) {
        // Not an AssemblyError, which a round's checks would blame on the record's author.
        throw new Error('A stored record is damaged.', { cause })
      }
      cached.loaded = 'read'
      return whole
    }
    for (const name of known.outline.bulk) {
      Object.defineProperty(cached.record, name, { enumerable: true, get: () => (whole ?? read())[name] })
    }
    return cached
  }

  #rebuild(all: CachedRecord[], settled: Settled): void {
    this.ledger = this.#ledgerOf(all, settled)
    this.#cached = all
    this.#settled = settled
  }

  #ledgerOf(all: CachedRecord[], settled: Settled): Ledger {
    const ledger = new Ledger(this.ledger.self)
    const checked = new Set(Object.values(settled).flat())
    for (const { id, size, record } of all) {
      rememberId(record, id)
      if (record.kind === 'lock' && checked.has(id)) assumeChecked(record)
      ledger.add(record, size)
    }
    for (const round of Object.keys(settled)) ledger.settle(round)
    return ledger
  }
}
