// What an assembly agreed to, it agreed to by name. None of this asks the rules who the keepers should have been.
import { majority } from '../history.js'

/** The cheats may say of their own assemblies what they like. Of the others, only the truth counts. */
function addsPeople(world, { key, members, children }) {
  return (
    children.length > 1 || world.memberWith(key).roster.identifiers.length > 0 || (!world.isHonest(key) && members > 0)
  )
}

/**
 * What automatic consent trusts unseen, in an assembly's first round with others. Keepers who add no people cannot be
 * left out of a round that sits already, so there it is enough that one real one cannot pack them.
 */
function trustedUnseen(world, node, charter) {
  const { all, rules, setting } = world
  const drawn = all.charters.filter((each) => rules.byRank(each, charter) < 0 && rules.evaluate(all, each).seed)
  const hasSatWithOthers = drawn.some(
    (each) => each.assemblies.length > 1 && all.hasSigned(each, 'enrolment', node.key),
  )
  if (!node.autoConsent || hasSatWithOthers) return undefined
  const adding = charter.assemblies.filter((entry) => addsPeople(world, entry)).map(({ key }) => key)
  const empty = charter.keepers.filter((key) => !adding.includes(key))
  const isPacked = empty.length > 1 && empty.length + 1 >= majority(charter)
  const isEveryone =
    empty.length === 0 && (adding.length > setting.maxKeepers || adding.length === charter.keepers.length)
  if (isEveryone) return "a first round's usual keepers"
  const joined = drawn.filter((each) => charter.assemblies.some(({ sitting }) => sitting === rules.idOf(each)))
  return !isPacked && joined.some(({ keepers }) => keepers.join() === charter.keepers.join())
    ? 'the keepers of a round that it joined'
    : undefined
}

/** With most of the keepers, the cheats can see a seed before their last lock, and try again until they like it. */
export function checkNoSteering(world) {
  const { all, rules, honest } = world
  for (const node of honest) {
    const entered = all.charters.filter((charter) => all.hasAgreed(charter, node.key))
    for (const charter of entered.filter((each) => world.isCaptured(each))) {
      const alike = entered.filter(
        (each) => rules.byRank(each, charter) <= 0 && each.keepers.join() === charter.keepers.join(),
      )
      const trusted = alike.map((each) => trustedUnseen(world, node, each)).find(Boolean)
      if (alike.some((each) => node.approved.enrolment.has(rules.idOf(each)))) {
        world.excused.add(
          `no-steering, after an operator ${alike.some(({ author }) => author === node.key) ? 'convened with' : 'consented to'} those keepers`,
        )
      } else if (trusted) {
        world.excused.add(`no-steering, after automatic consent trusted ${trusted}`)
      } else {
        world.fail(
          'no-steering',
          `The cheats can choose the seed of ${world.short(charter)}, and the operator of ${rules.nameIn(charter, node.key)} never approved its keepers.`,
        )
      }
    }
  }
}

/** No honest keeper locks unasked the first round in which others claim the whole roster of one that has sat with it. */
export function checkCopyIsSeen(world, victim) {
  const { all, rules } = world
  const hasCopier = ({ assemblies }) =>
    assemblies.some(
      ({ key }) => key !== victim.key && world.memberWith(key).roster.identifiers === victim.roster.identifiers,
    )
  for (const charter of all.charters.filter(hasCopier)) {
    const earlier = all.get(rules.entryOf(charter, victim.key)?.sitting ?? '', 'charter')
    if (!earlier || earlier.assemblies.length === 1 || hasCopier(earlier)) continue
    for (const node of world.honest.filter(({ key }) => all.hasSigned(charter, 'lock', key))) {
      if (node.approved.lock.has(rules.idOf(charter))) world.count('keeper asked about copied tickets')
      else
        world.fail('no-steering', `A keeper locked ${world.short(charter)} unasked, though a whole roster was copied.`)
    }
  }
}
