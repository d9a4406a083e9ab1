// What an operator is told about a private matching.

import { nameIn, peopledIn, programOf } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { charterOf } from '../../core/round/chain.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { rolesOf } from '../rules/deciding/charter-concerns.js'
import { isMatchedIn, newcomers } from '../rules/enrol.js'
import { budgetOf } from '../rules/matching/tasks.js'
import { entrantsOf, matchedIn } from '../rules/tickets/keys.js'
import type { Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'

/** What the others can learn about our people. */
export function privacyOf(core: Core, charter: Charter): Message[] {
  const { matchers = [] } = charter
  if (matchers.length < 2) return []
  const budgets = matchedIn(charter, rolesOf(core, charter)?.matching)
    .filter(({ key }) => programOf(charter, key) !== programOf(charter, core.key))
    .map(({ key, name }) => ({ name, count: budgetOf(core.ledger.records, charter, key) }))
    .sort((first, second) => second.count - first.count)
  return [
    say('matchedPrivately', { names: listOf(matchers.map((key) => nameIn(charter, key)).sort()) }),
    say('lookupsAllowed', { budgets: listOf(budgets.map((each) => say('lookupsOf', each))) }),
  ]
}

/** Who will count twice if they are on two lists. */
export function matchingNotes(core: Core, charter: Charter): Message[] {
  if (isOld(charter)) return []
  const entrants = entrantsOf(charter, rolesOf(core, charter)?.matching)
  const apart = entrants.filter(({ key }) => charter.unmatched?.includes(key)).map(({ name }) => name)
  const sitting = charter.purpose === 'fill' && charter.author === core.key ? ownTerm(core) : undefined
  const keyRound = sitting?.term.lists && charterOf(core.ledger.records, sitting.own.keyRound)
  const lacksMatchers =
    keyRound &&
    (isOld(keyRound) ? peopledIn(keyRound).length > 1 : isMatchedIn(keyRound, keyRound, core.key)) &&
    !isMatchedIn(charter, keyRound, core.key) &&
    newcomers(core.actor, core.standing).length > 0
  return [
    ...(apart.length > 0 && entrants.length > 1 ? [say('notMatched', { names: listOf(apart.sort()) })] : []),
    ...(lacksMatchers ? [say('addedUnmatched', { isOld: isOld(keyRound) })] : []),
  ]
}
