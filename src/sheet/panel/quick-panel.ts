// A draw to targets with nothing sealed, the replacement of those who decline, and the simulation of many draws.

import * as z from 'zod/mini'
import { hashValue } from '../../core/crypto/hash.js'
import { randomSource } from '../../core/crypto/random.js'
import { drawPanel, type PanelLottery } from '../../core/selection/targets/lottery.js'
import { countValues, keptPeople, type Pool } from '../../core/selection/targets/pool.js'
import { type PanelPlan, planPanel } from '../../core/selection/targets/search/plan-panel.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { checkFreshSeed, quickSeedText, seedFrom, type Vacancies } from '../quick-draw.js'
import { findEntrant } from './pool-file.js'
import { type Drawn, type PanelResult, type Planned, panelResult } from './report.js'
import type { PoolSheet } from './volunteers.js'

export interface Watching {
  /** From 0 to 1. */
  onProgress?: (done: number) => void
  signal?: AbortSignal
}

interface PlannedPool extends Planned {
  lottery: PanelLottery
  groups: number[][]
}

/** Where each stage of the search starts and ends. Most searches never need the last. */
const spans = { chances: [0, 0.3], panels: [0.3, 0.9], exact: [0.9, 1] }

/** `planPanel`, with the progress of its stages as one number. */
export function searchPanels(pool: Pool, { onProgress, signal }: Watching): Promise<PanelPlan> {
  let furthest = 0
  return planPanel(pool, {
    signal,
    onProgress: ({ stage, done }) => {
      const [from, to] = spans[stage]
      furthest = Math.max(furthest, from + (to - from) * done)
      onProgress?.(furthest)
    },
  })
}

export async function planPool(sheet: PoolSheet, watching: Watching): Promise<PlannedPool> {
  return { ...sheet, ...(await searchPanels(sheet.pool, watching)) }
}

const earlierSchema = z.object({
  seed: z.string(),
  panel: z.array(z.object({ id: z.string() })),
  declined: z.array(z.string()),
  poolDigest: z.optional(z.string()),
})

/** A hash of a pool with no ids. Its people are numbered by their cells, so a changed cell may renumber them. */
function digestOf({ people, excluded, isAnonymous }: Planned | PoolSheet): string | undefined {
  const rows = [...people, ...excluded].map(({ cells }) => JSON.stringify(cells.toSorted()))
  return isAnonymous ? hashValue('pool-digest', rows.sort()) : undefined
}

/** The pool as it stands after an earlier result, less those who leave. Whoever is no longer in the file has left too. */
function afterEarlier(sheet: PoolSheet, { result, leaving }: Vacancies, seed: string): PoolSheet & { gone: string[] } {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', say('earlierNotAPanel'))
  checkFreshSeed(data.seed, seed)
  ensure(data.poolDigest === digestOf(sheet), 'roster-ambiguous', say('poolChanged', { file: sheet.fileName }))
  const seated = new Set(data.panel.map(({ id }) => id))
  const sitting = sheet.people.filter(({ id }) => seated.has(id))
  ensure(sitting.length > 0, 'person-unknown', say('earlierPanelAbsent', { file: sheet.fileName }))
  const declined = new Set([
    ...data.declined,
    ...leaving.map((text) => findEntrant(sitting, text, say('withASeat')).id),
  ])
  const people = sheet.pool.people.map((volunteer, at): typeof volunteer => {
    const { id } = sheet.people[at]
    return { ...volunteer, status: declined.has(id) ? 'out' : seated.has(id) ? 'kept' : volunteer.status }
  })
  return { ...sheet, pool: { ...sheet.pool, people }, gone: [...declined].sort() }
}

/** Draws one panel, and gives the positions of its people, with those who keep their seats. */
function seatedBy({ pool, lottery, groups }: PlannedPool, random: ReturnType<typeof randomSource>): number[] {
  return [...keptPeople(pool), ...drawPanel(lottery, random).map(([group, member]) => groups[group][member])]
}

export async function drawPool(
  sheet: PoolSheet,
  typed: string,
  watching: Watching,
  vacancies?: Vacancies,
): Promise<{ drawn: Drawn; result: PanelResult & { poolDigest?: string } }> {
  const seed = quickSeedText(typed)
  const random = randomSource(seedFrom(seed))
  const later = vacancies && afterEarlier(sheet, vacancies, seed)
  const planned = await planPool(later ?? sheet, watching)
  const drawn = { ...planned, seed, seated: seatedBy(planned, random) }
  const poolDigest = digestOf(sheet)
  return { drawn, result: { ...panelResult(drawn), declined: later?.gone ?? [], ...(poolDigest && { poolDigest }) } }
}

export interface PanelSimulation {
  draws: number
  /** The draws that missed a target, or seated two from one household. */
  drawsOffTarget: number
  /** Whether everyone's rate is as near their chance as luck explains. */
  withinChance: boolean
  /** In the spreadsheet's order: the share of the draws in which each person sat. */
  rates: { row: number; chance: number; rate: number }[]
}

/** A fair lottery is called unfair, for anyone at all, at most this often. */
const falseAlarmRate = 0.001

/** Chernoff's bound: a rate this far from its chance has a probability below exp(-draws * divergence). */
function divergence(rate: number, chance: number): number {
  const term = (seen: number, due: number): number => (seen === 0 ? 0 : seen * Math.log(seen / due))
  return term(rate, chance) + term(1 - rate, 1 - chance)
}

export function simulatePanels(
  planned: PlannedPool,
  draws: number,
  seed: Uint8Array,
  onProgress: (done: number) => void,
): PanelSimulation {
  const { pool, people, chances } = planned
  const random = randomSource(seed)
  const sat = people.map(() => 0)
  let drawsOffTarget = 0
  for (let done = 1; done <= draws; done++) {
    const seated = seatedBy(planned, (label) => random(`simulation/${done}/${label}`))
    for (const person of seated) sat[person]++
    const counts = countValues(pool, seated)
    const isMet = pool.features.every(({ targets }, feature) =>
      targets.every(({ min, max }, at) => counts[feature][at] >= min && counts[feature][at] <= max),
    )
    const homes = new Set(seated.map((person) => pool.people[person].household ?? person))
    if (!isMet || homes.size !== pool.seats) drawsOffTarget++
    if (done % 100 === 0) onProgress(done / draws)
  }
  const rates = people
    .flatMap(({ row }, person) => (row === null ? [] : { row, chance: chances[person], rate: sat[person] / draws }))
    .sort((first, second) => first.row - second.row)
  const limit = Math.log((2 * rates.length) / falseAlarmRate) / draws
  return {
    draws,
    drawsOffTarget,
    withinChance: rates.every(({ rate, chance }) => divergence(rate, chance) <= limit),
    rates,
  }
}
