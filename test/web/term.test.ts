import { cpSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { fixture } from '../release/support.js'
import { json } from '../support/command.js'
import { NodeProcess, people, valley } from '../support/nodes.js'
import { english } from '../support/texts.js'
import { openBrowser, Visitor } from './browser.js'

const namesIn = async (node) => (await node.call('result', {})).members.map(({ name }) => name)
const keepersShown = (user) =>
  user.page.getByRole('list', { name: 'Whom you trust with the draw' }).locator('bdi').allInnerTexts()

const dayIn = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)

/** Presses a button that acts on one member, and confirms it. */
async function act(user, label, name, reason = undefined) {
  await user.page
    .getByRole('button', { name: new RegExp(`^${label}: .${name}`) })
    .first()
    .click()
  if (reason) await user.page.getByRole('dialog').getByRole('radio', { name: reason }).check()
  await user.confirm(label)
}

/** Starts a node whose clock is so many days behind. */
async function startInThePast(node, days) {
  const clock = `const { now } = Date
    const then = () => now() - ${days} * 86_400_000
    globalThis.Date = class extends Date {
      static now = then
      constructor(...parts) { super(...(parts.length > 0 ? parts : [then()])) }
    }`
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('NODE_OPTIONS', `--import=data:text/javascript,${encodeURIComponent(clock)}`)
  await node.start('--offline')
  vi.unstubAllEnvs()
}

test('a term is agreed to by name, seats are given up and asked for, and the audit tells all of it', async () => {
  const [browser, { parent, north, south }] = await Promise.all([openBrowser(), valley()])
  const arrive = async (node) => Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  const [user, other] = await Promise.all([north, south].map(arrive))
  const consent = async (node) => {
    await node.until('it is asked', ({ round }) => round.actions?.includes('consent'))
    await node.call('consent', {})
  }

  await user.visit('Round')
  await user.sees('The random number is made by North, South and Valley. Any 2 of them')
  await parent.call('set', { seats: 12 })
  await user.sees('Valley has 12 seats, but its member assemblies can send it at most 6 people')
  expect(await user.button('Start the round').isEnabled()).toBe(false)
  await parent.call('set', { seats: 3 })
  await user.sees('Any 2 of them')
  await user.unfold('Choose who makes the random number')
  await user.tick('Who makes the random number', 'Valley', false)
  await user.sees('The random number is made by North and South. With only two, either could see a result early')
  await user.field('How many of those drawn will say yes?').selectOption('1 in 10')
  await user.unfold('Rotations during the term')
  await user.field('Day of rotation 1').fill(dayIn(400))
  await user.sees('cannot be the day of a rotation')
  await user.field('Day of rotation 1').fill(dayIn(100))
  await user.field('Day of rotation 2').fill(dayIn(200))
  await user.sees('With only two')
  expect((await north.status()).round.phase).toBe('none')
  await user.inspect('convene-keepers')
  await user.press('Start the round')

  await other.visit('Read it')
  await other.sees('Whoever started this round picked who makes the random number')
  await other.sees('North Known through Valley')
  await other.sees('Valley could be sent the name and contact details of up to 3 of them')
  await other.sees('each assembly learns which of its own members are on another roster too')
  await other.sees('It expects only 1/10 of those asked to serve')
  await other.sees('About 1 seat in 3 rotates on each of')
  expect(await keepersShown(other)).toEqual(['North', 'South'])
  await other.inspect('consent')
  await other.press('I consent')
  await consent(parent)

  await user.visit('See who was drawn')
  const before = await user.fact('Fingerprint of the record')
  const [first, ...staying] = await namesIn(north)
  const [next] = (await north.call('waiting', { first: 1 })).people
  await user.sees(`${next.email}\nNext\n`)
  await user.page
    .getByRole('button', { name: /^Replace/ })
    .first()
    .click()
  await user.inspect('result-why')
  await user.press('Cancel')
  await act(user, 'Replace', first, 'Did not answer')
  await user.sees(`Left: ${first}. Seated: ${next.name}.`)
  expect(await namesIn(north)).toEqual([...staying, next.name].sort())
  await user.sees(`${next.name} Replacement`)
  await user.inspect('result-replaced')
  expect(await user.fact('Fingerprint of the record')).not.toBe(before)
  await user.visit('Round')
  await user.sees('1 replacement followed, seating 1 person')
  await user.sees('there is nothing to add')

  // South is sure of a seat in Valley, and nobody there has been replaced.
  const host = await arrive(parent)
  const { name } = (await parent.call('result', {})).members.find(({ owner }) => owner === 'South')
  await host.visit('Result')
  await act(host, 'Ask to replace', name)
  await host.sees('You have asked South to give up this seat')
  await other.visit('Overview')
  await other.visit('Answer the request')
  await other.sees('Valley asks for their seat there')
  await other.inspect('result-asked')
  await other.page.getByRole('button', { name: /^Keep the seat/ }).click()
  await host.sees('South has answered that they keep this seat')
  await host.inspect('result-refused')
  expect(await namesIn(parent)).toContain(name)
  await act(other, 'Give up this seat', name)
  await other.sees(`${name} no longer sits in Valley`)
  await parent.until('it hears of that', ({ refusedAsks }) => refusedAsks.length === 0)
  expect([(await namesIn(parent)).includes(name), (await namesIn(south)).includes(name)]).toEqual([false, true])
  await user.visit('Result')
  await user.press('See the notice')
  await user.sees('In North the seats have gone 1 place down the waiting list: 1 did not answer.')
  await user.sees("is the word of their own assembly's organiser")
  expect(await user.page.locator('.preview .notice').first().innerText()).toContain('Only 1 in 10 of those drawn')

  await south.stop()
  await parent.call('importMembers', { people: north.members.map(makePerson) })
  await north.until('it hears of that', ({ assemblies }) => assemblies[1].members === north.members.length)
  await user.visit('Round')
  await user.page.getByRole('radio', { name: /Draw everyone afresh/ }).check()
  await user.unfold('More options')
  await user.tick('Go ahead without', 'South')
  await user.sees('the public notice will show that as a doubt')
  await user.sees('No longer making the random number: South.')
  await user.press('Start the round')
  await consent(parent)
  await user.sees('Why you are asked again')
  await user.sees(`Valley has also entered ${north.members.length} of them`)
  await user.inspect('consent-again')
  await user.press('I consent')
  await consent(parent)
  await user.visit('See who was drawn')
  await user.sees('3 people sit')

  const shown = await user.fact('Fingerprint of the record')
  const transcript = await user.download('Download the public record')
  const report = await json(['audit', transcript])
  expect(report.doubts.map(({ code }) => code)).toEqual(expect.arrayContaining(['term-cut', 'left-out']))
  await user.visit('Check a draw')
  await user.field('Public record').setInputFiles(transcript)
  await user.sees(`This draw passes every check, but leaves ${report.doubts.length} doubts`)
  expect(await user.page.locator('.notice.good').count()).toBe(0)
  await user.unfold('Details, for those who want to check')
  expect(await user.fact('Fingerprint of the record')).toBe(shown)
  const asShown = (saying) => english.word(saying).replace(/[\u2066-\u2069]/g, '')
  let rest = await user.text()
  for (const { saying } of report.doubts) expect(rest).toContain(asShown(saying))
  for (const said of ['In short', 'doubts to weigh', ...report.accountSaid, ...report.eventsSaid, '1. File'].map(
    asShown,
  )) {
    expect(rest).toContain(said)
    rest = rest.slice(rest.indexOf(said) + said.length)
  }
  await user.inspect('audit-doubts')

  await south.start()
  await other.page.goto((await south.status()).dashboard)
  await other.sees('Round 2, started by North, went on without us')
  for (const each of [user, other, host]) each.expectNoMishaps()
}, 300_000)

test('a rotation that is due is made with one button, and a list that runs out is added to', async () => {
  const [browser, node] = await Promise.all([openBrowser(), NodeProcess.create('Riverside', 2, people('r', 40))])
  await startInThePast(node, 60)
  await node.call('convene', { rotations: [dayIn(-30)] })
  await node.inPhase('drawn')
  await node.stop()
  await node.start('--offline')
  const { members } = await node.call('result', {})
  const [leaver, stayer] = [true, false].map((isDue) => members.find(({ until }) => Boolean(until) === isDue))
  const [next, waiter] = (await node.call('waiting', { first: 2 })).people
  const user = await Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  await user.visit('Result')
  await user.sees('Sits until the rotation of')
  await user.press('See the notice')
  await user.sees('The record does not fit today’s date')
  const { receipts } = await node.call('receipts', {})
  await user.field('Your receipt').fill(receipts.find(({ email }) => email === waiter.email).receipt)
  await user.press('Find me')
  await user.sees('The draw put you at number 4 on its list. 1 person is waiting ahead of you.')

  await user.visit('Overview')
  await user.button('Make the rotation').waitFor()
  await user.inspect('overview-rotation')
  await user.press('Make the rotation')
  await user.sees(`The rotation is made. Left: ${leaver.name}. Seated: ${next.name}.`)
  expect(await user.button('Make the rotation').count()).toBe(0)

  await node.call('importMembers', {
    people: [stayer, next, ...people('new', 1)].map(({ name, email }) => makePerson({ name, email })),
  })
  await user.visit('See who sits now')
  await user.sees('Off the roster: will be passed over')
  await act(user, 'Replace', stayer.name)
  await user.sees('The next 37 people on the waiting list are no longer on the roster')
  expect(await namesIn(node)).toContain(stayer.name)
  await user.confirm('Pass them over')
  await user.sees('1 seat is vacant. Nobody is left on the waiting list.')
  await user.inspect('result-vacancy')
  await user.visit('Round')
  await user.sees('Riverside adds 1 person to the end of its waiting list')
  await user.inspect('convene-fill')
  await user.press('Start the round')
  await user.sees('Round 2: adding to the term')
  await user.visit('See who was drawn')
  await user.sees('2 people sit')
  await user.press('See the notice')
  await user.sees('Someone has a seat who was not in the draw')
  user.expectNoMishaps()
})

test('a term of version 1 leads to its one upgrade, after which a member is replaced at once', async () => {
  const node = new NodeProcess('North')
  cpSync(fixture('mid-term/north'), node.dir, { recursive: true })
  const [browser] = await Promise.all([openBrowser(), node.start('--offline')])
  const user = await Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  const sitting = await namesIn(node)
  await user.visit('Result')
  await user.sees('one round must give it waiting lists')
  expect(await user.page.getByRole('button', { name: /^Replace/ }).count()).toBe(0)
  await user.visit('Go to that round')
  await user.sees('It needs the consent of North, South and Valley')
  await user.unfold('More options')
  for (const name of ['South', 'Valley']) await user.tick('Go ahead without', name)
  await user.sees('It needs the consent of North.')
  await user.inspect('convene-upgrade')
  await user.press('Start the round')
  await user.sees('waiting lists for the term')
  await user.visit('See who was drawn')
  expect(await namesIn(node)).toEqual(expect.arrayContaining(sitting))
  await act(user, 'Replace', sitting[0])
  await user.sees(`Left: ${sitting[0]}. Seated: `)
  user.expectNoMishaps()
})

test('an assembly that joins a sitting federation is offered the round that adds it, and its seats stay vacant once it leaves', async () => {
  const start = async (...args) => (await NodeProcess.create(...args)).start()
  const [browser, parent, child] = await Promise.all([
    openBrowser(),
    start('Valley', 2, people('v', 6)),
    start('East', 3, people('e', 6)),
  ])
  await parent.call('convene', {})
  await parent.inPhase('drawn')
  await child.call('join', { target: (await parent.call('invite', {})).invite })
  const arrive = async (node) => Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  const [user, host] = await Promise.all([child, parent].map(arrive))
  await user.visit('Round')
  await user.sees('Valley admits East, and gains seats for them')
  await user.sees('It needs the consent of East and Valley')
  await user.press('Start the round')
  await host.visit('Read it')
  await host.sees('Nobody loses a seat, and no date changes')
  await host.inspect('consent-fill')
  await host.press('I consent')
  await host.visit('See who was drawn')
  await host.sees('4 people sit')

  await user.visit('Links')
  await user.page.getByRole('button', { name: /^Leave: .Valley/ }).click()
  await user.sees('2 people would lose a seat in Valley')
  await user.confirm('Leave')
  await host.sees('2 seats of East are vacant. That assembly has left')
  await host.press('See the notice')
  await host.sees('In Valley: 2 seats are empty now.')
  await host.inspect('result-left')
  for (const each of [user, host]) each.expectNoMishaps()
})

test('a parent shows a seat that its child cannot fill, and the share that is then missed', async () => {
  const start = async (...args) => (await NodeProcess.create(...args)).start('--auto-consent')
  const [browser, parent, child] = await Promise.all([
    openBrowser(),
    start('Valley', 2),
    start('North', 2, people('n', 4)),
  ])
  await child.call('join', { target: (await parent.call('invite', {})).invite })
  await parent.call('convene', {})
  await child.inPhase('drawn')
  await child.call('vacate', { person: (await namesIn(child))[0], above: 'Valley' })
  const user = await Visitor.arrive(browser, 'laptop', (await parent.status()).dashboard)
  await user.visit('See why')
  await user.sees('1 seat of North is vacant. Nobody who sits there is left')
  await user.sees('North has 1 seat, which is below its share of at least 2.')
  expect(await user.text()).not.toMatch(/· at least 2|Vacant in this assembly/)
  user.expectNoMishaps()
})

test('a round that waits for an assembly linked by file points to the Links page', async () => {
  const create = async (...args) => (await NodeProcess.create(...args)).start('--offline')
  const [browser, parent, child] = await Promise.all([
    openBrowser(),
    create('Valley', 1),
    create('North', 2, people('n', 4)),
  ])
  await child.call('join', { target: (await parent.call('invite', { byFile: true })).invite, byFile: true })
  await parent.call('receive', { file: (await child.call('send', {})).file })
  await parent.call('convene', {})
  const user = await Visitor.arrive(browser, 'phone', (await parent.status()).dashboard)
  await user.visit('Round')
  await user.sees('It is your turn to send a file to North')
  await user.visit('Send it')
  await user.sees('Your turn to send')
  user.expectNoMishaps()
})
