// A program that depends on the package. check-install.js compiles and runs it where the package is installed.
import assert from 'node:assert/strict'
import { setTimeout } from 'node:timers/promises'
import { audit, type Census, draw, plan, type RunningNode, startNode } from 'federated-assemblies'

/** Only the solver finds a lottery for this one. */
const census: Census = {
  assemblies: [
    { id: 'a', seats: 2, children: [] },
    { id: 'b', seats: 2, children: [] },
    { id: 'c', seats: 4, children: [] },
    { id: 'ac', seats: 3, children: ['a', 'c'] },
    { id: 'all', seats: 2, children: ['a', 'b', 'ac'] },
    { id: 'top', seats: 4, children: ['b', 'c', 'ac', 'all'] },
  ],
  classes: Object.entries({ a: 6, b: 5, c: 11 }).map(([id, size]) => ({ in: [id], size })),
}

async function tryPlanner(): Promise<void> {
  const stages = new Set<string | undefined>()
  const planned = await plan(census, { onProgress: ({ search }) => stages.add(search?.stage) })
  assert(stages.has('wide'))
  assert.equal(draw(census, planned, new Uint8Array(32)).top.length, 4)
  // @ts-expect-error: the types are really there
  await assert.rejects(plan(census, { method: 'by favour' }))
}

/** A node plans in a worker, so this loads the solver there. */
async function tryRound(nodes: Record<string, RunningNode>): Promise<void> {
  for (const { id, seats, children } of census.assemblies) {
    nodes[id] = await startNode({ dir: id, listen: ['/ip4/127.0.0.1/tcp/0'], autoConsent: true })
    const { call } = nodes[id]
    await call('init', { name: id, seats })
    const length = census.classes.find((each) => each.in.includes(id))?.size
    if (length) await call('importMembers', { people: Array.from({ length }, (_, at) => ({ id: `${at}` })) })
    for (const child of children) await nodes[child].call('join', { target: (await call('invite', {})).invite })
  }
  const { call } = nodes.top
  await call('convene', {})
  while ((await call('status', { as: 'top' })).round.phase !== 'drawn') await setTimeout(100)
  const { ok, guarantees, assemblies } = await audit(JSON.parse((await call('export', {})).transcript))
  assert.deepEqual([ok, guarantees?.floors, assemblies.length], [true, 'all', 6])
}

async function tryDashboard({ dashboard }: RunningNode): Promise<void> {
  const page = await (await fetch(dashboard)).text()
  const files = [...page.matchAll(/(?:src|href)="(.+?)"/g)].map(([, name]) => name)
  assert(files.includes('dashboard.js'))
  for (const name of [...files, 'jobs.js', 'highs.wasm']) assert((await fetch(new URL(name, dashboard))).ok, name)
  const headers = { authorization: `Bearer ${dashboard.split('#token=')[1]}` }
  const answer = await fetch(new URL('/api/status', dashboard), { method: 'POST', headers, body: '{}' })
  assert.match(await answer.text(), /"phase":"drawn"/)
}

const nodes: Record<string, RunningNode> = {}
await tryPlanner()
await tryRound(nodes)
await tryDashboard(nodes.top)
await Promise.all(Object.values(nodes).map(({ close }) => close()))
