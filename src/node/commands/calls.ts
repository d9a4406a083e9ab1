// What each command takes and gives, and the check of its input.
import * as z from 'zod/mini'
import { isObject, name, seats } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say, verbatim } from '../../messages/message.js'
import type { Invited } from '../running/links.js'
import type { Named } from '../state/names.js'
import type { FolderListing } from '../state/platform.js'
import type { Status } from '../status/status.js'
import type { Repair } from './recovering.js'
import type { commands } from './table.js'

export const flag = z.optional(z.boolean())
export const words = z.optional(z.string())

/** What a command is given, once its fields have been checked. */
export type InputOf<Shape extends z.core.$ZodShape> = z.output<z.ZodMiniObject<Shape>>

const founding = z.strictObject({ name, seats })

/** The inputs of the commands that are not in table.ts, since they need no assembly or concern several. */
export const programInputs = {
  status: z.strictObject({}),
  init: founding,
  repair: z.strictObject({}),
  backup: z.strictObject({ passphrase: z.string() }),
  restore: z.strictObject({ backup: z.base64(), passphrase: z.string(), newKey: flag }),
  federate: founding,
  folder: z.strictObject({ path: z.nullable(z.string()) }),
  folders: z.strictObject({ path: words }),
  handOver: z.strictObject({ assembly: words, to: words, passphrase: words }),
}

interface ProgramOutputs {
  status: Status
  init: Status
  repair: Repair
  backup: { backup: string }
  restore: Status
  federate: Invited & { assembly: Named }
  folder: Status
  folders: FolderListing
  handOver: { assembly: Named; to: Named; file: string }
}

type Table = typeof commands
export type Commands = {
  [Name in keyof ProgramOutputs]: { input: z.output<(typeof programInputs)[Name]>; output: ProgramOutputs[Name] }
} & {
  [Name in keyof Table]: { input: z.output<Table[Name]['input']>; output: Awaited<ReturnType<Table[Name]['run']>> }
}

/** Asks a node to do something, whether it is in this process or behind its local API. */
export type Call = <Name extends keyof Commands>(
  command: Name,
  input: Commands[Name]['input'],
) => Promise<Commands[Name]['output']>

export function checkInput<Schema extends z.ZodMiniType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input)
  if (!error) return data
  const field = error.issues[0].path.join('.')
  const given = isObject(input) ? input[field] : undefined
  ensure(field !== 'seats', 'seats-invalid', say('seatsInvalid', { given: String(given), limit: limits.maxSeats }))
  ensure(field !== 'name', 'usage', say('nameInvalid', { limit: limits.maxNameLength }))
  const fault = field ? say('valueUnusable', { field }) : verbatim('The input has an unknown field.')
  throw new AssemblyError('usage', fault)
}
