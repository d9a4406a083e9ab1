// The spreadsheet's commands as the library exports them: files as texts or bytes in, plain data in English out.
// The table of commands is loaded only when one of them is called.

import * as z from 'zod/mini'
import { utf8 } from '../../core/crypto/hash.js'
import { canonicalFile } from '../../core/crypto/json.js'
import { isObject } from '../../core/records/fields.js'
import { type Guarantees, methods } from '../../core/selection/census/guarantees.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import { AssemblyError, ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { verbatim } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import { type Answer, Unanswered, withAnswer } from '../../roster/formats/question.js'
import type { PoolOptions } from '../panel/pool-file.js'
import type { Watching } from '../panel/quick-panel.js'
import type { PanelReport, PanelResult } from '../panel/report.js'
import type { PanelDraw } from './panel.js'
import type { GivenFile, SheetRequest, SheetWatch } from './requests.js'
import type { SheetCommands } from './table.js'

/** What a file holds, and not its name. A `File` from a form is a `Blob`. */
type Contents = string | Uint8Array | ArrayBuffer | Blob

/** A sealed file or a transcript, which may also have been parsed already. */
type Json = Contents | object

const [text, texts] = [z.string(), z.array(z.string())]
const whole = (least: number, most: number) => z.int().check(z.gte(least), z.lte(most))
const part = z.union([z.string(), z.number()])
/** `fileOf` checks these, and names the file if it is wrong. */
const [contents, json] = [z.custom<Contents>(), z.custom<Json>()]

/** The options have the names of the command line's, in camel case. */
const readingOptions = z.partial(
  z.strictObject({
    encoding: text,
    delimiter: text,
    sheet: part,
    header: z.boolean(),
    idColumn: text,
    nameColumn: text,
    emailColumn: text,
    phoneColumn: text,
    sharedColumn: text,
    assemblyColumn: text,
    tickColumns: texts,
    partnerColumn: texts,
    ignoreColumn: texts,
    only: texts,
    skip: texts,
    skipRows: text,
    keepRows: text,
    splitRows: text,
    sameRows: texts,
    sameHome: texts,
    aloneRows: text,
    repeats: z.enum(['merge', 'separate']),
    matchBy: z.enum(['email', 'phone', 'none']),
    country: text,
    confirm: texts,
    asRead: z.boolean(),
    /** The `options` of the choice that is taken for each of a `RosterDoubts`' questions. */
    answers: z.array(z.record(text, z.union([text, texts]))),
    seats: z.number(),
    assemblies: contents,
    targets: contents,
    onePer: texts,
    balance: texts,
    map: z.array(z.strictObject({ feature: text, cell: z.optional(text), to: z.nullable(text) })),
    agesOn: z.iso.date(),
  }),
)

const inEverySeal = {
  source: text,
  at: z.union([text, z.date()]),
  ...z.partial(
    z.object({
      dice: whole(1, 100),
      numbers: texts,
      inOrder: z.boolean(),
      title: text,
      expect: part,
      termDays: whole(0, 36_500),
      rotateOn: texts,
      onProgress: z.custom<(done: number) => void>((value) => typeof value === 'function'),
      signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal),
    }),
  ).shape,
}

const sealOptions = z.extend(readingOptions, {
  ...inEverySeal,
  exclude: z.optional(texts),
  accepted: z.optional(contents),
  method: z.optional(z.enum(methods)),
})

const resealOptions = z.extend(z.pick(readingOptions, { targets: true, encoding: true, asRead: true, answers: true }), {
  ...inEverySeal,
  /** The latest transcript of the sealed file. */
  fill: json,
  vacate: z.optional(texts),
  rotate: z.optional(part),
})

const drawOptions = z.strictObject({ seed: text })

const replaceOptions = z.strictObject({
  /** The latest transcript of the sealed file. */
  fill: json,
  vacate: z.optional(texts),
  reason: z.optional(z.enum(reasons)),
  rotateDue: z.optional(z.boolean()),
})

export type ReadOptions = z.output<typeof readingOptions>
export type SealOptions = z.output<typeof sealOptions>
export type ResealOptions = z.output<typeof resealOptions>
export type DrawSealedOptions = z.output<typeof drawOptions> | z.output<typeof replaceOptions>

export interface Member {
  /** Unique in the file. It is made from their other cells if the file has no ids. */
  id: string
  name?: string
  email?: string
  phone?: string
  /** As a spreadsheet numbers it. */
  row?: number | null
  /** The other cells of the row, by their headings. */
  other?: Record<string, string>
}

export interface Roster {
  /** In the order of the rows, each with the assemblies that they signed up with. */
  readonly people: readonly Readonly<Member & { assemblies: readonly string[] }>[]
  /** What became of the rows, in a sentence. */
  readonly summary: string
  /** What was guessed in reading the file. */
  readonly warnings: string[]
  /** What `seal` reads again. */
  readonly given: { file: Contents; options: ReadOptions }
}

/** Thrown, with the code `roster-doubtful`, while it is unclear who is entered. */
export interface RosterDoubts extends AssemblyError {
  questions: { code: string; text: string; rows: number[]; choices: { text: string; options: Answer }[] }[]
}

export interface Sealed {
  /** The text of the sealed file. Keep it private, since it holds the names. */
  sealed: string
  fingerprint: string
  /** Publish this before the seed is known. */
  announcement: string
  /** About the files and the source of the seed. */
  warnings: string[]
  /** What the plan gives up. */
  caveats: string[]
  /** A draw with equal chances has `guarantees`, and one to targets has a `report`. */
  guarantees?: Guarantees
  report?: PanelReport
}

export interface SealedResult extends Omit<Sealed, 'sealed' | 'announcement'> {
  /** The text of the transcript. It holds no names, and is what `audit` and `noticePage` take. */
  transcript: string
  /** As it was hashed. */
  seed: string
  /** A draw to targets has one. `isNew` marks those whom a replacement or a rotation has just seated. */
  assemblies: { name: string; seats: number; people: (Member & { isNew?: boolean })[] }[]
  /** The ids of all who have given up a seat. */
  declined: string[]
  nextRotation?: string
  /** Works out everyone's receipt. Send each member their own, and nobody else's. */
  receipts(): (Member & { receipt: string })[]
}

function refuse(message: string): never {
  throw new AssemblyError('usage', verbatim(message))
}

/** A misspelt option is refused, or the draw could be among other people than were meant. */
function checked<Schema extends z.ZodMiniType>(schema: Schema, given: unknown, name: string): z.output<Schema> {
  const { data, error } = schema.safeParse(given)
  if (!error) return data
  if (!isObject(given)) refuse(`${name} takes its options as an object, in second place.`)
  const unknown = error.issues.find((issue) => issue.code === 'unrecognized_keys')
  if (unknown) refuse(`${name} cannot take the option \`${unknown.keys[0]}\` here.`)
  const [issue] = error.issues
  const option = String(issue.path[0])
  if (given[option] === undefined) refuse(`${name} needs the option \`${option}\`.`)
  const expected = issue.code === 'invalid_type' && issue.path.length === 1 ? ` (${issue.expected} expected)` : ''
  refuse(`${name} cannot use ${JSON.stringify(given[option])} for the option \`${option}\`${expected}.`)
}

function isContents(value: unknown): value is Contents {
  return typeof value === 'string' || [Uint8Array, ArrayBuffer, Blob].some((kind) => value instanceof kind)
}

function fileOf(name: string, given: unknown): GivenFile {
  if (!isContents(given)) refuse(`Give ${name} as a text, or as bytes.`)
  // A file's name would be read as a list of one person.
  if (typeof given === 'string' && /^[^\n\r,]*\.(csv|tsv|txt|xlsx?|ods|vcf|json)$/i.test(given))
    refuse(`"${given}" looks like a file's name. Read the file, and give ${name} as its text or its bytes.`)
  const read = async (): Promise<Uint8Array> => {
    if (typeof given === 'string') return utf8(given)
    if (given instanceof Uint8Array) return given
    return new Uint8Array(given instanceof Blob ? await given.arrayBuffer() : given)
  }
  return { name, read }
}

function optionalFile(name: string, given: unknown): GivenFile | undefined {
  return given === undefined ? undefined : fileOf(name, given)
}

/** `field` is where the result of `seal` or `drawSealed` has it. */
function jsonFile(name: string, field: 'sealed' | 'transcript', given: unknown): GivenFile {
  if (isContents(given) || !isObject(given)) return fileOf(name, given)
  if (field in given) refuse(`Give ${name} itself, which is the field \`${field}\` of this object.`)
  return fileOf(name, JSON.stringify(given))
}

type Requested = Omit<SealOptions, keyof typeof inEverySeal>

function requestOf(members: GivenFile, given: Requested): SheetRequest {
  const { assemblies, targets, accepted, seats, onePer, exclude, method, balance, map, agesOn, answers, ...reading } =
    given
  return {
    members,
    assemblies: optionalFile('the assemblies', assemblies),
    targets: optionalFile('the targets', targets),
    accepted: optionalFile('the accepted', accepted),
    mappings: map,
    options: (answers ?? []).reduce<RosterOptions>(withAnswer, reading),
    ...{ seats, onePer, exclude, method, balance, agesOn },
  }
}

function doubtsIn({ saying, questions: asked }: Unanswered): RosterDoubts {
  const questions = asked.map(({ code, saying, rows, choices }) => ({
    code,
    text: inEnglish(saying),
    rows,
    choices: choices.map(({ label, options }) => ({ text: inEnglish(label), options })),
  }))
  const choices = questions[0].choices.map(({ text, options }) => `\n  ${text}: ${JSON.stringify(options)}`)
  const advice = 'Correct the file, or add the options of one choice. The error has every doubt in `questions`.'
  const message = verbatim(`${inEnglish(saying)} ${advice}${choices.join('')}`)
  return Object.assign(new AssemblyError('roster-doubtful', message), { questions })
}

/** Runs a command. Its `warnings` begin with what was guessed in reading the files. */
async function run<Result extends object>(
  { onProgress, signal }: Watching,
  command: (commands: SheetCommands, watch: SheetWatch) => Promise<Result & { warnings?: string[] }>,
): Promise<Result & { warnings: string[] }> {
  const { sheetCommands } = await import('./table.js')
  const guesses: string[] = []
  const result = await command(sheetCommands, {
    signal,
    onProgress: (done) => onProgress?.(done),
    onRead: ({ warnings }) => guesses.push(...warnings.map(inEnglish)),
  }).catch((error: unknown) => Promise.reject(error instanceof Unanswered ? doubtsIn(error) : error))
  return { ...result, warnings: [...guesses, ...(result.warnings ?? [])] }
}

function memberOf<Person extends { shared?: string }>({ shared: _, ...person }: Person) {
  return person
}

/** Reads people from any file that the command line takes. A doubt about who is entered throws `RosterDoubts`. */
export async function readRoster(file: Contents, options: ReadOptions = {}): Promise<Roster> {
  const given = { file, options: checked(readingOptions, options, 'readRoster') }
  return run({}, async (commands, watch) => {
    const { people, summary } = await commands.people(requestOf(fileOf('the roster', file), given.options), watch)
    return { people: people.map(memberOf), summary: inEnglish(summary), given }
  })
}

function isRoster(value: unknown): value is Roster {
  return isObject(value) && isObject(value.given) && Array.isArray(value.people)
}

/** The options of both calls. It must be the people whom the caller has seen who are sealed. */
async function requestFor({ given, people }: Roster, options: Requested, commands: SheetCommands) {
  const later = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  const answers = [...(given.options.answers ?? []), ...(options.answers ?? [])]
  const request = requestOf(fileOf('the roster', given.file), { ...given.options, ...later, answers })
  const again = await commands.people(request, {})
  const keysOf = (some: readonly Member[]): string =>
    JSON.stringify(some.map(({ row, name, email }) => [row, name, email]))
  if (keysOf(again.people) !== keysOf(people)) {
    const causes = 'Give readRoster every option that says how the file is read, and do not change its `people`'
    refuse(`The file gives other people than the roster has. ${causes}: \`exclude\` leaves someone out.`)
  }
  return request
}

/** Fixes the people, the plan, and where the seed will come from, as `assembly seal` does. */
export function seal(roster: Roster, options: SealOptions): Promise<Sealed>
/** Seals what follows a draw and needs a new seed: a rotation by lot, or the replacements in a draw to targets. */
export function seal(sealed: Json, options: ResealOptions): Promise<Sealed>
export async function seal(what: Roster | Json, options: SealOptions | ResealOptions): Promise<Sealed> {
  const goesOn = isObject(options) && 'fill' in options
  if (!goesOn && !isRoster(what)) refuse('seal takes what readRoster gives, or a sealed file with the option `fill`.')
  const given = goesOn ? checked(resealOptions, options, 'seal') : checked(sealOptions, options, 'seal')
  const { source, at, dice, numbers, inOrder, title, expect, termDays, rotateOn, onProgress, signal, ...rest } = given
  const terms = {
    title,
    seeding: { source, dice, numbers, inOrder, at: at instanceof Date ? `${at.toISOString().slice(0, 16)}Z` : at },
    term: { expect, termDays, rotateOn },
  }
  return run({ onProgress, signal }, async (commands, watch) => {
    const request = 'fill' in rest ? refillOf(what, rest) : await requestFor(what as Roster, rest, commands)
    const { file, fingerprint, announcement, plan, warnings } = await commands.seal({ ...request, ...terms }, watch)
    return {
      sealed: JSON.stringify(file),
      fingerprint,
      announcement: inEnglish(announcement),
      warnings: warnings.map(inEnglish),
      ...(plan.kind === 'panel'
        ? { report: plan.report, caveats: plan.report.caveats }
        : { guarantees: plan.guarantees, caveats: [...plan.notes, ...plan.caveats].map(inEnglish) }),
    }
  })
}

function refillOf(sealed: unknown, given: Omit<ResealOptions, keyof typeof inEverySeal>) {
  const { fill, vacate = [], rotate, targets, answers = [], ...reading } = given
  return {
    sealed: jsonFile('the sealed file', 'sealed', sealed),
    transcript: jsonFile('the transcript', 'transcript', fill),
    targets: optionalFile('the targets', targets),
    leaving: vacate,
    renew: rotate,
    options: answers.reduce<RosterOptions>(withAnswer, reading),
  }
}

/** Draws a sealed file with its `seed`. With `fill` instead, it replaces people from the waiting lists. */
export async function drawSealed(sealedFile: Json, options: DrawSealedOptions): Promise<SealedResult> {
  const sealed = jsonFile('the sealed file', 'sealed', sealedFile)
  const given = checked(isObject(options) && 'fill' in options ? replaceOptions : drawOptions, options, 'drawSealed')
  return run({}, async (commands) => {
    const { drawn, transcript, fingerprint, warnings, receipts } = await ('seed' in given
      ? commands.drawSealed({ sealed, seed: given.seed })
      : commands.replace({ ...given, ...refillOf(sealedFile, given) }))
    const common = {
      transcript: [...canonicalFile(transcript)].join(''),
      fingerprint,
      seed: drawn.seed,
      warnings: warnings.map(inEnglish),
      receipts: () => [...receipts()],
    }
    if (drawn.kind === 'panel') {
      const { seed: _, panel, declined, ...report } = drawn.result
      const people = panel.map(({ kept, ...person }) => ({
        ...person,
        ...(report.kept > 0 && !kept && { isNew: true }),
      }))
      const assemblies = [{ name: transcript.seats[0].name, seats: report.seats, people }]
      return { ...common, assemblies, declined, report, caveats: report.caveats }
    }
    const { guarantees, declined, nextRotation, caveats } = drawn
    const assemblies = drawn.assemblies.map(({ name, seats, people }) => ({
      name,
      seats,
      people: people.map(memberOf),
    }))
    return { ...common, assemblies, declined, guarantees, nextRotation, caveats: caveats.map(inEnglish) }
  })
}

export interface PanelOptions extends PoolOptions, Watching {
  seats: number
  targets?: Contents
  accepted?: Contents
}

export interface PanelDrawOptions extends PanelOptions {
  seed: string
  /** An earlier result, whose people keep their seats unless they are in `vacate`. */
  fill?: PanelResult
  vacate?: string[]
}

function panelRequest(pool: Contents, { onePer = [], onProgress, signal, ...options }: PanelOptions): SheetRequest {
  return requestOf(fileOf('the pool', pool), { ...options, onePer, assemblies: undefined })
}

/** Everyone's chance of a seat, as `assembly plan --json` gives it. */
export async function planPanel(pool: Contents, options: PanelOptions): Promise<PanelReport & { warnings: string[] }> {
  checked(z.object({}), options, 'planPanel')
  return run(options, async ({ plan }, watch) => {
    return ((await plan(panelRequest(pool, options), watch)) as { report: PanelReport }).report
  })
}

/** A quick draw to targets, which leaves no transcript. */
export async function drawPanel(
  pool: Contents,
  given: PanelDrawOptions,
): Promise<PanelResult & { warnings: string[] }> {
  checked(z.object({}), given, 'drawPanel')
  const { seed, fill, vacate = [], ...options } = given
  ensure(typeof seed === 'string', 'usage', verbatim('Give the seed as a text.'))
  ensure(fill || vacate.length === 0, 'usage', verbatim('`vacate` needs `fill`, the result of the earlier draw.'))
  const earlier = fill && { result: fill, leaving: vacate }
  return run(options, async ({ draw }, watch) => {
    return ((await draw({ ...panelRequest(pool, options), seed, earlier }, watch)) as PanelDraw).result
  })
}
