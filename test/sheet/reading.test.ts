// Targets and pools as people and other tools write them.

import { describe, expect, test } from 'vitest'
import { inEnglish } from '../../src/messages/english.js'
import { readPool } from '../../src/sheet/panel/pool-file.js'
import { readTargets } from '../../src/sheet/panel/targets-file.js'

const file = (name, text) => ({ name, bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text })
const read = (text, seats = 10) => readTargets(file('t.csv', text), seats)
const boundsIn = ({ features }) =>
  features.flatMap(({ targets }) => targets.map(({ min, max }) => `${min}-${max}`)).join(' ')
const genders = 'feature,value,min,max\ngender,F,1,2\ngender,M,1,2\n'
const pool = (text, options = {}, more = {}) =>
  readPool({ members: file('p.csv', text), targets: file('t.csv', genders), ...more }, { seats: 3, ...options })

describe('targets', () => {
  test.each([
    'feature,value,min,max\nage,Young,4,5\nage,Old,5,6',
    'Category,Name,suggest min,Current #,MIN,Max\nage,Young,9,,4,5\nage,Old,9,,5,6',
    'category,feature,min,max\nage,Young,4,5\nage,Old,5,6',
    '\ufeffsep=;\r\nOur targets;;;\r\n\r\nmax;min;value;feature\r\n5,0;4,0; Young ;age\r\n6;5;Old;AGE\r\n',
    Buffer.from('\ufefffeature\tvalue\tmin\tmax\nage\tYoung\t4\t5\nage\tOld\t5\t6', 'utf16le'),
    'feature,value,min,max\n# from the census, tables A, B, 4 and 5\nage,Young,4,5\n,Old,5,6\n,Total,9,11\nTotal,,9,11\nNote,agreed in May,,',
    'feature,value,min,max\nage,Young,35%,55 %\nage,Old,45%,65%',
    'feature,value,min %,max %,min,max\nage,Young,1,2,4,5\nage,Old,1,2,5,6',
    'feature,value,min_percent,max_percent\nage,Young,40,50\nage,Old,50,60',
    'feature,value,min,max\nage,Young,0.4,0.5\nage,Old,0.5,0.6',
    'feature,value,share\nage,Young,44.5\nage,Old,55.5',
  ])('are the same in %j', async (text) => {
    const targets = [
      { value: 'Young', min: 4, max: 5 },
      { value: 'Old', min: 5, max: 6 },
    ]
    expect((await read(text)).features).toEqual([{ name: 'age', targets }])
  })

  test('in percent are rounded outwards only where they would leave no panel', async () => {
    const thirds = 'feature,value,min,max\na,x,30%,35%\na,y,30%,35%\na,z,30%,35%'
    expect(boundsIn(await read(thirds, 10))).toBe('3-4 3-4 3-4')
    expect(boundsIn(await read(thirds, 33))).toBe('10-11 10-11 10-11')
    expect(boundsIn(await read('feature,value,min,max\na,x,7%,7%\na,y,93%,93%', 100))).toBe('7-7 93-93')
  })

  test('keep their flex, and tell of every row that was left out or left open', async () => {
    const { features, warnings } = await read('feature,value,min,max,min_flex,max_flex\na,x,2,3,1,4\na,y,2,\nb,z,,')
    expect(features).toEqual([
      {
        name: 'a',
        targets: [
          { value: 'x', min: 2, max: 3, minFlex: 1, maxFlex: 4 },
          { value: 'y', min: 2, max: 10 },
        ],
      },
    ])
    expect(warnings.map(inEnglish)).toEqual([
      expect.stringMatching(/no target .* row 4/),
      expect.stringMatching(/no limit, in row 3/),
    ])
  })

  test.each([
    ['a,x,3,2', /row 2: a "x" has a min of 3/],
    ['a,x,-1,2', /row 2: a "x" has "-1"/],
    ['a,x,2.5,3', /"2.5". Give a whole number/],
    ['a,x,1,1.000', /"1.000"/],
    ['a,x,1,2\na,y,two,three', /row 3: a "y" has "two"/],
    ['a,x,10%,120%', /"120%"/],
    ['a,x,1,2\nA,X,1,3', /rows 2 and 3/],
    ['a,,1,2', /names no value/],
    ['a,x,2,3,3,4', /flex that is narrower/],
    ['', /has no targets/],
  ])('with the rows %j are refused', async (rows, message) => {
    await expect(read(`feature,value,min,max,min_flex,max_flex\n${rows}`)).rejects.toMatchObject({
      code: 'targets-invalid',
      message: expect.stringMatching(message),
    })
  })

  test('that are really the pool are refused, with the headings that were due', async () => {
    await expect(read('id,gender\n1,F')).rejects.toThrow(/"id" and "gender".*feature, value, min and max/)
  })
})

describe('a pool', () => {
  test('numbers its rows as a spreadsheet does, and matches values and headings whatever their case', async () => {
    const { people, pool: read } = await pool('Volunteers\n\nName,GENDER \nAl Ash,m\n\nBea Box, f\n')
    expect(people.map(({ row }, at) => [row, read.people[at].values])).toEqual([
      [4, [1]],
      [6, [0]],
    ])
  })

  test('names every value that has no target, with its rows', async () => {
    await expect(pool('id,gender\n1,F\n2,\n3,X\n4,M\n5,X')).rejects.toThrow(
      'gender is blank (row 3) and "X" (rows 4 and 6)',
    )
    expect((await pool('id,gender\n1,F\n2,\n3,M', { exclude: ['row 3'] })).people).toHaveLength(2)
  })

  test('with no ids keeps everyone, though its households look like ids and its feature like a group', async () => {
    const targets = file('t.csv', genders.replaceAll('gender', 'group'))
    const { people } = await pool('home,group\nh1,F\nh1,F\nh2,M\nh3,M\nh4,F', { onePer: ['home'] }, { targets })
    expect(people).toHaveLength(5)
  })

  test('with no ids keeps those who have none of its features', async () => {
    const targets = file('t.csv', 'feature,value,min,max\ncar,TRUE,0,3\ncar,FALSE,0,3\ndog,TRUE,0,3\ndog,FALSE,0,3')
    const { people } = await pool('car,dog\nTrue,False\nFalse,False\nFalse,True\nFalse,False', {}, { targets })
    expect(people).toHaveLength(4)
  })

  test('finds households however their addresses are written', async () => {
    const homes = ['12 High St.,AB1 2CD', '12 high st,ab12cd', '1/23 Elm,X', '12/3 Elm,X', ',', 'n/a,']
    const text = `id,gender,street,zip\n${homes.map((home, at) => `p${at},F,${home}`).join('\n')}`
    const { pool: read, warnings } = await pool(text, { onePer: ['Street', 'zip'] })
    const found = read.people.map(({ household }) => household)
    expect(found.map((each) => each && found.indexOf(each))).toEqual([0, 0, 2, 3, undefined, undefined])
    expect(warnings.map(inEnglish)).toEqual([expect.stringContaining('no household in rows 6 and 7')])
  })

  test.each([
    ['id,sex\n1,F', {}, /no column "gender".*"id", "sex"/],
    ['id,gender\n1,F', { onePer: ['address'] }, /no column "address"/],
    ['id,gender,assembly\n1,F,North\n2,M,South', {}, /for one assembly.*equal chances/],
    ['id,name,gender\n1,Al Ash,F\n1,Al Ash,M', {}, /rows 2 and 3.*differ in gender/],
    ['id,gender\n1,F', { seats: undefined }, /--seats/],
  ])('such as %j is refused', async (text, options, message) => {
    await expect(pool(text, options)).rejects.toThrow(message)
  })

  test('finds those who accepted in it, or adds them', async () => {
    const accepted = file('a.csv', 'gender,id\nM,2\nF,9')
    const { people, pool: read } = await pool('id,gender\n1,F\n2,M', {}, { accepted })
    expect(people.map(({ row, cells }, at) => [row, ...cells, read.people[at].status])).toEqual([
      [2, '1', 'F', undefined],
      [3, '2', 'M', 'kept'],
      [null, '9', 'F', 'kept'],
    ])
    await expect(pool('id,gender\n1,F\n2,F', {}, { accepted })).rejects.toThrow('their cells differ')
  })
})

test('one encoding reaches the pool, the targets, the assemblies and those who accepted', async () => {
  const legacy = (name, text) => file(name, Buffer.from(text, 'latin1'))
  const files = {
    members: legacy('p.csv', 'name,région\nZoë Quill,Côte\nRené Reed,Île\n'),
    targets: legacy('t.csv', 'feature,value,min,max\nrégion,Côte,1,2\nrégion,Île,1,2\n'),
    assemblies: legacy('g.csv', 'assembly,seats\nVallée,2\n'),
    accepted: legacy('a.csv', 'name,région\nAndré Birch,Île\n'),
  }
  await expect(readPool(files, {})).rejects.toMatchObject({ code: 'roster-unreadable' })
  const { people } = await readPool(files, { encoding: 'windows-1252' })
  expect(people.map(({ name }) => name)).toEqual(['René Reed', 'Zoë Quill', 'André Birch'])
})
