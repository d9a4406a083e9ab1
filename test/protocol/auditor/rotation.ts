// protocol/rotation.md, word for word and with no thought for speed. A person or a place is spelt "class,member".
import { totalWeight, unpack } from '../../selection/lottery/support/tables.js'
import { Rational } from '../../selection/support/rational.js'
import { fill, pieces, quota, read } from '../../selection/support/twin.js'
import { range, TwinStream } from '../../selection/support/twin-random.js'
import { json, must, sum } from './records.js'
import { chanceLevels, isAsStrong, isReadable } from './selection.js'

const split = (person: string): number[] => person.split(',').map(Number)
const ordered = (people: string[]) => people.toSorted((one, other) => byItems(split(one), split(other)))
const peopleOf = (groups) => groups.flatMap(({ index, size }) => range(size).map((member) => `${index},${member}`))
const has = (groups, person: string): boolean => groups.some(({ index }) => index === split(person)[0])
const hasOnly = (value, names: string) =>
  Object.keys(value ?? {})
    .sort()
    .join(' ') === names
const isCount = (value) => Number.isSafeInteger(value) && value >= 0
const atLeastZero = (value: Rational) => (value.lessThan(0) ? new Rational(0) : value)

function byItems(one: number[], other: number[]): number {
  const at = one.findIndex((item, index) => item !== other[index])
  if (at < 0) return one.length - other.length
  return at === other.length ? 1 : one[at] - other[at]
}

/**
 * "Checking a plan". Takes the limits on work as met, and gives the plan's draw: the next seats for a seed, as
 * [class, member] by assembly. `seats` may have each person's `since` third.
 */
export function checkRotation(census, { renew, seats, barred = {}, before }, plan) {
  const nodes = read(census)
  must(
    nodes.every((node) => node.children.every((child) => quota(node, child.held).ceiling <= child.filled)),
    'seats-too-few',
  )
  const [a, b] = renew.split('/').map(Number)
  const all = pieces(nodes, (one, other) => one.children.includes(other)).map((piece) =>
    groupPiece(census, piece, seats, barred),
  )

  must(
    hasOnly(plan, 'changes guarantees parts renew version') && plan.version === 2 && plan.renew === renew,
    'plan-invalid',
  )
  must(hasOnly(plan.guarantees, 'chances floors') && chanceLevels.includes(plan.guarantees.chances), 'plan-invalid')
  must(['all', 'minus-one', 'none'].includes(plan.guarantees.floors), 'plan-invalid')
  must(
    plan.changes.every((each) => hasOnly(each, 'assembly least most') && isCount(each.least) && isCount(each.most)),
    'plan-invalid',
  )
  for (const part of plan.parts) {
    must(
      hasOnly(part, 'lottery method top') && part.method === 'lottery' && hasOnly(part.lottery, 'rows weights'),
      'plan-invalid',
    )
    must(
      part.lottery.weights.length > 0 && part.lottery.weights.every((weight) => isCount(weight) && weight > 0),
      'plan-invalid',
    )
  }
  const lotteryOf = ({ top }) => plan.parts.find((part) => part.top === top)?.lottery
  must(json(all.filter(lotteryOf).map(({ top }) => top)) === json(plan.parts.map(({ top }) => top)), 'plan-invalid')
  must(
    all.every((piece) => lotteryOf(piece) || !piece.nodes.some(({ tangled }) => tangled)),
    'plan-invalid',
  )
  must(json(plan.changes.map(({ assembly }) => assembly)) === json(nodes.map(({ id }) => id)), 'plan-invalid')
  const tables = all.map((piece) => lotteryOf(piece) && checkLottery(piece, lotteryOf(piece), new Rational(a, b)))

  const given = [{ chances: before.floors === 'all' ? before.chances : 'approximate', floors: 'all' }]
  for (const [at, piece] of all.entries()) {
    for (const node of piece.nodes) {
      const ranges = tables[at]?.map((table) => changesIn(table, node)) ?? [[0, node.filled]]
      const least = Math.max(Math.min(...ranges.map(([low]) => low)), 0, node.filled - node.sitting.length)
      const most = Math.min(
        Math.max(...ranges.map(([, high]) => high)),
        node.filled,
        piece.regular ? node.population - node.filled : Infinity,
      )
      const stated = plan.changes.find(({ assembly }) => assembly === node.id)
      must(stated.least <= least && stated.most >= most, 'plan-overclaims')
    }
    const supplied = piece.nodes.every(
      (node) => node.children.length === 0 || node.sources.every((source) => supply(node, source) >= source.floor),
    )
    const chances = tables[at] ? 'within-1e-9' : 'exact'
    given.push(
      piece.regular ? { chances, floors: 'all' } : { chances: 'approximate', floors: supplied ? 'all' : 'none' },
    )
  }
  must(
    given.every((each) => isAsStrong(each, plan.guarantees)),
    'plan-overclaims',
  )

  return (seed: Uint8Array) => {
    const open = (purpose: string) => new TwinStream(seed, `rotation/${purpose}`)
    const drawn = all.flatMap((piece, at) => {
      const seated = tables[at]
        ? fromTable(piece, tables[at], lotteryOf(piece).weights, open)
        : cross(piece, a, b, open)
      if (!piece.regular) for (const node of piece.nodes) mend(node, seated, open(`mend/${node.id}`))
      return putPeople(piece, seated, open(`people/${piece.top}`))
    })
    return Object.fromEntries(drawn)
  }
}

/** "Pieces and groups". The nodes that it gives have groups as their classes. */
function groupPiece(census, piece, seats, barred) {
  const entryOf = (lists, { id }, person: string) =>
    (Object.hasOwn(lists, id) ? lists[id] : []).find((each) => `${each.slice(0, 2)}` === person)
  const isBarred = (node, person) => has(node.held, person) && entryOf(barred, node, person) !== undefined
  const sits = (node, person) =>
    entryOf(seats, node, person) &&
    !isBarred(node, person) &&
    (has(node.direct, person) || node.children.some((child) => sits(child, person)))
  const groups = []
  for (const person of ordered([...new Set<string>(piece.flatMap(({ held }) => peopleOf(held)))])) {
    const [where, bars] = [sits, isBarred].map((test) => range(piece.length).filter((at) => test(piece[at], person)))
    const key = { held: split(person)[0], where, bars }
    if (!groups.some((group) => json(group.key) === json(key))) groups.push({ key, people: [] })
    const since = Math.min(...where.map((at) => entryOf(seats, piece[at], person)[2] ?? 0))
    groups.find((group) => json(group.key) === json(key)).people.push({ person, since })
  }
  groups.sort(
    ({ key: one }, { key: other }) =>
      one.held - other.held || byItems(one.where, other.where) || byItems(one.bars, other.bars),
  )

  const nodes = read({
    assemblies: census.assemblies.filter(({ id }) => piece.some((node) => node.id === id)),
    classes: groups.map(({ key, people }) => ({ in: census.classes[key.held].in, size: people.length })),
  })
  for (const [at, node] of nodes.entries()) {
    node.sits = node.held.filter(({ index }) => groups[index].key.where.includes(at))
    node.barred = node.held.filter(({ index }) => groups[index].key.bars.includes(at))
    node.sitting = peopleOf(node.sits)
    const isWayUp = (child, group) =>
      child.held.includes(group) &&
      !child.closed.includes(group) &&
      child.filled * node.population >= node.filled * child.population
    node.closed = node.held.filter(
      (group) =>
        node.barred.includes(group) ||
        (node.children.some(({ closed }) => closed.includes(group)) &&
          !node.children.some((child) => isWayUp(child, group))),
    )
    node.sources = [...node.children, undefined].map((child) => {
      const held = child ? child.held : node.direct
      const holds = node.sitting.filter((place) => has(child ? child.sits : held, place)).length
      return { child, held, holds, quota: quota(node, held), floor: quota(node, held).floor }
    })
    node.links = node.children.length === 0 ? [] : node.sources.filter(({ child, held }) => child || held.length > 0)
  }
  const isRegular = (node) =>
    node.sitting.length === node.filled &&
    node.closed.length === 0 &&
    node.sources.every(({ holds, floor }) => holds >= floor)
  return { top: nodes.at(-1).id, nodes, groups, regular: nodes.every(isRegular) }
}

const cell = (table, node, group): number => table[node.id][node.held.indexOf(group)]
const overlap = (table, node, { child, held }): number =>
  sum(held.map((group) => Math.min(cell(table, node, group), cell(table, child ?? node, group))))

/** "The aim" and "Checking a lottery". Gives the tables. */
function checkLottery({ nodes }, lottery, r: Rational) {
  const { weights, rows } = lottery
  must(json(rows.map(({ assembly }) => assembly)) === json(nodes.map(({ id }) => id)), 'plan-invalid')
  must(sum(weights) === totalWeight, 'lottery-chances')
  must(
    rows.every(({ changes }, at) => isReadable(changes, weights.length * nodes[at].held.length)),
    'plan-invalid',
  )
  const tables = unpack(lottery, (id) => nodes.find((node) => node.id === id).held.length)
  const keep = new Rational(1).minus(r)
  const meanOf = (node, group) =>
    keep
      .times(Number(node.sits.includes(group)))
      .plus(r.times(new Rational(node.closed.includes(group) ? 0 : node.filled, node.population)))
      .times(group.size)
  const lost = (node, { child, held }) =>
    peopleOf(held.filter((group) => node.closed.includes(group) || child?.closed.includes(group))).length
  const cells = nodes.flatMap((node) => node.held.map((group) => ({ node, group, mean: meanOf(node, group) })))
  const links = nodes.flatMap((node) => node.links.map((link) => ({ node, link, lost: lost(node, link) })))

  for (const table of tables) {
    must(
      cells.every(({ node, group }) => cell(table, node, group) >= 0),
      'plan-invalid',
    )
    for (const { id, sitting, filled, closed } of nodes) {
      must(sum(table[id]) >= Math.min(sitting.length, Math.max(0, filled - peopleOf(closed).length)), 'lottery-size')
      must(sum(table[id]) <= Math.max(sitting.length, filled), 'lottery-size')
    }
    must(
      cells.every(({ node, group, mean }) => cell(table, node, group) <= (mean.top === 0n ? 0 : group.size)),
      'lottery-overdrawn',
    )
    for (const { node, group } of cells.filter((each) => each.node.children.length > 0)) {
      const supplies = ({ child, held }) =>
        held.includes(group) && cell(table, child ?? node, group) >= cell(table, node, group)
      must(node.links.some(supplies), 'lottery-inheritance')
    }
    must(
      links.every(
        ({ node, link, lost }) => overlap(table, node, link) >= Math.min(link.holds, Math.max(0, link.floor - lost)),
      ),
      'lottery-floor',
    )
  }
  const average = (count) =>
    new Rational(
      tables.reduce((total, table, at) => total + BigInt(weights[at]) * BigInt(count(table)), 0n),
      totalWeight,
    )
  for (const { node, group, mean } of cells) {
    const allowed = r
      .times(new Rational(1, 1e9))
      .times(mean.lessThan(new Rational(1, 1e4)) ? new Rational(1, 1e4) : mean)
    const actual = average((table) => cell(table, node, group))
    must(!allowed.lessThan(actual.minus(mean)) && !allowed.lessThan(mean.minus(actual)), 'lottery-chances')
  }
  for (const { node, link, lost } of links) {
    const share = keep.times(link.holds).plus(r.times(atLeastZero(link.quota.minus(new Rational(lost)))))
    must(
      !average((table) => overlap(table, node, link)).lessThan(share.minus(r.times(new Rational(1, 1e6)))),
      'lottery-share',
    )
  }
  return tables
}

function changesIn(table, node): number[] {
  const gone = (each): number => {
    const lack = sum(each.links.map((link) => Math.max(0, link.floor - overlap(table, each, link))))
    const size = sum(table[each.id])
    return Math.min(size, Math.max(0, lack + size - each.filled) + sum(each.children.map(gone)))
  }
  const stay = sum(node.sits.map((group) => cell(table, node, group)))
  return [sum(table[node.id]) - stay - gone(node), node.filled - stay + gone(node)]
}

function supply(node, { child, held }): number {
  const barred = peopleOf(held.filter((group) => node.barred.includes(group))).length
  if (!child) return peopleOf(held).length - barred
  const supplies = child.sources.map((source) => supply(child, source))
  const own = supplies.pop()
  return Math.max(0, Math.min(child.filled, own + (child.tangled ? Math.max(...supplies) : sum(supplies))) - barred)
}

function fromTable({ nodes, top }, tables, weights, open) {
  const point = open(`table/${top}`).below(totalWeight)
  const table = tables.find((_, at) => sum(weights.slice(0, at + 1)) > point)
  return new Map(
    nodes.map((node) => [node, peopleOf(node.held.map((group) => ({ ...group, size: cell(table, node, group) })))]),
  )
}

/** "Crossing". */
function cross({ nodes, top }, a: number, b: number, open) {
  const fresh = new Map()
  for (const node of nodes) fresh.set(node, fill(node, fresh, open(`fresh/${node.id}`)))
  const sides = nodes.toReversed().map((node) => {
    const drawn = ordered(fresh.get(node).map(String)).filter((place) => !has(node.closed, place))
    return {
      node,
      leavers: node.sitting.filter((place) => !drawn.includes(place)),
      joiners: drawn.filter((place) => !node.sitting.includes(place)),
    }
  })
  const changes = sides.flatMap(({ node, leavers, joiners }) =>
    [...leavers, ...joiners].map((place) => ({ node, place })),
  )
  const bundleOf = new Map<string, string[]>(changes.map(({ place }) => [place, [place]]))
  const pair = (leavers: string[], joiners: string[]) => {
    if (leavers.length === 0 || joiners.length === 0) return [leavers, joiners]
    for (const leaver of [...leavers]) {
      const match = joiners.findIndex((joiner) => bundleOf.get(joiner) === bundleOf.get(leaver))
      if (match < 0) continue
      joiners.splice(match, 1)
      leavers.splice(leavers.indexOf(leaver), 1)
    }
    leavers.sort((one, other) => bundleOf.get(other).length - bundleOf.get(one).length)
    joiners.sort((one, other) => bundleOf.get(one).length - bundleOf.get(other).length)
    while (leavers.length > 0 && joiners.length > 0) {
      const merged = [...new Set([...bundleOf.get(leavers.shift()), ...bundleOf.get(joiners.shift())])]
      for (const place of merged) bundleOf.set(place, merged)
    }
    return [leavers, joiners]
  }
  for (const { node, leavers, joiners } of sides) {
    const left = node.sources.map(({ held }) =>
      pair(
        leavers.filter((place) => has(held, place)),
        joiners.filter((place) => has(held, place)),
      ),
    )
    pair(
      left.flatMap(([list]) => list),
      left.flatMap(([, list]) => list),
    )
  }

  const changesOf = (bundle) => changes.filter(({ place }) => bundle.includes(place))
  const bundles = [...new Set(changes.map(({ place }) => bundleOf.get(place)))].sort(
    (one, other) => changesOf(other).length - changesOf(one).length,
  )
  const turnsOf = new Map<string[], number[]>()
  const load = (node, turn) =>
    changes.filter((change) => change.node === node && turnsOf.get(bundleOf.get(change.place))?.includes(turn)).length
  for (const bundle of bundles) {
    const options = range(b).map((start) => range(a).map((step) => (start + step) % b))
    const costs = options.map((turns) =>
      sum(changesOf(bundle).flatMap(({ node }) => turns.map((turn) => load(node, turn)))),
    )
    turnsOf.set(bundle, options[costs.indexOf(Math.min(...costs))])
  }
  const turn = open(`turn/${top}`).below(b)
  const moves = (place) => turnsOf.get(bundleOf.get(place)).includes(turn)
  return new Map(
    sides.map(({ node, leavers, joiners }) => [
      node,
      [...node.sitting.filter((place) => !(leavers.includes(place) && moves(place))), ...joiners.filter(moves)],
    ]),
  )
}

/** "Mending". */
function mend(node, seated, stream: TwinStream): void {
  const reach = ({ child, held }) => (child ? ordered(seated.get(child)) : peopleOf(held))
  const routes = (place) => node.sources.filter((source) => reach(source).includes(place))
  const here = seated.get(node).filter((place) => routes(place).length > 0)
  const held = (source) => here.filter((place) => routes(place).includes(source)).length
  const pool = (source) => reach(source).filter((place) => !has(node.barred, place) && !here.includes(place))
  const seat = (source) => {
    const place = pool(source)[stream.below(pool(source).length)]
    if (stream.below(node.children.filter((child) => has(child.held, place)).length || 1) === 0) here.push(place)
    else seat(source)
  }
  for (const source of node.sources) while (held(source) < source.floor && pool(source).length > 0) seat(source)
  while (here.length > node.filled) {
    const spare = ordered(here).filter((place) => routes(place).every((source) => held(source) > source.floor))
    here.splice(here.indexOf(spare[stream.below(spare.length)]), 1)
  }
  const unspent = [...node.sources]
  while (here.length < node.filled && unspent.length > 0) {
    const weights = unspent.map((source) => Math.max(1, source.quota.times(1e6).floor - held(source) * 1e6))
    const point = stream.below(sum(weights))
    const at = weights.findIndex((_, index) => sum(weights.slice(0, index + 1)) > point)
    if (pool(unspent[at]).length === 0) unspent.splice(at, 1)
    else seat(unspent[at])
  }
  seated.set(node, here)
}

/** "Drawing", step 3. */
function putPeople({ nodes, groups }, seated, stream: TwinStream) {
  const seatsOf = (place) => nodes.filter((node) => seated.get(node).includes(place)).length
  const holders = new Map<string, string>()
  for (const [index, { key, people }] of groups.entries()) {
    const places = peopleOf([{ index, size: people.length }])
      .filter(seatsOf)
      .sort((one, other) => seatsOf(other) - seatsOf(one))
    const differ = places.length > 0 && key.where.length > 0 && people.some(({ since }) => since !== people[0].since)
    const line = stream.prefix(people.length, differ ? people.length : places.length).map((at) => people[at])
    if (differ) line.sort((one, other) => other.since - one.since)
    for (const [rank, place] of places.entries()) holders.set(place, line[rank].person)
  }
  return nodes.map((node) => [node.id, ordered(seated.get(node).map((place) => holders.get(place))).map(split)])
}
