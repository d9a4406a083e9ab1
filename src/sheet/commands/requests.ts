// What the spreadsheet's commands take.

import { parseJson } from '../../core/records/fields.js'
import { textOfFile } from '../../core/records/file-text.js'
import type { Census } from '../../core/selection/census/check-census.js'
import type { Method } from '../../core/selection/census/guarantees.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import type { Message } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { Tally } from '../../roster/columns/values.js'
import type { InputFile } from '../../roster/federation.js'
import type { BalanceRequest } from '../balance.js'
import type { SourceOptions, TermOptions } from '../sealed/terms.js'

/** A file that is read only when it is needed, so that its bytes can be freed early. */
export interface GivenFile {
  name: string
  read(): Promise<Uint8Array>
}

export interface SheetRequest extends BalanceRequest {
  members: GivenFile
  assemblies?: GivenFile
  /** For the assemblies whose seats the files do not give. */
  seats?: number
  options?: RosterOptions
  exclude?: string[]
  method?: Method
  /** Any of these three asks for one panel with unequal chances, in place of a federation with equal ones. */
  targets?: GivenFile
  accepted?: GivenFile
  onePer?: string[]
}

export interface DrawRequest extends SheetRequest {
  seed: string
  /** The result of an earlier draw, whose people keep their seats unless they are in `leaving`. */
  earlier?: { result: unknown; leaving: string[] }
}

export interface RefillRequest {
  sealed: GivenFile
  transcript: GivenFile
  leaving: string[]
  /** The part of all the seats to draw again by lot. */
  renew?: string | number
  /** For a panel whose sealed targets can no longer be met. */
  targets?: GivenFile
  options?: RosterOptions
}

export type SealRequest = (SheetRequest | RefillRequest) & {
  seeding: SourceOptions
  term?: TermOptions
  /** Whose draw it is. A later seal keeps that of the one before. */
  title?: string
}

export interface ReplaceRequest {
  sealed: GivenFile
  transcript: GivenFile
  leaving: string[]
  reason?: Pass['reason']
  /** Whether to make the next scheduled rotation, which must be due. */
  rotateDue?: boolean
}

export type Stage = 'planning' | 'searching' | 'drawing'

export interface SheetWatch {
  /** `done` runs from 0 to 1 in each stage. */
  onProgress?(done: number, stage: Stage): void
  /** Called once the files have been read, before the long work begins. */
  onRead?(reading: { summary: Message; warnings: Message[]; tallies?: Tally[] }): void
  onPlanned?(census: Census, plan: Plan): Promise<void>
  signal?: AbortSignal
}

export async function opened(file: GivenFile): Promise<InputFile> {
  return { name: file.name, bytes: await file.read() }
}

/** Gives `undefined` for a file that is not JSON. */
export function jsonIn(file: GivenFile): Promise<unknown> {
  // In two steps, so that the bytes can be freed while the text is parsed.
  return file.read().then(textOfFile).then(parseJson)
}
