// Shares are bound to their round, dealer and recipient, and it takes a threshold of them to rebuild a point. Nothing
// is hidden: the checkers work out what a coalition knows by counting the shares within its reach.
import { digest } from './digest.js'

/** The first digit is the threshold, which `rebuildSecret` has no other way to learn. */
function pointOf({ coefficients }) {
  return coefficients.length.toString(16) + digest('point', coefficients[0]).slice(1)
}

function shareOf(label, { round, keepers }, dealer, recipient, point) {
  const proof = digest(label, round, keepers[dealer].key, keepers[recipient].commitment.escrowKey, point)
  return { point, nonce1: proof, nonce2: proof, response: proof }
}

function isSame(given, due) {
  return Object.keys(due).every((member) => given?.[member] === due[member])
}

export function secretOf(entropy) {
  return digest('secret', entropy)
}

export function commit(entropy, threshold) {
  return { escrowKey: digest('key', entropy), coefficients: Array(threshold).fill(digest(secretOf(entropy))) }
}

export function isCommitment({ coefficients }, threshold) {
  return coefficients.length === threshold
}

function sharesOf(escrow, dealer, hidden) {
  return escrow.keepers.map((_, recipient) => shareOf('deal', escrow, dealer, recipient, hidden))
}

export function deal(escrow, dealer, entropy) {
  return sharesOf(escrow, dealer, digest(secretOf(entropy)))
}

export function findBadShare(escrow, dealer, shares) {
  const [hidden] = escrow.keepers[dealer].commitment.coefficients
  return sharesOf(escrow, dealer, hidden).findIndex((due, recipient) => !isSame(shares[recipient], due))
}

export function openSecret(commitment, secret) {
  return digest(secret) === commitment.coefficients[0] ? pointOf(commitment) : undefined
}

function decrypted(escrow, dealer, recipient, dealt) {
  const { coefficients } = escrow.keepers[dealer].commitment
  return shareOf('recover', escrow, dealer, recipient, pointOf({ coefficients: coefficients.with(0, dealt.point) }))
}

export function decryptShare(escrow, dealer, recipient, dealt, entropy) {
  const share = decrypted(escrow, dealer, recipient, dealt)
  const isRecipient = escrow.keepers[recipient].commitment.escrowKey === digest('key', entropy)
  return isRecipient ? share : { ...share, point: digest('garbled') }
}

export function isDecryption(escrow, dealer, recipient, dealt, share) {
  return isSame(share, decrypted(escrow, dealer, recipient, dealt))
}

export function rebuildSecret(shares) {
  const [{ point }] = shares
  const isEnough = new Set(shares.map(({ recipient }) => recipient)).size >= Number.parseInt(point[0], 16)
  return isEnough && shares.every((share) => share.point === point) ? point : digest('garbled', point)
}
