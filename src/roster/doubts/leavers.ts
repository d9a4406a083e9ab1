// People who are on the list, but whom it says have died or left.

import { say, sentences } from '../../messages/message.js'
import { type Column, labelSaid, optionFor } from '../columns/columns.js'
import { describeRows } from '../columns/rows.js'
import { isNoValue, readTick, shapeOf, usualShape } from '../columns/shapes.js'
import { list, option, quote, warnOfRows } from '../formats/findings.js'
import { foldedWords } from '../formats/names.js'
import type { Table } from '../formats/table.js'
import { cleanCell, headingKey, wordSet } from '../formats/text.js'
import type { Person } from '../people/person.js'

/** Words for having died or left, in any column. */
const GONE = new RegExp(
  '†|✝|死亡|退会|已故|متوفى|(?<!\\p{L})(?:deceased|died|dead|passed away|expired|lapsed|resigned|moved (?:away|out)|gone away|' +
    'terminated|expelled|no longer|(?:ex|former|past|non)[- ]member|d[ée]c[ée]d[ée]e?|radi[ée]e?|d[ée]mission\\p{L}*|expiré|déménagée?|' +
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
  in good standing, in regola, al corriente`)
const ALSO_PRESENT =
  wordSet(`new, renewed, paid, grace, pending, full, member, honorary, life, associate, student, junior, senior, family,
  retired, supporter, passive, passiv, passif, Ehrenmitglied, Fördermitglied, neu, nouveau, nuevo, honoraire, honorario`)
const STATUS =
  /stat(?:us|ut|o|e)|standing|^etat|estado|situa[cz]|stav|tila|durum|статус|κατασταση|membership|mitgliedschaft/
const OF_SOMETHING_ELSE = /employ|econom|marital|civil|work|job|smok|housing|erwerb|famil|labo|physical/
const DATE_OF_LEAVING =
  /^(?:date)?left(?:on|date)?$|leaving|death|resign|austritt|sterbe|todes|dated[eu](?:sortie|deces|depart|radiation)|debaja|fechabaja|uitschrijf|overlijden/
const MAX_VALUES = 2000
const MAX_WORDS = 5
const MAX_LENGTH = 100

interface Watched {
  column: Column
  isFlag: boolean
  saysGone(cell: string): boolean
  /** The rows that have each value, as written. Null for one that says nothing of leaving. */
  rowsByValue: Map<string, number[] | null>
}

export class Leavers {
  readonly #all: readonly Column[]
  readonly #watched: Watched[]
  readonly #marked: number[] = []

  constructor(all: readonly Column[], unread: readonly Column[]) {
    this.#all = all
    this.#watched = unread
      .map((column): Watched => ({ column, ...testFor(column), rowsByValue: new Map() }))
      .filter(
        ({ column: { hint, cells }, isFlag }) =>
          isFlag || (hint?.whose !== 'other' && (usualShape(cells) ?? 'text') === 'text'),
      )
  }

  observe(written: readonly string[], row: number, { name }: Person): void {
    if (name !== undefined && /[†✝([]| - /.test(name) && GONE.test(name)) this.#marked.push(row)
    for (const { column, isFlag, saysGone, rowsByValue } of this.#watched) {
      const value = written[column.index] ?? ''
      let rows = rowsByValue.get(value)
      if (rows === undefined) {
        // A column of free text has too many values to keep, and only the plainest words are looked for in it.
        if (rowsByValue.size >= MAX_VALUES && !GONE.test(value) && !isFlag) continue
        const cell = cleanCell(value)
        rows = !isNoValue(cell) && cell.length <= MAX_LENGTH && saysGone(cell) ? [] : null
        rowsByValue.set(value, rows)
      }
      rows?.push(row)
    }
  }

  report(table: Table): void {
    for (const { column, isFlag, rowsByValue } of this.#watched) {
      const gone = new Map<string, number[]>()
      for (const [written, rows] of rowsByValue) {
        if (rows !== null) gone.set(cleanCell(written), rows.concat(gone.get(cleanCell(written)) ?? []))
      }
      if (gone.size === 0) continue
      const isDates = isFlag && [...gone.keys()].every((value) => /\d{2}/.test(value))
      const heading = optionFor(column, this.#all)
      const values = isDates ? ['*'] : [...gone.keys()]
      const rows = [...gone.values()].flat().sort((left, right) => left - right)
      const counts = list([...gone], ([value, { length }]) =>
        say('valueWithCount', { value: quote(value), count: length }),
      )
      table.findings.push({
        code: 'have-left',
        saying: say('haveLeft', {
          column: quote(labelSaid(column)),
          counts,
          options: sentences(...values.slice(0, 8).map((value) => option('--skip', quote(`${heading}=${value}`)))),
        }),
        rows,
        column: heading,
        values,
      })
    }
    warnOfRows(table.findings, 'have-left', this.#marked, (rows) =>
      say('markedAsLeft', { rows: describeRows(table, rows) }),
    )
  }
}

/** Makes the test of whether a cell says that someone has left. `isFlag` is for a heading such as "Deceased" or "Active". */
function testFor({ heading, cells }: Column): Pick<Watched, 'isFlag' | 'saysGone'> {
  const key = headingKey(heading)
  if (foldedWords(heading).length <= 4 && (GONE.test(heading) || DATE_OF_LEAVING.test(key) || key === 'inactive')) {
    return { isFlag: true, saysGone: (cell) => readTick(cell) ?? (shapeOf(cell) === 'date' || /\d{4}/.test(cell)) }
  }
  const isFlag = PRESENT.has(key)
  const values = [...new Set(cells)].filter(({ length }) => length <= MAX_LENGTH)
  const isOfMembership = !OF_SOMETHING_ELSE.test(key)
  const hasPresent = values.map(headingKey).some((value) => PRESENT.has(value) && value !== 'alta')
  const isStatus = STATUS.test(key)
  const isLikeStatus = isStatus || hasPresent || values.some((value) => GONE.test(value))
  const saysGone = (cell: string): boolean => {
    const tick = readTick(cell)
    if (tick !== undefined) return isFlag && !tick
    const words = foldedWords(cell)
    if (GONE.test(cell)) return words.length <= MAX_WORDS
    if (!isOfMembership) return false
    const undated = headingKey(cell.replace(/[\d/.()-]{4,}$/, ''))
    if (GONE_AS_STATUS.has(undated)) return isLikeStatus || /\d{4}/.test(cell)
    // Beside "Active", a status in any language that is not known to be a kind of membership is worth a look.
    return isStatus && hasPresent && ![undated, ...words].some((word) => PRESENT.has(word) || ALSO_PRESENT.has(word))
  }
  return { isFlag, saysGone }
}
