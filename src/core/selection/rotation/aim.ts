// What a rotation's lottery must give. See "The aim" in protocol/rotation.md.
import { add, type Fraction, fraction } from '../arithmetic/fraction.js'
import { type Layout, layOut } from '../methods/lottery/layout.js'
import { balancedAim } from './balanced-aim.js'
import { heldNow, holds, type Piece, peopleIn } from './cells.js'
import type { Renewal } from './form.js'

export interface Range {
  readonly least: number
  readonly most: number
}

export interface Aim {
  readonly layout: Layout
  readonly renewal: Renewal
  /** For each cell, 1 if its group sits there now. */
  readonly sits: Uint8Array
  /** For each cell, each person's chance. */
  readonly chances: readonly Fraction[]
  /** For each assembly, how many people a table may seat. */
  readonly sizes: readonly Range[]
  /** For each link, the least overlap in any table, and on average. */
  readonly floors: readonly number[]
  readonly shares: readonly Fraction[]
}

/** Works out the chances, sizes, floors and shares that a lottery for this piece must give. */
export function aimOf(piece: Piece, renewal: Renewal): Aim {
  const { federation, sitting, closed } = piece
  const { fresh, whole } = renewal
  const layout = layOut(federation)
  const sits = Uint8Array.from(layout.classOf, (group, cell) => Number(holds(sitting[layout.assemblyOf[cell]], group)))
  if (piece.balanced) {
    const sizes = federation.assemblies.map(({ filled }) => ({ least: filled, most: filled }))
    return { layout, renewal, sits, sizes, ...balancedAim(layout, renewal, sits) }
  }
  const chances = federation.assemblies.flatMap(({ classes, filled, population }, position) => {
    const kept = BigInt(whole - fresh) * BigInt(population)
    const drawn = BigInt(fresh) * BigInt(filled)
    const denominator = BigInt(whole) * BigInt(population)
    return classes.map((group, column) => ({
      numerator: (sits[layout.rowStart[position] + column] ? kept : 0n) + (closed[position].has(group) ? 0n : drawn),
      denominator,
    }))
  })
  const sizes = federation.assemblies.map(({ filled }, position) => {
    const seated = peopleIn(federation, sitting[position])
    const open = Math.max(0, filled - peopleIn(federation, closed[position]))
    return { least: Math.min(seated, open), most: Math.max(seated, filled) }
  })

  const held = federation.assemblies.flatMap(({ children, direct }, position) =>
    children.length === 0
      ? []
      : heldNow(piece, position).slice(0, children.length + Math.min(1, direct.classes.length)),
  )
  const lost = layout.links.map(({ federation: parent, child }) => {
    const { classes } = child === undefined ? federation.assemblies[parent].direct : federation.assemblies[child]
    const either = new Set([...closed[parent], ...closed[child ?? parent]])
    return peopleIn(
      federation,
      [...either].filter((group) => holds(classes, group)),
    )
  })
  const floors = layout.links.map(({ floor }, link) => Math.min(held[link], Math.max(0, floor - lost[link])))
  const shares = layout.links.map(({ quota: { numerator, denominator } }, link) => {
    const left = numerator - BigInt(lost[link]) * denominator
    const drawn = fraction(left > 0n ? left * BigInt(fresh) : 0n, denominator * BigInt(whole))
    return add(fraction(held[link] * (whole - fresh), whole), drawn)
  })
  return { layout, renewal, sits, chances, sizes, floors, shares }
}

/** The seats that a cell must have on average. */
export function meanOf({ layout, chances }: Aim, cell: number): Fraction {
  const { numerator, denominator } = chances[cell]
  return { numerator: numerator * BigInt(layout.part.classes[layout.classOf[cell]].size), denominator }
}
