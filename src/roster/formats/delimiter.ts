import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { looksLikeAddress } from '../cells/address.js'
import { commonest } from '../cells/shapes.js'
import { cleanText } from '../cells/spelling.js'
import { splitOpening } from './split.js'

/** What a reader expects to find in its kind of file. */
export interface Expectations {
  isHeading(cell: string): boolean
  isAssembly(cell: string): boolean
}

interface Trial {
  delimiter: string | null
  /** The most headings in one row. */
  headings: number
  /** Cells that are an address or an assembly, and nothing more. */
  recognised: number
  /** The share of rows that have the commonest number of cells, if that is more than one. */
  regularity: number
  /** Cells that still hold something like `a,b`. */
  unsplit: number
}

// In a tie the rarer character wins, since commas also occur inside names.
const CANDIDATES = ['\t', ';', ',', '|']
const NAMED = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ', none: null }),
)
const TRIAL_ROWS = 200
const SURNAME_FIRST = /^[^\d@,]+, [^\d@,]+$/

export function parseDelimiter(requested: string): string | null {
  const named = NAMED.get(requested.toLowerCase())
  if (named !== undefined) return named
  if (requested.length === 1 && !/["\r\n]/.test(requested)) return requested
  throw new AssemblyError('usage', say('delimiterInvalid', { requested }))
}

/** Null means a plain list, with one entry on each line. */
export function detectDelimiter(text: string, expected: Expectations): string | null {
  const lines = filledRows(text, null)
  const plain = tryDelimiter(lines, null, expected)
  const [best] = CANDIDATES.map((delimiter) => ({ delimiter, rows: filledRows(text, delimiter) }))
    .filter(({ rows }) => rows.some((row) => row.length > 1))
    .map(({ delimiter, rows }) => tryDelimiter(rows, delimiter, expected))
    .sort(
      (left, right) =>
        right.headings - left.headings ||
        right.regularity - left.regularity ||
        left.unsplit - right.unsplit ||
        right.recognised - left.recognised,
    )
  if (best === undefined) return null
  if (best.headings > 0 || best.recognised > plain.recognised) return best.delimiter
  if (best.delimiter === ',') {
    // Under a lone heading, or in "Byron, Ada", the comma is part of the name.
    const names = lines.filter(([line]) => SURNAME_FIRST.test(line) || !line.includes(','))
    if (names.length === lines.length) return null
  }
  return best.regularity > 0 || best.delimiter === '\t' ? best.delimiter : null
}

function filledRows(text: string, delimiter: string | null): string[][] {
  return splitOpening(text, delimiter, TRIAL_ROWS)
    .map((row) => row.map(cleanText))
    .filter((row) => row.some((cell) => cell !== ''))
}

function tryDelimiter(rows: string[][], delimiter: string | null, expected: Expectations): Trial {
  const width = commonest(rows.map((row) => row.length)) ?? 1
  const cells = rows.flat()
  const whole = (cell: string): boolean => !/[,;|]/.test(cell)
  const headingsIn = (row: string[]): number => row.filter((cell) => whole(cell) && expected.isHeading(cell)).length
  return {
    delimiter,
    headings: Math.max(0, ...rows.filter((row) => row.length > 1).map(headingsIn)),
    recognised: cells.filter((cell) => (whole(cell) && looksLikeAddress(cell)) || expected.isAssembly(cell)).length,
    regularity: width > 1 ? rows.filter((row) => row.length === width).length / rows.length : 0,
    unsplit: cells.filter((cell) => /,\S/.test(cell)).length,
  }
}
