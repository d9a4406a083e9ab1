import { floorLevels } from '../../core/selection/census/guarantees.js'
import { answerStatuses } from '../../node/store/outreach.js'
import {
  asCsv,
  balance,
  choice,
  command,
  csvFile,
  expected,
  group,
  language,
  languages,
  map,
  option,
  type Row,
  required,
  rotateOn,
  rotation,
  seconds,
  several,
  termDays,
  whole,
} from './options.js'

export const allowFloors = choice(
  '--allow-floors <level>',
  'the weakest promise about floors that the round may make',
  floorLevels,
)

const timeout = option('--timeout <seconds>', 'with --wait, stop waiting after this long', seconds)
const waiting = [option('--wait', 'return when the round is drawn'), timeout]
const only = choice('--status <status>', 'only those who have this status', answerStatuses)
const untilAnswered = [option('--wait', 'if a child has been asked, return when it has answered'), timeout]
const forcePasses = option('--force', 'pass over any number of people who are no longer on the roster')

const answer: Row = command(
  'answer [people...]',
  'replace.answer',
  'note what people have said; a member who declines is replaced at once, or when their wave is closed',
  [
    choice('--status <status>', 'outside an open wave, declined cannot be undone', answerStatuses),
    option('--file <file>', 'a spreadsheet with an email address or id, and a status, for each'),
    option('--decline-above <assembly>', 'they accept here, but not in this assembly above; may be repeated', several),
    option('--note <text>', 'for your own use; "" erases it'),
    option('--named', 'they agree to be named in the public notice'),
    option('--no-named', 'they do not'),
    forcePasses,
    ...untilAnswered,
  ],
)

const ask: Row = command(
  'ask',
  'replace.ask',
  'ask many on the list at once whether they would serve; with no option, show how far that has got',
  [
    option('--next [n]', 'how many to ask (default: enough for the expected part, kind by kind)', whole(1, 10_000_000)),
    option('--until <date>', 'the day by which they are to answer, such as 2030-03-09'),
    option('--organiser <text>', 'who you are, and how to reach you, for the letter'),
    option('--close', 'pass over refusals and silence, and seat the first who said yes; it cannot be undone'),
    option('--out <file>', 'write those who were asked to a spreadsheet, in which to note their answers'),
    forcePasses,
  ],
)

const left = option('--left', 'to those who have served and left, with a letter of thanks')

const message: Row = group(
  'message',
  'write to those whom an open wave waits for, or else to those who sit; nothing is sent from here',
  [
    command('edit', 'message.edit', 'show the message, or change it; "" brings back a default', [
      option('--asking', 'the letter that a wave sends, in place of the one to those who sit'),
      option('--leaving', 'the letter to those who have left'),
      option('--subject <text>', 'its subject'),
      option('--body <text>', 'its text, with {name} and the like to fill in'),
      option('--body-file <file>', 'the same, from a file in UTF-8'),
      option('--address <text>', 'the postal address, such as "{Street}\\n{Postcode} {Town}"'),
      language,
    ]),
    command('links [people...]', 'message.links', "each person's message, as a mail, SMS and chat link", [
      only,
      left,
      language,
    ]),
    command('letters [people...]', 'message.letters', 'write letters, to print from a browser', [
      required('--out <file>', 'the HTML file'),
      only,
      left,
      language,
    ]),
    command('merge [people...]', 'message.merge', 'a CSV for a mail merge', [csvFile, only, left, language]),
  ],
)

export const roundCommands: Row[] = [
  command('convene', 'rounds.convene', 'open a round for the whole federation', [
    ...waiting,
    option('--fill', 'keep all who sit, and add our new people, seat a new parent or admit a new child'),
    expected,
    balance,
    rotateOn,
    option(
      '--rotate <seats>',
      'begin a new term that draws only a part of the seats again, by lot: 1/3, 25% or 2',
      rotation,
    ),
    option('--exclude-served', 'every assembly leaves out those who sat anywhere last term'),
    option('--by-lot', 'changes nothing, since --rotate is always by lot'),
    option('--keepers <assemblies>', 'who keeps the seed, with commas between (default: those of the sitting round)'),
    option('--dry-run', 'show the keepers, the changes and who must consent, and sign nothing'),
    option('--leave-out <assembly>', 'go on without an assembly; may be repeated', several),
    termDays,
    allowFloors,
  ]),
  command(
    'balance [columns]',
    'rounds.balance',
    'show how the roster fits the round on offer, or a balance by these columns; what you map is remembered',
    [map, option('--forget', 'forget all that was mapped before')],
  ),
  command('consent [round]', 'rounds.consent', 'agree to the round on offer', waiting),
  command('abandon', 'rounds.abandon', 'decline or give up the open round'),
  command('override', 'rounds.override', 'leave a stuck round by hand; the next audit says so'),
  command('result', 'result.showResult', 'who sits in this assembly', [asCsv, csvFile]),
  ask,
  message,
  answer,
  command('waiting', 'result.waiting', 'who is next, if a seat falls vacant', [
    option('--first <n>', 'show only so many', whole(1, 10_000_000)),
  ]),
  command(
    'vacate <person>',
    'replace.vacate',
    "give a member's seat to the next on the list; for a child's member, ask that child to",
    [
      option('--above <assembly>', 'they give up only their seat in this assembly above, and stay here'),
      choice('--reason <reason>', 'for the public record (default: declined)', ['declined', 'silent', 'left']),
      option('--sat', 'they had taken up the seat, and count as having served (default: if they had accepted)'),
      option('--no-sat', 'they never did'),
      forcePasses,
    ],
  ),
  command('keep <person>', 'replace.keep', "refuse a parent's request for a member's seat, or take back our own", [
    option('--above <assembly>', 'refuse only this assembly'),
  ]),
  command('replace', 'replace.replace', 'show who has taken the seats that were vacated', untilAnswered),
  command('rotate', 'replace.rotate', 'make the scheduled rotation that is due', [forcePasses]),
  command('history', 'rounds.history', "every round and attempt, and each child's seats beside its due"),
  command('receipts', 'receipts.receipts', 'a receipt for each member, as CSV for a mail merge', [
    csvFile,
    option('--sealed <file>', 'for a sealed draw'),
    option('--url <address>', 'add links to the notice at this address'),
    option('--person <person>', "only this person's, with a QR code of the link"),
  ]),
  command(
    'notice',
    'pages.notice',
    'write the public notice, and say where it is published; the choices are remembered',
    [
      option('--out <file>', 'the page'),
      option('--url <address>', 'where you publish it, for the links in receipts; "" forgets it'),
      option('--serve', 'serve it to phones on this network, and link to that'),
      option('--no-serve', 'stop serving it'),
      option('--names', 'name those who accepted and agreed to be named'),
      option('--no-names', 'name nobody, as at first'),
      languages,
    ],
  ),
  command('export', 'result.exportTranscript', 'write the transcript of the draw and all that has followed it', [
    required('--out <file>', 'the transcript'),
    option('--all', 'every term of this assembly, in one file'),
  ]),
  command(
    'explain [doubt] [text]',
    'result.explain',
    'sign a few words that the audit shows beside a doubt; "" withdraws them; alone, list the doubts',
    [option('--term <id>', 'withdraw one from this earlier term')],
  ),
  command(
    'meeting',
    'result.meeting',
    "set when and where this assembly meets, and show its parents' meetings and panels",
    [option('--when <text>', 'such as "first Tuesday, 19:00"; "" clears it'), option('--where <text>', 'the place')],
  ),
]
