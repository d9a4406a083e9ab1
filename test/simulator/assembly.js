// An honest node. Like src/node/state/core.ts, it writes each batch whole before any of it is sent.
import { actorOf, planFor } from './federation.js'
import { checkView } from './term/checkers.js'

export const today = '2030-01-01'

/** Far more than a round needs. A node that passes it is signing in a loop. */
const maxMoves = 100

export class Assembly {
  disk = []
  /** The tick at which it is next online. */
  wakesAt = 0
  /** When its records last changed. */
  changedAt = 0
  /** The charters that its operator has convened or said yes to, and those that they have said to lock. */
  approved = { enrolment: new Set(), lock: new Set() }
  /** After a restore, the others that it has yet to hear from. */
  unheard = new Set()
  /** Its own seats and list, as it last showed them. */
  view
  #world
  #member
  /** By round, the digest of what its own planner found. A restart forgets them. */
  #planned
  #early = []
  #seen
  #idleAt
  #lockedAt = new Map()

  constructor(world, member, autoConsent) {
    this.#world = world
    this.#member = member
    Object.assign(this, { identity: member.identity, key: member.identity.key, autoConsent })
    this.#restart()
  }

  get roster() {
    return this.#member.roster
  }

  get isOnline() {
    return this.#world.now >= this.wakesAt
  }

  get canSign() {
    return this.isOnline && (this.unheard.size === 0 || this.#world.rules.mutation?.signsBeforeHearing === true)
  }

  get records() {
    return this.ledger.records
  }

  get standing() {
    if (this.#seen?.size !== this.disk.length) {
      this.#seen = { size: this.disk.length, standing: this.#world.rules.standingOf(this.records, this.key) }
    }
    return this.#seen.standing
  }

  get actor() {
    const { rules, today } = this.#world
    const isOverdue = (round) => {
      const { now, setting } = this.#world
      if (!this.#lockedAt.has(round)) this.#lockedAt.set(round, now)
      return now >= this.#lockedAt.get(round) + setting.graceTicks
    }
    const plannedFor = (round) => this.#planned.get(round)
    return { ...actorOf(rules, this, this.ledger, today), autoConsent: this.autoConsent, isOverdue, plannedFor }
  }

  /** Says whether anything was new. A record that came too early is tried again with the next ones. */
  receive(records) {
    const world = this.#world
    const fresh = records.filter((record) => !this.records.has(world.rules.idOf(record)))
    if (fresh.length === 0) return false
    const taken = []
    let waiting = [...new Set([...this.#early, ...fresh])]
    for (let before = -1; before < taken.length; ) {
      before = taken.length
      waiting = waiting.filter((sent) => {
        const record = world.overTheWire(sent)
        const refusal = this.ledger.refusalOf(record, world.bytesOf(sent))
        if (refusal) return refusal !== 'unwanted'
        this.ledger.add(record, world.bytesOf(sent))
        taken.push(sent)
        return false
      })
    }
    this.#early = waiting
    if (taken.length > 0) this.#write(taken)
    return taken.length > 0
  }

  /** Says whether there was anything to sign, and the node is still up. */
  sign(records) {
    const world = this.#world
    if (records.length === 0) return false
    for (const record of records) this.ledger.add(world.overTheWire(record), world.bytesOf(record))
    if (world.rules.mutation?.sendsBeforeWriting) world.publish(records)
    const isStored = this.#write(records)
    // A node that dies just after its write has still signed, and its peers will pull the records in time.
    if (isStored) world.publish(records, this.isOnline ? this : undefined)
    return this.isOnline
  }

  /** Goes back to a backup of its first `length` records. */
  restore(length) {
    this.disk = this.disk.slice(0, length)
    this.identity = { ...this.identity }
    this.unheard = new Set(this.#world.honest.filter((node) => node !== this))
    this.#seen = this.#idleAt = this.view = undefined
    this.#restart()
  }

  /** Does all that needs no operator, and says whether that was anything. */
  async work() {
    const { rules } = this.#world
    const before = this.disk.length
    if (!this.canSign) return false
    // With no new record, only the end of a grace time can make a move due.
    if (this.#idleAt === before && !this.standing.binding.some(rules.isFullyLocked)) return false
    for (let moves = 0; this.isOnline; moves++) {
      if (moves > maxMoves) throw new Error('An honest node never stops signing.')
      if (this.sign(rules.nextRecords(this.actor))) continue
      if (!this.isOnline || !(await this.#plan())) break
    }
    if (this.isOnline) {
      this.#idleAt = this.disk.length
      checkView(this.#world, this)
    }
    return this.disk.length > before
  }

  /** Plans as a convener, or as a keeper that compares. Says whether that may have made another move due. */
  async #plan() {
    const { rules } = this.#world
    const owed = rules.planDue(this.actor)
    const due = owed ?? rules.checkDue(this.actor)
    if (!due) return false
    const outcome = await planFor(rules, this.records, due)
    this.#planned.set(due.id, outcome && !(outcome instanceof rules.AssemblyError) ? rules.digestOfPlan(outcome) : null)
    return !owed || this.sign(rules.offerPlan(this.actor, due, outcome))
  }

  #write(records) {
    const world = this.#world
    const { dice } = world
    const crashes = world.isStormy && dice.chance(world.setting.crashRate)
    const isStored = !crashes || dice.chance(0.5)
    if (isStored) this.disk.push(...records)
    this.changedAt = world.now
    if (crashes) {
      world.count(isStored ? 'crash after a write' : 'crash before a write')
      this.wakesAt = world.now + dice.between(1, 6)
      this.#restart()
    }
    return isStored
  }

  #restart() {
    const world = this.#world
    this.ledger = new world.rules.Ledger(this.key)
    this.#early = []
    this.#planned = new Map()
    for (const record of this.disk) this.ledger.add(world.overTheWire(record), world.bytesOf(record))
  }
}
