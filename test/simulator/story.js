/** Every record of a world's rounds, in the order of signing, for reading a failure. */
export function storyOf(world) {
  const { rules, all, members } = world
  const who = (key) => (world.isHonest(key) ? 'h' : 'x') + members.findIndex(({ identity }) => identity.key === key)
  const which = (id) => (id ? `${all.get(id, 'charter')?.number}:${id.slice(0, 6)}` : 'none')
  const brief = (id) => id.slice(0, 6)
  const entry = ({ key, sitting, children }) => `${who(key)}(${[which(sitting), ...children.map(who)].join(' ')})`
  const pass = ({ ticket, above }) => brief(ticket) + (above ? ` in ${who(above)}` : '')
  const details = {
    charter: ({ purpose, renew, assemblies, keepers }) =>
      `${renew ? 'rotation' : purpose} of ${assemblies.map(entry).join(' ')}, kept by ${keepers.map(who).join(' ')}`,
    ending: ({ how, locked, reason }) => `${how}, ${locked ? 'locked' : 'not locked'} ${reason?.message ?? ''}`,
    reveal: ({ released }) => released.map(({ round }) => `released from ${which(round)}`).join(', '),
    enrolment: ({ tickets, changes }) => `of ${tickets.length}, after [${changes.map(brief)}]`,
    change: (change) =>
      `${change.number} (${brief(rules.idOf(change))}) passing [${change.passes.map(pass)}], rotation ${change.rotation}, ` +
      `leaving [${change.leaves.map(who)}], after [${rules.citedBy(change).map(brief)}]`,
    recovery: ({ dealer }) => `of ${who(dealer)}`,
  }
  return [...world.signed].map((record) => {
    const id = rules.idOf(record)
    const lacking = world.honest.filter(({ records }) => !records.has(id)).map(({ key }) => who(key))
    return [
      `${which(record.round ?? (record.kind === 'charter' && id))} ${who(record.author)} ${record.kind}`,
      details[record.kind]?.(record),
      world.forged.has(id) && '[forged]',
      lacking.length > 0 && `[not held by ${lacking.join(' ')}]`,
    ]
      .filter(Boolean)
      .join(' ')
  })
}
