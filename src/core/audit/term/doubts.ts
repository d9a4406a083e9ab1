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
  daysBetween,
  type Maybe,
  raised,
  termEvent,
} from '../../report/rounds.js'
import { followedBy, isCutShort } from '../../round/chain.js'
import type { Proposal } from '../../round/checks.js'
import type { RoundState } from '../../round/state.js'
import { usualExpected } from '../../selection/lists/refusals.js'
import { type Lists, listsAt } from '../../term/changes.js'
import { claimedIn, isSearched, secondParents } from '../../term/concerns.js'
import { membersAfter, type Round, sittingsIn, type TermGrounds, uniqueNames } from '../../term/members.js'
import { evaluate } from '../../term/rules.js'
import type { Term } from '../../term/term.js'
import { aboutList, aboutRotations } from './lists.js'

/** The rounds whose keepers a round would be expected to have. */
export function keptBefore(records: RecordSet, charter: Charter): Charter[] {
  return charter.purpose === 'fill' ? sittingsIn(records, charter) : followedBy(records, charter).slice(-1)
}

/** A witness has no operator, so it adds nothing unless a second community has agreed to it. */
function aboutWitnesses(charter: Charter): Maybe {
  const programs = new Set(peopledIn(charter).map(({ key }) => programOf(charter, key)))
  const [name, { number }] = [nameIn(charter, charter.author), charter]
  return ['one-keeper', programs.size === 1 && charter.keepers.length > 1 && say('doubtOwnWitness', { name, number })]
}

/** A plan that took a search could have been written by hand, unless another program found the same one. */
function aboutPlan({ charter, locks }: Round, { record }: Proposal): Maybe {
  const convener = programOf(charter, charter.author)
  const others = locks.filter(({ author }) => programOf(charter, author) !== convener)
  const isUnmatched = (isSearched(record) || others.length > 0) && !others.some(({ matched }) => matched)
  return [
    'plan-unmatched',
    isUnmatched && say('doubtPlanUnmatched', { name: nameIn(charter, charter.author), number: charter.number }),
  ]
}

/** Whoever gives up a stalled round is seldom the one who stalled it, so this says whom each was waiting for. */
function aboutWithholding({ charter, endings, number }: Attempt): Maybe[] {
  return endings.map(({ author, reached, awaited }) => {
    const names = awaited.filter((key) => key !== author).map((key) => nameIn(charter, key))
    const isStalled = !isOld(charter) && reached === 'revealing' && names.length > 0
    const name = nameIn(charter, author)
    return ['attempt-locked', isStalled && say('doubtWithheld', { name, names: listOf(names), number })]
  })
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

function aboutLists({ members, seats, changes }: Lists, today?: string): Maybe[] {
  const names = uniqueNames(members.values())
  const nameOf = (key: string): string => names.get(key) as string
  const linked = new Set([...members.values()].flatMap(({ allotment }) => allotment.children))
  return [...members.values()].flatMap(
    ({ key, allotment, rounds: [{ expected = usualExpected, rotations = [] }] }): Maybe[] => {
      const numbers = (changes.get(key) ?? []).map(({ number }) => number)
      const forked = numbers.find((number, at) => number === numbers[at + 1])
      const rotates = today !== undefined && allotment.seats.some(({ rotation }) => rotation > 0)
      // Its seats further up then change hands, and no pass is counted for that.
      const gone = linked.has(key) ? allotment.children.filter((child) => seats.hasLeft(child, key)) : []
      return [
        ...gone.map(
          (child): Maybe => ['child-left', say('doubtChildLeft', { child: nameOf(child), name: nameOf(key) })],
        ),
        ...aboutList(allotment, seats, expected, nameOf),
        ...(rotates ? aboutRotations(nameOf(key), rotations, seats.listOf(key).rotations, today) : []),
        ['change-forked', forked !== undefined && say('doubtChangeForked', { name: nameOf(key), number: forked })],
      ]
    },
  )
}

function aboutUpgrade({ charter, records, unanswered }: NonNullable<TermGrounds['upgraded']>, today: string): Maybe[] {
  const { doubts } = oldEdition.findings(records, evaluate(records, charter), today)
  return [
    ...doubts.map(({ code, saying }): Maybe => [code, saying]),
    ['request-dropped', unanswered.length > 0 && say('doubtRequestLeft', { names: listOf(unanswered) })],
  ]
}

function aboutRound(records: RecordSet, round: Round, today: string): Maybe[] {
  const { charter } = round
  const proposal = round.proposal as Proposal<TermGrounds>
  const { before, upgraded, rosters, population } = proposal
  const membersOf = (key: string): number =>
    before?.members.get(key)?.entered[0].length || (rosters.get(key)?.length ?? 0)
  // The entries of a fill or an upgrade list only their new children.
  const children = new Map(membersAfter(round).map(({ key, allotment }) => [key, allotment.children]))
  const assemblies = charter.assemblies.map((entry) => ({ ...entry, children: children.get(entry.key) ?? [] }))
  const originOf = (key: string): RoundState | undefined => {
    const origin = before?.members.get(key)?.rounds[0]
    return origin && evaluate(records, origin)
  }
  // Any other fill has the dates of a round before it.
  const isPostdated =
    (charter.purpose === 'draw' || upgraded !== undefined) && daysBetween(today, charter.term.from) > 1
  return [
    ...(upgraded ? aboutUpgrade(upgraded, today) : copiesIn(population.census)),
    ...attemptsBefore(records, round).flatMap((attempt) => [...aboutWithholding(attempt), ...aboutAttempt(attempt)]),
    ...aboutKeepers({ ...charter, assemblies }, keptBefore(records, charter), membersOf),
    aboutWitnesses(charter),
    aboutPlan(round, proposal),
    ['left-out', absence(charter)],
    ['postdated', isPostdated && say('doubtPostdated', { number: charter.number, day: charter.term.from })],
    ...followedBy(records, charter).map((earlier) => aboutTermBefore(earlier, charter)),
    ...(before ? secondParents(charter, before.members) : []).map((text): Maybe => ['seats-redrawn', text]),
    ...peopledIn(charter).map(({ key }): Maybe => ['overlap-jumped', claimedIn(round, key, originOf(key))]),
    ...(proposal.suspectMatches ?? []).map((text): Maybe => ['overlap-jumped', text]),
    ...(charter.renew && before ? aboutLists(listsAt(before.members, before.changes)) : []),
  ]
}

export function doubtsAbout(records: RecordSet, { lists }: Term, rounds: Round[], today: string): Doubt[] {
  return raised([...rounds.flatMap((round) => aboutRound(records, round, today)), ...aboutLists(lists as Lists, today)])
}
