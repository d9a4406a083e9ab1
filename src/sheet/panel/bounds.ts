// From the cells of one feature's targets, in people or in percent, to whole numbers of seats.

import type { Target } from '../../core/selection/targets/pool.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { listRows, quote } from '../../roster/cells/quoting.js'

export type Role = 'min' | 'max' | 'minFlex' | 'maxFlex' | 'share'
export type Line = Record<Role | 'value', string> & { row: number }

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

/** A workbook stores 45% as 0.45. No panel can be made of shares that add up to about 1%. */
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

/** Shares are rounded into their range. Where that leaves no panel, they are rounded out of it. */
export function targetsFrom(lines: Line[], context: Context): Target[] {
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
      ...{ value: lines[at].value, min, max },
      ...(minFlex !== undefined && { minFlex: Math.min(min, Math.ceil(minFlex)) }),
      ...(maxFlex !== undefined && { maxFlex: Math.max(max, Math.floor(maxFlex)) }),
    }
  })
}
