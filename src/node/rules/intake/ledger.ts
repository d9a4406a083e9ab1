// A node's records, and which it takes from others. See "Which records are taken" in protocol/network.md.

import { checkCharter, listingOf } from '../../../core/records/charter.js'
import { connectedTo, type Member, namedBy } from '../../../core/records/graph.js'
import {
  type Charter,
  citedBy,
  isKeyStep,
  isOld,
  type KeyStep,
  type Profile,
  type RoundRecord,
  type Signed,
  type Statement,
} from '../../../core/records/kinds.js'
import { byId, RecordSet } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { checkLock, checkRecovery, checkReveal } from '../../../core/round/checks.js'
import { evaluate } from '../../../core/term/rules.js'
import { AssemblyError, orRefusal } from '../../../errors.js'

/** The first three may pass as other records arrive. The last is final. */
export type Refusal = 'unknown-author' | 'over-allowance' | 'too-early' | 'unwanted'

export interface LogEntry {
  id: string
  author: string
  bytes: number
}

/** Enough to show that a replaced key is still in use, and too few to use up its successor's allowance. */
const maxDisowned = 64
/** Of each kind, for each assembly. */
const maxRivalSteps = 8

/** One node's records, in the order it took them, and the rules for taking more. */
export class Ledger {
  readonly records = new RecordSet()
  readonly self: string
  readonly #log: LogEntry[] = []
  readonly #profiles = new Map<string, Profile>()
  readonly #statements = new Map<string, Statement>()
  readonly #sizes = new Map<string, number>()
  /** By author: how many records were disowned already when they came. */
  readonly #disowned = new Map<string, number>()
  readonly #missing = new Set<string>()
  readonly #refunds = new Map<string, (() => void)[]>()
  readonly #allowances: Allowances
  #graph: Map<string, Member> | undefined

  constructor(self: string, allowance: AllowanceLimits = defaultAllowance) {
    this.self = self
    this.#allowances = new Allowances(self, allowance)
  }

  /** A record never comes before what made it acceptable, so a peer can take these in order. */
  get log(): readonly LogEntry[] {
    return this.#log
  }

  /** Ids that our records cite and that we do not hold. */
  get missing(): ReadonlySet<string> {
    return this.#missing
  }

  get graph(): ReadonlyMap<string, Member> {
    this.#graph ??= connectedTo(this.#profiles, this.self)
    return this.#graph
  }

  profileOf(key: string): Profile | undefined {
    return this.#profiles.get(key)
  }

  statementOf(key: string): Statement | undefined {
    return this.#statements.get(key)
  }

  /** As far as we have heard, it runs an earlier release. This decides nothing. */
  isOld(key: string): boolean {
    return isOld(this.#statements.get(key) ?? { version: 1 })
  }

  /** A witness serves a federation, and is no assembly of it. One that has people cannot be one. */
  isWitness(key: string): boolean {
    const profile = this.#profiles.get(key)
    return this.#statements.get(key)?.witness === true && profile?.members === 0 && profile.children.length === 0
  }

  /** The first assembly of the program that runs this one, if both say so. */
  hostOf(key: string): string | undefined {
    const host = this.#statements.get(key)?.host
    return host && this.#statements.get(host)?.hosted.includes(key) ? host : undefined
  }

  /** The key that stands for the program that runs an assembly: its host's, or else its own. */
  programOf(key: string): string {
    return this.hostOf(key) ?? key
  }

  /** Those whom our own profile names, whether or not they name us yet. */
  get neighbours(): string[] {
    const profile = this.#profiles.get(this.self)
    return profile ? namedBy(profile) : []
  }

  /** Whether we share records with another assembly. */
  isLinked(key: string): boolean {
    return key !== this.self && (this.graph.has(key) || this.neighbours.includes(key))
  }

  bytesOf(id: string): number | undefined {
    return this.#sizes.get(id)
  }

  /** What can be decided before a record is fetched. */
  screen(author: string, bytes: number): Refusal | undefined {
    if (!this.#allowances.knows(author)) return 'unknown-author'
    return this.#allowances.hasRoom(author, bytes) ? undefined : 'over-allowance'
  }

  /** Why a well-formed, signed record is not to be added, if there is a reason. */
  refusalOf(record: Signed, bytes: number): Refusal | undefined {
    if (this.records.has(idOf(record))) return 'unwanted'
    const { keys } = this.records
    if (!keys.isAuthentic(record)) return 'too-early'
    if (isKeyStep(record)) return this.#refusalOfStep(record)
    if (keys.isUnaccepted(record)) {
      const isFlood = (this.#disowned.get(record.author) ?? 0) >= maxDisowned && !this.#missing.has(idOf(record))
      if (isOld(record) || isFlood) return 'unwanted'
    }
    // Two records in a slot are proof enough. A further one is taken only if the round may depend on it.
    const isSurplus = this.records.rivalsOf(record).length >= 2 && !this.#missing.has(idOf(record))
    const isAboutItself = record.kind === 'profile' || record.kind === 'statement' || record.kind === 'acceptance'
    if (isSurplus && isAboutItself) return 'unwanted'
    const screened = this.screen(record.author, bytes)
    if (screened || isAboutItself) return screened
    // A charter is never surplus: an honest assembly may have enrolled in it, and will cite it from then on.
    if (record.kind === 'charter') {
      // Otherwise one charter with the largest number could outrank every charter to come.
      const { number, era } = this.records.highest
      if (record.number > (record.version === 1 ? era : number) + 1 || (record.era ?? 0) > era) return 'too-early'
      return passes(() => checkCharter(record)) ? undefined : 'unwanted'
    }
    const charter = this.records.get(record.round, 'charter')
    if (!charter) return 'too-early'
    const isOfItsVersion = record.version === charter.version || (record.kind === 'ending' && !isOld(record))
    if (!isOfItsVersion || !listingOf(charter, record.author)) return 'unwanted'
    // Every valid change counts, so nodes that kept different ones would seat different people.
    return isSurplus && record.kind !== 'change' ? surplusRefusal(this.records, charter, record) : undefined
  }

  add(record: Signed, bytes: number): void {
    const id = idOf(record)
    this.records.add(record)
    this.#log.push({ id, author: record.author, bytes })
    this.#sizes.set(id, bytes)
    this.#missing.delete(id)
    for (const cited of citedBy(record)) if (!this.records.has(cited)) this.#missing.add(cited)

    const refund = this.#allowances.charge(record.author, bytes)
    const isDisowned = this.records.keys.isDisowned(record)
    if (isDisowned) this.#disowned.set(record.author, (this.#disowned.get(record.author) ?? 0) + 1)
    else if (record.kind === 'profile') this.#noteProfile(record)
    else if (record.kind === 'statement') {
      if (this.#isLater(record, this.#statements.get(record.author))) this.#statements.set(record.author, record)
    } else if (record.kind === 'charter' || 'round' in record) {
      const round = record.kind === 'charter' ? id : record.round
      const refunds = this.#refunds.get(round) ?? []
      refunds.push(refund)
      this.#refunds.set(round, refunds)
    }
  }

  /** A round that seated us is history that we chose to keep, so it stops counting against anyone's allowance. */
  settle(round: string): void {
    for (const refund of this.#refunds.get(round) ?? []) refund()
    this.#refunds.delete(round)
  }

  /** A step needs no allowance, which a thief could have used up. */
  #refusalOfStep(step: KeyStep): Refusal | undefined {
    const { keys } = this.records
    if (!this.#allowances.knows(step.author)) return 'unknown-author'
    const last = keys.lineOf(step.author).at(-1)
    const rivals = keys.rivals.filter(({ author, kind }) => author === step.author && kind === step.kind)
    return step.previous === (last ? idOf(last) : null) || rivals.length < maxRivalSteps ? undefined : 'unwanted'
  }

  /** Each key numbers its own from 1, and a later key's come after all of an earlier one's. */
  #isLater(record: Profile | Statement, latest: Profile | Statement | undefined): boolean {
    if (!latest) return true
    const { keys } = this.records
    const byKey = keys.generationOf(latest) - keys.generationOf(record)
    return (byKey || latest.number - record.number || byId(latest, record)) <= 0
  }

  #noteProfile(profile: Profile): void {
    for (const key of namedBy(profile)) this.#allowances.introduce(profile.author, key)
    if (!this.#isLater(profile, this.#profiles.get(profile.author))) return
    this.#profiles.set(profile.author, profile)
    this.#graph = undefined
  }
}

function passes(check: () => unknown): boolean {
  return !(orRefusal(check) instanceof AssemblyError)
}

/**
 * Why not to take a record whose slot is full, if there is a reason. A keeper could otherwise send us two bad reveals
 * and everyone else a good one: they would finish, and we would wait for ever for shares that nobody needs to give.
 */
function surplusRefusal(records: RecordSet, charter: Charter, record: RoundRecord): Refusal | undefined {
  const isKeeperMove = ['lock', 'reveal', 'recovery'].includes(record.kind)
  if (!isKeeperMove || !charter.keepers.includes(record.author)) return 'unwanted'
  const { proposal, locks } = evaluate(records, charter)
  const dealt = record.kind === 'recovery' ? locks.find(({ author }) => author === record.dealer) : undefined
  if (!proposal || (record.kind === 'recovery' && !dealt)) return 'too-early'
  const isValid = (each: Signed): boolean =>
    passes(() => {
      if (each.kind === 'lock') checkLock(charter, proposal, each)
      if (each.kind === 'reveal') checkReveal(charter, proposal, each)
      if (each.kind === 'recovery' && dealt) checkRecovery(charter, proposal, dealt, each)
    })
  return !records.rivalsOf(record).some(isValid) && isValid(record) ? undefined : 'unwanted'
}

export interface AllowanceLimits {
  /** For a neighbour and everyone it introduces. An assembly `n` introductions away gets an `n`th of it. */
  branchBytes: number
  recordsPerAuthor: number
}

export const defaultAllowance: AllowanceLimits = { branchBytes: 2 ** 30, recordsPerAuthor: 20_000 }

/** Small records and new authors cost more to check and to index than their bytes suggest. */
const recordOverheadBytes = 4096
const authorOverheadBytes = 65_536

interface Account {
  /** Who first named this assembly in a profile. Absent for the node itself. */
  sponsor?: Account
  /** Its own, and those of everyone it introduced. */
  bytes: number
  records: number
}

/**
 * Keys cost nothing to make, so a limit for each author would not be enough. Each record is charged to the whole chain
 * of assemblies that introduced its author. Allowances shrink along the chain, so that a flood exhausts its own
 * branch and leaves room at every honest assembly in between.
 */
export class Allowances {
  readonly #limits: AllowanceLimits
  readonly #accounts: Map<string, Account>

  constructor(self: string, limits: AllowanceLimits) {
    this.#limits = limits
    this.#accounts = new Map([[self, { bytes: 0, records: 0 }]])
  }

  knows(author: string): boolean {
    return this.#accounts.has(author)
  }

  introduce(sponsor: string, key: string): void {
    const account = this.#accounts.get(key)
    if (!account) this.#accounts.set(key, { sponsor: this.#accounts.get(sponsor), bytes: 0, records: 0 })
    // The nearer sponsor wins, so that a stranger cannot put our neighbours on its own exhausted account.
    else if (this.#chain(sponsor).length + 1 < this.#chain(key).length) account.sponsor = this.#accounts.get(sponsor)
  }

  hasRoom(author: string, bytes: number): boolean {
    const chain = this.#chain(author)
    if (chain.length > 0 && chain[0].records >= this.#limits.recordsPerAuthor) return false
    const cost = this.#cost(chain, bytes)
    return chain.every((account, index) => account.bytes + cost <= this.#limits.branchBytes / (chain.length - index))
  }

  /** Gives the function that takes the charge back. */
  charge(author: string, bytes: number): () => void {
    const chain = this.#chain(author)
    const cost = this.#cost(chain, bytes)
    const apply = (sign: number): void => {
      for (const account of chain) account.bytes += sign * cost
      if (chain.length > 0) chain[0].records += sign
    }
    apply(1)
    return () => apply(-1)
  }

  #cost(chain: Account[], bytes: number): number {
    return bytes + recordOverheadBytes + (chain[0]?.records === 0 ? authorOverheadBytes : 0)
  }

  /** From the author to the neighbour it was introduced through. Empty for the node itself. */
  #chain(author: string): Account[] {
    const chain: Account[] = []
    for (let account = this.#accounts.get(author); account?.sponsor; account = account.sponsor) chain.push(account)
    return chain
  }
}
