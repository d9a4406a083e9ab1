import { AssemblyError } from '../../errors.js'
import { checkCharter, entryOf } from '../../records/charter.js'
import { connectedTo, type Member, namedBy } from '../../records/graph.js'
import { citedBy, type Profile, type Signed } from '../../records/kinds.js'
import { byId, RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type AllowanceLimits, Allowances, defaultAllowance } from './allowance.js'
import { surplusRefusal } from './surplus.js'

/** The first three may pass as other records arrive. The last is final. */
export type Refusal = 'unknown-author' | 'over-allowance' | 'too-early' | 'unwanted'

export interface LogEntry {
  id: string
  author: string
  bytes: number
  version: number
}

/** One node's records, in the order it took them, and the rules for taking more. */
export class Ledger {
  readonly records = new RecordSet()
  readonly self: string
  readonly #log: LogEntry[] = []
  readonly #profiles = new Map<string, Profile>()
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

  /** What can be decided before a record is fetched. */
  screen(author: string, bytes: number): Refusal | undefined {
    if (!this.#allowances.knows(author)) return 'unknown-author'
    return this.#allowances.hasRoom(author, bytes) ? undefined : 'over-allowance'
  }

  /** Why a well-formed, signed record is not to be added, if there is a reason. */
  refusalOf(record: Signed, bytes: number): Refusal | undefined {
    if (this.records.has(idOf(record))) return 'unwanted'
    // Two records in a slot are proof enough. A further one is taken only if the round may depend on it.
    const isSurplus = this.records.rivalsOf(record).length >= 2 && !this.#missing.has(idOf(record))
    if (isSurplus && record.kind === 'profile') return 'unwanted'
    const screened = this.screen(record.author, bytes)
    if (screened || record.kind === 'profile') return screened
    // A charter is never surplus: an honest assembly may have enrolled in it, and will cite it from then on.
    if (record.kind === 'charter') {
      // Otherwise one charter with the largest number could outrank every charter to come.
      if (record.number > (this.records.charters.at(-1)?.number ?? 0) + 1) return 'too-early'
      try {
        checkCharter(record)
        return undefined
      } catch (error) {
        if (error instanceof AssemblyError) return 'unwanted'
        throw error
      }
    }
    const charter = this.records.get(record.round, 'charter')
    if (!charter) return 'too-early'
    if (!entryOf(charter, record.author)) return 'unwanted'
    return isSurplus ? surplusRefusal(this.records, charter, record) : undefined
  }

  add(record: Signed, bytes: number): void {
    const id = idOf(record)
    this.records.add(record)
    this.#log.push({ id, author: record.author, bytes, version: record.version })
    this.#missing.delete(id)
    for (const cited of citedBy(record)) if (!this.records.has(cited)) this.#missing.add(cited)

    const refund = this.#allowances.charge(record.author, bytes)
    if (record.kind === 'profile') this.#noteProfile(record)
    else {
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

  #noteProfile(profile: Profile): void {
    for (const key of namedBy(profile)) this.#allowances.introduce(profile.author, key)
    const latest = this.#profiles.get(profile.author)
    if (latest && (latest.number - profile.number || byId(latest, profile)) > 0) return
    this.#profiles.set(profile.author, profile)
    this.#graph = undefined
  }
}
