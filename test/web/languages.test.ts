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

test('the server takes the best language that a browser accepts, unless one was chosen', async () => {
  const asked = [['nl, de;q=0.5, fr-CA;q=0.8'], ['de;q=0, *'], ['fr', 'de'], ['de', '../../cli/main'], []]
  const found = await Promise.all(asked.map((each) => wordingFor(...each)))
  expect(found.map(({ language }) => language)).toEqual(['fr', 'en', 'de', 'de', 'en'])
  expect(found[3].texts.words.cancel).toBe(german.words.cancel)
})
