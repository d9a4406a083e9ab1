// All that the rest of the program needs of the rounds of versions 1 and 2. The code in this folder is frozen: an old
// transcript keeps its verdict and its seats for good.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { entryOf, listingOf, nameIn, rollOf } from '../records/charter.js'
import { type Charter, isOld, type Signed } from '../records/kinds.js'
import { RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import type { Seated } from '../round/outcome.js'
import type { Leaver, Sitter, SittingAssembly } from '../round/sitting.js'
import type { Population } from '../selection/census/classes.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import { recordsBehind } from './audit/chapters.js'
import type { Seat } from './filling/keep.js'
import { caveatsSaid } from './round/outcome.js'
import { declaredBy, lineOf, lineUpTo, replacementsIn, seatsNow } from './round/replacements.js'
import { drawnBy, evaluate } from './round/rules.js'
import { holdingAfter } from './round/sitting.js'

export { edition as oldEdition } from './audit/edition.js'
export { rules as oldRules } from './round/rules.js'

interface OldTerm {
  population: Population
  guarantees: Guarantees
  caveats: Message[]
  /** By ascending key. */
  assemblies: (SittingAssembly & { barred: ReadonlySet<string>; hasOpenRequest: boolean })[]
}

/** `charter` is that of a drawn round. */
export function oldTermOf(records: RecordSet, charter: Charter): OldTerm {
  const sitting = drawnBy(records, charter)
  const { outcome, changed, declined } = seatsNow(records, sitting)
  const roll = rollOf(charter)
  const keys = new Map(roll.map(({ name, key }) => [name, key]))
  const sitterOf = ({ person, since, step, through }: Seat): Sitter => ({
    ticket: person,
    source: keys.get(through?.[0] ?? '') ?? null,
    since,
    isReplacement: step !== undefined || (since === charter.number && charter.purpose === 'fill'),
    replacement: step,
  })
  const assemblies = outcome.assemblies.map((assembly, position) => {
    const { key, name, children } = roll[position]
    const { own, now, last, awaited } = lineOf(records, sitting, key)
    const staying = changed.get(name)?.staying ?? sitting.seating.seatsIn(name)
    const ever = [
      ...(outcome.basis?.earlier.get(name)?.seats ?? []),
      ...sitting.seating.seatsIn(name),
      ...(own === sitting ? lineUpTo(last) : []).flatMap(({ seats }) => seats),
    ]
    // In the order in which they left, so that the last are those whose seats are still vacant.
    const leavers = new Map<string, Leaver>()
    for (const seat of ever) {
      leavers.delete(seat.person)
      leavers.set(seat.person, sitterOf(seat))
    }
    for (const { person } of staying) leavers.delete(person)
    const barred = [...(last ?? holdingAfter(own, key)).barred, ...declaredBy(records, sitting, key)].flatMap(now)
    return {
      ...assembly,
      key,
      children,
      charter,
      keyRound: entryOf(charter, key) ? idOf(charter) : (listingOf(charter, key)?.sitting as string),
      entered: [sitting.rosters.get(key) ?? []],
      excluded: records.inRound(charter, 'enrolment', key)[0]?.excluded,
      sitters: staying.map(sitterOf),
      leavers: [...leavers.values()],
      // In version 1, whoever left one assembly could get a new seat in none.
      barred: new Set(charter.version === 1 ? [...declined].filter((each) => !assembly.seated.includes(each)) : barred),
      hasOpenRequest: awaited !== undefined,
    }
  })
  const { population, plan } = outcome
  return { population, guarantees: plan.guarantees, caveats: caveatsSaid(outcome), assemblies }
}

type Moves<People> = { number: number; left: People; joined: People }[]
type OldRound = { seated: number; newlySeated: number; shares: Seated['shares']; replacements: Moves<number> }

/** The tickets of those who left and joined in each of an assembly's replacements since a drawn round. */
export function oldReplacementsOf(records: RecordSet, charter: Charter, key: string): Moves<string[]> {
  const line = lineUpTo(replacementsIn(records, drawnBy(records, charter)).lines.get(key)?.last)
  return line.map(({ request, left, joined }) => ({ number: request.number, left, joined }))
}

/** What one drawn round did in one assembly, and the replacements that followed it there. */
export function oldRoundOf(records: RecordSet, charter: Charter, key: string): OldRound {
  const [{ seating }, name] = [drawnBy(records, charter), nameIn(charter, key)]
  const seats = seating.seatsIn(name)
  const line = oldReplacementsOf(records, charter, key)
  return {
    seated: seats.length,
    newlySeated: seats.filter(({ since }) => since === charter.number).length,
    shares: seating.seatedIn(name).shares,
    replacements: line.map(({ number, left, joined }) => ({ number, left: left.length, joined: joined.length })),
  }
}

function movesSeats({ kind }: Signed): boolean {
  return kind === 'request' || kind === 'answer' || kind === 'vacancy'
}

/** The ids of the records that have moved seats since the draw, which an upgrade's enrolments cite. */
export function oldCitations(records: RecordSet, charter: Charter): string[] {
  const vacancies = charter.version === 1 ? records.inRound(charter, 'vacancy') : []
  return [...recordsBehind(records, evaluate(records, charter)).filter(movesSeats), ...vacancies].map(idOf).sort()
}

type OldTermAt = OldTerm & { records: RecordSet; behind: Signed[] }

/** The term as it stood with only the cited ones of those records, and all the records that this rests on. */
export function oldTermAt(records: RecordSet, charter: Charter, cited: ReadonlySet<string>): OldTermAt {
  const counts = (record: Signed): boolean => isOld(record) && (!movesSeats(record) || cited.has(idOf(record)))
  const known = new RecordSet([...records].filter(counts))
  ensure(evaluate(known, charter).seed, 'record-missing', say('earlierRoundIncomplete'))
  const behind = [...recordsBehind(known, evaluate(known, charter)), ...[...known].filter(movesSeats)]
  return { ...oldTermOf(known, charter), records: known, behind }
}
