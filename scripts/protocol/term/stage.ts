// What most cases begin with. Every vector is a whole file, so they have the fewest assemblies and people that will do.
import { readFileSync } from 'node:fs'
import type { Kind } from '../../../src/core/records/kinds.js'
import { audit } from '../../../src/index.js'
import { type Group, group, people } from '../cast.js'
import { type Script, Term } from './player.js'

export const hall = group('Hall', 2, people('hall', 5))
export const north = group('North', 2, people('north', 5))
export const south = group('South', 2, people('south', 5))
export const valley = group('Valley', 2, [], ['North', 'South'])
export const villages = [north, south, valley]
export const east = group('East', 2, people('east', 4))

export const nextYear = { from: '2031-01-01', until: '2031-12-31' }

export function drawn(groups: Group[], script: Script = {}): Promise<Term> {
  return new Term().draw(groups, script)
}

/** A sitting assembly as a fill lists it. */
export function sitting({ name, seats }: Group, added: string[] = [], admitted: string[] = []): Group {
  return group(name, seats, added, admitted)
}

/** Goes on from a frozen vector. `npm run protocol` runs at the top of the repository. */
export function older(path: string): Term {
  return new Term(JSON.parse(readFileSync(`protocol/vectors/${path}.json`, 'utf8')))
}

/** Sets members in the record of one assembly. */
export function setting(kind: Kind, name: string, fields: object): Script {
  return { change: { [kind]: (record: object, author: string) => author === name && Object.assign(record, fields) } }
}

/** North and South draw apart, each under its own key. `shared` people are on both lists. */
export async function apart(shared = 0): Promise<Term> {
  const [first, second] = [north, south].map((each) => ({
    ...each,
    people: [...each.people, ...people('both', shared)],
  }))
  return (await drawn([first], { roundKey: 'north key' })).draw([second], { roundKey: 'south key' })
}

/** A vector that passes. Its doubts are written down by the caller, and its seats are the program's. */
export async function passing(
  name: string,
  description: string,
  term: Term,
  doubts: string[] = [],
  today = '2030-02-01',
) {
  const transcript = term.file()
  const { seed, seats } = transcript
  const { fingerprint, assemblies } = await audit(transcript, { today })
  const passed = assemblies.map(({ vacancies }) => vacancies)
  return { name, description, today, expect: { ok: true, seed, seats, passed, fingerprint, doubts }, transcript }
}
