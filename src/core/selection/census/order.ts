import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import type { Census } from './check-census.js'

type Entry = Census['assemblies'][number]

/** The one order of a census's assemblies: by height, then by id in UTF-16 code units. Refuses a cycle. */
export function childrenFirst(entries: readonly Entry[]): Entry[] {
  const parents = new Map<string, Entry[]>(entries.map(({ id }) => [id, []]))
  const waiting = new Map<Entry, number>()
  for (const entry of entries) {
    for (const child of entry.children) parents.get(child)?.push(entry)
    if (entry.children.length > 0) waiting.set(entry, entry.children.length)
  }

  const ordered: Entry[] = []
  let level = entries.filter((entry) => entry.children.length === 0)
  while (level.length > 0) {
    const above: Entry[] = []
    for (const entry of level.sort(byId)) {
      ordered.push(entry)
      for (const parent of parents.get(entry.id) ?? []) {
        const left = (waiting.get(parent) ?? 0) - 1
        if (left > 0) waiting.set(parent, left)
        else if (waiting.delete(parent)) above.push(parent)
      }
    }
    level = above
  }
  if (waiting.size > 0) throw cycleError([...waiting.keys()].sort(byId))
  return ordered
}

function byId(first: Entry, second: Entry): number {
  return first.id < second.id ? -1 : 1
}

/** Every assembly left over has a child that is left over too, so a walk downwards must come back on itself. */
function cycleError(leftOver: readonly Entry[]): AssemblyError {
  const entries = new Map(leftOver.map((entry) => [entry.id, entry]))
  const walked = new Set<string>()
  let id = leftOver[0].id
  while (!walked.has(id)) {
    walked.add(id)
    id = (entries.get(id)?.children ?? []).filter((child) => entries.has(child)).sort()[0]
  }
  const path = [...walked]
  const cycle = path.slice(path.indexOf(id))
  const shown = cycle.length > 8 ? [...cycle.slice(0, 8), '...', id] : [...cycle, id]
  return new AssemblyError('graph-cycle', say('cycleOfAssemblies', { name: id, cycle: shown }))
}
