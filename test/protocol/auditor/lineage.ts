// What a round may rest on: "The rounds before" in protocol/term.md and version-2.md, and rows 10 and 11 of "Enrolments".
import { ascending, byRank, idOf, must, outranks } from './records.js'
import { requestsOf } from './replacement.js'

export const entryOf = (charter, key: string) => charter.assemblies.find((entry) => entry.key === key)
export const majority = ({ keepers }): number => Math.floor(keepers.length / 2) + 1
/** Those who take part, less the witnesses. */
export const membersOf = ({ assemblies, witnesses = [] }) => assemblies.filter(({ key }) => !witnesses.includes(key))
export const memberOf = (charter, key: string) => membersOf(charter).find((entry) => entry.key === key)
export const rollOf = (charter) =>
  [...membersOf(charter), ...(charter.absent ?? [])].sort((one, other) => (one.key < other.key ? -1 : 1))
const sittingsOf = (entries): string[] => [...new Set<string>(entries.map(({ sitting }) => sitting).filter(Boolean))]
export const builtOn = (charter): string[] => (charter?.purpose === 'fill' ? sittingsOf(rollOf(charter)) : [])

/** The ids of the other rounds of its chain. */
export function chainOf(records, charter): string[] {
  const ids = new Set(builtOn(charter))
  for (const id of ids) for (const earlier of builtOn(records.withId(id, 'charter'))) ids.add(earlier)
  return [...ids]
}

function charterOf(records, id: string) {
  must(records.withId(id, 'charter'), 'record-missing')
  return records.withId(id, 'charter')
}

function checkNamed(records, charter, id: string): void {
  const before = charterOf(records, id)
  const naming = rollOf(charter).filter(({ sitting }) => sitting === id)
  must(outranks(charter, before) && naming.every(({ key }) => memberOf(before, key)), 'charter-invalid')
  must(before.version <= charter.version, 'charter-invalid')
}

export const cutsShort = (draw, { term }): boolean => term.until > draw.term.from || term.from >= draw.term.from

function followedBy(records, draw) {
  const followed = new Set(sittingsOf(rollOf(draw)).map((id) => charterOf(records, id)))
  for (const each of followed) {
    if (each.version === 1 || !cutsShort(draw, each)) continue
    for (const id of sittingsOf(rollOf(each))) followed.add(charterOf(records, id))
  }
  return [...followed]
}

/** Rows 3 to 7. */
function checkFill(records, charter, earlierIds: string[]): void {
  const { absent, leftOut, keyHash } = charter
  const assemblies = membersOf(charter)
  const earlier = earlierIds.map((id) => charterOf(records, id))
  const sittingOf = ({ sitting }) => records.withId(sitting, 'charter')
  const joined = assemblies.flatMap((entry) => sittingOf(entry) ?? []).sort(byRank)
  const lastListing = (key: string) => {
    const round = joined.findLast((each) => rollOf(each).some((entry) => entry.key === key))
    return (
      round && (round.absent?.find((entry) => entry.key === key) ?? { ...entryOf(round, key), sitting: idOf(round) })
    )
  }
  const rules = [
    assemblies.every(
      (entry) =>
        !earlier.some((each) => memberOf(each, entry.key) && (!entry.sitting || outranks(each, sittingOf(entry)))),
    ),
    assemblies.every((entry) => sittingOf(entry)?.keyHash === keyHash) ||
      earlier.every((each) => each.keyHash !== keyHash),
    absent.every(({ key, sitting, seats, children }) => {
      const was = lastListing(key)
      return was?.sitting === sitting && was.seats === seats && children.every((child) => was.children.includes(child))
    }),
    leftOut.every(({ key }) => !lastListing(key) || absent.some((each) => each.key === key)),
  ]
  must(rules.every(Boolean), 'charter-invalid')
}

/** Step 1 of the plan record. Gives the charters that a draw follows. */
export function checkLineage(records, charter) {
  if (charter.version === 2) {
    for (const id of sittingsOf(rollOf(charter))) checkNamed(records, charter, id)
    if (charter.purpose === 'draw') return followedBy(records, charter)
    checkFill(records, charter, chainOf(records, charter))
  }
  for (const id of builtOn(charter)) {
    checkNamed(records, charter, id)
    must(records.drawn(id), 'record-missing')
  }
  for (const absentee of charter.absent ?? []) checkReplacement(records, charter, absentee)
  return []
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

export function checkReplacement(records, charter, { key, sitting, replacement }): void {
  if (replacement === null) return
  checkNamed(records, charter, sitting)
  must(records.drawn(sitting), 'record-missing')
  const request = requestsOf(records.drawn(sitting)).get(replacement)
  must(request?.after, request?.codes[0] ?? 'record-missing')
  must(request.author === key, 'request-invalid')
}
