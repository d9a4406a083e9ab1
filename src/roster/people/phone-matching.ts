// For federations that know people by their phone numbers.

import { AssemblyError } from '../../errors.js'
import { type Message, say, withAside } from '../../messages/message.js'
import { list, listRows, quote } from '../cells/quoting.js'
import type { Table } from '../formats/table.js'
import { type InternationalForm, lacksCountry } from '../model/phones.js'
import type { Register } from './register.js'

/** An agreed id comes before the number. Someone with no number is still known by their address. */
export function matchByPhone(
  table: Table,
  register: Register,
  international: InternationalForm,
  hasCountry: boolean,
): void {
  const { people, rows } = register
  const unusable: number[] = []
  for (const [entry, person] of people.entries()) {
    if (!register.isStanding(entry) || person.phone === undefined || person.shared?.startsWith('id:')) continue
    const number = international(person.phone)
    if (number !== undefined) person.shared = `phone:${number}`
    else if (hasCountry || !lacksCountry(person.phone)) unusable.push(entry)
    else {
      throw new AssemblyError(
        'roster-ambiguous',
        say('phoneWithoutCountry', { file: table.fileName, row: rows[entry], phone: quote(person.phone) }),
      )
    }
  }
  if (unusable.length > 0) {
    table.findings.push({
      code: 'bad-phone',
      saying: say('badPhone', {
        rows: listRows(register.rowsOf(unusable)),
        phone: quote(people[unusable[0]].phone ?? ''),
      }),
      rows: register.rowsOf(unusable),
    })
  }
}

/** One identifier gives one ticket, which would make a household with one telephone one person. */
export function separateHouseholds(table: Table, register: Register): void {
  const { people } = register
  const households = [...register.sharing(({ shared }) => (shared?.startsWith('phone:') ? shared : ''))]
  if (households.length === 0) return
  const describe = (entries: number[]): Message =>
    withAside(quote(people[entries[0]].phone ?? ''), listRows(register.rowsOf(entries)))
  table.findings.push({
    code: 'shared-phone',
    saying: say('sharedPhone', { people: list(households, describe) }),
    rows: register.rowsOf(households.flat()),
  })
  const sharingAddresses = new Set([...register.sharing(({ email }) => email)].flat())
  for (const entry of households.flat()) {
    const person = people[entry]
    if (person.email === undefined || sharingAddresses.has(entry)) delete person.shared
    else person.shared = `email:${person.email}`
  }
}
