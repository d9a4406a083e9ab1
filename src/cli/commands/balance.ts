// How this roster's columns fit the features of a balanced round.

import { inEnglish } from '../../messages/english.js'
import type { Mapping } from '../../roster/kinds.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { readingLines } from '../views/balance.js'

export async function balance(
  features: string | undefined,
  options: NodeOptions & { map?: Mapping[]; forget?: boolean },
): Promise<void> {
  const request = { balance: features?.split(','), mappings: options.map, forget: options.forget }
  const read = await withNode(options, (call) => call('balance', request))
  const fault = read.fault && inEnglish(read.fault)
  report(options, { ...read, fault }, () => [
    ...readingLines(read.features),
    fault ? `!! ${fault}` : `Everyone has a kind, and ${read.alone} would be alone in theirs.`,
  ])
}
