// The audit of a sealed draw with equal chances. See "Steps" in protocol/sealed.md.

import type { Message } from '../../messages/message.js'
import { oldFindings } from '../old-versions/sealed/index.js'
import { type Findings, type Steps, told } from '../report/report.js'
import { guaranteesSaid } from '../round/caveats.js'
import { lastOutcomeIn, type OldDraw, sittingAfter } from './old-seals.js'
import { checkSeats } from './round-steps.js'
import { lastStageOf, type OldTranscript, type SealedTranscript, stagesOf, type TermTranscript } from './seal.js'
import { oldDoubts, oldEvents } from './sealed/old-story.js'
import { drawSaid, lacking, sealedSummary, seedAccount, seedDoubts, stageEvent } from './sealed/story.js'
import { type DrawSeal, endOfOld, type SealedTerm, type Sitting, seatTerm, setUpTerm } from './sealed/term.js'
import { changeEvents, datesSaid, firstSeats, listedIn, termBegan, termDoubts } from './sealed/term-story.js'
import { auditStage, sealedWarnings } from './stage-steps.js'
import { audited, findHolder, listAccount } from './term/lists.js'

/** The first seal of all, which holds the people. */
export function firstSealOf(transcript: SealedTranscript): Pick<DrawSeal, 'assemblies' | 'excluded'> {
  return stagesOf(transcript)[0].seal as DrawSeal
}

/** What every version reports alike. */
function headOf(transcript: SealedTranscript, { seed, guarantees, caveats, population }: Sitting) {
  const stages = stagesOf(transcript)
  const people = population.census.classes.reduce((sum, { size }) => sum + size, 0)
  return {
    kind: 'sealed' as const,
    round: lastStageOf(transcript).fingerprint,
    seed,
    guarantees,
    attempts: [],
    keepers: [],
    summary: sealedSummary(stages, people),
    warningsSaid: [...sealedWarnings(firstSealOf(transcript)), ...caveats],
  }
}

export function auditOldSealed(steps: Steps, transcript: OldTranscript, today: string): Findings {
  const outcome = lastOutcomeIn(steps, transcript)
  const head = headOf(transcript, sittingAfter({ transcript, outcome }))
  const { assemblies, find } = oldFindings(transcript, outcome)
  const stages = stagesOf(transcript)
  return {
    ...head,
    doubts: [...seedDoubts(stages, today), ...oldDoubts(transcript.fills, assemblies)],
    ...told(
      [drawSaid(transcript, head.summary.people), ...seedAccount(stages)],
      oldEvents(transcript, transcript.fills),
    ),
    assemblies,
    find,
  }
}

/** Audits every stage. `terms` has one for each stage of version 3. */
export function termsIn(steps: Steps, transcript: TermTranscript): { old?: OldDraw; terms: SealedTerm[] } {
  const { earlier } = transcript
  const old = earlier && { transcript: earlier, outcome: lastOutcomeIn(steps, earlier) }
  const first = earlier ? stagesOf(earlier).length : 0
  const terms: SealedTerm[] = []
  for (const stage of [transcript, ...transcript.fills]) {
    const before = terms.at(-1) ?? (old && sittingAfter(old))
    const term = auditStage(steps, first + terms.length, stage, {
      setUp: () => setUpTerm(stage.seal, before),
      describe: ({ guarantees }) => guaranteesSaid(guarantees),
      seat(setup, seed) {
        const seated = seatTerm(setup, seed, stage.changes)
        checkSeats(stage.seats, seated)
        return seated
      },
    })
    terms.push(term)
  }
  return { old, terms }
}

/** For each assembly, everyone who has held a seat in it, or had their turn on its own list. */
function everSeated(transcript: TermTranscript, terms: SealedTerm[]): string[][] {
  const seatings = [...stagesOf(transcript).map(({ seats }) => seats), ...terms.map(firstSeats)]
  return transcript.seats.map(({ name }, at) => {
    const turns = terms.flatMap(({ seats }) => seats.listOf(name).turns.map(({ ticket }) => ticket))
    return [...new Set([...seatings.flatMap((seats) => seats[at].seated), ...turns])]
  })
}

export function auditSealed(steps: Steps, transcript: TermTranscript, today: string): Findings {
  const { old, terms } = termsIn(steps, transcript)
  const stages = stagesOf(transcript)
  const first = stages.length - terms.length
  const term = terms[terms.length - 1]
  const { seal, barred } = term
  const head = headOf(transcript, term)
  const listed = listedIn(term, firstSealOf(transcript).assemblies)
  const oldAssemblies = old ? oldFindings(old.transcript, old.outcome).assemblies : []
  const endBefore = (at: number): string | undefined =>
    at > 0 ? terms[at - 1].seal.until : old && endOfOld(sittingAfter(old), terms[0].seal.source)

  const drawn = old ? old.transcript.seats : firstSeats(terms[0])
  const ever = everSeated(transcript, terms)
  const changes = listed.map(({ name, seated }, at) => ({
    name,
    left: lacking(ever[at], seated),
    joined: lacking(seated, drawn[at].seated),
  }))
  // An upgrade goes on with the term of the draw.
  const datesOf = (each: SealedTerm): Message[] => datesSaid(each.seal, each.seal.plan ? undefined : head.summary.from)
  const account = [
    drawSaid(transcript, head.summary.people),
    ...datesOf(term),
    ...seedAccount(stages),
    ...listAccount(listed, seal.expected),
  ]
  const events = terms.flatMap((each, at) => [
    stageEvent(stages[first + at], first + at, [termBegan(each, stages[first + at - 1]?.seats)]),
    ...(each === term ? [] : datesOf(each)),
    ...changeEvents(each),
  ])
  return {
    ...head,
    summary: {
      ...head.summary,
      until: seal.until,
      expected: seal.expected,
      changes: changes.filter(({ left, joined }) => left + joined > 0),
    },
    doubts: [
      ...seedDoubts(stages, today),
      ...(old ? oldDoubts(old.transcript.fills, oldAssemblies) : []),
      ...terms.flatMap((each, at) => termDoubts(each, endBefore(at), today, each === term)),
    ],
    ...told(account, [...(old ? oldEvents(old.transcript, old.transcript.fills) : []), ...events]),
    assemblies: listed.map((each, at) => ({
      ...audited(each, (name) => name),
      // An older term goes on, and so does its count.
      vacancies: each.leavers.length + (seal.plan ? 0 : (oldAssemblies[at].vacancies ?? 0)),
    })),
    find(ticket) {
      const found = findHolder(listed, term.seats, ticket)
      const satEarlier = ({ name, seated, leavers }: (typeof listed)[number], at: number): boolean =>
        found.served.includes(name) ||
        (ever[at].includes(ticket) && !seated.includes(ticket) && !leavers.some((each) => each.ticket === ticket))
      return {
        ...found,
        served: listed.filter(satEarlier).map(({ name }) => name),
        declined: found.declined || barred.has(ticket),
      }
    },
  }
}
