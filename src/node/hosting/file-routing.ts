// A file is sent and opened by the program, which finds the assembly that it belongs to.
import { AssemblyError } from '../../errors.js'
import { type Opened, openEnvelope } from '../network/envelope.js'
import type { AssemblyNode } from '../node.js'
import type { Core } from '../state/core.js'
import { turnsOf } from '../status/turns.js'
import type { HostedNodes } from './hosted-nodes.js'

function best<Each>(candidates: Each[], ...merits: ((each: Each) => unknown)[]): Each {
  return merits.reduce((left, has) => (left.some(has) ? left.filter(has) : left), candidates)[0]
}

/** Whoever owes a file, or else has someone outside to write to. */
export function senderIn(nodes: HostedNodes, preferred: AssemblyNode, to: unknown): AssemblyNode {
  const isWanted = (core: Core, key: string): boolean => core.ledger.graph.get(key)?.name === to || key === to
  return best(
    [...new Set([preferred, ...nodes.here])],
    ({ core }) => core?.neighbours.some((key) => isWanted(core, key)),
    ({ core }) => core && turnsOf(core).some(({ turn }) => turn === 'ours'),
    ({ core }) => core?.local.correspondents?.length,
    ({ core }) => core?.neighbours.some((key) => !nodes.isHere(key)),
  )
}

/** HostingInfo can open each other's files, but only the one that a file answers can note whose turn it is. */
export async function readerIn(nodes: HostedNodes, file: string): Promise<{ node: AssemblyNode; opened: Opened }> {
  await nodes.first.requireCore()
  const readers: { node: AssemblyNode; core: Core; opened: Opened }[] = []
  let refusal: unknown
  for (const node of nodes.here) {
    const core = node.core as Core
    try {
      readers.push({ node, core, opened: openEnvelope(core.identity, file) })
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error
      refusal ??= error
    }
  }
  if (readers.length === 0) throw refusal
  const ours = readers.find(({ opened }) => nodes.isHere(opened.from) && !isHandover(opened))
  // Its writer refuses it, and says why.
  if (ours) return { ...ours, node: nodes.holding(ours.opened.from) as AssemblyNode }
  return best(
    readers,
    ({ opened }) => opened.token,
    ({ core, opened }) => core.local.correspondents?.some(({ key }) => key === opened.from),
    ({ core, opened }) => core.neighbours.includes(opened.from),
  )
}

export function isHandover(opened: Opened): boolean {
  return 'cover' in opened && opened.cover.handover !== undefined
}
