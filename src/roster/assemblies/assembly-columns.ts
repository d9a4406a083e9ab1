import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { looksLikeAddress } from '../cells/address.js'
import { headingKey, headingKind, keysOf } from '../cells/headings.js'
import { isNoValue } from '../cells/shapes.js'
import { type Column, describeColumns, shareOf } from '../columns/columns.js'
import type { HeadingWeight } from '../columns/header.js'
import type { Table } from '../formats/table.js'

export interface AssemblyColumns {
  assembly: Column
  parents: Column[]
  seats: Column | undefined
}

type Role = 'assembly' | 'name' | 'parent' | 'seats'

// An assembly may well be called one of these, so they head a column but do not show which row is the header.
const FEDERATION = new Set(
  keysOf(
    'federation, federations, Dachverband, Föderation, federación, federazione, federação, federatie, federacja, федерация',
  ),
)
const PARENT = new Set(
  keysOf(`parent, parents, parent assembly, parent id, parent name, parent group, part of, member of, belongs to,
    parente, assemblée parente, assemblée mère, übergeordnet, übergeordnete Versammlung, Eltern, padre, madre, superior,
    asamblea superior, genitore, superiore, pai, ouder, bovenliggend, nadrzędne, rodzic, överordnad, overordnet`),
)
const SEATS = new Set(
  keysOf(`seats, seat, number of seats, no of seats, seat count, places, sièges, nombre de sièges, Sitze, Plätze,
    Anzahl Sitze, Mandate, escaños, asientos, plazas, puestos, seggi, posti, assentos, lugares, vagas, zetels, plaatsen,
    miejsca, mandaty, platser, mandat, pladser, plasser, paikat, křesla, έδρες, места, місця`),
)

export function assemblyRole(heading: string): Role | undefined {
  const key = headingKey(heading.slice(0, 200).replace(/\(.*\)/, ''))
  if (FEDERATION.has(key) || PARENT.has(key.replace(/\d+$/, ''))) return 'parent'
  if (SEATS.has(key)) return 'seats'
  const kind = headingKind(heading)
  if (kind === 'assembly' || kind === 'group' || key === 'child') return 'assembly'
  return kind === 'name' || kind === 'id' ? 'name' : undefined
}

export const weighHeading: HeadingWeight = (cell) =>
  assemblyRole(cell) === undefined || FEDERATION.has(headingKey(cell)) ? 0 : 2

/** By their headings, or with none, in the order assembly, parent, seats. */
export function chooseAssemblyColumns(table: Table, columns: Column[]): AssemblyColumns {
  const headed = (role: Role): Column[] => columns.filter(({ heading }) => assemblyRole(heading) === role)
  const unknown = columns.filter(({ heading, cells }) => cells.length > 0 && assemblyRole(heading) === undefined)
  const isNumbers = (column: Column): boolean =>
    shareOf(column, (cell) => isNoValue(cell) || /^[-\d.,]+$/.test(cell)) > 0.5
  const unclear = (): AssemblyError =>
    new AssemblyError(
      'column-unknown',
      say('assemblyColumnsUnclear', { file: table.fileName, columns: describeColumns(columns) }),
    )

  if (columns.every(({ heading }) => heading === '')) {
    const [assembly, ...rest] = unknown
    const seats = rest.findLast(isNumbers)
    if (assembly === undefined || rest.length > 2 || assembly.cells.some(looksLikeAddress)) throw unclear()
    return { assembly, parents: rest.filter((column) => column !== seats), seats }
  }

  const [assembly, rival] =
    [headed('assembly'), headed('name'), unknown.slice(0, 1)].find(({ length }) => length > 0) ?? []
  const [seats, moreSeats] = headed('seats')
  const parents = headed('parent')
  if (assembly === undefined || rival !== undefined || moreSeats !== undefined) throw unclear()
  // Passing over a column of parents or seats under an unknown heading would change the federation.
  const rest = [...unknown, ...headed('name')].filter((column) => column !== assembly)
  const names = new Set(assembly.cells)
  if (parents.length === 0 && rest.some((column) => shareOf(column, (cell) => names.has(cell)) > 0.5)) throw unclear()
  if (seats === undefined && rest.some(parents.length === 0 ? () => true : isNumbers)) throw unclear()
  return { assembly, parents, seats }
}
