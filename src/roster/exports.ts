// The rows of each spreadsheet that the command line and the screens save.
import type { Person } from './model/person.js'

export interface Receipt extends Omit<Person, 'shared'> {
  receipt: string
}

type Rows = (string | undefined)[][]

const details = ['id', 'name', 'email', 'phone'] as const

function detailsOf(person: Partial<Person>): Rows[number] {
  return details.map((detail) => person[detail])
}

export function rosterRows(people: (Person & { excluded: boolean })[]): Rows {
  const more = people.some(({ shared }) => shared !== undefined) ? (['shared'] as const) : []
  return [
    [...details, ...more, 'excluded'],
    ...people.map((each) => [...detailsOf(each), ...more.map((key) => each[key]), each.excluded ? 'yes' : '']),
  ]
}

export function receiptRows(people: (Partial<Person> & { receipt: string })[]): Rows {
  return [[...details, 'receipt'], ...people.map((each) => [...detailsOf(each), each.receipt])]
}

/** Who sits in one assembly. */
export function resultRows(people: (Partial<Person> & { from: string[]; ticket: string })[]): Rows {
  return [
    [...details, 'from', 'ticket'],
    ...people.map((each) => [...detailsOf(each), each.from.join('; '), each.ticket]),
  ]
}

/** Who sits in each. */
export function drawRows(assemblies: { name: string; people: Partial<Person>[] }[]): Rows {
  return [
    ['assembly', ...details],
    ...assemblies.flatMap(({ name, people }) => people.map((each) => [name, ...detailsOf(each)])),
  ]
}
