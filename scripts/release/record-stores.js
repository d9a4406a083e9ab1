// Has the release write the stores, backup, browser contents and sealed files of test/fixtures/v1/, with what it says
// of each. Usage: node scripts/release/record-stores.js. It leaves alone every folder that is already there.
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { chromium } from 'playwright-core'
import { findBrowser } from '../browser.js'
import { buildRelease, checkout } from './build.js'
import { federate, finishRound, people, seatsOf, vacateAndFill } from './federation.js'
import { dumpDatabases } from './indexed-db.js'
import { addressOf, reservePorts } from './ports.js'
import { Program } from './program.js'

/** A fill needs a term that has not ended, and these must be usable for good. */
const termDays = 36_500

const save = (out, name, value) => writeFileSync(join(out, name), `${JSON.stringify(value, null, 1)}\n`)
const startAll = (nodes) => Promise.all(nodes.map((node) => node.start(addressOf(node.name))))

/** Stops the nodes, and keeps their stores and their answers. */
async function keep(nodes, out, commands) {
  await Promise.all(nodes.map((node) => node.stop()))
  const answers = {}
  for (const node of nodes) {
    const filter = (path) => !/^(LOCK|LOG|LOG\.old)$/.test(basename(path))
    cpSync(node.dir, join(out, node.name.toLowerCase()), { recursive: true, filter })
    answers[node.name] = {}
    for (const command of commands) answers[node.name][command] = await node.json(...command.split(' '))
  }
  save(out, 'answers.json', answers)
}

async function keepTranscript(node, out) {
  await node.json('export', '--out', join(out, 'transcript.json'))
  save(out, 'audit.json', await node.program.json('audit', join(out, 'transcript.json')))
}

async function valley(program) {
  const nodes = await startAll(['Valley', 'North', 'South'].map((name) => program.node(name)))
  await federate(nodes)
  await nodes[0].call('convene', { termDays })
  return nodes
}

async function midTerm(program, out) {
  const nodes = await valley(program)
  await finishRound(nodes, 1)
  await vacateAndFill(nodes, nodes[1])
  const { backup } = await nodes[0].call('backup', { passphrase: 'version one fixture' })
  writeFileSync(join(out, 'valley.backup'), Buffer.from(backup, 'base64'))
  await keep(nodes, out, ['status', 'result', 'history', 'receipts', 'members list'])
  await keepTranscript(nodes[0], out)
}

/** All have enrolled, and two keepers have locked. The third was stopped before the plan was made. */
async function midRound(program, out) {
  const nodes = await valley(program)
  const [parent, north, south] = nodes
  const awaits = (node, phase, name) =>
    node.until(`only ${name} is awaited`, ({ round }) => round.phase === phase && round.awaited.join() === name)
  await south.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await south.call('consent')
  await awaits(north, 'enrolling', 'North')
  await south.stop()
  await north.call('consent')
  for (const node of [parent, north]) await awaits(node, 'locking', 'South')
  await keep(nodes, out, ['status', 'history', 'members list'])
  await startAll(nodes)
  const [{ round }] = await finishRound(nodes, 1)
  save(out, 'finished.json', { seed: round.seed, seats: await seatsOf(nodes) })
}

/** Street runs on a phone, under Town on a laptop. They have drawn once. */
async function phone(program, out) {
  const flags = ['--phones', '--phones-host', '127.0.0.1', '--phones-port', '0']
  const town = await program.node('Town').start(addressOf('Town'), ...flags)
  const [url] = town.started.phones.pages
  await town.call('init', { name: 'Town', seats: 2 })
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--no-proxy-server'] })
  try {
    const page = await browser.newPage()
    const press = (name) => page.getByRole('button', { name, exact: true }).click()
    const visit = (name) => page.getByRole('link', { name }).first().click()
    await page.goto(`${url}#join=${(await town.call('invite')).invite}`)
    await page.getByLabel('Name', { exact: true }).fill('Street')
    await page.getByLabel('Seats', { exact: true }).fill('2')
    await press('Create it and join')
    const roster = people('Street', 6)
    const buffer = Buffer.from(`name,email\n${roster.map(({ name, email }) => `${name},${email}\n`).join('')}`)
    await page.getByLabel('Roster file').setInputFiles({ name: 'street.csv', mimeType: 'text/csv', buffer })
    await press('Use this roster')
    await town.until('it knows of the roster', ({ assemblies }) => assemblies[1]?.members === roster.length)
    await town.call('convene', { termDays })
    await visit('Round')
    await press('I consent')
    await visit('See who was drawn')
    const code = await page.locator('dt:text-is("Result code") + dd').innerText()
    const shown = await page.locator('body').innerText()
    const names = roster.map(({ name }) => name)
    save(out, 'shown.json', { code, roster: names, seated: names.filter((name) => shown.includes(name)) })
    await finishRound([town], 1)
    await seatsOf([town])
    await page.goto(`${url}icon.svg`)
    save(out, 'indexed-db.json', await dumpDatabases(page))
  } finally {
    await browser.close()
  }
  await keep([town], out, ['result'])
  await keepTranscript(town, out)
}

async function sealedFill(program, out) {
  const [sealed, drawn, fill, filled] = ['sealed', 'drawn', 'sealed-fill', 'transcript'].map((name) => `${name}.json`)
  const example = (name) => join(program.root, 'examples', name)
  await program.json('seal', example('members.csv'), '--assemblies', example('assemblies.csv'), '--out', sealed)
  const first = await program.json('draw', '--sealed', sealed, '--seed', '3 1 4 1 5', '--out', drawn)
  const [leaver] = first.assemblies.find(({ name }) => name === 'Valley').members
  await program.json('seal', '--sealed', sealed, '--fill', drawn, '--vacate', leaver, '--out', fill)
  const draw = await program.json('draw', '--sealed', fill, '--seed', '2 6 5 3 5', '--out', filled)
  save(out, 'answers.json', { draw, receipts: await program.json('receipts', '--sealed', fill) })
  save(out, 'audit.json', await program.json('audit', filled))
  for (const name of [fill, filled]) cpSync(join(program.folder, name), join(out, name))
}

const release = buildRelease()
await reservePorts()
const recipes = { 'mid-term': midTerm, 'mid-round': midRound, phone, 'sealed-fill': sealedFill }
for (const [name, record] of Object.entries(recipes)) {
  const target = join(checkout, 'test/fixtures/v1', name)
  if (existsSync(target)) continue
  const program = new Program(release)
  try {
    const out = join(program.folder, 'out')
    mkdirSync(out)
    await record(program, out)
    cpSync(out, target, { recursive: true })
    console.log(`Wrote ${name}.`)
  } finally {
    await program.close()
  }
}
