// What a heading that is in no list says through its words: "Elector Surname", "PartnerEmail", "What is your name?".
import { type HeadingKind, headingKind, wordSet } from './headings.js'
import { fold } from './spelling.js'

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
const OTHER =
  wordSet(`partner, partners, spouse, wife, husband, child, children, parent, guardian, mother, father, kin, emergency, guest,
  plus, companion, accompagnant, Begleitung, acompañante, joint, carer, conjoint, conjointe, époux, épouse, enfant, partenaire, Ehepartner, Partnerin, Ehegatte, Kind, Kinder,
  Notfall, cónyuge, pareja, esposa, esposo, coniuge, cônjuge, echtgenoot, małżonek, puoliso, супруг, супруга, eş, 配偶, 配偶者`)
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

function whoseAre(words: string[], kind: HeadingKind | undefined): Hint['whose'] {
  if (words.some((word) => OTHER.has(word))) return 'other'
  if (words.some((word) => THING.has(word))) return 'thing'
  const rest = words.filter((word) => !OWN.has(word) && !['member', kind ?? 'member'].includes(headingKind(word) ?? ''))
  if (rest.length === 0) return 'own'
  return rest.every((word) => SECOND.has(word)) ? 'second' : 'unknown'
}
