import type { Census } from '../../core/selection/census/check-census.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import type { PlanOptions } from '../../core/selection/planner.js'
import type { Message } from '../../messages/message.js'
import type { Watch } from '../../workers.js'
import type { Transports } from '../network/host.js'
import type { Network } from '../network/network.js'
import type { Done, Job } from '../rules/matching/jobs.js'

export interface Switches {
  /** Find linked nodes on the local network after their addresses change. */
  nearby: boolean
  /** Ask the home router to open a port. */
  openPort: boolean
}

export type PortState = 'asking' | 'open' | 'no-network' | 'no-router' | 'refused' | 'behind-another'

export interface SwitchStates {
  nearby: 'off' | 'looking' | 'no-network' | 'failed'
  openPort: 'off' | PortState
}

/** Controls the two features that use the local network: finding nearby nodes, and opening a port. */
export interface Switchboard {
  readonly states: SwitchStates
  /** Our addresses at the router. */
  readonly opened: string[]
  /** A switch that is not mentioned stays as it was last left. */
  turn(changes: Partial<Switches>): Promise<void>
  /** Settles once the router, if it is being asked, has answered or failed to. */
  answered(): Promise<void>
  /** Restarts whatever is switched on if the machine's addresses have changed. */
  maintain(): Promise<void>
  close(): Promise<void>
}

/** The transports of a laptop or a browser. */
export interface NetworkSupport extends Transports {
  /** A browser has none. */
  switchboard?(network: Network): Switchboard
}

/** A plain file in the shared folder. Its `stamp` changes whenever the file does. */
export interface FolderEntry {
  name: string
  size: number
  modifiedMs: number
  stamp: string
}

export interface FolderListing {
  path: string
  parent: string | null
  folders: { name: string; path: string }[]
}

/** The folder that some other program, such as Dropbox, keeps the same on several laptops. */
export interface FolderDisk {
  readonly path: string | null
  /** The whole path for one that was typed. */
  resolve(given: string): string
  /** Throws if it cannot be used. */
  check(path: string): Promise<void>
  /** Remembers the choice. */
  use(path: string | null): Promise<void>
  browse(path: string | undefined): Promise<FolderListing>
  /** This and `write` throw while the folder is away. */
  list(isWanted: (name: string) => boolean): Promise<FolderEntry[]>
  /** At most its first `length` bytes. */
  read(name: string, length: number): Promise<Uint8Array>
  /** The file appears whole, or not at all. */
  write(name: string, bytes: Uint8Array): Promise<void>
  remove(name: string): Promise<void>
}

export interface FolderState {
  path: string | null
  problem?: Message
}

/** What a node needs from a laptop or a browser. */
export interface Platform {
  /** A folder, or the name of an IndexedDB database. */
  store: string
  /** Called only when the node starts, since the network's code is slow to load. */
  transports(): Promise<NetworkSupport>
  /** Plans off the main thread. */
  plan(census: Census, options: PlanOptions): Promise<Plan>
  /** Does a step of a private matching off the main thread. */
  match(job: Job, watch: Watch): Promise<Done>
}

/** A switch that is left out keeps its last setting. */
export interface StartOptions extends Partial<Switches> {
  listen?: string[]
  /** The addresses to give to others, where a router or a proxy stands in front of this node. */
  announce?: string[]
  /** For a node that others cannot dial: be reachable through a neighbour. */
  useRelay?: boolean
  /** Listen and dial nowhere. Records then travel only in files. */
  offline?: boolean
  /** The path of a shared folder, or false for none. It is remembered. */
  folder?: string | false
  autoConsent?: boolean
  /** How long a keeper's secret may be late before we help to recover it. */
  graceMs?: number
}

export const defaultGraceMs = 20_000

/**
 * The time of day when this program started, plus the time that it has run. Unlike the time of day it never jumps, and
 * unlike `performance.now()` it can be stored, and compared after a restart.
 */
export function steadyMs(): number {
  return Math.floor(performance.timeOrigin + performance.now())
}
