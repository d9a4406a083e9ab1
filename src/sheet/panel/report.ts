// What a plan or a draw to targets shows. The command line, the page and the library all give this.

import { type Band, spreadOf } from '../../core/audit/sealed/chances.js'
import { countValues, type Pool } from '../../core/selection/targets/pool.js'
import type { Shortfall } from '../../core/selection/targets/search/plan-panel.js'
import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say, type Text, withAside } from '../../messages/message.js'
import { headingKind } from '../../roster/columns/headings.js'
import { listRows } from '../../roster/formats/findings.js'
import { distinctLabels } from '../../roster/people/account.js'
import { type Entrant, newInDraw, type PoolSheet, sourceRow } from './volunteers.js'

export type Named = Omit<Entrant, 'cells' | 'shared'>

export interface TargetReport {
  value: string
  min: number
  max: number
  /** How many in the pool have this value, and how many of them a panel has on average. */
  pool: number
  expected: number
  /** Once there is a panel. */
  panel?: number
}

export interface PanelReport {
  seats: number
  /** Those in the pool, with any who have accepted, and without any who have declined. */
  people: number
  features: { name: string; targets: TargetReport[] }[]
  /** In the spreadsheet's order. Someone who keeps a seat has 1, and someone who is excluded or has declined has 0. */
  chances: { row: number; chance: number }[]
  /** Those who have a seat already. */
  kept: number
  /** These five are about the others. The lowest chance is of those who have any. */
  lowestChance: number
  /** No lottery gives all of those a higher chance than this. */
  lowestChanceBound: number
  spread: Band[]
  never: Named[]
  certain: Named[]
  /** False if the search stopped short of the fairest chances. A caveat then says what it reached. */
  leximin: boolean
  caveats: string[]
  caveatsSaid: Message[]
}

export interface PanelResult extends PanelReport {
  seed: string
  /** `kept` marks those who sat before this draw. */
  panel: (Named & { kept: boolean })[]
  /** The ids of all who have given up a seat. */
  declined: string[]
}

/** A pool with its chances, which are parallel to its people. */
export interface Planned extends Pick<PoolSheet, 'columns' | 'people' | 'pool' | 'excluded' | 'isAnonymous'> {
  chances: number[]
  shortfall?: Shortfall
}

/** `seated` are positions among the people. */
export interface Drawn extends Planned {
  seed: string
  seated: number[]
}

/** As many as `listed` shows. */
export const namedInCaveat = 12

export const byRow = (left: { row: number | null }, right: { row: number | null }): number =>
  (left.row ?? 0) - (right.row ?? 0)

function named({ row, id, name, email, phone }: Entrant): Named {
  return { row, id, ...(name && { name }), ...(email && { email }), ...(phone && { phone }) }
}

/** Gives people with the other columns of their rows. */
export function namedUnder(columns: string[]): (person: Entrant) => Named {
  const others = columns
    .map((heading, index) => ({ index, label: heading || `column ${index + 1}` }))
    .filter(({ label }) => !['id', 'name', 'email', 'phone'].includes(headingKind(label) ?? ''))
  const labels = distinctLabels(others)
  return (person) => ({
    ...named(person),
    other: Object.fromEntries(others.map(({ index }, at) => [labels[at], person.cells[index] ?? ''])),
  })
}

function positionsWith({ people }: Pool, ...statuses: Pool['people'][number]['status'][]): number[] {
  return [...people.keys()].filter((person) => statuses.includes(people[person].status))
}

export function labelSaid({ row, id, name = id }: Named): Text {
  if (row === null) return name
  return name === `Row ${row}` ? say('personInRow', { row }) : withAside(name, listRows([row]))
}

export function labelOf(named: Named): string {
  return inEnglish(labelSaid(named))
}

export function panelReport({ people, pool, excluded, chances, shortfall }: Planned, seated?: number[]): PanelReport {
  const present = positionsWith(pool, undefined, 'kept')
  const candidates = positionsWith(pool, undefined)
  const inPool = countValues(pool, present)
  const inPanel = seated && countValues(pool, seated)
  const expected = countValues(pool, [])
  for (const person of present) {
    for (const [feature, value] of pool.people[person].values.entries()) expected[feature][value] += chances[person]
  }
  const withChance = (chance: number): Named[] =>
    candidates.flatMap((person) => (chances[person] === chance ? named(people[person]) : [])).sort(byRow)
  const never = withChance(0)
  const certain = withChance(1)
  const whom = (named: Named[]) => ({ count: named.length, names: listOf(named.map(labelSaid)) })
  const kept = present.length - candidates.length
  const spread = spreadOf(candidates.map((person) => chances[person]))
  const lowestChance = spread.find(({ from }) => from > 0)?.from ?? 0
  // Only a file that was sealed by an earlier release can leave people out with no proof.
  const isNeverProved = shortfall?.next !== 0
  const isLowestOpen = shortfall !== undefined && shortfall.next <= lowestChance
  const caveatsSaid = [
    ...(shortfall ? [say('searchStoppedShort', { ...shortfall })] : []),
    ...(kept === 0 && never.length > 0 && isNeverProved ? [say('neverDrawn', whom(never))] : []),
    ...(certain.length > 0 ? [say('alwaysDrawn', whom(certain))] : []),
  ]
  return {
    seats: pool.seats,
    people: present.length,
    kept,
    features: pool.features.map(({ name, targets }, feature) => ({
      name,
      targets: targets.map(({ value, min, max }, at) => ({
        value,
        min,
        max,
        pool: inPool[feature][at],
        expected: Number(expected[feature][at].toFixed(6)),
        ...(inPanel && { panel: inPanel[feature][at] }),
      })),
    })),
    chances: [...people, ...excluded]
      .flatMap(({ row }, person) => (row === null ? [] : { row, chance: chances[person] ?? 0 }))
      .sort(byRow),
    lowestChance,
    lowestChanceBound: isLowestOpen ? Math.max(lowestChance, shortfall.ceiling) : lowestChance,
    spread,
    never,
    certain,
    leximin: shortfall === undefined,
    caveats: caveatsSaid.map(inEnglish),
    caveatsSaid,
  }
}

export function panelResult(drawn: Drawn): PanelResult {
  const { seed, seated, people, pool } = drawn
  const whole = namedUnder(drawn.columns)
  return {
    seed,
    panel: seated.map((at) => ({ ...whole(people[at]), kept: pool.people[at].status === 'kept' })).sort(byRow),
    declined: positionsWith(pool, 'out').map((person) => people[person].id),
    ...panelReport(drawn, seated),
  }
}

/** The files of the selected and the remaining, with all their columns. The remaining could still be drawn. */
export function savedRows({ columns, people, pool, seated }: Drawn): Record<'selected' | 'remaining', string[][]> {
  const added: Record<string, (person: number) => string> = {}
  // A file that we saved keeps the numbers of the first pool.
  if (!columns.includes(sourceRow)) added[sourceRow] = (person) => String(people[person].row ?? '')
  const rowsOf = (positions: number[], more: typeof added): string[][] => [
    [...columns, ...Object.keys(more)],
    ...positions
      .toSorted((first, second) => byRow(people[first], people[second]))
      .map((person) => [...people[person].cells, ...Object.values(more).map((cellOf) => cellOf(person))]),
  ]
  const isKept = (person: number): boolean => pool.people[person].status === 'kept'
  const marks = seated.some(isKept) && { [newInDraw]: (person: number) => (isKept(person) ? '' : 'yes') }
  const sitting = new Set(seated)
  return {
    selected: rowsOf(seated, { ...added, ...marks }),
    remaining: rowsOf(
      positionsWith(pool, undefined).filter((person) => !sitting.has(person)),
      added,
    ),
  }
}
