import { parse } from 'csv-parse/sync'
import { build } from 'esbuild'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { AssemblyError } from '../../src/errors.js'
import { readAssemblies } from '../../src/roster/assemblies.js'
import { splitText } from '../../src/roster/formats/csv.js'
import { duplicates, partition } from '../../src/roster/formats/groups.js'
import type { Roster } from '../../src/roster/people/account.js'
import { assemblies, bytesOf, contentOf, read, textOf } from './support.js'
import { writeWorkbook } from './write-workbook.js'

const seed = 20_240_601

async function unlessRefused<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  try {
    return await reading
  } catch (error) {
    if (error instanceof AssemblyError) return undefined
    throw error
  }
}

function expectSound(roster: Roster): void {
  const { people, memberships, account, rowOutcomes = [] } = roster
  const left = [account.repeatedRows, account.blankRows, account.skippedRows].flat()
  expect(people.length + account.furtherMemberships + left.length).toBe(account.rows)
  expect(memberships).toHaveLength(people.length)
  expect(Object.keys(contentOf(roster))).not.toContain('')
  const shared = people.flatMap((person) => person.shared ?? [])
  expect(new Set(shared).size).toBe(shared.length)
  const firstRows = rowOutcomes.filter(({ outcome }) => outcome === 'person')
  expect(firstRows.map(({ person }) => person)).toEqual([...people.keys()])
}

test('damaged files give a sound result or an AssemblyError', async () => {
  const members = 'id,name,email,groups\n1,"Quill, Ada",ada@example.org,North\n2,Zoë,,"North; Cyclists"\n'
  const originals = [
    members,
    'Ada\tx\nBo\t\nAda\tx\n',
    'name;North;Cyclists\r\nAda;x;\r\nBo;;x\r\n',
    'Ada <ada@example.org>, bo@example.org\n',
    'assembly,parent,seats\nNorth,Valley,8\nValley,,4\n',
    Buffer.from(`\ufeff${members}`, 'utf16le'),
    writeWorkbook([
      {
        name: 'People',
        rows: [
          ['id', 'assembly'],
          [{ padded: 7 }, 'North'],
        ],
      },
    ]),
  ].map(bytesOf)
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('",;\t\r\n@ ')))
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.array(byte, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 5,
  })
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...originals), edits, fc.boolean(), async (original, changes, isListed) => {
      const bytes = [...original]
      for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added)
      const file = Uint8Array.from(bytes)
      const roster = await unlessRefused(
        read(file, { assemblies: isListed ? assemblies : undefined, rowOutcomes: true }),
      )
      if (roster !== undefined) expectSound(roster)
      await unlessRefused(readAssemblies(file, 'assemblies.csv'))
    }),
    { seed, numRuns: 1500 },
  )
})

test('the order of the rows changes nobody, however much they have in common', async () => {
  const row = fc.tuple(
    fc.constantFrom('', '', '', '1', '2', '01'),
    fc.constantFrom('', 'Ada', 'ADA', 'Ada', 'Bo'),
    fc.constantFrom('', '', 'a@example.org', 'A@example.org', 'b@example.org'),
    fc.constantFrom('', '', '020 555 0101', '0205550101', '020 555 0102'),
    fc.constantFrom('North', 'North', 'north', 'Cyclists'),
  )
  const twoOrders = fc
    .array(row, { minLength: 2, maxLength: 5 })
    .chain((rows) => fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: rows.length })))
  let accepted = 0
  await fc.assert(
    fc.asyncProperty(twoOrders, async (orders) => {
      const files = orders.map((rows) => textOf([['id', 'name', 'email', 'phone', 'assembly'], ...rows]))
      const [first, second] = await Promise.all(files.map((file) => unlessRefused(read(file, { rowOutcomes: true }))))
      expect(second && contentOf(second)).toEqual(first && contentOf(first))
      if (first === undefined) return
      expectSound(first)
      accepted++
    }),
    { seed, numRuns: 1000 },
  )
  expect(accepted).toBeGreaterThan(500)
})

test('cells are split as csv-parse splits them', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab é,;\t"\n\r'), maxLength: 5 })
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { maxLength: 5 })
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r'), (cells, delimiter, end) => {
      const text = textOf(cells, delimiter, end)
      const grid = splitText(text, delimiter, 'cells.csv')
      const split = Array.from({ length: grid.height }, (_, index) => grid.row(index))
      const withOneLineEnd = (grid) => grid.map((row) => row.map((cell) => cell.replace(/\r\n?/g, '\n')))
      expect(split).toEqual(withOneLineEnd(cells))
      expect(split).toEqual(withOneLineEnd(parse(text, { delimiter, record_delimiter: end, relax_column_count: true })))
    }),
    { seed, numRuns: 500 },
  )
})

test('duplicates are those that a Map finds', () => {
  const keys = fc.array(fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 4 }), { maxLength: 80, size: 'max' })
  fc.assert(
    fc.property(keys, (texts) => {
      const groups = partition([...texts.keys()], (at) => texts[at]).filter(
        (at) => at.length > 1 && texts[at[0]] !== '',
      )
      expect([...duplicates(texts.length, (at) => texts[at])].sort()).toEqual(groups.sort())
    }),
    { seed },
  )
})

test('the reader bundles for a browser, and loads its libraries only on demand', async () => {
  const { metafile } = await build({
    entryPoints: ['src/roster/federation.ts'],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'unwritten',
    platform: 'browser',
    write: false,
    metafile: true,
  })
  const loadedWith = (chunk) => {
    const { inputs, imports } = metafile.outputs[chunk]
    const eager = imports.filter(({ kind }) => kind === 'import-statement')
    return [...Object.keys(inputs), ...eager.flatMap(({ path }) => loadedWith(path))]
  }
  const isLibrary = (path) => /node_modules\/(saxen|fflate|libphonenumber-js)\//.test(path)
  expect(Object.keys(metafile.inputs).some(isLibrary)).toBe(true)
  expect(loadedWith('unwritten/federation.js').filter(isLibrary)).toEqual([])
})
