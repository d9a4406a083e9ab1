// Being reached through another node, and letting others be reached through ours. See "Relays" in protocol/network.md.
import { verify } from '../crypto/signature.js'
import { ensure } from '../errors.js'
import type { Contact } from '../store/layout.js'
import { isLoopback, isRelayed, readable, withoutPeer } from './addresses.js'
import { type Host, peerIdOf } from './host.js'
import { passId } from './invitation.js'
import type { RequestOf } from './messages.js'
import type { Peer } from './peer.js'

export const maxRelays = 2
const maxPasses = 256
const passLastsMs = 10 * 60_000
const retryMs = 2000

export function addressesThrough({ key, addresses }: Contact): string[] {
  // They come from the relay's profile, and must still fit in ours.
  const direct = readable(addresses)
    .map(String)
    .filter((address) => !isRelayed(address) && address.length < 400)
  // A browser can use only a WebSocket, and any laptop can use one too.
  const sockets = direct.filter((address) => /\/wss?(\/|$)/.test(address))
  return (sockets.length > 0 ? sockets : direct)
    .sort((first, second) => Number(isLoopback(first)) - Number(isLoopback(second)))
    .slice(0, 3)
    .map((address) => `${withoutPeer(address)}/p2p/${peerIdOf(key)}/p2p-circuit`)
}

/** The invitees of the federation's assemblies. Each pass admits one key at a time, and only for a while. */
export class Passes {
  readonly #holders = new Map<string, { key: string; untilMs: number }>()

  admit(key: string, { by, tokenHash, signature }: RequestOf<'pass'>, isKnown: (key: string) => boolean): void {
    ensure(
      isKnown(by) && verify(by, passId(tokenHash), signature),
      'invitation-refused',
      'The relay in this invitation does not serve its sender. Ask for a new invitation.',
    )
    this.#holders.delete(tokenHash)
    this.#holders.set(tokenHash, { key, untilMs: Date.now() + passLastsMs })
    const [oldest] = this.#holders.keys()
    if (this.#holders.size > maxPasses) this.#holders.delete(oldest)
  }

  has(key: string): boolean {
    return [...this.#holders.values()].some((holder) => holder.key === key && Date.now() < holder.untilMs)
  }
}

/** Keeps a reservation with a few of the peers that we reach directly. */
export class Reservations {
  readonly #host: Host
  /** The connection that each reservation was made on, and that it ends with. */
  readonly #held = new Map<string, string>()
  readonly #triedAtMs = new Map<string, number>()

  constructor(host: Host) {
    this.#host = host
  }

  /** `candidates` has the preferred ones first. */
  tend(candidates: Peer[], onReserved: (key: string) => void): void {
    const direct = candidates.filter(({ connection }) => connection?.direct).slice(0, maxRelays)
    for (const { key, connection } of direct) {
      if (!connection || this.#held.get(key) === connection.id) continue
      if (Date.now() < (this.#triedAtMs.get(key) ?? 0) + retryMs) continue
      this.#triedAtMs.set(key, Date.now())
      this.#host.reserve(connection.remotePeer).then(
        () => {
          this.#held.set(key, connection.id)
          onReserved(key)
        },
        // It may not have heard of us yet.
        () => {},
      )
    }
  }
}
