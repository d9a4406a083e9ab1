// Which of the signed changes of a term count. See "Changes" in protocol/term.md.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { totalLength } from '../records/collections.js'
import { isAscending } from '../records/fields.js'
import { reachAll } from '../records/graph.js'
import { type ChangeRecord, citedBy } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import { byId, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { type Fault, passing } from '../round/verdicts.js'
import type { Moment } from '../selection/lists/allotment.js'
import { latestOf, Seats } from '../selection/lists/seats.js'
import { type Change, WaitingList } from '../selection/lists/waiting-list.js'
import { bottomUp, type Member, type Members, subtreeOf } from './members.js'

export interface Lists {
  members: Members
  seats: Seats
  /** By key: the valid changes, by number and then by id. */
  changes: ReadonlyMap<string, ChangeRecord[]>
  faults: Fault[]
}

/** A valid change, with the moment that it was signed at. */
interface Valid extends Change {
  record: ChangeRecord
  /** The number of the round that it was signed under. */
  round: number
  moment: Moment
}

/** The changes that these cite, and themselves. */
export function withCited(records: RecordSet, ids: string[]): ChangeRecord[] {
  const changeOf = (id: string): ChangeRecord => {
    const change = records.get(id, 'change')
    ensure(change, 'record-missing', say('citedChangeMissing'))
    return change
  }
  return [...reachAll(ids, (id) => citedBy(changeOf(id)))].map(changeOf)
}

export function disownedChange(records: RecordSet, id: string): ChangeRecord | undefined {
  const change = records.get(id, 'change')
  return change && records.keys.isDisowned(change) ? change : undefined
}

function checkForm(
  member: Member,
  record: ChangeRecord,
  valid: ReadonlyMap<string, Valid>,
  below: Set<string>,
  isDisowned: (id: string) => boolean,
): Valid {
  const cited = (id: string): Valid => {
    const change = valid.get(id)
    ensure(change, 'record-missing', say('citedChangeMissing'))
    return change
  }
  const { author, number, rotation, passes, leaves } = record
  const round = member.rounds.find((each) => idOf(each) === record.round)?.number ?? -1
  const previous = record.previous === null ? undefined : cited(record.previous)
  // A parent may have cited a thief's change before it could know.
  const seen = record.below.filter((id) => !isDisowned(id)).map(cited)
  const must = (condition: boolean, fault: Message): void =>
    ensure(condition, 'change-invalid', say('changeFault', { fault }))
  must(round >= (previous?.round ?? 0), say('changeOfOtherRound'))
  const isInTurn = number === (previous?.number ?? 0) + 1 && (previous?.record.author ?? author) === author
  must(isInTurn, say('changeOutOfTurn'))
  must(isAscending(record.below) && isAscending(leaves), say('changeUnordered'))
  const isFromBelow = (change: Valid): boolean => change.record.author !== author && below.has(change.record.author)
  must(seen.every(isFromBelow), say('changeCitesOther'))
  must(rotation <= (member.rounds[0].rotations ?? []).length, say('rotationOutOfTurn'))
  ensure(number <= limits.maxChanges, 'limit-exceeded', say('tooManyChanges', { limit: limits.maxChanges }))
  const own = { changes: new Map([[author, number]]), round }
  const moment = latestOf([own, ...[...(previous ? [previous] : []), ...seen].map((each) => each.moment)])
  return { number, rotation, passes, leaves, record, round, moment, ...(seen.length > 0 && { seen: moment }) }
}

/** `signedBy` gives the changes to take into account. One that is not valid counts for nothing, nor do those after it. */
export function listsOf(
  members: Members,
  signedBy: (member: Member) => readonly ChangeRecord[],
  isDisowned = (_id: string) => false,
): Lists {
  const valid = new Map<string, Valid>()
  const byAuthor = new Map<string, Valid[]>()
  const faults: Fault[] = []
  const ordered = bottomUp(members)
  for (const member of ordered) {
    const signed = signedBy(member).toSorted((first, second) => first.number - second.number || byId(first, second))
    if (signed.length === 0) continue
    const own: Valid[] = []
    const below = subtreeOf(members, member.key)
    let list = new WaitingList(member.allotment)
    passing(faults, signed, (record) => {
      const change = checkForm(member, record, valid, below, isDisowned)
      try {
        list.apply(change)
      } catch (error) {
        list = new WaitingList(member.allotment)
        for (const earlier of own) list.apply(earlier)
        throw error
      }
      own.push(change)
      valid.set(idOf(record), change)
    })
    byAuthor.set(member.key, own)
  }
  const allotments = ordered.map(({ allotment }) => allotment)
  const changes = new Map([...byAuthor].map(([key, own]) => [key, own.map(({ record }) => record)]))
  return { members, seats: new Seats(allotments, byAuthor), changes, faults }
}

/** The lists with just these changes, which must all be valid. */
export function listsAt(members: Members, cited: ChangeRecord[]): Lists {
  // A change in a term that a later draw has ended says nothing about these seats.
  const changes = cited.filter(({ author, round }) => members.get(author)?.rounds.some((each) => idOf(each) === round))
  const lists = listsOf(members, ({ key }) => changes.filter(({ author }) => author === key))
  ensure(totalLength(lists.changes.values()) === changes.length, 'enrolment-invalid', say('citedChangeInvalid'))
  return lists
}
