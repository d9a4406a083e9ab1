// What a transcript holds and tells of replaced keys. See "Rounds" in protocol/transcript.md.

import { listOf, type Message, say } from '../../messages/message.js'
import { entryOf, listingOf, nameIn } from '../records/charter.js'
import type { Charter, KeyStep, Signed } from '../records/kinds.js'
import { byId, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import type { Doubts, Maybe } from './rounds.js'

function chartersIn(behind: Signed[]): Charter[] {
  return behind.filter((record) => record.kind === 'charter')
}

/** The successions and acceptances of every assembly that these charters list, with the commitments between them. */
export function keyRecordsFor({ keys }: RecordSet, behind: Signed[]): Signed[] {
  const listed = new Set(chartersIn(behind).flatMap(({ assemblies }) => assemblies.map(({ key }) => key)))
  return [...listed]
    .sort()
    .flatMap((key) => keys.pathOf(key))
    .flatMap((step) => [
      step,
      ...(step.kind === 'succession' ? keys.acceptancesBy(step.author, step.signer).sort(byId) : []),
    ])
}

/** The generation of the earliest key with which an assembly has signed anything in these rounds. */
function earliestKeyIn({ keys }: RecordSet, behind: Signed[], author: string): number {
  const own = behind.filter((record) => record.author === author && 'round' in record)
  return own.reduce((least, record) => Math.min(least, keys.generationOf(record)), Number.POSITIVE_INFINITY)
}

/** Whether a record belongs to one of these rounds, or to a round that follows or rivals one for its author. */
function bearsOn(records: RecordSet, rounds: Charter[], record: Signed): boolean {
  const charter = records.get('round' in record ? record.round : idOf(record), 'charter')
  const sitting = charter && entryOf(charter, record.author)?.sitting
  return (
    sitting !== undefined &&
    rounds.some((round) => sitting === idOf(round) || sitting === entryOf(round, record.author)?.sitting)
  )
}

/** Two steps that follow the same one. */
interface Contest {
  /** The one that is on the line. */
  kept: KeyStep
  rival: KeyStep
  /** Of the key that they would replace. */
  generation: number
}

/** The contests over the keys that `records` give each assembly. `all` may hold further steps. */
export function contestsIn({ keys }: RecordSet, all = keys): Contest[] {
  return all.rivals.toSorted(byId).flatMap((rival) => {
    const position = [null, ...keys.pathOf(rival.author).map(idOf)].indexOf(rival.previous)
    if (position === -1) return []
    return { kept: all.lineOf(rival.author)[position], rival, generation: Math.floor(position / 2) }
  })
}

/** For each assembly, one disowned record that bears on these rounds, and one contest of each kind. */
export function keyEvidenceFor(records: RecordSet, behind: Signed[]): Signed[][] {
  const { keys } = records
  const contests = (kind: KeyStep['kind']): Signed[][] =>
    contestsIn(records)
      .filter(
        ({ rival, generation }) =>
          rival.kind === kind && earliestKeyIn(records, behind, rival.author) <= generation + 1,
      )
      .map(({ kept, rival }) => (behind.includes(kept) ? [rival] : [kept, rival]))
  const entered = new Set(behind.flatMap((record) => (record.kind === 'enrolment' ? record.round : [])))
  const rounds = chartersIn(behind).filter((charter) => entered.has(idOf(charter)))
  const isLong = ({ kind }: Signed): number => Number(kind === 'enrolment' || kind === 'plan')
  const disowned = (keys.hasAcceptances ? [...records] : [])
    .filter((record) => keys.isDisowned(record) && bearsOn(records, rounds, record))
    .filter(({ author }) => rounds.some((round) => entryOf(round, author)))
    .sort((first, second) => isLong(first) - isLong(second) || byId(first, second))
    .map((record) => [record])
  const firstOfEach = (all: Signed[][]): Signed[][] => [
    ...new Map(all.toReversed().map((each) => [each[0].author, each])).values(),
  ]
  return [...firstOfEach(disowned), ...firstOfEach(contests('succession')), ...firstOfEach(contests('commitment'))]
}

function nameAmong(records: RecordSet, key: string): string | undefined {
  const charter = records.charters.findLast((each) => listingOf(each, key))
  return charter && nameIn(charter, key)
}

/** Those of a transcript's proofs that are there for what they show about a key. `all` includes the proofs. */
export function keyEvidenceAmong(records: RecordSet, all: RecordSet, evidence: Signed[]): Signed[] {
  const steps = contestsIn(records, all.keys).flatMap(({ kept, rival }) => [kept, rival])
  const contested = new Set<Signed>(steps.filter((step) => !records.has(idOf(step))))
  return evidence.filter(
    (record) => (contested.has(record) || records.keys.isDisowned(record)) && nameAmong(records, record.author),
  )
}

/** A second succession takes the passphrase. A second commitment takes only the key. */
export function aboutContest({ rival }: Contest, name: string): Maybe {
  return rival.kind === 'succession'
    ? ['cheating', say('doubtCheating', { name, charge: say('succeededTwice') })]
    : ['key-contested', say('doubtKeyContested', { name })]
}

/** `records` are those of a transcript, and `all` has its proofs too. */
export function* aboutKeys(records: RecordSet, all: RecordSet): Doubts {
  const [{ keys }, behind] = [records, [...records]]
  const nameOf = ({ author }: Signed): string => nameAmong(records, author) as string
  for (const contest of contestsIn(records, all.keys)) yield aboutContest(contest, nameOf(contest.rival))
  for (const record of all)
    if (keys.isDisowned(record)) yield ['key-disowned', say('doubtKeyDisowned', { name: nameOf(record) })]
  for (const record of behind.filter((each) => each.kind === 'acceptance')) {
    const names = record.unheard.flatMap((key) => nameAmong(records, key) ?? [])
    if (names.length > 0 && earliestKeyIn(records, behind, record.author) < keys.generationOf(record))
      yield ['key-unheard', say('doubtKeyUnheard', { name: nameOf(record), names: listOf(names) })]
  }
}

export function keyEvents(records: RecordSet, assemblies: Iterable<{ key: string; name: string }>): Message[] {
  return [...assemblies].flatMap(({ key, name }) => {
    const count = records.keys.pathOf(key).length / 2
    return count > 0 ? say('storyKeyReplaced', { name, count }) : []
  })
}
