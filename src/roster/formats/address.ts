// Email addresses, as people type them.

const ADDRESS = /^[^\s@<>(),;:"]+@(?:[^\s@<>(),;:"'./|]+\.)+[^\s@<>(),;:"'./|]{2,}$/
const NAME_AND_ADDRESS = /^([^<>]*)[<(] ?([^<>() ]+) ?[>)][,;]?$/
const UNTIDY = /[^a-z\d._+@-]|\.$/
const BRACKET = /[<(]/
// What people type when a form insists on an address. Sharing one would make strangers the same person.
const PLACEHOLDER =
  /^(?:none|no|na|n\/a|n\.a|null|nil|nobody|unknown|no[-_.]?(?:e-?mail|mail|reply|address)|do[-_.]?not[-_.]?reply|keine|aucune?|ninguno|nessuna|geen|x{3,})@/
// These are also initials and given names, so they count only beside a domain that is a placeholder too.
const ALSO_A_NAME = /^(?:no|na|n\.a|nil)@(?!(?:no|na|nil|none|null|e?mail|no-?e?mail)\.)/
const TIDY = new RegExp(`^(?!${PLACEHOLDER.source})[a-z\\d][a-z\\d._+-]*@(?:[a-z\\d-]+\\.)+[a-z]{2,}$`)
const MAX_LENGTH = 2000

/** The normalised address in a cleaned cell, or undefined if the cell holds anything else. */
export function parseAddress(cell: string): string | undefined {
  if (!cell.includes('@') || cell.length > MAX_LENGTH) return undefined
  if (isTidyAddress(cell)) return cell
  const address = bareAddress(cell)
  if (!ADDRESS.test(address)) return undefined
  return PLACEHOLDER.test(address) && !ALSO_A_NAME.test(address) ? undefined : address
}

/** An address in the first column is asked about twice running, and one test is a twentieth of reading its row. */
let lastTidy: string | undefined

/** A quick test for use on every row: the cell as written needs nothing done to it. */
export function isTidyAddress(cell: string): boolean {
  if (cell !== lastTidy && (cell.length > MAX_LENGTH || !TIDY.test(cell))) return false
  lastTidy = cell
  return true
}

/** True for placeholders too: they show which column holds addresses, and that a row is no heading. */
export function looksLikeAddress(cell: string): boolean {
  return cell.includes('@') && cell.length <= MAX_LENGTH && ADDRESS.test(bareAddress(cell))
}

/** Every usable address in a cell that may hold several, or words beside them. */
export function addressesIn(cell: string): string[] {
  if (!cell.includes('@') || cell.length > MAX_LENGTH) return []
  const whole = parseAddress(cell)
  if (whole !== undefined) return [whole]
  // In "ada quill@example.org" the space is a slip, and what follows it is somebody else's address.
  if (/^[^\s@<(:,;]+ [^\s@<(]+@[^@]+$/.test(cell)) return []
  const pieces = cell.split(/[\s,;|<>()]+|:{2,}|(?<=\.\p{L}{2,})\//u)
  return [...new Set(pieces.flatMap((piece) => parseAddress(piece) ?? []))]
}

/** The name in `Ada Byron <ada@example.org>`, or empty text. */
export function nameBesideAddress(cell: string): string {
  if (!BRACKET.test(cell)) return ''
  const name = (NAME_AND_ADDRESS.exec(cell)?.[1] ?? '').trim().replace(/^(["'])(.*)\1$/, '$2')
  return name.includes('@') ? '' : name
}

function bareAddress(cell: string): string {
  let address = (BRACKET.test(cell) ? (NAME_AND_ADDRESS.exec(cell)?.[2] ?? cell) : cell).toLowerCase()
  if (!UNTIDY.test(address)) return address
  address = address.replace(/^['"‘’“”„«»`[{<(]{1,4} ?|[ '"‘’“”«»`\]}>),;.]{1,5}$/g, '')
  return address.replace(/^mailto:/, '').replace(/[‘’]/g, "'")
}

export function isGmail(email: string): boolean {
  return email.endsWith('mail.com') && (email.endsWith('@gmail.com') || email.endsWith('@googlemail.com'))
}

/** The same for all addresses that reach one mailbox: without a `+tag`, and at Gmail without dots. */
export function mailboxOf(email: string): string {
  const plain = email.replace(/\+[^@]*/, '')
  return isGmail(email) ? plain.replace(/\.|@.*/g, '') : plain
}
