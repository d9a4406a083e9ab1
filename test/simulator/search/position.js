// A federation at one point of a search. There are no faults, everyone has heard everything, and it is cheap to copy.
import { today } from '../assembly.js'
import { Dice } from '../dice.js'
import { actorOf, planFor, revisedProfile, rosterOf, sharedView, statementBy } from '../federation.js'

const rotationDays = 180

export function peopleCalled(name, count) {
  return Array.from({ length: count }, (_, index) => `${index}@${name}.example`)
}

/** North hosts Valley, and South is Valley's other child. The organiser runs all but South. */
export class Position {
  /** By name. A member is replaced and never changed, so copies can share it. */
  members = new Map()
  records = []
  today = today
  /** How often South's operator has said yes to something. */
  southsAnswers = 0
  /** The person behind each ticket of this position and of its copies. */
  #known = new Map()

  constructor(rules, seed) {
    Object.assign(this, { rules, seed, ledger: new rules.Ledger('') })
  }

  /** The position just after an honest draw. Each child has `seats`, and Valley has `above`. */
  static async drawn(rules, seed, { people, seats, above, hasRotation }) {
    const position = new Position(rules, seed)
    const [north, valley] = ['North', 'Valley'].map((name) => position.#identityOf(name).key)
    position.found('North', peopleCalled('north', people), seats, { hosted: [valley] })
    position.found('South', peopleCalled('south', people), seats)
    position.found('Valley', [], above, { host: north })
    for (const child of ['North', 'South']) position.link('Valley', child)
    const rotations = hasRotation ? [rules.addDays(today, rotationDays)] : []
    await position.holdRound('North', { rotations }, { southAgrees: true })
    return position
  }

  copy() {
    const copy = new Position(this.rules, this.seed)
    Object.assign(copy, { members: new Map(this.members), today: this.today, southsAnswers: this.southsAnswers })
    copy.#known = this.#known
    copy.add(this.records)
    return copy
  }

  /** Says whether there was anything to add. Sizes play no part here. */
  add(records) {
    for (const record of records) this.ledger.add(record, 0)
    this.records.push(...records)
    return records.length > 0
  }

  keyOf(name) {
    return this.members.get(name)?.identity.key
  }

  nameOf(key) {
    return [...this.members.keys()].find((name) => this.keyOf(name) === key)
  }

  #identityOf(name) {
    return this.rules.identityFrom(new Dice(`key of ${name} ${this.seed}`).bytes())
  }

  found(name, identifiers, seats, running) {
    const { rules } = this
    const identity = this.#identityOf(name)
    const fields = { number: 1, name, seats, members: identifiers.length, addresses: [], parents: [], children: [] }
    const profile = rules.signRecord(identity, 'profile', fields)
    this.members.set(name, { identity, profile, roster: rosterOf(identifiers) })
    this.add([profile, statementBy(rules, identity, running)])
  }

  revise(name, changes, identifiers) {
    const member = this.members.get(name)
    const roster = identifiers ? rosterOf(identifiers, member.roster) : member.roster
    const profile = revisedProfile(this.rules, member, { ...changes, members: roster.identifiers.length })
    this.members.set(name, { ...member, profile, roster })
    this.add([profile])
  }

  link(parent, child) {
    const adding = (name, side, other) => ({
      [side]: [...new Set([...this.members.get(name).profile[side], this.keyOf(other)])].sort(),
    })
    this.revise(parent, adding(parent, 'children', child))
    this.revise(child, adding(child, 'parents', parent))
  }

  actor(name) {
    const { rules, members, ledger } = this
    const key = this.keyOf(name)
    const profiles = new Map([...members.values()].map(({ profile }) => [profile.author, profile]))
    const view = { ...sharedView(ledger, key), graph: rules.connectedTo(profiles, key) }
    return { ...actorOf(rules, members.get(name), view, this.today), autoConsent: false }
  }

  /** Runs one assembly's command, and says whether it signed anything. A refusal is an ordinary answer. */
  command(name, decide) {
    const { rules, ledger } = this
    try {
      return this.add(decide(this.actor(name), rules.standingOf(ledger.records, this.keyOf(name))))
    } catch (error) {
      if (error instanceof rules.AssemblyError) return false
      throw error
    }
  }

  /** Every node signs what needs no operator. */
  settle(names = [...this.members.keys()]) {
    while (names.filter((name) => this.command(name, this.rules.nextRecords)).length > 0);
  }

  /** A round that stops is given up by everyone. With `stalls`, North stops it once it could see the result. */
  async holdRound(convener, terms, { southAgrees, stalls }) {
    const { rules, ledger } = this
    if (!this.command(convener, (actor) => rules.convene(actor, terms))) return false
    const charter = ledger.records.charters.at(-1)
    const state = () => rules.evaluate(ledger.records, charter)
    const names = charter.assemblies.map(({ key }) => this.nameOf(key))
    for (let size = 0; size < this.records.length && !state().seed; ) {
      size = this.records.length
      for (const name of names) {
        if (stalls && name === 'North' && rules.isFullyLocked(state())) continue
        if (!state().awaited.includes(this.keyOf(name)) || this.command(name, rules.nextRecords)) continue
        const hasAgreed = (southAgrees || name !== 'South') && this.command(name, (actor) => rules.consent(actor))
        if (hasAgreed && name === 'South') this.southsAnswers++
      }
      const due = rules.planDue(this.actor(convener))
      if (due) this.add(rules.offerPlan(this.actor(convener), due, await planFor(rules, ledger.records, due)))
    }
    for (const name of state().seed ? [] : names) {
      if (!this.command(name, rules.abandon)) this.command(name, rules.override)
    }
    this.settle()
    return true
  }

  personOf(ticket) {
    const { rules, ledger } = this
    for (const charter of ledger.records.charters.toReversed()) {
      if (this.#known.has(ticket)) break
      for (const { identity, roster } of this.members.values()) {
        const openings = rules.openingsUnder({ identity, ledger: { ...ledger, self: identity.key } }, charter)
        for (const person of roster.everyone) this.#known.set(openings.ticketOf(person), person)
      }
    }
    return this.#known.get(ticket)
  }

  sittingOf(name) {
    return this.rules.sittingOf(this.ledger.records, this.keyOf(name))
  }

  termOf(name) {
    const sitting = this.members.has(name) && this.sittingOf(name)
    return sitting ? this.rules.termOf(this.ledger.records, sitting.charter) : undefined
  }

  /** Those whom an assembly's own node shows as sitting, each with the person behind the ticket. */
  sittersIn(name) {
    const sitters = this.termOf(name)?.assemblies.get(this.keyOf(name))?.sitters ?? []
    return sitters.map((sitter) => ({ ...sitter, person: this.personOf(sitter.ticket) }))
  }

  #published() {
    return [...new Set(['North', 'Valley'].map((name) => this.termOf(name).rounds.at(-1)))]
  }

  /** What the audit would doubt, without the cost of writing a transcript and reading it back. */
  get looksGreen() {
    const { rules, ledger, today } = this
    const doubtsAbout = (round) => rules.editionOf(round.charter).findings(ledger.records, round, today).doubts
    return this.#published().every((round) => doubtsAbout(round).length === 0)
  }

  /** Whether North's and Valley's transcripts pass with no doubt. An honest term here raises none. */
  async isGreen() {
    const { rules, ledger, today } = this
    for (const round of this.#published()) {
      const { ok, doubts } = await rules.audit(rules.transcriptOf(ledger.records, round), { today })
      if (!ok || doubts.length > 0) return false
    }
    return true
  }
}
