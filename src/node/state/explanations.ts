// The explanations that we have signed, and those that other assemblies have mailed us.

import {
  belongsTo,
  type Explanation,
  explanationLimits,
  explanationSchema,
  subjectOf,
} from '../../core/audit/explanations.js'
import { isObject, list } from '../../core/records/fields.js'
import type { Term } from '../../core/term/term.js'
import type { Core } from './core.js'

const mailed = list(explanationSchema, explanationLimits.maxByAuthor)

function explanationsBy(core: Core, key: string): Explanation[] {
  if (key === core.key) return core.outreach.explanations ?? []
  // An assembly that is no longer linked could not withdraw what it said.
  const contents = core.ledger.graph.has(key) && core.mail.from(key)
  const sent = isObject(contents) && contents.explanations ? mailed.safeParse(contents.explanations).data : []
  return sent?.filter(({ author }) => author === key) ?? []
}

/** Those for a term's transcript. Each assembly's first comes before any second, so that none can crowd out another. */
export function explanationsOf(core: Core, term: Term): Explanation[] {
  const placed = [...(term.lists ? term.assemblies.keys() : [])].flatMap((key) => {
    const sound = explanationsBy(core, key).filter((each) => belongsTo(term, each))
    return [...new Map(sound.map((each) => [subjectOf(each), each])).values()].map((each, place) => ({ each, place }))
  })
  placed.sort((first, second) => first.place - second.place)
  return placed.slice(0, explanationLimits.maxInTranscript).map(({ each }) => each)
}
