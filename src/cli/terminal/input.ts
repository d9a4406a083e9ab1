// What the user types at the terminal: a confirmation, a passphrase, or Ctrl-C.

import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { ensure } from '../../errors.js'
import { readInput } from './files.js'
import { note } from './output.js'

/** Nothing, unless there is a person at a terminal to ask. */
export async function askYesOrNo(question: string): Promise<boolean | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  terminal.on('SIGINT', () => process.exit(130))
  const answer = await terminal.question(`${question} (yes/no) `)
  terminal.close()
  return /^y(es)?$/i.test(answer.trim())
}

/** Says what a step will cost before it is taken. A person at a terminal is asked, and a script goes on. */
export async function confirmLosses(costs: string[]): Promise<void> {
  if (costs.length === 0) return
  note(...costs)
  ensure((await askYesOrNo('Go on?')) !== false, 'cancelled', 'Nothing was changed.')
}

/** Resolves at the first Ctrl-C, or when the system asks us to stop. A second Ctrl-C ends the process at once. */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve())
  })
}

export interface PassphraseOptions {
  passphraseFile?: string
}

async function askHidden(question: string): Promise<string> {
  process.stderr.write(question)
  const output = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({ input: process.stdin, output, terminal: true })
  terminal.on('SIGINT', () => process.exit(130))
  const answer = await terminal.question('')
  terminal.close()
  process.stderr.write('\n')
  return answer
}

/** Reads it from a file, the environment or the terminal. Never from an argument, which other users could see. */
export async function readPassphrase({ passphraseFile }: PassphraseOptions, { confirm = false } = {}): Promise<string> {
  const firstLine = (contents: string): string => contents.split(/\r?\n/)[0]
  if (passphraseFile) return firstLine(new TextDecoder().decode(await readInput(passphraseFile)))
  if (process.env.ASSEMBLY_PASSPHRASE) return process.env.ASSEMBLY_PASSPHRASE
  const passphrase = process.stdin.isTTY ? await askHidden('Passphrase: ') : firstLine(await text(process.stdin))
  ensure(
    passphrase !== '',
    'usage',
    'No passphrase was given. Type one, or use --passphrase-file or ASSEMBLY_PASSPHRASE.',
  )
  const isConfirmed = !confirm || !process.stdin.isTTY || (await askHidden('The same again: ')) === passphrase
  ensure(isConfirmed, 'usage', 'The two passphrases differ, so nothing was written. Try again.')
  return passphrase
}
