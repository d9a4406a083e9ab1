import { expect, test } from 'vitest'
import { writeInvitation } from '../../src/node/network/invitation.js'
import { openBrowser, Visitor } from '../web/browser.js'
import { staticHost } from '../web/static-host.js'
import { falseInviters, invitation } from './callers.js'
import { Dice } from './dice.js'

test('a phone hangs up on whatever answers in place of an inviter', async () => {
  const [browser, host, inviters] = await Promise.all([openBrowser(), staticHost(), falseInviters(new Dice('1'))])
  const invite = writeInvitation({ ...invitation, addresses: inviters.addresses.toReversed() })
  const phone = await Visitor.arrive(browser, 'phone', `${host.url}#join=${invite}`)
  await phone.create('Street', 2, 'Create it and join')
  await phone.sees('Could not reach')
  expect(inviters.calls.length).toBeGreaterThan(3)
  // A socket that is not read from never learns that the other end has gone.
  const isOpen = (socket) => !socket.resume().readableEnded && !socket.destroyed
  await expect.poll(() => inviters.calls.filter(isOpen).length, { timeout: 60_000 }).toBe(0)
})
