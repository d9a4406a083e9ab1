// The changes that an assembly signs between rounds. None needs any other node. See "Changes" in protocol/conduct.md.

import type { ChangeRecord, Charter } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { byRank } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { type Change, type Pass, WaitingList } from '../../core/selection/lists/waiting-list.js'
import type { Lists } from '../../core/term/changes.js'
import { type Member, subtreeOf } from '../../core/term/members.js'
import { termOf } from '../../core/term/term.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Actor, enteredIn } from './actor.js'
import { termTooLarge } from './size.js'
import type { Standing } from './standing.js'

/** A longer run of people who are off the roster more likely means that the wrong file was loaded. */
const mostAbsentUnasked = 20

/** What an operator, or a duty, wants of our next change. */
interface Wish extends Partial<Pick<Change, 'passes' | 'rotation' | 'leaves'>> {
  /** Passes over any number of people who are off the roster. */
  force?: boolean
  /** The passes that someone's earlier answer calls for, should their turn come. */
  answered?(ticket: string): Pass[]
}

/** Gives up a member's seat here. `hasSat` tells someone who resigns from someone who never took the seat. */
export function passOf(ticket: string, reason: Pass['reason'], hasSat: boolean): Pass {
  return { ticket, reason, above: null, ...(hasSat && { sat: true }) }
}

/** The lists of the term that we sit under. It throws if there is none, or if it has yet to be upgraded. */
export function listsFor(
  { ledger: { records, self } }: Pick<Actor, 'ledger'>,
  { sitting }: Pick<Standing, 'sitting'>,
): Lists & { own: Member } {
  ensure(sitting, 'round-none', say('nobodyToReplace'))
  const { lists } = termOf(records, sitting.charter)
  ensure(lists, 'round-none', say('termNeedsUpgrade'))
  const own = lists.members.get(self)
  ensure(own, 'round-none', say('resultOfWitness'))
  return { ...lists, own }
}

/**
 * The changes of an assembly and of all below it that no other follows: one each, unless two had one number. With `before`,
 * those under earlier rounds only.
 */
export function latestChanges({ members, changes }: Lists, key: string, before?: Charter): ChangeRecord[] {
  return [...subtreeOf(members, key)].flatMap((each) => {
    const rounds = (members.get(each) as Member).rounds
      .filter((round) => !before || byRank(round, before) < 0)
      .map(idOf)
    const own = changes.get(each)?.filter(({ round }) => rounds.includes(round)) ?? []
    const followed = new Set(own.map(({ previous }) => previous))
    return own.filter((change) => !followed.has(idOf(change)))
  })
}

/** The ids of the latest changes below an assembly that it has yet to cite, if its seats could depend on their order. */
function newsBelow(lists: Lists, key: string): string[] {
  if (!lists.seats.hasUnfixed(key)) return []
  const cited = new Set(lists.changes.get(key)?.flatMap(({ below }) => below))
  const latest = latestChanges(lists, key).filter(({ author }) => author !== key)
  return latest
    .map(idOf)
    .filter((id) => !cited.has(id))
    .sort()
}

/** The passes of those whose turn the wish brings: for what they answered, or because they are off the roster. */
function passesAfter(actor: Actor, own: Member, earlier: ChangeRecord[], wish: Wish): Pass[] {
  const { passes = [], rotation = 0, leaves = [], answered } = wish
  const list = new WaitingList(own.allotment)
  for (const change of earlier) list.apply(change)
  const [reached, number] = [list.turns.length, (earlier.at(-1)?.number ?? 0) + 1]
  list.apply({ passes, rotation, leaves, number })
  const people = list.turns.length > reached ? enteredIn(actor, own.keyRound) : undefined
  const further: Pass[] = []
  // Each pass brings the next turn, so the list grows as it is walked.
  for (let at = reached; at < list.turns.length; at++) {
    const { ticket, passed } = list.turns[at]
    if (passed) continue
    const owed: Pass[] = people?.get(ticket)?.isPresent
      ? (answered?.(ticket) ?? [])
      : [{ ticket, reason: 'left', above: null }]
    further.push(...owed)
    list.apply({ number, rotation: 0, leaves: [], passes: owed })
  }
  return further
}

/** Our next change, or several if one cannot hold all the passes. */
export function signChange(actor: Actor, standing: Standing, wish: Wish): ChangeRecord[] {
  const { identity, ledger } = actor
  const lists = listsFor(actor, standing)
  const { own } = lists
  const { passes = [], rotation = 0, leaves = [] } = wish
  const earlier = lists.changes.get(own.key) ?? []
  const further = passesAfter(actor, own, earlier, wish)
  const absent = further.filter(({ reason }) => reason === 'left')
  ensure(
    wish.force || absent.length <= mostAbsentUnasked + passes.length * 4,
    'roster-ambiguous',
    say('manyAbsent', { count: absent.length }),
  )
  const all = [...passes, ...further]
  const signed: ChangeRecord[] = []
  for (let start = 0; start === 0 || start < all.length; start += limits.maxPasses) {
    const previous = signed.at(-1) ?? earlier.at(-1)
    const number = (previous?.number ?? 0) + 1
    ensure(number <= limits.maxChanges, 'limit-exceeded', say('tooManyChanges', { limit: limits.maxChanges }))
    const fields = {
      number,
      previous: previous ? idOf(previous) : null,
      passes: all.slice(start, start + limits.maxPasses),
      rotation: start === 0 ? rotation : 0,
      leaves: start === 0 ? leaves.toSorted() : [],
      below: start === 0 ? newsBelow(lists, own.key) : [],
    }
    signed.push(signIn(identity, own.rounds.at(-1) as Charter, 'change', fields))
  }
  const refusal = termTooLarge(ledger, own.rounds.at(-1) as Charter, signed)
  if (refusal) throw refusal
  return signed
}

/** The next scheduled rotation that we have yet to make, counted from 1. */
export function nextRotation({ own, seats }: ReturnType<typeof listsFor>): { number: number; day: string } | undefined {
  const made = seats.listOf(own.key).rotations
  const day = own.rounds[0].rotations?.[made]
  return day && own.allotment.seats.some(({ rotation }) => rotation > 0) ? { number: made + 1, day } : undefined
}

export function rotate(actor: Actor, standing: Standing, force?: boolean, answered?: Wish['answered']): ChangeRecord[] {
  const next = nextRotation(listsFor(actor, standing))
  ensure(next, 'round-none', say('noRotationScheduled'))
  ensure(next.day <= actor.today, 'round-none', say('rotationNotDue', { day: next.day }))
  return signChange(actor, standing, { rotation: next.number, force, answered })
}

/** Where the order of refusals below could matter, we sign what we have seen, so that no later one moves a member. */
export function followChildren(actor: Actor, standing: Standing): ChangeRecord[] {
  const { records, self } = actor.ledger
  const lists = standing.sitting && termOf(records, standing.sitting.charter).lists
  if (!lists?.members.has(self) || newsBelow(lists, self).length === 0) return []
  return (lists.changes.get(self)?.length ?? 0) < limits.maxChanges / 2 ? signChange(actor, standing, {}) : []
}
