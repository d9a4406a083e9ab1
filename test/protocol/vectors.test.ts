// The vectors are permanent. If one of these fails, the code has stopped reading version 1.
import { readdirSync } from 'node:fs'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { describe, expect, it } from 'vitest'
import { identityOf } from '../../scripts/protocol/cast.js'
import { encodeTranscript, transcriptOf } from '../../src/core/audit/transcript.js'
import { closeBox, openBox } from '../../src/core/crypto/box.js'
import { commit, deal, findBadShare, isDecryption, openSecret, rebuildSecret } from '../../src/core/crypto/escrow.js'
import { canonical, hashValue, utf8 } from '../../src/core/crypto/hash.js'
import { identityFrom, sign, verify } from '../../src/core/crypto/signature.js'
import { hashRoundKey, openingOf, ticketOf } from '../../src/core/crypto/tickets.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { decodeRecord, idOf } from '../../src/core/records/signing.js'
import { readReceipt, receiptFor } from '../../src/core/report/receipt.js'
import { evaluate } from '../../src/core/term/rules.js'
import { audit, draw } from '../../src/index.js'
import { entropyFor } from '../../src/node/rules/actor.js'
import { runFill } from './old-fills.js'
import { outcomeOf, readProtocol, transcriptNamed, vectors } from './vectors.js'

describe('the primitives', () => {
  it.each(vectors('hashes'))('hash: $canonical', ({ label, value, ...stated }) => {
    expect({ canonical: canonical(value), hash: hashValue(label, value) }).toEqual(stated)
  })

  it.each(vectors('signatures'))('signature: $description', ({ key, id, signature, valid, privateKey }) => {
    expect(verify(key, id, signature)).toBe(valid)
    if (privateKey) expect(sign(identityFrom(hexToBytes(privateKey)), id)).toBe(signature)
  })

  it.each(vectors('records'))('record: $description', ({ text, id, code }) => {
    expect(outcomeOf(() => idOf(decodeRecord(utf8(text))))).toEqual(id ?? { code })
  })

  it.each(vectors('tickets'))('ticket: $identifier', ({ roundKey, identifier, ...stated }) => {
    const key = hexToBytes(roundKey)
    expect(stated).toEqual({
      keyHash: hashRoundKey(key),
      opening: bytesToHex(openingOf(key, identifier)),
      ticket: ticketOf(key, identifier),
      receipt: receiptFor(key, identifier),
    })
    expect(readReceipt(stated.receipt)).toEqual({ identifier, ticket: stated.ticket })
  })

  it.each(vectors('receipts'))('receipt: $description', ({ description: _, receipt, ...stated }) => {
    expect(outcomeOf(() => readReceipt(receipt))).toEqual(stated)
  })

  it.each(vectors('boxes'))('box: $description', ({ privateKey, sender, context, box, message }) => {
    const recipient = identityFrom(hexToBytes(privateKey))
    const opened = openBox(recipient, context, box)
    expect(opened ? bytesToHex(opened) : null).toBe(message)
    if (sender) expect(closeBox(identityFrom(hexToBytes(sender)), recipient.key, context, opened)).toBe(box)
  })
})

it.each(vectors('escrow'))('escrow: $description', (vector) => {
  const { keepers, dealer, dealt, decrypted, secret, point, code, entropies } = vector
  const revealed = openSecret(keepers[dealer].commitment, secret)
  const fault =
    (findBadShare(vector, dealer, dealt) !== -1 && 'lock-invalid') ||
    (decrypted.some((share, at) => !isDecryption(vector, dealer, at, dealt[at], share)) && 'recovery-invalid') ||
    (revealed ? undefined : 'reveal-invalid')
  expect(fault).toBe(code)
  if (code) return
  expect(revealed).toBe(point)
  expect(rebuildSecret(decrypted.map((share, recipient) => ({ recipient, ...share })).slice(1))).toBe(point)
  expect(commit(hexToBytes(entropies[dealer]), 3)).toEqual(keepers[dealer].commitment)
  expect(deal(vector, dealer, hexToBytes(entropies[dealer]))).toEqual(dealt)
})

it.each(vectors('draws'))('draw: $description', ({ census, plan, code, draws = [{ seed: '', seats: { code } }] }) => {
  for (const { seed, seats } of draws) expect(outcomeOf(() => draw(census, plan, hexToBytes(seed)))).toEqual(seats)
})

it.each(vectors('fills'))('fill %#', (vector) => {
  expect(runFill(vector)).toEqual(vector.expect)
})

describe('the transcripts', () => {
  const index = vectors('transcripts')

  it('are all listed', () => {
    const files = readdirSync(new URL('../../protocol/vectors/transcripts', import.meta.url))
    expect(files.sort()).toEqual(index.map(({ name }) => `${name}.json`).sort())
  })

  it.each(index.filter((each) => !each.expect.ok))('$name: $description', async ({ name, expect: stated }) => {
    const { ok, failure, steps } = await audit(transcriptNamed(name))
    expect({ ok, step: steps.at(-1).title, code: failure?.code }).toEqual(stated)
    expect(failure.step).toBe(steps.length)
  })

  it.each(index.filter((each) => each.expect.ok))('$name: $description', async ({ name, expect: stated }) => {
    const { ok, failure, seed, assemblies, attempts, doubts } = await audit(transcriptNamed(name))
    expect(failure).toBeUndefined()
    const receipts = []
    for (const { receipt } of stated.receipts) {
      const found = (await audit(transcriptNamed(name), { receipt })).receipt
      const seatedIn = found.assemblies.flatMap((each) => (each.seated ? each.name : [])).sort()
      receipts.push({ receipt, ticket: found.ticket ?? null, seatedIn })
    }
    expect({
      ok,
      seed,
      seats: assemblies.map(({ name, population, seated }) => ({ name, population, seated })),
      attempts: attempts.length,
      overridden: doubts.filter(({ code }) => code === 'overridden').length,
      cheats: doubts.filter(({ code }) => code === 'cheating').length,
      receipts,
    }).toEqual(stated)
  })

  it.each(['attempts', 'new-parent', 'double-signing', 'denied-lock'])('%s is written again byte for byte', (name) => {
    const { round, records, proofs } = transcriptNamed(name)
    const held = new RecordSet([...records, ...proofs].reverse())
    const written = encodeTranscript(transcriptOf(held, evaluate(held, held.get(round, 'charter'))))
    expect(written).toBe(readProtocol(`vectors/transcripts/${name}.json`).toString())
  })

  it('give one seed, whether a secret is revealed or recovered', () => {
    expect(transcriptNamed('recovered').seed).toBe(transcriptNamed('laminar').seed)
  })

  it('hold the secrets that a restored keeper would derive', () => {
    const [charter, enrolment] = transcriptNamed('one-assembly').records
    expect(commit(entropyFor(identityOf('Hall'), charter), 1)).toEqual(enrolment.commitment)
  })
})
