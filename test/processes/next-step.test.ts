// The commands that the terminal advises are pasted as they stand.
import { mkdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { eventually, scratch, write } from '../support/command.js'
import { consentBy, NodeProcess, people, rosterCsv } from '../support/nodes.js'

/** The commands under the first line that has these words, each as its arguments. */
function under(words, printed) {
  const [, block] = new RegExp(`${words}.*\\n((?: {4}assembly .*\\n)+)`).exec(printed) ?? expect.fail(printed)
  const lines = block.trim().split('\n')
  return lines.map((line) => [...line.matchAll(/"([^"]*)"|\S+/g)].map(([all, quoted]) => quoted ?? all).slice(1))
}

async function follow(node, words, printed, file) {
  let latest = ''
  for (const args of under(words, printed))
    latest = await node.text(...args.map((each) => (each === 'FILE' ? file : each)))
  return latest
}

const until = (node, code) => node.until(`its next step is ${code}`, ({ next }) => next.code === code)
const village = async (name) => (await NodeProcess.create(name, 4, people(name[0].toLowerCase(), 12))).start()

test('from a new assembly to a closed wave, and then nothing needs doing', async () => {
  const node = new NodeProcess('North')
  const created = await node.text('init', '--name', 'North', '--seats', '2')
  const roster = write(node.folder, 'roster.csv', rosterCsv(people('n', 9)))
  expect(await follow(node, 'Next: Add your members', created, roster)).toContain('Next: To draw together')
  expect(under('start a round', await node.text('status'))).toEqual([['start'], ['convene']])
  await node.start()
  const drawn = await node.text('convene', '--expect', '1/3', '--wait')
  expect(drawn).not.toMatch(/keeper/i)
  const wave = await follow(node, 'Next: 2 seats have nobody who has said yes', drawn)
  const letters = join(node.folder, 'letters.html')
  await follow(node, 'Next: 9 people whom you asked', wave, letters)
  expect(readFileSync(letters, 'utf8')).toContain('ask us for the draw’s public notice')

  const { people: asked } = await node.call('ask', {})
  expect((await node.status()).next).toMatchObject({ code: 'awaitWave', who: 'people' })
  const answered = await node.text('answer', ...asked.map(({ email }) => email), '--status', 'accepted')
  await follow(node, 'Next: Everyone whom you asked has answered', answered)
  const [[name, ...rest]] = under('Next: If this device were lost', await node.text('status'))
  const passphrase = write(node.folder, 'passphrase', 'a long passphrase of several words')
  await node.text(name, rest[0], join(node.folder, 'backup'), '--passphrase-file', passphrase)
  expect(await node.text('status')).toMatch(/\nNext: Nothing needs doing\.\n.*Details:.*Keepers:/s)
})

test('after a wave that fell short it advises another, and for a holder who is off the roster a replacement', async () => {
  const node = await (await NodeProcess.create('North', 1, people('n', 20))).start()
  await node.text('convene', '--wait')
  await node.call('ask', { next: 1, until: '2099-01-01' })
  expect(await node.text('ask', '--close')).toMatch(/Next: 1 seat still has nobody.*\n {4}assembly ask --until "\d/)
  const [{ email }] = (await node.call('result', {})).members
  await node.call('excludeMembers', { people: [email], excluded: true })
  expect(await node.text('ask')).toContain('Next: 1 person who holds a seat is off the roster or excluded')
})

test('a joint assembly: its way round an absentee, who is seated later, and a step for the other assembly', async () => {
  const [north, south] = await Promise.all([village('North'), village('South')])
  await north.call('federate', { name: 'Valley', seats: 4 })
  const invitation = await follow(north, 'Next: Nobody else has joined Valley', await north.text('status'))
  await south.call('join', { target: invitation.trim() })
  await until(north, 'convene')
  const convened = await north.text('convene')
  expect(convened).toMatch(/\nNext: The round waits for the consent of South\./)
  expect(convened).not.toMatch(/keeper/i)
  await follow(north, 'If you do not hear from South', await north.text('status'))

  await until(north, 'newcomers')
  await until(south, 'newcomers')
  await follow(south, 'Next: Others here have been drawn already', await south.text('status'))
  await until(north, 'consent')
  await follow(north, 'Next: South started this round', await north.text('status'))
  await south.inPhase('drawn', 3)

  const east = await village('East')
  const { self } = await north.call('status', { as: 'Valley' })
  await east.call('join', { target: self.addresses[0] })
  expect((await until(east, 'awaitLink')).next).toMatchObject({ who: 'people', awaited: [{ key: self.key }] })
  expect((await until(north, 'requests')).household.map(({ isAsked }) => isAsked)).toEqual([false, true])
  expect(await follow(north, 'Next, for Valley: East asks to join', await north.text('status'))).toContain(
    'Accepted East',
  )
})

test('a roster that does not fit the balance, a shared folder that is gone, and a restored backup', async () => {
  const columns = `name,email,gender\n${people('n', 8)
    .map(({ name, email }, at) => `${name},${email},${at % 2 ? 'female' : 'male'}\n`)
    .join('')}`
  const [north, south] = await Promise.all([NodeProcess.create('North', 4), village('South')])
  await north.text('members', 'import', write(north.folder, 'roster.csv', columns))
  await north.start()
  await south.call('join', { target: (await north.call('federate', { name: 'Valley', seats: 4 })).invite })
  await until(north, 'convene')
  await north.call('convene', { balance: ['gender'] })
  await until(south, 'blocked')
  const status = await south.text('status')
  expect(await follow(south, 'Next:', status)).toContain('!!')
  await follow(south, 'You can also give this round up', status)
  await until(north, 'stopped')
  await follow(north, 'Next: South has said no', await north.text('status'))
  expect((await north.status()).round).toMatchObject({ number: 2, balance: [{ name: 'gender' }] })
  await north.call('abandon', {})
  await north.call('convene', {})
  await consentBy([south], 3)
  await until(south, 'contact')

  const shared = join(scratch(), 'shared')
  mkdirSync(shared)
  await south.call('folder', { path: shared })
  renameSync(shared, `${shared}-away`)
  await until(south, 'folder')
  renameSync(`${shared}-away`, shared)
  await until(south, 'contact')

  const passphrase = write(south.folder, 'passphrase', 'a long passphrase of several words')
  const backup = join(south.folder, 'backup')
  await south.text('backup', '--out', backup, '--passphrase-file', passphrase)
  await Promise.all([north.stop(), south.stop()])
  const restored = new NodeProcess('South')
  await restored.text('restore', backup, '--passphrase-file', passphrase)
  const waiting = await restored.text('status')
  expect(waiting).toMatch(/Next: This program is not running.*Also: This assembly is catching up/s)
  await follow(restored, 'only if they are lost for good', waiting)
  await eventually('it has caught up', async () => (await restored.json('status')).catchingUp === null)
})
