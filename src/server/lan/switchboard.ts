// The two switches that let a laptop speak to its local network. Both are off until the operator says otherwise.

import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { AssemblyError, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { hostOf, isOnLink, isRelayed, scopeOf } from '../../node/network/addresses.js'
import type { Network } from '../../node/network/network.js'
import { coalesced } from '../../node/network/timing.js'
import type { Switchboard, Switches, SwitchStates } from '../../node/state/platform.js'
import { whenFreeSync } from '../disk/held.js'
import { Router } from './router.js'

/** In the folder and not the store, so that a backup switches nothing on in somebody else's home. */
const markers = { nearby: 'find-nearby', openPort: 'open-port' }
const maxFound = 6

export class LaptopSwitchboard implements Switchboard {
  readonly #dir: string
  readonly #network: Network
  readonly #on: Switches
  /** The addresses that each was started with. Empty while it is off. */
  readonly #startedWith = { nearby: '', openPort: '' }
  #stopNearby: (() => Promise<void>) | undefined
  #hasNearbyFailed = false
  #router: Router | undefined
  #isClosed = false

  constructor(dir: string, network: Network) {
    this.#dir = dir
    this.#network = network
    this.#on = { nearby: existsSync(join(dir, markers.nearby)), openPort: existsSync(join(dir, markers.openPort)) }
  }

  get states(): SwitchStates {
    const nearby = this.#hasNearbyFailed ? 'failed' : this.#local().length > 0 ? 'looking' : 'no-network'
    return {
      nearby: this.#on.nearby ? nearby : 'off',
      openPort: this.#on.openPort ? (this.#router?.state ?? 'asking') : 'off',
    }
  }

  get opened(): string[] {
    return this.#on.openPort && this.#router?.address ? [this.#router.address] : []
  }

  async turn(changes: Partial<Switches>): Promise<void> {
    for (const name of ['nearby', 'openPort'] as const) {
      const [isOn, marker] = [changes[name], join(this.#dir, markers[name])]
      if (isOn === undefined) continue
      try {
        whenFreeSync(() => (isOn ? writeFileSync(marker, '') : rmSync(marker, { force: true })))
      } catch (cause) {
        throw new AssemblyError(
          'file-unwritable',
          say('switchNotSaved', { folder: this.#dir, reason: reasonOf(cause) }),
        )
      }
      this.#on[name] = isOn
    }
    await this.maintain()
  }

  async answered(): Promise<void> {
    await this.#router?.asked
  }

  readonly maintain = coalesced(async () => {
    const local = this.#local()
    const hasChanged = (name: keyof Switches): boolean => {
      const before = this.#startedWith[name]
      this.#startedWith[name] = this.#on[name] && !this.#isClosed ? `on ${local}` : ''
      return before !== this.#startedWith[name]
    }
    if (hasChanged('nearby')) {
      await this.#stopNearby?.()
      this.#hasNearbyFailed = false
      this.#stopNearby = this.#startedWith.nearby && local.length > 0 ? await this.#startNearby(local) : undefined
    }
    if (hasChanged('openPort')) {
      await this.#router?.close()
      this.#router = this.#startedWith.openPort ? new Router(local, this.#network.own.interfaces) : undefined
    }
  })

  close(): Promise<void> {
    this.#isClosed = true
    return this.maintain()
  }

  /** Where we listen on a private network. */
  #local(): string[] {
    return this.#network.own.direct.filter((address) => address.startsWith('/ip4/') && scopeOf(address) === 'network')
  }

  async #startNearby(local: string[]): Promise<() => Promise<void>> {
    const network = this.#network
    // Anyone on the network can answer in any name. So an answer leads nowhere else, and the handshake does the rest.
    const isNear = (address: string): boolean =>
      !isRelayed(address) && scopeOf(address) === 'network' && isOnLink(hostOf(address), network.own.interfaces)
    const { startNearby } = await import('./nearby.js')
    return startNearby({
      addresses: local.map((address) => `${address}/p2p/${network.peerId}`),
      onFound: (key, addresses) => network.sighted(key, addresses.filter(isNear).slice(0, maxFound)),
      onFailure: () => {
        this.#hasNearbyFailed = true
      },
    })
  }
}
