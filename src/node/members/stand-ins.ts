// A round draws people, so no change to the roster may turn someone whom it has entered into another person.

import { hasEntered } from '../../core/term/term.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { nameWords, numberOf, phoneOf, returning } from '../../roster/people/evidence.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { enteredUnder, liveRounds } from '../state/roster-index.js'
import { hasOtherName } from '../state/sitting-out.js'

/** Compares new rows with people as the live rounds entered them, so that several small steps count as one. */
export class StandIns {
  readonly #core: Core
  #entered: Map<Person, Person> | undefined

  constructor(core: Core) {
    this.#core = core
  }

  /** Whether the row has no part of the name that this member was entered under, and is reached in another way too. */
  isStranger(member: Person, row: Person): boolean {
    const entered = this.#renamedFrom(member, row)
    if (!entered || !hasOtherName(entered, row)) return false
    const details = [({ email }: Person) => email, phoneOf, numberOf]
    return row.shared !== entered.shared || details.some((of) => of(row) && of(row) !== of(member))
  }

  /** Takes each member with the row that is to replace theirs. Throws if that is a stranger's, or another member's. */
  checkRows(replaced: [member: Person, row: Person][]): void {
    const renamed = replaced.filter(([member, row]) => this.#renamedFrom(member, row))
    if (renamed.length === 0) return
    const { people, former } = this.#core.people.roster
    const owners = returning(
      [...people, ...former],
      renamed.map(([, row]) => row),
    )
    for (const [member, row] of renamed) {
      const isTheirs = (owners.get(row) ?? member) === member && !this.isStranger(member, row)
      const entered = labelOf(this.#asEntered(member) ?? member)
      ensure(isTheirs, 'usage', say('membersStandIn', { member: entered, row: labelOf(row) }))
    }
  }

  /** Throws if either has been entered, unless both have one name and were entered under it. */
  checkMerge(pair: Person[]): void {
    const entered = pair.flatMap((member) => this.#asEntered(member) ?? [])
    const names = new Set([...pair, ...entered].map(nameWords))
    const isOneName = names.size === 1 && !names.has('')
    ensure(entered.length === 0 || isOneName, 'usage', say('membersMergeEntered', { names: pair.map(labelOf) }))
  }

  /** The member as they were entered, if that was under another name than the row has. */
  #renamedFrom(member: Person, row: Person): Person | undefined {
    // This spares most changes a reading of every ticket.
    if (member.name === row.name && !this.#core.people.roster.asEntered) return undefined
    const entered = this.#asEntered(member)
    return entered && entered.name !== row.name && nameWords(entered) !== nameWords(row) ? entered : undefined
  }

  #asEntered(member: Person): Person | undefined {
    if (!this.#entered) {
      this.#entered = new Map()
      for (const round of liveRounds(this.#core).toReversed()) {
        for (const [ticket, { row, person }] of enteredUnder(this.#core, round))
          if (hasEntered({ entered: round.tickets }, ticket)) this.#entered.set(row, person)
      }
    }
    return this.#entered.get(member)
  }
}
