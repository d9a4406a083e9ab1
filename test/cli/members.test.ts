import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { eventually, write } from '../support/command.js'
import { knowEachOther, NodeProcess } from '../support/nodes.js'

test('importing again shows who comes and goes, and a bad file changes nothing', async () => {
  const node = await NodeProcess.create('North', 2)
  const file = (contents) => write(node.folder, 'roster.csv', contents)
  const ids = async () => (await node.json('members', 'list')).people.map(({ id }) => id)
  const first = await node.run(
    'members',
    'import',
    file('id,name,email\n007,Ann,ANN@example.org\n7,Bo,\n\n007,Ann,ann@example.org\n0,Cy,\n'),
  )
  expect(first.stderr).toMatch(/5 rows: 3 people, 1 repeat \(row 5\), 1 blank/)
  expect(await ids()).toEqual(['007', '7', '0'])

  const second = file('id,name,email\n007,Anne,ann@example.org\n0,Cy,\n8,Di,di@example.org\n')
  const change = { members: 3, added: [{ id: '8' }], removed: [{ id: '7' }], updated: [{ name: 'Anne' }] }
  expect(await node.json('members', 'import', second, '--dry-run')).toMatchObject(change)
  expect(await ids()).toEqual(['007', '7', '0'])
  expect(await node.json('members', 'import', second)).toMatchObject(change)

  for (const bad of ['', 'id,name\n', 'id,name\n1,Ann\n1,Bo\n']) {
    expect(await node.run('members', 'import', file(bad))).toMatchObject({ code: 2, stdout: '' })
  }
  expect(await node.run('members', 'add', '--name', 'Ed', '--email', 'Di@example.org', '--id', '9')).toMatchObject({
    code: 2,
  })
  expect(await node.run('members', 'remove', '0', 'nobody')).toMatchObject({ code: 2 })
  expect(await ids()).toEqual(['007', '0', '8'])

  await node.run('members', 'import', file((await node.run('members', 'list', '--csv')).stdout))
  expect(await ids()).toEqual(['007', '0', '8'])
})

test('nodes agree on identifiers, remember how to read, and keep other columns to themselves', async () => {
  const nodes = await Promise.all(['Valley', 'North', 'South'].map((name) => NodeProcess.create(name, 3)))
  const [parent, child, sibling] = nodes
  await Promise.all(nodes.map((node) => node.start('--auto-consent')))
  const load = (node, rows, ...flags) =>
    node.run(
      'members',
      'import',
      write(node.folder, 'roster.csv', `Name,Mobile,Email,Status,Street\n${rows}`),
      ...flags,
    )
  const ours = 'Ines Vale,07700 900001,,Active,1 Zqmill Lane\nOmar Finch,07700 900002,,Expired,2 Zqmill Lane\n'
  const theirs = 'Rhys Vale,+447700900001,rhys@example.org,Active,9 Quay\n'
  await Promise.all([
    load(child, ours, '--match-by', 'phone', '--country', 'GB', '--skip', 'D=Expired'),
    load(sibling, theirs),
  ])
  const again = await load(child, `${ours}Eva Holt,07700 900003,,Active,3 Zqelm Road\n`)
  expect(again.stderr).toMatch(
    /2 people, 1 left out.*\nRead as [^\n]*--match-by phone --country GB --skip Status=Expired/s,
  )
  await child.call('addMember', { name: 'Tom Oak', phone: '07700-900004' })
  const { people } = await child.call('listMembers', {})
  expect(people.map(({ shared }) => shared)).toEqual([1, 3, 4].map((last) => `phone:+44770090000${last}`))
  await expect(child.call('importMembers', { people: [{ id: '1', name: 'n'.repeat(2 ** 20) }] })).rejects.toThrow(
    /limit is 500/,
  )

  for (const node of [child, sibling]) await node.call('join', { target: (await parent.call('invite', {})).invite })
  await knowEachOther(nodes)
  const warned = await parent.run('convene', '--dry-run')
  expect(warned.stdout + warned.stderr).toMatch(/North \(3 of 3\) by phone number; South \(1 of 1\) by email/)
  await load(sibling, theirs, '--match-by', 'phone')
  expect(JSON.stringify(await parent.call('convene', {}))).not.toContain('different ways')
  await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  expect(await parent.call('result', {})).toMatchObject({ population: 3 })
  await eventually('both children have sent their cards', async () =>
    (await parent.call('result', {})).members.some(({ names }) => names),
  )
  const [above, below] = await Promise.all([parent, child].map((node) => node.run('result', '--csv')))
  expect(above.stdout).toMatch(/ticket\r\n.*Eva Holt/s)
  expect(above.stdout).not.toContain('Zq')
  for (const name of ['"Rhys Vale" from South', '"Ines Vale" from North']) expect(above.stderr).toContain(name)
  expect(below.stdout).toMatch(/ticket,row,Status,Street.*3 Zqelm Road/s)

  // A fill lists only who has come, but everyone stays entered.
  await child.call('addMember', { name: 'Una Pryce', phone: '07700 900005' })
  await child.call('convene', { fill: true })
  await Promise.all(nodes.map((node) => node.inPhase('drawn', 2)))
  const firstTwo = people.slice(0, 2).map(({ excluded, ...person }) => person)
  await child.call('importMembers', { people: firstTwo, dropSignedUp: true })
  expect((await child.call('receipts', {})).receipts.map(({ name }) => name)).toContain('Tom Oak')

  await child.call('removeMembers', { people: ['Eva Holt'] })
  expect((await child.run('members', 'list', '--csv')).stdout).toMatch(/excluded,Status,Street\r\n.*1 Zqmill Lane\r\n$/)
  await child.stop()
  const stored = readdirSync(child.dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const contents = stored.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')).join()
  expect([contents.includes('Zqmill'), contents.includes('Zqelm')]).toEqual([true, false])
})
