// Files that must raise a question, in many languages, and ordinary ones that must not. `|` ends a line.
import { describe, expect, test } from 'vitest'
import type { RosterOptions } from '../../src/roster/columns/options.js'
import { withAnswer } from '../../src/roster/formats/question.js'
import { readMembers } from '../../src/roster/remembering.js'
import { readPool } from '../../src/sheet/panel/pool-file.js'
import { bytesOf, namesOf, read as readFile } from './support.js'
import { type Cell, writeWorkbook } from './write-workbook.js'

type File = string | Uint8Array

const year = new Date().getFullYear()
const textOf = (file: File) =>
  typeof file === 'string' ? file.replaceAll('|', '\n').replaceAll('@', '@example.org') : file
const read = (file: File, options?: RosterOptions) => readFile(textOf(file), { asRead: false, ...options })
const rowsOf = (text: string): Cell[][] => (textOf(text) as string).split('\n').map((line) => line.split(','))

/** Gives every question its choice at this position, and returns what is read then. */
async function answering(file: File, position = 0) {
  let options: RosterOptions = {}
  for (const { choices } of (await read(file)).account.questions)
    options = withAnswer(options, choices[position].options)
  const roster = await read(file, options)
  expect(roster.account.questions).toEqual([])
  return roster
}

const four = 'Name,Email|Ines Vale,i@|Omar Finch,o@|Eva Holt,e@|Tom Oak,t@'

describe('a doubt is asked about, and its first answer leaves the right people', () => {
  test.each<[string, File, number[], number]>([
    ['have-left', 'Ad Soyad,Durum|Ayşe Kaya,Aktif|Mert Öz,Ayrıldı|Can Ünal,Aktif', [3], 2],
    ['have-left', 'Nimi,Tila|Tuuli Aho,jäsen|Onni Aho,jäsen|Sirpa Laine,jäsen|Veikko Salo,erotettu', [5], 3],
    ['have-left', '氏名,区分|山田太郎,在籍|佐藤花子,退会|鈴木一郎,在籍|高橋恵,休会|森健太,在籍', [3, 5], 3],
    ['have-left', 'Name,Eligible for the draw|Ines Vale,TRUE|Omar Finch,FALSE', [3], 1],
    ['have-left', 'Name,Member|Ines Vale,x|Omar Finch,|Eva Holt,x', [3], 2],
    [
      'have-left',
      `Név,Érvényes|Kis Éva,${year + 1}.03.01.|Nagy Pál,${year - 2}.03.01.|Tóth Ede,${year + 2}.01.05.`,
      [3],
      2,
    ],
    ['have-left', `Name,Until|Ines Vale,31/01/${year + 1}|Omar Finch,01/02/${year - 1}`, [3], 1],
    ['have-left', `Navn,Sluttet|Liv Berg,|Ola Dahl,3.4.${year - 1}|Siv Moe,|Per Lie,`, [3], 3],
    ['have-left', 'Ad Soyad|Ayşe Kaya|Mert Öz (merhum)|Can Ünal', [3], 2],
    ['have-left', '氏名|山田太郎|佐藤花子（故）|鈴木一郎', [3], 2],
    ['odd-rows', 'Imię i nazwisko,Email|Jan Lis,j@|Ewa Bąk,e@|Byli członkowie:,|Ola Kot,o@', [4], 3],
    ['odd-rows', `${four}||Former members|Una Reed,u@|Sam Reed,s@`, [7], 4],
    ['odd-rows', 'No,Name,Email|1,Ines Vale,i@|2,Vacant,|3,Omar Finch,o@|4,Eva Holt,e@', [3], 3],
    ['odd-rows', 'Rola,Imię i nazwisko,Email|Prezes,Jan Lis,j@|Skarbnik,wakat,|Sekretarz,Ewa Bąk,e@', [3], 2],
    ['odd-rows', 'ID,氏名,会費|1,山田太郎,3000|2,佐藤花子,3000|3,鈴木一郎,3000|,総計,9000', [5], 3],
    ['odd-rows', 'ID,Name|1,Ines Vale|2,|3,Omar Finch|4,Eva Holt|5,Tom Oak', [3], 4],
    ['two-people', 'Ad Soyad|Ayşe ve Mert Kaya|Can Ünal', [2], 3],
    ['two-people', '氏名|山田太郎・花子|鈴木一郎', [2], 3],
    ['unread-people', 'Nimi,Avopuoliso|Tuuli Aho,Onni Aho|Sirpa Laine,', [2], 3],
    ['unread-people', 'First name,Last name,Partner first name,Partner last name|Ines,Vale,Tom,Oak|Eva,Holt,,', [2], 3],
    ['odd-rows', '이름,회비|김민수,100|이서연,150|박지훈,100|합계,350', [5], 3],
    [
      'odd-rows',
      '部屋,氏名,電話番号|1,山田太郎,090-1111-2221|2,空室,|3,森健太,090-1111-2223|4,空室,|5,石井優,090-1111-2224',
      [3, 5],
      3,
    ],
    ['two-people', 'Nume|Ion si Smaranda Popescu|Dan Rusu', [2], 3],
    [
      'likely-doubles',
      'ID,Name,Address,Born|1,Tom Oak,2 Mill Lane,1970-02-01|2,Tom J. Oak,2 Mill Lane,1970-02-01',
      [2, 3],
      1,
    ],
    ['have-left', 'Name,Expires|Ines Vale,73000|Omar Finch,44377', [3], 1],
    ['error-cells', 'Name,Ort|Resi Huber,Au|#BEZUG!,Au|Sepp Eder,Au', [3], 2],
    ['likely-doubles', 'ID,Nimi,Syntynyt|1,Tuuli Aho,3.4.1960|2,Onni Salo,1.2.1971|3,AHO Tuuli,3.4.1960', [2, 4], 2],
    ['likely-doubles', 'ID,Name,Adres|1,Jan Lis,ul. Długa 5|2,Ewa Bąk,ul. Polna 2|3,Jan Lis,Długa 5', [2, 4], 2],
    ['likely-doubles', 'Name,Email|Omar Finch,o@|O. Finch,o@|Eva Holt,e@', [2, 3], 2],
    ['likely-doubles', 'Name,Email|Omar Finch,o@|Omar Finch,|Eva Holt,e@', [2, 3], 2],
    ['rows-differ', 'Name,Email,Born|Omar Finch,o@,1950-02-03|Omar Finch,o@,1985-06-07', [2, 3], 2],
    ['struck-rows', writeWorkbook([{ name: 'A', rows: [...rowsOf(four), [{ struck: 'Una Reed' }, 'u']] }]), [6], 4],
    ['hidden-rows', writeWorkbook([{ name: 'A', rows: rowsOf(four), hiddenRows: [3, 4] }]), [3, 4], 2],
  ])('%s: %s', async (code, file, rows, people) => {
    const { questions } = (await read(file)).account
    expect([new Set(questions.map((each) => each.code)), questions.flatMap((each) => each.rows)]).toEqual([
      new Set([code]),
      rows,
    ])
    expect((await answering(file)).people).toHaveLength(people)
    await answering(file, 1)
    const { account } = await read(file, { asRead: true })
    expect([account.questions, account.findings.map((each) => each.code)]).toEqual([[], expect.arrayContaining([code])])
  })

  test('another sheet of people, but not one of notes or of people who are read already', async () => {
    const book = (rows: string) =>
      writeWorkbook([
        { name: 'Old, first', rows: rowsOf(four) },
        { name: 'New', rows: rowsOf(rows) },
      ])
    const counts = [0, 1, 2].map(
      async (at) => (await answering(book('Zuri Otieno,z@|Baraka Mwangi,b@'), at)).people.length,
    )
    expect(await Promise.all(counts)).toEqual([4, 2, 6])
    for (const rows of ['Chair,Ines Vale|Clerk,Tom Oak', 'Keep this file private|Ask the clerk for help'])
      expect((await read(book(rows))).account.questions).toEqual([])
  })

  test('an attendance sheet, whose people are its headings', async () => {
    const { questions } = (await read('Päivä,Tuuli Aho,Onni Salo,Sirpa Laine|2026-03-01,x,,x|2026-03-08,,x,x')).account
    expect(questions.map(({ code }) => code)).toEqual(['people-as-headings'])
  })

  test('leaving out one row of a double asks about the other, unless they have one id', async () => {
    const file = (id: number) =>
      `ID,Name,Email,Status|1,Ines Vale,i@,Deceased|2,Tom Oak,t@,Active|${id},Ines Vale,i@,Active`
    const skip = ['Status=Deceased']
    expect((await read(file(3), { skip })).account.questions).toMatchObject([{ rows: [4] }])
    expect((await read(file(1), { skip })).account.questions).toEqual([])
  })

  test('an answer settles only its own doubt', async () => {
    const file = 'Name,Status|Marks & Spencer,Deceased|Tom Oak,Active'
    const { account } = await read(file, { confirm: ['two-people:2'] })
    expect(account.questions).toMatchObject([{ code: 'have-left', rows: [2] }])
  })
})

test.each([
  [
    'Name,Address,Born|Ines Vale,2 Mill Lane,1981-02-03|Tom Oak,3 Hill Top,1970-01-01|Ines Vale,2 Mill Lane,1981-02-03',
    2,
  ],
  ['Ad Soyad,Email|Işık Çelik,i@|ÇELİK IŞIK,i@|Ada Çelik,i@', 2],
  ['氏名,メール|山田 太郎,y@|山田太郎,y@|山田花子,y@', 2],
  ['नाम,Email|राम शर्मा,s@|रमा शर्मा,s@', 2],
  ['No,Name,Paid|1,Ines Vale,TRUE|2,Tom Oak,FALSE|3,,FALSE|4,,FALSE|5,,FALSE|6,,FALSE', 2],
  ['Name,Email,Notes,Newsletter|Ines Vale,i@,,yes|Omar Finch,o@,prefers post,no|Eva Holt,e@,,yes|Tom Oak,t@,,yes', 4],
  [
    'ID,Name,Address,Born|1,Omar Finch,2 Mill Lane,1950-02-03|2,Omar Finch,2 Mill Lane,1985-06-07|3,Eva Holt,9 Quay,1970-01-01',
    3,
  ],
  ['ID,Name,Ward,Gender|1,Omar Finch,North,M|2,Omar Finch,North,M|3,Eva Holt,South,F', 3],
  ['Name,Address,Postcode|Tom Oak,9 Quay Road,AB1 2CD|Tom Oak,2 Mill Lane,AB1 2CD|Eva Holt,4 Hill Top,AB1 3EF', 3],
  [
    'Name,Address,Born|Ines Vale,2 Mill Lane,1990-02-01|Eva Vale,2 Mill Lane,1990-02-01|Tom Oak,4 Hill Top,1960-06-05',
    3,
  ],
  ['Nimi,Puhelin,Osoite|Tuuli Aho,040 123 4561,Koivutie 3|Onni Salo,,|Sirpa Laine,040 123 4563,Kuja 12', 3],
  ['Ad Soyad,Baba Adı,Doğum Yılı|Ayşe Kaya,Mehmet,1970|Mert Öz,Ali,1981|Ayşe Kaya,Hasan,1999', 3],
  ['Name,Notes,Valid licence|Ines Vale (she/her),Husband died 2024,yes|Tom Oak,no longer drives,no|Eva Holt,,yes', 3],
  ['Name,Email|Mario Rossi,r@|Maria Rossi,r@|Mario Rossi,m@', 3],
  [
    'Name,Email,Emergency contact,Emergency phone|Ines Vale,i@,Tom Vale,020 555 0101|Eva Holt,e@,Sam Holt,020 555 0102',
    2,
  ],
  ['Name,State,Marital status|Ines Vale,Ohio,Married|Tom Oak,Ohio,Married|Eva Holt,Iowa,Single', 3],
  ['Name|Robert (Bob) Vale|Eva Holt (née Oak)|Tom Oak (Chair)|Ines Vale|Omar Finch|Una Reed', 6],
  [`Nimi,Syntynyt,Liittynyt|Tuuli Aho,3.4.1960,1.1.${year - 3}|Onni Salo,1.2.1971,5.6.${year - 1}`, 2],
])('a plain file needs no answer: %s', async (file, people) => {
  const { account } = await read(file)
  expect([account.questions, account.people]).toEqual([[], people])
})

test('unread columns with few values, or few entries, are counted, and each value can be left out', async () => {
  const file =
    'ID,이름,상태,비고,Born|1,김민수,정상,,1950|2,이서연,정상,"a,b",1961|3,박지훈,탈퇴,,1972|4,최유진,정상,a,1983|5,정하늘,정상,,1990|6,강도윤,정상,*,1991'
  const { tallies } = (await read(file)).account
  expect(
    tallies.map(({ column, values }) => `${column}: ${values.map(({ value, count }) => `${value} ${count}`)}`),
  ).toEqual(['상태: 정상 5,탈퇴 1', '비고:  3,* 1,a 1,a,b 1'])
  for (const { condition, count } of tallies.flatMap(({ values }) => values)) {
    const { account } = await read(file, { skip: [condition] })
    expect([account.people, account.tallies]).toEqual([6 - count, tallies])
  }
})

test('answers are remembered by person when rows move, and hold no names', async () => {
  const load = (file: string, options: RosterOptions, earlier?: Parameters<typeof readMembers>[3]) =>
    readMembers(bytesOf(textOf(file)), 'roster.csv', options, earlier)
  const rows = ['Ines & Omar Vale,v@,Active', 'Tom Oak †,t@,Active', 'Eva Holt,e@,Lapsed', 'Una Reed,u@,Active']
  const given = { splitRows: '2', skipRows: '3', skip: ['Status=Lapsed'] }
  const { reading } = await load(`Name,Email,Status|${rows.join('|')}`, given)
  expect(JSON.stringify(reading)).not.toMatch(/Vale|Oak/i)
  const next = `Name,Email,Status|Sam Pike,s@,Resigned|${rows.toReversed().join('|')}`
  const { questions } = (await load(next, {}, reading)).account
  expect(questions).toMatchObject([{ rows: [2] }])
  const second = await load(next, questions[0].choices[0].options, reading)
  const third = await load(next, {}, second.reading)
  for (const each of [second, third])
    expect([namesOf(each), each.account.questions]).toEqual([['Una Reed', 'Ines Vale', 'Omar Vale'], []])
})

describe('a pool', () => {
  const fileOf = (file: File) => ({ name: 'file', bytes: bytesOf(textOf(file)) })
  const others = '|3,1 Quay Road,Z1|4,2 Quay Road,Z1|5,12 Hill Street,Z1|6,12a Mill Street,Z1'
  const homes = async (rows: string, options: RosterOptions = {}) => {
    const members = fileOf(`id,address,postcode|${rows}${others}`)
    const { pool, questions } = await readPool({ members }, { seats: 2, onePer: ['address', 'postcode'], ...options })
    return { questions, count: new Set(pool.people.map(({ household }, at) => household ?? at)).size }
  }

  test.each([
    ['1,12 Mill Street,Z1|2,12 Mill St,Z1', 5],
    ['1,Hauptstraße 5,Z1|2,Hauptstr. 5,', 5],
    ['1,brak,Z1|2,brak,Z1', 6],
  ])('asks about the households in %s', async (rows, count) => {
    const { questions } = await homes(rows)
    expect(questions).toMatchObject([{ code: 'households', rows: [2, 3] }])
    expect(await homes(rows, questions[0].choices[0].options)).toEqual({ questions: [], count })
    expect(await homes(rows, questions[0].choices[1].options)).toEqual({ questions: [], count: 11 - count })
  })

  test.each([
    ['1,N/A,Z1|2,n/a,Z1', 6],
    ['1,Rose Cottage,Z1|2,Rose Cottage,Z1', 5],
    ['1,12 Mill Street,Z1|2,12 Mill Street,Z2', 6],
  ])('does not ask about %s', async (rows, count) => expect(await homes(rows)).toEqual({ questions: [], count }))

  test('stops at targets that are unclear', async () => {
    const pool = (targets: File) =>
      readPool({ members: fileOf('id,sex|1,F|2,M'), targets: fileOf(targets) }, { seats: 2 })
    await expect(pool('feature,value,min,max,Maximum|sex,F,0,1,1|sex,M,0,1,2')).rejects.toThrow(/disagree in row 3/)
    await expect(pool('feature,value,min,max|sex,F,0,1|sex,M,0,1|age,old,#REF!,#REF!')).rejects.toThrow(/#REF!/)
    expect((await pool('feature,value,min,max,max|sex,F,0,1,1|sex,M,0,1,1')).questions).toEqual([])
    const hidden = writeWorkbook([
      { name: 'A', rows: rowsOf('feature,value,min,max|sex,F,0,1|sex,M,0,1'), hiddenRows: [3] },
    ])
    expect((await pool(hidden)).questions).toHaveLength(1)
  })
})
