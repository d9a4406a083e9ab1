// The spreadsheet's commands for a draw with equal chances, in one assembly or several.

import { lastStageOf } from '../../core/audit/seal.js'
import { dayAfter } from '../../core/audit/sealed/source.js'
import { aboutRotationByLot } from '../../core/audit/sealed/story.js'
import { endOfOld, isTerm, setUpTerm, type TermSeal } from '../../core/audit/sealed/term.js'
import { firstSealOf, sittingAt } from '../../core/audit/sealed-steps.js'
import { raised } from '../../core/report/rounds.js'
import { caveatsSaid } from '../../core/round/caveats.js'
import { mirrorOf } from '../../core/selection/balance/mirror.js'
import type { Census } from '../../core/selection/census/check-census.js'
import { describe } from '../../core/selection/census/describe.js'
import type { Guarantees } from '../../core/selection/census/guarantees.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import { type PlanOptions, plan } from '../../core/selection/planner.js'
import { partDone } from '../../core/selection/progress.js'
import { explainRotation } from '../../core/selection/rotate.js'
import { simulate } from '../../core/selection/simulate.js'
import { ensure } from '../../errors.js'
import { type Message, say, verbatim } from '../../messages/message.js'
import { readFederation, type Sheet } from '../../roster/federation.js'
import { localToday } from '../../roster/formats/dates.js'
import { stopFor } from '../../roster/formats/question.js'
import { kindsError } from '../../roster/kinds.js'
import { findOne, type Person, type Sourced, sourceOf } from '../../roster/people/person.js'
import { type KindedSheet, withKinds } from '../balance.js'
import { drawSheet, fillSheet, populationOf, type QuickDraw, quickSeedText } from '../quick-draw.js'
import {
  drawSealedFile,
  type FederationFile,
  nextRotation,
  passedOver,
  replaceFromLists,
  type SealedDraw,
  sealAgain,
  sealSheet,
} from '../sealed/federation.js'
import { eachReceipt, peopleWith, sittingIn } from '../sealed/people.js'
import { drawnFrom } from '../sealed/sealed-file.js'
import type { Terms } from '../sealed/terms.js'
import {
  type DrawRequest,
  opened,
  type RefillRequest,
  type ReplaceRequest,
  type SheetRequest,
  type SheetWatch,
} from './requests.js'

/** `isNew` marks someone who did not have this seat until the last replacement or rotation. */
export type Sitter = Sourced & { id: string; isNew?: boolean }

export interface FederationDraw {
  kind: 'federation'
  /** As it was hashed. */
  seed: string
  guarantees: Guarantees
  caveats: Message[]
  excluded: number
  /** The ids of all who have given up a seat. */
  declined: string[]
  /** After a replacement or a rotation: the ids of those who have a seat that they did not have before it. */
  joined?: string[]
  /** The day of the next scheduled rotation. */
  nextRotation?: string
  /** `people` are in the order of their ids. */
  assemblies: (QuickDraw['assemblies'][number] & { people: Sitter[] })[]
}

export async function readSheet(request: SheetRequest, watch: SheetWatch = {}): Promise<KindedSheet> {
  const { members, assemblies, seats, options, exclude = [], balance, agesOn = localToday() } = request
  const sheet = await readFederation(await opened(members), assemblies && (await opened(assemblies)), {
    ...options,
    seats,
    sourceColumns: true,
    ...(balance?.length && { dataColumns: balance.map((text) => text.split('=')[0]) }),
    exclude: (people) => exclude.map((text) => findOne(people, text, say('inFile', { file: members.name }))),
  })
  watch.onRead?.(sheet)
  if (!options?.asksLater) stopFor(members.name, sheet.questions ?? [])
  const kinded = withKinds(sheet, request, agesOn)
  if (kinded.kinds?.fault && !options?.asksLater) throw kindsError(kinded.kinds.fault)
  return kinded
}

function planning({ onProgress, signal }: SheetWatch): PlanOptions {
  return { signal, onProgress: (progress) => onProgress?.(partDone(progress), 'planning') }
}

function planner({ method }: SheetRequest, watch: SheetWatch): (census: Census) => Promise<Plan> {
  return async (census) => {
    const planned = await plan(census, { method, ...planning(watch) })
    await watch.onPlanned?.(census, planned)
    return planned
  }
}

async function planned(request: SheetRequest, watch: SheetWatch) {
  const population = populationOf(await readSheet(request, watch))
  const plan = await planner(request, watch)(population.census)
  return { population, census: population.census, plan, caveats: caveatsSaid({ population, plan }) }
}

/** Gives each assembly its people, and marks those who did not sit in it `before`. */
function peopled(
  seated: QuickDraw['assemblies'],
  known: Map<string, Person>,
  before: QuickDraw['before'],
): Pick<FederationDraw, 'assemblies' | 'joined'> {
  const sat = new Map(before?.map(({ name, seated }) => [name, new Set(seated)]))
  const assemblies = seated.map((assembly) => {
    const isNew = (key: string): boolean => before !== undefined && !sat.get(assembly.name)?.has(key)
    const people = assembly.seated.map(
      (key): Sitter => ({ ...(known.get(key) as Person), ...(isNew(key) && { isNew: true }) }),
    )
    return { ...assembly, people: people.sort((first, second) => (first.id < second.id ? -1 : 1)) }
  })
  const joined = assemblies.flatMap(({ people }) => people.flatMap(({ id, isNew }) => (isNew ? id : [])))
  return { assemblies, joined: before && [...new Set(joined)].sort() }
}

/** The person at this position, with their row and its other columns. */
function withRow({ people, rows, source }: Sheet, at: number): Person {
  return { ...people[at], ...(rows && source && sourceOf(rows[at], source.headings, source.cellsAt(rows[at]))) }
}

function quickResult(sheet: Sheet, seed: string, { assemblies, before, ...drawn }: QuickDraw): FederationDraw {
  const wanted = new Set(assemblies.flatMap(({ seated }) => seated))
  const known = new Map<string, Person>()
  sheet.people.forEach(({ id }, at) => {
    if (wanted.has(id)) known.set(id, withRow(sheet, at))
  })
  return { kind: 'federation', seed, excluded: sheet.excluded, ...drawn, ...peopled(assemblies, known, before) }
}

/** `before` is who sat until a replacement or a rotation. */
function sealedResult(
  file: FederationFile,
  { transcript, sitting }: SealedDraw,
  before: QuickDraw['before'],
): FederationDraw {
  const { population, assemblies, guarantees, caveats } = sitting
  const term = isTerm(sitting) ? sitting : undefined
  const declined = term ? [...term.barred, ...passedOver(term).keys()] : [...(sitting.old?.declined ?? [])]
  const known = peopleWith(file, population.members, [...assemblies.flatMap(({ seated }) => seated), ...declined])
  return {
    kind: 'federation',
    seed: lastStageOf(transcript).seedText,
    guarantees,
    caveats,
    excluded: firstSealOf(transcript).excluded,
    declined: [...new Set(declined)].map((ticket) => (known.get(ticket) as Person).id).sort(),
    nextRotation: term && nextRotation(term),
    ...peopled(assemblies, known, before),
  }
}

/** A file that has just been sealed, with what it promises, and what the audit will doubt in it. */
function withPlan(file: FederationFile) {
  const seal = file.seal as TermSeal
  const before = file.before ? sittingAt(file.before) : undefined
  const { guarantees, caveats, population } = setUpTerm(seal, before)
  const { plan, source } = seal
  const { features, classes } = population.census
  const notes = [
    ...(plan?.version === 2 ? explainRotation(plan).changes : []),
    ...(features && !before ? [say('kindsArePublic', { alone: classes.filter(({ size }) => size === 1).length })] : []),
  ]
  const ended = before && (isTerm(before) ? before.seal.until : endOfOld(before, source))
  const warnings = raised([aboutRotationByLot(seal, ended)]).map(({ saying }) => saying)
  const seats = population.census.assemblies.map((assembly) => assembly.seats)
  return { file, seats, plan: { kind: 'federation', guarantees, notes, caveats } as const, warnings }
}

export const federationCommands = {
  async preview(request: SheetRequest) {
    const sheet = await readSheet(request)
    // The screen says this in its own way, with buttons.
    const warnings = sheet.warnings.filter(({ code }) => code !== 'assembliesUnlinked')
    const { kinds } = sheet
    const balance = kinds && { features: kinds.features, fault: kinds.fault }
    return { ...sheet, warnings, assemblies: describe(populationOf(sheet).census), features: [], balance }
  },

  async people(request: SheetRequest, watch: SheetWatch) {
    // The number of seats makes no difference to who is entered.
    const sheet = await readSheet({ ...request, seats: request.seats ?? 1 }, watch)
    const assembliesOf = new Map(sheet.people.map((person): [Person, string[]] => [person, []]))
    for (const [at, roster] of sheet.rosters.entries())
      for (const person of roster) assembliesOf.get(person)?.push(sheet.assemblies[at].id)
    const people = [...assembliesOf.values()].map((assemblies, at) => ({ ...withRow(sheet, at), assemblies }))
    return { people, summary: sheet.summary }
  },

  async plan(request: SheetRequest, watch: SheetWatch) {
    const { population, census, plan, caveats } = await planned(request, watch)
    const assemblies = describe(census).map((each) => ({ ...each, balance: mirrorOf(population, each.id, []) }))
    const { guarantees, slack } = plan
    const parts = plan.parts.map(({ top, method }) => ({ top, method }))
    return { kind: 'federation', guarantees, slack, caveats, parts, assemblies } as const
  },

  async simulate(request: SheetRequest, draws: number, seed: Uint8Array, watch: SheetWatch) {
    const { census, plan, caveats } = await planned(request, watch)
    const onProgress = ({ done }: { done: number }): void => watch.onProgress?.(done / draws, 'drawing')
    const simulation = await simulate(census, plan, { draws, seed, onProgress })
    return { kind: 'federation', guarantees: plan.guarantees, caveats, simulation } as const
  },

  async draw(request: DrawRequest, watch: SheetWatch): Promise<FederationDraw> {
    const sheet = await readSheet(request, watch)
    const { earlier } = request
    const seed = quickSeedText(request.seed)
    const drawn = earlier ? fillSheet(sheet, seed, earlier) : await drawSheet(sheet, seed, planner(request, watch))
    return quickResult(sheet, seed, drawn)
  },

  async seal(request: SheetRequest, terms: Terms, watch: SheetWatch) {
    const sheet = await readSheet({ ...request, agesOn: request.agesOn ?? dayAfter(terms.source, 0) }, watch)
    return withPlan(await sealSheet(sheet, planner(request, watch), terms))
  },
}

/** What can be done with a federation's sealed file. */
export function federationSeal(file: FederationFile) {
  return {
    file,
    receipts: () => eachReceipt(file),
    sitting: (transcript: unknown): Sitter[] => sittingIn(file, transcript),

    draw(seed: string) {
      const made = drawSealedFile(file, seed)
      const before = file.before ? lastStageOf(file.before).seats : undefined
      return { transcript: made.transcript, drawn: sealedResult(file, made, before), opening: undefined }
    },

    replace(request: ReplaceRequest, transcript: unknown) {
      const made = replaceFromLists(file, { ...request, transcript })
      return { transcript: made.transcript, drawn: sealedResult(file, made, made.before.assemblies) }
    },

    nextRotation(transcript: unknown): string | undefined {
      const sitting = sittingAt(drawnFrom(file, transcript))
      return isTerm(sitting) ? nextRotation(sitting) : undefined
    },

    async refill(request: RefillRequest, transcript: unknown, terms: Terms, watch: SheetWatch) {
      const { sealed, targets, leaving, renew } = request
      const noTargets = `${sealed.name} was not drawn to targets, so its vacancies cannot be filled to them.`
      ensure(!targets, 'usage', verbatim(noTargets))
      return withPlan(await sealAgain(file, { transcript, leaving, renew, ...planning(watch) }, terms))
    },
  }
}
