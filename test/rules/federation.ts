// A federation in memory: real keys, records and rules of conduct, with no network, disk or clock.
import { createHash } from 'node:crypto'
import { audit } from '../../src/core/audit/audit.js'
import { encodeTranscript, transcriptOf } from '../../src/core/audit/transcript.js'
import { identityFrom } from '../../src/core/crypto/signature.js'
import { encodeRecord, idOf, signRecord } from '../../src/core/records/signing.js'
import { receiptWith } from '../../src/core/report/receipt.js'
import { charterOf } from '../../src/core/round/chain.js'
import { evaluate, planningTask } from '../../src/core/term/rules.js'
import { termOf } from '../../src/core/term/term.js'
import { AssemblyError } from '../../src/errors.js'
import { rotate, signChange } from '../../src/node/rules/changes.js'
import { convene } from '../../src/node/rules/convening/convene.js'
import { charterConcerns, grantConcerns } from '../../src/node/rules/deciding/charter-concerns.js'
import { digestOfPlan, lockConcerns } from '../../src/node/rules/deciding/lock-concerns.js'
import { checkDue, consent, nextRecords, offerPlan, planDue } from '../../src/node/rules/deciding/moves.js'
import { entering, entrantsFor } from '../../src/node/rules/enrol.js'
import { Ledger } from '../../src/node/rules/intake/ledger.js'
import { lockable } from '../../src/node/rules/keeper.js'
import { matchJob } from '../../src/node/rules/matching/jobs.js'
import { tasksDue } from '../../src/node/rules/matching/tasks.js'
import { standingOf } from '../../src/node/rules/standing.js'
import { openingsUnder } from '../../src/node/rules/tickets/openings.js'
import { planJob } from '../../src/node/running/planner-job.js'

const secretFor = (text) => new Uint8Array(createHash('sha256').update(text).digest())

export function people(stem, count) {
  return Array.from({ length: count }, (_, index) => `email:${stem}${index}@example.org`)
}

class Member {
  autoConsent = true
  today = '2030-01-01'
  /** In the order in which it took them. */
  held = []
  /** By round: what it has committed to. */
  committed = new Map()
  /** Everyone who has been on its roster. */
  #known = new Set<string>()
  /** By round: the digest of the plan that its own planner found. */
  #plans = new Map()

  constructor(federation, name, seats, identifiers, isOld) {
    Object.assign(this, { federation, name, identity: identityFrom(secretFor(name)) })
    this.key = this.identity.key
    this.ledger = new Ledger(this.key)
    this.setRoster(identifiers, { name, seats, addresses: [], parents: [], children: [] })
    if (!isOld) this.update()
  }

  /** Signs a statement, as a node does when it first starts. */
  update(about = {}) {
    const identifiers = { email: this.roster.identifiers.length, phone: 0, id: 0, none: 0 }
    const number = (this.ledger.statementOf(this.key)?.number ?? 0) + 1
    const fields = { number, identifiers, host: null, hosted: [], witness: false, ...about }
    this.sign([signRecord(this.identity, 'statement', fields)])
  }

  get records() {
    return this.ledger.records
  }

  get actor() {
    const { identity, ledger, roster, autoConsent, today } = this
    const entered = (_, openings) =>
      new Map(
        [...this.#known].map((identifier) => [
          openings.ticketOf(identifier),
          { identifier, isPresent: roster.identifiers.includes(identifier) },
        ]),
      )
    const plannedFor = (round) => this.#plans.get(round)
    const committedIn = (round) => this.committed.get(round)
    return { identity, ledger, roster, entered, committedIn, plannedFor, autoConsent, today, isOverdue: () => false }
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
        : standing.binding.flatMap((round) => grantConcerns(actor, standing, round))
    return concerns.map(({ code }) => code)
  }

  get term() {
    return termOf(this.records, this.standing.sitting.charter)
  }

  /** Those of its own people, in its term. */
  get openings() {
    return openingsUnder(this, charterOf(this.records, this.assembly().keyRound))
  }

  /** An assembly of its term, as it sees it now. */
  assembly(name = this.name) {
    return [...this.term.assemblies.values()].find((each) => each.name === name)
  }

  /** Tickets, ascending. */
  seated(name = this.name) {
    return this.assembly(name).seated
  }

  /** The tickets of its own people who hold a seat above through it. */
  delegates(name) {
    return this.assembly(name).sitters.flatMap(({ ticket, owner }) => (owner === this.key ? ticket : []))
  }

  /** The tickets on its list whose turn has not come, first to last. */
  waiting() {
    return [...this.term.lists.seats.listOf(this.key).waiting()].map(({ ticket }) => ticket)
  }

  ticketOf(identifier) {
    return this.openings.ticketOf(identifier)
  }

  receiptOf(identifier) {
    return receiptWith(this.openings.of(identifier), identifier, 3)
  }

  identifierOf(ticket) {
    const { openings } = this
    return [...this.#known].find((each) => openings.ticketOf(each) === ticket)
  }

  revise(changes) {
    const {
      version: _,
      kind: __,
      author: ___,
      signature: ____,
      signer: _____,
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

  setRoster(identifiers, profile = {}) {
    this.roster = { identifiers, named: identifiers, excluded: [] }
    for (const each of identifiers) this.#known.add(each)
    this.revise(profile)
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

  /** The charter that it would sign. */
  draft(terms = {}) {
    return convene(this.actor, terms)[0]
  }

  convene(terms = {}) {
    return this.sign(convene(this.actor, terms))[0]
  }

  stateOf(charter) {
    return evaluate(this.records, charter)
  }

  consent() {
    return this.sign(consent(this.actor))
  }

  /** Passes over its own members, in one change. With `above`, they give up only their seats in that assembly. */
  vacate(tickets, { reason = 'declined', above = undefined, force = false } = {}) {
    const passes = [tickets].flat().map((ticket) => ({ ticket, reason, above: above?.key ?? null }))
    return this.change({ passes, force })
  }

  change(wish) {
    return this.sign(signChange(this.actor, this.standing, wish))[0]
  }

  /** Makes the scheduled rotation that is due. */
  rotate() {
    return this.sign(rotate(this.actor, this.standing))[0]
  }

  transcript() {
    return JSON.parse(encodeTranscript(transcriptOf(this.records, this.standing.sitting)))
  }

  audit(options = {}) {
    return audit(this.transcript(), { today: this.today, ...options })
  }

  async work() {
    const before = this.held.length
    const hasMatched = await this.match()
    while (this.sign(this.#next()).length > 0);
    const due = planDue(this.actor)
    if (due) this.sign(offerPlan(this.actor, due, await this.plan(due)))
    const checking = checkDue(this.actor)
    if (checking) {
      const own = await this.plan(checking)
      this.#plans.set(checking.id, own instanceof AssemblyError ? null : digestOfPlan(own))
    }
    return this.held.length > before || checking !== undefined || hasMatched
  }

  #next() {
    const { actor, standing } = this
    const records = nextRecords(actor)
    const round = records.some(({ kind }) => kind === 'roster') && entering(actor, standing)
    if (round) this.committed.set(round.id, entrantsFor(actor, standing, round.charter))
    return records
  }

  /** Does its next task of a matching, and says whether there was one. */
  async match() {
    const { boxes } = this.federation
    const [task] = tasksDue(this.actor, {
      has: (...slot) => boxes.has(slot.join()),
      from: (key, about) => boxes.get([key, this.key, about].join()),
      hasRoom: true,
    })
    if (!task) return false
    const { job, after } = task.prepare()
    const { records = [], mail = [] } = after(this.actor, job ? await matchJob(job) : {})
    this.sign(records)
    for (const { to, about, contents } of mail) boxes.set([this.key, to, about].join(), contents)
    return true
  }

  /** What its planner makes of a round: a plan, `null` for a fill, or an error. */
  async plan(round) {
    try {
      const task = planningTask(this.records, round)
      if (!task) return null
      const { population, rotation } = task
      const byLot = rotation && { members: population.members, rotation }
      return await planJob({ census: population.census, byLot }, () => {})
    } catch (error) {
      if (error instanceof AssemblyError) return error
      throw error
    }
  }
}

export class Federation {
  members = []
  /** The queries and answers of all, by sender, recipient and query. */
  boxes = new Map()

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

  /** Sets every clock. */
  turnTo(day) {
    for (const member of this.members) member.today = day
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
    return this.finish(convener, convener.convene(terms), present)
  }

  /** The same for a round that has been convened. */
  async finish(convener, charter, present = this.members) {
    for (let asked = 0; asked < 3; asked++) {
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

export async function drawnValley(options = {}, terms = {}) {
  const all = valley(options)
  await all.federation.round(all.parent, terms)
  return all
}

export const doubtsOf = async (member) => (await member.audit()).doubts.map(({ code }) => code)
