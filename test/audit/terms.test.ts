// Terms of version 2 that nobody thought of, honest and faulty. The program and the second auditor must agree on each.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { group, people } from '../../scripts/protocol/cast.js'
import { drawn, hall, outdrawn, pair } from '../../scripts/protocol/terms/stage.js'
import { replacementsIn } from '../../src/core/old-versions/round/replacements.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { idOf } from '../../src/core/records/signing.js'
import { evaluate } from '../../src/core/term/rules.js'
import { drawnFrom } from '../../src/sheet/sealed/sealing.js'
import { TwinStream } from '../selection/support/twin-random.js'
import { agreedOn } from './comparing.js'
import { applyEdit, edits } from './edits.js'

const seed = Number(process.env.MUTATION_SEED ?? 20_262)
const scale = Number(process.env.MUTATION_SCALE ?? 1)

function chance(run: number) {
  const stream = new TwinStream(new Uint8Array(32), `${seed}/${run}`)
  const below = (count: number): number => stream.below(count)
  return {
    below,
    one: (list) => list[below(list.length)],
    some: (list, odds: number) => list.filter(() => below(odds) === 0),
  }
}

/** Three clubs that share people, two parents that share a club, and one assembly above. Parents have members too. */
function federation({ below, some }) {
  const town = people('person', 18)
  const club = (name: string) => group(name, 3 + below(2), [...some(town, 4), ...people(name, 3)])
  const parent = (name: string, seats: number, children: string[]) => group(name, seats, some(town, 3), children)
  return [
    ...['A', 'B', 'C'].map(club),
    parent('AB', 3, ['A', 'B']),
    parent('BC', 3, ['B', 'C']),
    parent('Top', 2 + below(2), ['AB', 'BC']),
  ]
}

function fillOf(term, { below, one, some }) {
  const { groups, keepers } = term.last
  const names = groups.map(({ name }) => name)
  const absent =
    below(2) === 0
      ? []
      : some(
          names.filter((name) => !keepers.includes(name)),
          3,
        )
  const present = names.filter((name) => !absent.includes(name))
  const isReturning = present.some((name) => term.sittings.get(name).roundKey !== term.last.roundKey)
  const changed = (each) => ({
    ...each,
    people: [...new Set([...each.people.filter(() => below(8) > 0), ...some(people('person', 18), 8)])],
    children: each.children.filter(() => below(10) > 0),
  })
  const isByLot = absent.length === 0 && below(3) === 0
  return {
    absent,
    groups: groups.map((each) => (present.includes(each.name) && below(3) === 0 ? changed(each) : each)),
    vacated: Object.fromEntries(some(present, 3).map((name) => [name, some(term.seated(name), 3)])),
    ...(isByLot
      ? { renew: one(['1/3', '1/2']) }
      : { rotate: Object.fromEntries(some(present, 4).map((name) => [name, 1])) }),
    ...((isReturning || below(3) === 0) && { roundKey: `key ${term.records.length}` }),
  }
}

function request(term, { below, one, some }, name: string): void {
  const sitting = term.sittings.get(name)
  const { children } = sitting.groups.find((each) => each.name === name)
  const news = some(children, 1).filter((child) => term.replacements.has(child) && below(4) > 0)
  const vacated = below(3) === 0 ? [] : [one(term.seated(name)) ?? []].flat()
  for (const fields of [term.on(...news), {}]) {
    const asked = term.ask(name, vacated, { ...fields, withdrawn: some(term.ticketsOf(name, sitting), 12).sort() })
    const held = new RecordSet(term.records)
    const isValid = replacementsIn(held, drawnFrom(evaluate(held, sitting.signed))).asked.has(idOf(asked))
    if (isValid) return void (below(8) > 0 && term.answer(name, asked))
    term.drop(asked)
  }
}

it('both auditors give the same seats and doubts for random terms', { timeout: 60_000 * scale }, async () => {
  const kinds = new Set()
  for (let run = 0; run < 4 * scale; run++) {
    const dice = chance(run)
    const groups = federation(dice)
    const term = await drawn(groups, { keepers: [dice.one(groups).name], version: run % 4 === 3 ? 1 : 2 })
    for (let period = 0; period < 4 && term.whole().seats.length > 0; period++) {
      if (period > 0 || term.last.charter.version === 1) await term.fill(fillOf(term, dice))
      if (term.whole().seats.length === 0) break
      for (const { name } of [...dice.some(groups, 2), ...dice.some(groups, 2)]) {
        if (term.sittings.get(name).charter.version === 2) request(term, dice, name)
      }
      for (const { name } of dice.some(groups, 8))
        for (const ticket of term.seated(name).slice(0, 1))
          if (term.sittings.get(name).charter.version === 2) term.vacate(name, ticket)
      const transcript = term.written()
      expect((await agreedOn(transcript)).ok, `term ${run}`).toBe(true)
      for (const { kind, renew, absent, carried, children } of transcript.records) {
        kinds.add(
          (renew && 'by lot') ||
            (absent?.length && 'absence') ||
            (carried && 'new key') ||
            (children?.length && 'on a child') ||
            kind,
        )
      }
    }
  }
  expect([...kinds]).toEqual(
    expect.arrayContaining(['by lot', 'absence', 'new key', 'on a child', 'answer', 'vacancy']),
  )
})

it('both judge alike when an assembly signs something faulty, and the others go along', {
  timeout: 60_000 * scale,
}, async () => {
  const first = await drawn(pair)
  const [one, two] = first.seated('North')
  const replaced = first.fork().replace('North', [one])
  const { term: after, endings } = await outdrawn()
  const asking = (term, name: string, vacated: string[], fields: object, change) =>
    term.answer(name, term.ask(name, vacated, fields, change), undefined, change)
  const rounds = [
    (change) => drawn([hall], { change }),
    (change) => after.fork().draw({ year: 2031, endings, change }),
    (change) => replaced.fork().fill({ vacated: { North: [two] }, change }),
    (change) => replaced.fork().fill({ absent: ['North'], roundKey: 'new key', change }),
    (change) => first.fork().fill({ renew: '1/2', change }),
  ]
  const requests = [
    (change) => asking(replaced.fork(), 'North', [two], { withdrawn: [one] }, change),
    (change) => asking(replaced.fork(), 'Valley', [two], replaced.on('North'), change),
  ]
  const faults = fc.oneof(
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...rounds), fc.constantFrom('charter', 'enrolment', 'plan')) },
    fc.tuple(fc.constantFrom(...requests), fc.constantFrom('request', 'answer')),
  )
  const steps = new Set()
  // Edits that keep the form get past the first steps.
  const subtle = edits.filter(({ action }) => action !== 'replace')
  const property = fc.asyncProperty(fc.noBias(faults), subtle, async ([play, kind], edit) => {
    let turns = 0
    const term = await play({ [kind]: (record) => turns++ === 0 && applyEdit(record, edit) })
    steps.add((await agreedOn(term.whole())).step)
  })
  await fc.assert(property, { seed, numRuns: 70 * scale, endOnFailure: true })
  expect([...steps]).toEqual(expect.arrayContaining(['Records', 'Charter', 'Enrolments', 'Plan', 'Replacements']))
})
