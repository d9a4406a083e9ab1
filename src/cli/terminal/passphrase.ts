import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { ensure } from '../../errors.js'
import { readInput } from './files.js'

export interface PassphraseOptions {
  passphraseFile?: string
}

async function askUnseen(question: string): Promise<string> {
  process.stderr.write(question)
  const output = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({ input: process.stdin, output, terminal: true })
  terminal.on('SIGINT', () => process.exit(130))
  const answer = await terminal.question('')
  terminal.close()
  process.stderr.write('\n')
  return answer
}

/** Never from an argument, which other users of the machine could see. */
export async function readPassphrase({ passphraseFile }: PassphraseOptions, { confirm = false } = {}): Promise<string> {
  const firstLine = (contents: string): string => contents.split(/\r?\n/)[0]
  if (passphraseFile) return firstLine(new TextDecoder().decode(await readInput(passphraseFile)))
  if (process.env.ASSEMBLY_PASSPHRASE) return process.env.ASSEMBLY_PASSPHRASE
  const passphrase = process.stdin.isTTY ? await askUnseen('Passphrase: ') : firstLine(await text(process.stdin))
  ensure(
    passphrase !== '',
    'usage',
    'No passphrase was given. Type one, or use --passphrase-file or ASSEMBLY_PASSPHRASE.',
  )
  const isConfirmed = !confirm || !process.stdin.isTTY || (await askUnseen('The same again: ')) === passphrase
  ensure(isConfirmed, 'usage', 'The two passphrases differ, so nothing was written. Try again.')
  return passphrase
}
