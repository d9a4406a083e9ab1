import { bytesToHex } from '@noble/hashes/utils.js'
import { commit, deal, decryptShare, openSecret, secretOf } from '../../src/core/crypto/escrow.js'
import { G, H } from '../../src/core/crypto/group.js'
import { derive } from '../../src/core/crypto/hash.js'
import { hexFor, keyOf, secretFor } from './cast.js'

/** One dealer's escrow among four keepers, first whole and then with a fault in a share or in what binds it. */
export function escrowVectors(): object[] {
  const round = hexFor('round')
  const names = ['North', 'South', 'East', 'West']
  const entropies = names.map((name) => derive(secretFor(name), 'round-entropy', round))
  const keepers = names.map((name, position) => ({ key: keyOf(name), commitment: commit(entropies[position], 3) }))
  const dealer = 1
  const dealt = deal({ round, keepers }, dealer, entropies[dealer])
  const decrypted = dealt.map((share, recipient) =>
    decryptShare({ round, keepers }, dealer, recipient, share, entropies[recipient]),
  )
  const secret = secretOf(entropies[dealer])
  const usual = { round, keepers, dealer, dealt, decrypted, secret }
  const renamed = (position: number) => keepers.with(position, { ...keepers[position], key: keyOf('Valley') })
  const faults: [string, string, object][] = [
    ['lock-invalid', 'Another round', { round: hexFor('another round') }],
    ['lock-invalid', 'Another key for the dealer', { keepers: renamed(dealer) }],
    ['lock-invalid', 'Another key for a recipient', { keepers: renamed(3) }],
    ['lock-invalid', 'A share that does not decode', { dealt: dealt.with(2, { ...dealt[2], point: 'f'.repeat(64) }) }],
    [
      'recovery-invalid',
      'Two decrypted shares have changed places',
      { decrypted: decrypted.with(0, decrypted[2]).with(2, decrypted[0]) },
    ],
    ['recovery-invalid', 'A dealt share offered as decrypted', { decrypted: decrypted.with(0, dealt[0]) }],
    ['reveal-invalid', "Another keeper's secret", { secret: secretOf(entropies[0]) }],
  ]
  return [
    {
      description: 'Any three decrypted shares, or the secret, give the point',
      ...usual,
      G: G.toHex(),
      H: H.toHex(),
      privateKeys: names.map(hexFor),
      entropies: entropies.map(bytesToHex),
      point: openSecret(keepers[dealer].commitment, secret),
    },
    ...faults.map(([code, description, change]) => ({ description, ...usual, ...change, code })),
  ]
}
