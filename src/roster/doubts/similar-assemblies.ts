// Assemblies whose names are so alike that one may be a slip.

import { type Message, say } from '../../messages/message.js'
import { list, listRows, quote } from '../formats/findings.js'
import { partition } from '../formats/partition.js'
import type { Table } from '../formats/table.js'
import { fold } from '../formats/text.js'
import type { Register } from '../people/register.js'

const MAX_COMPARED = 300

/** Warns of assemblies with nearly the same name. With no assemblies file, a typo would make a new assembly. */
export function reportSimilarAssemblies(table: Table, register: Register, names: string[]): void {
  const keyOf = (name: string): string => fold(name).replace(/(?<!\d) | (?!\d)/g, '') || name
  const groups = partition(names, keyOf).filter((group) => group.length > 1)
  const keys = names.length > MAX_COMPARED ? [] : names.map(fold)
  const typos = keys.flatMap((left, at) =>
    keys.slice(0, at).flatMap((right, other) => (isOneTypoApart(left, right) ? [[names[other], names[at]]] : [])),
  )
  if (groups.length + typos.length === 0) return
  const rowsIn = new Map([...groups, ...typos].flat().map((name): [string, number[]] => [name, []]))
  register.memberships.forEach((theirs, entry) => {
    for (const name of theirs) rowsIn.get(name)?.push(register.rows[entry])
  })
  const sizeOf = (name: string): number => rowsIn.get(name)?.length ?? 0
  const bySize = (group: string[]): string[] => group.toSorted((left, right) => sizeOf(left) - sizeOf(right))
  // Norton and Morton may both be real. A typo is rare beside the right spelling.
  const likely = typos.map(bySize).filter(([rare, usual]) => sizeOf(rare) <= 2 && sizeOf(usual) >= 2 * sizeOf(rare))
  const similar = [...groups.map(bySize), ...likely.filter(([rare, usual]) => keyOf(rare) !== keyOf(usual))]
  if (similar.length === 0) return
  const describe = ([rare, ...others]: string[]): Message =>
    say('assemblyBeside', { name: quote(rare), rows: listRows(rowsIn.get(rare) ?? []), others: list(others, quote) })
  table.findings.push({
    code: 'similar-assemblies',
    saying: say('similarAssemblies', { names: list(similar, describe) }),
    rows: similar.flatMap(([rare]) => rowsIn.get(rare) ?? []),
    values: similar.flat(),
  })
}

/** One letter added, changed or swapped with the next, in a word of five or more. "Ward A" and "Ward B" are not. */
function isOneTypoApart(left: string, right: string): boolean {
  const lefts = left.split(' ')
  const rights = right.split(' ')
  const differing = lefts.flatMap((word, at) => (word === rights[at] ? [] : [[word, rights[at] ?? '']]))
  if (lefts.length !== rights.length || differing.length !== 1) return false
  const [short, long] = differing[0].sort((first, second) => first.length - second.length)
  if (long.length < 5 || /\d/.test(short + long)) return false
  const at = [...long].findIndex((letter, index) => letter !== short[index])
  const swapped = long.slice(0, at) + long[at + 1] + long[at] + long.slice(at + 2)
  return short === swapped || [at, at + 1].some((from) => short.slice(from) === long.slice(at + 1))
}
