// On loopback, but too slow for `npm test`.
import { expect, test } from 'vitest'
import { connectByHand, relayedAddressOf, startNode } from '../network/support.js'

test('one connection carries more circuits than any of the limits that libp2p comes with', async () => {
  const [relay, guest] = await Promise.all([startNode('Relay'), startNode('Guest')])
  const address = await relayedAddressOf(guest, relay)
  const { dialler, becomeChild } = await connectByHand(relay)
  await becomeChild()
  await (await connectByHand(guest)).becomeChild()
  const circuits = []
  while (circuits.length < 400) circuits.push(await dialler.dial([address]))
  expect(circuits.filter(({ status }) => status === 'open')).toHaveLength(400)
})
