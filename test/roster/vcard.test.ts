import { expect, test } from 'vitest'
import { bytesOf, expectRefusal, namesOf, read, warningsOf } from './support.js'
import { writeWorkbook } from './write-workbook.js'

const card = (version: string, ...lines: string[]) =>
  ['BEGIN:VCARD', `VERSION:${version}`, ...lines, 'END:VCARD', ''].join('\r\n')
const [ines, omar] = ['Ines Vale', 'Omar Finch'].map((name) => card('3.0', `FN:${name}`))
const quoted = 'CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE'

test('Android: version 2.1, with quoted-printable names that run over lines, and a photo', async () => {
  const file =
    card(
      '2.1',
      `FN;${quoted}:=4A=C3=`,
      '=BC=72=67=65=6E=',
      ' K=C3=B6hl',
      'TEL;HOME:01632 960001',
      'TEL;CELL:07700 900001',
    ) +
    card(
      '2.1',
      'N:Finch;Omar;;;',
      'PHOTO;ENCODING=BASE64;JPEG:/9j/',
      ...Array(900).fill('Q'.repeat(72)),
      '',
      'EMAIL;HOME:o@example.org',
    ) +
    card(
      '2.1',
      'FN:Una',
      ' Holt',
      'AGENT:',
      card('2.1', 'FN:Her Assistant', 'EMAIL:a@example.org'),
      'TEL;CELL:07700 900002',
    )
  expect((await read(file)).people.map(({ name, phone, email }) => [name, phone ?? email])).toEqual([
    ['Jürgen Köhl', '07700 900001'],
    ['Omar Finch', 'o@example.org'],
    ['Una Holt', '07700 900002'],
  ])
})

test('iPhone: version 3.0, with folded lines, labelled items, a group and a company', async () => {
  const file =
    card(
      '3.0',
      'FN:Ines Va',
      ' le\\, Jr',
      'item1.EMAIL;type=INTERNET:work@example.org',
      'item2.EMAIL;type=INTERNET;type=pref:ines@example.org',
      'item3.ADR;type=HOME:;;1 Mill Lane\\nFlat 2\\; rear;Hope;;S33 6ZZ;',
      'UID:a1',
    ) +
    card('3.0', 'FN:Omar Finch', 'EMAIL:omar@example.org', 'UID:a2') +
    card('3.0', 'FN:Choir', 'X-ADDRESSBOOKSERVER-KIND:group', 'X-ADDRESSBOOKSERVER-MEMBER:urn:uuid:a1') +
    card('3.0', 'FN:', 'ORG:Hope Taxis;', 'X-ABShowAs:COMPANY')
  const roster = await read(file, { keepOther: true })
  expect(namesOf(roster)).toEqual(['Ines Vale, Jr', 'Omar Finch'])
  expect(roster.people[0]).toMatchObject({
    email: 'ines@example.org',
    other: { Address: '1 Mill Lane\nFlat 2; rear', Town: 'Hope', Postcode: 'S33 6ZZ', Categories: 'Choir' },
  })
  expect(warningsOf(roster)).toContain('groups or organisations: "Choir" and "Hope Taxis"')
  expect(namesOf(await read(file, { only: ['Categories=Choir'] }))).toEqual(['Ines Vale, Jr'])
})

test('version 4.0, with links, preferences and a colon in a parameter', async () => {
  const phones = ['TEL;VALUE=uri;PREF=2:tel:+447700900002', 'TEL;VALUE=uri;X-NOTE="a:b";PREF=1:tel:+447700900001']
  const file = card(
    '4.0',
    'KIND:individual',
    'fn:Ines Vale',
    'BDAY:19800304',
    'PHOTO:data:image/png;base64,AAAA',
    ...phones,
  )
  const [person] = (await read(file.replaceAll('\r', ''), { keepOther: true })).people
  expect(person).toMatchObject({ name: 'Ines Vale', phone: '+447700900001', other: { Birthday: '1980-03-04' } })
})

test('letters survive a fold in their middle, a named encoding and UTF-16, and are never guessed', async () => {
  const raw = (...lines: string[]) => Buffer.from(card('3.0', ...lines), 'latin1')
  const wide = Buffer.from(`\ufeff${card('3.0', 'FN;CHARSET=windows-1252:Inès Vale')}`, 'utf16le')
  for (const file of [raw('FN:In\xc3', ' \xa8s Vale'), raw('FN;CHARSET=Windows-1252:In\xe8s Vale'), wide])
    expect(namesOf(await read(file))).toEqual(['Inès Vale'])
  await expectRefusal(read(raw('FN:In\xe8s Vale')), 'roster-unreadable', /windows-1252/)
  expect(namesOf(await read(raw('FN:In\xe8s Vale'), { encoding: 'windows-1252' }))).toEqual(['Inès Vale'])
})

test('files that were joined together are read whole', async () => {
  expect(namesOf(await read(bytesOf(`\ufeff${ines.trim()}\ufeff${omar}`)))).toEqual(['Ines Vale', 'Omar Finch'])
})

test.each([
  [ines + omar.slice(0, -12), 2],
  [ines.slice(0, -11) + omar, 1],
  [ines + omar.slice(13), 2],
])('a card without its beginning or end is refused', (file, number) =>
  expectRefusal(read(file), 'roster-unreadable', new RegExp(`contact ${number} is cut short`)),
)

test('cards that a spreadsheet program has saved again are refused', async () => {
  const lines = card('3.0', 'N:Vale;Ines').trim().split('\r\n')
  const workbook = writeWorkbook([{ name: 'Contacts', rows: lines.map((line) => [line]) }])
  for (const file of [workbook, lines.join(',\n'), lines.join('\n').replace(/^N:.*/m, '"$&"')])
    await expectRefusal(read(file), 'roster-unreadable', /Use the \.vcf file itself/)
})
