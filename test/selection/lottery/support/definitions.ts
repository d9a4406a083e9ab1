import { type Lottery, type Table, totalWeight, unpack } from './tables.js'

export interface Census {
  assemblies: { id: string; seats: number; children: string[] }[]
  classes: { in: string[]; size: number }[]
}

interface Group {
  readonly parent: string
  /** The parent itself, for its direct members. */
  readonly child: string
  /** For each class of the group, its column in the parent and in the child. */
  readonly columns: [number, number][]
  readonly quota: [top: bigint, bottom: bigint]
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0)

/** The guarantees, worked out from a raw census one whole table at a time. Nothing here comes from src. */
export class Definitions {
  readonly #census: Census
  readonly #held = new Map<string, number[]>()

  constructor(census: Census) {
    this.#census = census
  }

  /** The census indexes of an assembly's classes, ascending. */
  classesOf(id: string): number[] {
    let held = this.#held.get(id)
    if (held === undefined) {
      const below = new Set(this.#entry(id).children.flatMap((child) => this.classesOf(child)))
      held = this.#census.classes.flatMap((each, index) =>
        each.size > 0 && (below.has(index) || each.in.includes(id)) ? [index] : [],
      )
      this.#held.set(id, held)
    }
    return held
  }

  tablesOf(lottery: Lottery): Table[] {
    return unpack(lottery, (id) => this.classesOf(id).length)
  }

  /** The code of the first guarantee that a readable lottery breaks, in the order of protocol/lottery.md. */
  faultIn(lottery: Lottery): string | undefined {
    const ids = lottery.rows.map((row) => row.assembly)
    const tables = this.tablesOf(lottery)
    const groups = ids.flatMap((id) => this.#groupsOf(id))
    const overlap = ({ parent, child, columns }: Group, table: Table): number =>
      sum(columns.map(([above, below]) => Math.min(table[parent][above], table[child][below])))
    const filled = ids.map((id) => this.#filled(id))

    for (const table of tables) {
      if (ids.some((id, row) => sum(table[id]) !== filled[row])) return 'lottery-size'
      if (ids.some((id) => this.classesOf(id).some((each, column) => table[id][column] > this.#size(each)))) {
        return 'lottery-overdrawn'
      }
      const supplied = new Map(groups.map(({ parent }) => [parent, [] as number[]]))
      for (const { parent, child, columns } of groups) {
        const most = supplied.get(parent) as number[]
        for (const [above, below] of columns) most[above] = Math.max(most[above] ?? 0, table[child][below])
      }
      for (const [id, most] of supplied) {
        if (table[id].some((seats, column) => seats > most[column])) return 'lottery-inheritance'
      }
      if (groups.some((group) => overlap(group, table) < group.quota[0] / group.quota[1])) return 'lottery-floor'
    }

    const total = BigInt(totalWeight)
    const weights = lottery.weights.map(BigInt)
    const weighted = (value: (table: Table) => number): bigint =>
      tables.reduce((sum, table, index) => sum + weights[index] * BigInt(value(table)), 0n)
    for (const [row, id] of ids.entries()) {
      const people = BigInt(this.#population(id))
      for (const [column, each] of this.classesOf(id).entries()) {
        const due = BigInt(filled[row]) * BigInt(this.#size(each)) * total
        const difference = weighted((table) => table[id][column]) * people - due
        const error = difference < 0n ? -difference : difference
        if (error * 10n ** 9n > due && error * 10n ** 13n > people * total) return 'lottery-chances'
      }
    }
    for (const group of groups) {
      const [top, bottom] = group.quota
      const shortfall = top * total - weighted((table) => overlap(group, table)) * bottom
      if (shortfall * 10n ** 6n > total * bottom) return 'lottery-share'
    }
    return undefined
  }

  #groupsOf(parent: string): Group[] {
    const { children } = this.#entry(parent)
    const held = this.classesOf(parent)
    if (children.length === 0 || held.length === 0) return []
    const holders = new Map(
      held.map((each) => [each, children.filter((id) => this.classesOf(id).includes(each)).length]),
    )
    const group = (child: string, classes: number[]): Group => {
      let [top, bottom] = [0n, 1n]
      for (const each of classes) {
        const divisor = BigInt(holders.get(each) || 1)
        top = top * divisor + BigInt(this.#size(each)) * bottom
        bottom *= divisor
      }
      return {
        parent,
        child,
        columns: classes.map((each) => [held.indexOf(each), this.classesOf(child).indexOf(each)]),
        quota: [top * BigInt(this.#filled(parent)), bottom * BigInt(this.#population(parent))],
      }
    }
    const direct = held.filter((each) => holders.get(each) === 0)
    return [...children.map((child) => group(child, this.classesOf(child))), group(parent, direct)]
  }

  #entry(id: string): Census['assemblies'][number] {
    const entry = this.#census.assemblies.find((each) => each.id === id)
    if (entry === undefined) throw new Error(`The census has no ${id}`)
    return entry
  }

  #size(index: number): number {
    return this.#census.classes[index].size
  }

  #population(id: string): number {
    return sum(this.classesOf(id).map((each) => this.#size(each)))
  }

  #filled(id: string): number {
    return Math.min(this.#entry(id).seats, this.#population(id))
  }
}
