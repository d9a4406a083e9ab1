// Fills from a stated basis, with no records around them. Tickets and turns are short, since only their order matters.
import { hexToBytes } from '@noble/hashes/utils.js'
import { hexFor, secretFor } from '../../scripts/protocol/cast.js'
import { type Random, randomSource } from '../../src/core/crypto/random.js'
import { fill, planFill } from '../../src/core/old-versions/filling/fill.js'
import type { Basis, Earlier } from '../../src/core/old-versions/filling/keep.js'
import { classify } from '../../src/core/selection/census/classes.js'
import { AssemblyError } from '../../src/errors.js'

interface Entry {
  name: string
  seats: number
  children: string[]
  tickets: string[]
  basis: (Omit<Earlier, 'arrears'> & { arrears: [string | null, number][] }) | null
}

export interface FillInput {
  assemblies: Entry[]
  declined: string[]
  seed: string
}

function randomInput(random: Random, seed: string): FillInput {
  const some = <Item>(items: Item[], percent: number): Item[] => items.filter(() => random.below(100) < percent)
  const everyone = Array.from({ length: 8 + random.below(16) }, (_, index) => `t${String(index).padStart(2, '0')}`)
  const [leaves, overlap, leavers] = [2 + random.below(2), random.below(2) * 30, random.below(3) * 12]
  const assemblies: Entry[] = []
  const sitting = new Map<string, string[]>()
  for (const [position, name] of [...'ECADB'].slice(0, leaves + 1 + random.below(2)).entries()) {
    const isLeaf = position < leaves
    const children = isLeaf ? [] : some([...sitting.keys()], 80)
    const isOwn = (index: number): boolean => index % (leaves + 1) === position && (isLeaf || index % 2 === 0)
    const tickets = everyone.filter((_, index) => isOwn(index) || (isLeaf && random.below(100) < overlap))
    const seats = 2 + random.below(4)
    const eligible = [...new Set([...children.flatMap((child) => sitting.get(child) ?? []), ...tickets, 'gone'])]
    const seated = some(eligible, 70).slice(0, seats + random.below(2))
    const isNew = random.below(isLeaf ? 8 : 3) === 0
    sitting.set(name, isNew ? [] : seated)
    const basis: Entry['basis'] = {
      seats: seated.map((person) => ({ person, since: random.below(2), turn: hexFor(seed + person).slice(0, 8) })),
      leaving: some(seated, leavers),
      rotate: random.below(2) * random.below(4),
      arrears: [...children, null].map((child) => [child, random.below(2) * (random.below(6_000_000) - 3_000_000)]),
      chances: random.below(4) === 0 ? 'within-1e-9' : 'exact',
    }
    assemblies.push({ name, seats, children, tickets, basis: isNew ? null : basis })
  }
  const declined = new Set([...assemblies.flatMap(({ basis }) => basis?.leaving ?? []), ...some(everyone, leavers / 2)])
  return { assemblies, declined: [...declined].sort(), seed }
}

export function runFill({ assemblies, declined, seed }: FillInput): object {
  const graph = assemblies.map(({ name: id, seats, children }) => ({ id, seats, children }))
  const population = classify(
    graph,
    assemblies.map(({ tickets }) => tickets),
  )
  const earlier = assemblies.flatMap(({ name, basis }): [string, Earlier][] =>
    basis ? [[name, { ...basis, arrears: new Map(basis.arrears) }]] : [],
  )
  const basis: Basis = { number: 2, earlier: new Map(earlier), declined: new Set(declined) }
  try {
    const { guarantees } = planFill(population, basis)
    const seated = fill(population, basis, hexToBytes(seed))
    return { guarantees, seated: assemblies.map(({ name }) => seated.get(name)?.toSorted()) }
  } catch (error) {
    if (error instanceof AssemblyError) return { code: error.code }
    throw error
  }
}

export function fillVectors(count: number): (FillInput & { expect: object })[] {
  return Array.from({ length: count }, (_, index) => {
    const input = randomInput(randomSource(secretFor('fills'))(`${index}`), hexFor(`fill ${index}`))
    return { ...input, expect: runFill(input) }
  })
}
