// The command line, built from the table in table/. A command's code is loaded only when it runs.
import { createRequire } from 'node:module'
import { Command } from 'commander'
import { assemblyCommands, federationCommands } from './table/assembly.js'
import { offlineCommands } from './table/offline.js'
import type { Row } from './table/options.js'
import { roundCommands } from './table/rounds.js'
import { printClosing } from './terminal/output.js'

type Handler = (...inputs: never[]) => Promise<void>

const groups = {
  'Your assembly:': assemblyCommands,
  'Federating:': federationCommands,
  'Rounds:': roundCommands,
  'With no node:': offlineCommands,
}

function add(parent: Command, { usage, does, handler, options = [], subcommands = [] }: Row): void {
  const command = parent.command(usage).description(does)
  for (const each of options) command.addOption(each)
  for (const each of subcommands) add(command, each)
  if (handler === undefined) return
  command.action(async () => {
    const [file, name] = handler.split('.')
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
  for (const [heading, rows] of Object.entries(groups)) {
    program.commandsGroup(heading)
    for (const row of rows) add(program, row)
  }
  return program
}
