// The library. Every export is kept for good, so there are few. See docs/reference.md.

export { type AuditReport, audit } from './core/audit/audit.js'
export type { Census } from './core/selection/census/check-census.js'
export { draw, lotteries, type Seats } from './core/selection/draw.js'
export type { Guarantees, Method } from './core/selection/methods/guarantees.js'
export type { Plan } from './core/selection/plan-schema.js'
export { type PlanOptions, type PlanProgress, plan } from './core/selection/planner.js'
export { planRotation, type RotatingOptions, type RotatingPlan } from './core/selection/rotate-seats.js'
export { AssemblyError, type ErrorCode } from './errors.js'
export type { Call, Commands } from './node/commands/calls.js'
export { drawPanel, type PanelDrawOptions, type PanelOptions, planPanel } from './sheet/commands/library.js'
export type { PanelReport, PanelResult } from './sheet/panel/report.js'

import type { Call } from './node/commands/calls.js'
import type { Notice } from './node/commands/notice.js'
import type { ServeOptions } from './server/serve.js'

export type NodeOptions = ServeOptions

export interface RunningNode {
  /** Runs any of the node's commands, such as `init`, `invite`, `convene` or `status`. */
  call: Call
  dashboard: string
  close(): Promise<void>
}

/** Runs a node in this process, as `assembly start` does. It needs Node.js, and is loaded only when called. */
export async function startNode(options: NodeOptions): Promise<RunningNode> {
  const { serve } = await import('./server/serve.js')
  const { node, dashboard, quitting, close } = await serve(options)
  quitting.then(close)
  return { call: node.call, dashboard, close }
}

/** The public notice as HTML, from what `call('notice', {})` gives or a transcript's text alone. It needs Node.js. */
export async function noticePage({ transcript, word }: Pick<Notice, 'transcript'> & Partial<Notice>): Promise<string> {
  return (await import('./server/notice.js')).noticePage(transcript, word)
}
