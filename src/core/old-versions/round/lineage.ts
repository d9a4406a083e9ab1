// What a charter of version 2 had to satisfy, given the charters before it.

import { ensure } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import { absentEntryOf, type CharterEntry, entryOf, isWitnessIn, listingOf, peopledIn } from '../../records/charter.js'
import type { Charter } from '../../records/kinds.js'
import { byRank, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { charterOf, followedBy, idsFrom, namedBy, sittingNamed, sittingsOf } from '../../round/chain.js'

/** How an assembly last stood, among the rounds that those who take part build on. */
export function lastListing(joined: Charter[], key: string): (CharterEntry & { sitting: string }) | undefined {
  const host = joined.toSorted(byRank).findLast((each) => listingOf(each, key) && !isWitnessIn(each, key))
  return host && (absentEntryOf(host, key) ?? { ...(entryOf(host, key) as CharterEntry), sitting: idOf(host) })
}

const checked = new WeakSet<Charter>()

/** What version 2 demands of a charter, given the charters before it. */
export function checkLineage(records: RecordSet, charter: Charter): void {
  if (charter.version === 1) return
  const sittings = new Map(namedBy(charter).map((id) => [id, sittingNamed(records, charter, id)]))
  followedBy(records, charter)
  if (charter.purpose === 'draw' || checked.has(charter)) return
  const must = (condition: unknown, fault: Message): void =>
    ensure(condition, 'charter-invalid', say('charterFault', { fault }))
  const earlier = idsFrom(records, charter, sittingsOf).map((id) => charterOf(records, id))
  const own = peopledIn(charter).map(({ sitting }) => sittings.get(sitting ?? ''))
  for (const [position, { key, name }] of peopledIn(charter).entries()) {
    const named = own[position]
    must(
      !earlier.some((each) => entryOf(each, key) && (!named || byRank(each, named) > 0)),
      say('charterPassesOver', { name }),
    )
  }
  must(
    own.every((each) => each?.keyHash === charter.keyHash) ||
      earlier.every(({ keyHash }) => keyHash !== charter.keyHash),
    say('charterBadKey'),
  )
  const joined = [...new Set(own)].filter((each) => each !== undefined)
  for (const { key, name, seats, children, sitting } of charter.absent ?? []) {
    const was = lastListing(joined, key)
    must(
      was?.sitting === sitting && was.seats === seats && children.every((child) => was.children.includes(child)),
      say('charterChangesAbsent', { name }),
    )
  }
  for (const { key, name } of charter.leftOut) {
    must(absentEntryOf(charter, key) || !lastListing(joined, key), say('charterUnseatsAbsent', { name }))
  }
  checked.add(charter)
}
