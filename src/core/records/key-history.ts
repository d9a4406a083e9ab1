// Which key signs for each assembly, and which records of its replaced keys count. See protocol/records.md.

import { hashValue } from '../crypto/hash.js'
import { verify } from '../crypto/signature.js'
import { append } from './collections.js'
import { type Acceptance, isKeyStep, isOld, type KeyStep, type Signed, type Succession } from './kinds.js'
import { limits } from './limits.js'
import { idOf } from './signing.js'

/** A record, or a label on mail. It has no `signer` if the assembly's first key signed it. */
type Signing = { author: string; signer?: string }

/** What a recovery key signs. */
export function successionId({ author, previous, signer }: Signing & { previous: string }): string {
  return hashValue('succession', [author, previous, signer])
}

/**
 * An assembly's line is its commitments and successions, in turn. Where two steps follow the same one, the line takes the
 * one that was added first: a thief could win any contest between their contents.
 */
export class KeyHistory {
  readonly #steps = new Map<string, KeyStep>()
  /** By author and the step before. */
  readonly #following = new Map<string, KeyStep[]>()
  readonly #lines = new Map<string, KeyStep[]>()
  /** By author: the keys of its line after the first. */
  readonly #signers = new Map<string, string[]>()
  readonly #authors = new Map<string, string>()
  /** By author and signer. */
  readonly #acceptances = new Map<string, { record: Acceptance; ids: Set<string> }[]>()

  constructor(steps: Iterable<KeyStep> = []) {
    for (const step of steps) this.add(step)
  }

  /** False for as long as no key's records have been judged, when every record counts. */
  get hasAcceptances(): boolean {
    return this.#acceptances.size > 0
  }

  /** Every step that is on no line. */
  get rivals(): KeyStep[] {
    return [...this.#steps.values()].filter((step) => this.isRival(step))
  }

  add(record: Signed): void {
    const { author } = record
    if (record.kind === 'acceptance')
      append(this.#acceptances, `${author}/${record.signer}`, { record, ids: new Set(record.accepts) })
    if (!isKeyStep(record) || this.#steps.has(idOf(record))) return
    this.#steps.set(idOf(record), record)
    append(this.#following, `${author}/${record.previous}`, record)
    for (let next = this.#nextOnLine(author); next; next = this.#nextOnLine(author)) {
      append(this.#lines, author, next)
      if (next.kind !== 'succession' || !next.signer) continue
      append(this.#signers, author, next.signer)
      if (!this.#authors.has(next.signer)) this.#authors.set(next.signer, author)
    }
  }

  lineOf(author: string): readonly KeyStep[] {
    return this.#lines.get(author) ?? []
  }

  /** The line as far as its last succession. It shows which key signs now. */
  pathOf(author: string): KeyStep[] {
    return this.lineOf(author).slice(0, 2 * this.#signersOf(author).length)
  }

  /** The key that signs for an assembly now, and that its mail is closed to. */
  current(author: string): string {
    return this.#signersOf(author).at(-1) ?? author
  }

  /** The assembly that a key signs for now. Nothing, if that key has been replaced. */
  assemblyOf(key: string): string | undefined {
    const author = this.#authors.get(key) ?? key
    return this.current(author) === key ? author : undefined
  }

  /** 0 for the first key, 1 for its successor, and so on. -1 for a key that is not the assembly's. */
  generationOf({ author, signer }: Signing): number {
    return signer === undefined ? 0 : this.#signersOf(author).indexOf(signer) + 1 || -1
  }

  isReplaced(signing: Signing): boolean {
    const generation = this.generationOf(signing)
    return generation >= 0 && generation < this.#signersOf(signing.author).length
  }

  isRival(record: Signed): boolean {
    return isKeyStep(record) && !this.lineOf(record.author).some((step) => idOf(step) === idOf(record))
  }

  /** Those that count, of the ones that this key has signed. */
  acceptancesBy(author: string, signer: string | undefined): Acceptance[] {
    return this.#counted(author, signer).map(({ record }) => record)
  }

  /** Whether the successor of a record's key has listed what it accepts, and this is not among it. */
  isUnaccepted(record: Signed): boolean {
    const lists = this.#counted(record.author, this.#signersOf(record.author)[this.generationOf(record)])
    return !isKeyStep(record) && lists.length > 0 && !lists.some(({ ids }) => ids.has(idOf(record)))
  }

  /** Whether a record counts for nothing. The rules of older versions are frozen, and count all that they are given. */
  isDisowned(record: Signed): boolean {
    return this.hasAcceptances && !isOld(record) && this.isUnaccepted(record)
  }

  /** Whether the key that signed a record is its author's. For a step, whether it follows from the step before. */
  isAuthentic(record: Signed): boolean {
    if (!isKeyStep(record)) return this.generationOf(record) >= (record.kind === 'acceptance' ? 1 : 0)
    if (record.previous === null) return record.signer === undefined
    const previous = this.#steps.get(record.previous)
    if (previous?.author !== record.author) return false
    if (record.kind === 'commitment') return previous.kind === 'succession' && previous.signer === record.signer
    return (
      previous.kind === 'commitment' &&
      this.#namesFreshKey(record) &&
      verify(previous.recovery, successionId(record), record.proof)
    )
  }

  #namesFreshKey({ author, signer, previous }: Succession): boolean {
    let step = this.#steps.get(previous)
    for (let depth = 0; step && depth < 2 * limits.maxSuccessions; depth++) {
      if (step.signer === signer) return false
      step = this.#steps.get(step.previous ?? '')
    }
    return !step && signer !== undefined && signer !== author
  }

  #nextOnLine(author: string): KeyStep | undefined {
    const last = this.lineOf(author).at(-1)
    return this.#following.get(`${author}/${last ? idOf(last) : null}`)?.[0]
  }

  #signersOf(author: string): readonly string[] {
    return this.#signers.get(author) ?? []
  }

  #counted(author: string, signer: string | undefined): { record: Acceptance; ids: Set<string> }[] {
    const signed = (signer && this.#acceptances.get(`${author}/${signer}`)) || []
    if (signed.length === 0) return []
    const later = this.#counted(author, this.#signersOf(author)[this.generationOf({ author, signer })])
    return signed.filter(({ record }) => later.length === 0 || later.some(({ ids }) => ids.has(idOf(record))))
  }
}
