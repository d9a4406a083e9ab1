// The organiser's changes to a sealed term: passing people over, and making the rotations that are due.

import { rotationsMade, type SealedChange, type SealedTerm, withChanges } from '../../core/audit/sealed/term.js'
import { limits } from '../../core/records/limits.js'
import type { Pass, WaitingList } from '../../core/selection/lists/waiting-list.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'

/** Someone who has been passed over on one list is not asked again when their turn comes on another. */
export function passedOver({ changes }: SealedTerm): Map<string, Pass['reason']> {
  return new Map(changes.flatMap(({ passes }) => passes.map(({ ticket, reason }) => [ticket, reason] as const)))
}

export function nextRotation(term: SealedTerm): string | undefined {
  return term.seal.rotations[rotationsMade(term)]
}

/** By this device's clock and zone, as a person would say it. */
/** One change in the making. Those whom it seats can be passed over in their turn. */
export class NextChange {
  readonly #term: SealedTerm
  readonly #change: SealedChange
  readonly #gone: Map<string, Pass['reason']>
  /** By name: each assembly's own list, as this change has left it so far. */
  readonly #lists = new Map<string, WaitingList>()

  constructor(term: SealedTerm, rotates: boolean) {
    this.#term = term
    this.#change = { rotates, passes: [] }
    this.#gone = passedOver(term)
    // The term's own lists must stay as they are.
    const { seats } = withChanges(term, [...term.changes, { rotates, passes: [] }])
    for (const { id } of term.allotments) this.#lists.set(id, seats.listOf(id))
    this.#passGone()
  }

  /** Everyone who sits now. A seat above is always held by someone who sits below. */
  get sitting(): string[] {
    return [...this.#lists.values()].flatMap((list) => list.holders().map(({ ticket }) => ticket))
  }

  /** They leave every assembly. */
  pass(ticket: string, reason: Pass['reason']): void {
    this.#gone.set(ticket, reason)
    this.#passGone()
  }

  /** The term with this change, or as it was if the change does nothing. */
  finish(): SealedTerm {
    const [term, change] = [this.#term, this.#change]
    if (!change.rotates && change.passes.length === 0) return term
    const isWithin = term.changes.length < limits.maxChanges && change.passes.length <= limits.maxPasses
    ensure(isWithin, 'limit-exceeded', say('tooManyChanges', { limit: limits.maxChanges }))
    return withChanges(term, [...term.changes, change])
  }

  #passGone(): void {
    const number = this.#term.changes.length + 1
    for (const [assembly, list] of this.#lists) {
      // The list of turns grows as seats are refilled, so this reaches the newcomers too.
      for (const { ticket, passed } of list.turns) {
        const reason = this.#gone.get(ticket)
        if (passed || !reason) continue
        list.apply({ number, rotation: 0, leaves: [], passes: [{ ticket, reason, above: null }] })
        this.#change.passes.push({ assembly, ticket, reason })
      }
    }
  }
}
