// A file of targets, in the forms that other tools for citizens' assemblies write.

import type { Feature, Target } from '../../core/selection/targets/pool.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { isError, isNote } from '../../roster/columns/shapes.js'
import type { InputFile } from '../../roster/federation.js'
import { type Finding, list, listRows, quote, warnOfRows } from '../../roster/formats/findings.js'
import { aboutOtherFile, type Doubt } from '../../roster/formats/question.js'
import { describeRows, openTable } from '../../roster/formats/table.js'
import { cleanCell, headingKey, nameKey } from '../../roster/formats/text.js'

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

/** Features match whatever their case and punctuation. */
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

/** Refuses two columns that give the same bound, unless they agree. One may be in seats and the other a percentage. */
function refuseRivalColumns(rows: string[][], top: number, file: string): void {
  const header = rows[top]
  const { feature, value, ...bounds } = placesIn(header) as Places
  for (const [role, place] of Object.entries(bounds) as [Role, number][]) {
    const isRival = (heading: string, at: number): boolean =>
      at !== place &&
      headings[role].includes(keyOf(heading)) &&
      isPercentHeading(heading) === isPercentHeading(header[place])
    for (const rival of place < 0 ? [] : [...header.keys()].filter((at) => isRival(header[at], at))) {
      const index = rows.findIndex(
        (cells, at) => at > top && !placesIn(cells) && cells[rival] && cells[rival] !== cells[place],
      )
      if (index < 0) continue
      const [columns, cells] = [header, rows[index]].map((row) => list([row[place], row[rival]], quote))
      throw new AssemblyError('targets-invalid', say('targetColumnsDisagree', { file, columns, row: index + 1, cells }))
    }
  }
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
          row: index + 1,
          feature: cells[places.feature] ?? '',
          value: cells[places.value] ?? '',
          min: cellOf(cells, 'min'),
          max: cellOf(cells, 'max'),
          share: cellOf(cells, 'share'),
          minFlex: cellOf(cells, 'minFlex'),
          maxFlex: cellOf(cells, 'maxFlex'),
        },
  )
}

function byFeature(lines: (Line & { feature: string })[], fileName: string, warnings: Message[]): Map<string, Line[]> {
  const hasNumber = ({ min, max, share }: Line): boolean =>
    [min, max, share].some((cell) => /^[^\p{L}]*\d/u.test(cell) || isError(cell))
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
): Promise<{ features: Feature[]; warnings: Message[]; doubts: Doubt[] }> {
  const known = new Set(Object.values(headings).flat())
  const table = await openTable(
    bytes,
    name,
    { encoding },
    {
      isHeading: (cell) => known.has(keyOf(cell)),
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
  const isDoubt = ({ code }: Finding): boolean => code === 'formulas-unsaved'
  const warnings = table.findings
    .filter((each) => !isDoubt(each))
    .map(({ saying }) => say('at', { where: name, text: saying }))
  const marked = table.marked.flatMap(({ number, hidden, struck }) =>
    number > top + 1 && (hidden || struck) ? number : [],
  )
  const faults = table.findings.filter(isDoubt)
  warnOfRows(faults, 'struck-rows', marked, () => say('targetRowsMarked', { rows: describeRows(table, marked) }))
  refuseRivalColumns(rows, top, name)
  const lines = linesIn(rows, top, placesIn(rows[top]) as Places)
  const features = [...byFeature(lines, name, warnings)].map(([feature, own]) => ({
    name: feature,
    targets: targetsFrom(own, { fileName: name, feature, seats, warnings }),
  }))
  ensure(features.length > 0, 'targets-invalid', say('noTargets', { file: name }))
  return { features, warnings, doubts: faults.map((fault) => aboutOtherFile('targets', name, fault)) }
}

type Role = 'min' | 'max' | 'minFlex' | 'maxFlex' | 'share'
type Line = Record<Role | 'value', string> & { row: number }

interface Context {
  fileName: string
  feature: string
  seats: number
  warnings: Message[]
}

/** In seats, which a share need not make whole. */
type Amounts = Partial<Record<Exclude<Role, 'share'>, number>>

const form = /^(\d*[.,]?\d+(?:E[+-]?\d+)?) ?%?$/i

function numberIn(cell: string): number {
  return Number(form.exec(cell.normalize('NFKC'))?.[1].replace(',', '.'))
}

/** Whether the cells are shares of 1, since a workbook stores 45% as 0.45. */
function areFractions(lines: Line[]): boolean {
  const cells = lines.flatMap(({ min, max, share }) => (min || max ? [min, max] : share)).filter((cell) => cell !== '')
  return cells.every((cell) => numberIn(cell) <= 1) && cells.some((cell) => numberIn(cell) % 1 > 0)
}

function amountsOf(line: Line, asFractions: boolean, { fileName, feature, seats }: Context): Amounts {
  const where = say('targetAt', { file: fileName, row: line.row, feature, value: quote(line.value) })
  const amount = (cell: string): number | undefined => {
    if (cell === '') return undefined
    const number = numberIn(cell)
    const isShare = asFractions || cell.normalize('NFKC').endsWith('%')
    const share = asFractions ? number : number / 100
    ensure(
      isShare ? share <= 1 : Number.isSafeInteger(number) && !/[.,]\d{3}$/.test(cell),
      'targets-invalid',
      say('targetNotANumber', { where, cell: quote(cell) }),
    )
    // 7% of 100 is not quite 7 in floating point.
    return isShare ? Math.round(share * seats * 1e6) / 1e6 : number
  }
  const [min, max] = (line.min || line.max ? [line.min, line.max] : [line.share, line.share]).map(amount)
  const [minFlex, maxFlex] = [line.minFlex, line.maxFlex].map(amount)
  ensure(
    (min ?? 0) <= (max ?? Number.POSITIVE_INFINITY),
    'targets-invalid',
    say('targetMinAboveMax', { where, min: line.min, max: line.max }),
  )
  ensure(
    (minFlex ?? 0) <= (min ?? 0) && (maxFlex === undefined || maxFlex >= (max ?? 0)),
    'targets-invalid',
    say('flexTooNarrow', { where }),
  )
  return { min, max, minFlex, maxFlex }
}

/** Turns one feature's lines into whole seats. Ranges are rounded inwards, or outwards if no panel would then fit. */
function targetsFrom(lines: Line[], context: Context): Target[] {
  const { fileName, feature, seats, warnings } = context
  const asFractions = areFractions(lines)
  if (asFractions) warnings.push(say('targetsReadAsShares', { file: fileName, feature }))
  const amounts = lines.map((line) => amountsOf(line, asFractions, context))
  const open = lines.filter((_, at) => amounts[at].min === undefined || amounts[at].max === undefined)
  if (open.length > 0) {
    warnings.push(say('targetsWithoutLimit', { file: fileName, rows: listRows(open.map(({ row }) => row)) }))
  }
  const exact = amounts.map(({ min = 0, max = Math.max(seats, min) }) => ({ min, max }))
  const outward = exact.map(({ min, max }) => ({ min: Math.floor(min), max: Math.ceil(max) }))
  const inward = exact.map(({ min, max }, at) =>
    Math.ceil(min) <= max ? { min: Math.ceil(min), max: Math.floor(max) } : outward[at],
  )
  const total = (bound: 'min' | 'max'): number => inward.reduce((sum, each) => sum + each[bound], 0)
  return (total('min') <= seats && seats <= total('max') ? inward : outward).map(({ min, max }, at) => {
    const { minFlex, maxFlex } = amounts[at]
    return {
      value: lines[at].value,
      min,
      max,
      ...(minFlex !== undefined && { minFlex: Math.min(min, Math.ceil(minFlex)) }),
      ...(maxFlex !== undefined && { maxFlex: Math.max(max, Math.floor(maxFlex)) }),
    }
  })
}
