// Whatever the release offered is still offered. If one of these fails, put back what it lists.
import { expect, test } from 'vitest'
import { lostFrom, surfaces } from '../../scripts/release/surface.js'
import { recorded, today } from './support.js'

test.each([
  ['command, argument and flag', 'commands'],
  ['export, field of a type and error code', 'library'],
  ['command, field and route of the local API', 'api'],
  ['field of --json', 'json'],
])('every released %s is still there', async (_, part) => {
  expect(lostFrom(recorded(`surface/${part}.json`), await surfaces[part](today()))).toEqual([])
})

test('an addition is no loss, and a removal is named', () => {
  const released = { draw: ['--seed VALUE', '--csv'], leave: [] }
  expect(lostFrom(released, { draw: ['--csv', '--dice', '--seed VALUE'], leave: ['--now'], replace: [] })).toEqual([])
  expect(lostFrom(released, { draw: ['--seed', '--csv'] })).toEqual(['draw: --seed VALUE', 'leave'])
})
