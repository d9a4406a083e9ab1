import type { Enrolment } from '../../src/core/records/kinds.js'
import { type Case, failing, group, hall, people } from './cast.js'
import { play, type Script, withRecords } from './round.js'

export async function faultyFills(): Promise<Case[]> {
  const first = await play({ groups: hall })
  const usual = { groups: hall, after: [first], vacated: { Hall: first.seated('Hall') } }
  const filled = await play(usual)
  const fill = async (
    step: string,
    code: string,
    name: string,
    description: string,
    script: Partial<Script>,
  ): Promise<Case> => failing(step, code, `fill-${name}`, description, (await play({ ...usual, ...script })).transcript)
  const carrying = (name: string, description: string, enrolment: (record: Enrolment) => unknown): Promise<Case> =>
    fill('Plan', 'enrolment-invalid', name, description, { roundKey: 'new key', change: { enrolment } })
  const lacking = (kind: 'charter' | 'reveal'): object =>
    withRecords(filled, (records) => records.filter((each) => each !== first.find(kind, 'Hall')))

  const tampered = await play({ groups: hall, change: { lock: ({ shares }) => shares.pop() } })
  const ward = [...hall, group('Ward', 2, people('hall', 2), ['Hall'])]
  const both = await play({ groups: ward })
  return [
    failing('Earlier rounds', 'record-missing', 'fill-undrawn', 'The round before lacks its reveal', lacking('reveal')),
    await fill('Earlier rounds', 'lock-invalid', 'earlier-lock', 'The round before has a bad lock', {
      after: [tampered],
    }),
    failing('Plan', 'record-missing', 'fill-no-charter', 'The round before lacks its charter', lacking('charter')),
    await fill('Plan', 'charter-invalid', 'rank', 'It builds on a round that outranks it', { number: 0 }),
    await fill('Plan', 'charter-invalid', 'stranger', 'Ward builds on a round that it was not in', {
      groups: ward,
      change: { charter: ({ assemblies }) => assemblies.map((entry) => Object.assign(entry, { sitting: first.id })) },
    }),
    await fill('Enrolments', 'enrolment-invalid', 'vacated', 'The vacancies are reversed', {
      change: { enrolment: ({ vacated }) => vacated.reverse() },
    }),
    await carrying('uncarried', 'A new round key, and nothing carried', (each) =>
      Object.assign(each, { carried: null }),
    ),
    await carrying('carried-short', 'An earlier ticket is not accounted for', ({ carried }) => carried?.pop()),
    await carrying('carried-twice', 'Two tickets are carried to one', ({ carried }) => carried?.fill(0, 0, 2)),
    await carrying('carried-past', 'A ticket is carried past the end', ({ carried }) => carried?.fill(4, 0, 1)),
    await fill('Plan', 'enrolment-invalid', 'carried-apart', 'Hall and Ward disagree on who is who', {
      groups: ward,
      after: [both],
      vacated: {},
      roundKey: 'new key',
      change: { enrolment: ({ carried }, author) => author === 'Ward' && carried?.reverse() },
    }),
    await fill('Plan', 'plan-invalid', 'overclaims', 'The plan claims exact chances', {
      change: { plan: ({ plan }) => Object.assign(plan.guarantees, { chances: 'exact' }) },
    }),
    await fill('Plan', 'plan-invalid', 'underclaims', 'The plan gives up floors that hold', {
      change: { plan: ({ plan }) => Object.assign(plan.guarantees, { floors: 'none' }) },
    }),
    await fill('Plan', 'seats-too-few', 'seats', 'Hall cannot feed its new parent', {
      groups: ward,
      change: {
        charter: ({ assemblies }) => Object.assign(assemblies.find(({ name }) => name === 'Ward') ?? {}, { seats: 3 }),
      },
    }),
    failing('Seats', 'seats-mismatch', 'fill-kept', 'Those who left are still seated', {
      ...filled.transcript,
      seats: first.transcript.seats,
    }),
  ]
}
