// The fields that each command prints with --json. Every step is taken when its fields cannot depend on luck or timing.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkout } from './build.js'
import { finishRound, people } from './federation.js'
import { fieldsOf } from './fields.js'

function write({ folder }, name, lines) {
  writeFileSync(join(folder, name), lines.join('\n'))
  return name
}

async function withNoNode(program, note) {
  const ask = async (label, ...args) => note(label, await program.json(label.split(' ')[0], ...args))
  const rows = [...people('North', 6), ...people('South', 4)].map(({ id, name }) => `${id},${name},${name.slice(0, 5)}`)
  const members = write(program, 'members.csv', ['id,name,assembly', ...rows])
  const tree = write(program, 'assemblies.csv', [
    'assembly,parent,seats',
    'North,Valley,2',
    'South,Valley,2',
    'Valley,,2',
  ])
  const sheet = [members, '--assemblies', tree]
  await ask('plan', ...sheet)
  await ask('simulate', ...sheet, '--draws', '10')
  const drawn = await ask('draw', ...sheet, '--seed', '1')
  const earlier = write(program, 'earlier.json', [JSON.stringify(drawn)])
  await ask('draw --fill', ...sheet, '--seed', '2', '--fill', earlier, '--vacate', drawn.assemblies[0].members[0])
  await ask('seal', ...sheet, '--dice', '3', '--source', 'the hall', '--at', '2999-03-09 19:30', '--out', 'sealed.json')
  await ask('draw --sealed', '--sealed', 'sealed.json', '--seed', '1 2 3', '--out', 'drawn.json')
  await ask('receipts --sealed', '--sealed', 'sealed.json')
  await ask('audit-page', 'drawn.json', '--out', 'audit.html')
  await ask('app', '--out', 'site')
  await ask('demo', '--members', ...sheet)
  for (const name of ['attempts', 'bad-record-forged']) {
    const { stdout } = await program.run('audit', join(checkout, `protocol/vectors/transcripts/${name}.json`), '--json')
    note(`audit of ${name}`, JSON.parse(stdout))
  }
}

const askerFor =
  (note) =>
  async (node, command, ...args) =>
    note(command, await node.json(...command.split(' '), ...args))

async function withStoppedNodes(program, note) {
  const ask = askerFor(note)
  const [club, copy] = ['Club', 'Copy'].map((name) => program.node(name))
  const roster = write(program, 'roster.csv', ['id,name,email,phone', '1,Ada Alder,ada@example.org,+1 202 555 0101'])
  const passphrase = ['--passphrase-file', write(program, 'passphrase', ['a long passphrase'])]
  await ask(club, 'init', '--name', 'Club', '--seats', '1')
  await ask(club, 'set', '--seats', '2')
  await ask(club, 'members import', roster)
  await ask(club, 'members add', 'bram@example.org', '--name', 'Bram Alder')
  await ask(club, 'members exclude', '1')
  await ask(club, 'members list')
  await ask(club, 'members include', '1')
  await ask(club, 'members remove', '1')
  await ask(club, 'backup', '--out', 'club.backup', ...passphrase)
  await ask(copy, 'restore', 'club.backup', ...passphrase)
  await ask(copy, 'resume')
}

async function withRunningNodes(program, note) {
  const ask = askerFor(note)
  const nodes = await Promise.all(['Valley', 'North'].map((name) => program.node(name).start()))
  const [valley, north] = nodes
  note('start', valley.started)
  for (const node of nodes) await node.call('init', { name: node.name, seats: 2 })
  await north.call('importMembers', { people: people('North', 6) })
  await ask(valley, 'invite')
  await ask(north, 'join', (await valley.call('status')).self.addresses[0])
  await ask(valley, 'status')
  await ask(valley, 'accept')
  for (const node of nodes) await node.until('it knows the other', ({ assemblies }) => assemblies.length === 2)
  await ask(valley, 'convene')
  await north.until('it is asked', ({ round }) => round.number === 1)
  await ask(north, 'consent --wait')
  await valley.until('it has drawn', ({ round }) => round.phase === 'drawn')
  const [{ id }] = (await north.call('result')).members
  await valley.until('it has every name', async () => (await valley.call('result')).awaitingNames.length === 0)
  // A seat stays vacant only once the list has run out.
  const waiting = (await north.call('waiting')).people.map(({ email }) => email)
  await north.call('excludeMembers', { people: waiting, excluded: true })
  await ask(north, 'vacate', id)
  await north.call('excludeMembers', { people: waiting, excluded: false })
  await valley.until('it has heard of the vacancy', ({ sitting }) => sitting.vacant > 0)
  // Only a child still has the names of those who have left.
  for (const node of nodes) await ask(node, 'result')
  await valley.call('federate', { name: 'Region', seats: 1 })
  await Promise.all([ask(valley, 'convene --fill --wait'), finishRound([north], 2)])
  await ask(valley, 'history')
  await ask(valley, 'export', '--out', 'round.json')
  const [{ receipt }] = (await ask(north, 'receipts')).receipts
  note('audit --receipt', await program.json('audit', 'round.json', '--receipt', receipt))
  await valley.call('importMembers', { people: people('North', 6) })
  await valley.call('convene', { keepers: ['Region', 'North'] })
  await north.until('it is asked', ({ round }) => round.number === 3)
  await ask(north, 'status')
  await north.call('consent')
  // Claims show once the rosters are matched. Valley's are so many that the round stops to ask the keepers again.
  await north.until('it is asked again', ({ round }) => round.claims.length > 0 && round.actions.includes('consent'))
  await valley.stop()
  await ask(north, 'abandon')
  await ask(north, 'override')
  await ask(north, 'leave')
}

export async function jsonSurface(program) {
  const surface = {}
  const note = (label, answer) => {
    surface[`${label} --json`] = [...(surface[`${label} --json`] ?? []), ...fieldsOf(answer)]
    return answer
  }
  // Each tour is let finish, so that none starts a process after another has failed.
  const tours = await Promise.allSettled(
    [withNoNode, withStoppedNodes, withRunningNodes].map((tour) => tour(program, note)),
  )
  for (const { status, reason } of tours) if (status === 'rejected') throw reason
  return surface
}
