// A federation through three terms, by its commands and its screens.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { audit } from '../../dist/core/audit/audit.js'
import { allStoredIn } from '../outreach/support.js'
import { eventually, run } from '../support/command.js'
import {
  agreeOnTheTerm,
  consentBy,
  knowEachOther,
  link,
  NodeProcess,
  people,
  seatsOf,
  without,
} from '../support/nodes.js'
import { openBrowser, Visitor } from '../web/browser.js'

const hostile = '</script><img src=x onerror=alert(1)> {name}'

/** Everyone in North is in the club too, which the audit doubts. */
async function drawnFederation(northSeats, clubSeats) {
  const nodes = await Promise.all([
    NodeProcess.create('Valley', 2),
    NodeProcess.create('North', northSeats, people('n', 24)),
    NodeProcess.create('Club', clubSeats, [...people('n', 24), ...people('c', 4)]),
  ])
  await Promise.all(nodes.map((node) => node.start()))
  const [valley, north, club] = nodes
  for (const child of [north, club]) await link(child, valley)
  await knowEachOther(nodes)
  await valley.call('convene', {})
  await consentBy([north, club], 1)
  return { nodes, valley, north, club, seats: await seatsOf(nodes, 1) }
}

const emailsOf = (list) => list.map(({ email }) => email).sort()
const enteredBy = async (node) => emailsOf((await node.call('receipts', {})).receipts)

test('one option leaves out all who sat, on every roster and for one term, and one file then holds every term', async () => {
  const { nodes, valley, north, club, seats } = await drawnFederation(7, 2)
  const [resigns, resignsUnnoted, declines, withdraws] = without(seats.North, seats.Club)
  const { receipts } = await north.call('receipts', {})
  await north.call('answer', { people: [resigns, withdraws], status: 'accepted' })
  await north.call('answer', { people: [resigns], status: 'declined' })
  await north.text('vacate', resignsUnnoted, '--sat')
  await north.text('vacate', withdraws, '--no-sat')
  await north.call('vacate', { person: declines })
  await agreeOnTheTerm(nodes)
  const served = [...new Set([...Object.values(await seatsOf(nodes)).flat(), resigns, resignsUnnoted])]

  await expect(valley.call('convene', { excludeServed: true, rotate: 0.5 })).rejects.toThrow(/^Only a draw of everyone/)
  await valley.text('convene', '--exclude-served')
  await club.until('it is asked', ({ round }) => round.number === 2)
  expect(await club.text('status')).toContain(`That is ${served.length} of your 28 people.`)
  for (const concerns of await consentBy([north, club], 2)) expect(concerns).toContain('excludes-served')
  await seatsOf(nodes, 2)
  for (const node of [north, club]) expect(await enteredBy(node)).toEqual(without(emailsOf(node.members), served))
  expect(await enteredBy(club)).toEqual(expect.arrayContaining([declines, withdraws]))

  await club.stop()
  await club.start()
  await club.call('addMember', { name: 'New Comer', email: 'new@example.org' })
  await club.call('convene', { fill: true })
  await seatsOf([club], 3)
  expect(without(await enteredBy(club), without(emailsOf(club.members), served))).toEqual(['new@example.org'])

  await agreeOnTheTerm(nodes)
  await valley.call('convene', {})
  await consentBy([north, club], 4)
  // So many come back to rosters this small that the keepers are asked again.
  await consentBy(nodes, 4)
  await seatsOf(nodes, 4)
  expect(await enteredBy(north)).toEqual(emailsOf(north.members))

  const path = join(north.folder, 'all.json')
  expect(await north.text('export', '--all', '--out', path)).toContain('with 3 terms')
  expect(readFileSync(path, 'utf8')).toBe((await north.call('notice', {})).transcript)
  const { code, stdout } = await run([
    'audit',
    path,
    '--receipt',
    receipts.find(({ email }) => email === resigns).receipt,
  ])
  expect(code).toBe(1)
  expect(stdout).toContain('These are the first 3 terms of North')
  expect(stdout).toMatch(/It is for the earlier term from .*, in which you sat in North/)
  const { earlierTerms } = await audit(readFileSync(path))
  expect(earlierTerms[1].assemblies.find(({ name }) => name === 'Club').excluded).toBe(served.length)
  expect(earlierTerms[1].account.join()).toContain('agreed to leave out everyone who sat')

  const page = join(north.folder, 'notice.html')
  await north.text('notice', '--out', page)
  const reader = await Visitor.arrive(await openBrowser(), 'phone', pathToFileURL(page).href)
  await reader.sees('The 2 terms before it add up too')
  await reader.page.locator('summary', { hasText: /doubt/ }).first().click()
  await reader.sees('agreed to leave out everyone who sat')
  await reader.inspect('years-history')
  await reader.page.goto((await valley.status()).dashboard)
  await reader.visit('Round')
  await reader.page.getByRole('radio', { name: /Draw everyone afresh/ }).check()
  await reader.page.getByRole('checkbox', { name: /Leave out everyone who sat/ }).check()
  await reader.inspect('years-convene')
  await reader.page.locator('form button[type=submit]:not([aria-disabled=true])').click()
  await north.until('it is asked', ({ round }) => round.number === 5 && round.served >= 7)
  reader.expectNoMishaps()
})

test("children see the parent's meeting and panel, and an erasure or a withdrawal reaches them", async () => {
  const { nodes, valley, north, club } = await drawnFederation(2, 2)
  const organiser = await Visitor.arrive(await openBrowser(), 'phone', (await valley.status()).dashboard)
  await organiser.visit('Result')
  await organiser.unfold('Set the time and place')
  await organiser.field('When it meets').fill('Mondays, 19:00')
  await organiser.field('Where it meets').fill(hostile)
  await organiser.press('Save the time and place')
  await expect(north.call('meeting', { when: 'x'.repeat(201) })).rejects.toThrow(/up to 200 characters/)

  const [named, unnamed] = (await valley.call('result', {})).members
  const [owner, other] = named.owner === 'North' ? [north, club] : [club, north]
  await owner.text('meeting', '--when', 'Fridays', '--where', 'The barn')
  await owner.call('answer', { people: [named.email], status: 'accepted', named: true })
  await valley.call('answer', { people: [unnamed.email], status: 'accepted' })
  const hears = (node, names) =>
    eventually('it has heard', async () => {
      const [parent] = (await node.call('meeting', {})).parents
      return parent.when && parent.names.join() === names.join() && parent
    })
  for (const child of [north, club]) {
    const expected = { assembly: 'Valley', when: 'Mondays, 19:00', where: hostile, seated: 2, names: [named.name] }
    expect(await hears(child, [named.name])).toEqual(expected)
  }
  expect(await other.text('result')).toMatch(
    new RegExp(`Valley, by its own word:[^]*1 of its 2 members has[^]*${named.name}`),
  )
  const [{ body }] = (await owner.json('message', 'links', named.email)).messages
  expect(body).toContain('Our meetings: Fridays, The barn')
  expect(body).toContain(`Meetings there: Mondays, 19:00, ${hostile} (Valley)`)

  await owner.call('removeMembers', { people: [named.email] })
  await hears(other, [])
  expect((await owner.status()).notices.join()).toContain('1 member is no longer on the roster, and still holds a seat')
  const [, ...step] = /`assembly (vacate) (\w+) (--reason) (left)`/.exec(await owner.text('result'))
  await owner.text(...step)
  expect((await owner.status()).notices).toEqual([])

  const explain = (text, doubt = 'roster-copied') => north.call('explain', { doubt, text })
  const [{ name, email }] = north.members.filter((each) => each.email !== named.email)
  await expect(explain('Fine.', 'left-out')).rejects.toThrow(/no doubt “left-out”. It has .*roster-copied/)
  await expect(explain('x'.repeat(501))).rejects.toThrow(/501 characters/)
  for (const text of [`Ask ${name.toUpperCase()}.`, `Ask ${email}.`])
    await expect(explain(text)).rejects.toThrow(/cannot be erased/)
  await north.text('explain', 'roster-copied', 'Wordsofnorth: we all cycle.')
  await organiser.press('Show the doubts')
  const form = organiser.page.locator('form', { hasText: /entered .* people/ })
  await form.getByLabel('Your explanation').fill(hostile)
  await form.getByRole('button').click()
  await organiser.sees('What you have signed')
  await organiser.inspect('years-result')
  const saidAt = (node, count) =>
    eventually('it has the explanations', async () => {
      const report = await audit((await node.call('export', {})).transcript)
      return (report.explanations ?? []).length === count && report
    })
  expect((await saidAt(club, 2)).doubts.map(({ code }) => code)).toContain('roster-copied')
  const { stdout } = await run(['audit', (await club.export()).path])
  expect(stdout).toMatch(/\(roster-copied\)\n(.*\n)? +The word of North on .*"Wordsofnorth: we all cycle."/)

  const page = join(club.folder, 'notice.html')
  await club.text('notice', '--out', page)
  await organiser.page.goto(pathToFileURL(page).href)
  await organiser.sees(hostile)
  await organiser.inspect('years-explained')
  await organiser.page.goto((await other.status()).dashboard)
  await organiser.visit('Result')
  await organiser.sees('members have agreed to be named')
  await organiser.sees(hostile)
  organiser.expectNoMishaps()

  await north.text('explain', 'roster-copied', '')
  for (const node of nodes) expect((await saidAt(node, 1)).explanations[0].assembly).toBe('Valley')
  await north.stop()
  expect(allStoredIn(north.dir)).not.toContain('Wordsofnorth')
})
