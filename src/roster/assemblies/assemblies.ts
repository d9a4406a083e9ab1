import { AssemblyError } from '../../errors.js'
import { MAX_DETAIL_LENGTH, tooLong } from '../cells/bounds.js'
import { list, listRows, quote, quoteRow } from '../cells/quoting.js'
import { isNoValue } from '../cells/shapes.js'
import { compareText, nameKey } from '../cells/spelling.js'
import { AssemblyNames } from '../columns/assembly-names.js'
import { columnsOf } from '../columns/columns.js'
import { findLayout } from '../columns/header.js'
import { visitRows } from '../columns/rows.js'
import { cleanCell, openTable } from '../files/table.js'
import { worstFirst } from '../model/findings.js'
import type { AssembliesOptions, AssemblyEntry } from '../model/reading.js'
import { assemblyRole, chooseAssemblyColumns, weighHeading } from './assembly-columns.js'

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
  seated: Line | undefined
  /** The row of the link to each parent. Empty text stands for a row with no parent. */
  links: Map<string, number>
}

/** The federation in a file of assemblies, parents and seats, sorted by name. `fileName` is only for messages. */
export async function readAssemblies(
  bytes: Uint8Array,
  fileName: string,
  options: AssembliesOptions = {},
): Promise<AssemblyEntry[]> {
  if (options.seats !== undefined && !(Number.isSafeInteger(options.seats) && options.seats > 0)) {
    throw new AssemblyError('seats-invalid', `--seats is ${options.seats}. Give a whole number of seats, 1 or more.`)
  }
  const listed = gather(await readLines(bytes, fileName, options), fileName)
  refuseCycles(listed, fileName)

  const entries = new Map<string, AssemblyEntry>()
  for (const [id, { first, seated }] of [...listed].sort(([left], [right]) => compareText(left, right))) {
    const seats = seated?.seats ?? options.seats
    if (seats === undefined) {
      throw new AssemblyError(
        'seats-invalid',
        `${fileName}, row ${first.row}: ${quote(id)} has no number of seats. Fill it in, or use --seats.`,
      )
    }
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
    isAssembly: () => false,
    isHeader: (row) => row.some((cell) => assemblyRole(cell) === 'parent' || assemblyRole(cell) === 'seats'),
  })
  const layout = findLayout(table, weighHeading, options.header)
  const lines: Line[] = []
  if (layout.sample.length > 0) {
    const { assembly, parents, seats } = chooseAssemblyColumns(table, columnsOf(layout))
    const marked = table.marked.filter(({ hidden, struck }) => hidden || struck?.includes(assembly.index))
    if (marked.length > 0) {
      const rows = marked.map(({ number }) => number)
      const text = `Hidden or struck-through rows were read like the others (${listRows(rows)}). To leave them out, delete them.`
      table.findings.push({ code: 'hidden-rows', text, rows })
    }
    visitRows(table, layout, (written, row) => {
      const name = cleanCell(written[assembly.index])
      const where = `${fileName}, row ${row}`
      if (name.length > MAX_DETAIL_LENGTH) throw tooLong(`${where}: the name`, name, MAX_DETAIL_LENGTH)
      if (name === '') {
        throw new AssemblyError(
          'assembly-unknown',
          `${where}: ${quoteRow(written.map(cleanCell))} names no assembly. Fill in its name, or delete the row.`,
        )
      }
      const given = readSeats(seats === undefined ? '' : cleanCell(written[seats.index]), `${where}: ${quote(name)}`)
      lines.push({ row, name, parents: parents.map(({ index }) => written[index] ?? ''), seats: given })
      return true
    })
  }
  if (lines.length === 0) {
    throw new AssemblyError('roster-empty', `${fileName} lists no assemblies. Add a row for each, below the headings.`)
  }
  for (const { text } of worstFirst(table.findings)) options.onWarning?.(text)
  return lines
}

function readSeats(cell: string, subject: string): number | undefined {
  if (isNoValue(cell)) return undefined
  // Three zeros are left out: 1.000 is one in some countries and a thousand in others.
  const digits = cell.normalize('NFKC')
  const seats = /^\d+(?:[.,]00?|(?:[.,]\d+)?E\+\d+)?$/i.test(digits) ? Number(digits.replace(',', '.')) : 0
  if (Number.isSafeInteger(seats) && seats > 0) return seats
  throw new AssemblyError(
    'seats-invalid',
    `${subject} has ${quote(cell)} seats. Give it a whole number of seats, 1 or more, in digits alone.`,
  )
}

function gather(lines: Line[], fileName: string): Map<string, Listed> {
  const known = new AssemblyNames([...new Set(lines.map(({ name }) => name))])
  const byKey = new Map<string, Listed>()
  for (const line of lines) {
    const entry = byKey.get(nameKey(line.name)) ?? { first: line, seated: undefined, links: new Map<string, number>() }
    byKey.set(nameKey(line.name), entry)
    const repeated = (earlier: number, fault: string): AssemblyError =>
      new AssemblyError(
        'assembly-repeated',
        `${fileName}, rows ${earlier} and ${line.row}: ${quote(line.name)} ${fault}`,
      )
    if (entry.first.name !== line.name) {
      throw repeated(entry.first.row, `is also written ${quote(entry.first.name)}. Spell them alike, or rename one.`)
    }
    if (line.seats !== undefined) entry.seated ??= line
    if (entry.seated !== undefined && line.seats !== undefined && line.seats !== entry.seated.seats) {
      throw repeated(
        entry.seated.row,
        `has both ${entry.seated.seats} and ${line.seats} seats. Give it one number, or rename one if they are two.`,
      )
    }
    const parents = new Set(line.parents.flatMap((cell) => findParents(known, cell, `${fileName}, row ${line.row}`)))
    for (const parent of parents.size === 0 ? [''] : parents) {
      const earlier = entry.links.get(parent)
      if (earlier !== undefined) {
        const under = parent === '' ? '' : ` under ${quote(parent)}`
        throw repeated(earlier, `is listed twice${under}. Delete one row, or rename one if they are two assemblies.`)
      }
      entry.links.set(parent, line.row)
    }
  }
  return new Map([...byKey.values()].map((entry) => [entry.first.name, entry]))
}

function findParents(known: AssemblyNames, cell: string, where: string): string[] {
  const { found, unknown } = known.read(cell)
  if (unknown.length === 0) return found
  const near = known.nearest(unknown[0])
  throw new AssemblyError(
    'assembly-unknown',
    `${where}: the parent ${quote(unknown[0])} has no row of its own. ` +
      `${near === undefined ? 'Correct the spelling' : `Correct it if it means ${quote(near)}`}, or add a row for it.`,
  )
}

/** A depth-first walk upwards, with its own stack because a chain of parents may be very long. */
function refuseCycles(listed: Map<string, Listed>, fileName: string): void {
  const finished = new Set<string>([''])
  const step = (name: string): { name: string; parents: string[] } => ({
    name,
    parents: [...(listed.get(name)?.links.keys() ?? [])],
  })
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
        throw new AssemblyError(
          'graph-cycle',
          `${fileName}, ${listRows(rows)}: ${quote(parent)} is inside itself, in a cycle ` +
            `(${list(cycle.map((child, index) => `${child} is in ${above(index)}`))}). Remove one of these parents.`,
        )
      } else if (!finished.has(parent)) {
        onPath.add(parent)
        path.push(step(parent))
      }
    }
  }
}
