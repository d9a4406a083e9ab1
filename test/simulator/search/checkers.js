// What may differ between two positions whose audits are both green. This goes by people, rosters and signed records.

/** The seats that are South's to give up. */
function southsSeats(position) {
  const south = position.members.get('South').roster.everyone
  const delegates = position.sittersIn('Valley').filter(({ source }) => source === position.keyOf('South'))
  return [position.sittersIn('South'), delegates.filter(({ person }) => south.includes(person))]
    .map((sitters) => sitters.map(({ person }) => person).sort())
    .join(';')
}

/** Whether an assembly that has a member on its roster has since passed them over, rotated them out, or left. */
function isGivenUp(before, after, { person, until }) {
  return after.records.slice(before.records.length).some(({ kind, author, passes, rotation, leaves }) => {
    if (kind !== 'change') return false
    const name = after.nameOf(author)
    const isOwn = after.members.get(name).roster.everyone.includes(person)
    const isRotated = rotation > 0 && until !== undefined && until <= after.today
    const hasLeft = leaves.length > 0 && before.sittersIn(name).some((sitter) => sitter.person === person)
    return hasLeft || (isOwn && (isRotated || passes.some(({ ticket }) => after.personOf(ticket) === person)))
  })
}

/** Each as the name of a checker, and what it found. */
export function faultsBetween(before, after) {
  const unseated = ['North', 'South', 'Valley'].flatMap((name) => {
    const sitting = after.sittersIn(name).map(({ person }) => person)
    const lost = before
      .sittersIn(name)
      .find((each) => !sitting.includes(each.person) && !isGivenUp(before, after, each))
    return lost ? [['no-unseating', `${lost.person} has lost a seat in ${name} without a pass.`]] : []
  })
  const isMeddling = after.southsAnswers === before.southsAnswers && southsSeats(before) !== southsSeats(after)
  return [
    ...unseated,
    ...(isMeddling ? [['no-meddling', "South's seats have changed without its operator's word."]] : []),
  ]
}
