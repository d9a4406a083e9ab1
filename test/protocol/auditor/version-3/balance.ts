// selection.md, "Balance". Each lottery is `{ part, changes }`.
import { dueOf, headcount } from './census.js'
import { ascending, groupBy } from './collections.js'
import { need } from './fault.js'
import { kindsByLetter } from './kinds.js'
import { countCells, seatsOf, tablesOf } from './tables.js'

/** In every table, each set of classes that `setsOf` gives an assembly has its due, give or take `slack`. */
function checkDues({ part, changes }, setsOf, slack) {
  const sets = part.assemblies.flatMap((assembly) =>
    setsOf(assembly).map((classes) => ({ assembly, classes, due: dueOf(assembly, headcount(classes)) })),
  )
  for (const table of tablesOf(part, changes)) {
    for (const { assembly, classes, due } of sets) {
      const seats = seatsOf(table, assembly, classes)
      need(seats >= due.floor() - slack && seats <= due.ceil() + slack, 'plan-overclaims')
    }
  }
}

function setsByValue(assembly, features) {
  const kinds = kindsByLetter(features)
  const valued = assembly.classes.flatMap((item) => {
    const letters = ascending([...item.kinds].filter((_, i) => assembly.atOrBelow.has(item.in[i])))
    return letters.length === 1 ? kinds.get(letters[0]).map((value) => ({ item, value })) : []
  })
  const sets = groupBy(valued, ({ value }) => JSON.stringify(value))
  return [...sets.values()].map((set) => set.map(({ item }) => item))
}

export function checkCells(part) {
  need(countCells(part) <= 1600, 'limit-exceeded')
}

export function checkSignUps(lottery) {
  checkDues(lottery, ({ classes }) => [...groupBy(classes, (item) => JSON.stringify(ascending(item.in))).values()], 0)
}

export function checkSlack(features, slack, lotteries) {
  need(features ? slack <= 2 : slack === undefined, 'plan-invalid')
  if (!features) return
  for (const lottery of lotteries) checkDues(lottery, (assembly) => setsByValue(assembly, features), slack)
}
