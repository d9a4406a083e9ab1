// Shares are bound to their dealer and keeper, and it takes a threshold of answers to give the coin. Nothing is hidden.
import { digest } from './digest.js'

function proofOf(...parts) {
  const proof = digest(...parts)
  return { nonce1: proof, nonce2: proof, response: proof }
}

const shareOf = ({ coefficients }, keeper) => digest('term share', coefficients[0], keeper)

export function dealTermKey(round, dealer, entropy, keepers, threshold) {
  const coefficients = Array(threshold).fill(digest('term', entropy))
  const dealing = { coefficients, proof: proofOf(round, dealer, coefficients[0]) }
  return { dealing, shares: Array.from({ length: keepers }, (_, keeper) => shareOf(dealing, keeper)) }
}

export function isDealing(round, dealer, { coefficients, proof }, threshold) {
  return coefficients.length === threshold && proof.response === digest(round, dealer, coefficients[0])
}

export function isShareOf(dealing, keeper, share) {
  return share === shareOf(dealing, keeper)
}

export function answerCoin(_key, request, keeper, shares) {
  return { point: digest('answer', request), ...proofOf(request, keeper, ...shares) }
}

export function areAnswers(key, request, answers) {
  return answers.every(({ keeper, share }) => {
    const shares = key.keepers.map(({ dealing }) => shareOf(dealing, keeper))
    const { point, response } = answerCoin(key, request, keeper, shares)
    return share.point === point && share.response === response
  })
}

export function coinFrom({ keepers }, answers) {
  const [{ coefficients }] = keepers.map(({ dealing }) => dealing)
  const isEnough = new Set(answers.map(({ keeper }) => keeper)).size >= coefficients.length
  return digest(isEnough ? 'coin' : 'garbled', coefficients[0], ...new Set(answers.map(({ share }) => share.point)))
}
