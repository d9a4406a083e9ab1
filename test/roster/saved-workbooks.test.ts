// Workbooks as real programs save them. `node scripts/workbooks.js` has LibreOffice write those in saved/.
import { readFileSync } from 'node:fs'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { readSheets } from '../../src/roster/formats/workbooks/open.js'
import { expectRefusal, namesOf, read } from './support.js'
import { writeWorkbook } from './write-workbook.js'

const saved = (kind: string) => new Uint8Array(readFileSync(new URL(`saved/society.${kind}`, import.meta.url)))
const cellsOf = async (file: Uint8Array) => (await readSheets(file))[0].rows.map(({ texts }) => texts)
const shown = [
  ['Allotment society'],
  ['Member no', 'Name', 'Ward', 'Phone', 'Zip', 'Born', 'Call after', 'Paid'],
  ['007', 'Inès Vale', 'Hill', '06 39 98 00 01', '01001-0042', '1980-03-04', '18:30', '1200'],
  ['008', 'Omar Finch', 'Hill', '06 39 98 00 02', '50123-0000', '1931-12-31', '07:05:09', '7.5'],
  ['009', '𠮷田 Yu', 'Quay', '06 39 98 00 03', '01001-0043', '2000-02-29', '00:00', '0'],
  ['010', 'Una Holt', 'Quay', '06 39 98 00 04', '01001-0044', '1975-07-01', '12:00', '12'],
  ['011', 'Tam Weir', 'Quay', '06 39 98 00 05', '01001-0045', '1990-01-01', '09:00', '#DIV/0!'],
]

describe.each(['xlsx', 'ods'])('saved by LibreOffice as %s', (kind) => {
  test('codes, dates, times, formulas and merged cells are read as they are shown', async () => {
    expect(await cellsOf(saved(kind))).toEqual(shown)
  })

  test('what is bold, merged, coloured, struck through or hidden is known', async () => {
    const [{ rows }] = await readSheets(saved(kind))
    const where = (has: (row: (typeof rows)[number]) => unknown) => rows.filter(has).map(({ number }) => number)
    expect(where(({ isBold }) => isBold)).toEqual([1, 2])
    expect(where(({ spans }) => spans === 8)).toEqual([1])
    expect(where(({ copied }) => copied)).toEqual([4, 6])
    expect(where(({ colours }) => colours)).toEqual([5])
    expect(where(({ struck }) => struck)).toEqual([6])
    expect(where(({ hidden }) => hidden)).toEqual([7])
  })

  test('a condition on a merged cell holds for each row that it covers', async () => {
    expect(namesOf(await read(saved(kind), { only: ['Ward=Hill'] }))).toEqual(['Inès Vale', 'Omar Finch'])
  })
})

test('an old Excel file is refused, with the way to convert it', () =>
  expectRefusal(read(saved('xls')), 'roster-unreadable', /old Excel file.*save it as \.xlsx/))

type Part = [name: string, content: Uint8Array]
const repacked = (file: Uint8Array, change: (name: string, xml: string) => Part) =>
  zipSync(Object.fromEntries(Object.entries(unzipSync(file)).map(([name, part]) => change(name, strFromU8(part)))))
const utf16 = (xml: string) => Buffer.from(xml.replace('UTF-8', 'UTF-16'), 'utf16le')

describe('a workbook is sound', () => {
  test.each<[string, (name: string, xml: string) => Part]>([
    ['with its parts in capitals', (name, xml) => [name.toUpperCase(), strToU8(xml)]],
    ['with backslashes', (name, xml) => [name.replaceAll('/', '\\'), strToU8(xml)]],
    ['with backslashes in its links', (name, xml) => [name, strToU8(xml.replace('"worksheets/', '"worksheets\\'))]],
    ['outside xl/', (name, xml) => [name.replace('xl/', ''), strToU8(xml.replace('"xl/', '"'))]],
    ['with links that go up', (name, xml) => [name, strToU8(xml.replace('"worksheets/', '"../xl/./worksheets/'))]],
    [
      'under another name',
      (name, xml) => [name.replace('workbook.', 'my book.'), strToU8(xml.replace('xl/workbook.', '/xl/my%20book.'))],
    ],
    ['in UTF-16', (name, xml) => [name, utf16(`\ufeff${xml}`)]],
    ['in UTF-16 with the high byte first and no mark', (name, xml) => [name, utf16(xml).swap16()]],
  ])('%s', async (_, change) => expect(await cellsOf(repacked(saved('xlsx'), change))).toEqual(shown))

  test('in UTF-16 that is too long to decode at once', async () => {
    // Each of these letters has the byte that begins a tag.
    const rows = Array.from({ length: 5000 }, (_, at) => [`${'ļ㰀𠀼'.repeat(20)} ${at}`])
    const file = repacked(writeWorkbook([{ name: 'People', rows }]), (name, xml) => [name, utf16(`\ufeff${xml}`)])
    expect(await cellsOf(file)).toEqual(rows)
  })
})

test.each([
  ['[&lt;=9999999]###\\-####;\\(###\\)\\ ###\\-####', 6175550123, '(617) 555-0123'],
  ['[&lt;=99999]00000;00000\\-0000', 2134, '02134'],
  ['\\D\\-00000', 1067, 'D-01067'],
  ['\\+0', 447700900001, '+447700900001'],
  ['0 &quot;seats&quot;', 12, '12'],
  ['#\\ ##0', 1200, '1200'],
  ['00000', 12.5, '12.5'],
  [';;;', 12, '12'],
  ['0&quot;', 12, '12'],
  ['h:mm AM/PM', 0.75, '18:00'],
  ['[h]:mm', 1.5, '36:00'],
  ['h:mm', 43894.5, '2020-03-04T12:00:00'],
])('in the format %s, %d is read as %s', async (format, padded, text) => {
  const file = repacked(writeWorkbook([{ name: 'People', rows: [[{ padded }]] }]), (name, xml) => [
    name,
    strToU8(xml.replace('formatCode="000"', `formatCode="${format}"`)),
  ])
  expect(await cellsOf(file)).toEqual([[text]])
})
