// Who takes part in a round, and which rounds it names: protocol/round.md, and "The rounds before" in term.md.
import { ascending, must, outranks } from './records.js'

export const entryOf = (charter, key: string) => charter.assemblies.find((entry) => entry.key === key)
export const majority = ({ keepers }): number => Math.floor(keepers.length / 2) + 1
/** Those who take part, less the witnesses. */
export const membersOf = ({ assemblies, witnesses = [] }) => assemblies.filter(({ key }) => !witnesses.includes(key))
export const memberOf = (charter, key: string) => membersOf(charter).find((entry) => entry.key === key)
export const rollOf = (charter) =>
  [...membersOf(charter), ...(charter.absent ?? [])].sort((one, other) => (one.key < other.key ? -1 : 1))
export const sittingsOf = (entries): string[] => [
  ...new Set<string>(entries.map(({ sitting }) => sitting).filter(Boolean)),
]
export const builtOn = (charter): string[] =>
  charter?.purpose === 'fill' || charter?.renew ? sittingsOf(rollOf(charter)) : []

/** The ids of the other rounds of its chain. */
export function chainOf(records, charter): string[] {
  const ids = new Set(builtOn(charter))
  for (const id of ids) for (const earlier of builtOn(records.withId(id, 'charter'))) ids.add(earlier)
  return [...ids]
}

export function charterOf(records, id: string) {
  must(records.withId(id, 'charter'), 'record-missing')
  return records.withId(id, 'charter')
}

export function checkNamed(records, charter, id: string): void {
  const before = charterOf(records, id)
  const naming = rollOf(charter).filter(({ sitting }) => sitting === id)
  must(outranks(charter, before) && naming.every(({ key }) => memberOf(before, key)), 'charter-invalid')
  must(before.version <= charter.version, 'charter-invalid')
}

export const cutsShort = (draw, { term }): boolean => term.until > draw.term.from || term.from >= draw.term.from

export function followedBy(records, draw) {
  const followed = new Set(sittingsOf(rollOf(draw)).map((id) => charterOf(records, id)))
  for (const each of followed) {
    if (each.version === 1 || !cutsShort(draw, each)) continue
    for (const id of sittingsOf(rollOf(each))) followed.add(charterOf(records, id))
  }
  return [...followed]
}

export function checkReplaced(records, charter, attempt, { how, by }): void {
  const rounds = by.map((id) => charterOf(records, id))
  const counted = rounds.filter((each) => each !== attempt && !(each.version === 1 && outranks(each, attempt)))
  const moved = attempt.keepers.filter((key) =>
    counted.some((each) => entryOf(each, key)?.sitting === entryOf(attempt, key).sitting),
  )
  const isBacked = ascending(by) && rounds.every((each) => outranks(charter, each)) && moved.length >= majority(attempt)
  must(how === 'replaced' ? isBacked : by.length === 0, 'attempt-invalid')
  must(
    by.every((id) => records.drawn(id)),
    'record-missing',
  )
}
