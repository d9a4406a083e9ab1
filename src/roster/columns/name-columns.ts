// Which columns hold people's names, and which of them make up a member's own.

import { say } from '../../messages/message.js'
import { ambiguous, quote } from '../formats/findings.js'
import {
  foldedWords,
  hasGivenName,
  isInAddress,
  looksLikeFullName,
  looksLikeName,
  namesPlaceOrBody,
} from '../formats/names.js'
import type { AssemblyNames } from './assembly-names.js'
import { type Column, describeColumns, hintedAs, kindOf, ofKind, preferred, shareOf } from './columns.js'
import type { HeadingKind } from './headings.js'
import { distinctShare, isNoValue, readTick, usualShape } from './shapes.js'

const NAME_KINDS: (HeadingKind | undefined)[] = ['name', 'first', 'last']

/** Whether a column holds people's names: by its heading, by given names, and last by likeness to the `members`' names. */
export function holdsNames(column: Column, members: readonly string[] = []): boolean {
  const { kind, hint } = column
  const cells = column.cells.filter((cell) => !isNoValue(cell) && readTick(cell) === undefined)
  const share = (test: (cell: string) => boolean): number => shareOf({ cells }, test)
  if (hint?.whose === 'thing' || (cells.length >= 12 && distinctShare(cells) <= 0.15)) return false
  if (NAME_KINDS.includes(kind ?? hint?.kind) && hint?.whose !== 'unknown')
    return share((cell) => /^[^\d@]+$/.test(cell)) > 0.5
  if (kind !== undefined && kind !== 'member') return false
  const isPerson = (cell: string): boolean =>
    hasGivenName(cell) && !/\d/.test(cell) && !/ (?:street|road|lane)$/i.test(cell)
  const shaped = share(looksLikeName)
  const given = share(isPerson)
  if (given > 0.5 || (given >= 0.25 && shaped > 0.75)) return true
  const isVaried = distinctShare(cells) > 0.8
  if (kind === 'member' || hint?.whose === 'other' || NAME_KINDS.includes(hint?.kind)) return shaped > 0.5 && isVaried
  if (!isVaried || share(looksLikeFullName) < 0.8) return false
  const words = new Set(members.flatMap(foldedWords).filter(({ length }) => length > 3))
  if (share((cell) => foldedWords(cell).some((word) => words.has(word))) >= 0.5) return true
  // Where most members have a given name that is known, a second person in nearly every row would too.
  const isFull = cells.length > Math.max(1, members.length * 0.7)
  if (given === 0 && isFull && members.filter(hasGivenName).length > members.length * 0.6) return false
  // In a script with no capitals, a town or a trade has the same shape as a name.
  return share(namesPlaceOrBody) < 0.1 && share((cell) => /\p{Lu}/u.test(cell)) > 0
}

/** The columns of the name, by their headings. With `isHinted`, one such as "Elector Surname" may stand in for a plain one. */
export function headedName(columns: Column[], fileName: string, isHinted: boolean): Column[] {
  const headed = (kind: HeadingKind): Column | undefined => preferred(ofKind(columns, kind), 'name', fileName)
  const plain = headed('name')
  const takesHints = isHinted && !(plain !== undefined && isSpaced(plain))
  const find = (kind: HeadingKind): Column | undefined => {
    const found = headed(kind)
    const [hinted] = takesHints && !found?.cells.length ? hintedAs(columns, kind, 'own') : []
    return hinted ?? found
  }
  const whole = find('name')
  const given = find('first')
  const middle = headed('middle')
  const last = find('last')
  const isSurname = whole !== undefined && !isSpaced(whole)
  const first = given ?? (last !== undefined || isSurname ? headed('initials') : undefined)
  const present = (...parts: (Column | undefined)[]): Column[] =>
    [...parts, last && headed('secondLast')].filter((part) => part !== undefined)
  if (given !== undefined && last !== undefined) {
    return whole !== undefined && whole.cells.length > given.cells.length ? [whole] : present(given, middle, last)
  }
  const part = given ?? last ?? first
  if (whole === undefined) {
    const members = ofKind(columns, 'member').filter((column) => usualShape(column.cells) === 'text')
    return part === undefined ? members.filter(isNotTicks).slice(0, 1) : present(first, middle, last)
  }
  // "Nom" beside "Prénom" is the surname, and "Nombre" beside "Apellidos" the given name.
  const isContained = (cell: string): boolean => whole.cells.some((name) => name !== cell && name.includes(cell))
  if (part === undefined || (shareOf(part, isContained) > 0.75 && part !== headed('initials'))) return [whole]
  return present(last === undefined ? first : undefined, whole, last)
}

/** The columns of the name, by their cells: one of full names, or two of single words side by side. */
export function namesByCells(columns: Column[], hasNoOtherIdentity: boolean, isAlone: boolean): Column[] {
  const isWords = (cell: string): boolean => isNoValue(cell) || (/\p{L}/u.test(cell) && !/\d/.test(cell))
  const isVaried = (column: Column): boolean =>
    distinctShare(column.cells) > 0.5 || (isSpaced(column) && new Set(column.cells).size > 8) || isAlone
  const isNames = (column: Column): boolean =>
    isNotTicks(column) &&
    isVaried(column) &&
    (shareOf(column, isWords) > 0.5 ||
      (hasNoOtherIdentity && column.index === 0 && usualShape(column.cells) === 'text'))
  const candidates = columns.filter(isNames)
  const sure = candidates.find((column) => isSpaced(column) && holdsNames(column) && column.hint?.whose !== 'other')
  const [first, second] = candidates
  if (first === undefined) return []
  const isPair =
    second?.index === first.index + 1 && !isSpaced(first) && !isSpaced(second) && ![first, second].every(isGivenNames)
  if (sure !== undefined && !holdsNames(first) && !(isPair && holdsNames(second))) return [sure]
  return isPair ? [first, second] : [first]
}

/** The first two columns, if they stand side by side and together could be a name. */
export function namePair([first, second]: Column[], sample: string[][]): Column[] {
  const isPart = (column: Column): boolean =>
    column.hint === undefined &&
    shareOf(column, looksLikeName) > 0.75 &&
    isNotTicks(column) &&
    new Set(column.cells).size > 1
  if (second?.index !== (first?.index ?? 0) + 1 || !isPart(first) || !isPart(second) || isSpaced(first)) return []
  const joined = sample.map((cells) => `${cells[first.index]} ${cells[second.index]}`)
  return distinctShare(joined) > 0.8 ? [first, second] : []
}

/**
 * Where the names in `half` have only one word, finds the column with the rest. `isSure` is false if the only
 * evidence is that the two columns are neighbours.
 */
export function otherHalf(
  half: Column,
  columns: Column[],
  email: Column | undefined,
  sample: string[][],
): { name: Column[]; column: Column; isSure: boolean } | undefined {
  const kind = kindOf(half)
  const isHalf = kind === 'first' || kind === 'last'
  if (!isHalf && (isSpaced(half) || shareOf(half, looksLikeFullName) > 0.5)) return undefined
  const candidates = columns.filter(
    (column) =>
      !['other', 'second'].includes(column.hint?.whose ?? '') &&
      (column.hint?.whose !== 'thing' || (kind === 'last' && isGivenNames(column))) &&
      !(isGivenNames(half) && isGivenNames(column)) &&
      isNotTicks(column) &&
      shareOf(column, looksLikeName) > 0.75 &&
      shareOf(column, (cell) => half.cells.some((name) => cell.includes(name))) < 0.5,
  )
  const isFirst = kind === 'first' || (kind !== 'last' && shareOf(half, hasGivenName) >= 0.25)
  const isInAddresses = ({ index }: Column): boolean =>
    email !== undefined &&
    sample.filter((cells) => isInAddress(cells[index] ?? '', cells[email.index] ?? '')).length > email.cells.length / 2
  const isGiven = (column: Column): boolean =>
    !isSpaced(column) && shareOf(column, (cell) => hasGivenName(cell) || /^(?:\p{Lu}\.)+$/u.test(cell)) >= 0.3
  const sure = candidates.find(
    (column) =>
      (!isFirst && isGiven(column)) ||
      (!isSpaced(column) && (NAME_KINDS.includes(column.hint?.kind) || isInAddresses(column))),
  )
  const isBeside = (column: Column): boolean =>
    Math.abs(column.index - half.index) === 1 && !isSpaced(column) && distinctShare(column.cells) > 0.5
  const column = sure ?? (isHalf || kind === undefined ? candidates.find(isBeside) : undefined)
  if (column === undefined) return undefined
  return { name: isFirst ? [half, column] : [column, half], column, isSure: sure !== undefined || kind === undefined }
}

/** Refuses tables side by side, or a list of people in each column, since all but one list would be lost. */
export function refuseSeveralLists(columns: Column[], file: string, hasHeader?: boolean, known?: AssemblyNames): void {
  const filled = columns.filter(({ cells }) => cells.length > 0)
  for (const kind of ['name', 'first'] as const) {
    const [first, ...rest] = ofKind(filled, kind)
    const twin = rest.find((column) => column.heading === first.heading && column.cells.join() !== first.cells.join())
    if (twin === undefined) continue
    if (kind === 'name' && !(isSpaced(first) && isSpaced(twin)) && !hasSameNeighbour(columns, first, twin)) continue
    const cells = { first: quote(first.cells[0]), second: quote(twin.cells[0]) }
    throw ambiguous(say('tablesSideBySide', { file, columns: describeColumns([first, twin]), ...cells }))
  }
  const isPeople = (column: Column): boolean =>
    !NAME_KINDS.includes(kindOf(column)) &&
    column.hint?.whose !== 'other' &&
    shareOf(column, looksLikeFullName) >= 0.5 &&
    (shareOf(column, hasGivenName) >= 0.25 || known?.find(column.heading || column.cells[0]) !== undefined)
  const areLists = filled.length > 1 && filled.some(({ cells }) => cells.length > 1) && filled.every(isPeople)
  if (areLists && hasHeader === undefined)
    throw ambiguous(say('peopleInEachColumn', { file, columns: describeColumns(filled) }))
}

function isGivenNames(column: Column): boolean {
  return shareOf(column, hasGivenName) > 0.6
}

function hasSameNeighbour(columns: Column[], left: Column, right: Column): boolean {
  return [-1, 1].some((step) => {
    const heading = columns[left.index + step]?.heading
    return heading !== undefined && heading !== '' && heading === columns[right.index + step]?.heading
  })
}

/** Whether most cells have more than one word. */
export function isSpaced(column: Column): boolean {
  return shareOf(column, (cell) => cell.includes(' ')) > 0.5
}

function isNotTicks(column: Column): boolean {
  return column.cells.some((cell) => readTick(cell) === undefined)
}
