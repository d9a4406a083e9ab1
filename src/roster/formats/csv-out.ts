/**
 * What a spreadsheet would run as a formula, or damage as a number: leading zeros, twelve digits or more, and `12E3`.
 * Apostrophes already in front of such text count too, so that `unguard` undoes exactly what `toCsv` did.
 */
const AT_RISK = /^'*(?:[=+\-@\t\r]|(?:0\d+|\d{12,}|\d+[eE]\d+)$)/

/** CSV that Excel opens as UTF-8, with an apostrophe before each cell that would otherwise not stay text. */
export function toCsv(rows: readonly (readonly string[])[]): string {
  return `\ufeff${csvLines(rows)}`
}

/** More rows for the same file. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map(writeCell).join(',')}\r\n`).join('')
}

/** Takes off what keeps a cell text in a spreadsheet: our apostrophe, or the `="007"` of other programs. */
export function unguard(cell: string): string {
  if (cell.startsWith("'")) return AT_RISK.test(cell) ? cell.slice(1) : cell
  return cell.startsWith('="') && /^="[^"]*"$/.test(cell) ? cell.slice(2, -1) : cell
}

function writeCell(cell: string): string {
  if (cell === '') return cell
  const text = AT_RISK.test(cell) ? `'${cell}` : cell
  // Semicolons and tabs are quoted too: a spreadsheet that splits on them would start a new, unguarded cell there.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
