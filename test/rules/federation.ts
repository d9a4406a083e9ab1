// A federation in memory: real keys, records and rules of conduct, with no network, disk or clock.
import { createHash } from 'node:crypto'
import { replace } from '../../src/cli/commands/replace.js'
import { audit } from '../../src/core/audit/audit.js'
import { encodeTranscript, transcriptOf } from '../../src/core/audit/transcript.js'
import { identityFrom } from '../../src/core/crypto/signature.js'
import { ticketOf } from '../../src/core/crypto/tickets.js'
import { pastOf } from '../../src/core/old-versions/audit/chapters.js'
import { planFill } from '../../src/core/old-versions/filling/fill-plan.js'
import { rotationOf } from '../../src/core/old-versions/round/by-lot.js'
import { seatsNow } from '../../src/core/old-versions/round/seats-now.js'
import { encodeRecord, idOf, signIn, signRecord } from '../../src/core/records/signing.js'
import { plan } from '../../src/core/selection/planner.js'
import { planByLot } from '../../src/core/selection/rotate.js'
import { evaluate, groundsOf } from '../../src/core/term/rules.js'
import { AssemblyError } from '../../src/errors.js'
import { roundKeyOf } from '../../src/node/rules/actor.js'
import { readCards, sendCards } from '../../src/node/rules/cards.js'
import { convene } from '../../src/node/rules/convening/convene.js'
import { charterConcerns } from '../../src/node/rules/deciding/charter-concerns.js'
import { lockConcerns } from '../../src/node/rules/deciding/lock-concerns.js'
import { consent, nextRecords, offerPlan, planDue } from '../../src/node/rules/deciding/moves.js'
import { Ledger } from '../../src/node/rules/intake/ledger.js'
import { lockable } from '../../src/node/rules/keeper.js'
import { standingOf } from '../../src/node/rules/standing.js'
import { drawnFrom } from '../../src/sheet/sealed/sealing.js'

const secretFor = (text) => new Uint8Array(createHash('sha256').update(text).digest())

export function people(stem, count) {
  return Array.from({ length: count }, (_, index) => `email:${stem}${index}@example.org`)
}

class Member {
  autoConsent = true
  today = '2030-01-01'
  /** In the order in which it took them. */
  held = []

  constructor(federation, name, seats, identifiers, isOld) {
    Object.assign(this, { federation, name, identity: identityFrom(secretFor(name)) })
    this.key = this.identity.key
    this.ledger = new Ledger(this.key)
    this.roster = { identifiers, excluded: [] }
    this.revise({ name, seats, addresses: [], parents: [], children: [] })
    if (!isOld) this.update()
  }

  /** Signs a statement, as a node does when it first starts. */
  update(about = {}) {
    const identifiers = { email: this.roster.identifiers.length, phone: 0, id: 0, none: 0 }
    this.sign([
      signRecord(
        this.identity,
        'statement',
        {
          number: (this.ledger.statementOf(this.key)?.number ?? 0) + 1,
          identifiers,
          host: null,
          hosted: [],
          witness: false,
          ...about,
        },
        2,
      ),
    ])
  }

  get records() {
    return this.ledger.records
  }

  get actor() {
    const { identity, ledger, roster, autoConsent, today } = this
    return { identity, ledger, roster, autoConsent, today, isOverdue: () => false }
  }

  get standing() {
    return standingOf(this.records, this.key)
  }

  /** The codes of what its operator is being asked about. */
  get concerns() {
    const { actor, standing } = this
    const locking = lockable(actor, standing)
    const concerns = standing.offer
      ? charterConcerns(actor, standing, standing.offer.charter)
      : locking
        ? lockConcerns(actor, locking)
        : []
    return concerns.map(({ code }) => code)
  }

  /** Tickets, as this assembly sees them now. */
  seated(name = this.name) {
    return seatsNow(this.records, drawnFrom(this.standing.sitting)).outcome.assemblies.find(
      (each) => each.name === name,
    ).seated
  }

  ticketOf(identifier) {
    return ticketOf(roundKeyOf(this, this.standing.sitting.charter), identifier)
  }

  revise(changes) {
    const {
      version: _,
      kind: __,
      author: ___,
      signature: ____,
      ...before
    } = this.ledger.profileOf(this.key) ?? { number: 0 }
    this.sign([
      signRecord(this.identity, 'profile', {
        ...before,
        ...changes,
        members: this.roster.identifiers.length,
        number: before.number + 1,
      }),
    ])
  }

  setRoster(identifiers) {
    this.roster = { identifiers, excluded: [] }
    this.revise({})
  }

  sign(records) {
    for (const record of records) {
      this.ledger.add(record, encodeRecord(record).length)
      this.held.push(record)
    }
    return records
  }

  forget(records) {
    const kept = this.held.filter((record) => !records.includes(record))
    Object.assign(this, { held: [], ledger: new Ledger(this.key) })
    this.sign(kept)
  }

  take(records) {
    const before = this.held.length
    for (const record of records) {
      if (this.records.has(idOf(record))) continue
      if (!this.ledger.refusalOf(record, encodeRecord(record).length)) this.sign([record])
    }
    return this.held.length > before
  }

  /** The charter that it would sign, with the round key of this seed. */
  draft(terms = {}, seed = -1) {
    this.lastSeed = seed
    return convene(this.actor, terms, secretFor(`round key ${seed}`))[0]
  }

  convene(terms = {}, seed = this.federation.keys++) {
    return this.sign(convene(this.actor, terms, secretFor(`round key ${seed}`)))[0]
  }

  stateOf(charter) {
    return evaluate(this.records, charter)
  }

  consent() {
    return this.sign(consent(this.actor))
  }

  vacate(ticket) {
    this.sign([signIn(this.identity, this.standing.sitting.charter, 'vacancy', { ticket })])
  }

  replace(...tickets) {
    for (const ticket of tickets) this.vacate(ticket)
    return this.sign(replace(this.actor, this.standing))[0]
  }

  sendCards() {
    const { sitting } = this.standing
    const identifierOf = (ticket) => this.roster.identifiers.find((each) => this.ticketOf(each) === ticket)
    return this.sign(sendCards(this.actor, sitting, (ticket) => ({ identifier: identifierOf(ticket) })))
  }

  /** The tickets of its own members for which it holds a card from `sender`. */
  cardsFrom(sender) {
    const cards = readCards(this, this.standing.sitting, new Set(this.seated()))
    return this.seated().filter((ticket) => cards.get(ticket)?.has(sender.name))
  }

  transcript() {
    return JSON.parse(encodeTranscript(transcriptOf(this.records, this.standing.sitting)))
  }

  audit(options = {}) {
    return audit(this.transcript(), options)
  }

  async work() {
    const before = this.held.length
    while (this.sign(nextRecords(this.actor)).length > 0);
    const due = planDue(this.actor)
    if (due) this.sign(offerPlan(this.actor, due, await this.#plan(due)))
    return this.held.length > before
  }

  async #plan({ charter, enrolments }) {
    try {
      const { population, basis } = groundsOf(charter, enrolments, pastOf(this.records, charter))
      const rotation = rotationOf(population, basis)
      if (rotation) return await planByLot(population, rotation)
      return basis ? planFill(population, basis) : await plan(population.census)
    } catch (error) {
      if (error instanceof AssemblyError) return error
      throw error
    }
  }
}

export class Federation {
  members = []
  keys = 0

  add(name, seats, identifiers = [], { isOld = false, over = [], under = [] } = {}) {
    const member = new Member(this, name, seats, identifiers, isOld)
    this.members.push(member)
    for (const child of over) this.link(member, child)
    for (const parent of under) this.link(parent, member)
    return member
  }

  link(parent, child, isLinked = true) {
    for (const [one, side, other] of [
      [parent, 'children', child],
      [child, 'parents', parent],
    ]) {
      const others = one.ledger.profileOf(one.key)[side].filter((key) => key !== other.key)
      one.revise({ [side]: isLinked ? [...others, other.key].sort() : others })
    }
  }

  /** These assemblies exchange records and do all that needs no operator, until nothing more happens. */
  async meet(present = this.members) {
    for (let isBusy = true; isBusy; ) {
      isBusy = false
      for (const member of present) {
        const hasHeard = member.take(present.flatMap(({ held }) => held))
        if ((await member.work()) || hasHeard) isBusy = true
      }
    }
  }

  /** A round to which every operator who is asked says yes. */
  async round(convener, terms = {}, present = this.members) {
    await this.meet(present)
    const charter = convener.convene(terms)
    for (let asked = 0; asked < 2; asked++) {
      await this.meet(present)
      for (const member of present.filter(({ concerns, standing }) => concerns.length > 0 || standing.offer))
        member.consent()
    }
    await this.meet(present)
    if (convener.standing.sitting?.id !== idOf(charter)) {
      const faults = convener.standing.attempts.at(-1)?.faults.map(({ error }) => error.message)
      throw new Error(
        `The round was not drawn. ${faults} ${convener.records.inRound(charter, 'ending')[0]?.reason?.message}`,
      )
    }
    return charter
  }
}

/** North and South under Valley, not yet drawn. */
export function valley({ shared = 0, seats = 4 } = {}) {
  const federation = new Federation()
  const both = people('both', shared)
  const north = federation.add('North', seats, [...people('north', 20), ...both])
  const south = federation.add('South', seats, [...people('south', 20), ...both])
  const parent = federation.add('Valley', seats, [], { over: [north, south] })
  return { federation, north, south, parent }
}

export async function drawnValley(options = {}) {
  const all = valley(options)
  await all.federation.round(all.parent)
  return all
}

export const doubtsOf = async (member) => (await member.audit()).doubts.map(({ code }) => code)
