// What the status says of a program that runs several assemblies.
import type { Core } from '../state/core.js'
import { type Named, nameOf } from '../state/names.js'

export interface HostingStatus {
  /** The first is the host of the others. `isAsked` is set while one waits for its operator's answer. */
  household: (Named & { isAsked: boolean; heirs: Named[] })[]
  /** Those whose new host has yet to be heard to run them. */
  handedOver: (Named & { to: Named })[]
}

/** Those to whom a joint assembly can be handed: its neighbours that are the first assembly of another program. */
export function heirsOf(joint: Core): Named[] {
  const { ledger, hosting } = joint
  const { parents = [], children = [] } = ledger.graph.get(joint.key) ?? {}
  return [...children, ...parents]
    .filter((key) => ledger.statementOf(key)?.host === null && !ledger.isWitness(key) && key !== hosting.host)
    .map((key) => nameOf(joint, key))
}
