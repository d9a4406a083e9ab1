import { asCsv, csvFile, language, option, type Row, required, several } from './options.js'
import { matchingOptions, rosterOptions } from './reading.js'

const details = [
  option('--name <name>', 'their name'),
  option('--email <address>', 'their email address'),
  option('--phone <number>', 'their phone number'),
  option('--id <id>', 'their id on this roster'),
  option('--shared <id>', 'the identifier that all assemblies share, if it is not the email address'),
]

export const members: Row = {
  usage: 'members',
  file: 'members',
  does: 'import, list, add, edit, erase or exclude its members',
  subcommands: [
    {
      usage: 'import <file>',
      handler: 'importFile',
      does: 'replace the roster with a CSV, TSV, xlsx, ods or plain list',
      options: [
        option('--add', 'add its people to the roster, and remove nobody'),
        option('--drop-signed-up', 'also remove those who signed up or were added by hand, and are not in the file'),
        option('--same-person <row=member>', "the row with this id is this member's. May be repeated", several),
        option('--new-person <row>', 'the row with this id is nobody on the roster. May be repeated', several),
        option('--readmit <row>', 'load the row with this id, though its person was erased. May be repeated', several),
        option('--dry-run', 'show what would change'),
        option('--forget-options', 'do not read it as the last roster was read'),
        ...rosterOptions,
      ],
    },
    {
      usage: 'list',
      does: 'show the roster',
      options: [
        option('--search <text>', 'only those with this in their name, address, id or phone number'),
        option('--others', "in place of the roster: former members, and other assemblies' people"),
        asCsv,
        csvFile,
      ],
    },
    { usage: 'show <person>', does: 'show all that is held about one person' },
    {
      usage: 'add [name-or-email]',
      does: 'add one person',
      options: [...details, ...matchingOptions],
    },
    {
      usage: 'edit <person>',
      does: 'correct their details; "" takes one away',
      options: [...details, option('--column <heading=text>', 'one of their other columns. May be repeated', several)],
    },
    { usage: 'merge <first> <second>', does: "make one member of two; the first one's details stay" },
    { usage: 'remove <people...>', does: 'remove people, and erase their details here and wherever they were sent' },
    {
      usage: 'privacy',
      does: 'say what is held about people, and for how long',
      options: [
        option('--out <file>', 'write a page for a data protection officer, to print from a browser'),
        language,
        option('--keep', 'keep the details of those who have held a seat, after their term too'),
        option('--no-keep', 'do not'),
      ],
    },
    {
      usage: 'exclude [people...]',
      does: 'keep people out of draws',
      options: [
        option('--sitting', 'all who sit here now'),
        option('--served', 'all who sit in any assembly of this term, or did until they left'),
      ],
    },
    { usage: 'include [people...]', does: 'let them into draws again', options: [option('--all', 'everyone')] },
  ],
}

export const signUp: Row = {
  usage: 'sign-up',
  file: 'sign-up',
  does: 'let people sign up on their phones, and approve them',
  subcommands: [
    {
      usage: 'open',
      does: 'open the form or change it, and print its link',
      options: [
        option('--intro <text>', 'what the form and the poster say first'),
        option('--organiser <text>', 'who you are, and how to reach you'),
        option('--address', 'also ask for a postal address'),
        option('--no-address', 'do not'),
        option(
          '--question <text>',
          'one of your own; "Age=under 30|30 or over" offers choices, and a * in front requires an answer. May be repeated, and replaces the earlier ones',
          several,
        ),
        option('--clear-questions', 'ask none of your own'),
        option('--new-link', 'make the old link and posters stop working'),
      ],
    },
    { usage: 'close', does: 'take no more entries; those who wait stay' },
    {
      usage: 'poster',
      does: 'write a poster with a QR code, to print from a browser',
      options: [required('--out <file>', 'the HTML file'), language, option('--link <url>', 'which of several links')],
    },
    { usage: 'list', does: 'show who waits for approval, and likely doubles' },
    {
      usage: 'approve [entries...]',
      does: 'put them on the roster',
      options: [option('--all', 'all but likely doubles')],
    },
    { usage: 'reject [entries...]', does: 'erase their entries', options: [option('--all', 'everyone who waits')] },
  ],
}
