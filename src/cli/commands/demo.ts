import { rmSync } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { audit } from '../../core/audit/audit.js'
import { reach } from '../../core/records/graph.js'
import { childrenFirst } from '../../core/selection/census/analyse.js'
import { ensure, invariant } from '../../errors.js'
import type { Call, Commands } from '../../node/commands/calls.js'
import type { Status } from '../../node/status/status.js'
import type { Sheet } from '../../roster/federation.js'
import { packageRoot } from '../../server/folder.js'
import { type Served, serve } from '../../server/serve.js'
import { readSheet } from '../../sheet/commands/federation.js'
import { writeOutput } from '../terminal/files.js'
import { untilInterrupted } from '../terminal/input.js'
import { counted, note, report, table } from '../terminal/output.js'
import { requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { auditLines } from '../views/audit.js'
import { seatedLines } from '../views/seats.js'

type Options = SheetOptions &
  Pick<Commands['convene']['input'], 'allowFloors'> & { members?: string; out?: string; keep?: boolean }
type Nodes = Map<string, Served & { dir: string }>

function readExample(options: Options): Promise<Sheet> {
  const example = (name: string): string => fileURLToPath(new URL(`examples/${name}`, packageRoot))
  ensure(options.members || !options.assembliesFile, 'usage', '--assemblies needs --members as well.')
  const path = options.members ?? example('members.csv')
  const given = options.members ? options : { ...options, assembliesFile: example('assemblies.csv') }
  return watched(path, given, (options, watch) => readSheet(requestOf(path, options), watch))
}

function checkConnected({ assemblies }: Sheet): void {
  const linkedTo = (name: string): string[] =>
    assemblies.flatMap(({ id, children }) => (id === name ? children : children.includes(name) ? id : []))
  const connected = reach(assemblies[0].id, linkedTo)
  const apart = assemblies.find(({ id }) => !connected.has(id))
  ensure(
    !apart,
    'usage',
    `${apart?.id} is not linked to ${assemblies[0].id}, and a round covers one federation. Give them a common parent.`,
  )
}

async function federate(sheet: Sheet, folder: string, nodes: Nodes, listen: string[]): Promise<void> {
  for (const [position, { id: name, seats }] of sheet.assemblies.entries()) {
    const dir = join(folder, String(position + 1))
    const served = await serve({ dir, listen, autoConsent: true })
    nodes.set(name, { ...served, dir })
    await served.node.call('init', { name, seats })
    // In one spreadsheet, an id is the same person throughout, so here it can serve as the shared identifier.
    const people = sheet.rosters[position].map((person) => ({ ...person, shared: person.shared ?? `id:${person.id}` }))
    if (people.length > 0) await served.node.call('importMembers', { people })
  }
  for (const { id, children } of childrenFirst(sheet.assemblies)) {
    for (const child of children)
      await callOf(nodes, child)('join', { target: (await callOf(nodes, id)('invite', {})).invite })
  }
  const linksIn = ({ assemblies }: Sheet | Status): number => assemblies.flatMap(({ children }) => children).length
  await untilAll(nodes, (status) => linksIn(status) === linksIn(sheet))
}

function callOf(nodes: Nodes, name: string): Call {
  return (nodes.get(name) as Served).node.call
}

async function untilAll(nodes: Nodes, isDone: (status: Status) => boolean): Promise<void> {
  for (const { node } of nodes.values()) {
    for (let status = await node.call('status', {}); !isDone(status); status = await node.call('status', {})) {
      const { round, problems } = status
      const why = 'reason' in round && round.reason?.message
      ensure(round.phase !== 'abandoned', 'round-stopped', `The round has stopped. ${why}`)
      ensure(problems.length === 0, 'round-stopped', problems.join(' '))
      await setTimeout(100)
    }
  }
}

async function runRound(sheet: Sheet, nodes: Nodes, options: Options): Promise<void> {
  const { id: convener } = childrenFirst(sheet.assemblies)[nodes.size - 1]
  note(`${convener} convenes a round: enrol, plan, lock, reveal, draw...`)
  await callOf(nodes, convener)('convene', { allowFloors: options.allowFloors })
  // The demo is every operator, so it gives the consent that a weaker guarantee asks for.
  for (const [name, each] of options.allowFloors && options.allowFloors !== 'all' ? nodes : []) {
    await untilAll(new Map([[name, each]]), ({ round }) => round.phase !== 'none')
    if (name !== convener) await each.node.call('consent', {})
  }
  await untilAll(nodes, ({ round }) => round.phase === 'drawn')

  const exported = await Promise.all([...nodes.values()].map(({ node }) => node.call('export', {})))
  const transcripts = exported.map(({ transcript }) => JSON.parse(transcript))
  const results = new Set(transcripts.map(({ seed, seats }) => JSON.stringify([seed, seats])))
  invariant(results.size === 1, 'every node draws the same result')
  if (options.out) await writeOutput(options.out, exported[0].transcript)
  const audited = await audit(transcripts[0])
  const assemblies = await Promise.all(
    audited.assemblies
      .toSorted((first, second) => first.population - second.population || (first.name < second.name ? -1 : 1))
      .map(async (each) => ({ ...each, people: (await callOf(nodes, each.name)('result', {})).members })),
  )
  const summary = assemblies.map(({ people, ...each }) => ({ ...each, members: people.map(({ id }) => id) }))
  const running = [...nodes].map(([name, { dir, dashboard }]) => ({ name, dir, dashboard }))
  report(options, { ...audited, assemblies: summary, ...(options.keep && { nodes: running }) }, () => [
    ...assemblies.flatMap((each) => seatedLines(each, each.people)),
    '',
    `All ${counted(nodes.size, 'node')} drew this result, each on its own. Auditing the transcript as an outsider would:`,
    auditLines(audited),
    options.keep && ['', table(running.map(({ name, dir, dashboard }) => [name, `--dir ${dir}`, dashboard]))],
  ])
  if (!audited.ok) process.exitCode = 1
}

export async function demo(options: Options): Promise<void> {
  const sheet = await readExample(options)
  checkConnected(sheet)
  const folder = await mkdtemp(join(tmpdir(), 'assembly-demo-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  const interrupted = untilInterrupted()
  const nodes: Nodes = new Map()
  const demonstrate = async (): Promise<void> => {
    note(`Starting ${counted(sheet.assemblies.length, 'node')} on this machine, and linking them...`)
    await federate(sheet, folder, nodes, ['/ip4/127.0.0.1/tcp/0', ...(options.keep ? ['/ip4/127.0.0.1/tcp/0/ws'] : [])])
    await runRound(sheet, nodes, options)
  }
  try {
    await Promise.race([demonstrate(), interrupted.then(() => ensure(false, 'cancelled', 'The demo was stopped.'))])
    if (options.keep) note('', 'The nodes are still running. Ctrl-C stops them, and removes their folders.')
    if (options.keep) await interrupted
  } finally {
    await Promise.allSettled([...nodes.values()].map(({ close }) => close()))
  }
}
