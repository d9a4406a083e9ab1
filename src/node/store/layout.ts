// What a node keeps, apart from its records. See "The store" in src/node/store/README.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import type { KeyStep, Profile, Signed } from '../../core/records/kinds.js'
import type { Text } from '../../messages/message.js'
import type { Remembered } from '../../roster/columns/options.js'
import type { Mapping } from '../../roster/kinds.js'
import type { Person } from '../../roster/people/person.js'
import type { Entrants } from '../rules/actor.js'
import type { Outreach, SignedUp } from './outreach.js'

export const storeVersion = 3

export interface StoredRoster {
  people: Person[]
  /** The identifiers of those who are kept out of draws. */
  excluded: string[]
  /** People whom a later import dropped. They are kept for as long as a round that entered them matters. */
  former: Person[]
  /** One for each of `people`, and then each of `former`. A roster from an older release gets them when it is stored. */
  uids?: number[]
  /** Those whose id, identifier or name has changed since a round entered them. */
  asEntered?: AsEntered[]
  /** It was edited while the node was catching up, so `former` and `asEntered` may hold more than any round needs. */
  keepsAll?: true
  /** How the last file was read. */
  reading?: Remembered
  /** Those who came through the sign-up form, and so may be in no file. */
  signedUp?: SignedUp[]
  /** Parallel to `people`: each one's row in the file that was last loaded as the whole roster, or 0. */
  fileRows?: number[]
  /** The uids of those who were added by hand, and have been in no file since. */
  byHand?: number[]
  erased?: Markers
  /** The tickets of the erased, each under its round's id. Whoever gets their address does not get these with it. */
  voided?: { round: string; ticket: string; uid: number }[]
  /** In a store, the people are kept apart from the rest, and this is their checksum. */
  peopleSum?: string
  /** In a store, the people's `other` columns are kept apart. */
  columns?: {
    /** The checksum of each page, by its key. */
    sums: Record<string, string>
    /** With how many people have each. */
    headings: [string, number][]
    characters: number
  }
}

/** Stands for someone who was erased, or merged into another member. */
export interface Marker {
  /** Salted hashes of their details. */
  marks: string[]
  uid: number
  mergedInto?: number
}

export interface Markers {
  salt: string
  markers: Marker[]
}

export interface Contact {
  key: string
  addresses: string[]
}

/** Why a node cannot be sure that it holds all that it once held. */
export interface DataLoss {
  cause: 'copied' | 'unmarked' | 'behind' | 'repaired'
  /** What a repair made of the roster, where it could not save the latest. Nothing is signed until that is seen to. */
  roster?: 'earlier' | 'lost'
  /** How many records there were before the damage. */
  length?: number
  /** How many fewer there were once the node had caught up. */
  lost?: number
}

export interface NoticeSettings {
  /** Where the notice is published. Receipts link to it. */
  url: string | null
  /** Whether a laptop serves it on the port for phones. */
  served: boolean
  /** Whether it names those who accepted and agreed to be named. */
  names: boolean
}

export interface AsEntered extends Omit<Person, 'other'> {
  uid: number
  /** The id of the round under whose key they were entered like this. Missing for as long as that is not known. */
  round?: string
}

/** A key that is to replace ours, and the recovery key that allows it. Both are secrets, in hex. */
export interface NextKey {
  secret: string
  recovery: string
  /** The operator has said not to wait for word from another program. */
  isDue?: true
}

export interface Local extends PeerNotes {
  /** Names this copy of the record log. A restored log gets a new one, so that peers read it from the start. */
  epoch: string
  /** True after a restore or a data loss, until the node is sure that it holds everything that it once signed. */
  catchingUp: boolean
  setback: DataLoss | null
  /** The latest of each assembly, ours included. */
  rollCalls: RollCall[]
  /** While catching up: the position in the log from which our own records may be newer than the roster. */
  regainedFrom: number | null
  /** The tickets of our members whose seats we have asked their own assemblies to give up. */
  asks: string[]
  /** Such asks from above that we have turned down, each as the asker's key and a ticket. */
  keptSeats: string[]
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
  /** What was said of our overlap when the latest round seated us. Working it out again would load the term before. */
  claimed: Text | null
  /** By round: the uids of those whom it leaves out, since they sat in the term before. */
  served?: Record<string, number[]>
  notice?: NoticeSettings
  /** How the roster's columns and cells fit the features of a balanced round. */
  mappings?: Mapping[]
  /** The round that began our term, and the last of its changes that `replace` has reported. */
  reported?: [round: string, number: number]
  outreachRevision?: number
  /** Whether the damaged stores that were set aside may hold something that this one lacks. Unknown for older releases. */
  damagedStores?: 'needed' | 'redundant'
  /** The secrets of the keys that have followed the first. The last one signs. */
  laterKeys?: string[]
  nextKey?: NextKey
  /** Those whom a succession has stopped waiting for, until its acceptance names them. */
  unheard?: string[]
  /** The recovery key that was committed to at the latest backup, and whether that backup's passphrase gives it. */
  lastBackup?: { recovery: string; fits: boolean }
  /** In an assembly that has been handed over: the recovery secret that goes to the new host. */
  handedRecovery?: string
}

export interface Cursor {
  epoch: string
  position: number
}

export interface Committed {
  round: string
  entrants: Entrants
}

export interface Values {
  /** How many records the log has. */
  length: number
  /** The secret of the assembly's first Ed25519 key, in hex. */
  identity: string
  /** Read by itself, it lacks `people`, `former` and `uids`. */
  roster: StoredRoster
  local: Local
  outreach: Outreach
  /** Only between our commitment to a roster and our enrolment. */
  committed: Committed | null
  /** Only in a browser. */
  spare: Spare
  /** How far we have read each peer's log. */
  [cursor: `cursor/${string}`]: Cursor
}

export interface StoredRecord {
  id: string
  /** Its canonical encoding. */
  bytes: Uint8Array
  /** If it is at hand, which saves reading the bytes again. */
  record?: Signed
}

/** All that a carrier can read of a box of mail. See "Mail" in protocol/network.md. */
export interface Label {
  from: string
  /** The sender's key, unless that is its first. */
  signer?: string
  to: string
  /** The id of a query, for a box that holds it or its answer. Such a box has a slot of its own. */
  about?: string
  /** A higher one replaces it. */
  number: number
  /** The size and hash of the body. */
  size: number
  hash: string
  /** By this the sender recognises the contents. */
  mark: string
  /** The key of the body, closed for the recipient. */
  secret: string
  signature: string
}

export interface Box {
  label: Label
  body: Uint8Array
}

export interface MailChange {
  boxes: Box[]
  /** The slots whose present boxes are replaced or dropped. */
  erased: string[]
}

/** A whole assembly, on its way into a store or out of one. */
export interface Contents extends Pick<Values, 'identity' | 'roster' | 'local'> {
  outreach?: Outreach
  mail?: Box[]
  records: Iterable<StoredRecord> | AsyncIterable<StoredRecord>
}

/** What a node needs in order to get the rest back from its neighbours. A laptop keeps it in a file of its own. */
export interface Spare extends Pick<Values, 'identity' | 'local' | 'length'> {
  /** Its own latest profile and those of some neighbours, each after the steps that show its key. */
  profiles: (Profile | KeyStep)[]
  /** The checksum of the latest roster. */
  rosterSum: string
}

/** The fields that make a node catch up. Invitations are dropped, since one may have been used meanwhile. */
export function startingOver(): Pick<Local, 'epoch' | 'catchingUp' | 'invitations' | 'rollCalls'> {
  return { epoch: bytesToHex(randomBytes(8)), catchingUp: true, invitations: [], rollCalls: [] }
}

export function freshLocal(): Local {
  return {
    ...startingOver(),
    catchingUp: false,
    setback: null,
    regainedFrom: null,
    asks: [],
    keptSeats: [],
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
    claimed: null,
  }
}

/** The positions in our log from the first up to, but not including, the second. */
export type Span = [from: number, until: number]

/** An assembly that we keep in step with by file. */
export interface Correspondent {
  key: string
  /** From its invitation, for as long as we have no profile of it. */
  name?: string
  /** From its invitation too: its key, unless that is its first. */
  signer?: string
  /** Of its invitation, until it has confirmed the link. */
  token?: string
  /** The copy of our log that the rest is about. */
  ourEpoch: string
  theirEpoch?: string
  /** The longest that it has said that copy of its log to be. */
  theirLength?: number
  /** What its last file said that it holds. */
  holds: Span[]
  /** What it has ever held or been sent. */
  told: Span[]
  /** The same two for mail, as the short ids of boxes. */
  holdsMail?: string[]
  toldMail?: string[]
  /** It needs a file, even if we have no new record. */
  isOwed?: boolean
  /** Our last file could not hold everything, so it is owed another once it has answered. */
  isCut?: boolean
  /** Set if it uses our shared folder. `read` is the receipt of our last file there that it has answered. */
  folder?: { read?: string; isRefused?: boolean }
  /** Those in the last file that went either way. */
  rollCalls?: RollCall[]
}

/** An assembly's request that everyone pass on what they hold, since it may have lost records. */
export interface RollCall {
  key: string
  /** A higher one replaces it. */
  number: number
  /** The starts of the keys of those whose records have come with the call. Null once it is over. */
  answered: string[] | null
}

/** What a node remembers about reaching the others. A store from an older release may lack any of it. */
export interface PeerNotes {
  /** It serves a federation, and has no people. */
  isWitness?: boolean
  correspondents?: Correspondent[]
  /** Addresses of linked assemblies that their profiles may lack: given by the operator, or on this machine. */
  hints?: { key: string; addresses: string[] }[]
  /** Set when all our addresses change: the old ones, and the neighbours that have not been in touch since. */
  moved?: { from: string[]; unaware: string[] }
}
