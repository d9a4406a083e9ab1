// Sealing a draw with equal chances, drawing it, and keeping its seats filled. See protocol/sealed.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { drawOld, lastOutcomeIn, type OldSeal, sittingAfter } from '../../core/audit/old-seals.js'
import {
  fingerprintOf,
  hasLists,
  type OldTranscript,
  type SealedTranscript,
  sealedSeed,
  sealSchemas,
  type TermTranscript,
  transcriptWith,
} from '../../core/audit/seal.js'
import {
  digestOf,
  endOfOld,
  isTerm,
  type LaterSeal,
  rotationAfter,
  type SealedTerm,
  type Sitting,
  sealedPopulation,
  seatTerm,
  setUpTerm,
  type TermSeal,
} from '../../core/audit/sealed/term.js'
import { termsIn } from '../../core/audit/sealed-steps.js'
import { checkShape } from '../../core/records/fields.js'
import { Steps } from '../../core/report/report.js'
import { seatsOf } from '../../core/round/outcome.js'
import type { Census } from '../../core/selection/census/check-census.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import type { Plan } from '../../core/selection/plan-schema.js'
import { planByLot, type RotationOptions } from '../../core/selection/rotate.js'
import { partToRenew } from '../../core/selection/rotation/form.js'
import { ensure } from '../../errors.js'
import { say, verbatim } from '../../messages/message.js'
import { localToday } from '../../roster/formats/dates.js'
import { findOne, type Person } from '../../roster/people/person.js'
import { balanceOf, type KindedSheet } from '../balance.js'
import { NextChange, nextRotation } from './changes.js'
import { rowsToSeal } from './rows.js'
import {
  drawnFrom,
  format,
  peopleByTicket,
  type SealedFile,
  seedTextFor,
  sittingIn,
  ticketsOf,
  ticketsUnder,
} from './sealing.js'
import { expectedFrom, hasDates, type Terms, termFrom } from './terms.js'

export type FederationFile = SealedFile<TermSeal | OldSeal, TermTranscript | OldTranscript>

/** A transcript, and who sits at its end. */
export interface SealedDraw {
  transcript: SealedTranscript
  sitting: Sitting
}

export async function sealSheet(
  sheet: KindedSheet,
  plan: (census: Census) => Promise<Plan>,
  terms: Terms,
): Promise<FederationFile> {
  const term = termFrom(terms)
  const keyed = { version: 3, key: bytesToHex(randomBytes(32)), before: null } as const
  const { rosters } = sheet
  // A roster repeats nobody, so with only one there is no need to keep track of who has been met.
  const people = rosters.length === 1 ? rosters[0] : [...new Set(rosters.flat())]
  const known = rosters.length === 1 ? undefined : ticketsOf(keyed, people)
  const ticketFor = known ? (person: Person): string => known.get(person) as string : ticketsUnder(keyed)
  // The copies lie in memory in their new order, which makes each later pass over a million several times quicker.
  const tickets = rosters.map((roster) => structuredClone(sortedTexts(roster.map(ticketFor))))
  const { features: balance, kinds } = balanceOf(sheet, tickets, ticketFor) ?? {}
  const assemblies = sheet.assemblies.map(({ id, seats, children }, position) => ({
    ...{ name: id, seats, children, tickets: tickets[position] },
    ...(kinds && { kinds: kinds[position] }),
  }))
  const planned = await plan(sealedPopulation(assemblies, balance).census)
  const seal = { assemblies, excluded: sheet.excluded, plan: planned, ...(balance && { balance }), ...term }
  // A fingerprint must never be announced for something that an auditor would refuse.
  checkShape(sealSchemas[3][0], seal, say('theSealedDraw'))
  return { format, ...keyed, people, rows: rowsToSeal(sheet, people), seal, fingerprint: fingerprintOf(seal) }
}

/** Audits a transcript of any version. */
export function sittingAt(transcript: TermTranscript | OldTranscript): Sitting {
  if (hasLists(transcript)) return termsIn(new Steps(), transcript).terms.at(-1) as SealedTerm
  return sittingAfter({ transcript, outcome: lastOutcomeIn(new Steps(), transcript) })
}

export interface Resealing extends RotationOptions {
  /** The draw of the sealed file. */
  transcript: unknown
  /** Those who are to be passed over once the new seal is drawn. */
  leaving: string[]
  /** The part of all the seats to draw again by lot. */
  renew?: string | number
}

/** Seals a rotation by lot, or the waiting lists that a draw of an older version lacks. */
export async function sealAgain(
  file: FederationFile,
  { transcript, leaving, renew, ...watching }: Resealing,
  terms: Terms,
): Promise<FederationFile> {
  const before = drawnFrom(file, transcript)
  const sitting = sittingAt(before)
  ensure(!isTerm(sitting) || renew !== undefined, 'usage', say('replaceNeedsNoSeal'))
  const people = [...sittingIn(file, before)].map(([person, ticket]) => ({ ...person, ticket }))
  const tickets = [...new Set(leaving.map((text) => findOne(people, text, say('withASeat')).ticket))]
  const after = digestOf(sitting)
  let seal: LaterSeal
  if (renew === undefined) {
    const noDates = 'A term keeps its dates. --rotate-on and --term-days are for a new draw, or for --rotate.'
    ensure(!hasDates(terms), 'usage', verbatim(noDates))
    const { source } = terms
    seal = { after, plan: null, source, expected: expectedFrom(terms), until: endOfOld(sitting, source), rotations: [] }
  } else {
    const term = termFrom(terms, isTerm(sitting) ? sitting.seal.expected : undefined)
    const rotation = rotationAfter(sitting, partToRenew(renew))
    seal = { after, plan: await planByLot(sitting.population, rotation, watching), ...term }
  }
  checkShape(sealSchemas[3][1], seal as unknown, say('theSealedFill'))
  return { ...file, version: 3, seal, fingerprint: fingerprintOf(seal), before, leaving: tickets }
}

function drawOldFile({ seal, before }: FederationFile, seedText: string): SealedDraw {
  const transcript = before as OldTranscript | null
  const earlier = transcript ? { transcript, outcome: lastOutcomeIn(new Steps(), transcript) } : undefined
  const drawn = drawOld(seal as OldSeal, seedText, earlier)
  return { transcript: drawn.transcript, sitting: sittingAfter(drawn) }
}

export function drawSealedFile(file: FederationFile, typed: string): SealedDraw {
  const seedText = seedTextFor(file, typed)
  if (file.version < 3) return drawOldFile(file, seedText)
  const { fingerprint, before, leaving = [] } = file
  const setup = setUpTerm(file.seal as TermSeal, before ? sittingAt(before) : undefined)
  let term = seatTerm(setup, sealedSeed(fingerprint, seedText))
  if (leaving.length > 0) {
    const change = new NextChange(term, false)
    for (const ticket of leaving) change.pass(ticket, 'declined')
    term = change.finish()
  }
  const { seal, seed, changes } = term
  const stage = { seal, fingerprint, seedText, seed, changes, seats: seatsOf(term) }
  if (before && !hasLists(before)) {
    const upgraded = { ...transcriptWith<TermTranscript>(3, stage), earlier: before }
    return { transcript: upgraded, sitting: term }
  }
  return { transcript: transcriptWith<TermTranscript>(3, stage, before), sitting: term }
}

export interface Replacing {
  /** The latest one of the sealed file. */
  transcript: unknown
  /** In order, so one may name the person who takes the seat of another. */
  leaving: string[]
  reason?: Pass['reason']
  /** Whether to make the next scheduled rotation first. */
  rotateDue?: boolean
  today?: string
}

/** Replaces people from the waiting lists. `before` is who sat until now. */
export function replaceFromLists(file: FederationFile, request: Replacing): SealedDraw & { before: Sitting } {
  const { leaving, reason = 'declined', rotateDue = false, today = localToday() } = request
  const transcript = drawnFrom(file, request.transcript)
  ensure(hasLists(transcript), 'usage', say('replaceNeedsLists'))
  ensure(leaving.length > 0 || rotateDue, 'usage', say('nobodyLeaves'))
  const before = sittingAt(transcript) as SealedTerm
  if (rotateDue) {
    const day = nextRotation(before)
    ensure(day, 'round-none', say('noRotationScheduled'))
    ensure(day <= today, 'round-none', say('rotationNotDue', { day }))
  }
  const change = new NextChange(before, rotateDue)
  const people = peopleByTicket(file)
  // Someone who is named twice is still found.
  const met = new Map<string, Person & { ticket: string }>()
  for (const text of leaving) {
    for (const ticket of change.sitting) met.set(ticket, { id: ticket, ...people.get(ticket), ticket })
    change.pass(findOne([...met.values()], text, say('withASeat')).ticket, reason)
  }
  const term = change.finish()
  const changed = { changes: term.changes, seats: seatsOf(term) }
  const last = transcript.fills.at(-1)
  const next = last ? { fills: transcript.fills.with(-1, { ...last, ...changed }) } : changed
  return { transcript: { ...transcript, ...next }, sitting: term, before }
}
