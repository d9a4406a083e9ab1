// What versions 1 and 2 ask of enrolments and plans, beyond protocol/round.md.
import { builtOn, checkReplaced, entryOf, rollOf } from '../charters.js'
import { ascending, json, must } from '../records.js'
import { checkTotal, childNames } from '../round.js'
import { drawOf, isAsStrong } from '../selection.js'
import { addBasis, addRosters } from './basis.js'
import { isDealing } from './coin.js'
import { fillOf, lotOf } from './fill.js'
import { checkReplacement } from './lineage.js'
import { entryIn } from './replacement.js'

export { checkLineage } from './lineage.js'

/** Gives the unanswered request that it cites. */
export function checkEnrolment(records, charter, enrolment, cited) {
  const { author, tickets, vacated, carried } = enrolment
  must(ascending(vacated), 'enrolment-invalid')
  must(charter.purpose === 'fill' || (vacated.length === 0 && carried === null), 'enrolment-invalid')
  if (charter.version === 1) return []

  const { dropped, dealing, replacement, unanswered, round } = enrolment
  const entry = entryOf(charter, author)
  const isWitness = charter.witnesses.includes(author)
  must(!isWitness || tickets.length + vacated.length + enrolment.excluded === 0, 'enrolment-invalid')
  const isBuilding = charter.purpose === 'fill' && !isWitness && entry.sitting !== null
  must(ascending(dropped ?? []) && (isBuilding || !(dropped ?? replacement ?? unanswered)), 'enrolment-invalid')
  const isKeeper = charter.keepers.includes(author)
  must(isKeeper ? dealing && isDealing(round, author, charter.keepers.length, dealing) : !dealing, 'enrolment-invalid')
  for (const [attempt, ending] of cited) if (ending.version > 1) checkReplaced(records, charter, attempt, ending)
  checkReplacement(records, charter, { ...entry, replacement })
  if (unanswered === null) return []
  const request = records.withId(unanswered, 'request')
  must(request, 'record-missing')
  must(
    json([request.author, request.round, request.previous]) === json([author, entry.sitting, replacement]),
    'enrolment-invalid',
  )
  return [request]
}

export function groundsOf(records, charter, enrolments, plan) {
  const entries = rollOf(charter).map((entry) => ({
    ...(enrolments.find(({ author }) => author === entry.key) ?? { isAbsent: true, tickets: [] }),
    ...entry,
    children: childNames(charter, entry),
    childKeys: entry.children,
    basis: null,
  }))
  const rounds = new Map(builtOn(charter).map((id) => [id, records.drawn(id)]))
  addRosters(charter, entries, rounds)
  // An absentee's roster is as long as it was, so it can be counted before anyone is carried over.
  checkTotal(entries.map((each) => (each.isAbsent ? entryIn(rounds.get(each.sitting), each.key) : each)))
  let result: object
  if (charter.purpose === 'draw') result = { declined: [], nows: new Map(), draw: drawOf(entries, plan) }
  else {
    const basis = addBasis(charter, entries, rounds)
    const floors = [...rounds.values()].map(({ plan }) => plan.guarantees.floors)
    const method = charter.renew
      ? lotOf(entries, charter.renew, floors, plan)
      : fillOf(entries, basis.declined, charter.version)
    result = { ...basis, ...method }
    must(json(result.plan) === json(plan), 'plan-invalid')
  }
  must(isAsStrong(plan.guarantees, charter.allow), 'guarantee-unmet')
  return { ...result, entries, plan }
}
