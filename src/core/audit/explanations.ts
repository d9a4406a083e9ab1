// An assembly's signed word about a doubt. It is no record, so it can be changed and withdrawn, and it decides nothing.
// See "Explanations" in protocol/transcript.md.

import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { hashValue } from '../crypto/hash.js'
import { type Identity, sign, verify } from '../crypto/signature.js'
import { date, hex32, signature, text } from '../records/fields.js'
import type { RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import type { Explained } from '../report/report.js'
import type { Term } from '../term/term.js'

export const explanationLimits = { maxLength: 500, maxByAuthor: 100, maxInTranscript: 1000 } as const

export const explanationSchema = z.strictObject({
  author: hex32,
  /** The id of the round that began its author's term. */
  term: hex32,
  /** The doubt's code. */
  doubt: z.string().check(z.regex(/^[a-z-]{1,40}$/)),
  date,
  text: text(explanationLimits.maxLength),
  signature,
})

export type Explanation = z.output<typeof explanationSchema>

export type Unsigned = Omit<Explanation, 'author' | 'signature'>

export function signExplanation(identity: Identity, fields: Unsigned): Explanation {
  const content = { author: identity.key, ...fields }
  return { ...content, signature: sign(identity, hashValue('explanation', content)) }
}

/** Whether it is about this term, and is signed by an assembly of it, with the key that signs for that assembly now. */
export function belongsTo(records: RecordSet, { assemblies }: Term, { signature, ...content }: Explanation): boolean {
  const charter = assemblies.get(content.author)?.charter
  if (!charter || idOf(charter) !== content.term) return false
  return verify(records.keys.current(content.author), hashValue('explanation', content), signature)
}

export function subjectOf({ author, doubt }: Explanation): string {
  return `${author}/${doubt}`
}

/** Throws unless each belongs to the term, and no assembly has two for one doubt. */
export function checkExplanations(records: RecordSet, term: Term, given: Explanation[]): Explained[] {
  const isSound =
    new Set(given.map(subjectOf)).size === given.length && given.every((each) => belongsTo(records, term, each))
  ensure(isSound, 'record-signature', say('explanationForged'))
  return given.map(({ author, doubt, date, text }) => {
    return { code: doubt, assembly: term.assemblies.get(author)?.name as string, key: author, date, text }
  })
}
