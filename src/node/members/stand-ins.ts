// A round draws people, so no change to the roster may turn someone whom it has entered into another person.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { nameWords, numberOf, phoneOf, returning } from '../../roster/people/evidence.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { enteredInLive } from '../state/roster-index.js'
import { hasOtherName } from '../state/sitting-out.js'

/** The member as a live round entered them. Rows are compared with this, so that several small steps count as one. */
function asEntered(core: Core, member: Person): Person | undefined {
  const { people, ledger, committed } = core
  const byRow = people.cached('asEntered', [ledger, ledger.records.size, committed], () => {
    const found = new Map<Person, Person>()
    for (const { row, person } of enteredInLive(core, ({ row }) => !found.has(row))) found.set(row, person)
    return found
  })
  return byRow.get(member)
}

/** The same, but only if that was under another name than the row has. */
function renamedFrom(core: Core, member: Person, row: Person): Person | undefined {
  // This spares most changes a reading of every ticket.
  if (member.name === row.name && !core.people.roster.asEntered) return undefined
  const entered = asEntered(core, member)
  return entered && entered.name !== row.name && nameWords(entered) !== nameWords(row) ? entered : undefined
}

/** Whether the row has no part of the name that this member was entered under, and is reached in another way too. */
export function isStranger(core: Core, member: Person, row: Person): boolean {
  const entered = renamedFrom(core, member, row)
  if (!entered || !hasOtherName(entered, row)) return false
  const details = [({ email }: Person) => email, phoneOf, numberOf]
  return row.shared !== entered.shared || details.some((of) => of(row) && of(row) !== of(member))
}

/** Takes each row with the member whom it is to stand for. Throws if it is a stranger's, or another member's. */
export function checkRows(core: Core, replaces: Map<Person, Person>): void {
  const renamed = [...replaces].filter(([row, member]) => renamedFrom(core, member, row))
  if (renamed.length === 0) return
  const { people, former } = core.people.roster
  const rows = renamed.map(([row]) => row)
  const owners = returning([...people, ...former], rows)
  for (const [row, member] of renamed) {
    const isTheirs = (owners.get(row) ?? member) === member && !isStranger(core, member, row)
    const entered = labelOf(asEntered(core, member) as Person)
    ensure(isTheirs, 'usage', say('membersStandIn', { member: entered, row: labelOf(row) }))
  }
}

/** Throws if either has been entered, unless both have one name and were entered under it. */
export function checkMerge(core: Core, pair: Person[]): void {
  const entered = pair.flatMap((member) => asEntered(core, member) ?? [])
  const names = new Set([...pair, ...entered].map(nameWords))
  const isOneName = names.size === 1 && !names.has('')
  ensure(entered.length === 0 || isOneName, 'usage', say('membersMergeEntered', { names: pair.map(labelOf) }))
}
