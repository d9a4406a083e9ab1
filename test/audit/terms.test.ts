// Faulty terms of version 3 that nobody thought of. The program and the second auditor must agree on each.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { signAs } from '../../scripts/protocol/cast.js'
import { passOf } from '../../scripts/protocol/term/player.js'
import {
  drawn,
  east,
  hall,
  nextYear,
  north,
  sitting,
  south,
  valley,
  villages,
} from '../../scripts/protocol/term/stage.js'
import { readRecord } from '../../src/core/records/signing.js'
import { outcomeOf } from '../protocol/vectors.js'
import { agreedOn } from './comparing.js'
import { applyEdit, edits } from './edits.js'

const seed = Number(process.env.MUTATION_SEED ?? 20_262)
const scale = Number(process.env.MUTATION_SCALE ?? 1)
/** Edits that keep the form get past the first steps. */
const subtle = edits.filter(({ action }) => action !== 'replace')

it('both judge alike when an assembly signs something faulty in a round, and the others go along', async () => {
  const started = async () => (await drawn(villages)).decline('North', 'Valley')
  const rounds = [
    (change) => drawn([hall], { change }),
    async (change) => (await started()).fill([sitting(north, ['email:new@example.org'])], { change }),
    async (change) => {
      const groups = [sitting(north), sitting(south), east, sitting(valley, [], ['East'])]
      return (await started()).fill(groups, { roundKey: 'new key', change })
    },
    async (change) => (await started()).draw(villages, { charter: { renew: '1/2', term: nextYear }, change }),
  ]
  const faults = fc.tuple(fc.constantFrom(...rounds), fc.constantFrom('charter', 'enrolment', 'plan', 'lock', 'reveal'))
  const steps = new Set()
  const property = fc.asyncProperty(fc.noBias(faults), subtle, async ([play, kind], edit) => {
    let turns = 0
    const change = (record) => {
      if (turns++ > 0) return
      const copy = structuredClone(record)
      applyEdit(copy, edit)
      // The player reads what it has signed, so it takes only records of the right form.
      fc.pre(!outcomeOf(() => readRecord(signAs('Hall', copy), 'It')).code)
      applyEdit(record, edit)
    }
    const term = await play({ [kind]: change })
    steps.add((await agreedOn(term.whole())).step)
  })
  await fc.assert(property, { seed, numRuns: 40 * scale, endOnFailure: true })
  expect([...steps]).toEqual(expect.arrayContaining(['Charter', 'Enrolments', 'Plan', 'Locks', 'Secrets']))
})

it('both judge alike when an assembly signs a faulty change', async () => {
  const term = (await drawn(villages, { charter: { rotations: ['2030-06-01'] } })).decline('South').decline('North')
  const passes = [passOf(term.sitter('North', 'Valley'), 'Valley'), passOf(term.sitter('North'))]
  const last = term.change('North', { rotation: 1, passes })
  const file = term.file()
  const { signature: _, ...content } = last
  const steps = new Set()
  const property = fc.asyncProperty(edits, async (edit) => {
    const copy = structuredClone(content)
    applyEdit(copy, edit)
    const records = file.records.map((each) => (each === last ? signAs('North', copy) : each))
    steps.add((await agreedOn({ ...file, records })).step)
  })
  await fc.assert(property, { seed, numRuns: 60 * scale, endOnFailure: true })
  expect([...steps]).toEqual(expect.arrayContaining(['Records', 'Replacements']))
})
