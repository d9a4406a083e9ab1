import { identityFrom, sign, verify } from '../../dist/crypto/signature.js'
import { ticketOf } from '../../dist/crypto/tickets.js'
import { escrowCosts } from './escrow.js'
import { federate, runRound } from './federation.js'
import { count, seconds, timed } from './tools.js'

/** One node's checks are timed, and multiplied by the number of nodes. */
async function cryptographyMs(size, people) {
  const keepers = Math.min(size, 15)
  const key = new Uint8Array(32)
  const { makeMs, checkMs } = await escrowCosts(keepers)
  const tickets = await timed(() => Array.from({ length: people }, (_, index) => ticketOf(key, `id:${index}`)))
  const identity = identityFrom(key)
  const ids = tickets.value.slice(0, size + 2 * keepers + 3)
  const signed = await timed(() => ids.map((id) => sign(identity, id)))
  const verified = await timed(() => ids.map((id, index) => verify(identity.key, id, signed.value[index])))
  return tickets.ms + makeMs + signed.ms + size * (checkMs + verified.ms)
}

export async function measure(share) {
  const [size, people] = [50 * share, 100_000 * share]
  const baselineMs = await cryptographyMs(size, people)
  const nodes = await federate(size, people)
  const { ms } = await timed(() => runRound(nodes))
  return [
    {
      work: `A round over TCP: ${size} nodes in two processes, ${count(people)} people`,
      result: seconds(ms),
      baseline: `signatures, escrow and tickets: ${seconds(baselineMs)} of one core`,
    },
  ]
}
