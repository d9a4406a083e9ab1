import { ensure } from '../../errors.js'
import type { Call, Commands } from '../../node/commands/calls.js'
import type { Files } from '../../node/commands/files.js'
import { access } from '../../server/client.js'
import { defaultDir, hasStore } from '../../server/folder.js'
import { closeWith, type Lines, note, type Reporting, report } from './output.js'
import { nextLines } from './steps.js'

export interface NodeOptions extends Reporting {
  dir?: string
  as?: string
}

/** The options of a command that passes them on to one of the node's. */
export type OptionsOf<Name extends keyof Commands> = NodeOptions & Commands[Name]['input']

type Opening = { create?: boolean; offline?: boolean }

/** The commands that move things on. The next step is printed after any of them. */
const moving: (keyof Commands)[] = [
  ...(['init', 'importMembers', 'addMember', 'approveSignUps', 'join', 'accept', 'leave', 'folder'] as const),
  ...(['send', 'receive', 'reconnect', 'convene', 'consent', 'abandon', 'override', 'resume'] as const),
  ...(['vacate', 'keep', 'replace', 'rotate', 'answer', 'ask'] as const),
]

/** Uses the node that is running in the folder, or else opens its store for the time it takes. */
export async function withNode<Result>(
  { dir = defaultDir(), as, json }: NodeOptions,
  use: (call: Call, files: Files) => Promise<Result>,
  { create, offline }: Opening = {},
): Promise<Result> {
  ensure(
    create || hasStore(dir),
    'store-missing',
    `There is no assembly in ${dir}. Create one with \`assembly init --name NAME --seats N\`, or give its --dir.`,
  )
  const useAs = async ({ call, files }: { call: Call; files: Files }): Promise<Result> => {
    let hasMoved = false
    const callAs: Call = (command, input) => {
      hasMoved ||= moving.includes(command)
      return call(command, as === undefined ? input : { ...input, as })
    }
    const result = await use(callAs, { ...files, export: (_, all) => files.export(as, all) })
    // The command has succeeded, even if it has removed the assembly that it was for.
    if (hasMoved && !json) closeWith(await callAs('status', {}).then(nextLines, () => []))
    return result
  }
  // The store's files hold the assembly's key.
  const mask = process.umask(0o077)
  try {
    const found = await access(dir, note)
    if ('running' in found) return await useAs(found.running)
    if (offline) await found.node.start({ offline })
    return await useAs(found.node).finally(() => found.node.close())
  } finally {
    process.umask(mask)
  }
}

export interface WaitOptions extends NodeOptions {
  wait?: boolean
  timeout?: number
}

export function callNode<Name extends keyof Commands>(
  options: NodeOptions,
  name: Name,
  input: Commands[Name]['input'],
  how?: Opening,
): Promise<Commands[Name]['output']> {
  return withNode(options, (call) => call(name, input), how)
}

/** Calls one of the node's commands, and reports what it gives. */
export async function showCall<Name extends keyof Commands>(
  options: NodeOptions,
  name: Name,
  input: Commands[Name]['input'],
  lines: (result: Commands[Name]['output']) => Lines,
): Promise<void> {
  const result = await callNode(options, name, input)
  report(options, result, () => lines(result))
}
