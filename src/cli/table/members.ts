import { matchingOptions, rosterOptions } from './reading.js'
import { asCsv, csvFile, option, type Row } from './row.js'

export const members: Row = {
  usage: 'members',
  does: 'import, list, add, remove or exclude its members',
  subcommands: [
    {
      usage: 'import <file>',
      does: 'replace the roster with a CSV, TSV, xlsx, ods or plain list',
      options: [
        option('--add', 'add its people to the roster, and remove nobody'),
        option('--drop-signed-up', 'also remove those who signed up and are not in the file'),
        option('--dry-run', 'show what would change'),
        option('--forget-options', 'do not read it as the last roster was read'),
        ...rosterOptions,
      ],
      runs: ['members', 'importFile'],
    },
    { usage: 'list', does: 'show the roster', options: [asCsv, csvFile], runs: ['members', 'list'] },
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
      runs: ['members', 'add'],
    },
    { usage: 'remove <people...>', does: 'remove people, and erase their details', runs: ['members', 'remove'] },
    {
      usage: 'exclude [people...]',
      does: 'keep people out of draws',
      options: [option('--sitting', 'all who sit here now')],
      runs: ['members', 'exclude'],
    },
    {
      usage: 'include [people...]',
      does: 'let them into draws again',
      options: [option('--all', 'everyone')],
      runs: ['members', 'include'],
    },
  ],
}
