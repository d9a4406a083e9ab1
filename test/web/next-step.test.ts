// Screens that once misled a new organiser. Each test is one thing that they said or did wrongly.
import { describe, expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { eventually } from '../support/command.js'
import { consentBy, knowEachOther, link, NodeProcess, people, seatsOf } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'

const village = async (name, ...flags) =>
  (await NodeProcess.create(name, 4, people(name[0].toLowerCase(), 12))).start(...flags)

async function look(node, route) {
  const user = await Visitor.arrive(await openBrowser(), 'laptop', (await node.status()).dashboard)
  await user.visit(route)
  return user
}

const stepOf = (user) => user.page.getByRole('region', { name: 'Next step' }).getByRole('status')
const expectStep = (user, words) => expect.poll(() => stepOf(user).innerText(), { timeout: 60_000 }).toContain(words)
const historyOf = async (user) =>
  (await user.page.getByRole('region', { name: 'History' }).innerText()).replace(/[\u2066-\u2069]/g, '')
const inValley = (node, command, input = {}) => node.call(command, { ...input, as: 'Valley' })

/** North runs Valley, and South has joined it. Each holds two of its four seats. */
async function joint() {
  const [north, south] = await Promise.all([village('North'), village('South')])
  await south.call('join', { target: (await north.call('federate', { name: 'Valley', seats: 4 })).invite })
  for (const node of [north, south]) await node.until('it knows all', ({ assemblies }) => assemblies.length === 3)
  return { north, south }
}

async function drawnJoint() {
  const { north, south } = await joint()
  await north.call('convene', {})
  await consentBy([south], 1)
  return { north, south, seats: await seatsOf([north, south]) }
}

describe('Round', () => {
  test('leaving a round by hand frees the joint assembly too, and the next round is drawn', async () => {
    const [north, south] = await Promise.all([village('North', '--offline'), village('South', '--offline')])
    const post = async (from, to) => to.call('receive', { file: (await from.call('send', {})).file })
    const { invite } = await north.call('federate', { name: 'Valley', seats: 4 })
    await south.call('join', { target: invite, byFile: true })
    await post(south, north)
    await post(north, south)
    await south.call('convene', {})
    await post(south, north)
    await north.call('consent', {})
    await eventually('only South’s secret is missing', async () => {
      await post(north, south)
      await post(south, north)
      return (await north.status()).round.phase === 'revealing'
    })
    await south.stop()

    const user = await look(north, 'Round')
    await expectStep(user, 'your turn to send a file to South')
    await user.sees('The round waits for the laptop or phone of South')
    await user.unfold('If it cannot go on')
    expect(await user.text()).not.toMatch(/nothing needs doing/i)
    await user.inspect('step-stuck')
    await user.press('Leave this round by hand')
    await user.confirm('Leave this round by hand')
    await user.sees('You left the last round by hand')
    expect((await inValley(north, 'status')).round.phase).toBe('overridden')
    await user.tick('Go ahead without', 'South')
    await user.sees('This round draws nobody for South')
    await user.press('Start the round')
    await user.sees('The draw is done')
    expect((await inValley(north, 'result')).members).toHaveLength(4)
  })

  test('leaving out an absent host leaves out the assembly that it runs', async () => {
    const { north, south } = await joint()
    await north.stop()
    const user = await look(south, 'Round')
    await user.press('Start the round')
    await expectStep(user, 'The round waits for the consent of North. Ask them')
    await user.unfold('If it cannot go on')
    await user.press('Give up this round')
    await user.confirm('Give up this round')
    await user.tick('Go ahead without', 'North')
    await user.sees('This round draws nobody for North and Valley')
    await user.sees('Nobody else is asked')
    await user.press('Start the round')
    await user.sees('The draw is done')
    expect((await south.status()).round.leftOut.sort()).toEqual(['North', 'Valley'])
  })

  test('a host is told to wait for others, and draws its joint assembly alone only if it says so', async () => {
    const north = await village('North')
    await north.call('federate', { name: 'Valley', seats: 4 })
    const user = await look(north, 'Round')
    await expectStep(user, 'Nobody else has joined Valley yet')
    await user.sees('Nobody else is asked, and the draw is made at once')
    expect(await user.text()).not.toContain('asked for theirs')
    await user.inspect('step-unjoined')
    await user.button('Start the round').click({ force: true })
    await user.visit('Overview')
    expect((await north.status()).round.phase).toBe('none')
    await user.visit('Round')
    await user.page.getByRole('checkbox', { name: /although nobody else has joined/ }).check()
    await user.press('Start the round')
    await user.sees('The draw is done')
  })

  test('a newcomer is told that the others sit, and its button seats it without unseating anyone', async () => {
    const [{ north, south, seats }, east] = await Promise.all([drawnJoint(), village('East')])
    const before = (await inValley(north, 'result')).members.map(({ ticket }) => ticket)
    await east.call('join', { target: (await inValley(north, 'invite')).invite })
    const user = await look(east, 'Overview')
    await expectStep(user, 'Others here have been drawn already')
    await user.visit('Go to the round')
    await user.sees('East gets its 4 seats')
    expect(await user.text()).not.toContain('There has been none')
    await user.inspect('step-newcomer')
    await user.page.getByRole('radio', { name: /Draw everyone afresh/ }).check()
    await user.sees('This term runs until')
    await user.page.getByRole('radio', { name: /Add to this term/ }).check()
    await user.press('Start the round')
    await consentBy([north, south], 2)
    await user.sees('The draw is done')
    expect(await seatsOf([north, south], 2)).toEqual(seats)
    expect((await inValley(north, 'result')).members.map(({ ticket }) => ticket)).toEqual(
      expect.arrayContaining(before),
    )
  })

  test('a round that is said to change nothing unseats nobody, even two who are off the roster', async () => {
    const north = await village('North')
    await north.call('convene', {})
    const { North: sitting } = await seatsOf([north])
    const tickets = async () => (await north.call('result', {})).members.map(({ ticket }) => ticket).sort()
    const before = await tickets()
    await north.call('excludeMembers', { people: sitting.slice(0, 2), excluded: true })
    const user = await look(north, 'Round')
    await user.sees('so there is nothing to add')
    await user.press('Start the round')
    await north.inPhase('drawn', 2)
    expect(await tickets()).toEqual(before)
  })

  test('a refusal is shown as a refusal, at both ends', async () => {
    const { north, south } = await joint()
    await north.call('convene', {})
    const [host, guest] = await Promise.all([look(north, 'Round'), look(south, 'Round')])
    await guest.press('Decline')
    await guest.confirm('Decline')
    await expectStep(host, 'South has said no to the last round')
    for (const user of [host, guest]) {
      await user.sees('Declined by South')
      expect(await user.text()).not.toMatch(/waiting for|waited for|heard from/)
    }
    await host.inspect('step-declined')
  })

  test('neither the history nor the next step awaits one who has consented', async () => {
    const nodes = await Promise.all(['North', 'South', 'East'].map((name) => village(name)))
    const [north, south] = nodes
    for (const child of nodes.slice(1)) await link(child, north)
    await knowEachOther(nodes)
    await north.call('convene', {})
    const user = await look(north, 'Round')
    await expectStep(user, 'the consent of East and South.')
    await consentBy([south], 1)
    await expectStep(user, 'the consent of East.')
    expect(await historyOf(user)).not.toContain('South')
    await north.call('abandon', {})
    await expect.poll(() => historyOf(user), { timeout: 60_000 }).toContain('It ended before it heard from East.')
  })

  test('one who is asked a second time is named as someone who must answer, on every screen', async () => {
    const { north, south } = await joint()
    await north.call('convene', {})
    await south.until('it is asked', ({ next }) => next.code === 'consent')
    // Twice the people that North agreed to match.
    await south.call('importMembers', { people: people('s', 24).map(makePerson) })
    await south.call('consent', {})
    const [host, guest] = await Promise.all([look(north, 'Overview'), look(south, 'Overview')])
    for (const route of ['Overview', 'Result', 'Round']) {
      await guest.visit(route)
      await expectStep(guest, 'a new question has come up for North. Ask them to open their Round page')
      expect(await guest.text()).not.toContain('by itself')
    }
    await expectStep(host, 'Nothing is drawn unless you consent again')
    await host.inspect('step-asked-again')
    await host.visit('Read it')
    await host.press('I consent')
    await guest.sees('The draw is done')
  })
})

describe('Result', () => {
  const ours = (user) => user.page.getByRole('region', { name: /Our people in .Valley/ })
  const namesAbove = async (node) => (await node.call('result', {})).above[0].people.map(({ name }) => name)

  test('"Our people in Valley" follows a change during a round, and a draw that went on without us', async () => {
    const { north, south } = await drawnJoint()
    const [leaver] = await namesAbove(south)
    await north.call('convene', {})
    const user = await look(south, 'Result')
    await expectStep(user, 'North started this round')
    expect(await ours(user).innerText()).toContain(leaver)
    await south.call('vacate', { person: leaver, above: 'Valley' })
    await expect.poll(() => ours(user).innerText(), { timeout: 60_000 }).not.toContain(leaver)
    expect(await namesAbove(south)).toHaveLength(2)

    await north.call('abandon', {})
    await north.call('convene', { leaveOut: ['South'] })
    await user.sees('went on without us')
    await user.sees('None of our people sit there')
  })

  test('a double click on Replace replaces one person, and opens nobody else’s', async () => {
    const north = await village('North')
    await north.call('convene', {})
    await seatsOf([north])
    const user = await look(north, 'Result')
    const { page } = user
    const buttons = page.getByRole('button', { name: /^Replace: / })
    const dialog = page.getByRole('dialog')
    // The second click of a double click, on whatever has come to lie under the pointer.
    const clickAgain = async (target) => {
      await target.hover()
      await page.mouse.down({ clickCount: 2 })
      await page.mouse.up({ clickCount: 2 })
    }
    await buttons.first().click()
    await clickAgain(dialog.getByRole('button', { name: 'Replace' }))
    expect(await dialog.isVisible()).toBe(true)
    await user.confirm('Replace')
    await dialog.waitFor({ state: 'detached' })
    await clickAgain(buttons.last())
    await user.sees('Replacements')
    expect(await dialog.count()).toBe(0)
    expect((await north.call('result', {})).left).toHaveLength(1)
    await buttons.last().click()
    await dialog.waitFor()
  })

  test('nobody is said to be out of reach while connected, and a replacement waits for no parent', async () => {
    const { north, south } = await drawnJoint()
    const [first, second] = await namesAbove(south)
    const [host, guest] = await Promise.all([look(north, 'Result'), look(south, 'Result')])
    await guest.page.getByRole('button', { name: new RegExp(`^Replace: .${first}`) }).click()
    await guest.confirm('Replace')
    await guest.sees('Replacements')
    await expect.poll(() => ours(guest).innerText(), { timeout: 60_000 }).not.toContain(first)

    await inValley(north, 'vacate', { person: second })
    await host.page
      .getByRole('button', { name: /^Switch to .Valley/ })
      .first()
      .click()
    await expectStep(host, 'You have asked South to give up a seat')
    await expectStep(guest, `Valley asks you to give up the seat that ${second}`)
    for (const user of [host, guest]) expect(await user.text()).not.toMatch(/offline|is online|Away|cannot reach/)
    await guest.inspect('step-asked')
    await south.stop()
    await expectStep(host, 'We cannot reach South just now')
  })
})

test('a successful Quit says so, and shows no error', async () => {
  const north = await village('North')
  const user = await look(north, 'Settings')
  await user.page.clock.install()
  await user.press('Quit')
  await user.confirm('Quit')
  expect((await north.process.ended).code).toBe(0)
  await user.sees('The program has stopped')
  await user.page.clock.runFor(10_000)
  await user.inspect('step-quit')
  expect(await user.page.getByRole('alert').count()).toBe(0)
  user.expectNoMishaps()
})
