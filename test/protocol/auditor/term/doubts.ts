// "Doubts" in protocol/transcript.md. Each function gives objects that say, by code, whether it is raised.
import { cutsShort, majority, membersOf } from '../charters.js'
import { sourcesInDoubt } from '../lists.js'
import { aboutAttempts } from '../old-versions/doubts.js'
import { followsBriefFill } from '../old-versions/steering.js'
import { byRank, daysFrom, idOf, json, sum } from '../records.js'
import { listsBefore } from './changes.js'
import { namedBy, subtreeOf } from './members.js'

const shared = (one, other): number => one.tickets.filter((each) => other.tickets.includes(each)).length
const claimsOn = (entry, all): number => sum(all.map((other) => (other === entry ? 0 : shared(entry, other))))

/** Without `today`, the rotations are not judged. */
export function aboutLists({ members, valid, passed, walked, holders }, today?: string) {
  return [...members.values()].map((member) => {
    const { id, seats, rounds } = member
    const { expected, rotations } = rounds[0]
    const made = walked(id).rotations
    const rotates = today && seats.some(({ rotation }) => rotation > 0)
    const numbers = valid.filter(({ author }) => author === id).map(({ number }) => number)
    return {
      'many-vacancies': sourcesInDoubt(member, passed(id), expected).length > 0,
      'added-seated': holders(id).some(({ isAdded }) => isAdded),
      'rotation-early': rotates && daysFrom(today, rotations[made - 1]) > 1,
      'rotation-overdue': rotates && daysFrom(rotations[made], today) > 14,
      'change-forked': new Set(numbers).size < numbers.length,
    }
  })
}

function aboutKeepers({ records, charter, followed, members, locks, record }) {
  const { keepers, hosts, author } = charter
  const programOf = (key: string): string => hosts.find((each) => each.key === key)?.host ?? key
  const addsPeople = (key: string): boolean =>
    members.some(({ id, roster, children }) => id === key && (roster.length > 0 || children.length > 1))
  const empty = keepers.filter((key) => !addsPeople(key))
  const earlier = charter.purpose === 'fill' ? namedBy(records, charter) : followed.toSorted(byRank).slice(-1)
  const others = locks.filter((lock) => programOf(lock.author) !== programOf(author))
  const hasLottery = record.plan?.parts.some(({ method }) => method === 'lottery')
  return {
    'one-keeper': keepers.length === 1 || new Set(membersOf(charter).map(({ key }) => programOf(key))).size === 1,
    'keepers-empty': empty.length > 1 && empty.length + 1 >= majority(charter),
    'keepers-changed': earlier.some((each) => json(each.keepers) !== json(keepers)),
    'plan-unmatched': (hasLottery || others.length > 0) && !others.some(({ matched }) => matched),
  }
}

function aboutRosters({ records, charter, entries, before, upgraded }) {
  const graph = new Map(entries.map((entry) => [entry.name, entry]))
  const areKin = (one, other): boolean =>
    subtreeOf(graph, one.name).includes(other.name) || subtreeOf(graph, other.name).includes(one.name)
  const hasJumped = (entry): boolean => {
    const member = membersOf(charter).some(({ key }) => key === entry.key) && before?.members.get(entry.key)
    const all = member ? records.drawn(idOf(member.rounds[0])).entries : []
    const was = all.find(({ key }) => key === entry.key)
    return all.length > 1 && claimsOn(entry, entries) - claimsOn(was, all) > Math.max(1, entry.tickets.length / 5)
  }
  const isCopied = (entry): boolean =>
    entry.tickets.length >= 10 &&
    entries.some((other) => !areKin(entry, other) && shared(entry, other) >= 0.95 * entry.tickets.length)
  return { 'roster-copied': !upgraded && entries.some(isCopied), 'overlap-jumped': entries.some(hasJumped) }
}

/** Whether a fill's matching falls on those who sit far more often than on the rest of their rosters. */
function matchesSitters({ records, entries, before, matching, personOf }): boolean {
  const { holders } = listsBefore(records, before)
  const isShared = (ticket: string): boolean =>
    entries.filter(({ tickets }) => tickets.includes(personOf(ticket))).length > 1
  const sitting = entries.map(({ key }) => key).filter((key) => before.members.has(key))
  const isSuspect = (owner: string, key: string): boolean => {
    const { roster } = before.members.get(owner)
    const own = holders(key).flatMap((each) => (each.owner === owner && !each.isAdded ? each.ticket : []))
    const [k, s, m, all] = [own.filter(isShared), own, roster.filter(isShared), roster].map(({ length }) =>
      BigInt(length),
    )
    const choose = (i: bigint): bigint => (i === 0n ? 1n : (choose(i - 1n) * (s - i + 1n)) / i)
    return 100n * choose(k) * m ** k < all ** k
  }
  return sitting.some((owner) => matching.includes(owner) && sitting.some((key) => isSuspect(owner, key)))
}

function hasSecondParent({ charter, before, members }): boolean {
  const graph = new Map([...before.members, ...members.map((member) => [member.id, member])])
  const isAtOrBelow = (lower: string, higher: string): boolean => subtreeOf(graph, higher).includes(lower)
  const meeting = (ours: string[], theirs: string[]): string[] =>
    ours.filter((one) => subtreeOf(graph, one).some((each) => theirs.some((other) => isAtOrBelow(each, other))))
  return membersOf(charter).some(({ key, children: linked }) =>
    [...before.members.values()].some(({ id, children }) => {
      const own = graph.get(key).children
      const [ours, theirs] = [meeting(own, children), meeting(children, own)]
      const isTwin =
        (ours.length > 1 && theirs.length > 1) || (ours.length === own.length && theirs.length === children.length)
      return !isAtOrBelow(id, key) && !isAtOrBelow(key, id) && isTwin && meeting(linked, children).length > 0
    }),
  )
}

export function aboutRound(round, today: string) {
  const { records, charter, followed, before, upgraded } = round
  return [
    Object.fromEntries((upgraded?.doubts ?? []).map((code) => [code, true])),
    aboutAttempts(round),
    aboutKeepers(round),
    aboutRosters(round),
    {
      'left-out': charter.leftOut.length > 0,
      postdated: daysFrom(today, charter.term.from) > 1,
      [charter.renew ? 'seats-redrawn' : 'term-cut']: followed.some((each) => cutsShort(charter, each)),
      'term-unknown': !charter.renew && followsBriefFill(round),
    },
    { 'seats-redrawn': charter.renew && followed.some(({ term }) => daysFrom(term.from, term.until) < 28) },
    {
      'seats-redrawn': round.matching && hasSecondParent(round),
      'overlap-jumped': round.matching && matchesSitters(round),
    },
    ...(charter.renew ? aboutLists(listsBefore(records, before)) : []),
  ]
}
