// Being reached through another node, and letting others be reached through ours. See "Relays" in protocol/network.md.

import { verify } from '../../core/crypto/signature.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Contact } from '../store/layout.js'
import { isRelayed, isSocket, ranked, withoutPeer } from './addresses.js'
import { readable } from './dialler.js'
import { askOver } from './exchange.js'
import { type Host, peerIdOf } from './host.js'
import { passId } from './invitation.js'
import { assemblyOf } from './key-steps.js'
import type { Log } from './log.js'
import { maxHostedPerGuest, maxRelays, type RequestOf } from './messages.js'
import type { Peer } from './peer.js'

const maxPasses = 256
const passLastsMs = 10 * 60_000
const retryMs = 2000
/** A relay keeps a reservation for two hours. */
const renewEveryMs = 30 * 60_000

/** `key` is the relay's present one. */
export function addressesThrough({ key, addresses }: Contact): string[] {
  // They come from the relay's profile, and must still fit in ours.
  const direct = readable(addresses)
    .map(String)
    .filter((address) => !isRelayed(address) && address.length < 400)
  // A browser can use only a WebSocket, and any laptop can use one too.
  const sockets = direct.filter(isSocket)
  return ranked(sockets.length > 0 ? sockets : direct)
    .slice(0, 3)
    .map((address) => `${withoutPeer(address)}/p2p/${peerIdOf(key)}/p2p-circuit`)
}

/** Whom our own relay serves: our federation, our guests, and those whom either has let in. */
export class RelayUsers {
  readonly #log: Log
  readonly #guests: () => string[]
  /** By the hash of an invitation's token. Each pass admits one key at a time, and only for a while. */
  readonly #passes = new Map<string, { key: string; untilMs: number }>()
  /** For each guest, those whom it wants let through to it. */
  readonly #vouched = new Map<string, Set<string>>()
  /** For each guest, the assemblies that its program hosts. They are served as it is. */
  readonly #hosted = new Map<string, string[]>()

  constructor(log: Log, guests: () => string[]) {
    this.#log = log
    this.#guests = guests
  }

  /** With `to`, whether it may open a circuit to that peer. Otherwise, whether it may have a reservation. */
  allows(key: string, to?: string): boolean {
    const hasPass = [...this.#passes.values()].some((pass) => pass.key === key && performance.now() < pass.untilMs)
    if (this.#isServed(key) || hasPass) return true
    return to !== undefined && this.#vouched.get(to)?.has(key) === true && this.#isServed(to)
  }

  allowsAnything(key: string): boolean {
    return [undefined, ...this.#vouched.keys()].some((to) => this.allows(key, to))
  }

  takePass(key: string, { by, tokenHash, signature }: RequestOf<'pass'>): void {
    const isValid = this.#isServed(assemblyOf(this.#log, by)) && verify(by, passId(tokenHash), signature)
    ensure(isValid, 'invitation-refused', say('relayDoesNotServe'))
    this.#passes.delete(tokenHash)
    this.#passes.set(tokenHash, { key, untilMs: performance.now() + passLastsMs })
    const [oldest] = this.#passes.keys()
    if (this.#passes.size > maxPasses) this.#passes.delete(oldest)
  }

  takeVouch(key: string, { keys, hosted = [] }: RequestOf<'vouch'>): void {
    ensure(this.#isGuest(key), 'link-unknown', say('onlyGuestsVouch'))
    this.#vouched.set(key, new Set(keys.map((each) => assemblyOf(this.#log, each)).filter(Boolean)))
    if (this.#guests().includes(key)) this.#hosted.set(key, hosted)
    for (const each of this.#vouched.keys()) if (!this.#isGuest(each)) this.#vouched.delete(each)
  }

  #isGuest(key: string): boolean {
    return this.#guests().some((guest) => guest === key || this.#hosted.get(guest)?.includes(key))
  }

  #isServed(key: string): boolean {
    return this.#log.ledger.isLinked(key) || this.#isGuest(key)
  }
}

/** Keeps a reservation with a few of the peers that we reach directly. */
export class Reservations {
  readonly #host: Host
  /** The connection that each reservation was made on, and that it ends with. */
  readonly #held = new Map<string, { connection: string; renewAtMs: number }>()
  readonly #retryAtMs = new Map<string, number>()
  /** What each relay was last told, and over which connection. */
  readonly #vouched = new Map<string, string>()

  constructor(host: Host) {
    this.#host = host
  }

  /** `candidates` has the preferred ones first. */
  maintain(candidates: Peer[], onReserved: (key: string) => void): void {
    const direct = candidates.filter(({ connection }) => connection?.direct).slice(0, maxRelays)
    for (const { key, connection } of direct) {
      const held = this.#held.get(key)
      const nowMs = performance.now()
      if (!connection || (held?.connection === connection.id && nowMs < held.renewAtMs)) continue
      if (nowMs < (this.#retryAtMs.get(key) ?? 0)) continue
      this.#retryAtMs.set(key, nowMs + retryMs)
      this.#host.reserve(connection.remotePeer).then(
        () => {
          this.#held.set(key, { connection: connection.id, renewAtMs: nowMs + renewEveryMs })
          onReserved(key)
        },
        // It may not have heard of us yet.
        () => {},
      )
    }
  }

  holds({ key, connection }: Peer): boolean {
    return connection !== undefined && this.#held.get(key)?.connection === connection.id
  }

  /** Tells a relay whose guest we are whom to let through to us, since it knows nothing of our federation. */
  vouch({ key, connection }: Peer, keys: string[], hosted: string[]): void {
    if (!connection) return
    const said = [connection.id, ...keys, '', ...hosted].join()
    if (this.#vouched.get(key) === said) return
    this.#vouched.set(key, said)
    askOver(connection)({ type: 'vouch', keys, hosted: hosted.slice(0, maxHostedPerGuest) }).catch((error: unknown) => {
      // Only a lost connection is worth another try. A refusal would be repeated.
      if (error instanceof AssemblyError && error.code === 'peer-unreachable') this.#vouched.delete(key)
    })
  }
}
