// What a drawn round leaves to the replacements and the fills that follow it.

import { nameIn } from '../../records/charter.js'
import type { Charter, Request } from '../../records/kinds.js'
import { barredFrom, type Seat } from '../filling/keep.js'
import type { TermKey } from './coin.js'
import type { Handover } from './handover.js'

export interface Sitting {
  charter: Charter
  /** Each assembly's tickets, by its key. */
  rosters: ReadonlyMap<string, readonly string[]>
  handover: Handover
  /** Only in version 2. */
  termKey?: TermKey
  /** By key. */
  absentees: ReadonlyMap<string, Absentee>
  /** By key, for all who sat before this fill. */
  origins: ReadonlyMap<string, Origin>
}

/** The round that an assembly sat by before a fill. */
export interface Origin {
  sitting: Sitting
  /** From a ticket of `sitting` to the same person's ticket in the fill, if they have one. */
  now(ticket: string): string[]
}

/** An assembly that a fill went on without. It goes on making its replacements under the round that it last joined. */
export interface Absentee extends Origin {
  /** The last of them that the fill took into account. */
  replacement?: Replacement
}

/** One assembly's seats at one point of its term. */
export interface Holding {
  seats: readonly Seat[]
  /** All who have vacated a seat here. */
  barred: ReadonlySet<string>
  withdrawn: ReadonlySet<string>
  /** The last replacement of each child that it has taken into account, by the child's key. */
  builtOn: ReadonlyMap<string, Replacement>
}

/** An answered request, and the seats after it. */
export interface Replacement extends Holding {
  request: Request
  previous?: Replacement
  seed: string
  left: string[]
  joined: string[]
}

/** An assembly's seats as the round itself left them. */
export function holdingAfter({ charter, handover, absentees }: Sitting, key: string): Holding {
  const name = nameIn(charter, key)
  const { basis } = handover.outcome
  return {
    seats: handover.seatsIn(name),
    barred: basis ? barredFrom(basis, name) : new Set(),
    withdrawn: new Set(),
    builtOn: new Map([...absentees].flatMap(([child, { replacement }]) => (replacement ? [[child, replacement]] : []))),
  }
}
