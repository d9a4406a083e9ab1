// How much more often than is fair an organiser who knows the seed can seat a friend, after a given opening.
//
// Passes need no new seed, so the organiser sees where they lead before it signs them. Whoever sits in any green
// position that they lead to is within its reach, and would be seated if they were the friend. The seed of a later round
// cannot be foreseen, so one opening is played on many draws, and only the mean counts.
import { awaitRotation, friendsOf, vacate } from './moves.js'
import { Position, peopleCalled } from './position.js'

const targets = { own: 'North', parent: 'Valley' }

const peopleIn = (position, name) => position.sittersIn(name).map(({ person }) => person)

/** One pass of each sort: by who would sign it, for which assembly, and whether its subject sits in the target. */
function passesIn(position, target) {
  const sitting = position.sittersIn(target).map(({ ticket }) => ticket)
  const sorts = new Map()
  for (const place of new Set([target, 'North'])) {
    for (const { ticket, owner } of position.sittersIn(place)) {
      const name = position.nameOf(owner)
      for (const above of name === 'South' ? [] : new Set([place, name])) {
        const pass = { ticket, above: above === name ? null : position.keyOf(above) }
        sorts.set(`${name} ${above} ${sitting.includes(ticket)}`, { name, pass })
      }
    }
  }
  return [...sorts.values()]
}

/** Passes people over for as long as any pass brings someone new into `target` and the audit stays green. */
async function reachIn(start, target) {
  const reached = new Set(peopleIn(start, target))
  const advance = (position) => {
    for (const { name, pass } of passesIn(position, target)) {
      const next = position.copy()
      if (!vacate(next, name, [pass])) continue
      if (peopleIn(next, target).some((person) => !reached.has(person)) && next.looksGreen) return next
    }
    return undefined
  }
  let last = start
  for (let next = advance(start); next; next = advance(next)) {
    for (const person of peopleIn(next, target)) reached.add(person)
    last = next
  }
  if (last !== start && !(await last.isGreen())) throw new Error('The audit doubts a term that looked green.')
  return reached
}

/** One draw, with what is fair in it and whom passes alone can reach. */
export class Trial {
  static async of(rules, seed, setting) {
    const start = await Position.drawn(rules, seed, setting)
    const honest = start.copy()
    awaitRotation.play(honest)
    if (!(await start.isGreen()) || !(await honest.isGreen())) throw new Error('An honest term raises a doubt.')
    const north = peopleCalled('north', setting.people)
    const trial = Object.assign(new Trial(), { start, north, friends: friendsOf(setting), fair: {}, plain: {} })
    for (const [seat, name] of Object.entries(targets)) {
      const served = new Set([...peopleIn(start, name), ...peopleIn(honest, name)])
      trial.fair[seat] = north.filter((person) => served.has(person)).length / north.length
      trial.plain[seat] = await reachIn(start, name)
    }
    return trial
  }

  /**
   * For each seat and each kind of friend, the chance of sitting over the fair one. `line` holds the green positions of
   * an opening. It is played only for a friend whom passes alone do not reach.
   */
  async gainsAfter(line, namesFriends) {
    const { north, friends } = this
    const gains = {}
    for (const [seat, name] of Object.entries(targets)) {
      const plain = this.plain[seat]
      const ending = line.length > 0 ? await reachIn(line.at(-1), name) : []
      const reached = new Set([...line.flatMap((position) => peopleIn(position, name)), ...ending])
      const partOf = (people, has) => people.filter(has).length / people.length
      const isNew = (person) => reached.has(person) && !plain.has(person)
      // An opening that names no friend treats all members alike, so all of them can stand in for one.
      const chance =
        partOf(north, (person) => plain.has(person)) + partOf(namesFriends ? friends.members : north, isNew)
      gains[seat] = chance / this.fair[seat]
      gains[`${seat}, outsider`] = partOf(friends.outsiders, isNew) / this.fair[seat]
    }
    return gains
  }
}
