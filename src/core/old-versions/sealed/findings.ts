// The seats and the receipts of a sealed draw of version 1 or 2, once it has passed.

import type { Findings } from '../../report/report.js'
import { findHolder } from '../audit/holder.js'
import type { Outcome } from '../round/outcome.js'

interface Stage {
  seats: { name: string; seated: string[] }[]
}

interface OldTranscript extends Stage {
  seal: { assemblies: { children: string[]; tickets: string[] }[] }
  fills: (Stage & { seal: { vacated: string[] } })[]
}

/** `outcome` is that of the last stage. */
export function oldFindings(transcript: OldTranscript, outcome: Outcome): Pick<Findings, 'assemblies' | 'find'> {
  const { seal, fills } = transcript
  const stages = [transcript, ...fills]
  const leaving = fills.map((fill) => new Set(fill.seal.vacated))
  const vacanciesIn = (position: number): number =>
    leaving.flatMap((left, before) => stages[before].seats[position].seated.filter((each) => left.has(each))).length
  const assemblies = outcome.assemblies.map((assembly, position) => {
    const { children, tickets } = seal.assemblies[position]
    return { ...assembly, children, entered: tickets.length, vacancies: vacanciesIn(position) }
  })
  const past = ([ticket]: string[]) => ({
    wasEntered: false,
    satIn: transcript.seats.flatMap(({ name }, at) =>
      stages.some(({ seats }) => seats[at].seated.includes(ticket)) ? name : [],
    ),
  })
  return { assemblies, find: (ticket) => findHolder({ outcome, assemblies, follow: (each) => [each], past }, ticket) }
}
