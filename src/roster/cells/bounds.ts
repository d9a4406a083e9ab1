// How much a file may hold. No list of people comes near these, and without them a small file could stall a node.
import { AssemblyError, type ErrorCode } from '../../errors.js'
import { grouped } from '../../phrases.js'
import { quote } from './quoting.js'

/** In a name, an id, an address or a phone number. */
export const MAX_DETAIL_LENGTH = 500
/** As in Excel. */
export const MAX_CELL_LENGTH = 32_767
/** A column of ticks for every assembly of the largest federation, and as many again. */
export const MAX_COLUMNS = 4000

/** `what` begins the message, as in "members.csv, row 3: the name". */
export function tooLong(
  what: string,
  text: string,
  limit: number,
  code: ErrorCode = 'roster-unreadable',
): AssemblyError {
  return new AssemblyError(
    code,
    `${what} ${quote(text)} has ${grouped(text.length)} characters, and the limit is ${grouped(limit)}. Shorten it.`,
  )
}

export function tooWide(where: string, columns: number): AssemblyError {
  return new AssemblyError(
    'roster-unreadable',
    `${where} has ${grouped(columns)} columns, and the limit is ${grouped(MAX_COLUMNS)}. Copy the list of people into ` +
      'a new sheet, with a row for each.',
  )
}
