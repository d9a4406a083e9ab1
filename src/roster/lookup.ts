// People as operators refer to them.

import { ensure } from '../errors.js'
import { listOf, say, type Text } from '../messages/message.js'
import { findPeople, type Person } from './model/person.js'

export function labelOf({ id, name, email }: Partial<Person>): string {
  const detail = email ?? (id === name ? undefined : id)
  return name && detail ? `${name} (${detail})` : (name ?? detail ?? '')
}

/** `where` follows "Nobody", as in "on the roster". */
export function findOne<Found extends Person>(people: Found[], text: string, where: Text): Found {
  const found = findPeople(people, text) as Found[]
  ensure(found.length > 0, 'person-unknown', say('personUnknown', { where, text }))
  const choices = listOf(found.map(({ id, name }) => say('nameWithId', { name, id })))
  ensure(found.length === 1, 'person-repeated', say('personAmbiguous', { text, choices }))
  return found[0]
}
