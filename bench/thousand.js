// What one round of a large federation costs a node. See "A round of 1,000 assemblies" in test/simulator/README.md.
import { readdirSync, statSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { Assembly, today } from '../test/simulator/assembly.js'
import { loadRules } from '../test/simulator/bundle.js'
import { actorOf, sharedView } from '../test/simulator/federation.js'
import { World } from '../test/simulator/world.js'

const { values } = parseArgs({
  options: { assemblies: { type: 'string', default: '1000' }, people: { type: 'string', default: '100' } },
})
const [size, people] = [Number(values.assemblies), Number(values.people)]
if (![size, people].every(Number.isInteger) || size < 20 || people < 1) {
  console.error('Usage: node bench/thousand.js [--assemblies 20 or more] [--people 1 or more, in each assembly]')
  process.exit(2)
}

const fanOut = 10
const rules = await loadRules({ realCryptography: true })
const world = new World(rules, 0, {
  size,
  people,
  fanOut,
  seats: 20,
  maxKeepers: rules.limits.maxKeepers,
  graceTicks: 1,
})
// The checkers' time is not the node's.
world.heeds = () => false
const profiles = new Map(world.members.map(({ profile }) => [profile.author, profile]))

/** The measured nodes each check everything for themselves. The others share this ledger, and so their verdicts. */
const shared = new rules.Ledger(world.members[0].identity.key)
const roles = Object.entries({ Convener: 0, Keeper: 1, Leaf: size - 1 })
const measured = roles.map(([role, index]) => ({ role, node: new Assembly(world, world.members[index], true), ms: {} }))
const others = world.members.filter((_, index) => !roles.some(([, taken]) => taken === index))
const viewOf = (other) => actorOf(rules, other, sharedView(shared, other.identity.key), today)

async function timed({ ms }, part, work) {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  ms[part] = (ms[part] ?? 0) + (user + system) / 1000
}

/** Records arrive one at a time, and a node thinks again after each: the costliest way. */
async function deliver() {
  for (const record of world.signed) {
    world.signed.delete(record)
    shared.add(record, world.bytesOf(record))
    for (const each of measured) {
      await timed(each, 'round', () => each.node.receive([record]) && each.node.work())
    }
  }
}

async function federate() {
  const statements = world.members.map(({ statement }) => statement)
  for (const record of [...profiles.values(), ...statements]) shared.add(record, world.bytesOf(record))
  for (const each of measured) {
    const nearestFirst = [...rules.connectedTo(profiles, each.node.key).values()].map(({ profile }) => profile)
    await timed(each, 'profiles', () => each.node.receive([...nearestFirst, ...statements]))
  }
}

async function playRound() {
  const [convener] = measured
  await timed(convener, 'round', () => convener.node.sign(rules.convene(convener.node.actor, {})))
  while (world.signed.size > 0) {
    await deliver()
    for (const other of others) world.publish(rules.nextRecords(viewOf(other)))
  }
  const seeds = new Set(measured.map(({ node }) => node.standing.sitting?.seed))
  if (seeds.size > 1 || seeds.has(undefined)) throw new Error('The measured nodes did not reach one result.')
}

const bytesOf = (records) => records.reduce((sum, record) => sum + world.bytesOf(record), 0)

/** In a tree each record crosses each link once, so a node sends it to every neighbour but the one it came from. */
function trafficOf({ key, disk }) {
  const received = bytesOf(disk.filter(({ author }) => author !== key))
  return { received, sent: rules.namedBy(profiles.get(key)).length * bytesOf(disk) - received }
}

async function storedBytes({ disk }) {
  const folder = await mkdtemp(join(tmpdir(), 'assembly-bench-'))
  try {
    const store = await rules.Store.open(folder)
    for (const record of disk) {
      await store.write({}, [{ id: rules.idOf(record), bytes: rules.encodeRecord(record) }])
    }
    await store.close()
    return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)
  } finally {
    await rm(folder, { recursive: true })
  }
}

const megabytes = (bytes) => (bytes / 1e6).toFixed(2)
const seconds = (ms) => (ms / 1000).toFixed(1)
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`)

function printHeader(...titles) {
  console.log()
  printRow(...titles)
  printRow(...titles.map(() => '---'))
}

await federate()
await playRound()
console.log(`${size} assemblies of ${people} people, on ${cpus()[0]?.model}, Node ${process.versions.node}`)

printHeader('Node', 'Links', 'Received, MB', 'Sent, MB', 'Store, MB', 'CPU for profiles, s', 'CPU for the round, s')
for (const { role, node, ms } of measured) {
  const { received, sent } = trafficOf(node)
  const sizes = [received, sent, await storedBytes(node)].map(megabytes)
  printRow(role, rules.namedBy(profiles.get(node.key)).length, ...sizes, seconds(ms.profiles), seconds(ms.round))
}

const { disk, records, standing } = measured.at(-1).node
printHeader('Kind', 'Records', 'MB')
for (const kind of new Set(disk.map((record) => record.kind))) {
  const ofKind = disk.filter((record) => record.kind === kind)
  printRow(kind, ofKind.length, megabytes(bytesOf(ofKind)))
}

const transcript = rules.encodeTranscript(rules.transcriptOf(records, standing.sitting))
const auditor = { ms: {} }
await timed(auditor, 'audit', async () => {
  const report = await rules.audit(JSON.parse(transcript), { today })
  if (!report.ok) throw new Error(`The transcript fails its audit: ${report.failure?.message}`)
})
console.log(
  `\nThe transcript has ${megabytes(transcript.length)} MB, and passes its audit in ${seconds(auditor.ms.audit)} s.`,
)
