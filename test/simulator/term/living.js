// What befalls an honest assembly at any time: a member resigns, its roster changes, or its disk is lost.
import { rosterOf } from '../federation.js'
import { command } from '../operator.js'
import { checkReplaced } from './checkers.js'

/** Some of its own members give up their seats here, or only in an assembly above. */
export function resign(world, node) {
  const { rules, dice } = world
  const { records, standing, key } = node
  if (!standing.sitting) return
  const assemblies = [...rules.termOf(records, standing.sitting.charter).assemblies.values()]
  const seats = assemblies.flatMap(({ key: held, sitters }) =>
    sitters.filter(({ owner }) => owner === key).map(({ ticket }) => ({ ticket, above: held === key ? null : held })),
  )
  const passes = dice
    .shuffled(seats)
    .slice(0, dice.pick([1, 1, 2]))
    .map((seat) => ({ ...seat, reason: dice.pick(['declined', 'silent']) }))
  if (passes.length > 0 && command(world, node, (actor) => rules.signChange(actor, standing, { passes }))) {
    checkReplaced(world, node, passes)
  }
}

/** One person joins, and another may go. */
export function changeRoster(world, { key }) {
  const member = world.memberWith(key)
  const { identifiers, everyone } = member.roster
  const staying = world.dice.shuffled(identifiers).slice(world.dice.between(0, 1))
  member.roster = rosterOf([...staying, `${everyone.length}@${key.slice(0, 8)}.example`], member.roster)
}

/** What nobody else holds is gone for good, and the rules promise nothing about that. */
function restore(world, node) {
  const { rules, honest, dice } = world
  if (honest.some(({ unheard }) => unheard.size > 0)) return
  const isSafe = (record) => honest.some((other) => other !== node && other.records.has(rules.idOf(record)))
  const least = node.disk.findLastIndex((record) => !('round' in record) || !isSafe(record)) + 1
  const length = dice.between(least, node.disk.length)
  const lost = node.disk.slice(length).filter(({ author }) => author === node.key)
  if (lost.length === 0) return
  world.count('node restored')
  if (lost.some(({ kind }) => kind === 'change')) world.count('node restored from before a change')
  node.restore(length)
}

export function live(world, node) {
  const { rules, dice, setting } = world
  const happens = (rate) => rate > 0 && dice.chance(rate)
  if (happens(setting.resignRate)) resign(world, node)
  if (happens(setting.resignRate / 2)) changeRoster(world, node)
  if (setting.rotations > 0 && happens(0.1)) command(world, node, (actor) => rules.rotate(actor, node.standing))
  if (node.isOnline && happens(setting.restoreRate)) restore(world, node)
}
