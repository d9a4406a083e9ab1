// Balanced sealed draws.
import type { DrawSeal } from '../../../src/core/audit/sealed/term.js'
import { type Case, failing, group, people } from '../cast.js'
import { reseal } from '../seals.js'
import { passing } from './cases.js'
import { type Drawn, drawnBalanced, replaced, rotatedByLot } from './stages.js'

const features = [
  { name: 'gender', values: ['female', 'male'] },
  { name: 'age', values: ['young', 'old'] },
]
const both = people('both', 3)
const valley = [
  group('North', 4, [...people('north', 17), ...both]),
  group('South', 4, [...people('south', 11), ...both]),
  group('Valley', 4, [], ['North', 'South']),
]

export async function balanceVectors(): Promise<Case[]> {
  const first = await drawnBalanced(valley, features, 'abdeabdec')
  const hall = await drawnBalanced([group('Hall', 4, people('hall', 8))], features, 'abde')
  const pass = (name: string, description: string, { transcript }: Drawn): Case =>
    passing(`balance-${name}`, description, transcript, [])
  const fail = (name: string, description: string, code: string, edit: (seal: DrawSeal) => void): Case => {
    const transcript = structuredClone(hall.transcript)
    edit(transcript.seal as DrawSeal)
    reseal(transcript)
    return failing('Plan', code, `sealed-balance-${name}`, description, transcript)
  }
  return [
    pass('draw', 'A balanced draw, with people whose kind is disputed', first),
    pass('replaced', 'Two members of the parent are replaced by kind', replaced(first, 'Valley', 2)),
    pass('run-out', 'A kind runs out', replaced(hall, 'Hall', 4)),
    {
      ...pass('by-lot', 'A balanced rotation by lot', await rotatedByLot(first, '1/2', '2031-03-10')),
      today: '2031-04-01',
    },
    fail('letter', 'A letter that is no kind', 'enrolment-invalid', ({ assemblies }) => {
      assemblies[0].kinds = 'abdeabdz'
    }),
    fail('no-slack', 'The plan states no slack', 'plan-invalid', ({ plan }) => {
      delete plan.slack
    }),
  ]
}
