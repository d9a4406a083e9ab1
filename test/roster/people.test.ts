import { describe, expect, test } from 'vitest'
import type { ErrorCode } from '../../src/errors.js'
import { toCsv } from '../../src/roster/exports.js'
import { findPeople, makePerson } from '../../src/roster/people/person.js'
import { assemblies, contentOf, expectRefusal, idsOf, read, warningsOf } from './support.js'

describe('the account', () => {
  const file = 'Spring list\nid,assembly\na1,North\na1,Cyclists\n\na2,North\na1,North\nTotal,2\n'

  test('adds up to the rows below the header', async () => {
    const roster = await read(file)
    expect(roster.account.summary).toBe(
      '6 rows: 2 people, 1 further membership, 1 repeat (row 7), 1 blank, 1 skipped (row 8)',
    )
    expect(roster.account).toMatchObject({
      titleRows: [1],
      headerRow: 2,
      columns: { id: 'id', assembly: ['assembly'] },
    })
    expect(roster.rowOutcomes).toBeUndefined()
  })

  test('says what became of each row, on request', async () => {
    const { rowOutcomes = [] } = await read(file, { rowOutcomes: true })
    expect(rowOutcomes.map(({ row, outcome, person }) => [row, outcome, person ?? '-'].join(' ')).join(', ')).toBe(
      '1 title -, 2 header -, 3 person 0, 4 membership 0, 5 blank -, 6 person 1, 7 repeat 0, 8 skipped -',
    )
    expect(rowOutcomes[2].cells).toEqual(['a1', 'North'])
  })

  test('a remark under the ids is no person', async () => {
    const roster = await read('id,name\na1,Ada\na2,Bo\nChecked by Cy,\n')
    expect(roster.account).toMatchObject({ people: 2, skippedRows: [4] })
  })
})

describe('who is who', () => {
  test('a couple with one mailbox are two people, and neither is known elsewhere by it', async () => {
    const roster = await read('name,email\nAda,home@example.org\nBo,home@example.org\nADA, Home@Example.org\n')
    expect(roster.people).toEqual([
      { id: 'Ada <home@example.org>', name: 'Ada', email: 'home@example.org' },
      { id: 'Bo <home@example.org>', name: 'Bo', email: 'home@example.org' },
    ])
    expect(warningsOf(roster)).toMatch(/share an email address.*rows 2 and 3/)
  })

  test('two ids with one address are two people', async () => {
    const roster = await read('id,email\n1,home@example.org\n2,home@example.org\n')
    expect(roster.people.map(({ shared }) => shared)).toEqual([undefined, undefined])
  })

  test('namesakes are two people, unless their phone number is the same too', async () => {
    const roster = await read('name,phone\nAda,020 555 0101\nAda,0205550101\nBo,\nBo,\n')
    expect(idsOf(roster)).toEqual(['Ada', 'Bo (1)', 'Bo (2)'])
    expect(warningsOf(roster)).toMatch(/Row 4 .* and row 5 .* may be one person/)
  })

  test('a repeat whose other cells differ is pointed out', async () => {
    const roster = await read('name,email,town\nAl,al@example.org,Hope\nAl,al@example.org,Eyam\n')
    expect(warningsOf(roster)).toMatch(/other cells differ.*rows 2 and 3/)
  })

  test('placeholder addresses join nobody', async () => {
    const roster = await read('name,email\nAda,none@example.org\nBo,none@example.org\nCy,n/a\n')
    expect(roster.people).toEqual(['Ada', 'Bo', 'Cy'].map((name) => ({ id: name, name })))
  })

  test('a row with no id joins the person with its address', async () => {
    const roster = await read('id,email,assembly\n,ada@example.org,North\n4,ada@example.org,Cyclists\n')
    expect([idsOf(roster), roster.memberships]).toEqual([['4'], [['Cyclists', 'North']]])
  })

  test('ids that differ in case stay apart, with a warning', async () => {
    const roster = await read('id\nab1\nAB1\n')
    expect(idsOf(roster)).toEqual(['ab1', 'AB1'])
    expect(warningsOf(roster)).toContain('capitals')
  })

  test('with no identifying column, equal rows are different people', async () => {
    const roster = await read(`gender,view\n${'f,keen\nm,keen\nf,wary\n'.repeat(3)}`)
    expect(new Set(idsOf(roster)).size).toBe(9)
    expect(warningsOf(roster)).toContain('each row is a person')
  })

  test('one name in two assemblies is for the user to settle', async () => {
    const file = 'name,assembly\nAda,North\nada,Cyclists\n'
    await expectRefusal(read(file), 'roster-ambiguous', /rows 2 and 3.*--id-column none/)
    expect((await read(file, { idColumn: 'name' })).memberships).toEqual([['Cyclists', 'North']])
    expect((await read(file, { idColumn: 'none' })).memberships).toEqual([['North'], ['Cyclists']])
  })

  test('a namesake of someone in two assemblies is doubtful in either order', async () => {
    const rows = ['Ada,,North', 'Ada,0205550101,North', 'Ada,0205550101,Cyclists']
    for (const order of [rows, rows.toReversed()]) {
      await expectRefusal(read(['name,phone,assembly', ...order].join('\n')), 'roster-ambiguous', /several people/)
    }
  })

  test('only a column that is asked for is shared as an id', async () => {
    const file = 'id,card\n1,0042\n'
    expect((await read(file)).people).toEqual([{ id: '1' }])
    expect((await read(file, { sharedColumn: 'card' })).people).toEqual([makePerson({ id: '1', shared: '0042' })])
  })

  test.each(['Prénom,Nom', 'Nombre,Apellidos', 'first_name,last_name'])('%s make one name', async (headings) => {
    expect(idsOf(await read(`${headings}\nAda,Null\n`))).toEqual(['Ada Null'])
  })

  test('people are found by id, address or name', async () => {
    const { people } = await read('id,name,email\n1,Ada Quill,ada@example.org\n2,Ada Quill,\n')
    expect(['2', ' ADA@example.org', 'ada quill', 'Bo'].map((text) => findPeople(people, text).length)).toEqual([
      1, 1, 2, 0,
    ])
  })
})

describe('memberships', () => {
  test('a name with a comma in it is one assembly', async () => {
    const options = { assemblies: ['Hill, Upper', 'North'] }
    expect((await read('id,groups\n1,"North, Hill, Upper"\n', options)).memberships).toEqual([['Hill, Upper', 'North']])
  })

  test('with no assemblies file, spellings are unified', async () => {
    expect((await read('id,assembly\n1,NORTH\n2,North\n')).memberships).toEqual([['North'], ['North']])
  })

  test('with no assemblies file, ticks are read only on request', async () => {
    const file = 'id,Choir,Band\n1,x,\n2,x,x\n'
    expect(warningsOf(await read(file))).toContain('--tick-columns')
    expect((await read(file, { tickColumns: ['Choir', 'Band'] })).memberships).toEqual([['Choir'], ['Band', 'Choir']])
  })

  test('ticks show where the header is', async () => {
    const roster = await read('Cé,North,Cyclists\nAda Quill,x,\nBo Reed,x,x\n', { assemblies })
    expect(roster.memberships).toEqual([['North'], ['Cyclists', 'North']])
  })

  test("a node's own roster takes everyone", async () => {
    const roster = await read('id,assembly\n1,Anywhere\n2,\n', { ignoreAssemblies: true })
    expect(roster.memberships).toEqual([[], []])
  })
})

test.each<[string, string, ErrorCode, RegExp]>([
  ['an empty file', ' \n', 'roster-empty', /is empty/],
  ['headings alone', 'id,assembly\n', 'roster-empty', /lists nobody/],
  ['a misspelt assembly', 'id,assembly\n1,North\n2,Cyclist\n', 'assembly-unknown', /row 3.*means "Cyclists"/],
  ['a person in no assembly', 'id,assembly\n1,North\n2,\n', 'assembly-unknown', /row 3.*no assembly/],
  ['no column of assemblies', 'id\n1\n', 'column-unknown', /--assembly-column/],
  ['a doubtful tick', 'id,North\n1,x\n2,maybe\n', 'roster-ambiguous', /row 3: "maybe"/],
  ['one id with two names', 'id,name,assembly\n1,Ada,North\n1,Bo,North\n', 'person-repeated', /rows 2 and 3/],
  ['a row with nobody in it', 'id,assembly\n1,North\n,Cyclists\n', 'roster-ambiguous', /row 3/],
  ['a rounded id', 'id,assembly\n1.23457E+15,North\n', 'roster-unreadable', /row 2.*rounded/],
  ['an open quotation mark', 'id,assembly\n1,"North\n2,North\n', 'roster-unreadable', /row 2.*quotation/],
  ['an unquoted comma', 'name,assembly\nBo,North\nQuill, Ada,North\n', 'roster-unreadable', /row 3 has 3 cells/],
  ['two id columns', 'id,id,assembly\n1,2,North\n', 'roster-ambiguous', /--id-column/],
  ['a header sorted in among the rows', 'a1,North\nid,assembly\nm1,North\n', 'roster-ambiguous', /row 1/],
  ['a second table', 'id,assembly\n1,North\nassembly,id\nNorth,2\n', 'roster-ambiguous', /row 3.*second table/],
  ['everyone on one line', 'Ada, Bo, Cy', 'roster-ambiguous', /one person or several/],
])('%s is refused', async (_, file, code, message) => {
  await expectRefusal(read(file, { assemblies }), code, new RegExp(`^members\\.csv.*${message.source}`))
})

test('a column that is not there is refused, with those that are', () =>
  expectRefusal(read('id,name\n1,Ada\n', { idColumn: 'card' }), 'column-unknown', /"card".*2 \("name"\)/))

describe('exports', () => {
  test('keep formulas and long numbers as text', () => {
    expect(toCsv([['=1+1', '+44 20', '-x', '@a', '007', 'a;=b', 'say "hi"', '12']])).toBe(
      `\ufeff'=1+1,'+44 20,'-x,'@a,'007,"a;=b","say ""hi""",12\r\n`,
    )
  })

  test('read back as they were', async () => {
    const person = { id: '007', name: '=Ada', phone: '+44 20 555 0101' }
    const roster = await read(toCsv([Object.keys(person), Object.values(person)]))
    expect(contentOf(roster)).toEqual({ '007': { ...person, in: [] } })
  })
})

test('unused columns are kept on request, with each person’s row', async () => {
  const file =
    'id,Street,Role,Role,Spare,__proto__\n1,"4 Mill Lane\n Upper Town",Chair,,,a\n\n2,,,x,,\n1,"4 Mill Lane\nUpper Town",Auditor,,,a\n'
  expect((await read(file)).people).toEqual([{ id: '1' }, { id: '2' }])
  const { people, rows, otherColumns } = await read(file, { keepOther: true })
  expect(otherColumns).toEqual(['Street', 'Role', 'Role (column 4)', '__proto__ (column 6)'])
  expect(people.map(({ other }) => otherColumns.map((heading) => other?.[heading]))).toEqual([
    ['4 Mill Lane\nUpper Town', 'Auditor; Chair', '', 'a'],
    ['', '', 'x', ''],
  ])
  expect(rows).toEqual([2, 4])
})
