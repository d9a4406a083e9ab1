import { cpSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fixture } from '../release/support.js'
import { json } from '../support/command.js'
import { NodeProcess, people, valley } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'

const namesIn = async (node) => (await node.call('result', {})).members.map(({ name }) => name)
const keepersShown = (user) =>
  user.page.getByRole('list', { name: 'Whom you trust with the draw' }).locator('bdi').allInnerTexts()

async function replace(user, name) {
  await user.page.getByRole('button', { name: new RegExp(`^Replace: .${name}`) }).click()
  await user.confirm('Replace')
}

test('keepers are chosen and agreed to by name, a member is replaced, and the audit tells all of it', async () => {
  const [browser, { nodes, parent, north, south }] = await Promise.all([openBrowser(), valley()])
  const arrive = async (node) => Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  const [user, other] = await Promise.all([north, south].map(arrive))
  const consent = async (node) => {
    await node.until('it is asked', ({ round }) => round.actions?.includes('consent'))
    await node.call('consent', {})
  }

  await user.visit('Round')
  await user.sees('The seed is kept by North, South and Valley. Any 2 of them')
  await parent.call('set', { seats: 12 })
  await user.sees('Valley has 12 seats, but its member assemblies can send it at most 6 people')
  expect(await user.button('Start the round').isEnabled()).toBe(false)
  await parent.call('set', { seats: 3 })
  await user.sees('Any 2 of them')
  await user.unfold('Choose who makes the random number')
  await user.tick('Keepers', 'Valley', false)
  await user.sees('The seed is kept by North and South. With only two keepers, either could see a result early')
  expect((await north.status()).round.phase).toBe('none')
  await user.inspect('convene-keepers')
  await user.press('Start the round')

  await other.visit('Read it')
  await other.sees('Whoever started this round picked who makes the random number')
  await other.sees('North Known through Valley')
  await other.sees('Valley could be sent the name and contact details of up to 3 of them')
  await other.sees('North has also entered 2 of them')
  expect(await keepersShown(other)).toEqual(['North', 'South'])
  await other.inspect('consent')
  await other.press('I consent')
  await consent(parent)

  await user.visit('See who was drawn')
  const before = await user.fact('Transcript’s fingerprint')
  const [first, ...staying] = await namesIn(north)
  await replace(user, first)
  await user.sees(`Left: ${first}. Drawn: `)
  const [drawn, ...more] = (await namesIn(north)).filter((name) => !staying.includes(name))
  expect([drawn === first, more]).toEqual([false, []])
  await user.sees(`${drawn} Replacement`)
  await user.inspect('result-replaced')
  expect(await user.fact('Transcript’s fingerprint')).not.toBe(before)
  await Promise.all(nodes.map((node) => node.until('every seat is filled', ({ sitting }) => sitting.vacant === 0)))
  await user.visit('Round')
  await user.sees('1 replacement followed, seating 1 person')
  await user.sees('No seat is vacant, so this round would draw nobody')
  await user.page.getByRole('radio', { name: /A part of the seats/ }).check()
  expect(await user.page.getByRole('radio', { name: /by lot \(recommended/ }).isChecked()).toBe(true)
  await user.inspect('convene-rotation')

  await south.stop()
  await user.visit('Result')
  await replace(user, staying[0])
  await user.sees('It is waiting for South to be online')
  await user.visit('Overview')
  await user.visit('See who is awaited')
  await user.unfold('If they do not come back')
  await user.inspect('result-awaited')
  await user.press('Give up the replacement')
  await user.confirm('Give up the replacement')
  await user.visit('Go to the round')
  await user.unfold('More options')
  await user.tick('Go ahead without', 'South')
  await user.sees('Their people keep the seats that they hold')
  await user.sees('No longer keepers: South.')
  await user.press('Start the round')
  await consent(parent)
  await other.page.goto((await parent.status()).dashboard)
  await other.sees('you are asked again')
  await other.visit('Read it')
  await other.sees('Why you are asked again')
  await other.sees('North has given up a replacement that it asked for')
  await other.inspect('consent-again')
  await other.press('I consent')
  await user.visit('See who was drawn')
  await user.sees('3 people sit')

  const shown = await user.fact('Transcript’s fingerprint')
  const transcript = await user.download('Download the transcript')
  const report = await json(['audit', transcript])
  expect(report.doubts.map(({ code }) => code)).toEqual(expect.arrayContaining(['request-dropped', 'left-out']))
  await user.visit('Check a draw')
  await user.field('Transcript').setInputFiles(transcript)
  await user.sees(`This draw passes every check, but leaves ${report.doubts.length} doubts`)
  expect(await user.page.locator('.notice.good').count()).toBe(0)
  expect(await user.fact('Transcript’s fingerprint')).toBe(shown)
  let rest = await user.text()
  for (const { text } of report.doubts) expect(rest).toContain(text)
  for (const said of ['In short', 'doubts to weigh', ...report.account, ...report.events, '1. File']) {
    expect(rest).toContain(said)
    rest = rest.slice(rest.indexOf(said) + said.length)
  }
  await user.inspect('audit-doubts')

  await south.start()
  await other.page.goto((await south.status()).dashboard)
  await other.sees('Round 2, convened by North, went on without us')
  for (const each of [user, other]) each.expectNoMishaps()
}, 300_000)

test('a term of version 1 leads from a vacancy to the fill, in which an absent assembly keeps its seats', async () => {
  const node = new NodeProcess('Valley')
  cpSync(fixture('mid-term/valley'), node.dir, { recursive: true })
  const [browser] = await Promise.all([openBrowser(), node.start('--offline')])
  const user = await Visitor.arrive(browser, 'phone', (await node.status()).dashboard)
  await user.visit('Result')
  await user.sees('an assembly cannot replace a member by itself')
  await user.page.getByRole('button', { name: /^Vacate seat: .North Person 5/ }).click()
  await user.confirm('Vacate seat')
  await user.visit('Fill the vacant seats in a round')
  await user.unfold('More options')
  await user.tick('Go ahead without', 'South')
  await user.sees('keep the seats')
  expect(await user.text()).not.toContain('would lose a seat')
  await user.inspect('convene-absent')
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
  await user.sees('Its news comes by file')
  await user.visit('See whose turn it is')
  await user.sees('Your turn to send')
  user.expectNoMishaps()
})
