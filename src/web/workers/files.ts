import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/saying.js'
import { limits, withinLimit } from '../../records/limits.js'
import type { InputFile } from '../../roster/federation.js'

export async function readInput(file: File): Promise<InputFile> {
  const { name, size } = file
  withinLimit(size, limits.maxTranscriptBytes, say('tooManyBytes', { subject: name }), say('checkItIsTheFile'))
  const buffer = await file.arrayBuffer().catch(() => {
    throw new AssemblyError('file-unreadable', say('fileChangedOrMoved', { file: name }))
  })
  return { name, bytes: new Uint8Array(buffer) }
}
