// Every command and its options. A command's code is loaded only when it runs.
import { createRequire } from 'node:module'
import { Command } from 'commander'
import {
  allowFloors,
  method,
  port,
  rotation,
  seats,
  seconds,
  several,
  whole,
  withRosterOptions,
  withSheetOptions,
  withWaiting,
} from './options.js'

type Handler = (...inputs: never[]) => Promise<void>

/** Calls `run`, or another export, of a file in commands/, with the arguments and then all the options. */
function from(file: string, name = 'run'): (this: Command) => Promise<void> {
  return async function () {
    const handlers: Record<string, Handler> = await import(`./commands/${file}.js`)
    await handlers[name](...([...this.processedArgs, this.optsWithGlobals()] as never[]))
  }
}

function addAssemblyCommands(program: Command): void {
  program.commandsGroup('Your assembly:')
  program
    .command('init')
    .description('create an assembly')
    .requiredOption('--name <name>', 'what others will see')
    .requiredOption('--seats <n>', 'how many people sit in it', seats)
    .action(from('init'))
  program
    .command('set')
    .description('change its name or seats')
    .option('--name <name>', 'the new name')
    .option('--seats <n>', 'the new seats', seats)
    .action(from('set'))

  const members = program.command('members').description('import, list, add, remove or exclude its members')
  withRosterOptions(
    members
      .command('import <file>')
      .description('replace the roster with a CSV, TSV, xlsx or plain list')
      .option('--dry-run', 'show what would change'),
  ).action(from('members', 'importFile'))
  members
    .command('list')
    .description('show the roster')
    .option('--csv', 'for a spreadsheet')
    .option('--out <file>', 'write the CSV here')
    .action(from('members', 'list'))
  members
    .command('add [name-or-email]')
    .description('add one person')
    .option('--name <name>', 'their name')
    .option('--email <address>', 'their email address')
    .option('--phone <number>', 'their phone number')
    .option('--id <id>', 'their id on this roster')
    .option('--shared <id>', 'the identifier that all assemblies share, if it is not the email address')
    .action(from('members', 'add'))
  members
    .command('remove <people...>')
    .description('remove people, and erase their details')
    .action(from('members', 'remove'))
  members
    .command('exclude [people...]')
    .description('keep people out of draws')
    .option('--sitting', 'all who sit here now')
    .action(from('members', 'exclude'))
  members
    .command('include [people...]')
    .description('let them into draws again')
    .option('--all', 'everyone')
    .action(from('members', 'include'))

  program
    .command('start')
    .description('run the node, until Ctrl-C')
    .option(
      '--listen <multiaddr>',
      'where other nodes connect; may be repeated (default: TCP and WebSocket, any port)',
      several,
    )
    .option('--announce <multiaddr>', 'the address to give others, behind a router or proxy; may be repeated', several)
    .option('--use-relay', 'be reachable through a neighbour, where others cannot dial this machine')
    .option('--port <n>', 'of the dashboard and the local API (default: any free one)', port)
    .option('--auto-consent', 'consent to ordinary rounds without asking')
    .option('--grace <seconds>', "how late a keeper's secret may be before it is recovered (default: 20)", seconds)
    .optionsGroup('The page on which phones run their own assemblies:')
    .option('--phones', 'serve it to the local network (the dashboard can also turn it on)')
    .option('--phones-port <n>', 'its port (default: 8640)', port)
    .option('--phones-host <address>', 'the address that it listens on (default: all)')
    .option('--phones-url <url>', 'where phones find it, behind a proxy or on a static host')
    .action(from('start'))
  program
    .command('status')
    .description('who is linked, where the round stands, and what you can do')
    .action(from('status'))
  program
    .command('backup')
    .description('save everything in one encrypted file')
    .requiredOption('--out <file>', 'the backup')
    .option('--force', 'replace the file if it exists')
    .option('--passphrase-file <file>', 'read the passphrase from here')
    .action(from('backup'))
  program
    .command('restore <file>')
    .description('restore a backup into an empty folder')
    .option('--passphrase-file <file>', 'read the passphrase from here')
    .action(from('restore'))
  program
    .command('resume')
    .description('after a restore, stop waiting for a neighbour that is lost')
    .action(from('decide', 'resume'))
}

function addFederationCommands(program: Command): void {
  program.commandsGroup('Federating:')
  program
    .command('invite')
    .description('print an invitation for one child')
    .option('--relay', 'invite a node to use this one as its relay, with no link')
    .action(from('invite'))
  program
    .command('join <invitation-or-address>')
    .description('join a parent')
    .option('--wait', 'with a bare address, wait until the parent accepts')
    .action(from('join'))
  program
    .command('accept [assembly]')
    .description('accept a request to join')
    .option('--decline', 'turn it down instead')
    .action(from('accept'))
  program.command('leave [assembly]').description('end the link with a parent or a child').action(from('leave'))
}

function addRoundCommands(program: Command): void {
  program.commandsGroup('Rounds:')
  withWaiting(program.command('convene').description('open a round for the whole federation'))
    .option('--fill', 'keep the sitting members, and draw only the vacant seats')
    .option(
      '--rotate <seats>',
      'a fill that renews the longest-serving seats of each assembly: 2, 1/3 or 25%',
      rotation,
    )
    .option('--leave-out <assembly>', 'go on without an assembly; may be repeated', several)
    .option(
      '--term-days <n>',
      'how long those drawn will sit (default: 365, and a fill keeps the term)',
      whole(0, 36_500),
    )
    .addOption(allowFloors())
    .action(from('convene'))
  withWaiting(program.command('consent [round]').description('agree to the round on offer')).action(
    from('decide', 'consent'),
  )
  program.command('abandon').description('decline or give up the open round').action(from('decide', 'abandon'))
  program
    .command('override')
    .description('leave a stuck round by hand; the next audit says so')
    .action(from('decide', 'override'))
  program
    .command('result')
    .description('who sits in this assembly')
    .option('--csv', 'for a spreadsheet')
    .option('--out <file>', 'write the CSV here')
    .action(from('result'))
  program
    .command('vacate <person>')
    .description('record that a sitting member has declined or left')
    .action(from('vacate'))
  program
    .command('history')
    .description("every round and attempt, and each child's seats beside its due")
    .action(from('history'))
  program
    .command('receipts')
    .description('a receipt for each member, as CSV for a mail merge')
    .option('--out <file>', 'write the CSV here')
    .option('--sealed <file>', 'for a sealed draw')
    .action(from('receipts'))
  program
    .command('export')
    .description('write the transcript of the latest drawn round')
    .requiredOption('--out <file>', 'the transcript')
    .action(from('export'))
}

function addOfflineCommands(program: Command): void {
  program.commandsGroup('With no node:')
  program
    .command('audit <file>')
    .description('check a transcript, step by step')
    .option('--receipt <receipt>', 'find one member in it')
    .action(from('audit'))
  program
    .command('audit-page [transcript]')
    .description('write the auditor as one web page, with a transcript inside if one is given')
    .requiredOption('--out <file>', 'the page')
    .action(from('audit-page'))
  program
    .command('app')
    .description('write the app for phones as static files, for any https host')
    .requiredOption('--out <folder>', 'where to put them')
    .action(from('app'))
  withSheetOptions(
    program.command('plan <members>').description('odds, quotas and guarantees for a spreadsheet').addOption(method()),
  ).action(from('plan'))
  withSheetOptions(
    program
      .command('draw [members]')
      .description('draw from a spreadsheet or a sealed file')
      .requiredOption('--seed <text>', 'the same seed always gives the same draw')
      .option('--sealed <file>', 'draw what `assembly seal` fixed')
      .option('--out <file>', 'with --sealed, write the transcript here')
      .option('--csv', 'for a spreadsheet')
      .option('--fill <file>', 'keep the members of an earlier `draw --json`')
      .option('--vacate <person>', 'with --fill, someone who leaves; may be repeated', several)
      .addOption(method()),
  ).action(from('draw'))
  withSheetOptions(
    program
      .command('seal [members]')
      .description('fix a public draw before its seed is known')
      .requiredOption('--out <file>', 'the sealed file, which stays private')
      .option('--force', 'replace the file if it exists')
      .option('--sealed <file>', 'to fill vacancies: the earlier sealed file')
      .option('--fill <transcript>', 'to fill vacancies: its transcript')
      .option('--vacate <person>', 'to fill vacancies: someone who leaves; may be repeated', several)
      .addOption(method()),
  ).action(from('seal'))
  withSheetOptions(
    program
      .command('simulate <members>')
      .description('repeat a draw, and set what happened beside what was due')
      .option('--draws <n>', 'how many', whole(1, 10_000_000), 10_000)
      .option('--seed <text>', 'of the whole simulation', 'simulation')
      .addOption(method()),
  ).action(from('simulate'))
  withSheetOptions(
    program
      .command('demo')
      .description('run a whole federation on this machine, and audit its draw')
      .option('--members <file>', 'your own people, in place of the example')
      .option('--out <file>', 'write the transcript here')
      .option('--keep', 'leave the nodes running, until Ctrl-C')
      .addOption(allowFloors()),
  ).action(from('demo'))
}

export function createProgram(): Command {
  const program = new Command('assembly')
    .description("Citizens' assemblies chosen by lot and federated from the bottom up. To see one: assembly demo")
    .version(createRequire(import.meta.url)('../../package.json').version)
    .option('--dir <folder>', "the node's folder (default: your data folder)")
    .option('--json', 'print the result as JSON')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
  for (const add of [addAssemblyCommands, addFederationCommands, addRoundCommands, addOfflineCommands]) add(program)
  return program
}
