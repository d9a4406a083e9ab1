import { expect, test } from 'vitest'
import { scratch, write } from '../support/command.js'
import { english, german } from '../support/texts.js'
import { openBrowser, Visitor } from './browser.js'
import { staticHost } from './static-host.js'

/** Łucja Wałęsa and Jiří Dvořák, as Excel saves them in Central Europe. */
const windows1250 = Buffer.from(
  'name,email\r\n\xa3ucja Wa\xb3\xeasa,lucja@example.org\r\nJi\xf8\xed Dvo\xf8\xe1k,jiri@example.org\r\n',
  'latin1',
)

test.each([
  ['en-GB', english],
  ['de-DE', german],
])('a file in windows-1250 is read rightly after one click, in %s', async (locale, texts) => {
  const { importTexts, memberTexts, navTexts, readingTexts, sheetTexts, welcomeTexts } = texts
  const [browser, host] = await Promise.all([openBrowser(), staticHost()])
  const file = write(scratch(), 'members.csv', windows1250)
  const user = await Visitor.arrive(browser, 'phone', host.url, { locale })
  const chooseSpelling = async (screen) => {
    await user.sees(readingTexts.spelling)
    await user.inspect(`encoding-${screen}-${locale}`)
    await user.page.getByRole('button', { name: 'Łucja Wałęsa' }).click()
  }
  const seesBoth = async () => {
    for (const name of ['Łucja Wałęsa', 'Jiří Dvořák']) await user.sees(name)
    expect(await user.text()).not.toContain(readingTexts.spelling)
  }

  await user.field(welcomeTexts.name.label).fill('Valley')
  await user.field(welcomeTexts.seats.label).fill('2')
  await user.press(welcomeTexts.submit)
  await user.field(importTexts.field).setInputFiles(file)
  await chooseSpelling('members')
  await user.press(importTexts.accept)
  await user.sees(memberTexts.ready)
  await seesBoth()

  await user.visit(navTexts.routes.draw)
  await user.field(sheetTexts.members.label).setInputFiles(file)
  await user.field(sheetTexts.seats.label).fill('2')
  await chooseSpelling('sheet')
  await user.field(sheetTexts.seed.label).fill('x')
  await user.press(sheetTexts.draw)
  await seesBoth()
  user.expectNoMishaps()
})
