// What protocol/network.md says about bytes and numbers, worked out from the page and compared with the code.
import { describe, expect, it } from 'vitest'
import { encodeMessage } from '../../src/node/network/exchange.js'
import { hashToken, readInvitation } from '../../src/node/network/invitation.js'
import { digestOf } from '../../src/node/network/log.js'
import { networkLimits, protocol, replySchemas } from '../../src/node/network/messages.js'
import { defaultAllowance } from '../../src/node/rules/intake/ledger.js'
import { bytes, digest, hash, isSignature, json } from './auditor/records.js'
import { outcomeOf, readProtocol, vectors } from './vectors.js'

const page = ['network.md', '../src/node/rules/README.md'].map(readProtocol).join('').replace(/\s+/g, ' ')

function frame(content: Buffer): Buffer {
  const length = []
  let rest = content.length
  for (; rest >= 128; rest >>= 7) length.push(128 + (rest % 128))
  return Buffer.concat([Buffer.from([...length, rest]), content])
}

describe('invitations', () => {
  it.each(vectors('invitations'))('$description', ({ text, invitation, tokenHash, code }) => {
    expect(outcomeOf(() => readInvitation(text))).toEqual(invitation ?? { code })
    if (invitation) expect(hashToken(invitation.token)).toBe(tokenHash)
  })

  it('are spelt as the page says', () => {
    const [{ text, invitation }] = vectors('invitations')
    const { purpose, name, key, token, pass } = invitation
    // /ip4/192.0.2.1/tcp/4001
    const address = '04c0000201060fa1'
    const fields = [Buffer.from(purpose), Buffer.from(name), ...[key, token, pass, address].map(bytes)]
    const content = Buffer.concat(fields.map(frame))
    const checksum = digest('sha256', 'invitation', content).subarray(0, 4)
    expect(text).toBe(`fa1.${Buffer.concat([content, checksum]).toString('base64url')}z`)
  })

  it('carry a pass that is signed as the page says', () => {
    const { invitation, tokenHash } = vectors('invitations').find((each) => each.invitation?.pass)
    expect(tokenHash).toBe(hash('invitation-token', json([invitation.token])))
    expect(isSignature(invitation.key, hash('relay-pass', json([tokenHash])), invitation.pass)).toBe(true)
  })
})

it('a message is framed as the page says', () => {
  const [header, body] = [Buffer.from('{"sizes":[70000]}'), Buffer.alloc(70_000, 'r')]
  const frames = [header, Buffer.alloc(0), body.subarray(0, 65_536), body.subarray(65_536)].map(frame)
  expect(Buffer.concat(frames).equals(encodeMessage({ sizes: [70_000] }, body))).toBe(true)
  expect(Buffer.from(encodeMessage({ type: 'poke' })).toString()).toBe('\x0f{"type":"poke"}\x00')
})

it("a log's digest is as the page says", () => {
  const ids = ['b', 'a'].map((digit) => digit.repeat(64))
  expect(digestOf({ stored: 2, ledger: { log: ids.map((id) => ({ id })) } })).toBe(hash('log', json(ids.toSorted())))
})

it("the page has the code's protocol id, messages and limits", () => {
  const { maxFrameBytes, maxHeaderBytes, maxBodyBytes, exchangeTimeoutMs, ...counts } = networkLimits
  const stated = [
    ` ${protocol} `,
    ...Object.keys(replySchemas).map((type) => `\`${type}\``),
    `A frame has at most ${maxFrameBytes / 1024} KiB`,
    ...[maxHeaderBytes, maxBodyBytes].map((most) => `A header has at most ${most / 1024} KiB, and so has a body`),
    `its reply take at most ${exchangeTimeoutMs / 1000} s`,
    `At most ${counts.maxStreams} requests are being answered`,
    `up to ${counts.maxListed} entries`,
    `by id, up to ${counts.maxFetched} at once`,
    `wait for the operator | ${counts.maxRequests} |`,
    `together | ${counts.maxStrangerAttemptsPerMinute} a minute`,
    `| ${defaultAllowance.branchBytes / 2 ** 30} GiB divided`,
    `charged | ${defaultAllowance.recordsPerAuthor.toLocaleString('en')} |`,
  ]
  expect(stated.filter((text) => !page.includes(text))).toEqual([])
})
