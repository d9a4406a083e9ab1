import { limits, withinLimit } from '../../core/records/limits.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'

export async function bytesOf(file: File): Promise<Uint8Array> {
  const { name, size } = file
  withinLimit(size, limits.maxTranscriptBytes, say('tooManyBytes', { subject: name }), say('checkItIsTheFile'))
  const buffer = await file.arrayBuffer().catch(() => {
    throw new AssemblyError('file-unreadable', say('fileChangedOrMoved', { file: name }))
  })
  return new Uint8Array(buffer)
}
