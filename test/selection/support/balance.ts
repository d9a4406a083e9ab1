// What a balanced lottery gives, worked out in integers from its census and its bytes. It imports nothing of the product.

const total = 2n ** 52n
const sum = (items, of) => items.reduce((all, each) => all + of(each), 0)

/** For each table, each assembly's seats by class. `held` gives an assembly's classes. */
function tablesOf({ weights, rows }, held) {
  const tables = weights.map(() => ({}))
  for (const { assembly, changes } of rows) {
    const classes = held(assembly)
    const steps = weights.map(() => classes.map(() => 0))
    let [position, value, unit] = [0, 0, 1]
    for (const byte of Buffer.from(changes, 'base64url')) {
      value += (byte % 128) * unit
      unit *= 128
      if (byte >= 128) continue
      position += Math.floor(value / 2)
      steps[Math.floor(position / classes.length)][position % classes.length] += value % 2 ? -1 : 1
      ;[value, unit] = [0, 1]
    }
    for (const [at, table] of tables.entries()) {
      const seats = classes.map((each, column) => [
        each,
        (tables[at - 1]?.[assembly].get(each) ?? 0) + steps[at][column],
      ])
      table[assembly] = new Map(seats)
    }
  }
  return tables
}

/** The faults of a plan, and the most seats by which any value leaves its share, rounded. */
export function judge({ assemblies, classes, features }, plan) {
  const named = (id) => assemblies.find((each) => each.id === id)
  const below = (id) => [id, ...named(id).children.flatMap(below)]
  const held = (id) => classes.filter((each) => each.in.some((name) => below(id).includes(name)))
  const faults = new Set()
  let slack = 0
  for (const { lottery } of plan.parts) {
    const tables = tablesOf(lottery, held)
    const mean = (of) => tables.reduce((all, table, at) => all + BigInt(lottery.weights[at]) * BigInt(of(table)), 0n)
    if (mean(() => 1) !== total) faults.add('weights')
    for (const { assembly: id } of lottery.rows) {
      const [own, { children }, rosters] = [held(id), named(id), below(id)]
      const people = sum(own, ({ size }) => size)
      const seats = Math.min(named(id).seats, people)
      const holders = new Map(own.map((each) => [each, children.filter((child) => tables[0][child].has(each))]))
      const missIn = (group) => {
        const due = (seats * sum(group, ({ size }) => size)) / people
        const counts = tables.map((table) => sum(group, (each) => table[id].get(each)))
        return Math.max(0, Math.floor(due) - Math.min(...counts), Math.max(...counts) - Math.ceil(due))
      }
      if (missIn(own) > 0) faults.add(`size of ${id}`)
      for (const each of own) {
        const due = BigInt(seats * each.size) * total
        const error = mean((table) => table[id].get(each)) * BigInt(people) - due
        if ((error < 0n ? -error : error) * 10n ** 9n > due) faults.add(`chances in ${id}`)
        const supplied = (table) => holders.get(each).some((child) => table[child].get(each) >= table[id].get(each))
        if (holders.get(each).length > 0 && !tables.every(supplied)) faults.add(`inheritance in ${id}`)
        if (tables.some((table) => table[id].get(each) > each.size)) faults.add(`overdrawn in ${id}`)
        if (missIn(own.filter((other) => `${other.in}` === `${each.in}`)) > 0) faults.add(`totals in ${id}`)
      }
      for (const child of children) {
        const shared = own.filter((each) => holders.get(each).includes(child))
        const quota = (seats * sum(shared, (each) => each.size / holders.get(each).length)) / people
        const overlap = (table) => sum(shared, (each) => Math.min(table[id].get(each), table[child].get(each)))
        if (tables.some((table) => overlap(table) < Math.floor(quota + 1e-9))) faults.add(`floor of ${child}`)
        if (Number(mean(overlap)) / Number(total) < quota - 1e-6) faults.add(`share of ${child}`)
      }
      const width = (features[1]?.values.length ?? 0) + 1
      const valuesOf = (each) => {
        const [letter, ...others] = new Set([...each.kinds].filter((_, at) => rosters.includes(each.in[at])))
        const number = letter.charCodeAt(0) - 97
        return others.length > 0 ? [] : [Math.floor(number / width), number % width]
      }
      for (const [feature, { values }] of features.entries()) {
        for (let value = 0; value <= values.length; value++)
          slack = Math.max(slack, missIn(own.filter((each) => valuesOf(each)[feature] === value)))
      }
    }
  }
  return { faults: [...faults], slack }
}
