// A laptop takes a short cut that a phone does not. If the two ever differed, they would disagree on a round.
import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import * as laptopHash from '../../src/core/crypto/hash.js'
import { native } from '../../src/core/crypto/native.js'
import * as laptop from '../../src/core/crypto/signature.js'
import { vectors } from '../protocol/vectors.js'

vi.resetModules()
vi.doMock('../../src/core/crypto/native.js', () => ({ native: undefined }))
const [phone, phoneHash] = [
  await import('../../src/core/crypto/signature.js'),
  await import('../../src/core/crypto/hash.js'),
]

test('both judge each signature of the vectors as the protocol does', () => {
  expect(native).toBeDefined()
  expect(phone.verify).not.toBe(laptop.verify)
  for (const { key, id, signature, valid, description } of vectors('signatures')) {
    expect([laptop.verify(key, id, signature), phone.verify(key, id, signature)], description).toEqual([valid, valid])
  }
})

test('both accept a signature, and refuse it with any one bit changed', () => {
  const bytes = fc.uint8Array({ minLength: 32, maxLength: 32 })
  const property = fc.property(bytes, bytes, fc.nat(1023), (secret, hash, bit) => {
    const [identity, id] = [laptop.identityFrom(secret), Buffer.from(hash).toString('hex')]
    const signed = Buffer.from(identity.key + id + laptop.sign(identity, id), 'hex')
    const verdicts = () => {
      const parts = [signed.toString('hex', 0, 32), signed.toString('hex', 32, 64), signed.toString('hex', 64)]
      return [laptop.verify(...parts), phone.verify(...parts)]
    }
    expect(verdicts()).toEqual([true, true])
    signed[bit >> 3] ^= 1 << (bit & 7)
    expect(verdicts()).toEqual([false, false])
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('both hash a long record alike', () => {
  const data = Uint8Array.from({ length: 10_001 }, (_, index) => index % 251)
  const due = new Uint8Array(createHash('sha256').update('federated-assemblies/1/record\0').update(data).digest())
  expect([laptopHash.hashBytes('record', data), phoneHash.hashBytes('record', data)]).toEqual([due, due])
})
