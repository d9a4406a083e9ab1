// sealed.md, "Receipts".
import { Fault, need } from './fault.js'
import { hasLoneSurrogate } from './forms.js'
import { bytes, hash } from './hashes.js'

const BASE32 = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'
const LINK_MARK = '#receipt='
const check = (condition) => need(condition, 'receipt-unreadable')

export const ticketOf = (opening, identifier) => hash('ticket', opening, identifier)

function undoEscapes(text) {
  try {
    return decodeURIComponent(text)
  } catch {
    throw new Fault('receipt-unreadable')
  }
}

function readOpening(code, identifier) {
  if (/^[0-9a-f]{64}$/i.test(code)) return bytes(code)
  check(/^[0-9a-tv-z]{56}$/i.test(code))
  const digits = [...code.toUpperCase().replaceAll('O', '0').replace(/[IL]/g, '1')]
  const number = digits.reduce((value, digit) => value * 32n + BigInt(BASE32.indexOf(digit)), 0n)
  const hex = number.toString(16).padStart(70, '0')
  const opening = bytes(hex.slice(0, 64))
  check(hash('receipt', opening, identifier).startsWith(hex.slice(64)))
  return opening
}

export function readReceipt(given) {
  const text = given.replace(/\s/g, '')
  const parts = (text.includes(LINK_MARK) ? text.slice(text.indexOf(LINK_MARK) + LINK_MARK.length) : text).split('/')
  check(parts.length === 2)
  const identifier = undoEscapes(parts[0])
  check(identifier !== '' && !hasLoneSurrogate(identifier))
  return { identifier, ticket: ticketOf(readOpening(parts[1], identifier), identifier) }
}
