import { join } from 'node:path'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { eventually } from '../support/command.js'
import { people } from '../support/nodes.js'
import { allStoredIn, drawAlone, openProgram, signUp } from './support.js'

const namesOf = (list) => list.map(({ name }) => name)

async function village(members, seats = 2) {
  const opened = await openProgram()
  await opened.call('init', { name: 'North', seats })
  await opened.call('importMembers', { people: members.map(makePerson) })
  return opened
}

test('likely doubles wait for a decision of their own, and nobody gets onto the roster twice', async () => {
  const { call } = await village([
    { name: 'Ada Quill', email: 'ada.quill@gmail.com' },
    { name: 'Bo Reed', email: 'reeds@example.org', phone: '+44 7700 900001' },
  ])
  const fresh = { name: 'Eve Stone', email: 'eve@example.org' }
  await signUp(
    call,
    { name: 'A. Quill', email: 'adaquill+2@gmail.com' },
    { name: 'Robert Reed', phone: '07700 900001' },
    { name: 'REED, Bo', email: 'reeds@example.org' },
    { name: 'Cy Reed', email: 'reeds@example.org' },
    { name: 'Di Marsh', email: 'di@example.org' },
    { name: 'Marsh, Di', phone: '07700 900002' },
    ...[fresh, fresh],
  )
  const { waiting } = await call('signUps', {})
  expect(waiting.map(({ doubles }) => doubles[0]?.same)).toEqual([
    'email',
    'phone',
    'email',
    'email',
    'name',
    'name',
    undefined,
  ])
  expect(await call('approveSignUps', { all: true })).toMatchObject({ added: [fresh], waiting: 6 })
  await expect(call('approveSignUps', { entries: [5, 3] })).rejects.toThrow(/Bo Reed.*twice, so nobody was approved/)
  await expect(call('approveSignUps', { entries: [7] })).rejects.toMatchObject({ code: 'person-unknown' })
  // Cy shares a mailbox with Bo, and still has a chance of their own.
  const { added, members } = await call('approveSignUps', { entries: [4, 'di@example.org'] })
  expect([members, ...added.map(({ shared }) => shared)]).toEqual([5, undefined, 'email:di@example.org'])
  expect(await call('rejectSignUps', { all: true })).toMatchObject({ waiting: 0 })
})

test('an import keeps those who signed up, and their answers, and can add instead of replacing', async () => {
  const [ann, bo, cy] = people('a', 3).map(makePerson)
  const { call } = await village([ann, bo])
  await call('setSignUp', { questions: [{ label: 'Age' }] })
  const [di, ed] = ['Di Marsh', 'Ed Holt'].map((name) => ({
    name,
    email: `${name.slice(0, 2).toLowerCase()}@example.org`,
  }))
  await signUp(call, { ...di, answers: { Age: '41' } }, ed)
  await call('approveSignUps', { all: true })
  const roster = async () => (await call('listMembers', {})).people

  // The file knows Di by a membership number, which must not make two of her.
  const numbered = { ...makePerson({ ...di, shared: '17' }), other: { Street: '1 Quay' } }
  const replaced = await call('importMembers', { people: [ann, numbered] })
  expect(replaced).toMatchObject({ members: 3, kept: [ed] })
  expect((await roster())[1]).toMatchObject({ shared: 'id:17', other: { Street: '1 Quay', Age: '41' } })
  const namesake = await call('importMembers', { people: [ann, { id: '9', name: 'Holt, Ed' }], dryRun: true })
  expect(namesOf(namesake.kept)).toEqual([di.name, ed.name])
  expect(namesake.questions).toMatchObject([{ saying: { values: { row: 'Holt, Ed, 9' } } }])

  const more = [cy, makePerson({ ...di, phone: '07700 900003' })]
  expect(await call('importMembers', { people: more, add: true })).toMatchObject({
    ...{ members: 4, added: [cy], removed: [] },
    updated: [{ shared: 'id:17', phone: '07700 900003', other: { Age: '41' } }],
  })
  const stranger = makePerson({ name: 'Flo Birch', email: ed.email })
  await expect(call('importMembers', { people: [stranger], add: true })).rejects.toThrow(/Flo Birch.*Ed Holt/)
  const apart = await call('importMembers', { people: [stranger], newPerson: [ed.email], dryRun: true })
  expect([apart.added, namesOf(apart.kept)]).toEqual([[stranger], [di.name, ed.name]])
  expect(namesOf((await call('importMembers', { people: [ann, cy], dropSignedUp: true })).removed)).toEqual([
    di.name,
    ed.name,
  ])
  expect(await roster()).toHaveLength(2)
})

test('a status belongs to one seat, and the result tells who is new and who has left', async () => {
  const { program, call } = await village(people('n', 8), 3)
  await program.start({ offline: true })
  const [first, second, third] = (await drawAlone(call)).members
  expect(first).toMatchObject({ isNew: false, answer: { status: 'to-contact', named: false } })
  await expect(call('answer', { people: [first.email], named: true })).rejects.toThrow('has accepted')
  await call('answer', { people: [second.name, third.ticket], status: 'accepted', named: true, note: 'Zqramp' })
  await call('answer', { people: [first.email], status: 'declined', note: 'Zqaway' })
  const replaced = await call('result', {})
  expect(replaced.left).toMatchObject([{ name: first.name, answer: { status: 'declined', note: 'Zqaway' } }])
  expect(replaced.members.filter(({ isNew }) => isNew)).toMatchObject([
    { replacement: 1, answer: { status: 'to-contact' } },
  ])

  // The lot may draw a sitting member again, so it can take several rotations until somebody leaves.
  const accepted = { people: namesOf(replaced.members), status: 'accepted', named: true, note: 'Zqramp' }
  await call('answer', accepted)
  const rotated = await eventually('somebody leaves by lot', async () => {
    const result = await drawAlone(call, { rotate: 1 })
    return result.left.length > 0 && result
  })
  const stayed = rotated.members.filter(({ isNew }) => !isNew)
  expect(rotated.left).toMatchObject([{ reason: 'served' }])
  expect(namesOf([...stayed, ...rotated.left]).sort()).toEqual(accepted.people)
  expect(rotated.members.filter(({ isNew }) => isNew)).toMatchObject([{ answer: { status: 'to-contact' } }])
  const answer = { status: 'accepted', note: 'Zqramp', named: true, date: expect.stringMatching(/^\d{4}-\d\d-\d\d$/) }
  expect(stayed.map((member) => member.answer)).toEqual([answer, answer])
  expect((await call('export', {})).transcript).not.toContain('Zq')

  const afresh = await drawAlone(call)
  expect(afresh.members.map(({ answer }) => answer.status)).toEqual(Array(3).fill('to-contact'))
})

test('all of it lasts through a backup and a repair, also in a joint assembly, until `members remove` erases it', async () => {
  const { dir, program, call } = await village([{ name: 'Ann Oak', email: 'ann@example.org' }])
  await program.start({ offline: true, autoConsent: true })
  await call('setSignUp', { asksAddress: true, questions: [{ label: 'Needs' }] })
  const bo = { name: 'Bo Zqreed', email: 'bo@example.org', answers: { address: '2 Zqmill Lane', Needs: 'Zqramp' } }
  await signUp(call, bo, { ...bo, answers: { Needs: 'Zqagain' } }, { name: 'Cy Zqwaits', phone: '07700 900003' })
  await call('approveSignUps', { entries: [1] })
  await call('federate', { name: 'Valley', seats: 2 })
  const above = (command, input) => call(command, { ...input, as: 'Valley' })
  await signUp(above, { name: 'Di Zqabove', phone: '07700 900004' })
  await call('convene', {})
  await eventually('both are drawn', async () => {
    await above('consent', {}).catch(() => {})
    return (await above('result', {}).catch(() => undefined))?.members.every(({ id }) => id)
  })
  await call('answer', { people: [bo.email], status: 'accepted', note: 'Zqnorth' })
  await above('answer', { people: [bo.email], status: 'contacted', note: 'Zqvalley' })
  await call('answer', { people: ['Ann Oak'], note: 'Zqkept' })
  await call('template', { body: 'Hello {name}: {Needs}' })
  await expect(call('template', { body: '{Neds}' })).rejects.toThrow(/\{Neds\}.*\{Needs\}/)
  expect((await call('result', {})).above).toMatchObject([
    { assembly: 'Valley', people: [{ name: 'Ann Oak' }, { name: bo.name }] },
  ])

  const everything = async (ask) => {
    const seen = []
    for (const as of ['North', 'Valley']) seen.push(await ask('signUps', { as }), await ask('recipients', { as }))
    return seen
  }
  const before = await everything(call)
  expect(JSON.stringify(before[3])).toMatch(/^(?!.*(Zqnorth|Zqmill|Zqramp)).*Zqvalley/)
  const passphrase = 'eight or more'
  const restored = await openProgram()
  await restored.call('restore', { backup: (await call('backup', { passphrase })).backup, passphrase })
  expect(await everything(restored.call)).toEqual(before)

  // A store without its length is damaged, and a repair has to write it anew.
  const repairWithout = async (opened, ...keys) => {
    await opened.program.close()
    const level = new Level(join(opened.dir, 'store'))
    for (const key of keys) await level.del(key)
    await level.close()
    const again = await openProgram(opened.dir)
    await again.program.start({ offline: true })
    expect((await again.call('repair', {})).salvaged).toMatchObject({ roster: 'saved' })
    return again
  }
  const repaired = await repairWithout(restored, 'value/length')
  expect(await everything(repaired.call)).toEqual(before)
  const problems = async ({ call }) => (await call('status', {})).problems.join()
  expect(await problems(repaired)).not.toContain('sign-ups')
  expect(await problems(await repairWithout(repaired, 'value/length', 'outreach/all'))).toContain(
    'could not save the latest sign-ups',
  )

  const left = () => [...new Set(allStoredIn(dir).match(/Zq[a-z]+/g))].sort().join(' ')
  expect(left()).toBe('Zqabove Zqagain Zqkept Zqmill Zqnorth Zqramp Zqreed Zqvalley Zqwaits')
  await call('removeMembers', { people: [bo.email, 'Cy Zqwaits'] })
  expect(left()).toBe('Zqabove Zqkept')
  await above('answer', { people: ['Ann Oak'], note: 'Zqguest' })
  await above('removeMembers', { people: ['Ann Oak'] })
  await above('rejectSignUps', { all: true })
  expect(left()).toBe('Zqkept')
})

test('one step excludes those on our roster who sat anywhere, and not only here', async () => {
  const members = people('n', 12)
  const { call, program } = await village(members, 4)
  await program.start({ offline: true })
  await call('federate', { name: 'Valley', seats: 2 })
  const asValley = (command, input) => call(command, { ...input, as: 'Valley' })
  await asValley('importMembers', { people: members.map(makePerson) })
  await drawAlone(asValley)
  const { updated } = await asValley('excludeMembers', { people: [], served: true, excluded: true })
  expect(namesOf(updated).sort()).toEqual(namesOf((await call('result', {})).members).sort())
  expect(updated).toHaveLength(4)
})
