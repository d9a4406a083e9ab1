// What the recorders of every version's fixtures share.
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { chromium } from 'playwright-core'
import { findBrowser } from '../browser.js'
import { factsOf } from './facts.js'
import { federate, finishRound, people, seatsOf } from './federation.js'
import { dumpDatabases } from './indexed-db.js'
import { addressOf, reservePorts } from './ports.js'
import { Program } from './program.js'

/** A fill needs a term that has not ended, and these must be usable for good. */
export const termDays = 36_500

export const save = (out, name, value) => writeFileSync(join(out, name), `${JSON.stringify(value, null, 1)}\n`)
export const startAll = (nodes, ...flags) =>
  Promise.all(nodes.map((node) => node.start(addressOf(node.name), ...flags)))

/** Stops the nodes, and keeps their stores and their answers. `commands` is a list, or gives one for each node. */
export async function keep(nodes, out, commands) {
  await Promise.all(nodes.map((node) => node.stop()))
  const answers = {}
  for (const node of nodes) {
    const filter = (path) => !/^(LOCK|LOG|LOG\.old|dashboard\.json)$/.test(basename(path))
    cpSync(node.dir, join(out, node.name.toLowerCase()), { recursive: true, filter })
    answers[node.name] = {}
    for (const command of typeof commands === 'function' ? commands(node) : commands)
      answers[node.name][command] = factsOf(await node.json(...command.split(' ')))
  }
  save(out, 'answers.json', answers)
}

export async function keepTranscript(node, out, ...flags) {
  await node.json('export', ...flags, '--out', join(out, 'transcript.json'))
  save(out, 'audit.json', factsOf(await node.program.json('audit', join(out, 'transcript.json'))))
}

async function valley(program) {
  const nodes = await startAll(['Valley', 'North', 'South'].map((name) => program.node(name)))
  await federate(nodes)
  await nodes[0].call('convene', { termDays })
  return nodes
}

/** All enrol, and two keepers lock. The third is stopped before the plan is made. */
export async function lockWithoutSouth([parent, north, south]) {
  const awaits = (node, phase, name) =>
    node.until(`only ${name} is awaited`, ({ round }) => round.phase === phase && round.awaited.join() === name)
  await south.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await south.call('consent')
  await awaits(north, 'enrolling', 'North')
  await south.stop()
  await north.call('consent')
  for (const node of [parent, north]) await awaits(node, 'locking', 'South')
}

export async function midRound(program, out) {
  const nodes = await valley(program)
  await lockWithoutSouth(nodes)
  await keep(nodes, out, ['status', 'history', 'members list'])
  await startAll(nodes)
  const [{ round }] = await finishRound(nodes, 1)
  save(out, 'finished.json', { seed: round.seed, seats: await seatsOf(nodes) })
}

/** Street runs on a phone, under Town on a laptop. They have drawn once. `goOn` may do more on the page. */
export async function phone(program, out, goOn) {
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
    const [shown] = (await page.locator('body').innerText()).split('Next on the waiting list')
    const names = roster.map(({ name }) => name)
    save(out, 'shown.json', { code, roster: names, seated: names.filter((name) => shown.includes(name)) })
    await finishRound([town], 1)
    await seatsOf([town])
    await goOn?.({ page, press, visit, town })
    await page.goto(`${url}icon.svg`)
    save(out, 'indexed-db.json', await dumpDatabases(page))
  } finally {
    await browser.close()
  }
  await keep([town], out, ['result'])
  await keepTranscript(town, out)
}

/** Has the package in `root` follow each recipe whose folder is not yet in `folder`. */
export async function recordAll(root, folder, recipes) {
  const releasePorts = await reservePorts()
  for (const [name, record] of Object.entries(recipes)) {
    const target = join(folder, name)
    if (existsSync(target)) continue
    const program = new Program(root)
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
  await releasePorts()
}
