// Reads a spreadsheet of answers: who, and whether they would serve.

import { ensure } from '../errors.js'
import { say } from '../messages/message.js'
import { headingKind } from './columns/headings.js'
import { openTable } from './formats/table.js'
import { cleanCell, headingKey, keysOf } from './formats/text.js'

export interface AnswerRow {
  /** As a spreadsheet counts it. */
  row: number
  id?: string
  email?: string
  name?: string
  status: 'contacted' | 'accepted' | 'declined'
  /** Whether they may be named, and whether they would also serve in the assemblies above. */
  named?: boolean
  above?: boolean
  note?: string
}

const headings = {
  status: keysOf('seat status, status, answer, reply, Antwort, estado, respuesta, statut, réponse'),
  named: keysOf('may be named, named'),
  above: keysOf('serves above, above'),
  note: keysOf('seat note, note, Notiz, nota'),
}
const yes = keysOf('yes, y, true, ja, sí, oui')
const no = keysOf('no, n, false, nein, non')
const statuses = {
  accepted: [...yes, ...keysOf('accepted, accept, accepts, zugesagt, Zusage, acepta, aceptado, accepté, a accepté')],
  declined: [...no, ...keysOf('declined, decline, declines, abgesagt, Absage, rechaza, rechazado, refusé, a refusé')],
  contacted: keysOf('contacted, kontaktiert, aviso dado, contact pris'),
}
const unanswered = keysOf('to contact, asked, silent, no answer, zu kontaktieren, por avisar, à contacter')

/** Titles and remarks may come before the headings. */
const maxRowsAbove = 20

type Columns = Record<keyof typeof headings | 'id' | 'email' | 'name', number>

function columnsIn(row: string[]): Columns {
  const keys = row.map(headingKey)
  const headed = (wanted: string[]): number => wanted.map((key) => keys.indexOf(key)).find((at) => at >= 0) ?? -1
  const ofKind = (kind: string): number => row.findIndex((cell) => headingKind(cell) === kind)
  const email = ofKind('email')
  return {
    id: ofKind('id'),
    email: email === -1 ? keys.indexOf('address') : email,
    name: ofKind('name'),
    status: headed(headings.status),
    named: headed(headings.named),
    above: headed(headings.above),
    note: headed(headings.note),
  }
}

export function isAnswerHeading(heading: string): boolean {
  return Object.values(headings).flat().includes(headingKey(heading))
}

function isHeader(row: string[]): boolean {
  const { status, id, email, name } = columnsIn(row)
  return status >= 0 && Math.max(id, email, name) >= 0
}

function answerIn(cells: string[], columns: Columns, row: number): AnswerRow[] {
  const cell = (column: keyof Columns): string | undefined => cleanCell(cells[columns[column]]) || undefined
  const flag = (column: 'named' | 'above'): boolean | undefined => {
    const text = cell(column)
    if (text === undefined) return undefined
    ensure([...yes, ...no].includes(headingKey(text)), 'usage', say('answersNotYesOrNo', { row, text }))
    return yes.includes(headingKey(text))
  }
  const text = cell('status')
  if (text === undefined || unanswered.includes(headingKey(text))) return []
  const status = (['accepted', 'declined', 'contacted'] as const).find((each) =>
    statuses[each].includes(headingKey(text)),
  )
  ensure(status, 'usage', say('answersStatusUnknown', { row, text }))
  const who = { id: cell('id'), email: cell('email'), name: cell('name') }
  return [{ row, ...who, status, named: flag('named'), above: flag('above'), note: cell('note') }]
}

/** The rows that have an answer. It throws at the first that cannot be understood. */
export async function readAnswers(bytes: Uint8Array, file: string): Promise<AnswerRow[]> {
  const isHeading = (cell: string): boolean =>
    headingKind(cell) !== undefined || headings.status.includes(headingKey(cell))
  const table = await openTable(bytes, file, {}, { isHeading, isHeader })
  const rows = Array.from({ length: table.height }, (_, index) => table.row(index))
  const header = rows.slice(0, maxRowsAbove).findIndex(isHeader)
  ensure(header >= 0, 'column-unknown', say('answersNoColumns', { file }))
  const columns = columnsIn(rows[header])
  return rows.flatMap((cells, index) => (index > header ? answerIn(cells, columns, index + 1) : []))
}
