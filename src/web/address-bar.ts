// The part of the address after "#", which no server sees: the current screen, a token, or an invitation.
import { useEffect, useState } from 'preact/hooks'
import type { Invitation } from '../node/network/invitation.js'

const routes = ['overview', 'members', 'links', 'round', 'result', 'settings', 'audit', 'draw'] as const
export type Route = (typeof routes)[number]

export function hrefOf(route: Route): string {
  return `#/${route}`
}

export function go(route: Route): void {
  location.hash = hrefOf(route)
}

/** Moves a secret out of the address bar and the history, to where it lasts: a token for every tab, an invitation for this one. */
export function secretOf(name: 'token' | 'join'): string | null {
  const storage = name === 'token' ? localStorage : sessionStorage
  if (location.hash.startsWith(`#${name}=`)) {
    storage.setItem(name, location.hash.slice(name.length + 2))
    history.replaceState(null, '', hrefOf('overview'))
  }
  return storage.getItem(name)
}

/** Removes the stored invitation. It stays on the screen until the address next changes. */
export function forgetInvitation(): void {
  sessionStorage.removeItem('join')
}

/** Reads an invitation. The code that does so is large, and is fetched only now. */
export async function invitationIn(text: string): Promise<Invitation> {
  return (await import('../node/network/invitation.js')).readInvitation(text)
}

interface Address {
  route: Route
  invitation: string | null
}

function readAddress(): Address {
  const invitation = secretOf('join')
  return { invitation, route: routes.find((route) => hrefOf(route) === location.hash) ?? 'overview' }
}

export function useAddress(): Address & { dropInvitation(): void } {
  const [address, setAddress] = useState(readAddress)
  useEffect(() => {
    const update = (): void => setAddress(readAddress())
    addEventListener('hashchange', update)
    return () => removeEventListener('hashchange', update)
  }, [])
  const dropInvitation = (): void => {
    forgetInvitation()
    setAddress(readAddress())
  }
  return { ...address, dropInvitation }
}
