// "Terms" and "Changes" in protocol/sealed.md.
import { allot, seatsAfter, sourcesInDoubt } from './lists.js'
import { ascending, bytes, hash, json, must } from './records.js'
import { checkRotation } from './rotation.js'
import { checkTotal } from './round.js'
import { censusOf, drawOf } from './selection.js'

function dayOf({ time }, later = 0): string {
  const [year, month, day] = time.match(/[0-9]+/g).map(Number)
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day + later)).toISOString().slice(0, 10)
}

/** A rotation knows people by their class and their place in it. */
export function rotationOf(plan, assemblies, seatsIn, declined: string[], before) {
  const census = censusOf(assemblies)
  const placeOf = (ticket: string): number[] => {
    const held = census.members.findIndex((tickets) => tickets.includes(ticket))
    return [held, census.members[held].indexOf(ticket)]
  }
  const byName = (value) => Object.fromEntries(assemblies.map(({ name }) => [name, value(name)]))
  const seats = byName((name) => seatsIn(name).map(({ person, since }) => [...placeOf(person), since]))
  const start = { renew: plan.renew, seats, barred: byName(() => declined.map(placeOf)), before }
  const draw = checkRotation(census, start, plan)
  return (seed: Uint8Array) =>
    new Map(
      Object.entries(draw(seed)).map(([name, places]) => [
        name,
        places.map(([held, at]) => census.members[held][at]).sort(),
      ]),
    )
}

/** Every assembly takes every change, and has seen all the others take it. */
function seatsWith(assemblies, changes, scheduled: number) {
  must(changes.filter(({ rotates }) => rotates).length <= scheduled, 'change-invalid')
  const isKnown = ({ assembly }): boolean => assemblies.some(({ id }) => id === assembly)
  must(changes.flatMap(({ passes }) => passes).every(isKnown), 'change-invalid')
  const changesOf = (id: string) =>
    [{ rotates: false, passes: [] }, ...changes].map(({ passes }, number, all) => ({
      number,
      rotation: all.slice(0, number + 1).filter(({ rotates }) => rotates).length,
      passes: passes.filter(({ assembly }) => assembly === id).map((pass) => ({ ...pass, above: null })),
      seen: { round: 1, numberOf: () => number },
    }))
  return seatsAfter(assemblies, new Map(assemblies.map(({ id }) => [id, changesOf(id)])))
}

/** The step "Plan". A stage of an older version has no `changes`. `first` is the first seal of all. */
export function termPlan({ seal, changes }, first, before, checkSeats) {
  const { assemblies: entries } = first
  const { plan, source, until, rotations } = seal
  const isAfterOld = before !== undefined && before.changes === undefined
  const endBefore = isAfterOld ? dayOf(first.source ?? source, 365) : before?.seal.until
  if (before) must(seal.after === hash('sealed-after', json([before.seed, before.changes ?? []])), 'seed-mismatch')
  if (plan === null) must(isAfterOld && until === endBefore && rotations.length === 0, 'plan-invalid')
  else {
    const areInside = rotations.every((day) => dayOf(source) < day && day < until)
    must(dayOf(source) <= until && ascending(rotations) && areInside, 'plan-invalid')
  }
  checkTotal(entries)
  const sitting = new Map<string, string[]>(before?.seats.map(({ name, seated }) => [name, seated]))
  const heldIn = (name: string) => sitting.get(name).map((person) => ({ person, since: 0 }))
  const promised = before?.changes?.length > 0 ? { chances: 'approximate', floors: 'none' } : before?.plan.guarantees
  const draw = before ? plan && rotationOf(plan, entries, heldIn, [], promised) : drawOf(entries, plan)
  return (seed: string, stated) => {
    const seating = draw ? draw(bytes(seed)) : sitting
    const barred = new Map(entries.map(({ name }) => [name, plan ? [] : before.declined]))
    const assemblies = allot({ entries, seating, seed, rotations: rotations.length, barred })
    const lists = seatsWith(assemblies, changes, rotations.length)
    checkSeats(stated, entries, new Map(entries.map(({ name }) => [name, lists.seated(name)])))
    const doubts = [
      ...(before && plan && dayOf(source) < endBefore ? ['seats-redrawn'] : []),
      ...assemblies.flatMap((each) =>
        sourcesInDoubt(each, lists.passed(each.id), seal.expected).map(() => 'many-vacancies'),
      ),
    ]
    return { seal, seed, seats: stated, changes, plan: plan ?? before.plan, doubts }
  }
}

/** The doubts of one term that depend on the reader's date. */
export function scheduleDoubts({ seal: { rotations }, changes }, today: string, isLast: boolean): string[] {
  const made = changes.filter(({ rotates }) => rotates).length
  return [
    rotations[made - 1] > dayOf({ time: today }, 1) && 'rotation-early',
    isLast && rotations[made] < dayOf({ time: today }, -14) && 'rotation-overdue',
  ].filter(Boolean)
}
