import { createInterface } from 'node:readline/promises'
import { ensure } from '../../errors.js'
import { note } from './output.js'

/** Says what a step will cost before it is taken. A person at a terminal is asked, and a script goes on. */
export async function warnFirst(costs: string[]): Promise<void> {
  if (costs.length === 0) return
  note(...costs)
  if (!process.stdin.isTTY || !process.stderr.isTTY) return
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  terminal.on('SIGINT', () => process.exit(130))
  const answer = await terminal.question('Go on? (yes/no) ')
  terminal.close()
  ensure(/^y(es)?$/i.test(answer.trim()), 'cancelled', 'Nothing was changed.')
}
