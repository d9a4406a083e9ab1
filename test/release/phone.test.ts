import { expect, test } from 'vitest'
import { finishRound, seatsOf } from '../../scripts/release/federation.js'
import { reopenPhone } from './phone.js'
import { recorded } from './support.js'

test('a phone keeps its assembly, roster and result, and takes part in the upgrade of its term', async () => {
  const { street, town } = await reopenPhone('v1')
  const seated = recorded('phone/answers.json').Town.result.members.map(({ email }) => email)
  await town.call('convene', { fill: true })
  await street.visit('Round')
  await street.press('I consent')
  const [{ round }] = await finishRound([town], 2)
  expect(round).toMatchObject({ assemblies: 2, leftOut: [], isUpgrade: true })
  expect(await seatsOf([town])).toEqual({ Town: seated.sort() })
  street.expectNoMishaps()
})
