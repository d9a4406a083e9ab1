// After an erasure, nothing that an honest node shows or stores holds the person.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { expect, onTestFinished, test, vi } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { link, loopback } from '../network/support.js'
import { drawAlone, openProgram } from '../outreach/support.js'
import { eventually, run, scratch, write } from '../support/command.js'
import { people } from '../support/nodes.js'
import { allReadableIn, allShownBy } from './support.js'

const online = { listen: loopback, autoConsent: true }
/** What all of a person's details, columns and notes have in them. */
const tagOf = ({ name }) => name.slice(2, 7)
const rowsOf = (list) => list.map((each) => ({ ...makePerson(each), other: { Street: `12 ${tagOf(each)} Lane` } }))
const namesOf = (list) => list.map(({ name }) => name)
const as = ({ call }, name) => ({ call: (command, input) => call(command, { ...input, as: name }) })

async function village(name, members, options: object = online) {
  const opened = await openProgram()
  await opened.call('init', { name, seats: 2 })
  if (members.length > 0) await opened.call('importMembers', { people: rowsOf(members) })
  await opened.program.start(options)
  return opened
}

async function drawn(convener, assemblies, terms = {}) {
  const { round } = await convener.call('convene', terms)
  await eventually('all are drawn, and have every name', async () => {
    for (const { call } of assemblies) await call('consent', {}).catch(() => {})
    for (const { call } of assemblies) {
      if ((await call('status', {})).sitting?.round !== round.id) return false
      if (!(await call('result', {})).members.every(({ id }) => id)) return false
    }
    return true
  })
}

/** North, and Valley in the same program. Both of North's members sit in Valley. */
async function household() {
  const north = await village('North', people('n', 6), { offline: true, autoConsent: true })
  await north.call('federate', { name: 'Valley', seats: 2 })
  const valley = as(north, 'Valley')
  await drawn(valley, [north, valley])
  const [person, other] = (await valley.call('result', {})).members
  const isHeld = (whom) => allReadableIn([north.dir])[0].includes(tagOf(whom))
  return { north, valley, person, other, isHeld }
}

test('an erasure reaches a hosted parent, a sibling, a witness, and a grandparent that was off', async () => {
  const [north, south, region, library] = await Promise.all([
    village('North', people('n', 5)),
    village('South', people('s', 5)),
    village('Region', []),
    village('Library', []),
  ])
  await library.call('witness', {})
  await north.call('federate', { name: 'Valley', seats: 2 })
  const valley = as(north, 'Valley')
  for (const [child, parent] of [
    [south, valley],
    [valley, region],
    [library, region],
  ])
    await link(child, parent)
  await eventually('all are known', async () => (await region.call('status', {})).assemblies.length >= 4)
  await drawn(region, [north, south, valley, region])
  const person = (await region.call('result', {})).members.find(({ name }) => name.startsWith('Zqn'))
  const tag = tagOf(person)
  await north.call('answer', { people: [person.name], status: 'accepted', named: true, note: `${tag} is ill` })
  for (const { call } of [valley, region]) {
    await call('privacy', { keep: true })
    await call('answer', { people: [person.name], note: `${tag} needs a ramp` })
  }
  const { transcript } = await region.call('export', {})

  const dirs = [north, south, region, library].map(({ dir }) => dir)
  const stored = () => allReadableIn(dirs).map((text) => text.includes(tag))
  const shown = (assemblies) => Promise.all(assemblies.map(async ({ call }) => (await allShownBy(call)).includes(tag)))
  const polled = (look) => expect.poll(look, { timeout: 60_000, interval: 500 })
  await polled(() => shown([north, valley, south, region])).toEqual([true, true, true, true])
  await polled(stored).toEqual([true, true, true, true])
  expect((await north.call('showMember', { person: person.name })).seats[0].sentTo).toEqual(['Valley', 'Region'])

  await region.program.close()
  const { warnings } = await north.call('removeMembers', { people: [person.email] })
  expect(warnings.join()).toContain('sent to Valley and Region')
  expect(await shown([north])).toEqual([false])
  expect(JSON.stringify((await valley.call('result', {})).members)).not.toContain(tag)
  const back = await openProgram(region.dir)
  await back.program.start(online)
  await polled(() => shown([north, valley, south, back])).toEqual([false, false, false, false])
  await polled(stored).toEqual([false, false, false, false])
  for (const text of [transcript, (await back.call('export', {})).transcript])
    expect(await run(['audit', write(scratch(), 'transcript.json', text)])).toMatchObject({ code: 0 })
})

test('someone who leaves can be written to above, and stays in both histories until a parent or their own assembly erases them', async () => {
  const { north, valley, person, other, isHeld } = await household()
  await north.call('answer', { people: [person.name], status: 'accepted' })
  await north.call('vacate', { person: person.name, reason: 'left' })
  for (const { call } of [north, valley]) {
    expect((await call('recipients', { left: true })).recipients).toMatchObject([
      { email: person.email, leaving: true },
    ])
    const [{ members }] = (await call('history', {})).rounds
    expect(members.filter(({ reason }) => reason)).toMatchObject([{ name: person.name, reason: 'left' }])
    expect(members).toHaveLength(3)
  }

  await valley.call('answer', { people: [other.name], note: 'Zqguest' })
  expect((await valley.call('showMember', { person: other.name })).answers).toMatchObject([{ note: 'Zqguest' }])
  expect((await valley.call('removeMembers', { people: [other.name] })).warnings.join()).toContain('came from North')
  expect(await allShownBy(valley.call)).not.toContain(tagOf(other))
  expect(allReadableIn([north.dir])[0]).not.toMatch(new RegExp(`Zqguest|"identifier":"email:${other.email}`))
  expect((await valley.call('result', {})).awaitingNames).toEqual([])
  expect((await north.call('showMember', { person: other.name })).standing).toBe('member')

  expect(isHeld(person)).toBe(true)
  await north.call('removeMembers', { people: [person.name] })
  expect(isHeld(person)).toBe(false)
})

test.each([false, true])(
  'the next draw drops those who no longer sit, unless the organiser keeps them: %s',
  async (keep) => {
    const { north, valley, person, other, isHeld } = await household()
    for (const { call } of [north, valley]) await call('privacy', { keep })
    await north.call('importMembers', { people: rowsOf(people('n', 6).filter(({ name }) => name !== person.name)) })
    await north.call('excludeMembers', { people: [other.name], excluded: true })
    expect(isHeld(person)).toBe(true)
    await drawn(valley, [north, valley])
    const firstTerm = async ({ call }) => namesOf((await call('history', {})).rounds[0].members)
    const both = [person.name, other.name]
    await expect.poll(() => firstTerm(north)).toEqual(keep ? both : [other.name])
    await expect.poll(() => firstTerm(valley)).toEqual(keep ? both : [])
    await expect.poll(() => isHeld(person), { timeout: 10_000, interval: 300 }).toBe(keep)
    if (!keep) return

    await north.call('removeMembers', { people: [person.name] })
    expect([await firstTerm(valley), isHeld(person)]).toEqual([[other.name], false])
    await valley.call('privacy', { keep: false })
    expect(await firstTerm(valley)).toEqual([])
  },
)

test('once the last day has passed, leavers and former members go though nobody draws again', async () => {
  const { north, valley, person, other, isHeld } = await household()
  await north.call('answer', { people: [person.name], status: 'declined', note: 'Zqhospital' })
  await north.call('importMembers', { people: rowsOf(people('x', 3)) })
  expect([isHeld(person), (await valley.call('result', {})).left[0].name]).toEqual([true, person.name])
  const { term } = await north.call('result', {})
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(term.until) + 2 * 86_400_000, shouldAdvanceTime: true })
  onTestFinished(() => vi.useRealTimers())
  await expect.poll(() => isHeld(person), { timeout: 20_000, interval: 300 }).toBe(false)
  expect([allReadableIn([north.dir])[0].includes('Zqhospital'), isHeld(other)]).toEqual([false, true])
})

test('someone whom a file dropped can be erased, and no file brings them or their seat back unasked', async () => {
  const roster = people('n', 5)
  const { call, dir } = await village('North', roster, { offline: true })
  const [person] = (await drawAlone(call)).members
  await call('answer', { people: [person.name], status: 'accepted', named: true, note: 'in hospital' })
  const others = rowsOf(roster.filter(({ name }) => name !== person.name))
  await call('importMembers', { people: others })
  expect(await call('showMember', { person: person.email })).toMatchObject({
    standing: 'former',
    person: { other: { Street: `12 ${tagOf(person)} Lane` } },
    answers: [{ note: 'in hospital' }],
    tickets: [person.ticket],
  })
  await call('removeMembers', { people: [person.name] })
  expect(allReadableIn([dir])[0]).not.toMatch(new RegExp(`${tagOf(person)}|in hospital`))
  await expect(call('showMember', { person: person.name })).rejects.toMatchObject({ code: 'person-unknown' })

  const [row] = rowsOf([{ name: person.name, email: 'moved@example.org' }])
  const holder = async () => (await call('result', {})).members.find(({ ticket }) => ticket === person.ticket).name
  expect(await call('importMembers', { people: [...others, row] })).toMatchObject({ added: [], erased: [row] })
  const heir = makePerson({ name: 'Wendy Lane', email: person.email })
  const change = await call('importMembers', { people: [...others, heir] })
  expect([change.added, await holder()]).toEqual([[heir], undefined])
  expect(change.warnings.join()).toContain('someone who was erased: Wendy Lane')

  const again = { people: rowsOf(roster), asRead: true }
  expect(await call('importMembers', { ...again, readmit: [person.email] })).toMatchObject({ erased: [], members: 5 })
  expect((await call('importMembers', again)).erased).toEqual([])
})

test('an erasure takes the damaged store that a repair has set aside with it', async () => {
  const [person] = people('n', 3)
  const { program, dir } = await village('North', people('n', 3), { offline: true })
  await program.close()
  const level = new Level(join(dir, 'store'))
  await level.del('value/length')
  await level.close()
  const repaired = await openProgram(dir)
  await repaired.program.start({ offline: true })
  const { kept } = (await repaired.call('repair', {})).salvaged
  expect(existsSync(kept)).toBe(true)
  await repaired.call('removeMembers', { people: [person.name] })
  expect(allReadableIn([dir])[0]).not.toContain(tagOf(person))
})

test('a handover undoes no erasure, and keeps the history, the meeting and how the roster is read', async () => {
  const [north, south] = await Promise.all([village('North', people('n', 5)), village('South', people('s', 5))])
  await north.call('federate', { name: 'Valley', seats: 2 })
  const [before, after] = [north, south].map((host) => as(host, 'Valley'))
  const own = rowsOf(people('v', 2))
  const reading = { options: { skip: ['Status=left'] }, headings: ['Name', 'Status'] }
  await before.call('importMembers', { people: own, reading })
  await link(south, before)
  await eventually('all are known', async () => (await north.call('status', {})).assemblies.length >= 3)
  await drawn(before, [north, south, before])
  const guest = (await before.call('result', {})).members.find(({ name }) => !name.startsWith('Zqv'))
  await before.call('removeMembers', { people: [guest.name, own[0].name] })
  await before.call('privacy', { keep: true })
  await before.call('meeting', { when: 'Mondays', where: 'The hall' })
  const kept = ({ call }) => Promise.all(['meeting', 'history'].map((view) => call(view, {})))
  const was = await kept(before)

  await south.call('receive', { file: (await north.call('handOver', { to: 'South' })).file })
  await eventually('it has every card', async () => (await after.call('result', {})).awaitingNames.length === 0)
  await after.call('importMembers', { people: own })
  const shown = await allShownBy(after.call)
  expect([guest, own[0], own[1]].map((each) => shown.includes(tagOf(each)))).toEqual([false, false, true])
  expect(shown).toContain('Status=left')
  expect(await kept(after)).toEqual(was)
})

test('someone who sat is left out by a roster that they joined only after that draw', async () => {
  const [north, south] = await Promise.all([village('North', people('n', 5)), village('South', people('s', 5))])
  await north.call('federate', { name: 'Valley', seats: 2 })
  const valley = as(north, 'Valley')
  await link(south, valley)
  await eventually('all are known', async () => (await north.call('status', {})).assemblies.length >= 3)
  await drawn(valley, [north, south, valley])
  const [{ email }] = (await north.call('result', {})).members
  const joiners = [...people('n', 5).filter((each) => each.email === email), ...people('x', 1)]
  await south.call('importMembers', { people: rowsOf(joiners), add: true })
  await drawn(valley, [north, south, valley], { excludeServed: true })
  const { seats } = JSON.parse((await south.call('export', {})).transcript)
  expect(Object.fromEntries(seats.map(({ name, population }) => [name, population]))).toEqual({
    North: 3,
    South: 4,
    Valley: 7,
  })
})
