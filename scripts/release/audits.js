import assert from 'node:assert/strict'
import { factsOf, narrowedTo } from './facts.js'

/** Both programs must pass the transcript, and find the same in it. Gives the old program's report. */
export async function auditByBoth({ old, today }, transcript) {
  const [before, now] = await Promise.all([old, today].map((program) => program.json('audit', transcript)))
  assert.equal(before.ok, true)
  const facts = factsOf(before)
  assert.deepEqual(narrowedTo(facts, now), facts)
  return before
}
