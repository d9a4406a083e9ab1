import { AssemblyError } from '../../errors.js'
import { limits, withinLimit } from '../../records/limits.js'
import type { InputFile } from '../../roster/federation.js'
import { fileTexts } from '../../texts/english/common.js'

export async function readInput(file: File): Promise<InputFile> {
  const { name, size } = file
  withinLimit(size, limits.maxTranscriptBytes, fileTexts.tooLarge(name), fileTexts.checkIt)
  const buffer = await file.arrayBuffer().catch(() => {
    throw new AssemblyError('file-unreadable', fileTexts.unreadable(name))
  })
  return { name, bytes: new Uint8Array(buffer) }
}
