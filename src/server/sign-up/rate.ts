// How fast sign-ups may come. The senders' addresses are held only in memory.
export const rateLimits = { windowMs: 600_000, perSender: 30, inAll: 300 }

/** Whoever has one IPv6 address has all that share its first half. */
function senderOf(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address.replace(/^::ffff:/, '')
  const [head, tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean))
  const gap = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...gap, ...tail].slice(0, 4).join(':')
}

export class Rate {
  #recent: { sender: string; atMs: number }[] = []

  /** Counts one more, unless that would be too many. */
  admits(address: string, nowMs = performance.now()): boolean {
    const sender = senderOf(address)
    this.#recent = this.#recent.filter(({ atMs }) => nowMs - atMs < rateLimits.windowMs)
    const own = this.#recent.filter((each) => each.sender === sender)
    if (this.#recent.length >= rateLimits.inAll || own.length >= rateLimits.perSender) return false
    this.#recent.push({ sender, atMs: nowMs })
    return true
  }
}
