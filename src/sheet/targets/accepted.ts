// People who have a seat already, from a file of their own.
import { ensure } from '../../errors.js'
import { grouped } from '../../phrases.js'
import type { InputFile } from '../../roster/federation.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import { nobody, type PoolSheet, readRows, sourceRow } from './pool-rows.js'
import { featureKey } from './targets-file.js'
import { type Entrant, type Rows, volunteersIn } from './volunteers.js'

/** Adds those who have accepted to the pool, or finds them in it. */
export async function keepAccepted(sheet: PoolSheet, file: InputFile, options: RosterOptions): Promise<void> {
  const { people, pool, onePer, columns } = sheet
  const { idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const reading = {
    idColumn,
    nameColumn,
    emailColumn,
    phoneColumn,
    sharedColumn,
    ignoreAssemblies: true,
    ...(sheet.isAnonymous && nobody),
  }
  const accepted = await readRows(file, reading, [...pool.features.map(({ name }) => name), ...onePer])
  ensure(
    sheet.isAnonymous || !accepted.isAnonymous,
    'roster-ambiguous',
    `No column of ${file.name} says who its people are. Give it the columns of ${sheet.fileName}.`,
  )
  const volunteers = volunteersIn(accepted, pool.features, onePer)
  const cellOf = (rows: Rows, { cells }: Entrant, heading: string): string | undefined =>
    cells[rows.columns.findIndex((each) => featureKey(each) === featureKey(heading))]
  const keyOf = (person: Entrant): string =>
    sheet.isAnonymous ? (cellOf(sheet, person, sourceRow) ?? String(person.row)) : person.id
  const positions = new Map(people.map((person, at) => [keyOf(person), at]))
  const [ticketed, excluded] = [new Set(people.map(({ shared }) => shared)), new Set(sheet.excluded.map(keyOf))]
  let added = 0
  for (const [index, person] of accepted.people.entries()) {
    const key = (sheet.isAnonymous ? cellOf(accepted, person, sourceRow) : person.id) ?? ''
    const at = positions.get(key)
    const where = `${file.name}, row ${person.row}`
    ensure(!excluded.has(key), 'usage', `${where}: this person has accepted, but is also excluded. Choose one.`)
    const own = volunteers[index]
    if (at !== undefined) {
      // Two people may have one name, so where it stands in for an id, every cell must agree.
      const isSame =
        person.id !== person.name ||
        columns.every((heading, column) =>
          [undefined, people[at].cells[column]].includes(cellOf(accepted, person, heading)),
        )
      ensure(
        isSame && pool.people[at].values.join() === own.values.join() && pool.people[at].household === own.household,
        'person-repeated',
        `${where} is the person in row ${people[at].row} of ${sheet.fileName}, but their cells differ. Make them agree, or give them ids.`,
      )
      pool.people[at].status = 'kept'
      continue
    }
    ensure(
      person.shared === undefined || !ticketed.has(person.shared),
      'person-repeated',
      `${where} has the address of someone in ${sheet.fileName}, but another id. Make the ids agree, or the addresses differ.`,
    )
    added++
    const label = sheet.isAnonymous && { id: `accepted-${person.id}`, name: `Row ${person.row} of those who accepted` }
    people.push({
      ...person,
      ...label,
      row: null,
      cells: columns.map((heading) => cellOf(accepted, person, heading) ?? ''),
    })
    pool.people.push({ ...own, status: 'kept' })
  }
  sheet.summary += `; ${grouped(volunteers.length)} accepted already, of whom ${grouped(added)} are not in this file`
  if (sheet.isAnonymous && !accepted.columns.includes(sourceRow)) {
    sheet.warnings.push(
      `Nothing tells people apart, so those in ${file.name} were taken to be absent from ${sheet.fileName}.`,
    )
  }
}
