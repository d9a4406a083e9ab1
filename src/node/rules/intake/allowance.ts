// How much a node stores on others' say-so. See "Allowances" in docs/policies.md.

export interface AllowanceLimits {
  /** For a neighbour and everyone it introduces. An assembly `n` introductions away gets an `n`th of it. */
  branchBytes: number
  recordsPerAuthor: number
}

export const defaultAllowance: AllowanceLimits = { branchBytes: 2 ** 30, recordsPerAuthor: 20_000 }

/** Small records and new authors cost more to check and to index than their bytes suggest. */
const recordOverheadBytes = 4096
const authorOverheadBytes = 65_536

interface Account {
  /** Who first named this assembly in a profile. Absent for the node itself. */
  sponsor?: Account
  /** Its own, and those of everyone it introduced. */
  bytes: number
  records: number
}

/**
 * Keys cost nothing to make, so a limit for each author would not be enough. Each record is charged to the whole chain
 * of assemblies that introduced its author. Allowances shrink along the chain, so that a flood exhausts its own
 * branch and leaves room at every honest assembly in between.
 */
export class Allowances {
  readonly #limits: AllowanceLimits
  readonly #accounts: Map<string, Account>

  constructor(self: string, limits: AllowanceLimits) {
    this.#limits = limits
    this.#accounts = new Map([[self, { bytes: 0, records: 0 }]])
  }

  knows(author: string): boolean {
    return this.#accounts.has(author)
  }

  introduce(sponsor: string, key: string): void {
    const account = this.#accounts.get(key)
    if (!account) this.#accounts.set(key, { sponsor: this.#accounts.get(sponsor), bytes: 0, records: 0 })
    // The nearer sponsor wins, so that a stranger cannot put our neighbours on its own exhausted account.
    else if (this.#chain(sponsor).length + 1 < this.#chain(key).length) account.sponsor = this.#accounts.get(sponsor)
  }

  hasRoom(author: string, bytes: number): boolean {
    const chain = this.#chain(author)
    if (chain.length > 0 && chain[0].records >= this.#limits.recordsPerAuthor) return false
    const cost = this.#cost(chain, bytes)
    return chain.every((account, index) => account.bytes + cost <= this.#limits.branchBytes / (chain.length - index))
  }

  /** Gives the function that takes the charge back. */
  charge(author: string, bytes: number): () => void {
    const chain = this.#chain(author)
    const cost = this.#cost(chain, bytes)
    const apply = (sign: number): void => {
      for (const account of chain) account.bytes += sign * cost
      if (chain.length > 0) chain[0].records += sign
    }
    apply(1)
    return () => apply(-1)
  }

  #cost(chain: Account[], bytes: number): number {
    return bytes + recordOverheadBytes + (chain[0]?.records === 0 ? authorOverheadBytes : 0)
  }

  /** From the author to the neighbour it was introduced through. Empty for the node itself. */
  #chain(author: string): Account[] {
    const chain: Account[] = []
    for (let account = this.#accounts.get(author); account?.sponsor; account = account.sponsor) chain.push(account)
    return chain
  }
}
