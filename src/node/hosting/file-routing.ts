// Chooses which of a program's assemblies sends or opens a file.
import { AssemblyError, orRefusal } from '../../errors.js'
import { type Opened, openEnvelope } from '../network/envelope.js'
import type { AssemblyNode } from '../node.js'
import type { Core } from '../state/core.js'
import { turnsOf } from '../status/reach.js'
import type { HostedNodes } from './hosted-nodes.js'

/** Applies each test in turn, skipping one that no candidate passes, and returns the first candidate left. */
function best<Each>(candidates: Each[], ...merits: ((each: Each) => unknown)[]): Each {
  return merits.reduce((left, has) => (left.some(has) ? left.filter(has) : left), candidates)[0]
}

/** Prefers an assembly that is linked to `to`, then one that owes a file, then one with a link outside this program. */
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

/** Finds the assembly that a file is meant for. Others may open it too, but cannot note whose turn it is. */
export async function readerIn(nodes: HostedNodes, file: string): Promise<{ node: AssemblyNode; opened: Opened }> {
  await nodes.first.requireCore()
  const tries = nodes.here.map((node) => {
    const core = node.core as Core
    return { node, core, opened: orRefusal(() => openEnvelope(core.identity, file)) }
  })
  const readers = tries.flatMap(({ opened, ...reader }) =>
    opened instanceof AssemblyError ? [] : { ...reader, opened },
  )
  if (readers.length === 0) throw tries[0].opened
  const ours = readers.find(({ opened }) => nodes.isHere(opened.from) && !isHandover(opened))
  // A file that was written here goes to its writer, which refuses it and says why.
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
