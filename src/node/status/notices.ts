// What the status warns of: backups and replaced keys, news of the term, contradictions, and problems.

import { nameIn } from '../../core/records/charter.js'
import { byRank } from '../../core/records/record-set.js'
import { aboutContest, contestsIn } from '../../core/report/successions.js'
import { findProofs, type Proof } from '../../core/round/proofs.js'
import type { RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { parentsIn, termOf } from '../../core/term/term.js'
import { inEnglish, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say, sentences, verbatim } from '../../messages/message.js'
import { claimedFrom } from '../rules/deciding/lock-concerns.js'
import { commitmentOf, owesAcceptance } from '../rules/succession.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { dataLossNotes } from '../state/data-loss.js'
import { nameOf } from '../state/names.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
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

function keyNotices(core: Core): Message[] {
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

/** Describes the latest drawn round that left us out, if none has seated us since. */
function leftOutOf(core: Core): Message[] {
  const { sitting } = core.standing
  const { records, self } = core.ledger
  const charter = records.charters.findLast(
    (each) =>
      each.leftOut.some(({ key }) => key === self) &&
      (!sitting || byRank(each, sitting.charter) > 0) &&
      evaluate(records, each).seed,
  )
  if (!charter) return []
  const round = say('roundWentOnWithoutUs', { number: charter.number, name: nameIn(charter, charter.author) })
  const term = sitting && termOf(records, sitting.charter)
  if (term && charter.purpose === 'fill') return [sentences(round, say('ourPeopleKeptSeats'))]
  const parents = term ? parentsIn(term, self).map((key) => term.assemblies.get(key)?.name as string) : []
  const unrepresented = parents.length > 0 && say('nobodyThroughUs', { parents: listOf(parents) })
  return [sentences(round, unrepresented, say('nextRoundTakesUs'))]
}

const largeRoster = 10_000

/** Says so, if some who hold a seat through our own list have been taken off the roster. The excluded are still on it. */
function sittersOffRoster(core: Core): Message[] {
  const { term, own } = ownTerm(core) ?? {}
  if (!own || !term?.lists || own.charter.term.until < core.actor.today) return []
  const { people, former } = core.people.roster
  // Matching a large roster with its tickets is slow, so there it waits for a sign that somebody has left.
  const entered = own.entered.reduce((sum, { length }) => sum + length, own.excluded ?? 0)
  if (entered > largeRoster && former.length === 0 && people.length === entered) return []
  const [ours, gone] = [enteredHere(core, own), new Set(former)]
  const count = own.sitters.filter(({ ticket, owner }) => {
    const row = ours.get(ticket)?.row
    return owner === own.key && (!row || gone.has(row))
  }).length
  return count > 0 ? [say('sittersOffRoster', { count })] : []
}

/** News for the operator, which holds nothing up. */
export function noticesOf(core: Core, current: RoundState | undefined, outdated: string[]): Message[] {
  const { ledger, local } = core
  const claimed =
    current && (current.id in local.settled ? local.claimed : claimedFrom(ledger.records, current, core.key))
  return [
    ...(outdated.length > 0 ? [say('olderProgram', { names: listOf(outdated) })] : []),
    ...leftOutOf(core),
    ...sittersOffRoster(core),
    ...(claimed ? [typeof claimed === 'string' ? verbatim(claimed) : claimed] : []),
    ...keyNotices(core),
  ]
}

export function problemsOf(core: Core, running: Running | undefined): Message[] {
  const keyProblem = keyProblemOf(core)
  const complaints = [...core.ledger.graph.values()].map(({ key, name }) => {
    const complaint = running?.network.peer(key)?.complaint
    return complaint ? say('readingPaused', { name, complaint }) : undefined
  })
  return [
    ...(keyProblem ? [keyProblem] : dataLossNotes(core)),
    core.outreach.revision < (core.local.outreachRevision ?? 0) ? say('signupLost') : undefined,
    core.halted?.saying ?? running?.problem,
    core.hosting.folder?.problem,
    ...complaints,
  ].filter((problem) => problem !== undefined)
}

/**
 * Describes the signed records that contradict each other. `mishaps` are those of `proofs` that belong to no round, as
 * two profiles do. They decide nothing in any draw, and an honest operator can cause them by accident.
 */
export function contradictionsOf(core: Core) {
  const sentence = ({ author, rounds, charge, records }: Proof): Message => {
    const { name } = nameOf(core, author)
    if (rounds.length > 0) return say('charged', { name, charge })
    return say('signedTwoByAccident', { name, kind: say('recordKind', { kind: records[0].kind }) })
  }
  const distinct = (some: Proof[]): Message[] => [
    ...new Map(some.map(sentence).map((each) => [inEnglish(each), each])).values(),
  ]
  const proofs = findProofs(core.ledger.records)
  const mishaps = proofs.filter(({ rounds }) => rounds.length === 0)
  return { ...withEnglish('proofs', distinct(proofs)), ...withEnglish('mishaps', distinct(mishaps)) }
}
