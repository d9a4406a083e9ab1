import { ristretto255_oprf } from '@noble/curves/ed25519.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { beforeAll, expect, test } from 'vitest'
import { hashToScalar, scalars } from '../../src/core/crypto/group.js'
import { utf8 } from '../../src/core/crypto/hash.js'
import { blind, blindEvaluate, evaluate, finalize, isProved, ready } from '../../src/core/crypto/voprf.js'

beforeAll(() => ready)

const noble = ristretto255_oprf.voprf
const hex = (values) => values.map((each) => bytesToHex(each))

// RFC 9497, appendix A.1.2: ristretto255-SHA512 in its verifiable mode.
const secretKey = hexToBytes('e6f73f344b79b379f1a0dd37e07ff62e38d9f71345ce62ae3a9bc60b04ccd909')
const publicKey = hexToBytes('c803e2cc6b05fc15064549b5920659ca4a77b2cca6f04f6b357009335476ad4e')
const [first, second, third] = [
  '64d37aed22a27f5191de1c1d69fadb899d8862b58eb4220029e036ec4c1f6706',
  '222a5e897cf59db8145db8d16e597e8facb80ae7d4e26d9881aa6f61d645fc0e',
  '419c4f4f5052c53c45f3da494d2b67b220d02118e0857cdbcf037f9ea84bbe0c',
]
const short = {
  input: '00',
  blind: first,
  blinded: '863f330cc1a1259ed5a5998a23acfd37fb4351a793a5b3c090b642ddc439b945',
  evaluated: 'aa8fa048764d5623868679402ff6108d2521884fa138cd7f9c7669a9a014267e',
  output:
    'b58cfbe118e0cb94d79b5fd6a6dafb98764dff49c14e1770b566e42402da1a7da4d8527693914139caee5bd03903af43a491351d23b430948dd50cde10d32b3c',
}
const long = {
  input: '5a'.repeat(17),
  blind: first,
  blinded: 'cc0b2a350101881d8a4cba4c80241d74fb7dcbfde4a61fde2f91443c2bf9ef0c',
  evaluated: '60a59a57208d48aca71e9e850d22674b611f752bed48b36f7a91b372bd7ad468',
  output:
    '8a9a2f3c7f085b65933594309041fc1898d42d0858e59f90814ae90571a6df60356f4610bf816f27afdd84f47719e480906d27ecd994985890e5f539e7ea74b6',
}
const longInBatch = {
  ...long,
  blind: second,
  blinded: '90a0145ea9da29254c3a56be4fe185465ebb3bf2a1801f7124bbbadac751e654',
  evaluated: 'cc5ac221950a49ceaa73c8db41b82c20372a4c8d63e5dded2db920b7eee36a2a',
}

test.each([
  [
    1,
    [short],
    second,
    'ddef93772692e535d1a53903db24367355cc2cc78de93b3be5a8ffcc6985dd066d4346421d17bf5117a2a1ff0fcb2a759f58a539dfbe857a40bce4cf49ec600d',
  ],
  [
    2,
    [long],
    second,
    '401a0da6264f8cf45bb2f5264bc31e109155600babb3cd4e5af7d181a2c9dc0a67154fabf031fd936051dec80b0b6ae29c9503493dde7393b722eafdf5a50b02',
  ],
  [
    3,
    [short, longInBatch],
    third,
    'cc203910175d786927eeb44ea847328047892ddf8590e723c37205cb74600b0a5ab5337c8eb4ceae0494c2cf89529dcf94572ed267473d567aeed6ab873dee08',
  ],
])('test vector %i of RFC 9497', (_, items, nonce, proof) => {
  const stated = (field) => items.map((item) => item[field])
  const [inputs, blinds] = ['input', 'blind'].map((field) => stated(field).map(hexToBytes))
  const blinded = inputs.map((input, at) => blind(input, blinds[at]))
  const answer = blindEvaluate(secretKey, blinded, undefined, hexToBytes(nonce))
  expect([hex(blinded), hex(answer.evaluated)]).toEqual([stated('blinded'), stated('evaluated')])
  expect(bytesToHex(answer.proof)).toBe(proof)
  expect(isProved(publicKey, blinded, answer)).toBe(true)
  const outputs = inputs.flatMap((input, at) => finalize(input, blinds[at], [answer.evaluated[at]]))
  expect(hex(outputs)).toEqual(stated('output'))
  expect(hex(inputs.map((input) => evaluate(secretKey, input)))).toEqual(stated('output'))
})

/** More than 256, so that an item's place takes both of its bytes. */
function batch(size = 260) {
  const inputs = Array.from({ length: size }, (_, at) => utf8(`email:${'é'.repeat(at)}@example.org`))
  const blinds = inputs.map((input) => scalars.toBytes(hashToScalar('test', input)))
  return { inputs, blinds, blinded: inputs.map((input, at) => blind(input, blinds[at])) }
}

test("noble accepts our proof and reaches our outputs, and we accept noble's", () => {
  const keys = noble.deriveKeyPair(sha256(utf8('matcher')), new Uint8Array())
  const { inputs, blinds, blinded } = batch()
  const ours = blindEvaluate(keys.secretKey, blinded)
  const items = inputs.map((input, at) => ({
    input,
    blind: blinds[at],
    blinded: blinded[at],
    evaluated: ours.evaluated[at],
  }))
  const outputs = inputs.flatMap((input, at) => finalize(input, blinds[at], [ours.evaluated[at]]))
  expect(hex(noble.finalizeBatch(items, keys.publicKey, ours.proof))).toEqual(hex(outputs))
  const few = blinded.slice(0, 20)
  expect(isProved(keys.publicKey, few, noble.blindEvaluateBatch(keys.secretKey, keys.publicKey, few))).toBe(true)
})

test('a proof fails if one item is under another key, moved, missing or no element', () => {
  const { blinded } = batch(3)
  const { evaluated, proof } = blindEvaluate(secretKey, blinded)
  const other = blindEvaluate(hexToBytes(first), blinded)
  const wrong = [
    other,
    { evaluated: evaluated.with(1, other.evaluated[1]), proof },
    { evaluated: evaluated.toReversed(), proof },
    { evaluated: evaluated.slice(1), proof },
    ...[0, 255].map((byte) => ({ evaluated: evaluated.with(2, new Uint8Array(32).fill(byte)), proof })),
    { evaluated, proof: new Uint8Array(64) },
  ]
  expect([{ evaluated, proof }, ...wrong].map((each) => isProved(publicKey, blinded, each))).toEqual([
    true,
    ...wrong.map(() => false),
  ])
  expect(() => blindEvaluate(secretKey, [new Uint8Array(32)])).toThrow()
})
