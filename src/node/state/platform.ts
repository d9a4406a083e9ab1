import type { Transports } from '../../network/host.js'
import type { Census } from '../../selection/census/check-census.js'
import type { Plan } from '../../selection/plan-schema.js'
import type { PlanOptions } from '../../selection/planner.js'

/** What a node needs from a laptop or a browser. */
export interface Platform {
  /** A folder, or the name of an IndexedDB database. */
  store: string
  /** Called only when the node starts, since the network's code is slow to load. */
  transports(): Promise<Transports>
  /** Plans off the main thread. */
  plan(census: Census, options: PlanOptions): Promise<Plan>
}

export interface StartOptions {
  listen?: string[]
  /** The addresses to give to others, where a router or a proxy stands in front of this node. */
  announce?: string[]
  /** For a node that others cannot dial: be reachable through a neighbour. */
  useRelay?: boolean
  /** Listen and dial nowhere. Records then travel only in files. */
  offline?: boolean
  autoConsent?: boolean
  /** How long a keeper's secret may be late before we help to recover it. */
  graceMs?: number
}

export const defaultGraceMs = 20_000
