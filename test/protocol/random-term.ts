// A term of version 3 in which anything valid may happen, in any order.
import { type Group, group, identityOf, keyOf, people, secretFor } from '../../scripts/protocol/cast.js'
import { passOf, Term } from '../../scripts/protocol/term/player.js'
import { nextYear, sitting } from '../../scripts/protocol/term/stage.js'
import { hashValue } from '../../src/core/crypto/hash.js'
import { type Random, randomSource } from '../../src/core/crypto/random.js'
import { sign } from '../../src/core/crypto/signature.js'
import { successionId } from '../../src/core/records/key-history.js'
import type { Signed } from '../../src/core/records/kinds.js'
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

/** An assembly goes over to a new key, which disowns its changes from some number on, and perhaps its locks. */
function succeedAtRandom(term: Term, name: string, random: Random): void {
  const author = keyOf(name)
  const signer = keyOf('Heir')
  const add = (key: string, kind: string, fields: object): string => {
    const content = { version: 3, kind, author, ...fields }
    const record = { ...content, signature: sign(identityOf(key), hashValue('record', content)) } as Signed
    term.records.add(record)
    return idOf(record)
  }
  const lastAccepted = random.below(3)
  const keepsLocks = random.below(2) === 0
  const isAccepted = (record: Signed): boolean =>
    record.kind === 'change' ? record.number <= lastAccepted : record.kind !== 'lock' || keepsLocks
  const accepts = [...term.records].filter((record) => record.author === author && isAccepted(record)).map(idOf)
  const previous = add(name, 'commitment', { previous: null, recovery: keyOf('Recovery') })
  const proof = sign(identityOf('Recovery'), successionId({ author, previous, signer }))
  add('Heir', 'succession', { signer, previous, proof })
  add('Heir', 'acceptance', { signer, accepts: accepts.sort(), unheard: [] })
}

/** One time in three, a draw is balanced by one or two features. */
function balanceAtRandom(random: Random) {
  if (random.below(3) > 0) return { charter: {} }
  const features = [
    { name: 'gender', values: ['female', 'male'] },
    { name: 'age', values: ['young', 'old'] },
  ]
  const balance = features.slice(0, 1 + random.below(2))
  const letters = balance.length === 1 ? 'aabbc' : 'abdei'
  return { kindOf: () => letters[random.below(letters.length)], charter: { balance } }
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
  const drawScript = (charter: object) => {
    const balanced = balanceAtRandom(random)
    return { ...balanced, keepers: ['North'], charter: { ...balanced.charter, ...charter } }
  }
  const script = drawScript({ rotations: ['2030-05-01', '2030-09-01'].slice(random.below(3)) })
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
    const parent = [valley, region, south][random.below(3)]
    await fill([...seated.map((each) => sitting(each, [], each === parent ? ['West'] : [])), west])
    parent.children = [...parent.children, 'West']
    goOn(west)
  }
  if (random.below(4) === 0) {
    // Every assembly can then supply its parent, wherever West has joined.
    const enlarged = seated.map((each) => (each.children.length > 0 ? { ...each, seats: 3 } : each))
    await term.draw(enlarged, drawScript({ renew: '1/2', term: nextYear }))
    goOn()
  }
  if (random.below(3) === 0) succeedAtRandom(term, seated[random.below(seated.length)].name, random)
  return term
}
