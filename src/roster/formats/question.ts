// A doubt about who is entered, as a question whose answers are options of the command.

import { AssemblyError } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'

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
  const groups = new Map<string, Question[]>()
  for (const question of questions) {
    const kind = JSON.stringify([question.code, question.choices.map(({ label }) => label)])
    if (!groups.get(kind)?.push(question)) groups.set(kind, [question])
  }
  return [...groups.values()]
}
