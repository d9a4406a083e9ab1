// The audit of a round's transcript. The verdicts are those of `evaluate`, which every node runs; this puts them in steps.

import { AssemblyError, type ErrorCode, ensure } from '../../errors.js'
import { listOf, type Message, say, sentences } from '../../messages/message.js'
import { canonical } from '../crypto/hash.js'
import { checkCharter, listingOf, nameIn, peopledIn } from '../records/charter.js'
import { totalLength } from '../records/collections.js'
import { isObject } from '../records/fields.js'
import {
  type Charter,
  isKeyStep,
  isOld,
  type Kind,
  type RoundRecord,
  type Signed,
  type Stage,
  slotOf,
} from '../records/kinds.js'
import { RecordSet } from '../records/record-set.js'
import { idOf, isSigned, readRecord } from '../records/signing.js'
import { type Findings, RecordFault, type Steps } from '../report/report.js'
import { attemptsBefore, type Doubts, raised } from '../report/rounds.js'
import { aboutKeys, keyEvidenceAmong } from '../report/successions.js'
import { guaranteesSaid } from '../round/caveats.js'
import { chainOf } from '../round/chain.js'
import type { Proposal } from '../round/checks.js'
import { type Outcome, seatsOf } from '../round/outcome.js'
import { findProofs, type Proof } from '../round/proofs.js'
import type { RoundState } from '../round/state.js'
import { verdictOf } from '../round/verdicts.js'
import { sum } from '../selection/arithmetic/lists.js'
import { evaluate } from '../term/rules.js'
import { termOf } from '../term/term.js'
import { checkExplanations } from './explanations.js'
import type { Checked } from './history.js'
import { editionOf, fingerprintOfRound, isAgainstOneOf, type RoundTranscript } from './transcript.js'

/** Names the author of a record at fault. It takes names from whatever looks like a charter, which may be that record. */
function faultOf({ records }: RoundTranscript, record: unknown, error: AssemblyError, id?: string): RecordFault {
  const { kind, author } = isObject(record) ? record : { kind: undefined, author: undefined }
  const entry = records
    .flatMap((value): unknown[] => (isObject(value) && Array.isArray(value.assemblies) ? value.assemblies : []))
    .findLast((each) => isObject(each) && each.key === author)
  const short = (value: unknown, fallback: string): string =>
    typeof value === 'string' ? value.slice(0, 120).replace(/[\p{Cc}\p{Cs}]/gu, '\ufffd') : fallback
  const name = isObject(entry) && typeof entry.name === 'string' ? short(entry.name, '') : say('unlistedAssembly')
  return new RecordFault({ id, kind: short(kind, 'record'), author: short(author, ''), name }, error)
}

function readRecords(transcript: RoundTranscript, values: unknown[]): Signed[] {
  return values.map((value) => {
    const verdict = verdictOf(() => readRecord(value, say('theRecord'), transcript.version))
    if (verdict instanceof AssemblyError) throw faultOf(transcript, value, verdict)
    return verdict.result
  })
}

export function checkSeats(stated: unknown[], outcome: Pick<Outcome, 'assemblies'>): void {
  const drawn = seatsOf(outcome)
  ensure(stated.length === drawn.length, 'seats-mismatch', say('seatsMiscounted'))
  const wrong = drawn.find((assembly, position) => canonical(assembly) !== canonical(stated[position] as object))
  ensure(!wrong, 'seats-mismatch', say('seatsDiffer', { name: wrong?.name ?? '' }))
}

function firstRepeat(given: Signed[], keyOf: (record: Signed) => string): Signed | undefined {
  const unseen = new Set(given.map(keyOf))
  return given.find((record) => !unseen.delete(keyOf(record)))
}

function firstStray(given: Signed[], needed: Signed[]): Signed | undefined {
  const ids = new Set(needed.map(idOf))
  return given.find((record) => !ids.has(idOf(record)))
}

/** The kinds of record that each stage waits for. If none is faulty, the first kind is said to be missing. */
const awaitedIn: Record<Stage, RoundRecord['kind'][]> = {
  enrolling: ['enrolment'],
  planning: ['plan'],
  locking: ['lock'],
  revealing: ['reveal', 'recovery'],
  drawn: [],
}

/** Earlier attempts may hold rivals of these, and two changes with one number both count. Any other rival would only multiply the work. */
const mayShareSlot: Kind[] = ['charter', 'ending', 'request', 'change', 'acceptance']

const mostDrawsTold = 3

/** A fill of version 3 lists only what it adds, so what was checked of the people is told with the draws behind it. */
function isAddition(charter: Charter): boolean {
  return charter.purpose === 'fill' && !isOld(charter)
}

function charterPasses(charter: Charter): Message {
  const { author, number, term } = charter
  const [name, count] = [nameIn(charter, author), peopledIn(charter).length]
  return isAddition(charter)
    ? say('fillCharterPasses', { name, number, count })
    : say('charterPasses', { name, count, until: term.until })
}

function enrolmentsPass({ charter, enrolments, proposal }: RoundState): Message {
  if (isAddition(charter)) return say('fillEnrolmentsPass', { count: sum(enrolments, ({ tickets }) => tickets.length) })
  const tickets = totalLength(enrolments.map((each) => proposal?.rosters.get(each.author) ?? each.tickets))
  return say('enrolmentsPass', { tickets, excluded: sum(enrolments, ({ excluded }) => excluded) })
}

function planPasses({ charter, proposal }: RoundState): Message {
  if (isAddition(charter)) return say('fillPlanPasses')
  const { population, guarantees } = proposal as Proposal
  return say('planPasses', { people: totalLength(population.members), guarantees: guaranteesSaid(guarantees) })
}

function secretsPass({ charter, secrets }: RoundState): Message {
  const late = secrets.filter(({ evidence }) => evidence[0].kind === 'recovery')
  const names = listOf(late.map(({ keeper }) => nameIn(charter, keeper)))
  return sentences(say('secretsPass'), late.length > 0 && say('secretsRecovered', { names }))
}

/** A transcript whose records have been read. Each check throws at its first fault. */
class RoundFile {
  readonly #transcript: RoundTranscript
  readonly given: Signed[]
  readonly evidence: Signed[]
  readonly records: RecordSet
  /** With the evidence. */
  readonly all: RecordSet

  constructor(transcript: RoundTranscript) {
    this.#transcript = transcript
    this.given = readRecords(transcript, transcript.records)
    this.evidence = readRecords(transcript, transcript.proofs)
    this.records = new RecordSet(this.given)
    this.all = new RecordSet([...this.given, ...this.evidence])
  }

  blame(fault: { record: Signed; error: AssemblyError } | undefined): void {
    if (fault) throw faultOf(this.#transcript, fault.record, fault.error, idOf(fault.record))
  }

  #refuse(record: Signed | undefined, code: ErrorCode, message: Message): void {
    this.blame(record && { record, error: new AssemblyError(code, message) })
  }

  checkSignatures(): void {
    const { given, evidence, records, all } = this
    this.#refuse(firstRepeat(given, idOf) ?? firstRepeat(evidence, idOf), 'record-stray', say('recordTwice'))
    const forged =
      given.find((record) => !isSigned(record) || !records.keys.isAuthentic(record)) ??
      evidence.find((record) => !isSigned(record) || !(isKeyStep(record) ? all : records).keys.isAuthentic(record))
    if (forged) throw faultOf(this.#transcript, forged, new AssemblyError('record-signature', say('signatureWrong')))
    const deciding = given.filter(({ kind }) => !mayShareSlot.includes(kind))
    this.#refuse(firstRepeat(deciding, slotOf), 'record-stray', say('slotTaken'))
  }

  /** Gives the one that the file is named for. */
  checkCharters(): Charter {
    for (const record of this.records.charters) {
      const verdict = verdictOf(() => checkCharter(record))
      if (verdict instanceof AssemblyError) this.blame({ record, error: verdict })
    }
    const charter = this.records.get(this.#transcript.round, 'charter')
    ensure(charter, 'record-missing', say('charterMissing'))
    ensure(charter.version === this.#transcript.version, 'charter-invalid', say('charterOtherVersion'))
    return charter
  }

  /** Throws if the round stopped at this stage, naming the faulty record or else the missing one. */
  checkStage({ charter, reached, faults, awaited: [author] }: RoundState, stage: Stage): void {
    if (reached !== stage || stage === 'drawn') return
    const kinds = awaitedIn[stage]
    this.blame(faults.find(({ record }) => kinds.includes(record.kind)))
    const saying = stage === 'revealing' ? say('missingBeyondRecovery') : say('recordMissing')
    throw new RecordFault({ kind: kinds[0], author, name: nameIn(charter, author) }, { code: 'record-missing', saying })
  }

  /** Every record must be among `behind`, and all the evidence must show something. Gives the proofs in it. */
  checkNothingElse(behind: Signed[]): Proof[] {
    const { given, evidence, records, all } = this
    this.#refuse(firstStray(given, behind), 'record-stray', say('recordStray'))
    const keyRecords = given.filter((record) => isKeyStep(record) || record.kind === 'acceptance')
    const found = findProofs(new RecordSet([...keyRecords, ...evidence]), Number.POSITIVE_INFINITY)
    const proofs = found.filter(({ rounds }) => rounds.some((id) => records.has(id)))
    const admitted = proofs.filter((proof) => this.#transcript.version === 1 || isAgainstOneOf(records, proof))
    const needed = [...admitted.flatMap((proof) => proof.records), ...keyEvidenceAmong(records, all, evidence)]
    this.#refuse(firstStray(evidence, needed), 'proof-invalid', say('proofIrrelevant'))
    return proofs
  }
}

function takeRoundSteps(steps: Steps, file: RoundFile, charter: Charter): RoundState {
  const state = evaluate(file.records, charter)
  if (charter.purpose === 'fill' || charter.renew) {
    const earlier = chainOf(file.records, charter).flatMap((each) =>
      each === charter ? [] : evaluate(file.records, each),
    )
    const draws = earlier.filter((each) => isAddition(charter) && each.charter.purpose === 'draw').slice(-mostDrawsTold)
    const drawPasses = (draw: RoundState) =>
      say('earlierDrawPasses', { number: draw.charter.number, plan: planPasses(draw) })
    steps.take(
      say('stepEarlierRounds'),
      () => {
        for (const each of earlier) file.checkStage(each, each.reached)
      },
      () => sentences(say('earlierRoundsPass', { count: earlier.length }), ...draws.map(drawPasses)),
    )
  }
  const take = (title: Message, stage: Stage, describe: () => Message): void =>
    steps.take(title, () => file.checkStage(state, stage), describe)
  take(say('stepEnrolments'), 'enrolling', () => enrolmentsPass(state))
  take(say('stepPlan'), 'planning', () => planPasses(state))
  take(say('stepLocks'), 'locking', () => say('locksPass', { count: charter.keepers.length }))
  take(say('stepSecrets'), 'revealing', () => secretsPass(state))
  return state
}

function* aboutCheating({ records, all }: RoundFile, proofs: Proof[]): Doubts {
  // The records behind the round may prove what nobody put among its proofs.
  for (const { author, rounds, charge } of [...proofs, ...findProofs(all)]) {
    const charters = rounds.flatMap((id) => records.get(id, 'charter') ?? [])
    const listing = charters.flatMap((each) => listingOf(each, author) ?? []).at(-1)
    if (listing) yield ['cheating', say('doubtCheating', { name: listing.name, charge })]
  }
}

export function auditRound(steps: Steps, transcript: RoundTranscript, today: string): Findings & { checked: Checked } {
  const take = <Result>(title: Message, passed: Message, check: () => Result): Result =>
    steps.take(title, check, () => passed)
  const count = transcript.records.length + transcript.proofs.length
  const file = take(say('stepRecords'), say('recordsPass', { count }), () => new RoundFile(transcript))
  take(say('stepSignatures'), say('signaturesPass'), () => file.checkSignatures())
  const charter = steps.take(say('stepCharter'), () => file.checkCharters(), charterPasses)
  const state = takeRoundSteps(steps, file, charter)
  const { seed, seats, explanations } = transcript
  take(say('stepSeed'), say('seedPasses'), () => ensure(state.seed === seed, 'seed-mismatch', say('seedDiffers')))

  const [{ records, all }, edition] = [file, editionOf(charter)]
  const term = edition.checkTerm(records, state)
  if (term) take(say('stepReplacements'), term.passed, () => file.blame(term.fault))
  take(say('stepSeats'), say('seatsPass'), () => checkSeats(seats, { assemblies: edition.seats(records, state) }))
  const attempts = edition.rounds(records, state).flatMap((round) => attemptsBefore(records, round))
  const proofs = take(say('stepAttempts'), say('attemptsPass', { count: attempts.length }), () =>
    file.checkNothingElse(edition.recordsBehind(records, state)),
  )

  const findings = edition.findings(records, state, today)
  const hasStranger = proofs.some((proof) => !isAgainstOneOf(records, proof))
  const doubts = [
    ...raised([...aboutCheating(file, proofs), ...aboutKeys(records, all)]),
    ...findings.doubts,
    ...raised([['proof-stranger', hasStranger && say('doubtStranger')]]),
  ]
  const explained =
    explanations &&
    take(say('stepExplanations'), say('explanationsPass', { count: explanations.length }), () =>
      checkExplanations(records, termOf(records, charter), explanations),
    )
  return {
    kind: 'round',
    round: state.id,
    seed,
    ...findings,
    keepers: charter.keepers.map((key) => ({ name: nameIn(charter, key), key })),
    attempts: attempts.map(({ charter: _, endings: __, ...attempt }) => attempt),
    doubts,
    ...(explained && { explanations: explained.filter(({ code }) => doubts.some((each) => each.code === code)) }),
    checked: { records, charter },
    fingerprint: fingerprintOfRound(transcript, file.given, file.evidence),
  }
}
