// What a column's heading means, in many languages.

import { fold, headingKey, keysOf, wordSet } from '../formats/text.js'

export interface Hint {
  /** Undefined for a heading such as "Spouse", which says whose the column is, but not what it holds. */
  kind: HeadingKind | undefined
  /** `second` may be a further person, or the same one's further address. A `thing` is nobody: "Street name". */
  whose: 'own' | 'second' | 'other' | 'thing' | 'unknown'
}

const KINDS: (HeadingKind | undefined)[] = ['email', 'phone', 'first', 'last', 'name']
const TOO_COMMON = wordSet('first, last, cell, portable, handy')
/** German, Dutch, Nordic and Hungarian headings are written as one word. */
const COMPOUND =
  /^(.{3,}?)((?:vor|nach|voor|achter)?(?:name|naam|namn|navn|nimi|nev)|e?mail(?:adres|adresse)?|telefon)$/

const OWN =
  wordSet(`1, s, d, l, the, of, what, is, are, your, please, enter, value, address, adresse, number, no, nr, full, legal,
  primary, main, contact, home, work, personal, private, daytime, elector, voter, recipient, respondent, attendee, applicant,
  customer, de, du, del, der, des, van, do, da, votre, ihr, ihre, dein, su, tu, uw, mitglieds, leden, medlems, privat`)
const SECOND =
  wordSet(`2, 3, 4, 2nd, nd, second, secondary, other, alt, alternate, alternative, additional, backup, autre, secondaire,
  zweite, weitere, alternativ, dienstlich, otro, alternativo, alternativa, secundario, secondaria, tweede, drugi, dodatkowy`)
/** Someone to ring, who is not likely to be a member. */
const CONTACT = wordSet('parent, guardian, mother, father, kin, emergency, carer, Notfall')
const OTHER = wordSet(`partner, partners, spouse, wife, husband, child, children, guest, plus, companion, accompagnant,
  Begleitung, acompañante, joint, conjoint, conjointe, époux, épouse, enfant, partenaire, Ehepartner, Partnerin, Ehegatte,
  Kind, Kinder, cónyuge, pareja, esposa, esposo, coniuge, cônjuge, echtgenoot, małżonek, puoliso, супруг, супруга, eş, 配偶, 配偶者`)
const THING =
  wordSet(`street, road, house, building, town, city, village, place, county, country, state, province, ward, area, region,
  district, constituency, parish, neighbourhood, neighborhood, location, venue, company, business, employer, job, title,
  position, occupation, profession, organisation, organization, org, school, club, team, group, branch, department, event,
  course, project, plan, product, ticket, type, category, list, file, bank, account, user, host, domain, pet, dog, boat,
  nick, nickname, maiden, birth, preferred, known, previous, former, sort, display, salutation, greeting, consent, opt,
  rue, ville, commune, lieu, société, entreprise, naissance, Straßen, Orts, Wohnort, Firma, Firmen, Beruf, Vereins, Gruppen,
  Geburts, Spitz, Benutzer, calle, municipio, localidad, empresa, comune, straat, plaats, bedrijfs, gebruikers,
  language, nationality, religion, ethnic, interest, interests, skills, hobby, qualification, favourite, favorite, subject,
  topic, langue, quartier, département, métier, employeur, association, Sprache, Ortsteil, Stadtteil, Bundesland, Bezirk,
  Gemeinde, Verein, Arbeitgeber, Schule, idioma, estado, provincia, colonia, barrio, parroquia, ocupación, profesión,
  escuela, lingua, professione, bairro, cidade, freguesia, profissão, wijk, gemeente, beroep, ulica, miejscowość`)

/** What the words of an unlisted heading suggest: "Elector Surname", "PartnerEmail", "What is your name?". */
export function hintOf(heading: string): Hint | undefined {
  if (heading === '' || heading.length > 200 || headingKind(heading) !== undefined) return undefined
  const spaced = heading.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
  const words = fold(spaced)
    .split(' ')
    .flatMap((word) => (headingKind(word) === undefined ? (COMPOUND.exec(word)?.slice(1) ?? word) : word))
  for (let length = Math.min(words.length, 4); length > 0; length--) {
    const runs = words.slice(length - 1).map((_, start) => words.slice(start, start + length).join(''))
    for (const kind of KINDS) {
      const start = runs.findIndex((run) => headingKind(run) === kind && !TOO_COMMON.has(run))
      if (start >= 0) return { kind, whose: whoseAre(words.toSpliced(start, length), kind) }
    }
  }
  const whose = whoseAre(words, undefined)
  if (whose !== 'other' && words.some((word) => headingKind(word) === 'attribute'))
    return { kind: undefined, whose: 'thing' }
  return whose === 'other' || whose === 'thing' ? { kind: undefined, whose } : undefined
}

export function isOfContact(heading: string): boolean {
  return [...CONTACT].some((word) => new RegExp(`\\b${word}${word.length > 3 ? '' : '\\b'}`).test(fold(heading)))
}

function whoseAre(words: string[], kind: HeadingKind | undefined): Hint['whose'] {
  if (words.some((word) => OTHER.has(word) || CONTACT.has(word))) return 'other'
  if (words.some((word) => THING.has(word))) return 'thing'
  const rest = words.filter((word) => !OWN.has(word) && !['member', kind ?? 'member'].includes(headingKind(word) ?? ''))
  if (rest.length === 0) return 'own'
  return rest.every((word) => SECOND.has(word)) ? 'second' : 'unknown'
}

/**
 * `member` is a word such as "Participant", which may head ids, names or addresses. `group` may or may not mean
 * assemblies. `initials` stand in where there is no `first`. `attribute` is known to be none of the others, and only
 * shows that its row is a header.
 */
export type HeadingKind = keyof typeof VOCABULARY

// English, French, German, Spanish, Italian, Portuguese, Dutch, Polish, the Nordic languages, Czech, Greek, Russian
// and Ukrainian, and a few words of others. Where a file has two headings of one kind, the earlier here is preferred.
const VOCABULARY = {
  id: `id, member id, person id, participant id, unique id, nationbuilder id, user id, contact id, voter id,
    respondent id, external id, identifier, id number, id no, id nr, member number, member no, member nr,
    membership number, membership no, membership id, uuid, uid, identifiant, numéro d'adhérent, n° d'adhérent,
    n° adhérent, numéro de membre, n° de membre, matricule, Mitgliedsnummer, Mitgliedsnr, Mitglieds-ID, Kennung,
    identificador, número de socio, nº de socio, nº socio, identificativo, matricola, numero tessera, tessera,
    lidnummer, lidnr, identyfikator, numer członkowski, medlemsnummer, medlemsnr, jäsennumero, členské číslo,
    идентификатор, username, login`,
  number: `reference, ref, nr, no, n°, number, numéro, Nummer, numer, lp, номер`,
  name: `name, full name, names, member name, participant name, person name, contact name, display name, your name,
    first and last name, name and surname, nom complet, nom et prénom, nom prénom, prénom nom, prénom et nom, nom,
    vollständiger Name, Vor- und Nachname, nombre completo, nombre y apellidos, nombre, nome completo,
    nome e cognome, cognome e nome, nominativo, nome, naam, volledige naam, imię i nazwisko, namn, navn, nimi,
    jméno a příjmení, név, nume, ονοματεπώνυμο, ФИО, ПІБ, ad soyad, adı soyadı, nama, họ và tên, 姓名, 氏名, 名前, 이름, 성명, الاسم, שם מלא, नाम`,
  first: `first name, given name, forename, first, fname, prénom, prénoms, Vorname, nombres, primeiro nome, voornaam,
    imię, förnamn, fornavn, etunimi, jméno, prenume, όνομα, имя, ім'я, first names, given names, forenames,
    Christian name, Christian names, Vornamen, Rufname, voornamen, roepnaam, imiona, etunimet, keresztnév, utónév`,
  initials: `initials, initial, inits, first initial, initiales, Initialen, iniciales, iniziali, voorletters, инициалы,
    other names`,
  middle: `middle name, tussenvoegsel, отчество`,
  last: `last name, surname, family name, last, lname, nom de famille, Nachname, Familienname, apellido, apellidos,
    cognome, apelido, sobrenome, achternaam, nazwisko, efternamn, efternavn, etternavn, sukunimi, příjmení, επώνυμο,
    фамилия, прізвище, surnames, last names, primer apellido, apellido paterno, apellido 1, cognoms, vezetéknév, prezime,
    priezvisko, soyad, soyadı`,
  secondLast: `segundo apellido, apellido materno, apellido 2`,
  email: `email, email address, emails, email addresses, primary email, email 1, email 1 value, your email, mail,
    mail address, courriel, adresse courriel, adresse email, adresse mail, adresse électronique, mél, Emailadresse,
    Mailadresse, correo electrónico, correo, dirección de correo electrónico, posta elettronica, indirizzo email,
    correio eletrónico, endereço de email, emailadres, mailadres, adres email, epost, epostadress, epostadresse,
    sähköposti, электронная почта, эл. почта, почта, електронна пошта, eposta, 邮箱, 电子邮件, メール, メールアドレス, 이메일,
    البريد الإلكتروني`,
  phone: `mobile, mobile number, mobile phone, cell, cell phone, phone, phone number, phone no, telephone,
    telephone number, tel, portable, numéro de téléphone, Telefon, Telefonnummer, Handy, Mobil, teléfono, móvil,
    cellulare, telefone, telemóvel, celular, telefoon, telefoonnummer, numer telefonu, puhelin, τηλέφωνο, телефон,
    电话, 手机, 電話番号, 전화번호, الهاتف`,
  assembly: `assembly, assemblies, assembly name, assembly id, assemblée, assemblées, Versammlung, Versammlungen,
    asamblea, asambleas, assemblea, assemblee, assembleia, assembleias, vergadering, zgromadzenie, församling,
    forsamling, shromáždění, συνέλευση, ассамблея, собрание`,
  group: `group, groups, group name, memberships, member of, groupe, groupes, Gruppe, Gruppen, grupo, grupos, gruppo,
    gruppi, groep, groepen, grupa, grupy, grupp, ryhmä, skupina, ομάδα, группа, група`,
  member: `member, members, person, people, participant, participants, membre, adhérent, personne,
    Mitglied, Teilnehmer, socio, miembro, persona, participante, membro, lid, deelnemer, członek, medlem, участник, resident,
    tenant, volunteer, Bewohner, habitant, vecino, residente, bewoner`,
  attribute: `gender, sex, age, age group, age bracket, date of birth, birthday, address, street, city, town, postcode,
    postal code, zip, region, district, country, education, ethnicity, occupation, notes, comments, status, role,
    joined, timestamp, team, teams, community, organisation, organization, sexe, genre, adresse, ville, code postal,
    Geschlecht, Alter, Geburtsdatum, Straße, Ort, PLZ, sexo, género, edad, dirección, ciudad, sesso, età, indirizzo,
    città, idade, morada, geslacht, leeftijd, adres, woonplaats, płeć, wiek`,
}

const KNOWN = new Map<string, { kind: HeadingKind; rank: number }>()
for (const kind of Object.keys(VOCABULARY) as HeadingKind[]) {
  for (const key of keysOf(VOCABULARY[kind])) if (!KNOWN.has(key)) KNOWN.set(key, { kind, rank: KNOWN.size })
}

const NOT_A_PERSON =
  /\b(?:household|family|group|team|parent|region|district|area|ward|branch|org\w*|address|event|type|status|mail|email)\b/

function lookUp(heading: string): { kind: HeadingKind; rank: number } | undefined {
  if (heading.length > 200) return undefined
  if (heading === '#') return KNOWN.get('nr')
  // Forms add remarks, as in "Email (optional)".
  const known = KNOWN.get(headingKey(heading)) ?? KNOWN.get(headingKey(heading.replace(/\(.*\)/, '')))
  // The parts of a name may come the other way round: "Surname and name".
  const reversed = known ?? KNOWN.get(fold(heading).split(' ').reverse().join(''))
  return known ?? (reversed?.kind === 'name' ? reversed : undefined)
}

export function headingKind(heading: string): HeadingKind | undefined {
  return lookUp(heading)?.kind
}

/** Lower for the heading that is preferred. */
export function headingRank(heading: string): number {
  return lookUp(heading)?.rank ?? KNOWN.size
}

/** A quick test for use on every row. It misses headings with accents or punctuation. */
export function isPlainHeading(lowered: string): boolean {
  return KNOWN.has(lowered)
}

/** Whether an unlisted heading is of people's ids: `crm_id` or `ResidentID`, but not `household_id`. */
export function isOtherIdHeading(heading: string): boolean {
  const words = fold(heading.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
  return /^id \D+$|^\D+ id$/.test(words) && !NOT_A_PERSON.test(words)
}
