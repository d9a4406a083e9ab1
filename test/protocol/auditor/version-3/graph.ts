// A graph is a map from each assembly's id to the ids of its children.
import { reach, sortBy } from './collections.js'
import { need } from './fault.js'

export function heightsOf(graph) {
  const heights = new Map()
  let waiting = [...graph.keys()]
  for (let height = 0; waiting.length > 0; height++) {
    const ready = waiting.filter((id) => graph.get(id).every((child) => heights.has(child)))
    need(ready.length > 0, 'graph-cycle')
    for (const id of ready) heights.set(id, height)
    waiting = waiting.filter((id) => !heights.has(id))
  }
  return heights
}

export function childrenFirst(graph) {
  const heights = heightsOf(graph)
  return sortBy(graph.keys(), (id) => [heights.get(id), id])
}

export function checkDepth(graph) {
  for (const height of heightsOf(graph).values()) need(height < 32, 'limit-exceeded')
}

export const atOrBelow = (graph, id) => reach([id], (parent) => graph.get(parent))
export const areInLine = (graph, a, b) => atOrBelow(graph, a).has(b) || atOrBelow(graph, b).has(a)
