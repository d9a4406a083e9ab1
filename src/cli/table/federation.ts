import { option, type Row } from './row.js'

export const federationCommands: Row[] = [
  {
    usage: 'invite',
    does: 'print an invitation for one child',
    options: [option('--relay', 'invite a node to use this one as its relay, with no link')],
  },
  {
    usage: 'join <invitation-or-address>',
    does: 'join a parent',
    options: [option('--wait', 'with a bare address, wait until the parent accepts')],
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
  { usage: 'leave [assembly]', does: 'end the link with a parent or a child' },
]
