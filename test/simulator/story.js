/** Every record of a world's rounds, in the order of signing, for reading a failure. */
export function storyOf(world) {
  const { rules, all, members } = world
  const who = (key) => (world.isHonest(key) ? 'h' : 'x') + members.findIndex(({ identity }) => identity.key === key)
  const which = (id) => (id ? `${all.get(id, 'charter')?.number}:${id.slice(0, 6)}` : 'none')
  const details = {
    charter: ({ purpose, assemblies, keepers }) =>
      `${purpose} of ${assemblies.map(({ key, sitting }) => `${who(key)}(${which(sitting)})`).join(' ')}, ` +
      `kept by ${keepers.map(who).join(' ')}`,
    ending: ({ how, locked, reason }) => `${how}, ${locked ? 'locked' : 'not locked'} ${reason?.message ?? ''}`,
    reveal: ({ released }) => released.map(({ round }) => `released from ${which(round)}`).join(', '),
    recovery: ({ dealer }) => `of ${who(dealer)}`,
  }
  return [...world.signed].map((record) => {
    const id = rules.idOf(record)
    const lacking = world.honest.filter(({ records }) => !records.has(id)).map(({ key }) => who(key))
    return [
      `${which(record.round ?? id)} ${who(record.author)} ${record.kind}`,
      details[record.kind]?.(record),
      world.forged.has(id) && '[forged]',
      lacking.length > 0 && `[not held by ${lacking.join(' ')}]`,
    ]
      .filter(Boolean)
      .join(' ')
  })
}
