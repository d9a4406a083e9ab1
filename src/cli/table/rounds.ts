import { floorLevels } from '../../core/selection/methods/guarantees.js'
import { answerStatuses } from '../../node/store/outreach.js'
import { asCsv, csvFile, language, option, type Row, required, rotation, seconds, several, whole } from './options.js'

export const allowFloors = option(
  '--allow-floors <level>',
  'the weakest promise about floors that the round may make',
).choices(floorLevels)

const timeout = option('--timeout <seconds>', 'with --wait, stop waiting after this long', seconds)
const waiting = [option('--wait', 'return when the round is drawn'), timeout]
const only = option('--status <status>', 'only those who have this status').choices(answerStatuses)

const answer: Row = {
  usage: 'answer <people...>',
  file: 'replace',
  does: 'note what sitting members have said; one who declines is replaced at once',
  options: [
    option('--status <status>', 'declined cannot be undone').choices(answerStatuses),
    option('--note <text>', 'for your own use; "" erases it'),
    option('--named', 'they agree to be named in the public notice'),
    option('--no-named', 'they do not'),
    option('--wait', 'return when the replacement is drawn'),
    timeout,
  ],
}

const message: Row = {
  usage: 'message',
  file: 'message',
  does: 'write to those who were drawn; nothing is sent from here',
  subcommands: [
    {
      usage: 'edit',
      does: 'show the message, or change it; "" brings back a default',
      options: [
        option('--subject <text>', 'its subject'),
        option('--body <text>', 'its text, with {name} and the like to fill in'),
        option('--body-file <file>', 'the same, from a file in UTF-8'),
        option('--address <text>', 'the postal address, such as "{Street}\\n{Postcode} {Town}"'),
        language,
      ],
    },
    {
      usage: 'links [people...]',
      does: "each person's message, as a mail, SMS and chat link",
      options: [only, language],
    },
    {
      usage: 'letters [people...]',
      does: 'write letters, to print from a browser',
      options: [required('--out <file>', 'the HTML file'), only, language],
    },
    { usage: 'merge [people...]', does: 'a CSV for a mail merge', options: [csvFile, only, language] },
  ],
}

export const roundCommands: Row[] = [
  {
    usage: 'convene',
    does: 'open a round for the whole federation',
    options: [
      ...waiting,
      option('--fill', 'keep the sitting members, and draw only the vacant seats'),
      option(
        '--rotate <seats>',
        'a fill that renews the longest-serving seats of each assembly: 2, 1/3 or 25%',
        rotation,
      ),
      option('--by-lot', 'with --rotate and a part: pick who leaves by lot, which keeps every chance equal'),
      option('--keepers <assemblies>', 'who keeps the seed, with commas between (default: those of the sitting round)'),
      option('--dry-run', 'show the keepers, the changes and who would lose a seat, and sign nothing'),
      option('--leave-out <assembly>', 'go on without an assembly; may be repeated', several),
      option(
        '--term-days <n>',
        'how long those drawn will sit (default: 365, and a fill keeps the term)',
        whole(0, 36_500),
      ),
      allowFloors,
    ],
  },
  { usage: 'consent [round]', does: 'agree to the round on offer', options: waiting },
  { usage: 'abandon', does: 'decline or give up the open round' },
  { usage: 'override', does: 'leave a stuck round or replacement by hand; the next audit says so' },
  {
    usage: 'result',
    handler: 'showResult',
    file: 'result',
    does: 'who sits in this assembly',
    options: [asCsv, csvFile],
  },
  message,
  answer,
  { usage: 'vacate <person>', file: 'replace', does: 'record that a sitting member has declined or left' },
  {
    usage: 'replace',
    file: 'replace',
    does: "draw for this assembly's vacant seats; no other operator has to act",
    options: [option('--wait', 'return when the seats are drawn'), timeout],
  },
  { usage: 'history', does: "every round and attempt, and each child's seats beside its due" },
  {
    usage: 'receipts',
    file: 'receipts',
    does: 'a receipt for each member, as CSV for a mail merge',
    options: [
      csvFile,
      option('--sealed <file>', 'for a sealed draw'),
      option('--url <address>', 'add links to the notice at this address'),
      option('--person <person>', "only this person's, with a QR code of the link"),
    ],
  },
  {
    usage: 'notice',
    file: 'notice',
    does: 'write the public notice, and say where it is published; the choices are remembered',
    options: [
      option('--out <file>', 'the page'),
      option('--url <address>', 'where you publish it, for the links in receipts; "" forgets it'),
      option('--serve', 'serve it to phones on this network, and link to that'),
      option('--no-serve', 'stop serving it'),
      option('--names', 'name those who accepted and agreed to be named'),
      option('--no-names', 'name nobody, as at first'),
    ],
  },
  {
    usage: 'export',
    handler: 'exportTranscript',
    file: 'result',
    does: 'write the transcript of the latest drawn round and its replacements',
    options: [required('--out <file>', 'the transcript')],
  },
]
