import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'

export function parseAddress(text: string): Multiaddr {
  try {
    const address = multiaddr(text)
    if (address.getComponents().length > 0) return address
  } catch {
    // Reported below, in our own words.
  }
  throw new AssemblyError('usage', say('notAnAddress', { text }))
}

/** The addresses that can be read, since those in a profile come from anyone. */
export function readable(addresses: readonly string[]): Multiaddr[] {
  return addresses.flatMap((address) => {
    try {
      return parseAddress(address)
    } catch {
      return []
    }
  })
}

export function withoutPeer(address: string): string {
  return address.replace(/\/p2p\/\w+$/, '')
}

/** The address of the relay that a relayed address goes through. */
export function relayOf(address: string): string {
  return address.slice(0, address.indexOf('/p2p-circuit'))
}
