import { sheetOptions } from './reading.js'
import { allowFloors } from './rounds.js'
import { option, type Row, required } from './row.js'
import { sheetCommands } from './sheet.js'

export const offlineCommands: Row[] = [
  {
    usage: 'audit <file>',
    does: 'check a transcript, step by step',
    options: [
      option('--receipt <receipt>', 'find one member in it, by their receipt or its link'),
      option('--sealed <file>', 'for a monitor: check the targets too, with the private file'),
    ],
  },
  {
    usage: 'audit-page [transcript]',
    does: "write a transcript's public notice as one web page, or with none the auditor alone",
    options: [
      required('--out <file>', 'the page'),
      option('--title <text>', 'whose assembly it is'),
      option('--note <text>', 'such as how long people sit, and whom to ask'),
      option('--url <address>', 'where you publish it, for a printed copy'),
      option('--names <file>', 'name these members, who accepted and agreed to it'),
    ],
  },
  {
    usage: 'app',
    does: 'write the app for phones as static files, for any https host',
    options: [required('--out <folder>', 'where to put them')],
  },
  ...sheetCommands,
  {
    usage: 'demo',
    does: 'run a whole federation on this machine, and audit its draw',
    options: [
      option('--members <file>', 'your own people, in place of the example'),
      option('--out <file>', 'write the transcript here'),
      option('--keep', 'leave the nodes running, until Ctrl-C'),
      allowFloors,
      ...sheetOptions,
    ],
  },
]
