// The two switches that let a laptop speak to its local network. Both are off until the operator says otherwise.

import { scopeOf } from '../../node/network/addresses.js'
import type { Network } from '../../node/network/network.js'
import { coalesced } from '../../node/network/timing.js'
import type { Switchboard, Switches, SwitchStates } from '../../node/state/platform.js'
import { isSwitchedOn, saveSwitch } from '../disk/switches.js'
import { Router } from './router.js'

const markers = { nearby: 'find-nearby', openPort: 'open-port' }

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
    this.#on = { nearby: isSwitchedOn(dir, markers.nearby), openPort: isSwitchedOn(dir, markers.openPort) }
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
      const isOn = changes[name]
      if (isOn === undefined) continue
      saveSwitch(this.#dir, markers[name], isOn)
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
      this.#stopNearby = undefined
      if (this.#startedWith.nearby && local.length > 0) {
        const { startNearby } = await import('./nearby.js')
        this.#stopNearby = await startNearby(this.#network, local, () => {
          this.#hasNearbyFailed = true
        })
      }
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
}
