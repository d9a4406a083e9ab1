// An invitation as one word that can be pasted, mailed or scanned. See "Invitations" in protocol/network.md.

import { multiaddr } from '@multiformats/multiaddr'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { base64urlnopad } from '@scure/base'
import { decode, encode } from 'it-length-prefixed'
import { hashValue, utf8, withChecksum, withoutChecksum } from '../../core/crypto/hash.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'

export interface Invitation {
  /** To become a child of the inviter, or only to be reached through its relay. */
  purpose: 'child' | 'relay'
  key: string
  /** The inviter's present key, unless that is its first. */
  signer?: string
  name: string
  token: string
  /** The inviter's signature that lets the invitee through its relay. Empty when it needs no relay. */
  pass: string
  addresses: string[]
}

const prefix = 'fa1.'
const checksumBytes = 4
const maxLength = 8192
const maxMessageLength = 65_536
const maxStarts = 8
const maxEnds = 256

export function hashToken(token: string): string {
  return hashValue('invitation-token', [token])
}

/** What a pass signs. The relay learns the token's hash, and so cannot use the invitation itself. */
export function passId(tokenHash: string): string {
  return hashValue('relay-pass', [tokenHash])
}

export function writeInvitation({ purpose, key, signer = '', name, token, pass, addresses }: Invitation): string {
  const fields = [
    utf8(purpose),
    utf8(name),
    ...[key + signer, token, pass].map(hexToBytes),
    ...addresses.map((each) => multiaddr(each).bytes),
  ]
  const bytes = withChecksum('invitation', concatBytes(...encode(fields)), checksumBytes)
  // The closing letter keeps a mail program from taking a last "-" or "_" for punctuation.
  return `${prefix}${base64urlnopad.encode(bytes)}z`
}

function unpack(word: string): Invitation | undefined {
  const content = withoutChecksum('invitation', base64urlnopad.decode(word), checksumBytes)
  if (!content) return undefined
  const fields = Array.from(decode([content], { maxDataLength: maxLength }), (field) => field.subarray())
  const [purpose, name] = fields.slice(0, 2).map((field) => new TextDecoder().decode(field))
  const [keys, token, pass] = fields.slice(2, 5).map(bytesToHex)
  const [key, signer] = [keys.slice(0, 64), keys.slice(64)]
  const addresses = fields.slice(5).map((field) => multiaddr(field).toString())
  const isWhole =
    [64, 128].includes(keys.length) && token.length === 32 && [0, 128].includes(pass.length) && addresses.length > 0
  return isWhole && (purpose === 'child' || purpose === 'relay')
    ? { purpose, key, ...(signer && { signer }), name, token, pass, addresses }
    : undefined
}

/**
 * Tries each possible end until the checksum fits. With the spaces removed, the message's next words follow the
 * invitation directly.
 */
function firstIn(letters: string): Invitation | undefined {
  for (const { index } of [...letters.matchAll(/z/g)].slice(0, maxEnds)) {
    try {
      const invitation = unpack(letters.slice(0, index))
      if (invitation) return invitation
    } catch {
      // Whatever the decoders object to, this is not the end.
    }
  }
  return undefined
}

/** Finds the invitation in a link or a whole message, even if a mail program has broken it into lines or quoted it. */
export function readInvitation(text: string): Invitation {
  const joined = text.slice(0, maxMessageLength).replace(/[\s>\p{Cf}]+/gu, '')
  const starts = [...joined.matchAll(/fa(\d+)\.(?=([\w-]{1,8192}))/g)].slice(0, maxStarts)
  const found = starts.flatMap(([, version, letters]) => (version === '1' && firstIn(letters)) || [])
  ensure(
    new Set(found.map((each) => JSON.stringify(each))).size <= 1,
    'invitation-unreadable',
    say('severalInvitations'),
  )
  if (found.length > 0) return found[0]
  const isNewer = starts.some(([, version, letters]) => version !== '1' && letters.includes('z'))
  ensure(!isNewer, 'version-newer', say('invitationNewer'))
  throw new AssemblyError('invitation-unreadable', say('invitationCutShort'))
}

/** Where to join or reconnect: an invitation, or a bare address. */
export function readTarget(text: string): Invitation | string {
  return text.trim().startsWith('/') ? text.trim() : readInvitation(text)
}
