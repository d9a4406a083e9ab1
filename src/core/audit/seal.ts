// A public draw on one machine: first a fingerprint that fixes everything, then a seed that nobody could foresee.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { hashBytes, hashValue, utf8 } from '../crypto/hash.js'
import type { Basis } from '../old-versions/filling/keep.js'
import { Handover } from '../old-versions/round/handover.js'
import { type Outcome, type Setup, seat, setUp } from '../old-versions/round/outcome.js'
import {
  count,
  hex32,
  isAscending,
  isObject,
  list,
  name,
  plan,
  rotationPlan,
  seats,
  text,
  tickets,
} from '../records/fields.js'
import { limits, withinLimit } from '../records/limits.js'
import { seatsOf } from '../round/outcome.js'
import { classify, type Population } from '../selection/census/classes.js'
import { type PanelFillSeal, type PanelSeal, panelSealSchemas } from './sealed/panel.js'
import { type Source, sourceSchema } from './sealed/source.js'
import { seatsSchema, transcriptFormat } from './transcript.js'

const drawSeal = z.strictObject({
  assemblies: list(
    z.strictObject({
      name,
      seats,
      children: list(name, limits.maxAssemblies),
      tickets,
    }),
    limits.maxAssemblies,
  ),
  excluded: count,
  plan,
})

/** `after` is the seed of the draw or fill before it, which ties the two together. */
const fillSeal = z.strictObject({ after: hex32, vacated: list(hex32, limits.maxSeats), plan })

/** Version 2 adds this to every seal. */
const sourced = { source: z.nullable(sourceSchema) }
const laterFillSeal = z.extend(fillSeal, { plan: z.discriminatedUnion('version', [plan, rotationPlan]), ...sourced })
export const seedTextSchema = text(1000)
const result = { fingerprint: hex32, seedText: seedTextSchema, seed: hex32, seats: seatsSchema }

function sealedForm<Version extends 1 | 2, Draw extends z.ZodMiniType, Fill extends z.ZodMiniType>(
  version: Version,
  draw: Draw,
  fill: Fill,
) {
  return z.strictObject({
    format: z.literal(transcriptFormat),
    version: z.literal(version),
    kind: z.literal('sealed'),
    seal: draw,
    ...result,
    fills: list(z.strictObject({ seal: fill, ...result }), limits.maxAttempts),
  })
}

export const sealSchemas = {
  1: [drawSeal, fillSeal],
  2: [z.extend(drawSeal, sourced), laterFillSeal],
} as const

export const sealedSchemas = { 1: sealedForm(1, ...sealSchemas[1]), 2: sealedForm(2, ...sealSchemas[2]) }
export const panelTranscriptSchema = sealedForm(2, ...panelSealSchemas)

type Sourced = { source?: Source | null }
export type DrawSeal = z.output<typeof drawSeal> & Sourced
export type FillSeal = Omit<z.output<typeof laterFillSeal>, 'source'> & Sourced

/** The draw, or one of its fills. */
export type Stage<Seal> = { seal: Seal } & z.output<z.ZodMiniObject<typeof result>>

export interface SealedTranscript<Draw = DrawSeal, Fill = FillSeal> extends Stage<Draw> {
  format: typeof transcriptFormat
  version: 1 | 2
  kind: 'sealed'
  fills: Stage<Fill>[]
}

export type PanelTranscript = SealedTranscript<PanelSeal, PanelFillSeal>

export function isToTargets(transcript: { seal?: unknown }): transcript is PanelTranscript {
  return isObject(transcript.seal) && 'groups' in transcript.seal
}

export function versionOf({ source }: Sourced): 1 | 2 {
  return source === undefined ? 1 : 2
}

export function fingerprintOf(seal: object): string {
  return hashValue('seal', seal)
}

export function sealedSeed(fingerprint: string, seedText: string): Uint8Array {
  return hashBytes('sealed-seed', utf8(fingerprint + seedText))
}

export function sealedPopulation(assemblies: DrawSeal['assemblies']): Population {
  const rosters = assemblies.map(({ tickets }) => tickets)
  const total = rosters.reduce((sum, tickets) => sum + tickets.length, 0)
  withinLimit(total, limits.maxRoundTickets, say('drawTooManyTickets'), say('drawInPieces'))
  ensure(total > 0, 'roster-empty', say('nobodyToDraw'))
  ensure(rosters.every(isAscending), 'enrolment-invalid', say('ticketsUnordered'))
  const graph = assemblies.map(({ name: id, seats, children }) => ({ id, seats, children }))
  return classify(graph, rosters)
}

/**
 * The basis for refilling the seats of people who leave every assembly, and for renewing a part of all the seats by lot.
 * The people and the graph stay as they were.
 */
export function basisAfter(outcome: Outcome, vacated: string[], version: 1 | 2, renew?: string): Basis {
  const number = outcome.basis?.number ?? 0
  const handover = new Handover(outcome, number)
  const leaving = new Set(vacated)
  const leavingFrom = (seated: string[]): string[] => seated.filter((person) => leaving.has(person))
  const found = new Set(outcome.assemblies.flatMap(({ seated }) => leavingFrom(seated)))
  ensure(found.size === leaving.size, 'enrolment-invalid', say('vacatedWithoutSeat'))
  const { chances, floors } = outcome.plan.guarantees
  const declined = new Set([...handover.declined, ...vacated])
  return {
    version,
    number: number + 1,
    ...(renew !== undefined && { byLot: { renew, floors } }),
    declined,
    earlier: new Map(
      outcome.assemblies.map(({ name, seated }) => [
        name,
        {
          seats: handover.seatsIn(name),
          leaving: leavingFrom(seated),
          rotate: 0,
          arrears: new Map(),
          chances,
          barred: declined,
        },
      ]),
    ),
  }
}

/** Checks a seal. A fill needs the outcome that it follows. */
export function setUpSeal(seal: DrawSeal | FillSeal, before?: Outcome): Setup {
  if ('assemblies' in seal) return setUp(sealedPopulation(seal.assemblies), seal.plan)
  ensure(before && bytesToHex(before.seed) === seal.after, 'seed-mismatch', say('fillAfterOtherDraw'))
  ensure(isAscending(seal.vacated), 'enrolment-invalid', say('vacanciesUnordered'))
  const renew = seal.plan.version === 2 ? seal.plan.renew : undefined
  return setUp(before.population, seal.plan, basisAfter(before, seal.vacated, versionOf(seal), renew))
}

export interface SealedDraw {
  transcript: SealedTranscript
  outcome: Outcome
}

/** The transcript of a draw, or of `before` and then a fill. */
export function transcriptWith<Draw extends Sourced, Fill extends Sourced>(
  stage: Stage<Draw | Fill>,
  before?: SealedTranscript<Draw, Fill> | null,
): SealedTranscript<Draw, Fill> {
  if (before) return { ...before, fills: [...before.fills, stage as Stage<Fill>] }
  return {
    format: transcriptFormat,
    version: versionOf(stage.seal),
    kind: 'sealed',
    ...(stage as Stage<Draw>),
    fills: [],
  }
}

export function drawSealed(seal: DrawSeal | FillSeal, seedText: string, before?: SealedDraw): SealedDraw {
  const fingerprint = fingerprintOf(seal)
  const outcome = seat(setUpSeal(seal, before?.outcome), sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: bytesToHex(outcome.seed), seats: seatsOf(outcome) }
  return { outcome, transcript: transcriptWith<DrawSeal, FillSeal>(stage, before?.transcript) }
}
