import { mkdirSync, writeFileSync } from 'node:fs'
import { encodeTranscript } from '../../src/core/audit/transcript.js'
import { drawVectors } from './draws.js'
import { escrowVectors } from './escrow.js'
import { invitationVectors } from './invitations.js'
import { panelVectors } from './panels.js'
import { primitiveVectors } from './primitives.js'
import { rotationVectors } from './rotations.js'
import { schemas } from './schemas.js'
import { sealedVectors } from './sealed/index.js'
import { balancedTerms } from './term/balance.js'
import { faultyTerms } from './term/faulty.js'
import { successionVectors } from './term/successions.js'
import { validTerms } from './term/valid.js'
import { yearVectors } from './term/years.js'

/** One vector a line, so that a change shows as a small diff. */
function inLines(vectors: object[]): string {
  return `[\n${vectors.map((vector) => JSON.stringify(vector)).join(',\n')}\n]\n`
}

/** The vectors of versions 1 and 2 are frozen files, which nothing writes. */
export async function write(folder: URL): Promise<void> {
  const save = (path: string, text: string): void => {
    mkdirSync(new URL('.', new URL(path, folder)), { recursive: true })
    writeFileSync(new URL(path, folder), text)
  }
  for (const [name, schema] of Object.entries(schemas)) {
    save(`schemas/${name}.json`, `${JSON.stringify(schema, null, 2)}\n`)
  }
  const lists = {
    ...primitiveVectors(),
    escrow: escrowVectors(),
    draws: await drawVectors(),
    panels: panelVectors(),
    rotations: rotationVectors(),
    invitations: invitationVectors(),
  }
  for (const [name, vectors] of Object.entries(lists)) save(`vectors/${name}.json`, inLines(vectors))

  for (const [list, listed] of Object.entries({
    'sealed-3': await sealedVectors(),
    'terms-3': [
      ...(await validTerms()),
      ...(await faultyTerms()),
      ...(await balancedTerms()),
      ...(await yearVectors()),
      ...(await successionVectors()),
    ],
  })) {
    for (const { name, transcript } of listed) {
      const text = typeof transcript === 'string' ? transcript : encodeTranscript(transcript)
      save(`vectors/${list}/${name}.json`, text)
    }
    save(`vectors/${list}.json`, inLines(listed.map(({ transcript: _, ...stated }) => stated)))
  }
}
