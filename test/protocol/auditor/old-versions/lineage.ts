// What a round may rest on: "The rounds before" in protocol/annex/fills.md and version-2.md, and rows 10 and 11 of "Enrolments".
import {
  builtOn,
  chainOf,
  charterOf,
  checkNamed,
  entryOf,
  followedBy,
  memberOf,
  membersOf,
  rollOf,
  sittingsOf,
} from '../charters.js'
import { byRank, idOf, must, outranks } from '../records.js'
import { requestsOf } from './replacement.js'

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

export function checkReplacement(records, charter, { key, sitting, replacement }): void {
  if (replacement === null) return
  checkNamed(records, charter, sitting)
  must(records.drawn(sitting), 'record-missing')
  const request = requestsOf(records.drawn(sitting)).get(replacement)
  must(request?.after, request?.codes[0] ?? 'record-missing')
  must(request.author === key, 'request-invalid')
}
