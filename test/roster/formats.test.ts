import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { assemblies, contentOf, expectRefusal, idsOf, namesOf, read, textOf, warningsOf } from './support.js'
import { writeWorkbook } from './write-workbook.js'

const header = ['id', 'name', 'email', 'assembly']
const rows = [
  ['007', 'Zoë Müller', 'zoe@example.org', 'North'],
  ['7', 'Quill, Ada', 'ada@example.org', 'Côte Sud'],
  ['7', 'Quill, Ada', 'ada@example.org', 'Cyclists'],
  ['0', 'François Lefèvre', '', 'North'],
]
const table = [header, ...rows]
const csv = textOf(table)
const zoe = { id: '007', name: 'Zoë Müller', email: 'zoe@example.org', shared: 'email:zoe@example.org' }
const ada = { id: '7', name: 'Quill, Ada', email: 'ada@example.org', shared: 'email:ada@example.org' }
const expected = {
  '007': { ...zoe, in: ['North'] },
  '7': { ...ada, in: ['Cyclists', 'Côte Sud'] },
  '0': { id: '0', name: 'François Lefèvre', in: ['North'] },
}
const headed = (headings: string): string => textOf([headings.split(','), ...rows])
const withMemberships = (headings: string[], ...cells: string[][]): string =>
  textOf([
    ['id', 'name', 'email', ...headings],
    ...[rows[0], rows[1], rows[3]].map((row, at) => [...row.slice(0, 3), ...cells[at]]),
  ])

describe('one roster, however it is saved', () => {
  const files: Record<string, string | Uint8Array> = {
    clean: csv,
    semicolons: textOf(table, ';'),
    tabs: textOf(table, '\t'),
    'a sep= line': `sep=|\r\n${textOf(table, '|')}`,
    'Windows line ends': textOf(table, ',', '\r\n'),
    'old Mac line ends': textOf(table, ',', '\r'),
    'no last line end': csv.trimEnd(),
    'a byte-order mark': `\ufeff${csv}`,
    'decomposed accents': csv.normalize('NFD'),
    'UTF-16': iconv.encode(textOf(table, '\t'), 'utf-16le', { addBOM: true }),
    'padded cells': textOf(table.map((row) => row.map((cell) => ` ${cell}\u00a0`))),
    'addresses in capitals': csv.replace('ada@example', 'ADA@Example'),
    'titles, blanks and a total': `Valley members\n\n${csv.replace('\n7', '\n,,,\n7')}\nTotal,3,,\n`,
    'the header twice': `${csv}${csv}`,
    'no header': textOf(rows),
    'rows reversed': textOf([header, ...rows.toReversed()]),
    'columns reversed': textOf(table.map((row) => row.toReversed())),
    'capital headings': headed('ID,FULL NAME,E-Mail,ASSEMBLY'),
    French: headed('Identifiant,Nom,Courriel,Assemblée'),
    German: headed('Mitgliedsnummer,Name,E-Mail-Adresse,Gruppe'),
    Spanish: headed('Nº de socio,Nombre,Correo electrónico,Asamblea'),
    Polish: headed('Identyfikator,Imię i nazwisko,Adres e-mail,Grupa'),
    'an unknown heading over the assemblies': headed('nationbuilder_id,name,email,Parish'),
    'a list in one cell': withMemberships(['groups'], ['north'], ['Cyclists; Côte Sud'], ['North']),
    'a list with commas': withMemberships(['groups'], ['North'], ['Cyclists, Côte Sud'], ['North']),
    'numbered group columns': withMemberships(
      ['Group 1', 'Group 2'],
      ['North', ''],
      ['Cyclists', 'Côte Sud'],
      ['', 'North'],
    ),
    ticks: withMemberships(assemblies.slice(0, 3), ['x', '', ''], ['no', '✓', 'TRUE'], ['1', '0', '-']),
    xlsx: writeWorkbook([{ name: 'People', rows: table }]),
    'xlsx with a title and ids as numbers': writeWorkbook([
      {
        name: 'People',
        rows: [
          ['Valley'],
          [],
          header,
          ...rows.map(([id, ...rest]) => [id === '007' ? { padded: 7 } : Number(id), ...rest]),
        ],
      },
    ]),
  }
  test.each(Object.keys(files))('%s', async (kind) => {
    expect(contentOf(await read(files[kind], { assemblies }))).toEqual(expected)
  })

  test('headings in an unknown language, given as options', async () => {
    const options = { assemblies, idColumn: 'uimhir', nameColumn: 'B', emailColumn: '3', assemblyColumn: 'Tionól' }
    expect(contentOf(await read(headed('Uimhir,Ainm,Ríomhphost,Tionól'), options))).toEqual(expected)
  })
})

describe('code pages', () => {
  const refusalOf = (bytes) => read(bytes).then(expect.unreachable, (error) => error)

  test.each([
    ['windows-1250', ['Łukasz Żółć', 'Małgorzata Wiśniewska', 'Paweł Dąbrowski']],
    ['windows-1250', ['Jörg Müller', 'Ada Quill', 'Zoë Reed', 'Őri Anna']],
    ['windows-1251', ['Мария Иванова', 'Пётр Смирнов', 'Ольга Кузнецова']],
    ['windows-1252', ['Šárka O’Neil', 'Chloé Lebœuf', 'Søren Ågård']],
    ['windows-1254', ['Ayşe Yılmaz']],
    ['macintosh', ['Zoë Müller']],
    ['shift_jis', ['山田 太郎']],
    ['euc-kr', ['김민준']],
    ['utf-16be', ['Ada Quill', 'Bo Reed']],
  ])('%s is not guessed, and the choice that spells a name rightly reads them all', async (encoding, names) => {
    const bytes = iconv.encode(['name', ...names].join('\n'), encoding)
    const { code, message, saying } = await refusalOf(bytes)
    expect(code).toBe('roster-unreadable')
    const isRight = ({ example }) => example.split(', ').every((cell) => ['name', ...names].includes(cell))
    const right = saying.values.choices.map(({ values }) => values).filter(isRight)
    expect(right).toHaveLength(1)
    expect(message).toContain(`--encoding ${right[0].encoding} for "${right[0].example}"`)
    expect(idsOf(await read(bytes, { encoding: right[0].encoding }))).toEqual(names)
  })

  test('UTF-32 is refused, and not read as UTF-16', async () => {
    expect((await refusalOf(iconv.encode(csv, 'utf-32le', { addBOM: true }))).code).toBe('roster-unreadable')
  })

  test('a named encoding is used, and an unknown one refused', async () => {
    const bytes = iconv.encode('name\nŐri\n', 'windows-1250')
    expect(idsOf(await read(bytes, { encoding: 'Windows-1250' }))).toEqual(['Őri'])
    await expectRefusal(read(bytes, { encoding: 'runes' }), 'usage', /"runes" is not an encoding/)
  })

  test('a file in two encodings is refused', async () => {
    const bytes = Buffer.concat([Buffer.from('name\nZoë\nRené\n'), iconv.encode('José\n', 'latin1')])
    await expectRefusal(read(bytes), 'roster-unreadable', /is not saved as utf-8/)
  })
})

describe('CSV that people have typed', () => {
  test.each([
    ['id,name\n1, "Reed, Bo" \n', ['Reed, Bo']],
    ['id,name\n1,"Bo" Reed\n2,"Ada"\n', ['"Bo" Reed', 'Ada']],
    ['id,name\r\n1,Ada\n2,Bo\r3,Cy', ['Ada', 'Bo', 'Cy']],
    ['id,name,notes\n1,Ada\n2,Bo,new\n', ['Ada', 'Bo']],
    ['\ufeff\ufeffid,name\n1,Ada\n2,Bo', ['Ada', 'Bo']],
  ])('%j', async (text, names) => {
    expect(namesOf(await read(text))).toEqual(names)
  })

  test.each(['id,name\n1,"Ada\n2,Bo\n', 'id,name\n1, "Ada\n2,Bo\n', 'id,name\n1,"Ada\n2,"Bo"\n'])(
    'the open quotation mark in %j is refused',
    (text) => expectRefusal(read(text), 'roster-unreadable', /row 2: a quotation mark/),
  )
})

describe('plain lists', () => {
  test.each([
    ['Ada Quill\nBo Reed\n', ['Ada Quill', 'Bo Reed']],
    ['Quill, Ada\nReed, Bo\n', ['Quill, Ada', 'Reed, Bo']],
    ['007\n7\n0\n', ['007', '7', '0']],
    ['ada@example.org\nBo Reed\n', ['ada@example.org', 'Bo Reed']],
    ['Ada <ada@example.org>; "Reed, Bo" <BO@example.org>', ['ada@example.org', 'bo@example.org']],
  ])('%j', async (text, ids) => {
    expect(idsOf(await read(text))).toEqual(ids)
  })
})

describe('workbooks', () => {
  const people = { name: 'People', rows: table }

  test('the one sheet with people is chosen, and the others are mentioned', async () => {
    const roster = await read(writeWorkbook([{ name: 'About', rows: [['Kept by the clerk']] }, people]))
    expect(roster.account.sheet).toBe('People')
    expect(warningsOf(roster)).toContain('"About"')
  })

  test('two sheets of people need --sheet', async () => {
    const file = writeWorkbook([people, { name: 'Former', rows: [['id'], ['9']] }])
    await expectRefusal(read(file), 'roster-ambiguous', /"People" and "Former".*--sheet/)
    expect(idsOf(await read(file, { sheet: 'former' }))).toEqual(['9'])
    expect(idsOf(await read(file, { sheet: 2 }))).toEqual(['9'])
    await expectRefusal(read(file, { sheet: 'Future' }), 'usage', /no sheet "Future"/)
  })

  test('filtered rows are read, with a warning', async () => {
    const roster = await read(writeWorkbook([{ ...people, hiddenRows: [2] }]))
    expect(idsOf(roster)).toContain('007')
    expect(warningsOf(roster)).toMatch(/hidden.*row 2/)
  })

  test('an id too long for Excel is refused', async () => {
    const file = writeWorkbook([{ name: 'People', rows: [['id'], [12], [1234567890123450000]] }])
    await expectRefusal(read(file), 'roster-unreadable', /row 3.*rounded/)
  })
})

test.each([
  ['%PDF-1.7\n', /a PDF/],
  ['<!DOCTYPE html>\n<p>Sign in</p>', /a web page/],
  ['[{"id": 1}]', /JSON/],
  ['PK\x03\x04 and no more', /damaged workbook/],
])('%j is not taken for a list', (text, message) => expectRefusal(read(text), 'roster-unreadable', message))
