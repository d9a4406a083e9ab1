import { utf8 } from '../../core/crypto/hash.js'
import { parseJson } from '../../core/records/fields.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import type { Person } from '../../roster/people/person.js'
import { type Disk, damaged, databaseNamed, type Keys, type Opened, type Put, reasonIn, unwritable } from './keys.js'
import {
  type Box,
  type Contents,
  freshLocal,
  type Label,
  type MailChange,
  type Spare,
  type StoredRecord,
  type StoredRoster,
  storeVersion,
  type Values,
} from './layout.js'
import { fromVersion1, fromVersion2 } from './migrate.js'
import {
  type Entry,
  keyAt,
  keyOf,
  keysOfSlot,
  labelPrefix,
  mailPrefix,
  packBox,
  packRecord,
  packValue,
  slotOf,
  sumIn,
  unpackBox,
  unpackEntry,
  unpackJson,
  unpackWhole,
} from './packing.js'
import { Queue } from './queue.js'
import {
  checkGrowth,
  emptyRoster,
  type PageReader,
  packRoster,
  pagePrefix,
  peopleKey,
  unpackPage,
  unpackPeople,
  wholeRoster,
  withColumns,
} from './roster.js'

const entriesAtOnce = 256
const batchBytes = 2 ** 22
/** Past this many, it is quicker to compact all pages at once. */
const pagesPurgedSingly = 8
/** Present while records are being put into a store that has no assembly yet. */
const unfinished = 'unfinished'

/** One assembly's state, in LevelDB on a laptop and in IndexedDB in a browser. All that it gives back is checked. */
export class Store {
  doubt: Opened['doubt']
  needsSpare: boolean
  /** How many records are on the disk. */
  length = 0
  hasAssembly = false
  /** As it was last read or written, without the other columns. */
  roster = emptyRoster()
  /** Set once a write has failed or damage has been found. Nothing is written after that. */
  failure: AssemblyError | undefined
  onFailure: () => void = () => {}
  readonly #location: string
  readonly #keys: Keys
  #rosterSum = ''
  readonly #writes = new Queue()

  constructor(location: string, { keys, doubt, needsSpare = false }: Opened) {
    this.#location = location
    this.#keys = keys
    this.doubt = doubt
    this.needsSpare = needsSpare
  }

  static async open(place: Disk | string): Promise<Store> {
    const disk = typeof place === 'string' ? databaseNamed(place) : place
    const opened = await disk.open()
    try {
      const older = await bringUpToDate(opened.keys, disk.location)
      // Version 1 kept no spare, so there is nothing to miss.
      const doubt = older === 1 ? undefined : opened.doubt
      const store = new Store(disk.location, { ...opened, doubt, needsSpare: opened.needsSpare || older !== undefined })
      store.hasAssembly = (await store.#read(['version']))[0] !== undefined
      if (store.hasAssembly) store.length = await store.need('length')
      store.failure = opened.failure
      return store
    } catch (error) {
      await opened.keys.close()
      throw error instanceof AssemblyError ? error : damaged(disk.location, reasonIn(error))
    }
  }

  /** Whether `recordNow` can be used. */
  get canReadNow(): boolean {
    return this.#keys.getNow !== undefined
  }

  damaged(reason: Text): AssemblyError {
    return this.#fail(damaged(this.#location, reason))
  }

  async get<Name extends keyof Values>(name: Name): Promise<Values[Name] | undefined> {
    const [packed] = await this.#read([keyOf(name)])
    if (!packed) return undefined
    const value = unpackJson<Values[Name]>(keyOf(name), packed)
    if (value === undefined) return this.#throwDamaged(name)
    if (name === 'roster') this.#rosterSum = sumIn(packed)
    // An older program wrote fewer fields.
    return name === 'local' ? Object.assign(freshLocal(), value) : value
  }

  async need<Name extends keyof Values>(name: Name): Promise<Values[Name]> {
    const value = await this.get(name)
    if (value === undefined) throw this.damaged(say('valueMissing', { name }))
    return value
  }

  async readRoster(): Promise<StoredRoster> {
    const head = await this.need('roster')
    const [packed] = await this.#read([peopleKey])
    const lists = packed && sumIn(packed) === head.peopleSum && unpackPeople(packed)
    if (!lists) return this.#throwDamaged('roster')
    this.roster = { ...head, ...lists }
    return this.roster
  }

  /** Some of the roster's people, each with their other columns. */
  withColumns(people: readonly Person[]): Promise<Person[]> {
    return this.#writes.run(async () => (this.roster.columns ? withColumns(people, this.#readPage) : [...people]))
  }

  /** The log as far as it goes now, without the bulk of any record. */
  entries(): AsyncGenerator<Entry> {
    return this.#entries(0, this.length)
  }

  async recordAt(position: number, known?: Entry): Promise<StoredRecord> {
    const entry: Entry = known ?? (await this.#entries(position, position + 1).next()).value
    const bytes = entry.bytes ?? unpackWhole(entry, (await this.#read([keyAt('record', position)]))[0])
    if (!bytes) throw this.#damagedAt(position)
    return { id: entry.id, bytes }
  }

  /** Reads a bulky record synchronously. */
  recordNow(position: number): Uint8Array {
    let bytes: Uint8Array | undefined
    try {
      const entry = unpackEntry(keyAt('entry', position), this.#keys.getNow?.(keyAt('entry', position)))
      bytes = entry && unpackWhole(entry, this.#keys.getNow?.(keyAt('record', position)))
    } catch (error) {
      throw this.damaged(reasonIn(error))
    }
    if (!bytes) throw this.#damagedAt(position)
    return bytes
  }

  async labels(): Promise<Label[]> {
    const keys = await this.#keys.list(labelPrefix)
    return (await this.#read(keys)).map(
      (packed, index) => unpackJson<Label>(keys[index], packed) ?? this.#throwDamaged('mail'),
    )
  }

  async box(slot: string): Promise<Box | undefined> {
    const packed = await this.#read(keysOfSlot(slot))
    return packed.some(Boolean) ? (unpackBox(slot, packed) ?? this.#throwDamaged('mail')) : undefined
  }

  /** The whole assembly as it is on the disk now. Its records are read only as they are asked for. */
  contents(): Promise<Contents & { length: number }> {
    return this.#writes.run(async () => ({
      identity: await this.need('identity'),
      roster: await wholeRoster(this.roster, this.#readPage),
      local: await this.need('local'),
      outreach: await this.get('outreach'),
      mail: await this.#boxes(),
      length: this.length,
      records: this.#records(this.entries()),
    }))
  }

  /** Checks the records and the mail that a start leaves unread. */
  async readThrough(): Promise<void> {
    for await (const _ of this.#records(this.entries()));
    await this.#boxes()
  }

  /**
   * All or nothing, and on the disk when it returns. The records go at the end of the log. What it overwrites of the
   * values in `erases`, and of the mail, does not linger in the files.
   */
  async write(
    { roster: changed, ...values }: Partial<Values>,
    records: StoredRecord[] = [],
    spare?: Pick<Spare, 'identity' | 'local' | 'profiles'>,
    erases: ('roster' | 'outreach')[] = [],
    mail: MailChange = { boxes: [], erased: [] },
  ): Promise<void> {
    const packedRoster = changed && (await packRoster(changed, this.roster, this.#readPage))
    const { roster, sum, puts: rosterPuts = [], pages = [] } = packedRoster ?? {}
    if (roster) checkGrowth(this.roster, roster)
    const pageKeys = pages.length > pagesPurgedSingly ? [pagePrefix] : pages.map(([key]) => key)
    const oldMail = mail.erased.flatMap(keysOfSlot)
    // A label says nothing about people, so a single box is purged by its body alone.
    const mailKeys = mail.erased.length > 1 ? [mailPrefix] : oldMail.slice(1)
    const purge = async (): Promise<void> => {
      for (const prefix of [...erases, ...(erases.includes('roster') ? pageKeys : []), ...mailKeys])
        await this.#keys.purge?.(prefix)
    }
    return this.#change(async () => {
      const length = this.length + records.length
      const packed = packValues({ ...values, ...(records.length > 0 && { length }) })
      const log = records.flatMap((record, index) => packRecord(this.length + index, record))
      const mailPuts = [...oldMail.map((key): Put => [key]), ...mail.boxes.flatMap(packBox)]
      const puts = [...pages, ...rosterPuts, ...packed, ...log, ...mailPuts]
      const rosterSum = sum ?? this.#rosterSum
      const kept = spare && { ...spare, length, rosterSum }
      // LevelDB drops an old value only when it merges two tables, so the old one must be in a table before the new.
      await purge()
      await this.#keys.write(kept && !this.#keys.keepSpare ? [...puts, packValue('spare', kept)] : puts)
      if (kept) await this.#keys.keepSpare?.(kept)
      await purge()
      await this.#flush([...pages, ...rosterPuts])
      this.length = length
      this.roster = roster ?? this.roster
      this.#rosterSum = rosterSum
    })
  }

  /** Puts an assembly into a store that has none. If that is cut short, the store has none afterwards either. */
  async fill(contents: Contents): Promise<void> {
    const write = (puts: Put[]): Promise<void> => this.#change(() => this.#keys.write(puts))
    let puts: Put[] = []
    let bytes = 0
    let length = 0
    try {
      for await (const record of contents.records) {
        puts.push(...packRecord(length++, record))
        bytes += record.bytes.length
        if (bytes < batchBytes) continue
        await write([...puts, [unfinished, utf8('true')]])
        puts = []
        bytes = 0
      }
    } catch (error) {
      await this.#change(() => clear(this.#keys)).catch(() => {})
      throw error
    }
    const { identity, local, outreach, mail = [] } = contents
    const { roster, pages, puts: rosterPuts } = await packRoster(contents.roster)
    await this.#change(async () => this.#keys.keepSpare?.(null))
    await write([
      ...puts,
      ...pages,
      ...rosterPuts,
      ...mail.flatMap(packBox),
      ...packValues({ identity, local, length, ...(outreach && { outreach }) }),
      ['version', utf8(`${storeVersion}`)],
      [unfinished],
    ])
    await this.#change(() => this.#flush([...pages, ...rosterPuts]))
    this.length = length
    this.roster = roster
    this.hasAssembly = true
    this.needsSpare = true
    this.doubt = undefined
  }

  /** Deletes the damaged stores that repairs have set aside. */
  dropDamagedCopies(): Promise<void> {
    return this.#change(async () => this.#keys.dropDamaged?.())
  }

  close(): Promise<void> {
    return this.#writes.run(() => this.#keys.close())
  }

  async *#entries(from: number, until: number): AsyncGenerator<Entry> {
    for (let start = from; start < until; start += entriesAtOnce) {
      const length = Math.min(entriesAtOnce, until - start)
      const keys = Array.from({ length }, (_, index) => keyAt('entry', start + index))
      for (const [index, packed] of (await this.#read(keys)).entries()) {
        const entry = unpackEntry(keys[index], packed)
        if (!entry) throw this.#damagedAt(start + index)
        yield entry
      }
    }
  }

  async *#records(entries: AsyncIterable<Entry>): AsyncGenerator<StoredRecord> {
    let position = 0
    for await (const entry of entries) yield await this.recordAt(position++, entry)
  }

  async #boxes(): Promise<Box[]> {
    const boxes = await Promise.all((await this.labels()).map((label) => this.box(slotOf(label))))
    return boxes.flatMap((box) => box ?? [])
  }

  #throwDamaged(name: string): never {
    throw this.damaged(say('valueDamaged', { name }))
  }

  readonly #readPage: PageReader = async (key) => {
    const sum = this.roster.columns?.sums[key]
    const page = sum ? unpackPage(key, sum, (await this.#read([key]))[0]) : new Map()
    return page ?? this.#throwDamaged('roster')
  }

  /** Moves a large roster from LevelDB's log into a table, or else the next command would have to at its start. */
  async #flush(puts: Put[]): Promise<void> {
    if (puts.reduce((sum, [, value]) => sum + (value?.length ?? 0), 0) > batchBytes) await this.#keys.purge?.(peopleKey)
  }

  #read(keys: string[]): Promise<(Uint8Array | undefined)[]> {
    return this.#keys.get(keys).catch((error: unknown) => {
      if (error instanceof AssemblyError) throw error
      const isClosed = (error as { code?: string }).code === 'LEVEL_DATABASE_NOT_OPEN'
      ensure(!isClosed, 'node-stopped', say('stoppedMidway'))
      throw this.damaged(reasonIn(error))
    })
  }

  /** After a failed write LevelDB's log may end in half an entry, which would hide all that was written after it. */
  #change(work: () => Promise<void>): Promise<void> {
    return this.#writes.run(async () => {
      if (this.failure) throw this.failure
      await work().catch((error: unknown) => Promise.reject(this.#fail(failureOf(this.#location, error))))
    })
  }

  #damagedAt(position: number): AssemblyError {
    return this.damaged(say('recordDamaged', { number: position + 1 }))
  }

  #fail(error: AssemblyError): AssemblyError {
    if (this.failure?.code !== 'store-damaged') this.failure = error
    this.onFailure()
    return error
  }
}

function packValues(values: Partial<Values>): Put[] {
  return Object.entries(values).map(([name, value]) => packValue(name as keyof Values, value))
}

export function failureOf(location: string, error: unknown): AssemblyError {
  if (error instanceof AssemblyError) return error
  const reason = reasonIn(error)
  return (/corrupt/i.test(reason) ? damaged : unwritable)(location, reason)
}

export async function clear(keys: Keys): Promise<void> {
  await keys.write((await keys.list('')).map((key) => [key]))
}

/** Migrates an older store, and returns the version that it had. */
async function bringUpToDate(keys: Keys, location: string): Promise<1 | 2 | undefined> {
  const [stated, isUnfinished, ...signs] = await keys.get(['version', unfinished, 'identity', keyOf('length')])
  const version = stated && parseJson(stated)
  if (version === storeVersion) return undefined
  ensure(
    typeof version !== 'number' || version < storeVersion,
    'version-newer',
    say('storeNewer', { location, version: String(version), latest: storeVersion }),
  )
  const older = version === 1 || version === 2 ? version : undefined
  const fault = (reason: Text): AssemblyError => damaged(location, reason)
  if (!older && (stated || signs.some(Boolean))) throw fault(say('versionUnreadable'))
  try {
    if (older === 1) await fromVersion1(keys, fault)
    if (older) await fromVersion2(keys, fault)
    else if (isUnfinished) await clear(keys)
    return older
  } catch (error) {
    throw failureOf(location, error)
  }
}
