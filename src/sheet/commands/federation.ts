// The spreadsheet's commands for a draw with equal chances, in one assembly or several.

import { lastStageOf } from '../../core/audit/seal.js'
import { endOfOld, isTerm, type Sitting, setUpTerm, type TermSeal } from '../../core/audit/sealed/term.js'
import { aboutRotationByLot } from '../../core/audit/sealed/term-story.js'
import { firstSealOf } from '../../core/audit/sealed-steps.js'
import { caveatsSaid, Handover, type Outcome } from '../../core/old-versions/sealed/index.js'
import { raised } from '../../core/report/rounds.js'
import type { Seated } from '../../core/round/outcome.js'
import type { Census } from '../../core/selection/census/check-census.js'
import { describe } from '../../core/selection/census/describe.js'
import type { Guarantees } from '../../core/selection/methods/guarantees.js'
import type { Plan } from '../../core/selection/plan-schema.js'
import { type PlanOptions, plan } from '../../core/selection/planner.js'
import { partDone } from '../../core/selection/progress.js'
import { explainRotation } from '../../core/selection/rotate.js'
import { simulate } from '../../core/selection/simulate.js'
import { ensure } from '../../errors.js'
import { type Message, say, verbatim } from '../../messages/message.js'
import { readFederation, type Sheet } from '../../roster/federation.js'
import { findOne, type Person } from '../../roster/people/person.js'
import { drawSheet, populationOf } from '../quick-draw.js'
import { nextRotation, passedOver } from '../sealed/changes.js'
import {
  drawSealedFile,
  type FederationFile,
  replaceFromLists,
  type SealedDraw,
  sealAgain,
  sealSheet,
  sittingAt,
} from '../sealed/federation.js'
import { drawnFrom, eachReceipt, peopleWith } from '../sealed/sealing.js'
import type { Terms } from '../sealed/terms.js'
import {
  type DrawRequest,
  opened,
  type RefillRequest,
  type ReplaceRequest,
  type SheetRequest,
  type SheetWatch,
} from './requests.js'

export interface FederationDraw {
  kind: 'federation'
  /** As it was hashed. */
  seed: string
  guarantees: Guarantees
  caveats: Message[]
  excluded: number
  /** The ids of all who have given up a seat. */
  declined: string[]
  /** After a replacement from the lists: the ids of those who have a seat that they did not have before it. */
  joined?: string[]
  /** The day of the next scheduled rotation. */
  nextRotation?: string
  /**
   * `people` are in the order of their ids. In a quick draw `through` is parallel to them: the children that each seat
   * came through.
   */
  assemblies: (Seated & { people: Person[]; through?: (readonly (string | null)[] | undefined)[] })[]
}

export async function readSheet(request: SheetRequest, watch: SheetWatch = {}): Promise<Sheet> {
  const { members, assemblies, seats, options, exclude = [] } = request
  const sheet = await readFederation(await opened(members), assemblies && (await opened(assemblies)), {
    ...options,
    seats,
    exclude: (people) => exclude.map((text) => findOne(people, text, say('inFile', { file: members.name }))),
  })
  watch.onRead?.(sheet)
  return sheet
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
  return { census: population.census, plan, caveats: caveatsSaid({ population, plan }) }
}

function byId(first: Person, second: Person): number {
  return first.id < second.id ? -1 : 1
}

function quickResult(
  { outcome, people, seedText }: { outcome: Outcome; people: Map<string, Person>; seedText: string },
  excluded: number,
): FederationDraw {
  const handover = new Handover(outcome, 0)
  const assemblies = outcome.assemblies.map((assembly) => {
    const routes = new Map(handover.seatsIn(assembly.name).map(({ person, through }) => [person, through]))
    const { seated } = assembly
    return {
      ...assembly,
      people: seated.map((id) => people.get(id) ?? { id }),
      through: seated.map((id) => routes.get(id)),
    }
  })
  return {
    kind: 'federation',
    seed: seedText,
    guarantees: outcome.plan.guarantees,
    caveats: caveatsSaid(outcome),
    excluded,
    declined: [...(outcome.basis?.declined ?? [])].sort(),
    assemblies,
  }
}

/** `before` is who sat until a replacement. */
function sealedResult(file: FederationFile, { transcript, sitting }: SealedDraw, before?: Sitting): FederationDraw {
  const { population, assemblies, guarantees, caveats } = sitting
  const term = isTerm(sitting) ? sitting : undefined
  const declined = term ? [...term.barred, ...passedOver(term).keys()] : [...(sitting.old?.declined ?? [])]
  const known = peopleWith(
    file,
    population.members,
    new Set([...assemblies.flatMap(({ seated }) => seated), ...declined]),
  )
  const peopleOf = (tickets: string[]): Person[] =>
    [...new Set(tickets)].map((ticket) => known.get(ticket) as Person).sort(byId)
  const newcomers = before?.assemblies.flatMap(({ seated }, at) => {
    const sat = new Set(seated)
    return assemblies[at].seated.filter((ticket) => !sat.has(ticket))
  })
  return {
    kind: 'federation',
    seed: lastStageOf(transcript).seedText,
    guarantees,
    caveats,
    excluded: firstSealOf(transcript).excluded,
    declined: peopleOf(declined).map(({ id }) => id),
    joined: newcomers && peopleOf(newcomers).map(({ id }) => id),
    nextRotation: term && nextRotation(term),
    assemblies: assemblies.map((assembly) => ({ ...assembly, people: peopleOf(assembly.seated) })),
  }
}

/** A file that has just been sealed, with what it promises, and what the audit will doubt in it. */
function withPlan(file: FederationFile) {
  const seal = file.seal as TermSeal
  const before = file.before ? sittingAt(file.before) : undefined
  const { guarantees, caveats } = setUpTerm(seal, before)
  const { plan, source } = seal
  const notes = plan?.version === 2 ? explainRotation(plan).changes : []
  const ended = before && (isTerm(before) ? before.seal.until : endOfOld(before, source))
  const warnings = raised([aboutRotationByLot(seal, ended)]).map(({ saying }) => saying)
  return { file, plan: { kind: 'federation', guarantees, notes, caveats } as const, warnings }
}

export const federationCommands = {
  async preview(request: SheetRequest) {
    const sheet = await readSheet({ ...request, options: { ...request.options, rowOutcomes: true } })
    // The screen says this in its own way, with buttons.
    const warnings = sheet.warnings.filter(({ code }) => code !== 'assembliesUnlinked')
    return { ...sheet, warnings, assemblies: describe(populationOf(sheet).census), features: [] }
  },

  async plan(request: SheetRequest, watch: SheetWatch) {
    const { census, plan, caveats } = await planned(request, watch)
    const parts = plan.parts.map(({ top, method }) => ({ top, method }))
    return { kind: 'federation', guarantees: plan.guarantees, caveats, parts, assemblies: describe(census) } as const
  },

  async simulate(request: SheetRequest, draws: number, seed: Uint8Array, watch: SheetWatch) {
    const { census, plan, caveats } = await planned(request, watch)
    const onProgress = ({ done }: { done: number }): void => watch.onProgress?.(done / draws, 'drawing')
    const simulation = await simulate(census, plan, { draws, seed, onProgress })
    return { kind: 'federation', guarantees: plan.guarantees, caveats, simulation } as const
  },

  async draw(request: DrawRequest, watch: SheetWatch): Promise<FederationDraw> {
    const sheet = await readSheet(request, watch)
    return quickResult(await drawSheet(sheet, request.seed, planner(request, watch), request.earlier), sheet.excluded)
  },

  async seal(request: SheetRequest, terms: Terms, watch: SheetWatch) {
    return withPlan(await sealSheet(await readSheet(request, watch), planner(request, watch), terms))
  },
}

/** What can be done with a federation's sealed file. */
export function federationSeal(file: FederationFile) {
  return {
    file,
    receipts: () => eachReceipt(file),

    draw(seed: string) {
      const made = drawSealedFile(file, seed)
      return { transcript: made.transcript, drawn: sealedResult(file, made), opening: undefined }
    },

    replace(request: ReplaceRequest, transcript: unknown) {
      const made = replaceFromLists(file, { ...request, transcript })
      return { transcript: made.transcript, drawn: sealedResult(file, made, made.before) }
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
