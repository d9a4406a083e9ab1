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
import { sameJson } from '../../../core/selection/census/check-census.js'
import { featureSaid } from '../../../core/selection/census/kinds.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { meetsGuarantees } from '../../../core/selection/methods/guarantees.js'
import { secondParents } from '../../../core/term/concerns.js'
import type { Roles } from '../../../core/term/fill.js'
import { sittingsIn } from '../../../core/term/members.js'
import { checkLineage, evaluate, membersFrom } from '../../../core/term/rules.js'
import { AssemblyError } from '../../../errors.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import { isUsual } from '../../../roster/kinds.js'
import { type Actor, addDays } from '../actor.js'
import { isMatchedIn } from '../entries.js'
import { countServed } from '../served.js'
import { type Standing, sittingIn } from '../standing.js'
import { haveSameKeys } from '../tickets/keys.js'
import { candidatesFor, usualKeepers } from '../usual-keepers.js'
import { type Concern, concern, expectedTurnover, growth, raised } from './concern.js'
import { onlyCrossed } from './crossing.js'
import { matchingConcerns } from './matching-concerns.js'

/** A term that is over at once would let the next charter redraw everyone without a question. */
const shortestUsualTermDays = 28

/** The assemblies that the charter describes differently from their own profiles, or fails to mention. */
function misdescribed({ ledger }: Actor, charter: Charter): string[] {
  const { graph } = ledger
  const isFill = charter.purpose === 'fill'
  const absent = new Set(charter.leftOut.map(({ key }) => key))
  const omitted = [...graph.values()].filter(
    ({ key }) => !isFill && !absent.has(key) && !entryOf(charter, key) && !ledger.isWitness(key),
  )
  const altered = charter.assemblies.filter(({ key, name, seats, children, sitting }) => {
    const known = graph.get(key)
    const linked = known?.children.filter((child) => listingOf(charter, child) && !isWitnessIn(charter, child))
    const isRunAsSaid =
      isWitnessIn(charter, key) === ledger.isWitness(key) && programOf(charter, key) === (ledger.hostOf(key) ?? key)
    // A fill lists only the new children of an assembly that sits, and leaves its number of seats alone.
    const isAsLinked =
      isFill && sitting
        ? children.every((child) => linked?.includes(child))
        : linked?.join() === children.join() && (known?.profile.seats === seats || isWitnessIn(charter, key))
    return !isRunAsSaid || known?.name !== name || !isAsLinked
  })
  return [...omitted, ...altered].map(({ name }) => name)
}

function drawConcerns({ today, ledger }: Actor, _: Standing, charter: Charter): Concern[] {
  const { term, allow, renew } = charter
  const own = sittingIn(ledger.records, charter, ledger.self)
  const until = own?.charter.term.until ?? today
  const { seats } = entryOf(charter, ledger.self) as CharterEntry
  const rekeyed = (renew ? peopledIn(charter) : []).filter(({ key }) => {
    const { keyRound, entered } = sittingIn(ledger.records, charter, key) ?? {}
    const earlier = ledger.records.get(keyRound ?? '', 'charter')
    const startsMatching = earlier?.unmatched?.includes(key) && isMatchedIn(charter, charter, key)
    return entered?.[0].length && (!haveSameKeys(charter, earlier) || startsMatching)
  })
  return raised(
    [today < until, 'cuts-term', say('cutsTerm', { until })],
    [
      Boolean(renew),
      'rotates',
      say('rotatesByLot', { renew: renew ?? '', most: expectedTurnover(charter, seats), seats }),
    ],
    [rekeyed.length > 0, 'rotates', say('rotationKeepsNone', { names: listOf(rekeyed.map(({ name }) => name)) })],
    [!renew && !meetsGuarantees(allow, allGuarantees), 'weaker-guarantees', say('weakerGuarantees')],
    [term.until < addDays(today, shortestUsualTermDays), 'short-term', say('shortTerm', { until: term.until })],
  )
}

/** What a fill asks of whom. Nothing for an upgrade, or for a charter that does not fit the rounds before it. */
export function rolesOf({ ledger: { records } }: Pick<Actor, 'ledger'>, charter: Charter): Roles | undefined {
  try {
    return checkLineage(records, charter)
  } catch (error) {
    if (error instanceof AssemblyError) return undefined
    throw error
  }
}

/** Those whose operators a fill asks. Aliases open a roster to its matchers, and to every assembly's lookups. */
export function withStakeIn({ matchers = [] }: Charter, { asked, matching }: Roles): string[] {
  return [...asked, ...matchers, ...(matchers.length > 0 ? matching : [])]
}

function fillConcerns(actor: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { records, self } = actor.ledger
  const roles = rolesOf(actor, charter)
  const members = roles && membersFrom(records, sittingsIn(records, charter))
  if (!roles || !members) return []
  const { children } = entryOf(charter, self) as CharterEntry
  const growing = peopledIn(charter).filter(
    ({ key, sitting }) =>
      sitting && roles.gaining.has(key) && (key === self || roles.graph.get(key)?.children.includes(self)),
  )
  return [
    ...secondParents(charter, members).map((text) => concern('second-parent', text)),
    ...raised(
      [growing.length > 0, 'admits-child', say('gainsSeats', { names: listOf(growing.map(({ name }) => name)) })],
      [!sitting && children.length > 0, 'weaker-guarantees', say('drawnFromChildren')],
    ),
  ]
}

/** A lower part than usual leaves more to each organiser's word. A fill asks only if it lowers the part. */
function expectedConcerns({ ledger }: Actor, charter: Charter): Concern[] {
  const { expected = usualExpected } = charter
  const agreed =
    charter.purpose === 'fill' ? sittingIn(ledger.records, charter, ledger.self)?.charter.expected : undefined
  return raised([isLower(expected, agreed ?? usualExpected), 'low-expected', say('lowExpected', { expected })])
}

/** A convener could otherwise have any column of ours published, or quietly drop a balance that was agreed. */
function balanceConcerns({ ledger }: Actor, charter: Charter): Concern[] {
  const { balance = [], purpose } = charter
  const agreed = sittingIn(ledger.records, charter, ledger.self)?.charter.balance
  if (purpose === 'fill' || sameJson(agreed, balance)) return []
  const unusual = balance.filter((feature) => !isUsual(feature)).map(({ name }) => featureSaid(name))
  return raised(
    [unusual.length > 0, 'balance', say('balanceUnusual', { features: unusual })],
    [
      agreed !== undefined,
      'balance',
      say('balanceChanged', { features: (agreed ?? []).map(({ name }) => featureSaid(name)) }),
    ],
  )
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
  // The keepers of a fill are chosen from the whole federation, though few others take part.
  const outsiders = [...ledger.graph.keys()].filter((key) => ledger.isWitness(key) && !entryOf(charter, key))
  const omitted = new Set([...charter.leftOut.map(({ key }) => key), ...outsiders])
  const whole =
    charter.purpose === 'fill' && rolesOf({ ledger }, charter) ? candidatesFor({ ledger }, omitted) : { assemblies }
  const linked = assemblies.map((entry) => ({
    ...entry,
    children: ledger.graph.get(entry.key)?.children ?? entry.children,
  }))
  const empty = emptyKeepers(charter.purpose === 'fill' ? { ...charter, assemblies: linked } : charter, membersOf)
  return raised(
    [
      agreed !== undefined,
      'changes-keepers',
      say('changesKeepers', { before: namesIn(agreed ?? charter), now: namesIn(charter) }),
    ],
    [!isSame(usualKeepers(records, { ...charter, ...whole })), 'unusual-keepers', say('keepersPicked')],
    [empty.length > 0, 'unusual-keepers', say('keepersEmpty', { names: namesIn(charter, empty) })],
  )
}

export function charterConcerns(actor: Actor, standing: Standing, charter: Charter): Concern[] {
  const { ledger, roster } = actor
  const differing = misdescribed(actor, charter)
  const served = { count: countServed(actor, charter), all: roster.identifiers.length }
  return [
    ...(charter.purpose === 'draw' ? drawConcerns : fillConcerns)(actor, standing, charter),
    ...raised(
      [!onlyCrossed(ledger.records, standing.attempts, charter), 'replaces-attempt', say('replacesAttempt')],
      [
        charter.leftOut.length > 0,
        'leaves-out',
        say('leavesOut', { names: charter.leftOut.map(({ name }) => name).join(', ') }),
      ],
      [differing.length > 0, 'graph-differs', say('graphDiffers', { names: differing })],
      [served.count > 0 && Boolean(charter.excludesServed), 'excludes-served', say('leavesOutServed', served)],
      // A day's grace, for time zones.
      [charter.term.from > addDays(actor.today, 1), 'postdated', say('postdated', { from: charter.term.from })],
    ),
    ...expectedConcerns(actor, charter),
    ...matchingConcerns(actor, standing, charter, rolesOf(actor, charter)?.matching),
    ...balanceConcerns(actor, charter),
    ...keeperConcerns(actor, standing, charter),
    ...charter.assemblies.flatMap(({ key, members }) =>
      growth(ledger.records, charter, key, key === ledger.self ? roster.identifiers.length : members),
    ),
  ]
}
