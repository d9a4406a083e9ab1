import type { SealedDraw } from '../../src/core/audit/seal.js'
import { ticketOf } from '../../src/core/crypto/tickets.js'
import { receiptFor } from '../../src/core/report/receipt.js'
import { type Case, clubs, group, hall, hexFor, keyOf, people, recordBy, villages } from './cast.js'
import { altered, ended, type Played, play, roundKeyOf, withProofs } from './round.js'
import { refilled, sealed } from './seals.js'

const everyone = ['North', 'South', 'Valley']

function passing(
  name: string,
  description: string,
  drawn: Played | SealedDraw,
  more: object = {},
  file?: object | string,
): Case {
  const { transcript } = drawn
  const { seed, seats } = (transcript.kind === 'sealed' && transcript.fills.at(-1)) || transcript
  const expect = { ok: true, seed, seats, attempts: 0, overridden: 0, cheats: 0, receipts: [], ...more }
  return { name, description, expect, transcript: file ?? transcript }
}

/** What the receipt that `identifier` was given in `issued` shows in `round`. */
function receiptIn(round: Played, issued: Played, identifier: string): object {
  const { groups } = round.script
  const ticket = ticketOf(roundKeyOf(round.script), identifier)
  return {
    receipt: receiptFor(roundKeyOf(issued.script), identifier),
    ticket: groups.some((each) => each.people.includes(identifier)) ? ticket : null,
    seatedIn: groups.flatMap(({ name }) => (round.seated(name).includes(ticket) ? name : [])).sort(),
  }
}

async function draws(): Promise<Case[]> {
  const laminar = await play({ groups: villages })
  const receipts = [...people('north', 2), 'email:stranger@example.org'].map((each) =>
    receiptIn(laminar, laminar, each),
  )
  const names = ['😀', 'ｚ', '__proto__', '"\\/é\u2028']
  const many = Array.from({ length: 15 }, (_, index) => group(`Street ${index}`, 1, people(`street${index}-`, 1)))
  const single = await play({ groups: hall })
  const shuffled = { ...single.transcript, records: single.transcript.records.toReversed() }
  const respelt = `\ufeff${JSON.stringify(shuffled, null, 1).replace('"version": 1', '"version": 7, "version": 1.0')}`
  return [
    passing('laminar', 'Two villages, and a valley with a direct member', laminar, { receipts }),
    passing('lottery', 'Two clubs that share members', await play({ groups: clubs(2, 3, 2) })),
    passing('priority', 'The same, by priority', await play({ groups: clubs(2, 3, 2), method: 'priority' })),
    passing('repeated', 'The same, by repeated orders', await play({ groups: clubs(2, 3, 2), method: 'repeated' })),
    passing('semi-laminar', 'Larger clubs, as topics', await play({ groups: clubs(4, 8, 6), method: 'semi-laminar' })),
    passing('one-assembly', 'One assembly, which is its own majority', single),
    passing(
      'respelt',
      'The same with a byte order mark, spaces, a repeated member and reversed records',
      single,
      {},
      respelt,
    ),
    passing(
      'names',
      'Names that need escapes, or sort differently in UTF-16 and UTF-8, and one of 120 code points',
      await play({
        groups: [
          ...names.map((name, index) => group(name, 2, people(`p${index}-`, 3))),
          group('😀'.repeat(120), 3, [], names),
        ],
      }),
    ),
    passing(
      'recovered',
      'The round of laminar.json, where South never reveals: the seed is the same',
      await play({ groups: villages, silent: ['South'] }),
    ),
    passing(
      'sixteen-assemblies',
      'Fifteen keepers, of which one never reveals, and an assembly that is no keeper',
      await play({
        groups: [
          ...many,
          group(
            'City',
            4,
            [],
            many.map(({ name }) => name),
          ),
        ],
        silent: ['Street 3'],
      }),
    ),
  ]
}

async function histories(): Promise<Case[]> {
  const first = await play({ groups: villages })
  const second = await play({
    groups: villages,
    number: 2,
    attempts: [ended(first, everyone, { locked: true, reached: 'locking' })],
  })
  const third = await play({
    groups: villages,
    number: 3,
    silent: ['South'],
    attempts: [
      ended(first, ['North', 'Valley'], { reason: { code: 'roster-empty', message: 'South has no roster.' } }),
      ended(second, everyone, { locked: true, reached: 'locking' }),
    ],
  })
  const overriding = await play({
    groups: [villages[0], group('Valley', 2, people('valley', 1), ['North'])],
    number: 2,
    attempts: [ended(first, ['North', 'Valley'], { how: 'overridden', locked: true, reached: 'revealing' })],
    change: { charter: (charter) => charter.leftOut.push({ key: keyOf('South'), name: 'South' }) },
  })
  const enrolment = first.find('enrolment', 'North')
  const twice = withProofs(first, [enrolment, altered('North', enrolment, { excluded: 1 })])
  const boxes = ['a', 'b'].map((text) => recordBy('Valley', 'key', { round: first.id, boxes: [hexFor(text)] }))
  const denial = ended(first, ['North'])
  const denied = withProofs(first, [denial.charter, first.find('lock', 'North'), ...denial.endings])
  const doubled = withProofs(second, [
    ...[first, second].map((each) => each.find('charter', 'Valley')),
    first.find('reveal', 'North'),
    second.find('enrolment', 'North'),
    ...ended(first, ['North'], { locked: true, reached: 'locking' }).endings,
    second.find('lock', 'North'),
  ])
  return [
    passing('attempts', 'Two earlier attempts, one of them locked, and a recovered secret', third, { attempts: 2 }),
    passing('override', 'An attempt is overridden, and South is left out', overriding, { attempts: 1, overridden: 1 }),
    passing('double-signing', 'North signed two enrolments', first, { cheats: 1 }, twice),
    passing('double-key', 'Valley signed two key records', first, { cheats: 1 }, withProofs(first, boxes)),
    passing('denied-lock', 'North locked, and said that it had not', first, { cheats: 1 }, denied),
    passing(
      'double-play',
      'North revealed in one attempt, and locked the next',
      second,
      { attempts: 1, cheats: 1 },
      doubled,
    ),
  ]
}

/** The first member of `top` leaves every seat that they hold. */
export function declining(before: Played, top: string): Record<string, string[]> {
  const [ticket] = before.seated(top)
  const { groups } = before.script
  return Object.fromEntries(groups.map(({ name }) => [name, before.seated(name).filter((each) => each === ticket)]))
}

async function fills(): Promise<Case[]> {
  const first = await play({ groups: villages })
  const filled = await play({ groups: villages, after: [first], vacated: declining(first, 'Valley') })
  const groups = clubs(3, 5, 3)
  let rotated = await play({ groups })
  for (let period = 0; period < 3; period++) {
    const vacated = period === 1 ? declining(rotated, 'Town') : {}
    rotated = await play({ groups, after: [rotated], vacated, rotate: { Rowers: 1, Singers: 1, Town: 2 } })
  }
  const coast = await play({ groups: [group('Coast', 3, people('coast', 6))], roundKey: 'coast key', number: 3 })
  const joined = await play({
    groups: [...villages, group('Coast', 3, people('coast', 7).slice(1)), group('Region', 3, [], ['Coast', 'Valley'])],
    after: [filled, coast],
    vacated: { Coast: coast.seated('Coast').slice(-1) },
    roundKey: 'region key',
  })
  const receipts = [
    ...people('north', 2).map((each) => receiptIn(joined, first, each)),
    ...people('coast', 2).map((each) => receiptIn(joined, coast, each)),
  ]
  const single = await play({ groups: hall })
  const above = await play({
    groups: [...hall, group('Ward', 1, people('ward', 2), ['Hall'])],
    after: [single],
    roundKey: 'ward key',
  })
  const parted = await play({ groups: [villages[0], { ...villages[2], children: ['North'] }], after: [first] })
  return [
    passing('fill', 'A member of Valley declines, and leaves every seat', filled),
    passing('rotation', 'Three rotations of overlapping clubs, with arrears and someone who declines', rotated),
    passing('new-parent', 'A new parent joins two federations, under a new round key', joined, { receipts }),
    passing('new-parent-exact', 'A new parent over an unchanged child keeps exact chances', above),
    passing('child-leaves', 'South has left Valley, which refills its seats', parted),
  ]
}

async function seals(): Promise<Case[]> {
  const town = await sealed(clubs(3, 5, 3))
  const few = await sealed([group('Hall', 2, people('hall', 3))])
  return [
    passing(
      'sealed',
      'A sealed laminar draw, whose seed text is not ASCII',
      await sealed(villages, undefined, ' Wu\u0308rfel: 🎲 4 '),
    ),
    passing('sealed-lottery', 'A sealed lottery', town),
    passing('sealed-fills', 'The same, and two fills', refilled(refilled(town, 1), 2)),
    passing('sealed-empty-seat', 'So many decline that a seat stays empty', refilled(few, 2)),
  ]
}

export async function validTranscripts(): Promise<Case[]> {
  return [await draws(), await histories(), await fills(), await seals()].flat()
}
