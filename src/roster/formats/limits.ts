// How much a file may hold. No list of people comes near these, and without them a small file could stall a node.

import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { quote, unreadable } from './findings.js'

/** In a name, an id, an address or a phone number. */
export const MAX_DETAIL_LENGTH = 500
/** As in Excel. */
export const MAX_CELL_LENGTH = 32_767
/** A column of ticks for every assembly of the largest federation, and as many again. */
export const MAX_COLUMNS = 4000

/** In the other columns of one roster. */
export const MAX_ROSTER_CELLS = 15_000_000
/** A backup and the local API each hold a whole roster in one string. */
const MAX_ROSTER_CHARACTERS = 400_000_000

/** About the length of these fields as JSON, where each has its name beside it. */
export function charactersOf(fields: object): number {
  let sum = 0
  for (const name in fields) {
    const value: unknown = fields[name as keyof object]
    sum += typeof value === 'string' ? name.length + value.length + 6 : 0
  }
  return sum
}

export function checkRosterSize(cells: number, characters: number): void {
  ensure(cells <= MAX_ROSTER_CELLS, 'limit-exceeded', say('rosterTooManyCells', { limit: MAX_ROSTER_CELLS }))
  const limit = MAX_ROSTER_CHARACTERS
  ensure(characters <= limit, 'limit-exceeded', say('rosterTooMuchText', { limit }))
}

type Detail = 'name' | 'address' | 'phone number' | 'id' | 'identifier' | 'cell' | 'assembly'

/** `where` is the place in a file. Text that was typed has none. */
export function checkLength(text: string, what: Detail, where?: Message, limit = MAX_DETAIL_LENGTH): void {
  if (text.length <= limit) return
  const saying = say('tooLong', { where, what, text: quote(text), length: text.length, limit })
  throw new AssemblyError(where ? 'roster-unreadable' : 'usage', saying)
}

export function tooWide(where: Message, columns: number): AssemblyError {
  return unreadable(say('tooWide', { where, columns, maxColumns: MAX_COLUMNS }))
}
