// The commands that need no node.

import { methods } from '../../core/selection/census/guarantees.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import {
  asCsv,
  balance,
  choice,
  command,
  day,
  expected,
  force,
  headed,
  languages,
  map,
  option,
  type Row,
  required,
  rotateOn,
  rotation,
  several,
  sheetOptions,
  termDays,
  whole,
  withCommas,
} from './options.js'
import { allowFloors } from './rounds.js'

const drawing = [
  choice('--method <name>', 'draw overlapping groups by this method or not at all', methods),
  ...headed('To mirror the list, with equal chances:', [
    balance,
    map,
    option('--ages-on <date>', "the day for ages from dates of birth (default: today, or a seal's day)", day),
  ]),
  ...headed('To draw one panel to targets:', [
    option('--targets <file>', 'the least and the most seats for each age, gender, area and so on'),
    option(
      '--one-per <columns>',
      'at most one from a household, which these columns name, with commas between',
      withCommas,
    ),
    option('--accepted <file>', 'people who have a seat already, and count towards the targets'),
  ]),
  ...sheetOptions,
]

const seeding = headed('Where the seed will come from:', [
  option('--dice <n>', 'so many dice, thrown one after another', whole(1, 100)),
  option('--numbers <form>', 'a lottery\'s numbers, such as "6 of 1-49"; may be repeated', several),
  option('--in-order', 'those numbers may repeat, and their order counts'),
  option('--source <name>', 'the meeting or the lottery'),
  option('--at <time>', 'when, such as "2030-03-09 19:30"'),
])

export const offlineCommands: Row[] = [
  command('audit <file>', 'audit.audit', 'check a transcript, step by step', [
    option('--receipt <receipt>', 'find one member in it, by their receipt or its link'),
    option('--sealed <file>', 'for a monitor: check the targets too, with the private file'),
  ]),
  command(
    'audit-page [transcript]',
    'pages.auditPage',
    "write a transcript's public notice as one web page, or with none the auditor alone",
    [
      required('--out <file>', 'the page'),
      option('--title <text>', 'whose assembly it is'),
      option('--note <text>', 'such as how long people sit, and whom to ask'),
      option('--url <address>', 'where you publish it, for a printed copy'),
      option('--names <file>', 'name these members, who accepted and agreed to it'),
      languages,
    ],
  ),
  command('app', 'pages.app', 'write the app for phones as static files, for any https host', [
    required('--out <folder>', 'where to put them'),
  ]),
  command('plan <members>', 'sheet.plan', 'odds, quotas and guarantees for a spreadsheet', drawing),
  command('draw [members]', 'sheet.draw', 'draw from a spreadsheet or a sealed file', [
    option('--seed <text>', 'the same seed always gives the same draw'),
    option('--sealed <file>', 'draw what `assembly seal` fixed'),
    option('--out <file>', 'with --sealed, write the transcript here'),
    asCsv,
    option('--selected <file>', 'write those who are drawn here, as .csv or .xlsx'),
    option('--features <file>', 'with sealed targets, write the features without names, for a monitor'),
    option('--remaining <file>', 'with targets, write the rest of the pool here'),
    option('--fill <file>', 'keep the members of an earlier `draw --json`, or with --sealed of its latest transcript'),
    option('--vacate <person>', 'with --fill, someone who leaves; may be repeated', several),
    choice(
      '--reason <why>',
      'with --sealed and --vacate, what the transcript says of them (default: declined)',
      reasons,
    ),
    option('--rotate-due', 'with --sealed and --fill, make the scheduled rotation that is due'),
    ...drawing,
  ]),
  command('seal [members]', 'sheet.seal', 'fix a public draw before its seed is known', [
    required('--out <file>', 'the sealed file, which stays private'),
    option('--title <text>', 'whose draw it is, for the announcement'),
    force,
    expected,
    termDays,
    rotateOn,
    ...headed('To go on from a sealed draw, with a new seed:', [
      option('--sealed <file>', 'the earlier sealed file'),
      option('--fill <transcript>', 'its latest transcript'),
      option(
        '--vacate <person>',
        'someone who leaves a panel, or a draw of an earlier release; may be repeated',
        several,
      ),
      option(
        '--rotate <part>',
        'begin a new term, and draw this part of the seats again by lot, such as 1/3',
        rotation,
      ),
      option('--by-lot', 'changes nothing: --rotate is always by lot'),
    ]),
    ...seeding,
    ...drawing,
  ]),
  command('simulate <members>', 'sheet.simulate', 'repeat a draw, and set what happened beside what was due', [
    option('--draws <n>', 'how many', whole(1, 10_000_000)).default(10_000),
    option('--seed <text>', 'of the whole simulation').default('simulation'),
    ...drawing,
  ]),
  command('demo', 'demo.demo', 'run a whole federation on this machine, and audit its draw', [
    option('--members <file>', 'your own people, in place of the example'),
    option('--out <file>', 'write the transcript here'),
    option('--keep', 'leave the nodes running, until Ctrl-C'),
    allowFloors,
    ...sheetOptions,
  ]),
]
