import { inEnglish } from '../../../messages/english.js'
import { type Message, say } from '../../../messages/message.js'
import { toNumber, toText } from '../arithmetic/fraction.js'
import { holds } from '../arithmetic/lists.js'
import { analyse } from './analyse.js'
import type { Census } from './check-census.js'
import type { Assembly, Federation, Person, Seating, Share } from './federation.js'

export interface ShareReport {
  /** The child's id, or null for the direct members who are in none of the children. */
  child: string | null
  population: number
  /** Such as "12/5" or "3". */
  exactQuota: string
  quota: number
  floor: number
}

export interface AssemblyReport {
  id: string
  population: number
  seats: number
  filled: number
  /** Each person's chance of sitting here, from 0 to 1. */
  chance: number
  /** The same in words: "1 in 32", "about 1 in 7.5", "certain" or "none". */
  odds: string
  oddsSaid: Message
  /** Empty for an assembly without children. */
  shares: ShareReport[]
  notes: string[]
  notesSaid: Message[]
}

/** What is due in each assembly, children before their parents. */
export function describe(census: Census): AssemblyReport[] {
  const federation = analyse(census)
  return federation.assemblies.map((assembly) => {
    const { id, population, seats, filled } = assembly
    const chance = population === 0 ? 0 : filled / population
    const shares = reportShares(federation, assembly)
    return { id, population, seats, filled, chance, ...oddsAndNotes(odds(assembly), notes(assembly)), shares }
  })
}

export function reportShares({ assemblies }: Federation, { children, direct }: Assembly): ShareReport[] {
  const report = (child: string | null, population: number, { quota, floor }: Share): ShareReport => ({
    child,
    population,
    exactQuota: toText(quota),
    quota: toNumber(quota),
    floor,
  })
  const shares = children.map((child) =>
    report(assemblies[child.assembly].id, assemblies[child.assembly].population, child),
  )
  if (children.length > 0 && direct.population > 0) shares.push(report(null, direct.population, direct))
  return shares
}

/** By position, the seats of each share, in the order of `reportShares`. */
export function countShares({ assemblies }: Federation, seating: Seating): number[][] {
  return assemblies.map(({ children, direct }, position) => {
    const people = seating[position]
    const counts = children.map((child) => countCommon(people, seating[child.assembly]))
    if (children.length > 0 && direct.population > 0) {
      counts.push(people.filter(([held]) => holds(direct.classes, held)).length)
    }
    return counts
  })
}

function countCommon(first: readonly Person[], second: readonly Person[]): number {
  let common = 0
  for (let left = 0, right = 0; left < first.length && right < second.length; ) {
    const order = first[left][0] - second[right][0] || first[left][1] - second[right][1]
    if (order === 0) common++
    if (order <= 0) left++
    if (order >= 0) right++
  }
  return common
}

export function oddsAndNotes(
  oddsSaid: Message,
  notesSaid: Message[],
): Pick<AssemblyReport, 'odds' | 'oddsSaid' | 'notes' | 'notesSaid'> {
  return { odds: inEnglish(oddsSaid), oddsSaid, notes: notesSaid.map(inEnglish), notesSaid }
}

function odds({ population, filled }: Assembly): Message {
  if (population === 0) return say('oddsNone')
  if (filled === population) return say('oddsCertain')
  const ratio = population / filled
  if (population % filled === 0) return say('oddsOneIn', { ratio })
  // "About 1 in 1.1" says less than "8 in 9".
  if (ratio < 2) return say('oddsIn', { filled, population })
  return say('oddsAbout', { ratio: ratio < 10 ? Math.round(ratio * 10) / 10 : Math.round(ratio) })
}

function notes({ id, population, seats }: Assembly): Message[] {
  if (population === 0) return [say('nobodyInAssembly', { name: id })]
  if (population > seats) return []
  return [say('everyoneSits', { name: id, population, seats })]
}
