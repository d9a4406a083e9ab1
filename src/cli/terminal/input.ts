// What the user types at the terminal: a confirmation, a passphrase, answers to a file's doubts, or Ctrl-C.

import { createInterface, type Interface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { AssemblyError, ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { randomPassphrase } from '../../node/store/passphrase.js'
import type { Tally } from '../../roster/columns/values.js'
import { quote } from '../../roster/formats/findings.js'
import { type Answer, alike, type Question, Unanswered, withAnswer } from '../../roster/formats/question.js'
import { readInput } from './files.js'
import { counted, grouped, note } from './output.js'

function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY
}

function openTerminal(output: Writable = process.stderr): Interface {
  return createInterface({ input: process.stdin, output, terminal: true }).on('SIGINT', () => process.exit(130))
}

/** Nothing, unless there is a person at a terminal to ask. */
export async function askYesOrNo(question: string): Promise<boolean | undefined> {
  if (!canAsk()) return undefined
  const terminal = openTerminal()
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
  const terminal = openTerminal(output)
  const answer = await terminal.question('')
  terminal.close()
  process.stderr.write('\n')
  return answer
}

/** For a first backup, Enter alone makes up one that cannot be guessed. */
async function askPassphrase(isFirst: boolean): Promise<string> {
  if (!isFirst) return askHidden('Passphrase: ')
  const typed = await askHidden('Passphrase (or just press Enter, to be given a strong one): ')
  if (typed !== '') return typed
  const made = randomPassphrase()
  note(`Your passphrase is ${made}`, 'Write it on paper, keep it away from this device, and use it for every backup.')
  return made
}

/** Reads it from a file, the environment or the terminal. Never from an argument, which other users could see. */
export async function readPassphrase(
  { passphraseFile }: PassphraseOptions,
  { confirm = false, isFirst = async (): Promise<boolean> => false } = {},
): Promise<string> {
  const firstLine = (contents: string): string => contents.split(/\r?\n/)[0]
  if (passphraseFile) return firstLine(new TextDecoder().decode(await readInput(passphraseFile)))
  if (process.env.ASSEMBLY_PASSPHRASE) return process.env.ASSEMBLY_PASSPHRASE
  const passphrase = process.stdin.isTTY ? await askPassphrase(await isFirst()) : firstLine(await text(process.stdin))
  ensure(
    passphrase !== '',
    'usage',
    'No passphrase was given. Type one, or use --passphrase-file or ASSEMBLY_PASSPHRASE.',
  )
  const isConfirmed = !confirm || !process.stdin.isTTY || (await askHidden('The same again: ')) === passphrase
  ensure(isConfirmed, 'usage', 'The two passphrases differ, so nothing was written. Try again.')
  return passphrase
}

const maxShown = 20

export function tallyLines(tallies: Tally[] = []): string[] {
  if (tallies.length === 0) return []
  const heading =
    'Columns that were not read. If a value means that someone is not to be entered, add --skip "COLUMN=VALUE".'
  const lines = tallies.map(({ column, values, more }) => {
    const counts = values.map(
      ({ value, count }) => `${value === '' ? 'blank' : inEnglish(quote(value))} (${grouped(count)})`,
    )
    return `  ${inEnglish(column)}: ${[...counts, ...(more > 0 ? [`${more} more`] : [])].join(', ')}`
  })
  return [heading, ...lines]
}

/** Quotes a value so that a shell passes it on unchanged. */
function quoted(value: string): string {
  if (/^[\w.,=:-]+$/.test(value)) return value
  if (!/["“”„$`\\!%]/.test(value)) return `"${value}"`
  return `'${process.platform === 'win32' ? value.replace(/['‘’]/g, '$&$&') : value.replaceAll("'", "'\\''")}'`
}

function flagsFor(answer: Answer): string {
  return Object.entries(answer)
    .flatMap(([name, values]) => {
      const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
      return [values].flat().map((value) => `--${flag} ${quoted(value)}`)
    })
    .join(' ')
}

/** The options that give each of the questions its choice at this position. */
function answerTo(questions: Question[], position: number): Answer {
  return questions.reduce<Answer>((all, { choices }) => withAnswer(all, choices[position].options), {})
}

function choiceLines(questions: Question[]): string[] {
  return questions[0].choices.map(({ label }, at) => `    ${inEnglish(label)}: ${flagsFor(answerTo(questions, at))}`)
}

function linesFor(group: Question[]): string[] {
  const shown = group.slice(0, maxShown)
  const lines = shown.flatMap((question) => ['', inEnglish(question.saying), ...choiceLines([question])])
  if (group.length > maxShown) lines.push('', `There are ${group.length - maxShown} more like these.`)
  return group.length > 2 ? [...lines, '', `To answer these ${shown.length} alike:`, ...choiceLines(shown)] : lines
}

async function ask(questions: Question[]): Promise<Answer> {
  const terminal = openTerminal()
  // An answer that is typed ahead waits here, and the end of the input ends the questions.
  const typed = terminal[Symbol.asyncIterator]()
  let answer: Answer = {}
  try {
    for (const left of alike(questions)) {
      while (left.length > 0) {
        const [{ saying, choices }] = left
        note('', inEnglish(saying), ...choices.map(({ label }, at) => `  ${at + 1}. ${inEnglish(label)}`))
        const forAll = left.length > 1 ? `, "1 all" to answer ${left.length} like this one` : ''
        terminal.setPrompt(`Type a number${forAll}, or q to stop: `)
        terminal.prompt()
        const { value, done } = await typed.next()
        if (done || /^q/i.test(value.trim())) throw new AssemblyError('roster-doubtful', 'Nothing was done.')
        const [, number, all] = /^(\d+) *(all)?$/i.exec(value.trim()) ?? []
        const position = Number(number) - 1
        if (choices[position]) answer = withAnswer(answer, answerTo(left.splice(0, all ? left.length : 1), position))
      }
    }
  } finally {
    terminal.close()
  }
  note('', `To give these answers again, add: ${flagsFor(answer)}`)
  return answer
}

/** Runs a command that reads people, again and again until it has no question left. */
export async function settled<Options extends object, Result>(
  options: Options,
  command: (options: Options) => Promise<Result>,
): Promise<Result> {
  try {
    return await command(options)
  } catch (error) {
    if (!(error instanceof Unanswered)) throw error
    const { file, questions } = error
    note(`${file} leaves ${counted(questions.length, 'doubt')} about who is entered.`)
    if (canAsk()) return settled(withAnswer(options, await ask(questions)), command)
    note(...alike(questions).flatMap(linesFor), '')
    throw new AssemblyError(
      'roster-doubtful',
      'Nothing was done. Correct the file, or add one of the options under each doubt. --as-read takes the file as it was read.',
    )
  }
}
