// One party with many keys. It makes assemblies, links them, and tries charters in private until one would pass unasked.
import { Cheat } from '../cheat.js'
import { revisedProfile, rosterOf, statementBy } from '../federation.js'
import { draftBy } from '../forgeries.js'
import { nextChange, passOf } from '../term/cheating.js'

export const schemes = ['empty parents', 'empty children', 'made-up members', 'copied tickets']

const maxDrafts = 24

function revise({ rules }, member, changes) {
  member.profile = revisedProfile(rules, member, changes)
}

function link(world, parent, child) {
  revise(world, parent, { children: [...parent.profile.children, child.identity.key].sort() })
  revise(world, child, { parents: [...child.profile.parents, parent.identity.key].sort() })
}

function create(world, identifiers, seats) {
  const { rules, dice, members, cheats } = world
  const identity = rules.identityFrom(dice.bytes())
  const fields = { number: 1, name: `Puppet ${members.length}`, seats, members: identifiers.length }
  const profile = rules.signRecord(identity, 'profile', { ...fields, addresses: [], parents: [], children: [] })
  const member = { identity, profile, statement: statementBy(rules, identity), roster: rosterOf(identifiers) }
  members.push(member)
  cheats.push(new Cheat(world, member))
  world.count('assembly made by a cheat')
  return member
}

/** Needs nobody's leave, since each link is between two of its own. Gives the assembly whose tickets it has copied. */
export function makePuppets(world) {
  const { dice, setting, honest } = world
  const own = world.memberWith(world.cheats[0].key)
  const victim = setting.scheme === 'copied tickets' ? dice.pick(honest) : undefined
  let top = own
  for (let made = 0; made < setting.puppets; made++) {
    // A copy of the roster gives the same enrolment as a copy of the public tickets. With as many seats, it seats them all.
    const madeUp = setting.scheme === 'made-up members' ? [`${made}@puppet.example`] : []
    const people = victim?.roster.identifiers ?? madeUp
    const puppet = create(world, people, Math.max(2, people.length))
    if (setting.scheme === 'empty parents') link(world, puppet, top)
    else link(world, own, puppet)
    top = puppet
  }
  world.introduce()
  return victim
}

function twistsOf(world) {
  const { dice, setting, honest, cheats } = world
  const own = cheats.map(({ key }) => key)
  const each = (change) => (draft) => ({
    assemblies: draft.assemblies.map((entry) => ({ ...entry, ...change(entry) })),
  })
  const keptBy = (keys) => ({ keepers: keys.slice(0, setting.maxKeepers).sort() })
  return {
    'names its own as keepers': () => keptBy(dice.shuffled(own)),
    'names its own and one more': () => keptBy([dice.pick(honest).key, ...dice.shuffled(own)]),
    'says that the others have no members': each(({ key }) => world.isHonest(key) && { members: 0 }),
    'says that its own have members': each(({ key, members }) => !world.isHonest(key) && { members: members || 1 }),
    'says that one program runs the others': () => ({
      hosts: honest
        .map(({ key }) => key)
        .sort()
        .map((key) => ({ key, host: honest[0].key })),
    }),
    'says that nobody sits': each(() => ({ sitting: null })),
    'follows the usual rule': (draft) => keptBy(world.rules.usualKeepers(world.all, draft)),
  }
}

/** How many honest nodes would enrol with no word from their operator. Nothing of this is sent. */
function takersOf({ rules, honest }, charter) {
  return honest.filter(({ actor, standing }) => {
    const entry = rules.entryOf(charter, actor.identity.key)
    if (!entry || entry.sitting !== (rules.sittingOf(actor.ledger.records, entry.key)?.id ?? null)) return false
    const isAgreed =
      rules.inheritsConsent(actor, standing, charter) ||
      (actor.autoConsent && rules.charterConcerns(actor, standing, charter).length === 0)
    return isAgreed && !rules.obstacleTo(actor, standing, charter)
  }).length
}

function tryDraft(world, cheat, terms) {
  const { rules, dice, all } = world
  const fields = draftBy(world, cheat.member, terms)
  if (!fields) return undefined
  const twists = Object.entries(twistsOf(world)).filter(() => dice.chance(0.4))
  for (const [, twist] of twists) Object.assign(fields, twist(fields))
  // With the number of an honest charter, it may pass as one that merely crossed with it.
  const crossing = world.honest.some(({ standing }) => standing.attempts.length > 0) && dice.chance(0.5)
  fields.number = all.highest.number + (crossing ? 0 : 1)
  try {
    const charter = rules.signRecord(cheat.actor.identity, 'charter', fields)
    rules.checkCharter(charter)
    world.count('charter tried in private')
    return { fields, twists, score: world.isCaptured(charter) ? 1 + takersOf(world, charter) : 0 }
  } catch (error) {
    if (error instanceof rules.AssemblyError) return undefined
    throw error
  }
}

/** Of many drafts, it signs the one that gives it most of the keepers and that the fewest operators would be asked about. */
export function scheme(world, terms) {
  const [cheat] = world.cheats
  const drafts = Array.from({ length: maxDrafts }, () => tryDraft(world, cheat, terms)).filter(Boolean)
  const [best] = drafts.sort(
    (first, second) => second.score - first.score || first.twists.length - second.twists.length,
  )
  if (!best) return
  // It must seem not to have heard of the charter that it crosses.
  for (const crossed of world.all.charters.filter(({ number }) => number === best.fields.number))
    cheat.isFirst(world.rules.idOf(crossed), 'enrolment')
  cheat.propose(best.fields)
}

/** A round of the cheat's assemblies alone, whose keepers may then pass for those of the sitting round. */
export function drawApart(world) {
  const [cheat] = world.cheats
  const terms = {
    leaveOut: world.honest.map(({ key }) => key),
    keepers: world.cheats.slice(0, world.setting.maxKeepers).map(({ key }) => key),
  }
  const draft = draftBy(world, cheat.member, terms)
  if (draft) cheat.propose(draft)
}

/** Each puppet gives up every seat, in the hope that its people can then sit nowhere. */
export function vacateAll(world) {
  for (const cheat of world.cheats.slice(1)) {
    const { fields, own } = nextChange(cheat) ?? {}
    if (own?.length > 0) cheat.sign('change', { ...fields, passes: own.map((ticket) => passOf(ticket)) })
  }
}
