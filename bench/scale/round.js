import { identityFrom, sign, verify } from '../../dist/core/crypto/signature.js'
import { ticketOf } from '../../dist/core/crypto/tickets.js'
import { escrowCosts } from './escrow.js'
import { federate, runRound, timedIn } from './federation.js'
import { count, seconds, timed } from './tools.js'

/** One node's checks are timed, and multiplied by the number of nodes. */
export async function cryptography(size, people) {
  const keepers = Math.min(size, 15)
  const key = new Uint8Array(32)
  const { makeMs, checkMs } = await escrowCosts(keepers)
  const tickets = await timed(() => Array.from({ length: people }, (_, index) => ticketOf(key, `id:${index}`)))
  const identity = identityFrom(key)
  const ids = tickets.value.slice(0, size + 2 * keepers + 3)
  const signed = await timed(() => ids.map((id) => sign(identity, id)))
  const verified = await timed(() => ids.map((id, index) => verify(identity.key, id, signed.value[index])))
  const cpuMs = tickets.cpuMs + makeMs + signed.cpuMs + size * (checkMs + verified.cpuMs)
  return `signatures, escrow and tickets: CPU ${seconds(cpuMs)}`
}

export async function measure(share) {
  const [size, people] = [50 * share, 100_000 * share]
  const baseline = await cryptography(size, people)
  const { nodes, hosts } = await federate(size, people)
  return [
    {
      work: `A round over TCP: ${size} nodes in two processes, ${count(people)} people`,
      result: await timedIn(hosts, () => runRound(nodes)),
      baseline,
    },
  ]
}
