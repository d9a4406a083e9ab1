// Every term of one assembly in one file, and the chain that ties them. See "A history" in protocol/transcript.md.

import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { isWitnessIn, listingOf, nameIn } from '../records/charter.js'
import { hex32, list } from '../records/fields.js'
import type { Charter } from '../records/kinds.js'
import type { RecordSet } from '../records/record-set.js'
import { charterOf } from '../round/chain.js'
import { evaluate } from '../term/rules.js'
import { termOf } from '../term/term.js'
import { transcriptFormat } from './transcript.js'

export const maxTerms = 1000

export const historySchema = z.strictObject({
  format: z.literal(transcriptFormat),
  version: z.literal(3),
  kind: z.literal('history'),
  /** The key of the assembly whose terms these are. */
  assembly: hex32,
  /** Their transcripts, oldest first. */
  terms: list(z.unknown(), maxTerms),
})

export type History = z.output<typeof historySchema>

/** The records of a transcript that has passed, and the round that it is named for. */
export interface Checked {
  records: RecordSet
  charter: Charter
}

/** From a round that an assembly joined, back through its fills to the round that began its term. */
export function beginningOf(records: RecordSet, charter: Charter, key: string): { first: Charter; after?: string } {
  for (let first = charter; ; ) {
    const after = listingOf(first, key)?.sitting ?? undefined
    if (first.purpose === 'draw' || !after) return { first, after }
    first = charterOf(records, after)
  }
}

/** Throws unless the first is the assembly's first term, and each other follows the one before it. Gives its name. */
export function checkChain(terms: Checked[], key: string): string {
  const beginnings = terms.map(({ records, charter }, at) => {
    const own = termOf(records, charter).assemblies.get(key)
    ensure(own, 'chain-broken', say('chainStranger', { number: at + 1 }))
    return beginningOf(records, own.charter, key)
  })
  const follows = (at: number): boolean => {
    const { after } = beginnings[at]
    if (at === 0) return after === undefined
    const { records } = terms[at - 1]
    const named = records.get(after ?? '', 'charter')
    if (!named || !listingOf(named, key) || isWitnessIn(named, key) || !evaluate(records, named).seed) return false
    return beginningOf(records, named, key).first === beginnings[at - 1].first
  }
  for (const [at, { first }] of beginnings.entries()) {
    const values = { name: nameIn(first, key), number: at + 1, day: first.term.from }
    ensure(follows(at), 'chain-broken', at === 0 ? say('chainLacksFirst', values) : say('chainBroken', values))
  }
  return nameIn(beginnings[beginnings.length - 1].first, key)
}
