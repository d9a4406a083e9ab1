import { AssemblyError } from '../../errors.js'
import { looksLikeAddress } from '../cells/address.js'
import { type HeadingKind, headingKind, headingRank, isOtherIdHeading } from '../cells/headings.js'
import { list } from '../cells/quoting.js'
import { distinctShare, isNoValue, readTick, usualShape } from '../cells/shapes.js'
import type { Table } from '../files/table.js'
import type { RosterOptions } from '../model/reading.js'
import { type Column, describeColumns, requestedColumn, severalColumns, shareOf } from './columns.js'

/** The columns that say who a row is. */
export interface PersonColumns {
  id: Column | undefined
  /** Joined with spaces, in this order. */
  name: Column[]
  email: Column | undefined
  phone: Column | undefined
  shared: Column | undefined
}

type Role = keyof PersonColumns
/** Null where the user said that there is none, so that none is looked for. */
export type RequestedColumns = Record<Role, Column | null | undefined>

export function requestedPersonColumns(columns: Column[], options: RosterOptions, fileName: string): RequestedColumns {
  const find = (role: Role): Column | null | undefined =>
    requestedColumn(columns, options[`${role}Column`], `--${role}-column`, fileName)
  return { id: find('id'), name: find('name'), email: find('email'), phone: find('phone'), shared: find('shared') }
}

/** Goes by the options, then by the headings, and last by the cells. What rests on the cells alone is reported. */
export function choosePersonColumns(
  table: Table,
  columns: Column[],
  requested: RequestedColumns,
  hasMemberships: boolean,
): PersonColumns {
  const { fileName } = table
  // A column chosen as the id may well be the name or the address too.
  const claimed = [requested.name, requested.email, requested.phone]
  const free = columns.filter((column) => !claimed.includes(column))
  const guesses: string[] = []
  const guessed = (column: Column | undefined, meaning: string): Column | undefined => {
    if (column !== undefined && headingKind(column.heading) === undefined) guesses.push(`${column.label} as ${meaning}`)
    return column
  }
  const choose = (role: Role, find: () => Column | undefined): Column | undefined =>
    requested[role] === undefined ? find() : (requested[role] ?? undefined)

  const shared = requested.shared ?? undefined
  const email = choose('email', () => guessed(findEmail(free, fileName), 'email addresses'))
  const rest = free.filter((column) => column !== email)
  const hasAddresses = email?.cells.some(looksLikeAddress) ?? false
  let id = choose('id', () => headedId(rest, hasAddresses || shared !== undefined, fileName))
  let name = requested.name === undefined ? headedName(rest, fileName) : requested.name === null ? [] : [requested.name]
  let phone = choose('phone', () => ofKind(rest, 'phone')[0])

  const isHeaded = columns.some((column) => column.heading !== '')
  const unexplained = (): Column[] =>
    rest.filter(
      (column) => column.cells.length > 0 && isUnknown(column) && ![id, phone, shared, ...name].includes(column),
    )
  if (!isHeaded || (id === undefined && shared === undefined && name.length === 0)) {
    if (requested.name === undefined)
      name = namesByCells(unexplained(), id === undefined && email === undefined, columns.length === 1)
    const isChecked = hasMemberships || hasAddresses || name.length > 1 || name.some(isSpaced) || columns.length === 1
    if (!isHeaded || !hasAddresses) {
      id ??= choose('id', () => guessed(idByCells(unexplained(), name[0] ?? email, isChecked, fileName), 'ids'))
    }
    for (const column of name) if (column !== requested.name) guessed(column, 'names')
    const isPhones = (column: Column): boolean => usualShape(column.cells) === 'phone'
    phone ??= choose('phone', () => guessed(unexplained().find(isPhones), 'phone numbers'))
  }
  const unread = isHeaded ? [] : unexplained().map(({ label }) => label)
  if (guesses.length > 0 && unread.length > 0) guesses.push(`nothing taken from ${list(unread)}`)
  if (guesses.length > 0 && columns.length > 1) {
    table.warnings.push(
      `Going by the cells, the file was read with ${list(guesses)}. If that is wrong, use --id-column, ` +
        '--name-column, --email-column or --assembly-column.',
    )
  }
  return { id, name, email, phone, shared }
}

/** The preferred heading first, but a column with something in it before an empty one. */
function ofKind(columns: Column[], kind: HeadingKind): Column[] {
  return columns
    .filter((column) => headingKind(column.heading) === kind)
    .sort(
      (left, right) =>
        Number(left.cells.length === 0) - Number(right.cells.length === 0) ||
        headingRank(left.heading) - headingRank(right.heading),
    )
}

/** Refuses to choose between columns with equal claims and different cells. */
function preferred(candidates: Column[], role: Role, fileName: string): Column | undefined {
  const [first] = candidates
  const rivals = candidates.filter(
    (column) => column.cells.length > 0 && headingRank(column.heading) === headingRank(first.heading),
  )
  if (rivals.every((column) => column.cells.join() === first.cells.join())) return first
  throw severalColumns(fileName, rivals, `hold each person's ${role}`, `--${role}-column`)
}

function isUnknown({ heading }: Column): boolean {
  return [undefined, 'member'].includes(headingKind(heading))
}

function findEmail(columns: Column[], fileName: string): Column | undefined {
  const headed = ofKind(columns, 'email')
  const filled = headed.filter((column) => column.cells.some(looksLikeAddress))
  if (filled.length > 0) return preferred(filled, 'email', fileName)
  const unheaded = columns.filter(
    (column) =>
      (column.heading === '' || columns.length === 1
        ? column.cells.some(looksLikeAddress)
        : usualShape(column.cells) === 'address') &&
      // "Entered by" holds addresses too, but only a few different ones.
      (column.cells.length < 12 || distinctShare(column.cells) > 0.15),
  )
  const mainly = unheaded.filter((column) => shareOf(column, looksLikeAddress) > 0.5)
  return preferred(mainly.length > 0 ? mainly : unheaded, 'email', fileName) ?? headed[0]
}

function headedId(columns: Column[], isIdentified: boolean, fileName: string): Column | undefined {
  const filled = columns.filter((column) => column.cells.length > 0)
  const candidates = [
    ofKind(filled, 'id'),
    ofKind(filled, 'member').filter((column) => usualShape(column.cells) === 'code'),
    // "No." often just counts the rows, and `ward_id` is no person's, so these give way to addresses.
    isIdentified
      ? []
      : filled.filter((column) => isOtherIdHeading(column.heading) && distinctShare(column.cells) > 0.3),
    isIdentified ? [] : ofKind(filled, 'number'),
  ]
  return preferred(candidates.find((found) => found.length > 0) ?? [], 'id', fileName)
}

function headedName(columns: Column[], fileName: string): Column[] {
  const [whole, first, middle, last] = (['name', 'first', 'middle', 'last'] as const).map((kind) =>
    preferred(ofKind(columns, kind), 'name', fileName),
  )
  const present = (...parts: (Column | undefined)[]): Column[] => parts.filter((part) => part !== undefined)
  if (first !== undefined && last !== undefined) {
    return whole !== undefined && whole.cells.length > first.cells.length ? [whole] : present(first, middle, last)
  }
  const part = first ?? last
  if (whole === undefined) {
    const members = ofKind(columns, 'member').filter((column) => usualShape(column.cells) === 'text')
    return part === undefined ? members.filter(isNotTicks).slice(0, 1) : present(first, middle, last)
  }
  // "Nom" beside "Prénom" is the surname, and "Nombre" beside "Apellidos" the given name.
  const isContained = (cell: string): boolean => whole.cells.some((name) => name !== cell && name.includes(cell))
  return part === undefined || shareOf(part, isContained) > 0.75 ? [whole] : present(first, whole, last)
}

function isNotTicks(column: Column): boolean {
  return column.cells.some((cell) => readTick(cell) === undefined)
}

function isSpaced(column: Column): boolean {
  return shareOf(column, (cell) => cell.includes(' ')) > 0.5
}

/** One column of full names, or two of single words side by side. */
function namesByCells(columns: Column[], isOnlyHope: boolean, isAlone: boolean): Column[] {
  const isWords = (cell: string): boolean => isNoValue(cell) || (/\p{L}/u.test(cell) && !/\d/.test(cell))
  const isVaried = (column: Column): boolean => {
    const share = distinctShare(column.cells)
    return share > 0.5 || (isSpaced(column) && new Set(column.cells).size > 8) || isAlone
  }
  const isNames = (column: Column): boolean =>
    isNotTicks(column) &&
    isVaried(column) &&
    (shareOf(column, isWords) > 0.5 || (isOnlyHope && column.index === 0 && usualShape(column.cells) === 'text'))
  const [first, second] = columns.filter(isNames)
  if (first === undefined) return []
  return second?.index === first.index + 1 && !isSpaced(first) && !isSpaced(second) ? [first, second] : [first]
}

/** Ids come before the name; a number after it is more often an age or a postcode. */
function idByCells(
  columns: Column[],
  before: Column | undefined,
  isChecked: boolean,
  fileName: string,
): Column | undefined {
  const [first] = columns
  if (first === undefined || first.index > (before?.index ?? Number.POSITIVE_INFINITY)) return undefined
  const shape = usualShape(first.cells)
  const isCodes = shape === 'code' || shareOf(first, (cell) => /^[\w-]*\d[\w-]*$/.test(cell)) > 0.5
  if (shape === 'date' || !isCodes) return undefined
  const variety = distinctShare(first.cells)
  const isLettered = shareOf(first, (cell) => /\p{L}/u.test(cell)) > 0.5
  if (variety === 1 || ((isChecked || isLettered) && variety > 0.2)) return first
  throw new AssemblyError(
    'roster-ambiguous',
    `${fileName}: column ${describeColumns([first])} repeats itself, so it may hold ids or something else, such as ` +
      `ages. Use --id-column ${first.index + 1} if it holds ids, or --id-column none if not.`,
  )
}
