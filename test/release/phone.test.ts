import { expect, test } from 'vitest'
import { finishRound, seatsOf } from '../../scripts/release/federation.js'
import { reopenPhone } from './phone.js'
import { recorded } from './support.js'

test('a phone keeps its assembly, roster and result, and takes part in a fill', async () => {
  const { street, town } = await reopenPhone('v1')
  const [leaver, stayer] = recorded('phone/answers.json').Town.result.members
  await town.call('vacate', { person: leaver.email })
  await town.call('convene', { fill: true })
  await street.visit('Round')
  await street.press('I consent')
  const [{ round }] = await finishRound([town], 2)
  expect(round).toMatchObject({ assemblies: 2, leftOut: [] })
  const { Town: seats } = await seatsOf([town])
  expect(seats).toContain(stayer.email)
  expect(seats).not.toContain(leaver.email)
  street.expectNoMishaps()
})
