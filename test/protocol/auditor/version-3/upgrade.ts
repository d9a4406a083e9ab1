// term.md, "Upgrading an older term".
import { byRank, entryOf, keysOf, namedBy, rollOf, sameTerm } from './charter.js'
import { need } from './fault.js'
import { layOut } from './layout.js'
import { firstMembers } from './members.js'
import { TicketCensus } from './rosters.js'

/** The first four checks. Gives the charter of the round that is taken over. */
export function checkOldRound(archive, charter) {
  const check = (condition) => need(condition, 'charter-invalid')
  const old = byRank(namedBy(charter).map((id) => archive.charter(id))).at(-1)
  const oldRoll = rollOf(old)
  check(old.version < 3)
  for (const { key, children, sitting } of rollOf(charter)) {
    const oldEntry = oldRoll.find((entry) => entry.key === key)
    check(oldEntry && children.length === 0)
    check(sitting === (entryOf(old, key) ? old.id : oldEntry.sitting))
  }
  for (const { key } of oldRoll) check(entryOf(charter, key) || keysOf(charter.leftOut).includes(key))
  check(sameTerm(old, charter))
  return old
}

export function checkUpgrade(archive, charter, enrolments) {
  const old = checkOldRound(archive, charter)
  for (const { tickets } of enrolments.values()) need(tickets.length === 0, 'enrolment-invalid')
  const cited = new Set([...enrolments.values()].flatMap(({ changes }) => changes))
  const records = archive.oldRecords.filter(
    ({ kind, id }) => cited.has(id) || !['request', 'answer', 'vacancy'].includes(kind),
  )
  need(!archive.older.faultOf(records, old.id), 'record-missing')

  const oldTerm = archive.older.termOf(records, old.id)
  const rosters = rollOf(old).map(({ key, name, seats, children }) => ({
    id: key,
    name,
    seats,
    children,
    tickets: oldTerm.rosters.get(key),
  }))
  const census = new TicketCensus(rosters)

  function membersFor(seed) {
    const { seating, barred, guarantees } = oldTerm
    const layouts = layOut(census, { seed, seating, barred, since: charter.number, rotations: 0 })
    const members = firstMembers(charter, census, layouts, guarantees)
    for (const member of members.values()) {
      const absentee = old.absent?.find(({ key }) => key === member.id)
      member.keyHash = (absentee ? archive.charter(absentee.sitting) : old).keyHash
      member.name = rollOf(charter).find(({ key }) => key === member.id)?.name ?? member.name
    }
    return members
  }
  const oldIds = [
    ...archive.older.behind(records, old.id),
    ...records.map(({ id }) => id).filter((id) => cited.has(id)),
  ]
  return { census, upgrade: { ids: oldIds, doubts: oldTerm.doubts, dropsRequest: oldTerm.awaitsRequest }, membersFor }
}
