import { fold } from './spelling.js'

/**
 * `member` is a word such as "Participant", which may head ids, names or addresses. `group` may or may not mean
 * assemblies. `initials` stand in where there is no `first`. `attribute` is known to be none of the others, and only shows that its row is a header.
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

/** "First name", "first_name" and "FirstName" are one heading. */
export function headingKey(heading: string): string {
  return fold(heading).replaceAll(' ', '')
}

export function keysOf(words: string): string[] {
  return words.split(',').map(headingKey)
}

export function wordSet(words: string): Set<string> {
  return new Set(keysOf(words))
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
  return KNOWN.get(headingKey(heading)) ?? KNOWN.get(headingKey(heading.replace(/\(.*\)/, '')))
}

export function headingKind(heading: string): HeadingKind | undefined {
  return lookUp(heading)?.kind
}

export function headingRank(heading: string): number {
  return lookUp(heading)?.rank ?? KNOWN.size
}

/** A quick test for use on every row. It misses headings with accents or punctuation. */
export function isPlainHeading(lowered: string): boolean {
  return KNOWN.has(lowered)
}

/** `crm_id` or `ResidentID`, but not `household_id`. */
export function isOtherIdHeading(heading: string): boolean {
  const words = fold(heading.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
  return /^id \D+$|^\D+ id$/.test(words) && !NOT_A_PERSON.test(words)
}
