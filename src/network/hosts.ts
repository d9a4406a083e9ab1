// What the host in an address says about who can reach it, and which of a machine's addresses are worth giving out.

/** One address of one of this machine's network interfaces. */
export interface Interface {
  name: string
  host: string
  /** The length of its network's prefix, in bits. */
  prefix: number
}

const scopes = ['internet', 'network', 'machine'] as const
export type Scope = (typeof scopes)[number]

/** RFC 1918, a provider's shared range (RFC 6598), link-local and unique local addresses, and local names. */
const local = /^(10\.|172\.(1[6-9]|2\d|3[01])\.|192\.168\.|169\.254\.|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7])\.)[\d.]+$/
const localSix = /^f([cd][\da-f]{2}|e[89ab][\da-f]):/
/** Bridges that lead only to this machine's containers and virtual machines. */
const virtual =
  /^(docker|br-[\da-f]{12}$|virbr|podman|cni|lx[cd]br|vmnet|vboxnet|VMware|VirtualBox|vEthernet \((WSL|Default))/
/** A profile holds 32 addresses, and some must be left for relays and a router. */
const maxAdvertised = 24
/** A machine takes a new IPv6 address every day or so, and keeps the old ones for a while. */
const maxSixPerInterface = 2

/** An invitation must have an address. This one, which nobody can dial, says that it is to be answered by file. */
export const fileAddress = '/memory/file'

/** For a relayed address, that of the relay. */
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

export function scopeOfHost(host: string): Scope {
  if (/^(127\.[\d.]+|::1|localhost)$/.test(host)) return 'machine'
  return local.test(host) || localSix.test(host) || host.endsWith('.local') ? 'network' : 'internet'
}

export function scopeOf(address: string): Scope {
  return scopeOfHost(hostOf(address))
}

/** Nothing, if none of them can be dialled. */
export function widestScope(addresses: readonly string[]): Scope | undefined {
  return scopes.find((scope) => addresses.some((address) => hostOf(address) && scopeOf(address) === scope))
}

/** The likeliest to work first: IPv4 before IPv6, which many networks lack, and then the widest. */
export function ranked(addresses: readonly string[]): string[] {
  const rank = (address: string): number =>
    scopeOf(address) === 'machine' ? 9 : scopes.indexOf(scopeOf(address)) + (address.startsWith('/ip6') ? 2 : 0)
  return addresses.toSorted((one, other) => rank(one) - rank(other) || hostOf(one).localeCompare(hostOf(other)))
}

/** The hosts at which others might reach this machine. With no network, those that its own programs can use. */
export function outwardHosts(interfaces: readonly Interface[]): string[] {
  const networked = interfaces.filter(({ host }) => scopeOfHost(host) !== 'machine' && !/^(fe80|169\.254)/.test(host))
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
  const isFour = (each: string): boolean => /^[\d.]+$/.test(each)
  const network = (each: string, prefix: number): number =>
    Math.floor(each.split('.').reduce((sum, part) => 256 * sum + Number(part), 0) / 2 ** (32 - prefix))
  return interfaces.some(
    (own) => isFour(host) && isFour(own.host) && network(host, own.prefix) === network(own.host, own.prefix),
  )
}
