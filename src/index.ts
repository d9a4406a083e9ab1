// The library. Every export is kept for good, so there are few. See docs/reference.md.

import { audit as auditFile } from './core/audit/audit.js'
import type { AuditFailure, AuditReport as Report } from './core/report/report.js'
import { ensure } from './errors.js'
import { verbatim } from './messages/message.js'
import type { Commands } from './node/commands/calls.js'
import type { Notice } from './node/commands/publishing.js'
import type { ServeOptions } from './server/serve.js'

export type { Doubt, DoubtCode } from './core/report/report.js'
export type { Census } from './core/selection/census/check-census.js'
export type { Guarantees, Method } from './core/selection/census/guarantees.js'
export { draw, lotteries, type Seats } from './core/selection/draw.js'
export type { Plan } from './core/selection/methods/plan-schema.js'
export { type PlanOptions, type PlanProgress, plan } from './core/selection/planner.js'
export { planRotation, type RotatingOptions, type RotatingPlan } from './core/selection/rotate-seats.js'
export { AssemblyError, type ErrorCode } from './errors.js'
export type { Commands } from './node/commands/calls.js'
export type { Status } from './node/status/status.js'
export {
  type DrawSealedOptions,
  drawPanel,
  drawSealed,
  type Member,
  type PanelDrawOptions,
  type PanelOptions,
  planPanel,
  type ReadOptions,
  type ResealOptions,
  type Roster,
  type RosterDoubts,
  readRoster,
  type Sealed,
  type SealedResult,
  type SealOptions,
  seal,
} from './sheet/commands/library.js'
export type { PanelReport, PanelResult } from './sheet/panel/report.js'

type Passed = { ok: true; failure?: undefined } & Required<Pick<Report, 'kind' | 'round' | 'seed' | 'fingerprint'>>

/** `ok` says whether it has a `failure`, or what a transcript that passes always has. */
export type AuditReport = Report & (Passed | { ok: false; failure: AuditFailure })

/** Checks a transcript, given as its text, its bytes or parsed JSON. A bad one gives `ok: false`. */
export const audit = auditFile as (...given: Parameters<typeof auditFile>) => Promise<AuditReport>

/** Runs any of a node's commands, such as `init` or `status`. `as` says which of its assemblies is meant. */
export type Call = <Name extends keyof Commands>(
  command: Name,
  input: Commands[Name]['input'] extends infer Input
    ? (string extends keyof Input ? unknown : Input) & { as?: string }
    : never,
) => Promise<Commands[Name]['output']>

export type NodeOptions = ServeOptions

export interface RunningNode {
  call: Call
  dashboard: string
  close(): Promise<void>
}

// The two modules below are loaded only when they are called. For a browser, package.json leaves them empty.

/** Runs a node in this process, as `assembly start` does. It needs Node.js. */
export async function startNode(options: NodeOptions): Promise<RunningNode> {
  const server = await import('./server/serve.js')
  ensure('serve' in server, 'usage', verbatim('startNode needs Node.js, and cannot run in a browser.'))
  const { node, dashboard, quitting, close } = await server.serve(options)
  quitting.then(close)
  return { call: node.call as Call, dashboard, close }
}

/** The public notice as HTML, from what `call('notice', {})` gives or a transcript's text alone. It needs Node.js. */
export async function noticePage({ transcript, word }: Pick<Notice, 'transcript'> & Partial<Notice>): Promise<string> {
  const notices = await import('./server/notice.js')
  ensure('noticePage' in notices, 'usage', verbatim('noticePage needs Node.js, and cannot run in a browser.'))
  return notices.noticePage(transcript, word)
}
