// Worse than the real one: records travel singly, so any can overtake any other from the same author.
export class Network {
  #world
  #inFlight = []
  /** Records that reach only a few, by whatever path, until their time comes. */
  #held = new Map()
  #side = new Set()
  #healsAt = 0

  constructor(world) {
    this.#world = world
  }

  #canReach(from, to) {
    return this.#world.now >= this.#healsAt || this.#side.has(from) === this.#side.has(to)
  }

  #isHeldFrom(record, to) {
    const hold = this.#held.get(record)
    return hold !== undefined && !hold.audience.includes(to)
  }

  send(record, from, recipients = this.#world.honest) {
    const { dice, setting, now, isStormy } = this.#world
    for (const to of isStormy ? recipients : []) {
      if (to === from || (from && !this.#canReach(from, to))) continue
      const copies = dice.chance(setting.lossRate) ? 0 : dice.chance(0.05) ? 2 : 1
      if (copies !== 1) this.#world.count(copies === 0 ? 'message lost' : 'message repeated')
      for (let copy = 0; copy < copies; copy++) {
        this.#inFlight.push({ record, to, at: now + dice.between(1, setting.maxDelayTicks) })
      }
    }
  }

  /** Keeps a record back for long, or until just after a step in another attempt, which is when it does most harm. */
  hold(record, audience = []) {
    const { dice, now } = this.#world
    const cue = dice.pick(['charter', 'enrolment', 'plan', 'lock', 'lock', 'lock', 'reveal'])
    this.#held.set(record, { audience, cue, until: now + dice.between(15, 70) })
    this.send(record, undefined, audience)
  }

  notice({ kind, round }) {
    const { dice, now } = this.#world
    for (const [record, hold] of this.#held) {
      if (hold.cue === kind && round !== record.round) hold.until = Math.min(hold.until, now + dice.between(0, 4))
    }
  }

  /** Ends the storm. What was on its way is lost, unless someone else has it. */
  calm() {
    this.#inFlight = []
    this.#held.clear()
    this.#healsAt = 0
    this.#world.isStormy = false
    for (const node of this.#world.honest) node.wakesAt = 0
  }

  #release() {
    const { dice, honest, now } = this.#world
    for (const [record, hold] of this.#held) {
      if (hold.until > now) continue
      // Sometimes to only a part at first, so that the assemblies act on different views.
      if (dice.chance(0.4)) Object.assign(hold, { audience: dice.some(honest), until: now + dice.between(4, 20) })
      else this.#held.delete(record)
      this.send(record)
    }
  }

  /** Hands each node that is awake what has arrived for it, and then lets it `act`. */
  async deliver(act) {
    const { dice, setting, now } = this.#world
    for (const [node, { records, heard }] of this.#arrivals()) {
      if (dice.chance(setting.sleepRate)) node.wakesAt = now + dice.between(5, 40)
      if (!node.isOnline) continue
      node.receive(records)
      if (node.isOnline) node.unheard.delete(heard)
      // An operator's command can come between the arrival of a record and the node's answer to it.
      if (dice.chance(0.7)) await node.work()
      act(node)
    }
  }

  /** What arrives at each assembly in this tick: pushed records, and now and then all that some peer holds. */
  #arrivals() {
    const { dice, setting, honest, now } = this.#world
    this.#release()
    if (now >= this.#healsAt && dice.chance(setting.partitionRate)) {
      this.#world.count('partition')
      this.#side = new Set(dice.some(honest))
      this.#healsAt = now + dice.between(5, 40)
    }
    const arrivals = new Map(honest.map((node) => [node, []]))
    for (const { record, to, at } of this.#inFlight) if (at <= now) arrivals.get(to).push(record)
    this.#inFlight = this.#inFlight.filter(({ at }) => at > now)
    for (const [to, records] of arrivals) {
      const peer = dice.chance(0.4) ? dice.pick(honest) : to
      const isHeard = peer !== to && peer.isOnline && this.#canReach(peer, to)
      if (isHeard) records.push(...peer.disk)
      const isCatchingUp = isHeard && to.unheard.has(peer)
      const arriving = records.filter((record) => isCatchingUp || !this.#isHeldFrom(record, to))
      arrivals.set(to, to.isOnline ? { records: arriving, heard: isHeard && peer } : { records: [] })
    }
    return arrivals
  }
}
