// The parts of a transcript and its audit that are particular to a round of version 3, and its story in plain sentences.
// See protocol/transcript.md.

import { listOf, type Message, say } from '../../../messages/message.js'
import { oldEdition } from '../../old-versions/index.js'
import { entryOf, nameIn, peopledIn } from '../../records/charter.js'
import { totalLength } from '../../records/collections.js'
import { reachAll } from '../../records/graph.js'
import { type ChangeRecord, type Charter, isOld, type Signed } from '../../records/kinds.js'
import { byId, byRank, distinct, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { type Edition, type Summary, told } from '../../report/report.js'
import {
  absence,
  attemptEvent,
  attemptsBefore,
  keeperChange,
  keepersSaid,
  present,
  recordsOfRound,
  termEvent,
} from '../../report/rounds.js'
import { keyEvents, keyRecordsFor } from '../../report/successions.js'
import { charterOf, followedBy } from '../../round/chain.js'
import { type Proposal, replacersIn } from '../../round/checks.js'
import type { RoundState } from '../../round/state.js'
import { disownedChange, type Lists } from '../../term/changes.js'
import { type Members, membersAfter, type Round, sittingsIn, type TermGrounds } from '../../term/members.js'
import { evaluate, roundOf } from '../../term/rules.js'
import { resignedFrom, type Term, termOf } from '../../term/term.js'
import { doubtsAbout, keptBefore } from './doubts.js'
import { audited, findHolder, listAccount, reasonsSaid, summaryOf } from './lists.js'

/** The round that a term's transcript is named for: its latest, so that all its assemblies write the same file. */
export function headOf(records: RecordSet, sitting: RoundState): RoundState {
  const { rounds } = termOf(records, sitting.charter)
  const latest = rounds.at(-1) as RoundState
  const ids = (each: RoundState[]): string => each.map(({ id }) => id).join()
  return ids(termOf(records, latest.charter).rounds) === ids(rounds) ? latest : sitting
}

/** Those of a round's term, and those of version 3 that they keep seats from, lowest rank first. */
function roundsIn(records: RecordSet, round: RoundState, withReplacers = false): Round[] {
  const earlier = (id: string): Charter[] => {
    const { charter, proposal, enrolments } = roundOf(records, charterOf(records, id))
    const cited = proposal?.before?.changes.map(({ round }) => round) ?? []
    const ids = [...cited, ...(withReplacers ? replacersIn(records, enrolments) : [])]
    return [...(proposal?.before ? sittingsIn(records, charter) : []), ...ids.map((each) => charterOf(records, each))]
  }
  const own = termOf(records, round.charter).rounds.map(({ id }) => id)
  const ids = reachAll(own, (id) => earlier(id).flatMap((each) => (isOld(each) ? [] : idOf(each))))
  const charters = [...ids].map((id) => charterOf(records, id)).sort(byRank)
  return charters.map((charter) => roundOf(records, charter))
}

function recordsOf(records: RecordSet, round: Round): Signed[] {
  const { upgraded, before } = round.proposal ?? {}
  const replacers = replacersIn(records, round.enrolments).map((id) => charterOf(records, id))
  return [
    ...(upgraded?.behind ?? []),
    ...replacers.filter(isOld).flatMap((old) => oldEdition.recordsBehind(records, evaluate(records, old))),
    ...(before?.changes ?? []).toSorted((first, second) => first.number - second.number || byId(first, second)),
    ...recordsOfRound(records, round),
  ]
}

function listsIn(records: RecordSet, { charter }: RoundState): Lists {
  return termOf(records, charter).lists as Lists
}

export const edition: Edition = {
  checkTerm(records, round) {
    const { changes, faults } = listsIn(records, round)
    const count = totalLength(changes.values())
    return { fault: faults[0], passed: count === 0 ? say('noReplacements') : say('changesPass', { count }) }
  },

  seats: (records, { charter }) => [...termOf(records, charter).assemblies.values()],
  rounds: roundsIn,

  recordsBehind(records, round) {
    const behind = [
      ...roundsIn(records, round, true).flatMap((each) => recordsOf(records, each)),
      ...[...listsIn(records, round).changes.values()].flat(),
    ]
    const cited = behind.flatMap((record) => (record.kind === 'change' ? record.below : []))
    const disowned = cited.flatMap((id) => disownedChange(records, id) ?? [])
    return distinct([...keyRecordsFor(records, behind), ...behind, ...disowned])
  },

  findings(records, round, today) {
    const [term, lists, rounds] = [termOf(records, round.charter), listsIn(records, round), roundsIn(records, round)]
    const assemblies = [...term.assemblies.values()]
    const summary = summaryOf(term)
    const nameOf = (key: string): string => term.assemblies.get(key)?.name as string
    const replacementsBy = (key: string): number =>
      (lists.changes.get(key) ?? []).filter(({ passes, rotation }) => passes.length + rotation > 0).length
    return {
      guarantees: term.guarantees,
      warningsSaid: term.caveats,
      doubts: doubtsAbout(records, lists, rounds, today),
      ...told(
        [...accountOf(term, summary), ...listAccount(assemblies, summary.expected), ...shortfallsIn(term)],
        [...eventsOf(records, term, rounds), ...keyEvents(records, assemblies)],
      ),
      summary,
      assemblies: assemblies.map((each) => ({
        ...audited(each, nameOf),
        key: each.key,
        replacements: replacementsBy(each.key),
      })),
      find(ticket) {
        const found = findHolder(assemblies, lists.seats, ticket)
        const resigned = assemblies.filter(({ key }) => resignedFrom(lists, key).includes(ticket))
        return { ...found, served: [...found.served, ...resigned.map(({ name }) => name)] }
      },
    }
  },
}

function accountOf({ assemblies, rounds }: Term, { people, from = '', until = '' }: Summary): Message[] {
  const { charter } = rounds[rounds.length - 1]
  const sitting = [...assemblies.values()].sort((lower, higher) => higher.population - lower.population)
  const days = [...new Set(sitting.flatMap((each) => each.charter.rotations ?? []))].sort()
  const fills = rounds.filter((round) => round.charter.purpose === 'fill').length
  const upgrades = rounds.filter(({ proposal }) => (proposal as Proposal<TermGrounds> | undefined)?.upgraded)
  const renewed = [...new Set(sitting.flatMap((each) => each.charter.renew ?? []))]
  return present([
    say('storyDraw', { names: listOf(sitting.map(({ name }) => name)), count: people }),
    say('storyDates', { from, until }),
    ...renewed.map((part) => say('storyRenewed', { part })),
    sitting.some((each) => each.charter.excludesServed) && say('storyExcludesServed'),
    days.length > 0 && say('storySchedule', { days: days.map((day) => say('day', { day })) }),
    fills > 0 && say('storySince', { fills, replacements: 0 }),
    ...upgrades.map((round) => say('storyUpgraded', { number: round.charter.number })),
    ...keepersSaid(charter),
  ])
}

/** The children that have left a parent, or that hold fewer of its seats than their floor. */
function shortfallsIn({ assemblies, lists }: Term): Message[] {
  return [...assemblies.values()].flatMap(({ key, name, children, shares }) =>
    children.flatMap((childKey) => {
      const child = assemblies.get(childKey)?.name as string
      if (lists?.seats.hasLeft(childKey, key)) return say('storyChildLeft', { name, child })
      const { seats = 0, floor = 0 } = shares.find((share) => share.child === child) ?? {}
      return seats < floor ? say('storyBelowFloor', { name, child, seats, floor }) : []
    }),
  )
}

/** What a fill did in each assembly that took part. */
function fillEvents(round: Round, { before }: TermGrounds): Message[] {
  return membersAfter(round).flatMap(({ key, name, allotment, entered }) => {
    const was = before?.members.get(key)
    const children = entryOf(round.charter, key)?.children ?? []
    if (!was) return say('storySeatedAsNew', { names: listOf([name]) })
    const seats = allotment.seats.length - was.allotment.seats.length
    const names = children.map((child) => nameIn(round.charter, child))
    return present([
      entered.length > was.entered.length && say('storyAdded', { name, count: entered[entered.length - 1].length }),
      names.length > 0 && say('storyAdmitted', { name, names: listOf(names) }),
      seats > 0 && say('storyGained', { name, seats }),
    ])
  })
}

function roundEvents(records: RecordSet, round: Round): Message[] {
  const { charter } = round
  const { number, term, author, purpose, renew } = charter
  const proposal = round.proposal as Proposal<TermGrounds>
  const { upgraded, population } = proposal
  const convener = nameIn(charter, author)
  const what = renew ? say('storyRotationByLot', { part: renew }) : say('storyFullDraw')
  const count = totalLength(population.members)
  const unmatched = round.locks.filter(({ matched }) => !matched).map((lock) => nameIn(charter, lock.author))
  return present([
    ...(upgraded
      ? oldEdition.findings(upgraded.records, evaluate(upgraded.records, upgraded.charter), term.from).eventsSaid
      : []),
    ...followedBy(records, charter).map((earlier) => termEvent(earlier, charter)),
    ...attemptsBefore(records, round).map(attemptEvent),
    purpose === 'draw'
      ? say('storyRound', { number, ...term, convener, what, assemblies: peopledIn(charter).length, count })
      : say('storyFillRound', { number, convener, isUpgrade: upgraded !== undefined }),
    absence(charter),
    keeperChange(charter, keptBefore(records, charter)),
    unmatched.length > 0 && say('storyPlanUnmatched', { names: listOf(unmatched) }),
    ...(purpose === 'fill' && !upgraded ? fillEvents(round, proposal) : []),
  ])
}

/** `members` are those of the term that the change belongs to. */
function changeEvents(members: Members, { author, number, rotation, passes, leaves }: ChangeRecord): Message[] {
  const nameOf = (key: string): Message | string => members.get(key)?.name ?? say('anAssembly')
  const places = [...new Set(passes.map(({ above }) => above))]
  const changes = present([
    rotation > 0 && say('storyRotated', { day: members.get(author)?.rounds[0].rotations?.[rotation - 1] as string }),
    ...places.map((above) =>
      say('storyPassed', {
        above: above && nameOf(above),
        reasons: reasonsSaid(passes.filter((each) => each.above === above)),
      }),
    ),
    leaves.length > 0 && say('storyLeftParents', { names: listOf(leaves.map(nameOf)) }),
  ])
  return changes.length > 0 ? [say('storyChange', { number, name: nameOf(author), changes })] : []
}

function eventsOf(records: RecordSet, term: Term, rounds: Round[]): Message[] {
  const lists = term.lists as Lists
  // A rotation by lot keeps seats from the term before, so the changes of that term are told too.
  const terms = [
    ...rounds.flatMap(({ charter, proposal }) => (charter.renew && proposal?.before) || []),
    { members: lists.members, changes: [...lists.changes.values()].flat() },
  ]
  const changes = new Map(terms.flatMap(({ members, changes }) => changes.map((each) => [each, members] as const)))
  const changesUnder = ({ id }: Round): Message[] =>
    [...changes]
      .filter(([{ round }]) => round === id)
      .sort(([first], [second]) => first.author.localeCompare(second.author) || first.number - second.number)
      .flatMap(([change, members]) => changeEvents(members, change))
  const vacant = [...term.assemblies.values()].filter(({ filled, seated }) => seated.length < filled)
  return [
    ...rounds.flatMap((round) => [...roundEvents(records, round), ...changesUnder(round)]),
    ...vacant.map(({ name, filled, seated }) => say('storyVacant', { name, count: filled - seated.length })),
  ]
}
