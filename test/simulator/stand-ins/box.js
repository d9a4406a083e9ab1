// A box opens for one recipient and one context. It hides nothing.
import { digest } from './digest.js'

export function closeBox(_sender, recipient, context, message) {
  return digest(recipient, context) + Buffer.from(message).toString('hex')
}

export function openBox({ key, signer = key, earlier }, context, box) {
  if (box.startsWith(digest(signer, context))) return new Uint8Array(Buffer.from(box.slice(64), 'hex'))
  return earlier && openBox(earlier, context, box)
}
