// The contents of the records that only a cheat would sign.
import { actorOf, sharedView } from './federation.js'

/** Small enough to be a scalar, so that it fails as a wrong value and not as a malformed one. */
function wrongValue(digit) {
  return `${digit}1`.padEnd(64, '0')
}

/** The same record with one wrong value. Each `digit` gives another. */
export function spoil(kind, fields, digit) {
  const response = wrongValue(digit)
  if (kind === 'reveal') return { ...fields, secret: response }
  if (kind === 'recovery') return { ...fields, share: { ...fields.share, point: response } }
  return { ...fields, shares: fields.shares.with(-1, { ...fields.shares.at(-1), response }) }
}

/** A plan that promises less than its charter demands, or that keeps the promise and changes how people are drawn. */
export function unfairPlan({ dice }, fields) {
  const { plan } = fields
  const [part = { top: 'Assembly 0' }] = plan.parts
  const weaker = { ...plan, guarantees: { chances: 'approximate', floors: 'none' } }
  const swapped = { ...plan, parts: [{ top: part.top, method: 'repeated', reason: 'too-large' }] }
  return { ...fields, plan: dice.pick([weaker, swapped]) }
}

/**
 * A charter whose convener picks who is in it and who keeps it. A stale one draws again from before the sitting round:
 * for everyone, or for some assemblies only.
 */
export function charterBy(world, author, isStale) {
  const { rules, dice, all, today } = world
  const profiles = world.members.map(({ profile }) => profile).sort((a, b) => (a.author < b.author ? -1 : 1))
  const absent = dice.some(profiles, dice.pick([0, 0, 0.3, 0.6])).filter((profile) => profile.author !== author)
  const present = profiles.filter((profile) => !absent.includes(profile))
  const keys = present.map((profile) => profile.author)
  const backdated = isStale ? dice.some(keys, dice.pick([0.4, 1])) : []
  const sittingOf = (key) => {
    const sitting = rules.sittingOf(all, key)
    return sitting ? (backdated.includes(key) ? rules.entryOf(sitting.charter, key).sitting : sitting.id) : null
  }
  return {
    number: all.highest.number + 1,
    expected: '2/3',
    rotations: [],
    renew: null,
    witnesses: [],
    hosts: [],
    purpose: 'draw',
    assemblies: present.map(({ author: key, name, seats, members, children }) => ({
      ...{ key, name, seats, members, sitting: sittingOf(key) },
      children: children.filter((child) => keys.includes(child)),
    })),
    keepers: dice.shuffled(keys).slice(0, rules.limits.maxKeepers).sort(),
    matchers: keys.slice(0, 2),
    leftOut: absent.map(({ author: key, name }) => ({ key, name })),
    term: { from: today, until: rules.addDays(today, 365) },
    allow: rules.allGuarantees,
  }
}

/** The charter that an honest node would draft in this cheat's place, if it would draft any. */
export function draftBy(world, member, terms) {
  const { rules, all, today } = world
  const ledger = { ...sharedView(world.honest[0].ledger, member.identity.key), records: all }
  const draft = world.unlessRefused(() => rules.draft(actorOf(rules, member, ledger, today), terms))
  if (!draft) return undefined
  const { version: _, kind: __, author: ___, signature: ____, ...fields } = draft
  return fields
}

/** A fill that may hide whom it leaves out, move the dates, change the seats, or call a sitting assembly new. */
export function fillBy(world, member) {
  const { rules, dice, members } = world
  const others = members.map(({ identity }) => identity.key).filter((key) => key !== member.identity.key)
  const draft = draftBy(world, member, { fill: true, leaveOut: dice.some(others, 0.3) })
  if (!draft) return undefined
  const { assemblies, term } = draft
  const victim = dice.pick(assemblies)
  const altering = (changes) => ({
    assemblies: assemblies.map((entry) => (entry === victim ? { ...entry, ...changes } : entry)),
  })
  const twist = dice.pick([
    {},
    { leftOut: [] },
    { term: { ...term, until: rules.addDays(term.from, 1) } },
    altering({ seats: 1 }),
    altering({ sitting: null }),
  ])
  return { ...draft, ...twist }
}
