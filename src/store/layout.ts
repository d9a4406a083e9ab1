// What a node keeps, apart from its records. See "The store" in docs/architecture.md.

import type { Profile } from '../records/kinds.js'
import type { Person } from '../roster/model/person.js'
import type { Remembered } from '../roster/model/remembered.js'
import type { Reaching } from './contacts.js'

export const storeVersion = 1

export interface StoredRoster {
  people: Person[]
  /** The identifiers of those who are kept out of draws. */
  excluded: string[]
  /** People whom a later import dropped. They are kept for as long as a round that entered them matters. */
  former: Person[]
  /** How the last file was read. */
  reading?: Remembered
}

export interface Contact {
  key: string
  addresses: string[]
}

export interface Local extends Reaching {
  /** Names this copy of the record log. A restored log gets a new one, so that peers read it from the start. */
  epoch: string
  /** Restored, and not yet sure that it holds everything it once signed. */
  catchingUp: boolean
  invitations: { tokenHash: string; purpose: 'child' | 'relay'; usedBy: string | null }[]
  /** Assemblies that have asked to join us by our bare address. */
  requests: Profile[]
  /** Those whose requests we turned down, until they have been told. */
  declined: string[]
  /** Assemblies that we have asked. */
  asked: Contact[]
  /** The links that we have seen named at both ends. */
  confirmed: string[]
  /** Former neighbours that have yet to hear so. */
  farewells: Contact[]
  relays: Contact[]
  /** Outsiders whom we have invited to use our relay. */
  guests: string[]
  /** The address that each listen address with port 0 got, so that a restart is found in the same place. */
  bound: Record<string, string>
  /** When we first saw each open round fully locked. */
  lockedAtMs: Record<string, number>
  /** The locks of each round that seated us. They were checked then, and are not checked again at every start. */
  settled: Record<string, string[]>
}

export interface Cursor {
  epoch: string
  position: number
}

export interface Values {
  version: number
  /** The Ed25519 secret key, in hex. */
  identity: string
  roster: StoredRoster
  local: Local
  /** How far we have read each peer's log. */
  [cursor: `cursor/${string}`]: Cursor
}

export function freshLocal(epoch: string): Local {
  return {
    epoch,
    catchingUp: false,
    invitations: [],
    requests: [],
    declined: [],
    asked: [],
    confirmed: [],
    farewells: [],
    relays: [],
    guests: [],
    bound: {},
    lockedAtMs: {},
    settled: {},
  }
}
