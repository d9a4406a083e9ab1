import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { quantile } from '../measure.js'

export const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))

export const count = (number) => Math.round(number).toLocaleString('en')
export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`

const folders = []
process.once('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
})
// Each node that is started adds a listener, to end it.
process.setMaxListeners(32)

export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), 'assembly-bench-')))
  return folders.at(-1)
}

export async function timed(work) {
  const [start, before] = [performance.now(), process.cpuUsage()]
  const value = await work()
  const { user, system } = process.cpuUsage(before)
  return { ms: performance.now() - start, cpuMs: (user + system) / 1000, value }
}

export async function until(isDone) {
  while (!(await isDone())) await setTimeout(100)
}

export const probed = ['--import', new URL('./probe.js', import.meta.url).href]

/** What the probe in a process printed at its end. */
export const usageIn = (stderr) => JSON.parse(stderr.trim().split('\n').at(-1))

/** What a forked process with the probe has used so far. */
export function usageOf(child) {
  return new Promise((resolve) => {
    const hear = ({ usage }) => usage && child.off('message', hear) && resolve(usage)
    child.on('message', hear).send('usage')
  })
}

export function median(results, field) {
  return quantile(
    results.map((each) => each[field]),
    0.5,
  )
}

/** A process that `timesItself` prints the times of the part that counts. */
function runOnce(args, timesItself = false) {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, [...probed, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  return { ms: performance.now() - start, ...usageIn(stderr), ...(timesItself && JSON.parse(stdout)) }
}

/** The median times of some runs, and the most memory that any of them took. */
function summary(results) {
  const [ms, cpuMs] = [median(results, 'ms'), median(results, 'cpuMs')]
  const megabytes = Math.max(...results.map((each) => each.megabytes))
  return { ms, cpuMs, text: `${seconds(ms)} (CPU ${seconds(cpuMs)}), ${count(megabytes)} MB` }
}

export function wholeProcess(args, runs = 3) {
  return summary(Array.from({ length: runs }, () => runOnce(args)))
}

/** A row for a command and its baseline. They take turns, so that a busy spell slows both. */
export function compared(work, args, { title, args: baselineArgs, timesItself }, runs = 3) {
  const pairs = Array.from({ length: runs }, () => [runOnce([main, ...args]), runOnce(baselineArgs, timesItself)])
  const [ours, theirs] = [0, 1].map((side) => summary(pairs.map((pair) => pair[side])))
  const ratio = (field) => (ours[field] / theirs[field]).toFixed(2)
  return {
    work,
    result: `${ours.text}; ${ratio('ms')} times the baseline (CPU ${ratio('cpuMs')})`,
    baseline: `${title}: ${theirs.text}`,
  }
}

export function numberedPeople(from, size) {
  return Array.from({ length: size }, (_, index) => ({ id: `${from + index}`, shared: `id:${from + index}` }))
}
