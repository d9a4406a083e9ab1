// People who are on the list, but who may have died or left: by its words and dates, or by the look of their rows.

import { say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { type Column, labelSaid, optionFor } from '../columns/columns.js'
import { headingKind, hintOf } from '../columns/headings.js'
import { conditionFor } from '../columns/rows.js'
import { isNoValue, readTick } from '../columns/shapes.js'
import { type Counted, FEW_VALUES } from '../columns/values.js'
import { dateReader, localToday, medianAge } from '../formats/dates.js'
import { type Finding, quote } from '../formats/findings.js'
import { partition } from '../formats/groups.js'
import { foldedWords } from '../formats/names.js'
import { type Choice, confirming, type Doubt, leavingOut } from '../formats/question.js'
import { describeRows, type Table } from '../formats/table.js'
import { headingKey, nameKey, wordSet } from '../formats/text.js'

/** Words for having died or left, in any column. */
const GONE = new RegExp(
  '†|✝|死亡|退会|已故|متوفى|(?<!\\p{L})(?:deceased|died|dead|passed away|expired|lapsed|resigned|moved (?:away|out)|gone away|' +
    'terminated|expelled|no longer(?= (?:an? )?(?:member|resid|liv|here|active)|$)|(?:ex|former|past|non)[- ]members?|d[ée]c[ée]d[ée]e?|radi[ée]e?|d[ée]mission\\p{L}*|expiré|déménagée?|' +
    'verstorben|gestorben|ausgetreten|ausgeschieden|gekündigt|verzogen|abgelaufen|fallecid[oa]|difunt[oa]|caducad[oa]|' +
    'dad[oa] de baja|decedut[oa]|dimess[oa]|scadut[oa]|falecid[oa]|expirad[oa]|overleden|opgezegd|uitgeschreven|verhuisd|' +
    'verlopen|zmarł[ay]?|nie żyje|skreślon[ay]|avliden|utträdd|(?:af)?død|udmeldt|utmeldt|kuollut|eronnut|zemřela?|' +
    'elhunyt|kilépett|decedată?|vefat|απεβίωσε|умер(?:ла)?|выбыла?|помер(?:ла)?)(?!\\p{L})',
  'iu',
)
/** These mean it only as a status: "Left" is also a leaning, and "baja" an income. */
const GONE_AS_STATUS =
  wordSet(`left, inactive, not active, former, past, ex, cancelled, canceled, suspended, moved, archived, removed, withdrawn,
  ended, inactif, ancien, ancienne, parti, partie, sorti, résilié, inaktiv, ehemalig, Austritt, baja, inactivo, inactiva,
  inattivo, cessato, inativo, inactief, oud-lid, nieaktywny, były, ancien membre, non renouvelé,
  annulé, suspendu, exclu, storniert, cancelado, cancelada, suspendido, cancellato, sospeso, desligado, desligada,
  decaduto, beëindigd, rezygnacja, wypisany, wystąpił, неактивен, бывший`)
const PRESENT =
  wordSet(`active, current, live, valid, eligible, is active, active member, current member, still a member, actif, à jour,
  aktiv, activo, activa, alta, vigente, attivo, attiva, ativo, actief, aktywny, aktivní, aktiivinen, aktív, aktif, активен,
  in good standing, can attend, in regola, al corriente`)
const ALSO_PRESENT =
  wordSet(`new, renewed, paid, grace, pending, full, member, honorary, life, associate, student, junior, senior, family,
  retired, supporter, passive, passiv, passif, Ehrenmitglied, Fördermitglied, neu, nouveau, nuevo, honoraire, honorario`)
const STATUS =
  /stat(?:us|ut|o|e)|standing|^etat|estado|situa[cz]|stav|tila|durum|статус|κατασταση|membership|mitgliedschaft/
const OF_SOMETHING_ELSE = /employ|econom|marital|civil|work|job|smok|housing|erwerb|famil|labo|physical|newsletter/
const DATE_OF_LEAVING =
  /^(?:date)?left(?:on|date)?$|leaving|death|resign|austritt|sterbe|todes|dated[eu](?:sortie|deces|depart|radiation)|debaja|fechabaja|uitschrijf|overlijden/
/** These also head a region, or a kind of membership. */
const NOT_ONLY_STATUS = /^(?:stat[eo]|estado|membership|mitgliedschaft)$/
const MAY_BE_MARKED = /[†✝✞✟*+([（]| - /
/** A sign at either end of a name, or a remark in brackets that is not a name: "(merhum)", "(1940–2021)". */
const MARKED =
  /^[†✝✞✟*+]|[†✝✞✟*+]\ufe0f?\)?$|[([（](?:[\p{Ll}\p{M} .]{4}[^\p{Lu}/]*|\p{Lo}[^/]*|\d{4} ?\p{Pd} ?\d{4}|(?:\p{Lu}\.?){3,})[)\]）]$| - [\p{Lu}. ]{3,}$| - \p{Ll}/u
const MAX_WORDS = 5
const MAX_LENGTH = 100

export function saysGone(text: string): boolean {
  return text.length <= MAX_LENGTH && GONE.test(text)
}

export function isMarked(name: string): boolean {
  return MAY_BE_MARKED.test(name) && (saysGone(name) || MARKED.test(name))
}

/** A mark that most names have, such as how each is spoken, singles nobody out. */
export function askOfMarkedNames(table: Table, marked: Map<number, string>, people: number): Doubt[] {
  return [...marked]
    .filter(([, name]) => marked.size <= people / 2 || saysGone(name))
    .map(([row, name]) => ({
      code: 'have-left',
      saying: say('markedAsLeft', { rows: describeRows(table, [row]) }),
      rows: [row],
      choices: [leavingOut([row]), confirming(say('choiceKeep'), 'have-left', [row])],
      key: name,
    }))
}

/** One question for each value that may say that someone has left. */
export function askOfLeavers(table: Table, counted: Counted, all: readonly Column[], entered: number[]): Doubt[] {
  const { column, counts } = counted
  const test = byDates(counted) ?? byHeading(counted) ?? byValues(counted)
  if (column.hint?.whose === 'other' || !counts.some(([value]) => test(value) !== undefined)) return []
  const heading = optionFor(column, all)
  const verdicts = new Map<string, Verdict>()
  const found = entered.flatMap((row) => {
    const cell = table.cells(row, [column])[0]
    if (!verdicts.has(cell)) verdicts.set(cell, test(cell))
    const verdict = verdicts.get(cell)
    return verdict === undefined ? [] : { row, cell, verdict }
  })
  const groups = partition(found, ({ cell, verdict }) => (verdict === 'value' ? `=${nameKey(cell)}` : verdict))
  return groups.map((some): Doubt => {
    const [{ cell, verdict }] = some
    const rows = some.map(({ row }) => row)
    const condition = verdict === 'value' ? conditionFor(heading, cell) : `${heading}=${verdict}`
    const skip = verdict === 'past' ? `${heading}=before ${localToday()}` : condition
    const value = cell === '' ? say('blank') : quote(cell)
    const details = { column: quote(labelSaid(column)), count: rows.length, rows: describeRows(table, rows) }
    const saying = say('haveLeft', { ...details, value, kind: verdict === '*' ? 'any' : verdict })
    const choices: Choice[] = [
      { label: say('choiceLeaveOut'), options: { skip: [skip] } },
      { label: say('choiceKeep'), options: { confirm: [condition] } },
      { label: say('choiceNoStatus', { column: details.column }), options: { ignoreColumn: [heading] } },
    ]
    return { code: 'have-left', saying, rows, column: heading, choices, key: nameKey(condition) }
  })
}

/** Why a cell is in doubt: for its value, for being a date in the past, or for holding anything at all. */
type Verdict = 'value' | 'past' | '*' | undefined
type Test = (cell: string) => Verdict

function filledIn({ counts }: Counted): string[] {
  return counts.flatMap(([value]) => (isNoValue(value) ? [] : value))
}

function headsLeaving({ heading, cells }: Column): boolean {
  const key = headingKey(heading)
  const isDatesOrTicks = medianAge(cells) !== undefined || cells.every((cell) => readTick(cell) !== undefined)
  if (GONE_AS_STATUS.has(key) && isDatesOrTicks) return true
  return foldedWords(heading).length <= 4 && (saysGone(heading) || DATE_OF_LEAVING.test(key))
}

/**
 * Dates of birth and of joining are all in the past, and nearly everyone has one. So dates end a membership if many are
 * still to come, or if they are recent and few people have one.
 */
function byDates(counted: Counted): Test | undefined {
  const { column, counts } = counted
  const cells = filledIn(counted)
  const isExpiry = /expir/i.test(column.heading)
  const age = medianAge(cells, isExpiry)
  if (age === undefined || column.kind !== undefined || cells.some(saysGone)) return undefined
  const [read, today] = [dateReader(column.cells, isExpiry), localToday()]
  const countOf = (test: (date: string) => boolean): number =>
    counts.reduce((sum, [value, count]) => sum + (test(read(value) ?? '') ? count : 0), 0)
  // A date that is known only by its year may be in the past, though its year has not ended.
  const isCertain = cells.some((cell) => !read(cell)?.endsWith('-12-31'))
  const soon = isCertain ? today : `${Number(today.slice(0, 4)) + 1}`
  const runsOut =
    isExpiry || (Math.abs(age) < 10 && countOf((date) => date > soon) >= countOf(Boolean) / (column.hint ? 2 : 4))
  if (!runsOut && headsLeaving(column) && counted.emptyShare > 0) return undefined
  // "Treasurer 2024" is a note, and not a day on which someone left.
  const areDays = cells.every((cell) => /\d\D+\d/.test(cell))
  const isRare = areDays && counted.emptyShare >= 0.5 && age < 15 && column.hint === undefined
  if (!runsOut && !headsLeaving(column) && !isRare) return undefined
  return (cell) => ((read(cell) ?? today) < today ? 'past' : undefined)
}

/** Under a heading such as "Deceased" a yes is in doubt, and under one such as "Eligible" a no. */
function byHeading(counted: Counted): Test | undefined {
  const { heading, kind, hint } = counted.column
  const cells = filledIn(counted)
  if (headsLeaving(counted.column)) {
    const hasNo = cells.some((cell) => readTick(cell) === false)
    if (!hasNo && counted.emptyShare > 0) return (cell) => (isNoValue(cell) ? undefined : '*')
    return (cell) => (isNoValue(cell) || readTick(cell) === false ? undefined : 'value')
  }
  const [key, words] = [headingKey(heading), foldedWords(heading)]
  const isOfMembers = words.some((word) => headingKind(word) === 'member') && words.some((word) => PRESENT.has(word))
  const isOfStanding =
    kind === 'member' ? !/volunteer|tenant/.test(key) : PRESENT.has(key) || key.includes('eligible') || isOfMembers
  if (!isOfStanding || hint?.kind !== undefined || !cells.some(readTick)) return undefined
  return (cell) => (readTick(cell) === false ? 'value' : undefined)
}

/** In a column that shows itself to be a status, every value but the usual one is in doubt, in whatever language. */
function byValues(counted: Counted): Test {
  const { column, counts } = counted
  const cells = filledIn(counted)
  const key = headingKey(column.heading)
  const isOfMembership = !OF_SOMETHING_ELSE.test(key)
  const hasPresent = cells.map(headingKey).some((value) => PRESENT.has(value) && value !== 'alta')
  // "Husband died" is about somebody else.
  const isPlainlyGone = (cell: string): boolean =>
    saysGone(cell) && foldedWords(cell).length <= MAX_WORDS && hintOf(cell.split(' ')[0])?.whose !== 'other'
  const mayBeStatus = STATUS.test(key) || hasPresent || cells.some(isPlainlyGone)
  const undated = (cell: string): string => headingKey(cell.replace(/[\d/.()-]{4,}$/, ''))
  const isGoneAsStatus = (cell: string): boolean =>
    cell.length <= MAX_LENGTH && (mayBeStatus || /\d{4}/.test(cell)) && GONE_AS_STATUS.has(undated(cell))
  const isGone = (cell: string): boolean => isPlainlyGone(cell) || (isOfMembership && isGoneAsStatus(cell))
  const [usual, usualCount] = counts[0] ?? ['', 0]
  const namesStatus = STATUS.test(key) && foldedWords(column.heading).length === 1 && !NOT_ONLY_STATUS.test(key)
  const isHeaded = (PRESENT.has(key) || namesStatus) && usualCount > counted.rows * 0.6
  const isStatus =
    isOfMembership &&
    cells.length <= FEW_VALUES &&
    (hasPresent || isHeaded || (usual !== '' && usualCount > 1 && cells.some(isGone)))
  const isPresent = (cell: string): boolean =>
    (nameKey(cell) === nameKey(usual) && !hasPresent) ||
    readTick(cell) === true ||
    [[undated(cell)], foldedWords(cell)].some(
      (words) => words.length > 0 && words.every((word) => PRESENT.has(word) || ALSO_PRESENT.has(word)),
    )
  return (cell) => (!isNoValue(cell) && (isGone(cell) || (isStatus && !isPresent(cell))) ? 'value' : undefined)
}

interface Marks {
  struck: Set<number>
  hidden: Set<number>
  /** Bold or merged across, as a heading is. */
  prominent: Set<number>
  /** Rows whose name is in a cell that is merged with the one above, and which have no id of their own. */
  continued: Set<number>
  /** The colour of each row's name, where it has one. */
  colours: Map<number, string>
}

/** More than this in one colour are the stripes of a table. */
const MAX_COLOURED_SHARE = 0.4
/** Such as "Red = has left". */
const KEY = /\p{L} ?(?:[=＝:：]| \p{Pd} ) ?\p{L}/u

/** A line through an old address does not strike out the person, but one through the name does. */
export function marksIn({ table: { marked, height }, personal: { name, id, email, phone } }: Reading): Marks {
  const marks: Marks = {
    struck: new Set(),
    hidden: new Set(),
    prominent: new Set(),
    continued: new Set(),
    colours: new Map(),
  }
  const isBoldRare = marked.filter(({ isBold }) => isBold).length <= height / 2
  for (const { number, hidden, struck = [], copied = [], columns, colours, isBold, spans } of marked) {
    const filled = (some: (Column | undefined)[]): number[] =>
      some.flatMap((column) => (column && columns.includes(column.index) ? column.index : []))
    const keys = [name, [id], [email], [phone]].map(filled).find(({ length }) => length > 0) ?? []
    if (hidden) marks.hidden.add(number)
    if (keys.length === 0 ? struck.length === columns.length : keys.some((index) => struck.includes(index)))
      marks.struck.add(number)
    if ((isBold && isBoldRare) || spans !== undefined) marks.prominent.add(number)
    if (keys.length > 0 && [...keys, ...filled([id])].every((index) => copied.includes(index)))
      marks.continued.add(number)
    const colour = colours?.[columns.indexOf(keys[0])]
    if (colour) marks.colours.set(number, colour)
  }
  return marks
}

/** `entered` gives the name in each row that is a person. Colours are a doubt only if one of the `remarks` is their key. */
export function askOfMarks(table: Table, marks: Marks, entered: Map<number, string>, remarks: number[]): Finding[] {
  const among = (rows: Iterable<number>): number[] => [...rows].filter((row) => entered.has(row))
  const keyOf = (rows: number[]): string => `${rows.map((row) => entered.get(row)).sort()}`
  const doubts = (['struck', 'hidden'] as const).flatMap((mark): Doubt[] => {
    const rows = among(marks[mark])
    const details = { count: rows.length, rows: describeRows(table, rows) }
    const saying = mark === 'struck' ? say('struckRows', details) : say('hiddenRows', details)
    const leaving = { label: say('choiceLeaveOut'), options: { skipRows: mark } }
    const choices = [leaving, confirming(say('choiceKeep'), `${mark}-rows`)]
    return rows.length === 0 ? [] : [{ code: `${mark}-rows`, saying, rows, choices, key: keyOf(rows) }]
  })
  const remarked = new Set(remarks)
  const inColour = among(marks.colours.keys()).filter((row) => !remarked.has(row))
  const used = new Set(inColour.map((row) => marks.colours.get(row)))
  const inThoseColours = new Set(
    table.marked.flatMap(({ number, colours }) => (colours?.some((each) => used.has(each)) ? number : [])),
  )
  const notes = remarks.filter((row) => {
    const cells = table.row(row - 1).filter((cell) => cell !== '')
    return cells.length <= 2 && (inThoseColours.has(row) || KEY.test(cells.join(' ')))
  })
  const coloured = partition(inColour, (row) => marks.colours.get(row))
    .filter(({ length }) => length <= entered.size * MAX_COLOURED_SHARE)
    .map((rows): Finding => {
      const note = notes.length > 0 ? describeRows(table, notes) : undefined
      const saying = say('colouredRows', { rows: describeRows(table, rows), note })
      const choices = note && [leavingOut(rows), confirming(say('choiceKeep'), 'coloured-rows', rows)]
      return { code: 'coloured-rows', saying, rows, choices, key: keyOf(rows) }
    })
  return [...doubts, ...coloured]
}
