// What befalls an honest assembly at any time: a member resigns, or a disk is lost.
import { command } from '../operator.js'

/** The records that give up one seat, as src/node/commands/replacing.ts allows it. */
export function vacancyIn({ rules, dice }, { records, standing: { sitting, binding }, identity, key }) {
  if (!sitting || !binding.every(({ abandoned }) => abandoned)) return []
  const drawn = rules.drawnFrom(sitting)
  const { assemblies } = rules.seatsNow(records, drawn).outcome
  const ticket = dice.pick(assemblies.find(({ name }) => name === rules.nameIn(sitting.charter, key)).seated)
  return ticket ? [rules.signIn(identity, sitting.charter, 'vacancy', { ticket })] : []
}

export function resign(world, node) {
  if (!node.standing.sitting) return
  if (world.dice.chance(0.9)) command(world, node, () => vacancyIn(world, node))
  command(world, node, (actor) => world.rules.replace(actor, node.standing))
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
  if (lost.some(({ kind }) => kind === 'request' || kind === 'answer'))
    world.count('node restored from before a replacement')
  node.restore(length)
}

export function live(world, node) {
  const { dice, setting } = world
  const happens = (rate) => rate > 0 && dice.chance(rate)
  if (happens(setting.resignRate)) resign(world, node)
  if (node.isOnline && happens(setting.restoreRate)) restore(world, node)
}
