// Files that lose, merge or invent a person unless something is noticed. `|` stands for the end of a line.
import { describe, expect, test } from 'vitest'
import { inEnglish } from '../../src/messages/english.js'
import type { RosterOptions } from '../../src/roster/columns/options.js'
import { assemblies, codesOf, expectRefusal, idsOf, namesOf, read as readText, warningsOf } from './support.js'

const read = (file: string, options?: RosterOptions) =>
  readText(file.replaceAll('|', '\n').replaceAll('@', '@example.org'), options)
const pairsIn = async (file: string, options?: RosterOptions) =>
  (await read(file, options)).people.map(({ name = '', email = '' }) => `${name}/${email.replace('@example.org', '')}`)

describe('different people are not merged', () => {
  test('one id under two names is refused', () =>
    expectRefusal(
      read('Jäsennumero;Etunimi ja sukunimi|1;Tuuli Aho|1;Onni Aho|2;Sirpa Laine'),
      'person-repeated',
      /"Tuuli Aho" and "Onni Aho".*--id-column none/,
    ))

  test.each([
    ['ID,Vardas,Pavardė|1,Rūta,Kalna|1,Tadas,Kalnas', /Row 2 \("1, Rūta, Kalna"\) and row 3 \("1, Tadas, Kalnas"\)/],
    ['Email,Gender,Age|home@,F,44|home@,M,46', /same address.*"Gender" \("F", "M"\)/],
    ['id,Phone|7,020 555 0101|7,020 555 0199', /same id.*"020 555 0199"/],
    ['Surname,Phone,Born|Vale,020 555 0101,1950|Vale,020 555 0101,1985', /same phone number.*1950/],
  ])('%s is asked about', async (file, message) => {
    const { questions } = (await read(file, { asRead: false })).account
    expect(questions.map(({ saying }) => inEnglish(saying))).toEqual([expect.stringMatching(message)])
  })

  test('the answer is followed, whatever the order of the rows', async () => {
    const rows = ['7,F,44', '7,M,46', '7,M,46']
    for (const order of [rows, rows.toReversed()]) {
      const file = `id,Gender,Age|${order.join('|')}`
      const { people } = await read(file, { repeats: 'separate', keepOther: true })
      expect(people.map(({ id, other }) => `${id} ${other?.Age}`).sort()).toEqual(['7 (1) 44', '7 (2) 46'])
      expect(idsOf(await read(file, { repeats: 'merge' }))).toEqual(['7'])
      expect(idsOf(await read(file, { ignoreColumn: ['Gender', 'C'] }))).toEqual(['7'])
    }
  })

  test('a father and son with one name are pointed out, and can be parted', async () => {
    const file = 'id,name,age|7,Omar Finch,61|7,Omar Finch,30'
    expect(warningsOf(await read(file))).toMatch(/Row 2 \("7, Omar Finch, 61"\) and row 3 \("7, Omar Finch, 30"\)/)
    expect((await read(file, { keepRows: '3' })).people).toHaveLength(2)
  })
})

describe('names are whole', () => {
  test.each([
    ['Surname,Christian names|Vale,Ines Maud', 'Ines Maud Vale'],
    ['Surname,Initials|Vale,I.M.', 'I.M. Vale'],
    ['Forename,Initials,Surname|Ines,I.M.,Vale', 'Ines Vale'],
    ['VoterLastName,VoterFirstName|Vale,Ines', 'Ines Vale'],
    ['Nombre,Apellido 1,Apellido 2|Nerea,Ruiz,Soto', 'Nerea Ruiz Soto'],
    ['Nachname;Taufname|Huber;Resi', 'Resi Huber'],
    ['First name,Ukoo,Email|Zuri,Otieno,z.otieno@', 'Zuri Otieno'],
    ['id,Street name,Nom du membre|1,Mill Lane,Yann Riou', 'Yann Riou'],
  ])('%s', async (file, name) => expect(namesOf(await read(file))).toEqual([name]))

  test('--name-column takes parts, and a heading with a comma in it', async () => {
    expect(namesOf(await read('Ukoo,Jina|Otieno,Zuri', { nameColumn: 'Jina,A' }))).toEqual(['Zuri Otieno'])
    expect(namesOf(await read('id,"Ukoo, Jina"|1,Zuri Otieno', { nameColumn: 'Ukoo, Jina' }))).toEqual(['Zuri Otieno'])
  })

  test('a column that may be the rest is named', async () => {
    expect(warningsOf(await read('Surname,Jina|Otieno,Zuri|Mwangi,Baraka'))).toContain('--name-column "Jina,Surname"')
  })
})

describe('nobody is dropped', () => {
  test.each([
    ['Vorname;Nachname;E-Mail;Vorname 2;E-Mail 2|Resi;Huber;r@;Sepp;s@|Vroni;Eder;v@;;', ['"Vorname 2"', '"E-Mail 2"']],
    ['Nimi,Avopuoliso|Tuuli Virtanen,Onni Virtanen|Sirpa Laine,', ['"Onni Virtanen"']],
    ['Name,Email,Mwenzi|王小明,w@,张丽|李华,l@,陈静', ['"张丽"']],
    ['Pohjoinen;Etelä|Tuuli Virtanen;Onni Aho|Sirpa Laine;Veikko Salo', ['"Etelä"', '"Veikko Salo"']],
  ])('%s', async (file, quotes) => {
    const roster = await read(file)
    expect(codesOf(roster)[0]).toBe('unread-people')
    for (const quoted of quotes) expect(warningsOf(roster)).toContain(quoted)
  })

  test('a column for each group is noticed even if its names are of another kind', async () => {
    const file = 'North,Cyclists|Ines Vale,Torben Kuhn|Omar Finch,Hinnerk Voss'
    expect(warningsOf(await read(file, { header: true }))).toContain('"Torben Kuhn"')
    await expectRefusal(read(file, { assemblies }), 'roster-ambiguous', /"Cyclists".*one column/)
  })

  test('one partner among thousands is found, until the column is waved aside', async () => {
    const rows = Array.from({ length: 3000 }, (_, at) => `m${at},${at === 2345 ? 'Una Holt' : ''}`)
    const file = `id,Spouse|${rows.join('|')}`
    expect((await read(file, { keepOther: true })).account.findings).toMatchObject([{ rows: [2347], column: 'Spouse' }])
    expect(codesOf(await read(file, { ignoreColumn: ['Spouse'] }))).toEqual([])
  })

  test('lists side by side are refused, and choosing a column does not hide the rest', async () => {
    const file = 'Nom,Courriel,,Nom,Courriel|Yann Riou,y@,,Léa Roux,l@'
    await expectRefusal(read(file), 'roster-ambiguous', /side by side.*"Léa Roux"/)
    expect(warningsOf(await read(file, { nameColumn: '1', emailColumn: '2' }))).toMatch(/side by side.*"Léa Roux"/)
    await expectRefusal(
      read('Choir,Band|Ines Vale,Omar Finch|Eva Holt,Tom Oak'),
      'roster-ambiguous',
      /"Band".*one column/,
    )
  })

  test.each([
    ['Ines & Omar Vale', ['Ines Vale', 'Omar Vale']],
    ['Mr and Mrs Vale', ['Mr Vale', 'Mrs Vale']],
    ['Sepp Eder und Resi Huber', ['Sepp Eder', 'Resi Huber']],
    ['Xabier y Nerea Ruiz Soto', ['Xabier Ruiz Soto', 'Nerea Ruiz Soto']],
    ['"Vale, Ines/Omar"', ['Vale, Ines', 'Vale, Omar']],
    ['"Ines, Omar & Eva Vale"', ['Ines Vale', 'Omar Vale', 'Eva Vale']],
    ['Ines Vale (with Omar Finch)', ['Ines Vale', 'Omar Finch']],
    ['Иван и Мария', ['Иван', 'Мария']],
  ])('%s is quoted, and can be split', async (cell, names) => {
    const file = `id,name|1,${cell}`
    expect(warningsOf(await read(file))).toContain(cell.replaceAll('"', ''))
    const roster = await read(file, { splitRows: '2' })
    expect([namesOf(roster), new Set(idsOf(roster)).size, codesOf(roster)]).toEqual([names, names.length, []])
    expect(codesOf(await read(file, { keepRows: '2' }))).toEqual([])
  })

  test('so are names on two lines of a cell', async () => {
    expect(warningsOf(await read('id,name|1,"Ines Vale|Omar Vale"'))).toContain('"Ines Vale" and "Omar Vale"')
  })

  test('a family is quoted, but cannot be split', async () => {
    expect(codesOf(await read('name|Familie Huber'))).toEqual(['two-people'])
    await expectRefusal(read('name|Familie Huber', { splitRows: '2' }), 'roster-ambiguous', /row 2.*each of its people/)
  })

  test('a split gives each address to its owner, or to nobody', async () => {
    expect(await pairsIn('name,email|Ines & Omar Vale,omar@ work@', { splitRows: '2' })).toEqual([
      'Ines Vale/',
      'Omar Vale/omar',
    ])
  })
})

describe('nobody is invented', () => {
  test.each([
    ['Name;E-Mail|Oberdorf;|Resi Huber;r@|Sepp Eder;s@|Unterdorf;|Vroni Eder;v@', [2, 5]],
    ['Name,Email|Green Hill,|Ines Vale,i@|Mill End,|Omar Finch,o@', [2, 4]],
    ['Prénom,Nom,Courriel|Léa,Roux,l@|BUREAU,,|Yann,Riou,y@', [3]],
    ['Nimi,Sähköposti,Maksu|Tuuli Aho,t@,20|Sirpa Laine,s@,20|Yhteensä,,40', [4]],
    ['Name,Email,Assembly|Committee,,Choir|Ines Vale,i@,Choir|Omar Finch,o@,Choir', [2]],
    ['Name|Ines Vale|Omar Finch|Eva Holt|Tell the clerk of any changes', [5]],
    ['Name,Email|Ines Vale,i@|Omar Finch,o@|Eva Holt,e@|Send any changes to the clerk,clerk@', [5]],
  ])('%s has odd rows', async (file, rows) => {
    const roster = await read(file)
    expect(roster.account.findings).toMatchObject([{ code: 'odd-rows', rows }])
    const without = await read(file, { skipRows: rows.join() })
    expect([without.people.length, codesOf(without)]).toEqual([roster.people.length - rows.length, []])
    expect(codesOf(await read(file, { keepRows: rows.join() }))).toEqual([])
  })

  test.each([
    ['Nom,Courriel|Léa Roux,l@|Yann Riou,y@|Effectif :,2', [4]],
    ['Nom,Courriel|Léa Roux,l@|Yann Riou,y@|* cotisation en retard,', [4]],
    ['Q1,Q2|Your name,Your email|"{""id"":1}","{""id"":2}"|Léa Roux,l@|Yann Riou,y@', [3]],
    ['Respondent ID,About you,|,Name,Email Address|101,Léa Roux,l@|102,Yann Riou,y@', []],
  ])('%s has two people', async (file, rows) => {
    const roster = await read(file, { header: true })
    expect([namesOf(roster), roster.account.skippedRows]).toEqual([['Léa Roux', 'Yann Riou'], rows])
  })

  test('someone who was taken for a total can be kept', async () => {
    expect(namesOf(await read('name|Eva Holt|Totale', { keepRows: '3' }))).toEqual(['Eva Holt', 'Totale'])
  })
})

test.each([
  ['Vale, Ines <i@>; Finch, Omar, Prof <o@>;Holt, Eva<e@>', ['Vale, Ines/i', 'Finch, Omar, Prof/o', 'Holt, Eva/e']],
  ['Vale, Ines <i@>, Oak, Tom, Holt, Eva <e@>', ['Vale, Ines/i', 'Oak, Tom/', 'Holt, Eva/e']],
  ['Ines Vale <i@>, Zuri Otieno, Eva Holt <e@>', ['Ines Vale/i', 'Zuri Otieno/', 'Eva Holt/e']],
  ['Zuri Otieno; Ines Vale <i@>; Tom Oak, Eva Holt <e@>', ['Zuri Otieno/', 'Ines Vale/i', 'Tom Oak/', 'Eva Holt/e']],
  ['Ines Vale <i@>, Zuri Otieno, MBA <z@>', ['Ines Vale/i', 'Zuri Otieno, MBA/z']],
  [
    'Ines Vale <i@>; Omar|Finch <o@>; Eva Holt|<e@>; Tom Oak <t@>',
    ['Ines Vale/i', 'Omar Finch/o', 'Eva Holt/e', 'Tom Oak/t'],
  ],
  ['Vale, Ines <i@>|Finch, Omar, Prof <o@>|Eva Holt', ['Vale, Ines/i', 'Finch, Omar, Prof/o', 'Eva Holt/']],
  ['i@, Zuri Otieno, e@', ['/i', 'Zuri Otieno/', '/e']],
  ['m1,Ines <i@>,North|m2,Omar <o@>,South', ['Ines/i', 'Omar/o']],
  ['Vale, Ines (i@); Finch, Omar (o@); Holt, Eva <e@>', ['Vale, Ines/i', 'Finch, Omar/o', 'Holt, Eva/e']],
  ['Vale, Ines (i@)|Finch, Omar (o@)', ['Vale, Ines/i', 'Finch, Omar/o']],
  ['Ines Vale [mailto:i@]|Omar Finch [o@]', ['Ines Vale/i', 'Omar Finch/o']],
  ['Ines Vale <i@<mailto:i@>>; o@<mailto:o@>; Eva <mailto:e@>', ['Ines Vale/i', '/o', 'Eva/e']],
  ['Ines Vale (i@) <i@>; "Omar Finch (o@)" <o@>', ['Ines Vale/i', 'Omar Finch/o']],
  ['Ines Vale (i@) <o@>; Eva Holt <e@>', ['/o', 'Eva Holt/e']],
  ['Ines Vale: i@; Omar Finch: o@', ['Ines Vale/i', 'Omar Finch/o']],
  [
    'Von: Ines Vale <i@>|An: Omar Finch <o@>; Eva Holt <e@>|Betreff: Unser Fest',
    ['Ines Vale/i', 'Omar Finch/o', 'Eva Holt/e'],
  ],
  ['name,email|Ines Vale,(i@)|Omar Finch,[o@]', ['Ines Vale/i', 'Omar Finch/o']],
  ['Member,Town|Ines Vale (i@),Hope|Omar Finch (o@),Eyam', ['Ines Vale/i', 'Omar Finch/o']],
])('recipients: %s', async (file, pairs) => expect(await pairsIn(file)).toEqual(pairs))

describe('those who have left', () => {
  const file = 'id,Status,Town|1,Active,Hope|2,Deceased,Hope|3,lapsed ,Eyam|4,Lapsed,Eyam|5,Honorary,Eyam|6,,Hope'

  test.each([
    [file, /1 row has "Deceased".*2 rows have "lapsed"/, 3],
    ['id;Mitgliedsstatus|1;aktiv|2;ruhend|3;ruhend', /2 rows have "ruhend"/, 1],
    ['id,Estado|1,Alta|2,Baja', /1 row has "Baja"/, 1],
    ['id,Remarque|1,|2,Décédée en 2021', /1 row has "Décédée en 2021"/, 1],
    ['id,Date left|1,|2,2021-03-04|3,2022-01-01', /2 rows have an entry.*2021-03-04/, 1],
    ['id,Active|1,yes|2,no', /1 row has "no"/, 1],
  ])('%s are counted, and the advice leaves out only them', async (text, counts, left) => {
    expect(warningsOf(await read(text))).toMatch(counts)
    const { questions } = (await read(text, { asRead: false })).account
    const roster = await read(text, { skip: questions.flatMap(({ choices }) => choices[0].options.skip) })
    expect([roster.people.length, codesOf(roster)]).toEqual([left, []])
  })

  test('a cross beside a name is noticed', async () => {
    expect(warningsOf(await read('name,email|Resi Huber †,r@|Sepp Eder,s@'))).toMatch(/Row 2 .* has a mark/)
  })

  test('--only takes any of its values in each of its columns, and --skip overrules it', async () => {
    const ids = async (options: RosterOptions) => idsOf(await read(file, options)).join('')
    expect(await ids({ only: ['status=active', 'Status=Honorary', 'B='] })).toBe('156')
    expect(await ids({ only: ['Status=Active,Honorary', 'Town=Eyam'] })).toBe('5')
    expect(await ids({ only: ['Status=*'], skip: ['Town=Eyam'] })).toBe('12')
    const { account } = await read(file, { skip: ['Town=Eyam'], skipRows: '2-3' })
    expect(account.summary).toBe('6 rows: 1 person, 5 left out as asked (rows 2, 3, 4, 5 and 6)')
  })

  test('a misspelt condition does not pass in silence', async () => {
    expect(warningsOf(await read(file, { skip: ['Town=Eyem'] }))).toMatch(/No row has "Eyem".*"Hope" and "Eyam"/)
    await expectRefusal(read(file, { only: ['Status=Actve'] }), 'roster-empty', /"Actve".*"Active"/)
    await expectRefusal(read(file, { only: ['Stats=Active'] }), 'column-unknown', /"Stats"/)
    await expectRefusal(read(file, { skip: ['Deceased'] }), 'usage', /a column and a value/)
    await expectRefusal(read(file, { skipRows: '2-99999999999' }), 'usage', /not a row/)
  })
})

describe('likely doubles', () => {
  test.each([
    'name,email,mobile|Ines Vale,i@,+44 7700 900001|"Vale, Ines",v@,07700900001',
    'id,name,phone|1,Ines Vale,07700 900001|2,Ines Vale,07700-900-001',
    'name,email|Ines Vale,ines@|Ines Vale,ines+choir@',
  ])('%s', async (file) => {
    expect((await read(file)).account.findings).toMatchObject([{ code: 'likely-doubles', rows: [2, 3] }])
    expect(codesOf(await read(file, { keepRows: '2,3' }))).toEqual([])
  })

  test('Gmail ignores dots, and others do not', async () => {
    const file = (domain: string) =>
      `email\nno.such.box@${domain}\nnosuchbox@${domain.replace('gmail', 'googlemail')}\na+b@example.org`
    expect(codesOf(await readText(file('gmail.com')))).toEqual(['likely-doubles'])
    expect(codesOf(await readText(file('example.com')))).toEqual([])
  })

  test('a number spaced in two ways is one person', async () => {
    expect((await read('020 555 0101|020 5550101|020 555 0102')).people).toHaveLength(2)
  })

  test('assemblies that look alike are named, and numbered ones are not', async () => {
    const names = [
      "St. Ann's",
      'St Anns',
      'Cyclists',
      'Cyclists',
      'Cylcists',
      'Ward 1',
      'Ward 1',
      'Ward 2',
      'Norton',
      'Morton',
    ]
    const { account } = await read(`id,assembly|${names.map((name, at) => `${at},${name}`).join('|')}`)
    expect(account.findings.find(({ code }) => code === 'similar-assemblies')?.values).toEqual([
      "St. Ann's",
      'St Anns',
      'Cylcists',
      'Cyclists',
    ])
  })
})

describe('addresses', () => {
  test.each(["'o@", '"""o@"""', '[o@]', '«o@»', '<o@>;', 'o@ (work)', 'o@ / x@', '"o@, x@"', 'mailto:O@'])(
    '%s',
    async (cell) => expect(await pairsIn(`name,email|Omar,${cell}`)).toEqual(['Omar/o']),
  )

  test('half an address is not taken for one', async () => {
    expect(await pairsIn('name,email|Omar,omar finch@')).toEqual(['Omar/'])
  })

  test('a further column fills the gaps, unless it is somebody else’s', async () => {
    const rows = '|Ines Vale,i@,work@|Omar Finch,,o@'
    expect(await pairsIn(`Name,E-Mail privat,E-Mail dienstlich${rows}`)).toEqual(['Ines Vale/i', 'Omar Finch/o'])
    expect(await pairsIn(`Name,Email,Vara${rows}`, { emailColumn: 'Email,Vara' })).toEqual([
      'Ines Vale/i',
      'Omar Finch/o',
    ])
    expect(await pairsIn(`Name,Email,Carer's email${rows}`)).toEqual(['Ines Vale/i', 'Omar Finch/'])
  })
})

test('the worst comes first', async () => {
  const roster = await read('name,email,status,partner|Ines Vale,i,Expired,Tom Oak|Omar & Eva Finch,o@,,')
  expect(codesOf(roster)).toEqual(['unread-people', 'two-people', 'have-left', 'bad-address'])
})

test.each([
  'Title,First name,Last name,Preferred name,Email,Address line 2,Employer,Status,Leaning,Language,Employment status|' +
    'Ms,Ines,Vale,Nessa,i@,Upper Dale,Blue Sky,Active,Left,Scottish Gaelic,Inactive|' +
    'Mr,Omar,Finch,Oz,,Rose Cottage,Acme Tools,Honorary,Right,Modern Greek,Active',
  'Nombre,Apellidos,Correo,Estado,Colonia,Ingresos|José,Ortega y Soto,j@,Baja California,Miguel Hidalgo,baja|Ana,Silva e Costa,a@,Sonora,San José,alta',
  'Name,Email,Stadsdel|Ines Vale,i@,Gamla Stan|Omar Finch,o@,Södra Hamnen',
  'Name,Email,Phone|Ines Vale,i@,020 555 0101|Zuri Vale,,|Omar Vale,o@,020 555 0101|Eva Holt,,',
  'Name,Email,Proposed by|Ines Vale,i@,Omar Finch|Omar Finch,o@,Ines Vale',
  'Name|Jordi Puig i Ferrer|"García López, Ana María"|Ludwig van Dale|Tiberius West|王小明|Siti a/p Rahman',
  'id,name,assembly,role|1,Ines Vale,Choir,Chair|1,Ines Vale,Band,Clerk',
])('a clean file raises no warning: %s', async (file) =>
  expect(warningsOf(await read(file, { ignoreAssemblies: true }))).toBe(''),
)

test('a condition on an empty column says that it holds nothing', async () => {
  const { account } = await read('name,status\nAda Quill,\nBo Reed,\n', { skip: ['status=Left'] })
  expect(account.warnings).toEqual(['No row has "Left" under "status", which holds nothing.'])
})
