// The explanations that we have signed, and those that other assemblies have mailed us.

import {
  belongsTo,
  type Explanation,
  explanationLimits,
  explanationSchema,
  signExplanation,
  subjectOf,
  type Unsigned,
} from '../../core/audit/explanations.js'
import type { Identity } from '../../core/crypto/signature.js'
import { isObject, list } from '../../core/records/fields.js'
import type { Signed } from '../../core/records/kinds.js'
import { RecordSet } from '../../core/records/record-set.js'
import type { Term } from '../../core/term/term.js'
import type { Core } from './core.js'

const mailed = list(explanationSchema, explanationLimits.maxByAuthor)

/** Each is signed again once our key has been replaced. */
const signed = new WeakMap<Unsigned, { by: Identity; explanation: Explanation }>()

export function ownExplanations({ identity, outreach }: Core): Explanation[] {
  return (outreach.explanations ?? []).map((each) => {
    const known = signed.get(each)
    const explanation = known?.by === identity ? known.explanation : signExplanation(identity, each)
    signed.set(each, { by: identity, explanation })
    return explanation
  })
}

function explanationsBy(core: Core, key: string): Explanation[] {
  if (key === core.key) return ownExplanations(core)
  // An assembly that is no longer linked could not withdraw what it said.
  const contents = core.ledger.graph.has(key) && core.mail.from(key)
  const sent = isObject(contents) && contents.explanations ? mailed.safeParse(contents.explanations).data : []
  return sent?.filter(({ author }) => author === key) ?? []
}

/** Those for a term's transcript. Each assembly's first comes before any second, so that none can crowd out another. */
export function explanationsOf(core: Core, term: Term, held: Signed[]): Explanation[] {
  let published: RecordSet | undefined
  // It must hold by the keys that we know, and by those that an auditor will find in the transcript.
  const isSound = (each: Explanation): boolean => {
    published ??= new RecordSet(held)
    return belongsTo(core.ledger.records, term, each) && belongsTo(published, term, each)
  }
  const placed = [...(term.lists ? term.assemblies.keys() : [])].flatMap((key) => {
    const sound = explanationsBy(core, key).filter(isSound)
    return [...new Map(sound.map((each) => [subjectOf(each), each])).values()].map((each, place) => ({ each, place }))
  })
  placed.sort((first, second) => first.place - second.place)
  return placed.slice(0, explanationLimits.maxInTranscript).map(({ each }) => each)
}
