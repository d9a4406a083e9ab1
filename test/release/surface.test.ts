// Whatever a release offered is still offered. If one of these fails, put back what it lists.
import { expect, test } from 'vitest'
import { lostFrom, surfaces } from '../../scripts/release/surface.js'
import { fixturesOf, today } from './support.js'

// The changelog has this break: an audit no longer repeats its attempts in `warnings`, which may then be empty.
const isDeclared = (loss) => loss.startsWith('audit of attempts --json: .warnings[]')

test.each([
  ['command, argument and flag', 'commands'],
  ['export, field of a type and error code', 'library'],
  ['command, field and route of the local API', 'api'],
  ['field of --json', 'json'],
])('every released %s is still there', async (_, part) => {
  const current = await surfaces[part](today())
  const lost = (version) =>
    lostFrom(fixturesOf(version).recorded(`surface/${part}.json`), current).filter((loss) => !isDeclared(loss))
  expect({ v1: lost('v1'), v2: lost('v2'), v3: lost('v3') }).toEqual({ v1: [], v2: [], v3: [] })
})

test('an addition is no loss, and a removal is named', () => {
  const released = { draw: ['--seed VALUE', '--csv'], leave: [] }
  expect(lostFrom(released, { draw: ['--csv', '--dice', '--seed VALUE'], leave: ['--now'], replace: [] })).toEqual([])
  expect(lostFrom(released, { draw: ['--seed', '--csv'] })).toEqual(['draw: --seed VALUE', 'leave'])
})
