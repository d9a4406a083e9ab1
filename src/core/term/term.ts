// A term as it stands today: its rounds, and who sits in each assembly after every change.

import { withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { oldTermOf } from '../old-versions/index.js'
import { peopledIn } from '../records/charter.js'
import { append } from '../records/collections.js'
import { reachAll } from '../records/graph.js'
import { type Charter, isOld } from '../records/kinds.js'
import { perSize, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { withPeople } from '../round/outcome.js'
import type { Sitter, SittingAssembly } from '../round/sitting.js'
import type { RoundState } from '../round/state.js'
import { placeIn, remembered } from '../selection/arithmetic/lists.js'
import { type Guarantees, weakest } from '../selection/census/guarantees.js'
import type { Reached } from '../selection/lists/seats.js'
import { disownedChange, type Lists, listsOf } from './changes.js'
import { compose, type Member, type Members, tipOf, uniqueNames, withAncestry, withShares } from './members.js'
import { evaluate, roundOf } from './rules.js'

export interface Term {
  /** Its drawn rounds, lowest rank first. A term of an older version gives only its last. */
  rounds: RoundState[]
  /** By ascending key. */
  assemblies: ReadonlyMap<string, SittingAssembly>
  guarantees: Guarantees
  caveats: Message[]
  /** A term of an older version has none until it is upgraded. */
  lists?: Lists
}

/** Whether a drawn round rests on a disowned enrolment. It then stands only for the others who took part. */
export function hasDisownedPart(records: RecordSet, charter: Charter): boolean {
  return evaluate(records, charter).enrolments.some((enrolment) => records.keys.isDisowned(enrolment))
}

/** A round with those before it, and then every drawn fill that goes on from them and ends nobody's term. */
function roundsAround(records: RecordSet, charter: Charter): { charters: Charter[]; members: Members } {
  const composed = (charters: Charter[]): Members | undefined => compose(charters.map((each) => roundOf(records, each)))
  let charters = withAncestry(records, [charter])
  let members = composed(charters) as Members
  const fills = records.charters.filter((each) => each.purpose === 'fill' && !isOld(each))
  for (let count = 0; count < charters.length; ) {
    count = charters.length
    for (const fill of fills) {
      const goesOn = peopledIn(fill).some(({ key, sitting }) => sitting !== null && sitting === tipOf(members.get(key)))
      if (!goesOn || !evaluate(records, fill).seed) continue
      const wider = withAncestry(records, [...charters, fill])
      if (wider.some((each) => !charters.includes(each) && hasDisownedPart(records, each))) continue
      const after = composed(wider)
      const keepsTerm = ({ key, rounds }: Member): boolean =>
        idOf(after?.get(key)?.rounds[0] ?? fill) === idOf(rounds[0])
      if (!after || ![...members.values()].every(keepsTerm)) continue
      charters = wider
      members = after
    }
  }
  return { charters, members }
}

function sitterOf({ members, seats }: Lists, key: string, reached: Reached): Sitter {
  const { ticket, source, owner, since, isFirst, turn } = reached
  // Whoever holds a seat after its rotation stays to the end of the term.
  const isDue = turn.seat.rotation > seats.listOf(owner).rotations
  return {
    ticket,
    source,
    owner,
    since,
    isReplacement: !isFirst,
    ...(owner === key && turn.from > 0 && { replacement: turn.from }),
    ...(isDue && { until: members.get(owner)?.rounds[0].rotations?.[turn.seat.rotation - 1] }),
  }
}

/** By ascending key. */
export function assembliesIn(lists: Lists): SittingAssembly[] {
  const { members, seats } = lists
  const names = uniqueNames(members.values())
  const nameOf = (key: string): string => names.get(key) as string
  const ordered = [...members.values()].sort((first, second) => (first.key < second.key ? -1 : 1))
  const seated = new Map(ordered.map(({ key }) => [nameOf(key), seats.holdersIn(key).map(({ ticket }) => ticket)]))
  const dues = ordered.map(({ key, due }) => ({ ...withShares(due, nameOf), name: nameOf(key) }))
  return withPeople(dues, (name) => seated.get(name) as string[]).map((assembly, position) => {
    const { key, allotment, rounds, keyRound, entered, excluded } = ordered[position]
    const mirror = ordered[position].mirror?.(assembly.seated)
    const vacant = assembly.filled - assembly.seated.length
    const sitter = (each: Reached): Sitter => sitterOf(lists, key, each)
    return {
      ...assembly,
      ...(vacant > 0 && withEnglish('notes', [say('seatsWait', { seats: vacant, name: assembly.name })])),
      ...(mirror && { balance: { ...mirror, otherKind: seats.otherKindIn(key) } }),
      filled: Math.max(assembly.filled, assembly.seated.length),
      key,
      children: allotment.children,
      charter: rounds[0],
      keyRound: idOf(keyRound),
      entered,
      excluded,
      sitters: seats.holdersIn(key).map(sitter),
      leavers: seats.passedIn(key).map((each) => ({ ...sitter(each), reason: each.reason })),
    }
  })
}

function byKey(assemblies: SittingAssembly[]): Term['assemblies'] {
  return new Map(assemblies.map((assembly) => [assembly.key, assembly]))
}

/** The term that a drawn round belongs to. */
export const termOf: (records: RecordSet, charter: Charter) => Term = perSize((records, charter: Charter) => {
  if (isOld(charter)) {
    const { assemblies, guarantees, caveats } = oldTermOf(records, charter)
    return { rounds: [evaluate(records, charter)], assemblies: byKey(assemblies), guarantees, caveats }
  }
  const { charters, members } = roundsAround(records, charter)
  const rounds = charters.map((each) => roundOf(records, each))
  const lists = listsOf(
    members,
    ({ key, rounds }) => rounds.flatMap((each) => records.inRound(each, 'change', key)),
    (id) => disownedChange(records, id) !== undefined,
  )
  const joined = new Set([...members.values()].flatMap((member) => member.rounds.map(idOf)))
  const caveats = rounds.flatMap(({ id, proposal }) => (joined.has(id) && proposal?.caveats) || [])
  return {
    rounds,
    lists,
    assemblies: byKey(assembliesIn(lists)),
    guarantees: weakest([...members.values()].map(({ guarantees }) => guarantees)),
    caveats: [...new Map(caveats.map((each) => [JSON.stringify(each), each])).values()],
  }
})

export function hasEntered({ entered }: Pick<SittingAssembly, 'entered'>, ticket: string): boolean {
  return entered.some((tickets) => placeIn(tickets, ticket) !== -1)
}

/** The keys of the assemblies that have this one as a child. */
export function parentsIn({ assemblies }: Term, key: string): string[] {
  return [...assemblies.values()].filter(({ children }) => children.includes(key)).map((parent) => parent.key)
}

/** Those on an assembly's own list who took up their seat, and later gave it up. That they took it up is its word. */
export function resignedFrom({ changes, seats }: Lists, key: string): string[] {
  return (changes.get(key) ?? []).flatMap(({ number, passes }) =>
    passes.flatMap(({ ticket, above, sat }) => {
      const hadSeat = (seats.listOf(key).turnOf(ticket)?.from ?? number) < number
      return sat && above === null && hadSeat ? ticket : []
    }),
  )
}

/** For each ticket, the others that a fill has matched with it. */
function matchesIn({ rounds, assemblies }: Term): Map<string, string[]> {
  const matches = new Map<string, string[]>()
  for (const { author, aliases } of rounds.flatMap(({ enrolments }) => enrolments)) {
    const tickets = assemblies.get(author)?.entered[0] ?? []
    for (const [at, alias] of aliases?.length === tickets.length ? aliases.entries() : []) {
      append(matches, tickets[at], alias)
      append(matches, alias, tickets[at])
    }
  }
  return matches
}

const known = new WeakMap<Term, ReadonlySet<string>>()

/** Every ticket of everyone who sits, was rotated out, or resigned. See "Who has served" in protocol/term.md. */
export function servedIn(term: Term): ReadonlySet<string> {
  return remembered(known, term, () => {
    const tickets = [...term.assemblies.values()].flatMap(({ key, seated, leavers }) => [
      ...seated,
      ...leavers.flatMap(({ ticket, reason }) => (reason === 'served' ? ticket : [])),
      ...(term.lists ? resignedFrom(term.lists, key) : []),
    ])
    const matches = matchesIn(term)
    return reachAll(tickets, (ticket) => matches.get(ticket))
  })
}
