// Long work that needs no node. Each job gets a worker to itself.

import { audit } from '../../core/audit/audit.js'
import { encodeTranscript } from '../../core/audit/transcript.js'
import { readAnswers } from '../../roster/answers.js'
import type { Remembered, RosterOptions } from '../../roster/columns/options.js'
import { readMembers } from '../../roster/remembering.js'
import type { GivenFile, SheetWatch } from '../../sheet/commands/requests.js'
import { type SheetCommands, sheetCommands } from '../../sheet/commands/table.js'
import { expose } from '../../workers.js'
import { bytesOf } from './files.js'

type Input<Name extends keyof SheetCommands> = Parameters<SheetCommands[Name]>[0]

/** Today's date where the reader is, as YYYY-MM-DD. */
function readersDay(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** These stand beside the spreadsheet's commands, or replace one whose result cannot leave a worker as it is. */
const ownJobs = {
  /** With no `options`, those that are remembered are used. */
  async readMembers(input: { file: GivenFile; options?: RosterOptions; remembered?: Remembered }) {
    const { file, options, remembered } = input
    const asked = { ...options, rowOutcomes: true }
    return readMembers(await file.read(), file.name, asked, remembered, options !== undefined)
  },
  async readAnswers({ file }: { file: GivenFile }) {
    return readAnswers(await file.read(), file.name)
  },
  async audit({ file, receipt }: { file: GivenFile; receipt?: string }) {
    return audit(await file.read(), { receipt, today: readersDay() })
  },
  async seal(input: Input<'seal'>, watch: SheetWatch) {
    const { file, ...made } = await sheetCommands.seal(input, watch)
    return { ...made, contents: JSON.stringify(file) }
  },
  async drawSealed(input: Input<'drawSealed'>) {
    const { transcript, receipts, opening: _, ...made } = await sheetCommands.drawSealed(input)
    return { ...made, transcript: encodeTranscript(transcript), receipts: [...receipts()] }
  },
  async replace(input: Input<'replace'>) {
    const { transcript, receipts, ...made } = await sheetCommands.replace(input)
    return { ...made, transcript: encodeTranscript(transcript), receipts: [...receipts()] }
  },
}

export type Jobs = typeof ownJobs & Omit<SheetCommands, keyof typeof ownJobs>

/** A page sends a `File` wherever a job takes a file. */
type WithFiles<Request> = Request extends unknown
  ? { [Key in keyof Request]: NonNullable<Request[Key]> extends GivenFile ? File : Request[Key] }
  : never

export type JobInput<Name extends keyof Jobs> = WithFiles<Parameters<Jobs[Name]>[0]>

expose(async ({ name, input }: { name: keyof Jobs; input: object }, onProgress: (done: number) => void) => {
  const job = ({ ...sheetCommands, ...ownJobs } as Jobs)[name]
  const given = (value: unknown): unknown =>
    value instanceof File ? { name: value.name, read: () => bytesOf(value) } : value
  const request = Object.fromEntries(Object.entries(input).map(([key, value]) => [key, given(value)]))
  return job(request as never, { onProgress })
})
