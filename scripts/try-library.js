// Tries the library from a project in which it is installed: its types, in Node.js, and bundled for a browser.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { findLightBrowser } from './browser.js'

export const strictly = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node']

/** What the script prints first, in a page that can fetch nothing. */
async function inBrowser(path) {
  const browser = await chromium.launch({ executablePath: findLightBrowser(), args: ['--disable-gpu'] })
  try {
    const page = await browser.newPage({ offline: true })
    const printed = new Promise((resolve, reject) => {
      page.on('console', (message) => resolve(message.text())).on('pageerror', reject)
      setTimeout(reject, 120_000, new Error('The page printed nothing.')).unref()
    })
    await page.evaluate(() => {
      const { instantiate } = WebAssembly
      WebAssembly.instantiate = (...given) => {
        globalThis.hasSolver = true
        return instantiate(...given)
      }
    })
    const [text] = await Promise.all([printed, page.addScriptTag({ path })])
    assert(await page.evaluate('globalThis.hasSolver'), 'The probe never needed the solver.')
    return text
  } finally {
    await browser.close()
  }
}

/** `run` runs `node`, `tsc` or `esbuild` in the folder `home`, and gives what it prints. */
export async function tryLibrary(home, run) {
  cpSync(new URL('library-probe.ts', import.meta.url), join(home, 'library.ts'))
  run('tsc', ...strictly, 'library.ts')
  const found = JSON.parse(run('node', 'library.js'))
  const audited = { isAnnounced: true, isSeated: true }
  const named = Object.entries({ North: 3, South: 3, Valley: 2 })
  assert.deepEqual(
    { ...found.federation, named: found.federation.named.toSorted() },
    { ...audited, doubts: ['rehearsal'], named },
  )
  assert.deepEqual(found.panel, { ...audited, doubts: ['rehearsal', 'chance-high'], named: [['Panel', 4]] })
  assert.deepEqual([found.unmet, found.quick.length, found.doubted], ['targets-unmet', 4, ['likely-doubles']])
  assert.match(found.advice, /`seal` and `drawSealed`/)

  run('esbuild', 'library.js', '--bundle', '--outfile=bundle.js')
  assert.deepEqual(JSON.parse(await inBrowser(join(home, 'bundle.js'))), found)
}
