// What a node does by itself. Each duty gives the next change that is due, or nothing.
import { roundKeyOf } from '../../conduct/actor.js'
import { type Contact, sendCards } from '../../conduct/cards.js'
import { nextRecords } from '../../conduct/moves.js'
import { namedBy } from '../../records/graph.js'
import { limits } from '../../records/limits.js'
import { idOf } from '../../records/signing.js'
import { steadyMs } from './clock.js'
import type { Change, Core } from './core.js'
import { formerToKeep } from './roster-edits.js'

/** Notes each link once both ends name it, and lets go of one that the other end has since dropped. */
function tendLinks(core: Core): Change | undefined {
  const { profile, local, ledger } = core
  const { parents = [], children = [] } = ledger.graph.get(core.key) ?? {}
  const confirmed = [...parents, ...children].sort()
  if (confirmed.join() === local.confirmed.join()) return undefined
  const stays = (key: string): boolean => confirmed.includes(key) || !local.confirmed.includes(key)
  const records = core.revise({ parents: profile.parents.filter(stays), children: profile.children.filter(stays) })
  return { records, local: { confirmed } }
}

function tendProfile(core: Core, addresses: string[]): Change | undefined {
  const members = core.people.entries.identifiers.length
  const records = core.revise({ members, addresses: addresses.slice(0, limits.maxAddresses) })
  return records.length > 0 ? { records } : undefined
}

function move(core: Core): Change | undefined {
  const records = nextRecords(core.actor)
  return records.length > 0 ? { records } : undefined
}

/** The grace time is counted from a stored moment, so that a phone that is awake only briefly still gets through it. */
function startGrace(core: Core): Change | undefined {
  const { lockedAtMs } = core.local
  const locked = core.standing.binding.filter(({ reached }) => reached === 'revealing').map(({ id }) => id)
  // A moment in the future was stored before the clock was set back.
  const nowMs = steadyMs()
  if (locked.every((id) => lockedAtMs[id] <= nowMs)) return undefined
  return {
    local: { lockedAtMs: Object.fromEntries(locked.map((id) => [id, Math.min(lockedAtMs[id] ?? nowMs, nowMs)])) },
  }
}

/** Once for each round that seats us: send the contact cards, and forget the people whom no round needs any more. */
function settle(core: Core): Change | undefined {
  const { actor, people, local } = core
  const { sitting } = core.standing
  const roundKey = sitting && !(sitting.id in local.settled) && roundKeyOf(actor, sitting.charter)
  if (!sitting || !roundKey) return undefined
  const contactOf = (ticket: string): Contact | undefined => {
    const person = people.byTicket(roundKey).get(ticket)
    if (!person) return undefined
    const { id, name, email, phone } = person
    return { identifier: people.identifierOf(person), id, name, email, phone }
  }
  const former = formerToKeep(core, people.roster.former)
  core.ledger.settle(sitting.id)
  return {
    records: sendCards(actor, sitting, contactOf),
    local: { settled: { ...local.settled, [sitting.id]: sitting.locks.map(idOf) } },
    ...(former.length < people.roster.former.length && { roster: { ...people.roster, former } }),
  }
}

/** The neighbours that a restored node has yet to hear from. */
export function unheardBy(core: Core, hasSynced: (key: string) => boolean): string[] {
  return core.local.catchingUp ? namedBy(core.profile).filter((key) => !hasSynced(key)) : []
}

export function nextDuty(core: Core, addresses: string[], hasSynced: (key: string) => boolean): Change | undefined {
  const { catchingUp, setback } = core.local
  if (catchingUp && !setback?.roster && unheardBy(core, hasSynced).length === 0) return { local: { catchingUp: false } }
  if (catchingUp || core.isWary) return undefined
  return tendLinks(core) ?? tendProfile(core, addresses) ?? move(core) ?? startGrace(core) ?? settle(core)
}
