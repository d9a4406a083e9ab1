// Backups and transcripts as streams.

import { base64 } from '@scure/base'
import { canonical, utf8 } from '../../core/crypto/hash.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Core } from '../state/core.js'
import type { Status } from '../status/status.js'
import { type Exported, exportOf } from '../status/transcripts.js'
import { type Pieces, Reader } from '../store/byte-streams.js'

/** The largest backup that is returned whole. Its base64 has to fit in one string, and in one request to restore it. */
const maxWholeBytes = 2 ** 28

export interface Files {
  backup(passphrase: string): Promise<Pieces>
  export(as?: string, all?: boolean): Promise<{ about: Exported['about']; pieces: Pieces }>
  restore(pieces: Pieces, passphrase: string, newKey?: boolean): Promise<Status>
}

export async function backupInBase64(pieces: Pieces): Promise<{ backup: string }> {
  const bytes = await new Reader(pieces).take(maxWholeBytes)
  ensure(bytes.length < maxWholeBytes, 'limit-exceeded', say('backupTooLarge'))
  return { backup: base64.encode(bytes) }
}

/** The same bytes as `encodeTranscript` gives, with no more than one record, or one term of a history, encoded at a time. */
function* piecesOf(transcript: object): Generator<Uint8Array> {
  const members = Object.entries(transcript).filter(([, value]) => value !== undefined)
  for (const [index, [name, value]] of members.sort(([one], [other]) => (one < other ? -1 : 1)).entries()) {
    const isList = Array.isArray(value)
    yield utf8(`${index === 0 ? '{' : ','}${JSON.stringify(name)}:${isList ? '[' : canonical(value)}`)
    if (!isList) continue
    for (const [place, item] of value.entries()) yield utf8((place === 0 ? '' : ',') + canonical(item))
    yield utf8(']')
  }
  yield utf8('}\n')
}

export function transcriptFile(core: Core, all?: boolean): Awaited<ReturnType<Files['export']>> {
  const { about, file } = exportOf(core, all)
  return { about, pieces: piecesOf(file) }
}
