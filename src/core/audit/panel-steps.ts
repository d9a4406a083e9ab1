// The audit of a sealed draw to targets. See "Draws to targets" in protocol/sealed.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { inEnglish, withEnglish } from '../../messages/english.js'
import { type Message, say, sentences } from '../../messages/message.js'
import { canonical } from '../crypto/hash.js'
import { isObject, readShape } from '../records/fields.js'
import { hasCheck, readReceipt } from '../report/receipt.js'
import type { AuditReport, ReceiptFinding, Steps } from '../report/report.js'
import { toNumber, toText } from '../selection/arithmetic/fraction.js'
import { oddsAndNotes } from '../selection/census/describe.js'
import { countValues, type Pool } from '../selection/targets/pool.js'
import type { PanelTranscript, Stage } from './seal.js'
import { type Opening, openingSchema } from './sealed/opening.js'
import {
  openPanel,
  type PanelFillSeal,
  type PanelOutcome,
  type PanelSeal,
  panelName,
  panelSeats,
  seatPanel,
  setUpPanel,
} from './sealed/panel.js'
import { isWithoutTargets, lotterySaid, oddsSaid, panelStory, rangeSaid } from './sealed/panel-story.js'
import { auditStage, sealedWarnings, stepOf } from './stage-steps.js'

type Reported = Omit<AuditReport, 'ok' | 'steps'>

export interface PanelFindings extends Reported {
  /** Of the draw, and then of each fill. */
  stages: PanelOutcome[]
  /** Parallel to `stages`, if a monitor gave the opening. */
  pools?: Pool[]
}

function describeTargets(pool: Pool, opening: Opening, { seated }: PanelOutcome): Message {
  const sitting = new Set(seated)
  const counts = countValues(
    pool,
    opening.people.flatMap(({ ticket }, person) => (sitting.has(ticket) ? person : [])),
  )
  const features = pool.features.map(({ name, targets }, feature) => {
    const values = targets.map(({ value, min, max }, at) =>
      say('valueAgainstTarget', { value, count: counts[feature][at], min, max }),
    )
    return say('featureCounts', { name, values })
  })
  const hasHouseholds = opening.people.some(({ household }) => household !== null)
  return sentences(say('targetsPass', { hasHouseholds }), ...features)
}

function openingIn(sealed: unknown): Opening {
  ensure(isObject(sealed) && 'opening' in sealed, 'file-unreadable', say('privateFileWrong'))
  return readShape(openingSchema, sealed.opening, say('thePrivateFile'))
}

function findReceipt(stages: PanelOutcome[], receipt: string): ReceiptFinding {
  const { identifier, ticket } = readReceipt(receipt)
  const [{ chances }, ...fills] = stages
  const exact = chances.get(ticket)
  const { seated, declined } = stages[fills.length]
  const hasLeft = !seated.includes(ticket) && stages.some((stage) => stage.seated.includes(ticket))
  const known = { identifier, checked: hasCheck(receipt), served: hasLeft ? [panelName] : [] }
  if (!exact) return { ...known, entered: false, declined: false, assemblies: [] }
  const chance = toNumber(exact)
  const odds = oddsSaid(stages, ticket)
  return {
    ...{ ...known, entered: true, ticket, declined: declined.includes(ticket), chance, exactChance: toText(exact) },
    assemblies: [
      { name: panelName, signedUp: true, odds: inEnglish(odds), oddsSaid: odds, seated: seated.includes(ticket) },
    ],
  }
}

function reportOn(transcript: PanelTranscript, outcomes: PanelOutcome[], today: string, opening?: Opening): Reported {
  const { seal, fills } = transcript
  const stages = [transcript, ...fills]
  const [first, last] = [outcomes[0], outcomes[fills.length]]
  const { seats, seated, declined } = last
  const population = last.chances.size
  const [checked, unchecked] = isWithoutTargets(seal)
    ? [say('householdsChecked'), say('householdsUnchecked')]
    : [say('targetsChecked'), say('targetsUnchecked')]
  return {
    kind: 'sealed',
    round: stages[fills.length].fingerprint,
    seed: bytesToHex(last.seed),
    targetsChecked: opening !== undefined,
    ...withEnglish('warnings', [...sealedWarnings(seal), opening ? checked : unchecked]),
    ...panelStory(transcript, outcomes, today, opening),
    keepers: [],
    attempts: [],
    assemblies: [
      {
        ...{
          name: panelName,
          population,
          entered: population,
          seats,
          filled: seats,
          seated,
          vacancies: declined.length,
        },
        ...{ chance: seats / population, ...oddsAndNotes(rangeSaid(first), []), shares: [], children: [] },
      },
    ],
  }
}

/** The outcome of the draw, and then of each fill. */
export function panelStagesIn(steps: Steps, transcript: PanelTranscript): PanelOutcome[] {
  const stages: PanelOutcome[] = []
  for (const stage of [transcript, ...transcript.fills] as Stage<PanelSeal | PanelFillSeal>[]) {
    const outcome = auditStage(steps, stages.length, stage, {
      setUp: () => setUpPanel(stage.seal, stages.at(-1)),
      describe: lotterySaid,
      seat(setup, seed) {
        const drawn = seatPanel(setup, seed)
        ensure(canonical(stage.seats) === canonical(panelSeats(drawn)), 'seats-mismatch', say('panelDiffers'))
        return drawn
      },
    })
    stages.push(outcome)
  }
  return stages
}

/** With `sealed`, the organiser's private file as parsed JSON, it also checks the targets. */
export function auditPanel(steps: Steps, transcript: PanelTranscript, today: string, sealed?: unknown): PanelFindings {
  const stages = panelStagesIn(steps, transcript)
  let opening: Opening | undefined
  const open = (stage: PanelOutcome, position: number): Pool =>
    steps.take(
      stepOf(say('stepTargets'), position),
      () => {
        opening ??= openingIn(sealed)
        return openPanel(stage, opening)
      },
      (pool) => describeTargets(pool, opening as Opening, stage),
    )
  const pools = sealed === undefined ? undefined : stages.map(open)
  return { ...reportOn(transcript, stages, today, opening), stages, pools }
}

export function reportOnPanel({ stages, pools: _, ...reported }: PanelFindings, receipt?: string): Reported {
  return { ...reported, ...(receipt !== undefined && { receipt: findReceipt(stages, receipt) }) }
}
