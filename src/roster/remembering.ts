// A node's own roster, read as its last one was: with the same options, and the same answers to its doubts.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { textOfFile } from '../core/records/file-text.js'
import { AssemblyError } from '../errors.js'
import { type Message, say, withAside } from '../messages/message.js'
import { isOwnExport, type OpenedRoster } from './columns/choose.js'
import { type Column, optionFor, requestedColumns } from './columns/columns.js'
import { headingKind } from './columns/headings.js'
import {
  lastingOptions,
  layoutOptions,
  optionsSaid,
  type Remembered,
  type RememberedOptions,
  type RosterOptions,
} from './columns/options.js'
import { isMark, splitCondition } from './columns/rows.js'
import { type Finding, list, listRows, worstFirst } from './formats/findings.js'
import { range } from './formats/groups.js'
import { type Answered, type Choice, type Question, withAnswers } from './formats/question.js'
import { headingKey } from './formats/text.js'
import type { Roster } from './people/account.js'
import { saltedMark } from './people/evidence.js'
import { openRoster, readOpened } from './roster.js'

export interface MembersFile extends Roster {
  recalled: RememberedOptions
  /** What to remember for the next time. */
  reading: Remembered
  isOwnExport: boolean
}

const columnOptions = ['idColumn', 'nameColumn', 'emailColumn', 'phoneColumn', 'sharedColumn'] as const

/** Those of the remembered options that `given` does not replace, and that suit this file. */
async function recall(
  bytes: Uint8Array,
  fileName: string,
  given: RosterOptions,
  remembered: Remembered | undefined,
): Promise<{ recalled: RememberedOptions; dropped: RememberedOptions }> {
  const isOpen = (key: keyof RememberedOptions): boolean => given[key] === undefined
  const layout = pick(remembered?.options ?? {}, layoutOptions.filter(isOpen))
  const lasting = pick(remembered?.options ?? {}, lastingOptions.filter(isOpen))
  if (remembered === undefined || Object.keys({ ...layout, ...lasting }).length === 0)
    return { recalled: {}, dropped: {} }
  if (given.matchBy === 'email' || given.matchBy === 'none') delete lasting.country
  if (layout.encoding !== undefined && !layout.encoding.startsWith('utf') && textOfFile(bytes) !== undefined)
    delete layout.encoding
  if (given.skipRows !== undefined && remembered.options.skipRows !== undefined) {
    lasting.skipRows = `${remembered.options.skipRows},${given.skipRows}`
  }
  const columnsWith = (options: RosterOptions): Promise<Column[]> =>
    openRoster(bytes, fileName, { ...options, ...defined(given) }).then(
      ({ columns }) => columns,
      () => [],
    )

  const columns = await columnsWith(layout)
  const isAlike = suits(columns, remembered.headings, layout)
  if (isOwnExport(isAlike ? columns : await columnsWith({}))) {
    return { recalled: pick(lasting, ['matchBy', 'country']), dropped: {} }
  }
  if (isAlike && suits(columns, remembered.headings, lasting))
    return { recalled: { ...layout, ...lasting }, dropped: {} }
  if (!isAlike && hasColumns(await columnsWith({}), remembered.headings, lasting))
    return { recalled: lasting, dropped: layout }
  // A file that cannot be opened at all has a plainer fault to report.
  if (columns.length === 0) await openRoster(bytes, fileName, given)
  const options = optionsSaid(pick(lasting, ['sharedColumn', 'only', 'skip']))
  throw new AssemblyError('column-unknown', say('columnsChanged', { options, file: fileName }))
}

/** Reads a node's roster. Remembered options fill in for those not `given`, unless `isWhole`, and are returned as `recalled`. */
export async function readMembers(
  bytes: Uint8Array,
  fileName: string,
  given: RosterOptions,
  remembered?: Remembered,
  isWhole = false,
): Promise<MembersFile> {
  const { recalled, dropped } = await recall(bytes, fileName, given, isWhole ? undefined : remembered)
  const options = { ...defined(given), ...recalled, ignoreAssemblies: true, keepOther: true }
  let opened!: OpenedRoster
  const read = async (answered: RosterOptions): Promise<Roster> => {
    opened = await openRoster(bytes, fileName, answered)
    return readOpened(opened, remembered?.options.skip)
  }
  const salt = remembered?.salt ?? bytesToHex(randomBytes(16))
  const { roster, answers, recalled: again } = await readWithAnswers(read, options, { ...remembered, salt })
  const { account } = roster
  const notes: Finding[] = []
  if (Object.keys(dropped).length > 0)
    notes.push({ code: 'options-dropped', saying: say('optionsDropped', { options: optionsSaid(dropped) }) })
  if (again.length > 0) {
    const said = ({ question: { rows }, choice }: Answered): Message =>
      rows.length > 0 ? withAside(choice.label, listRows(rows)) : choice.label
    notes.push({ code: 'answers-recalled', saying: say('answersRecalled', { answers: list(again, said) }) })
  }
  account.findings = worstFirst([...account.findings, ...notes])
  account.warnings = account.findings.map(({ text }) => text)
  // An option that is given replaces the remembered one, so an answer repeats what it would otherwise drop.
  for (const { options: answer } of account.questions.flatMap(({ choices }) => choices)) {
    for (const name of ['skip', 'ignoreColumn'] as const) answer[name] &&= [...(recalled[name] ?? []), ...answer[name]]
  }
  const reading =
    remembered !== undefined && isOwnExport(opened.columns)
      ? { ...remembered, options: { ...remembered.options, ...pick(options, ['matchBy', 'country']) } }
      : { ...toRemember(opened, options), ...(Object.keys(answers).length > 0 && { answers, salt }) }
  return { ...roster, reading, recalled, isOwnExport: isOwnExport(opened.columns) }
}

/** The options to keep. Columns and rows may move, so columns are kept by heading, and row numbers not at all. */
function toRemember({ columns, table }: OpenedRoster, options: RosterOptions): Remembered {
  const byHeading = (text: string): string =>
    requestedColumns(columns, text, '', table.fileName)
      ?.map((column) => optionFor(column, columns))
      .join(',') || 'none'
  const kept = pick(options, [...layoutOptions, ...lastingOptions])
  for (const key of columnOptions) if (kept[key] !== undefined) kept[key] = byHeading(kept[key])
  for (const key of ['only', 'skip'] as const) {
    const conditions = kept[key]?.map((text) => splitCondition(text, columns) ?? ['', ''])
    kept[key] = conditions?.map(([column, value]) => `${byHeading(column)}=${value}`)
  }
  kept.ignoreColumn = kept.ignoreColumn?.map(byHeading)
  kept.skipRows = [...new Set(kept.skipRows?.split(/[\s,]+/).filter(isMark))].join(',') || undefined
  if (kept.sharedColumn === 'none') kept.sharedColumn = undefined
  if (kept.matchBy !== 'phone') kept.country = undefined
  if (kept.matchBy === 'email') kept.matchBy = undefined
  return { options: defined(kept), headings: columns.map(({ heading }) => heading) }
}

/** Whether the file has much the same headings as the last, and the columns that the options name. */
function suits(columns: Column[], headings: string[], options: RememberedOptions): boolean {
  const keys = new Set(columns.map(({ heading }) => headingKey(heading)))
  const isAlike = headings.every((heading) => heading === '')
    ? columns.length === headings.length &&
      columns.every(({ heading, cells }) => heading === '' && !headingKind(cells[0] ?? ''))
    : headings.filter((heading) => keys.has(headingKey(heading))).length > headings.length / 2
  return isAlike && hasColumns(columns, headings, options)
}

/** A column that goes by its number is the same one only if every heading is. */
function hasColumns(columns: Column[], headings: string[], options: RememberedOptions): boolean {
  const { only = [], skip = [] } = options
  const conditions = [...only, ...skip].map((text) => splitCondition(text, columns)?.[0] ?? '')
  const named = [...columnOptions.flatMap((key) => options[key] ?? []), ...(options.ignoreColumn ?? []), ...conditions]
  const keys = columns.map(({ heading }) => headingKey(heading))
  const isUnchanged = keys.join() === headings.map(headingKey).join() && keys.length === headings.length
  return named
    .flatMap((text) => text.split(','))
    .every((name) => name === 'none' || isUnchanged || (headings.includes(name) && keys.includes(headingKey(name))))
}

function pick(options: RosterOptions, keys: readonly (keyof RememberedOptions)[]): RememberedOptions {
  return defined(Object.fromEntries(keys.map((key) => [key, options[key]])))
}

function defined<Options extends object>(options: Options): Options {
  const isGiven = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.length === 0)
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isGiven(value))) as Options
}

type Read = (options: RosterOptions) => Promise<Roster>
type Answers = Record<string, string>

/** The options that answer one doubt each. The others are remembered as options. */
const answering = ['skipRows', 'keepRows', 'splitRows', 'sameRows', 'partnerColumn', 'confirm'] as const
/** An answer can bring up a further question, but only a few times. */
const MAX_READINGS = 5

function rowsOf(text: string | string[] = ''): string[] {
  return `${text}`.split(/[\s,]+/).flatMap((part) => {
    const [from, to] = part.split('-').map(Number)
    return to > from ? range(from, to).map(String) : part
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
async function readWithAnswers(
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
    const unanswered = Object.fromEntries(answering.map((name) => [name, undefined]))
    const bare = { ...options, ...unanswered, skipRows, asRead: false }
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
