// One assembly's state, in memory and on the disk. Every change goes through here, one at a time.

import { bytesToHex } from '@noble/hashes/utils.js'
import { type Identity, identityAt } from '../../core/crypto/signature.js'
import { isKeyStep, type Profile, type Signed } from '../../core/records/kinds.js'
import { encodeRecord, type Fields, idOf, signRecord } from '../../core/records/signing.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { checkBox } from '../network/boxes.js'
import type { Arrival, Log } from '../network/log.js'
import { networkLimits } from '../network/messages.js'
import type { Actor } from '../rules/actor.js'
import type { Ledger, Refusal } from '../rules/intake/ledger.js'
import { type Standing, standingOf } from '../rules/standing.js'
import type { Box, Committed, Cursor, Local, RollCall, StoredRecord, StoredRoster } from '../store/layout.js'
import { freshOutreach, type Outreach } from '../store/outreach.js'
import { Queue } from '../store/queue.js'
import type { Store } from '../store/store.js'
import { afterDataLoss, dataLossLeft, whyNotSigning } from './data-loss.js'
import { kindsUnder, loadOffered } from './kinds.js'
import { type Letter, Mail } from './mail.js'
import { dropsSomeone } from './news.js'
import { defaultGraceMs, type FolderState, steadyMs } from './platform.js'
import { RecordCache } from './record-cache.js'
import { withRollCalls } from './roll-calls.js'
import { People } from './roster-index.js'
import { handedOn, sittingOut } from './sitting-out.js'
import { holdsRecovery, identityOf, isSuperseded } from './succession.js'

/** Any one neighbour has every profile, so the spare need not name them all. */
const maxNeighboursInSpare = 16

export interface Change {
  records?: Signed[]
  local?: Partial<Local>
  roster?: StoredRoster
  outreach?: Partial<Outreach>
  /** What it overwrites here must not linger in the store's files. */
  erases?: ('roster' | 'outreach')[]
  /** Each replaces our last box to that assembly. One to an assembly that is not linked stays here until it is. */
  mail?: Letter[]
  committed?: Committed | null
}

/** How this assembly relates to the others in its program. */
export interface HostingInfo {
  host: string | null
  hosted: string[]
  /** The keys of them all. They pass records to each other directly. */
  here: string[]
  /** Their state, and that of those which wait here for a new host. */
  cores(): Core[]
  /** True while a backup of several assemblies is being restored. */
  isArriving: boolean
  /** A browser has none. */
  folder?: FolderState
}

export function noHosting(): HostingInfo {
  return { host: null, hosted: [], here: [], cores: () => [], isArriving: false }
}

export class Core implements Log {
  readonly store: Store
  identity: Identity
  readonly cache: RecordCache
  readonly mail: Mail = new Mail(this)
  local: Local
  people: People
  outreach = freshOutreach()
  committed: Committed | null = null
  hosting = noHosting()
  autoConsent = false
  /** What our own planner found for the round that we are to lock. */
  ownPlan: { round: string; digest: string | null } | undefined
  graceMs = defaultGraceMs
  /** Called after each write. `source` is the peer that the new records or mail came from. */
  onChange: (hasNews: boolean, source?: string) => void = () => {}
  /** True until the neighbours have had a chance to show that we lost records. No duty is done meanwhile. */
  isAwaitingPeers = false
  #wasReadPastEnd = false
  /** A large record is asked for piece by piece, and by several peers at once. */
  readonly #beingSent = new Map<string, WeakRef<Uint8Array>>()
  readonly #queue = new Queue()

  private constructor(store: Store, identity: Identity, local: Local, roster: StoredRoster) {
    this.store = store
    this.identity = identity
    this.cache = new RecordCache(identity.key, store)
    this.local = local
    this.people = new People(identity.key, roster)
  }

  /** Nothing, if the store holds no assembly yet. */
  static async load(store: Store): Promise<Core | undefined> {
    if (!store.hasAssembly) return undefined
    const [first, noted] = [await store.need('identity'), await store.need('local')]
    const core = new Core(store, identityOf(first, noted), noted, await store.readRoster())
    core.outreach = { ...core.outreach, ...(await store.get('outreach')) }
    core.committed = (await store.get('committed')) ?? null
    await core.cache.load(core.local.settled)
    if (!core.profile) throw store.damaged(say('profileMissing'))
    await core.mail.load()
    await loadOffered(core)
    core.isAwaitingPeers = core.neighbours.length > 0
    // A copied store with no neighbours has nobody to catch up from.
    const doubt = store.doubt === 'copied' && core.neighbours.length === 0 ? undefined : store.doubt
    const local = doubt ? afterDataLoss(core.local, doubt) : {}
    if (store.failure) core.local = { ...core.local, ...local }
    else if (store.doubt || store.needsSpare) await core.#write([], { local })
    return core
  }

  /** Do not keep it: the cache builds a new one when it unloads a past term. */
  get ledger(): Ledger {
    return this.cache.ledger
  }

  get stored(): number {
    return this.store.length
  }

  /** Set once a write has failed or damage has been found. Nothing more may be signed. */
  get halted(): AssemblyError | undefined {
    return this.store.failure
  }

  /** This assembly, and the others that this program stores. */
  get program(): Core[] {
    return [...new Set([this, ...this.hosting.cores()])]
  }

  get neighbours(): string[] {
    return this.ledger.neighbours
  }

  get key(): string {
    return this.identity.key
  }

  /** The secret of our first key, in hex. */
  get firstSecret(): string {
    return bytesToHex(identityAt(this.identity, undefined).secret)
  }

  get epoch(): string {
    return this.local.epoch
  }

  get profile(): Profile {
    return this.ledger.profileOf(this.key) as Profile
  }

  /** The host that this assembly last announced. Null if it is the first assembly of its own program. */
  get statedHost(): string | null {
    const statement = this.ledger.statementOf(this.key)
    // A successor is not bound by where the old key says that the assembly runs.
    const isOverruled = (statement?.signer !== this.identity.signer || holdsRecovery(this)) && !isSuperseded(this)
    return isOverruled ? null : (statement?.host ?? null)
  }

  /** True if it has announced another host, or has a newer key. It then signs nothing, so that two copies never both sign. */
  get isElsewhere(): boolean {
    return isSuperseded(this) || (this.statedHost !== null && this.statedHost !== this.hosting.host)
  }

  get standing(): Standing {
    return standingOf(this.ledger.records, this.key)
  }

  get actor(): Actor {
    return {
      identity: this.identity,
      ledger: this.ledger,
      roster: this.people.entries,
      entered: (...round) => this.people.entered(...round),
      handedOn: () => handedOn(this),
      sittingOut: (charter) => sittingOut(this, charter),
      committedIn: (round) => (this.committed?.round === round ? this.committed.entrants : undefined),
      plannedFor: (round) => (this.ownPlan?.round === round ? this.ownPlan.digest : undefined),
      kindsUnder: (charter) => kindsUnder(this, charter),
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
    const isSameKey = this.profile.signer === this.identity.signer
    if (isSameKey && JSON.stringify(next) === JSON.stringify(current)) return []
    return [signRecord(this.identity, 'profile', { ...next, number: isSameKey ? number + 1 : 1 })]
  }

  /** Runs `work` once everything before it has finished. `commit` may be called only from here. */
  exclusive<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.#queue.run(() => (this.halted ? Promise.reject(this.halted) : work()))
  }

  /** Decides on a change and stores it, with nothing else happening in between. */
  change(decide: () => Change): Promise<void> {
    return this.exclusive(() => this.commit(decide()))
  }

  async commit(change: Change): Promise<void> {
    const { records = [], local, roster, outreach, erases } = change
    // A duty will announce the roster's new size, so that profile can wait until the peers have been read.
    const canWait = ({ kind }: Signed): boolean => this.isAwaitingPeers && roster !== undefined && kind === 'profile'
    const fresh = records.filter((record) => !this.ledger.records.has(idOf(record)) && !canWait(record))
    const boxes = change.mail ? this.mail.seal(change.mail) : []
    const needsAll = (record: Signed): boolean => !isKeyStep(record) && record.kind !== 'acceptance'
    if (boxes.length > 0 || fresh.some((record) => record.author === this.key && needsAll(record))) this.checkCaughtUp()
    await this.#write(
      fresh.map((record) => this.#add(record, encodeRecord(record))),
      { local, roster, outreach, erases, boxes, committed: change.committed },
    )
  }

  /**
   * Nobody can be taken out of a damaged store that a repair has set aside, so after an erasure those go whole. One that
   * may hold the only copy of a roster stays, until its own assembly erases someone.
   */
  async dropRedundantStores(): Promise<void> {
    const cores = this.program.filter(({ local }) => local.damagedStores === 'redundant')
    // A store that has failed says so in the status.
    await Promise.allSettled(cores.map(({ store }) => store.dropDamagedCopies()))
  }

  checkCaughtUp(): void {
    if (isSuperseded(this)) throw new AssemblyError('key-replaced', say('keySuperseded', { name: this.profile.name }))
    if (this.isElsewhere) throw new AssemblyError('usage', say('hostingElsewhere', { name: this.profile.name }))
    if (this.local.catchingUp) throw new AssemblyError('catching-up', whyNotSigning(this))
  }

  receive(arrivals: Arrival[], from: string): Promise<(Refusal | undefined)[]> {
    return this.exclusive(async () => {
      const taken: StoredRecord[] = []
      const refusals = arrivals.map(({ record, bytes }) => {
        const refusal = this.ledger.refusalOf(record, bytes.length)
        if (!refusal) taken.push(this.#add(record, bytes))
        return refusal
      })
      // A record of our own that we lack shows that we have lost data.
      const { keys } = this.ledger.records
      const isOurs = (record: Signed): boolean =>
        record.author === this.key && !keys.isDisowned(record) && !keys.isRival(record)
      const isLoss = arrivals.some(({ record }, index) => !refusals[index] && isOurs(record))
      await this.#write(taken, isLoss ? this.#regaining() : {}, from)
      return refusals
    })
  }

  receiveMail(box: Box, from: string): Promise<boolean> {
    return this.exclusive(async () => {
      if (!this.mail.wants(box.label)) return false
      checkBox(box)
      await this.#write([], { boxes: [box] }, from)
      return true
    })
  }

  /** A peer claims to have read past the end of our log. That cannot be checked, so it counts once in a run. */
  noticeReadPastEnd(): void {
    if (this.#wasReadPastEnd) return
    this.#wasReadPastEnd = true
    this.change(() => this.#behind()).catch(() => {})
  }

  get rollCalls(): readonly RollCall[] {
    return this.local.rollCalls
  }

  takeRollCalls(calls: readonly RollCall[]): Promise<void> {
    return this.change(() => withRollCalls(this, calls) ?? {})
  }

  async read(id: string): Promise<Uint8Array | undefined> {
    const position = this.cache.positionOf(id)
    if (position === undefined || position >= this.stored) return undefined
    const bytes = this.#beingSent.get(id)?.deref() ?? (await this.store.recordAt(position)).bytes
    if (bytes.length > networkLimits.maxFrameBytes) this.#beingSent.set(id, new WeakRef(bytes))
    return bytes
  }

  cursorOf(peer: string): Promise<Cursor | undefined> {
    return this.store.get(`cursor/${peer}`)
  }

  saveCursor(peer: string, cursor: Cursor): Promise<void> {
    return this.store.write({ [`cursor/${peer}`]: cursor })
  }

  /** Starts catching up, unless a restore or a repair has already done so. */
  #behind(): Change {
    const { catchingUp, setback } = this.local
    return catchingUp && setback?.cause !== 'copied' ? {} : { local: afterDataLoss(this.local, 'behind') }
  }

  /** A repair knows whether it saved the latest roster. After any other loss, only the records can tell. */
  #regaining(): Change {
    const { local } = this.#behind()
    const isNoted = this.local.regainedFrom !== null || { ...this.local, ...local }.setback?.cause === 'repaired'
    return { local: isNoted ? local : { ...local, regainedFrom: this.stored } }
  }

  #add(record: Signed, bytes: Uint8Array): StoredRecord {
    this.cache.add(record, bytes.length)
    return { id: idOf(record), bytes, record }
  }

  async #write(records: StoredRecord[], change: Change & { boxes?: Box[] }, source?: string): Promise<void> {
    const { roster, boxes = [], committed } = change
    const hasNews = records.length + boxes.length > 0
    if (!hasNews && !change.local && !roster && !change.outreach && committed === undefined) return
    const revision = (this.local.outreachRevision ?? 0) + 1
    const outreach = change.outreach && { ...this.outreach, revision, ...change.outreach }
    const isCounted = outreach !== undefined && outreach.revision !== this.outreach.revision
    const next = { ...this.local, ...change.local, ...(isCounted && { outreachRevision: revision }) }
    const local = { ...next, ...dataLossLeft(next, this.stored, roster !== undefined) }
    const isChanged = change.local !== undefined || outreach !== undefined || next.setback !== null
    const profiles = [this.key, ...this.neighbours.slice(0, maxNeighboursInSpare)].flatMap((key) => [
      ...this.ledger.records.keys.lineOf(key),
      ...[this.ledger.profileOf(key) ?? []].flat(),
    ])
    const identity = this.firstSecret
    const spare = { identity, profiles, local: { ...local, invitations: [], requests: [], rollCalls: [] } }
    const mail = this.mail.changeFor(
      boxes,
      records.some(({ record }) => ['profile', 'statement', 'succession'].includes(record?.kind ?? '')),
      records.length > 0,
    )
    try {
      if (this.mail.lettersChangedBy(mail).some((letters) => dropsSomeone(...letters))) await this.dropRedundantStores()
      const values = { ...(isChanged && { local }), ...(roster && { roster }), ...(outreach && { outreach }) }
      await this.store.write(
        { ...values, ...(committed !== undefined && { committed }) },
        records,
        spare,
        change.erases,
        mail,
      )
    } catch (error) {
      this.cache.dropUnstored(this.local.settled)
      throw error
    }
    this.local = local
    if (change.local?.laterKeys) this.identity = identityOf(identity, local)
    this.mail.apply(mail)
    if (outreach) this.outreach = outreach
    if (committed !== undefined) this.committed = committed
    if (roster) this.people = new People(this.key, this.store.roster)
    this.cache.tidy(local.settled, change.local?.settled !== undefined)
    await loadOffered(this)
    this.onChange(hasNews, source)
  }
}
