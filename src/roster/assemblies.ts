// Reads the file of assemblies, with their parents and seats.

import { AssemblyError, ensure } from '../errors.js'
import { type Message, say } from '../messages/message.js'
import { AssemblyNames } from './columns/assembly-names.js'
import { type Column, columnsOf, describeColumns, shareOf } from './columns/columns.js'
import { findLayout, type HeadingWeight } from './columns/header.js'
import { headingKind } from './columns/headings.js'
import { visitRows } from './columns/rows.js'
import { isNoValue } from './columns/shapes.js'
import { looksLikeAddress } from './formats/address.js'
import { atRow, correction, list, listRows, quote, quoteRow, warnOfRows, worstFirst } from './formats/findings.js'
import { sortedBy } from './formats/groups.js'
import { checkLength } from './formats/limits.js'
import { type FileOptions, openTable, type Table } from './formats/table.js'
import { cleanCell, headingKey, nameKey, wordSet } from './formats/text.js'

export interface AssembliesOptions extends FileOptions {
  /** For the assemblies whose seats are left empty. */
  seats?: number
  /** Told of anything that was guessed or left out. */
  onWarning?: (warning: string, saying: Message) => void
}

export interface AssemblyEntry {
  id: string
  seats: number
  children: string[]
}

interface Line {
  row: number
  name: string
  /** As written, since a line break may separate two of them. */
  parents: string[]
  seats: number | undefined
}

interface Listed {
  first: Line
  /** The line that gives the seats, if one does. */
  seated?: { row: number; seats: number }
  /** The row of the link to each parent. Empty text stands for a row with no parent. */
  links: Map<string, number>
}

/** The federation in a file of assemblies, parents and seats, sorted by name. `fileName` is only for messages. */
export async function readAssemblies(
  bytes: Uint8Array,
  fileName: string,
  options: AssembliesOptions = {},
): Promise<AssemblyEntry[]> {
  const { seats: usual = 1 } = options
  ensure(Number.isSafeInteger(usual) && usual > 0, 'seats-invalid', say('seatsOptionInvalid', { seats: usual }))
  const listed = gather(await readLines(bytes, fileName, options), fileName)
  refuseCycles(listed, fileName)

  const entries = new Map<string, AssemblyEntry>()
  for (const [id, { first, seated }] of sortedBy([...listed], ([name]) => name)) {
    const seats = seated?.seats ?? options.seats
    ensure(seats, 'seats-invalid', say('assemblyWithoutSeats', { file: fileName, row: first.row, id: quote(id) }))
    entries.set(id, { id, seats, children: [] })
  }
  for (const id of entries.keys()) {
    for (const parent of listed.get(id)?.links.keys() ?? []) entries.get(parent)?.children.push(id)
  }
  return [...entries.values()]
}

async function readLines(bytes: Uint8Array, fileName: string, options: AssembliesOptions): Promise<Line[]> {
  const table = await openTable(bytes, fileName, options, {
    isHeading: (cell) => weighHeading(cell) > 0,
    isHeader: (row) => row.some((cell) => assemblyRole(cell) === 'parent' || assemblyRole(cell) === 'seats'),
  })
  const layout = findLayout(table, weighHeading, options.header)
  const lines: Line[] = []
  if (layout.sample.length > 0) {
    const { assembly, parents, seats } = chooseAssemblyColumns(table, columnsOf(layout))
    const marked = table.marked.filter(({ hidden, struck }) => hidden || struck?.includes(assembly.index))
    const markedRows = marked.map(({ number }) => number)
    warnOfRows(table.findings, 'hidden-rows', markedRows, (rows) => say('assemblyRowsMarked', { rows: listRows(rows) }))
    visitRows(table, layout, (written, row) => {
      const name = cleanCell(written[assembly.index])
      const where = atRow(fileName, row)
      checkLength(name, 'name', where)
      ensure(name !== '', 'assembly-unknown', say('rowNamesNoAssembly', { where, cells: quoteRow(table.cells(row)) }))
      const subject = say('at', { where, text: quote(name) })
      const given = seats && readSeats(cleanCell(written[seats.index]), subject)
      lines.push({ row, name, parents: parents.map(({ index }) => written[index] ?? ''), seats: given })
      return true
    })
  }
  ensure(lines.length > 0, 'roster-empty', say('noAssembliesListed', { file: fileName }))
  for (const { text, saying } of worstFirst(table.findings)) options.onWarning?.(text, saying)
  return lines
}

function readSeats(cell: string, subject: Message): number | undefined {
  if (isNoValue(cell)) return undefined
  // 1.000 is refused: it is one in some countries and a thousand in others.
  const digits = cell.normalize('NFKC')
  const seats = /^\d+(?:[.,]00?|(?:[.,]\d+)?E\+\d+)?$/i.test(digits) ? Number(digits.replace(',', '.')) : 0
  if (Number.isSafeInteger(seats) && seats > 0) return seats
  throw new AssemblyError('seats-invalid', say('seatsCellInvalid', { where: subject, cell: quote(cell) }))
}

function gather(lines: Line[], fileName: string): Map<string, Listed> {
  const known = new AssemblyNames([...new Set(lines.map(({ name }) => name))])
  const byKey = new Map<string, Listed>()
  for (const line of lines) {
    const entry: Listed = byKey.get(nameKey(line.name)) ?? { first: line, links: new Map() }
    byKey.set(nameKey(line.name), entry)
    const repeated = (earlier: number, fault: Message): AssemblyError => {
      const details = { file: fileName, earlier, row: line.row, name: quote(line.name), fault }
      return new AssemblyError('assembly-repeated', say('assemblyRepeated', details))
    }
    const { first } = entry
    if (first.name !== line.name) throw repeated(first.row, say('assemblyRespelt', { name: quote(first.name) }))
    if (line.seats !== undefined) {
      entry.seated ??= { row: line.row, seats: line.seats }
      const { row, seats } = entry.seated
      if (line.seats !== seats) throw repeated(row, say('assemblyTwoSeatCounts', { first: seats, second: line.seats }))
    }
    const parents = new Set(line.parents.flatMap((cell) => findParents(known, cell, atRow(fileName, line.row))))
    for (const parent of parents.size === 0 ? [''] : parents) {
      const earlier = entry.links.get(parent)
      if (earlier !== undefined) throw repeated(earlier, say('assemblyListedTwice', { under: parent && quote(parent) }))
      entry.links.set(parent, line.row)
    }
  }
  return new Map([...byKey.values()].map((entry) => [entry.first.name, entry]))
}

function findParents(known: AssemblyNames, cell: string, where: Message): string[] {
  const { found, unknown } = known.read(cell)
  if (unknown.length === 0) return found
  const details = { where, parent: quote(unknown[0]), correction: correction(known.nearest(unknown[0])) }
  throw new AssemblyError('assembly-unknown', say('parentUnknown', details))
}

/** A depth-first walk upwards, with its own stack because a chain of parents may be very long. */
function refuseCycles(listed: Map<string, Listed>, fileName: string): void {
  const finished = new Set<string>([''])
  const step = (name: string) => ({ name, parents: [...(listed.get(name)?.links.keys() ?? [])] })
  for (const start of listed.keys()) {
    const path = [step(start)]
    const onPath = new Set([start])
    while (path.length > 0) {
      const { name, parents } = path[path.length - 1]
      const parent = parents.pop()
      if (parent === undefined) {
        finished.add(name)
        onPath.delete(name)
        path.pop()
      } else if (onPath.has(parent)) {
        const cycle = [...onPath].slice([...onPath].indexOf(parent))
        const above = (index: number): string => cycle[index + 1] ?? parent
        const rows = cycle.map((child, index) => listed.get(child)?.links.get(above(index)) ?? 0)
        const links = cycle.map((child, index) => say('isIn', { child, parent: above(index) }))
        const details = { file: fileName, rows: listRows(rows), name: quote(parent), cycle: list(links) }
        throw new AssemblyError('graph-cycle', say('assemblyInsideItself', details))
      } else if (!finished.has(parent)) {
        onPath.add(parent)
        path.push(step(parent))
      }
    }
  }
}

type Role = 'assembly' | 'name' | 'parent' | 'seats'

// An assembly may well be called one of these, so they head a column but do not show which row is the header.
const FEDERATION = wordSet(
  'federation, federations, Dachverband, Föderation, federación, federazione, federação, federatie, federacja, федерация',
)
const PARENT =
  wordSet(`parent, parents, parent assembly, parent id, parent name, parent group, part of, member of, belongs to,
    parente, assemblée parente, assemblée mère, übergeordnet, übergeordnete Versammlung, Eltern, padre, madre, superior,
    asamblea superior, genitore, superiore, pai, ouder, bovenliggend, nadrzędne, rodzic, överordnad, overordnet`)
const SEATS =
  wordSet(`seats, seat, number of seats, no of seats, seat count, places, sièges, nombre de sièges, Sitze, Plätze,
    Anzahl Sitze, Mandate, escaños, asientos, plazas, puestos, seggi, posti, assentos, lugares, vagas, zetels, plaatsen,
    miejsca, mandaty, platser, mandat, pladser, plasser, paikat, křesla, έδρες, места, місця`)

function assemblyRole(heading: string): Role | undefined {
  const key = headingKey(heading.slice(0, 200).replace(/\(.*\)/, ''))
  if (FEDERATION.has(key) || PARENT.has(key.replace(/\d+$/, ''))) return 'parent'
  if (SEATS.has(key)) return 'seats'
  const kind = headingKind(heading)
  if (kind === 'assembly' || kind === 'group' || key === 'child') return 'assembly'
  return kind === 'name' || kind === 'id' ? 'name' : undefined
}

const weighHeading: HeadingWeight = (cell) =>
  assemblyRole(cell) === undefined || FEDERATION.has(headingKey(cell)) ? 0 : 2

/** By their headings, or with none, in the order assembly, parent, seats. */
function chooseAssemblyColumns({ fileName: file }: Table, columns: Column[]) {
  const headed = (role: Role): Column[] => columns.filter(({ heading }) => assemblyRole(heading) === role)
  const unknown = columns.filter(({ heading, cells }) => cells.length > 0 && assemblyRole(heading) === undefined)
  const isNumbers = (column: Column): boolean =>
    shareOf(column, (cell) => isNoValue(cell) || /^[-\d.,]+$/.test(cell)) > 0.5
  const unclear = (): AssemblyError =>
    new AssemblyError('column-unknown', say('assemblyColumnsUnclear', { file, columns: describeColumns(columns) }))

  if (columns.every(({ heading }) => heading === '')) {
    const [assembly, ...rest] = unknown
    const seats = rest.findLast(isNumbers)
    if (assembly === undefined || rest.length > 2 || assembly.cells.some(looksLikeAddress)) throw unclear()
    return { assembly, parents: rest.filter((column) => column !== seats), seats }
  }

  const [assembly, rival] =
    [headed('assembly'), headed('name'), unknown.slice(0, 1)].find(({ length }) => length > 0) ?? []
  const [seats, moreSeats] = headed('seats')
  const parents = headed('parent')
  if (assembly === undefined || rival !== undefined || moreSeats !== undefined) throw unclear()
  // Passing over a column of parents or seats under an unknown heading would change the federation.
  const rest = [...unknown, ...headed('name')].filter((column) => column !== assembly)
  const names = new Set(assembly.cells)
  if (parents.length === 0 && rest.some((column) => shareOf(column, (cell) => names.has(cell)) > 0.5)) throw unclear()
  if (seats === undefined && rest.some(parents.length === 0 ? () => true : isNumbers)) throw unclear()
  return { assembly, parents, seats }
}
