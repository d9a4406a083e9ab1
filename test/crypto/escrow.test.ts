import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { hexFor, secretFor } from '../../scripts/protocol/cast.js'
import {
  commit,
  deal,
  decryptShare,
  findBadShare,
  isCommitment,
  isDecryption,
  openSecret,
  rebuildSecret,
  secretOf,
} from '../../src/core/crypto/escrow.js'
import { useFastProofs } from '../../src/core/crypto/fast-proofs.js'
import {
  areProved,
  encodeScalar,
  G,
  H,
  isPlainlyProved,
  Point,
  prove,
  scalars,
  setFastCombine,
} from '../../src/core/crypto/group.js'

/** The last keeper deals, and every keeper decrypts its share. */
function escrowAmong(count: number) {
  const majority = Math.floor(count / 2) + 1
  const entropies = Array.from({ length: count }, (_, keeper) => secretFor(`entropy ${keeper}`))
  const keepers = entropies.map((entropy, at) => ({ key: hexFor(`key ${at}`), commitment: commit(entropy, majority) }))
  const escrow = { round: hexFor('round'), keepers }
  const dealer = count - 1
  const dealt = deal(escrow, dealer, entropies[dealer])
  const decrypted = dealt.map((share, recipient) => ({
    recipient,
    ...decryptShare(escrow, dealer, recipient, share, entropies[recipient]),
  }))
  const point = openSecret(keepers[dealer].commitment, secretOf(entropies[dealer]))
  return { majority, entropies, keepers, escrow, dealer, dealt, decrypted, point }
}

function subsetsOf<Item>(items: Item[]): Item[][] {
  return items.reduce((subsets, item) => subsets.flatMap((subset) => [subset, [...subset, item]]), [[]]).slice(1)
}

describe('recovery', () => {
  it.each([1, 2, 3, 4, 5, 6, 7])(
    'among %i keepers gives the revealed point to every majority, and no minority',
    (count) => {
      const { majority, escrow, dealer, dealt, decrypted, point } = escrowAmong(count)
      expect(point).toMatch(/^[0-9a-f]{64}$/)
      expect(findBadShare(escrow, dealer, dealt)).toBe(-1)
      for (const [at, share] of decrypted.entries())
        expect(isDecryption(escrow, dealer, at, dealt[at], share)).toBe(true)
      for (const shares of subsetsOf(decrypted)) {
        const who = shares.map(({ recipient }) => recipient).join()
        expect(rebuildSecret(shares) === point, who).toBe(shares.length >= majority)
      }
    },
  )

  it('among 15 keepers needs any 8, in any order', () => {
    const { decrypted, point } = escrowAmong(15)
    for (const stride of [1, 2, 4, 7, 8, 11, 13, 14]) {
      const shares = Array.from({ length: 8 }, (_, index) => decrypted[(stride * (index + 1)) % 15])
      expect(rebuildSecret(shares)).toBe(point)
      expect(rebuildSecret(shares.slice(1))).not.toBe(point)
    }
  })

  it("leaves a minority's shares consistent with any secret at all", () => {
    const { decrypted } = escrowAmong(5)
    const [first, second] = decrypted.map(({ point }) => Point.fromHex(point))
    // With the keepers 1, 2 and 3, the secret is 3 D1 - 3 D2 + D3.
    for (const guess of [1n, 2n, 12_345n].map((scalar) => G.multiply(scalar))) {
      const third = guess.subtract(first.subtract(second).multiply(3n))
      expect(rebuildSecret([...decrypted.slice(0, 2), { recipient: 2, point: third.toHex() }])).toBe(guess.toHex())
    }
  })

  it('cannot be done from the locked shares, and nothing public is the point', () => {
    const { keepers, dealt, point } = escrowAmong(3)
    expect(rebuildSecret(dealt.map((share, recipient) => ({ recipient, ...share })))).not.toBe(point)
    expect(JSON.stringify([keepers, dealt])).not.toContain(point)
  })
})

describe.each(['JavaScript', 'libsodium'])('a proof that %s checks', (library) => {
  beforeAll(() => (library === 'libsodium' ? useFastProofs() : undefined))
  afterAll(() => setFastCombine(undefined))
  const { entropies, keepers, escrow, dealer, dealt, decrypted } = escrowAmong(5)
  const recipient = 2
  const withKeeper = (at: number, change: object) => ({
    ...escrow,
    keepers: keepers.with(at, { ...keepers[at], ...change }),
  })

  it.each([
    ['round', { ...escrow, round: hexFor('another round') }, 0],
    ['dealer', withKeeper(dealer, { key: hexFor('another key') }), 0],
    ['recipient', withKeeper(recipient, { key: hexFor('another key') }), recipient],
    ['escrow key', withKeeper(recipient, { commitment: keepers[0].commitment }), recipient],
  ])('fails when nothing but its %s has changed', (_, changed, firstBad) => {
    expect(findBadShare(changed, dealer, dealt)).toBe(firstBad)
    expect(isDecryption(changed, dealer, recipient, dealt[recipient], decrypted[recipient])).toBe(false)
  })

  it("is of no use to a keeper that copies the dealer's commitment and shares", () => {
    const copied = withKeeper(0, {
      commitment: { ...keepers[dealer].commitment, escrowKey: keepers[0].commitment.escrowKey },
    })
    expect(findBadShare(copied, dealer, dealt)).toBe(-1)
    expect(findBadShare(copied, 0, dealt)).toBe(0)
  })

  it.each(['point', 'nonce1', 'nonce2', 'response'])('fails with another %s, and names the share', (member) => {
    const others = [dealt[0][member], '0'.repeat(64), 'f'.repeat(64)]
    for (const other of others) {
      const [locked, plain] = [dealt, decrypted].map((shares) => ({ ...shares[recipient], [member]: other }))
      expect(findBadShare(escrow, dealer, dealt.with(recipient, locked))).toBe(recipient)
      expect(isDecryption(escrow, dealer, recipient, dealt[recipient], plain)).toBe(false)
    }
  })

  it('cannot hide a fault behind an opposite one, although proofs are checked in one sum', () => {
    // Two keepers with one escrow key have the same bases, so these two faults would cancel in a plain sum.
    const twins = withKeeper(1, { commitment: keepers[0].commitment })
    const shares = deal(twins, dealer, entropies[dealer])
    const shifted = (share, by) => ({
      ...share,
      response: encodeScalar(scalars.create(scalars.fromBytes(Buffer.from(share.response, 'hex')) + by)),
    })
    expect(findBadShare(twins, dealer, shares)).toBe(-1)
    expect(findBadShare(twins, dealer, shares.with(0, shifted(shares[0], 1n)).with(1, shifted(shares[1], -1n)))).toBe(0)
  })

  it('cannot be made for a secret other than the one committed to', () => {
    expect(findBadShare(escrow, dealer, deal(escrow, dealer, secretFor('second thoughts')))).toBe(0)
  })

  it("cannot be made for someone else's share", () => {
    const stolen = decryptShare(escrow, dealer, recipient, dealt[recipient], entropies[0])
    expect(isDecryption(escrow, dealer, recipient, dealt[recipient], stolen)).toBe(false)
  })

  const claim = (image) => ({ label: 'test', context: [], bases: [G, H], images: [G.multiply(7n), image] })

  it('takes the short cut only with libsodium', () => {
    const statement = claim(H.multiply(7n))
    expect(areProved([{ statement, proof: prove(statement, 7n) }])).toBe(true)
    expect(isPlainlyProved(statement, prove(statement, 7n))).toBe(library === 'libsodium')
    expect(isPlainlyProved(statement, prove(statement, 8n))).toBe(false)
  })

  it('fails for a point in an encoding that is not the canonical one', () => {
    // Older versions of libsodium ignore the highest bit, and would accept what every other node refuses.
    const bytes = H.multiply(7n).toBytes()
    bytes[31] |= 0x80
    const statement = claim(Buffer.from(bytes).toString('hex'))
    expect(isPlainlyProved(statement, prove(statement, 7n))).toBe(false)
  })

  it('is needed for every keeper', () => {
    expect(findBadShare(escrow, dealer, dealt.slice(0, -1))).toBe(4)
  })
})

describe('a commitment', () => {
  const entropy = secretFor('entropy')
  const commitment = commit(entropy, 2)

  it('has one coefficient for each keeper of a majority, and neither the identity nor a non-point', () => {
    expect([1, 2, 3].map((threshold) => isCommitment(commitment, threshold))).toEqual([false, true, false])
    for (const bad of ['0'.repeat(64), 'f'.repeat(64)]) {
      expect(isCommitment({ ...commitment, escrowKey: bad }, 2)).toBe(false)
      expect(isCommitment({ ...commitment, coefficients: [H.toHex(), bad] }, 2)).toBe(false)
    }
  })

  it('opens to one secret, in one encoding', () => {
    const secret = scalars.fromBytes(Buffer.from(secretOf(entropy), 'hex'))
    expect(openSecret(commitment, encodeScalar(secret))).toBe(G.multiply(secret).toHex())
    for (const other of [0n, secret + 1n, scalars.neg(secret), secret + scalars.ORDER]) {
      const hex = Buffer.from(other.toString(16).padStart(64, '0'), 'hex').reverse().toString('hex')
      expect(openSecret(commitment, hex)).toBeUndefined()
    }
  })
})
