// What a round's transcript shows, once it has passed.
import { nameIn, rollOf } from '../../records/charter.js'
import type { RecordSet } from '../../records/record-set.js'
import { type Findings, told } from '../../report/report.js'
import { caveatsSaid } from '../round/outcome.js'
import { seatsNow } from '../round/seats-now.js'
import { follow } from '../round/succession.js'
import { type Chapter, pastOf, vacanciesBy } from './chapters.js'
import { doubtsAbout } from './doubts.js'
import { type Followed, findHolder } from './holder.js'
import { accountOf, eventsOf, summaryOf } from './story.js'

export function findingsOf(records: RecordSet, chapters: Chapter[]): Omit<Findings, 'attempts'> {
  const { state, sitting } = chapters.at(-1) as Chapter
  const { charter } = state
  const now = seatsNow(records, sitting)
  const successions = chapters.flatMap((each) => [...(each.state.proposal?.basis?.successions.values() ?? [])])
  const roll = rollOf(charter)
  const excluded = new Map(state.enrolments.map((each) => [each.author, each.excluded]))
  const assemblies = now.outcome.assemblies.map((assembly, position) => {
    const { key, children } = roll[position]
    return {
      ...assembly,
      ...vacanciesBy(chapters, key),
      key,
      children: children.map((child) => nameIn(charter, child)),
      entered: sitting.rosters.get(key)?.length ?? 0,
      excluded: excluded.get(key),
    }
  })
  const outcome = charter.version === 1 ? sitting.handover.outcome : now.outcome
  const followed: Followed = {
    outcome,
    assemblies,
    follow: (ticket) => follow(successions, ticket),
    past: (tickets) =>
      pastOf(chapters, (ticket) => follow(successions, ticket).some((each) => tickets.includes(each)), tickets),
  }
  return {
    kind: 'round',
    round: state.id,
    seed: state.seed as string,
    guarantees: outcome.plan.guarantees,
    doubts: doubtsAbout(chapters, now),
    warningsSaid: caveatsSaid(outcome),
    ...told(accountOf(chapters, now), eventsOf(chapters, now)),
    summary: summaryOf(chapters, now),
    keepers: charter.keepers.map((key) => ({ name: nameIn(charter, key), key })),
    assemblies,
    find(ticket) {
      const finding = findHolder(followed, ticket)
      return {
        ...finding,
        declined: now.declined.has(finding.ticket ?? ''),
        assemblies: finding.assemblies.map((each) => {
          const seats = now.changed.get(each.name)?.staying ?? sitting.handover.seatsIn(each.name)
          const replacement = seats.find(({ person }) => person === finding.ticket)?.step
          return replacement === undefined ? each : { ...each, replacement, isReplacement: true }
        }),
      }
    },
  }
}
