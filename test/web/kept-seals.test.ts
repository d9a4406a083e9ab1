// The spreadsheet's page loses nothing that was announced, and its notice and the check say what is true.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, test } from 'vitest'
import { throws } from '../sheet/support.js'
import { root, scratch, write } from '../support/command.js'
import { openBrowser, sizes, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const choose = (user, name) => user.page.getByRole('radio', { name }).check()

async function arrive() {
  const [browser, laptop] = [await openBrowser(), await startLaptop('--phones')]
  const user = await Visitor.arrive(browser, 'phone', `${laptop.phonePage}#/draw`)
  await choose(user, /Seal a public draw/)
  return user
}

async function seal(user, when = '2999-03-09T19:30') {
  await user.field('How many dice').fill('8')
  await user.field('Where they will be thrown').fill('The hall')
  await user.field('When').fill(when)
  await user.press('Seal the entries')
  await user.sees('1. Keep the sealed file')
}

async function draw(user, seed) {
  await user.field('Random number').fill(seed)
  await user.press('Draw')
  await user.sees('Fingerprint of the record')
}

test('a seal outlasts a reload, a link and its tab, and so do the title and address of its notice', async () => {
  const first = await arrive()
  const url = first.page.url()
  await first.field('Members file').setInputFiles(join(root, 'examples/members.csv'))
  await first.field('Assemblies file (optional)').setInputFiles(join(root, 'examples/assemblies.csv'))
  await first.sees('fair share')
  await first.field('Whose draw is it?').fill('Riverside')
  await seal(first)
  const fingerprint = await first.field('Fingerprint of the seal').inputValue()
  const announced = await first.field('Announcement').inputValue()
  expect(announced).toContain(
    `The draw for Riverside is sealed with the fingerprint ${fingerprint}. It is among 120 people`,
  )
  const reopen = async (user) => {
    await user.page.getByRole('button', { name: /^Open/ }).click()
    expect(await user.field('Announcement').inputValue()).toBe(announced)
  }
  await first.visit('Check a draw')
  await first.visit('Draw from one spreadsheet')
  await reopen(first)
  await first.page.reload()
  await reopen(first)

  const user = await new Visitor('phone').open(first.page.context(), url)
  await reopen(user)
  await first.page.close()
  await user.sees('fair share')
  await user.inspect('sheet-kept-seal')
  const sealed = await user.download('Download the sealed file')
  expect(basename(sealed)).toBe(`Riverside-sealed-${fingerprint.slice(0, 8)}.json`)
  await draw(user, throws[0])
  await user.field('The notice’s web address').fill('example.org/draw')
  await user.press('Save the address')
  const transcript = await user.download('Download the public record')
  await user.download('Download as a spreadsheet')

  await user.page.reload()
  await reopen(user)
  await user.press('Discard this seal')
  await user.confirm('Discard this seal')
  await user.page.getByText('Seals kept in this browser').waitFor({ state: 'detached' })
  await choose(user, /Draw what was sealed/)
  await user.field('Sealed file').setInputFiles(sealed)
  expect(await user.fact('Fingerprint of the seal')).toBe(fingerprint)
  await choose(user, /Replace people/)
  await user.field('Its public record').setInputFiles(transcript)
  await user.page.getByRole('checkbox').first().check()
  await user.press('Replace from the list')
  const notice = await user.download('Download the notice')
  expect([transcript, notice].map((path) => basename(path))).toEqual([
    'Riverside-record.json',
    'Riverside-2-notice.html',
  ])
  expect(readFileSync(notice, 'utf8')).toContain('{"title":"Riverside","url":"https://example.org/draw"')
  user.expectNoMishaps()
})

test('where the browser cannot store a seal, there is nothing to announce until it is downloaded', async () => {
  const user = await arrive()
  await user.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await user.field('Members file').setInputFiles(join(root, 'examples/north.csv'))
  await user.page.getByLabel(/^Seats/).fill('6')
  await seal(user)
  await user.sees('This browser cannot keep it')
  expect(await user.field('Announcement').count()).toBe(0)
  await user.download('Download the sealed file')
  expect(await user.field('Announcement').inputValue()).toContain('for 6 seats')
})

test('a draw by households names its rows, and its notice is true, and can be checked in a second tab', async () => {
  const user = await arrive()
  const rows = [
    'Sam Reed,9 Yew Walk',
    'Sam Reed,1 Elm Way',
    'Ola Pike,2 Ash Row',
    'Kit Pike,2 Ash Row',
    'Bo Moss,3 Oak Hill',
  ]
  await user.field('Members file').setInputFiles(write(scratch(), 'pool.csv', ['name,street', ...rows].join('\n')))
  await user.page.getByLabel(/^Seats/).fill('3')
  await user.unfold('Households, and people')
  await user.page.getByRole('checkbox', { name: /household/ }).check()
  await user.page.getByRole('checkbox', { name: 'street', exact: true }).check()
  await seal(user)
  const announced = await user.field('Fingerprint of the seal').inputValue()
  const sealed = await user.download('Download the sealed file')
  await draw(user, throws[0])
  expect(await user.text()).toMatch(/Sam Reed.{0,30}(Row 2\s+street: 9 Yew Walk|Row 3\s+street: 1 Elm Way)/s)
  await user.inspect('sheet-namesakes')
  const transcript = await user.download('Download the public record')
  await user.press('Make another draw')
  await choose(user, /Replace people/)
  await user.field('Sealed file').setInputFiles(sealed)
  await user.field('Its public record').setInputFiles(transcript)
  await user.page
    .getByRole('checkbox', { name: /Sam Reed/ })
    .first()
    .check()
  await seal(user, '2999-04-09T19:30')
  const later = await user.field('Fingerprint of the seal').inputValue()
  await draw(user, throws[1])
  const notice = await user.download('Download the notice')
  expect(readFileSync(notice, 'utf8')).not.toMatch(/Sam Reed|Yew Walk|Elm Way|Ash Row/)

  const second = await new Visitor('phone').open(user.page.context(), user.page.url().split('#')[0])
  await second.sees('open in another tab')
  await second.visit('Check a draw')
  await second.field('Public record').setInputFiles(notice)
  await second.unfold('Details, for those who want to check')
  expect(await second.fact('Fingerprint of the seal')).toBe(announced)
  expect(await second.fact('Fingerprint of later seal 1')).toBe(later)

  await second.page.goto(`file://${notice}`)
  await second.sees('only one person from a household')
  await second.sees(`: ${announced}. The record cannot show`)
  expect(await second.text()).not.toMatch(/target/i)
  const { y } = await second.page.getByRole('heading', { name: 'Find yourself' }).boundingBox()
  expect(y).toBeLessThan(sizes.phone.height)
  await second.inspect('notice-households')
  second.expectNoMishaps()
})
