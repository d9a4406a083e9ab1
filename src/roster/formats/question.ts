// Doubts about who is entered, as questions whose answers are options of the command.

import { AssemblyError } from '../../errors.js'
import { type Message, say, sentences } from '../../messages/message.js'
import { type Finding, type FindingCode, MAX_ITEMS } from './findings.js'
import { ascending, partition } from './groups.js'

/** Options as the library names them, such as `{ skipRows: '4' }`. */
export type Answer = Record<string, string | string[]>

export interface Choice {
  label: Message
  options: Answer
}

export interface Question {
  code: string
  /** What is in doubt. It quotes the rows. */
  saying: Message
  /** As a spreadsheet numbers them. */
  rows: number[]
  choices: Choice[]
  /** What the question is about, with no row number or id, so that next month's file can get the same answer. */
  key?: string
}

export interface Answered {
  question: Question
  choice: Choice
}

/** Stops a command that has questions left. */
export class Unanswered extends AssemblyError {
  readonly file: string
  readonly questions: Question[]

  constructor(file: string, questions: Question[]) {
    super('roster-doubtful', say('doubtsOpen', { file, count: questions.length, first: questions[0].saying }))
    this.file = file
    this.questions = questions
  }
}

export function stopFor(file: string, questions: Question[]): void {
  if (questions.length > 0) throw new Unanswered(file, questions)
}

/** Adds an answer to the options. Lists and rows are added to, and anything else is replaced. */
export function withAnswer<Options extends object>(options: Options, answer: Answer): Options {
  const merged = { ...options } as Partial<Answer>
  for (const [name, value] of Object.entries(answer)) {
    const earlier = merged[name]
    if (Array.isArray(value)) merged[name] = [...new Set([earlier ?? [], value].flat())]
    else merged[name] = name.endsWith('Rows') && earlier ? `${earlier},${value}` : value
  }
  return merged as Options
}

export function withAnswers<Options extends object>(options: Options, answered: readonly Answered[]): Options {
  return answered.reduce((all, { choice }) => withAnswer(all, choice.options), options)
}

/** Groups the questions that are of one kind and have the same choices, so that one answer can serve for all. */
export function alike(questions: readonly Question[]): Question[][] {
  return partition(questions, ({ code, choices }) => JSON.stringify([code, choices.map(({ label }) => label)]))
}

/** A finding that stops the command until it has an answer. */
export type Doubt = Finding & Question

const MAX_QUOTED = 8

/** Rows as an option takes them: `4,9-12`. */
export function rowsAsOption(rows: readonly number[]): string {
  const sorted = ascending(new Set(rows))
  const firsts = sorted.filter((row, at) => sorted[at - 1] !== row - 1)
  const lasts = sorted.filter((row, at) => sorted[at + 1] !== row + 1)
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(',')
}

/** The choice that keeps what was read. It answers this one doubt, and no other about the same rows. */
export function confirming(label: Message, code: FindingCode, rows?: readonly number[]): Choice {
  return { label, options: { confirm: [rows ? `${code}:${rowsAsOption(rows)}` : code] } }
}

export function leavingOut(rows: readonly number[], label = say('choiceLeaveOut')): Choice {
  return { label, options: { skipRows: rowsAsOption(rows) } }
}

export function onePerson(rows: readonly number[]): Choice {
  return { label: say('choiceOnePerson'), options: { sameRows: [rowsAsOption(rows)] } }
}

function isDoubt(finding: Finding): finding is Doubt {
  return finding.choices !== undefined
}

/** Parts the findings into warnings and open questions. With `asRead`, the questions become warnings too. */
export function sortOut(
  findings: readonly Finding[],
  { confirm = [], asRead }: { confirm?: string[]; asRead?: boolean },
): { warnings: Finding[]; questions: Question[] } {
  const confirmed = new Set(confirm)
  const isConfirmed = ({ options }: Choice): boolean => confirmed.has(options.confirm?.[0])
  const open = findings.filter(isDoubt).filter(({ choices }) => !choices.some(isConfirmed))
  const kinds = partition(open, ({ code, column }) => `${code} ${column}`)
  const warnings = findings.filter((finding) => !isDoubt(finding))
  // Of a very long list, the rest are asked once the first have been answered.
  if (!asRead) return { warnings, questions: kinds.flatMap((doubts) => doubts.slice(0, MAX_ITEMS)) }
  const asOne = (doubts: Doubt[]): Finding => ({
    code: doubts[0].code,
    column: doubts[0].column,
    rows: doubts.flatMap(({ rows }) => rows),
    saying: sentences(
      ...doubts.slice(0, MAX_QUOTED).map(({ saying }) => saying),
      doubts.length > MAX_QUOTED && say('moreLikeThis', { count: doubts.length - MAX_QUOTED }),
    ),
  })
  return { warnings: [...warnings, ...kinds.map(asOne)], questions: [] }
}

/** A doubt about one of a command's other files, which no option can mend: it is corrected, or taken as it was read. */
export function aboutOtherFile(role: 'targets' | 'accepted', file: string, { code, saying, rows }: Finding): Doubt {
  const subject = `${role}:${code}${rows?.length ? `:${rowsAsOption(rows)}` : ''}`
  const choices = [{ label: say('choiceAsRead'), options: { confirm: [subject] } }]
  return { code, saying: say('at', { where: file, text: saying }), rows: [], choices }
}
