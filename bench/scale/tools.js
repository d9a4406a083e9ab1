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

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'assembly-bench-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export async function timed(work) {
  const start = performance.now()
  const value = await work()
  return { ms: performance.now() - start, value }
}

export async function until(isDone) {
  while (!(await isDone())) await setTimeout(100)
}

const reportPeak = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))'

/** A whole Node process: the median time of some runs, and the most memory that any of them took. */
export function wholeProcess(args, runs = 3) {
  const results = Array.from({ length: runs }, () => {
    const start = performance.now()
    const { status, stderr } = spawnSync(process.execPath, ['--import', reportPeak, ...args], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
    return { ms: performance.now() - start, kilobytes: Number(/peak (\d+)/.exec(stderr)[1]) }
  })
  const ms = quantile(
    results.map((each) => each.ms),
    0.5,
  )
  const megabytes = (Math.max(...results.map((each) => each.kilobytes)) * 1024) / 1e6
  return { ms, text: `${seconds(ms)}, ${count(megabytes)} MB` }
}

export function numberedPeople(from, size) {
  return Array.from({ length: size }, (_, index) => ({ id: `${from + index}`, shared: `id:${from + index}` }))
}
