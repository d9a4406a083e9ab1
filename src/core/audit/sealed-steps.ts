// The steps that every sealed draw takes, and the audit of one with equal chances. See "Steps" in protocol/sealed.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { caveatsSaid, type Outcome, oldFindings, seat, setUpOldFill } from '../old-versions/sealed/index.js'
import { type Findings, Steps, told } from '../report/report.js'
import { guaranteesSaid } from '../round/caveats.js'
import { type Setup, seatsOf, setUp } from '../round/outcome.js'
import { checkSeats } from './round-steps.js'
import {
  fingerprintOf,
  fingerprintOfSealed,
  hasLists,
  lastStageOf,
  type OldDrawSeal,
  type OldFillSeal,
  type OldTranscript,
  type SealedTranscript,
  type Sourced,
  type Stage,
  sealedSeed,
  stagesOf,
  type TermStage,
  type TermTranscript,
  transcriptWith,
} from './seal.js'
import { checkSeedText, checkSets, madeVisible } from './sealed/source.js'
import {
  changeEvents,
  datesSaid,
  drawSaid,
  firstSeats,
  lacking,
  listedIn,
  oldDoubts,
  oldEvents,
  sealedSummary,
  seedAccount,
  seedDoubts,
  stageEvent,
  termBegan,
  termDoubts,
} from './sealed/story.js'
import {
  type DrawSeal,
  endOfOld,
  type SealedTerm,
  type Sitting,
  sealedPopulation,
  seatTerm,
  setUpTerm,
  type TermSetup,
} from './sealed/term.js'
import { audited, findHolder, listAccount } from './term/lists.js'

/** What differs between the kinds of seal. */
interface Rules<Staged extends Stage, Setup, Drawn> {
  /** `before` is what the stage before it gave. */
  setUp(seal: Staged['seal'], before?: Drawn): Setup
  describe(setup: Setup): Message
  seat(setup: Setup, seed: Uint8Array, stage: Staged): Drawn
  /** Throws unless the stage states the seats that the seed gives. */
  compare(stated: Stage['seats'], drawn: Drawn): void
}

export function stepOf(title: Message, position: number): Message {
  return position === 0 ? title : say('stepOfFill', { title, fill: position })
}

function checkSeed({ seal: { source }, fingerprint, seedText, seed }: Stage): void {
  if (source) checkSets(source.sets, 'plan-invalid')
  if (source !== undefined) checkSeedText(seedText, source)
  ensure(bytesToHex(sealedSeed(fingerprint, seedText)) === seed, 'seed-mismatch', say('sealedSeedDiffers'))
}

/** Takes the four steps for the draw and for each of its fills. `first` is the number of stages that came before. */
export function auditStages<Staged extends Stage, Setup, Drawn>(
  steps: Steps,
  stages: Staged[],
  rules: Rules<Staged, Setup, Drawn>,
  first = 0,
): Drawn[] {
  const results: Drawn[] = []
  for (const stage of stages) {
    const { seal, fingerprint, seedText, seed, seats } = stage
    const take = <Result>(title: Message, check: () => Result, passed: (result: Result) => Message): Result =>
      steps.take(stepOf(title, first + results.length), check, passed)
    take(
      say('stepSeal'),
      () => ensure(fingerprintOf(seal) === fingerprint, 'fingerprint-mismatch', say('sealDiffers')),
      () => say('sealPasses', { fingerprint }),
    )
    const setup = take(
      say('stepPlan'),
      () => rules.setUp(seal, results.at(-1)),
      (checked) => say('sealedPlanPasses', { what: rules.describe(checked) }),
    )
    take(
      say('stepSeed'),
      () => checkSeed(stage),
      () => say('sealedSeedPasses', { text: madeVisible(seedText) }),
    )
    const seated = (): Drawn => {
      const drawn = rules.seat(setup, hexToBytes(seed), stage)
      rules.compare(seats, drawn)
      return drawn
    }
    results.push(take(say('stepSeats'), seated, () => say('seatsPass')))
  }
  return results
}

/** The first seal of all, which holds the people. */
export function firstSealOf(transcript: SealedTranscript): Pick<DrawSeal, 'assemblies' | 'excluded'> {
  return stagesOf(transcript)[0].seal as DrawSeal
}

type Head = Required<
  Pick<Findings, 'kind' | 'round' | 'fingerprint' | 'seed' | 'attempts' | 'keepers' | 'summary' | 'warningsSaid'>
>

/** What every sealed draw reports alike. `people` is how many were entered. */
export function headOf(transcript: SealedTranscript, people: number, warnings: Message[]): Head {
  const { excluded } = firstSealOf(transcript)
  const { fingerprint, seed } = lastStageOf(transcript)
  const beforehand = excluded > 0 ? [say('excludedBeforehand', { count: excluded })] : []
  return {
    kind: 'sealed',
    round: fingerprint,
    fingerprint: fingerprintOfSealed(transcript),
    seed,
    attempts: [],
    keepers: [],
    summary: sealedSummary(stagesOf(transcript), people),
    warningsSaid: [say('orderOfEventsUnseen'), ...beforehand, ...warnings],
  }
}

function federationHead(transcript: SealedTranscript, { guarantees, caveats, population }: Sitting) {
  const people = population.census.classes.reduce((sum, { size }) => sum + size, 0)
  return { ...headOf(transcript, people, caveats), guarantees }
}

/** Audits every stage. `terms` has one for each stage of version 3. */
function termsIn(steps: Steps, transcript: TermTranscript): { old?: OldDraw; terms: SealedTerm[] } {
  const { earlier, fills } = transcript
  const old = earlier && oldDrawIn(steps, earlier)
  const rules: Rules<TermStage, TermSetup, SealedTerm> = {
    setUp: (seal, before) => setUpTerm(seal, before ?? (old && sittingAfter(old))),
    describe: ({ guarantees }) => guaranteesSaid(guarantees),
    seat: (setup, seed, { changes }) => seatTerm(setup, seed, changes),
    compare: checkSeats,
  }
  return { old, terms: auditStages(steps, [transcript, ...fills], rules, earlier ? stagesOf(earlier).length : 0) }
}

/** Audits a transcript of any version, and gives who sits at its end. */
export function sittingAt(transcript: TermTranscript | OldTranscript): Sitting {
  if (hasLists(transcript)) return termsIn(new Steps(), transcript).terms.at(-1) as SealedTerm
  return sittingAfter(oldDrawIn(new Steps(), transcript))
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
  const head = federationHead(transcript, term)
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
    ...told(account, [...(old ? oldEvents(old.transcript) : []), ...events]),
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

// A federation that was sealed in version 1 or 2. Its rules are in old-versions/sealed.

export type OldSeal = OldDrawSeal | OldFillSeal

export interface OldDraw {
  transcript: OldTranscript
  outcome: Outcome
}

export function versionOf({ source }: Sourced): 1 | 2 {
  return source === undefined ? 1 : 2
}

function setUpOld(seal: OldSeal, before?: Outcome): Setup {
  if ('assemblies' in seal) return setUp(sealedPopulation(seal.assemblies), seal.plan)
  return setUpOldFill(seal, versionOf(seal), before)
}

export function drawOld(seal: OldSeal, seedText: string, before?: OldDraw): OldDraw {
  const fingerprint = fingerprintOf(seal)
  const outcome = seat(setUpOld(seal, before?.outcome), sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: bytesToHex(outcome.seed), seats: seatsOf(outcome) }
  return { outcome, transcript: transcriptWith<OldTranscript>(versionOf(seal), stage, before?.transcript) }
}

/** Audits every stage, and gives the outcome of the last. */
export function oldDrawIn(steps: Steps, transcript: OldTranscript): OldDraw {
  const outcomes = auditStages<Stage<OldSeal>, Setup, Outcome>(steps, [transcript, ...transcript.fills], {
    setUp: setUpOld,
    describe: ({ plan }) => guaranteesSaid(plan.guarantees),
    seat: (setup, seed) => seat(setup, seed),
    compare: checkSeats,
  })
  return { transcript, outcome: outcomes[transcript.fills.length] }
}

export function sittingAfter({ transcript, outcome }: OldDraw): Sitting {
  const { population, assemblies, plan, basis } = outcome
  return {
    seed: bytesToHex(outcome.seed),
    changes: [],
    population,
    assemblies,
    guarantees: plan.guarantees,
    caveats: caveatsSaid(outcome),
    old: { declined: basis?.declined ?? new Set(), source: transcript.seal.source },
  }
}

export function auditOldSealed(steps: Steps, transcript: OldTranscript, today: string): Findings {
  const old = oldDrawIn(steps, transcript)
  const head = federationHead(transcript, sittingAfter(old))
  const found = oldFindings(transcript, old.outcome)
  const stages = stagesOf(transcript)
  return {
    ...head,
    doubts: [...seedDoubts(stages, today), ...oldDoubts(transcript.fills, found.assemblies)],
    ...told([drawSaid(transcript, head.summary.people), ...seedAccount(stages)], oldEvents(transcript)),
    ...found,
  }
}
