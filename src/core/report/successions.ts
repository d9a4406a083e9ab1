// What a transcript holds and tells of replaced keys. See "Rounds" in protocol/transcript.md.

import { listOf, type Message, say } from '../../messages/message.js'
import { entryOf, listingOf, nameIn } from '../records/charter.js'
import type { Charter, KeyStep, Signed } from '../records/kinds.js'
import { byId, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import type { Maybe } from './rounds.js'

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

/** Each succession that is on no line, after its commitment if that is on none either. */
export function contestsIn({ keys }: RecordSet): { steps: KeyStep[]; generation: number }[] {
  const { rivals } = keys
  return rivals.toSorted(byId).flatMap((step) => {
    const commitment = [...keys.lineOf(step.author), ...rivals].find((each) => idOf(each) === step.previous)
    const generation = commitment ? keys.generationOf(commitment) : -1
    if (step.kind !== 'succession' || !commitment || generation === -1) return []
    return { steps: keys.isRival(commitment) ? [commitment, step] : [step], generation }
  })
}

/** For each assembly, one disowned record that bears on these rounds, and one rival succession. */
export function keyEvidenceFor(records: RecordSet, behind: Signed[]): Signed[][] {
  const { keys } = records
  const contests = contestsIn(records)
    .filter(({ steps: [{ author }], generation }) => 2 * generation < keys.pathOf(author).length)
    .filter(({ steps: [{ author }], generation }) => earliestKeyIn(records, behind, author) <= generation + 1)
    .map(({ steps }) => steps)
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
  return [...firstOfEach(disowned), ...firstOfEach(contests)]
}

function nameAmong(records: RecordSet, key: string): string | undefined {
  const charter = records.charters.findLast((each) => listingOf(each, key))
  return charter && nameIn(charter, key)
}

/** Those of a transcript's proofs that are there for what they show about a key. `all` includes the proofs. */
export function keyEvidenceAmong(records: RecordSet, all: RecordSet, evidence: Signed[]): Signed[] {
  const contested = new Set<Signed>(contestsIn(all).flatMap(({ steps }) => steps))
  return evidence.filter(
    (record) => (contested.has(record) || records.keys.isDisowned(record)) && nameAmong(records, record.author),
  )
}

/** A second succession from one commitment takes the passphrase. One from another commitment takes only the old key. */
export function aboutContest(steps: KeyStep[], name: string): Maybe {
  return steps.length === 1
    ? ['cheating', say('doubtCheating', { name, charge: say('succeededTwice') })]
    : ['key-contested', say('doubtKeyContested', { name })]
}

/** `records` are those of a transcript, and `all` has its proofs too. */
export function aboutKeys(records: RecordSet, all: RecordSet): Maybe[] {
  const { keys } = records
  const behind = [...records]
  const nameOf = (key: string): string => nameAmong(records, key) as string
  const unheard = behind.flatMap((record): Maybe[] => {
    if (record.kind !== 'acceptance') return []
    const names = record.unheard.flatMap((key) => nameAmong(records, key) ?? [])
    const matters = names.length > 0 && earliestKeyIn(records, behind, record.author) < keys.generationOf(record)
    return [['key-unheard', matters && say('doubtKeyUnheard', { name: nameOf(record.author), names: listOf(names) })]]
  })
  return [
    ...contestsIn(all).map(({ steps }) => aboutContest(steps, nameOf(steps[0].author))),
    ...[...all]
      .filter((record) => keys.isDisowned(record))
      .map(({ author }): Maybe => ['key-disowned', say('doubtKeyDisowned', { name: nameOf(author) })]),
    ...unheard,
  ]
}

export function keyEvents(records: RecordSet, assemblies: Iterable<{ key: string; name: string }>): Message[] {
  return [...assemblies].flatMap(({ key, name }) => {
    const count = records.keys.pathOf(key).length / 2
    return count > 0 ? say('storyKeyReplaced', { name, count }) : []
  })
}
