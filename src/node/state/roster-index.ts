// One assembly's people, found by identifier or by ticket.

import { bytesToHex } from '@noble/hashes/utils.js'
import { ticketOf } from '../../core/crypto/tickets.js'
import type { RoundState } from '../../core/round/state.js'
import { identifierOf, type Person } from '../../roster/people/person.js'
import { type Actor, roundKeyOf, ticketsOf } from '../rules/actor.js'
import { enteredBy } from '../rules/entries.js'
import type { StoredRoster } from '../store/layout.js'
import type { Core } from './core.js'

/** An index of the roster. A new one is made whenever the roster changes. */
export class People {
  readonly roster: StoredRoster
  readonly #scope: string
  #entries: Actor['roster'] | undefined
  #tickets: { roundKey: string; people: Map<string, Person> } | undefined

  constructor(scope: string, roster: StoredRoster) {
    this.#scope = scope
    this.roster = roster
  }

  identifierOf(person: Person): string {
    return identifierOf(this.#scope, person)
  }

  get entries(): Actor['roster'] {
    if (!this.#entries) {
      const { people, excluded } = this.roster
      const out = new Set(excluded)
      const all = people.map((person) => this.identifierOf(person))
      this.#entries = {
        identifiers: all.filter((each) => !out.has(each)),
        excluded: all.filter((each) => out.has(each)),
      }
    }
    return this.#entries
  }

  /** Present and former members alike, by their tickets under one round key. */
  byTicket(roundKey: Uint8Array): ReadonlyMap<string, Person> {
    if (this.#tickets?.roundKey !== bytesToHex(roundKey)) {
      const { identifiers } = this.entries
      const entered = ticketsOf(roundKey, identifiers)
      const people = new Map(
        this.roster.former.map((person) => [ticketOf(roundKey, this.identifierOf(person)), person]),
      )
      // Those who are entered come in the roster's order, with the excluded left out.
      let next = 0
      for (const person of this.roster.people) {
        const identifier = this.identifierOf(person)
        people.set(identifier === identifiers[next] ? entered[next++] : ticketOf(roundKey, identifier), person)
      }
      this.#tickets = { roundKey: bytesToHex(roundKey), people }
    }
    return this.#tickets.people
  }
}

/** Those of `people` who hold one of these tickets in a round. */
export function holders(core: Core, round: RoundState, tickets: Iterable<string>, people: Person[]): Person[] {
  const roundKey = people.length > 0 && roundKeyOf(core, round.charter)
  const held = new Set(roundKey ? tickets : [])
  return roundKey ? people.filter((person) => held.has(ticketOf(roundKey, core.people.identifierOf(person)))) : []
}

/** The former members to keep: a round that entered them may still seat them, and owes them a receipt. */
export function formerToKeep(core: Core, former: Person[]): Person[] {
  const { sitting, binding } = core.standing
  const entered = [...(sitting ? [sitting] : []), ...binding].flatMap((round) =>
    former.length === 0 ? [] : holders(core, round, enteredBy(core.ledger.records, round, core.key), former),
  )
  return [...new Set(entered)]
}
