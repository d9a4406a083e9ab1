// The parts of a transcript and its audit that are particular to a round of version 3. See protocol/transcript.md.

import { say } from '../../../messages/message.js'
import { oldEdition } from '../../old-versions/index.js'
import { nameIn } from '../../records/charter.js'
import { reach } from '../../records/graph.js'
import { type Charter, isOld, type Signed } from '../../records/kinds.js'
import { byRank, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import type { Edition } from '../../report/edition.js'
import { told } from '../../report/report.js'
import { keyEvents, keyRecordsFor } from '../../report/successions.js'
import { charterOf, followedBy } from '../../round/chain.js'
import { attemptsOf } from '../../round/checks.js'
import type { RoundState } from '../../round/state.js'
import { disownedChange, type Lists } from '../../term/changes.js'
import { type Round, sittingsIn } from '../../term/members.js'
import { evaluate, roundOf } from '../../term/rules.js'
import { resignedFrom } from '../../term/served.js'
import { termOf } from '../../term/term.js'
import { doubtsAbout } from './doubts.js'
import { audited, findHolder, listAccount, summaryOf } from './lists.js'
import { accountOf, eventsOf, shortfallsIn } from './story.js'

/** The round that a term's transcript is named for: its latest, so that all its assemblies write the same file. */
export function headOf(records: RecordSet, sitting: RoundState): RoundState {
  const { rounds } = termOf(records, sitting.charter)
  const latest = rounds.at(-1) as RoundState
  const ids = (each: RoundState[]): string => each.map(({ id }) => id).join()
  return ids(termOf(records, latest.charter).rounds) === ids(rounds) ? latest : sitting
}

/** Those of the term, and those of version 3 that they keep seats from, lowest rank first. */
function roundsIn(records: RecordSet, charters: Charter[], withReplacers = false): Round[] {
  const earlier = (id: string): Charter[] => {
    const { charter, proposal, enrolments } = roundOf(records, charterOf(records, id))
    const cited = proposal?.before?.changes.map(({ round }) => round) ?? []
    const attempts = withReplacers ? enrolments.flatMap((enrolment) => attemptsOf(records, enrolment)) : []
    const ids = [...cited, ...attempts.flatMap(({ ending }) => ending.by ?? [])]
    return [...(proposal?.before ? sittingsIn(records, charter) : []), ...ids.map((each) => charterOf(records, each))]
  }
  const [, ...ids] = reach('', (id) => (id === '' ? charters : earlier(id)).filter((each) => !isOld(each)).map(idOf))
  return ids
    .map((id) => roundOf(records, charterOf(records, id)))
    .sort((first, second) => byRank(first.charter, second.charter))
}

function chartersOf(records: RecordSet, { charter }: RoundState): Charter[] {
  return termOf(records, charter).rounds.map((round) => round.charter)
}

function recordsOf(records: RecordSet, { charter, enrolments, proposal, locks, secrets }: Round): Signed[] {
  const attempts = enrolments.flatMap((enrolment) => attemptsOf(records, enrolment))
  const replacers = attempts.flatMap(({ ending }) => ending.by ?? []).map((id) => charterOf(records, id))
  return [
    ...(proposal?.upgraded?.behind ?? []),
    ...replacers.filter(isOld).flatMap((old) => oldEdition.recordsBehind(records, evaluate(records, old))),
    ...(proposal?.before?.changes ?? []).toSorted(
      (first, second) => first.number - second.number || (idOf(first) < idOf(second) ? -1 : 1),
    ),
    ...followedBy(records, charter),
    ...attempts.flatMap((each) => [each.charter, each.ending]),
    charter,
    ...enrolments,
    ...(proposal ? [proposal.record] : []),
    ...locks,
    ...secrets.flatMap(({ evidence }): Signed[] => evidence),
  ]
}

function listsIn(records: RecordSet, { charter }: RoundState): Lists {
  return termOf(records, charter).lists as Lists
}

export const edition: Edition = {
  checkTerm(records, round) {
    const { changes, faults } = listsIn(records, round)
    const count = [...changes.values()].reduce((sum, { length }) => sum + length, 0)
    return { fault: faults[0], passed: count === 0 ? say('noReplacements') : say('changesPass', { count }) }
  },

  seats: (records, { charter }) => [...termOf(records, charter).assemblies.values()],
  rounds: (records, round) => roundsIn(records, chartersOf(records, round)),

  recordsBehind(records, round) {
    const rounds = roundsIn(records, chartersOf(records, round), true)
    const behind = [
      ...rounds.flatMap((each) => recordsOf(records, each)),
      ...[...listsIn(records, round).changes.values()].flat(),
    ]
    const cited = behind.flatMap((record) => (record.kind === 'change' ? record.below : []))
    const all = [
      ...keyRecordsFor(records, behind),
      ...behind,
      ...cited.flatMap((id) => disownedChange(records, id) ?? []),
    ]
    return [...new Map(all.map((record) => [idOf(record), record])).values()]
  },

  findings(records, round, today) {
    const { charter, id, seed } = round
    const term = termOf(records, charter)
    const lists = listsIn(records, round)
    const rounds = roundsIn(records, chartersOf(records, round))
    const assemblies = [...term.assemblies.values()]
    const names = new Map(assemblies.map(({ key, name }) => [key, name]))
    const summary = summaryOf(term)
    const nameOf = (key: string): string => names.get(key) as string
    const replacementsBy = (key: string): number =>
      (lists.changes.get(key) ?? []).filter(({ passes, rotation }) => passes.length + rotation > 0).length
    return {
      kind: 'round',
      round: id,
      seed: seed as string,
      guarantees: term.guarantees,
      warningsSaid: term.caveats,
      doubts: doubtsAbout(records, term, rounds, today),
      ...told(
        [...accountOf(term, summary), ...listAccount(assemblies, summary.expected), ...shortfallsIn(term)],
        [...eventsOf(records, term, rounds), ...keyEvents(records, assemblies)],
      ),
      summary,
      keepers: charter.keepers.map((key) => ({ name: nameIn(charter, key), key })),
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
