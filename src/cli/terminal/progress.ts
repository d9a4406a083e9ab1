import { createRequire } from 'node:module'
import type { SingleBar } from 'cli-progress'
import { note } from './output.js'

const quietMs = 1000
const lineEveryMs = 5000

/** Shows nothing for quick work, a bar on a terminal, and otherwise a line now and then. */
export async function withProgress<Result>(
  firstLabel: string,
  work: (onProgress: (done: number, label?: string) => void) => Result | Promise<Result>,
): Promise<Result> {
  let showAtMs = performance.now() + quietMs
  let bar: SingleBar | undefined
  const onProgress = (done: number, label = firstLabel): void => {
    if (performance.now() < showAtMs) return
    const percent = Math.floor(100 * done)
    showAtMs = performance.now() + (process.stderr.isTTY ? 100 : lineEveryMs)
    if (!process.stderr.isTTY) {
      note(`${label}: ${percent}%. Ctrl-C cancels.`)
      return
    }
    if (!bar) {
      // The work may never give way to an import that has to be awaited.
      const progress: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress')
      bar = new progress.SingleBar({
        format: '{label} {bar} {value}%  Ctrl-C cancels',
        clearOnComplete: true,
        linewrap: true,
      })
      bar.start(100, percent, { label })
    }
    bar.update(percent, { label })
  }
  try {
    return await work(onProgress)
  } finally {
    bar?.stop()
  }
}
