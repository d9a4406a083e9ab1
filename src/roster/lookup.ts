// People as operators refer to them.
import { ensure } from '../errors.js'
import { listed } from '../phrases.js'
import { findPeople, type Person } from './model/person.js'

export function labelOf({ id, name, email }: Partial<Person>): string {
  const detail = email ?? (id === name ? undefined : id)
  return name && detail ? `${name} (${detail})` : (name ?? detail ?? '')
}

/** `where` follows "Nobody", as in "on the roster". */
export function findOne<Found extends Person>(people: Found[], text: string, where: string): Found {
  const found = findPeople(people, text) as Found[]
  ensure(found.length > 0, 'person-unknown', `Nobody ${where} has the id, email address or name "${text}".`)
  const choices = listed(found.map(({ id, name }) => `${name ?? ''} (id ${id})`.trim()))
  ensure(found.length === 1, 'person-repeated', `"${text}" could be ${choices}. Give the id of the one you mean.`)
  return found[0]
}
