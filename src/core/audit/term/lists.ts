// What an audit says of the waiting lists, in a round or in a sealed draw.

import { listOf, type Message, say } from '../../../messages/message.js'
import { majorityOf } from '../../records/charter.js'
import { totalLength } from '../../records/collections.js'
import { reach } from '../../records/graph.js'
import type { AuditedAssembly, Findings, ReceiptFinding, Summary } from '../../report/report.js'
import { daysBetween, type Maybe, present } from '../../report/rounds.js'
import type { Leaver, SittingAssembly } from '../../round/sitting.js'
import { featureSaid, kindSaid } from '../../selection/census/kinds.js'
import type { Allotment } from '../../selection/lists/allotment.js'
import { excessIn, isLower, usualExpected } from '../../selection/lists/refusals.js'
import type { Seats } from '../../selection/lists/seats.js'
import { type Reason, reasons } from '../../selection/lists/waiting-list.js'
import { hasEntered, type Term } from '../../term/term.js'

/** In a sealed draw, an assembly's key is its name. */
export type Listed = Omit<SittingAssembly, 'charter' | 'keyRound'>

type NameOf = (key: string) => string

const allReasons = [...reasons, 'served'] as const

function tally(leavers: Leaver[]): Record<Reason, number> {
  const count = (wanted: Reason): number => leavers.filter(({ reason }) => reason === wanted).length
  return { declined: count('declined'), silent: count('silent'), left: count('left'), served: count('served') }
}

/** Such as "3 declined and 1 gave no answer". */
export function reasonsSaid(passed: { reason?: Reason }[]): Message {
  const counts = allReasons.map((reason) => ({ reason, count: passed.filter((each) => each.reason === reason).length }))
  return listOf(counts.filter(({ count }) => count > 0).map((each) => say('passedFor', each)))
}

export function audited(assembly: Listed, nameOf: NameOf): AuditedAssembly {
  const { name, population, seats, filled, chance, odds, oddsSaid, shares, notes, notesSaid, seated } = assembly
  const due = { name, population, seats, filled, chance, odds, oddsSaid, shares, notes, notesSaid }
  return {
    ...due,
    seated,
    excluded: assembly.excluded,
    children: assembly.children.map(nameOf),
    entered: totalLength(assembly.entered),
    vacancies: assembly.leavers.length,
    passed: tally(assembly.leavers),
    ...(assembly.balance && { balance: assembly.balance }),
  }
}

/** How far down each list the seats have gone, and on whose word. */
export function listAccount(assemblies: Listed[], expected = usualExpected): Message[] {
  const moved = assemblies.filter(({ leavers }) => leavers.length > 0)
  const features = [...new Set(assemblies.flatMap(({ balance }) => balance?.features.map(({ name }) => name) ?? []))]
  const named = (name: string): Message => say('assemblyName', { name })
  return present([
    features.length > 0 && say('storyBalanced', { features: features.map(featureSaid) }),
    ...assemblies.flatMap(({ name, balance }) =>
      balance?.otherKind ? say('storyOtherKind', { name: named(name), count: balance.otherKind }) : [],
    ),
    isLower(expected, usualExpected) && say('storyLowExpected', { expected }),
    ...moved.map(({ name, leavers }) =>
      say('storyListDepth', { name: named(name), count: leavers.length, reasons: reasonsSaid(leavers) }),
    ),
    moved.length > 0 && say('storyOrganisersWord'),
  ])
}

export function changesIn(assemblies: Listed[]): Summary['changes'] {
  return assemblies
    .map(({ name, sitters, leavers }) => ({
      name,
      left: leavers.length,
      joined: sitters.filter(({ isReplacement }) => isReplacement).length,
    }))
    .filter(({ left, joined }) => left + joined > 0)
}

export function summaryOf({ assemblies: byKey, rounds }: Term): Summary {
  const assemblies = [...byKey.values()]
  const charters = assemblies.map(({ charter }) => charter)
  const below = new Set(assemblies.flatMap(({ children }) => children))
  const tops = assemblies.filter(({ key }) => !below.has(key))
  const isOneDraw = new Set(charters).size === 1
  const drawn = rounds.find(({ charter }) => charter === charters[0])?.proposal?.population.members ?? []
  return {
    // People under several tops of different draws cannot be told apart, so the largest top stands for them.
    people: isOneDraw ? totalLength(drawn) : Math.max(...tops.map(({ population }) => population)),
    from: charters.map(({ term }) => term.from).sort()[0],
    until: charters.map(({ term }) => term.until).sort()[0],
    majority: majorityOf(rounds[rounds.length - 1].charter),
    expected: charters
      .map(({ expected = usualExpected }) => expected)
      .reduce((least, each) => (isLower(each, least) ? each : least)),
    changes: changesIn(assemblies),
  }
}

/** The doubts about one assembly's list. */
export function aboutList(allotment: Allotment, seats: Seats, expected: string, nameOf: NameOf): Maybe[] {
  const name = say('assemblyName', { name: nameOf(allotment.id) })
  const excesses = excessIn(allotment, seats, expected).map(({ source, kind, ...counts }): Maybe => {
    const which = { child: source && nameOf(source), kind: kind && kindSaid(kind) }
    return ['many-vacancies', say('doubtManyPasses', { name, expected, ...which, ...counts })]
  })
  const holders = seats.listOf(allotment.id).holders()
  const count = holders.filter(({ isAdded }) => isAdded).length
  return [...excesses, ['added-seated', count > 0 && say('doubtAddedSeated', { name, count })]]
}

/** `days` are those of the scheduled rotations, of which an assembly has made the first `made`. */
export function aboutRotations(name: string, days: string[], made: number, today: string): Maybe[] {
  const [last, next] = [days[made - 1], days[made]]
  const daysSince = (day: string): number => daysBetween(day, today)
  return [
    // A day's grace is for time zones, and two weeks' for a volunteer's holiday.
    ['rotation-early', last && daysSince(last) < -1 && say('doubtRotationEarly', { name, day: last })],
    ['rotation-overdue', next && daysSince(next) > 14 && say('doubtRotationOverdue', { name, day: next })],
  ]
}

export function findHolder(assemblies: Listed[], seats: Seats, ticket: string): ReturnType<Findings['find']> {
  const signedUp = assemblies.filter((each) => hasEntered(each, ticket)).map(({ key }) => key)
  const parentsOf = (key: string): string[] =>
    assemblies.filter(({ children }) => children.includes(key)).map((each) => each.key)
  // Someone who was added after the draw waits on their own assembly's list alone.
  const wasDrawnFrom = (key: string): boolean =>
    assemblies.some((each) => each.key === key && hasEntered({ entered: each.entered.slice(0, 1) }, ticket))
  const holders = new Set(signedUp.flatMap((key) => (wasDrawnFrom(key) ? [...reach(key, parentsOf)] : key)))
  const standingIn = (key: string): Pick<ReceiptFinding['assemblies'][number], 'place' | 'kind' | 'ahead'> => {
    const list = seats.listOf(key)
    const [kind, turn] = [list.kindOf(ticket), list.turnOf(ticket)]
    let ahead = 0
    for (const each of turn ? [] : list.waiting()) {
      if (each.ticket === ticket) return { place: each.place, ...(kind && { kind, ahead }) }
      if (each.kind === kind) ahead++
    }
    return { place: turn?.place, ...(kind && { kind }) }
  }
  const found = assemblies
    .filter(({ key }) => holders.has(key))
    .sort((lower, higher) => lower.population - higher.population)
    .map(({ key, name, odds, oddsSaid, sitters, leavers }) => {
      const sitter = sitters.find((each) => each.ticket === ticket)
      return {
        name,
        odds,
        oddsSaid,
        signedUp: signedUp.includes(key),
        seated: sitter !== undefined,
        replacement: sitter?.replacement,
        isReplacement: sitter?.isReplacement,
        ...(signedUp.includes(key) && standingIn(key)),
        passed: leavers.find((each) => each.ticket === ticket)?.reason,
      }
    })
  return {
    entered: signedUp.length > 0,
    ...(signedUp.length > 0 ? { ticket } : { enteredEarlier: false }),
    served: found.filter(({ passed }) => passed === 'served').map(({ name }) => name),
    declined: found.some(({ passed }) => passed === 'declined'),
    assemblies: found,
  }
}
