// One assembly as it sits today, in a form that every version of the protocol can give.

import type { Charter } from '../records/kinds.js'
import type { Source } from '../selection/lists/allotment.js'
import type { Reason } from '../selection/lists/waiting-list.js'
import type { Seated } from './outcome.js'

export interface Sitter {
  ticket: string
  /** The key of the child that their seat belongs to. */
  source: Source
  /** The key of the assembly that can give up their seat. An older term does not say. */
  owner?: string
  /** The number of the round that made their seat. */
  since: number
  isReplacement: boolean
  /** The number of this assembly's own change that seated them, if one did. */
  replacement?: number
  /** The day of the scheduled rotation at which they leave. */
  until?: string
}

export interface Leaver extends Sitter {
  reason?: Reason
}

export interface SittingAssembly extends Seated {
  key: string
  /** Their keys. */
  children: string[]
  /** The round that began its term, with its dates. */
  charter: Charter
  /** The id of the round under whose key its tickets are. */
  keyRound: string
  /** The tickets that it entered itself: those of its draw, and then those of each fill. Each list is ascending. */
  entered: (readonly string[])[]
  excluded?: number
  sitters: Sitter[]
  /** Everyone who was passed over here, or lost a seat here. */
  leavers: Leaver[]
}
