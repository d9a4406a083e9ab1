// Each worked example of protocol/ is computed here by the program, and must stand on its page word for word.
import { bytesToHex } from '@noble/hashes/utils.js'
import { expect, it } from 'vitest'
import { sealedSeed } from '../../src/core/audit/seal.js'
import { canonical, hashValue, utf8 } from '../../src/core/crypto/hash.js'
import { randomSource } from '../../src/core/crypto/random.js'
import { readReceipt, receiptWith } from '../../src/core/report/receipt.js'
import { fraction } from '../../src/core/selection/arithmetic/fraction.js'
import { roundMatrix } from '../../src/core/selection/arithmetic/rounding.js'
import { shuffledPrefix } from '../../src/core/selection/arithmetic/shuffle.js'
import { classify } from '../../src/core/selection/census/classes.js'
import { letterOf } from '../../src/core/selection/census/kinds.js'
import { admit } from '../../src/core/selection/lists/admission.js'
import { allot, homeIn } from '../../src/core/selection/lists/allotment.js'
import { isTooMany } from '../../src/core/selection/lists/refusals.js'
import { Seats } from '../../src/core/selection/lists/seats.js'
import { planRotation } from '../../src/core/selection/rotate-seats.js'
import { drawPanel } from '../../src/core/selection/targets/lottery.js'
import { groupPeople } from '../../src/core/selection/targets/pool.js'
import { draw } from '../../src/index.js'
import { readProtocol } from './vectors.js'

function expectOn(page: string, ...sentences: string[]): void {
  const text = readProtocol(page).toString().replace(/\s+/g, ' ')
  expect(sentences.filter((sentence) => !text.includes(sentence))).toEqual([])
}

const json = JSON.stringify
const abc = utf8('abc')
const seed = bytesToHex(abc)
const leaf = (id: string, seats: number) => ({ id, seats, children: [] })
const valley = [leaf('North', 2), leaf('South', 2), { id: 'Valley', seats: 2, children: ['North', 'South'] }]
const gender = { name: 'gender', values: ['female', 'male'] }
const features = [gender, { name: 'age', values: ['young', 'old'] }]

function listsOf(population, seated: Record<string, string>, rotations = 0) {
  const drawn = new Map(Object.entries(seated).map(([name, people]) => [name, [...people]]))
  const allotments = allot({ population, seated: drawn, seed, round: 1, rotations, idOf: (name) => name })
  /** Each of the people is passed over by a change of its own. */
  const after = (owner: string, people: string, above = null) => {
    const passes = [...people].map((ticket) => [{ ticket, reason: 'declined' as const, above }])
    const changes = passes.map((each, at) => ({ number: at + 1, rotation: 0, passes: each, leaves: [] }))
    return new Seats(allotments, new Map([[owner, changes]]))
  }
  return { allotments, after }
}

const said = (people: { ticket: string }[]): string => people.map(({ ticket }) => ticket).join(' and ')

it('a hash', () => {
  const value = { b: 1, a: 'é' }
  expectOn(
    'records.md',
    `\`${canonical(value)}\`, and with the label \`record\` its hash begins \`${hashValue('record', value).slice(0, 16)}\``,
  )
})

it('a prefix, a rounding and the letters of kinds', () => {
  const stream = () => randomSource(abc)('example')
  const columns = [
    [1, 3],
    [2, 1],
    [1, 4],
  ].map((column) => column.map((top, row) => ({ row, value: fraction(top, 4) })))
  const rounded = roundMatrix(columns, stream())
  const rows = [0, 1].map((row) => rounded.map((column) => column[row]))
  expectOn(
    'selection.md',
    `\`prefix(5, 3)\` is \`${json(shuffledPrefix(5, 3, stream()))}\``,
    `\`[[1/4, 1/2, 1/4], [3/4, 1/4, 1]]\` rounds to \`${json(rows)}\``,
    `a young woman is \`${letterOf(features, ['female', 'young'])}\`, an old man \`${letterOf(features, ['male', 'old'])}\`, and someone with nothing given \`${letterOf(features, [null, null])}\``,
  )
})

it('a census', () => {
  const { census, members } = classify([leaf('North', 1), leaf('South', 1)], [[...'ABD'], [...'BC']])
  expect(census.classes.map((each) => each.in)).toEqual([['North'], ['North', 'South'], ['South']])
  expectOn(
    'round.md',
    `enters A, B and D, and the second B and C, the classes are \`${json(members).replaceAll('"', '')}\``,
  )
})

it('the lists of a draw', () => {
  const population = classify(valley, [[...'ABCDE'], [...'EFGH'], []])
  const { allotments, after } = listsOf(population, { North: 'AB', South: 'FG', Valley: 'AF' }, 1)
  const [north, , parent] = allotments
  const list = after('North', '').listOf('North')
  const waiting = [...list.waiting()].map(({ ticket }) => ticket)
  const seats = north.seats.map(({ first, rotation }) => `${first} with rotation ${rotation}`)
  const inBoth = (lists: Seats): string =>
    `North seats ${said(lists.holdersIn('North'))}, and Valley ${said(lists.holdersIn('Valley'))}`
  expectOn(
    'lists.md',
    `North's seats are ${seats.join(', and ')}`,
    `E's home in Valley is ${homeIn(parent, 'E')}`,
    `North's list is ${[...list.turns.map(({ ticket }) => ticket), ...waiting].join(', ')}`,
    `If North passes over A, then ${inBoth(after('North', 'A'))}`,
    `If it passes over A only for Valley, then ${inBoth(after('North', 'A', 'Valley'))}`,
    `If it passes over A and then B, then ${inBoth(after('North', 'AB'))}`,
    `Those passed over in Valley are then ${said(after('North', 'AB').passedIn('Valley'))}`,
  )
  expect(() => after('North', waiting[0])).toThrow(expect.objectContaining({ code: 'change-invalid' }))
})

it('replacement by kind', () => {
  const population = classify([leaf('Hall', 1)], [[...'ABCD']], { features, kinds: ['aabe'] })
  const { after } = listsOf(population, { Hall: 'A' })
  const holders = ['A', 'AB', 'ABC'].map((passed) => said(after('Hall', passed).holdersIn('Hall')))
  expectOn('lists.md', `The seat goes from A to ${holders.join(', then to ')}`)
})

it('too many passes', () => {
  const most = (seats: number) => [...new Array(30).keys()].findLast((each) => !isTooMany(each, seats, '2/3'))
  expectOn('lists.md', `allows ${most(1)} passes for 1 seat, ${most(8)} for 8 and ${most(24)} for 24`)
})

it('the seats that a fill makes', () => {
  const assemblies = [leaf('North', 2), leaf('East', 2), { id: 'Valley', seats: 2, children: ['North', 'East'] }]
  const before = { seats: 2, population: 4, rosters: new Set(['North', 'Valley']) }
  const admission = {
    population: classify(assemblies, [[...'ABCD'], [...'DEFG'], []]),
    gaining: new Map([['Valley', { newChildren: ['East'], before }]]),
    idOf: (name) => name,
    personOf: (ticket) => ticket,
  }
  const gained = (hex: string) => admit(admission, (id) => (id === 'East' ? [...'EF'] : []), hex, 2)[0].seats
  const counts = new Set(Array.from({ length: 20 }, (_, at) => gained(`${at + 10}`).length))
  expectOn(
    'term.md',
    `gains ${[...counts].sort().join(' or ')} by lot. With the seed \`${seed}\` it gains ${gained(seed)
      .map(({ first }) => first)
      .join(' and ')}`,
  )
})

it.each([
  [
    'crossing',
    {
      North: [
        [0, 0],
        [0, 1],
      ],
      South: [
        [1, 0],
        [1, 1],
      ],
      Valley: [
        [0, 0],
        [1, 0],
      ],
    },
  ],
  [
    'mending',
    {
      North: [[0, 1]],
      South: [
        [1, 0],
        [1, 1],
      ],
      Valley: [[1, 0]],
    },
  ],
])('a rotation by lot, with %s', async (_, seats) => {
  const census = {
    assemblies: valley,
    classes: [
      { in: ['North'], size: 7 },
      { in: ['South'], size: 3 },
    ],
  }
  const { from, renew, changes } = await planRotation(census, seats, { renew: '1/2' })
  const plan = {
    ...{ version: 2, from, renew, parts: [], guarantees: { chances: 'approximate', floors: 'none' } },
    changes: changes.map(({ assembly }) => ({ assembly, least: 0, most: 2 })),
  }
  expectOn('rotation.md', `before = ${json(seats)} after = ${json(draw(census, plan, abc))}`)
})

it('the groups and the draw of a panel', () => {
  const people = [{ values: [0], household: 'a' }, { values: [0] }, { values: [1], household: 'a' }, { values: [0] }]
  const { blocks, groups } = groupPeople({ seats: 2, features: [], people })
  const lottery = {
    seats: 2,
    blocks,
    weights: [2 ** 51, 2 ** 51],
    panels: [
      [0, 2],
      [1, 2],
    ],
  }
  expectOn(
    'panels.md',
    `The blocks are \`${json(blocks)}\`, and the groups hold the people \`${json(groups)}\``,
    `\`${json(lottery.panels)}\` of equal weight, and the seed \`${seed}\`, the result is \`${json(drawPanel(lottery, randomSource(abc)))}\``,
  )
})

it('a sealed seed and a receipt', () => {
  const begins = bytesToHex(sealedSeed('0'.repeat(64), '4 1 6')).slice(0, 16)
  const receipt = receiptWith(new Uint8Array(32), 'id:Zoë', 3)
  expectOn(
    'sealed.md',
    `64 zeros and the text \`4 1 6\` give a seed that begins \`${begins}\``,
    `the ticket begins \`${readReceipt(receipt).ticket.slice(0, 16)}\`, and the receipt is \`${receipt}\``,
  )
})
