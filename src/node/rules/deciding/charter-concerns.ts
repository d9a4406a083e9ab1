// What an operator is asked about before consenting to a charter. With no concern, an assembly may consent unasked.

import { canonical } from '../../../core/crypto/hash.js'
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
import type { RecordSet } from '../../../core/records/record-set.js'
import { chainOf } from '../../../core/round/chain.js'
import { overlapOf } from '../../../core/round/overlap.js'
import type { RoundState } from '../../../core/round/state.js'
import { sameJson } from '../../../core/selection/census/check-census.js'
import { meetsGuarantees } from '../../../core/selection/census/guarantees.js'
import { featureSaid } from '../../../core/selection/census/kinds.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { secondParents } from '../../../core/term/concerns.js'
import type { Roles } from '../../../core/term/fill.js'
import { sittingsIn } from '../../../core/term/members.js'
import { checkLineage, evaluate, membersFrom } from '../../../core/term/rules.js'
import { termOf } from '../../../core/term/term.js'
import { AssemblyError, orRefusal } from '../../../errors.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import { isUsual } from '../../../roster/kinds.js'
import { type Actor, addDays, countServed } from '../actor.js'
import { isMatchedIn } from '../enrol.js'
import { awaitingGrant, budgetOf, lookedUp } from '../matching/tasks.js'
import { type Standing, sittingIn } from '../standing.js'
import { entrantsOf, haveSameKeys, matchedIn, sharesNobody, usualMatchers, withKnownMembers } from '../tickets/keys.js'
import { candidatesFor, usualKeepers } from '../usual-keepers.js'
import { type Concern, concern, expectedTurnover, growth, raised } from './concern.js'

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
      isWitnessIn(charter, key) === ledger.isWitness(key) && programOf(charter, key) === ledger.programOf(key)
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
  const turnover = { renew: renew ?? '', most: expectedTurnover(charter, seats), seats }
  return raised(
    [today < until, 'cuts-term', say('cutsTerm', { until })],
    [Boolean(renew), 'rotates', say('rotatesByLot', turnover)],
    [rekeyed.length > 0, 'rotates', say('rotationKeepsNone', { names: listOf(rekeyed.map(({ name }) => name)) })],
    [!renew && !meetsGuarantees(allow, allGuarantees), 'weaker-guarantees', say('weakerGuarantees')],
    [term.until < addDays(today, shortestUsualTermDays), 'short-term', say('shortTerm', { until: term.until })],
  )
}

/** What a fill asks of whom. Nothing for an upgrade, or for a charter that does not fit the rounds before it. */
export function rolesOf({ ledger: { records } }: Pick<Actor, 'ledger'>, charter: Charter): Roles | undefined {
  const roles = orRefusal(() => checkLineage(records, charter))
  return roles instanceof AssemblyError ? undefined : roles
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
  const before = (agreed ?? []).map(({ name }) => featureSaid(name))
  return raised(
    [unusual.length > 0, 'balance', say('balanceUnusual', { features: unusual })],
    [agreed !== undefined, 'balance', say('balanceChanged', { features: before })],
  )
}

function keeperConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { records, self } = ledger
  const namesIn = (each: Charter, keys = each.keepers): Message =>
    listOf(keys.map((key) => nameIn(each, key)).sort(), limits.maxKeepers)
  const isShared = (each: Charter): boolean =>
    peopledIn(each).some(({ key }) => ledger.programOf(key) !== ledger.programOf(self)) &&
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
  const leftOut = charter.leftOut.map(({ name }) => name)
  const served = { count: countServed(actor, charter), all: roster.identifiers.length }
  return [
    ...(charter.purpose === 'draw' ? drawConcerns : fillConcerns)(actor, standing, charter),
    ...raised(
      [!onlyCrossed(ledger.records, standing.attempts, charter), 'replaces-attempt', say('replacesAttempt')],
      [leftOut.length > 0, 'leaves-out', say('leavesOut', { names: leftOut.join(', ') })],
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

/** Whether `charter` only crossed in the post with `attempt`: its convener had not heard of it, so it cannot finish. */
function crossed(records: RecordSet, attempt: RoundState, charter: Charter): boolean {
  return (
    attempt.charter.number === charter.number &&
    entryOf(attempt.charter, charter.author) !== undefined &&
    !records.hasAgreed(attempt.charter, charter.author)
  )
}

/** Whether every attempt that we are in merely crossed with this charter. The bound stops an endless chase. */
function onlyCrossed(records: RecordSet, attempts: RoundState[], charter: Charter): boolean {
  return attempts.length < limits.maxKeepers && attempts.every((attempt) => crossed(records, attempt, charter))
}

/** Everything but who signed it. */
function termsOf({ author: _, signer: _signer, signature: __, ...terms }: Charter): string {
  return canonical(terms)
}

/** Consent to a charter covers an identical one that crossed with it, so two charters at once need no second asking. */
export function inheritsConsent({ ledger }: Actor, { attempts }: Standing, charter: Charter): boolean {
  const last = attempts.at(-1)
  const sameNumber = attempts.filter((attempt) => attempt.charter.number === charter.number)
  return (
    last !== undefined &&
    sameNumber.includes(last) &&
    onlyCrossed(ledger.records, sameNumber, charter) &&
    !ledger.records.hasSigned(last.charter, 'ending', ledger.self) &&
    termsOf(last.charter) === termsOf(charter)
  )
}

/** A roster is far larger than ours if it has this many people, and this many times as many. */
const largeRoster = { people: 10_000, times: 20 }

/** Whether an assembly shared people with another in the draw that it sits by. */
function hasShared({ ledger: { records } }: Actor, charter: Charter, key: string): boolean {
  const began = sittingIn(records, charter, key)?.charter
  const census = began && evaluate(records, began).proposal?.population.census
  return !!began && !!census && overlapOf(census, nameIn(began, key))?.claimed > 0
}

/** Whether new keys would let every assembly test a second list of guesses against our people. */
function matchesAgain({ ledger: { records, self } }: Actor, { attempts }: Standing, charter: Charter): boolean {
  const wasShown = (earlier: Charter): boolean =>
    !!earlier.matchers?.length &&
    !haveSameKeys(charter, earlier) &&
    records.inRound(earlier, 'enrolment', self).some(({ tickets, aliases }) => tickets.length > 0 || aliases)
  // Otherwise one empty parent after another would each bring a new budget.
  const isMatcherOfFill = charter.purpose === 'fill' && charter.matchers?.includes(self)
  const fills = (isMatcherOfFill ? chainOf(records, charter) : []).filter(({ purpose }) => purpose === 'fill')
  return !!charter.matchers?.length && [...attempts.map((each) => each.charter), ...fills].some(wasShown)
}

/**
 * The matchers that have not sat with us, if our program enters people and holds neither key. The usual second matcher is
 * the farthest from the first, so anyone who links an assembly of their own above us could hold both.
 */
function newMatchers({ ledger }: Actor, { sitting }: Standing, charter: Charter, matched: CharterEntry[]): string[] {
  const { matchers = [] } = charter
  const isOurs = (key: string): boolean => programOf(charter, key) === programOf(charter, ledger.self)
  if (!sitting || matchers.some(isOurs) || !matched.some(({ key }) => isOurs(key))) return []
  const { assemblies } = termOf(ledger.records, sitting.charter)
  // An assembly that has drawn alone has trusted nobody yet.
  return [...assemblies.keys()].every(isOurs) ? [] : matchers.filter((key) => !assemblies.has(key))
}

/** What an operator is asked about before their people are matched. */
function matchingConcerns(
  actor: Actor,
  standing: Standing,
  charter: Charter,
  aliasing: ReadonlySet<string> | undefined,
): Concern[] {
  const { ledger } = actor
  const { records, self } = ledger
  const { matchers = [], unmatched = [] } = charter
  const { sitting } = standing
  const names = (keys: string[]) => listOf(keys.map((key) => nameIn(charter, key)).sort())
  const known = withKnownMembers(ledger, charter)
  const entrants = entrantsOf(known, aliasing).map(({ key }) => key)
  const misstated = entrants
    .filter((key) => unmatched.includes(key) !== sharesNobody(ledger, key))
    .map((key) => nameIn(charter, key))
  const stopped = entrants.filter((key) => unmatched.includes(key) && hasShared(actor, charter, key))
  const isKept =
    !!charter.renew &&
    records.charters.some((each) => each !== charter && haveSameKeys(charter, each) && evaluate(records, each).seed)
  const isUsual = isKept || usualMatchers(ledger, known, aliasing).join() === matchers.join()

  const matched = matchers.length > 0 ? matchedIn(known, aliasing) : []
  const own = matched.find(({ key }) => key === self)?.members ?? 0
  const others = own > 0 || matchers.includes(self) ? matched.filter(({ key }) => key !== self) : []
  const isKnown = (key: string): boolean =>
    !!sitting && !!entryOf(sittingIn(records, charter, self)?.charter ?? sitting.charter, key)
  const large = others.filter(
    ({ key, members }) => members > Math.max(largeRoster.people, largeRoster.times * own) && !isKnown(key),
  )
  const overdrawn = others.flatMap(({ key, name, members }) => {
    const count = lookedUp(records, charter, key)
    return count > budgetOf(records, charter, key) ? say('lookedUpMore', { name, count, members }) : []
  })
  return [
    ...raised(
      [misstated.length > 0, 'graph-differs', say('graphDiffers', { names: misstated })],
      [stopped.length > 0, 'stops-matching', say('stopsMatching', { names: names(stopped) })],
      [matchesAgain(actor, standing, charter), 'many-lookups', say('matchesAgain')],
      [!isUsual, 'unusual-matchers', say('matchersPicked')],
    ),
    ...newMatchers(actor, standing, charter, matched).map((key) =>
      concern('unusual-matchers', say('matcherIsNew', { name: nameIn(charter, key) })),
    ),
    ...large.map(({ name, members }) => concern('many-lookups', say('rosterFarLarger', { name, members }))),
    ...overdrawn.map((text) => concern('many-lookups', text)),
  ]
}

/** What a matcher's operator is asked before it answers more than was agreed. */
export function grantConcerns({ ledger }: Actor, standing: Standing, round: RoundState): Concern[] {
  const { records } = ledger
  return awaitingGrant(ledger, standing)
    .filter((asked) => asked.round === round)
    .map(({ query: { author, size }, keyRound }) => {
      const [total, budget] = [lookedUp, budgetOf].map((count) => count(records, keyRound, author))
      const name = nameIn(round.charter, author)
      return concern('many-lookups', say('wantsMoreLookups', { name, size, total, budget }))
    })
}
