import { asCsv, csvFile, language, option, type Row, required, several } from './options.js'
import { matchingOptions, rosterOptions } from './reading.js'

export const members: Row = {
  usage: 'members',
  file: 'members',
  does: 'import, list, add, remove or exclude its members',
  subcommands: [
    {
      usage: 'import <file>',
      handler: 'importFile',
      does: 'replace the roster with a CSV, TSV, xlsx, ods or plain list',
      options: [
        option('--add', 'add its people to the roster, and remove nobody'),
        option('--drop-signed-up', 'also remove those who signed up and are not in the file'),
        option('--dry-run', 'show what would change'),
        option('--forget-options', 'do not read it as the last roster was read'),
        ...rosterOptions,
      ],
    },
    { usage: 'list', does: 'show the roster', options: [asCsv, csvFile] },
    {
      usage: 'add [name-or-email]',
      does: 'add one person',
      options: [
        option('--name <name>', 'their name'),
        option('--email <address>', 'their email address'),
        option('--phone <number>', 'their phone number'),
        option('--id <id>', 'their id on this roster'),
        option('--shared <id>', 'the identifier that all assemblies share, if it is not the email address'),
        ...matchingOptions,
      ],
    },
    { usage: 'remove <people...>', does: 'remove people, and erase their details' },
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
