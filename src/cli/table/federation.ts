import { option, type Row, required } from './row.js'

/** Of `start`. */
export const reachOptions = [
  option('--nearby', 'find linked nodes on this network after a move; remembered'),
  option('--no-nearby', 'stop doing so'),
  option('--open-port', 'ask the home router to open a port; remembered'),
  option('--no-open-port', 'stop doing so'),
  option('--offline', 'listen and dial nowhere, and keep in step by file').conflicts([
    'listen',
    'announce',
    'useRelay',
    'nearby',
    'openPort',
    'phones',
  ]),
]

export const federationCommands: Row[] = [
  {
    usage: 'invite',
    does: 'print an invitation for one child',
    options: [
      option('--relay', 'invite a node to use this one as its relay, with no link'),
      option('--by-file', 'give no address, for an answer by file'),
    ],
  },
  {
    usage: 'join <invitation-or-address>',
    does: 'join a parent',
    options: [
      option('--wait', 'with a bare address, wait until the parent accepts'),
      option('--by-file', 'with no network: the request goes with the next `send`').conflicts('wait'),
    ],
  },
  {
    usage: 'accept [assembly]',
    does: 'accept a request to join',
    options: [option('--decline', 'turn it down instead')],
  },
  {
    usage: 'reconnect <invitation-or-address>',
    does: 'find a linked assembly that has moved',
    runs: ['join', 'reconnect'],
  },
  {
    usage: 'leave [assembly]',
    does: 'end the link with a parent or a child',
    options: [option('--dry-run', 'show who would lose a seat, and sign nothing')],
  },
  {
    usage: 'witness',
    does: 'create an always-on node that serves a federation, and has no seats',
    options: [required('--name <name>', 'what others will see')],
  },
  {
    usage: 'send',
    does: 'write our news as a file, for any mail or chat program',
    options: [required('--out <file>', 'the file'), option('--to <assembly>', 'for this one alone')],
    runs: ['files', 'send'],
  },
  {
    usage: 'hand-over [assembly]',
    does: 'move a joint assembly to another host, who opens the file with `receive`',
    options: [required('--out <file>', 'the file'), option('--to <assembly>', 'the new host, if there is a choice')],
    runs: ['federate', 'handOver'],
  },
  { usage: 'receive <file>', does: 'take in a file that another assembly has sent', runs: ['files', 'receive'] },
]
