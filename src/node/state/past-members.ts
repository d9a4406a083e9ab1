// What a roster keeps for the rounds that have entered its people: those who were dropped, and details that changed.

import { idOf } from '../../core/records/signing.js'
import { hasEntered } from '../../core/term/term.js'
import type { Person } from '../../roster/people/person.js'
import type { AsEntered, StoredRoster } from '../store/layout.js'
import type { Change, Core } from './core.js'
import { enteredUnder, liveRounds } from './roster-index.js'

/** What an edit does to those who were on the roster or were former members. Both are by uid. */
export interface Fates {
  /** Those who are not on the roster afterwards, and are not erased. */
  dropped: ReadonlyMap<number, Person>
  /** The new row of each person whose row is replaced. It is null for someone who is erased. */
  changed: ReadonlyMap<number, Person | null>
}

type Past = Pick<StoredRoster, 'former' | 'asEntered' | 'keepsAll'> & { formerUids: number[] }

export function isEnteredAlike(one: Person, other: Person): boolean {
  return one.id === other.id && one.shared === other.shared && one.name === other.name
}

function versionOf(uid: number, { id, shared, name, email, phone }: Person, round?: string): AsEntered {
  return { uid, round, id, shared, name, email, phone }
}

/** A node that is catching up cannot tell yet whom it has entered, so it forgets only the erased. */
function keepingAll({ people }: Core, { dropped, changed }: Fates): Past {
  const replaced = [...people.everyone()].flatMap(([row, uid]) => {
    const now = changed.get(uid)
    return now && !isEnteredAlike(row, now) ? versionOf(uid, row) : []
  })
  const asEntered = [...(people.roster.asEntered ?? []), ...replaced].filter(({ uid }) => changed.get(uid) !== null)
  return { former: [...dropped.values()], formerUids: [...dropped.keys()], asEntered, keepsAll: true }
}

/**
 * Keeps whom a live round has entered, as it entered them: it may still seat them, and owes them a receipt. Those who
 * sat in a past term stay only if the organiser keeps them.
 */
function keepingEntered(core: Core, { dropped, changed }: Fates): Past {
  const former = new Map<number, Person>()
  const asEntered = new Map<string, AsEntered>()
  const hasAny = dropped.size + changed.size > 0 || core.people.roster.asEntered
  for (const live of hasAny ? liveRounds(core) : []) {
    const round = idOf(live.keyRound)
    for (const [ticket, { uid, person, row }] of enteredUnder(core, live)) {
      const now = changed.has(uid) ? changed.get(uid) : row
      const differs = now && !isEnteredAlike(person, now)
      if (!(differs || dropped.has(uid)) || !hasEntered({ entered: live.tickets }, ticket)) continue
      if (differs) asEntered.set(`${round}/${uid}`, versionOf(uid, person, round))
      if (dropped.has(uid)) former.set(uid, dropped.get(uid) as Person)
    }
  }
  for (const { uid = -1 } of core.outreach.keepsPast ? core.outreach.seats : []) {
    if (dropped.has(uid)) former.set(uid, dropped.get(uid) as Person)
  }
  return {
    former: [...former.values()],
    formerUids: [...former.keys()],
    asEntered: asEntered.size > 0 ? [...asEntered.values()] : undefined,
    keepsAll: undefined,
  }
}

/** The tickets that live rounds have for those who were erased, now or earlier. */
function voidedAfter(core: Core, { changed }: Fates, earlier: StoredRoster['voided'] = []): StoredRoster['voided'] {
  const isErasing = [...changed.values()].includes(null)
  const rounds = isErasing || earlier.length > 0 ? liveRounds(core) : []
  const live = new Set(rounds.map(({ keyRound }) => idOf(keyRound)))
  const voided = earlier.filter(({ round }) => core.local.catchingUp || live.has(round))
  for (const each of isErasing ? rounds : []) {
    for (const [ticket, { uid }] of enteredUnder(core, each)) {
      if (changed.get(uid) === null && hasEntered({ entered: each.tickets }, ticket))
        voided.push({ round: idOf(each.keyRound), ticket, uid })
    }
  }
  return voided.length > 0 ? voided : undefined
}

/** The next roster: `edited`, with what follows from its people's uids and from what became of the others. */
export function withPast(core: Core, edited: StoredRoster, uids: number[], fates: Fates): StoredRoster {
  const hasLosses = fates.dropped.size + fates.changed.size > 0 || core.people.roster.keepsAll
  const { formerUids, ...past } = (core.local.catchingUp && hasLosses ? keepingAll : keepingEntered)(core, fates)
  return { ...edited, ...past, uids: uids.concat(formerUids), voided: voidedAfter(core, fates, edited.voided) }
}

/** Forgets the former members and earlier details that no round needs any more, and the former members in `gone`. */
export function forgetPast(core: Core, gone = new Set<number>()): Change | undefined {
  const { roster } = core.people
  const { people, former, uids = [], keepsAll } = roster
  const sizeOf = ({ former, asEntered = [], voided = [] }: StoredRoster): number =>
    former.length + asEntered.length + voided.length
  if (sizeOf(roster) === 0 && !keepsAll) return undefined
  const dropped = new Map(former.map((row, at) => [uids[people.length + at], row]))
  const changed = new Map([...gone].flatMap((uid) => (dropped.delete(uid) ? [[uid, null] as const] : [])))
  const next = withPast(core, roster, uids.slice(0, people.length), { dropped, changed })
  const isLess = changed.size > 0 || sizeOf(next) < sizeOf(roster)
  return isLess || keepsAll ? { roster: next, erases: ['roster'] } : undefined
}
