// What our own people have answered in this term, and what that means once their turn comes.

import { idOf } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { ancestorsOf } from '../rules/cards.js'
import type { StoredAnswer } from '../store/outreach.js'
import type { Core } from './core.js'
import { ownTerm } from './roster-index.js'

/** An answer to a wave is about one term's list, so it does not outlast even a rotation by lot. */
export function answersInTerm(core: Core, own: SittingAssembly, answers = core.outreach.answers): StoredAnswer[] {
  if (answers.length === 0) return answers
  const [first] = chainOf(core.ledger.records, own.charter)
  const term = idOf(own.charter)
  return answers.filter(({ since, asked }) => since >= first.number && (asked?.term ?? term) === term)
}

export function isInOpenWave({ asked }: Pick<StoredAnswer, 'asked'>): boolean {
  return asked !== undefined && !asked.isClosed
}

/**
 * Returns a function that gives the passes which someone's answer calls for. Someone who was not asked in a wave has
 * none, and silence counts only once their wave is closed, or with `isClosing`. `answers` are those about to be stored.
 */
export function passesAnswered(
  core: Core,
  given: { isClosing?: boolean; answers?: StoredAnswer[] } = {},
): (ticket: string) => Pass[] {
  const sitting = ownTerm(core)
  if (!sitting) return () => []
  const answers = new Map(answersInTerm(core, sitting.own, given.answers).map((each) => [each.ticket, each]))
  const ancestors = ancestorsOf(sitting.term, core.key).map(({ key }) => key)
  return (ticket) => {
    const { asked, status, notAbove = [] } = answers.get(ticket) ?? {}
    if (!asked) return []
    if (status === 'declined') return [{ ticket, reason: 'declined', above: null }]
    if (status !== 'accepted')
      return given.isClosing || asked.isClosed ? [{ ticket, reason: 'silent', above: null }] : []
    return ancestors.filter((key) => notAbove.includes(key)).map((above) => ({ ticket, reason: 'declined', above }))
  }
}
