// Which of our own people have sat in the term, and so sit out the next if its charter says so.

import type { Charter } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { servedIn } from '../../core/term/served.js'
import { withName } from '../../roster/people/person.js'
import type { Change, Core } from './core.js'
import { type EnteredPerson, enteredHere, ownTerm, type People } from './roster-index.js'

/** Those on our roster who have sat in any assembly of the term, through whichever roster. */
export function servedHere(core: Core): EnteredPerson[] {
  const sitting = core.people.roster.people.length > 0 && ownTerm(core)
  if (!sitting) return []
  const entered = enteredHere(core, sitting.own)
  return [...servedIn(sitting.term)].flatMap((ticket) => entered.get(ticket) ?? [])
}

function uidsServed(core: Core): number[] {
  return servedHere(core)
    .map(({ uid }) => uid)
    .sort((first, second) => first - second)
}

const found = new WeakMap<People, { uids: string; identifiers: Set<string> }>()

/** The identifiers of those who sit out a charter's term: the one on offer, or the one that we sit under. */
export function sittingOut(core: Core, charter: Charter): ReadonlySet<string> {
  const { people, local } = core
  const own = ownTerm(core)?.own
  const hasBegun = own !== undefined && idOf(own.charter) === idOf(charter)
  const uids = hasBegun ? (local.served?.[idOf(charter)] ?? []) : uidsServed(core)
  if (found.get(people)?.uids !== uids.join()) {
    const [wanted, identifiers] = [new Set(uids), new Set<string>()]
    for (const [row, uid] of people.everyone()) {
      if (wanted.has(uid)) identifiers.add(people.identifierOf(row)).add(withName(people.identifierOf(row), row))
    }
    found.set(people, { uids: uids.join(), identifiers })
  }
  return found.get(people)?.identifiers as Set<string>
}

/** A duty. The old tickets go with their term, and a fill in the new one must still know whom not to add. */
export function noteServed(core: Core): Change | undefined {
  const { binding, offer } = core.standing
  const open = [...binding, ...(offer ? [offer] : [])].filter(({ charter }) => charter.excludesServed)
  if (open.length === 0) return undefined
  const [uids, noted] = [uidsServed(core), core.local.served ?? {}]
  if (open.every(({ id }) => noted[id]?.join() === uids.join())) return undefined
  const own = ownTerm(core)?.own
  const present = Object.entries(noted).filter(([round]) => own && round === idOf(own.charter))
  return { local: { served: Object.fromEntries([...present, ...open.map(({ id }) => [id, uids])]) } }
}
