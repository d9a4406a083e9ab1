import { describe, expect, test } from 'vitest'
import type { RosterOptions } from '../../src/roster/columns/options.js'
import { rosterRows, toCsv } from '../../src/roster/exports.js'
import type { Roster } from '../../src/roster/people/account.js'
import { readMembers } from '../../src/roster/remembering.js'
import { bytesOf, codesOf, expectRefusal, idsOf, read, warningsOf } from './support.js'

const sharedOf = ({ people }: Roster) => people.map(({ shared }) => shared)
const first = 'Name,Card,Kind\nInes Vale,F1,Full\nOmar Finch,F2,Guest\n'

async function after(
  options: RosterOptions,
  next: string,
  given: RosterOptions = {},
  earlier: string | Uint8Array = first,
) {
  const { reading } = await readMembers(bytesOf(earlier), 'old.csv', options)
  return readMembers(bytesOf(next), 'new.csv', given, reading)
}

describe('the next import', () => {
  test('finds the same columns where they have moved, and forgets the numbers of rows', async () => {
    const next = 'Kind,Name,Town,Card\nFull,Ines Vale,Hope,F1\nGuest,Tom Oak,Hope,F3\nFull,Eva Holt,Eyam,F4\n'
    const roster = await after({ sharedColumn: 'B', skip: ['3=Guest'], keepRows: '3' }, next)
    expect([sharedOf(roster), codesOf(roster)]).toEqual([['id:F1', 'id:F4'], []])
    expect(roster.recalled).toEqual({ sharedColumn: 'Card', skip: ['Kind=Guest'] })
  })

  test('follows an option that is given anew', async () => {
    const roster = await after({ sharedColumn: 'Card', only: ['Kind=Full'] }, first, { sharedColumn: 'none' })
    expect([sharedOf(roster), roster.reading.options]).toEqual([[undefined], { only: ['Kind=Full'] }])
  })

  test('is refused if it lacks a column that decides who counts', async () => {
    for (const options of [{ sharedColumn: 'Card' }, { only: ['Kind=Full'] }]) {
      await expectRefusal(
        after(options, 'Name,Email\nEva Holt,e@example.org\n'),
        'column-unknown',
        /Card|Kind.*--forget-options/,
      )
    }
  })

  test('does not lose a row to the layout of another file', async () => {
    const roster = await after({ header: true, delimiter: 'comma' }, 'eva@example.org;7\ntom@example.org;8\n')
    expect(roster.people).toHaveLength(2)
    expect(warningsOf(roster)).toContain('without --header --delimiter comma')
  })

  test('does not garble a file that is now in UTF-8', async () => {
    expect(idsOf(await after({ encoding: 'latin1' }, 'name\nZoë\n', {}, Buffer.from('name\nZoë\n', 'latin1')))).toEqual(
      ['Zoë'],
    )
  })

  test('of our own export gives the same people, and leaves the options as they were', async () => {
    const file =
      'Name,Card,Email,Mobile,excluded\nInes Vale,F1,,,a\nOmar Finch,,o@example.org,,\nEva Holt,,,07700 900001,=b\n'
    const old = await readMembers(bytesOf(file), 'old.csv', { sharedColumn: 'Card', matchBy: 'phone', country: 'GB' })
    const saved = toCsv(
      rosterRows(old.people.map((each) => ({ ...each, excluded: true }))).map((row) => row.map((cell) => cell ?? '')),
    )
    for (const remembered of [old.reading, undefined]) {
      const again = await readMembers(bytesOf(saved), 'saved.csv', {}, remembered)
      expect(sharedOf(again)).toEqual(['id:F1', 'email:o@example.org', 'phone:+447700900001'])
      expect([idsOf(again), again.people[2].other]).toEqual([idsOf(old), { 'excluded (roster)': '=b' }])
      expect(again.reading.options).toEqual(remembered?.options ?? {})
    }
  })
})

describe('matching by phone', () => {
  const byPhone = (rows: string, country?: string) => read(`name,phone,email\n${rows}`, { matchBy: 'phone', country })

  test('gives one identifier however a number is written', async () => {
    for (const phone of ['07700 900001', '7700900001', '+44 (0)7700-900-001', '0044 7700 900001']) {
      expect(sharedOf(await byPhone(`Ines,${phone},i@example.org`, 'gb'))).toEqual(['phone:+447700900001'])
    }
    expect(sharedOf(await byPhone('Ines,0039 02 1234 5678,\nZuri,+254 712 000001,'))).toEqual([
      'phone:+390212345678',
      'phone:+254712000001',
    ])
  })

  test('joins one name, but not a household, nor those with a made-up number', async () => {
    const rows =
      'Ines,07700 900001,\nInes,+447700900001,\nOmar,01632 960001,o@example.org\nEva,01632 960001,\nTom,00000000000,\nUna,12,'
    const roster = await byPhone(rows, 'GB')
    expect(sharedOf(roster)).toEqual(['phone:+447700900001', 'email:o@example.org', undefined, undefined, undefined])
    expect(roster.account.findings).toMatchObject([
      { code: 'shared-phone', rows: [4, 5] },
      { code: 'bad-phone', rows: [6, 7] },
    ])
  })

  test('never guesses the country', async () => {
    await expectRefusal(byPhone('Ines,07700 900001,'), 'roster-ambiguous', /row 2.*--country/)
    await expectRefusal(byPhone('Ines,07700 900001,', 'England'), 'usage', /"England"/)
    await expectRefusal(read('name\nInes', { matchBy: 'phone' }), 'column-unknown', /--phone-column/)
  })
})
