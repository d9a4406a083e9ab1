// Balanced councils on real nodes, through the commands that the screens use.
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { dice } from '../../bench/instances.js'
import { audit } from '../../dist/core/audit/audit.js'
import { serve } from '../../dist/server/serve.js'
import { inEnglish } from '../../src/messages/english.js'
import { readMembers } from '../../src/roster/remembering.js'
import { eventually, scratch } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'
import { drawAlone, openProgram } from './support.js'

const until = '2999-01-01'
const bytesOf = (text) => new TextEncoder().encode(text)
const reportOf = async (call, options = {}) => audit(bytesOf((await call('export', {})).transcript), options)

/** Each resident has a name, an address and the `cells` under these headings. */
async function load(call, residents, headings = 'gender,age') {
  const rows = residents.map(({ name, email, cells }) => `${name},${email},${cells}`)
  const read = await readMembers(bytesOf(`name,email,${headings}\n${rows.join('\n')}`), 'list.csv', {})
  await call('importMembers', { people: read.people, reading: read.reading })
}

async function open(name, seats, residents = [], headings = undefined) {
  const served = await serve({ dir: join(scratch(), 'node'), listen: ['/ip4/127.0.0.1/tcp/0'], port: 0 })
  onTestFinished(() => served.close())
  const { call } = served.node
  await call('init', { name, seats })
  if (residents.length > 0) await load(call, residents, headings)
  return { name, seats, call, residents }
}

async function link(parent, children) {
  for (const { call } of children) await call('join', { target: (await parent.call('invite', {})).invite })
  const count = children.length
  await when(
    [parent, ...children],
    ({ assemblies }) => assemblies.filter(({ members }) => members > 0).length === count,
  )
}

// All the region's nodes match their people in this one process.
const patience = 600_000

const when = (nodes, isSo) =>
  Promise.all(
    nodes.map(({ name, call }) => eventually(name, async () => isSo(await call('status', {}), call), patience)),
  )

const drawn = (nodes) =>
  when(nodes, async ({ round }, call) => {
    if (round.actions?.includes('consent')) await call('consent', {})
    return round.phase === 'drawn'
  })

const kinds = ['f,20', 'm,20', 'f,70', 'm,70']
const residentsOf = (stem, count) => people(stem, count).map((person, at) => ({ ...person, cells: kinds[at % 4] }))
const seatsByKind = ({ balance }) => balance.kinds.map(({ seats }) => seats)

test(
  'a region where one in ten serves, mostly older men, is full and balanced after two waves, and green',
  async () => {
    const { random } = dice('region')
    // In hundreds, of each age band.
    const willingness = { female: [3, 5, 7, 10], male: [5, 8, 16, 26] }
    const sizes = { Town: 1000, Ash: 500, Birch: 400, Cedar: 300, Dale: 200, Elm: 150, Fen: 140 }
    const region = await open('Region', 12)
    const communities = []
    for (const [name, count] of Object.entries(sizes)) {
      const isGerman = name === 'Birch'
      const residents = people(name.toLowerCase(), count).map((person) => {
        const [gender, band] = [random() < 0.5 ? 'female' : 'male', Math.floor(4 * random())]
        const age = [22, 37, 52, 70][band]
        const cells = isGerman
          ? `${gender === 'male' ? 'm' : 'w'},01.01.${new Date().getFullYear() - age}`
          : `${gender},${age}`
        return { ...person, cells, kind: `${gender} ${band}`, rate: willingness[gender][band] / 100 }
      })
      communities.push(
        await open(name, name === 'Town' ? 12 : 6, residents, isGerman ? 'Geschlecht,Geburtsdatum' : undefined),
      )
    }
    await link(region, communities)
    await region.call('convene', { expect: 0.03, balance: ['gender', 'age'] })
    await drawn([region, ...communities])
    const planned = await reportOf(region.call)
    const values = planned.assemblies.flatMap(({ balance }) => balance.features.flatMap((each) => each.values))
    expect([values.length, values.filter(({ seats, due }) => Math.abs(seats - due) >= 1)]).toEqual([48, []])

    const everyone = new Map(communities.flatMap(({ residents }) => residents.map((each) => [each.email, each])))
    const kindsIn = async (call) => (await call('result', {})).members.map(({ email }) => everyone.get(email).kind)
    const count = (list, kind) => list.filter((each) => each === kind).length
    const wantedAbove = await kindsIn(region.call)
    let [letters, willingInAll, ranOut] = [0, 0, 0]
    for (const { seats, call, residents } of communities) {
      const wanted = await kindsIn(call)
      // The seed differs in every run, so within each kind the willing are spread evenly down its list.
      const { members } = await call('result', {})
      const list = [...members, ...(await call('waiting', {})).people].map(({ email }) => everyone.get(email))
      const places = new Map()
      const willing = list.filter(({ kind, rate }) => {
        places.set(kind, (places.get(kind) ?? 0) + 1)
        return Math.floor(places.get(kind) * rate + 0.5) > Math.floor((places.get(kind) - 1) * rate + 0.5)
      })
      expect(list).toHaveLength(residents.length)
      willingInAll += willing.length

      let waves = 0
      for (; (await call('ask', {})).lacking > 0 && waves < 3; waves++) {
        expect(await call('ask', { until })).toMatchObject({ suggested: 0 })
        const { recipients } = await call('recipients', {})
        const rows = recipients.flatMap(({ email }, row) => {
          if (willing.includes(everyone.get(email))) return { row, email, status: 'accepted' }
          return row % 3 === 0 ? { row, email, status: 'declined' } : []
        })
        await call('answer', { rows })
        await call('ask', { close: true })
        letters += recipients.length
      }
      expect(waves).toBeLessThanOrEqual(2)
      expect(await call('ask', {})).toMatchObject({ seats, settled: seats })
      const [seated, offered] = [await kindsIn(call), willing.map(({ kind }) => kind)]
      const lasts = wanted.every((kind) => count(offered, kind) >= count(wanted, kind))
      if (lasts) expect(seated.toSorted()).toEqual(wanted.toSorted())
      for (const kind of wanted)
        expect(count(seated, kind)).toBeGreaterThanOrEqual(Math.min(count(wanted, kind), count(offered, kind)))
      ranOut += (await call('result', {})).balance.otherKind
    }
    expect(willingInAll / 2690).toBeCloseTo(0.1, 1)

    await eventually('the region is settled', async () => (await region.call('ask', {})).settled === 12)
    const [above, { otherKind }] = [await kindsIn(region.call), (await region.call('result', {})).balance]
    const moved = [...new Set(wantedAbove)].reduce(
      (sum, kind) => sum + Math.max(0, count(wantedAbove, kind) - count(above, kind)),
      0,
    )
    expect([moved <= otherKind, otherKind <= ranOut]).toEqual([true, true])
    const report = await reportOf(region.call)
    expect([report.ok, report.doubts]).toEqual([true, []])
    console.log(`${letters} letters. Of 48 seats below ${ranOut} went to another kind, and of 12 above ${otherKind}.`)
  },
  patience,
)

test('nobody consents until their own words are mapped, and nobody can relabel the members of another', async () => {
  const ours = residentsOf('n', 24)
  const copied = ours.slice(0, 8).map((each) => ({ ...each, cells: 'x,50' }))
  const [valley, north] = [await open('Valley', 4), await open('North', 4, ours)]
  const theirs = [...residentsOf('s', 24).map((each) => ({ ...each, cells: each.cells.replace('f', '2') })), ...copied]
  const south = await open('South', 4, theirs, 'gender,Years')
  await link(valley, [north, south])
  await valley.call('convene', { balance: ['gender', 'age'] })
  await when([north, south], ({ round }) => round.phase === 'enrolling' && !/being read/.test(round.obstacle))
  expect((await north.call('status', {})).round.notes.join()).toMatch(
    /shows the kind of each ticket.*Nobody here is alone/,
  )
  await expect(south.call('consent', {})).rejects.toThrow(
    /"2" \(rows 2, 4, 6.*balanced by age.*"Years".*row 2 is Zqs001q/,
  )
  await expect(south.call('balance', { mappings: [{ feature: 'age', to: 'Yeras' }] })).rejects.toThrow(
    /"Yeras" is not among/,
  )
  const mappings = [
    { feature: 'age', to: 'years' },
    { feature: 'gender', cell: '2', to: 'female' },
  ]
  expect(await south.call('balance', { mappings })).toMatchObject({
    fault: null,
    features: [{ people: [12, 12, 8, 0] }, {}],
  })
  await drawn([valley, north, south])

  const { receipt } = (await north.call('receipts', {})).receipts[0]
  const report = await reportOf(valley.call, { receipt })
  const balanceOf = (name) => report.assemblies.find((each) => each.name === name).balance
  expect(balanceOf('North').kinds.map(({ people }) => people)).toEqual([6, 6, 6, 6])
  // Each feature is balanced, and their combinations need not be.
  const values = balanceOf('North').features.flatMap(({ values }) => values.filter(({ people }) => people > 0))
  expect(values.map(({ people, seats }) => [people, seats])).toEqual(Array(4).fill([12, 2]))
  expect(balanceOf('Valley').uncounted.people).toBe(8)
  const kindIn = (name) => report.receipt.assemblies.find((each) => each.name === name).kind.map(({ value }) => value)
  expect([kindIn('North'), kindIn('South')]).toEqual([
    ['female', 'under 30'],
    ['other', '45-59'],
  ])
})

async function village(residents, seats, terms = {}) {
  const { call, program } = await openProgram()
  await call('init', { name: 'North', seats })
  await load(call, residents)
  await program.start({ offline: true })
  return { call, result: await drawAlone(call, { balance: ['gender', 'age'], ...terms }) }
}

test('relabelling a friend after the seed moves nothing, and a fill cannot slip one into a kind', async () => {
  const residents = residentsOf('n', 8)
  const { call, result } = await village(residents, 4, { expect: 0.1 })
  const [ally] = result.members
  const cellsOf = ({ email }) => residents.find((each) => each.email === email).cells
  const waiting = (await call('waiting', {})).people
  const [due, friend] = [true, false].map((isSame) =>
    waiting.find((each) => (cellsOf(each) === cellsOf(ally)) === isSame),
  )
  const swapped = { [friend.email]: cellsOf(due), [due.email]: cellsOf(friend) }
  const added = { ...people('new', 1)[0], cells: cellsOf(ally) }
  await load(call, [...residents.map((each) => ({ ...each, cells: swapped[each.email] ?? each.cells })), added])
  await expect(call('convene', { fill: true, balance: ['gender'] })).rejects.toThrow(/fill cannot set or change/)
  await drawAlone(call, { fill: true })
  expect((await call('vacate', { person: ally.email })).replacedBy).toMatchObject([{ email: due.email }])
  const [next] = (await call('vacate', { person: due.email })).replacedBy
  expect([next.email === added.email, cellsOf(next)[0]]).toEqual([false, cellsOf(ally)[0]])
})

test('a rotation keeps the balance unasked, but a kind that is narrowed around a member does not inherit their seat', async () => {
  const residents = residentsOf('n', 80)
  const { call, result } = await village(residents, 4)
  expect((await drawAlone(call, { rotate: 1 / 2 })).balance.features).toEqual(result.balance.features)

  // All four members are left alone in a kind with one friend, so that any who stays could hand their seat on.
  const [sitting, friend] = [(await call('result', {})).members, (await call('waiting', { first: 1 })).people[0]]
  const plotters = [...sitting, friend].map(({ email }) => email)
  await load(
    call,
    residents.map((each) => (plotters.includes(each.email) ? { ...each, cells: 'x,50' } : each)),
  )
  await call('convene', { rotate: 1 / 2 })
  await drawn([{ name: 'North', call }])
  const stayer = (await call('result', {})).members.find(({ email }) => sitting.some((each) => each.email === email))
  const [first] = (await call('waiting', { first: 1 })).people
  expect((await call('vacate', { person: stayer.email })).replacedBy).toMatchObject([{ email: first.email }])
})

test("a joint assembly takes its host's values, and one that a fill forms says that it is not balanced itself", async () => {
  const residents = people('n', 40).map((each, at) => ({
    ...each,
    cells: `${'fm'[at % 2]},${at < 20 ? '18-39' : '40+'}`,
  }))
  const { call } = await village(residents, 4)
  await call('federate', { name: 'Valley', seats: 2 })
  expect((await call('preview', { fill: true })).notes.join()).toContain('no balance of their own')
  await drawAlone(call, { fill: true })
  const formed = await call('result', { as: 'Valley' })
  expect([formed.caveats.join(), formed.balance.kinds.length]).toEqual([
    expect.stringContaining('no balance of their own'),
    4,
  ])
  const kindsAbove = seatsByKind(formed)
  await call('vacate', { person: formed.members[0].email })
  expect(seatsByKind(await call('result', { as: 'Valley' }))).toEqual(kindsAbove)

  const { balance } = await call('preview', { as: 'Valley', balance: ['gender', 'age'] })
  expect(balance[1].values).toEqual(['18-39', '40+'])
  const { fault } = await call('balance', { as: 'Valley', balance: ['age=under 30|30+'] })
  expect(inEnglish(fault)).toContain('"18-39"')
})

test('from a terminal, a column is mapped, a round is balanced, and a wave asks kind by kind', async () => {
  const node = await NodeProcess.create('North', 4, people('n', 1))
  await node.start()
  await load(node.call, residentsOf('n', 200), 'gender,Years')
  expect((await node.run('convene', '--balance', 'gender,age')).stderr).toContain('--map "age=COLUMN"')
  expect(await node.text('balance', 'gender,age', '--map', 'age=Years')).toContain('100 under 30, 0 30-44')
  await node.text('convene', '--balance', 'gender,age', '--wait')
  expect(await node.text('result')).toMatch(/gender +female +100 +2 +2\n/)
  expect(await node.text('ask')).toMatch(/female, under 30 +1 +0 +4\n.*Asking 16 more, kind by kind/s)
  const { people: asked } = await node.json('ask', '--until', until)
  const ofKind = (person) => asked.filter(({ kind }) => JSON.stringify(kind) === JSON.stringify(person.kind))
  expect(asked.map((each) => ofKind(each).length)).toEqual(Array(16).fill(4))

  // Only one kind says yes, and those who do settle one seat, and no more.
  await node.call('answer', { people: ofKind(asked[0]).map(({ email }) => email), status: 'accepted' })
  const closed = await node.call('ask', { close: true })
  expect([closed.settled, closed.lacking, closed.reserves.length, closed.suggested]).toEqual([1, 3, 3, 12])
})
