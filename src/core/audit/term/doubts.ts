// What a valid transcript of version 3 still gives its reader to weigh. See "Doubts" in protocol/transcript.md.

import { listOf, say, sentences } from '../../../messages/message.js'
import { oldEdition } from '../../old-versions/index.js'
import { nameIn, peopledIn, programOf } from '../../records/charter.js'
import { type Charter, isOld } from '../../records/kinds.js'
import type { RecordSet } from '../../records/record-set.js'
import type { Doubt } from '../../report/report.js'
import {
  type Attempt,
  aboutAttempt,
  aboutKeepers,
  aboutOldFill,
  absence,
  attemptsBefore,
  copiesIn,
  type Doubts,
  daysBetween,
  type Maybe,
  raised,
  termEvent,
} from '../../report/rounds.js'
import { followedBy, isCutShort } from '../../round/chain.js'
import type { Proposal } from '../../round/checks.js'
import { usualExpected } from '../../selection/lists/refusals.js'
import { type Lists, listsAt } from '../../term/changes.js'
import { claimedIn, isSearched, secondParents } from '../../term/concerns.js'
import { membersAfter, type Round, sittingsIn, type TermGrounds, uniqueNames } from '../../term/members.js'
import { evaluate } from '../../term/rules.js'
import { aboutList, aboutRotations } from './lists.js'

/** The rounds whose keepers a round would be expected to have. */
export function keptBefore(records: RecordSet, charter: Charter): Charter[] {
  return charter.purpose === 'fill' ? sittingsIn(records, charter) : followedBy(records, charter).slice(-1)
}

function* aboutPrograms({ charter, locks, proposal }: Round): Doubts {
  const [name, { number }] = [nameIn(charter, charter.author), charter]
  // A witness has no operator, so it adds nothing unless a second community has agreed to it.
  const programs = new Set(peopledIn(charter).map(({ key }) => programOf(charter, key)))
  if (programs.size === 1 && charter.keepers.length > 1) yield ['one-keeper', say('doubtOwnWitness', { name, number })]
  // A plan that took a search could have been written by hand, unless another program found the same one.
  const others = locks.filter(({ author }) => programOf(charter, author) !== programOf(charter, charter.author))
  const isUnmatched =
    (isSearched((proposal as Proposal).record) || others.length > 0) && !others.some(({ matched }) => matched)
  if (isUnmatched) yield ['plan-unmatched', say('doubtPlanUnmatched', { name, number })]
}

/** Whoever gives up a stalled round is seldom the one who stalled it, so this says whom each was waiting for. */
function* aboutWithholding({ charter, endings, number }: Attempt): Doubts {
  for (const { author, reached, awaited } of endings) {
    const names = awaited.filter((key) => key !== author).map((key) => nameIn(charter, key))
    if (isOld(charter) || reached !== 'revealing' || names.length === 0) continue
    yield ['attempt-locked', say('doubtWithheld', { name: nameIn(charter, author), names: listOf(names), number })]
  }
}

/** With shorter terms, one could draw day after day, and then keep a welcome result by renewing hardly any of it. */
const shortestKeptTermDays = 28

function aboutTermBefore(earlier: Charter, draw: Charter): Maybe {
  const code = draw.renew ? 'seats-redrawn' : 'term-cut'
  if (isCutShort(earlier, draw)) return [code, sentences(termEvent(earlier, draw), say('doubtSecondRoll'))]
  if (!draw.renew) return aboutOldFill(earlier, draw)
  const { term } = earlier
  const isBrief = daysBetween(term.from, term.until) < shortestKeptTermDays
  return [code, isBrief && say('doubtBriefTermKept', { number: draw.number, ...term })]
}

/** Without `today`, the lists are those of a term that has ended. */
function* aboutLists({ members, seats, changes }: Lists, today?: string): Doubts {
  const names = uniqueNames(members.values())
  const nameOf = (key: string): string => names.get(key) as string
  const withParent = new Set([...members.values()].flatMap(({ allotment }) => allotment.children))
  for (const { key, allotment, rounds } of members.values()) {
    const [name, { expected = usualExpected, rotations = [] }] = [nameOf(key), rounds[0]]
    // When a child leaves, seats further up change hands, and no pass is counted for that.
    for (const child of withParent.has(key) ? allotment.children : [])
      if (seats.hasLeft(child, key)) yield ['child-left', say('doubtChildLeft', { child: nameOf(child), name })]
    yield* aboutList(allotment, seats, expected, nameOf)
    if (today && allotment.seats.some(({ rotation }) => rotation > 0))
      yield* aboutRotations(name, rotations, seats.listOf(key).rotations, today)
    const forked = changes.get(key)?.find(({ number }, at, all) => number === all[at + 1]?.number)
    if (forked) yield ['change-forked', say('doubtChangeForked', { name, number: forked.number })]
  }
}

function* aboutUpgrade({ charter, records, unanswered }: NonNullable<TermGrounds['upgraded']>, today: string): Doubts {
  const { doubts } = oldEdition.findings(records, evaluate(records, charter), today)
  for (const { code, saying } of doubts) yield [code, saying]
  if (unanswered.length > 0) yield ['request-dropped', say('doubtRequestLeft', { names: listOf(unanswered) })]
}

function* aboutRound(records: RecordSet, round: Round, today: string): Doubts {
  const { charter } = round
  const { before, upgraded, rosters, population, suspectMatches = [] } = round.proposal as TermGrounds
  yield* upgraded ? aboutUpgrade(upgraded, today) : copiesIn(population.census)
  for (const attempt of attemptsBefore(records, round)) yield* [...aboutWithholding(attempt), ...aboutAttempt(attempt)]

  const membersOf = (key: string): number =>
    before?.members.get(key)?.entered[0].length || (rosters.get(key)?.length ?? 0)
  // The entries of a fill or an upgrade list only their new children.
  const children = new Map(membersAfter(round).map(({ key, allotment }) => [key, allotment.children]))
  const assemblies = charter.assemblies.map((entry) => ({ ...entry, children: children.get(entry.key) ?? [] }))
  yield* aboutKeepers({ ...charter, assemblies }, keptBefore(records, charter), membersOf)
  yield* aboutPrograms(round)
  yield ['left-out', absence(charter)]

  // Any other fill has the dates of a round before it.
  if ((charter.purpose === 'draw' || upgraded) && daysBetween(today, charter.term.from) > 1)
    yield ['postdated', say('doubtPostdated', { number: charter.number, day: charter.term.from })]
  for (const earlier of followedBy(records, charter)) yield aboutTermBefore(earlier, charter)
  if (!before) return
  for (const text of secondParents(charter, before.members)) yield ['seats-redrawn', text]
  for (const { key } of peopledIn(charter)) {
    const first = before.members.get(key)?.rounds[0]
    if (first) yield ['overlap-jumped', claimedIn(round, key, evaluate(records, first))]
  }
  for (const text of suspectMatches) yield ['overlap-jumped', text]
  if (charter.renew) yield* aboutLists(listsAt(before.members, before.changes))
}

export function doubtsAbout(records: RecordSet, lists: Lists, rounds: Round[], today: string): Doubt[] {
  return raised([...rounds.flatMap((round) => [...aboutRound(records, round, today)]), ...aboutLists(lists, today)])
}
