// The vectors of a sealed federation of version 3.
import { lastStageOf, type TermStage, type TermTranscript } from '../../../src/core/audit/seal.js'
import { type Case, clubs, failing, group, hexFor, people } from '../cast.js'
import { refilled, reseal, sealed } from '../seals.js'
import { dice, from, passing, throws } from './cases.js'
import { changed, type Drawn, drawn, replaced, rotatedByLot, upgraded } from './stages.js'

const hall = [group('Hall', 2, people('hall', 16))]
const both = people('both', 3)
const valley = [
  group('North', 4, [...people('north', 12), ...both]),
  group('South', 4, [...people('south', 9), ...both]),
  group('Valley', 4, people('valley', 3), ['North', 'South']),
]
const region = [...valley, group('Coast', 3, people('coast', 12)), group('Region', 3, [], ['Coast', 'Valley'])]
const stranger = hexFor('a stranger')

async function oldDraw(source: object) {
  const second = 'source' in source ? from(17, dice(8)) : {}
  return refilled(await sealed(valley, undefined, throws[0], source), 1, throws[1], second)
}

async function valid(): Promise<Case[]> {
  const pass = (name: string, description: string, { transcript }: Drawn, ...doubts: string[]): Case =>
    passing(name, description, transcript, doubts)
  const [small, first] = [await drawn(hall), await drawn(valley)]
  const rotating = await drawn(valley, { rotations: ['2030-07-01', '2030-11-01'] })
  const once = changed(replaced(rotating, 'North'), { rotates: true })
  const later = await drawn(hall, { rotations: ['2031-03-01'] })
  const old = await oldDraw(from(10, dice(8)))
  const dated = (time: string, until: string) => drawn(hall, { source: { ...from(10, dice(8)).source, time }, until })
  const [ended, open] = [{ today: '2031-04-01' }, 'seed-form-open']
  return [
    pass('draw', 'A draw of three assemblies', first),
    pass('lottery', 'A draw of overlapping groups', await drawn(clubs(3, 5, 3))),
    pass('replaced', 'Two members of the top assembly are replaced', replaced(first, 'Valley', 2)),
    pass('three-levels', 'Replacements on three levels', replaced(replaced(await drawn(region), 'Region', 3), 'North')),
    pass('run-out', 'The list runs out', replaced(await drawn([group('Hall', 2, people('hall', 3))]), 'Hall', 2)),
    pass('five-passes', 'The most passes for two seats that raise no doubt', replaced(small, 'Hall', 5)),
    pass('six-passes', 'One more', replaced(small, 'Hall', 6), 'many-vacancies'),
    pass(
      'low-expected',
      'The same, where few will serve',
      replaced(await drawn(hall, { expected: '1/10' }), 'Hall', 6),
    ),
    pass('scheduled', 'Both rotations are made', changed(once, { rotates: true })),
    pass('overdue', 'The second is not', once, 'rotation-overdue'),
    pass('early', 'A rotation before its day', changed(later, { rotates: true }), 'rotation-early'),
    {
      ...pass(
        'by-lot',
        'A new term',
        replaced(await rotatedByLot(replaced(first, 'South'), '1/2', '2031-03-10'), 'Valley'),
      ),
      ...ended,
    },
    pass(
      'by-lot-early',
      'A rotation by lot in mid-term',
      await rotatedByLot(small, '1/2', '2030-09-01'),
      'seats-redrawn',
    ),
    pass(
      'rehearsal',
      'A draw that is dated tomorrow',
      await dated('2031-01-02T19:30+01:00', '2032-01-01'),
      'rehearsal',
    ),
    pass('dated-2020', 'A source from before seals', await dated('2020-03-10T19:30+01:00', '2021-03-10'), 'seed-known'),
    pass('upgrade', 'A term of version 2 gets lists, and uses them', replaced(upgraded(old), 'Valley')),
    pass('upgrade-version-1', 'The same for version 1', replaced(upgraded(await oldDraw({})), 'Valley'), open, open),
    pass(
      'upgrade-by-lot',
      'A term of version 2 rotates',
      await rotatedByLot(old, '1/2', '2030-09-01'),
      'seats-redrawn',
    ),
  ]
}

async function faulty(): Promise<Case[]> {
  const first = replaced(await drawn(valley), 'Valley')
  const second = await rotatedByLot(first, '1/2', '2031-03-10')
  const upgrade = upgraded(await oldDraw(from(10, dice(8))))
  const [waiting] = first.term.seats.listOf('North').waiting()
  const passOver = (assembly: string, ticket: string) => (stage: TermStage) =>
    stage.changes.push({ rotates: false, passes: [{ assembly, ticket, reason: 'declined' }] })
  const inSeal = (members: object) => (stage: TermStage) => {
    Object.assign(stage.seal, members)
    reseal(stage)
  }
  /** `change` is given the last stage. */
  const faultsOf =
    ({ transcript }: Drawn, step: string, code: string) =>
    (name: string, description: string, change: (stage: TermStage, file: TermTranscript) => unknown): Case => {
      const file = structuredClone(transcript)
      change(lastStageOf(file) as TermStage, file)
      return failing(step, code, name, description, file)
    }
  const form = faultsOf(first, 'File', 'record-malformed')
  const dates = faultsOf(first, 'Plan', 'plan-invalid')
  const change = faultsOf(first, 'Seats', 'change-invalid')
  const upgrading = faultsOf(upgrade, 'Plan of fill 2', 'plan-invalid')
  return [
    faultsOf(first, 'File', 'version-newer')('version', 'Version 4', (file) => Object.assign(file, { version: 4 })),
    form('as-version-2', 'A term in version 2', (file) => Object.assign(file, { version: 2 })),
    form('no-source', 'A seal with no source', inSeal({ source: null })),
    form('served', 'A pass as served', ({ changes }) => Object.assign(changes[0].passes[0], { reason: 'served' })),
    faultsOf(upgrade, 'File', 'record-malformed')('earlier', 'It goes on from version 3', (_, file) =>
      Object.assign(file, { earlier: first.transcript }),
    ),
    faultsOf(first, 'Seal', 'fingerprint-mismatch')('expected', 'The expected part is lowered', ({ seal }) =>
      Object.assign(seal, { expected: '1/10' }),
    ),
    dates('until', 'The term ends before its draw', inSeal({ until: '2030-03-09' })),
    dates('rotation-outside', 'A rotation on the last day', inSeal({ rotations: ['2031-03-10'] })),
    dates('rotation-order', 'Rotations out of order', inSeal({ rotations: ['2030-11-01', '2030-07-01'] })),
    faultsOf(await drawn(hall, {}, throws[0].replaceAll(' ', ',')), 'Seed', 'seed-mismatch')(
      'commas',
      'Commas between the dice',
      () => {},
    ),
    change('out-of-turn', 'The next on the list is passed over', passOver('North', waiting.ticket)),
    change('other-list', 'A pass in an unknown assembly', passOver('East', first.term.assemblies[0].seated[0])),
    change('unscheduled', 'A rotation that was not sealed', ({ changes }) =>
      changes.push({ rotates: true, passes: [] }),
    ),
    faultsOf(first, 'Seats', 'seats-mismatch')('change-dropped', 'A change is dropped', ({ changes }) => changes.pop()),
    faultsOf(second, 'Plan of fill 1', 'seed-mismatch')('change-added', 'A change after the next seal', (_, file) =>
      file.changes.push({ rotates: false, passes: [] }),
    ),
    faultsOf(second, 'Plan of fill 1', 'plan-invalid')(
      'lists-again',
      'The lists are shuffled again',
      inSeal({ plan: null }),
    ),
    faultsOf(upgrade, 'Plan of fill 2', 'seed-mismatch')(
      'upgrade-after',
      'It follows another draw',
      inSeal({ after: stranger }),
    ),
    upgrading('upgrade-until', 'An upgrade shortens the term', inSeal({ until: '2030-03-21' })),
    upgrading('upgrade-rotations', 'An upgrade adds a rotation', inSeal({ rotations: ['2030-07-01'] })),
  ]
}

export async function termVectors(): Promise<Case[]> {
  return [...(await valid()), ...(await faulty())]
}
