// A file of targets, in the forms that other tools for citizens' assemblies write.

import type { Feature } from '../../core/selection/targets/pool.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { headingKey } from '../../roster/cells/headings.js'
import { isNote } from '../../roster/cells/notes.js'
import { list, listRows, quote } from '../../roster/cells/quoting.js'
import { nameKey } from '../../roster/cells/spelling.js'
import type { InputFile } from '../../roster/federation.js'
import { cleanCell, openTable } from '../../roster/formats/table.js'
import { type Line, type Role, targetsFrom } from './bounds.js'

const percentOf = (...words: string[]): string[] =>
  words.flatMap((word) => [`${word}percent`, `${word}pct`, `${word}share`, `percent${word}`])

/** An earlier heading is preferred. `feature` names the value where there is a `category`. */
const headings: Record<'feature' | 'value' | Role, string[]> = {
  feature: ['category', 'feature'],
  value: ['value', 'name', 'feature'],
  min: ['min', 'minimum', ...percentOf('min', 'minimum')],
  max: ['max', 'maximum', ...percentOf('max', 'maximum')],
  minFlex: ['minflex'],
  maxFlex: ['maxflex'],
  share: ['share', 'percent', 'percentage', 'pct', 'target', ...percentOf('target', 'population')],
}

type Places = Record<keyof typeof headings, number>

const isPercentHeading = (heading: string): boolean => /%|percent|pct|share/i.test(heading)
const keyOf = (heading: string): string => (heading === '%' ? 'percent' : headingKey(heading))

/** Values match whatever their case, and their style of dash or apostrophe. */
export function valueKey(value: string): string {
  return nameKey(value.normalize('NFKC')).replace(/ ?\p{Pd} ?/gu, '-')
}

export function featureKey(name: string): string {
  return headingKey(name) || name
}

function placesIn(header: string[]): Places | undefined {
  const keys = header.map(keyOf)
  const taken = new Set<number>()
  const placeOf = (wanted: string[]): number => {
    const found = wanted.flatMap((key) => keys.flatMap((each, at) => (each === key && !taken.has(at) ? at : [])))
    const [place = -1] = found.sort(
      (left, right) => Number(header[left].includes('%')) - Number(header[right].includes('%')),
    )
    taken.add(place)
    return place
  }
  const places = Object.fromEntries(Object.entries(headings).map(([role, wanted]) => [role, placeOf(wanted)])) as Places
  const hasBounds = places.min >= 0 || places.max >= 0 || places.share >= 0
  return places.feature >= 0 && places.value >= 0 && hasBounds ? places : undefined
}

function linesIn(rows: string[][], top: number, places: Places): (Line & { feature: string })[] {
  const header = rows[top]
  const cellOf = (cells: string[], role: Role): string => {
    const cell = cells[places[role]] ?? ''
    return /\d$/.test(cell) && isPercentHeading(header[places[role]]) ? `${cell}%` : cell
  }
  return rows.flatMap((cells, index) =>
    index <= top || cells.every((cell) => cell === '') || placesIn(cells)
      ? []
      : {
          ...{ row: index + 1, feature: cells[places.feature] ?? '', value: cells[places.value] ?? '' },
          ...{ min: cellOf(cells, 'min'), max: cellOf(cells, 'max'), share: cellOf(cells, 'share') },
          ...{ minFlex: cellOf(cells, 'minFlex'), maxFlex: cellOf(cells, 'maxFlex') },
        },
  )
}

function byFeature(lines: (Line & { feature: string })[], fileName: string, warnings: Message[]): Map<string, Line[]> {
  const hasNumber = ({ min, max, share }: Line): boolean => [min, max, share].some((cell) => /^[^\p{L}]*\d/u.test(cell))
  const real = new Set(lines.filter(hasNumber).map(({ feature }) => featureKey(feature)))
  const names = new Map<string, string>()
  const features = new Map<string, Line[]>()
  const [notes, continued]: number[][] = [[], []]
  let above = ''
  for (const line of lines) {
    const { row, feature, value, min, max, share } = line
    const isSum =
      isNote([value || feature, min, max, share], false) && (value === '' || /^(sub|grand )?-?total/i.test(value))
    const isTarget = hasNumber(line) || (feature !== '' && value !== '' && real.has(featureKey(feature)))
    const isComment = /^(#|\/\/)/.test(feature) && /\p{L}/u.test(min + max)
    if (isSum || isComment || !isTarget || (feature === '' && value === '')) {
      notes.push(row)
      continue
    }
    if (feature === '') continued.push(row)
    above = feature || above
    ensure(
      above !== '' && value !== '',
      'targets-invalid',
      say('targetUnnamed', { file: fileName, row, lacksValue: value === '' }),
    )
    const name = names.get(featureKey(above)) ?? above
    names.set(featureKey(above), name)
    const own = features.get(name) ?? []
    const twin = own.find((each) => valueKey(each.value) === valueKey(value))
    ensure(
      !twin,
      'targets-invalid',
      say('twoTargets', { file: fileName, first: twin?.row ?? 0, row, feature: name, value: quote(value) }),
    )
    features.set(name, [...own, line])
  }
  if (notes.length > 0) warnings.push(say('targetRowsSkipped', { file: fileName, rows: listRows(notes) }))
  if (continued.length > 0) warnings.push(say('featureAboveUsed', { file: fileName, rows: listRows(continued) }))
  return features
}

/** `seats` is the size of the panel, by which shares become numbers of people. */
export async function readTargets(
  { name, bytes }: InputFile,
  seats: number,
  encoding?: string,
): Promise<{ features: Feature[]; warnings: Message[] }> {
  const known = new Set(Object.values(headings).flat())
  const table = await openTable(
    bytes,
    name,
    { encoding },
    {
      isHeading: (cell) => known.has(keyOf(cell)),
      isAssembly: () => false,
      isHeader: (row) => placesIn(row) !== undefined,
    },
  )
  const rows = Array.from({ length: table.height }, (_, index) => table.row(index).map(cleanCell))
  const top = rows.findIndex(placesIn)
  if (top < 0) {
    const first = rows.find((cells) => cells.some(Boolean))
    const cells = first && list(first.filter(Boolean), quote)
    throw new AssemblyError('targets-invalid', say('targetHeadingsMissing', { file: name, cells }))
  }
  const warnings = table.findings.map(({ saying }) => say('at', { where: name, text: saying }))
  if (table.marked.length > 0) warnings.push(say('targetRowsMarked', { file: name }))
  const lines = linesIn(rows, top, placesIn(rows[top]) as Places)
  const features = [...byFeature(lines, name, warnings)].map(([feature, own]) => ({
    name: feature,
    targets: targetsFrom(own, { fileName: name, feature, seats, warnings }),
  }))
  ensure(features.length > 0, 'targets-invalid', say('noTargets', { file: name }))
  return { features, warnings }
}
