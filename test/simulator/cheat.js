// A dishonest assembly. It runs none of the rules of conduct, and sees every record the moment that it is signed.
import { actorOf, planFor } from './federation.js'
import { charterBy, fillBy, spoil, unfairPlan } from './forgeries.js'
import { playTerm } from './term/cheating.js'

export const tricks = [
  'withholds',
  'locks late',
  'signs twice',
  'deals bad shares',
  'offers an unfair plan',
  'replays an old round',
  'plays two attempts',
]

/** Those that are left out when nothing happens between rounds. */
export const laterTricks = [
  'forges a fill',
  'signs two changes with one number',
  'signs an invalid change',
  'leaves a parent',
]

export class Cheat {
  #done = new Set()

  constructor(world, member) {
    this.world = world
    this.member = member
    this.key = member.identity.key
  }

  get actor() {
    const { rules, all, today } = this.world
    return actorOf(rules, this.member, { records: all, self: this.key }, today)
  }

  tries(trick, probability) {
    const { setting, dice } = this.world
    const tries = setting.tricks.includes(trick) && dice.chance(probability)
    if (tries) this.world.count(`cheat ${trick}`)
    return tries
  }

  isFirst(...step) {
    const before = this.#done.size
    return this.#done.add(step.join()).size > before
  }

  sign(kind, fields) {
    const record = this.world.rules.signRecord(this.actor.identity, kind, fields)
    this.world.enter(record)
    return record
  }

  forge(kind, fields) {
    const record = this.sign(kind, fields)
    this.world.forged.add(this.world.rules.idOf(record))
    return record
  }

  tell(record) {
    this.world.network.send(record)
  }

  /** To some now, and to the rest much later. */
  whisper(record) {
    this.world.network.hold(record, this.world.dice.some(this.world.honest))
  }

  /** A ledger keeps two records for a slot, so two spoilt ones go ahead of the good one. */
  crowdOut(kind, fields) {
    const { dice, honest, network } = this.world
    const victims = [dice.pick(honest)]
    for (const digit of '01') network.send(this.forge(kind, spoil(kind, fields, digit)), undefined, victims)
    network.hold(
      this.sign(kind, fields),
      honest.filter((node) => !victims.includes(node)),
    )
  }

  /** What this keeper signed for the same kind of step in an earlier round, relabelled for this one. */
  #replay(kind, fields, stale) {
    const { all, dice } = this.world
    const old = all.charters.flatMap((charter) => all.inRound(charter, kind, this.key))
    if (old.length === 0 || !this.tries('replays an old round', 0.4)) return false
    this.tell(this.forge(kind, { ...fields, [stale]: dice.pick(old)[stale] }))
    return true
  }

  convene() {
    const world = this.world
    const isStale = world.all.charters.length > 0 && this.tries('replays an old round', 0.5)
    const fill = this.tries('forges a fill', 0.8) && fillBy(world, this.member)
    this.propose(fill || charterBy(world, this.key, isStale), this.tries('signs twice', 0.4) ? 3 : 1)
  }

  /** Signs `copies` charters with these terms, each under keys of its own. */
  propose(template, copies = 1) {
    const { dice } = this.world
    for (let copy = 0; copy < copies; copy++) {
      const keyHash = (copy === 0 && template.keyHash) || Buffer.from(dice.bytes()).toString('hex')
      const charter = this.sign('charter', { ...template, keyHash })
      if (copies === 1) this.tell(charter)
      else this.whisper(charter)
    }
  }

  #rivalsOf(charter) {
    const { rules, all } = this.world
    return all.charters.filter((other) => other !== charter && rules.areRivals(charter, other, this.key))
  }

  /** The truth, or for one who plays two attempts, any story that might keep it clear of a proof. */
  #endingsOf(charter) {
    const { rules, all, dice, setting } = this.world
    const id = rules.idOf(charter)
    const story = setting.tricks.includes('plays two attempts') && dice.pick(['', 'replaced', 'unlocked', 'silence'])
    if (story === 'silence') return []
    const locked = all.hasSigned(charter, 'lock', this.key) && story !== 'unlocked'
    const how = story === 'replaced' ? story : 'abandoned'
    const signed = all.inRound(charter, 'ending', this.key).find((ending) => ending.how === how)
    const fields = { round: id, how, locked, reached: 'locking', awaited: [], reason: null, by: [] }
    return [signed ?? this.sign('ending', fields)]
  }

  /** What it would honestly enter if it sat as the charter says. */
  #entries(charter) {
    const { rules, all } = this.world
    const earlier = all.get(rules.entryOf(charter, this.key).sitting ?? '', 'charter')
    const sitting = earlier && rules.evaluate(all, earlier)
    const standing = { sitting: sitting?.seed && sitting }
    const entries = this.world.unlessRefused(() => {
      // A fill may match under two sets of keys.
      for (const _ of [1, 2])
        for (const record of rules.matchedFor(this.actor, standing, charter)) this.world.enter(record)
      const changes = rules.citationsFor(this.actor, standing, charter)
      return { ...rules.entrantsFor(this.actor, standing, charter), changes }
    })
    return entries ?? { tickets: [], excluded: 0, changes: [], aliases: null }
  }

  #enrol({ charter, id }) {
    const { rules, all } = this.world
    const endings = this.#rivalsOf(charter)
      .filter((other) => rules.byRank(other, charter) < 0 && all.hasSigned(other, 'enrolment', this.key))
      .flatMap((other) => this.#endingsOf(other))
    if (charter.matchers?.includes(this.key))
      this.tell(this.sign('consent', { round: id, key: rules.matcherKey(this.actor, charter) }))
    const entropy = rules.entropyFor(this.actor.identity, charter)
    const fields = {
      round: id,
      ...this.#entries(charter),
      commitment: charter.keepers.includes(this.key) ? rules.commit(entropy, rules.majorityOf(charter)) : null,
      attempts: endings.map(rules.idOf).sort(),
    }
    for (const record of [...endings, this.sign('enrolment', fields)]) this.tell(record)
    if (this.tries('signs twice', 0.4)) this.whisper(this.sign('enrolment', { ...fields, excluded: 1 }))
  }

  async #plan(state) {
    const { charter, id, enrolments } = state
    const { rules, all } = this.world
    const plan = await planFor(rules, all, state)
    if (plan instanceof rules.AssemblyError) return
    const citing = (own) => enrolments.map((each) => rules.idOf(each.author === this.key ? own : each))
    const versions = all.inRound(charter, 'enrolment', this.key)
    for (const own of versions) {
      const fields = { round: id, enrolments: citing(own), plan, planner: rules.plannerVersion }
      if (plan?.version === 1 && this.tries('offers an unfair plan', 0.7))
        this.tell(this.forge('plan', unfairPlan(this.world, fields)))
      else if (versions.length > 1) this.whisper(this.sign('plan', fields))
      else this.tell(this.sign('plan', fields))
    }
  }

  /** Whether `kind` would contradict what it has signed in other attempts, and so could be proved against it. */
  #wouldPlayTwice(charter, kind) {
    const { rules, all } = this.world
    const has = (other, what) => all.hasSigned(other, what, this.key)
    if (kind === 'lock' && has(charter, 'ending')) return true
    return this.#rivalsOf(charter).some(
      (other) => has(other, 'reveal') || (kind === 'reveal' && rules.byRank(other, charter) > 0 && has(other, 'lock')),
    )
  }

  #lock({ charter, id, proposal }) {
    const { rules, network } = this.world
    const entropy = rules.entropyFor(this.actor.identity, charter)
    const shares = rules.deal(proposal.escrow, charter.keepers.indexOf(this.key), entropy)
    const fields = { round: id, plan: rules.idOf(proposal.record), shares, matched: true }
    if (this.tries('withholds', 0.3) || this.#replay('lock', fields, 'shares')) return
    if (this.tries('deals bad shares', 0.5)) this.tell(this.forge('lock', spoil('lock', fields, '0')))
    else if (this.tries('signs twice', 0.2)) this.crowdOut('lock', fields)
    else if (this.tries('locks late', 0.7)) network.hold(this.sign('lock', fields))
    else this.tell(this.sign('lock', fields))
  }

  #reveal({ charter, id, locks }) {
    const { rules } = this.world
    const secret = rules.secretOf(rules.entropyFor(this.actor.identity, charter))
    const fields = { round: id, locks: locks.map(rules.idOf), secret, released: [] }
    if (this.tries('withholds', 0.7) || this.#replay('reveal', fields, 'secret')) return
    if (this.tries('signs twice', 0.5)) this.crowdOut('reveal', fields)
    else this.whisper(this.sign('reveal', fields))
  }

  #recover({ charter, id, proposal, locks }, key) {
    const { rules } = this.world
    const [dealer, own] = [key, this.key].map((each) => charter.keepers.indexOf(each))
    const entropy = rules.entropyFor(this.actor.identity, charter)
    const share = rules.decryptShare(proposal.escrow, dealer, own, locks[dealer].shares[own], entropy)
    const fields = { round: id, dealer: key, share }
    if (this.tries('withholds', 0.7)) return
    if (this.tries('deals bad shares', 0.7)) this.tell(this.forge('recovery', spoil('recovery', fields, '0')))
    else if (this.tries('signs twice', 0.5)) this.crowdOut('recovery', fields)
    else this.tell(this.sign('recovery', fields))
  }

  async #play(state) {
    const { charter, id, reached, awaited } = state
    const { rules, all } = this.world
    const isDue = (kind) =>
      this.isFirst(id, kind) && (!this.#wouldPlayTwice(charter, kind) || this.tries('plays two attempts', 1))
    if (this.isFirst(id, 'enrolment')) this.#enrol(state)
    if (reached === 'planning' && charter.author === this.key && this.isFirst(id, 'plan')) await this.#plan(state)
    if (!charter.keepers.includes(this.key)) return
    if (reached === 'locking' && isDue('lock')) this.#lock(state)
    if (!rules.isFullyLocked(state)) return
    // Revealing last is what shows it the result first.
    const isLast = awaited.every((key) => !this.world.isHonest(key))
    if ((isLast || this.world.dice.chance(0.08)) && isDue('reveal')) this.#reveal(state)
    const helped = all.inRound(charter, 'recovery').map(({ dealer }) => dealer)
    for (const dealer of helped) if (this.isFirst(id, dealer)) this.#recover(state, dealer)
  }

  async tick(goal) {
    const { rules, all, dice } = this.world
    if (goal.charters > 0 && dice.chance(0.02)) {
      goal.charters--
      this.convene()
    }
    if (this.tries('replays an old round', 0.02)) this.tell(dice.pick(dice.pick(this.world.honest).disk))
    for (const charter of [...all.charters]) {
      if (rules.entryOf(charter, this.key)) await this.#play(rules.evaluate(all, charter))
    }
    playTerm(this)
  }
}
