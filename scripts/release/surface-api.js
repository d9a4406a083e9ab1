// The local API: each command is sent every field that it takes, and its answer's fields are noted.
import { finishRound, people, seatsOf } from './federation.js'
import { fieldsOf } from './fields.js'

async function routesOf(node) {
  const outcome = async (label, request) => {
    const response = await request
    const isJson = response.headers.get('content-type')?.startsWith('application/json')
    const { error } = isJson ? await response.json() : {}
    return [`${label}: ${response.status}`, ...(error ? [`${label}: ${error.code}`, ...fieldsOf(error, label)] : [])]
  }
  const get = (port, path) => fetch(`http://127.0.0.1:${port}${path}`, { method: 'HEAD' })
  const { pages } = await node.call('phones', { on: true })
  const outcomes = await Promise.all([
    outcome('bad input', node.post('set', { seats: 0 })),
    outcome('override with no round', node.post('override', {})),
    outcome('wrong token', node.post('status', {}, { authorization: 'Bearer wrong' })),
    outcome('foreign origin', node.post('status', {}, { origin: 'http://example.org' })),
    ...['/', '/auditor.html'].map((path) => outcome(`dashboard ${path}`, get(node.api.port, path))),
    ...['/', '/offline.js', '/app.webmanifest'].map((path) =>
      outcome(`app ${path}`, get(new URL(pages[0]).port, path)),
    ),
  ])
  return outcomes.flat()
}

export async function apiSurface(program) {
  const surface = {}
  const ask = async (node, command, input) => {
    const answer = await node.call(command, input)
    surface[`POST /api/${command}`] = fieldsOf(answer)
    return answer
  }
  const flags = ['--phones-host', '127.0.0.1', '--phones-port', '0']
  const nodes = await Promise.all(
    ['Town', 'Street', 'Spare'].map((name) => program.node(name).start(undefined, ...flags)),
  )
  const [town, street, spare] = nodes
  surface['api.json'] = fieldsOf(town.api)
  await ask(town, 'hello')
  await ask(town, 'phones', { on: true })
  for (const node of [town, street]) await ask(node, 'init', { name: node.name, seats: 1 })
  surface.routes = await routesOf(town)
  const passphrase = 'a long passphrase'
  await ask(spare, 'restore', { backup: (await ask(street, 'backup', { passphrase })).backup, passphrase })
  await ask(spare, 'resume')
  await spare.stop()

  await ask(street, 'set', { name: 'Street', seats: 2 })
  await ask(street, 'importMembers', { people: people('Street', 5), dryRun: false })
  await ask(street, 'addMember', { ...people('Lane', 1)[0], phone: '+12025550101' })
  await ask(street, 'excludeMembers', { people: ['lane1'], excluded: true, sitting: false, everyone: false })
  await ask(street, 'listMembers', { search: 'lane', limit: 1 })
  await ask(street, 'removeMembers', { people: ['lane1'] })
  await ask(town, 'invite', { relay: false })
  await ask(street, 'join', { target: (await town.call('status')).self.addresses[0] })
  await ask(town, 'accept', { assembly: 'Street', decline: false })
  for (const node of [town, street]) await node.until('it knows the other', ({ assemblies }) => assemblies.length === 2)

  const { round } = await ask(town, 'convene', { fill: false, leaveOut: [], termDays: 400, allowFloors: 'all' })
  await street.until('it is asked', (status) => status.round.id === round.id)
  // What the answer holds depends on how far the round has got by then.
  await street.call('consent', { round: round.id })
  await finishRound([town, street], 1)
  const { Town: seats } = await seatsOf([town, street])
  for (const command of ['status', 'result', 'history', 'export']) await ask(town, command)
  await ask(street, 'receipts')
  await town.call('convene', { rotate: 1 })
  await street.until('it is asked', (status) => status.round.number === 2)
  await ask(street, 'abandon')
  await ask(street, 'vacate', { person: seats[0] })
  await ask(street, 'leave', { assembly: 'Town' })
  return surface
}
