// Has the checkout's build write each folder of test/fixtures/v3/ that is not there yet, with what it says of each file.
// Once 0.3.0 is released they are never written again. Usage: node scripts/release/record-version-3.js
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkout } from './build.js'
import { factsOf } from './facts.js'
import { federate, finishRound, people, seatsOf } from './federation.js'
import { addressOf } from './ports.js'
import { eventually } from './program.js'
import { hostingPhone, household, keepBackup, noticeUrl, reachOut } from './record-version-2.js'
import { keep, keepTranscript, recordAll, save, startAll, termDays } from './recording.js'

const passphrase = 'version three fixture'
const areaOf = (position) => (position % 2 ? 'Hill' : 'Dale')
const csvOf = (headings, rows) => [headings, ...rows].map((cells) => `${cells}\n`).join('')

/** Loads the first `count` of an assembly's own people, and two who are in both, with a column to balance by. */
function loadRoster(node, count) {
  const rows = [...people('Both', 2), ...people(node.name, count)].map(({ name, email }, at) => [
    name,
    email,
    areaOf(at),
  ])
  const file = join(node.program.folder, `${node.name}.csv`)
  writeFileSync(file, csvOf('name,email,area', rows))
  return node.json('members', 'import', file)
}

/** The laptop is lost, and a backup gives the assembly a new key. */
async function succeed(node) {
  await keepBackup(node, node.program.folder, passphrase)
  await node.stop()
  rmSync(node.dir, { recursive: true })
  await node.json('restore', `${node.name.toLowerCase()}.backup`, '--new-key')
  await node.start(addressOf(node.name), '--phones-host', '127.0.0.1', '--phones-port', '0')
  await node.until('it has caught up', ({ catchingUp }) => !catchingUp)
}

async function agree(nodes) {
  await eventually('they agree', async () => {
    const statuses = await Promise.all(nodes.map((node) => node.call('status')))
    return new Set(statuses.map(({ sitting }) => sitting.fingerprint)).size === 1
  })
  await seatsOf(nodes)
}

/** A balanced draw among rosters that were matched, a replacement, a new key for South, and a fill that adds people. */
async function midTerm(program, out) {
  const nodes = ['Valley', 'North', 'South'].map((name) => program.node(name))
  const [valley, north, south] = await startAll(nodes, '--phones-host', '127.0.0.1', '--phones-port', '0')
  for (const node of nodes) await node.call('init', { name: node.name, seats: 4 })
  for (const child of [north, south]) {
    await loadRoster(child, 10)
    await child.call('join', { target: (await valley.call('invite')).invite })
  }
  const knows = (count) => (status) => status.assemblies.reduce((sum, { members }) => sum + members, 0) === count
  for (const node of nodes) await node.until('it knows everyone', knows(24))
  await valley.json('convene', '--term-days', `${termDays}`, '--balance', 'area=Hill|Dale', '--rotate-on', '2099-01-01')
  await finishRound(nodes, 1)
  const [leaver] = (await seatsOf(nodes)).North.filter((email) => email.startsWith('north'))
  await north.call('vacate', { person: leaver })
  await agree(nodes)
  await succeed(south)
  await loadRoster(north, 12)
  for (const node of nodes) await node.until('it knows of the new people', knows(26))
  await finishRound(nodes, (await north.call('convene', { fill: true })).round.number)
  await agree(nodes)
  await reachOut(south)
  // Otherwise the store would open its port for phones on every interface.
  await south.call('phones', { on: false })
  save(out, 'invitations.json', { child: (await valley.call('invite')).invite })
  await keepBackup(south, out, passphrase)
  await agree(nodes)
  const own = ['members list', 'waiting', 'receipts']
  await keep(nodes, out, (node) => [
    ...['status', 'result', 'history'],
    ...(node === valley ? [] : own),
    ...(node === south ? ['sign-up list'] : []),
  ])
  await keepTranscript(valley, out)
}

/** Valley has convened, and only South has yet to consent. */
async function midRound(program, out) {
  const nodes = await startAll(['Valley', 'North', 'South'].map((name) => program.node(name)))
  const [valley, north] = nodes
  await federate(nodes)
  await valley.call('convene', { termDays })
  await north.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await north.call('consent')
  for (const node of nodes) await node.until('only South is awaited', ({ round }) => `${round.awaited}` === 'South')
  await keep(nodes, out, ['status', 'history'])
}

/** North hosts Valley, which South has joined through a folder. There, news of a replacement waits for South. */
async function sharedFolder(program, out) {
  const shared = join(program.folder, 'shared')
  mkdirSync(shared)
  const nodes = await Promise.all(['North', 'South'].map((name) => program.node(name).start(null)))
  const [north, south] = nodes
  for (const node of nodes) {
    await node.call('init', { name: node.name, seats: 2 })
    await node.call('importMembers', { people: people(node.name, 6) })
    await node.call('folder', { path: shared })
  }
  await north.call('federate', { name: 'Valley', seats: 2 })
  await south.call('join', { target: (await north.call('invite', { as: 'Valley' })).invite })
  for (const node of nodes) await node.until('it knows everyone', ({ assemblies }) => assemblies.length === 3)
  await north.call('convene', { as: 'Valley', termDays })
  await finishRound(nodes, 1)
  await north.until('all is read', ({ reach }) => reach.folder.links.every(({ state }) => state === 'inStep'))
  await south.stop()
  const before = readdirSync(shared)
  await north.call('vacate', { person: (await seatsOf([north])).North[0] })
  await eventually('the news is written', () => readdirSync(shared).some((name) => !before.includes(name)))
  await north.stop()
  cpSync(shared, join(out, 'shared'), { recursive: true })
  // This names the folder by its path on this computer.
  for (const { dir } of nodes) rmSync(join(dir, 'shared-folder.json'))
  await keep(nodes, out, ['result'])
}

const whence = (month) => ['--dice', '8', '--source', 'the open meeting', '--at', `2999-0${month}-09 19:30 UTC`]

async function keepAnswers(program, out, draw) {
  const receipts = await program.json('receipts', '--sealed', join(out, 'sealed.json'), '--url', noticeUrl)
  save(out, 'answers.json', factsOf({ draw, receipts }))
  save(out, 'audit.json', factsOf(await program.json('audit', join(out, 'transcript.json'))))
}

/** A balanced term for a federation in one spreadsheet, in which one person has been replaced. */
async function sealed(program, out) {
  const rows = ['North', 'South'].flatMap((assembly) =>
    [...people('Both', 2), ...people(assembly, 8)].map(({ name, email }, at) => [name, email, assembly, areaOf(at)]),
  )
  writeFileSync(join(program.folder, 'members.csv'), csvOf('name,email,assembly,area', rows))
  writeFileSync(
    join(program.folder, 'assemblies.csv'),
    'assembly,parent,seats\nNorth,Valley,4\nSouth,Valley,4\nValley,,2\n',
  )
  const [file, first, transcript] = ['sealed', 'first-transcript', 'transcript'].map((name) =>
    join(out, `${name}.json`),
  )
  const terms = ['--balance', 'area', '--term-days', `${termDays}`, ...whence(1)]
  await program.json('seal', 'members.csv', '--assemblies', 'assemblies.csv', ...terms, '--out', file)
  const draw = await program.json('draw', '--sealed', file, '--seed', '3 1 4 1 5 2 6 5', '--out', first)
  const [leaver] = draw.assemblies.find(({ name }) => name === 'Valley').members
  await program.json('draw', '--sealed', file, '--fill', first, '--vacate', leaver, '--out', transcript)
  await keepAnswers(program, out, draw)
}

/** A panel that is drawn to targets, and then filled with a second seal. */
async function panel(program, out) {
  const rows = people('Pool', 18).map(({ id, name, email }, at) => [
    ...[id, name, email, `${Math.max(1, at)} Town Road`],
    ...[at % 3 ? 'Young' : 'Old', areaOf(at)],
  ])
  const targets = 'feature,value,min,max\nage,Young,2,2\nage,Old,2,2\narea,Hill,1,3\narea,Dale,1,3\n'
  writeFileSync(join(program.folder, 'pool.csv'), csvOf('id,name,email,address,age,area', rows))
  writeFileSync(join(program.folder, 'targets.csv'), targets)
  const pool = ['pool.csv', '--targets', 'targets.csv', '--seats', '4', '--one-per', 'address']
  await program.json('seal', ...pool, ...whence(1), '--out', 'first.json')
  const first = await program.json('draw', '--sealed', 'first.json', '--seed', '3 1 4 1 5 2 6 5', '--out', 'drawn.json')
  const [file, transcript, features] = ['sealed', 'transcript', 'features'].map((name) => join(out, `${name}.json`))
  const fill = ['--sealed', 'first.json', '--fill', 'drawn.json', '--vacate', first.panel[0].email]
  await program.json('seal', ...fill, ...whence(2), '--out', file)
  const files = ['--sealed', file, '--out', transcript, '--features', features]
  await keepAnswers(program, out, await program.json('draw', '--seed', '2 6 1 6 2 3 1 4', ...files))
}

const recipes = {
  sealed,
  panel,
  'mid-term': midTerm,
  'mid-round': midRound,
  household: (program, out) => household(program, out, passphrase),
  'shared-folder': sharedFolder,
  phone: hostingPhone,
}

// For a restore, and for a handover.
process.env.ASSEMBLY_PASSPHRASE = passphrase
await recordAll(checkout, join(checkout, 'test/fixtures/v3'), recipes)
