// Assemblies as operators refer to them: by name, or by the start of a fingerprint.

import { fingerprint } from '../../core/crypto/hash.js'
import { ensure } from '../../errors.js'
import { listOf, say, type Text } from '../../messages/message.js'
import type { Core } from './core.js'

export interface Named {
  key: string
  name: string
  fingerprint: string
}

export function named(key: string, name: string): Named {
  return { key, name, fingerprint: fingerprint(key) }
}

export function nameOf({ ledger, local }: Core, key: string): Named {
  const invited = (): string | undefined => local.correspondents?.find((each) => each.key === key)?.name
  return named(key, ledger.graph.get(key)?.name ?? ledger.profileOf(key)?.name ?? invited() ?? fingerprint(key))
}

/** The names of those of these assemblies whose profiles we have. */
export function namesOf({ ledger }: Core, keys: Iterable<string> = []): string[] {
  return [...keys].flatMap((key) => ledger.profileOf(key)?.name ?? [])
}

/**
 * Finds a candidate by name or by the start of its key. With no `wanted` there must be only one. `what` is plural, as
 * in "parents".
 */
export function pick(candidates: Named[], wanted: string | undefined, what: Text): Named {
  const digits = wanted?.toLowerCase().replace(/[\s-]/g, '') ?? ''
  const tests = [
    ({ key }: Named) => wanted === undefined || (digits.length >= 16 && key.startsWith(digits)),
    ({ name }: Named) => name === wanted,
    ({ name }: Named) => name.toLowerCase() === wanted?.trim().toLowerCase(),
    ({ key }: Named) => digits.length >= 4 && key.startsWith(digits),
  ]
  const found = tests.map((test) => candidates.filter(test)).find((each) => each.length > 0) ?? []
  const choices = listOf(
    (found.length > 1 ? found : candidates).map((each) => `${each.name} (${each.fingerprint.slice(0, 9)})`),
  )
  ensure(candidates.length > 0, 'link-unknown', say('noneOfThese', { what }))
  ensure(found.length > 0, 'link-unknown', say('notOneOfThese', { wanted: wanted ?? '', what, choices }))
  ensure(found.length === 1, 'link-unknown', say('sayWhich', { what, choices }))
  return found[0]
}
