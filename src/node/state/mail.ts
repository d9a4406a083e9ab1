// The boxes that this assembly has sent, been sent, or carries for others. See "Mail" in protocol/network.md.

import { hashValue } from '../../core/crypto/hash.js'
import { reach } from '../../core/records/graph.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { encodeContents, holds, openMail, sealMail, sizeFor } from '../network/boxes.js'
import type { Mailbox } from '../network/log.js'
import { mailLimits } from '../network/messages.js'
import type { Ledger } from '../rules/intake/ledger.js'
import { isBoxWanted } from '../rules/matching/tasks.js'
import type { Box, Label, MailChange } from '../store/layout.js'
import { slotOf } from '../store/packing.js'
import type { Core } from './core.js'

export interface Letter {
  to: string
  about?: string
  contents: object
}

type Owner = Pick<Core, 'identity' | 'store' | 'ledger'>

/** What a file calls a box. */
export function shortIdOf({ signature }: Label): string {
  return signature.slice(0, 16)
}

function isLater(label: Label, held: Label | undefined): boolean {
  return !held || label.number > held.number || (label.number === held.number && label.hash > held.hash)
}

function costOf(labels: Pick<Label, 'size'>[]): number {
  return labels.reduce((sum, { size }) => sum + size + mailLimits.overheadBytes, 0)
}

/** Works out who carries a box, for as long as the links and statements stay as they are. */
class Routes {
  readonly ledger: Ledger
  readonly #ancestors = new Map<string, Set<string>>()
  readonly #programs = new Map<string, Set<string> | 'all'>()

  constructor(ledger: Ledger) {
    this.ledger = ledger
  }

  carries(key: string, label: Label): boolean {
    const { graph } = this.ledger
    if (![key, label.from, label.to].every((each) => graph.has(each)) || label.from === label.to) return false
    const programs = this.#programs.get(slotOf(label)) ?? this.#programsBetween(label)
    this.#programs.set(slotOf(label), programs)
    return programs === 'all' || programs.has(this.ledger.programOf(key)) || this.ledger.isWitness(key)
  }

  /** If neither end is above the other, the way between them may lead anywhere. */
  #programsBetween({ from, to, about }: Label): Set<string> | 'all' {
    const [lower, upper] = this.#above(from).has(to) ? [from, to] : [to, from]
    const between = [...this.#above(lower)].filter((key) => this.#above(key).has(upper))
    // Every assembly sends a query, so those between two branches go only up the one and down the other.
    if (about && between.length === 0 && [...this.#above(from)].some((key) => this.#above(to).has(key)))
      between.push(...this.#above(from), ...this.#above(to))
    return between.length > 0 ? new Set(between.map((key) => this.ledger.programOf(key))) : 'all'
  }

  /** The assembly and its ancestors. */
  #above(key: string): Set<string> {
    const found = this.#ancestors.get(key) ?? reach(key, (each) => this.ledger.graph.get(each)?.parents)
    this.#ancestors.set(key, found)
    return found
  }

  /** Any assembly of a program may be the one that exchanges its files. */
}

export class Mail implements Mailbox {
  /** Goes up whenever a box is stored or dropped. */
  revision = 0
  readonly #owner: Owner
  readonly #labels = new Map<string, Label>()
  /** By slot. Each is opened when it is first asked for. */
  readonly #received = new Map<string, Box | { contents: unknown }>()
  readonly #shared = new Map<string, { labels: Label[]; digest: string | undefined }>()
  /** A large box is asked for piece by piece. */
  readonly #beingSent = new WeakMap<Label, WeakRef<Uint8Array>>()
  #routes: Routes | undefined

  constructor(owner: Owner) {
    this.#owner = owner
  }

  async load(): Promise<void> {
    for (const label of await this.#owner.store.labels()) {
      this.#labels.set(slotOf(label), label)
      const box = label.to === this.#self && (await this.#owner.store.box(slotOf(label)))
      if (box) this.#received.set(slotOf(label), box)
    }
  }

  /** The contents of the latest box from that assembly to us. It is the same object until the box is replaced. */
  from(key: string, about?: string): unknown {
    const slot = slotOf({ from: key, to: this.#self, about })
    const held = this.#received.get(slot)
    if (!held || 'contents' in held) return held?.contents
    const contents = openMail(this.#owner.identity, held)
    this.#received.set(slot, { contents })
    return contents
  }

  /** Whether our latest box to that assembly holds exactly this JSON, with its members in the same order. */
  hasSent(to: string, contents: object): boolean {
    const label = this.#labels.get(slotOf({ from: this.#self, to }))
    return label !== undefined && holds(this.#owner.identity, label, encodeContents(contents), this.#keyOf(to))
  }

  has(from: string, to: string, about: string): boolean {
    return this.#labels.has(slotOf({ from, to, about }))
  }

  get hasRoom(): boolean {
    return costOf(this.labels.filter(({ from }) => from === this.#self)) <= mailLimits.maxSenderBytes / 2
  }

  /** Those to whom we have a letter. */
  recipients(): string[] {
    return this.labels.filter(({ from, about }) => from === this.#self && !about).map(({ to }) => to)
  }

  get labels(): Label[] {
    return [...this.#labels.values()]
  }

  sharedWith(peer: string): { labels: Label[]; digest: string | undefined } {
    let shared = this.#shared.get(peer)
    if (!shared) {
      const labels = this.labels.filter((label) => this.#carries(peer, label))
      labels.sort((one, other) => (slotOf(one) < slotOf(other) ? -1 : 1))
      const signatures = labels.map(({ signature }) => signature)
      shared = { labels, digest: labels.length > 0 ? hashValue('mail-digest', signatures) : undefined }
      this.#shared.set(peer, shared)
    }
    return shared
  }

  /** The boxes that the peer carries, apart from those with these short ids. */
  lackedBy(peer: string, known: string[] = []): Label[] {
    const ids = new Set(known)
    return this.sharedWith(peer).labels.filter((label) => !ids.has(shortIdOf(label)))
  }

  async bodyOf(label: Label): Promise<Uint8Array | undefined> {
    const cached = this.#beingSent.get(label)?.deref()
    if (cached) return cached
    const box = await this.#owner.store.box(slotOf(label))
    if (box?.label.hash !== label.hash) return undefined
    this.#beingSent.set(label, new WeakRef(box.body))
    return box.body
  }

  /** As many of these boxes as fit in `room` bytes. */
  async boxesWithin(labels: Label[], room: number): Promise<Box[]> {
    const boxes: Box[] = []
    let left = room
    for (const label of labels) {
      const body = costOf([label]) <= left && (await this.bodyOf(label))
      if (!body) continue
      boxes.push({ label, body })
      left -= costOf([label])
    }
    return boxes
  }

  /** Our own boxes are wanted too. That is how a restored sender learns which number to pass. */
  wants(label: Label): boolean {
    const held = this.#labels.get(slotOf(label))
    if (!this.#isByCurrentKey(label) || !isLater(label, held) || !this.#carries(this.#self, label)) return false
    if (this.#isSpent(label)) return false
    const after = [...this.labels.filter((each) => each !== held), label]
    if (costOf(after.filter(({ from }) => from === label.from)) > mailLimits.maxSenderBytes) return false
    // What we carry for others has room of its own, so that it cannot crowd out what is sent to us.
    const isAlike = ({ from, to }: Label): boolean =>
      from !== this.#self && (to === this.#self) === (label.to === this.#self)
    return label.from === this.#self || costOf(after.filter(isAlike)) <= mailLimits.maxHeldBytes
  }

  /** The boxes for those letters that differ from what we last sent. Nothing is stored yet. */
  seal(letters: Letter[]): Box[] {
    const { identity, ledger } = this.#owner
    const sizes = new Map(
      this.labels.filter(({ from }) => from === this.#self).map((label) => [slotOf(label), { size: label.size }]),
    )
    const boxes = [...new Map(letters.map((each) => [slotOf({ ...each, from: this.#self }), each]))].flatMap(
      ([slot, { to, about, contents }]) => {
        const [json, last] = [encodeContents(contents), this.#labels.get(slot)]
        if (last && holds(identity, last, json, this.#keyOf(to))) return []
        const [size, name] = [sizeFor(json), ledger.profileOf(to)?.name ?? to]
        const most = mailLimits.maxBoxBytes / 2 ** 20
        ensure(size <= mailLimits.maxBoxBytes, 'limit-exceeded', say('mailTooLarge', { name, most }))
        sizes.set(slot, { size })
        // Our last number may have been lost with a store, and the clock is the best guess at a higher one.
        return sealMail(identity, to, Math.max(Date.now(), (last?.number ?? 0) + 1), json, this.#keyOf(to), about)
      },
    )
    const fits = boxes.length === 0 || costOf([...sizes.values()]) <= mailLimits.maxSenderBytes
    ensure(fits, 'limit-exceeded', say('mailTotalTooLarge', { most: mailLimits.maxSenderBytes / 2 ** 20 }))
    return boxes
  }

  /**
   * What to write so as to store these boxes. Once links or keys have changed, we drop what a replaced key sent, and what
   * we no longer carry. That includes our own boxes to and from anyone who is unlinked, which no erasure could reach.
   */
  changeFor(boxes: Box[], haveLinksChanged: boolean, hasRecords = false): MailChange {
    if (haveLinksChanged) {
      this.#routes = undefined
      this.#shared.clear()
    }
    const isOutdated = (label: Label): boolean =>
      haveLinksChanged && !(this.#carries(this.#self, label) && this.#isByCurrentKey(label))
    const dropped = this.labels.filter((label) => isOutdated(label) || (hasRecords && this.#isSpent(label)))
    const replaced = boxes.map(({ label }) => slotOf(label)).filter((slot) => this.#labels.has(slot))
    return { boxes, erased: [...dropped.map(slotOf), ...replaced] }
  }

  /** Each letter to us that a change brings, replaces or drops: its contents now, and afterwards. */
  lettersChangedBy({ boxes, erased }: MailChange): [now: unknown, next: unknown][] {
    const arriving = new Map(boxes.map((box) => [slotOf(box.label), box]))
    return [...new Set([...erased, ...arriving.keys()])].flatMap((slot) => {
      const box = arriving.get(slot)
      const { from, to, about } = box?.label ?? (this.#labels.get(slot) as Label)
      return to === this.#self && !about ? [[this.from(from), box && openMail(this.#owner.identity, box)]] : []
    })
  }

  /** Called once the change is on the disk. */
  apply({ boxes, erased }: MailChange): void {
    if (boxes.length + erased.length === 0) return
    for (const slot of erased) {
      this.#received.delete(slot)
      this.#labels.delete(slot)
    }
    for (const box of boxes) {
      this.#labels.set(slotOf(box.label), box.label)
      if (box.label.to === this.#self) this.#received.set(slotOf(box.label), box)
    }
    this.#shared.clear()
    this.revision++
  }

  /** Every node drops a query and its answers by itself, once the records show that they have done their work. */
  #isSpent({ from, to, about }: Label): boolean {
    return about !== undefined && !isBoxWanted(this.#owner.ledger.records, { from, to, about })
  }

  get #self(): string {
    return this.#owner.identity.key
  }

  #keyOf(assembly: string): string {
    return this.#owner.ledger.records.keys.current(assembly)
  }

  #isByCurrentKey({ from, signer = from }: Label): boolean {
    return signer === this.#keyOf(from)
  }

  #carries(key: string, label: Label): boolean {
    const { ledger } = this.#owner
    if (this.#routes?.ledger !== ledger) this.#routes = new Routes(ledger)
    return this.#routes.carries(key, label)
  }
}
