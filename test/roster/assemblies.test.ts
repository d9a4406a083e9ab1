import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import type { ErrorCode } from '../../src/errors.js'
import { type AssembliesOptions, type AssemblyEntry, readAssemblies } from '../../src/roster/assemblies.js'
import { bytesOf, expectRefusal, textOf } from './support.js'
import { writeWorkbook } from './write-workbook.js'

function read(file: string | Uint8Array, options?: AssembliesOptions): Promise<AssemblyEntry[]> {
  return readAssemblies(bytesOf(file), 'assemblies.csv', options)
}

const header = ['assembly', 'parent', 'seats']
const rows = [
  ['Côte', 'Federation', '8'],
  ['Parents', 'Federation', '6'],
  ['Parents', 'Town', '6'],
  ['Town', '', '2'],
  ['Federation', '', '4'],
]
const csv = textOf([header, ...rows])

describe('one federation, however it is saved', () => {
  const files: Record<string, string | Uint8Array> = {
    clean: csv,
    'no header': textOf(rows),
    'rows reversed': textOf([header, ...rows.toReversed()]),
    'columns reversed': textOf([header, ...rows].map((row) => row.toReversed())),
    'French, from Excel': iconv.encode(textOf([['Assemblée', 'Fédération', 'Sièges'], ...rows], ';', '\r\n'), 'cp1252'),
    'a title and a total': `Our federation\n\n${csv}Total,,20\n`,
    'parents in one cell': csv.replace('Federation,6\nParents,Town', 'federation; town'),
    'seats given once': csv.replace('Town,6', 'Town,'),
    'seats with decimals': csv.replace('8', '8.0'),
    'a sheet beside the members': writeWorkbook([
      {
        name: 'Members',
        rows: [
          ['id', 'assembly'],
          ['1', 'Côte'],
        ],
      },
      { name: 'Assemblies', rows: [header, ...rows.map(([name, parent, seats]) => [name, parent, Number(seats)])] },
    ]),
  }
  test.each(Object.keys(files))('%s', async (kind) => {
    const encoding = kind === 'French, from Excel' ? 'windows-1252' : undefined
    expect(await read(files[kind], { encoding })).toEqual([
      { id: 'Côte', seats: 8, children: [] },
      { id: 'Federation', seats: 4, children: ['Côte', 'Parents'] },
      { id: 'Parents', seats: 6, children: [] },
      { id: 'Town', seats: 2, children: ['Parents'] },
    ])
  })
})

test('--seats fills only the empty cells', async () => {
  const entries = await read('assembly,parent,seats\nA,B,\nB,,3\n', { seats: 5 })
  expect(entries.map(({ seats }) => seats)).toEqual([5, 3])
})

test('a row that is left out is reported', async () => {
  const warnings: string[] = []
  await read(`${csv}Total,,20\n`, { onWarning: (warning) => warnings.push(warning) })
  expect(warnings).toEqual([expect.stringContaining('row 7')])
})

test('a very long chain of parents is read', async () => {
  const chain = Array.from({ length: 20_000 }, (_, level) => [`L${level}`, `L${level + 1}`, '1'])
  expect(await read(textOf([header, ...chain, ['L20000', '', '1']]))).toHaveLength(20_001)
})

test.each<[string, string, ErrorCode, RegExp]>([
  ['no assemblies', '', 'roster-empty', /lists no assemblies/],
  ['an unknown parent', 'North,Valey,2\nValley,,2', 'assembly-unknown', /row 2.*"Valey".*means "Valley"/],
  ['a row with no name', 'A,,2\n,A,2', 'assembly-unknown', /row 3/],
  ['a repeated row', 'A,B,2\nB,,2\nA,B,2', 'assembly-repeated', /rows 2 and 4.*twice/],
  ['two spellings', 'North,,2\nnorth,,2', 'assembly-repeated', /rows 2 and 3/],
  ['two numbers of seats', 'A,B,2\nA,C,3\nB,,1\nC,,1', 'assembly-repeated', /rows 2 and 3.*both 2 and 3/],
  ['its own parent', 'A,A,2', 'graph-cycle', /row 2.*A is in A/],
  ['a cycle', 'D,A,1\nA,B,1\nB,C,1\nC,A,1', 'graph-cycle', /rows 3, 4 and 5/],
  ['no seats', 'A,,', 'seats-invalid', /row 2.*--seats/],
  ['zero seats', 'A,,0', 'seats-invalid', /row 2.*whole number/],
  ['negative seats', 'A,,-2', 'seats-invalid', /row 2.*whole number/],
  ['fractional seats', 'A,,2.5', 'seats-invalid', /row 2.*whole number/],
  ['one seat or a thousand', 'A,,1.000', 'seats-invalid', /row 2.*digits alone/],
])('%s is refused', async (_, lines, code, message) => {
  await expectRefusal(read(`${header}\n${lines}`), code, new RegExp(`^assemblies\\.csv.*${message.source}`))
})

test.each([
  'assembly,above,seats\nA,B,2\nB,,2\n',
  'assembly,parent,chairs\nA,B,2\nB,,2\n',
  'id,assembly\nm1,A\nm2,A\n',
])('a column that matters is not passed over in %j', (file) =>
  expectRefusal(read(file, { seats: 3 }), 'column-unknown', /head its columns/),
)
