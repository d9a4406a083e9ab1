// Who lives with whom, where a panel may seat only one from each household.

import { say } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import { rowsIn } from '../../roster/columns/rows.js'
import { isNoValue } from '../../roster/columns/shapes.js'
import { list, listRows, quote } from '../../roster/formats/findings.js'
import { partition } from '../../roster/formats/groups.js'
import { addressParts, mayBeOneAddress } from '../../roster/formats/names.js'
import { confirming, type Doubt, rowsAsOption } from '../../roster/formats/question.js'
import { nameKey } from '../../roster/formats/text.js'

export interface Resident {
  row: number
  /** Those that name the household. */
  cells: string[]
}

/** More addresses than this with one number and one word in common are not compared by that word. */
const MAX_COMPARED = 40

/** "12 High St." is "12 high st", and "AB1 2CD" is "ab12cd", but flat 1/23 is not flat 12/3. */
function addressKey(cell: string): string {
  if (isNoValue(cell)) return ''
  return nameKey(cell)
    .replaceAll(' ', '')
    .replace(/(?<!\d)\p{P}|\p{P}(?!\d)/gu, '')
}

/** The column that tells most households apart. Someone with nothing in it has no address, whatever their postcode. */
function mainColumn(residents: Resident[]): number {
  const varieties = (residents[0]?.cells ?? []).map(
    (_, at) => new Set(residents.map(({ cells }) => addressKey(cells[at]))).size,
  )
  return varieties.indexOf(Math.max(0, ...varieties))
}

/** How the cells of any row give its household. It is sealed, so that a monitor can work the households out again. */
export interface HomeRule {
  /** The position of the main column. */
  main: number
  /** The organiser's answers: an address, and the one that it is the same as. That is empty if it is no address. */
  readAs: [address: string, same: string][]
}

/** Makes the function that gives a row's household, if it has one. A draw that was sealed by 0.2.0 has no rule. */
export function householdUnder(rule: HomeRule | undefined): (cells: string[]) => string | undefined {
  const readAs = new Map(rule?.readAs)
  return (cells) => {
    const keys = cells.map(addressKey)
    const address = (rule ? keys[rule.main] : keys.some(Boolean)) ? keys.join('\n') : ''
    return (readAs.get(address) ?? address) || undefined
  }
}

/** The rule for a pool, with the answers that the options give, and the doubts that are left. */
export function householdsOf(
  residents: Resident[],
  file: { fileName: string; height: number },
  { sameHome = [], aloneRows }: RosterOptions,
): { homes: HomeRule; doubts: Doubt[] } {
  const main = mainColumn(residents)
  const asWritten = householdUnder({ main, readAs: [] })
  const byRow = new Map(residents.map(({ row, cells }) => [row, asWritten(cells)]))
  const addressesIn = (text: string | undefined, flag: string): string[] =>
    [...rowsIn(file, text, flag)].flatMap((row) => byRow.get(row) ?? [])
  const readAs = new Map<string, string>()
  for (const text of sameHome) {
    const [first, ...others] = addressesIn(text, '--same-home')
      .map((each) => readAs.get(each) ?? each)
      .sort()
    for (const [address, same] of readAs) if (others.includes(same)) readAs.set(address, first)
    for (const address of others) readAs.set(address, first)
  }
  for (const address of addressesIn(aloneRows, '--alone-rows')) readAs.set(address, '')
  const homes = { main, readAs: [...readAs] }
  const householdOf = householdUnder(homes)
  const housed = residents.filter(({ cells }) => householdOf(cells) !== undefined)
  const households = partition(housed, ({ cells }) => householdOf(cells) ?? '')
  return { homes, doubts: [...askOfSpellings(households, main), ...askOfStandIns(households, main)] }
}

function askOfSpellings(homes: Resident[][], main: number): Doubt[] {
  const marks = homes.flatMap((home) => {
    const { numbers, words } = addressParts(home[0].cells.join(' '))
    const own = addressParts(home[0].cells[main])
    const starts = new Set((own.words.length > 0 ? own.words : words).map((word) => word.slice(0, 3)))
    return [...starts].map((start) => ({ home, mark: `${own.words.length > 0 ? own.numbers : numbers} ${start}` }))
  })
  const mayBeOne = ([left]: Resident[], [right]: Resident[]): boolean =>
    left.cells.every((cell, at) => {
      const keys = [addressKey(cell), addressKey(right.cells[at])]
      return keys[0] === keys[1] || keys.includes('') || mayBeOneAddress(cell, right.cells[at])
    })
  const doubts = new Map<string, Doubt>()
  for (const near of partition(marks, ({ mark }) => mark).filter(({ length }) => length <= MAX_COMPARED)) {
    for (const [at, { home }] of near.entries()) {
      for (const other of near.slice(0, at).filter((each) => mayBeOne(each.home, home))) {
        const pair = [other.home[0], home[0]].sort((left, right) => left.row - right.row)
        const rows = pair.map(({ row }) => row)
        const addresses = list(pair, ({ cells }) => quote(cells.filter(Boolean).join(', ')))
        const choices = [
          { label: say('choiceOneHousehold'), options: { sameHome: [rowsAsOption(rows)] } },
          confirming(say('choiceTwoHouseholds'), 'households', rows),
        ]
        doubts.set(`${rows}`, {
          code: 'households',
          saying: say('addressesAlike', { rows: listRows(rows), addresses }),
          rows,
          choices,
        })
      }
    }
  }
  return [...doubts.values()]
}

/** Among addresses with numbers, one with none may stand for "not given": a single word, or one that many share. */
function askOfStandIns(homes: Resident[][], main: number): Doubt[] {
  const hasNumber = ([{ cells }]: Resident[]): boolean => /[1-9]/.test(cells[main])
  if (homes.filter(hasNumber).length <= homes.length / 2) return []
  return homes
    .filter((home) => !hasNumber(home) && home.length > (/^\p{Lu}\S* \p{Lu}/u.test(home[0].cells[main]) ? 2 : 1))
    .map((home) => {
      const rows = home.map(({ row }) => row)
      const choices = [
        { label: say('choiceLiveApart'), options: { aloneRows: rowsAsOption(rows) } },
        confirming(say('choiceOneHousehold'), 'households', rows),
      ]
      const saying = say('addressMayBeNone', { rows: listRows(rows), address: quote(home[0].cells[main]) })
      return { code: 'households', saying, rows, choices }
    })
}
