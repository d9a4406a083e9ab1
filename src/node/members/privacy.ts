// The facts for the page that tells a data protection officer what this assembly holds.

import { reach } from '../../core/records/graph.js'
import type { Change, Core } from '../state/core.js'
import { forgetPast } from '../state/past-members.js'
import { ownTerm } from '../state/roster-index.js'
import { othersHeld, type Standing } from './holdings.js'

export interface Privacy extends Record<Standing, number> {
  assembly: string
  organiser: string
  /** The headings of the roster's other columns. */
  columns: string[]
  answers: number
  erased: number
  keepsPast: boolean
  /** The last day of the term. */
  until?: string
  /** The names of the assemblies that may be sent our people's details. */
  above: string[]
}

export function privacyOf(core: Core): Privacy {
  const { people, columns, erased } = core.people.roster
  const { form, answers, keepsPast } = core.outreach
  const others = othersHeld(core)
  const count = (standing: Standing): number => others.filter((each) => each.standing === standing).length
  const [, ...above] = reach(core.key, (key) => core.ledger.graph.get(key)?.parents)
  return {
    assembly: core.profile.name,
    organiser: form?.organiser ?? '',
    member: people.length,
    former: count('former'),
    waiting: count('waiting'),
    guest: count('guest'),
    columns: columns?.headings.map(([heading]) => heading) ?? [],
    answers: answers.length,
    erased: erased?.markers.length ?? 0,
    keepsPast,
    until: ownTerm(core)?.own.charter.term.until,
    above: above.flatMap((key) => core.ledger.profileOf(key)?.name ?? []),
  }
}

/** Whatever was kept only because of this choice goes at once when it is taken back. */
export function setKeeping(core: Core, keepsPast: boolean): Promise<void> {
  return core.exclusive(async () => {
    const seats = core.outreach.seats.map((seat) => (keepsPast ? seat : { ...seat, contact: undefined }))
    const change: Change = { outreach: { keepsPast, seats }, erases: ['outreach'] }
    await core.commit(change)
    if (!keepsPast) await core.commit(forgetPast(core) ?? {})
  })
}
