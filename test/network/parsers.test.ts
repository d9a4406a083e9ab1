import fc from 'fast-check'
import { expect, test } from 'vitest'
import { AssemblyError } from '../../src/errors.js'
import { encodeMessage, readMessage } from '../../src/node/network/exchange.js'
import { readInvitation, writeInvitation } from '../../src/node/network/invitation.js'
import { networkLimits } from '../../src/node/network/messages.js'
import { readBackup } from '../../src/node/store/backup.js'

const seeded = { seed: 20261, numRuns: 2000 }

/** A few bytes replaced, put in or cut out. */
function mutated(original, byte = fc.nat(255)) {
  const edit = fc.tuple(fc.nat(original.length), fc.nat(3), fc.array(byte, { maxLength: 3 }))
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const bytes = [...original]
    for (const [at, cut, added] of edits) bytes.splice(at, cut, ...added)
    return Buffer.from(bytes)
  })
}

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size)
}

const invitation = {
  purpose: 'child',
  key: 'ab'.repeat(32),
  name: 'Nørth',
  token: 'cd'.repeat(16),
  pass: '',
  addresses: ['/ip4/127.0.0.1/tcp/4001', '/dns4/example.org/tcp/443/tls/ws'],
}

test('a mutated invitation is refused, and never read as another', () => {
  const text = writeInvitation(invitation)
  expect(readInvitation(text)).toEqual(invitation)
  const property = fc.property(mutated(Buffer.from(text), fc.integer({ min: 32, max: 126 })), (bytes) => {
    let read = invitation
    try {
      read = readInvitation(bytes.toString())
    } catch (error) {
      expect(error).toBeInstanceOf(AssemblyError)
    }
    expect(read).toEqual(invitation)
  })
  fc.assert(property, seeded)
})

test('an invitation is found in a message, however that was wrapped, quoted or linked', () => {
  const text = writeInvitation(invitation)
  const messages = [
    `Hi Zoe, the sofa1.jpg is attached. Here it is: ${text} Lazy regards, Liz`,
    `On Monday, Liz wrote:\n> "${text.replace(/.{30}/g, '$&\r\n> ')}".\n>\n> Liz`,
    `${'A long preamble. '.repeat(1000)}<https://example.org/#join=${text}>, or paste\u200b ${text.replace('.', '.\u00ad')}`,
    `https://checked.example.org/?url=${encodeURIComponent(`https://example.org/#join=${text}`)}&data=z`,
  ]
  for (const message of messages) expect(readInvitation(message)).toEqual(invitation)
  const other = writeInvitation({ ...invitation, token: 'ef'.repeat(16) })
  expect(() => readInvitation(`Use ${other} and not ${text}`)).toThrow('more than one invitation')
  expect(() => readInvitation(`Hello ${text.slice(0, -9)} Liz`)).toThrow('not a whole invitation')
  expect(() => readInvitation(`fa1.${'z'.repeat(8000)}`.repeat(50))).toThrow('not a whole invitation')
})

test('a message arrives whole however it is cut up', async () => {
  const body = new Uint8Array(networkLimits.maxBodyBytes).map((_, index) => index % 251)
  for (const size of [997, 65_536, 2 ** 21]) {
    const message = await readMessage(inPieces(encodeMessage({ sizes: [1] }, body), size))
    expect(message.header).toEqual({ sizes: [1] })
    expect(Buffer.compare(message.body, body)).toBe(0)
  }
})

test('mutated frames give a message or a refusal', async () => {
  const frames = encodeMessage({ type: 'list', epoch: 'e', after: 3, digest: null }, new Uint8Array(40))
  let refusals = 0
  const property = fc.asyncProperty(mutated(frames), fc.integer({ min: 1, max: 200 }), async (bytes, size) => {
    await readMessage(inPieces(bytes, size)).catch((error) => {
      expect(error).toBeInstanceOf(AssemblyError)
      refusals++
    })
  })
  await fc.assert(property, seeded)
  expect(refusals).toBeGreaterThan(100)
})

test.each([
  ['empty frames', new Uint8Array(1000)],
  ['full frames', Buffer.concat([Buffer.from([0x80, 0x80, 0x04]), Buffer.alloc(65_536)])],
  ['a length that never ends', new Uint8Array(1000).fill(0xff)],
])('an endless stream of %s is cut off within the limit', async (_, chunk) => {
  let sent = 0
  async function* endless() {
    for (; sent < 100 * networkLimits.maxBodyBytes; sent += chunk.length) yield chunk
  }
  await expect(readMessage(endless())).rejects.toBeInstanceOf(AssemblyError)
  expect(sent).toBeLessThan(2 * networkLimits.maxHeaderBytes)
})

test('random bytes are not a backup', async () => {
  const property = fc.asyncProperty(fc.uint8Array(), (bytes) =>
    expect(readBackup([bytes], 'a passphrase'))
      .rejects.toMatchObject({ code: 'backup-unreadable' })
      .then(() => true),
  )
  await fc.assert(property, { ...seeded, numRuns: 200 })
})
