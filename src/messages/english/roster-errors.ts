// Why a file of people or of assemblies cannot be read.
import { counted, grouped } from '../../phrases.js'

export const rosterErrors = {
  assemblyInsideItself: ({ file, rows, name, cycle }: { file: string; rows: string; name: string; cycle: string }) =>
    `${file}, ${rows}: ${name} is inside itself, in a cycle (${cycle}). Remove one of these parents.`,
  tooLong: ({
    where,
    what,
    text,
    length,
    limit,
  }: {
    where?: string
    what: 'name' | 'address' | 'phone number' | 'id' | 'identifier' | 'cell' | 'assembly'
    text: string
    length: number
    limit: number
  }) =>
    `${where ? `${where}: the` : 'The'} ${what} ${text} has ${grouped(length)} characters, and the limit is ` +
    `${grouped(limit)}. Shorten it.`,
  couldHold: ({ role }: { role: 'id' | 'name' | 'email' | 'assembly' }) =>
    `${role === 'assembly' ? 'name' : 'hold'} each person's ${role}`,
  notAList: ({
    file,
    kind,
  }: {
    file: string
    kind:
      | 'xls'
      | 'pdf'
      | 'picture'
      | 'compressed'
      | 'database'
      | 'xml'
      | 'document'
      | 'json'
      | 'cards'
      | 'binary'
      | 'damaged'
  }) => {
    const what = {
      xls: 'an old Excel file (.xls), or a workbook with a password',
      pdf: 'a PDF',
      picture: 'a picture',
      compressed: 'a compressed file',
      database: 'a database',
      xml: 'a web page or an XML file',
      document: 'a word processor document',
      json: 'a JSON file',
      cards: 'a file of contact cards',
      binary: 'neither text nor a workbook',
      damaged: 'a damaged workbook, one with a password, or a file such as .numbers or .docx',
    }[kind]
    return (
      `${file} is ${what}, so it cannot be read as a list. Open it in your spreadsheet program and save it as .xlsx, ` +
      '.ods or "CSV UTF-8".'
    )
  },
  nameWithId: ({ name, id }: { name?: string; id: string }) => `${name ?? ''} (id ${id})`.trim(),
  seatsOptionInvalid: ({ seats }: { seats: number }) => `--seats is ${seats}. Give a whole number of seats, 1 or more.`,
  assemblyWithoutSeats: ({ file, row, id }: { file: string; row: number; id: string }) =>
    `${file}, row ${row}: ${id} has no number of seats. Fill it in, or use --seats.`,
  assemblyRowsMarked: ({ rows }: { rows: string }) =>
    `Hidden or struck-through rows were read like the others (${rows}). To leave them out, delete them.`,
  rowNamesNoAssembly: ({ where, cells }: { where: string; cells: string }) =>
    `${where}: ${cells} names no assembly. Fill in its name, or delete the row.`,
  noAssembliesListed: ({ file }: { file: string }) =>
    `${file} lists no assemblies. Add a row for each, below the headings.`,
  seatsCellInvalid: ({ where, cell }: { where: string; cell: string }) =>
    `${where} has ${cell} seats. Give it a whole number of seats, 1 or more, in digits alone.`,
  /** `fault` is one of the next three. */
  assemblyRepeated: ({
    file,
    earlier,
    row,
    name,
    fault,
  }: {
    file: string
    earlier: number
    row: number
    name: string
    fault: string
  }) => `${file}, rows ${earlier} and ${row}: ${name} ${fault}`,
  assemblyRespelt: ({ name }: { name: string }) => `is also written ${name}. Spell them alike, or rename one.`,
  assemblyTwoSeatCounts: ({ first, second }: { first: number; second: number }) =>
    `has both ${first} and ${second} seats. Give it one number, or rename one if they are two.`,
  assemblyListedTwice: ({ under }: { under: string }) =>
    `is listed twice${under ? ` under ${under}` : ''}. Delete one row, or rename one if they are two assemblies.`,
  /** `correction` is correctSpelling or correctIfItMeans. */
  parentUnknown: ({ where, parent, correction }: { where: string; parent: string; correction: string }) =>
    `${where}: the parent ${parent} has no row of its own. ${correction}, or add a row for it.`,
  isIn: ({ child, parent }: { child: string; parent: string }) => `${child} is in ${parent}`,
  assemblyColumnsUnclear: ({ file, columns }: { file: string; columns: string }) =>
    `${file} has the columns ${columns}, and it is not clear which is which. Check that it is the list of ` +
    'assemblies, and head its columns "assembly", "parent" and "seats".',
  /** `where` is atRow or fileWithCell. */
  tooWide: ({ where, columns, maxColumns }: { where: string; columns: number; maxColumns: number }) =>
    `${where} has ${grouped(columns)} columns, and the limit is ${grouped(maxColumns)}. Copy the list of people ` +
    'into a new sheet, with a row for each.',
  columnsMayHoldOthers: 'If they hold different people, move them all into one column first.',
  couldBeMeant: ({ option }: { option: string }) => `be the one that ${option} means`,
  columnUnknown: ({
    file,
    wanted,
    option,
    columns,
  }: {
    file: string
    wanted: string
    option: string
    columns: string
  }) => `${file} has no column ${wanted}. Give ${option} the heading or the number of one of these: ${columns}.`,
  /** `role` is couldHold or couldBeMeant. */
  severalColumns: ({ file, role, columns, option }: { file: string; role: string; columns: string; option: string }) =>
    `${file} has several columns that could ${role}: ${columns}. Choose with ${option} and its number.`,
  columnNumber: ({ number }: { number: number }) => `column ${number}`,
  fileEmpty: ({ file }: { file: string }) => `${file} is empty. Check that it is the right file, and saved.`,
  headingsOrPerson: ({ file, row, cells }: { file: string; row: number; cells: string }) =>
    `${file}, row ${row}: ${cells} could be headings or a person. Use --header if it is headings, or --no-header if ` +
    'it is a person.',
  personAboveHeadings: ({
    file,
    row,
    cells,
    headerRow,
  }: {
    file: string
    row: number
    cells: string
    headerRow: number
  }) =>
    `${file}, row ${row}: ${cells} is like the other rows, but stands above the headings in row ${headerRow}. Move ` +
    'the headings to the top, or delete what is above them.',
  ticksWithoutHeading: ({ file, column }: { file: string; column: string }) =>
    `${file}: ${column} has no heading, so its ticks are for no assembly. Head it with the assembly's name.`,
  noAssemblyColumn: ({ file, columns }: { file: string; columns: string }) =>
    `${file} does not say who is in which assembly. Add a column headed "assembly", or give --assembly-column one ` +
    `of these: ${columns}.`,
  tablesSideBySide: ({
    file,
    columns,
    first,
    second,
  }: {
    file: string
    columns: string
    first: string
    second: string
  }) =>
    `${file} has tables side by side, with people in the columns ${columns}, such as ${first} and ${second}. Move ` +
    'them one below the other, under one row of headings.',
  peopleInEachColumn: ({ file, columns }: { file: string; columns: string }) =>
    `${file} has people in each of the columns ${columns}. Put all the names in one column headed "name", with each ` +
    'one\'s group beside it under "assembly". If each row is one person, give the parts of the name to ' +
    '--name-column.',
  columnMayHoldIds: ({ file, column, number }: { file: string; column: string; number: number }) =>
    `${file}: column ${column} repeats itself, so it may hold ids or something else, such as ages. Use --id-column ` +
    `${number} if it holds ids, or --id-column none if not.`,
  rowKeptAndSkipped: ({ row }: { row: number }) =>
    `Row ${row} cannot be both kept and left out. Take it out of --skip-rows.`,
  notARow: ({ part, file, height, option }: { part: string; file: string; height: number; option: string }) =>
    `${part} is not a row of ${file}, which has ${height}. Give ${option} rows by their numbers, such as 4,9-12.`,
  conditionInvalid: ({ option, text, columns }: { option: string; text: string; columns: string }) =>
    `Give ${option} a column and a value, such as Status=Expired, in place of ${text}. The columns are ${columns}.`,
  rowWithCells: ({ row, cells }: { row: number; cells: string }) => `row ${row} (${cells})`,
  secondTable: ({ file, row, cells, headerRow }: { file: string; row: number; cells: string; headerRow: number }) =>
    `${file}, row ${row}: a second table starts here, with other columns (${cells}). Put its rows under the ` +
    `headings of row ${headerRow}, or save it as a file of its own.`,
  otherSeparator: ({ where, other, delimiter }: { where: string; other: string; delimiter: string }) =>
    `${where} separates its cells with ${other}, but the rest of the file uses ${delimiter}. Use the same separator ` +
    'on every row.',
  cellCountWrong: ({
    where,
    count,
    width,
    cells,
    isOver,
    delimiter,
  }: {
    where: string
    count: number
    width: number
    cells: string
    isOver: boolean
    delimiter: string
  }) =>
    `${where} has ${counted(count, 'cell')} where ${width} are expected: ${cells}. ` +
    (isOver
      ? `If a cell contains ${delimiter}, put quotation marks around it.`
      : 'Add the missing cell, even if it is empty.'),
  seatsNotGiven: 'Say how many people to draw with --seats N, or give an --assemblies file.',
  everyoneExcluded: ({ file }: { file: string }) => `Everyone in ${file} is excluded, so there is nobody to draw.`,
  rowTwoAddresses: ({ file, row }: { file: string; row: number }) =>
    `${file}, row ${row} has two addresses, which may be one person or two. Put each person on a row of their own, ` +
    'or use --delimiter comma --email-column 1 if each row is one person.',
  letterNotInEncoding: ({ file, line, word }: { file: string; line: number; word: string }) =>
    `${file}, line ${line}: ${word} has a letter that is not in the file's encoding, UTF-8. Retype it and save the ` +
    'file as "CSV UTF-8", or name the right encoding with --encoding.',
  delimiterInvalid: ({ requested }: { requested: string }) =>
    `"${requested}" cannot separate cells. Give --delimiter one character, or comma, semicolon, tab, pipe or none.`,
  encodingUnknown: ({ encoding }: { encoding: string }) =>
    `"${encoding}" is not an encoding. Give --encoding a name such as utf-8, windows-1252, windows-1250 or macintosh.`,
  quoteUnclosed: ({ file, row }: { file: string; row: number }) =>
    `${file}, row ${row}: a quotation mark (") opens here and is not closed, so the rows after it would be lost. ` +
    'Remove it, or close it on the same row.',
  fileWithCell: ({ file, cell }: { file: string; cell: string }) => `${file}, with something in cell ${cell},`,
  sheetUnknown: ({ file, requested, sheets }: { file: string; requested: string; sheets: string }) =>
    `${file} has no sheet "${requested}". Give --sheet one of ${sheets}.`,
  workbookEmpty: ({ file }: { file: string }) => `${file} is empty. Check that it was saved.`,
  severalSheets: ({ file, sheets }: { file: string; sheets: string }) =>
    `${file} has the sheets ${sheets}. Choose one with --sheet, or copy their rows into a single sheet.`,
  workbookTooLarge: ({ file, megabytes }: { file: string; megabytes: number }) =>
    `${file} unpacks to more rows and cells than can be read. The limit is ${megabytes} MB. Copy the list of people ` +
    'into a new workbook, or save it as "CSV UTF-8".',
  tooMuchForExcel: 'This list has more rows, or a longer cell, than Excel can hold. Save it as CSV.',
  /** `where` is a clause such as withASeat, inFile or whoSitsIn. */
  personUnknown: ({ where, text }: { where: string; text: string }) =>
    `Nobody ${where} has the id, email address or name "${text}".`,
  personAmbiguous: ({ text, choices }: { text: string; choices: string }) =>
    `"${text}" could be ${choices}. Give the id of the one you mean.`,
  addressInvalid: ({ address }: { address: string }) =>
    `"${address}" is not a person's email address. Correct it, or leave it out.`,
  memberUnidentified: 'A member needs an id, an email address or a name. Give at least one.',
  countryUnknown: ({ country }: { country: string }) =>
    `"${country}" is not a country's code. Give --country two letters, such as GB or KE.`,
  rowUnidentified: ({ file, row, cells }: { file: string; row: number; cells: string }) =>
    `${file}, row ${row}: ${cells} has no id, name or email address, so it is not clear who it is. Fill one in, or ` +
    'delete the row.',
  rowCannotSplit: ({ where, name }: { where: string; name: string }) =>
    `${where}: ${name} does not name each of its people. Give each a row of their own.`,
  idRounded: ({ file, row, cell }: { file: string; row: number; cell: string }) =>
    `${file}, row ${row}: a spreadsheet has rounded the id to ${cell}, so different people may now share it. Format ` +
    'the column as text, and fill it again from the original list.',
  wouldShareId: ({ id }: { id: string }) => `would both have the id ${id}`,
  /** `what` is one of the next three. */
  shareIdButDiffer: ({ id, what }: { id: string; what: string }) => `have the id ${id}, but different ${what}`,
  differentNames: ({ names }: { names: string }) => `names (${names})`,
  differentIdentifiers: ({ rows }: { rows: string }) => `shared identifiers: ${rows}`,
  differentAddresses: ({ rows }: { rows: string }) => `email addresses: ${rows}`,
  shareIdentifier: ({ identifier }: { identifier: string }) =>
    `have different ids, but the same shared identifier, ${identifier}`,
  addressSharedUnclear: ({ file, rows, email }: { file: string; rows: string; email: string }) =>
    `${file}, ${rows}: several people share the address ${email}, and not every row says which of them it is. Fill ` +
    'in their names and ids.',
  namesakesUnclear: ({ file, rows, name }: { file: string; rows: string; name: string }) =>
    `${file}, ${rows}: ${name} may be one person in several assemblies, or several people. Add ids or email ` +
    'addresses; or give --id-column the column of names if one name is always one person, or --id-column none if ' +
    'each row is a person.',
  /** `fault` is wouldShareId, shareIdButDiffer or shareIdentifier. */
  personRepeated: ({
    file,
    rows,
    fault,
    guessedIds,
  }: {
    file: string
    rows: string
    fault: string
    guessedIds?: string
  }) =>
    `${file}: ${rows} ${fault}. If they are one person, make the rows ` +
    'agree. If not, give each their own id, or choose another column with --id-column.' +
    (guessedIds
      ? ` The ids were taken from ${guessedIds}: if a family or a flat shares one, use --id-column none.`
      : ''),
  assemblyNotListed: ({
    file,
    row,
    name,
    correction,
  }: {
    file: string
    row: number
    name: string
    correction: string
  }) =>
    `${file}, row ${row}: ${name} is not in the assemblies file. ` +
    `${correction}, or add it there.` +
    (row === 1 ? ' If that row is headings, use --header.' : ''),
  tickUnclear: ({ file, row, cell, heading }: { file: string; row: number; cell: string; heading: string }) =>
    `${file}, row ${row}: ${cell} under ${heading} is neither yes nor no. Write x for a member, and leave the cell ` +
    'empty otherwise.',
  phoneWithoutCountry: ({ file, row, phone }: { file: string; row: number; phone: string }) =>
    `${file}, row ${row}: ${phone} does not say which country it is in. Give --country two letters, such as GB or KE.`,
  columnsChanged: ({ options, file }: { options: string; file: string }) =>
    `The last roster was read with ${options}, but ${file} does not have the same columns. Give those options anew ` +
    'for this file, or use --forget-options.',
  countryWithoutPhones: '--country is only for matching people by phone number. Add --match-by phone, or leave it off.',
  noPhoneColumn: ({ file }: { file: string }) =>
    `No phone numbers were found in ${file}. Say where they are with --phone-column, or use --match-by email.`,
  inNoAssembly: ({ file, rows, name, count }: { file: string; rows: string; name: string; count: number }) =>
    `${file}, ${rows}: ${name} ${count > 1 ? 'and others are' : 'is'} in no assembly, and so could not be drawn. ` +
    'Fill in the assembly, or delete the row.',
  onlyOneRow: ({ file, cells }: { file: string; cells: string }) =>
    `${file} has one row, ${cells}, which may be one person or several. Put each person on a row of their own, or ` +
    'use --no-header if it is one.',
  nobodyListed: ({ file }: { file: string }) => `${file} lists nobody. Add a row for each person, below the headings.`,
  everyRowLeftOut: ({ file }: { file: string }) => `Every row of ${file} was left out, as the options asked.`,
}
