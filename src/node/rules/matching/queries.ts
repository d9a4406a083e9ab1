// Which queries still wait for answers, and how many a matcher gives. See "Budgets" in protocol/matching.md.

import { type CharterEntry, entryOf } from '../../../core/records/charter.js'
import type { Charter, Query } from '../../../core/records/kinds.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import type { RoundState } from '../../../core/round/state.js'
import { checkLineage } from '../../../core/term/rules.js'
import { hasCommitted, haveAllAgreed } from '../enrol.js'
import type { Ledger } from '../intake/ledger.js'
import { type Standing, sittingIn } from '../standing.js'
import { haveSameKeys } from '../tickets/keys.js'

/** An assembly's latest query in a round, until it has its openings or the round ends. Only such a query's boxes are kept. */
export function openQueryOf(records: RecordSet, charter: Charter, author: string): Query | undefined {
  if (hasCommitted(records, charter, author) || records.inRound(charter, 'ending').length > 0) return undefined
  const [latest] = records.inRound(charter, 'query', author).toSorted((one, other) => other.number - one.number)
  const isDone = latest && records.inRound(charter, 'openings', author).some(({ query }) => query === idOf(latest))
  return isDone ? undefined : latest
}

/** Whether a box is an open query on its way to a matcher, or that matcher's answer. */
export function isBoxWanted(
  records: RecordSet,
  { from, to, about }: { from: string; to: string; about: string },
): boolean {
  const query = records.get(about, 'query')
  const [charter, keyRound] = [query?.round, query?.under].map((id) => records.get(id ?? '', 'charter'))
  if (!query || !charter || openQueryOf(records, charter, query.author) !== query) return false
  const matchers = keyRound?.matchers ?? []
  return from === query.author ? matchers.includes(to) : to === query.author && matchers.includes(from)
}

/**
 * How many identifiers an assembly may look up under a round's keys: half as many again as the others were shown, which
 * leaves room for people who join during the term.
 */
export function budgetOf(records: RecordSet, keyRound: Charter, key: string): number {
  const { members = 0, sitting = null } = entryOf(keyRound, key) ?? {}
  const givesAliases = keyRound.purpose === 'fill' && sitting !== null
  if (keyRound.unmatched?.includes(key) || (givesAliases && !checkLineage(records, keyRound)?.matching.has(key)))
    return 0
  // Nobody is asked about the present size of an assembly that gives aliases.
  const size = givesAliases ? sittingIn(records, keyRound, key)?.entered[0].length : members
  return Math.floor(1.5 * (size ?? 0))
}

/**
 * How many it has looked up, in every attempt, fill and rotation. A list that is sent again counts once, and those that
 * `matcher` has granted do not count. Disowned ones do, or each new key would bring a new budget.
 */
export function lookedUp(records: RecordSet, keyRound: Charter, key: string, matcher?: string): number {
  const sizes = new Map<string, number>()
  const granted = new Set<string>()
  for (const charter of records.charters) {
    const queries = records.allInRound(charter, 'query', key)
    const hadAgreed = (entry: CharterEntry): boolean =>
      (['consent', 'enrolment'] as const).some((kind) => records.allInRound(charter, kind, entry.key).length > 0)
    if (queries.length === 0 || !charter.assemblies.every(hadAgreed)) continue
    const grants = matcher ? records.inRound(charter, 'grant', matcher).map(({ query }) => query) : []
    for (const query of queries.filter(({ under }) => haveSameKeys(keyRound, records.get(under, 'charter')))) {
      sizes.set(query.hash, Math.max(query.size, sizes.get(query.hash) ?? 0))
      if (grants.includes(idOf(query))) granted.add(query.hash)
    }
  }
  return [...sizes].reduce((sum, [hash, size]) => sum + (granted.has(hash) ? 0 : size), 0)
}

type Matcher = Pick<Ledger, 'records' | 'self' | 'hostOf'>

export interface Asked {
  round: RoundState
  query: Query
  keyRound: Charter
}

/** The open queries that are ours to answer, in rounds to which everyone has agreed. */
export function askedOfUs({ records, self }: Matcher, { binding }: Pick<Standing, 'binding'>): Asked[] {
  const rounds = binding.filter(
    ({ reached, abandoned, charter }) => reached === 'enrolling' && !abandoned && haveAllAgreed(records, charter),
  )
  return rounds.flatMap((round) =>
    round.charter.assemblies.flatMap(({ key }) => {
      const query = key === self ? undefined : openQueryOf(records, round.charter, key)
      const keyRound = records.get(query?.under ?? '', 'charter')
      if (!query || !keyRound?.matchers?.includes(self) || !records.hasAgreed(keyRound, self)) return []
      const isOwnTerm = (): boolean =>
        (round.charter.purpose === 'fill' || round.charter.excludesServed === true) &&
        sittingIn(records, round.charter, key)?.keyRound === query.under
      return query.under === round.id || isOwnTerm() ? { round, query, keyRound } : []
    }),
  )
}

/** Whether it takes our operator's word to answer. The assemblies of our own program have the same operator. */
export function isOverBudget(ledger: Matcher, { round, query, keyRound }: Asked): boolean {
  const { records, self } = ledger
  const { author } = query
  if ((ledger.hostOf(author) ?? author) === (ledger.hostOf(self) ?? self)) return false
  if (records.inRound(round.charter, 'grant', self).some((grant) => grant.query === idOf(query))) return false
  return lookedUp(records, keyRound, author, self) > budgetOf(records, keyRound, author)
}

export function awaitingGrant(ledger: Matcher, standing: Pick<Standing, 'binding'>): Asked[] {
  return askedOfUs(ledger, standing).filter((asked) => isOverBudget(ledger, asked))
}
