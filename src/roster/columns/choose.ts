// What each of a file's columns is for.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { addressesIn, looksLikeAddress, nameBesideAddress } from '../formats/address.js'
import { medianAge } from '../formats/dates.js'
import { ambiguous, list, quote } from '../formats/findings.js'
import { foldedWords } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import type { Table } from '../formats/table.js'
import type { AssemblyNames } from './assembly-names.js'
import {
  type Column,
  columnsHeaded,
  describeColumns,
  hintedAs,
  labelSaid,
  ofKind,
  optionFor,
  preferred,
  requestedColumn,
  requestedColumns,
  severalColumns,
  shareOf,
} from './columns.js'
import type { Layout } from './header.js'
import { type HeadingKind, headingKind, isOtherIdHeading } from './headings.js'
import {
  headedName,
  holdsNames,
  isSpaced,
  namePair,
  namesByCells,
  otherHalf,
  refuseSeveralLists,
} from './name-columns.js'
import type { RosterOptions } from './options.js'
import type { RowChoices } from './rows.js'
import { distinctShare, readTick, usualShape } from './shapes.js'

/** A file as far as its columns, before anyone is read from it. */
export interface OpenedRoster {
  table: Table
  layout: Layout
  columns: Column[]
  choices: RowChoices
  known: AssemblyNames | undefined
  options: RosterOptions
}

/** Whether `members list --csv` wrote this file. */
export function isOwnExport(columns: Column[]): boolean {
  return /^id,name,email,phone,(?:shared,)?excluded(?:,|$)/.test(columns.map(({ heading }) => heading).join())
}

/** A file, with what each of its columns is for. */
export interface Reading extends OpenedRoster {
  personal: PersonColumns
  /** For each further person that a row may name, the parts of their name. */
  partners: Column[][]
  found: MembershipColumns
  /** The same, or none if assemblies are to be ignored. */
  placing: MembershipColumns
  /** All that are neither of those. */
  rest: Column[]
  /** Of the rest, those that `--ignore-column` does not name. */
  compared: Column[]
  /** Of those, the ones that the caller will not read either. */
  unread: Column[]
  details: ReturnType<typeof detailsAmong>
}

export function chooseColumns(opened: OpenedRoster): Reading {
  const { table, columns, known, options } = opened
  const { fileName } = table
  const requested = requestedPersonColumns(opened)
  if (requested.shared === undefined && isOwnExport(columns) && columns[4].heading === 'shared')
    requested.shared = columns[4]
  const claimed = Object.values(requested).flat()
  const listed = (texts: string[] | undefined, flag: string): Column[][] =>
    (texts ?? []).map((text) => requestedColumns(columns, text, flag, fileName) ?? [])
  const partners = listed(options.partnerColumn, '--partner-column')
  const ignored = [...listed(options.ignoreColumn, '--ignore-column'), ...partners]
    .flat()
    .filter((column) => !claimed.includes(column))
  const data = (options.dataColumns ?? []).flatMap((heading) => columnsHeaded(columns, heading))
  const isPlain = ({ kind }: Column): boolean => ['id', 'name', 'first', 'last', 'email', 'phone'].includes(kind ?? '')
  const considered = columns.filter(
    (column) => !ignored.includes(column) && (!data.includes(column) || isPlain(column) || claimed.includes(column)),
  )
  if (requested.name === undefined) refuseSeveralLists(considered, fileName, options.header, known)
  const found = chooseMembershipColumns(opened, [...claimed, ...ignored, ...data])
  const ofMemberships = [...found.named, ...found.ticks]
  const others = considered.filter((column) => !ofMemberships.includes(column))
  const personal = choosePersonColumns(opened, others, requested, ofMemberships.length > 0)
  const used = [...Object.values(personal).flat(), ...ofMemberships]
  const rest = columns.filter((column) => !used.includes(column))
  const compared = rest.filter((column) => !ignored.includes(column))
  const unread = compared.filter((column) => !data.includes(column))
  const placing = options.ignoreAssemblies ? { named: [], ticks: [] } : found
  return { ...opened, personal, partners, found, placing, rest, compared, unread, details: detailsAmong(compared) }
}

/** Dates of joining are more recent than this, on the whole. */
const YEARS_SINCE_BIRTH = 18

/** The columns that tell namesakes apart, known by the shape of their cells. */
function detailsAmong(columns: Column[]) {
  const isAges = (column: Column): boolean =>
    column.kind === 'attribute' && shareOf(column, (cell) => /^[1-9]\d$/.test(cell)) > 0.75
  const varied = columns.filter(
    ({ cells }) => distinctShare(cells) >= 0.5 && medianAge(cells) === undefined && usualShape(cells) !== 'address',
  )
  const isHome = (cell: string): boolean =>
    /\d/.test(cell) && /\p{L}{2}/u.test(cell) && /[^\w-]/.test(cell) && cell.length > 5
  return {
    /** Dates or years of birth, and ages. */
    births: columns.filter((column) => (medianAge(column.cells) ?? 0) >= YEARS_SINCE_BIRTH || isAges(column)),
    /** All whose cells mostly differ, but for dates and email addresses. */
    varied: varied.filter(({ cells }) => new Set(cells).size > 2),
    /** Postal addresses. */
    homes: varied.filter((column) => shareOf(column, isHome) > 0.5),
    /** Phone numbers, and long numbers such as a state gives. */
    numbers: varied.filter((column) => shareOf(column, (cell) => /^[+(]?\d[\d ()./-]{7,}\w?$/.test(cell)) > 0.75),
  }
}

export interface MembershipColumns {
  /** Their cells name one assembly or several. */
  named: Column[]
  /** Their headings name an assembly, and their cells say yes or no. */
  ticks: Column[]
}

function chooseMembershipColumns(opened: OpenedRoster, claimed: readonly unknown[]): MembershipColumns {
  const { table, columns, known, options } = opened
  const { assemblyColumn, tickColumns } = options
  const file = table.fileName
  const free = columns.filter((column) => !claimed.includes(column))
  const isKnownTicks = (column: Column): boolean =>
    known?.find(column.heading) !== undefined && shareOf(column, (cell) => readTick(cell) === undefined) <= 0.5
  const requested = tickColumns?.flatMap((name) => requestedColumn(columns, name, '--tick-columns', file) ?? [])
  const ticks = requested ?? free.filter(isKnownTicks)
  for (const column of ticks)
    ensure(column.heading !== '', 'column-unknown', say('ticksWithoutHeading', { file, column: labelSaid(column) }))
  const others = free.filter((column) => !ticks.includes(column))
  const named =
    requestedColumns(columns, assemblyColumn, '--assembly-column', file) ?? findNamed(opened, others, ticks.length > 0)
  if (options.ignoreAssemblies || named.length > 0) return { named, ticks }

  const values = others.filter(looksLikeTicks).map(({ heading }) => heading)
  if (tickColumns === undefined && values.length + ticks.length > 1 && values.length > 0)
    table.warn('ticks-unread', say('ticksUnread', { headings: list(values, quote) }), { values })
  const isPlaced = ticks.length > 0 || assemblyColumn !== undefined || (known?.all.length ?? 0) <= 1
  ensure(isPlaced, 'column-unknown', say('noAssemblyColumn', { file, columns: describeColumns(columns) }))
  return { named, ticks }
}

function findNamed({ table, known, options }: OpenedRoster, columns: Column[], hasTicks: boolean): Column[] {
  const isIgnored = options.ignoreAssemblies
  // "Group 1" and "Group 2" are read together.
  const headed = (kind: HeadingKind): Column[] => {
    const found = columns.filter(({ heading }) => headingKind(heading.replace(/[\s_.#-]{0,9}\d{1,9}$/, '')) === kind)
    return found.some((column) => column.cells.length > 0) ? found : []
  }
  const sure = headed('assembly')
  if (sure.length > 0) return sure
  const groups = headed('group')
  if (known === undefined) {
    if (hasTicks) return []
    const column = groups[0]?.heading
    if (column && !isIgnored)
      table.warn('assemblies-guessed', say('assembliesGuessed', { heading: quote(column) }), { column })
    return groups
  }

  const namesAssembly = (cell: string): boolean => known.read(cell).found.length > 0
  if (groups.some((column) => column.cells.some(namesAssembly))) return groups
  if (hasTicks) return []
  const mayName = ({ kind }: Column): boolean => kind === undefined || kind === 'attribute'
  const matching = columns.filter((column) => mayName(column) && shareOf(column, namesAssembly) > 0.5)
  if (matching.length > 1 && matching.some((column) => column.heading !== '') && !isIgnored) {
    throw severalColumns(table.fileName, matching, say('couldHold', { role: 'assembly' }), '--assembly-column')
  }
  // A "Group" column with no known name in it is still read if nothing else will do, so that the error quotes a cell.
  return matching.length > 0 || known.all.length === 1 ? matching : groups
}

function looksLikeTicks(column: Column): boolean {
  const isTicks = column.cells.every((cell) => readTick(cell) !== undefined) && column.cells.some(readTick)
  return isTicks && column.heading !== '' && column.kind === undefined
}

/** The columns that say who a row is. */
export interface PersonColumns {
  id: Column | undefined
  /** Joined with spaces, in this order. */
  name: Column[]
  email: Column | undefined
  phone: Column | undefined
  shared: Column | undefined
  /** Used in turn, where a row has nothing in `email` or `phone`. */
  spareEmails: Column[]
  sparePhones: Column[]
}

/** Null where the user said that there is none, so that none is looked for. */
type RequestedColumns = Record<'id' | 'phone' | 'shared', Column | null | undefined> &
  Record<'name' | 'email', Column[] | undefined>

function requestedPersonColumns({ table: { fileName }, columns, options }: OpenedRoster): RequestedColumns {
  const one = (role: keyof RequestedColumns): Column | null | undefined =>
    requestedColumn(columns, options[`${role}Column`], `--${role}-column`, fileName)
  const several = (role: keyof RequestedColumns): Column[] | undefined =>
    requestedColumns(columns, options[`${role}Column`], `--${role}-column`, fileName)
  return { id: one('id'), name: several('name'), email: several('email'), phone: one('phone'), shared: one('shared') }
}

/** Goes by the options, then by the headings, and last by the cells. What rests on the cells alone is reported. */
function choosePersonColumns(
  { table, layout: { sample } }: OpenedRoster,
  columns: Column[],
  requested: RequestedColumns,
  hasMemberships: boolean,
): PersonColumns {
  const { fileName } = table
  // A column chosen as the id may well be the name or the address too.
  const claimed = [requested.name, requested.email, requested.phone].flat()
  const free = columns.filter((column) => !claimed.includes(column))
  const guesses: Message[] = []
  const guessed = (column: Column | undefined, meaning: 'ids' | 'names' | 'email addresses' | 'phone numbers') => {
    const isPlain = column === undefined || column.kind !== undefined || column.hint?.whose === 'own'
    if (!isPlain) guesses.push(say('columnAs', { column: labelSaid(column), meaning }))
    return column
  }
  const choose = (role: 'id' | 'phone', find: () => Column | undefined): Column | undefined =>
    requested[role] === undefined ? find() : (requested[role] ?? undefined)

  const shared = requested.shared ?? undefined
  const [email, ...givenEmails] = requested.email ?? [guessed(findEmail(free, fileName), 'email addresses')]
  const rest = free.filter((column) => column !== email)
  const hasAddresses = email?.cells.some(hasAddress) ?? false
  let id = choose('id', () => headedId(rest, hasAddresses || shared !== undefined, fileName))
  let name = requested.name ?? headedName(rest, fileName, true)
  let phone = choose('phone', () => [...ofKind(rest, 'phone'), ...hintedAs(rest, 'phone', 'own').filter(isPhones)][0])

  const isHeaded = columns.some((column) => column.heading !== '')
  const unexplained = (): Column[] =>
    rest.filter(
      (column) => column.cells.length > 0 && isUnknown(column) && ![id, phone, shared, ...name].includes(column),
    )
  // A column that is mostly empty is more likely to hold partners than members.
  const filled = (): Column[] => unexplained().filter(({ cells }) => cells.length > sample.length / 2)
  // A list with ways to reach people nearly always has their names, and has them early.
  const isReachable = hasAddresses || phone !== undefined
  const isNameOpen =
    requested.name === undefined &&
    name.length === 0 &&
    !(email && shareOf(email, (cell) => nameBesideAddress(cell) !== '') > 0.5)
  const hasPlainName = (requested.name ?? headedName(rest, fileName, false)).length > 0
  if (!isHeaded || (id === undefined && shared === undefined && !hasPlainName)) {
    if (isNameOpen) {
      const among = (some: Column[]): Column[] =>
        namesByCells(some, id === undefined && email === undefined, columns.length === 1)
      const best = among(filled())
      const pair = isReachable && isHeaded ? namePair(filled(), sample) : []
      const tries = [best.every((column) => pair.includes(column)) ? pair : [], best, among(unexplained())]
      name = tries.find(({ length }) => length > 0) ?? []
    }
    const isChecked = hasMemberships || hasAddresses || name.length > 1 || name.some(isSpaced) || columns.length === 1
    if (!isHeaded || !hasAddresses) {
      id ??= choose('id', () => guessed(idByCells(unexplained(), name[0] ?? email, isChecked, fileName), 'ids'))
    }
    phone ??= choose('phone', () => guessed(unexplained().find(isPhones), 'phone numbers'))
  } else if (isNameOpen) {
    const candidates = filled().filter((column) => holdsNames(column) && column.hint?.whose !== 'other')
    name = candidates.length === 0 && isReachable ? namePair(filled(), sample) : candidates.slice(0, 1)
  }
  if (requested.name === undefined && name.length === 1) {
    const half = otherHalf(name[0], unexplained(), email, sample)
    if (half?.isSure) name = half.name
    else if (half !== undefined) reportHalfName(table, half.column, half.name, columns)
  }
  if (requested.name === undefined) for (const column of name) guessed(column, 'names')

  const unread = isHeaded ? [] : unexplained().map(labelSaid)
  if (guesses.length > 0 && unread.length > 0) guesses.push(say('nothingTakenFrom', { columns: list(unread) }))
  if (guesses.length > 0 && columns.length > 1)
    table.warn('columns-guessed', say('columnsGuessed', { guesses: list(guesses) }))
  // Beside "Name 2", "Email 2" is another person's.
  const left = rest.filter((column) => ![id, phone, shared, ...name].includes(column))
  const hasOthers = left.some((column) => column.hint?.whose !== 'other' && isOtherName(column, name))
  const spares = (wanted: 'email' | 'phone', first: Column | undefined): Column[] => {
    if (first === undefined || hasOthers || requested[wanted] !== undefined) return []
    const isSpare = ({ kind, hint }: Column): boolean =>
      kind === wanted || (hint?.kind === wanted && (hint.whose === 'own' || hint.whose === 'second'))
    return left.filter((column) => column.heading !== first.heading && isSpare(column))
  }
  const spareEmails = [...givenEmails, ...spares('email', email)].filter((column) => column !== undefined)
  const sparePhones = spares('phone', phone).filter((column) => column.cells.length === 0 || isPhones(column))
  return { id, name, email, phone, shared, spareEmails, sparePhones }
}

function isOtherName(column: Column, name: Column[]): boolean {
  const own = new Set(name.flatMap(({ cells }) => cells.flatMap(foldedWords)))
  return holdsNames(column) && column.cells.some((cell) => foldedWords(cell).some((word) => !own.has(word)))
}

function reportHalfName(table: Table, column: Column, name: Column[], columns: Column[]): void {
  const both = name.map((each) => optionFor(each, columns)).join(',')
  const details = { column: quote(labelSaid(column)), cell: quote(column.cells[0]), both: quote(both) }
  table.warn('half-name', say('halfName', details), { column: optionFor(column, columns), values: [both] })
}

function isPhones(column: Column): boolean {
  if (usualShape(column.cells) === 'phone') return true
  return column.hint?.kind === 'phone' && shareOf(column, (cell) => phoneKey(cell) !== '') > 0.75
}

function hasAddress(cell: string): boolean {
  return looksLikeAddress(cell) || addressesIn(cell).length > 0
}

function isUnknown({ kind }: Column): boolean {
  return kind === undefined || kind === 'member'
}

function findEmail(columns: Column[], fileName: string): Column | undefined {
  const headed = ofKind(columns, 'email')
  const filled = headed.filter((column) => column.cells.some(hasAddress))
  if (filled.length > 0) return preferred(filled, 'email', fileName)
  const hinted = hintedAs(columns, 'email', 'own').find((column) => column.cells.some(hasAddress))
  if (hinted !== undefined) return hinted
  const unheaded = columns.filter(
    (column) =>
      column.hint?.whose !== 'other' &&
      (column.heading === '' || columns.length === 1
        ? column.cells.some(looksLikeAddress)
        : usualShape(column.cells) === 'address' || shareOf(column, hasAddress) >= 0.75) &&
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
  ]
  // "No." often just counts the rows, and `ward_id` is no person's, so these give way to addresses.
  const isOtherId = ({ heading, cells }: Column): boolean => isOtherIdHeading(heading) && distinctShare(cells) > 0.3
  if (!isIdentified) candidates.push(filled.filter(isOtherId), ofKind(filled, 'number'))
  return preferred(candidates.find((found) => found.length > 0) ?? [], 'id', fileName)
}

/** Ids come before the name; a number after it is more often an age or a postcode. */
function idByCells(
  [first]: Column[],
  before: Column | undefined,
  isChecked: boolean,
  file: string,
): Column | undefined {
  if (first === undefined || first.index > (before?.index ?? Number.POSITIVE_INFINITY)) return undefined
  const shape = usualShape(first.cells)
  const isCodes = shape === 'code' || shareOf(first, (cell) => /^[\w-]*\d[\w-]*$/.test(cell)) > 0.5
  if (shape === 'date' || !isCodes) return undefined
  const variety = distinctShare(first.cells)
  const isLettered = shareOf(first, (cell) => /\p{L}/u.test(cell)) > 0.5
  if (variety === 1 || ((isChecked || isLettered) && variety > 0.2)) return first
  throw ambiguous(say('columnMayHoldIds', { file, column: describeColumns([first]), number: first.index + 1 }))
}
