// The groups of cells whose seats a balanced lottery keeps near their due. See "Balance" in protocol/selection.md.

import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import type { Census } from '../census/check-census.js'
import type { Federation } from '../census/federation.js'
import { balanceLimits, type Kind, kindsOf } from '../census/kinds.js'
import { measure } from '../methods/lottery/layout.js'

export interface Group {
  /** Places among the assembly's classes. */
  readonly columns: number[]
  people: number
}

export interface Groups {
  /** One for each value of each feature that anyone in the assembly has. */
  readonly values: Group[]
  /** One for each class as it was before it was split by kind. */
  readonly totals: Group[]
}

/** The names of an assembly and of all below it. */
export function rostersIn({ assemblies }: Federation, position: number): Set<string> {
  const reached = new Set([position])
  for (const each of reached) for (const { assembly } of assemblies[each].children) reached.add(assembly)
  return new Set([...reached].map((each) => assemblies[each].id))
}

/** The kind that these rosters give a class. Nothing, if they disagree. */
export function kindOn({ features = [], classes }: Census, index: number, rosters: Set<string>): Kind | undefined {
  const { in: signUps, kinds = '' } = classes[index]
  const letters = new Set(signUps.flatMap((name, at) => (rosters.has(name) ? kinds[at] : [])))
  return letters.size === 1 ? kindsOf(features).get([...letters][0]) : undefined
}

export function groupsIn(census: Census, part: Federation, position: number): Groups {
  const rosters = rostersIn(part, position)
  const [values, totals] = [new Map<string, Group>(), new Map<string, Group>()]
  for (const [column, held] of part.assemblies[position].classes.entries()) {
    const { censusIndex, size } = part.classes[held]
    const join = (groups: Map<string, Group>, ...key: unknown[]): void => {
      const group = groups.get(JSON.stringify(key)) ?? { columns: [], people: 0 }
      group.columns.push(column)
      group.people += size
      groups.set(JSON.stringify(key), group)
    }
    for (const { feature, value } of kindOn(census, censusIndex, rosters) ?? []) join(values, feature, value)
    join(totals, census.classes[censusIndex].in.toSorted())
  }
  return { values: [...values.values()], totals: [...totals.values()] }
}

export function checkBalanceSize(part: Federation): void {
  const [{ cells }, limit] = [measure(part), balanceLimits.cells]
  const top = part.assemblies[part.assemblies.length - 1].id
  ensure(cells <= limit, 'limit-exceeded', say('balanceTooLarge', { top, cells, limit }))
}
