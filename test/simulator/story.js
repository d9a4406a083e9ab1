/** Every record of a world's rounds, in the order of signing, for reading a failure. */
export function storyOf(world) {
  const { rules, all, members } = world
  const who = (key) => (world.isHonest(key) ? 'h' : 'x') + members.findIndex(({ identity }) => identity.key === key)
  const which = (id) => (id ? `${all.get(id, 'charter')?.number}:${id.slice(0, 6)}` : 'none')
  const brief = (id) => id.slice(0, 6)
  const details = {
    charter: ({ version, purpose, assemblies, keepers, absent = [] }) =>
      `version ${version} ${purpose} of ${assemblies.map(({ key, sitting }) => `${who(key)}(${which(sitting)})`).join(' ')}, ` +
      `kept by ${keepers.map(who).join(' ')}${absent.map(({ key }) => `, ${who(key)} absent`).join('')}`,
    ending: ({ how, locked, reason }) => `${how}, ${locked ? 'locked' : 'not locked'} ${reason?.message ?? ''}`,
    reveal: ({ released }) => released.map(({ round }) => `released from ${which(round)}`).join(', '),
    enrolment: ({ replacement, unanswered }) =>
      [replacement && `after ${brief(replacement)}`, unanswered && `giving up ${brief(unanswered)}`]
        .filter(Boolean)
        .join(', '),
    vacancy: ({ ticket }) => brief(ticket),
    request: (request) =>
      `${request.number} (${brief(rules.idOf(request))}) vacating [${request.vacated.map(brief)}] after [${rules.citedBy(request).map(brief)}]`,
    answer: ({ request }) => `to ${brief(request)}`,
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
