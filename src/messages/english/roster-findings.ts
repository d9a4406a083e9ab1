// What the reader of a roster has to tell its user, and its account of the rows.
import { counted, grouped } from '../../phrases.js'

export const rosterFindings = {
  columnBeginning: ({ number, top }: { number: number; top: string }) =>
    `Column ${number}${top ? `, which begins with ${top},` : ''}`,
  /** With a file it is an error, and without one a question. `example` begins with a small letter. */
  rowsDiffer: ({ file, example, more }: { file?: string; example: string; more: number }) =>
    `${file === undefined ? example.replace('row', 'Row') : `${file}: ${example}`}, so they may be different people.` +
    (more > 0 ? ` ${counted(more, 'more case is', 'more cases are')} like this.` : '') +
    ' If that is their name, give it to --name-column. Otherwise use --repeats separate for different people, or ' +
    '--repeats merge for one.',
  sameButDiffer: ({
    rows,
    match,
    differences,
  }: {
    rows: string
    match: 'id' | 'address' | 'phone number'
    differences: string
  }) => `${rows} have the same ${match}, but differ ${differences}`,
  headerGuessed: ({ row, cells }: { row: number; cells: string }) =>
    `Row ${row} (${cells}) was taken for headings. If it is a person, use --no-header.`,
  noHeader: ({ row, cells }: { row: number; cells: string }) =>
    `No headings were found, so row ${row} (${cells}) was read like the rest. If it is a heading, use --header.`,
  titleLeftOut: ({ row, cells }: { row: number; cells: string }) => `Row ${row} (${cells}) was left out as a title.`,
  ticksUnread: ({ headings }: { headings: string }) =>
    `Ticks under ${headings} were not read as memberships. If they are, use those names in the assemblies file, or ` +
    'give them to --tick-columns.',
  assembliesGuessed: ({ heading }: { heading: string }) =>
    `The column ${heading} was taken to name assemblies. If not, use --assembly-column none.`,
  nothingTakenFrom: ({ columns }: { columns: string }) => `nothing taken from ${columns}`,
  /** `guesses` lists columnAs and nothingTakenFrom. */
  columnsGuessed: ({ guesses }: { guesses: string }) =>
    `Going by the cells, the file was read with ${guesses}. If that is wrong, use --id-column, --name-column, ` +
    '--email-column or --assembly-column.',
  halfName: ({ column, cell, both }: { column: string; cell: string; both: string }) =>
    `Only a part of each name was read. If ${column} has the rest, such as ${cell}, use --name-column ${both}.`,
  filterUnmatched: ({ value, column, cells }: { value: string; column: string; cells: string }) =>
    `No row has ${value} under ${column}, which holds ${cells || 'nothing'}.`,
  rowsLeftOut: ({ rows, canKeep }: { rows: string; canKeep: boolean }) =>
    `Left out as totals, notes or headings: ${rows}.${canKeep ? ' If one is a person, use --keep-rows.' : ''}`,
  unevenRows: ({ width, rows }: { width: number; rows: string }) =>
    `Not every row has ${counted(width, 'cell')}: check that nothing is missing from ${rows}.`,
  /** `what` is one of the next two. */
  likelyDoubles: ({ what, people }: { what: string; people: string }) =>
    `Counted as different people, though they ${what}: ${people}. Someone who is listed twice has two chances. ` +
    'Leave out the extra rows with --skip-rows, or confirm them with --keep-rows.',
  reachOneMailbox: 'reach one mailbox',
  haveSameNameAndPhone: 'have the same name and phone number',
  assemblyBeside: ({ name, rows, others }: { name: string; rows: string; others: string }) =>
    `${name} (${rows}) beside ${others}`,
  similarAssemblies: ({ names }: { names: string }) =>
    `These were read as different assemblies, but look alike: ${names}. If they are one, spell them alike.`,
  valueWithCount: ({ value, count }: { value: string; count: number }) => `${value} (${grouped(count)})`,
  haveLeft: ({ column, counts, options }: { column: string; counts: string; options: string }) =>
    `Every row is entered, though the column ${column} says that some have left: ${counts}. Leave them out with ` +
    `${options}.`,
  markedAsLeft: ({ rows }: { rows: string }) =>
    `Entered, though marked as having left: ${rows}. Leave them out with --skip-rows.`,
  struckRows: ({ count, rows }: { count: number; rows: string }) =>
    `${counted(count, 'row is', 'rows are')} struck through, but entered like the others: ${rows}. Leave them out ` +
    'with --skip-rows struck.',
  hiddenRows: ({ rows }: { rows: string }) =>
    `Hidden or filtered rows were read like the others (${rows}). Leave them out with --skip-rows hidden.`,
  oddRows: ({ rows }: { rows: string }) =>
    `Counted as people, but unlike the other rows: ${rows}. Leave out headings and notes with --skip-rows, or ` +
    'confirm people with --keep-rows.',
  /** `column` is theColumn, columnAgain or columnBeginning. */
  unreadPeople: ({ column, hasAddresses, cells }: { column: string; hasAddresses: boolean; cells: string }) =>
    `${column} was not read, but holds ${hasAddresses ? 'email addresses' : 'names'}, such as ${cells}. If these ` +
    'are further members, give each a row of their own. If not, say so with --ignore-column.',
  columnAgain: ({ number, heading }: { number: number; heading: string }) =>
    `Column ${number} (${heading} again, as in tables side by side)`,
  theColumn: ({ heading }: { heading: string }) => `The column ${heading}`,
  assembliesUnlinked: ({ count }: { count: number }) =>
    `With no assemblies file, each of the ${count} assemblies is drawn on its own. --assemblies links them, and ` +
    '--assembly-column none draws one assembly from everyone.',
  summaryExcluded: ({ summary, count }: { summary: string; count: number }) => `${summary}; ${count} excluded`,
  recipientsUnclear: ({ names }: { names: string }) =>
    `It is not clear where a name ends in ${names}. If that is wrong, put each person on a line of their own.`,
  nameOnTwoLines: ({ name }: { name: string }) => `${name}, which was on two lines`,
  nameReadAs: ({ text, names }: { text: string; names: string }) => `${text}, which was read as ${names}`,
  encodingGuessed: ({ encoding, word }: { encoding: string; word: string }) =>
    `The file does not say how its letters are encoded. It was read as ${encoding}, which gives ${word}. If that is ` +
    'misspelt, save it as "CSV UTF-8" or use --encoding.',
  lettersGarbled: ({ word, line }: { word: string; line: number }) =>
    `Some letters look garbled, such as ${word} on line ${line}. Correct them, or export the list again as "CSV ` +
    'UTF-8".',
  otherSheets: ({ sheet, others }: { sheet: string; others: string }) =>
    `Only the sheet ${sheet} was read, not ${others}. Choose another with --sheet.`,
  formulasUnsaved: ({ rows }: { rows: string }) =>
    `Formulas in ${rows} have no saved result, and were read as empty. Open the file in your spreadsheet program, ` +
    'and save it again.',
  textInCell: ({ text, cell }: { text: string; cell: string }) => `${text} in ${cell}`,
  strayCells: ({ cells }: { cells: string }) =>
    `Left out, being far from the list: ${cells}. Move up whatever belongs in it, and delete the rest.`,
  countedPeople: ({ people, splitOff }: { people: number; splitOff: number }) =>
    `${counted(people, 'person', 'people')}${splitOff > 0 ? ` (${grouped(splitOff)} from splitting rows)` : ''}`,
  countedMemberships: ({ count }: { count: number }) => counted(count, 'further membership'),
  countedRepeats: ({ count, rows }: { count: number; rows: string }) => `${counted(count, 'repeat')} (${rows})`,
  countedBlank: ({ count }: { count: number }) => `${grouped(count)} blank`,
  countedSkipped: ({ count, rows }: { count: number; rows: string }) => `${grouped(count)} skipped (${rows})`,
  countedLeftOut: ({ count, rows }: { count: number; rows: string }) => `${grouped(count)} left out as asked (${rows})`,
  /** `parts` are the texts above whose codes begin with "counted". */
  rosterSummary: ({ rows, parts }: { rows: number; parts: string[] }) => `${counted(rows, 'row')}: ${parts.join(', ')}`,
  twoPeople: ({ names }: { names: string }) =>
    `These look like two people, but have one chance between them: ${names}. Give each a row of their own or use ` +
    '--split-rows, or confirm one person with --keep-rows.',
  badAddress: ({ rows, address }: { rows: string; address: string }) =>
    `There is no usable email address in ${rows} (such as ${address}). Those people are kept, without one.`,
  twoAddresses: ({ addresses }: { addresses: string }) =>
    `Only the first address was kept of ${addresses}. If they belong to two people, give each a row of their own.`,
  addressInName: ({ rows }: { rows: string }) =>
    `An email address in the name was not read as one (${rows}). Give it a column of its own.`,
  noId: ({ rows }: { rows: string }) => `There is no id in ${rows}, so an address or a name stands in for it.`,
  nobodyIdentified:
    'No column identifies people, so each row is a person, even where rows are equal, and is named by its row ' +
    'number. If a column does identify them, use --id-column.',
  similarIds: ({ people }: { people: string }) =>
    `Ids that differ only in their capitals were kept as different people: ${people}.`,
  firstAddressKept: ({ people }: { people: string }) =>
    `Where one person has two addresses, the first in the alphabet was kept: ${people}.`,
  sharedAddress: ({ people }: { people: string }) =>
    `Rows that share an email address, but not a name or an id, were kept as different people: ${people}. Other ` +
    'assemblies cannot recognise them by that address. If they are one person, make the rows agree.',
  namesakes: ({ people }: { people: string }) =>
    `Rows with the same name were kept as different people: ${people}. If they are one person, delete the extra ` +
    'rows or give them the same id.',
  nameAs: ({ name, usual }: { name: string; usual: string }) => `${name} as ${usual}`,
  assembliesRespelt: ({ changes }: { changes: string }) =>
    `Names of assemblies match whatever their case, so the file was read with ${changes}.`,
  commasSplit: ({ row, cell }: { row: number; cell: string }) =>
    `Commas were taken to separate assemblies, as in row ${row} (${cell}). If a name has a comma in it, list the ` +
    'names in an assemblies file.',
  badPhone: ({ rows, phone }: { rows: string; phone: string }) =>
    `There is no usable phone number in ${rows} (such as ${phone}). Those people are kept, but other assemblies ` +
    'cannot recognise them by it.',
  sharedPhone: ({ people }: { people: string }) =>
    `Rows that share a phone number were kept as different people: ${people}. Other assemblies cannot recognise ` +
    'them by that number. If they are one person, make the rows agree.',
  /** `example` is sameButDiffer. */
  rowsMerged: ({ cases, more, example }: { cases: string[]; more: number; example: string }) =>
    'Taken for one person, though other cells differ: ' +
    `${cases.join('; ')}${more > 0 ? `; and ${grouped(more)} more` : ''}. For example, ${example}. Use --repeats ` +
    'separate for different people, or --repeats merge for one.',
  differUnder: ({ column, cells }: { column: string; cells: string[] }) => `under ${column} (${cells.join(', ')})`,
  optionsDropped: ({ options }: { options: string }) =>
    `This file has other columns than the last roster, so it was read without ${options}.`,
  columnAs: ({ column, meaning }: { column: string; meaning: 'ids' | 'names' | 'email addresses' | 'phone numbers' }) =>
    `${column} as ${meaning}`,
}
