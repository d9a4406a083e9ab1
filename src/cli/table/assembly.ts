// The commands for one's own assembly, its members and its links.

import {
  asCsv,
  command,
  csvFile,
  force,
  group,
  headed,
  language,
  matchingOptions,
  option,
  passphraseFile,
  port,
  type Row,
  required,
  rosterOptions,
  seats,
  seconds,
  several,
} from './options.js'

const details = [
  option('--name <name>', 'their name'),
  option('--email <address>', 'their email address'),
  option('--phone <number>', 'their phone number'),
  option('--id <id>', 'their id on this roster'),
  option('--shared <id>', 'the identifier that all assemblies share, if it is not the email address'),
]

const members: Row = group('members', 'import, list, add, edit, erase or exclude its members', [
  command('import <file>', 'members.importFile', 'replace the roster with a CSV, TSV, xlsx, ods or plain list', [
    option('--add', 'add its people to the roster, and remove nobody'),
    option('--drop-signed-up', 'also remove those who signed up or were added by hand, and are not in the file'),
    option('--same-person <row=member>', "the row with this id is this member's. May be repeated", several),
    option('--new-person <row>', 'the row with this id is nobody on the roster. May be repeated', several),
    option('--readmit <row>', 'load the row with this id, though its person was erased. May be repeated', several),
    option('--dry-run', 'show what would change'),
    option('--forget-options', 'do not read it as the last roster was read'),
    ...rosterOptions,
  ]),
  command('list', 'members.list', 'show the roster', [
    option('--search <text>', 'only those with this in their name, address, id or phone number'),
    option('--others', "in place of the roster: former members, and other assemblies' people"),
    asCsv,
    csvFile,
  ]),
  command('show <person>', 'members.show', 'show all that is held about one person'),
  command('add [name-or-email]', 'members.add', 'add one person', [...details, ...matchingOptions]),
  command('edit <person>', 'members.edit', 'correct their details; "" takes one away', [
    ...details,
    option('--column <heading=text>', 'one of their other columns. May be repeated', several),
  ]),
  command('merge <first> <second>', 'members.merge', "make one member of two; the first one's details stay"),
  command(
    'remove <people...>',
    'members.remove',
    'remove people, and erase their details here and wherever they were sent',
  ),
  command('privacy', 'members.privacy', 'say what is held about people, and for how long', [
    option('--out <file>', 'write a page for a data protection officer, to print from a browser'),
    language,
    option('--keep', 'keep the details of those who have held a seat, after their term too'),
    option('--no-keep', 'do not'),
  ]),
  command('exclude [people...]', 'members.exclude', 'keep people out of draws', [
    option('--sitting', 'all who sit here now'),
    option('--served', 'all who sit in any assembly of this term, or did until they left'),
  ]),
  command('include [people...]', 'members.include', 'let them into draws again', [option('--all', 'everyone')]),
])

const signUp: Row = group('sign-up', 'let people sign up on their phones, and approve them', [
  command('open', 'sign-up.open', 'open the form or change it, and print its link', [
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
  ]),
  command('close', 'sign-up.close', 'take no more entries; those who wait stay'),
  command('poster', 'sign-up.poster', 'write a poster with a QR code, to print from a browser', [
    required('--out <file>', 'the HTML file'),
    language,
    option('--link <url>', 'which of several links'),
  ]),
  command('list', 'sign-up.list', 'show who waits for approval, and likely doubles'),
  command('approve [entries...]', 'sign-up.approve', 'put them on the roster', [
    option('--all', 'all but likely doubles'),
  ]),
  command('reject [entries...]', 'sign-up.reject', 'erase their entries', [option('--all', 'everyone who waits')]),
])

export const assemblyCommands: Row[] = [
  command('init', 'assembly.init', 'create an assembly', [
    required('--name <name>', 'what others will see'),
    required('--seats <n>', 'how many people sit in it', seats),
  ]),
  command('set', 'assembly.set', 'change its name or seats', [
    option('--name <name>', 'the new name'),
    option('--seats <n>', 'the new seats', seats),
  ]),
  command(
    'federate',
    'federation.federate',
    'form a joint assembly here, with this one as its child, and print an invitation',
    [required('--name <name>', "the joint assembly's name"), required('--seats <n>', 'its seats', seats)],
  ),
  members,
  signUp,
  command('start', 'start.start', 'run the node, until Ctrl-C', [
    option(
      '--listen <multiaddr>',
      'where other nodes connect; may be repeated (default: TCP and WebSocket, any port)',
      several,
    ),
    option('--announce <multiaddr>', 'the address to give others, behind a router or proxy; may be repeated', several),
    option('--folder <path>', 'keep in step through a folder that Dropbox, Nextcloud or Syncthing shares; remembered'),
    option('--no-folder', 'stop doing so'),
    option('--use-relay', 'be reachable through a neighbour, where others cannot dial this machine'),
    option('--nearby', 'find linked nodes on this network after a move; remembered'),
    option('--no-nearby', 'stop doing so'),
    option('--open-port', 'ask the home router to open a port; remembered'),
    option('--no-open-port', 'stop doing so'),
    option('--offline', 'listen and dial nowhere, and keep in step by folder or file').conflicts([
      'listen',
      'announce',
      'useRelay',
      'nearby',
      'openPort',
      'phones',
    ]),
    option('--port <n>', 'of the dashboard and the local API (default: the one that it last had)', port),
    option(
      '--auto-consent',
      "consent to ordinary rounds without asking. This trusts the keepers of this assembly's first round unseen; a later change of keepers always asks",
    ),
    option('--grace <seconds>', "how late a keeper's secret may be before it is recovered (default: 20)", seconds),
    ...headed('The page on which phones run their own assemblies:', [
      option('--phones', 'serve it to the local network (the dashboard can also turn it on)'),
      option('--phones-port <n>', 'its port (default: 8640)', port),
      option('--phones-host <address>', 'the address that it listens on (default: all)'),
      option('--phones-url <url>', 'where phones find it: on a static host or, with --phones-host, behind a proxy'),
    ]),
  ]),
  command('open', 'open.open', 'open the dashboard, and first start the node in the background if it is not running', [
    option('--listen <multiaddr>', 'as for start', several),
  ]),
  command('status', 'assembly.status', 'who is linked, where the round stands, and what you can do'),
  command('backup', 'assembly.backup', 'save everything in one encrypted file', [
    required('--out <file>', 'the backup'),
    force,
    passphraseFile,
  ]),
  command(
    'restore <file>',
    'assembly.restore',
    'restore a backup into an empty folder, or in place of a damaged store',
    [
      option('--new-key', 'replace the key, if the old device was lost, stolen or taken over from someone else'),
      passphraseFile,
    ],
  ),
  command('repair', 'assembly.repair', 'check the store; if it is damaged, save what is sound and fetch the rest'),
  command('resume', 'rounds.resume', 'after a restore or a repair, stop waiting for a neighbour that is lost'),
]

export const federationCommands: Row[] = [
  command('invite', 'federation.invite', 'print an invitation for one child', [
    option('--relay', 'invite a node to use this one as its relay, with no link'),
    option('--by-file', 'give no address, for an answer by file'),
  ]),
  command('join <invitation-or-address>', 'federation.join', 'join a parent', [
    option('--wait', 'with a bare address, wait until the parent accepts'),
    option('--by-folder', 'through the shared folder, without trying the network').conflicts('byFile'),
    option('--by-file', 'with no network: the request goes with the next `send`').conflicts('wait'),
  ]),
  command('accept [assembly]', 'federation.accept', 'accept a request to join', [
    option('--decline', 'turn it down instead'),
  ]),
  command(
    'folder [path]',
    'federation.folder',
    'choose the shared folder through which two homes keep in step, or show it',
    [option('--off', 'stop using one, and remove our files from it')],
  ),
  command('reconnect <invitation-or-address>', 'federation.reconnect', 'find a linked assembly that has moved'),
  command('leave [assembly]', 'federation.leave', 'end the link with a parent or a child', [
    option('--dry-run', 'show who would lose a seat, and sign nothing'),
  ]),
  command('witness', 'federation.witness', 'create an always-on node that serves a federation, and has no seats', [
    required('--name <name>', 'what others will see'),
  ]),
  command('send', 'federation.send', 'write our news as a file, for any mail or chat program', [
    required('--out <file>', 'the file'),
    option('--to <assembly>', 'for this one alone'),
  ]),
  command(
    'hand-over [assembly]',
    'federation.handOver',
    'move a joint assembly to another host, who opens the file with `receive`',
    [
      required('--out <file>', 'the file'),
      option('--to <assembly>', 'the new host, if there is a choice'),
      passphraseFile,
    ],
  ),
  command('receive <file>', 'federation.receive', 'take in a file that another assembly has sent'),
]
