// A balanced draw from one spreadsheet, and its term.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fingerprintOf } from '../../src/core/audit/seal.js'
import { seatTerm, setUpTerm, withChanges } from '../../src/core/audit/sealed/term.js'
import { audit, plan } from '../../src/index.js'
import { readSheet } from '../../src/sheet/commands/federation.js'
import { drawSealedFile, replaceFromLists, sealAgain, sealSheet } from '../../src/sheet/sealed/federation.js'
import { eachReceipt, peopleByTicket } from '../../src/sheet/sealed/people.js'
import { json, run, scratch, write } from '../support/command.js'
import { codesIn, diceOn, jsonAt, sourceOn, throws, today } from './support.js'

const given = (text) => ({ name: 'file.csv', read: async () => new TextEncoder().encode(text) })
const kinds = ['f,20', 'm,20', 'f,70', 'm,70']
const kindOf = (id) => kinds[id.slice(1) % 4]
const listOf = (count) =>
  `id,gender,age\n${Array.from({ length: count }, (_, at) => `p${at},${kinds[at % 4]}`).join('\n')}`

async function sealed(members, request, terms = {}) {
  const sheet = await readSheet({ members: given(members), balance: ['gender', 'age'], ...request })
  const file = await sealSheet(sheet, plan, { source: sourceOn(), ...terms })
  const people = peopleByTicket(file)
  const idOf = (ticket) => people.get(ticket).id
  const idsIn = ({ sitting }) =>
    Object.fromEntries(sitting.assemblies.map(({ name, seated }) => [name, seated.map(idOf)]))
  const replace = ({ transcript }, ...leaving) => replaceFromLists(file, { transcript, leaving })
  return { file, idOf, idsIn, replace, first: drawSealedFile(file, throws[0]) }
}

/** Rosters are given as their first and last numbers. */
function federation(rosters, graph, terms = {}) {
  const rows = Object.entries(rosters).flatMap(([name, [first, last]]) =>
    Array.from({ length: last - first + 1 }, (_, at) => `p${first + at},${name},${kinds[(first + at) % 4]}`),
  )
  return sealed(
    `id,assembly,gender,age\n${rows.join('\n')}`,
    { assemblies: given(`assembly,parent,seats\n${graph}`) },
    terms,
  )
}

const valley = [{ North: [0, 59], South: [60, 99] }, 'North,Valley,6\nSouth,Valley,4\nValley,,5']
const mixOf = (seats) => Object.values(seats).map((ids) => ids.map(kindOf).sort())

test('a seat goes to the first of its kind, then of its gender, and then to anyone, and the audit says so', async () => {
  const { first, idOf, idsIn, replace } = await sealed(listOf(12), { seats: 1 }, { expect: '1/10' })
  const [holder] = idsIn(first).Assembly
  const distance = (id) => (kindOf(id) === kindOf(holder) ? 0 : kindOf(id)[0] === kindOf(holder)[0] ? 1 : 2)
  const waiting = [...first.sitting.seats.listOf('Assembly').waiting()].map(({ ticket }) => idOf(ticket))
  let drawn = first
  for (const next of waiting.toSorted((one, other) => distance(one) - distance(other))) {
    drawn = replace(drawn, ...idsIn(drawn).Assembly)
    const report = await audit(drawn.transcript, { today })
    expect([idsIn(drawn).Assembly, report.assemblies[0].balance.otherKind]).toEqual([[next], Math.sign(distance(next))])
    expect(report.account.join().includes('gone to another kind')).toBe(distance(next) > 0)
  }
})

test('replacements and scheduled rotations keep every kind, in a parent too, and a rotation by lot every value', async () => {
  const { file, first, idsIn, replace } = await federation(...valley, { rotateOn: ['2999-09-01'], termDays: 200 })
  let drawn = first
  for (let count = 0; count < 6; count++) drawn = replace(drawn, idsIn(drawn).Valley[count % 5])
  const before = idsIn(drawn)
  drawn = replaceFromLists(file, { transcript: drawn.transcript, leaving: [], rotateDue: true, today })
  expect(idsIn(drawn).North.filter((id) => before.North.includes(id))).toHaveLength(3)
  expect(mixOf(idsIn(drawn))).toEqual(mixOf(idsIn(first)))

  const request = { transcript: drawn.transcript, leaving: [], renew: '1/2' }
  const next = drawSealedFile(await sealAgain(file, request, { source: sourceOn('12-01') }), throws[1])
  const { ok, assemblies } = await audit(next.transcript, { today })
  const values = assemblies.flatMap(({ balance }) => balance.features.flatMap((each) => each.values))
  expect([ok, values.length, values.filter(({ seats, due }) => Math.abs(seats - due) >= 1)]).toEqual([true, 12, []])
})

test('where rosters overlap and kinds run out, a better match who comes later displaces nobody', async () => {
  const { file } = await federation(
    { North: [0, 19], South: [12, 31], Coast: [32, 47] },
    'North,Valley,5\nSouth,Valley,5\nValley,Region,5\nCoast,Region,4\nRegion,,4',
  )
  const setup = setUpTerm(file.seal)
  let others = 0
  for (let seed = 0; seed < 12; seed++) {
    let term = seatTerm(setup, new Uint8Array(32).fill(seed))
    for (let count = 0; count < 20; count++) {
      const assembly = ['North', 'South', 'Coast'][count % 3]
      const { ticket } = term.seats.holdersIn(assembly)[(seed * count) % 4]
      const next = withChanges(term, [
        ...term.changes,
        { rotates: false, passes: [{ assembly, ticket, reason: 'left' }] },
      ])
      for (const [at, { seated }] of term.assemblies.entries())
        expect(next.assemblies[at].seated).toEqual(expect.arrayContaining(seated.filter((each) => each !== ticket)))
      term = next
    }
    others += term.seats.otherKindIn('Valley')
  }
  expect(others).toBeGreaterThan(0)
})

test('passes count kind by kind, so walking down one kind to a friend is a doubt that names it', async () => {
  const { file, first, idsIn, replace } = await sealed(listOf(200), { seats: 12 })
  const walk = (passes, kindAt) =>
    Array.from({ length: passes }).reduce(
      (drawn, _, at) =>
        replace(
          drawn,
          idsIn(drawn).Assembly.find((id) => kindOf(id) === kindAt(at)),
        ),
      first,
    )
  const spread = await audit(walk(12, (at) => kinds[at % 4]).transcript, { today })
  expect(codesIn(spread)).toEqual([])
  const { doubts } = await audit(walk(12, () => 'f,20').transcript, { today })
  expect(doubts).toMatchObject([{ code: 'many-vacancies', text: expect.stringContaining('kind "female, under 30"') }])

  const waiting = [...first.sitting.seats.listOf('Assembly').waiting()].map(
    ({ ticket }) => peopleByTicket(file).get(ticket).id,
  )
  const { receipt } = [...eachReceipt(file)].find(
    ({ id }) => id === waiting.filter((each) => kindOf(each) === 'm,70')[2],
  )
  const [standing] = (await audit(first.transcript, { receipt })).receipt.assemblies
  expect([standing.kind.map(({ value }) => value), standing.ahead]).toEqual([['male', '60+'], 2])
})

test('a kind cannot be changed, dropped or made up once the seal is announced', async () => {
  const { file, first } = await sealed(listOf(12), { seats: 4 })
  const failureOf = async (change, isResealed) => {
    const transcript = structuredClone(first.transcript)
    change(transcript.seal)
    if (isResealed) transcript.fingerprint = fingerprintOf(transcript.seal)
    return (await audit(transcript)).failure.code
  }
  const relabel = (kinds) => (seal) => Object.assign(seal.assemblies[0], { kinds })
  const letters = file.seal.assemblies[0].kinds
  expect(await failureOf(relabel([...letters].sort().join('')))).toBe('fingerprint-mismatch')
  for (const change of [relabel(letters.slice(1)), relabel('z'.repeat(12)), (seal) => delete seal.balance])
    expect(await failureOf(change, true)).toBe('enrolment-invalid')
})

test('plan, draw and seal take --balance, name what they cannot read, and refuse what would lose the balance', async () => {
  const folder = scratch()
  const members = write(folder, 'list.csv', listOf(40).replace('p7,m', 'p7,mael'))
  const options = [members, '--seats', '8', '--balance', 'gender,age']
  const refusal = await run(['plan', ...options])
  expect([refusal.code > 0, refusal.stderr]).toEqual([true, expect.stringMatching(/"mael" \(row 9\).*--map/)])
  options.push('--map', 'gender:mael=male')
  expect((await run(['plan', ...options])).stdout).toMatch(/gender +female +20 +4\n.*each value has its due/s)

  const drawn = await json(['draw', ...options, '--seed', 'one'])
  expect(drawn.assemblies[0].members.map(kindOf).sort()).toEqual([...kinds, ...kinds].sort())
  const fill = ['--seed', 'two', '--fill', write(folder, 'drawn.json', JSON.stringify(drawn))]
  expect((await run(['draw', members, '--seats', '8', ...fill])).stderr).toContain('Seal the draw')
  expect((await run(['plan', ...options, '--one-per', 'age'])).stderr).toContain('either balance or targets')

  const [seal, transcript] = ['sealed.json', 'transcript.json'].map((name) => join(folder, name))
  await json(['seal', ...options, ...diceOn(), '--out', seal])
  await json(['draw', '--sealed', seal, '--seed', throws[0], '--out', transcript])
  expect(jsonAt(transcript).seal.plan.slack).toBe(0)
  expect((await run(['audit', transcript])).stdout).toMatch(/balanced by gender and age.*age +60\+ +20 +4 +4\n/s)
})
