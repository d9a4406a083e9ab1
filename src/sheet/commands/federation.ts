// The spreadsheet's commands for a draw with equal chances, in one assembly or several.

import type { Source } from '../../core/audit/sealed/source.js'
import { Handover } from '../../core/old-versions/round/handover.js'
import { caveatsSaid, type Outcome } from '../../core/old-versions/round/outcome.js'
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
import { drawSealedFile, eachReceipt, type SealedFile, sealFill, sealSheet, setupOf } from '../sealed/sealing.js'
import { type DrawRequest, opened, type RefillRequest, type SheetRequest, type SheetWatch } from './requests.js'

export interface FederationDraw {
  kind: 'federation'
  /** As it was hashed. */
  seed: string
  guarantees: Guarantees
  caveats: Message[]
  excluded: number
  /** The ids of all who have given up a seat. */
  declined: string[]
  /** `people` are in the order of their ids. `through` is parallel to them: the children that each seat came through. */
  assemblies: (Seated & { people: Person[]; through: (readonly (string | null)[] | undefined)[] })[]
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

/** `people` is keyed as the outcome knows them: by ticket or by id. */
function resultOf(
  { outcome, people, seedText }: { outcome: Outcome; people: Map<string, Person>; seedText: string },
  excluded: number,
): FederationDraw {
  const personOf = (key: string): Person => people.get(key) ?? { id: key }
  const byId = (keys: Iterable<string>): string[] =>
    [...keys].sort((first, second) => (personOf(first).id < personOf(second).id ? -1 : 1))
  const handover = new Handover(outcome, 0)
  const assemblies = outcome.assemblies.map((assembly) => {
    const routes = new Map(handover.seatsIn(assembly.name).map(({ person, through }) => [person, through]))
    const seated = byId(assembly.seated)
    return { ...assembly, people: seated.map(personOf), through: seated.map((key) => routes.get(key)) }
  })
  return {
    kind: 'federation',
    seed: seedText,
    guarantees: outcome.plan.guarantees,
    caveats: caveatsSaid(outcome),
    excluded,
    declined: byId(outcome.basis?.declined ?? []).map((key) => personOf(key).id),
    assemblies,
  }
}

function sealedPlan(file: SealedFile) {
  const { plan } = file.seal
  const notes = plan.version === 2 ? explainRotation(plan).changes : []
  return { kind: 'federation', guarantees: plan.guarantees, notes, caveats: caveatsSaid(setupOf(file)) } as const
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
    return resultOf(await drawSheet(sheet, request.seed, planner(request, watch), request.earlier), sheet.excluded)
  },

  async seal(request: SheetRequest, source: Source | null, watch: SheetWatch) {
    const file = await sealSheet(await readSheet(request, watch), planner(request, watch), source)
    return { file, plan: sealedPlan(file) }
  },
}

/** What can be done with a federation's sealed file. */
export function federationSeal(file: SealedFile) {
  return {
    file,
    receipts: () => eachReceipt(file),

    draw(seed: string) {
      const { transcript, ...drawn } = drawSealedFile(file, seed)
      return { transcript, drawn: resultOf(drawn, transcript.seal.excluded), opening: undefined }
    },

    async refill(request: RefillRequest, transcript: unknown, source: Source | null, watch: SheetWatch) {
      const { sealed, targets, leaving, renew } = request
      const noTargets = `${sealed.name} was not drawn to targets, so its vacancies cannot be filled to them.`
      ensure(!targets, 'usage', verbatim(noTargets))
      const next = await sealFill(file, { transcript, leaving, renew, ...planning(watch) }, source)
      return { file: next, plan: sealedPlan(next) }
    },
  }
}
