// What a fill will change, and who must consent to it.

import { type CharterEntry, type graphOf, nameIn, peopledIn, programOf } from '../../core/records/charter.js'
import type { Charter } from '../../core/records/kinds.js'
import { uniqueNames } from '../../core/term/members.js'
import { evaluate } from '../../core/term/rules.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Actor } from '../rules/actor.js'
import { rolesOf, withStakeIn } from '../rules/deciding/charter-concerns.js'
import { newcomers } from '../rules/enrol.js'
import { standingOf } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'

export interface FillSummary {
  changes: Message[]
  consenting: string[]
  /** The federation as the fill leaves it. An upgrade gives none. */
  graph?: Parameters<typeof graphOf>[0]
}

/** How many people an assembly adds. Before it has enrolled, only it can tell. */
function addedBy(core: Core, charter: Charter, key: string): number {
  const [enrolment] = core.ledger.records.inRound(charter, 'enrolment', key)
  if (enrolment) return enrolment.tickets.length
  const isOurs = key === core.key && programOf(charter, key) === programOf(charter, charter.author)
  return isOurs && ownTerm(core)?.term.lists ? newcomers(core.actor, core.standing).length : 0
}

/** An assembly with no stake is still asked if the fill leaves someone out, replaces an attempt, or changes the keepers. */
function hasConcern(
  { ledger: { records } }: Pick<Actor, 'ledger'>,
  charter: Charter,
  { key, sitting }: CharterEntry,
): boolean {
  const agreed = records.get(sitting ?? '', 'charter')
  const isShared = (each: Charter): boolean =>
    records.hasSigned(each, 'enrolment', key) &&
    new Set(peopledIn(each).map((entry) => programOf(each, entry.key))).size > 1 &&
    evaluate(records, each).seed !== undefined
  return (
    charter.leftOut.length > 0 ||
    (agreed !== undefined && agreed.keepers.join() !== charter.keepers.join() && records.charters.some(isShared)) ||
    standingOf(records, key).attempts.some((attempt) => attempt.charter !== charter)
  )
}

/** The keys of the assemblies whose operators a charter asks. */
export function consentersOf(actor: Pick<Actor, 'ledger'>, charter: Charter): Set<string> {
  const roles = charter.purpose === 'fill' && rolesOf(actor, charter)
  const withStake = roles && [charter.author, ...withStakeIn(charter, roles)]
  const asked = withStake && new Set(withStake.flatMap((key) => [key, programOf(charter, key)]))
  return new Set(
    peopledIn(charter)
      .filter((entry) => !asked || asked.has(entry.key) || hasConcern(actor, charter, entry))
      .map(({ key }) => key),
  )
}

export function fillSummary(core: Core, charter: Charter): FillSummary {
  const entries = peopledIn(charter)
  const roles = rolesOf(core, charter)
  if (!roles) return { changes: [say('fillUpgrades')], consenting: entries.map(({ name }) => name).sort() }
  const changes = entries.flatMap(({ key, name, seats, sitting, children }) => {
    const names = listOf(children.map((child) => nameIn(charter, child)).sort())
    if (!sitting) return say('fillSeats', { name, seats, names: children.length > 0 ? names : null })
    const count = addedBy(core, charter, key)
    return [
      ...(count > 0 ? [say('fillAdds', { name, count })] : []),
      ...(children.length > 0 ? [say('fillAdmits', { name, names })] : []),
      ...(roles.gaining.has(key) && children.length === 0 ? [say('gainsSeats', { names: listOf([name]) })] : []),
    ]
  })
  const names = uniqueNames(roles.graph.values())
  const consenters = consentersOf(core, charter)
  return {
    changes,
    consenting: entries
      .filter(({ key }) => consenters.has(key))
      .map(({ name }) => name)
      .sort(),
    graph: [...roles.graph.values()].map((entry) => ({ ...entry, name: names.get(entry.key) as string })),
  }
}
