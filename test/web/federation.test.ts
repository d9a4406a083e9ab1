import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { json, scratch, write } from '../support/command.js'
import { people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const hostileAssembly = `</script><img src=x onerror=alert(1)> "O'Neil" & שכונת הדר`
const hostilePeople = [
  { name: '<script>alert(2)</script>', email: 'script@example.org' },
  { name: '<b>Bold</b> &amp; "quoted"', email: 'bold@example.org' },
  { name: 'ليلى حداد', email: 'layla@example.org' },
]

function quotedCsv(members) {
  return rosterCsv(members.map(({ name, email }) => ({ name: `"${name.replaceAll('"', '""')}"`, email })))
}

async function invite(parent) {
  await parent.visit('Links')
  await parent.press(/^(Make an invitation$|Invite someone under)/)
  return parent.field('Invitation link').inputValue()
}

async function checkAuditor(browser, { page, transcript, receipt, code }) {
  const folder = scratch()
  const auditor = await Visitor.arrive(browser, 'laptop', pathToFileURL(page).href, { offline: true })
  await auditor.sees('This draw passes every check')
  await auditor.unfold('Details, for those who want to check')
  await auditor.sees(hostileAssembly)
  expect(await auditor.fact('Result code')).toBe(code)
  await auditor.field('Your receipt').fill(receipt)
  await auditor.press('Find me')
  await auditor.sees('This receipt is for layla@example.org. You were entered in this draw.')
  await auditor.inspect('auditor-passed')

  const forged = JSON.parse(readFileSync(transcript, 'utf8'))
  forged.seats[0].seated.pop()
  await auditor.field('Public record').setInputFiles(write(folder, 'forged.json', JSON.stringify(forged)))
  await auditor.sees('This draw fails at step 11: Seats')
  expect(await auditor.text()).not.toContain('Find yourself')
  await auditor.inspect('auditor-failed')

  await auditor.field('Public record').setInputFiles(write(folder, 'notes.json', 'Minutes of the meeting'))
  await auditor.sees('This file cannot be checked')
  expect(auditor.mishaps).toEqual([])
  expect([...auditor.hosts]).toEqual([])
}

test('a laptop and two phones federate and draw by clicks, and an outsider checks it', async () => {
  const [browser, laptop, folder] = [await openBrowser(), await startLaptop(), scratch()]
  const valley = await Visitor.arrive(browser, 'laptop', await laptop.dashboard())
  await valley.sees('Set up your assembly')
  await valley.inspect('welcome')
  await valley.create('Valley', 3)
  await valley.sees('Load a roster')
  await valley.loadRoster(write(folder, 'valley.csv', rosterCsv(people('v', 4))))
  await valley.visit('Settings')
  await valley.press('Turn on the page for phones')
  await valley.sees('Turn off the page for phones')

  const town = await Visitor.arrive(browser, 'phone', await invite(valley))
  await valley.inspect('invitation')
  await town.sees('Valley invites you to join it')
  expect(await town.page.evaluate(() => isSecureContext)).toBe(false)
  await town.create('Town', 3, 'Create it and join')
  await town.sees('You have joined Valley')
  await town.loadRoster(write(folder, 'town.csv', rosterCsv([...people('t', 2), ...people('v', 1)])))
  await town.press('Close')

  const street = await Visitor.arrive(browser, 'phone', await invite(town))
  await street.create(hostileAssembly, 3, 'Create it and join')
  await street.sees('You have joined Town')
  await street.field('Roster file').setInputFiles(write(folder, 'street.csv', quotedCsv(hostilePeople)))
  await street.sees('3 rows: 3 people')
  for (const { name } of hostilePeople) await street.sees(name)
  await street.inspect('roster-preview')
  await street.press('Use this roster')
  await street.sees('3 people on the roster')
  await street.press('Close')

  await valley.visit('Overview')
  await valley.sees('All 3 assemblies')
  await valley.inspect('overview-before')
  await street.visit('Round')
  await street.sees('2 other organisers are asked')
  await street.press('Start the round')
  await street.sees('waits for the consent of Town and Valley.')
  await street.inspect('round-waiting')

  await town.visit('Round')
  await town.sees(`${hostileAssembly} started this round`)
  await town.inspect('round-consent')
  await town.page.reload()
  await town.sees('If you consent')
  await laptop.node.stop('SIGKILL')
  await valley.sees('The program on this laptop is not answering')
  await town.press('I consent')
  await town.sees('waits for the consent of Valley.')
  await laptop.startAgain()
  await valley.page.goto(await laptop.dashboard())
  await valley.visit('Read it')
  await valley.press('I consent')

  const everyone = [valley, town, street]
  for (const each of everyone) await each.visit('See who was drawn')
  const codes = await Promise.all(everyone.map((each) => each.fact('Result code')))
  const [transcript, ...others] = await Promise.all(everyone.map((each) => each.download('Download the public record')))
  const report = await json(['audit', transcript])
  expect(codes).toEqual([codes[0], codes[0], codes[0]])
  expect(report.seed.startsWith(codes[0].replaceAll('-', ''))).toBe(true)
  for (const other of others) expect(await json(['audit', other])).toEqual(report)
  expect(Object.fromEntries(report.assemblies.map(({ name, population }) => [name, population]))).toEqual({
    Valley: 9,
    Town: 6,
    [hostileAssembly]: 3,
  })
  for (const each of everyone) expect(await each.text()).not.toContain('Name not yet received')
  for (const { name } of hostilePeople) await street.sees(name)
  await town.sees(`From ${hostileAssembly}`)
  await street.inspect('result-hostile')
  await town.inspect('result-parent')

  await street.unfold('One person’s receipt')
  await street.field('Their name, email address or id').fill('layla@example.org')
  await street.press('Show the receipt')
  const receipt = await street.page.getByLabel('Receipt of').inputValue()
  const page = await street.download('Download the notice')
  for (const each of everyone) each.expectNoMishaps()
  await checkAuditor(browser, { page, transcript, receipt, code: codes[0] })
}, 300_000)
