// selection.md, "Checking a plan" and "Drawing".
import { checkCells, checkSignUps, checkSlack } from './balance.js'
import { inOrder, partsAmong } from './census.js'
import { reach, sameList } from './collections.js'
import { need } from './fault.js'
import { fits, schemaNamed } from './forms.js'
import { isAsStrong, weakestOf } from './guarantees.js'
import { lottery } from './lottery.js'
import { checkChildrenSuffice, fillFromPools, priority, repeated } from './methods.js'
import { semiLaminar } from './semi-laminar.js'
import { Stream } from './stream.js'

const METHODS = { lottery, priority, repeated, 'semi-laminar': semiLaminar }

function markedIn({ assemblies, features }, plan) {
  const marksAll = features || (plan.parts.length > 0 && !assemblies.some(({ tangled }) => tangled))
  const starts = assemblies.filter(({ tangled, population }) => tangled || (marksAll && population > 0))
  const marked = reach(starts, ({ children }) => children)
  return assemblies.filter((assembly) => marked.has(assembly))
}

/** Checks a plan, and gives the function from a seed to each id's people. */
export function checkPlan(census, plan) {
  need(fits(schemaNamed('plan'), plan), 'plan-invalid')
  const lists = [plan.parts, ...plan.parts.map((part) => part.lottery?.rows ?? [])]
  for (const list of lists) need(list.length <= census.assemblies.length, 'plan-invalid')

  const marked = markedIn(census, plan)
  const unmarked = census.assemblies.filter((assembly) => !marked.includes(assembly))
  const parts = partsAmong(census, marked)
  const topsOf = (list) => list.map(({ top }) => top)
  need(sameList(topsOf(parts), topsOf(plan.parts)), 'plan-invalid')
  unmarked.forEach(checkChildrenSuffice)

  const methods = parts.map((part, i) => ({ part, ...METHODS[plan.parts[i].method](part, plan.parts[i]) }))
  for (const method of census.features ? methods : []) {
    need(method.changes, 'plan-invalid')
    checkCells(method.part)
    checkSignUps(method)
  }
  checkSlack(census.features, plan.slack, methods)
  need(isAsStrong(weakestOf(methods.map(({ guarantees }) => guarantees)), plan.guarantees), 'plan-overclaims')

  return (seed) => {
    const seating = new Map(methods.flatMap(({ draw }) => [...draw(seed)]))
    for (const assembly of unmarked) {
      seating.set(assembly, fillFromPools(new Stream(seed, `laminar/${assembly.id}`), assembly, seating))
    }
    return new Map([...seating].map(([{ id }, people]) => [id, inOrder(people)]))
  }
}
