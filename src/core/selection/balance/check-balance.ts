// Whether every table of a lottery is as balanced as its plan says. See "Balance" in protocol/selection.md.

import { say } from '../../../messages/message.js'
import type { Census } from '../census/check-census.js'
import type { Assembly, Federation } from '../census/federation.js'
import { balanceLimits } from '../census/kinds.js'
import { refusal } from '../methods/guarantees.js'
import { decodeRow, type Lottery } from '../methods/lottery/compact-form.js'
import { checkBalanceSize, type Group, type Groups, groupsIn } from './groups.js'

/** The most seats by which any table leaves a group's due, rounded down or up. */
export type Slacks = Record<keyof Groups, number>

function slackIn(groups: Group[], { filled, population }: Assembly, rows: () => Iterable<Int32Array>): number {
  const dues = groups.map(({ people }) => {
    const due = BigInt(filled) * BigInt(people)
    const least = Number(due / BigInt(population))
    return { least, most: due % BigInt(population) === 0n ? least : least + 1 }
  })
  let slack = 0
  for (const row of rows()) {
    for (const [at, { columns }] of groups.entries()) {
      const seats = columns.reduce((sum, column) => sum + row[column], 0)
      slack = Math.max(slack, dues[at].least - seats, seats - dues[at].most)
    }
  }
  return slack
}

/** The lottery must have passed its own check. */
export function slacksOf(census: Census, part: Federation, lottery: Lottery): Slacks {
  checkBalanceSize(part)
  const slacks = { values: 0, totals: 0 }
  for (const [position, assembly] of part.assemblies.entries()) {
    const { table, column, step } = decodeRow(lottery.rows[position], lottery.weights.length, assembly.classes.length)
    function* rows(): Generator<Int32Array> {
      const row = new Int32Array(assembly.classes.length)
      for (let at = 0; at < table.length; at++) {
        row[column[at]] += step[at]
        if (table[at + 1] !== table[at]) yield row
      }
    }
    const groups = groupsIn(census, part, position)
    for (const name of ['values', 'totals'] as const) {
      slacks[name] = Math.max(slacks[name], slackIn(groups[name], assembly, rows))
    }
  }
  return slacks
}

/** A plan states a slack if its census has features, and only then. `found` is what its lotteries need. */
export function checkSlack(isBalanced: boolean, stated: number | undefined, found: number): void {
  if (isBalanced !== (stated !== undefined) || (stated ?? 0) > balanceLimits.slack) {
    throw refusal('plan-invalid', say('planSlackWrong', { isBalanced, limit: balanceLimits.slack }))
  }
  if (found > (stated ?? 0)) throw refusal('plan-overclaims', say('planUnbalanced', { stated: stated ?? 0, found }))
}
