// A notice holds only the languages that its organiser chose, and only the texts that it can say.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { readLanguage } from '../../scripts/catalogue.js'
import { json, root, run, scratch } from '../support/command.js'
import { openBrowser, Visitor } from './browser.js'

const fixture = (name) => join(root, 'test/fixtures', name, 'transcript.json')
const languagesIn = (page) => readFileSync(page, 'utf8').match(/(?<=<script [^<>]*data-language=")\w+/g)

test('a notice in two languages opens from a disk in one of them, and words every kind of transcript', async () => {
  const page = join(scratch(), 'notice.html')
  await json(['audit-page', fixture('v2/mid-term'), '--languages', 'fr, de', '--out', page])
  expect(languagesIn(page)).toEqual(['de', 'fr'])

  const reader = await Visitor.arrive(await openBrowser(), 'phone', pathToFileURL(page).href, { locale: 'es' })
  const { messages } = readLanguage('de')
  const codes = new RegExp(
    `undefined|"code"|\\b(${Object.keys(messages)
      .filter((code) => /[A-Z]/.test(code))
      .join('|')})\\b`,
  )
  const expectWorded = async (name) => {
    const { fingerprint } = await json(['audit', fixture(name)])
    const shown = () => reader.page.locator('#root').textContent()
    await expect
      .poll(async () => (await shown()).replace(/\s/g, ''), { timeout: 60_000 })
      .toContain(fingerprint.slice(0, 8))
    expect(await shown(), name).not.toMatch(codes)
  }
  await expectWorded('v2/mid-term')
  expect(await reader.page.locator('.languages button').allTextContents()).toEqual(['Deutsch', 'Français'])
  for (const name of ['v1/mid-term', 'v2/setbacks', 'v2/sealed', 'v2/panel']) {
    await reader.page.locator('input[type=file]').last().setInputFiles(fixture(name))
    await expectWorded(name)
  }
  reader.expectNoMishaps()
})

test('a notice has every language unless some are named, and an unknown one is refused', async () => {
  const page = join(scratch(), 'auditor.html')
  const refused = await run(['audit-page', '--languages', 'de,xx', '--out', page])
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/out of de, en, es\s+and\s+fr/) })
  await json(['audit-page', '--out', page])
  expect(languagesIn(page)).toEqual(['de', 'en', 'es', 'fr'])
})
