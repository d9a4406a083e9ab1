// Answers to a roster's doubts, kept by whom they were about, since rows move from one month's file to the next.

import { AssemblyError } from '../../errors.js'
import type { RosterOptions } from '../columns/options.js'
import { isMark } from '../columns/rows.js'
import { type Answered, type Choice, type Question, withAnswers } from '../formats/question.js'
import type { Roster } from '../people/account.js'
import { saltedMark } from '../people/marks.js'

type Read = (options: RosterOptions) => Promise<Roster>
type Answers = Record<string, string>

/** The options that answer one doubt each. The others are remembered as options. */
const answering = ['skipRows', 'keepRows', 'splitRows', 'sameRows', 'partnerColumn', 'confirm'] as const
/** An answer can bring up a further question, but only a few times. */
const MAX_READINGS = 5

function rowsOf(text: string | string[] = ''): string[] {
  return `${text}`.split(/[\s,]+/).flatMap((part) => {
    const [from, to] = part.split('-').map(Number)
    return to > from ? Array.from({ length: to - from + 1 }, (_, at) => `${from + at}`) : part
  })
}

/** The choice that the options have taken. Of two that fit, it is the one that names more rows. */
function takenIn(options: RosterOptions): (question: Question) => Choice | undefined {
  const partsOf = (name: string, value?: string | string[]): string[] =>
    name.endsWith('Rows') ? rowsOf(value) : [value ?? []].flat()
  const given = new Set(answering.flatMap((name) => partsOf(name, options[name]).map((part) => `${name} ${part}`)))
  const needs = (choice: Choice): string[] =>
    Object.entries(choice.options).flatMap(([name, value]) => partsOf(name, value).map((part) => `${name} ${part}`))
  return ({ choices, rows }) => {
    const isKept = rows.length > 0 && rows.every((row) => given.has(`keepRows ${row}`))
    const taken = choices.filter(
      (each) => needs(each).every((part) => given.has(part)) || (isKept && each.options.confirm),
    )
    return taken.sort((left, right) => needs(right).length - needs(left).length)[0]
  }
}

/** Reads again and again, for as long as `choose` has an answer to some question. */
async function follow(
  read: Read,
  options: RosterOptions,
  choose: (question: Question) => Choice | undefined,
): Promise<{ roster: Roster; answered: Answered[] }> {
  const answered: Answered[] = []
  for (let readings = 1; ; readings++) {
    const roster = await read(withAnswers(options, answered))
    const more = roster.account.questions.flatMap((question) => {
      const choice = choose(question)
      return choice ? { question, choice } : []
    })
    if (more.length === 0 || readings === MAX_READINGS) return { roster, answered }
    answered.push(...more)
  }
}

/** Reads a roster with the `earlier` answers, where the options give none. `answers` are those to keep for the next time. */
export async function readWithAnswers(
  read: Read,
  options: RosterOptions,
  { answers: earlier = {}, salt }: { answers?: Answers; salt: string },
): Promise<{ roster: Roster; recalled: Answered[]; answers: Answers }> {
  // The node must not keep the names of those who were left out.
  const subjectOf = ({ code, key }: Question): string => (key === undefined ? '' : saltedMark(salt, `${code} ${key}`))
  const asBefore = (question: Question): Choice | undefined =>
    question.choices.find(({ label }) => label.code === earlier[subjectOf(question)])
  const { roster, answered: recalled } = await follow(read, { ...options, asRead: false }, asBefore)
  let given: Answered[] = []
  if (answering.some((name) => options[name]?.length)) {
    // The questions that the options have answered show only in a reading without them, which may not be possible.
    const skipRows = rowsOf(options.skipRows).filter(isMark).join(',')
    const bare = {
      ...options,
      ...Object.fromEntries(answering.map((name) => [name, undefined])),
      skipRows,
      asRead: false,
    }
    const taken = takenIn(options)
    const found = await follow(read, bare, (question) => taken(question) ?? asBefore(question)).catch(unlessRefusal)
    given = found?.answered.filter(({ question }) => taken(question)) ?? []
  }
  const answers: Answers = {}
  for (const { question, choice } of [...recalled, ...given]) {
    const subject = subjectOf(question)
    // Two doubts that cannot be told apart, and had different answers, are asked again.
    answers[subject] = subject in answers && answers[subject] !== choice.label.code ? '' : choice.label.code
  }
  delete answers['']
  const isTakenAsRead = options.asRead && roster.account.questions.length > 0
  return { roster: isTakenAsRead ? await read(withAnswers(options, recalled)) : roster, recalled, answers }
}

function unlessRefusal(error: unknown): undefined {
  if (!(error instanceof AssemblyError)) throw error
}
