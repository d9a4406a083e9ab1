// A village and its parent in this process, with real stores and connections. The planner's thread needs the build.
import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { openNode } from '../../dist/server/laptop.js'
import { makePerson } from '../../src/roster/people/person.js'
import { eventually, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'

export const online = { listen: ['/ip4/127.0.0.1/tcp/0'], autoConsent: true }
/** Enough for an enrolment to count as bulky. */
export const villagers = people('n', 70).map(makePerson)

export async function open(dir) {
  const node = await openNode(dir)
  onTestFinished(() => node.close())
  return node
}

export async function using(dir, use) {
  const node = await openNode(dir)
  try {
    return await use(node)
  } finally {
    await node.close()
  }
}

export function until(node, what, isDone) {
  let status = null
  const look = async () => {
    status = await node.call('status', {})
    return isDone(status) && status
  }
  return eventually(what, look, Number(process.env.PATIENCE ?? 90_000)).catch((cause) => {
    throw new Error(`${cause.message}: ${JSON.stringify([status?.round, status?.catchingUp, status?.problems])}`)
  })
}

export async function draw(convener, others = [], terms = {}) {
  const { round } = await convener.call('convene', terms)
  for (const node of others) await node.call('consent', {}).catch(() => {})
  for (const node of [convener, ...others]) {
    await until(node, 'it is drawn', (status) => status.round.phase === 'drawn' && status.round.id === round.id)
    await node.call('result', {})
  }
}

/** Valley runs. North is linked to it, and is closed, with a table and a log on its disk. */
export async function linkedValley({ isDrawn = true } = {}) {
  const dir = join(scratch(), 'north')
  const valley = await open(join(scratch(), 'valley'))
  await valley.call('init', { name: 'Valley', seats: 2 })
  await valley.start(online)
  await using(dir, async ({ call }) => {
    await call('init', { name: 'North', seats: 2 })
    await call('importMembers', { people: villagers })
  })
  await using(dir, async (north) => {
    await north.start(online)
    await north.call('join', { target: (await valley.call('invite', {})).invite })
    if (isDrawn) await draw(valley, [north])
  })
  await using(dir, (north) => addAndTell(north, valley, 'first'))
  return { valley, dir }
}

/** Changes North's roster, which makes it sign a profile, and waits until Valley has that. */
export async function addAndTell(north, valley, id) {
  const { members } = await north.call('addMember', { id })
  if (!(await north.call('status', {})).running) await north.start(online)
  await until(valley, 'Valley has heard', ({ assemblies }) => assemblies[1].members === members)
}

export async function answersOf({ call }) {
  const { key } = (await call('status', {})).self
  const answers = { key }
  for (const command of ['listMembers', 'result', 'history', 'export']) answers[command] = await call(command, {})
  return answers
}

/** LevelDB's diary and its empty lock hold no data, and change whenever the store is looked at. */
export function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => !/^(LOG|LOCK)/.test(name))
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]))
}

export function newest(dir, ending) {
  const names = readdirSync(join(dir, 'store')).filter((name) => name.endsWith(ending))
  return join(dir, 'store', names.sort().at(-1))
}

/** `at` is a part of the file's length. */
export const harms = {
  flip(path, at) {
    const bytes = readFileSync(path)
    const bit = Math.floor(at * bytes.length * 8)
    bytes[bit >> 3] ^= 1 << (bit & 7)
    writeFileSync(path, bytes)
  },
  truncate: (path, at) => truncateSync(path, Math.floor(at * statSync(path).size)),
  delete: (path) => rmSync(path),
}
