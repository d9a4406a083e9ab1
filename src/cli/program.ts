// The command line, built from the table in table/. A command's code is loaded only when it runs.
import { createRequire } from 'node:module'
import { Command } from 'commander'
import { assemblyCommands } from './table/assembly.js'
import { federationCommands } from './table/federation.js'
import { offlineCommands } from './table/offline.js'
import type { Row } from './table/options.js'
import { roundCommands } from './table/rounds.js'
import { printClosing } from './terminal/output.js'

type Handler = (...inputs: never[]) => Promise<void>

const groups = [
  { heading: 'Your assembly:', rows: assemblyCommands, file: 'assembly' },
  { heading: 'Federating:', rows: federationCommands, file: 'federation' },
  { heading: 'Rounds:', rows: roundCommands, file: 'rounds' },
  { heading: 'With no node:', rows: offlineCommands, file: 'sheet' },
]

/** A handler is called with the arguments, and then all the options. */
function add(parent: Command, row: Row, defaultFile: string): void {
  const { usage, does, options = [], subcommands, file = defaultFile } = row
  const command = parent.command(usage).description(does)
  for (const each of options) command.addOption(each)
  for (const each of subcommands ?? []) add(command, each, file)
  if (subcommands) return
  const name = row.handler ?? command.name().replace(/-(\w)/g, (_, letter) => letter.toUpperCase())
  command.action(async () => {
    const handlers: Record<string, Handler> = await import(`./commands/${file}.js`)
    await handlers[name](...([...command.processedArgs, command.optsWithGlobals()] as never[]))
    printClosing()
  })
}

export function createProgram(): Command {
  const program = new Command('assembly')
    .description("Citizens' assemblies chosen by lot and federated from the bottom up. To see one: assembly demo")
    .version(createRequire(import.meta.url)('../../package.json').version)
    .option('--dir <folder>', "the node's folder (default: your data folder)")
    .option('--as <assembly>', 'which of the assemblies in that folder (default: the first)')
    .option('--json', 'print the result as JSON')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
  for (const { heading, rows, file } of groups) {
    program.commandsGroup(heading)
    for (const row of rows) add(program, row, file)
  }
  return program
}
