// The spreadsheet's commands for one panel that is drawn to targets.

import type { Source } from '../../core/audit/sealed/source.js'
import { ensure } from '../../errors.js'
import { type Message, verbatim } from '../../messages/message.js'
import { type PoolSheet, readPool } from '../panel/pool-file.js'
import { drawPool, planPool, simulatePanels, type Watching } from '../panel/quick-panel.js'
import { type PanelResult, panelReport, panelResult, savedRows } from '../panel/report.js'
import { drawPanelFile, type PanelFile, plannedIn, receiptsOf, sealPanelFill, sealPool } from '../panel/sealed-panel.js'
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
  return sheet
}

export function searching({ onProgress, signal }: SheetWatch): Watching {
  return { signal, onProgress: (done) => onProgress?.(done, 'searching') }
}

function withPlan(file: PanelFile) {
  return { file, plan: { kind: 'panel', report: panelReport(plannedIn(file)) } as const }
}

export const panelCommands = {
  async preview(request: SheetRequest) {
    const sheet = await read(request)
    return { ...sheet, assemblies: [], features: sheet.pool.features.map(({ name }) => name) }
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
    const { drawn, result } = await drawPool(
      await read(request, watch),
      request.seed,
      searching(watch),
      request.earlier,
    )
    return { kind: 'panel', seed: drawn.seed, result, rows: savedRows(drawn) }
  },

  async seal(request: SheetRequest, source: Source | null, watch: SheetWatch) {
    return withPlan(await sealPool(await read(request, watch), source, searching(watch)))
  },
}

/** What can be done with a panel's sealed file. */
export function panelSeal(file: PanelFile) {
  return {
    file,
    receipts: () => receiptsOf(file),

    draw(seed: string) {
      const made = drawPanelFile(file, seed)
      const drawn: PanelDraw = { kind: 'panel', seed: made.seed, result: panelResult(made), rows: savedRows(made) }
      return { transcript: made.transcript, drawn, opening: file.opening }
    },

    async refill(request: RefillRequest, transcript: unknown, source: Source | null, watch: SheetWatch) {
      const noRotation = 'A panel drawn to targets cannot rotate by lot, since its chances are not equal. Use --vacate.'
      ensure(request.renew === undefined, 'usage', verbatim(noRotation))
      const warnings: Message[] = []
      const targets = request.targets && (await opened(request.targets))
      const vacancies = { transcript, leaving: request.leaving, targets, encoding: request.options?.encoding, warnings }
      return { ...withPlan(await sealPanelFill(file, vacancies, source, searching(watch))), warnings }
    },
  }
}
