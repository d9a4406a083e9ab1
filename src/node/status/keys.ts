// What the status says of backups and replaced keys.

import { aboutContest, contestsIn } from '../../core/report/successions.js'
import { type Message, say } from '../../messages/message.js'
import { commitmentOf, owesAcceptance } from '../rules/succession.js'
import type { Core } from '../state/core.js'
import { nameOf } from '../state/names.js'
import { keyProblemOf } from '../state/succession.js'

/** Whether the latest backup could replace the key. The worst comes first. */
export const backupStates = ['other-passphrase', 'due', 'ready'] as const
export type BackupState = (typeof backupStates)[number]

export function backupStateOf(core: Core): BackupState {
  const { lastBackup } = core.local
  if (!lastBackup || lastBackup.recovery !== commitmentOf(core)?.recovery) return 'due'
  return lastBackup.fits ? 'ready' : 'other-passphrase'
}

/** Those whose old key has signed something that they disown, in the term that we sit under or since. */
function disowners(core: Core): string[] {
  const { records } = core.ledger
  if (!records.keys.hasAcceptances) return []
  const since = core.standing.sitting?.charter.number ?? 0
  const disowned = records.charters
    .filter(({ number }) => number >= since)
    .flatMap((charter) => [...records.allInRound(charter, 'enrolment'), ...records.allInRound(charter, 'change')])
    .filter((record) => records.keys.isDisowned(record))
  return [...new Set(disowned.map(({ author }) => author))]
}

export function keyNotices(core: Core): Message[] {
  const { name } = core.profile
  const waits = core.local.nextKey
    ? say('keyAwaitsContact', { name })
    : owesAcceptance(core) && say('keyAwaitsAll', { name })
  const contests = contestsIn(core.ledger.records)
    .filter(({ rival, generation }) => core.ledger.records.keys.pathOf(rival.author).length <= 2 * generation + 2)
    .map((contest) => aboutContest(contest, nameOf(core, contest.rival.author).name)[1] as Message)
  return [
    ...(waits && !keyProblemOf(core) ? [waits] : []),
    ...contests,
    ...disowners(core).map((key) => say('doubtKeyDisowned', { name: nameOf(core, key).name })),
  ]
}
