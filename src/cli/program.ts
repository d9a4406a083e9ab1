// The command line, built from the table in table/. A command's code is loaded only when it runs.
import { createRequire } from 'node:module'
import { Command } from 'commander'
import { assemblyCommands } from './table/assembly.js'
import { federationCommands } from './table/federation.js'
import { offlineCommands } from './table/offline.js'
import { roundCommands } from './table/rounds.js'
import type { Row } from './table/row.js'

type Handler = (...inputs: never[]) => Promise<void>

const groups: Record<string, Row[]> = {
  'Your assembly:': assemblyCommands,
  'Federating:': federationCommands,
  'Rounds:': roundCommands,
  'With no node:': offlineCommands,
}

/** A handler is called with the arguments, and then all the options. */
function add(parent: Command, { usage, does, options = [], runs, subcommands }: Row): void {
  const command = parent.command(usage).description(does)
  for (const each of options) command.addOption(each)
  for (const each of subcommands ?? []) add(command, each)
  if (subcommands) return
  const [file, name = 'run'] = runs ?? [command.name()]
  command.action(async () => {
    const handlers: Record<string, Handler> = await import(`./commands/${file}.js`)
    await handlers[name](...([...command.processedArgs, command.optsWithGlobals()] as never[]))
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
