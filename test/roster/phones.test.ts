import { expect, test } from 'vitest'
import { draw, online, open } from '../store/support.js'
import { scratch } from '../support/command.js'
import { read } from './support.js'

test.each([
  // The plus is gone.
  ['DE', '491712345678', '+491712345678'],
  ['DE', '49 151 23456789', '+4915123456789'],
  ['DE', '493012345678', '+493012345678'],
  ['DE', '447400123456', '+447400123456'],
  ['DE', '436641234567', '+436641234567'],
  ['AT', '491712345678', '+491712345678'],
  ['FR', '32470123456', '+32470123456'],
  ['GB', '33612345678', '+33612345678'],
  ['US', '447400123456', '+447400123456'],
  ['IT', '393123456789', '+393123456789'],
  // Only the zero is gone, though with a plus each would be a number too.
  ['DE', '15123456789', '+4915123456789'],
  ['DE', '4921123456', '+494921123456'],
  ['DE', '33612345678', '+4933612345678'],
  ['US', '6592345678', '+16592345678'],
  ['IN', '6591234567', '+916591234567'],
  ['ID', '819012345678', '+62819012345678'],
  // Nothing is gone.
  ['DE', '0491 712345678', '+49491712345678'],
  // Mexico's mobiles.
  ['DE', '+52 1 55 1234 5678', '+525512345678'],
  ['MX', '5215512345678', '+525512345678'],
  ['US', '5215512345678', '+525512345678'],
  ['MX', '044 55 1234 5678', '+525512345678'],
  [undefined, '+52 1 55 1234 5678', '+525512345678'],
])('in %s, %s is %s', async (country, phone, number) => {
  const { people } = await read(`name,phone\nAda Quill,${phone}\n`, { matchBy: 'phone', country })
  expect(people[0].shared).toBe(`phone:${number}`)
})

test('loading the file again mends numbers that were stored with the code twice, and unseats nobody', async () => {
  const options = { matchBy: 'phone', country: 'DE' }
  const file = ['Ada', 'Bo', 'Cy'].map((name, at) => `${name} Quill,49171234567${at}\n`).join('')
  const { people } = await read(`name,phone\n${file}`, options)
  const node = await open(scratch())
  await node.call('init', { name: 'North', seats: 1 })
  const load = (each) => node.call('importMembers', { people: each, reading: { options, headings: [] } })
  await load(people.map((person) => ({ ...person, shared: `phone:+49${person.phone}` })))
  await node.start(online)
  await draw(node)
  const [{ name }] = (await node.call('result', {})).members

  expect((await load(people)).warnings.join()).not.toContain('lose their seats')
  const now = (await node.call('listMembers', {})).people
  expect(now.filter(({ shared }) => shared.startsWith('phone:+4949')).map((each) => each.name)).toEqual([name])
})
