// Rosters are built from known people, and then spoilt as real ones are.
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { AssemblyError } from '../../src/errors.js'
import { read, textOf } from './support.js'

const words = (text: string) => text.split(', ')
// The headings are the number, the whole name, its two parts, the address, the phone, the status and a partner's name.
// The last three languages have headings and names that the reader mostly does not know.
const languages = [
  [
    'Membership No, Name, Forenames, Surname, Email, Phone, Status, Spouse',
    'Ines, Omar, Eva, Tom, Una, Rhys, Maud, Colm',
    'Vale, Finch, Holt, Oakes, Pryce',
    '&',
    'Current, Deceased, Hill branch, * paid in cash, Head count:',
  ],
  [
    'N° adhérent, Nom complet, Prénoms, Nom, Courriel, Téléphone, Statut, Conjoint',
    'Léa, Yann, Maëlle, Luc, Odile, Gaël, Inès, Rémi',
    'Roux, Riou, Le Goff, Perrin, Caron',
    'et',
    'Actif, Radié, Section Nord, * à relancer, Effectif :',
  ],
  [
    'Mitgliedsnummer, Name, Vornamen, Nachname, E-Mail, Telefon, Status, Ehepartner',
    'Resi, Sepp, Jörg, Heike, Vroni, Uwe, Traudl, Jens',
    'Huber, Eder, Krüger, von Arx, Lenz',
    'und',
    'aktiv, ausgetreten, Oberdorf, * zahlt bar, Bestand:',
  ],
  [
    'Nº de socio, Nombre completo, Nombre, Apellidos, Correo, Móvil, Estado, Cónyuge',
    'Nerea, Xabier, Pilar, Iván, Lucía, Unai, Rocío, Raúl',
    'Ruiz Soto, Peña, Gil Mora, Ibáñez, Lara',
    'y',
    'Alta, Baja, Zona Sur, * pendiente de pago, Recuento:',
  ],
  [
    'Идентификатор, ФИО, Имя, Фамилия, Почта, Телефон, Статус, Супруг',
    'Иван, Ольга, Глеб, Вера, Тимур, Зоя, Пётр, Нина',
    'Белых, Шевчук, Ким, Бойко, Мороз',
    'и',
    'активен, выбыл, Северный округ, * платит наличными, Численность:',
  ],
  [
    'ID, Jäsenen koko nimi, Kutsumanimi, Sukunimi, Sähköposti, Puhelin, Tila, Avopuoliso',
    'Tuuli, Onni, Sirpa, Veikko, Aune, Tapio, Helmi, Urho',
    'Virtanen, Laine, Salo, Niemi, Koski',
    'ja',
    'aktiivinen, eronnut, Pohjoinen piiri, * maksaa käteisellä, Yhteensä',
  ],
  [
    'ID, Narys, Vardas, Pavardė, El. paštas, Telefonas, Status, Sutuoktinis',
    'Rūta, Tadas, Giedrė, Mantas, Aistė, Rokas, Eglė, Darius',
    'Kalnas, Urbonas, Stankus, Butkus, Rimkus',
    '&',
    'Active, Expired, Šiaurės skyrius, * moka grynais, Iš viso',
  ],
  [
    'ID, Mwanachama, Jina, Ukoo, Barua pepe, Simu, Status, Mwenzi',
    'Zuri, Baraka, Imani, Juma, Neema, Faraji, Asha, Jabari',
    'Otieno, Mwangi, Kamau, Njoroge, Wekesa',
    '/',
    'Active, Lapsed, Tawi la pwani, * hulipa taslimu, Jumla',
  ],
].map(([headings, given, surnames, and, labels]) => ({
  headings: words(headings),
  given: words(given),
  surnames: words(surnames),
  and,
  labels: words(labels),
}))

const quirks = [
  'family number',
  'one mailbox',
  'partner',
  'couple',
  'section',
  'footnote',
  'total',
  'left',
  'double',
  'marks',
  'repeat',
]

function rosterFrom(seed: number) {
  const random = seedrandom(`quirks ${seed}`)
  const below = (limit: number) => Math.floor(random() * limit)
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([left], [right]) => left - right)
      .map(([, item]) => item)
  const language = seed % languages.length
  const { headings, given, surnames, and, labels } = languages[language]
  const [present, gone, section, footnote, total] = labels
  const chosen = shuffled(quirks).slice(0, below(4))
  const [hasIds, hasParts] = [chosen.includes('family number') || random() < 0.4, random() < 0.5]

  const pool = shuffled(given.flatMap((first) => surnames.map((last) => ({ first, last }))))
  const everyone = pool.map((each, at) => ({
    ...each,
    id: `${100 + at}`,
    email: `p${at}@example.org`,
    phone: `07700 9000${10 + at}`,
    status: present,
    partner: '',
  }))
  const rows = everyone.slice(0, 12 + below(12))
  const nameOf = ({ first, last }) => `${first} ${last}`.trim()
  const relativeOf = (person) => {
    const at = everyone.findIndex((each, index) => index >= rows.length && each.last === person.last && !each.isTaken)
    return at < 0 ? undefined : Object.assign(everyone[at], { isTaken: true })
  }
  const truth = new Map(rows.map((each) => [nameOf(each), each.email]))
  // Each cause is something that a message must quote, if any of its names is misread.
  const causes = []
  const added = []
  const label = (text: string, email = '') => ({
    first: text,
    last: '',
    id: '',
    email,
    phone: '',
    status: '',
    partner: '',
    isLabel: true,
  })
  const last = []
  for (const [at, quirk] of chosen.entries()) {
    const person = rows[at * 3 + 1]
    const [name, relative] = [nameOf(person), relativeOf(person)]
    if (['family number', 'one mailbox', 'partner', 'couple'].includes(quirk) && relative !== undefined) {
      if (quirk === 'family number') added.push({ ...relative, id: person.id })
      if (quirk === 'one mailbox') added.push({ ...relative, email: person.email })
      if (quirk === 'partner') person.partner = nameOf(relative)
      if (quirk === 'couple') person.first = `${person.first} ${and} ${relative.first}`
      truth.set(nameOf(relative), quirk === 'one mailbox' ? person.email : relative.email)
      causes.push({
        quotes: [relative.first, ...(quirk === 'one mailbox' ? [person.email] : [])],
        names: [name, nameOf(person), nameOf(relative)],
      })
    }
    if (quirk === 'left') {
      person.status = gone
      truth.delete(name)
      causes.push({ quotes: [gone], names: [name] })
    }
    if (quirk === 'double') {
      added.push({ ...person, id: '999', email: 'second@example.org', phone: person.phone.replace(' ', '') })
      causes.push({ quotes: ['second@example.org'], names: [name] })
    }
    if (quirk === 'marks')
      person.email = [`'${person.email}`, `[${person.email}]`, `${person.email}; old@example.org`][below(3)]
    if (quirk === 'repeat') added.push(person)
    const text = { section, footnote, total }[quirk]
    if (text === undefined) continue
    ;(quirk === 'section' ? added : last).push(label(text, quirk === 'total' ? `${rows.length}` : ''))
    causes.push({ quotes: [text], names: [text] })
  }
  const cellsOf = (each) => [
    ...(hasIds ? [each.id] : []),
    ...(hasParts ? [each.first, each.last] : [nameOf(each)]),
    each.email,
    each.phone,
    each.status,
    each.partner,
  ]
  const [id, whole, first, surname, ...rest] = headings
  const header = [...(hasIds ? [id] : []), ...(hasParts ? [first, surname] : [whole]), ...rest]
  const file = textOf([header, ...[...shuffled([...rows, ...added]), ...last].map(cellsOf)], [',', ';', '\t'][below(3)])
  return { file, truth, causes, isClean: chosen.length === 0 && language < 5 }
}

test('a spoilt roster gives the right people, or a message that quotes the cause', async () => {
  const outcomes = { clean: 0, right: 0, told: 0, refused: 0 }
  for (let seed = 0; seed < 400; seed++) {
    const { file, truth, causes, isClean } = rosterFrom(seed)
    const context = `seed ${seed}\n${file}`
    const roster = await read(file).catch((error) => error)
    const said = roster instanceof Error ? roster.message : roster.account.warnings.join('\n')
    const quoted = causes.filter(({ quotes }) => quotes.some((each) => said.includes(each)))
    if (roster instanceof Error) {
      expect(roster, context).toBeInstanceOf(AssemblyError)
      expect(quoted, `${context}${said}`).not.toEqual([])
      outcomes.refused++
      continue
    }
    const names = roster.people.map(({ name, id }) => name ?? id)
    const lost = [...truth.keys()].filter((name) => !names.includes(name))
    const extra = names.filter((name, at) => !truth.has(name) || names.indexOf(name) < at)
    const misaddressed = roster.people
      .filter(({ name, email }) => truth.has(name) && truth.get(name) !== email)
      .map(({ name }) => name)
    const wrong = [...lost, ...extra, ...misaddressed]
    expect(
      wrong.filter((name) => !quoted.some((cause) => cause.names.includes(name))),
      `${context}${said}`,
    ).toEqual([])
    if (isClean) expect(said, context).toBe('')
    outcomes[isClean ? 'clean' : wrong.length === 0 ? 'right' : 'told']++
  }
  for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(20)
})

test('pasted recipients never give a name somebody else’s address', async () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seedrandom(`recipients ${seed}`)
    const { given, surnames } = languages[seed % languages.length]
    const [isSurnameFirst, separator] = [random() < 0.5, [', ', '; ', ';', '\n', ',\n'][Math.floor(random() * 5)]]
    const people = given.map((first, at) => {
      const surname = surnames[Math.floor(random() * surnames.length)]
      const name = (isSurnameFirst ? `${surname}, ${first}` : `${first} ${surname}`) + (random() < 0.15 ? ', Dr' : '')
      return { name, email: at > 0 && random() < 0.15 ? undefined : `p${at}@example.org` }
    })
    const text = people.map(({ name, email }) => (email ? `${name} <${email}>` : name)).join(separator)
    const roster = await read(text).catch((cause) => expect.fail(`${text}: ${cause}`))
    for (const { name, email } of roster.people.filter((each) => each.email)) {
      expect(name, text).toBe(people.find((each) => each.email === email)?.name)
    }
    expect(
      roster.people.map(({ name }) => name),
      text,
    ).toEqual(people.map(({ name }) => name))
  }
})
