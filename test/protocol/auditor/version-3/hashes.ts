// records.md, "Notation".
import { createHash, createHmac } from 'node:crypto'
import canonicalize from 'canonicalize'

export const json = (value) => canonicalize(value)
export const bytes = (hex) => Buffer.from(hex, 'hex')
export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
export const sha256 = (...parts) =>
  createHash('sha256')
    .update(join(...parts))
    .digest()
export const sha512 = (...parts) =>
  createHash('sha512')
    .update(join(...parts))
    .digest()
export const domain = (label) => `federated-assemblies/1/${label}\0`
export const hash = (label, ...parts) => sha256(domain(label), ...parts).toString('hex')
export const hashJson = (label, value) => hash(label, json(value))
export const derive = (key, label, text) =>
  createHmac('sha256', key)
    .update(domain(label) + text)
    .digest()
