// From the poster to the receipt's link, at a phone's size. Everything is found by the catalogue's own words.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { wordingFor } from '../../dist/server/pages.js'
import { hostileNames as withAddresses } from '../outreach/support.js'
import { write } from '../support/command.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const seen = (text) => text.replace(/[\u2066-\u2069]/g, '')
/** A name with an address in it is neither printed nor published. */
const hostileNames = withAddresses.map((name) => name.replace('@example.org', ''))
const markup = ':is(img, script, iframe, b)'

/** What would come out of the printer. With SCREENSHOTS set to a folder, the PDF is left there. */
async function printed({ page }, name) {
  await page.emulateMedia({ media: 'print' })
  const text = seen(await page.locator('body').innerText())
  const path = process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, `${name}.pdf`)
  const pdf = await page.pdf({ path, format: 'A4' })
  await page.emulateMedia({ media: null })
  expect(await page.locator(`.sheets ${markup}`).count()).toBe(0)
  return { text, pages: pdf.toString('latin1').match(/\/Type \/Page\b/g).length }
}

test.each([
  ['en', 'en-GB'],
  ['de', 'de-DE'],
])(
  'sign up, approve, draw, write, decline, replace, accept, publish and check, in %s',
  async (wanted, locale) => {
    const [{ language, texts }, browser, { node, dashboard }] = await Promise.all([
      wordingFor(locale),
      openBrowser(),
      startLaptop(),
    ])
    expect(language).toBe(wanted)
    const { navTexts, signUpTexts, formTexts, queueTexts, mergeTexts, answerTexts, messageTexts, words } = texts
    const { publishTexts, receiptTexts, resultTexts, letterTexts, posterTexts } = texts
    await node.call('init', { name: 'Lindenviertel', seats: 4 })
    const arrive = (url, options = {}) => Visitor.arrive(browser, 'phone', url, { locale, ...options })
    const user = await arrive(await dashboard())
    const inspect = (who, name) => who.inspect(`members-${language}-${name}`)
    const act = (label, name) => user.press(words.actionOn({ action: label, name }))
    const print = async (label, name) => {
      // Nobody could answer the browser's own dialog.
      await user.page.evaluate(() => {
        window.isPrinting = false
        window.print = () => {
          window.isPrinting = true
        }
      })
      await user.press(label)
      await user.page.waitForFunction(() => window.isPrinting)
      return printed(user, `members-${language}-${name}`)
    }

    await user.visit(navTexts.routes.members)
    await user.press(signUpTexts.open)
    await user.unfold(signUpTexts.edit)
    await user.field(signUpTexts.organiser.label).fill('Stadtbücherei, 030 23125 000')
    await user.field(signUpTexts.asksAddress).check()
    await user.press(signUpTexts.addQuestion)
    await user.field(signUpTexts.label).fill('<b>Age')
    await user.field(signUpTexts.choices.label).fill('16–39\n40+')
    await user.press(signUpTexts.save)
    await user.sees(signUpTexts.saved)
    await inspect(user, 'sign-up')
    const link = await user.field(signUpTexts.link).inputValue()
    const poster = await print(signUpTexts.poster, 'poster')
    expect(poster).toEqual({ pages: 1, text: expect.stringContaining(posterTexts.title) })
    expect([poster.text.includes(link), poster.text.includes(signUpTexts.close)]).toEqual([true, false])

    const neighbour = await arrive(link, { javaScriptEnabled: false })
    await neighbour.field(formTexts.name).fill('Jördis Weiß')
    await neighbour.field(formTexts.email).fill('joerdis@example.org')
    await neighbour.field(formTexts.phone).fill('+49 30 23125 001')
    await neighbour.field(formTexts.address).fill('Am Kai 7\n10115 Berlin')
    await neighbour.field(formTexts.optional({ question: '<b>Age' })).selectOption('40+')
    await neighbour.press(formTexts.submit)
    await neighbour.page.getByRole('heading', { name: formTexts.thanks }).waitFor()

    // The checks of accessibility are a script, and so need a second phone.
    const other = await arrive(link)
    await other.field(formTexts.name).fill(hostileNames[0])
    await other.press(formTexts.submit)
    await other.sees(formTexts.faults.noContact)
    expect(await other.page.locator(markup).count()).toBe(0)
    await inspect(other, 'form')
    await other.field(formTexts.phone).fill('+49 30 23125 002')
    await other.press(formTexts.submit)
    await other.sees(formTexts.sent)
    const { code } = (await node.call('signUps', {})).form
    for (const [index, name] of [...hostileNames.slice(1, 3), 'Weiß, Jördis'].entries())
      await node.call('signUp', { code, name, email: `p${index}@example.org`, answers: { address: `${name}\nQuay` } })

    await user.sees(seen(queueTexts.likeEntry.name({ name: 'Jördis Weiß (joerdis@example.org)' })))
    await inspect(user, 'queue')
    await act(queueTexts.reject, 'Weiß, Jördis')
    await user.confirm(queueTexts.reject)
    await user.press(queueTexts.approveAll({ count: 4 }))
    await user.sees(texts.memberTexts.roster({ members: 4, excluded: 0 }))
    const file = write(node.folder, 'roster.csv', `name,email\n${hostileNames[3]},di@example.org\n`)
    await user.field(texts.importTexts.field).setInputFiles(file)
    const kept = user.page.locator('details', { hasText: texts.previewTexts.kept({ count: 4 }) })
    const keptText = seen(await kept.innerText())
    for (const { name } of (await node.call('listMembers', {})).people) expect(keptText).toContain(name)
    await user.page.getByRole('radio', { name: mergeTexts.ways.add.label }).check()
    await user.press(mergeTexts.accept)
    await user.sees(texts.memberTexts.roster({ members: 5, excluded: 0 }))

    await user.visit(navTexts.routes.round)
    await user.press(texts.conveneTexts.submit)
    await user.visit(texts.roundTexts.seeResult)
    const { members } = await node.call('result', {})
    const leaving = members.find(({ name, email }) => email && name !== 'Jördis Weiß')
    await act(messageTexts.write, leaving.name)
    const mail = new URL(await user.page.getByRole('link', { name: messageTexts.links.mail }).getAttribute('href'))
    expect([mail.pathname, ...mail.searchParams.keys()]).toEqual([leaving.email, 'subject', 'body'])
    expect(mail.searchParams.get('body')).toContain(leaving.name)
    await user.press(messageTexts.mark)
    await user.sees(messageTexts.toContact({ count: 3 }))

    const answer = async ({ name }, status, note) => {
      await act(answerTexts.answer, name)
      await user.page.getByRole('radio', { name: answerTexts.statuses[status].hint }).check()
      await user.field(answerTexts.note.label).fill(note)
    }
    await answer(leaving, 'declined', '<b>Away all year')
    await user.press(answerTexts.decline)
    await user.confirm(answerTexts.decline)
    await user.page.locator('.badge', { hasText: resultTexts.replacement }).waitFor()
    await user.sees('<b>Away all year')
    const replaced = await node.call('result', {})
    const [drawn] = replaced.members.filter(({ isNew }) => isNew)
    expect([members.some(({ name }) => name === drawn.name), replaced.left[0].name]).toEqual([false, leaving.name])
    await answer(drawn, 'accepted', 'Needs a lift')
    await user.field(answerTexts.named).check()
    await inspect(user, 'answer')
    await user.press(answerTexts.save)
    await user.sees(answerTexts.mayBeNamed)

    const privately = /@example\.org|23125|Needs a lift/
    const plain = await printed(user, `members-${language}-result`)
    expect(plain.text).toContain(drawn.name)
    expect(plain.text).not.toMatch(privately)
    await user.field(answerTexts.withContacts).check()
    expect((await printed(user, `members-${language}-contacts`)).text).toMatch(privately)

    await user.page.getByRole('checkbox', { name: publishTexts.names }).check()
    await user.unfold(publishTexts.noWebsite)
    await user.press(publishTexts.serve)
    await user.sees(publishTexts.serving)
    await act(messageTexts.write, drawn.name)
    await user.page
      .getByRole('region', { name: messageTexts.title })
      .getByText(messageTexts.edit, { exact: true })
      .click()
    await user.sees('/notice/')
    await inspect(user, 'write')
    const [receiptLink] = /http:\S+#receipt=\S+/.exec(await user.page.locator('.panel .lines').innerText())
    // The letter to those who have left has a subject too, which is folded away.
    const subject = user.page.getByRole('textbox', { name: messageTexts.subject, exact: true })
    await subject.fill(`${letterTexts.subject} ({<b>Age})`)
    await user.press(messageTexts.save)
    await user.button(messageTexts.reset).waitFor()
    await user.field(messageTexts.who).selectOption('everyone')
    const letters = await print(messageTexts.letters, 'letters')
    expect(letters.pages).toBe(4)
    for (const text of ['Jördis Weiß\nAm Kai 7\n10115 Berlin', '(40+)', receiptLink, letterTexts.scan, drawn.name])
      expect(letters.text).toContain(text)
    expect(readFileSync(await user.download(messageTexts.merge), 'utf8')).toContain(receiptLink)

    await other.page.goto(receiptLink)
    await other.sees(seen(receiptTexts.drawn({ names: ['Lindenviertel'] })))
    await other.sees(receiptTexts.outcomes.replacement)
    await other.sees(texts.noticeTexts.names({ count: 1 }))
    const notice = await other.text()
    expect(replaced.members.filter(({ name }) => notice.includes(name))).toEqual([drawn])
    await inspect(other, 'receipt')
    for (const each of [user, neighbour, other]) each.expectNoMishaps()
  },
  300_000,
)
