// `npm run check:release` tries the same guesses on release 0.2.0, where they reveal every roster.
import { expect, test } from 'vitest'
import { confirmedBy, liveTerm } from '../../scripts/release/guessing.js'
import { today } from '../release/support.js'

test('with all that it ever held and every true address, a node confirms only its own members and its cards', async () => {
  const { nodes, addresses } = await liveTerm(today())
  const [valley, north, south, east, witness] = nodes
  const confirmed = (...curious) => confirmedBy(curious, nodes, addresses)
  expect(confirmed(east)).toEqual(east.members.toSorted())
  for (const matcher of [north, south]) expect(confirmed(matcher)).toEqual(matcher.members.toSorted())
  expect(confirmed(valley)).toEqual(valley.cards.toSorted())
  expect(confirmed(witness)).toEqual([])
  // One matcher gains nothing by running the parent and the witness too. The two together can test anyone.
  expect(confirmed(north, valley, witness)).toEqual([...new Set([...north.members, ...valley.cards])].sort())
  expect(confirmed(north, south)).toEqual(addresses)
})
