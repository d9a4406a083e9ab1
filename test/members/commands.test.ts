// Next month's file, and the commands about one member, as an organiser types them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { searchFor } from '../../src/node/members/holdings.js'
import { matchRows } from '../../src/node/members/row-matching.js'
import { makePerson } from '../../src/roster/people/person.js'
import { readMembers } from '../../src/roster/remembering.js'
import { drawAlone, openProgram } from '../outreach/support.js'
import { write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'

/** Each row is "id,name,email,phone,street". */
function parsed(rows) {
  return rows.map((row) => {
    const [id, name, email, phone, Street] = row.split(',')
    return { ...makePerson({ id, name, email, phone }), ...(Street && { other: { Street } }) }
  })
}

test.each([
  [
    'a number and a name outweigh a new address',
    ['1,Ada Quill,a@x.org', '2,Bo Reed'],
    ['1,Ada Quill,b@x.org', '2,Bo Reed'],
    [0, 1],
  ],
  [
    'renumbered rows go by their names',
    ['1,Bo Reed', '2,Cy Oak'],
    ['1,Ada Quill', '2,Bo Reed', '3,Cy Oak'],
    [-1, 0, 1],
  ],
  [
    'a couple is reordered',
    ['5,Jo Ash,a@x.org', '5 (2),Al Ash,a@x.org'],
    ['5,Al Ash,a@x.org', '5 (2),Jo Ash,a@x.org'],
    [1, 0],
  ],
  [
    'a mailbox passes to another number',
    ['1,Tom Lane,l@x.org', '2,Bo Reed'],
    ['2,Bo Reed', '5,Wendy Lane,l@x.org'],
    [1, -1],
  ],
  ['a mailbox passes on, with no numbers', [',Tom Lane,l@x.org'], [',Wendy Lane,l@x.org'], ['?']],
  [
    'a widow takes over the number too',
    ['1,Paul Lane,l@x.org', '2,Bo Reed'],
    ['1,Paula Lane,l@x.org', '2,Bo Reed'],
    ['?', 1],
  ],
  ['accents and the order of words change', [',Éva Müller,e@x.org'], [',MULLER Eva,e@x.org'], [0]],
  [
    'namesakes swap rows',
    ['1,Jo Ash,,,1 Quay', '2,Jo Ash,,,9 Mill Rd'],
    ['1,Jo Ash,,,9 Mill Rd', '2,Jo Ash,,,1 Quay'],
    ['?', '?'],
  ],
  ['a son follows his father', ['1,Jo Ash,,555 0101', '2,Bo Reed'], ['2,Bo Reed', '7,Jo Ash,,555 0101'], [1, '?']],
  ['an address is corrected in an export', [',Ada Quill,a@x.org'], ['a@x.org,Ada Quill,b@x.org'], [0]],
  ['a list of addresses gains names', [',,a@x.org'], [',Ada Quill,a@x.org'], [0]],
  ['a list of names gains addresses', [',Ada Quill'], [',Ada Quill,a@x.org'], [0]],
  ['only the numbers tell twins apart', ['1,Jo Ash', '2,Jo Ash'], ['2,Jo Ash', '1,Jo Ash'], [1, 0]],
])('%s', (_, before, after, expected) => {
  const [known, rows] = [before, after].map(parsed)
  const facts = { present: known.length, settled: [], isFromElsewhere: () => false, isAtStake: () => true }
  const { sources, conflicts } = matchRows({ known, rows, ...facts })
  expect(sources.map((source, at) => (conflicts.has(at) ? '?' : source))).toEqual(expected)
})

test('a search ignores accents, case and order, and finds a phone number however it is written', () => {
  const person = { id: '17', name: 'Éva Müller-Løkke', phone: '+44 7700 900123' }
  const finds = (text) => searchFor(text)(person)
  expect(
    ['eva', 'MULLER éva', 'lokke', '07700 900123', '0044 7700-900123', '900 123', '17'].filter((text) => !finds(text)),
  ).toEqual([])
  expect(['ava', '900124', 'eva reed'].filter(finds)).toEqual([])
})

test('a conflict stops the import with options to paste, and is asked only once', async () => {
  const node = await NodeProcess.create('North', 2)
  const load = (rows, ...flags) =>
    node.run('members', 'import', write(node.folder, 'a.csv', `Name,Email\n${rows}`), ...flags)
  await load('Ada Quill,ada@example.org\nBo Reed,bo@example.org\n')
  await node.text('members', 'exclude', 'Ada Quill')
  await node.text('members', 'add', 'Cy Oak')
  const next = 'Ada Stone,ada@example.org\nDi Marsh,di@example.org\n'
  const { code, stderr } = await load(next)
  expect([code, stderr]).toEqual([2, expect.stringMatching(/Ada Stone.*Ada Quill/)])
  const answer = /The same person: (--same-person) "?([^"\n]+)/.exec(stderr).slice(1)
  const preview = (await load(next, ...answer, '--dry-run')).stdout
  expect(preview).toMatch(
    /Added.*Di Marsh.*Removed.*Bo Reed.*Ada Quill -> Ada Stone.*Kept.*Cy Oak.*1 of them excluded/s,
  )
  await load(next, ...answer)
  expect(await load(next)).toMatchObject({ code: 0 })

  await node.text('members', 'edit', 'Di Marsh', '--phone', '07700 900004')
  expect(await node.text('members', 'show', 'di@example.org')).toMatch(/on the roster.*Phone +07700 900004/s)
  const out = join(node.folder, 'privacy.html')
  expect(await node.json('members', 'privacy', '--keep', '--out', out)).toMatchObject({ member: 3, keepsPast: true })
  expect(readFileSync(out, 'utf8')).toMatch(/The roster \(3\).*chosen to keep/s)
})

test('the next file does not undo a merge', async () => {
  const { call } = await openProgram()
  await call('init', { name: 'Club', seats: 1 })
  const people = parsed(['1,Bo Reed,bo@x.org,,1 Quay', '2,Robert Reed,,07700 900002,9 Mill Rd'])
  await call('importMembers', { people })
  expect(await call('mergeMembers', { first: '1', second: '2' })).toMatchObject({ members: 1 })
  expect(await call('importMembers', { people })).toMatchObject({ members: 1, merged: [{ id: '2' }] })
  // The file has lost the row that stayed, and the other is theirs too.
  expect(await call('importMembers', { people: [people[1]] })).toMatchObject({ added: [], removed: [] })
})

test('an edit, and a merge of two with one name, keep the seat and the note', async () => {
  const { call, program } = await openProgram()
  await call('init', { name: 'Club', seats: 1 })
  const people = parsed(['1,Bo Reed,bo@x.org,,1 Quay', '2,REED Bo,,07700 900002,9 Mill Rd'])
  await call('importMembers', { people })
  await program.start({ offline: true })
  const [holder] = (await drawAlone(call)).members
  await call('answer', { people: [holder.ticket], note: 'a ramp' })
  const other = people.find(({ id }) => id !== holder.id)
  await expect(call('mergeMembers', { first: '1', second: '1' })).rejects.toThrow('two different members')
  expect(await call('mergeMembers', { first: other.id, second: holder.id })).toMatchObject({ members: 1 })
  const seat = { tickets: [holder.ticket], answers: [{ note: 'a ramp' }] }
  const merged = { name: other.name, email: 'bo@x.org', phone: '07700 900002', other: other.other }
  expect(await call('showMember', { person: other.id })).toMatchObject({ ...seat, person: merged })
  expect((await call('result', {})).members).toMatchObject([{ name: holder.name, email: 'bo@x.org' }])

  await call('editMember', { person: other.id, name: 'Bob Reed', email: 'bob@x.org', other: { Street: '2 Quay' } })
  const edited = { name: 'Bob Reed', shared: 'email:bob@x.org', other: { Street: '2 Quay' } }
  expect(await call('showMember', { person: 'Bob Reed' })).toMatchObject({ ...seat, person: edited })
  expect((await call('result', {})).members).toMatchObject([{ name: holder.name, email: 'bob@x.org' }])
  await expect(call('editMember', { person: 'Bob Reed', other: { Stret: '' } })).rejects.toThrow('It has Street')
})

test('a rotation by lot does not hand a seat to whoever has been given its mailbox', async () => {
  const { call, program } = await openProgram()
  await call('init', { name: 'Club', seats: 3 })
  const people = parsed(['Ada', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'].map((name) => `,${name} Ash,${name}@x.org`))
  await call('importMembers', { people })
  await program.start({ offline: true })
  const seated = (await drawAlone(call)).members.map(({ email }) => email)
  await call('answer', { people: seated, status: 'accepted', named: true, note: 'a ramp' })
  await call('removeMembers', { people: [seated[0]] })
  const heirs = seated.slice(0, 2).map((email, at) => makePerson({ name: `Heir ${at}`, email }))
  const others = people.filter(({ email }) => !heirs.some((heir) => heir.email === email))
  await call('importMembers', { people: [...others, ...heirs], asRead: true })
  const { round } = await call('convene', { rotate: 1 })
  // The organiser is asked, since two who sit are no longer entered.
  const isDrawn = async () => (await call('consent', {}).catch(() => call('status', {}))).sitting.round === round.id
  await expect.poll(isDrawn, { timeout: 20_000 }).toBe(true)
  const { members } = await call('result', {})
  expect(members.filter(({ name }) => name.endsWith('Ash'))).toHaveLength(3)
  expect(members.filter(({ email, answer }) => answer.note && email !== seated[2])).toEqual([])
})

test('a couple who are listed the other way round are not asked about again', async () => {
  const read = (couple, options, remembered = undefined) =>
    readMembers(Buffer.from(`Name,Email\nAda Quill,a@x.org\n${couple},p@x.org\n`), 'a.csv', options, remembered)
  const { reading } = await read('Mr and Mrs Patel', { splitRows: '3' })
  const { people, account } = await read('Mrs and Mr Patel', {}, reading)
  expect([people.length, account.questions]).toEqual([3, []])
})
