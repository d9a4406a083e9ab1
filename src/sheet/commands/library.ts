// A draw to targets for programs, as `assembly plan --json` and `assembly draw --json` give it.

import { utf8 } from '../../core/crypto/hash.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { verbatim } from '../../messages/message.js'
import type { PoolOptions } from '../panel/pool-file.js'
import type { Watching } from '../panel/quick-panel.js'
import type { PanelReport, PanelResult } from '../panel/report.js'
import type { PanelDraw } from './panel.js'
import type { GivenFile, SheetRequest, SheetWatch } from './requests.js'
import type { SheetCommands } from './table.js'

/** A CSV text, or the bytes of any file that the commands read. */
type Contents = string | Uint8Array

export interface PanelOptions extends PoolOptions, Watching {
  seats: number
  targets?: Contents
  accepted?: Contents
}

export interface PanelDrawOptions extends PanelOptions {
  seed: string
  /** An earlier result, whose people keep their seats unless they are in `vacate`. */
  fill?: PanelResult
  vacate?: string[]
}

function fileOf(name: string, contents: Contents): GivenFile {
  const isText = typeof contents === 'string'
  ensure(isText || contents instanceof Uint8Array, 'usage', verbatim(`Give ${name} as a text, or as bytes.`))
  return { name, read: async () => (isText ? utf8(contents) : contents) }
}

/** Adds `warnings`, which tell what was guessed in reading the files. The commands are loaded only when called. */
async function run<Result>(
  pool: Contents,
  { targets, accepted, seats, onePer = [], exclude, onProgress, signal, ...options }: PanelOptions,
  command: (commands: SheetCommands, request: SheetRequest, watch: SheetWatch) => Promise<Result>,
): Promise<Result & { warnings: string[] }> {
  const request = {
    members: fileOf('the pool', pool),
    targets: targets === undefined ? undefined : fileOf('the targets', targets),
    accepted: accepted === undefined ? undefined : fileOf('the accepted', accepted),
    ...{ seats, onePer, exclude, options },
  }
  const warnings: string[] = []
  const result = await command((await import('./table.js')).sheetCommands, request, {
    signal,
    onProgress: (done) => onProgress?.(done),
    onRead: (reading) => warnings.push(...reading.warnings.map(inEnglish)),
  })
  return { ...result, warnings }
}

/** Everyone's chance of a seat. */
export function planPanel(pool: Contents, options: PanelOptions): Promise<PanelReport & { warnings: string[] }> {
  return run(pool, options, async ({ plan }, ...given) => ((await plan(...given)) as { report: PanelReport }).report)
}

export async function drawPanel(
  pool: Contents,
  { seed, fill, vacate = [], ...options }: PanelDrawOptions,
): Promise<PanelResult & { warnings: string[] }> {
  ensure(typeof seed === 'string', 'usage', verbatim('Give the seed as a text.'))
  ensure(fill || vacate.length === 0, 'usage', verbatim('`vacate` needs `fill`, the result of the earlier draw.'))
  const earlier = fill && { result: fill, leaving: vacate }
  return run(pool, options, async ({ draw }, request, watch) => {
    return ((await draw({ ...request, seed, earlier }, watch)) as PanelDraw).result
  })
}
