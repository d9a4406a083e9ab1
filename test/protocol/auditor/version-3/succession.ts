// records.md, "Succession": lines of keys, and disowned records.
import { remember } from './collections.js'
import { hashJson } from './hashes.js'
import { isSignature, signerOf } from './records.js'

export const isStep = (record) => record.kind === 'commitment' || record.kind === 'succession'

/** `known` has, by id, the records that the step may follow. Each of those is checked in its own turn. */
export function isAuthenticStep(step, known) {
  if (step.previous === null) return step.signer === undefined
  const previous = known.get(step.previous)
  if (previous?.author !== step.author) return false
  if (step.kind === 'commitment') return previous.kind === 'succession' && previous.signer === step.signer
  if (previous.kind !== 'commitment') return false

  const earlierKeys = new Set([step.author])
  for (let earlier = previous; earlier; earlier = known.get(earlier.previous)) earlierKeys.add(signerOf(earlier))
  if (earlierKeys.size > 64 || earlierKeys.has(signerOf(step))) return false
  return isSignature(step.proof, previous.recovery, hashJson('succession', [step.author, step.previous, step.signer]))
}

export class Lines {
  constructor(records) {
    this.steps = records.filter(isStep)
    this.acceptances = records.filter((record) => record.kind === 'acceptance')
    this.lines = new Map()
  }

  lineOf(author) {
    return remember(this.lines, author, () => {
      const after = (id) => this.steps.find((step) => step.author === author && step.previous === id)
      const line = []
      for (let step = after(null); step; step = after(step.id)) line.push(step)
      return line
    })
  }

  isOnLine(step) {
    return this.lineOf(step.author).some(({ id }) => id === step.id)
  }

  keysOf(author) {
    const successions = this.lineOf(author).filter((step) => step.kind === 'succession')
    return [author, ...successions.map(signerOf)]
  }

  /** For any record but a step. */
  isAuthentic(record) {
    if (record.signer === undefined) return record.kind !== 'acceptance'
    return this.keysOf(record.author).indexOf(record.signer) > 0
  }

  /** A key's acceptances that are not disowned. */
  acceptancesBy(author, key) {
    const signed = this.acceptances.filter((acceptance) => acceptance.author === author && acceptance.signer === key)
    return signed.filter((acceptance) => !this.isDisowned(acceptance))
  }

  isDisowned(record) {
    if (record.version < 3 || isStep(record)) return false
    const keys = this.keysOf(record.author)
    const nextKey = keys[keys.indexOf(signerOf(record)) + 1]
    if (nextKey === undefined) return false
    const acceptances = this.acceptancesBy(record.author, nextKey)
    return acceptances.length > 0 && !acceptances.some(({ accepts }) => accepts.includes(record.id))
  }
}
