// A term of version 3 in plain sentences: first what it is, and then all that happened in it.

import { listOf, type Message, say } from '../../../messages/message.js'
import { oldEdition } from '../../old-versions/index.js'
import { nameIn, peopledIn } from '../../records/charter.js'
import type { ChangeRecord } from '../../records/kinds.js'
import type { RecordSet } from '../../records/record-set.js'
import type { Summary } from '../../report/report.js'
import { absence, attemptEvent, attemptsBefore, keeperChange, present, termEvent } from '../../report/rounds.js'
import { trustIn } from '../../round/caveats.js'
import { followedBy } from '../../round/chain.js'
import type { Proposal } from '../../round/checks.js'
import type { Lists } from '../../term/changes.js'
import { type Members, membersAfter, type Round, type TermGrounds } from '../../term/members.js'
import { evaluate } from '../../term/rules.js'
import type { Term } from '../../term/term.js'
import { keptBefore } from './doubts.js'
import { reasonsSaid } from './lists.js'

export function accountOf({ assemblies, rounds }: Term, { people, from = '', until = '' }: Summary): Message[] {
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
    trustIn(charter),
    ...(charter.hosts ?? []).map(({ key, host }) =>
      say('storyHosted', { name: nameIn(charter, key), host: nameIn(charter, host) }),
    ),
  ])
}

/** The children that have left a parent, or that hold fewer of its seats than their floor. */
export function shortfallsIn({ assemblies, lists }: Term): Message[] {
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
    const children = peopledIn(round.charter).find((entry) => entry.key === key)?.children ?? []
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
  const count = population.members.reduce((sum, { length }) => sum + length, 0)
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

export function eventsOf(records: RecordSet, term: Term, rounds: Round[]): Message[] {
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
