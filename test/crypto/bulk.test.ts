// What is quick for a million must give what the plain way gives.
import { createCipheriv, createHash, createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import canonicalize from 'canonicalize'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import * as z from 'zod/mini'
import { canonical, measureValue } from '../../src/core/crypto/hash.js'
import { jsonPieces } from '../../src/core/crypto/json.js'
import * as laptop from '../../src/core/crypto/tickets.js'
import { hex32, list, longList, readShape, tickets } from '../../src/core/records/fields.js'
import { readReceipt } from '../../src/core/report/receipt.js'
import { classify } from '../../src/core/selection/census/classes.js'
import { sortedTexts, textOrder } from '../../src/core/selection/census/text-order.js'
import { readRoster } from '../../src/roster/roster.js'
import { eachReceipt, inOrder, lineOf, peopleByTicket, peopleWith, ticketsIn } from '../../src/sheet/sealed/people.js'
import { eachReceiptRow, receiptRowsWithChances } from '../../src/sheet/sealed/receipts.js'
import { readSealedFile } from '../../src/sheet/sealed/sealed-file.js'

vi.resetModules()
vi.doMock('../../src/core/crypto/native.js', () => ({ native: undefined }))
const phone = await import('../../src/core/crypto/tickets.js')
const { ticketsIn: ticketsOnPhone } = await import('../../src/sheet/sealed/people.js')

const sha256 = (label, ...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256').update(`federated-assemblies/1/${label}\0`))
const textsOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' })

function outcomeOf(work) {
  try {
    return work()
  } catch ({ code, message }) {
    return { code, message }
  }
}

test('a laptop and a phone make the tickets of the protocol, under keys that take turns', () => {
  const identifier = fc.oneof(textsOf(['a', 'é', '語', '😀', '\ud800'], 400), fc.string())
  const property = fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), identifier, (key, text) => {
    for (const { openingOf, ticketOf, ticketFromOpening, withCheck } of [laptop, phone, laptop]) {
      key[0] ^= 1
      const opening = createHmac('sha256', key).update(`federated-assemblies/1/opening\0${text}`).digest()
      const ticket = sha256('ticket', opening, text).digest('hex')
      const [made, checked] = [openingOf(key, text), withCheck(opening, text)]
      expect([ticketOf(key, text), ticketFromOpening(made, text)]).toEqual([ticket, ticket])
      expect([...checked]).toEqual([...made, ...sha256('receipt', opening, text).digest().subarray(0, 3)])
    }
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('JSON in pieces is the JSON of the whole, and has its hash and its size', () => {
  const repeated = fc
    .tuple(
      fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.jsonValue({ maxDepth: 1 })), { minLength: 1, maxLength: 2 }),
      fc.constantFrom(64, 65, 1024, 1025),
    )
    .map(([items, length]) => Array.from({ length }, (_, at) => items[at % items.length]))
  const key = fc.constantFrom('b', 'a', '10', '9', '"', 'é', '__proto__')
  const { value } = fc.letrec((tie) => ({
    item: fc.oneof({ maxDepth: 2 }, repeated, fc.constant(undefined), fc.jsonValue({ maxDepth: 1 }), tie('value')),
    value: fc.oneof(fc.array(tie('item'), { maxLength: 3 }), fc.dictionary(key, tie('item'), { maxKeys: 3 })),
  }))
  const property = fc.property(value, (each) => {
    const due = canonicalize(each)
    expect(canonical(each)).toBe(due)
    expect(measureValue('x', each)).toEqual({ hash: sha256('x', due).digest('hex'), bytes: Buffer.byteLength(due) })
    expect([...jsonPieces(each)].join('')).toBe(JSON.stringify(each))
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
  expect(() => canonical({ list: [...Array(99).fill('a'), '\ud800'] })).toThrow('surrogate')
})

test('texts are put in the order of sort(), and equal ones keep theirs', () => {
  const edges = ['\0', 'a', '\xfd', '\xfe', '\xff', '\u0100', '\ud83d', '\uffff']
  const text = fc.tuple(fc.constantFrom('', 'aaa', 'aaaa', 'aaaaaaa\xfe', '語'), textsOf(edges, 3), textsOf('ab', 6))
  const property = fc.property(fc.array(text, { maxLength: 300, size: 'max' }), (parts) => {
    const texts = parts.flatMap((each, at) => Array(1 + (at % 7 === 0) * 5).fill(each.join('')))
    const due = [...texts.keys()].sort((one, other) => (texts[one] < texts[other] ? -1 : +(texts[one] > texts[other])))
    expect([...textOrder(texts)]).toEqual(due)
    expect(sortedTexts(texts)).toEqual(texts.toSorted())
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
})

test('each person is in the class of just the rosters that have them', () => {
  const rosters = fc.array(fc.uniqueArray(textsOf('ab', 6), { maxLength: 40 }), { minLength: 1, maxLength: 6 })
  const property = fc.property(rosters, (each) => {
    const due = {}
    for (const person of new Set(each.flat().sort())) {
      const key = each.flatMap((roster, at) => (roster.includes(person) ? at : [])).join(' ')
      due[key] = [...(due[key] ?? []), person]
    }
    const { census, members } = classify(
      each.map((_, at) => ({ id: `${at}`, seats: 1, children: [] })),
      each,
    )
    const found = census.classes.map((held, at) => [held.in.join(' '), members[at]])
    expect(found).toEqual(
      Object.keys(due)
        .sort()
        .map((key) => [key, due[key]]),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
})

test('a long list is refused where a short one is, in the same words', () => {
  const good = 'a0'.repeat(32)
  const spoilt = [...'/:`gA\n\u0130\u0161'].flatMap((mark) => [mark + good.slice(1), good.slice(1) + mark])
  const faults = [...spoilt, good.slice(1), `${good}0`, null, 7, [...good]]
  const person = z.strictObject({ id: z.string() })
  for (const [quick, plain, values] of [
    [tickets, list(hex32, 9), [[], [good], good, undefined, { length: 0 }, ...faults.map((bad) => [good, bad, 1])]],
    [
      tickets,
      list(hex32, 2000),
      [1023, 1024, 1025].flatMap((at) => [good, ...faults].map((last) => [...Array(at).fill(good), last])),
    ],
    [longList(person, 2), list(person, 2), [[{ id: '' }], [{ id: '' }, { id: 1 }], [{ id: '', x: 1 }], [1, 2, 3]]],
  ]) {
    for (const value of values) {
      const read = (schema) => outcomeOf(() => readShape(z.strictObject({ value: schema }), { value }, 'It'))
      expect(read(quick)).toEqual(read(plain))
    }
  }
  const given = [good]
  expect(readShape(tickets, given, 'It')).not.toBe(given)
})

test.each([0, 1, 512, 1030])('%i receipts give the same rows in batches', (length) => {
  const receipts = Array.from({ length }, (_, at) => ({ id: `${at}`, receipt: `${at}/code`, row: at, chance: 0.5 }))
  expect([...eachReceiptRow(receipts)]).toEqual(receiptRowsWithChances(receipts))
})

const sealed = JSON.parse(readFileSync(new URL('../fixtures/v2/sealed/sealed.json', import.meta.url), 'utf8'))

test('a sealed file refuses what is not a person, and says where', () => {
  for (const person of [null, 7, [], {}, { id: 7 }, { id: 'a', other: 'x' }, { id: 'a', name: null }])
    expect(() => readSealedFile({ ...sealed, people: [{ id: 'b' }, person] }, 'It')).toThrow('people.1')
})

test('a person who is kept as a line comes back whole', async () => {
  const rows = [
    'a@example.org,,a@example.org,',
    '@,"Bo\tBirch",b@example.org,+44 20 7946 0000',
    '"c\t3",@,,',
    '4,Dee,,',
  ]
  const file = Buffer.from(['id,name,email,phone', ...rows].join('\n'))
  for (const matchBy of ['email', 'phone']) {
    const { people } = await readRoster(file, 'club.csv', { asRead: true, country: 'GB', matchBy })
    expect(people).toHaveLength(4)
    expect([...peopleByTicket({ ...sealed, people: people.map(lineOf) })]).toEqual([
      ...peopleByTicket({ ...sealed, people }),
    ])
  }
})

test('tickets are put in the order of sort(), also where they begin alike', () => {
  const all = Array.from({ length: 900 }, (_, at) => sha256('x', `${at}`).digest('hex'))
  const alike = all.map((ticket, at) => (at % 3 ? ticket : (at % 2 ? 'f' : '0').repeat(7) + ticket.slice(7)))
  expect(inOrder(alike)).toEqual(alike.toSorted())
})

test.each([0, 1, 128, 300])('each of %i people gets a receipt that opens their own ticket', (length) => {
  const people = Array.from({ length }, (_, at) => ({ id: `${at}`, shared: `id:${'é'.repeat(at)}` }))
  for (const version of [1, 2]) {
    expect(
      [...eachReceipt({ ...sealed, version, people })].map(({ id, receipt }) => [id, readReceipt(receipt)]),
    ).toEqual(
      people.map(({ id, shared }) => [
        id,
        { identifier: shared, ticket: phone.ticketOf(Buffer.from(sealed.key, 'hex'), shared) },
      ]),
    )
  }
})

const streamed = {
  ...sealed,
  ...{ version: 3, isStreamed: true },
  people: Array.from({ length: 300 }, (_, at) => ({ id: `${at}`, shared: `id:${at}` })),
}

test('the openings of a new sealed file are its keystream, and its receipts open its tickets', () => {
  const key = createHmac('sha256', Buffer.from(sealed.key, 'hex')).update('federated-assemblies/1/sealed-openings\0')
  const stream = createCipheriv('chacha20', key.digest(), Buffer.alloc(16)).update(Buffer.alloc(32 * 300))
  const due = streamed.people.map(({ shared }, at) =>
    sha256('ticket', stream.subarray(32 * at, 32 * at + 32), shared).digest('hex'),
  )
  expect([ticketsIn(streamed), ticketsOnPhone(streamed)]).toEqual([due, due])
  expect([...eachReceipt(streamed)].map(({ receipt }) => readReceipt(receipt).ticket)).toEqual(due)
})

test('a sealed file is refused once anyone in it is changed, dropped, added or moved', () => {
  const [{ people }, tickets] = [streamed, ticketsIn(streamed)]
  const lists = [tickets.slice(0, 10), tickets.slice(10)]
  const seatedIn = (people) => peopleWith({ ...streamed, people }, lists, [tickets[7]])
  expect(seatedIn(people)).toEqual(new Map([[tickets[7], people[7]]]))
  const stranger = { id: 'x', shared: 'id:x' }
  const moved = people.with(20, people[21]).with(21, people[20])
  for (const other of [
    people.with(7, stranger),
    people.with(200, stranger),
    people.slice(0, -1),
    [...people, stranger],
    moved,
  ])
    expect(() => seatedIn(other)).toThrow(expect.objectContaining({ code: 'fingerprint-mismatch' }))
})
