import { closeBox } from '../crypto/box.js'
import { hashRoundKey } from '../crypto/tickets.js'
import { AssemblyError, ensure } from '../errors.js'
import { allGuarantees, anyGuarantees, type CharterEntry, checkCharter, nameIn } from '../records/charter.js'
import { reach } from '../records/graph.js'
import type { Charter, Signed } from '../records/kinds.js'
import { limits, withinLimit } from '../records/limits.js'
import { idOf, signRecord } from '../records/signing.js'
import type { Guarantees } from '../selection/methods/guarantees.js'
import { type Actor, roundKeyOf } from './actor.js'
import { mustFinishError } from './ending.js'
import { enrol } from './enrol.js'
import { type Standing, sittingOf, standingOf } from './standing.js'
import { usualKeepers } from './usual-keepers.js'

export interface Terms {
  /** Keys of assemblies to go on without. */
  leaveOut?: string[]
  termDays?: number
  allow?: Partial<Guarantees>
  /** Keeps the sitting members, and draws only the vacant seats. */
  fill?: boolean
  /** In a fill, how many of each assembly's seats to renew: a number of them, or under 1 a part of them. */
  rotate?: number
}

const defaultTermDays = 365

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10)
}

/** What the roster sizes already rule out, whatever the overlaps turn out to be. The planner decides the rest. */
function checkFeasible(assemblies: CharterEntry[]): void {
  if (assemblies.every(({ members }) => members === 0)) {
    throw new AssemblyError(
      'roster-empty',
      'No assembly in the federation has any members. Load a roster with `assembly members import FILE`.',
    )
  }
  const byKey = new Map(assemblies.map((entry) => [entry.key, entry]))
  for (const { key, name, seats, members, children } of assemblies.filter((entry) => entry.children.length > 0)) {
    const below = [...reach(key, (each) => byKey.get(each)?.children)]
    const needed = Math.min(seats, Math.max(...below.map((each) => byKey.get(each)?.members ?? 0)))
    const supply = children.reduce((sum, child) => sum + (byKey.get(child)?.seats ?? 0), members)
    if (supply >= needed) continue
    throw new AssemblyError(
      'seats-too-few',
      `${name} has ${seats} seats, but its children can send it at most ${supply} people. Give each child ` +
        `${seats} seats, or ${name} fewer, with \`assembly set --seats N\` on its node.`,
    )
  }
}

function checkNoneOpen({ ledger }: Actor, { binding, mustFinish }: Standing): void {
  if (mustFinish) throw mustFinishError(mustFinish)
  const open = binding.at(-1)
  if (!open || open.abandoned || ledger.records.hasSigned(open.charter, 'ending', ledger.self)) return
  throw new AssemblyError(
    'round-open',
    `A round is already open, and waiting for ${open.awaited.map((key) => nameIn(open.charter, key)).join(', ')}. ` +
      'Let it finish, or `assembly abandon` it before convening another.',
  )
}

function rotationOf(seats: number, rotate = 0): number {
  return rotate > 0 && rotate < 1 ? Math.max(1, Math.round(seats * rotate)) : Math.min(rotate, seats)
}

/** A fill lasts as long as the first of the terms that it continues, unless it is given a term of its own. */
function termOf({ ledger, today }: Actor, assemblies: CharterEntry[], { fill, termDays }: Terms): Charter['term'] {
  const [until] = assemblies
    .flatMap(({ sitting }) => ledger.records.get(sitting ?? '', 'charter')?.term.until ?? [])
    .sort()
  ensure(
    !fill || until,
    'round-none',
    'Nobody sits yet, so there is nothing to fill. `assembly convene` draws everyone.',
  )
  if (!fill || termDays !== undefined) return { from: today, until: addDays(today, termDays ?? defaultTermDays) }
  ensure(
    today <= until,
    'round-none',
    `The term ended on ${until}. \`assembly convene\` draws everyone afresh, or add --term-days to extend the term.`,
  )
  return { from: today, until }
}

/** A charter for the whole connected graph, the round key for each assembly in it, and our own enrolment. */
export function convene(actor: Actor, terms: Terms, freshKey: Uint8Array): Signed[] {
  const { identity, ledger } = actor
  const { records, graph } = ledger
  const standing = standingOf(records, identity.key)
  checkNoneOpen(actor, standing)
  withinLimit(graph.size, limits.maxAssemblies, 'The federation has too many assemblies', 'Unlink some of them.')

  const absent = new Set(terms.leaveOut)
  if (absent.has(identity.key)) {
    throw new AssemblyError('usage', 'An assembly cannot leave itself out of a round. Ask another one to convene.')
  }
  const everyone = [...graph.values()].sort((first, second) => (first.key < second.key ? -1 : 1))
  const assemblies = everyone
    .filter(({ key }) => !absent.has(key))
    .map(({ key, name, profile, children }) => ({
      key,
      name,
      seats: profile.seats,
      members: profile.members,
      children: children.filter((child) => !absent.has(child)),
      sitting: sittingOf(records, key)?.id ?? null,
    }))
    .map((entry) => ({ ...entry, rotate: terms.fill && entry.sitting ? rotationOf(entry.seats, terms.rotate) : 0 }))
  // Within a term the key stays, so that tickets and receipts do too.
  const roundKey = (terms.fill && standing.sitting && roundKeyOf(actor, standing.sitting.charter)) || freshKey
  const number = (records.charters.at(-1)?.number ?? 0) + 1
  const keepers = usualKeepers(records, { assemblies, number })
  checkFeasible(assemblies)

  const charter = signRecord(identity, 'charter', {
    number,
    purpose: terms.fill ? 'fill' : 'draw',
    assemblies,
    keepers,
    leftOut: everyone.filter(({ key }) => absent.has(key)).map(({ key, name }) => ({ key, name })),
    term: termOf(actor, assemblies, terms),
    allow: { ...(terms.fill ? anyGuarantees : allGuarantees), ...terms.allow },
    keyHash: hashRoundKey(roundKey),
  })
  checkCharter(charter)
  const round = idOf(charter)
  const boxes = assemblies.map(({ key }) => closeBox(identity, key, `key/${round}`, roundKey) ?? '')
  return [charter, signRecord(identity, 'key', { round, boxes }), ...enrol(actor, standing, charter, roundKey)]
}
