// protocol/selection.md and the draw of protocol/lottery.md, around the naive methods that other tests already use.
import { Definitions } from '../../selection/lottery/support/definitions.js'
import { totalWeight } from '../../selection/lottery/support/tables.js'
import { Rational } from '../../selection/support/rational.js'
import { twin, twinAboveParts } from '../../selection/support/twin.js'
import { TwinStream } from '../../selection/support/twin-random.js'
import { ascending, distinct, faultIn, json, must, schemaOf, sum } from './records.js'

export const chanceLevels = ['exact', 'within-1e-9', 'approximate']
export const floorLevels = ['all', 'minus-one', 'none']
const planForm = schemaOf('record').$defs.plan.properties.plan

export function isAsStrong(one, other): boolean {
  return (
    chanceLevels.indexOf(one.chances) <= chanceLevels.indexOf(other.chances) &&
    floorLevels.indexOf(one.floors) <= floorLevels.indexOf(other.floors)
  )
}

/** protocol/round.md, "The census". Each entry has a name, seats, children by name, and tickets. */
export function censusOf(entries) {
  const everyone = [...new Set<string>(entries.flatMap(({ tickets }) => tickets))].sort()
  // As digits of equal width, lists of positions sort as the page says.
  const signUps = (ticket: string): string =>
    entries.flatMap(({ tickets }, position) => (tickets.includes(ticket) ? `${position}`.padStart(4, '0') : [])).join()
  const keys = [...new Set(everyone.map(signUps))].sort()
  const members = keys.map((key) => everyone.filter((ticket) => signUps(ticket) === key))
  return {
    assemblies: entries.map(({ name, seats, children }) => ({ id: name, seats, children })),
    classes: keys.map((key, index) => ({
      in: key.split(',').map((at) => entries[Number(at)].name),
      size: members[index].length,
    })),
    members,
  }
}

/** The assemblies in order. Each has `sources`: its children in order, and then its direct members. */
export function analyse({ assemblies, classes }) {
  const ids = assemblies.map(({ id }) => id)
  must(ids.length > 0 && classes.every(({ size }) => size >= 0), 'census-invalid')
  must(
    assemblies.every(({ seats }) => Number.isInteger(seats) && seats >= 1),
    'seats-invalid',
  )
  const lists = [ids, ...assemblies.map(({ children }) => children), ...classes.map((each) => each.in)]
  must(lists.every(distinct), 'assembly-repeated')
  must(
    lists.flat().every((id) => ids.includes(id)),
    'assembly-unknown',
  )
  const nodes = []
  const sizeOf = (held: number[]): number => sum(held.map((each) => classes[each].size))
  for (let height = 0; nodes.length < ids.length; height++) {
    const done = nodes.map(({ id }) => id)
    const ready = assemblies.filter(
      ({ id, children }) => !done.includes(id) && children.every((each) => done.includes(each)),
    )
    must(ready.length > 0, 'graph-cycle')
    for (const { id, seats, children: names } of ready.sort((one, other) => (one.id < other.id ? -1 : 1))) {
      const children = nodes.filter((node) => names.includes(node.id))
      const holders = (each: number): number => children.filter(({ held }) => held.includes(each)).length
      const held = [...classes.keys()].filter(
        (each) => classes[each].size > 0 && (classes[each].in.includes(id) || holders(each) > 0),
      )
      const [population, direct] = [sizeOf(held), held.filter((each) => holders(each) === 0)]
      const filled = Math.min(seats, population)
      const source = (child, among: number[]) => ({
        child,
        quota: Rational.sum(among.map((each) => new Rational(classes[each].size, holders(each) || 1))).times(
          new Rational(filled, population || 1),
        ),
      })
      const sources = [...children.map((child) => source(child, child.held)), source(null, direct)]
      const tangled = held.some((each) => holders(each) > 1)
      nodes.push({ id, height, children, held, direct, holders, population, filled, sources, tangled })
    }
  }
  must(sum(nodes.map(({ filled }) => filled)) <= 5_000_000, 'limit-exceeded')
  return nodes
}

export function checkQuotas(nodes): void {
  must(
    nodes.every(({ sources }) => sources.every(({ child, quota }) => !child || quota.ceiling <= child.filled)),
    'seats-too-few',
  )
}

function partsOf(nodes, planHasParts: boolean) {
  const isForced = planHasParts && !nodes.some(({ tangled }) => tangled)
  const marked = new Set(nodes.filter((node) => (isForced ? node.population > 0 : node.tangled)))
  for (const node of marked) for (const child of node.children) marked.add(child)
  const parts = []
  for (const first of nodes.filter((node) => marked.has(node))) {
    if (parts.flat().includes(first)) continue
    const piece = new Set([first])
    for (const one of piece) {
      for (const other of marked) if (one.children.includes(other) || other.children.includes(one)) piece.add(other)
    }
    parts.push(nodes.filter((node) => piece.has(node)))
  }
  return parts
}

/** protocol/lottery.md, "The compact form". */
export function isReadable(changes: string, cells: number): boolean {
  const decoded = Buffer.from(changes, 'base64url')
  if (decoded.toString('base64url') !== changes || decoded.at(-1) >= 128) return false
  let [position, last, digits] = [0, undefined, []]
  for (const byte of decoded) {
    digits.push(byte % 128)
    if (byte >= 128) continue
    if (digits.length > 6 || (digits.length > 1 && byte === 0)) return false
    const number = sum(digits.map((digit, power) => digit * 128 ** power))
    position += Math.floor(number / 2)
    if (position >= cells || (number < 2 && last !== undefined && last % 2 !== number)) return false
    ;[last, digits] = [number, []]
  }
  return true
}

/** Takes the limits on work as met. */
function lotteryOn(census, part, lottery) {
  const names = lottery.rows.map(({ assembly }) => assembly)
  must(
    part.every(({ id }) => names.includes(id)),
    'lottery-missing-row',
  )
  must(json(names) === json(part.map(({ id }) => id)), 'plan-invalid')
  must(sum(lottery.weights) === totalWeight, 'lottery-chances')
  must(
    lottery.rows.every(({ changes }, at) => isReadable(changes, lottery.weights.length * part[at].held.length)),
    'plan-invalid',
  )
  const definitions = new Definitions(census)
  const tables = definitions.tablesOf(lottery)
  must(
    tables.slice(1).every((table, index) => json(table) !== json(tables[index])),
    'plan-invalid',
  )
  const fault = definitions.faultIn(lottery)
  must(!fault, fault)
  const draw = (seed: Uint8Array) => {
    const point = new TwinStream(seed, `lottery/table/${part[0].id}`).below(totalWeight)
    const table = tables.find((_, index) => sum(lottery.weights.slice(0, index + 1)) > point)
    const cell = ({ id, held }, each: number): number => table[id][held.indexOf(each)] ?? 0
    const stream = new TwinStream(seed, `lottery/people/${part[0].id}`)
    const prefixes = census.classes.map(({ size }, each) =>
      stream.prefix(size, Math.max(...part.map((node) => cell(node, each)))),
    )
    const seatsIn = (node) =>
      node.held.flatMap((each) =>
        prefixes[each]
          .slice(0, cell(node, each))
          .sort((one, other) => one - other)
          .map((member) => [each, member]),
      )
    return Object.fromEntries(part.map((node) => [node.id, seatsIn(node)]))
  }
  return { plan: { guarantees: { chances: 'within-1e-9', floors: 'all' } }, draw }
}

/** Checks a plan, and gives its draw. */
export function checkPlan(census, plan) {
  const nodes = analyse(census)
  must(!faultIn(planForm, plan), 'plan-invalid')
  must(!plan.parts.some(({ lottery }) => lottery?.rows.length > nodes.length), 'plan-invalid')
  const parts = partsOf(nodes, plan.parts.length > 0)
  must(json(parts.map((part) => part.at(-1).id)) === json(plan.parts.map(({ top }) => top)), 'plan-invalid')
  checkQuotas(nodes.filter((node) => !parts.flat().includes(node)))
  const methods = plan.parts.map(({ method, lottery }, index) => {
    const applied = lottery ? lotteryOn(census, parts[index], lottery) : twin(census, method)
    must(applied, 'method-unsuitable')
    return applied
  })
  must(
    methods.every((each) => isAsStrong(each.plan.guarantees, plan.guarantees)),
    'plan-overclaims',
  )
  return (seed: Uint8Array) => {
    const seats = Object.fromEntries(
      parts.flatMap((part, index) => {
        const drawn = methods[index].draw(seed)
        return part.map(({ id }) => [id, drawn[id]])
      }),
    )
    const isForced = parts.length > 0 && !nodes.some(({ tangled }) => tangled)
    return isForced
      ? Object.fromEntries(nodes.map(({ id }) => [id, seats[id] ?? []]))
      : twinAboveParts(census, seats, seed)
  }
}

/** Checks the tickets and plan of a full draw. Gives the function from a seed to each assembly's tickets, by name. */
export function drawOf(entries, plan) {
  must(
    entries.every(({ tickets }) => ascending(tickets)),
    'enrolment-invalid',
  )
  const census = censusOf(entries)
  const draw = checkPlan(census, plan)
  return (seed: Uint8Array): Map<string, string[]> =>
    new Map(
      Object.entries(draw(seed)).map(([name, people]) => [
        name,
        people.map(([held, at]) => census.members[held][at]).sort(),
      ]),
    )
}
