// What a node remembers about reaching the others. Each field may be missing, as it is from an older store.

export interface Reaching {
  /** Addresses of linked assemblies that their profiles may lack: given by the operator, or on this machine. */
  hints?: { key: string; addresses: string[] }[]
  /** Set when all our addresses change: the old ones, and the neighbours that have not been in touch since. */
  moved?: { from: string[]; unaware: string[] }
}
