// Whose turn it is to send a file.

import { namedBy, reach } from '../../core/records/graph.js'
import { awaitingGrant } from '../rules/matching/tasks.js'
import { currentRound } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { correspondentOf, isByFolder, outside } from '../state/correspondents.js'
import { type Named, nameOf } from '../state/names.js'
import { hasNewsFor, unheardBy } from '../state/roll-calls.js'
import type { Correspondent } from '../store/layout.js'
import { awaitedIn } from './choices.js'
import { awaitedInTerm } from './term.js'

export interface Turn extends Named {
  /** `ours`: we owe them a file. `theirs`: they owe us one. `consent`: we owe one, once the operator has decided. */
  turn: 'ours' | 'consent' | 'theirs' | 'nobody'
}

function hasNews(core: Core, { key, told, toldMail, rollCalls }: Correspondent): boolean {
  if (hasNewsFor(core.rollCalls, rollCalls) || core.mail.lackedBy(key, toldMail).length > 0) return true
  const { log, records } = core.ledger
  for (const position of outside(told, core.stored)) {
    // A keeper does not need the recovery share of its own secret. With files there always is one, since a file takes
    // longer than the grace time.
    if (records.get(log[position].id, 'recovery')?.dealer !== key) return true
  }
  return false
}

export function turnsOf(core: Core): Turn[] {
  const { correspondents = [], catchingUp } = core.local
  if (correspondents.length === 0) return []
  const { standing, ledger } = core
  const round = currentRound(ledger.records, standing)
  const isOpen =
    round !== undefined && (round === standing.offer || standing.binding.includes(round)) && !round.abandoned
  const inRound = isOpen ? awaitedIn(core, round) : []
  const awaited = [...inRound, ...unheardBy(core), ...awaitedInTerm(core)]
  const onward = (key: string): string[] => {
    const { parents = [], children = [] } = (key !== core.key && ledger.graph.get(key)) || {}
    return [...parents, ...children]
  }
  return correspondents.flatMap(({ key }): Turn[] => {
    if (isByFolder(core, key)) return []
    const noted = correspondentOf(core, key)
    const as = (turn: Turn['turn']): Turn[] => [{ ...nameOf(core, key), turn }]
    // An assembly that we have left needs only the one file that says so.
    if (!ledger.graph.has(key) && !namedBy(core.profile).includes(key)) return noted.isOwed ? as('ours') : []
    if (awaitingGrant(ledger, standing).length > 0) return as('consent')
    if (inRound.includes(core.key) && !catchingUp) return as(round === standing.offer ? 'consent' : 'ours')
    if (noted.isOwed || hasNews(core, noted)) return as('ours')
    const behind = reach(key, onward)
    const isAwaited = !ledger.graph.has(key) || awaited.some((each) => each !== core.key && behind.has(each))
    return as(isAwaited ? 'theirs' : 'nobody')
  })
}
