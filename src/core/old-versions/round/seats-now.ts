// Who sits where today: a drawn round's seats, after its replacements and less the vacancies that are still open.

import { graphOf, rollOf } from '../../records/charter.js'
import { perSize, type RecordSet } from '../../records/record-set.js'
import { childrenFirst } from '../../selection/census/analyse.js'
import type { Seat } from '../filling/keep.js'
import { vacanciesOf } from '../filling/replace.js'
import { type Outcome, reseat } from './outcome.js'
import { replacementsIn } from './replacements.js'
import type { Sitting } from './sitting.js'
import { seatsTaken } from './succession.js'

export interface SeatsNow {
  outcome: Outcome
  /** Only for the assemblies in which something has changed since the round, by name. */
  changed: ReadonlyMap<string, { staying: Seat[]; lost: Seat[] }>
  /** Everyone who has given up a seat in this term. */
  declined: ReadonlySet<string>
}

/** The seats that an assembly says are vacant, and that no answered request of its own covers yet. */
export function declaredBy(records: RecordSet, sitting: Sitting, key: string): string[] {
  const { last, awaited } = replacementsIn(records, sitting).lines.get(key) ?? {}
  const declared = records.inRound(sitting.charter, 'vacancy', key).map(({ ticket }) => ticket)
  return [...new Set([...declared, ...(awaited?.request.vacated ?? [])])]
    .filter((each) => !last?.barred.has(each))
    .sort()
}

function evaluateSeats(records: RecordSet, sitting: Sitting): SeatsNow {
  const { charter, handover, absentees } = sitting
  const { outcome } = handover
  const keys = new Map(rollOf(charter).map(({ name, key }) => [name, key]))
  const changed = new Map<string, { staying: Seat[]; lost: Seat[] }>()
  const declined = new Set(handover.declined)
  const seatedIn = (name: string): string[] =>
    changed.get(name)?.staying.map(({ person }) => person) ?? handover.seatedIn(name).seated

  for (const { id: name, children } of childrenFirst(graphOf(rollOf(charter)))) {
    const key = keys.get(name) as string
    const { sitting: own = sitting, replacement, now = (ticket: string) => [ticket] } = absentees.get(key) ?? {}
    const { last } = replacementsIn(records, own).lines.get(key) ?? {}
    const latest = (last?.request.number ?? 0) > (replacement?.request.number ?? 0) ? last : undefined
    const declared = declaredBy(records, own, key).flatMap(now)
    if (!latest && declared.length === 0 && !children.some((child) => changed.has(child))) continue
    const seats = latest && seatsTaken(latest.seats, now)
    const situation = { name, seats: seats ?? handover.seatsIn(name), barred: new Set(declared), seatedIn }
    const vacancies = vacanciesOf(outcome.population, situation)
    changed.set(name, vacancies)
    for (const { person } of vacancies.lost) if (situation.barred.has(person)) declined.add(person)
    for (const person of [...(latest?.barred ?? [])].flatMap(now)) declined.add(person)
  }
  return { outcome: changed.size === 0 ? outcome : reseat(outcome, seatedIn), changed, declined }
}

export const seatsNow: (records: RecordSet, sitting: Sitting) => SeatsNow = perSize(evaluateSeats)
