// A roster changes month by month, while the test alone knows who each row truly is.
import { expect, test } from 'vitest'
import { matchRows } from '../../src/node/members/row-matching.js'
import { withAnswer } from '../../src/roster/formats/question.js'
import { makePerson } from '../../src/roster/people/person.js'
import { drawAlone, openProgram } from '../outreach/support.js'
import { Dice } from '../simulator/dice.js'

const givenNames = ['Ada', 'Bo', 'Cy', 'Di', 'Éva', 'Paul', 'Paula']
const surnames = ['Quill', 'Reed', 'Stone', 'Lane', 'Webb']

/** The true people, and the file that their secretary keeps. Few names are used, so that there are many namesakes. */
class Club {
  people = []
  #serial = 0

  constructor(dice) {
    this.dice = dice
    this.ids = dice.pick(['none', 'rows', 'lasting', 'shuffled'])
    this.hasPhones = dice.chance(0.5)
    this.hasStreets = dice.chance(0.5)
    this.isAgreed = this.ids !== 'none' && dice.chance(0.3)
    for (let count = 0; count < 24; count++) this.people.push(this.newcomer())
  }

  fresh(kind) {
    const number = ++this.#serial
    return { email: `box${number}@example.org`, phone: `07700 9${10_000 + number}`, street: `${number} Mill Lane` }[
      kind
    ]
  }

  name() {
    return `${this.dice.pick(givenNames)} ${this.dice.pick(surnames)}`
  }

  newcomer() {
    const [email, phone, street] = ['email', 'phone', 'street'].map((kind) => this.fresh(kind))
    return { who: this.#serial, name: this.name(), email, phone, street }
  }

  /** No file can show that a mailbox has passed between namesakes, or that one has taken another's row, so that never happens. */
  month() {
    const { dice } = this
    const leavers = dice.some(this.people, 0.1)
    this.people = this.people.filter((each) => !leavers.includes(each))
    const [one, other] = dice.shuffled(this.people)
    if (one.name !== other.name) [one.email, other.email] = [other.email, one.email]
    for (const person of this.people) {
      for (const kind of ['email', 'phone', 'street']) if (dice.chance(0.08)) person[kind] = this.fresh(kind)
      if (dice.chance(0.03)) person.name = `${person.name.split(' ')[0]} Wed${++this.#serial}`
    }
    const joiners = dice.some([1, 2, 3, 4]).map(() => this.newcomer())
    for (const { email, phone, street } of leavers) {
      const heir = { ...this.newcomer(), name: `Heir${this.#serial} ${dice.pick(surnames)}`, email }
      if (dice.chance(0.6)) joiners.push(dice.chance(0.5) ? heir : { ...heir, phone, street })
    }
    this.people = [...joiners, ...this.people]
    if (dice.chance(0.5)) this.people = dice.shuffled(this.people)
  }

  /** By who they are. */
  rows() {
    const numbers = this.people.map(({ who }, at) => (this.ids === 'lasting' ? who : at + 1))
    const ids = this.ids === 'shuffled' ? this.dice.shuffled(numbers) : numbers
    return new Map(
      this.people.map(({ who, name, email, phone, street }, at) => {
        const id = this.ids === 'none' ? {} : { [this.isAgreed ? 'shared' : 'id']: `${ids[at]}` }
        const row = makePerson({ ...id, name, email, ...(this.hasPhones && { phone }) })
        return [who, { ...row, ...(this.hasStreets && { other: { Street: street } }) }]
      }),
    )
  }
}

const seedsUpTo = (length) => Array.from({ length }, (_, seed) => seed)

test('in 2,000 months, no row is taken for another person unasked, and few are asked about', () => {
  const wrong = []
  let [asked, matched] = [0, 0]
  for (const seed of seedsUpTo(400)) {
    const club = new Club(new Dice(seed))
    for (let month = 0, before = club.rows(); month < 5; month++) {
      club.month()
      const now = club.rows()
      const [known, rows] = [[...before.values()], [...now.values()]]
      const facts = { present: known.length, settled: [], isFromElsewhere: () => false, isAtStake: () => true }
      const { sources, conflicts } = matchRows({ known, rows, ...facts })
      const [were, are] = [[...before.keys()], [...now.keys()]]
      for (const [at, source] of sources.entries()) {
        if (source !== -1 && were[source] !== are[at]) wrong.push({ seed, month, was: known[source], row: rows[at] })
        if (source !== -1) matched++
      }
      asked += conflicts.size
      before = now
    }
  }
  expect(wrong).toEqual([])
  expect(asked / matched).toBeLessThan(0.2)
})

test.each(seedsUpTo(Number(process.env.SEEDS ?? 12)))(
  'no seat, note, consent or exclusion ever moves to another person: seed %i',
  async (seed) => {
    const club = new Club(new Dice(seed))
    const { call, program } = await openProgram()
    await call('init', { name: 'Club', seats: 8 })
    let rows = club.rows()
    await call('importMembers', { people: [...rows.values()] })
    const whoHas = (id) => [...rows].find(([, row]) => row.id === id)[0]
    const excluded = [...rows.keys()].slice(0, 4)
    await call('excludeMembers', { people: excluded.map((who) => rows.get(who).id), excluded: true })
    await program.start({ offline: true })
    const seats = new Map((await drawAlone(call)).members.map(({ ticket, id }) => [ticket, whoHas(id)]))
    for (const [ticket, who] of seats)
      await call('answer', { people: [ticket], status: 'accepted', named: true, note: `of ${who}` })

    let changed = 0
    for (let month = 0; month < 8; month++) {
      club.month()
      const [before, now] = [rows, club.rows()]
      rows = now
      // The organiser knows who is who, and answers only what is asked.
      let request = { people: [...now.values()] }
      for (;;) {
        const { questions } = await call('importMembers', { ...request, dryRun: true })
        if (questions.length === 0) break
        const [id] = questions[0].choices.at(-1).options.newPerson
        const earlier = before.get(whoHas(id))
        request = withAnswer(request, earlier ? { samePerson: [`${id}=${earlier.id}`] } : { newPerson: [id] })
        // Nobody is asked about whose row is as it was.
        const detailsOf = ({ name, email, phone, other }) => [name, email, phone, other]
        expect(detailsOf(earlier ?? {})).not.toEqual(detailsOf(now.get(whoHas(id))))
      }
      const change = await call('importMembers', request)
      changed += change.updated.length
      for (const [at, row] of change.updated.entries()) expect(before.get(whoHas(row.id))).toEqual(change.earlier[at])

      const listed = (await call('listMembers', {})).people
      const out = listed.filter((each) => each.excluded).map(({ id }) => whoHas(id))
      const strangers = change.added.map(({ id }) => whoHas(id)).filter((who) => before.has(who))
      // Someone is taken for new only if nothing at all is left to know them by.
      for (const who of strangers) {
        for (const detail of ['name', 'email']) expect(now.get(who)[detail]).not.toBe(before.get(who)[detail])
        excluded.splice(0, excluded.length, ...excluded.filter((each) => each !== who))
        for (const [ticket, holder] of seats) if (holder === who) seats.set(ticket, -who)
      }
      expect(out.sort()).toEqual(excluded.filter((who) => now.has(who)).sort())
      for (const { ticket, isOffRoster = false, answer } of (await call('result', {})).members) {
        const who = seats.get(ticket)
        expect([isOffRoster, answer.note, answer.named]).toEqual([!now.has(who), `of ${Math.abs(who)}`, true])
        if (now.has(who)) expect((await call('showMember', { person: now.get(who).id })).tickets).toEqual([ticket])
      }
      expect((await call('importMembers', { people: request.people, dryRun: true })).questions).toEqual([])
    }
    expect(changed).toBeGreaterThan(10)
  },
)
