// Who sits where, as the mathematics of a rotation needs it. See "Pieces and groups" in protocol/rotation.md.

import { compareLists, holds, remembered } from '../arithmetic/lists.js'
import type { Census } from '../census/check-census.js'
import {
  type Assembly,
  type Federation,
  givesNoMore,
  type Part,
  type Person,
  partsBelow,
  peopleIn,
  splitClasses,
} from '../census/federation.js'

/** `since` orders those who are otherwise alike: the least has served longest. */
export type Seat = readonly [classPosition: number, memberIndex: number, since?: number]

/** Both lists are parallel to the federation's assemblies. They may name people who no longer belong there. */
export interface Sitting {
  readonly seats: readonly (readonly Seat[])[]
  readonly barred: readonly (readonly Person[])[]
}

interface Member {
  readonly index: number
  since: number
}

/** People of one class who sit in the same assemblies, and are barred from the same. */
export interface Group {
  /** In the whole federation. */
  readonly classPosition: number
  readonly sits: readonly number[]
  readonly barred: readonly number[]
  /** Ascending. For the group that sits nowhere and is barred nowhere, these are all the others of its class. */
  readonly members: readonly Member[]
  readonly isRest: boolean
}

/** Its own federation has groups in place of classes, and so a person is a group's place. */
export interface Piece extends Omit<Part, 'classPositions'> {
  readonly groups: readonly Group[]
  /** For each assembly, the groups that sit there, ascending. */
  readonly sitting: readonly (readonly number[])[]
  /** For each assembly, the groups that a fresh draw cannot seat there. */
  readonly closed: readonly ReadonlySet<number>[]
  /** The census, if it has features. */
  readonly balanced?: Census
}

interface Named extends Member {
  readonly sits: number[]
  readonly barred: number[]
}

/** Splits a federation into connected pieces, and each class into groups by where its people sit or are barred. */
export function splitIntoPieces(whole: Federation, sitting: Sitting): Piece[] {
  return partsBelow(whole, () => true).map(({ top, positions, classPositions, federation: part }) => {
    const named = namePeople(whole, positions, sitting)
    const byClass = classPositions.map((held) => groupClass(held, whole.classes[held].size, named.get(held)))
    const classes = part.classes.map(({ censusIndex, size }, held) =>
      byClass[held].map(({ isRest, members }) => ({
        censusIndex,
        size: isRest ? size - members.length : members.length,
      })),
    )
    const groups = byClass.flat()
    const federation = splitClasses(part, classes)
    const { assemblies } = federation
    const seated: number[][] = assemblies.map(() => [])
    for (const [group, { sits }] of groups.entries()) for (const position of sits) seated[position].push(group)
    const balanced = groups.length > 0 ? whole.balanced : undefined
    return { top, positions, federation, groups, sitting: seated, closed: closedGroups(assemblies, groups), balanced }
  })
}

/** Those who sit or are barred somewhere in the piece, by class and member. A seat that is not inherited is lost. */
function namePeople(
  whole: Federation,
  positions: readonly number[],
  sitting: Sitting,
): Map<number, Map<number, Named>> {
  const named = new Map<number, Map<number, Named>>()
  const enter = (held: number, index: number): Named => {
    const members = remembered(named, held, () => new Map())
    return remembered(members, index, () => ({ index, since: Infinity, sits: [], barred: [] }))
  }
  for (const [inPiece, position] of positions.entries()) {
    const { classes, direct, children } = whole.assemblies[position]
    const below = new Set(children.map(({ assembly }) => assembly))
    for (const [held, index] of sitting.barred[position]) {
      const barred = holds(classes, held) ? enter(held, index).barred : undefined
      if (barred?.at(-1) !== inPiece) barred?.push(inPiece)
    }
    for (const [held, index, since = 0] of sitting.seats[position]) {
      const known = named.get(held)?.get(index)
      if (known?.barred.at(-1) === inPiece || known?.sits.at(-1) === inPiece) continue
      if (!holds(direct.classes, held) && !known?.sits.some((each) => below.has(positions[each]))) continue
      const person = known ?? enter(held, index)
      person.sits.push(inPiece)
      person.since = Math.min(person.since, since)
    }
  }
  return named
}

function groupClass(classPosition: number, size: number, named: Map<number, Named> | undefined): Group[] {
  const members = [...(named?.values() ?? [])].sort((first, second) => first.index - second.index)
  const groups: (Group & { members: Member[] })[] = []
  if (members.length < size) groups.push({ classPosition, sits: [], barred: [], members, isRest: true })
  const compare = (first: Pick<Group, 'sits' | 'barred'>, second: Named): number =>
    compareLists(first.sits, second.sits) || compareLists(first.barred, second.barred)
  for (const person of members.toSorted(compare)) {
    const last = groups.at(-1)
    if (last && compare(last, person) === 0) last.members.push(person)
    else groups.push({ classPosition, sits: person.sits, barred: person.barred, members: [person], isRest: false })
  }
  return groups
}

const nobody: ReadonlySet<number> = new Set()

/** Someone barred from a child is shut out of its parent too, unless another child gives as good a chance as the parent. */
function closedGroups(assemblies: readonly Assembly[], groups: readonly Group[]): ReadonlySet<number>[] {
  const own = new Map<number, number[]>()
  for (const [group, { barred }] of groups.entries()) {
    for (const position of barred) remembered(own, position, () => []).push(group)
  }
  const closed: ReadonlySet<number>[] = []
  for (const [position, parent] of assemblies.entries()) {
    const { children, tangled } = parent
    const hasOtherWay = (group: number): boolean =>
      children.some(
        ({ assembly: child }) =>
          !closed[child].has(group) &&
          holds(assemblies[child].classes, group) &&
          givesNoMore(parent, assemblies[child]),
      )
    const below = children.flatMap(({ assembly }) => [...closed[assembly]])
    const all = [...(own.get(position) ?? []), ...below.filter((group) => !tangled || !hasOtherWay(group))]
    closed.push(all.length === 0 ? nobody : new Set(all))
  }
  return closed
}

/** How many of an assembly's sitting members sit in each of its children, and then how many are direct members. */
export function heldNow({ federation, groups, sitting }: Piece, position: number): number[] {
  const { children, direct } = federation.assemblies[position]
  const held = new Map(children.map(({ assembly }) => [assembly, 0]))
  for (const group of sitting[position]) {
    for (const other of groups[group].sits) {
      const seats = held.get(other)
      if (seats !== undefined) held.set(other, seats + federation.classes[group].size)
    }
  }
  const own = sitting[position].filter((group) => holds(direct.classes, group))
  return [...held.values(), peopleIn(federation, own)]
}

/** Whether a full draw could have given these seats, and nobody is barred. Nothing then needs mending. */
export function isRegular(piece: Piece): boolean {
  const { federation, sitting, closed } = piece
  return federation.assemblies.every(({ filled, children, direct }, position) => {
    if (closed[position].size > 0 || peopleIn(federation, sitting[position]) !== filled) return false
    if (children.length === 0) return true
    const held = heldNow(piece, position)
    return [...children, direct].every(({ floor }, source) => held[source] >= floor)
  })
}
