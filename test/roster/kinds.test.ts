import { expect, test } from 'vitest'
import { inEnglish } from '../../src/messages/english.js'
import { featuresFrom, readKinds } from '../../src/roster/kinds.js'

const columnsOf = (table) => ({
  headings: Object.keys(table),
  rows: Object.values(table)[0].map((_, at) => at + 2),
  cellsOf: (heading) => table[heading],
})

/** Each person's value of one feature, or the fault. */
function read(wanted, table, mappings = []) {
  const features = featuresFrom([wanted], columnsOf(table), mappings)
  const { letters, fault } = readKinds(features, columnsOf(table), mappings, '2030-06-15')
  return fault ? inEnglish(fault) : [...letters].map((letter) => features[0].values[letter.charCodeAt(0) - 97] ?? null)
}

test('a gender is read in four languages, and a blank is not given', () => {
  const cells = ['F', 'woman', 'Männlich', 'non-binary', '', 'Prefer not to say']
  expect(read('gender', { Sex: cells })).toEqual(['female', 'female', 'male', 'other', null, null])
  expect(read('gender', { Sexo: ['H', 'M'] })).toEqual(['male', 'female'])
  expect(read('gender', { Sexe: ['H', 'F'] })).toEqual(['male', 'female'])
  expect(read('gender', { gender: ['nő', 'férfi'] })).toEqual(['nő', 'férfi'])
})

test('ages, years and dates of birth and narrower bands fall into the bands, to the day', () => {
  const cells = ['29', '30', '2000-06-15', '2000-06-16', '15.06.1970', '16.06.1970', '1985', '18-24', '75+']
  const bands = ['under 30', '30-44', '30-44', 'under 30', '60+', '45-59', '45-59', 'under 30', '60+']
  expect(read('age', { 'Date of birth': cells })).toEqual(bands)
  expect(read('age=under 40|40+', { age: ['39', '40'] })).toEqual(['under 40', '40+'])
  expect(read('age', { age: ['65+', '18-34', '35-64'] })).toEqual(['65+', '18-34', '35-64'])
})

test('a date that could be read two ways is read by its column, and is never guessed', () => {
  expect(read('age', { born: ['3/9/2000', '25/12/1960'] })).toEqual(['under 30', '60+'])
  expect(read('age', { born: ['3/9/2000', '12/25/1960'] })).toEqual(['30-44', '60+'])
  expect(read('age', { born: ['3/9/2000', '3/9/1960'] })).toMatch(/holds "3\/9\/2000" \(row 2\), and/)
  for (const cell of ['31.02.1990', '2040-01-01', '130', '3/9/90', '25-34'])
    expect(read('age', { age: ['50', cell] })).toContain(`"${cell}" (row 3)`)
})

test('an unknown value is named with its rows until it is given a meaning, and so is a missing column', () => {
  const table = { gender: ['f', 'femal', 'm', 'femal', '9'] }
  expect(read('gender', table)).toMatch(/"femal" \(rows 3 and 5\) and "9" \(row 6\)/)
  const mappings = [
    { feature: 'gender', cell: 'FEMAL', to: 'female' },
    { feature: 'Sex', cell: '9', to: null },
  ]
  expect(read('gender', table, mappings)).toEqual(['female', 'female', 'male', 'female', null])
  expect(read('age', table)).toMatch(/no such column. Its other columns are "gender"/)
  expect(read('age', { Lebensjahre: ['70'] }, [{ feature: 'age', to: 'Lebensjahre' }])).toEqual(['60+'])
  expect(read('age', { age: ['70'] }, [{ feature: 'age', to: null }])).toEqual([null])
})

test('ages are not put into bands that would single someone out', () => {
  for (const bands of [
    'under 47|47-47|48+',
    'under 45|45-49|50+',
    'under 90|90+',
    'under 20|20+',
    'under 30|45-59|60+',
  ])
    expect(read(`age=${bands}`, { age: ['19', '47', '91'] })).toMatch(/could single someone out/)
})
