import { bytesToHex } from '@noble/hashes/utils.js'
import {
  type DrawSeal,
  type FillSeal,
  fingerprintOf,
  type SealedTranscript,
  type Stage,
  sealedSeed,
} from '../../src/core/audit/seal.js'
import { type Case, failing, hall, hexFor, villages } from './cast.js'
import { refilled, sealed } from './seals.js'

/** Makes the fingerprint and the seed fit a changed seal. */
export function reseal(drawn: Stage<object>): void {
  drawn.fingerprint = fingerprintOf(drawn.seal)
  drawn.seed = bytesToHex(sealedSeed(drawn.fingerprint, drawn.seedText))
}

export async function faultySeals(): Promise<Case[]> {
  const { transcript } = await sealed(villages)
  const filled = refilled(await sealed(hall), 2).transcript
  const other = hexFor('something else')
  const fault = (
    step: string,
    code: string,
    name: string,
    description: string,
    change: (file: SealedTranscript) => unknown,
  ): Case => {
    const file = structuredClone(step.includes('fill') ? filled : transcript)
    change(file)
    return failing(step, code, `sealed-${name}`, description, file)
  }
  const draw = (code: string, name: string, description: string, change: (seal: DrawSeal) => unknown): Case =>
    fault('Plan', code, name, description, (file) => {
      change(file.seal)
      reseal(file)
    })
  const fill = (code: string, name: string, description: string, change: (seal: FillSeal) => unknown): Case =>
    fault('Plan of fill 1', code, `fill-${name}`, description, ({ fills: [first] }) => {
      change(first.seal)
      reseal(first)
    })
  const part = { top: '\ud800', method: 'priority', reason: 'requested' }
  const surrogate = JSON.stringify({
    ...transcript,
    seal: { ...transcript.seal, plan: { ...transcript.seal.plan, parts: [part] } },
  })
  return [
    fault('File', 'record-malformed', 'no-text', 'An empty seed text', (file) => Object.assign(file, { seedText: '' })),
    failing('File', 'record-malformed', 'sealed-surrogate', 'A lone surrogate in the plan', surrogate),
    fault('Seal', 'fingerprint-mismatch', 'dropped', 'A ticket is dropped after sealing', ({ seal }) =>
      seal.assemblies[0].tickets.pop(),
    ),
    draw('roster-empty', 'nobody', 'Nobody is entered', ({ assemblies }) =>
      assemblies.map(({ tickets }) => tickets.splice(0)),
    ),
    draw('enrolment-invalid', 'order', 'Tickets are reversed', ({ assemblies }) => assemblies[0].tickets.reverse()),
    draw('assembly-repeated', 'namesakes', 'Two assemblies have one name', ({ assemblies }) =>
      assemblies.push({ ...assemblies[0], tickets: [] }),
    ),
    draw('assembly-unknown', 'child', 'An unknown child', ({ assemblies }) => assemblies[2].children.push('East')),
    draw('graph-cycle', 'cycle', 'Valley is inside North', ({ assemblies }) => assemblies[0].children.push('Valley')),
    draw('seats-too-few', 'seats', 'The villages cannot feed Valley', ({ assemblies }) =>
      Object.assign(assemblies[2], { seats: 6 }),
    ),
    fault('Seed', 'seed-mismatch', 'text', 'Another seed text', (file) =>
      Object.assign(file, { seedText: `${file.seedText} ` }),
    ),
    fault('Seats', 'seats-mismatch', 'reordered', 'The seats are in another order', ({ seats }) => seats.reverse()),
    fault('Seal of fill 1', 'fingerprint-mismatch', 'fill-changed', 'A vacancy is dropped after sealing', ({ fills }) =>
      fills[0].seal.vacated.pop(),
    ),
    fill('seed-mismatch', 'after', 'It follows another draw', (seal) => Object.assign(seal, { after: other })),
    fill('enrolment-invalid', 'order', 'The vacancies are reversed', ({ vacated }) => vacated.reverse()),
    fill('enrolment-invalid', 'unseated', 'Someone without a seat leaves', (seal) =>
      Object.assign(seal, { vacated: [other] }),
    ),
    fill('plan-invalid', 'overclaims', 'It claims exact chances', ({ plan }) =>
      Object.assign(plan.guarantees, { chances: 'exact' }),
    ),
    fault('Seed of fill 1', 'seed-mismatch', 'fill-text', 'Another seed text', ({ fills }) =>
      Object.assign(fills[0], { seedText: '1' }),
    ),
    fault('Seats of fill 1', 'seats-mismatch', 'fill-kept', 'Those who left are still seated', ({ fills, seats }) =>
      Object.assign(fills[0], { seats }),
    ),
  ]
}
