// What a round's transcript shows, once it has passed.
import { nameIn, rollOf } from '../records/charter.js'
import type { RecordSet } from '../records/record-set.js'
import type { Proof } from '../round/proofs.js'
import { seatsNow } from '../round/seats-now.js'
import { follow } from '../round/succession.js'
import { doubtsAbout } from './doubts.js'
import type { Findings } from './report.js'
import { told } from './sealed/report-types.js'
import { accountOf, eventsOf, summaryOf } from './story.js'
import { type Chapter, pastOf, vacanciesBy } from './term.js'

export function findingsOf(
  records: RecordSet,
  chapters: Chapter[],
  cheats: Proof[],
  strangers: number,
): Omit<Findings, 'outcome' | 'attempts'> {
  const { state, sitting } = chapters.at(-1) as Chapter
  const { charter } = state
  const now = seatsNow(records, sitting)
  const named = cheats.map((proof) => {
    const charters = proof.rounds.flatMap((id) => records.get(id, 'charter') ?? [])
    const listing = charters.flatMap(rollOf).findLast(({ key }) => key === proof.author)
    return { ...proof, name: listing?.name as string }
  })
  const doubts = doubtsAbout(chapters, named, strangers)
  const successions = chapters.flatMap((each) => [...(each.state.proposal?.basis?.successions.values() ?? [])])
  const roll = rollOf(charter)
  const excluded = new Map(state.enrolments.map((each) => [each.author, each.excluded]))
  return {
    ...{ kind: 'round', round: state.id, doubts, warnings: [], warningsSaid: [] },
    ...told(accountOf(chapters, now), eventsOf(chapters, now)),
    summary: summaryOf(chapters, now),
    keepers: charter.keepers.map((key) => ({ name: nameIn(charter, key), key })),
    assemblies: now.outcome.assemblies.map((assembly, position) => {
      const { key, children } = roll[position]
      return {
        ...{ ...assembly, key, ...vacanciesBy(chapters, key) },
        children: children.map((child) => nameIn(charter, child)),
        entered: sitting.rosters.get(key)?.length ?? 0,
        excluded: excluded.get(key),
      }
    }),
    follow: (ticket) => follow(successions, ticket),
    past: (tickets) =>
      pastOf(chapters, (ticket) => follow(successions, ticket).some((each) => tickets.includes(each)), tickets),
    annotate: (finding) => ({
      ...finding,
      declined: now.declined.has(finding.ticket ?? ''),
      assemblies: finding.assemblies.map((each) => {
        const seats = now.changed.get(each.name)?.staying ?? sitting.handover.seatsIn(each.name)
        const replacement = seats.find(({ person }) => person === finding.ticket)?.step
        return replacement === undefined ? each : { ...each, replacement }
      }),
    }),
  }
}
