// A council from a list of residents, with the organiser's clicks counted, and the pages that residents use.
import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { drawAlone } from '../outreach/support.js'
import { eventually, write } from '../support/command.js'
import { people } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

test('12 seats are filled from 400 residents in one wave, balanced by gender and age, and in under 25 clicks', async () => {
  const [browser, { node, dashboard }] = await Promise.all([openBrowser(), startLaptop()])
  const user = await Visitor.arrive(browser, 'laptop', await dashboard())
  await user.page.evaluate(() => {
    window.clicks = 0
    addEventListener('click', ({ isTrusted }) => (window.clicks += Number(isTrusted)), true)
    window.print = () => {}
  })
  // Choosing a file or an option takes two clicks that the page does not see, and entering a field takes one.
  const unseen = { files: 2 * 2, options: 2 * 2, fields: 3, printDialog: 1 }
  const residents = people('r', 400).map(
    ({ name, email }, at) =>
      `${name},${email},${at + 1} Mill Lane,Ashby,${'FM'[at % 2]},${[22, 35, 50, 70][(at >> 1) % 4]}`,
  )
  await user.create('Ashby', 12)
  await user.loadRoster(write(node.folder, 'residents.csv', `name,email,street,town,Sex,Age\n${residents.join('\n')}`))
  await user.visit('Round')
  await user.field('How many of those drawn will say yes?').selectOption('1 in 10')
  await user.field('Balance the seats by').selectOption('Gender and age')
  await user.sees('Nobody here is alone in their kind')
  await user.inspect('council-convene')
  await user.press('Start the round')
  await user.visit('See who')
  await user.sees('Leave this empty to ask 400, kind by kind')
  await user.field('Whom they answer').fill('The town clerk, 01632 960001')
  await user.inspect('council-ask')
  await user.press('Ask them')
  await user.press('Let them answer online')
  await user.sees('with a link and a code')
  await user.press('Print the letters')
  await user.page.locator('.sheets .letter').nth(399).waitFor({ state: 'attached' })
  const letter = await user.page.locator('.sheets .letter').nth(19).textContent()
  const [, page, code] = /Or go to .?(http\S+\/reply\/).* your code, .?([\w-]{14})/.exec(letter)
  expect(letter).toMatch(/Mill Lane.*at place 20\..*we have you as: .?(fe)?male, /s)

  const resident = await Visitor.arrive(browser, 'phone', page)
  await resident.field('The code in your letter').fill(code.toLowerCase())
  await resident.inspect('council-code')
  await resident.press('Continue')
  await resident.field('Yes, I would').check()
  await resident.field('I may be named in public').check()
  await resident.inspect('council-reply')
  await resident.press('Send my answer')
  await resident.sees('Your answer is noted')
  await user.sees('11 more must say yes')

  const sheet = readFileSync(await user.download('Download a sheet for the answers'), 'utf8')
  // The seed differs in every run, so every tenth of each kind says yes. The one who answered online is the only other.
  const asked = (await node.call('ask', {})).people
  const inKind = ({ kind, place }) => asked.filter((each) => each.place <= place && isDeepStrictEqual(each.kind, kind))
  const willing = asked.filter((each) => inKind(each).length % 10 === 0 || each.place === 20).map(({ place }) => place)
  const answered = sheet.replace(/^(\d+)((?:,[^,]*){4},)(?=,)/gm, (start, place, details) => {
    if (willing.includes(Number(place))) return `${place}${details}yes`
    return place % 3 === 0 ? `${place}${details}no` : start
  })
  await user.field('File of answers').setInputFiles(write(node.folder, 'answers.csv', answered))
  await user.sees('Enough have said yes')
  await user.inspect('council-wave')
  await user.press('Give out the seats')
  await user.sees('It is early')
  await user.confirm('Give out the seats')
  await user.sees('Seats settled: 12 of 12.')
  await user.sees(`${willing.length - 12} reserves`)
  const bars = await user.page.locator('.mirror li').allTextContents()
  expect(bars.map((text) => text.replace(/^.*Entered/, ''))).toEqual([
    ...Array(2).fill('50% (200)Seated50% (6)'),
    ...Array(4).fill('25% (100)Seated25% (3)'),
  ])
  const clicks = Object.values(unseen).reduce((sum, each) => sum + each, await user.page.evaluate(() => window.clicks))
  console.log(`A council of 12 from 400 took ${clicks} clicks.`)
  expect(clicks).toBeLessThan(25)
  await user.inspect('council-seated')

  const { name } = (await node.call('ask', {})).people.findLast(({ answer }) => answer.status !== 'accepted')
  await user.field('Find someone who was asked').fill(name)
  await user.page.getByRole('button', { name: new RegExp(`^Status: .${name}`) }).click()
  await user.page.getByRole('radio', { name: 'if their turn comes' }).check()
  await user.press('Save')
  await user.sees(`${willing.length - 11} reserves`)
  for (const each of [user, resident]) each.expectNoMishaps()
})

test('on a shared phone, Back shows nothing that the last person typed into the sign-up form or answered to a letter', async () => {
  const [browser, { node }] = await Promise.all([openBrowser({ keepsPages: true }), startLaptop()])
  await node.call('init', { name: 'Ashby', seats: 2 })
  const [link] = (await node.call('setSignUp', { open: true, asksAddress: true, questions: [{ label: 'Job' }] })).links
  const resident = await Visitor.arrive(browser, 'phone', link)
  const { page } = resident
  const shown = () =>
    page.evaluate(() => [...document.querySelectorAll('input, textarea')].map(({ value }) => value).join())
  await resident.field('Your name').fill('Ada Quill')
  await resident.field('Postal address').fill('7 Quill Lane')
  await page.getByLabel('Job').fill('Quill maker')
  await resident.field('Email address').fill('quill@')
  await resident.press('Sign me up')
  await resident.sees('not a whole email address')
  expect(await shown()).toContain('Ada Quill')
  const faulty = await page.evaluate(() => `${new URLSearchParams([...new FormData(document.forms[0])])}`)
  await resident.field('Email address').fill('quill@example.org')
  await resident.press('Sign me up')
  await resident.sees('Thank you')

  await page.evaluate(() => history.go(-2))
  await resident.sees('Sign me up')
  expect(await shown()).not.toMatch(/quill/i)
  // The step between is the faulty try, which a browser offers to send again.
  const again = await fetch(link.replace('laptop.test', '127.0.0.1'), { method: 'POST', body: faulty })
  expect([again.status, /quill/i.test(await again.text())]).toEqual([200, false])

  await node.call('approveSignUps', { all: true })
  await drawAlone(node.call)
  await node.call('ask', { next: 1, until: '2999-01-01' })
  await page.goto((await node.call('messages', {})).messages[0].replyLink)
  await resident.field('No, I would not').check()
  await resident.press('Send my answer')
  await resident.sees('Your answer is noted')
  await page.evaluate(() => history.back())
  await eventually('it has gone back', () => page.evaluate(() => !location.search).catch(() => false))
  await resident.sees('Your answer is noted')
})
