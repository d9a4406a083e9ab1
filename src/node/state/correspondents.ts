// The assemblies that we keep in step with by file or in a shared folder. See protocol/files.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import { derive } from '../../core/crypto/hash.js'
import type { Correspondent, Span } from '../store/layout.js'
import type { Change, Core } from './core.js'
import { hasNewsFor } from './roll-calls.js'

/** What we have noted about one correspondent. Notes from another epoch of our log are dropped. */
export function correspondentOf({ local }: Core, key: string): Correspondent {
  const noted = local.correspondents?.find((each) => each.key === key)
  if (noted?.ourEpoch === local.epoch) return noted
  const { name, signer, token, folder } = noted ?? {}
  return { key, name, signer, token, folder, ourEpoch: local.epoch, holds: [], told: [], isOwed: local.catchingUp }
}

export function withCorrespondents({ local: { correspondents = [] } }: Core, changed: Correspondent[]): Change {
  const others = correspondents.filter(({ key }) => changed.every((each) => each.key !== key))
  return { local: { correspondents: [...others, ...changed] } }
}

/** Sorts spans, and joins those that touch or overlap. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = []
  for (const [from, until] of spans.toSorted(([one], [other]) => one - other)) {
    const last = result.at(-1)
    if (last && from <= last[1]) last[1] = Math.max(last[1], until)
    else if (from < until) result.push([from, until])
  }
  return result
}

/** The positions below `length` that are in none of these merged spans. */
export function* outside(spans: readonly Span[], length: number): Generator<number> {
  let position = 0
  for (const [from, until] of [...spans, [length, length]]) {
    for (; position < Math.min(from, length); position++) yield position
    position = until
  }
}

export interface News {
  /** A `greeting` holds no records or mail. It is all that is left for an assembly that may not use the folder. */
  kind: 'records' | 'greeting' | 'farewell' | 'none'
  /** It changes whenever what we would write does. */
  receipt: string
  /** They lack something, and have yet to say that they have read it. */
  isUnread: boolean
}

/** Whether that assembly has written to us in the folder, or we have asked there to join it. */
export function isByFolder(core: Core, key: string): boolean {
  return Boolean(core.hosting.folder?.path && correspondentOf(core, key).folder)
}

/**
 * Our neighbours, present and former, and the keepers of a round that we keep too. Keepers write to each other, so that
 * a round goes on while the host between them is off.
 */
export function folderPeersOf(core: Core): string[] {
  const { ledger, local, hosting, neighbours, standing } = core
  const linksHere = hosting.here.flatMap((key) => ledger.graph.get(key) ?? [])
  const linked = linksHere.flatMap(({ parents, children }) => [...parents, ...children])
  const covered = new Set(linked.map((key) => ledger.programOf(key)))
  const keepers = standing.binding
    .flatMap(({ charter }) => (charter.keepers.includes(core.key) ? charter.keepers : []))
    .filter((key) => ledger.graph.has(key) && !covered.has(ledger.programOf(key)))
  const known = (local.correspondents ?? []).flatMap(({ key, folder }) => (folder ? key : []))
  const everyone = [...neighbours, ...local.farewells.map(({ key }) => key), ...keepers, ...known]
  return [...new Set(everyone)].filter((key) => key !== core.key && !hosting.here.includes(key))
}

export function newsFor(core: Core, key: string): News {
  const { token, folder, theirEpoch, theirLength, holds, holdsMail, rollCalls } = correspondentOf(core, key)
  const { epoch, stored, local, mail } = core
  const news = (kind: News['kind'], isLacking: boolean, ...about: unknown[]): News => {
    const state = JSON.stringify([key, epoch, kind, about])
    const receipt = bytesToHex(derive(core.identity.secret, 'folder-receipt', state))
    return { kind, receipt, isUnread: isLacking && receipt !== folder?.read }
  }
  if (!core.ledger.isLinked(key))
    return local.farewells.some((each) => each.key === key)
      ? news('farewell', true, core.profile.number)
      : news('none', false)
  if (!token && !(folder && theirEpoch)) return news('greeting', true, local.catchingUp, local.rollCalls)
  const isLacking =
    token !== undefined ||
    !outside(holds, stored).next().done ||
    mail.lackedBy(key, holdsMail).length > 0 ||
    hasNewsFor(local.rollCalls, rollCalls)
  const ours = [stored, mail.sharedWith(key).digest, local.catchingUp, local.rollCalls, token]
  return news('records', isLacking, ours, [theirEpoch, theirLength, holds, holdsMail])
}
