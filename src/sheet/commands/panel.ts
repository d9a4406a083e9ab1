// The spreadsheet's commands for one panel that is drawn to targets.

import { aboutChances } from '../../core/audit/panel-steps.js'
import { panelName } from '../../core/audit/sealed/panel.js'
import { raised } from '../../core/report/rounds.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say, verbatim } from '../../messages/message.js'
import { stopFor } from '../../roster/formats/question.js'
import { readPool } from '../panel/pool-file.js'
import { drawPool, planPool, simulatePanels, type Watching } from '../panel/quick-panel.js'
import { byRow, namedUnder, type PanelResult, panelReport, panelResult, savedRows } from '../panel/report.js'
import {
  drawPanelFile,
  type PanelFile,
  panelIn,
  plannedIn,
  receiptsOf,
  sealPanelFill,
  sealPool,
} from '../panel/sealed-panel.js'
import type { PoolSheet } from '../panel/volunteers.js'
import { hasDates, type Terms } from '../sealed/terms.js'
import { type DrawRequest, opened, type RefillRequest, type SheetRequest, type SheetWatch } from './requests.js'

export interface PanelDraw {
  kind: 'panel'
  /** As it was hashed. */
  seed: string
  result: PanelResult
  rows: ReturnType<typeof savedRows>
}

async function read(request: SheetRequest, watch: SheetWatch = {}): Promise<PoolSheet> {
  const { members, assemblies, targets, accepted, method, seats, onePer, exclude, options } = request
  ensure(!method, 'usage', verbatim('--method is for overlapping groups, and not for targets. Leave it off.'))
  const files = {
    members: await opened(members),
    targets: targets && (await opened(targets)),
    accepted: accepted && (await opened(accepted)),
    assemblies: assemblies && (await opened(assemblies)),
  }
  const sheet = await readPool(files, { ...options, seats, onePer, exclude })
  watch.onRead?.(sheet)
  if (!options?.asksLater) stopFor(members.name, sheet.questions ?? [])
  return sheet
}

export function searching({ onProgress, signal }: SheetWatch): Watching {
  return { signal, onProgress: (done) => onProgress?.(done, 'searching') }
}

/** `warnings` gets what the audit will doubt in the chances of a first seal. */
function withPlan(file: PanelFile, warnings: Message[] = []) {
  const planned = plannedIn(file)
  const doubts = file.before ? [] : raised([aboutChances(planned.setup)])
  const plan = { kind: 'panel', report: panelReport(planned) } as const
  return { file, plan, seats: [plan.report.seats], warnings: [...warnings, ...doubts.map(({ saying }) => saying)] }
}

const noRotation = verbatim(
  'A panel drawn to targets has no term, and cannot rotate, since its chances are not equal. Use --vacate.',
)

export const panelCommands = {
  async preview(request: SheetRequest) {
    const sheet = await read(request)
    return { ...sheet, assemblies: [], features: sheet.pool.features.map(({ name }) => name) }
  },

  async people(request: SheetRequest, watch: SheetWatch) {
    const { people, columns, summary } = await read(request, watch)
    const named = people.toSorted(byRow).map(namedUnder(columns))
    return { people: named.map((person) => ({ ...person, assemblies: [panelName] })), summary }
  },

  async plan(request: SheetRequest, watch: SheetWatch) {
    return { kind: 'panel', report: panelReport(await planPool(await read(request, watch), searching(watch))) } as const
  },

  async simulate(request: SheetRequest, draws: number, seed: Uint8Array, watch: SheetWatch) {
    const pool = await planPool(await read(request, watch), searching(watch))
    const simulation = simulatePanels(pool, draws, seed, (done) => watch.onProgress?.(done, 'drawing'))
    return { kind: 'panel', report: panelReport(pool), simulation } as const
  },

  async draw(request: DrawRequest, watch: SheetWatch): Promise<PanelDraw> {
    const sheet = await read(request, watch)
    const { drawn, result } = await drawPool(sheet, request.seed, searching(watch), request.earlier)
    return { kind: 'panel', seed: drawn.seed, result, rows: savedRows(drawn) }
  },

  async seal(request: SheetRequest, terms: Terms, watch: SheetWatch) {
    ensure(!hasDates(terms), 'usage', noRotation)
    return withPlan(await sealPool(await read(request, watch), terms, searching(watch)))
  },
}

/** What can be done with a panel's sealed file. */
export function panelSeal(file: PanelFile) {
  return {
    file,
    receipts: () => receiptsOf(file),
    sitting: (transcript: unknown) => panelIn(file, transcript).map(namedUnder(file.columns)),

    draw(seed: string) {
      const made = drawPanelFile(file, seed)
      const drawn: PanelDraw = { kind: 'panel', seed: made.seed, result: panelResult(made), rows: savedRows(made) }
      return { transcript: made.transcript, drawn, opening: file.opening }
    },

    replace(): never {
      const advice = 'Run `assembly seal` with --sealed, --fill, --vacate and a source.'
      throw new AssemblyError(
        'usage',
        verbatim(`A panel drawn to targets has no waiting list, since the targets that remain change. ${advice}`),
      )
    },

    nextRotation: (): undefined => undefined,

    async refill(request: RefillRequest, transcript: unknown, terms: Terms, watch: SheetWatch) {
      ensure(request.renew === undefined && !hasDates(terms), 'usage', noRotation)
      ensure(terms.expect === undefined, 'usage', verbatim('The first seal has fixed --expect. Leave it off.'))
      ensure(request.leaving.length > 0, 'usage', say('nobodyLeaves'))
      const warnings: Message[] = []
      const targets = request.targets && (await opened(request.targets))
      const vacancies = { transcript, leaving: request.leaving, targets, options: request.options, warnings }
      return withPlan(await sealPanelFill(file, vacancies, terms.source, searching(watch)), warnings)
    },
  }
}
