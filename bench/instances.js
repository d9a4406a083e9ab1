import { createHash } from 'node:crypto'
import seedrandom from 'seedrandom'

/** Seeded choices. seedrandom mixes short seeds poorly, so it is given a digest. */
export function dice(seed) {
  const random = seedrandom(createHash('sha256').update(seed).digest('hex'))
  const between = (least, most) => least + Math.floor(random() * (most - least + 1))
  const one = (items) => items[between(0, items.length - 1)]
  /** Different items, without replacement, each as likely as its weight. */
  const several = (items, count, weightOf = () => 1) =>
    items
      .map((item) => ({ item, key: -Math.log(1 - random()) / weightOf(item) }))
      .sort((first, second) => first.key - second.key)
      .slice(0, count)
      .map(({ item }) => item)
  return { random, between, one, several }
}

const range = (length) => Array.from({ length }, (_, index) => index)

/** Assemblies are `{ id, seats, children, members }`, where the members are numbered people. */
export function censusOf(assemblies) {
  const signUps = new Map()
  for (const { id, members } of assemblies) {
    for (const person of new Set(members)) signUps.set(person, [...(signUps.get(person) ?? []), id])
  }
  const classes = new Map()
  for (const ids of signUps.values()) classes.set(`${ids}`, { in: ids, size: (classes.get(`${ids}`)?.size ?? 0) + 1 })
  return {
    assemblies: assemblies.map(({ id, seats, children }) => ({ id, seats, children })),
    classes: [...classes.values()],
  }
}

/**
 * Section 5 of Halpern, Procaccia, Shapiro and Talmon, "Federated Assemblies": class sizes are exponential, and each
 * federation takes its children at random from all that came before. The paper does not say how many, so `dense` takes
 * each with probability 1/2 and `sparse` takes 2 to 4.
 */
export function paperInstance({ shape, classes, federations, seats, seed }) {
  const { random, between, several } = dice(`paper ${shape} ${classes} ${federations} ${seats} ${seed}`)
  const assemblies = range(classes).map((index) => ({ id: `a${index}`, seats, children: [] }))
  const sizes = assemblies.map(({ id }) => ({ in: [id], size: seats + Math.round(-100_000 * Math.log(1 - random())) }))
  for (let index = classes; index < classes + federations; index++) {
    const earlier = assemblies.map(({ id }) => id)
    let children = shape === 'sparse' ? several(earlier, between(2, 4)) : []
    while (children.length < 2) children = earlier.filter(() => random() < 0.5)
    assemblies.push({ id: `a${index}`, seats, children })
  }
  return { assemblies, classes: sizes }
}

/** Groups of uneven size under regional federations and one above those. Some people join two or three groups. */
export function overlappingGroups({ people, groups, federations, inSeveral, seats, topSeats = seats, seed }) {
  const { random, several } = dice(`groups ${people} ${groups} ${seed}`)
  const leaves = range(groups).map((index) => ({
    id: `group ${index}`,
    seats,
    children: [],
    members: [],
    pull: 0.5 + 1.5 * random(),
  }))
  for (const person of range(people)) {
    const joins = random() >= inSeveral ? 1 : random() < 0.75 ? 2 : 3
    for (const leaf of several(leaves, joins, ({ pull }) => pull)) leaf.members.push(person)
  }
  const regions = range(federations - 1).map((region) => {
    const children = leaves.filter((_, index) => index % (federations - 1) === region || random() < 0.1)
    return { id: `region ${region}`, seats, children: children.map(({ id }) => id), members: [] }
  })
  const top = { id: 'top', seats: topSeats, children: regions.map(({ id }) => id), members: [] }
  return censusOf([...leaves, ...regions, top])
}

/**
 * Everyone `joins` between so many groups at random, which makes about as many classes as there can be. The groups are
 * dealt among the regions, if there are any, and `secondParents` is how often one is in another region too.
 */
export function scatteredPeople({ people, groups, joins, regions, secondParents = 0, seats, seed }) {
  const { random, between } = dice(`scattered ${people} ${groups} ${seed}`)
  const assembly = (id) => ({ id, seats, children: [], members: [] })
  const leaves = range(groups).map((index) => assembly(`group ${index}`))
  for (const person of range(people)) {
    const joined = new Set()
    for (const count = between(...joins); joined.size < count; ) joined.add(between(0, groups - 1))
    for (const index of joined) leaves[index].members.push(person)
  }
  const above = range(regions).map((index) => assembly(`region ${index}`))
  for (const [index, { id }] of regions > 0 ? leaves.entries() : []) {
    const second = random() < secondParents ? between(0, regions - 1) : index % regions
    for (const region of new Set([index % regions, second])) above[region].children.push(id)
  }
  const top = { ...assembly('top'), children: (regions > 0 ? above : leaves).map(({ id }) => id) }
  return censusOf([...leaves, ...above, top])
}

/**
 * The teams of a large open-source project. Each area has a circle of regulars, and families of teams (admins,
 * maintainers, reviewers) that differ by a member or two. `nesting` is how often a team goes inside another of its
 * area, and `secondParents` how often it also goes inside a second.
 */
export function nestedTeams({ teams, people, seats, nesting, secondParents = 0, seed }) {
  const { random, between, one, several } = dice(`teams ${teams} ${people} ${seed}`)
  const everyone = range(people)
  const all = []
  const top = { id: 'organisation', seats, children: [], members: everyone }
  while (all.length < teams - 1) {
    const circle = several(everyone, between(8, 45), (person) => 1 / (person + 25))
    const area = []
    for (let left = between(3, 18); left > 0 && all.length < teams - 1; left--) {
      const model = area.length > 0 && random() < 0.6 ? one(area) : undefined
      const size = random() < 0.08 ? between(15, 40) : between(2, 12)
      const members = model
        ? [
            ...several(model.members, Math.max(1, model.members.length - between(0, 2))),
            ...several(circle, between(0, 2)),
          ]
        : several(circle, size)
      const team = { id: `team ${all.length}`, seats, children: [], members: [...new Set(members)] }
      const parent = area.length > 0 && random() < nesting ? (model ?? one(area)) : top
      const parents = area.length > 0 && random() < secondParents ? [parent, one(area)] : [parent]
      for (const each of new Set(parents)) each.children.push(team.id)
      area.push(team)
      all.push(team)
    }
  }
  return censusOf([...all, top])
}

/**
 * Teams as access lists grow: each is nearly a copy of another, a parent adds few people or none to its children, and a
 * few people are in a great many teams. `areas` puts a federation with no members of its own over each area's teams.
 */
export function accessLists({ teams, people, seats, areas, seed }) {
  const { random, between, one, several } = dice(`lists ${teams} ${people} ${seed}`)
  const everyone = range(people)
  const posts = everyone.map(() => 0)
  const all = []
  const add = (members, children = []) => {
    for (const person of members) posts[person]++
    all.push({ id: `team ${all.length}`, seats, children, members })
    return all.at(-1).id
  }
  const tops = []
  while (all.length < teams - 1) {
    const regulars = several(everyone, between(2, 6), (person) => 1 + posts[person] ** 2)
    const circle = [...regulars, ...several(everyone, between(4, 34), (person) => (posts[person] === 0 ? 30 : 1))]
    const vary = (members) => [
      ...new Set([...several(members, Math.max(1, members.length - between(0, 2))), ...several(circle, between(0, 2))]),
    ]
    const family = (model, depth) => {
      const children = []
      for (let left = depth > 0 ? between(1, 5) : 0; left > 0 && all.length < teams - 5; left--) {
        const members = random() < 0.75 ? vary(model) : several(circle, between(2, circle.length))
        children.push(family(members, random() < 0.3 ? depth - 1 : 0))
      }
      return add(random() < 0.3 && children.length > 0 ? [] : vary(model), children)
    }
    const families = []
    for (let left = between(2, 7); left > 0 && all.length < teams - 1; left--) {
      const model = random() < 0.15 ? circle : [one(regulars), ...several(circle, between(3, 10))]
      families.push(family(model, between(0, 3)))
    }
    tops.push(...(areas && all.length < teams - 1 ? [add([], families)] : families))
  }
  add([], tops)
  return censusOf(all)
}

/**
 * Two chambers, each with committees whose members also sit on some of their subcommittees, and joint committees. The
 * `shape` puts the joint ones `beside` the chambers or `inside` both, or is `flat`: no assemblies for the chambers.
 */
export function legislature({ seats, committeeSeats = seats, chamberSeats = seats, shape = 'beside', seed }) {
  const { between, several } = dice(`legislature ${seed}`)
  const assemblies = []
  const add = (id, size, members, children = []) => {
    assemblies.push({ id, seats: size, children, members })
    return id
  }
  const posts = new Map()
  /** Those who have few posts are likelier to get the next. */
  const appoint = (candidates, count) => {
    const chosen = several(candidates, count, (person) => 1 / (1 + (posts.get(person) ?? 0)) ** 3)
    for (const person of chosen) posts.set(person, (posts.get(person) ?? 0) + 1)
    return chosen
  }
  const chambers = [
    { id: 'lower', members: range(430), committees: 23, size: [20, 62], subcommittees: [3, 7], part: [22, 45] },
    {
      id: 'upper',
      members: range(100).map((index) => 430 + index),
      committees: 21,
      size: [14, 28],
      subcommittees: [0, 7],
      part: [40, 75],
    },
  ]
  const joint = range(5).map((index) =>
    add(
      `joint ${index}`,
      committeeSeats,
      chambers.flatMap(({ members }) => appoint(members, between(4, 10))),
    ),
  )
  const tops = shape === 'inside' ? [] : [...joint]
  for (const { id, members, committees, size, subcommittees, part } of chambers) {
    const children = range(committees).map((index) => {
      const sitting = appoint(members, between(...size))
      // A committee's two leaders sit on all its subcommittees.
      const panels = range(between(...subcommittees)).map((panel) => {
        const others = appoint(sitting.slice(2), Math.round((sitting.length * between(...part)) / 100) - 2)
        return add(`${id} ${index}.${panel}`, seats, [...sitting.slice(0, 2), ...others])
      })
      return add(`${id} ${index}`, committeeSeats, sitting, panels)
    })
    if (shape === 'flat') tops.push(...children)
    else tops.push(add(id, chamberSeats, members, shape === 'inside' ? [...children, ...joint] : children))
  }
  add('legislature', chamberSeats, [], tops)
  return censusOf(assemblies)
}
