// What an operator is asked about before their people are matched, and before a matcher answers more than was agreed.

import { type CharterEntry, entryOf, nameIn, programOf } from '../../../core/records/charter.js'
import type { Charter } from '../../../core/records/kinds.js'
import { chainOf } from '../../../core/round/chain.js'
import { overlapOf } from '../../../core/round/overlap.js'
import type { RoundState } from '../../../core/round/state.js'
import { evaluate } from '../../../core/term/rules.js'
import { termOf } from '../../../core/term/term.js'
import { listOf, say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { awaitingGrant, budgetOf, lookedUp } from '../matching/queries.js'
import { type Standing, sittingIn } from '../standing.js'
import { haveSameKeys } from '../tickets/keys.js'
import { entrantsOf, matchedIn, sharesNobody, usualMatchers, withKnownMembers } from '../tickets/matchers.js'
import { type Concern, concern, raised } from './concern.js'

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

export function matchingConcerns(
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
  const misstated = entrants.filter((key) => unmatched.includes(key) !== sharesNobody(ledger, key))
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
      [
        misstated.length > 0,
        'graph-differs',
        say('graphDiffers', { names: misstated.map((key) => nameIn(charter, key)) }),
      ],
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

export function grantConcerns({ ledger }: Actor, standing: Standing, round: RoundState): Concern[] {
  const { records } = ledger
  return awaitingGrant(ledger, standing)
    .filter((asked) => asked.round === round)
    .map(({ query: { author, size }, keyRound }) => {
      const [total, budget] = [lookedUp, budgetOf].map((count) => count(records, keyRound, author))
      return concern(
        'many-lookups',
        say('wantsMoreLookups', { name: nameIn(round.charter, author), size, total, budget }),
      )
    })
}
