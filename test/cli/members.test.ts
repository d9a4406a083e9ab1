import { expect, test } from 'vitest'
import { write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'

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
