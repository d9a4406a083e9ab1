// For federations that know people by their phone numbers.

import { type Message, say, withAside } from '../../messages/message.js'
import { ambiguous, list, listRows, quote, warnOfRows } from '../formats/findings.js'
import { type InternationalForm, lacksCountry } from '../formats/phones.js'
import type { Table } from '../formats/table.js'
import type { Register } from './register.js'

/** Makes each person's phone number their identifier, unless they have an agreed id or no usable number. */
export function matchByPhone(
  table: Table,
  register: Register,
  international: InternationalForm,
  hasCountry: boolean,
): void {
  const { people, rows } = register
  const unusable: number[] = []
  for (const [entry, person] of people.entries()) {
    if (!register.isMain(entry) || person.phone === undefined || person.shared?.startsWith('id:')) continue
    const number = international(person.phone)
    if (number !== undefined) person.shared = `phone:${number}`
    else if (hasCountry || !lacksCountry(person.phone)) unusable.push(entry)
    else {
      throw ambiguous(
        say('phoneWithoutCountry', { file: table.fileName, row: rows[entry], phone: quote(person.phone) }),
      )
    }
  }
  warnOfRows(table.findings, 'bad-phone', register.rowsOf(unusable), (rows) =>
    say('badPhone', { rows: listRows(rows), phone: quote(people[unusable[0]].phone ?? '') }),
  )
}

/** Stops people who share a telephone from sharing an identifier, which would give them one ticket between them. */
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
