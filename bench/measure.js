import { readFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { checkPlan } from '../dist/core/selection/check-plan.js'
import { plan } from '../dist/core/selection/planner.js'
import { readFederation } from '../dist/roster/federation.js'
import { populationOf } from '../dist/sheet/quick-draw.js'

export const machine = `${cpus()[0]?.model ?? 'unknown processor'}, Node ${process.versions.node}`

/** Processor time includes the compiler's and the collector's threads, so it can exceed wall time. */
async function timed(task) {
  const [wallStart, cpuStart] = [performance.now(), process.cpuUsage()]
  const value = await task()
  const { user, system } = process.cpuUsage(cpuStart)
  return { value, wallMs: performance.now() - wallStart, cpuMs: (user + system) / 1000 }
}

/** Plans a census, and then checks the plan as an auditor would: from its JSON, with nothing remembered. */
export async function measure(census, method) {
  const stages = new Set()
  const onProgress = ({ search }) => stages.add(search?.stage)
  const planning = await timed(() => plan(census, { method, onProgress }))
  const json = JSON.stringify(planning.value)
  const checking = await timed(() => checkPlan(census, JSON.parse(json)))
  const { parts, guarantees } = planning.value
  return {
    complete: guarantees.floors === 'all' && guarantees.chances !== 'approximate',
    wide: stages.has('wide'),
    tables: parts.reduce((sum, part) => sum + (part.lottery?.weights.length ?? 0), 0),
    bytes: json.length,
    wallMs: planning.wallMs + checking.wallMs,
    cpuMs: planning.cpuMs + checking.cpuMs,
    checkMs: checking.wallMs,
  }
}

/** From a file of members and one of assemblies, or else from the examples. */
export async function populationIn(paths) {
  const examples = ['members', 'assemblies'].map((name) => new URL(`../examples/${name}.csv`, import.meta.url))
  const files = (paths.length > 0 ? paths : examples).map((name) => ({ name: String(name), bytes: readFileSync(name) }))
  return populationOf(await readFederation(...files, {}))
}

export function quantile(values, share) {
  return values.toSorted((first, second) => first - second)[Math.ceil(share * values.length) - 1]
}

/** A Markdown row, printed as soon as it is known. */
export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`)
}

export function printHeader(...titles) {
  printRow(...titles)
  printRow(...titles.map(() => '---'))
}
