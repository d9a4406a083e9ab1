import * as z from 'zod/mini'
import { AssemblyError, ensure } from '../../../errors.js'
import { type Message, say, verbatim } from '../../../messages/message.js'
import { grouped, remembered } from '../arithmetic/lists.js'
import { type Block, type PanelLottery, refusal } from './lottery.js'

const wholeSeats = z.int().check(z.gte(0))

const targetSchema = z.strictObject({
  value: z.string(),
  min: wholeSeats,
  max: wholeSeats,
  /** How far a change that is suggested may move `min` and `max`. Without them it may go any distance. */
  minFlex: z.optional(wholeSeats),
  maxFlex: z.optional(wholeSeats),
})

const featureSchema = z.strictObject({ name: z.string(), targets: z.array(targetSchema) })

const volunteerSchema = z.strictObject({
  /** For each feature, the position of this person's target. */
  values: z.array(wholeSeats),
  household: z.optional(z.string()),
  /** Someone who is `kept` has a seat already, and someone who is `out` cannot have one. */
  status: z.optional(z.enum(['kept', 'out'])),
})

/** `seats` is the size of the whole panel, with those who are kept. */
export const poolSchema = z.strictObject({
  seats: z.int(),
  features: z.array(featureSchema),
  people: z.array(volunteerSchema),
})

export type Target = z.infer<typeof targetSchema>
export type Feature = z.infer<typeof featureSchema>
export type Volunteer = z.infer<typeof volunteerSchema>
export type Pool = z.infer<typeof poolSchema>

export interface Grouping {
  readonly blocks: Block[]
  /** For each group, its members as positions in the pool. */
  readonly groups: number[][]
}

export function checkPool(pool: Pool): void {
  const { error } = poolSchema.safeParse(pool)
  const place = error?.issues[0].path.join('.') || 'its top'
  ensure(!error, 'usage', verbatim(`The pool is not in the agreed form, at ${place}.`))
  const { seats, features, people } = pool
  const notSeats = `A panel cannot have ${seats} seats. Give it a whole number, 1 or more.`
  ensure(seats >= 1, 'seats-invalid', verbatim(notSeats))
  const stray = people.findIndex(
    ({ values }) =>
      values.length !== features.length || values.some((value, feature) => value >= features[feature].targets.length),
  )
  const noTargets = `The pool's person at position ${stray} does not have one target for each feature.`
  ensure(stray < 0, 'usage', verbatim(noTargets))
}

/** Follows protocol/panels.md, "Groups". */
export function groupPeople({ people }: Pool): Grouping {
  const taken = new Set(people.filter(({ status }) => status === 'kept').map(({ household }) => household))
  const households = new Map<string | number, Map<string, number[]>>()
  for (const [person, { values, household, status }] of people.entries()) {
    if (status !== undefined || (household !== undefined && taken.has(household))) continue
    const home = remembered(households, household ?? person, () => new Map<string, number[]>())
    remembered(home, values.join(), () => []).push(person)
  }

  const makeUp = (home: Map<string, number[]>) => [...home].map(([values, members]) => `${members.length}x${values}`)
  const kinds = [...grouped(households.values(), (home) => makeUp(home).sort().join(' ')).values()]
  return {
    blocks: kinds.map((homes) => ({
      households: homes.length,
      members: [...homes[0].values()].map((members) => members.length),
    })),
    groups: kinds.flatMap((homes) =>
      [...homes[0].keys()].map((values) => homes.flatMap((home) => home.get(values) ?? [])),
    ),
  }
}

/** How many of these people have each target's value, by feature. */
export function countValues(pool: Pool, people: readonly number[]): number[][] {
  const counts = pool.features.map(({ targets }) => targets.map(() => 0))
  for (const person of people) {
    for (const [feature, value] of pool.people[person].values.entries()) counts[feature][value]++
  }
  return counts
}

export function keptPeople({ people }: Pool): number[] {
  return [...people.keys()].filter((person) => people[person].status === 'kept')
}

export function shareHousehold({ people }: Pool, some: readonly number[]): boolean {
  return new Set(some.map((person) => people[person].household ?? person)).size < some.length
}

export interface TargetChange {
  readonly feature: string
  readonly value: string
  readonly bound: 'min' | 'max'
  readonly from: number
  readonly to: number
}

/** No panel meets the targets. `changes` is the smallest change within the flex columns that works, if there is one. */
export class TargetsUnmet extends AssemblyError {
  readonly changes: readonly TargetChange[]

  constructor(message: Message, changes: readonly TargetChange[]) {
    super('targets-unmet', message)
    this.changes = changes
  }
}

/** Follows protocol/panels.md, "Checking the targets". The lottery must have passed `checkPanelLottery`. */
export function checkTargets(pool: Pool, lottery: PanelLottery): void {
  checkPool(pool)
  const { blocks, groups } = groupPeople(pool)
  const spelt = (list: PanelLottery['blocks']) => list.map((block) => `${block.households}x${block.members}`).join(' ')
  if (spelt(blocks) !== spelt(lottery.blocks)) throw refusal('lottery-targets', say('panelGroupsWrong'))
  const kept = keptPeople(pool)
  const size = kept.length + lottery.seats
  if (size !== pool.seats) throw refusal('lottery-targets', say('panelsOfOtherSize', { size, seats: pool.seats }))
  if (shareHousehold(pool, kept)) throw refusal('lottery-targets', say('panelKeepsHousehold'))

  for (const [index, panel] of lottery.panels.entries()) {
    const counts = countValues(pool, [...kept, ...panel.map((group) => groups[group][0])])
    for (const [feature, { name, targets }] of pool.features.entries()) {
      const missed = targets.findIndex(({ min, max }, at) => counts[feature][at] < min || counts[feature][at] > max)
      if (missed < 0) continue
      const { value, min, max } = targets[missed]
      throw refusal(
        'lottery-targets',
        say('panelMissesTarget', { panel: index + 1, count: counts[feature][missed], feature: name, value, min, max }),
      )
    }
  }
}
