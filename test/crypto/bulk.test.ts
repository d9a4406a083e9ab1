// What is quick for a million must give what the plain way gives.
import { createHash, createHmac } from 'node:crypto'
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
import { Checklist } from '../../src/sheet/sealed/checklist.js'
import { eachReceiptRow, receiptRowsWithChances } from '../../src/sheet/sealed/receipts.js'
import { personFields, readSealedFile, sealedReceipts } from '../../src/sheet/sealed/sealing.js'

vi.resetModules()
vi.doMock('../../src/core/crypto/native.js', () => ({ native: undefined }))
const phone = await import('../../src/core/crypto/tickets.js')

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

test("a sealed file's people are refused where their schema refuses them", () => {
  const values = [null, 7, '', 'x', [], {}, undefined]
  const keys = [...Object.keys(personFields), 'other', 'toString', '__proto__']
  const people = [...values, ...keys.flatMap((key) => values.map((value) => ({ id: 'a', [key]: value })))]
  const verdicts = people.map((person) => {
    const read = () => readSealedFile({ ...sealed, people: [{ id: 'b' }, person] }, 'It')
    const isGood = z.strictObject(personFields).safeParse(person).success
    if (isGood) expect(read().people[1]).toEqual(person)
    else expect(read).toThrow('people.1')
    return isGood
  })
  expect(new Set(verdicts).size).toBe(2)
})

test.each([0, 1, 128, 300])('each of %i people gets a receipt that opens their own ticket', (length) => {
  const people = Array.from({ length }, (_, at) => ({ id: `${at}`, shared: `id:${'é'.repeat(at)}` }))
  for (const version of [1, 2]) {
    expect(sealedReceipts({ ...sealed, version, people }).map(({ id, receipt }) => [id, readReceipt(receipt)])).toEqual(
      people.map(({ id, shared }) => [
        id,
        { identifier: shared, ticket: phone.ticketOf(Buffer.from(sealed.key, 'hex'), shared) },
      ]),
    )
  }
})

test('a checklist is done only once each of its own tickets has been met', () => {
  const all = Array.from({ length: 600 }, (_, at) => sha256('x', `${at}`).digest('hex'))
  for (const missing of all.slice(0, 30)) {
    const checklist = new Checklist([all.slice(0, 10), all.slice(10, 255)])
    checklist.tick(all.map((ticket) => (ticket === missing ? `${ticket.slice(0, -1)}x` : ticket)))
    expect(checklist.isDone).toBe(false)
    checklist.tick([missing])
    expect(checklist.isDone).toBe(true)
  }
})
