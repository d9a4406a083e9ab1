// The options that say how to read people's files.
import { headed, option, seats, several } from './options.js'

const heading = 'Reading the file (a column is a heading, a number, a letter or "none"):'

function rows(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier},${value}`
}

export const matchingOptions = [
  option('--match-by <kind>', 'what assemblies know one person by, or none if this one shares nobody').choices([
    'email',
    'phone',
    'none',
  ]),
  option('--country <code>', 'with --match-by phone: where numbers without a + are, such as GB'),
]

const fileOptions = headed(heading, [
  option('--id-column <column>', 'what tells people apart'),
  option('--name-column <columns>', 'the name, or its parts with commas between'),
  option('--email-column <columns>', 'the email address, and after commas any columns to fall back on'),
  option('--phone-column <column>', 'the phone number'),
  option('--shared-column <column>', 'an identifier that all assemblies share, in place of the email address'),
  option('--ignore-column <column>', 'a column that holds no members and no status; may be repeated', several),
  option('--header', 'the first row holds headings'),
  option('--no-header', 'there are no headings'),
  option('--encoding <name>', 'such as utf-8 or windows-1252'),
  option('--delimiter <name>', 'comma, semicolon, tab, pipe or none'),
  option('--sheet <name>', 'the sheet of a workbook, by name or number, or several with commas between'),
])

const rowOptions = headed('Who is in it (rows are given as 4,9-12):', [
  option('--only <column=value>', 'enter only the rows with this value; may be repeated', several),
  option(
    '--skip <column=value>',
    'leave out the rows with this value, any for *, or a date "before 2030-01-31"; may be repeated',
    several,
  ),
  option('--skip-rows <rows>', 'leave out these rows, or all that are "struck" or "hidden"', rows),
  option('--keep-rows <rows>', 'each of these is one person, whatever it looks like', rows),
  option('--split-rows <rows>', 'each of these names several people, as in "Ada & Bo Quill"', rows),
  option('--same-rows <rows>', 'these rows are one person; may be repeated', several),
  option('--partner-column <column>', 'also enter the people named in this column; may be repeated', several),
  option('--confirm <doubt>', 'the reading is right in this doubt, as its question names it; may be repeated', several),
  option('--as-read', 'take the file as it was read: doubts are only warnings'),
  option('--repeats <choice>', 'for rows with one id or address whose other cells differ').choices([
    'merge',
    'separate',
  ]),
])

export const rosterOptions = [...fileOptions, ...rowOptions, ...matchingOptions]

const assemblies = option('--assemblies <file>', 'the assemblies, their parents and their seats')
// A roster has an option of its own called `assemblies`, which is a list of names.
assemblies.attributeName = (): string => 'assembliesFile'

export const sheetOptions = [
  assemblies,
  option('--seats <n>', 'the seats of each assembly that the files give none', seats),
  option('--exclude <person>', 'keep someone out of the draw; may be repeated', several),
  option('--same-home <rows>', 'with --one-per: these rows are one household; may be repeated', several),
  option('--alone-rows <rows>', 'with --one-per: what these rows give as an address is none', rows),
  ...rosterOptions,
  ...headed(heading, [
    option('--assembly-column <column>', 'the assembly, or a list of them'),
    option('--tick-columns <columns>', 'one column of ticks for each assembly, with commas between', (text) =>
      text.split(','),
    ),
  ]),
]
