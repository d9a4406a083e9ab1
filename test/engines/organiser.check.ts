// The organiser's path in the two engines that the other tests leave out. Each is the laptop once, and the phone once.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { json, root, scratch, write } from '../support/command.js'
import { english as texts } from '../support/texts.js'
import { startLaptop } from '../web/laptop.js'
import { staticHost } from '../web/static-host.js'
import { User } from './user.js'

const { auditTexts, hostingTexts, importTexts, joinTexts, publishTexts, sheetTexts, welcomeTexts } = texts

const example = (name) => join(root, 'examples', `${name.toLowerCase()}.csv`)
const emailsOf = (name) => readFileSync(example(name), 'utf8').match(/[\w.-]+@example\.org/g)

async function setUp(user, name, url) {
  await user.open(url)
  await user.type(welcomeTexts.name.label, name)
  await user.type(welcomeTexts.seats.label, '6')
  await user.press(welcomeTexts.submit)
  await user.give(importTexts.field, example(name))
  await user.press(importTexts.accept)
  await user.sees(texts.memberTexts.roster({ members: emailsOf(name).length, excluded: 0 }))
  await user.goTo('links')
}

test.each([
  ['Firefox', 'WebKit'],
  ['WebKit', 'Firefox'],
])('a laptop in %s and a phone in %s draw a joint assembly, and check it', async (first, second) => {
  const [laptop, north, cyclists] = await Promise.all([startLaptop('--phones'), User.at(first), User.at(second)])
  await Promise.all([setUp(north, 'North', await laptop.dashboard()), setUp(cyclists, 'Cyclists', laptop.phonePage)])
  // As on a real Wi-Fi, so the phone has none of what browsers keep for https.
  expect(await cyclists.run(() => isSecureContext)).toBe(false)

  await north.type(hostingTexts.name.label, 'Valley')
  await north.press(hostingTexts.federate)
  await cyclists.put(joinTexts.field, await north.value(hostingTexts.messageLabel))
  await cyclists.press(joinTexts.submit)
  await north.press(hostingTexts.toDraw)
  await north.press(texts.conveneTexts.submit)
  await north.sees('The round waits for the consent of')
  await cyclists.goTo('round')
  await cyclists.press(texts.consentTexts.consent)

  for (const user of [north, cyclists]) {
    await user.press(texts.roundTexts.seeResult)
    await user.sees('@example.org')
    await user.press(publishTexts.see)
    await user.sees(auditTexts.passed)
  }
  const transcript = write(scratch(), 'transcript.json', await cyclists.download(publishTexts.transcript))
  const report = await json(['audit', transcript])
  // Those who are on both lists count once, which only private matching can have found.
  const [ours, theirs] = [emailsOf('North'), emailsOf('Cyclists')]
  const people = new Set([...ours, ...theirs]).size
  expect(people).toBeLessThan(ours.length + theirs.length)
  expect([report.ok, report.assemblies.find(({ name }) => name === 'Valley').population]).toEqual([true, people])

  await cyclists.reload()
  for (const user of [north, cyclists]) {
    const code = (await user.fact(texts.resultTexts.facts.code)).replace(/\W/g, '').toLowerCase()
    expect([code.length > 8, report.seed.startsWith(code)]).toEqual([true, true])
  }
  for (const user of [north, cyclists]) await user.expectNoMishaps()
})

test.each(['Firefox', 'WebKit'])(
  '%s seals a spreadsheet, keeps the seal, and draws as the command does',
  async (name) => {
    const [host, user, folder] = [await staticHost(), await User.at(name), scratch()]
    await user.open(host.url)
    await user.goTo('draw')
    await user.choose(sheetTexts.modes.seal.label)
    await user.give(sheetTexts.members.label, example('members'))
    await user.give(sheetTexts.graph.label, example('assemblies'))
    await user.type(sheetTexts.dice.label, '8')
    await user.type(sheetTexts.source.dice.label, 'The hall')
    await user.put(sheetTexts.at.label, '2999-03-09T19:30')
    await user.press(sheetTexts.seal)
    const sealed = write(folder, 'sealed.json', await user.download(sheetTexts.downloadSealed))

    await user.reload()
    await user.press(sheetTexts.kept.open)
    const seed = '2 2 5 1 6 3 4 4'
    await user.type(sheetTexts.seed.label, seed)
    await user.press(sheetTexts.draw)
    const transcript = write(folder, 'transcript.json', await user.download(publishTexts.transcript))
    const expected = join(folder, 'expected.json')
    await json(['draw', '--sealed', sealed, '--seed', seed, '--out', expected])
    expect(JSON.parse(readFileSync(transcript, 'utf8'))).toEqual(JSON.parse(readFileSync(expected, 'utf8')))

    await user.goTo('audit')
    await user.give(auditTexts.field, transcript)
    await user.sees(auditTexts.rehearsal)
    await user.expectNoMishaps()
  },
)
