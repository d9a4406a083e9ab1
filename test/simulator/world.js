// One federation: its honest nodes, its cheats, and a record of all that any of them signed.
import { Assembly, today } from './assembly.js'
import { Cheat } from './cheat.js'
import { Dice } from './dice.js'
import { federate, revisedProfile } from './federation.js'
import { Network } from './network.js'

export class Violation extends Error {
  #world

  constructor(world, checker, detail) {
    const { seed, rules, setting } = world
    const mode = setting.mode ? ` --${setting.mode}${setting.flags ?? ''}` : ''
    const flags = `${mode}${rules.realCryptography ? ' --real' : ''}${rules.mutation ? ` --break ${rules.mutation.name}` : ''}`
    super(`${checker}: ${detail} Replay it with: node bench/simulate.js --seed ${seed}${flags}`)
    Object.assign(this, { checker, seed })
    this.#world = world
  }

  /** A test runner runs out of memory if it copies this as a property. */
  failedWorld() {
    return this.#world
  }
}

export class World {
  now = 0
  today = today
  isStormy = false
  counts = new Map()
  /** What the checkers let pass, and why. */
  excused = new Set()
  /** Ids of the records that a cheat made invalid on purpose. */
  forged = new Set()
  /** The records of `all`, in the order of signing. */
  signed = new Set()
  #encoded = new Map()

  constructor(rules, seed, setting) {
    Object.assign(this, { rules, seed, setting, dice: new Dice(`world ${seed}`), all: new rules.RecordSet() })
    rules.limits.maxKeepers = setting.maxKeepers
    const size = setting.size + (setting.newcomer ? 1 : 0)
    const members = federate(rules, { ...setting, size })
    this.members = members.slice(0, setting.size)
    this.newcomer = members[setting.size]
    // With too few, the fill that admits it would rightly stop and ask for more.
    if (this.newcomer) this.newcomer.profile = revisedProfile(rules, this.newcomer, { seats: 20 })
    this.network = new Network(this)
  }

  /** Starts a node or a cheat for each member. */
  populate() {
    const { setting } = this
    const isCheat = (_, index) => setting.cheats.includes(index)
    this.cheats = this.members.filter(isCheat).map((member) => new Cheat(this, member))
    this.honest = this.members
      .filter((member, index) => !isCheat(member, index))
      .map((member) => new Assembly(this, member, this.dice.chance(setting.autoConsentRate)))
    this.introduce()
  }

  /** Every node hears of every member. */
  introduce() {
    const records = this.members.flatMap(({ profile, statement }) => [profile, statement])
    for (const node of this.honest) node.receive(records)
  }

  /** Links the assembly that has waited outside. */
  admit() {
    this.members.push(this.newcomer)
    this.honest.push(new Assembly(this, this.newcomer, this.dice.chance(this.setting.autoConsentRate)))
    this.introduce()
  }

  memberWith(key) {
    return this.members.find(({ identity }) => identity.key === key)
  }

  /** What `work` gives, or nothing if the rules refuse it. */
  unlessRefused(work) {
    try {
      return work()
    } catch (error) {
      if (error instanceof this.rules.AssemblyError) return undefined
      throw error
    }
  }

  /** A round as one node sees it. */
  stateAt({ records }, charter) {
    const held = records.get(this.rules.idOf(charter), 'charter')
    return held && this.rules.evaluate(records, held)
  }

  /** A round's name in a message. */
  short(charter) {
    return `${charter.number}:${this.rules.idOf(charter).slice(0, 6)}`
  }

  isHonest(key) {
    return this.honest.some((node) => node.key === key)
  }

  /** The one assumption: no honest operator goes along with a charter whose keepers are mostly cheats. */
  isCaptured({ keepers }) {
    return keepers.filter((key) => !this.isHonest(key)).length * 2 > keepers.length
  }

  count(situation, times = 1) {
    if (times > 0) this.counts.set(situation, (this.counts.get(situation) ?? 0) + times)
  }

  /** A mutation silences the other checkers, to show that its own can catch it alone. */
  heeds(...checkers) {
    return !this.rules.mutation || checkers.includes(this.rules.mutation.checker)
  }

  fail(checker, detail) {
    if (this.heeds(checker)) throw new Violation(this, checker, detail)
  }

  #encode(record) {
    if (!this.#encoded.has(record)) this.#encoded.set(record, Buffer.from(this.rules.canonical(record)))
    return this.#encoded.get(record)
  }

  bytesOf(record) {
    return this.#encode(record).length
  }

  /** Nodes that share a record's object share its cached verdicts. With real cryptography, each checks for itself. */
  overTheWire(record) {
    return this.rules.realCryptography ? this.rules.decodeRecord(this.#encode(record)) : record
  }

  enter(record) {
    this.all.add(record)
    this.signed.add(record)
    this.network.notice(record)
  }

  /** Enters an honest node's records in the history, and sends them if there is a `sender`. */
  publish(records, sender) {
    for (const record of records) {
      this.enter(record)
      if (!this.isStormy) continue
      if (this.dice.chance(this.setting.lateRates[record.kind] ?? 0)) this.network.hold(record)
      else if (sender) this.network.send(record, sender)
    }
  }

  /** These nodes exchange records and work, with no faults and no operators, until nothing more happens. */
  async meet(nodes, isHeldBack = () => false) {
    for (let quiet = 0; quiet < 2; ) {
      this.now += this.setting.graceTicks
      const pool = [...new Set(nodes.flatMap(({ disk }) => disk))].filter((record) => !isHeldBack(record))
      quiet++
      for (const node of nodes) {
        node.wakesAt = 0
        const hasHeard = node.receive(pool)
        for (const other of nodes) node.unheard.delete(other)
        if ((await node.work()) || hasHeard) quiet = 0
      }
    }
  }
}

/** Gives the world as `story` leaves it, or throws a `Violation` that names the seed. */
export async function play(rules, seed, setting, story) {
  const world = new World(rules, seed, setting)
  try {
    await story(world)
  } catch (error) {
    throw error instanceof Violation ? error : new Violation(world, 'no-crash', `${error.stack}\n`)
  }
  for (const excuse of world.excused) world.count(`excused: ${excuse}`)
  return world
}
