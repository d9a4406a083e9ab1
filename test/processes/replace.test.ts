import { expect, test } from 'vitest'
import { eventually, json, run } from '../support/command.js'
import { evenValley, NodeProcess, people, seatsOf, without } from '../support/nodes.js'

const labelOf = ({ name, email }) => `${name} (${email})`

async function drawnValley() {
  const federation = await evenValley('--auto-consent')
  await federation.parent.call('convene', {})
  const seats = await seatsOf(federation.nodes, 1)
  const { members } = await federation.parent.call('result', {})
  return { ...federation, seats, delegate: members.find(({ owner }) => owner === 'North') }
}

function hearsOfNewMember(parent, before) {
  return eventually('the parent knows its new member', async () => {
    const { members } = await parent.call('result', {})
    return members.find(({ email }) => email && !before.includes(email))
  })
}

test('a village replaces its members with every node off, and the others follow when they wake', async () => {
  const { nodes, parent, north, south, seats, delegate } = await drawnValley()
  const { receipts } = await north.call('receipts', {})
  await Promise.all(nodes.map((node) => node.stop()))

  const { people: line } = await north.json('waiting')
  expect(line.map(({ place }) => place)).toEqual([1, 2, 3, 4, 5])
  expect([...line.map(({ email }) => email), ...seats.North].sort()).toEqual(north.members.map(({ email }) => email))
  const [first, excluded, third, fourth] = line
  const vacated = await north.text('vacate', delegate.email.toUpperCase(), '--reason', 'silent')
  expect(vacated).toContain(`${labelOf(delegate)} has left North, and ${labelOf(first)} takes a seat`)
  expect(vacated).toContain(`${labelOf(delegate)} has left Valley, and Zqn`)
  expect(await north.json('replace', '--wait')).toMatchObject({
    replacements: [{ number: 1, left: [{ email: delegate.email }], joined: [{ email: first.email }] }],
  })

  await north.json('members', 'exclude', excluded.email)
  const answered = await north.text('answer', first.email, '--status', 'declined', '--wait')
  expect(answered).toContain(`Replacement 2: ${labelOf(first)} left, and ${labelOf(third)} takes a seat`)
  expect(answered).toContain(`no longer on the roster: ${labelOf(excluded)}.`)
  expect(await north.text('replace')).toMatch(/^No seat is vacant here\.\nNext: /)
  expect(await north.text('waiting', '--first', '1')).toMatch(
    new RegExp(`North:\\n +1 +${fourth.name} +${fourth.email}\\n$`),
  )
  const result = await north.text('result')
  expect(result).toMatch(new RegExp(`${delegate.email} +gave no answer`))
  expect(result).not.toMatch(/drawn/)

  const { path, text } = await north.export()
  const told = async ({ email }) =>
    (await run(['audit', path, '--receipt', receipts.find((each) => each.email === email).receipt])).stdout
  const [passed, seated, waiting] = await Promise.all([delegate, third, fourth].map(told))
  expect(passed).toMatch(/North +directly .* [123] +PASSED OVER: gave no answer/)
  expect(seated).toMatch(/North +directly .* 6 +SEATED, from the waiting list/)
  expect(waiting).toMatch(/North +directly .* 7 +not drawn, and on the waiting list/)
  expect(waiting).toMatch(/Passed over +Fingerprint\n(.*\n)* +North +8 +3 +about 1 in 2.7 +3 /)

  await Promise.all(nodes.map((node) => node.start()))
  const successor = await hearsOfNewMember(parent, seats.Valley)
  const { fingerprint } = (await north.status()).sitting
  await south.until('it has heard', ({ sitting }) => sitting.fingerprint === fingerprint)
  const after = await seatsOf(nodes, 1)
  expect(after.North).toEqual([...without(seats.North, [delegate.email]), third.email].sort())
  expect(after.North).toContain(successor.email)
  expect(after.Valley).toEqual([...without(seats.Valley, [delegate.email]), successor.email].sort())
  expect(after.South).toEqual(seats.South)
  expect((await south.export()).text).toBe(text)
  expect((await north.call('history', {})).rounds[0].replacements).toEqual([
    { number: 1, left: 1, joined: 1 },
    { number: 2, left: 1, joined: 1 },
  ])
})

test("a parent can only ask for a child's seat, and the child refuses or confirms", async () => {
  const { nodes, parent, north, seats, delegate } = await drawnValley()
  const asked = await parent.text('vacate', delegate.email)
  expect(asked).toContain(`Only North can give up the seat of ${labelOf(delegate)}`)
  expect(asked).not.toContain('has left')
  const waited = await parent.run('replace', '--wait', '--timeout', '0.1')
  expect(waited).toMatchObject({ code: 1, stderr: expect.stringMatching(/You have asked North.*request stands/s) })
  expect(await seatsOf(nodes, 1)).toEqual(seats)

  const offeredCommand = (status, name) =>
    new RegExp(`^ +assembly (${name} .*)$`, 'm').exec(status)[1].replaceAll('"', '').split(' ')
  await north.until('it is asked', ({ asks }) => asks.length === 1)
  const status = await north.text('status')
  expect(status).toContain(`Valley asks you to give up the seat that ${labelOf(delegate)} holds there.`)
  await north.text(...offeredCommand(status, 'keep'))
  await parent.until('it is refused', ({ refusedAsks, replacing }) => refusedAsks.length > replacing.length)
  await parent.text(...offeredCommand(await parent.text('status'), 'keep'))
  await eventually('the request is gone', () =>
    north.call('keep', { person: delegate.email }).then(
      () => false,
      ({ message }) => message.includes('Nobody has asked'),
    ),
  )

  const answering = parent.text('answer', delegate.email, '--status', 'declined', '--wait')
  await north.until('it is asked again', ({ asks }) => asks.length === 1)
  const confirmed = await north.text(...offeredCommand(status, 'vacate'))
  const successor = await hearsOfNewMember(parent, seats.Valley)
  expect(confirmed).toContain(`has left Valley, and ${labelOf(successor)} takes a seat`)
  expect(await answering).toContain(`${labelOf(successor)} of North takes a seat in Valley.`)
  expect(await seatsOf(nodes, 1)).toEqual({
    ...seats,
    Valley: [...without(seats.Valley, [delegate.email]), successor.email].sort(),
  })

  // Once all of North's three have refused to go up, its seat waits for a new member of North.
  const [last] = without(seats.North, [delegate.email, successor.email])
  for (const person of [successor.email, last]) await north.call('vacate', { person, above: 'Valley' })
  await parent.until('a seat is empty', ({ sitting }) => sitting.vacant === 1)
  expect(await parent.text('result')).toMatch(
    /^Valley: 2 seats.*1 seat of North stands empty, until.*North holds 0 seats, below its floor of 1/s,
  )
  const { replacedBy, above } = await north.call('vacate', { person: delegate.email })
  expect(above).toMatchObject([{ assembly: 'Valley', hasLeft: false, joined: [{ email: replacedBy[0].email }] }])
})

test('a long run of people who are off the roster is passed over only with --force, and a list can run out', async () => {
  const node = await (await NodeProcess.create('Club', 1, people('c', 30))).start('--offline')
  await node.call('convene', {})
  const [sitter] = (await seatsOf([node], 1)).Club
  const others = (await node.call('waiting', {})).people.map(({ email }) => email)
  await node.call('excludeMembers', { people: others, excluded: true })
  expect(await node.run('vacate', sitter)).toMatchObject({ stdout: '', stderr: expect.stringContaining('add --force') })
  expect(await node.text('vacate', sitter, '--force')).toContain('nobody is left on the list')
  expect(await node.run('replace')).toMatchObject({ code: 1, stderr: expect.stringContaining('convene --fill') })

  await node.call('addMember', { email: 'late@example.org' })
  await node.call('convene', { fill: true })
  expect(await seatsOf([node], 2)).toEqual({ Club: ['late@example.org'] })
  const { doubts } = await json(['audit', (await node.export()).path])
  expect(doubts.map(({ code }) => code)).toEqual(expect.arrayContaining(['many-vacancies', 'added-seated']))
})
