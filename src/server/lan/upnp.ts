// The little of UPnP that opens one port: a search, a description, and five actions, in versions 1 and 2.
// @libp2p/upnp-nat speaks only version 2, hides its failures, leaves its ports open, and fetches any address it is told.
import { createSocket } from 'node:dgram'

const searchMs = 3000
const requestTimeoutMs = 5000
const maxReplyBytes = 256 * 1024
const maxAnswers = 8

/** A router's service for its connection to the internet. */
export interface Gateway {
  service: string
  control: URL
  /** This machine's address, on the router's network. */
  client: string
}

/** `code` is the router's own, from the UPnP specification. */
export class Refusal extends Error {
  readonly code: number

  constructor(code: number) {
    super(`the router refused with code ${code}`)
    this.code = code
  }
}

export function element(xml: string, name: string): string | undefined {
  return new RegExp(`<(?:\\w{1,20}:)?${name}(?:\\s[^<>]{0,200})?>([^<]{0,500})<`)
    .exec(xml)?.[1]
    .trim()
    .replaceAll('&amp;', '&')
}

async function request(url: URL, signal: AbortSignal, init: RequestInit = {}): Promise<{ ok: boolean; xml: string }> {
  // Inside `any`, Node 20 can collect the signal of `AbortSignal.timeout` as garbage before it fires.
  const timeout = new AbortController()
  setTimeout(() => timeout.abort(), requestTimeoutMs).unref()
  const deadline = AbortSignal.any([signal, timeout.signal])
  const { ok, body } = await fetch(url, { ...init, redirect: 'error', signal: deadline })
  let xml = ''
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    xml += Buffer.from(chunk).toString('latin1')
    if (xml.length > maxReplyBytes) throw new Error('the reply is too long')
  }
  return { ok, xml }
}

async function describe(location: URL, client: string, signal: AbortSignal): Promise<Gateway[]> {
  const { xml } = await request(location, signal)
  return xml.split('<service>').flatMap((part) => {
    const [service = '', path = ''] = ['serviceType', 'controlURL'].map((name) => element(part, name))
    if (!/^urn:schemas-upnp-org:service:WAN(IP|PPP)Connection:[12]$/.test(service)) return []
    const control = new URL(path, element(xml, 'URLBase') || location)
    return control.hostname === location.hostname ? { service, control, client } : []
  })
}

/** Asks on the network of `client`. Only a device that is on it, and that names itself, is ever contacted. */
export function findGateways(
  client: string,
  isNear: (host: string) => boolean,
  signal: AbortSignal,
): Promise<Gateway[]> {
  return new Promise((resolve) => {
    const socket = createSocket('udp4')
    const seen = new Set<string>()
    let isOver = false
    const finish = (gateways: Gateway[]): void => {
      if (isOver) return
      isOver = true
      for (const timer of timers) clearTimeout(timer)
      socket.close()
      resolve(gateways)
    }
    // A router of version 2 must answer for version 1 as well, but some do not.
    const ask = (): void => {
      for (const version of [1, 2]) {
        const target = `ST: urn:schemas-upnp-org:device:InternetGatewayDevice:${version}`
        const lines = ['M-SEARCH * HTTP/1.1', 'HOST: 239.255.255.250:1900', 'MAN: "ssdp:discover"', 'MX: 1', target]
        socket.send(`${lines.join('\r\n')}\r\n\r\n`, 1900, '239.255.255.250')
      }
    }
    const timers = [setTimeout(ask, searchMs / 3), setTimeout(finish, searchMs, [])]
    socket.on('error', () => finish([]))
    socket.on('message', (message, { address }) => {
      const given = /^location: *(http:\S+)/im.exec(message.toString('latin1'))?.[1] ?? ''
      if (!URL.canParse(given) || new URL(given).hostname !== address || !isNear(address)) return
      if (seen.has(given) || seen.add(given).size > maxAnswers) return
      describe(new URL(given), client, signal).then(
        (gateways) => gateways.length > 0 && finish(gateways),
        () => {},
      )
    })
    socket.bind(0, client, () => {
      try {
        socket.setMulticastInterface(client)
        socket.setMulticastTTL(2)
        ask()
      } catch {
        finish([])
      }
    })
  })
}

/** No value that we send needs escaping. */
export async function act(
  { service, control }: Gateway,
  action: string,
  values: Record<string, string | number>,
  signal: AbortSignal,
): Promise<string> {
  const inner = Object.entries(values).map(([name, value]) => `<${name}>${value}</${name}>`)
  const soap = 'http://schemas.xmlsoap.org/soap'
  const body =
    `<?xml version="1.0"?><s:Envelope xmlns:s="${soap}/envelope/" s:encodingStyle="${soap}/encoding/">` +
    `<s:Body><u:${action} xmlns:u="${service}">${inner.join('')}</u:${action}></s:Body></s:Envelope>`
  const headers = { 'Content-Type': 'text/xml; charset="utf-8"', SOAPAction: `"${service}#${action}"` }
  const { ok, xml } = await request(control, signal, { method: 'POST', headers, body })
  // Some routers send a fault with the status of a success.
  const code = element(xml, 'errorCode')
  if (!ok || code !== undefined) throw new Refusal(Number(code) || 0)
  return xml
}
