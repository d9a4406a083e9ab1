// Whose turn it is to send a file.

import { namedBy, reach } from '../../core/records/graph.js'
import { outside } from '../network/files/spans.js'
import { currentRound } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { correspondentOf } from '../state/correspondents.js'
import { type Named, nameOf } from '../state/names.js'
import { hasNewsFor, unheardBy } from '../state/roll-calls.js'
import type { Correspondent } from '../store/contacts.js'
import { awaitedInTerm } from './term.js'

export interface Turn extends Named {
  /** `ours` is to send them a file, and `theirs` to send us one. `consent` is ours, once the operator has decided. */
  turn: 'ours' | 'consent' | 'theirs' | 'nobody'
}

function hasNews(core: Core, { key, told, rollCalls }: Correspondent): boolean {
  if (hasNewsFor(core.rollCalls, rollCalls)) return true
  const { log, records } = core.ledger
  for (const position of outside(told, core.stored)) {
    // A file always takes longer than the grace time, and a keeper has no use for a share of its own secret.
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
  const inRound = isOpen ? round.awaited : []
  const awaited = [...inRound, ...unheardBy(core), ...(standing.sitting ? awaitedInTerm(core, standing.sitting) : [])]
  const onward = (key: string): string[] => {
    const { parents = [], children = [] } = (key !== core.key && ledger.graph.get(key)) || {}
    return [...parents, ...children]
  }
  return correspondents.flatMap(({ key }): Turn[] => {
    const noted = correspondentOf(core, key)
    const as = (turn: Turn['turn']): Turn[] => [{ ...nameOf(core, key), turn }]
    // One that we have left needs a single file.
    if (!ledger.graph.has(key) && !namedBy(core.profile).includes(key)) return noted.isOwed ? as('ours') : []
    if (inRound.includes(core.key) && !catchingUp) return as(round === standing.offer ? 'consent' : 'ours')
    if (noted.isOwed || hasNews(core, noted)) return as('ours')
    const behind = reach(key, onward)
    const isAwaited = !ledger.graph.has(key) || awaited.some((each) => each !== core.key && behind.has(each))
    return as(isAwaited ? 'theirs' : 'nobody')
  })
}
