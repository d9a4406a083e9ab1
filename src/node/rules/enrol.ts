// Entering a round: whether we may, whom we enter, and what we sign. See "Attempts" in protocol/conduct.md.

import { commit } from '../../core/crypto/escrow.js'
import { hashValue } from '../../core/crypto/hash.js'
import { oldCitations } from '../../core/old-versions/index.js'
import { commonKeepers, entryOf, isWitnessIn, majorityOf, nameIn, programOf } from '../../core/records/charter.js'
import { type Charter, type Ending, type Enrolment, isOld, type Signed } from '../../core/records/kinds.js'
import { byRank, perSize, type RecordSet } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { outdraw } from '../../core/round/checks.js'
import type { RoundState } from '../../core/round/state.js'
import { once } from '../../core/round/verdicts.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import { upgradedBy } from '../../core/term/draw.js'
import { isUpgrade, type Member } from '../../core/term/members.js'
import { checkLineage } from '../../core/term/rules.js'
import { hasEntered, termOf } from '../../core/term/term.js'
import { AssemblyError, orRefusal } from '../../errors.js'
import { listOf, say } from '../../messages/message.js'
import { type Actor, countServed, type Entered, type Entrants, enteredIn, entropyFor, identifiersFor } from './actor.js'
import { latestChanges, listsFor } from './changes.js'
import { endingOfOld, mustFinishError, signEnding, stopRound } from './ending.js'
import { roundTooLarge } from './size.js'
import {
  hasOverridden,
  openAttemptOf,
  refusalsToLock,
  type Standing,
  seatingElsewhere,
  sharedKeepers,
} from './standing.js'
import { areExposed, keysFault, matcherKey, publishedKeys } from './tickets/keys.js'
import { type Openings, openingsUnder, sortedTicketsOf, ticketsOf } from './tickets/openings.js'

/** Whether `charter` has too few of an earlier attempt's keepers to make sure that only one of the two finishes. */
export function leavesOpen({ ledger: { records, self } }: Actor, earlier: Charter, charter: Charter): boolean {
  const majority = majorityOf(earlier)
  if (records.inRound(earlier, 'lock').length > 0 && commonKeepers(earlier, charter).length < majority) return true
  // Only a keeper can know that an attempt has not been locked. To anyone else, the locks may be on their way.
  const isOursToStop = earlier.keepers.includes(self) && !records.hasSigned(earlier, 'lock', self)
  const isStopped = isOursToStop || refusalsToLock(records, earlier).length > 0
  return !isStopped && sharedKeepers(earlier, charter).length < majority
}

/** The drawn rounds, ranking below `charter`, that have seated the keepers of an attempt. */
function replacersOf(records: RecordSet, attempt: Charter, charter: Charter): Charter[] {
  const found = attempt.keepers.flatMap((key) => seatingElsewhere(records, attempt, key) ?? [])
  return [...new Set(found)].filter((each) => byRank(each, charter) < 0)
}

/** What would make the round, or our enrolment in it, worthless. */
function flawIn(actor: Actor, { attempts, binding }: Standing, charter: Charter): AssemblyError | undefined {
  const { ledger } = actor
  const { records, self } = ledger
  const fault = orRefusal(() => keysFault(ledger, charter, checkLineage(records, charter)?.matching))
  if (fault) return fault instanceof AssemblyError ? fault : new AssemblyError('charter-invalid', fault)
  const isUncitable = ({ charter: attempt }: RoundState): boolean =>
    !isOld(attempt) &&
    !hasOverridden(records, attempt, self) &&
    !outdraw(replacersOf(records, attempt, charter), attempt)
  if (attempts.some((attempt) => !binding.includes(attempt) && isUncitable(attempt))) {
    return new AssemblyError('charter-invalid', say('laterRoundDrawn'))
  }
  return roundTooLarge(ledger, charter) ?? rosterFault(actor, charter)
}

/** What must be mended in our roster before we can commit to it. */
export function rosterFault(actor: Actor, charter: Charter): AssemblyError | undefined {
  const { records, self } = actor.ledger
  const isDue = charter.balance && !isWitnessIn(charter, self) && !hasCommitted(records, charter, self)
  const { fault } = isDue ? actor.kindsUnder(charter) : {}
  return fault && new AssemblyError('roster-ambiguous', fault)
}

/** Why the rules forbid us to move on to this charter, if they do. No consent gets past this. */
export function obstacleTo(actor: Actor, standing: Standing, charter: Charter): AssemblyError | undefined {
  if (standing.mustFinish) return mustFinishError(standing.mustFinish)
  const earlier = standing.binding.find((attempt) => leavesOpen(actor, attempt.charter, charter))?.charter
  if (!earlier) return flawIn(actor, standing, charter)
  const isLocking = actor.ledger.records.inRound(earlier, 'lock').length > 0
  const [majority, keepers] = [majorityOf(earlier), earlier.keepers.map((key) => nameIn(earlier, key))]
  return new AssemblyError('round-locked', say('earlierAttemptLive', { majority, keepers, isLocking }))
}

function endingOf(actor: Actor, standing: Standing, attempt: RoundState, charter: Charter): Ending {
  const { records, self } = actor.ledger
  if (isOld(attempt.charter)) return endingOfOld(actor, attempt)
  const released = hasOverridden(records, attempt.charter, self) ? 'overridden' : 'replaced'
  const how = standing.binding.includes(attempt) ? 'abandoned' : released
  const signed = records.inRound(attempt.charter, 'ending', self).find((ending) => ending.how === how)
  const by = how === 'replaced' ? replacersOf(records, attempt.charter, charter).map(idOf).sort() : []
  return signed ?? signEnding(actor, attempt, how, { by })
}

/** An ending for each earlier attempt that has none yet, and then what `sign` makes of them all. */
function afterEndings(
  actor: Actor,
  standing: Standing,
  charter: Charter,
  sign: (endings: Ending[]) => Signed,
): Signed[] {
  const endings = standing.attempts.map((attempt) => endingOf(actor, standing, attempt, charter))
  return [...endings.filter((ending) => !actor.ledger.records.has(idOf(ending))), sign(endings)]
}

function signEnrolment(actor: Actor, standing: Standing, charter: Charter, entrants: Entrants): Signed[] {
  const { identity } = actor
  const isKeeper = charter.keepers.includes(identity.key)
  return afterEndings(actor, standing, charter, (endings) =>
    signIn(identity, charter, 'enrolment', {
      ...entrants,
      changes: citationsFor(actor, standing, charter),
      commitment: isKeeper ? commit(entropyFor(identity, charter), majorityOf(charter)) : null,
      attempts: endings.map(idOf).sort(),
    }),
  )
}

/** Whether these can be shown only once every roster has been committed to, since others could copy them. */
function mustWait({ matchers = [] }: Charter, { tickets, aliases }: Entrants): boolean {
  return matchers.length > 0 && (tickets.length > 0 || aliases !== null)
}

/** Our yes to a charter: an enrolment, or a consent if there is a matching first. */
export function enrol(actor: Actor, standing: Standing, charter: Charter): Signed[] {
  const obstacle = obstacleTo(actor, standing, charter)
  if (obstacle) throw obstacle
  const isMatcher = charter.matchers?.includes(actor.identity.key)
  const entrants =
    !isMatcher && lookupsFor(actor, standing, charter).length === 0 && entrantsFor(actor, standing, charter)
  if (entrants && !mustWait(charter, entrants)) return signEnrolment(actor, standing, charter, entrants)
  const key = isMatcher ? matcherKey(actor, charter) : null
  return afterEndings(actor, standing, charter, () => signIn(actor.identity, charter, 'consent', { key }))
}

/** The attempt that we have consented to, and have yet to enrol in. */
export function entering({ ledger }: Pick<Actor, 'ledger'>, standing: Standing): RoundState | undefined {
  const round = openAttemptOf(standing)
  return round && !ledger.records.hasSigned(round.charter, 'enrolment', ledger.self) ? round : undefined
}

export const haveAllAgreed = perSize((records, charter: Charter) =>
  charter.assemblies.every(({ key }) => records.hasAgreed(charter, key)),
)

export function hasCommitted(records: RecordSet, charter: Charter, key: string): boolean {
  return records.hasSigned(charter, 'roster', key) || records.hasSigned(charter, 'enrolment', key)
}

export function hashOfEntrants({ tickets, aliases, kinds }: Pick<Enrolment, 'tickets' | 'aliases' | 'kinds'>): string {
  return hashValue('roster', [tickets, aliases ?? null, kinds ?? null])
}

/** A matcher that gave two assemblies different keys would make two people of each one whom they share. */
function keysInDoubt(records: RecordSet, charter: Charter, keyRound: Charter): AssemblyError | undefined {
  const seen = keyRound === charter ? records.inRound(charter, 'roster').map(({ keys }) => keys) : []
  for (const [at, keys] of publishedKeys(records, keyRound).entries()) {
    const name = nameIn(keyRound, keyRound.matchers?.[at] as string)
    if (keys.length > 1 || keys[0] === null || (keys.length === 1 && seen.some((each) => each[at] !== keys[0])))
      return new AssemblyError('peer-misbehaved', say('matcherKeysDiffer', { name }))
  }
  return undefined
}

/** What follows our consent, once our people are matched: our commitment to a roster, and then that roster. */
export function enrolOnceMatched(actor: Actor, now: Standing): Signed[] {
  const { records, self } = actor.ledger
  const round = entering(actor, now)
  if (!round || now.mustFinish) return []
  const { charter } = round
  const earlier = (attempts: RoundState[]): RoundState[] => attempts.filter((each) => each !== round)
  const standing = { ...now, attempts: earlier(now.attempts), binding: earlier(now.binding) }
  const stop = (error: AssemblyError): Signed[] => stopRound(actor, round, error)
  const [committed] = records.inRound(charter, 'roster', self)
  const lookups = committed ? [] : lookupsFor(actor, standing, charter)
  const doubt = [charter, ...lookups.map(({ keyRound }) => keyRound)]
    .map((keyRound) => keysInDoubt(records, charter, keyRound))
    .find(Boolean)
  if (doubt) return stop(doubt)
  const keys = publishedKeys(records, charter).map(([key]) => key as string)
  if (lookups.length > 0 || !haveAllAgreed(records, charter) || !keys.every(Boolean)) return []

  const isLast = charter.assemblies.every(({ key }) => key === self || hasCommitted(records, charter, key))
  if ((committed && !isLast) || rosterFault(actor, charter)) return []
  const entrants = (committed && actor.committedIn?.(round.id)) || entrantsFor(actor, standing, charter)
  if (!isLast && mustWait(charter, entrants)) {
    return [signIn(actor.identity, charter, 'roster', { hash: hashOfEntrants(entrants), keys })]
  }
  if (committed && committed.hash !== hashOfEntrants(entrants))
    return stop(new AssemblyError('round-stopped', say('committedRosterLost', { name: nameIn(charter, self) })))
  const obstacle = obstacleTo(actor, standing, charter)
  return obstacle ? stop(obstacle) : signEnrolment(actor, standing, charter, entrants)
}

const hashOnce = once<string>()

/** Why a keeper will not lock these enrolments: one has tickets that its author may have copied from another. */
export function copyingIn(
  records: RecordSet,
  { charter, enrolments, proposal }: RoundState,
): AssemblyError | undefined {
  const changed = enrolments.find((enrolment) =>
    records
      .inRound(charter, 'roster', enrolment.author)
      .some(({ hash }) => hash !== hashOnce(enrolment, '', () => hashOfEntrants(enrolment))),
  )
  if (changed)
    return new AssemblyError('peer-misbehaved', say('rosterNotAsCommitted', { name: nameIn(charter, changed.author) }))
  // With no matchers, no two assemblies can make the same ticket.
  const isApart = charter.purpose === 'draw' && !charter.matchers?.length
  const shared = isApart && proposal?.population.census.classes.find((each) => each.in.length > 1)
  return shared ? new AssemblyError('peer-misbehaved', say('ticketsCopied', { names: listOf(shared.in) })) : undefined
}

const nobody: Entrants = { tickets: [], excluded: 0, aliases: null }

/** Those who have joined our roster since the draw, by the tickets that they would have now. */
function joined(actor: Actor, own: Member): [string, Entered][] {
  const out = own.rounds[0].excludesServed && actor.sittingOut(own.rounds[0])
  return [...enteredIn(actor, own.keyRound)].filter(
    ([ticket, { identifier, isPresent }]) => isPresent && !hasEntered(own, ticket) && !out?.has(identifier),
  )
}

/** The tickets of those who have joined our roster since the draw. */
export function newcomers(actor: Actor, standing: Standing): string[] {
  const { own } = listsFor(actor, standing)
  // Anyone who was ever sent the key of an older term could test an address against a ticket under it.
  const openings = isOld(own.keyRound) && openingsUnder(actor, own.keyRound)
  return sortedTexts(
    joined(actor, own).map(([ticket, { identifier }]) => (openings ? openings.privateTicketOf(identifier) : ticket)),
  )
}

/** What a round has us enter: nothing, our whole roster, or something on top of the term that we sit under. */
function partIn(actor: Actor, { sitting }: Standing, charter: Charter): 'nothing' | 'roster' | Member {
  const { records, self } = actor.ledger
  if (isWitnessIn(charter, self) || isUpgrade(records, charter)) return 'nothing'
  const lists = charter.purpose === 'fill' && sitting && termOf(records, sitting.charter).lists
  return lists ? listsFor(actor, { sitting }).own : 'roster'
}

/** Only an operator's own fill adds their people, since a keeper takes part unasked. */
function addsPeople({ identity }: Actor, charter: Charter): boolean {
  return programOf(charter, identity.key) === programOf(charter, charter.author)
}

/** The identifier behind each ticket of our draw, if a fill needs their aliases. Someone who was erased has none. */
function toAlias(actor: Actor, own: Member, charter: Charter): (string | undefined)[] | undefined {
  if (!checkLineage(actor.ledger.records, charter)?.matching.has(own.key)) return undefined
  const people = enteredIn(actor, own.keyRound)
  return own.entered[0].map((ticket) => people.get(ticket)?.identifier)
}

/** The kind of each of these tickets, in their order. */
function lettersOf(actor: Actor, charter: Charter, openings: Openings, tickets: readonly string[]): string {
  const [{ letterOf }, identifiers] = [actor.kindsUnder(charter), identifiersFor(actor, charter)]
  const letters = new Map(ticketsOf(openings, identifiers).map((ticket, at) => [ticket, letterOf(identifiers[at])]))
  return tickets.map((ticket) => letters.get(ticket)).join('')
}

export function entrantsFor(actor: Actor, standing: Standing, charter: Charter): Entrants {
  const own = partIn(actor, standing, charter)
  if (own === 'nothing') return nobody
  const openings = openingsUnder(actor, charter)
  if (own === 'roster') {
    const tickets = sortedTicketsOf(openings, identifiersFor(actor, charter))
    return {
      ...nobody,
      tickets,
      ...(charter.balance && { kinds: lettersOf(actor, charter, openings, tickets) }),
      excluded: actor.roster.excluded.length + countServed(actor, charter),
    }
  }
  // Someone who has been erased cannot be matched, and stays a person of their own.
  const aliases = toAlias(actor, own, charter)?.map((each, at) => (each ? openings.ticketOf(each) : own.entered[0][at]))
  return { ...nobody, tickets: addsPeople(actor, charter) ? newcomers(actor, standing) : [], aliases: aliases ?? null }
}

/** The changes that our enrolment cites. */
export function citationsFor({ ledger: { records, self } }: Actor, { sitting }: Standing, charter: Charter): string[] {
  if (isWitnessIn(charter, self)) return []
  if (isUpgrade(records, charter)) return oldCitations(records, upgradedBy(records, charter))
  const lists = sitting && termOf(records, sitting.charter).lists
  if (!lists?.members.has(self) || !(charter.renew || checkLineage(records, charter)?.asked.has(self))) return []
  return latestChanges(lists, self, charter).map(idOf).sort()
}

/** Identifiers that have yet to be matched under a round's keys. */
export interface Lookup {
  keyRound: Charter
  identifiers: readonly string[]
}

/**
 * Whether an assembly has its people matched under the keys of `keyRound`. It takes all their matchers in the round, and
 * no other program may hold the only key.
 */
export function isMatchedIn(charter: Charter, keyRound: Charter, key: string): boolean {
  const { matchers = [], unmatched = [] } = keyRound
  const isPrivate =
    matchers.length === 2 || matchers.some((each) => programOf(keyRound, each) === programOf(keyRound, key))
  return isPrivate && matchers.every((each) => entryOf(charter, each)) && !unmatched.includes(key)
}

/** The duties ask every second. `source` is what the identifiers follow from. */
const unmatched = new WeakMap<Openings, { round: string; source: object; identifiers: string[] }>()

/** What must be matched before we can enrol. */
export function lookupsFor(actor: Actor, standing: Standing, charter: Charter): Lookup[] {
  const lookUp = (keyRound: Charter, source: object, all: () => readonly (string | undefined)[]): Lookup[] => {
    if (!isMatchedIn(charter, keyRound, actor.identity.key)) return []
    const openings = openingsUnder(actor, keyRound)
    let known = unmatched.get(openings)
    if (known?.source !== source || known.round !== idOf(charter)) {
      const isDue = (each: string | undefined): each is string =>
        each !== undefined && !each.startsWith('local:') && !openings.isMatched(each)
      known = { round: idOf(charter), source, identifiers: all().filter(isDue) }
      unmatched.set(openings, known)
    }
    return known.identifiers.length > 0 ? [{ keyRound, identifiers: known.identifiers }] : []
  }
  const own = partIn(actor, standing, charter)
  if (own === 'nothing') return []
  const ofJoined = (member: Member): Lookup[] =>
    lookUp(member.keyRound, actor.roster, () => joined(actor, member).map(([, { identifier }]) => identifier))
  const { records, self } = actor.ledger
  if (own !== 'roster') {
    // Those who are added without being matched get private tickets, which a matcher's thief cannot test.
    const matchesAdded = addsPeople(actor, charter) && !areExposed(records, own.keyRound)
    return [
      ...lookUp(charter, actor.roster, () => toAlias(actor, own, charter) ?? []),
      ...(matchesAdded ? ofJoined(own) : []),
    ]
  }
  // Someone who has joined us since the last draw may have sat through another roster. Only its keys can tell.
  const last =
    charter.excludesServed && standing.sitting && termOf(records, standing.sitting.charter).lists?.members.get(self)
  return [
    ...(last ? ofJoined(last) : []),
    ...lookUp(charter, identifiersFor(actor, charter), () => identifiersFor(actor, charter)),
  ]
}
