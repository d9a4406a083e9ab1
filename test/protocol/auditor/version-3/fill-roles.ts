// term.md, "Who takes part".
import { entryOf, keysOf, rollOf, sameTerm } from './charter.js'
import { ascending } from './collections.js'
import { need } from './fault.js'
import { atOrBelow, checkDepth } from './graph.js'
import { graphOf, tipOf } from './members.js'

/** Checks a fill against some members. Gives its `graph`, and who on its roll is `gaining` or `matching`. */
export function checkRoles(charter, members) {
  const check = (condition) => need(condition, 'charter-invalid')
  const roll = rollOf(charter)
  const graph = graphOf(members)
  for (const { key, sitting, children } of roll) {
    const old = graph.get(key) ?? []
    check(sitting === tipOf(members.get(key)) && !children.some((child) => old.includes(child)))
    graph.set(key, ascending([...old, ...children]))
  }
  check(roll.some(({ key }) => members.has(key) && sameTerm(members.get(key).first, charter)))
  need(graph.size <= 2000, 'limit-exceeded')
  checkDepth(graph)

  const family = (key) => [...atOrBelow(graph, key)]
  const admitsChild = (key) => members.has(key) && entryOf(charter, key)?.children.length > 0
  const hasPeople = (key) => (members.get(key)?.roster.length ?? entryOf(charter, key).members) > 0
  // A new assembly's tickets count as under a key that no member has.
  const isMixed = (key) =>
    new Set(
      family(key)
        .filter(hasPeople)
        .map((below) => members.get(below)?.keyHash),
    ).size > 1

  const gaining = [...graph.keys()].filter((key) => !members.has(key) || family(key).some(admitsChild))
  const asked = gaining.flatMap((key) => [key, ...graph.get(key)])
  const matching = gaining
    .filter(isMixed)
    .flatMap(family)
    .filter((key) => members.has(key) && hasPeople(key))
  for (const key of [...asked, ...matching]) check(entryOf(charter, key) || keysOf(charter.leftOut).includes(key))

  const onRoll = (keys) => keysOf(roll).filter((key) => keys.includes(key))
  return { graph, gaining: onRoll(gaining), matching: onRoll(matching) }
}
