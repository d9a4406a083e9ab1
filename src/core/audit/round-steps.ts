// The audit of a round's transcript. The verdicts are those of `evaluate`, which every node runs; this puts them in steps.

import { AssemblyError, ensure } from '../../errors.js'
import { listOf, type Message, say, sentences } from '../../messages/message.js'
import { canonical } from '../crypto/hash.js'
import { checkCharter, listingOf, nameIn, peopledIn } from '../records/charter.js'
import { isObject } from '../records/fields.js'
import { type Charter, isKeyStep, isOld, type RoundRecord, type Signed, type Stage, slotOf } from '../records/kinds.js'
import { RecordSet } from '../records/record-set.js'
import { idOf, isSigned, readRecord } from '../records/signing.js'
import { type Findings, RecordFault, type Steps } from '../report/report.js'
import { attemptsBefore, type Maybe, raised } from '../report/rounds.js'
import { aboutKeys, keyEvidenceAmong } from '../report/successions.js'
import { guaranteesSaid } from '../round/caveats.js'
import { chainOf } from '../round/chain.js'
import { type Outcome, seatsOf } from '../round/outcome.js'
import { findProofs, type Proof } from '../round/proofs.js'
import type { RoundState } from '../round/state.js'
import { evaluate } from '../term/rules.js'
import { termOf } from '../term/term.js'
import { checkExplanations } from './explanations.js'
import type { Checked } from './history.js'
import { editionOf, fingerprintOfRound, isAgainstOneOf, type RoundTranscript } from './transcript.js'

type Blame = (record: unknown, error: AssemblyError, id?: string) => RecordFault

/** Takes names from whatever looks like a charter, since the record at fault may be the charter itself. */
function blamer(values: unknown[]): Blame {
  return (record, error, id) => {
    const { kind, author } = isObject(record) ? record : { kind: undefined, author: undefined }
    const entry = values
      .flatMap((value): unknown[] => (isObject(value) && Array.isArray(value.assemblies) ? value.assemblies : []))
      .findLast((each) => isObject(each) && each.key === author)
    const short = (value: unknown, fallback: string): string =>
      typeof value === 'string' ? value.slice(0, 120).replace(/[\p{Cc}\p{Cs}]/gu, '\ufffd') : fallback
    const name = isObject(entry) && typeof entry.name === 'string' ? short(entry.name, '') : say('unlistedAssembly')
    return new RecordFault({ id, kind: short(kind, 'record'), author: short(author, ''), name }, error)
  }
}

function blaming<Result>(blame: (error: AssemblyError) => RecordFault, check: () => Result): Result {
  try {
    return check()
  } catch (error) {
    throw error instanceof AssemblyError ? blame(error) : error
  }
}

const awaitedIn: Record<Exclude<Stage, 'drawn'>, { kinds: RoundRecord['kind'][]; lacking: string }> = {
  enrolling: { kinds: ['enrolment'], lacking: 'enrolment' },
  planning: { kinds: ['plan'], lacking: 'plan' },
  locking: { kinds: ['lock'], lacking: 'lock' },
  revealing: { kinds: ['reveal', 'recovery'], lacking: 'reveal' },
}

/** Throws if the round stopped at this stage, naming the faulty record or else the missing one. */
function pass(state: RoundState, stage: Stage, blame: Blame): void {
  if (state.reached !== stage || stage === 'drawn') return
  const { kinds, lacking } = awaitedIn[stage]
  const fault = state.faults.find(({ record }) => kinds.includes(record.kind))
  if (fault) throw blame(fault.record, fault.error, idOf(fault.record))
  const [author] = state.awaited
  const message = stage === 'revealing' ? say('missingBeyondRecovery') : say('recordMissing')
  throw new RecordFault(
    { kind: lacking, author, name: nameIn(state.charter, author) },
    { code: 'record-missing', saying: message },
  )
}

export function checkSeats(stated: unknown[], outcome: Pick<Outcome, 'assemblies'>): void {
  const drawn = seatsOf(outcome)
  ensure(stated.length === drawn.length, 'seats-mismatch', say('seatsMiscounted'))
  const wrong = drawn.find((assembly, position) => canonical(assembly) !== canonical(stated[position] as object))
  ensure(!wrong, 'seats-mismatch', say('seatsDiffer', { name: wrong?.name ?? '' }))
}

function checkNoRepeat(given: Signed[], keyOf: (record: Signed) => string, message: Message, blame: Blame): void {
  const unseen = new Set(given.map(keyOf))
  const repeat = given.find((record) => !unseen.delete(keyOf(record)))
  if (repeat) throw blame(repeat, new AssemblyError('record-stray', message), idOf(repeat))
}

function checkNothingElse(
  given: Signed[],
  needed: Signed[],
  code: 'record-stray' | 'proof-invalid',
  blame: Blame,
): void {
  const ids = new Set(needed.map(idOf))
  const stray = given.find((record) => !ids.has(idOf(record)))
  if (!stray) return
  const message = code === 'record-stray' ? say('recordStray') : say('proofIrrelevant')
  throw blame(stray, new AssemblyError(code, message), idOf(stray))
}

/** A fill of version 3 lists only what it adds, so what was checked of the people is told with the draws behind it. */
function isAddition(charter: Charter): boolean {
  return charter.purpose === 'fill' && !isOld(charter)
}

const mostDrawsTold = 3

function planPasses({ proposal }: RoundState): Message {
  const { population, guarantees } = proposal as NonNullable<RoundState['proposal']>
  const people = population.members.reduce((sum, each) => sum + each.length, 0)
  return say('planPasses', { people, guarantees: guaranteesSaid(guarantees) })
}

function takeRoundSteps(steps: Steps, records: RecordSet, charter: Charter, blame: Blame): RoundState {
  const earlier = chainOf(records, charter).filter((each) => each !== charter)
  const drawsBehind = (): Message[] =>
    earlier
      .filter(({ purpose }) => isAddition(charter) && purpose === 'draw')
      .slice(-mostDrawsTold)
      .map((draw) => say('earlierDrawPasses', { number: draw.number, plan: planPasses(evaluate(records, draw)) }))
  if (charter.purpose === 'fill' || charter.renew) {
    steps.take(
      say('stepEarlierRounds'),
      () => {
        for (const state of earlier.map((each) => evaluate(records, each))) pass(state, state.reached, blame)
      },
      () => sentences(say('earlierRoundsPass', { count: earlier.length }), ...drawsBehind()),
    )
  }
  const state = evaluate(records, charter)
  const take = (title: Message, stage: Stage, describe: () => Message): void =>
    steps.take(title, () => pass(state, stage, blame), describe)
  take(say('stepEnrolments'), 'enrolling', () => {
    const rosters = state.enrolments.map(({ author, tickets }) => state.proposal?.rosters.get(author) ?? tickets)
    const tickets = rosters.reduce((sum, each) => sum + each.length, 0)
    const excluded = state.enrolments.reduce((sum, each) => sum + each.excluded, 0)
    if (!isAddition(charter)) return say('enrolmentsPass', { tickets, excluded })
    return say('fillEnrolmentsPass', { count: state.enrolments.reduce((sum, each) => sum + each.tickets.length, 0) })
  })
  take(say('stepPlan'), 'planning', () => (isAddition(charter) ? say('fillPlanPasses') : planPasses(state)))
  take(say('stepLocks'), 'locking', () => say('locksPass', { count: charter.keepers.length }))
  take(say('stepSecrets'), 'revealing', () => {
    const late = state.secrets.filter(({ evidence }) => evidence[0].kind === 'recovery')
    const names = listOf(late.map(({ keeper }) => nameIn(charter, keeper)))
    return sentences(say('secretsPass'), late.length > 0 && say('secretsRecovered', { names }))
  })
  return state
}

export function auditRound(steps: Steps, transcript: RoundTranscript, today: string): Findings & { checked: Checked } {
  const blame = blamer(transcript.records)
  const read = (values: unknown[]): Signed[] =>
    values.map((value) =>
      blaming(
        (error) => blame(value, error),
        () => readRecord(value, say('theRecord'), transcript.version),
      ),
    )
  const [given, evidence] = steps.take(
    say('stepRecords'),
    () => [read(transcript.records), read(transcript.proofs)],
    ([main, more]) => say('recordsPass', { count: main.length + more.length }),
  )
  const [records, all] = [new RecordSet(given), new RecordSet([...given, ...evidence])]
  steps.take(
    say('stepSignatures'),
    () => {
      for (const each of [given, evidence]) checkNoRepeat(each, idOf, say('recordTwice'), blame)
      const forged =
        given.find((record) => !isSigned(record) || !records.keys.isAuthentic(record)) ??
        evidence.find((record) => !isSigned(record) || !(isKeyStep(record) ? all : records).keys.isAuthentic(record))
      const error = new AssemblyError('record-signature', say('signatureWrong'))
      if (forged) throw blame(forged, error)
      // Earlier attempts may hold rival charters and endings, and two changes with one number both count.
      // Any other rival would only multiply the work.
      const deciding = given.filter(
        ({ kind }) => !['charter', 'ending', 'request', 'change', 'acceptance'].includes(kind),
      )
      checkNoRepeat(deciding, slotOf, say('slotTaken'), blame)
    },
    () => say('signaturesPass'),
  )
  const charter = steps.take(
    say('stepCharter'),
    () => {
      for (const each of records.charters)
        blaming(
          (error) => blame(each, error, idOf(each)),
          () => checkCharter(each),
        )
      const found = records.get(transcript.round, 'charter')
      ensure(found, 'record-missing', say('charterMissing'))
      ensure(found.version === transcript.version, 'charter-invalid', say('charterOtherVersion'))
      return found
    },
    (found) => {
      const { author, number, term } = found
      const [name, count] = [nameIn(found, author), peopledIn(found).length]
      return isAddition(found)
        ? say('fillCharterPasses', { name, number, count })
        : say('charterPasses', { name, count, until: term.until })
    },
  )
  const state = takeRoundSteps(steps, records, charter, blame)
  steps.take(
    say('stepSeed'),
    () => ensure(state.seed === transcript.seed, 'seed-mismatch', say('seedDiffers')),
    () => say('seedPasses'),
  )
  const edition = editionOf(charter)
  const term = edition.checkTerm(records, state)
  if (term) {
    const check = (): void => {
      if (term.fault) throw blame(term.fault.record, term.fault.error, idOf(term.fault.record))
    }
    steps.take(say('stepReplacements'), check, () => term.passed)
  }
  steps.take(
    say('stepSeats'),
    () => checkSeats(transcript.seats, { assemblies: edition.seats(records, state) }),
    () => say('seatsPass'),
  )
  const attempts = edition
    .rounds(records, state)
    .flatMap((round) => attemptsBefore(records, round))
    .map(({ charter: _, endings: __, ...attempt }) => attempt)
  const proofs = steps.take(
    say('stepAttempts'),
    (): Proof[] => {
      checkNothingElse(given, edition.recordsBehind(records, state), 'record-stray', blame)
      const keyRecords = given.filter((record) => isKeyStep(record) || record.kind === 'acceptance')
      const found = findProofs(new RecordSet([...keyRecords, ...evidence]), Number.POSITIVE_INFINITY).filter(
        ({ rounds }) => rounds.some((id) => records.has(id)),
      )
      const admitted = charter.version === 1 ? found : found.filter((proof) => isAgainstOneOf(records, proof))
      checkNothingElse(
        evidence,
        [...admitted.flatMap((proof) => proof.records), ...keyEvidenceAmong(records, all, evidence)],
        'proof-invalid',
        blame,
      )
      return found
    },
    () => say('attemptsPass', { count: attempts.length }),
  )
  const strangers = proofs.filter((proof) => !isAgainstOneOf(records, proof))
  // The records behind the round may prove what nobody put among its proofs.
  const cheats = [...proofs, ...findProofs(all)].filter((proof) => isAgainstOneOf(records, proof))
  const accused = ({ author, rounds, charge }: Proof): Maybe => {
    const listings = rounds.flatMap((id) => records.get(id, 'charter') ?? []).map((each) => listingOf(each, author))
    return ['cheating', say('doubtCheating', { name: listings.findLast(Boolean)?.name as string, charge })]
  }
  const findings = edition.findings(records, state, today)
  const doubts = [
    ...raised([...cheats.map(accused), ...aboutKeys(records, all)]),
    ...findings.doubts,
    ...raised([['proof-stranger', strangers.length > 0 && say('doubtStranger')]]),
  ]
  const { explanations } = transcript
  const explained =
    explanations &&
    steps.take(
      say('stepExplanations'),
      () => checkExplanations(records, termOf(records, charter), explanations),
      ({ length }) => say('explanationsPass', { count: length }),
    )
  return {
    ...findings,
    attempts,
    doubts,
    ...(explained && { explanations: explained.filter(({ code }) => doubts.some((each) => each.code === code)) }),
    checked: { records, charter },
    fingerprint: fingerprintOfRound(transcript, given, evidence),
  }
}
