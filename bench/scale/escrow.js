import { commit, deal, findBadShare } from '../../dist/core/crypto/escrow.js'
import { seconds, timed } from './tools.js'

/** The processor time to make every keeper's commitment and shares, and for one node to check them all. */
export async function escrowCosts(keepers) {
  const entropies = Array.from({ length: keepers }, (_, index) => new Uint8Array(32).fill(index))
  const made = await timed(() => {
    const threshold = Math.floor(keepers / 2) + 1
    const escrow = {
      round: 'round',
      keepers: entropies.map((entropy, key) => ({ key: `${key}`, commitment: commit(entropy, threshold) })),
    }
    return { escrow, locks: entropies.map((entropy, dealer) => deal(escrow, dealer, entropy)) }
  })
  const checked = await timed(() =>
    made.value.locks.map((shares, dealer) => findBadShare(made.value.escrow, dealer, shares)),
  )
  if (checked.value.some((bad) => bad !== -1)) throw new Error('A share failed its check')
  return { makeMs: made.cpuMs, checkMs: checked.cpuMs }
}

export async function measure(share) {
  const keepers = Math.ceil(15 * share)
  const { makeMs, checkMs } = await escrowCosts(keepers)
  return [
    {
      work: `Check the escrow of ${keepers} keepers`,
      result: `CPU ${seconds(checkMs)}`,
      baseline: `making it: CPU ${seconds(makeMs)}`,
    },
  ]
}
