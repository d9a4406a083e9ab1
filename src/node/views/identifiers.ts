// Whether the assemblies of a round know people by the same things. If not, whoever is in two of them counts twice.
import { listed } from '../../phrases.js'
import type { Charter, Statement } from '../../records/kinds.js'
import type { Core } from '../state/core.js'

type Kind = keyof Statement['identifiers']

const words: Record<Exclude<Kind, 'none'>, string> = {
  email: 'email address',
  phone: 'phone number',
  id: 'a shared identifier',
}

export function identifierNotes({ ledger }: Core, { assemblies }: Charter): string[] {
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
      .map(({ name, counts, total }) => `${name} (${counts[kind]} of ${total})`)
    return users.length > 0 ? `${listed(users)} by ${words[kind]}` : []
  })
  const unmatched = stated
    .filter(({ counts, total }) => counts.none > total / 5)
    .map(({ name, counts, total }) => `${counts.none} of ${total} in ${name}`)
  return [
    uses.length > 1 &&
      `The assemblies know people in different ways: ${uses.join('; ')}. Anyone who is in two of them will count twice. ` +
        'Agree on one way, and import the rosters again with it.',
    unmatched.length > 0 &&
      `Many people have no email address or other identifier that assemblies share: ${listed(unmatched)}. Any of them who is in two assemblies will count twice.`,
  ].filter((note) => note !== false)
}
