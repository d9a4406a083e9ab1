import {
  allGuarantees,
  type CharterEntry,
  emptyKeepers,
  entryOf,
  isWitnessIn,
  listingOf,
  nameIn,
  peopledIn,
  programOf,
} from '../../../core/records/charter.js'
import type { Charter } from '../../../core/records/kinds.js'
import { limits } from '../../../core/records/limits.js'
import { evaluate } from '../../../core/round/state.js'
import { meetsGuarantees } from '../../../core/selection/methods/guarantees.js'
import { listOf, type Message, say, sentences } from '../../../messages/message.js'
import { type Actor, addDays } from '../actor.js'
import type { Standing } from '../standing.js'
import { usualKeepers } from '../usual-keepers.js'
import { type Concern, expectedTurnover, growth, raised } from './concern.js'
import { onlyCrossed } from './crossing.js'

/** A term that is over at once would let the next charter redraw everyone without a question. */
const shortestUsualTermDays = 28

/** The assemblies that the charter describes differently from their own profiles, or fails to mention. */
function misdescribed({ ledger }: Actor, charter: Charter): string[] {
  const { graph } = ledger
  const absent = new Set(charter.leftOut.map(({ key }) => key))
  const omitted = [...graph.values()].filter(
    ({ key }) => !absent.has(key) && !entryOf(charter, key) && !ledger.isWitness(key),
  )
  const altered = charter.assemblies.filter(({ key, name, seats, children }) => {
    const known = graph.get(key)
    const linked = known?.children.filter((child) => listingOf(charter, child) && !isWitnessIn(charter, child))
    const isRunAsSaid =
      isWitnessIn(charter, key) === ledger.isWitness(key) && programOf(charter, key) === (ledger.hostOf(key) ?? key)
    return !isRunAsSaid || known?.name !== name || known.profile.seats !== seats || linked?.join() !== children.join()
  })
  return [...omitted, ...altered].map(({ name }) => name)
}

function drawConcerns({ today }: Actor, { sitting }: Standing, { term, allow }: Charter): Concern[] {
  const until = sitting?.charter.term.until ?? today
  return raised(
    [today < until, 'cuts-term', say('cutsTerm', { until })],
    [!meetsGuarantees(allow, allGuarantees), 'weaker-guarantees', say('weakerGuarantees')],
    [term.until < addDays(today, shortestUsualTermDays), 'short-term', say('shortTerm', { until: term.until })],
  )
}

function fillConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { rotate, seats, children } = entryOf(charter, ledger.self) as CharterEntry
  const until = sitting?.charter.term.until ?? charter.term.until
  const hosted = ledger.statementOf(ledger.self)?.hosted ?? []
  const renewedAtHome = charter.assemblies
    .filter((each) => each.rotate > 0 && hosted.includes(each.key))
    .map(({ name }) => name)
  return raised(
    [
      Boolean(charter.renew),
      'rotates',
      say('rotatesByLot', { renew: charter.renew ?? '', most: expectedTurnover(charter, seats), seats }),
    ],
    [renewedAtHome.length > 0, 'rotates', say('rotatesHosted', { names: listOf(renewedAtHome) })],
    [rotate > 0, 'rotates', say('rotatesLongest', { rotate, seats })],
    [until !== charter.term.until, 'changes-term', say('movesTermEnd', { from: until, to: charter.term.until })],
    [!sitting && children.length > 0, 'weaker-guarantees', say('drawnFromChildren')],
  )
}

function absenceMessage({ leftOut, absent = [] }: Charter): Message {
  const namesOf = (list: { name: string }[]): string => list.map(({ name }) => name).join(', ')
  const absence = say('leavesOut', { names: namesOf(leftOut) })
  return absent.length > 0 ? sentences(absence, say('absentKeepSeats', { names: namesOf(absent) })) : absence
}

/**
 * Names those whose seats a fill would take from a round of version 1 that they held without us, after one of version 2.
 * An audit cannot see that such a round cut a term short.
 */
export function redrawnInVersion1({ ledger: { records, self } }: Actor, charter: Charter): Concern[] {
  const redrawn = peopledIn(charter).filter(({ key, sitting }) => {
    const own = records.get(sitting ?? '', 'charter')
    if (charter.purpose !== 'fill' || own?.version !== 1 || records.hasSigned(own, 'enrolment', self)) return false
    return records.charters.some(
      (each) => each.version > 1 && records.hasSigned(each, 'enrolment', key) && evaluate(records, each).seed,
    )
  })
  const names = listOf(redrawn.map(({ name }) => name))
  return raised([redrawn.length > 0, 'older-version', say('redrawnInVersion1', { names })])
}

function keeperConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { records, self } = ledger
  const namesIn = (each: Charter, keys = each.keepers): Message =>
    listOf(keys.map((key) => nameIn(each, key)).sort(), limits.maxKeepers)
  const isShared = (each: Charter): boolean =>
    peopledIn(each).some(({ key }) => (ledger.hostOf(key) ?? key) !== (ledger.hostOf(self) ?? self)) &&
    records.hasSigned(each, 'enrolment', self) &&
    evaluate(records, each).seed !== undefined
  // An assembly that has only ever drawn alone has trusted nobody yet.
  const agreed = sitting && records.charters.findLast(isShared) ? sitting.charter : undefined
  const isSame = (keepers: string[] | undefined): boolean => keepers?.join() === charter.keepers.join()
  if (isSame(agreed?.keepers)) return []
  // A convener could otherwise keep the others from being keepers, by saying that they have no members.
  const membersOf = (key: string): number => ledger.profileOf(key)?.members ?? 0
  const assemblies = charter.assemblies.map((entry) => ({ ...entry, members: membersOf(entry.key) }))
  const empty = emptyKeepers(charter, membersOf)
  return raised(
    [
      agreed !== undefined,
      'changes-keepers',
      say('changesKeepers', { before: namesIn(agreed ?? charter), now: namesIn(charter) }),
    ],
    [!isSame(usualKeepers(records, { ...charter, assemblies })), 'unusual-keepers', say('keepersPicked')],
    [empty.length > 0, 'unusual-keepers', say('keepersEmpty', { names: namesIn(charter, empty) })],
  )
}

export function charterConcerns(actor: Actor, standing: Standing, charter: Charter): Concern[] {
  const { ledger, roster } = actor
  const differing = misdescribed(actor, charter)
  return [
    ...(charter.purpose === 'draw' ? drawConcerns : fillConcerns)(actor, standing, charter),
    ...raised(
      [!onlyCrossed(ledger.records, standing.attempts, charter), 'replaces-attempt', say('replacesAttempt')],
      [charter.leftOut.length > 0, 'leaves-out', absenceMessage(charter)],
      [differing.length > 0, 'graph-differs', say('graphDiffers', { names: differing })],
      // A day's grace, for time zones.
      [charter.term.from > addDays(actor.today, 1), 'postdated', say('postdated', { from: charter.term.from })],
    ),
    ...redrawnInVersion1(actor, charter),
    ...keeperConcerns(actor, standing, charter),
    ...charter.assemblies.flatMap(({ key, members }) =>
      growth(ledger.records, charter, key, key === ledger.self ? roster.identifiers.length : members),
    ),
  ]
}
