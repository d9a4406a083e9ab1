#!/usr/bin/env node
import { CommanderError } from 'commander'
import { AssemblyError, messageOf } from '../errors.js'
import { createProgram } from './program.js'
import { note } from './terminal/output.js'

/** Explains a failure to load LevelDB's native addon, which a system may block. Any other error is returned as it is. */
function explainAddon(error: unknown): unknown {
  const reason = messageOf(error).split('\n')[0]
  const isBlocked = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_DLOPEN_FAILED'
  if (!isBlocked && !reason.startsWith('No native build was found')) return error
  return new AssemblyError(
    'file-unreadable',
    'This computer will not load the part of the program that stores an assembly. Your data is unharmed. A virus ' +
      "scanner, or Windows' Smart App Control, may have blocked or removed that part. Allow it there and install the " +
      `program again, or use another computer. The system said: ${reason}`,
  )
}

// A reader such as `head` may have seen enough, and a node outlives the window that it was started from.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

try {
  await createProgram().parseAsync()
} catch (thrown) {
  const error = explainAddon(thrown)
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2
  else if (error instanceof AssemblyError) {
    note(error.message)
    process.exitCode = error.exitCode
  } else throw error
}

// A library's idle timer must not keep a finished command alive, but what was printed has to be out first.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))))
process.exit()
