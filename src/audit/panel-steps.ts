// The audit of a sealed draw to targets. See "Draws to targets" in protocol/sealed.md.
import { bytesToHex } from '@noble/hashes/utils.js'
import { canonical } from '../crypto/hash.js'
import { ensure } from '../errors.js'
import { inEnglish } from '../messages/english.js'
import { isObject, readShape } from '../records/fields.js'
import { toNumber, toText } from '../selection/arithmetic/fraction.js'
import { countValues, type Pool } from '../selection/targets/pool.js'
import { hasCheck, readReceipt } from './receipt.js'
import type { AuditReport, ReceiptFinding, Steps } from './report.js'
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
import { lotterySaid, oddsSaid, panelStory, rangeSaid } from './sealed/panel-story.js'
import { auditStage, sealedWarnings, suffixOf } from './sealed-steps.js'

type Reported = Omit<AuditReport, 'ok' | 'steps'>

export interface PanelFindings extends Reported {
  /** Of the draw, and then of each fill. */
  stages: PanelOutcome[]
  /** Parallel to `stages`, if a monitor gave the opening. */
  pools?: Pool[]
}

function describeTargets(pool: Pool, opening: Opening, { seated }: PanelOutcome): string {
  const sitting = new Set(seated)
  const counts = countValues(
    pool,
    opening.people.flatMap(({ ticket }, person) => (sitting.has(ticket) ? person : [])),
  )
  const features = pool.features.map(({ name, targets }, feature) => {
    const values = targets.map(
      ({ value, min, max }, at) => `"${value}" has ${counts[feature][at]} (target ${min} to ${max})`,
    )
    return ` ${name}: ${values.join(', ')}.`
  })
  const homes = opening.people.some(({ household }) => household !== null) ? ', with one at most from a household' : ''
  return `The private file matches the seal, and every panel of the lottery meets every target${homes}.${features.join('')}`
}

function openingIn(sealed: unknown): Opening {
  ensure(
    isObject(sealed) && 'opening' in sealed,
    'file-unreadable',
    'The private file is not the sealed file of a draw to targets.',
  )
  return readShape(openingSchema, sealed.opening, 'The private file')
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

function reportOn(transcript: PanelTranscript, outcomes: PanelOutcome[], opening?: Opening): Reported {
  const { seal, fills } = transcript
  const stages = [transcript, ...fills]
  const [first, last] = [outcomes[0], outcomes[fills.length]]
  const { seats, seated } = last
  const population = last.chances.size
  return {
    kind: 'sealed',
    round: stages[fills.length].fingerprint,
    seed: bytesToHex(last.seed),
    targetsChecked: opening !== undefined,
    warnings: [
      ...sealedWarnings(seal),
      opening
        ? 'The targets were checked against the private file. Compare them with those that were announced.'
        : 'The targets were NOT checked, nor whether the chances are the fairest: the transcript holds no features. A monitor who has the private file can check both.',
    ],
    ...panelStory(transcript, outcomes, opening),
    keepers: [],
    attempts: [],
    assemblies: [
      {
        ...{ name: panelName, population, entered: population, seats, filled: seats, seated },
        ...{ chance: seats / population, odds: inEnglish(rangeSaid(first)), shares: [], notes: [], children: [] },
      },
    ],
  }
}

/** With `sealed`, the organiser's private file as parsed JSON, it also checks the targets. */
export function auditPanel(steps: Steps, transcript: PanelTranscript, sealed?: unknown): PanelFindings {
  const stages: PanelOutcome[] = []
  for (const stage of [transcript, ...transcript.fills] as Stage<PanelSeal | PanelFillSeal>[]) {
    const outcome = auditStage(steps, stages.length, stage, {
      setUp: () => setUpPanel(stage.seal, stages.at(-1)),
      describe: (setup) => inEnglish(lotterySaid(setup)),
      seat: seatPanel,
      checkSeats: (drawn) =>
        ensure(
          canonical(stage.seats) === canonical(panelSeats(drawn)),
          'seats-mismatch',
          'The seed gives another panel.',
        ),
    })
    stages.push(outcome)
  }
  let opening: Opening | undefined
  const open = (stage: PanelOutcome, position: number): Pool =>
    steps.take(
      `Targets${suffixOf(position)}`,
      () => {
        opening ??= openingIn(sealed)
        return openPanel(stage, opening)
      },
      (pool) => describeTargets(pool, opening as Opening, stage),
    )
  const pools = sealed === undefined ? undefined : stages.map(open)
  return { ...reportOn(transcript, stages, opening), stages, pools }
}

export function reportOnPanel({ stages, pools: _, ...reported }: PanelFindings, receipt?: string): Reported {
  return { ...reported, ...(receipt !== undefined && { receipt: findReceipt(stages, receipt) }) }
}
