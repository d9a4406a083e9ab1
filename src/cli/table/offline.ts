import { sheetOptions } from './reading.js'
import { allowFloors } from './rounds.js'
import { option, type Row, required } from './row.js'
import { sheetCommands } from './sheet.js'

export const offlineCommands: Row[] = [
  {
    usage: 'audit <file>',
    does: 'check a transcript, step by step',
    options: [
      option('--receipt <receipt>', 'find one member in it'),
      option('--sealed <file>', 'for a monitor: check the targets too, with the private file'),
    ],
  },
  {
    usage: 'audit-page [transcript]',
    does: 'write the auditor as one web page, with a transcript inside if one is given',
    options: [required('--out <file>', 'the page')],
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
