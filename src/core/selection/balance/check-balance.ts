// How far the tables of a lottery are from balance. See "Balance" in protocol/selection.md.

import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { ceiling, floor, portion } from '../arithmetic/fraction.js'
import { remembered, sum } from '../arithmetic/lists.js'
import type { Census } from '../census/check-census.js'
import type { Federation } from '../census/federation.js'
import { refusal } from '../census/guarantees.js'
import { balanceLimits } from '../census/kinds.js'
import { decodeRow, type Lottery } from '../methods/lottery/compact-form.js'
import { measure } from '../methods/lottery/layout.js'
import { kindOn, rostersIn } from './mirror.js'

/**
 * The groups of an assembly's columns whose seats a balanced lottery keeps near their due. `values` has one for each value
 * of each feature that anyone there has, and `totals` one for each class as it was before it was split by kind.
 */
export function groupsIn(census: Census, part: Federation, position: number): Record<'values' | 'totals', number[][]> {
  const rosters = rostersIn(part, position)
  const [values, totals] = [new Map<string, number[]>(), new Map<string, number[]>()]
  for (const [column, held] of part.assemblies[position].classes.entries()) {
    const { censusIndex } = part.classes[held]
    for (const value of kindOn(census, censusIndex, rosters) ?? []) {
      remembered(values, JSON.stringify(value), () => []).push(column)
    }
    remembered(totals, JSON.stringify(census.classes[censusIndex].in.toSorted()), () => []).push(column)
  }
  return { values: [...values.values()], totals: [...totals.values()] }
}

export function checkBalanceSize(part: Federation): void {
  const [{ cells }, limit] = [measure(part), balanceLimits.cells]
  const top = part.assemblies[part.assemblies.length - 1].id
  ensure(cells <= limit, 'limit-exceeded', say('balanceTooLarge', { top, cells, limit }))
}

/** The most seats by which any table leaves a group's due, rounded down or up. The lottery must have been checked. */
export function slackOf(census: Census, part: Federation, lottery: Lottery, name: 'values' | 'totals'): number {
  checkBalanceSize(part)
  let slack = 0
  for (const [position, { classes, filled, population }] of part.assemblies.entries()) {
    const groups = groupsIn(census, part, position)[name].map((columns) => {
      const people = sum(columns, (column) => part.classes[classes[column]].size)
      const due = portion(filled, BigInt(people), BigInt(population))
      return { columns, least: floor(due), most: ceiling(due) }
    })
    const row = new Int32Array(classes.length)
    const judgeRow = (): void => {
      for (const { columns, least, most } of groups) {
        const seats = sum(columns, (column) => row[column])
        slack = Math.max(slack, least - seats, seats - most)
      }
    }
    let current = 0
    decodeRow(lottery.rows[position], lottery.weights.length, classes.length, (table, column, by) => {
      if (table > current) judgeRow()
      current = table
      row[column] += by
    })
    judgeRow()
  }
  return slack
}

/** A plan states a slack if its census has features, and only then. `found` is what its lotteries need. */
export function checkSlack(isBalanced: boolean, stated: number | undefined, found: number): void {
  if (isBalanced !== (stated !== undefined) || (stated ?? 0) > balanceLimits.slack) {
    throw refusal('plan-invalid', say('planSlackWrong', { isBalanced, limit: balanceLimits.slack }))
  }
  if (found > (stated ?? 0)) throw refusal('plan-overclaims', say('planUnbalanced', { stated: stated ?? 0, found }))
}
