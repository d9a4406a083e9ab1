// One assembly's state, in memory and on the disk. Every change goes through here, one at a time.
import { hexToBytes } from '@noble/hashes/utils.js'
import type { Actor } from '../../conduct/actor.js'
import { Ledger, type Refusal } from '../../conduct/intake/ledger.js'
import { type Standing, standingOf } from '../../conduct/standing.js'
import { type Identity, identityFrom } from '../../crypto/signature.js'
import { type AssemblyError, ensure, messageOf } from '../../errors.js'
import type { Log } from '../../network/log.js'
import { parseJson } from '../../records/fields.js'
import type { Profile, Signed } from '../../records/kinds.js'
import { encodeRecord, type Fields, idOf, rememberId, signRecord } from '../../records/signing.js'
import { assumeChecked } from '../../round/checks.js'
import type { Cursor, Local, StoredRoster } from '../../store/layout.js'
import type { Store, StoredRecord } from '../../store/store.js'
import { steadyMs } from './clock.js'
import { defaultGraceMs } from './platform.js'
import { People } from './roster-index.js'

export interface Change {
  records?: Signed[]
  local?: Partial<Local>
  roster?: StoredRoster
}

export class Core implements Log {
  readonly store: Store
  readonly identity: Identity
  readonly ledger: Ledger
  local: Local
  people: People
  stored = 0
  autoConsent = false
  graceMs = defaultGraceMs
  /** Called after each write. `source` is the peer that the new records came from. */
  onChange: (hasRecords: boolean, source?: string) => void = () => {}
  /** Set once a write has failed. Memory is then ahead of the disk, and nothing more may be signed. */
  halted: AssemblyError | undefined
  readonly #positions = new Map<string, number>()
  #lastRead: StoredRecord | undefined
  #queue: Promise<unknown> = Promise.resolve()

  private constructor(store: Store, identity: Identity, local: Local, roster: StoredRoster) {
    this.store = store
    this.identity = identity
    this.ledger = new Ledger(identity.key)
    this.local = local
    this.people = new People(identity.key, roster)
  }

  /** Nothing, if the store holds no assembly yet. */
  static async load(store: Store): Promise<Core | undefined> {
    const [secret, local, roster] = await Promise.all([store.get('identity'), store.get('local'), store.get('roster')])
    if (secret === undefined && local === undefined) return undefined
    if (!secret || !local || !roster) throw store.damaged('its key or its roster is missing')
    const core = new Core(store, identityFrom(hexToBytes(secret)), local, roster)
    const checked = new Set(Object.values(local.settled).flat())
    for (const { id, bytes } of await store.records()) {
      const record = parseJson(bytes) as Signed | undefined
      if (!record) throw store.damaged('a record is unreadable')
      rememberId(record, id)
      if (record.kind === 'lock' && checked.has(id)) assumeChecked(record)
      core.#add(record, bytes)
    }
    for (const round of Object.keys(local.settled)) core.ledger.settle(round)
    core.stored = core.ledger.log.length
    return core
  }

  get key(): string {
    return this.identity.key
  }

  get epoch(): string {
    return this.local.epoch
  }

  get profile(): Profile {
    return this.ledger.profileOf(this.key) as Profile
  }

  get standing(): Standing {
    return standingOf(this.ledger.records, this.key)
  }

  get actor(): Actor {
    return {
      identity: this.identity,
      ledger: this.ledger,
      roster: this.people.entries,
      autoConsent: this.autoConsent,
      today: new Date().toISOString().slice(0, 10),
      isOverdue: (round) => steadyMs() >= (this.local.lockedAtMs[round] ?? Number.POSITIVE_INFINITY) + this.graceMs,
    }
  }

  /** Our next profile, or none if nothing would differ. */
  revise(changes: Partial<Fields<'profile'>>): Profile[] {
    const { number, name, seats, members, addresses, parents, children } = this.profile
    const current = { number, name, seats, members, addresses, parents, children }
    const next = { ...current, ...changes }
    if (JSON.stringify(next) === JSON.stringify(current)) return []
    return [signRecord(this.identity, 'profile', { ...next, number: number + 1 })]
  }

  /** Runs `work` once everything before it has finished. `commit` may be called only from here. */
  exclusive<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => (this.halted ? Promise.reject(this.halted) : work()))
    this.#queue = result.catch(() => {})
    return result
  }

  /** Decides on a change and stores it, with nothing else happening in between. */
  change(decide: () => Change): Promise<void> {
    return this.exclusive(() => this.commit(decide()))
  }

  async commit({ records = [], local, roster }: Change): Promise<void> {
    const fresh = records.filter((record) => !this.ledger.records.has(idOf(record)))
    if (fresh.some(({ author }) => author === this.key)) this.checkCaughtUp()
    await this.#write(
      fresh.map((record) => this.#add(record, encodeRecord(record))),
      { local, roster },
    )
  }

  checkCaughtUp(): void {
    ensure(
      !this.local.catchingUp,
      'catching-up',
      'This node was restored from a backup, and signs nothing until it has heard from each of its neighbours. Start ' +
        'it and wait. If one of them is lost for good, `assembly resume` goes on without it.',
    )
  }

  receive(arrivals: { record: Signed; bytes: Uint8Array }[], from: string): Promise<(Refusal | undefined)[]> {
    return this.exclusive(async () => {
      const taken: StoredRecord[] = []
      const refusals = arrivals.map(({ record, bytes }) => {
        const refusal = this.ledger.refusalOf(record, bytes.length)
        if (!refusal) taken.push(this.#add(record, bytes))
        return refusal
      })
      await this.#write(taken, {}, from)
      return refusals
    })
  }

  async read(id: string): Promise<Uint8Array | undefined> {
    const position = this.#positions.get(id)
    if (position === undefined || position >= this.stored) return undefined
    // A large record is asked for piece by piece.
    const record = this.#lastRead?.id === id ? this.#lastRead : await this.store.recordAt(position)
    this.#lastRead = record
    return record.bytes
  }

  cursorOf(peer: string): Promise<Cursor | undefined> {
    return this.store.get(`cursor/${peer}`)
  }

  saveCursor(peer: string, cursor: Cursor): Promise<void> {
    return this.store.write({ [`cursor/${peer}`]: cursor })
  }

  #add(record: Signed, bytes: Uint8Array): StoredRecord {
    this.#positions.set(idOf(record), this.ledger.log.length)
    this.ledger.add(record, bytes.length)
    return { id: idOf(record), bytes }
  }

  async #write(records: StoredRecord[], change: Change, source?: string): Promise<void> {
    const { roster } = change
    const local = change.local && { ...this.local, ...change.local }
    if (records.length === 0 && !local && !roster) return
    try {
      await this.store.write({ ...(local && { local }), ...(roster && { roster }) }, records, this.stored)
    } catch (error) {
      this.halted = this.store.damaged(`writing to it failed (${messageOf(error)})`)
      throw this.halted
    }
    this.stored += records.length
    this.local = local ?? this.local
    if (roster) this.people = new People(this.key, roster)
    this.onChange(records.length > 0, source)
  }
}
