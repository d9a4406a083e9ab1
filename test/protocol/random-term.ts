// A term of version 3 in which anything valid may happen, in any order.
import { type Group, group, keyOf, people, secretFor } from '../../scripts/protocol/cast.js'
import { passOf, Term } from '../../scripts/protocol/term/player.js'
import { sitting } from '../../scripts/protocol/term/stage.js'
import { type Random, randomSource } from '../../src/core/crypto/random.js'
import { idOf } from '../../src/core/records/signing.js'
import { subtreeOf } from '../../src/core/term/members.js'

function leaf(name: string, random: Random): Group {
  const shared = people('shared', 6).filter(() => random.below(3) === 0)
  return group(name, 3 + random.below(2), [...people(name, 3 + random.below(5)), ...shared])
}

function changeAtRandom(term: Term, groups: Group[], random: Random): void {
  const any = <Item>(items: Item[]): Item => items[random.below(items.length)]
  const { members, seats, changes } = term.lists
  const { name } = any(groups)
  const key = keyOf(name)
  const list = seats.listOf(key)
  const above = groups.filter((each) => each.name !== name && subtreeOf(members, keyOf(each.name)).has(key))
  const below = [...subtreeOf(members, key)].slice(1).flatMap((each) => changes.get(each) ?? [])
  const canRotate = list.rotations < members.get(key).rounds[0].rotations.length
  const last = changes.get(key)?.at(-1)
  term.change(name, {
    rotation: canRotate && random.below(4) === 0 ? list.rotations + 1 : 0,
    passes: list.turns
      .filter(() => random.below(4) === 0)
      .map(({ ticket }) => passOf(ticket, above.length > 0 && random.below(2) === 0 ? any(above).name : '')),
    leaves: above.length > 0 && random.below(30) === 0 ? [keyOf(any(above).name)] : [],
    below: [...new Set(below.length > 0 ? [any(below), below.at(-1)].map(idOf) : [])].sort(),
    ...(last && random.below(30) === 0 && { number: last.number, previous: last.previous }),
  })
}

export async function randomTerm(number: number): Promise<Term> {
  const random = randomSource(secretFor('terms'))(`${number}`)
  const [north, south, east, west] = ['North', 'South', 'East', 'West'].map((name) => leaf(name, random))
  // Any parent can then take what it is due of West.
  west.seats = west.people.length
  const valley = group('Valley', 3, people('valley', random.below(4)), ['North', 'South'])
  const region = group('Region', 2, people('region', random.below(3)), ['East', 'Valley'])
  const term = new Term()
  const seated: Group[] = []
  const goOn = (...newcomers: Group[]): void => {
    seated.push(...newcomers)
    for (let left = random.below(10); left > 0; left--) changeAtRandom(term, seated, random)
  }
  const script = { keepers: ['North'], charter: { rotations: ['2030-05-01', '2030-09-01'].slice(random.below(3)) } }
  const fill = (groups: Group[]) =>
    term.fill(groups, { keepers: [groups[0].name], roundKey: `key ${term.records.size}` })

  if (random.below(2) === 0) {
    await term.draw([north, south, east, valley, region], script)
    goOn(north, south, east, valley, region)
  } else {
    await term.draw([east], { roundKey: 'east key' })
    await term.draw([north, south, valley], script)
    goOn(north, south, valley)
    await fill([...[...seated, east].map((each) => sitting(each)), region])
    goOn(east, region)
  }
  if (random.below(2) === 0) {
    await fill([sitting(north, people('late', 3))])
    goOn()
  }
  if (random.below(2) === 0) {
    const { name } = [valley, region, south][random.below(3)]
    await fill([...seated.map((each) => sitting(each, [], each.name === name ? ['West'] : [])), west])
    goOn(west)
  }
  return term
}
