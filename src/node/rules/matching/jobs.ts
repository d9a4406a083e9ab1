// The slow steps of a private matching, as a worker does them. All bytes are in hex, with a list's items end to end.

import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { hashToScalar, scalars } from '../../../core/crypto/group.js'
import { hashBytes, utf8 } from '../../../core/crypto/hash.js'

type Voprf = typeof import('../../../core/crypto/voprf.js')

interface Evaluated {
  evaluated: string
  proof: string
}

interface Items {
  /** The source of the blinds, each of which follows from its item's tag. */
  secret: Uint8Array
  tags: string[]
  /** `null` for someone who has been erased since the query. */
  identifiers: (string | null)[]
}

/** For each matcher: our own secret key, or its public key and its answer. */
export type Part = { secretKey: Uint8Array } | ({ publicKey: string } & Evaluated)

export type Job =
  | ({ step: 'blinding' } & Items)
  | { step: 'answering'; secretKey: Uint8Array; blinded: string }
  | ({ step: 'checking'; blinded: string; parts: Part[] } & Items)

/** A job gives one of these. `faulty` is the place of the part that failed its proof, or 0 for a query that is not valid. */
export interface Done {
  blinded?: string
  answer?: Evaluated
  /** What each item's outputs come to. */
  matched?: (Uint8Array | null)[]
  faulty?: number
}

function elementsIn(hex: string): Uint8Array[] {
  const bytes = hexToBytes(hex)
  return Array.from({ length: bytes.length / 32 }, (_, at) => bytes.subarray(32 * at, 32 * (at + 1)))
}

function joined(elements: Uint8Array[]): string {
  return elements.map((each) => bytesToHex(each)).join('')
}

function blindOf({ secret, tags }: Items, at: number): Uint8Array {
  return scalars.toBytes(hashToScalar('blind', concatBytes(secret, hexToBytes(tags[at]))))
}

/** Gives the function to call at each of so many steps. */
function ticker(steps: number, onProgress: (part: number) => void): () => void {
  let done = 0
  return () => {
    if (++done % 256 === 0) onProgress(done / steps)
  }
}

function check(voprf: Voprf, job: Extract<Job, { step: 'checking' }>, onProgress: (part: number) => void): Done {
  const { identifiers, parts } = job
  const answers = parts.flatMap((part) => ('publicKey' in part ? { part, evaluated: elementsIn(part.evaluated) } : []))
  const tick = ticker(identifiers.length * (2 * answers.length + parts.length), onProgress)
  const blinded = elementsIn(job.blinded)
  for (const { part, evaluated } of answers) {
    const evaluation = { evaluated, proof: hexToBytes(part.proof) }
    if (!voprf.isProved(hexToBytes(part.publicKey), blinded, evaluation, tick)) return { faulty: parts.indexOf(part) }
  }
  const matched = identifiers.map((identifier, at) => {
    if (identifier === null) return null
    const input = utf8(identifier)
    const evaluated = answers.map((each) => each.evaluated[at])
    const answered = voprf.finalize(input, blindOf(job, at), evaluated)
    const outputs = parts.map((part) => {
      tick()
      return 'secretKey' in part ? voprf.evaluate(part.secretKey, input) : (answered.shift() as Uint8Array)
    })
    return hashBytes('matched', ...outputs).slice(0, 16)
  })
  return { matched }
}

export async function matchJob(job: Job, onProgress: (part: number) => void = () => {}): Promise<Done> {
  const voprf = await import('../../../core/crypto/voprf.js')
  await voprf.ready
  if (job.step === 'checking') return check(voprf, job, onProgress)
  if (job.step === 'blinding') {
    const tick = ticker(job.identifiers.length, onProgress)
    const blinded = job.identifiers.map((identifier, at) => {
      tick()
      return voprf.blind(utf8(identifier as string), blindOf(job, at))
    })
    return { blinded: joined(blinded) }
  }
  const blinded = elementsIn(job.blinded)
  try {
    const { evaluated, proof } = voprf.blindEvaluate(job.secretKey, blinded, ticker(2 * blinded.length, onProgress))
    return { answer: { evaluated: joined(evaluated), proof: bytesToHex(proof) } }
  } catch {
    return { faulty: 0 }
  }
}
