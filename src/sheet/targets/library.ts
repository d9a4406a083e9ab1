// A draw to targets for programs, as `assembly plan --json` and `assembly draw --json` give it.

import { utf8 } from '../../crypto/hash.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { verbatim } from '../../messages/saying.js'
import type { InputFile } from '../../roster/federation.js'
import type { Watching } from './open-panel.js'
import type { PoolOptions } from './pool-file.js'
import type { PoolSheet } from './pool-rows.js'
import type { PanelReport, PanelResult } from './report.js'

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

function fileOf(name: string, contents: Contents): InputFile {
  ensure(
    typeof contents === 'string' || contents instanceof Uint8Array,
    'usage',
    verbatim(`Give ${name} as a text, or as bytes.`),
  )
  return { name, bytes: typeof contents === 'string' ? utf8(contents) : contents }
}

async function read(pool: Contents, { targets, accepted, ...options }: PanelOptions): Promise<PoolSheet> {
  const { readPool } = await import('./pool-file.js')
  const files = {
    members: fileOf('the pool', pool),
    targets: targets === undefined ? undefined : fileOf('the targets', targets),
    accepted: accepted === undefined ? undefined : fileOf('the accepted', accepted),
  }
  return readPool(files, options)
}

/** Everyone's chance of a seat. `warnings` tell what was guessed in reading the files. */
export async function planPanel(pool: Contents, options: PanelOptions): Promise<PanelReport & { warnings: string[] }> {
  const sheet = await read(pool, options)
  const [{ planPool }, { panelReport }] = await Promise.all([import('./open-panel.js'), import('./report.js')])
  return { ...panelReport(await planPool(sheet, options)), warnings: sheet.warnings.map(inEnglish) }
}

export async function drawPanel(
  pool: Contents,
  options: PanelDrawOptions,
): Promise<PanelResult & { warnings: string[] }> {
  const { seed, fill, vacate = [] } = options
  ensure(typeof seed === 'string', 'usage', verbatim('Give the seed as a text.'))
  ensure(fill || vacate.length === 0, 'usage', verbatim('`vacate` needs `fill`, the result of the earlier draw.'))
  const sheet = await read(pool, options)
  const { drawPool } = await import('./open-panel.js')
  const { result } = await drawPool(sheet, seed, options, fill && { result: fill, leaving: vacate })
  return { ...result, warnings: sheet.warnings.map(inEnglish) }
}
