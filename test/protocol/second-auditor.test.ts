// The specification is complete if an auditor that follows only its pages agrees with the vectors.
import { createDecipheriv, createHash, createHmac, createPublicKey, verify } from 'node:crypto'
import { ed25519, x25519 } from '@noble/curves/ed25519.js'
import { describe, expect, it } from 'vitest'
import { isDealt, isDecrypted, recovered, revealed } from './auditor/escrow.js'
import { fillOf } from './auditor/old-versions/fill.js'
import { bytes, checkRecord, hash, idOf, isSignature, json, messageFor, must } from './auditor/records.js'
import { checkPlan } from './auditor/selection.js'
import { readReceipt, secondAudit } from './auditor/transcript.js'
import { fillVectors } from './old-fills.js'
import { outcomeOf, transcriptNamed, vectors } from './vectors.js'

function derive(key: Uint8Array, label: string, text: string): Buffer {
  return createHmac('sha256', key).update(`federated-assemblies/1/${label}\0${text}`).digest()
}

function secondFill({ assemblies, declined, seed }): unknown {
  return outcomeOf(() => {
    const { plan, draw } = fillOf(assemblies, declined)
    const seating = draw(bytes(seed))
    return { guarantees: plan.guarantees, seated: assemblies.map(({ name }) => seating.get(name)) }
  })
}

describe('an auditor that follows the specification', () => {
  it.each(vectors('transcripts'))('judges $name as stated', ({ name, expect: stated }) => {
    const receipts = stated.receipts?.map(({ receipt }) => receipt)
    const { fingerprint: _, doubts: __, ...verdict } = secondAudit(transcriptNamed(name), receipts)
    expect(verdict).toEqual(stated)
  })

  // Its shuffles are whole lists, so it cannot draw from a class of billions.
  const draws = vectors('draws').filter(({ census }) => census.classes.every(({ size }) => size < 2 ** 32))
  it.each(draws)('draws $description', ({ census, plan, code, draws = [{ seed: '', seats: { code } }] }) => {
    for (const { seed, seats } of draws) expect(outcomeOf(() => checkPlan(census, plan)(bytes(seed)))).toEqual(seats)
  })

  it('fills as the vectors do, and as the code does in 1,500 random cases', () => {
    for (const vector of [...vectors('fills'), ...fillVectors(1500)]) {
      expect(secondFill(vector), JSON.stringify(vector)).toEqual(vector.expect)
    }
  })

  it.each(vectors('escrow'))('checks the escrow: $description', (vector) => {
    const { keepers, dealer, dealt, decrypted, secret, point, code } = vector
    const outcome = outcomeOf(() => {
      must(isDealt(vector, dealer, dealt), 'lock-invalid')
      must(
        decrypted.every((share, at) => isDecrypted(vector, dealer, at, dealt[at], share)),
        'recovery-invalid',
      )
      must(revealed(keepers[dealer].commitment, secret), 'reveal-invalid')
      const shares = decrypted.map((share, at) => [BigInt(at + 1), share.point]).toSpliced(1, 1)
      return [revealed(keepers[dealer].commitment, secret), recovered(new Map(shares))]
    })
    expect(outcome).toEqual(code ? { code } : [point, point])
  })

  it.each(vectors('signatures'))('checks a signature: $description', ({ key, id, signature, valid }) => {
    expect(isSignature(key, id, signature)).toBe(valid)
  })

  it('could not use OpenSSL, which agrees on an honest signature and refuses the cofactored ones', () => {
    const valid = vectors('signatures').filter((each) => each.valid)
    const refused = valid.filter(({ key, id, signature }) => {
      const jwk = { kty: 'OKP', crv: 'Ed25519', x: bytes(key).toString('base64url') }
      return !verify(null, messageFor(id), createPublicKey({ format: 'jwk', key: jwk }), bytes(signature))
    })
    expect(refused).toEqual(expect.arrayContaining(valid.filter(({ description }) => /cofactored/.test(description))))
    expect(refused).not.toContain(valid[0])
  })

  it.each(vectors('records'))('reads a record: $description', ({ text, id, code }) => {
    const outcome = outcomeOf(() => {
      must(text.startsWith('{') && text.trim().endsWith('"version":1}'), 'record-malformed')
      const record = JSON.parse(text)
      checkRecord(record)
      must(json(record) === text, 'record-malformed')
      must(isSignature(record.author, idOf(record), record.signature), 'record-signature')
      return idOf(record)
    })
    expect(outcome).toEqual(id ?? { code })
  })

  it('finds the same hashes, tickets and receipts', () => {
    for (const { label, value, ...stated } of vectors('hashes')) {
      expect({ canonical: json(value), hash: hash(label, json(value)) }).toEqual(stated)
    }
    for (const { roundKey, identifier, ...stated } of vectors('tickets')) {
      const opening = derive(bytes(roundKey), 'opening', identifier)
      const escaped = Buffer.from(identifier)
        .toString('latin1')
        .replace(/[^A-Za-z0-9\-_.:@+]/g, (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`)
      expect(stated).toEqual({
        keyHash: hash('round-key', bytes(roundKey)),
        opening: opening.toString('hex'),
        ticket: hash('ticket', opening, identifier),
        receipt: `${escaped}/${opening.toString('hex')}`,
      })
    }
    for (const { description: _, receipt, ...stated } of vectors('receipts')) {
      expect(outcomeOf(() => readReceipt(receipt))).toEqual(stated)
    }
  })

  it('opens a box', () => {
    const [{ privateKey, context, box, message }] = vectors('boxes')
    const secret = createHash('sha512').update(bytes(privateKey)).digest().subarray(0, 32)
    const [ephemeral, key] = [box.slice(0, 64), Buffer.from(ed25519.getPublicKey(bytes(privateKey))).toString('hex')]
    const shared = derive(x25519.getSharedSecret(secret, bytes(ephemeral)), 'box-key', `${ephemeral}/${key}/${context}`)
    const cipher = createDecipheriv('chacha20-poly1305', shared, Buffer.alloc(12), { authTagLength: 16 })
    cipher.setAuthTag(bytes(box.slice(-32)))
    expect(Buffer.concat([cipher.update(bytes(box.slice(64, -32))), cipher.final()]).toString('hex')).toBe(message)
  })
})
