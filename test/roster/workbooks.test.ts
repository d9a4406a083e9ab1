import { describe, expect, test } from 'vitest'
import { readAssemblies } from '../../src/roster/assemblies.js'
import { makePerson } from '../../src/roster/people/person.js'
import { bytesOf, codesOf, expectRefusal, namesOf, read, warningsOf } from './support.js'
import { writeOds, writeWorkbook } from './write-workbook.js'

const rows = [
  ['Name', 'Email'],
  ['Ines Vale', 'ines@example.org'],
  ['Omar Finch', 'omar@example.org'],
]
const withMore = (more: string, strings = '') => writeWorkbook([{ name: 'People', rows, more }], strings)
const text = (place: string, content: string) => `<c r="${place}" t="inlineStr"><is><t>${content}</t></is></c>`
const odsCell = (content: string, more = '') =>
  `<table:table-cell ${more}><text:p>${content}</text:p></table:table-cell>`
const odsRow = (cells: string, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`
const odsRows = rows.map((cells) => odsRow(cells.map((cell) => odsCell(cell)).join(''))).join('')

describe('Excel', () => {
  test('shared strings, runs, entities and dates are read as they are shown', async () => {
    const strings = '<si><r><t>&#x20BB7;田 </t></r><r><t>Yu&amp;_x0041_</t></r><rPh><t>よしだ</t></rPh></si>'
    const file = withMore('<row><c t="s"><v>0</v></c><c t="e"><v>#N/A</v></c><c s="3"><v>43894</v></c></row>', strings)
    const { rowOutcomes = [] } = await read(file, { rowOutcomes: true })
    expect(rowOutcomes[3].cells).toEqual(['𠮷田 Yu&A', '#N/A', '2020-03-04'])
  })

  test('a line through the name counts, and one through an address or a word does not', async () => {
    const run = (content: string, format = '') => `<r><rPr>${format}</rPr><t>${content}</t></r>`
    const strings = `<si>${run('Una ', '<strike/>')}${run('Holt', '<strike/>')}</si><si>${run('Vic ', '<strike/>')}${run('Viv Holt')}</si>`
    const more = '<row r="4"><c t="s"><v>0</v></c></row><row r="5"><c t="s"><v>1</v></c></row>'
    const struck = [rows[0], [{ struck: 'Ines Vale' }, rows[1][1]], ['Omar Finch', { struck: rows[2][1] }]]
    const file = writeWorkbook([{ name: 'People', rows: struck, more, hiddenRows: [3] }], strings)
    expect(warningsOf(await read(file))).toMatch(/2 rows are struck through.*row 2 \("Ines Vale.*row 4 \("Una Holt/)
    const roster = await read(file, { skipRows: 'struck,hidden' })
    expect(namesOf(roster)).toEqual(['Vic Viv Holt'])
    expect(roster.account.filteredRows).toEqual([2, 3, 4])
  })

  test('a formula with no saved result is no silent blank', async () => {
    expect(warningsOf(await read(withMore('<row r="4"><c r="A4"><f>Other!A1</f><v/></c></row>')))).toMatch(
      /Formulas in row 4/,
    )
  })

  test('a stray cell at the far corner is left out and quoted', async () => {
    const roster = await read(withMore(`<row r="1048576">${text('XFD1048576', 'oops')}</row>`))
    expect([roster.account.summary, codesOf(roster)]).toEqual(['2 rows: 2 people', ['stray-cells']])
    expect(warningsOf(roster)).toContain('"oops" in XFD1048576')
    expect(codesOf(await read(withMore('<row r="1048576"><c r="XFD1048576" s="1"/></row>')))).toEqual([])
  })

  test('many people after a long gap are still read', async () => {
    const far = Array.from(
      { length: 9 },
      (_, at) => `<row r="${9000 + at}">${text(`B${9000 + at}`, `p${at}@example.org`)}</row>`,
    )
    expect((await read(withMore(far.join('')))).people).toHaveLength(11)
  })
})

describe('LibreOffice', () => {
  test('repeats, spaces, comments, numbers and marks are read as they are shown', async () => {
    const file = writeOds(
      odsRow(['id', 'name', 'born'].map((cell) => odsCell(cell)).join('')) +
        odsRow('<table:table-cell table:number-columns-repeated="16384"/>', 'table:number-rows-repeated="2"') +
        odsRow(
          odsCell('007', 'office:value="7"') +
            '<table:table-cell><office:annotation><text:p>Ask</text:p></office:annotation>' +
            '<text:p>Ines<text:s text:c="2"/><text:span>Vale</text:span></text:p></table:table-cell>' +
            odsCell('4 March', 'office:date-value="1980-03-04"'),
        ) +
        odsRow(odsCell('1.200', 'office:value="1200"') + odsCell('Omar Finch', 'table:style-name="struck"')) +
        odsRow(odsCell('Una', 'table:number-columns-repeated="2"'), 'table:visibility="filter"') +
        odsRow('<table:table-cell/>', 'table:number-rows-repeated="1048570"'),
    )
    const roster = await read(file, { keepOther: true })
    expect(roster.people).toEqual([
      { id: '007', name: 'Ines Vale', other: { born: '1980-03-04' } },
      { id: '1200', name: 'Omar Finch', other: { born: '' } },
      { id: 'Una', name: 'Una', other: { born: '' } },
    ])
    expect(roster.account.findings).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ code: 'struck-rows', rows: [5] }),
        expect.objectContaining({ code: 'hidden-rows', rows: [6] }),
      ]),
    )
  })

  test('a file that was cut short is refused', () =>
    expectRefusal(read(writeOds(odsRows.slice(0, -30))), 'roster-unreadable', /damaged workbook/))
})

describe('bounds', () => {
  const [long, huge] = ['n'.repeat(501), 'n'.repeat(2 ** 20)]
  const repeated = (columns: number, down: number) =>
    writeOds(odsRow(odsCell('x', `table:number-columns-repeated="${columns}"`), `table:number-rows-repeated="${down}"`))
  test.each<[string, () => string | Uint8Array, RegExp]>([
    ['a long name', () => `name\nAda\n${long}\n`, /row 3: the name "n+…" has 501 characters/],
    ['a long id', () => `id\n${long}\n`, /row 2: the id/],
    ['a long assembly', () => `id,assembly\n1,${long}\n`, /row 2: the assembly/],
    ['a cell of a megabyte', () => `name,email\n${huge},a@example.org\n`, /row 2: the cell .* 1,048,576/],
    ['a heading of a megabyte', () => `${'('.repeat(2 ** 20)}\nAda\n`, /row 1: the cell/],
    [
      'a recipient of a megabyte',
      () => `${'n '.repeat(2 ** 19)}<a@example.org>; Bo <b@example.org>`,
      /row 1: the cell/,
    ],
    ['such a cell in a workbook', () => withMore(`<row r="4">${text('A4', huge)}</row>`), /row 4: the cell/],
    ['a text with no end in a workbook', () => withMore(huge.repeat(17)), /more rows and cells/],
    ['too many columns', () => `${'a,'.repeat(5000)}a\n`, /5,001 columns/],
    ['too many columns in a workbook', () => repeated(5000, 2), /5,000 columns/],
    [
      'a long text that is repeated',
      () => writeOds(odsRow(odsCell(long.repeat(60)), 'table:number-rows-repeated="99999"')),
      /more rows and cells/,
    ],
    ['a cell repeated over a whole sheet', () => repeated(16_384, 2 ** 20), /more rows and cells/],
  ])('%s is refused', (_, file, message) => expectRefusal(read(file()), 'roster-unreadable', message))

  test('so is a long name that is typed in, or that of an assembly', async () => {
    expect(() => makePerson({ name: huge })).toThrow(/^The name "n{60}…" has 1,048,576 characters/)
    await expectRefusal(
      readAssemblies(bytesOf(`assembly,seats\n${long},2\n`), 'a.csv'),
      'roster-unreadable',
      /row 2: the name/,
    )
  })
})
