// A node's roster file, read for its preview.
import type { RosterOptions } from '../../roster/model/reading.js'
import type { Remembered } from '../../roster/model/remembered.js'
import { readMembers } from '../../roster/remembering.js'
import { readInput } from './files.js'

export async function previewMembers(input: {
  file: File
  /** Left out, those that are remembered are used. */
  options?: RosterOptions
  remembered?: Remembered
}): ReturnType<typeof readMembers> {
  const { name, bytes } = await readInput(input.file)
  return readMembers(
    bytes,
    name,
    { ...input.options, rowOutcomes: true, asksLater: true },
    input.remembered,
    input.options !== undefined,
  )
}
