import type { Kind } from '../../src/core/records/kinds.js'
import { type Case, failing, group, hexFor, people } from './cast.js'
import { type Played, play, type Script, withRecords } from './round.js'

/** The fewest assemblies that will do, since every vector is a whole file. */
export const pair = [group('North', 2, people('north', 3)), group('Valley', 2, people('valley', 1), ['North'])]
export const other = hexFor('something else')

export type Change<Of extends Kind> = NonNullable<NonNullable<Script['change']>[Of]>

/** Makes cases in which the first assembly of the script, or else the convener, changes its record of one kind. */
export function changing<Of extends Kind>(kind: Of, step: string, usualCode: string, usual: Script) {
  return async (
    name: string,
    description: string,
    change: Change<Of>,
    code = usualCode,
    script = usual,
  ): Promise<Case> => {
    const isOurs = (author: string): boolean => ['charter', 'plan'].includes(kind) || author === script.groups[0].name
    const changeOurs = (record: never, author: string): unknown => isOurs(author) && change(record, author)
    const { transcript } = await play({ ...script, change: { ...script.change, [kind]: changeOurs } })
    return failing(step, code, `${kind}-${name}`, description, transcript)
  }
}

export function without(round: Played, kind: Kind, name: string): object {
  return withRecords(round, (records) => records.filter((each) => each !== round.find(kind, name)))
}
