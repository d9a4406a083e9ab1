// The options that say how to read people's files.
import { headed, option } from './row.js'
import { seats, several } from './values.js'

const heading = 'Reading the file (a column is a heading, a number, a letter or "none"):'

export const rosterOptions = headed(heading, [
  option('--id-column <column>', 'what tells people apart'),
  option('--name-column <columns>', 'the name, or its parts with commas between'),
  option('--email-column <column>', 'the email address'),
  option('--phone-column <column>', 'the phone number'),
  option('--shared-column <column>', 'an identifier that all assemblies share, in place of the email address'),
  option('--header', 'the first row holds headings'),
  option('--no-header', 'there are no headings'),
  option('--encoding <name>', 'such as utf-8 or windows-1252'),
  option('--delimiter <name>', 'comma, semicolon, tab, pipe or none'),
  option('--sheet <name>', 'the sheet of a workbook, by name or number'),
])

const assemblies = option('--assemblies <file>', 'the assemblies, their parents and their seats')
// A roster has an option of its own called `assemblies`, which is a list of names.
assemblies.attributeName = (): string => 'assembliesFile'

export const sheetOptions = [
  assemblies,
  option('--seats <n>', 'the seats of each assembly that the files give none', seats),
  option('--exclude <person>', 'keep someone out of the draw; may be repeated', several),
  ...rosterOptions,
  ...headed(heading, [
    option('--assembly-column <column>', 'the assembly, or a list of them'),
    option('--tick-columns <columns>', 'one column of ticks for each assembly, with commas between', (text) =>
      text.split(','),
    ),
  ]),
]
