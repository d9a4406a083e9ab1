import { ristretto255_FROST as frost, ristretto255 } from '@noble/curves/ed25519.js'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { describe, expect, it } from 'vitest'
import { hexFor, secretFor } from '../../scripts/protocol/cast.js'
import { hashToPoint } from '../../src/core/crypto/group.js'
import { utf8 } from '../../src/core/crypto/hash.js'
import { areAnswers, coinFrom, isDealing } from '../../src/core/old-versions/round/coin.js'
import { answerCoin, dealTermKey, isShareOf } from './old-keeper.js'

const { Fn: field, BASE: G } = ristretto255.Point
const [round, request] = [hexFor('round'), hexFor('request')]
const base = hashToPoint('coin', utf8(request))
const range = (length: number): number[] => Array.from({ length }, (_, index) => index)
const scalarOf = (hex: string): bigint => field.fromBytes(hexToBytes(hex))
const hexOf = (scalar: bigint): string => bytesToHex(field.toBytes(scalar))
const factorial = (count: number): bigint => range(count).reduce((product, each) => product * BigInt(each + 1), 1n)

function termKey(count: number) {
  const threshold = Math.floor(count / 2) + 1
  const keepers = range(count).map((at) => ({
    key: hexFor(`keeper ${at}`),
    ...dealTermKey(round, hexFor(`keeper ${at}`), secretFor(`entropy ${at}`), count, threshold),
  }))
  const key = { round, keepers }
  const sharesOf = (keeper: number): string[] => keepers.map(({ shares }) => shares[keeper])
  const answerBy = (keeper: number, id = request) => ({ keeper, share: answerCoin(key, id, keeper, sharesOf(keeper)) })
  return { key, keepers, threshold, sharesOf, answerBy }
}

const { key, keepers, sharesOf, answerBy } = termKey(5)
const answers = range(5).map((keeper) => answerBy(keeper))

describe('a dealing', () => {
  const [{ key: dealer, dealing, shares }, other] = keepers

  it('holds only for its own round, dealer and threshold', () => {
    expect(isDealing(round, dealer, dealing, 3)).toBe(true)
    expect(isDealing(hexFor('other'), dealer, dealing, 3)).toBe(false)
    expect(isDealing(round, other.key, dealing, 3)).toBe(false)
    expect([2, 4].map((threshold) => isDealing(round, dealer, dealing, threshold))).toEqual([false, false])
  })

  it("cannot cancel another's, since its dealer must know the secret", () => {
    const rogue = G.subtract(ristretto255.Point.fromHex(other.dealing.coefficients[0])).toHex()
    expect(isDealing(round, dealer, { ...dealing, coefficients: dealing.coefficients.with(0, rogue) }, 3)).toBe(false)
  })

  it.each(['0', 'f'])('is refused if a coefficient is all %s', (digit) => {
    const coefficients = dealing.coefficients.with(2, digit.repeat(64))
    expect(isDealing(round, dealer, { ...dealing, coefficients }, 3)).toBe(false)
  })

  it('gives each keeper a share that fits it alone', () => {
    for (const keeper of range(5)) {
      expect(shares.map((share) => isShareOf(dealing, keeper, share))).toEqual(range(5).map((at) => at === keeper))
    }
    const unreduced = Buffer.from((scalarOf(shares[0]) + field.ORDER).toString(16).padStart(64, '0'), 'hex').reverse()
    for (const share of [bytesToHex(unreduced), hexOf(0n)]) expect(isShareOf(dealing, 0, share)).toBe(false)
  })
})

describe('the coin', () => {
  const subsets = range(32).map((bits) => answers.filter((_, at) => bits & (1 << at)))
  const coinsOf = (size: number) =>
    new Set(subsets.filter(({ length }) => length === size).map((each) => coinFrom(key, each)))

  it('is one for every majority, and is not what any minority gets', () => {
    const [coin, ...others] = coinsOf(3)
    expect(others).toEqual([])
    expect(coinFrom(key, answers.slice(1, 4).reverse())).toBe(coin)
    expect(coinsOf(2).size).toBe(10)
    expect([...coinsOf(1), ...coinsOf(2)]).not.toContain(coin)
  })

  it('differs from one request to the next', () => {
    const next = range(3).map((keeper) => answerBy(keeper, hexFor('next')))
    expect(coinsOf(3)).not.toContain(coinFrom(key, next))
  })

  it('takes no answer from another request, round or keeper, or with any part changed', () => {
    const [first, second] = answers
    expect(areAnswers(key, request, answers)).toBe(true)
    expect(areAnswers(key, hexFor('next'), [first])).toBe(false)
    expect(areAnswers({ ...key, round: hexFor('other') }, request, [first])).toBe(false)
    expect(areAnswers(key, request, [{ ...first, keeper: 1 }])).toBe(false)
    for (const part of Object.keys(first.share)) {
      for (const value of [second.share[part], 'f'.repeat(64)]) {
        expect(
          areAnswers(key, request, answers.with(0, { ...first, share: { ...first.share, [part]: value } })),
          part,
        ).toBe(false)
      }
    }
  })

  it('takes no answer from a keeper that leaves out a share', () => {
    expect(areAnswers(key, request, [{ keeper: 0, share: answerCoin(key, request, 0, sharesOf(0).slice(1)) }])).toBe(
      false,
    )
  })
})

describe('the FROST of @noble/curves', () => {
  const identifierOf = (keeper: number): string => frost.Identifier.fromNumber(keeper + 1)

  it.each([2, 4, 15])('interpolates the key behind the coin of %i keepers', (count) => {
    const { key, keepers, threshold, sharesOf, answerBy } = termKey(count)
    const secrets = range(threshold).map((keeper) => ({
      identifier: identifierOf(keeper),
      signingShare: field.toBytes(
        sharesOf(keeper)
          .map(scalarOf)
          .reduce((sum, each) => field.add(sum, each)),
      ),
    }))
    const secret = field.fromBytes(frost.combineSecret(secrets, { min: threshold, max: count }))
    const constants = keepers.map(({ dealing }) => ristretto255.Point.fromHex(dealing.coefficients[0]))
    expect(G.multiply(secret).toHex()).toBe(constants.reduce((sum, each) => sum.add(each)).toHex())
    const last = range(count)
      .slice(-threshold)
      .map((keeper) => answerBy(keeper))
    expect(coinFrom(key, last)).toBe(base.multiply(field.mul(secret, factorial(count))).toHex())
  })

  it('generates a key whose shares pass here, and whose holders answer for it', () => {
    const signers = { min: 2, max: 3 }
    let turns = 0
    const bytes = (length: number) => Uint8Array.from(range(length), () => secretFor(`byte ${turns++}`)[0])
    const first = range(3).map((keeper) => frost.DKG.round1(identifierOf(keeper), signers, undefined, bytes))
    const othersOf = (keeper: number) => first.toSpliced(keeper, 1).map((each) => each.public)
    const dealings = first.map((each) => ({ coefficients: each.public.commitment.map(bytesToHex) }))
    const sent = first.map(({ secret }, keeper) => frost.DKG.round2(secret, othersOf(keeper)))
    expect(isShareOf(dealings[0], 2, bytesToHex(sent[0][identifierOf(2)].signingShare))).toBe(true)
    const keys = first.map(({ secret }, keeper) =>
      frost.DKG.round3(
        secret,
        othersOf(keeper),
        sent.toSpliced(keeper, 1).map((each) => each[identifierOf(keeper)]),
      ),
    )
    const theirs = { round, keepers: dealings.map((dealing, at) => ({ key: hexFor(`keeper ${at}`), dealing })) }
    const given = keys.map(({ secret }, keeper) => ({
      keeper,
      share: answerCoin(theirs, request, keeper, [bytesToHex(secret.signingShare)]),
    }))
    expect(areAnswers(theirs, request, given)).toBe(true)
    const secret = field.fromBytes(
      frost.combineSecret(
        keys.slice(0, 2).map((each) => each.secret),
        signers,
      ),
    )
    expect(coinFrom(theirs, given.slice(1))).toBe(base.multiply(field.mul(secret, 6n)).toHex())
  })
})
