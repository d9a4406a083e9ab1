// round.md, "The escrow". An escrow is `{ round, keepers }`, and a keeper `{ key, commitment }`.
import { ristretto255, ristretto255_hasher } from '@noble/curves/ed25519.js'
import { need } from './fault.js'
import { bytes, domain, json, sha512 } from './hashes.js'

const { Point } = ristretto255
const scalars = Point.Fn
const G = Point.BASE
const H = ristretto255_hasher.deriveToCurve(sha512(domain('escrow-generator')))

const littleEndian = (buffer) => BigInt(`0x${Buffer.from(buffer).reverse().toString('hex')}`)

function readPoint(hex) {
  try {
    return Point.fromHex(hex)
  } catch {
    return null
  }
}

function readScalar(hex) {
  const value = littleEndian(bytes(hex))
  return value < scalars.ORDER ? value : null
}

export function isCommitment({ escrowKey, coefficients }, majority) {
  const points = [escrowKey, ...coefficients].map(readPoint)
  return coefficients.length === majority && points.every((point) => point && !point.equals(Point.ZERO))
}

function isProof(label, context, bases, powers, share) {
  const nonces = [share.nonce1, share.nonce2].map(readPoint)
  const response = readScalar(share.response)
  const points = [...bases, ...powers, ...nonces]
  if (response === null || points.includes(null)) return false
  const statement = json([...context, ...points.map((point) => point.toHex())])
  const challenge = scalars.create(littleEndian(sha512(domain(label), statement)))
  return nonces.every((nonce, i) =>
    nonce.equals(bases[i].multiplyUnsafe(response).add(powers[i].multiplyUnsafe(challenge))),
  )
}

export function checkLock({ round, keepers }, dealer, shares) {
  need(shares.length === keepers.length, 'lock-invalid')
  const coefficients = dealer.commitment.coefficients.map(readPoint)
  keepers.forEach((keeper, i) => {
    const committed = coefficients.reduceRight((sum, next) => sum.multiplyUnsafe(BigInt(i + 1)).add(next))
    const bases = [H, readPoint(keeper.commitment.escrowKey)]
    const powers = [committed, readPoint(shares[i].point)]
    need(isProof('escrow-deal', [round, dealer.key, keeper.key], bases, powers, shares[i]), 'lock-invalid')
  })
}

export function checkRecovery({ round }, dealer, keeper, lockedShare, share) {
  const bases = [G, readPoint(share.point)]
  const powers = [readPoint(keeper.commitment.escrowKey), readPoint(lockedShare.point)]
  need(isProof('escrow-recover', [round, dealer.key, keeper.key], bases, powers, share), 'recovery-invalid')
}

export function revealedPoint(dealer, secretHex) {
  const secret = readScalar(secretHex)
  need(secret !== null && H.multiplyUnsafe(secret).toHex() === dealer.commitment.coefficients[0], 'reveal-invalid')
  return G.multiplyUnsafe(secret).toHex()
}

/** Each share is `{ number, point }`, with its keeper's number. */
export function recoveredPoint(shares) {
  let sum = Point.ZERO
  for (const { number, point } of shares) {
    let weight = 1n
    for (const other of shares.filter((share) => share.number !== number)) {
      weight = scalars.mul(weight, scalars.div(BigInt(other.number), scalars.create(BigInt(other.number - number))))
    }
    sum = sum.add(readPoint(point).multiplyUnsafe(weight))
  }
  return sum.toHex()
}
