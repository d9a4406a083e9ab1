// Reading the neighbours' logs before anything is signed: at every start, and after a repair.
import { withEnglish } from '../../messages/english.js'
import type { Message } from '../../messages/message.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { caughtUp, dataLossNotes, rosterAdvice } from '../state/data-loss.js'
import { nameOf } from '../state/names.js'
import { unheardBy } from '../state/roll-calls.js'
import type { Salvaged } from '../store/salvage.js'

const readPeersFirstMs = 3000
const fetchMs = 120_000

export interface Repair {
  /** Null if the store was sound. */
  salvaged: Salvaged | null
  /** How many records came from the neighbours. */
  fetched: number
  /** The assemblies that have yet to be heard from, before anything is signed. */
  awaited: string[]
  /** What is left for the operator to do. */
  notes: string[]
  notesSaid: Message[]
}

function untilAllAreTried(core: Core, running: Running, timeoutMs: number): Promise<boolean> {
  const isTried = (key: string): boolean => {
    const peer = running.network.peer(key)
    return !!peer && (peer.hasSynced || peer.complaint !== undefined || (peer.failures > 0 && !peer.connection))
  }
  return running.until(() => running.isOffline || core.neighbours.every(isTried), timeoutMs)
}

/**
 * Holds back the duties until each neighbour has been read or has failed to answer, for at most three seconds. If the
 * whole disk was rolled back, only their records can show it.
 */
export async function readPeersFirst(core: Core, running: Running): Promise<void> {
  if (!core.isAwaitingPeers) return
  await untilAllAreTried(core, running, readPeersFirstMs)
  core.isAwaitingPeers = false
  await running.catchUp().catch(() => {})
}

/**
 * Fetches lost records from the neighbours. A stopped node passes a function as `online`, and is then online only for
 * this, without doing its duties.
 */
export async function fetchOnce(
  core: Core,
  online: Running | (() => Promise<Running>),
): Promise<Omit<Repair, 'salvaged'>> {
  const before = core.stored
  if (unheardBy(core).length > 0) {
    const running = typeof online === 'function' ? await online() : online
    await untilAllAreTried(core, running, fetchMs)
    // The answers of those who are further away come through the neighbours.
    const isConnected = core.neighbours.some((key) => running.network.askerOf(key))
    await running.until(() => !isConnected || unheardBy(core).length === 0, readPeersFirstMs)
    if (running !== online) await running.stop()
  }
  await core.change(() => caughtUp(core) ?? {})
  const awaited = unheardBy(core).map((key) => nameOf(core, key).name)
  const notes = withEnglish('notes', rosterAdvice(core) || !core.local.catchingUp ? dataLossNotes(core) : [])
  return { fetched: core.stored - before, awaited: awaited.sort(), ...notes }
}
