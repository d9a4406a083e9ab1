// No command about members gives a seat, or a place on the list, to someone whom the draw did not pick for it.
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { drawAlone, openProgram, signUp } from '../outreach/support.js'

const names = ['Ada Quill', 'Bo Reed', 'Cy Oak', 'Di Marsh', 'Ed Lane', 'Gus Hill', 'Hal Moor', 'Ida Fox']

async function club({ seats = 1, byNumber = false, family = false } = {}) {
  const { call, program } = await openProgram()
  await call('init', { name: 'Club', seats })
  await program.start({ offline: true })
  const people = names.map((name, at) =>
    makePerson({
      name: family ? name.replace(/ .*/, ' Ash') : name,
      email: `box${at}@example.org`,
      phone: `07700 90000${at}`,
      ...(byNumber && { shared: `${at + 10}` }),
    }),
  )
  await call('importMembers', { people })
  const { members } = await drawAlone(call)
  const sitter = people.find(({ id }) => id === members[0].id)
  const [next, friend] = (await call('waiting', {})).people.map(({ id }) => people.find((each) => each.id === id))
  await call('answer', { people: [sitter.id], status: 'accepted', named: true })
  const expectSeatKept = async () => expect((await call('result', {})).members).toMatchObject([{ email: sitter.email }])
  return { call, people, sitter, next, friend, expectSeatKept }
}

test('two names are not merged while the draw holds either, even after one has been renamed', async () => {
  const { call, sitter, next, friend, expectSeatKept } = await club()
  const merge = (first, second) => call('mergeMembers', { first: first.id, second: second.id })
  await expect(merge(friend, sitter)).rejects.toThrow('cannot be merged')
  await expect(merge(friend, next)).rejects.toThrow('cannot be merged')
  const [late] = (await call('addMember', { name: 'Flo Webb', email: 'flo@example.org' })).added
  await expect(merge(late, sitter)).rejects.toThrow('cannot be merged')
  await call('editMember', { person: friend.id, name: sitter.name })
  await expect(merge(friend, sitter)).rejects.toThrow('cannot be merged')
  await expectSeatKept()

  const [twice] = (await call('addMember', { name: 'Florence Webb' })).added
  expect(await merge(late, twice)).toMatchObject({ members: names.length + 1 })
})

test('an edit does not give them both another name and another address, at once or in turn', async () => {
  const { call, sitter, next, expectSeatKept } = await club()
  const [name, email] = ['Flo Webb', 'flo@example.org']
  await expect(call('editMember', { person: sitter.id, name, email })).rejects.toThrow('someone else')
  await call('editMember', { person: sitter.id, name })
  await expect(call('editMember', { person: sitter.id, email })).rejects.toThrow('someone else')
  await expectSeatKept()
  await call('editMember', { person: next.id, email })
  await expect(call('editMember', { person: email, name })).rejects.toThrow('someone else')
  await call('editMember', { person: email, name: next.name.replace(/ .*/, ' Stone') })
})

test.each([false, true])("a file does not make another member's row theirs; one surname: %s", async (family) => {
  const { call, people, sitter, friend, expectSeatKept } = await club({ family })
  const request = { people: people.filter((each) => each !== sitter), samePerson: [`${friend.id}=${sitter.id}`] }
  await expect(call('importMembers', request)).rejects.toThrow('someone else')
  await expectSeatKept()
})

test('a stranger who is given their number is a new person, with no question that could be answered otherwise', async () => {
  const { call, people, sitter, expectSeatKept } = await club({ byNumber: true })
  const stranger = makePerson({ name: 'Flo Webb', email: 'flo@example.org', shared: sitter.id })
  const change = await call('importMembers', { people: people.map((each) => (each === sitter ? stranger : each)) })
  expect(change).toMatchObject({ added: [stranger], removed: [sitter] })
  await expectSeatKept()
})

test('a rotation by lot does not keep a seat for a number that has got another name', async () => {
  const { call } = await club({ seats: 3, byNumber: true })
  const renamed = (await call('result', {})).members.slice(0, 2)
  for (const { id } of renamed) await call('editMember', { person: id, name: `Friend ${id}` })
  const { round } = await call('convene', { rotate: 1 })
  const isDrawn = async () => (await call('consent', {}).catch(() => call('status', {}))).sitting.round === round.id
  await expect.poll(isDrawn, { timeout: 20_000 }).toBe(true)
  expect((await call('result', {})).members.filter(({ name }) => name.startsWith('Friend'))).toEqual([])
})

test('"approve all" does not give the seat of a former member to whoever signs up in their name', async () => {
  const { call, people, sitter, expectSeatKept } = await club()
  await call('importMembers', { people: people.filter((each) => each !== sitter) })
  await signUp(call, { name: sitter.name, phone: sitter.phone, email: 'flo@example.org' })
  expect(await call('approveSignUps', { all: true })).toMatchObject({ added: [], waiting: 1 })
  await expectSeatKept()
})

test('a slip in every word of a name can be corrected together with the address', async () => {
  const { call, program } = await openProgram()
  await call('init', { name: 'Club', seats: 1 })
  await program.start({ offline: true })
  await call('addMember', { name: 'Jon Smyth', email: 'jon.smyth@example.org' })
  await drawAlone(call)
  await call('editMember', { person: 'Jon Smyth', name: 'John Smith', email: 'john.smith@example.org' })
  expect((await call('result', {})).members).toMatchObject([{ email: 'john.smith@example.org' }])
})
