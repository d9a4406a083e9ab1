// What people's names look like, in any language.
import { isGivenName } from './given-names.js'
import { wordSet } from './headings.js'
import { fold } from './spelling.js'

const PARTICLE =
  /^(?:van|von|der?|den|del|della|d[aiou]|d[ao]s|l[ae]|l[ao]s|te[nr]?|zu|bint?|binti|ibn|al|el|af|[yei]|[asd]\/[lpo])$/
const WORD = /^(?:(?:d|l|al|el)['’-])?[\p{Lu}\p{Lo}][\p{L}\p{M}\p{Cf}'’.·・-]*$/u
/** These names begin with one of a few surnames, which serves as a given name does elsewhere. */
const EAST_ASIAN =
  /^(?:[王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾]\p{sc=Han}{1,2}|[김이박최정강조윤장임]\p{sc=Hangul}{2}|(?:佐藤|鈴木|高橋|田中|伊藤|渡辺|山本|中村|小林|加藤|吉田|山田) ?\p{Lo}{1,3})$/u
const TITLE = /^(?:mrs?|ms|miss|mx|dr|prof|rev|sir|m|mme|mlle|herr|frau|sra?|sig|dhr|mevr|pani?)\.?$/i
/** Of places, bodies and parts of a list. Some are surnames too, so they count only where there is no given name. */
const NOT_OF_PEOPLE =
  wordSet(`north, south, east, west, central, northern, southern, eastern, western, upper, lower, nord, sud, est, ouest,
  ost, norte, sur, este, oeste, noord, zuid, oost, centre, center, centro, zentrum, mitte, branch, section, ward, district,
  region, area, zone, zona, group, groupe, gruppe, grupo, gruppo, groep, grupa, team, committee, board, council, chapter,
  members, member, membres, mitglieder, socios, soci, leden, officers, staff, volunteers, juniors, seniors, total, vorstand,
  ortsgruppe, ortsverein, bezirk, kreis, sektion, abteilung, seccion, sezione, seccao, afdeling, oddzial, quartier,
  barrio, bairro, wijk, comite, bureau, junta, street, road, lane, avenue, close, drive, way, square, park, house, cottage,
  farm, town, city, village, valley, rue, place, calle, plaza, via, piazza, rua, straße, weg, platz, san, santa, saint, st,
  sao, bad, new, school, college, university, hospital, church, club, society, association, bank, ltd, inc, gmbh, co,
  company, manager, officer, director, engineer, assistant, teacher, worker, party`)

const SURE_JOIN =
  /\s?[&+、]\s?|(?<=\p{L}{2})\s?\/\s?(?=\p{L}{2})|\s\(?(?:and|und|et|och|og|oraz|with|mit|avec|és|και|и|та|و|AND|And|UND|ET)\s/u
/** These also stand inside one name: Ortega y Gasset, Silva e Costa, "Quill, Ada". */
const UNSURE_JOIN = /\s(?:[yeiaі]|en|ja|ve|ir|un|na|dan|con|com|và|și|u\.)\s|[,;]\s?/
const HOUSEHOLD =
  /^(?:the \S+s$|(?:famil(?:y|ie|le|ia|ía|jen)|famiglia|fam\.|eheleute|ehepaar|rodzina|семья) )| family$/i
/** A quick test for use on every row. */
const MAY_BE_SEVERAL =
  /[&+、/,;]| \(?(?:[a-zа-яі]{1,4}|và|és|și|και|و|u\.|AND|And|UND|ET) |^(?:[Ff]am|FAM|The |Ehe|Rodz|Сем)|amily$/

/** One to five words with capitals, or in a script that has none. */
export function looksLikeName(cell: string): boolean {
  if (cell.length > 80) return false
  const words = wordsOf(cell).filter((word) => !PARTICLE.test(word))
  return words.length > 0 && words.length <= 5 && words.every((word) => WORD.test(word))
}

/** Of two words or more, or as long as a Chinese, Japanese or Korean name is. */
export function looksLikeFullName(cell: string): boolean {
  return looksLikeName(cell) && (wordsOf(cell).length > 1 || /^[\p{sc=Han}\p{sc=Hangul}]{2,5}$/u.test(cell))
}

/** "Ada Quill", "Quill, Ada" and "Mrs Quill", but not "Rue Victor Hugo" or "Checked by Ada". */
export function hasGivenName(cell: string): boolean {
  const [first = '', second = '', ...rest] = wordsOf(cell.replace(/^[^\p{L}]+/u, ''))
  if (rest.length > 4 || cell.includes('@')) return false
  if (isGivenName(first) || EAST_ASIAN.test(cell) || (TITLE.test(first) && second !== '')) return true
  if (NOT_OF_PEOPLE.has(fold(first)) || !looksLikeName(cell)) return false
  return isGivenName(second) || (rest.length > 0 && isGivenName(wordsOf(cell.split(',')[1] ?? '')[0] ?? ''))
}

export function namesPlaceOrBody(cell: string): boolean {
  return foldedWords(cell).some((word) => NOT_OF_PEOPLE.has(word))
}

export function foldedWords(text: string): string[] {
  return fold(text)
    .split(' ')
    .filter((word) => word !== '')
}

/** Whether a word of a name is in an address, before the @. */
export function isInAddress(name: string, address: string): boolean {
  const mailbox = fold(address.slice(0, address.lastIndexOf('@') + 1))
  return foldedWords(name).some((word) => (word.length > 2 ? mailbox : mailbox.split(' ')).includes(word))
}

export function looksLikeSeveral(name: string): boolean {
  return MAY_BE_SEVERAL.test(name) && (HOUSEHOLD.test(name) || joinIn(name) !== undefined)
}

/** "Ada & Bo Quill" and "Quill, Ada & Bo" each give two names with the surname. Undefined if nothing joins two. */
export function splitCouple(name: string): string[] | undefined {
  const join = joinIn(name) ?? UNSURE_JOIN.exec(name)
  if (join === null) return undefined
  const [before, after] = [
    name.slice(0, join.index).trim(),
    name
      .slice(join.index + join[0].length)
      .replace(/^([^(]*)\)/, '$1')
      .trim(),
  ]
  if (before.includes(',') && after.includes(',') && before.endsWith(after.slice(after.indexOf(',')))) return undefined
  const [surname, ...given] = before.split(/,\s*/)
  if (given.length === 1 && wordsOf(after).length === 1) return [before, `${surname}, ${after}`]
  const others = splitFurther(after)
  const [, ...shared] = wordsOf(others[others.length - 1])
  const firsts = [...before.split(/,\s*/), ...others]
  return firsts.map((each) => (wordsOf(each).length === 1 ? [each, ...shared].join(' ') : each))
}

function splitFurther(names: string): string[] {
  return names.split(SURE_JOIN).flatMap((each) => (joinIn(each) === undefined ? each : (splitCouple(each) ?? each)))
}

function joinIn(name: string): RegExpExecArray | undefined {
  const sure = SURE_JOIN.exec(name)
  const isWords = (text: string): boolean => /\p{L}/u.test(text) && !/[@\d]/.test(text)
  if (sure !== null && isWords(name.slice(0, sure.index)) && isWords(name.slice(sure.index + sure[0].length)))
    return sure
  for (const join of name.matchAll(new RegExp(UNSURE_JOIN, 'g'))) {
    const [before, after] = [wordsOf(name.slice(0, join.index)), wordsOf(name.slice(join.index + join[0].length))]
    if (before.length === 0 || after.length === 0) continue
    const areTwo = /^[,;]/.test(join[0])
      ? before.length > 1 &&
        after.length > 1 &&
        (join[0][0] === ';' || (isGivenName(before[0]) && isGivenName(after[0])))
      : isGivenName(after[0]) ||
        (before.length === 1 && !name.includes(',') && (after.length > 1 || isGivenName(before[0])))
    if (areTwo) return join
  }
  return undefined
}

function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter((word) => word !== '')
}
