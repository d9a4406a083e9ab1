// Sealing a draw with equal chances, drawing it, and keeping its seats filled. See protocol/sealed.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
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
  rotationsMade,
  type SealedChange,
  type SealedTerm,
  type Sitting,
  sealedPopulation,
  seatTerm,
  setUpTerm,
  type TermSeal,
  withChanges,
} from '../../core/audit/sealed/term.js'
import { drawOld, type OldSeal, oldDrawIn, sittingAfter, sittingAt } from '../../core/audit/sealed-steps.js'
import { checkShape } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { Steps } from '../../core/report/report.js'
import { seatsOf } from '../../core/round/outcome.js'
import type { Census } from '../../core/selection/census/check-census.js'
import type { Pass, WaitingList } from '../../core/selection/lists/waiting-list.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import { planByLot, type RotationOptions } from '../../core/selection/rotate.js'
import { partToRenew } from '../../core/selection/rotation/form.js'
import { ensure } from '../../errors.js'
import { say, verbatim } from '../../messages/message.js'
import { localToday } from '../../roster/formats/dates.js'
import { findOne, type Person } from '../../roster/people/person.js'
import { balanceOf, type KindedSheet } from '../balance.js'
import { inOrder, lineOf, peopleByTicket, rowsToSeal, sittingIn, ticketsIn } from './people.js'
import { drawnFrom, format, type SealedFile, seedTextFor } from './sealed-file.js'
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
  const { rosters } = sheet
  // A roster repeats nobody, so with only one there is no need to keep track of who has been met.
  const people = rosters.length === 1 ? rosters[0] : [...new Set(rosters.flat())]
  const keyed = { version: 3, key: bytesToHex(randomBytes(32)), isStreamed: true, before: null, people } as const
  const all = ticketsIn(keyed)
  let known: Map<Person, string> | undefined
  const ticketFor = (person: Person): string => {
    known ??= new Map(people.map((each, at) => [each, all[at]]))
    return known.get(person) as string
  }
  const tickets = rosters.map((roster) => inOrder(roster === people ? all : roster.map(ticketFor)))
  const { features: balance, kinds } = balanceOf(sheet, tickets, ticketFor) ?? {}
  const assemblies = sheet.assemblies.map(({ id, seats, children }, position) => ({
    ...{ name: id, seats, children, tickets: tickets[position] },
    ...(kinds && { kinds: kinds[position] }),
  }))
  const planned = await plan(sealedPopulation(assemblies, balance).census)
  const seal = { assemblies, excluded: sheet.excluded, plan: planned, ...(balance && { balance }), ...term }
  // A fingerprint must never be announced for something that an auditor would refuse. Of the tickets, only their number
  // can be wrong, so a list that is within the limit is not read.
  const shortened = assemblies.map((each) => ({
    ...each,
    tickets: each.tickets.length > limits.maxRosterTickets ? each.tickets : [],
  }))
  checkShape(sealSchemas[3][0], { ...seal, assemblies: shortened }, say('theSealedDraw'))
  const rows = rowsToSeal(sheet, people)
  return { format, ...keyed, people: people.map(lineOf), rows, seal, fingerprint: fingerprintOf(seal) }
}

interface Resealing extends RotationOptions {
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
  const people = sittingIn(file, before)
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
  const drawn = drawOld(seal as OldSeal, seedText, before ? oldDrawIn(new Steps(), before as OldTranscript) : undefined)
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

interface Replacing {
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

/** Someone who has been passed over on one list is not asked again when their turn comes on another. */
export function passedOver({ changes }: SealedTerm): Map<string, Pass['reason']> {
  return new Map(changes.flatMap(({ passes }) => passes.map(({ ticket, reason }) => [ticket, reason] as const)))
}

export function nextRotation(term: SealedTerm): string | undefined {
  return term.seal.rotations[rotationsMade(term)]
}

/** One change in the making. Those whom it seats can be passed over in their turn. */
class NextChange {
  readonly #term: SealedTerm
  readonly #change: SealedChange
  readonly #gone: Map<string, Pass['reason']>
  /** By name: each assembly's own list, as this change has left it so far. */
  readonly #lists = new Map<string, WaitingList>()

  constructor(term: SealedTerm, rotates: boolean) {
    this.#term = term
    this.#change = { rotates, passes: [] }
    this.#gone = passedOver(term)
    // The term's own lists must stay as they are.
    const { seats } = withChanges(term, [...term.changes, { rotates, passes: [] }])
    for (const { id } of term.allotments) this.#lists.set(id, seats.listOf(id))
    this.#passGone()
  }

  /** Everyone who sits now. A seat above is always held by someone who sits below. */
  get sitting(): string[] {
    return [...this.#lists.values()].flatMap((list) => list.holders().map(({ ticket }) => ticket))
  }

  /** They leave every assembly. */
  pass(ticket: string, reason: Pass['reason']): void {
    this.#gone.set(ticket, reason)
    this.#passGone()
  }

  /** The term with this change, or as it was if the change does nothing. */
  finish(): SealedTerm {
    const [term, change] = [this.#term, this.#change]
    if (!change.rotates && change.passes.length === 0) return term
    const isWithin = term.changes.length < limits.maxChanges && change.passes.length <= limits.maxPasses
    ensure(isWithin, 'limit-exceeded', say('tooManyChanges', { limit: limits.maxChanges }))
    return withChanges(term, [...term.changes, change])
  }

  #passGone(): void {
    const number = this.#term.changes.length + 1
    for (const [assembly, list] of this.#lists) {
      // The list of turns grows as seats are refilled, so this reaches the newcomers too.
      for (const { ticket, passed } of list.turns) {
        const reason = this.#gone.get(ticket)
        if (passed || !reason) continue
        list.apply({ number, rotation: 0, leaves: [], passes: [{ ticket, reason, above: null }] })
        this.#change.passes.push({ assembly, ticket, reason })
      }
    }
  }
}
