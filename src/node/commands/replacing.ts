// The operator's side of a vacancy: recording it, and asking for a replacement.

import { signIn } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { findOne } from '../../roster/people/person.js'
import { awaitedBy, replace } from '../rules/replacing.js'
import type { Change, Core } from '../state/core.js'
import { resultOf, resultWithColumns, type SittingMember, sittingRound } from '../status/result.js'

/** Records that a sitting member has left. `text` is an id, an address, a name or the start of a ticket. */
export async function vacate(core: Core, text: string): Promise<SittingMember> {
  return core.exclusive(async () => {
    const { members, name } = await resultWithColumns(core)
    ensure(
      core.standing.binding.every(({ abandoned }) => abandoned),
      'round-open',
      say('vacateAfterRound'),
    )
    const byTicket = members.filter(({ ticket }) => text.length >= 8 && ticket.startsWith(text))
    // Ids from different rosters may coincide, so a choice between members is offered by ticket.
    const people = members.map((member) => ({ ...member, id: member.id ?? member.ticket }))
    const sharing = people
      .filter(({ id }) => id === text)
      .map((member) => ({ ...member, id: member.ticket.slice(0, 12), name: text }))
    const { ticket } =
      byTicket.length === 1
        ? byTicket[0]
        : findOne(sharing.length > 1 ? sharing : people, text, say('whoSitsIn', { name }))
    await core.commit({ records: [signIn(core.identity, sittingRound(core).charter, 'vacancy', { ticket })] })
    return members.find((member) => member.ticket === ticket) as SittingMember
  })
}

/**
 * Signs a request for a replacement. If an earlier one is unanswered, it sets `wantsReplacement`, and a duty asks
 * later.
 */
export function askForReplacement(core: Core): Change {
  core.checkCaughtUp()
  const { standing } = core
  const records = replace(core.actor, standing)
  if (records.length > 0) return { records }
  if (awaitedBy(core.ledger.records, standing.sitting, core.key)) return { local: { wantsReplacement: true } }
  const { name, members, seats, population } = resultOf(core)
  ensure(members.length >= Math.min(seats, population), 'round-none', say('nobodyLeftToSit', { name }))
  return {}
}
