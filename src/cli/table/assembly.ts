import { members, signUp } from './members.js'
import { force, headed, option, passphraseFile, port, type Row, required, seats, seconds, several } from './options.js'

export const assemblyCommands: Row[] = [
  {
    usage: 'init',
    does: 'create an assembly',
    options: [
      required('--name <name>', 'what others will see'),
      required('--seats <n>', 'how many people sit in it', seats),
    ],
  },
  {
    usage: 'set',
    does: 'change its name or seats',
    options: [option('--name <name>', 'the new name'), option('--seats <n>', 'the new seats', seats)],
  },
  {
    usage: 'federate',
    file: 'federation',
    does: 'form a joint assembly here, with this one as its child, and print an invitation',
    options: [required('--name <name>', "the joint assembly's name"), required('--seats <n>', 'its seats', seats)],
  },
  members,
  signUp,
  {
    usage: 'start',
    file: 'start',
    does: 'run the node, until Ctrl-C',
    options: [
      option(
        '--listen <multiaddr>',
        'where other nodes connect; may be repeated (default: TCP and WebSocket, any port)',
        several,
      ),
      option(
        '--announce <multiaddr>',
        'the address to give others, behind a router or proxy; may be repeated',
        several,
      ),
      option(
        '--folder <path>',
        'keep in step through a folder that Dropbox, Nextcloud or Syncthing shares; remembered',
      ),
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
    ],
  },
  {
    usage: 'open',
    file: 'open',
    does: 'open the dashboard, and first start the node in the background if it is not running',
    options: [option('--listen <multiaddr>', 'as for start', several)],
  },
  { usage: 'status', does: 'who is linked, where the round stands, and what you can do' },
  {
    usage: 'backup',
    file: 'backup',
    does: 'save everything in one encrypted file',
    options: [required('--out <file>', 'the backup'), force, passphraseFile],
  },
  {
    usage: 'restore <file>',
    file: 'backup',
    does: 'restore a backup into an empty folder, or in place of a damaged store',
    options: [
      option('--new-key', 'replace the key, if the old device was lost, stolen or taken over from someone else'),
      passphraseFile,
    ],
  },
  { usage: 'repair', file: 'backup', does: 'check the store; if it is damaged, save what is sound and fetch the rest' },
  { usage: 'resume', file: 'rounds', does: 'after a restore or a repair, stop waiting for a neighbour that is lost' },
]
