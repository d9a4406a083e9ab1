// People who have a seat already, from a file of their own.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { atRow } from '../../roster/cells/quoting.js'
import type { InputFile } from '../../roster/federation.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import { nobody, type PoolSheet, readRows, sourceRow } from './pool-rows.js'
import { featureKey } from './targets-file.js'
import { type Entrant, type Rows, volunteersIn } from './volunteers.js'

/** Adds those who have accepted to the pool, or finds them in it. */
export async function keepAccepted(sheet: PoolSheet, file: InputFile, options: RosterOptions): Promise<void> {
  const { people, pool, onePer, columns } = sheet
  const { encoding, idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const reading = {
    encoding,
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
    say('acceptedUnidentified', { file: file.name, pool: sheet.fileName }),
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
    const where = atRow(file.name, person.row ?? 0)
    ensure(!excluded.has(key), 'usage', say('acceptedAndExcluded', { where }))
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
        say('acceptedCellsDiffer', { where, row: people[at].row ?? 0, file: sheet.fileName }),
      )
      pool.people[at].status = 'kept'
      continue
    }
    ensure(
      person.shared === undefined || !ticketed.has(person.shared),
      'person-repeated',
      say('acceptedOtherId', { where, file: sheet.fileName }),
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
  sheet.summary = say('summaryAccepted', { summary: sheet.summary, count: volunteers.length, added })
  if (sheet.isAnonymous && !accepted.columns.includes(sourceRow)) {
    sheet.warnings.push(say('acceptedTakenAsAbsent', { file: file.name, pool: sheet.fileName }))
  }
}
