// What a real browser fetches on its first visit to the app, with all that it stores for use offline.
import { gzipSync } from 'node:zlib'
import { listen } from '../../dist/server/listen.js'
import { auditorPage } from '../../dist/server/notice.js'
import { createPages, readPage } from '../../dist/server/pages.js'
import { openBrowser } from './browser.js'
import { count, until } from './tools.js'

function sizeOf(files) {
  return `${count(files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000)} kB gzipped`
}

async function setUpAssembly(page) {
  await page.getByLabel('Name', { exact: true }).fill('Phone')
  await page.getByLabel('Seats', { exact: true }).fill('20')
  await page.getByRole('button', { name: 'Create the assembly' }).click()
  await until(() =>
    page.evaluate(async () => (await navigator.serviceWorker.ready).active.scriptURL.includes('assembly')),
  )
}

async function firstLoad(browser, locale, goOn) {
  const [pages, fetched] = [createPages('app'), new Set()]
  const noting = (request) => {
    fetched.add(new URL(request.url).pathname.slice(1) || 'index.html')
    return pages.fetch(request)
  }
  const { port } = await listen(noting, { host: '127.0.0.1', port: 0, flag: '' })
  const page = await browser.newPage({ locale })
  await page.goto(`http://127.0.0.1:${port}/`)
  await page.locator(`html[lang="${locale}"] form`).first().waitFor()
  await page.evaluate(() => navigator.serviceWorker.ready)
  await goOn?.(page)
  return sizeOf(await Promise.all([...fetched].map(readPage)))
}

export async function measure(share) {
  if (share < 1) return []
  const browser = await openBrowser()
  const rows = []
  for (const locale of ['en', 'de', 'fr', 'es']) {
    const result = await firstLoad(browser, locale)
    rows.push({ work: `The phone app's first load, language ${locale}`, result, baseline: 'the first release: 380 kB' })
  }
  const result = await firstLoad(browser, 'en', setUpAssembly)
  rows.push({
    work: 'The same in English, once it runs an assembly, before matching',
    result,
    baseline: 'the first release: 380 kB',
  })
  await browser.close()
  for (const languages of [['en'], ['de'], undefined]) {
    const work = `The notice with no transcript, in ${languages ? `language ${languages}` : 'every language'}`
    rows.push({ work, result: sizeOf([await auditorPage(languages)]), baseline: 'the first release: 91 kB' })
  }
  return rows
}
