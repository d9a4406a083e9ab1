import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { english as texts } from '../support/texts.js'
import { openBrowser } from '../web/browser.js'
import { Organiser, plain } from '../web/joint-organiser.js'
import { untilEmpty } from './programs.js'
import { syncedFolders } from './syncthing.js'

const { awayTexts, consentTexts, conveneTexts, folderTexts, hostingTexts, inviteTexts, joinTexts, roundTexts } = texts

async function onLaptop(browser, name, ...flags) {
  const node = await new NodeProcess(name).start(...flags)
  const organiser = Object.assign(await Organiser.begin(browser, 'laptop', (await node.status()).dashboard), { node })
  await organiser.setUp(name)
  return organiser
}

async function chooseFolder(organiser, card, path, button) {
  await organiser.card(card).getByLabel(folderTexts.field.label).fill(path)
  await organiser.press(button)
}

test('two fresh programs with no connection go from the first screen to a passed check, through Syncthing', async () => {
  const [browser, synced] = await Promise.all([openBrowser(), syncedFolders(2)])
  const [north, south] = await Promise.all(['North', 'South'].map((name) => onLaptop(browser, name, '--offline')))
  await north.openLinks()
  await chooseFolder(north, folderTexts.title, dirname(synced[0].folder), folderTexts.browse)
  await north.button('Valley').waitFor()
  await north.inspect('folder-choosing')
  await north.press('Valley')
  await expect.poll(() => north.field(folderTexts.field.label).inputValue()).toBe(synced[0].folder)
  await north.press(folderTexts.use)
  await north.reads(folderTexts.nobodyYet)
  const message = await north.form()
  expect(message).toContain(hostingTexts.messageFolder)

  await south.paste(message)
  await south.sees('Valley keeps in step through a shared folder')
  await chooseFolder(south, joinTexts.title, synced[1].folder, joinTexts.byFolder)
  await south.reads(joinTexts.outcomes.linked({ name: 'Valley' }))
  await south.reads(folderTexts.states.inStep)
  await south.inspect('folder-joined')
  await north.visit(hostingTexts.toDraw)
  await north.press(conveneTexts.submit)
  await south.goTo('round')
  await south.press(consentTexts.consent)
  for (const each of [north, south]) await each.visit(roundTexts.seeResult)
  await north.switchTo('Valley')
  await north.reads(hostingTexts.switchTo({ name: 'North' }))
  await north.sees('@example.org')
  await expect.poll(() => north.text(), { timeout: 60_000 }).not.toContain(texts.words.nameless)
  for (const each of [north, south]) await each.audit()
  await untilEmpty(synced.map(({ folder }) => folder))
}, 400_000)

test('your own invitation is not used up, a member is told who invites, and a failed link asks one question', async () => {
  const [browser, folder] = [await openBrowser(), scratch()]
  const [north, south] = await Promise.all(['North', 'South'].map((name) => onLaptop(browser, name)))
  const message = await north.form()
  await north.field(joinTexts.field).fill(message)
  await north.press(joinTexts.submit)
  await north.sees('That is your own invitation to Valley')
  await north.reads(inviteTexts.notToJoint({ name: 'North', joint: 'Valley', host: 'North', isHere: true }))
  await south.paste(message)
  await south.reads(joinTexts.outcomes.linked({ name: 'Valley' }))
  await south.sees('To add a community to Valley, beside you, ask the organiser of North')
  expect(await south.button(inviteTexts.make).count()).toBe(0)
  expect(plain(await south.card(inviteTexts.title).getByRole('button').first().innerText())).toBe(
    'Invite someone under South',
  )

  const { invite } = await north.node.call('invite', { as: 'Valley' })
  await north.node.stop()
  const club = await onLaptop(browser, 'Cyclists')
  await club.paste(invite)
  for (const each of [club, south]) {
    await each.sees(awayTexts.question)
    await each.page.getByRole('radio', { name: /^Yes/ }).check()
    await each.sees(awayTexts.near)
    await each.page.getByRole('radio', { name: /^No/ }).check()
    expect(await each.text()).not.toMatch(/\/ip4\/|firewall/)
  }
  await south.sees(awayTexts.shareFolder)
  await south.inspect('folder-away')
  await club.unfold(awayTexts.details)
  await club.sees('/ip4/127.0.0.1/')
  await club.inspect('folder-question')

  await chooseFolder(south, folderTexts.title, folder, folderTexts.use)
  await chooseFolder(club, joinTexts.title, folder, joinTexts.byFolder)
  await club.sees(folderTexts.states.asked)
  await north.node.start('--offline', '--folder', folder)
  await club.reads(joinTexts.outcomes.linked({ name: 'Valley' }))
  await south.sees(folderTexts.states.inStep)
  expect(await south.text()).not.toContain(awayTexts.title)
  await south.page.getByRole('button', { name: 'Deutsch' }).click()
  await south.sees('Hat alle Ihre Neuigkeiten')
  await south.inspect('folder-german')
  for (const each of [south, club]) each.expectNoMishaps()
}, 300_000)
