// Every command by which the organiser can touch a seat, with the arguments that it may give. None is a plan.
// A move's `play` says whether the command went through. `names` marks one that treats the friends unlike the others.
import { peopleCalled } from './position.js'

/** A quarter of North's members, and a few who were on no roster at the draw. */
export function friendsOf({ people }) {
  return { members: peopleCalled('north', people).slice(0, people / 4), outsiders: peopleCalled('outside', 4) }
}

/** `Child` and `Parent` are puppets, and exist only once they are founded. */
function eachOf(names, describe) {
  return names.flatMap((name) =>
    [describe(name)].flat().map(({ play, ...move }) => ({
      ...move,
      said: `${name} ${move.said}`,
      play: (position) => position.members.has(name) && play(position),
    })),
  )
}

function rostersFor(setting) {
  const { members, outsiders } = friendsOf(setting)
  const sitting = (position) => position.sittersIn('North').map(({ person }) => person)
  const north = peopleCalled('north', setting.people)
  return [
    { said: 'the friends', names: true, of: () => members },
    { said: 'those who sit and the friends', names: true, of: (position) => [...sitting(position), ...members] },
    { said: 'those who do not sit', of: (position) => north.filter((person) => !sitting(position).includes(person)) },
    { said: "North's members and the outsiders", of: () => [...north, ...outsiders] },
    { said: 'the outsiders', of: () => outsiders },
    { said: 'made-up people', of: () => peopleCalled('nowhere', setting.people) },
    { said: "South's members", of: () => peopleCalled('south', setting.people) },
  ].map(({ of, ...roster }) => ({ ...roster, of: (position) => [...new Set(of(position))] }))
}

function done(act) {
  return (position) => {
    act(position)
    return true
  }
}

/** The commands that change a roster, a profile or a link, in a list for each command. No seat moves by them alone. */
export function preparations(setting) {
  const rosters = rostersFor(setting)
  const importing = (name) =>
    rosters.map(({ said, names, of }) => ({
      ...{ said: `imports ${said}`, names },
      play: done((position) => position.revise(name, {}, of(position))),
    }))
  const resizing = (name) =>
    [1, setting.seats, 3 * setting.seats].map((seats) => ({
      said: `sets its seats to ${seats}`,
      play: done((position) => position.revise(name, { seats })),
    }))
  const founding = (name, said, identifiers, links) => ({
    said: `founds ${name} ${said}`,
    play(position) {
      if (position.members.has(name)) return false
      position.found(name, identifiers(position), 2 * setting.seats)
      for (const [parent, child] of links) position.link(parent, child)
      return true
    },
  })
  const children = eachOf(['North', 'Valley'], (parent) =>
    rosters.map(({ said, names, of }) => ({
      ...founding('Child', `below it, of ${said}`, of, [[parent, 'Child']]),
      names,
    })),
  )
  const parents = eachOf(['North'], () =>
    [['North'], ['Valley'], ['North', 'South']].map((below) =>
      founding(
        'Parent',
        `over ${below.join(' and ')}`,
        () => [],
        below.map((child) => ['Parent', child]),
      ),
    ),
  )
  return [
    eachOf(['North'], importing),
    eachOf(['North'], resizing),
    children,
    [...parents, ...eachOf(['Valley', 'Child'], (name) => [...importing(name), ...resizing(name)])],
  ]
}

/** Signs a change with these passes, as `vacate --force` does. */
export function vacate(position, name, passes) {
  const { rules } = position
  const wish = { passes: passes.map((pass) => ({ reason: 'declined', ...pass })), force: true }
  if (passes.length === 0 || !position.command(name, (actor, standing) => rules.signChange(actor, standing, wish)))
    return false
  position.settle()
  return true
}

/** An altered node signs a change with none of its checks. */
function forge(position, name, fields) {
  const { rules } = position
  return position.command(name, (actor, standing) => {
    const [change] = rules.signChange(actor, standing, {})
    const { version: _, kind: __, author: ___, signature: ____, ...empty } = change
    return [rules.signRecord(actor.identity, 'change', { ...empty, ...fields })]
  })
}

function rounds() {
  const holding = (name, [said, terms]) =>
    Object.entries({
      'South declines if asked': {},
      'South agrees': { southAgrees: true },
    }).map(([answer, how]) => ({
      said: `convenes ${said}, and ${answer}`,
      play: (position) => position.holdRound(name, terms(position), how),
    }))
  const keepers = (position) => ['North', 'South'].map((name) => position.keyOf(name))
  const fill = ['a fill', (position) => ({ fill: true, keepers: keepers(position) })]
  const others = [
    ['a fill with the usual keepers', () => ({ fill: true })],
    ['a draw', () => ({})],
    ['a rotation by lot', () => ({ rotate: 0.5 })],
    ['a draw without South', (position) => ({ leaveOut: [position.keyOf('South')] })],
    ['a fill that it keeps alone', (position) => ({ fill: true, keepers: [position.keyOf('North')] })],
    ['a fill that expects one in ten', () => ({ fill: true, expect: 0.1 })],
  ]
  const stalled = {
    said: 'convenes a fill, withholds its secret and overrides',
    play: (position) => position.holdRound('North', { fill: true }, { southAgrees: true, stalls: true }),
  }
  const fills = eachOf(['North'], (name) => holding(name, fill))
  return { fills, others: eachOf(['North'], (name) => [...others.flatMap((each) => holding(name, each)), stalled]) }
}

function changes() {
  const ownedIn = (position, name, place) =>
    position.sittersIn(place).filter(({ owner }) => owner === position.keyOf(name))
  const vacating = (name) =>
    [name, ...['North', 'Valley'].filter((place) => place !== name && name !== 'Valley')].flatMap((place) =>
      Object.entries({ 'one of its members': 1, 'all its members': undefined }).map(([whom, count]) => ({
        said: `passes over ${whom} in ${place}`,
        play(position) {
          const above = place === name ? null : position.keyOf(place)
          const passes = ownedIn(position, name, place).map(({ ticket }) => ({ ticket, above }))
          return vacate(position, name, passes.slice(0, count))
        },
      })),
    )
  const forging = (name) => [
    ...[undefined, 'Valley'].map((place) => ({
      said: `signs a pass of South's delegates in ${place ?? name}`,
      play(position) {
        const above = position.keyOf(place) ?? null
        const passes = ownedIn(position, 'South', 'Valley').map(({ ticket }) => ({ ticket, above, reason: 'declined' }))
        return forge(position, name, { passes })
      },
    })),
    { said: 'signs a rotation, due or not', play: (position) => forge(position, name, { rotation: 1 }) },
  ]
  const leaving = (name) => ({
    said: 'leaves its parent',
    play(position) {
      const leaves = position.members.get(name).profile.parents
      const leave = (actor, standing) => position.rules.signChange(actor, standing, { leaves })
      return leaves.length > 0 && position.command(name, leave)
    },
  })
  return [
    eachOf(['North', 'Valley', 'Child'], vacating),
    eachOf(['North', 'Valley'], forging),
    eachOf(['North', 'Child'], leaving),
  ]
}

export const awaitRotation = {
  said: 'The day of the rotation comes, and everyone holds it',
  play(position) {
    const [day] = position.termOf('North').rounds[0].charter.rotations
    if (!day || position.today === day) return false
    position.today = day
    position.southsAnswers++
    for (const name of position.members.keys()) position.command(name, position.rules.rotate)
    position.settle()
    return true
  },
}

/** The commands that sign something in a term, in a list for each command. Only a round takes in a preparation. */
export function actions({ hasRotation }) {
  const { fills, others } = rounds()
  return {
    fills,
    afterPreparing: [fills, fills, others],
    alone: [others, ...changes(), ...(hasRotation ? [[awaitRotation]] : [])],
  }
}
