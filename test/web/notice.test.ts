// The public notice, from the organiser who publishes it to the member who follows their link.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { scratch, write } from '../support/command.js'
import { people } from '../support/nodes.js'
import { laptopName, openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const hostile = '=1+1 </script><img src=x onerror=alert(1)> &cc='

/** The organiser's own website, which notes all that it is told. */
async function website() {
  const site = { page: '', heard: [] }
  const server = createServer((request, response) => {
    site.heard.push(JSON.stringify([request.url, request.headers]))
    response.setHeader('content-type', 'text/html').end(site.page)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  return Object.assign(site, { url: `http://${laptopName}:${server.address().port}/draw.html` })
}

test('a link opens the notice with its answer, and tells no server the receipt', async () => {
  const [browser, { node, dashboard }, site] = await Promise.all([openBrowser(), startLaptop(), website()])
  const { call } = node
  await call('init', { name: 'Riverside', seats: 3 })
  const roster = people('r', 12).map(({ name, email }) => ({ id: email, email, name: `${name} ${hostile}` }))
  await call('importMembers', { people: roster })
  await call('convene', {})
  await node.inPhase('drawn')
  const [leaver, stayer] = (await call('result', {})).members
  await call('vacate', { person: leaver.email })
  await call('answer', { people: [stayer.email], status: 'accepted', named: true })

  const organiser = await Visitor.arrive(browser, 'phone', await dashboard())
  await organiser.visit('Result')
  await organiser.page.getByRole('checkbox', { name: /^Name those who have accepted/ }).check()
  await organiser.field('The notice’s web address').fill(site.url)
  await organiser.press('Save the address')
  await organiser.sees(`Receipts link to ${site.url}`)
  await organiser.unfold('One person’s receipt')
  await organiser.field('Their name, email address or id').fill(stayer.email)
  await organiser.press('Show the receipt')
  const link = await organiser.page.getByLabel('Link for').inputValue()
  await organiser.page.getByRole('img', { name: 'QR code for' }).waitFor()
  await organiser.inspect('notice-publish')
  await organiser.press('See the notice')
  await organiser.sees('1 member has accepted their seat')
  site.page = readFileSync(await organiser.download('Download the notice'), 'utf8')
  expect(site.page).not.toContain('vjr0')

  const member = await Visitor.arrive(browser, 'phone', link)
  await member.sees('You were drawn for Riverside.')
  expect(member.page.url()).toBe(site.url)
  const text = await member.text()
  for (const words of [
    'Drawn by lot: Riverside',
    '3 people sit in Riverside, drawn by lot from 12 people.',
    'In Riverside the seats have gone 1 place down the waiting list: 1 declined.',
    'Too few people may have controlled the random number',
    `agreed to be named:\n\n${stayer.name}\n`,
  ])
    expect(text).toContain(words)
  await member.inspect('notice-drawn')
  await member.page.reload()
  await member.sees('You were drawn for Riverside.')

  await member.page.goto(link.replace('vjr0', 'vjr1'))
  await member.sees('That receipt has a typing mistake')
  expect(await member.text()).toMatch(/In short/)
  expect(await member.text()).not.toMatch(/not entered|You were drawn/)
  const { receipts } = await call('receipts', {})
  await member.page.goto(receipts.find(({ email }) => email === leaver.email).link)
  await member.sees('Your turn came in Riverside, and you were passed over. The record says that you declined.')
  await member.sees(`This receipt is for ${leaver.name}, the person listed as “${leaver.email}”.`)
  await member.inspect('notice-passed')
  expect(await member.text()).not.toMatch(/not drawn/i)
  expect(site.heard.length).toBeGreaterThan(0)
  expect(site.heard.join()).not.toMatch(new RegExp(`vjr|receipt|${link.slice(-56, -40)}`))
  for (const each of [organiser, member]) each.expectNoMishaps()
})

test('a spreadsheet is put right in its preview, linked by the template, and its draw outlives Back', async () => {
  const [browser, laptop] = await Promise.all([openBrowser(), startLaptop('--phones')])
  const user = await Visitor.arrive(browser, 'phone', `${laptop.phonePage}#/draw`)
  const rows = people('s', 10).map(({ name, email }, at) => `${name},${email},${at % 2 ? 'Hill' : 'Dale'}\n`)
  const file = `name,email,assembly\n${rows.join('')}Quill Other (deceased),quill@example.org,Dale\n`
  await user
    .field('Members file')
    .setInputFiles(write(scratch(), 'ids.csv', 'id,born\nm1,1950\nm2,1960\nm3,1970\nm1,1990\n'))
  await user.page.getByLabel(/^Seats/).fill('2')
  await user.sees('and then you can draw')
  expect(await user.field('Random number').count()).toBe(0)
  await user.field('Members file').setInputFiles(write(scratch(), 'members.csv', file))
  await user.sees('11 rows: 11 people')
  await user.inspect('sheet-questions')
  await user.press('Leave out')
  await user.sees('10 people')
  await user.sees('Your file puts people in 2 groups')
  expect(await user.text()).not.toMatch(/--|a file of assemblies/)
  const template = await user.download('Download a template with these groups')
  await user.press('Draw one assembly from everyone')
  await user.sees('Assembly\t2\t10')
  await user.field('Assemblies file (optional)').setInputFiles(template)
  await user.sees('Hill\t2\t5')
  await user.sees('Joint assembly\t2\t10')

  await user.page.getByRole('radio', { name: /Seal a public draw/ }).check()
  await user.field('How many dice').fill('3')
  await user.field('Where they will be thrown').fill('The hall')
  await user.field('When').fill('2999-03-09T19:30')
  await user.press('Seal the entries')
  await user.field('Random number').fill('2 2 5')
  await user.press('Draw')
  await user.sees('2 people, drawn from 10 people')
  await user.sees('vjs')
  const result = await user.text()
  await user.page.emulateMedia({ media: 'print' })
  await expect.poll(() => user.text(), { timeout: 30_000 }).not.toMatch(/vjs/)
  expect(await user.text()).toMatch(/Zqs/)
  await user.page.emulateMedia({ media: 'screen' })
  await user.page.goBack()
  await user.sees('Your last draw is kept')
  await user.visit('Check a draw')
  await user.visit('Draw from one spreadsheet')
  await user.press('Show the last draw')
  await user.sees('2 people, drawn from 10 people')
  expect(await user.text()).toBe(result)
  expect(readFileSync(await user.download('Download the sealed file'), 'utf8')).not.toContain('Quill')

  await user.unfold('Add a title, a note or names')
  await user.field('Whose assembly is it?').fill(hostile)
  await user.page.getByRole('checkbox', { name: /^Zqs/ }).first().check()
  const notice = await user.download('Download the notice')
  await user.download('Download as a spreadsheet')
  await user.page.goto(pathToFileURL(notice).href)
  await user.sees(`Drawn by lot: ${hostile}`)
  await user.sees('This is a rehearsal')
  await user.sees('The organiser may have been able to choose the result')
  expect((await user.text()).match(/Zqs\d+q/g)).toHaveLength(1)
  await user.inspect('notice-sealed')
  user.expectNoMishaps()
})
