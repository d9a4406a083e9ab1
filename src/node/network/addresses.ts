// What the host in an address says about who can reach it, and which of a machine's addresses are worth giving out.

import ipaddr from 'ipaddr.js'

/** One address of one of this machine's network interfaces. */
export interface Interface {
  name: string
  host: string
  /** The length of its network's prefix, in bits. */
  prefix: number
}

const scopes = ['internet', 'network', 'machine'] as const
export type Scope = (typeof scopes)[number]

/** As ipaddr.js names them. A provider's shared range (RFC 6598) is no nearer the internet than a home's. */
const localRanges = ['private', 'carrierGradeNat', 'linkLocal', 'uniqueLocal']
/** Bridges that lead only to this machine's containers and virtual machines. */
const virtual =
  /^(docker|br-[\da-f]{12}$|virbr|podman|cni|lx[cd]br|vmnet|vboxnet|VMware|VirtualBox|vEthernet \((WSL|Default))/
/** A profile holds 32 addresses, and some must be left for relays and a router. */
const maxAdvertised = 24
/** A machine takes a new IPv6 address every day or so, and keeps the old ones for a while. */
const maxSixPerInterface = 2

/** An invitation must have an address. This one, which nobody can dial, says that it is to be answered by file. */
export const fileAddress = '/memory/file'
/** Beside an invitation's other addresses, this says that its maker uses a shared folder. */
export const folderAddress = '/memory/folder'

/** The host in an address. For a relayed address, that of the relay. */
export function hostOf(address: string): string {
  return /^\/(?:ip[46]|dns[46]?)\/([^/]+)/.exec(address)?.[1] ?? ''
}

export function portOf(address: string): string | undefined {
  return /\/tcp\/(\d+)/.exec(address)?.[1]
}

export function isRelayed(address: string): boolean {
  return address.includes('/p2p-circuit')
}

export function isSocket(address: string): boolean {
  return /\/wss?(\/|$)/.test(address)
}

function rangeOf(host: string): string {
  return ipaddr.isValid(host) ? ipaddr.process(host).range() : 'name'
}

export function scopeOfHost(host: string): Scope {
  if (host === 'localhost' || rangeOf(host) === 'loopback') return 'machine'
  return localRanges.includes(rangeOf(host)) || host.endsWith('.local') ? 'network' : 'internet'
}

export function scopeOf(address: string): Scope {
  return scopeOfHost(hostOf(address))
}

/** The furthest that any of these addresses reaches. Undefined if none can be dialled. */
export function widestScope(addresses: readonly string[]): Scope | undefined {
  return scopes.find((scope) => addresses.some((address) => hostOf(address) && scopeOf(address) === scope))
}

/** Sorts the most promising first: IPv4 before IPv6, which many networks lack, and then the widest scope. */
export function ranked(addresses: readonly string[]): string[] {
  const rank = (address: string): number =>
    scopeOf(address) === 'machine' ? 9 : scopes.indexOf(scopeOf(address)) + (address.startsWith('/ip6') ? 2 : 0)
  return addresses.toSorted((one, other) => rank(one) - rank(other) || hostOf(one).localeCompare(hostOf(other)))
}

/** The hosts at which others might reach this machine. With no network, those that its own programs can use. */
export function outwardHosts(interfaces: readonly Interface[]): string[] {
  const networked = interfaces.filter(({ host }) => !['loopback', 'linkLocal'].includes(rangeOf(host)))
  const real = networked.filter(({ name }) => !virtual.test(name))
  const isSpare = (one: Interface): boolean =>
    real.filter(({ name, host }) => name === one.name && host.includes(':')).indexOf(one) >= maxSixPerInterface
  const hosts = real.filter((each) => !isSpare(each)).map(({ host }) => host)
  return hosts.length > 0 ? hosts : ['127.0.0.1']
}

/** Of the addresses that we listen on, those asked for by their own host, and those that lead out of this machine. */
export function advertised(listening: string[], asked: string[], interfaces: readonly Interface[]): string[] {
  const hosts = new Set([...asked.map(hostOf), ...outwardHosts(interfaces)])
  const outward = listening.filter((address) => hosts.has(hostOf(address)))
  return ranked(outward.length > 0 ? outward : listening).slice(0, maxAdvertised)
}

/** Whether an IPv4 host is on one of this machine's own networks. */
export function isOnLink(host: string, interfaces: readonly Interface[]): boolean {
  const { isValidFourPartDecimal: isFour } = ipaddr.IPv4
  const holds = ({ host: own, prefix }: Interface): boolean =>
    isFour(own) && ipaddr.IPv4.parse(host).match(ipaddr.IPv4.parse(own), prefix)
  return isFour(host) && interfaces.some(holds)
}

export function withoutPeer(address: string): string {
  return address.replace(/\/p2p\/\w+$/, '')
}

/** The address of the relay that a relayed address goes through. */
export function relayOf(address: string): string {
  return address.slice(0, address.indexOf('/p2p-circuit'))
}
