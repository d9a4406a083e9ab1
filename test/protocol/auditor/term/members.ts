// "The rounds of a term" in protocol/term.md. A member is an assembly of lists.md, whose `id` is its key, with all that
// the page's table gives it. A drawn round has the `members` that it leaves.
import { charterOf, membersOf, sittingsOf } from '../charters.js'
import { byRank, idOf } from '../records.js'

export const namedBy = (records, charter) => sittingsOf(membersOf(charter)).map((id) => charterOf(records, id))

export const isUpgrade = (records, charter): boolean =>
  charter.purpose === 'fill' && namedBy(records, charter).some(({ version }) => version < 3)

export const tipOf = (member): string | null => (member ? idOf(member.rounds.at(-1)) : null)

/** These charters and their ancestry, from the lowest rank. */
export function ancestryOf(records, charters) {
  const all = new Set(charters)
  for (const each of all) {
    if (each.purpose === 'fill' && !isUpgrade(records, each)) for (const named of namedBy(records, each)) all.add(named)
  }
  return [...all].sort(byRank)
}

/** The members that these drawn rounds and their ancestry leave, by key. Nothing, if they clash. */
export function composed(records, charters) {
  const members = new Map()
  for (const member of ancestryOf(records, charters).flatMap((each) => records.drawn(idOf(each)).members)) {
    if (member.rounds.length > 1 && idOf(member.rounds.at(-2)) !== tipOf(members.get(member.id))) return undefined
    members.set(member.id, member)
  }
  const stands = (member): boolean =>
    [...member.origins].every(([key, origin]) => members.get(key)?.rounds[0] === origin && stands(members.get(key)))
  return new Map([...members].filter(([, member]) => stands(member)))
}

/** `graph` gives, by key, something with `children`. */
export function subtreeOf(graph, key: string): string[] {
  const keys = new Set([key])
  for (const each of keys) for (const child of graph.get(each).children) keys.add(child)
  return [...keys]
}

export function childrenFirst(members) {
  const size = ({ id }): number => subtreeOf(members, id).length
  return [...members.values()].sort((one, other) => size(one) - size(other))
}
