import { join } from 'node:path'
import { expect, test } from 'vitest'
import { json, scratch, write } from '../support/command.js'
import { NodeProcess, people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from '../web/browser.js'
import { startLaptop } from '../web/laptop.js'
import { neighbours } from './hosts.js'

test('two offline nodes on one network draw in nine files, and open no socket but the dashboard', async () => {
  const { valley, north } = await neighbours()
  // Each has had an address, so there is somewhere that the other could dial.
  await Promise.all([valley, north].map(async (node) => (await node.start()).stop()))
  await valley.start(['--offline'])
  await north.json('join', (await valley.json('invite')).invite, '--by-file')
  const file = join(north.folder, 'file.txt')
  for (let number = 1; number <= 9; number++) {
    const [from, to] = number % 2 ? [north, valley] : [valley, north]
    expect((await from.run('status')).stdout).toContain('your turn to send')
    await from.json('send', '--out', file)
    await to.json('receive', file)
    if (number === 1) await valley.json('convene')
    if (number === 2) await north.json('consent')
  }
  expect((await valley.json('result')).awaitingNames).toEqual([])
  expect((await valley.json('result')).seed).toBe((await north.json('result')).seed)
  await valley.json('export', '--out', file)
  expect(await json(['audit', file])).toMatchObject({ ok: true })
  for (const { machine } of [valley, north]) {
    expect(machine.sh("ss -Hantu 'not src 127.0.0.1'")).toBe('')
    expect(machine.sh('ip -4 neigh')).toBe('')
  }

  await valley.stop()
  await Promise.all([valley.start(), north.start()])
  await north.until('a connection has taken over', ({ reach }) => reach.turns.length === 0)
})

test('a laptop and a phone link and draw by clicks, with files and the share sheet', async () => {
  const [browser, host, folder] = [await openBrowser(), await startLaptop('--phones'), scratch()]
  const laptop = await new NodeProcess('Valley').start('--offline')
  const valley = await Visitor.arrive(browser, 'laptop', (await laptop.status()).dashboard)
  // Only a secure page has a share sheet, and a browser with no screen has none: this one keeps what it is given.
  const north = await Visitor.arrive(browser, 'phone', `http://localhost:${host.phonesPort}/`)
  await north.page.evaluate(() => {
    navigator.canShare = ({ files }) => files[0].type === 'text/plain'
    navigator.share = async ({ files }) => void Object.assign(globalThis, { shared: files[0] })
  })
  await valley.create('Valley', 2)
  await valley.loadRoster(write(folder, 'valley.csv', rosterCsv(people('v', 1))))
  await north.create('North', 3)
  await north.loadRoster(write(folder, 'north.csv', rosterCsv(people('n', 6))))
  await valley.visit('Links')
  await valley.press('Invite by file')
  await north.visit('Links')
  await north.field('Their invitation or address').fill(await valley.field('Invitation').inputValue())
  await north.press('Join')
  await north.sees('Your turn to send')
  await north.inspect('file-asked')

  const fromPhone = async () => {
    await north.press('Make a file to send')
    await north.press('Share the file')
    return write(folder, 'shared.txt', await north.page.evaluate(() => globalThis.shared.text()))
  }
  for (let number = 1; number <= 9; number++) {
    const [from, to] = number % 2 ? [north, valley] : [valley, north]
    await from.sees('Your turn to send')
    const file = await (from === north ? fromPhone() : valley.download('Make a file to send'))
    await to.field('A file that you were sent').setInputFiles(file)
    await to.sees(
      ['', 'North has joined you', 'Decide on the round first'][number] ??
        (number < 9 ? 'Your turn to send' : 'Up to date'),
    )
    if (number > 2) continue
    await to.inspect(`file-${number}`)
    await to.visit('Round')
    await to.press(number === 1 ? 'Start the round' : 'I consent')
    await to.sees('Your turn to send')
    await to.inspect(`file-turn-${number}`)
  }
  for (const each of [valley, north]) await each.visit('Result')
  expect(await north.fact('Result code')).toBe(await valley.fact('Result code'))
  expect(await valley.text()).not.toContain('Name not yet received')
  expect(await json(['audit', await north.download('Download the public record')])).toMatchObject({ ok: true })

  await valley.visit('Links')
  await valley.page.getByRole('button', { name: 'Unlink' }).click()
  await valley.sees('keep their seats until the next draw')
  await valley.inspect('unlink')
  await valley.confirm('Unlink')
  await valley.sees('The link with North has ended')
  for (const each of [valley, north]) each.expectNoMishaps()
})
