import { option, passphraseFile, type Row, required } from './options.js'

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
      option('--by-folder', 'through the shared folder, without trying the network').conflicts('byFile'),
      option('--by-file', 'with no network: the request goes with the next `send`').conflicts('wait'),
    ],
  },
  {
    usage: 'accept [assembly]',
    does: 'accept a request to join',
    options: [option('--decline', 'turn it down instead')],
  },
  {
    usage: 'folder [path]',
    does: 'choose the shared folder through which two homes keep in step, or show it',
    options: [option('--off', 'stop using one, and remove our files from it')],
  },
  { usage: 'reconnect <invitation-or-address>', does: 'find a linked assembly that has moved' },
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
  },
  {
    usage: 'hand-over [assembly]',
    does: 'move a joint assembly to another host, who opens the file with `receive`',
    options: [
      required('--out <file>', 'the file'),
      option('--to <assembly>', 'the new host, if there is a choice'),
      passphraseFile,
    ],
  },
  { usage: 'receive <file>', does: 'take in a file that another assembly has sent' },
]
