// What people's names look like in any language, and whether two names or two postal addresses may be one.

import { fold, wordSet } from './text.js'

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
  /\s?[&+、＆]\s?|(?<=\p{sc=Han}{2})\s?[・／，]\s?(?=\p{Lo})|(?<=\p{L}{2})\s?\/\s?(?=\p{L}{2})|\s\(?(?:and|und|et|och|og|oraz|with|mit|avec|és|και|и|та|و|AND|And|UND|ET)\s/u
/** These also stand inside one name: Ortega y Gasset, Silva e Costa, "Quill, Ada". */
const UNSURE_JOIN = /\s(?:[yeiaі]|en|ja|ve|ir|un|na|dan|con|com|và|și|u\.)\s|[,;]\s?/
const PRONOUNS = /\(\p{Ll}+(?:\/\p{Ll}+)+\)/u
const HOUSEHOLD =
  /^(?:the \S+s$|(?:famil(?:y|ie|le|ia|ía|jen)|famiglia|fam\.|eheleute|ehepaar|rodzina|семья) )| family$/i
/** A quick test for use on every row. */
const MAY_BE_SEVERAL =
  /[&+、＆・／，/,;]| \(?(?:[a-zа-яі]{1,4}|và|és|și|και|و|u\.|AND|And|UND|ET) |^(?:[Ff]am|FAM|The |Ehe|Rodz|Сем)|amily$/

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

/** The words of a text, in lower case and without accents. */
export function foldedWords(text: string): string[] {
  return fold(text).match(/[^ ]+/g) ?? []
}

/** Whether a word of a name is in an address, before the @. */
export function isInAddress(name: string, address: string): boolean {
  const mailbox = fold(address.slice(0, address.lastIndexOf('@') + 1))
  return foldedWords(name).some((word) => (word.length > 2 ? mailbox : mailbox.split(' ')).includes(word))
}

/** Whether a name is of a couple or a household: "Ada & Bo Quill", "The Quills". */
export function looksLikeSeveral(name: string): boolean {
  // In markup or a formula, a sign joins no names.
  if (!MAY_BE_SEVERAL.test(name) || /[<>=]/.test(name)) return false
  return HOUSEHOLD.test(name) || joinIn(name.replace(PRONOUNS, '')) !== undefined
}

/** "Ada & Bo Quill" and "Quill, Ada & Bo" each give two names with the surname. Undefined if nothing joins two. */
export function splitCouple(name: string): string[] | undefined {
  const join = joinIn(name) ?? UNSURE_JOIN.exec(name)
  if (join === null) return undefined
  const before = name.slice(0, join.index).trim()
  const rest = name.slice(join.index + join[0].length)
  const after = rest.replace(/^([^(]*)\)/, '$1').trim()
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
  // In any language, a short word between a given name and a whole name is an "and", unless it is a part of surnames.
  const between = /(?<=^\p{Lu}\S+)\s(\p{Ll}{2,3})\s(?=\p{Lu}\S+ \p{Lu})/u.exec(name)
  if (between !== null && !PARTICLE.test(between[1])) return between
  for (const join of name.matchAll(new RegExp(UNSURE_JOIN, 'g'))) {
    const before = wordsOf(name.slice(0, join.index))
    const after = wordsOf(name.slice(join.index + join[0].length))
    if (before.length === 0 || after.length === 0) continue
    const areWhole = before.length > 1 && after.length > 1
    const isTwoGiven = isGivenName(before[0]) && isGivenName(after[0])
    const isLoneGiven = before.length === 1 && !name.includes(',') && (after.length > 1 || isGivenName(before[0]))
    const areTwo = /^[,;]/.test(join[0])
      ? areWhole && (join[0][0] === ';' || isTwoGiven)
      : isGivenName(after[0]) || (areWhole && !PARTICLE.test(join[0].trim())) || isLoneGiven
    if (areTwo) return join
  }
  return undefined
}

function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter((word) => word !== '')
}

// Common given names from many languages, without those that are everyday words or months. A name that is here shows
// that a cell is a person. One that is not here shows nothing, so no check may rest on that alone.
const NAMES = `aaron abdul abdullah abel abigail ada adam adele aditya adrian adriana agata agnes agnieszka ahmad ahmed aiko
  aino aisha akira alain alan albert alberto alejandro aleksander aleksandra alessandro alessia alex alexander alexandra
  alexandre alfred ali alice alicia alison alma amal amanda amara amelia amelie amina amir amit amy ana anders andre andrea
  andreas andrei andres andrew andrzej angela anil anita anja anke ann anna anne annika anthony antoine anton antonia
  antonio antti aoife arjun arne arthur asha astrid aylin ayse barbara bart bea beata beatrice beatriz ben benjamin bernard
  bernd beth bettina bianca bilal birgit bjorn bo bob bram brian brigitte bruno camille carl carla carlo carlos carmen
  carol caroline catarina catherine cecilia celine charles charlotte chiara chloe chris christian christina christine
  christophe christopher claire clara claude claudia cleo colin cristina cy daan dan dana daniel daniela dara dave david
  davide deborah deepak denis denise dev diana diane diego dieter dimitri dirk dmitri dolores dominique donald dora doris
  dorota ed eduardo edward eero elena eleni eli elias elif elin elisa elisabeth elise elizabeth elke ella ellen elsa emil
  emile emilia emily emma emre enrique eric erik erika erin esther eszter ethan eva eve ewa fabio farah fatima fatma fay
  federico felipe felix femke fernanda fernando filip finn fiona francesca francesco francisco francois francoise frank
  franz fred freya fritz gabor gabriel gabriela gabriele gary georg george georges gerard gerhard gert gia giorgio giovanni
  gita giulia giuseppe gloria grace graham greg greta grzegorz guillaume gunnar gus gustav hal hamza hana hanna hannah
  hans harald harry haruto hassan heidi heike heikki heinz helen helena helene helga helmut henk henri henrik henry hilde
  hiroshi hugo hussein ian ibrahim ida igor ilse imran ines inga inge ingrid ioana irena irene irina iris isaac isabel
  isabella isabelle istvan ivan ivana ivo ivy jack jacob jacqueline jacques jaime jakob jakub james jan jana jane janet
  janos jason javier jean jeanne jennifer jenny jens jeroen jessica jill jim jiri jo joan joana joanna joao joe johan
  johann johanna johannes john jon jonas jonathan joost jordi jorg jorge jose josef joseph joshua juan judith juha jules
  julia julian julie julien jurgen kai kamal karen kari karim karin karl karolina katarzyna kate katharina katherine katie
  katja katrin kees keith ken kenji kevin khalid kim kirsten kit klara klaus kofi krzysztof kurt kwame laila lara lars
  laszlo laura laurent layla lea leah leila lena leo leon leonardo li liam lieke liisa lila lily lina linda lisa liv liz
  lorenzo lotte lou louis louise luc luca lucas lucia lucie lucy luigi luis luisa lukas lukasz luke maarten mads magda
  magdalena magnus maja malgorzata manfred manon manuel manuela mara marc marcel marcin marco marcos marek margaret maria
  mariam mariana marianne marie marieke marina mario marion mark marko markus marta martha martin martina martine mary
  maryam mateo mateusz mathieu matteo matthew matthias matti max maya mehmet mei melanie mercedes mette mia michael michal
  michel michele michelle miguel mike mikko mila milan mina miriam mo mohamed mohammad mohammed monica monika monique
  muhammad murat mustafa nadia nancy naomi natalia natalie nathalie nathan ned neil nell nia niamh nicholas nick nicola
  nicolas nicole niels nikos nils nina noah noor nora nuno ola olaf ole olga oli oliver olivia olivier omar oscar oskar
  otto pablo pam paola paolo pascal pat patricia patrick paul paula paulo pavel pawel pedro pekka pete peter petr petra
  philip philippe pia pierre piet pieter pilar piotr pip pooja priya quinn rachel rafael rahul raj ralf ramon raquel raul
  ravi ray rebecca renate rene ricardo richard rita rob robert roberto robin roger rolf rosa rose rui ruth ryan sabine
  sakura sally sam samir samira samuel sandra sanjay sanna sanne sara sarah sean sebastian sergei sergio sigrid silvia
  simon simone siobhan sofia sofie sonia sophia sophie soren stefan stefano stephane stephanie stephen steve steven sue
  sunita susan susana susanne sven sylvie takashi tamara tanja tariq ted teresa tess theo thierry thomas tiago tim timo
  tina tobias tom tomas tomasz tony ulla ulrich ulrike uma ursula uwe valentina valerie vera veronica veronika victor
  viktor vikram vincent vladimir walter wei wendy werner willem william wim wojciech wolfgang xavier yara yasmin yuki
  yusuf yves yvonne zainab zara zeynep zoe zofia zoltan zsofia
  александр алексей анастасия андрей анна борис вера виктор владимир дмитрий екатерина елена иван игорь ирина мария
  михаил наталья николай оксана олег олена ольга павел петр петро светлана сергей татьяна юлия юрий
  αννα γεωργιος γιαννης γιωργος δημητρης ελενη ιωαννης κατερινα κωστας μαρια νικος σοφια
  أحمد حسن خالد سارة علي عمر فاطمة ليلى محمد مريم يوسف דוד יוסף מרים משה רחל שרה`

let known: Set<string> | undefined

export function isGivenName(word: string): boolean {
  known ??= new Set(fold(NAMES).split(' '))
  const [first] = fold(word).replaceAll('ł', 'l').replaceAll('ø', 'o').split(' ')
  return known.has(first) && !/['’]s$/.test(word)
}

/** Chinese, Japanese and Korean begin here. Their names are spaced at will, and are not reordered. */
const FIRST_UNSPACED = 0x2e80
const PLAIN_FORMS: Record<string, string | undefined> = { ı: 'i', ς: 'σ', ł: 'l', ø: 'o', đ: 'd', ß: 'ss' }
const plainForms = new Array<string | undefined>(2 ** 16)

/** Lower case with no accent, or a space for punctuation. In other scripts a mark is a part of the spelling. */
function plainForm(code: number): string {
  let form = plainForms[code]
  if (form === undefined) {
    const character = String.fromCharCode(code)
    if (/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{Nd}'’]/u.test(character)) form = fold(character)
    else form = /[\p{L}\p{M}\p{Cs}]/u.test(character) ? character : ' '
    form = PLAIN_FORMS[form] ?? form
    plainForms[code] = form
  }
  return form
}

function plainWords(text: string): string[] {
  let plain = ''
  for (let index = 0; index < text.length; index++) {
    const form = plainForm(text.charCodeAt(index))
    if (form !== ' ' || !(plain.charCodeAt(plain.length - 1) >= FIRST_UNSPACED)) plain += form
  }
  return plain.split(' ').filter((word) => word !== '')
}

/** The same for "Bo Reed" and "REED, Bo", whatever the accents. */
export function looseName(name = ''): string {
  return plainWords(name).sort().join(' ')
}

/** Equal for names with the same `looseName`, and much faster to make. It is 0 for no name. */
export function looseHash(name = ''): number {
  let [sum, word, last] = [0, 0, 0]
  for (let index = 0; index <= name.length; index++) {
    const form = index === name.length ? ' ' : plainForm(name.charCodeAt(index))
    if (form !== ' ') {
      for (let at = 0; at < form.length; at++) {
        last = form.charCodeAt(at)
        word = Math.imul(word ^ last, 0x01000193)
      }
    } else if (last < FIRST_UNSPACED || index === name.length) {
      sum = (sum + Math.imul(word ^ (word >>> 13), 0x9e3779b1)) | 0
      word = 0
    }
  }
  return name === '' ? 0 : sum ^ (sum >>> 15) || 1
}

/** Whether each word of the shorter list has one of its own in the longer. */
function isWithin(lists: string[][], isSame: (short: string, long: string) => boolean): boolean {
  const [fewer, more] = lists.toSorted((left, right) => left.length - right.length)
  const left = fewer.filter((word) => !more.includes(word))
  const spare = more.filter((word) => !fewer.includes(word))
  return left.every((word) => {
    const at = spare.findIndex((other) => (word.length < other.length ? isSame(word, other) : isSame(other, word)))
    return at >= 0 && spare.splice(at, 1).length > 0
  })
}

/** "Bo Reed" and "Dr Bo Reed", "B. Reed" or "Bo Read". Not "Mario Rossi" and "Maria Rossi". */
export function mayBeOneName(left = '', right = ''): boolean {
  const isSlip = (short: string, long: string): boolean => {
    if (long.startsWith(short)) return short.length === 1 || long.length > short.length + 2
    const at = [...long].findIndex((letter, index) => letter !== short[index])
    const isInside = at > 0 && at < long.length - 1 && long.length > 3
    return isInside && [at, at + 1].some((from) => short.slice(from) === long.slice(at + 1))
  }
  return isWithin([plainWords(left), plainWords(right)], isSlip)
}

/** An address as its numbers, in order, and its words. */
export function addressParts(address: string): { numbers: string; words: string[] } {
  const parts = plainWords(address).flatMap((word) => word.match(/\d+(?:[a-z](?![a-z]))?|\D+/g) ?? [])
  const isNumber = (part: string): boolean => /^(?:\d|[a-z]$)/.test(part)
  const numbers = parts.filter(isNumber).join('-')
  return { numbers: numbers.replace(/-(?=\D)/g, ''), words: parts.filter((part) => !isNumber(part)) }
}

/** The same numbers, and words that differ only by being cut short or left out: "12 Mill St" and "12 Mill Street". */
export function mayBeOneAddress(left: string, right: string): boolean {
  const [first, second] = [addressParts(left), addressParts(right)]
  const isShortFor = (short: string, long: string): boolean =>
    short[0] === long[0] &&
    [...long].reduce((found, letter) => found + Number(letter === short[found]), 0) === short.length
  const words = [first.words, second.words]
  return first.numbers === second.numbers && words.every(({ length }) => length > 0) && isWithin(words, isShortFor)
}
