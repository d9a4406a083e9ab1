// What a node remembers about reaching the others. Each field may be missing, as it is from an older store.

/** The positions in our log from the first up to, but not including, the second. */
export type Span = [from: number, until: number]

/** An assembly that we keep in step with by file. */
export interface Correspondent {
  key: string
  /** From its invitation, for as long as we have no profile of it. */
  name?: string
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
  /** It needs a file, even if we have no new record. */
  isOwed?: boolean
  /** Our last file could not hold everything, so it is owed another once it has answered. */
  isCut?: boolean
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

export interface Reaching {
  /** It serves a federation, and has no people. */
  isWitness?: boolean
  correspondents?: Correspondent[]
  /** Addresses of linked assemblies that their profiles may lack: given by the operator, or on this machine. */
  hints?: { key: string; addresses: string[] }[]
  /** Set when all our addresses change: the old ones, and the neighbours that have not been in touch since. */
  moved?: { from: string[]; unaware: string[] }
}
