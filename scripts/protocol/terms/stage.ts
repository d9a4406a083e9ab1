// What most cases begin with. Every vector is a whole file, so they have the fewest assemblies and keepers that will do.
import type { Kind } from '../../../src/core/records/kinds.js'
import { type Case, failing, type Group, group, people } from '../cast.js'
import { type Changes, type Script, Term } from './term.js'

export const hall = group('Hall', 2, people('hall', 6))
export const north = group('North', 2, people('north', 6))
export const south = group('South', 2, people('south', 6))
export const pair = [north, group('Valley', 2, [], ['North'])]
export const villages = [north, south, group('Valley', 2, [], ['North', 'South'])]

export const witnessed = {
  groups: [group('Library', 1, []), hall],
  keepers: ['Library', 'Hall'],
  witnesses: ['Library'],
}

/** Unless keepers are named, the last assembly alone keeps the seed. */
export function drawn(groups: Group[], script: Script = {}): Promise<Term> {
  return new Term().draw({ groups, keepers: [groups[groups.length - 1].name], ...script })
}

/** Sets members in the record of one assembly. */
export function setting(kind: Kind, name: string, fields: object): { change: Changes } {
  return { change: { [kind]: (record: object, author: string) => author === name && Object.assign(record, fields) } }
}

/** Someone who sits in both. */
export function sitterIn(term: Term, child: string, parent: string): string[] {
  return term
    .seated(child)
    .filter((each) => term.seated(parent).includes(each))
    .slice(0, 1)
}

/** Makes cases that fail at one step, most of them with one code. */
export function failingAt(step: string, usualCode: string, prefix: string) {
  return (name: string, description: string, played: Term | object | string, code = usualCode): Case =>
    failing(step, code, `${prefix}-${name}`, description, played instanceof Term ? played.whole() : played)
}

/** Hall draws in round 1 while its attempt 2 is open, and so ends that attempt as replaced. */
export async function outdrawn(fields: object = {}) {
  const term = new Term()
  const [first, attempt] = [0, 1].map(() => term.convene('draw', { groups: [hall] }))
  await term.finish(first)
  return { term, attempt, endings: [term.end(attempt, 'Hall', { how: 'replaced', by: [first.id], ...fields })] }
}
