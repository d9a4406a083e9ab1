import { graphOf } from '../records/charter.js'
import type { RecordSet } from '../records/record-set.js'
import { childrenFirst } from '../selection/census/order.js'
import { drawnFrom, type RoundState } from './state.js'

/**
 * The tickets that have left each assembly since a round was drawn, by name. Someone who leaves a child also leaves
 * each parent where they sat through that child alone.
 */
export function vacanciesIn(records: RecordSet, round: RoundState): Map<string, Set<string>> {
  const { handover } = drawnFrom(round)
  const keys = new Map(round.charter.assemblies.map(({ name, key }) => [name, key]))
  const vacancies = new Map<string, Set<string>>()
  for (const { id, children } of childrenFirst(graphOf(round.charter.assemblies))) {
    const declared = new Set(records.inRound(round.charter, 'vacancy', keys.get(id)).map(({ ticket }) => ticket))
    const hasLeftBelow = (ticket: string): boolean =>
      children.some((child) => vacancies.get(child)?.has(ticket)) &&
      children.every((child) => vacancies.get(child)?.has(ticket) || !handover.seatedIn(child).seated.includes(ticket))
    vacancies.set(id, new Set(handover.seatedIn(id).seated.filter((each) => declared.has(each) || hasLeftBelow(each))))
  }
  return vacancies
}
