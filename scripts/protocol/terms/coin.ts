// The term key and the coin, with no records: five keepers, of which any three give one seed.
import { bytesToHex } from '@noble/hashes/utils.js'
import { encodeScalar, hashToPoint } from '../../../src/core/crypto/group.js'
import { hashValue, utf8 } from '../../../src/core/crypto/hash.js'
import { answerCoin, coinFrom, dealTermKey } from '../../../src/core/old-versions/round/coin.js'
import { hexFor, keyOf, secretFor } from '../cast.js'

const names = ['North', 'South', 'East', 'West', 'Valley']
const [round, request] = [hexFor('round'), hexFor('request')]

export function coinVectors(): object[] {
  const entropies = names.map((name) => secretFor(`entropy of ${name}`))
  const dealt = names.map((name, at) => dealTermKey(round, keyOf(name), entropies[at], names.length, 3))
  const keepers = names.map((name, at) => ({ key: keyOf(name), dealing: dealt[at].dealing }))
  const key = { round, keepers }
  const sharesOf = (keeper: number): string[] => dealt.map(({ shares }) => shares[keeper])
  const answerBy = (keeper: number, id = request) => ({ keeper, share: answerCoin(key, id, keeper, sharesOf(keeper)) })
  const given = (majority: number[]) => ({
    ...{ round, keepers, request, recipient: 1, shares: sharesOf(1) },
    answers: majority.map((keeper) => answerBy(keeper)),
  })
  const valid = (description: string, majority: number[], more: object = {}): object => {
    const point = coinFrom(key, given(majority).answers)
    return { description, ...given(majority), point, seed: hashValue('replacement-seed', [request, point]), ...more }
  }
  const faulty = (code: string, description: string, change: (vector: ReturnType<typeof given>) => unknown): object => {
    const vector = structuredClone(given([0, 1, 2]))
    change(vector)
    return { description, ...vector, code }
  }
  const made = { B: hashToPoint('coin', utf8(request)).toHex(), entropies: entropies.map(bytesToHex) }
  return [
    valid('The first three keepers answer', [0, 1, 2], made),
    valid('Another majority gives the same seed', [1, 3, 4]),
    faulty('enrolment-invalid', "A keeper copies another's dealing", (each) =>
      Object.assign(each.keepers[4], { dealing: keepers[0].dealing }),
    ),
    faulty('enrolment-invalid', 'A dealing has two coefficients', (each) => each.keepers[4].dealing.coefficients.pop()),
    faulty('share-invalid', "A share is another keeper's", (each) => each.shares.fill(sharesOf(2)[4], 4)),
    faulty('share-invalid', 'A share is zero', (each) => each.shares.fill(encodeScalar(0n), 4)),
    faulty('answer-invalid', 'An answer is to another request', (each) =>
      each.answers.fill(answerBy(2, hexFor('other')), 2),
    ),
    faulty('answer-invalid', "An answer is another keeper's", (each) => Object.assign(each.answers[2], { keeper: 3 })),
  ]
}
