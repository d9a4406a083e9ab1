#!/usr/bin/env node
import { CommanderError } from 'commander'
import { AssemblyError } from '../errors.js'
import { explainAddon } from './desktop/addon.js'
import { createProgram } from './program.js'
import { note } from './terminal/output.js'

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
