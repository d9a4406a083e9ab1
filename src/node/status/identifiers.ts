// Whether the assemblies of a round know people by the same things. If not, whoever is in two of them counts twice.

import type { Charter, Statement } from '../../core/records/kinds.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Core } from '../state/core.js'

type Kind = keyof Statement['identifiers']

export function identifierNotes({ ledger }: Core, { assemblies }: Charter): Message[] {
  const stated = assemblies.flatMap(({ key, name }) => {
    const counts = ledger.statementOf(key)?.identifiers
    const total = counts ? counts.email + counts.phone + counts.id + counts.none : 0
    return counts && total > 0 ? { name, counts, total } : []
  })
  if (stated.length < 2) return []
  const kinds = ['id', 'phone', 'email'] as const
  const mainOf = ({ counts }: (typeof stated)[number]): Kind =>
    kinds.reduce<Kind>((most, kind) => (counts[kind] > (most === 'none' ? 0 : counts[most]) ? kind : most), 'none')
  const uses = kinds.flatMap((kind) => {
    const users = stated
      .filter((each) => mainOf(each) === kind)
      .map(({ name, counts, total }) => say('namedWithCount', { name, count: counts[kind], total }))
    return users.length > 0 ? say('knownBy', { names: listOf(users), kind }) : []
  })
  const unmatched = stated
    .filter(({ counts, total }) => counts.none > total / 5)
    .map(({ name, counts, total }) => say('countIn', { count: counts.none, total, name }))
  return [
    uses.length > 1 && say('identifiersDiffer', { uses }),
    unmatched.length > 0 && say('identifiersLacking', { unmatched: listOf(unmatched) }),
  ].filter((note) => note !== false)
}
