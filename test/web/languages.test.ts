import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { wordingFor } from '../../dist/server/pages.js'
import { scratch, write } from '../support/command.js'
import { people, rosterCsv } from '../support/nodes.js'
import { german } from '../support/texts.js'
import { openBrowser, Visitor } from './browser.js'
import { staticHost } from './static-host.js'

const { importTexts, memberTexts, navTexts, problemTexts, welcomeTexts } = german

test('a Swiss phone loads only German, runs its assembly offline in it, and remembers a switch to English', async () => {
  const [browser, host, folder] = [await openBrowser(), await staticHost(), scratch()]
  const user = await Visitor.arrive(browser, 'phone', host.url, { locale: 'de-CH' })
  const { page } = user
  const language = () => page.locator('html').getAttribute('lang')
  await user.field(welcomeTexts.name.label).fill('Tal')
  await user.field(welcomeTexts.seats.label).fill('2')
  await user.inspect('welcome-german')
  await user.press(welcomeTexts.submit)
  await user.field(importTexts.field).setInputFiles(write(folder, 'leer.csv', ''))
  await user.sees(german.word({ code: 'fileEmpty', values: { file: 'leer.csv' } }))
  expect([await language(), ...new Set(host.served.filter((url) => url.includes('texts-')))]).toEqual([
    'de',
    '/site/texts-de.js',
  ])

  await user.press('English')
  await user.sees('Load a roster')
  await page.reload()
  await user.sees('Load a roster')
  expect(await language()).toBe('en')
  await user.press('Deutsch')
  await user.sees(importTexts.title)
  const isKept = async () => {
    const { active, waiting, installing } = await navigator.serviceWorker.ready
    return !installing && (waiting ?? active).scriptURL.endsWith('language=de&assembly')
  }
  await expect.poll(() => page.evaluate(isKept), { timeout: 60_000 }).toBe(true)

  host.close()
  await page.reload()
  await user.field(importTexts.field).setInputFiles(write(folder, 'tal.csv', rosterCsv(people('t', 1200))))
  await user.press(importTexts.accept)
  await user.sees(memberTexts.ready)
  expect(await user.text()).toMatch(/1['’]200 Personen/)
  await user.press('Français')
  await user.sees(problemTexts.notLoaded)
  await page.reload()
  await user.sees(navTexts.routes.overview)
  user.expectNoMishaps()
})

test('a German page has German words for what a spreadsheet leaves unnamed, and for its downloads', async () => {
  const { panelTexts, publishTexts, resultTexts, sheetTexts } = german
  const [browser, host, folder] = [await openBrowser(), await staticHost(), scratch()]
  const user = await Visitor.arrive(browser, 'phone', host.url, { locale: 'de-DE' })
  const downloadName = async (label) => basename(await user.download(label))
  const seesInGerman = async (words) => {
    await user.sees(words)
    expect(await user.text()).not.toMatch(/\b(Assembly|Panel|Row \d|unnamed-)/)
  }
  const draw = async (seed) => {
    await user.field(sheetTexts.seed.label).fill(seed)
    await user.press(sheetTexts.draw)
    await user.button(sheetTexts.back).waitFor()
  }

  await user.visit(navTexts.routes.draw)
  await user.field(sheetTexts.members.label).setInputFiles(write(folder, 'tal.csv', rosterCsv(people('t', 20))))
  await user.field(sheetTexts.seats.label).fill('14')
  await user.button(sheetTexts.draw).waitFor()
  await seesInGerman('Versammlung')
  await draw('x')
  await seesInGerman('Versammlung')
  expect(await downloadName(resultTexts.download)).toBe('Auslosung-Ergebnis.csv')

  // Nobody in this pool has a name. The one man is in row 13, and is always drawn.
  const genders = Array.from({ length: 20 }, (_, index) => (index === 11 ? 'Mann' : 'Frau'))
  const targets = 'feature,value,min,max\nGeschlecht,Frau,13,13\nGeschlecht,Mann,1,1\n'
  await user.press(sheetTexts.back)
  await user.field(panelTexts.targets.label).setInputFiles(write(folder, 'ziele.csv', targets))
  await user
    .field(sheetTexts.members.label)
    .setInputFiles(write(folder, 'pool.csv', ['Geschlecht,Ort', ...genders.map((each) => `${each},Tal`)].join('\n')))
  await user.page.getByRole('radio', { name: sheetTexts.modes.seal.label }).check()
  await user.field(sheetTexts.dice.label).fill('8')
  await user.field(sheetTexts.source.dice.label).fill('Im Saal')
  await user.field(sheetTexts.at.label).fill('2999-03-09T19:30')
  await user.press(sheetTexts.seal)
  await draw('4 1 6 6 2 3 5 1')
  await user.press(publishTexts.see)
  await user.unfold(german.auditTexts.details)
  await user.sees(german.auditTexts.steps)
  await seesInGerman('Zeile 13')
  expect(await downloadName(panelTexts.downloadSelected)).toBe('Auslosung-Ausgeloste.csv')
  expect(await downloadName(publishTexts.transcript)).toBe('Auslosung-Protokoll.json')
  expect(await downloadName(publishTexts.downloadReceipts)).toBe('Auslosung-Belege.csv')
  user.expectNoMishaps()
})

test('the server takes the best language that a browser accepts, unless one was chosen', async () => {
  const asked = [['nl, de;q=0.5, fr-CA;q=0.8'], ['de;q=0, *'], ['fr', 'de'], ['de', '../../cli/main'], []]
  const found = await Promise.all(asked.map((each) => wordingFor(...each)))
  expect(found.map(({ language }) => language)).toEqual(['fr', 'en', 'de', 'de', 'en'])
  expect(found[3].texts.words.cancel).toBe(german.words.cancel)
})
