// The audit of a round's transcript. The verdicts are those of `evaluate`, which every node runs; this puts them in steps.

import { canonical } from '../crypto/hash.js'
import { AssemblyError, ensure } from '../errors.js'
import { counted, listed } from '../phrases.js'
import { checkCharter, nameIn } from '../records/charter.js'
import { isObject } from '../records/fields.js'
import { type Charter, type RoundRecord, type Signed, type Stage, slotOf } from '../records/kinds.js'
import { RecordSet } from '../records/record-set.js'
import { idOf, isSigned, readRecord } from '../records/signing.js'
import { describeGuarantees } from '../round/caveats.js'
import { chainOf } from '../round/chain.js'
import { type Outcome, seatsOf } from '../round/outcome.js'
import { findProofs, type Proof } from '../round/proofs.js'
import { replacementsIn } from '../round/replacements.js'
import { drawnFrom, evaluate, type RoundState } from '../round/state.js'
import { recordsBehind, roundsBehind } from './behind.js'
import { findingsOf } from './findings.js'
import { type Findings, RecordFault, type Steps } from './report.js'
import { chaptersOf } from './term.js'
import { fingerprintOfRound, isAgainstOneOf, type RoundTranscript, statedOutcome } from './transcript.js'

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
    const name = short(isObject(entry) && entry.name, 'an assembly that no charter lists')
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
  const message =
    stage === 'revealing' ? 'It is missing, and too few shares are there to recover the secret.' : 'It is missing.'
  throw new RecordFault(
    { kind: lacking, author, name: nameIn(state.charter, author) },
    { code: 'record-missing', message },
  )
}

export function checkSeats(stated: unknown[], outcome: Outcome): void {
  const drawn = seatsOf(outcome)
  ensure(stated.length === drawn.length, 'seats-mismatch', 'The file does not state the seats of each assembly once.')
  const wrong = drawn.find((assembly, position) => canonical(assembly) !== canonical(stated[position] as object))
  ensure(!wrong, 'seats-mismatch', `What the file states for ${wrong?.name} is not what the seed gives.`)
}

function checkNoRepeat(given: Signed[], keyOf: (record: Signed) => string, message: string, blame: Blame): void {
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
  const message = code === 'record-stray' ? 'It is no part of this round.' : 'It proves nothing about this round.'
  throw blame(stray, new AssemblyError(code, message), idOf(stray))
}

function takeRoundSteps(steps: Steps, records: RecordSet, charter: Charter, blame: Blame): RoundState {
  const earlier = chainOf(records, charter).filter((each) => each !== charter)
  if (charter.purpose === 'fill') {
    steps.take(
      'Earlier rounds',
      () => {
        for (const state of earlier.map((each) => evaluate(records, each))) pass(state, state.reached, blame)
      },
      () => `It keeps sitting members, and each round behind them (${earlier.length}) passes the checks that follow.`,
    )
  }
  const state = evaluate(records, charter)
  const take = (title: string, stage: Stage, describe: () => string): void =>
    steps.take(title, () => pass(state, stage, blame), describe)
  take('Enrolments', 'enrolling', () => {
    const rosters = state.enrolments.map(({ author, tickets }) => state.proposal?.rosters.get(author) ?? tickets)
    const tickets = rosters.reduce((sum, each) => sum + each.length, 0)
    const excluded = state.enrolments.reduce((sum, each) => sum + each.excluded, 0)
    return `Every assembly consented. They entered ${counted(tickets, 'ticket')} and excluded ${counted(excluded, 'person', 'people')}.`
  })
  take('Plan', 'planning', () => {
    const { population, plan } = state.proposal as NonNullable<RoundState['proposal']>
    const people = population.members.reduce((sum, each) => sum + each.length, 0)
    return `Checked exactly for ${counted(people, 'person', 'people')}: ${describeGuarantees(plan.guarantees)}.`
  })
  take(
    'Locks',
    'locking',
    () => `Every keeper (${charter.keepers.length}) locked this plan, with a valid escrow of its secret.`,
  )
  take('Secrets', 'revealing', () => {
    const late = state.secrets.filter(({ evidence }) => evidence[0].kind === 'recovery')
    const names = listed(late.map(({ keeper }) => nameIn(charter, keeper)))
    const recovered = late.length > 0 ? ` Late, and so recovered from the escrow: ${names}.` : ''
    return `Each secret is the one that its keeper committed to on enrolling.${recovered}`
  })
  return state
}

function checkReplacements(records: RecordSet, state: RoundState, blame: Blame): number {
  const rounds = roundsBehind(records, state)
  const all = rounds.map((round) => replacementsIn(records, drawnFrom(round)))
  // A request that was given up decides nothing, and its author must not be able to fail the audit with it.
  const givenUp = new Set(rounds.flatMap(({ enrolments }) => enrolments.map(({ unanswered }) => unanswered)))
  const fault = all.flatMap(({ faults }) => faults).find(({ record }) => !givenUp.has(idOf(record)))
  if (fault) throw blame(fault.record, fault.error, idOf(fault.record))
  return all.flatMap(({ asked }) => [...asked.values()]).filter(({ replacement }) => replacement).length
}

export function auditRound(steps: Steps, transcript: RoundTranscript): Findings {
  const blame = blamer(transcript.records)
  const read = (values: unknown[]): Signed[] =>
    values.map((value) =>
      blaming(
        (error) => blame(value, error),
        () => readRecord(value, 'It', transcript.version),
      ),
    )
  const [given, evidence] = steps.take(
    'Records',
    () => [read(transcript.records), read(transcript.proofs)],
    ([main, more]) => `${counted(main.length + more.length, 'record')}, each complete and with nothing unknown in it.`,
  )
  steps.take(
    'Signatures',
    () => {
      for (const each of [given, evidence]) checkNoRepeat(each, idOf, 'It is given twice.', blame)
      const forged = [...given, ...evidence].find((record) => !isSigned(record))
      const error = new AssemblyError(
        'record-signature',
        'It was changed after it was signed, or its author never signed it.',
      )
      if (forged) throw blame(forged, error)
      // Earlier attempts may hold rival charters and endings, and a parent may have built on a child's rival request.
      // Any other rival would only multiply the work.
      const deciding = given.filter(({ kind }) => kind !== 'charter' && kind !== 'ending' && kind !== 'request')
      checkNoRepeat(deciding, slotOf, 'The file holds another in its place.', blame)
    },
    () => "Each record is signed with its author's key, and none is given twice.",
  )
  const records = new RecordSet(given)
  const charter = steps.take(
    'Charter',
    () => {
      for (const each of records.charters)
        blaming(
          (error) => blame(each, error, idOf(each)),
          () => checkCharter(each),
        )
      const found = records.get(transcript.round, 'charter')
      ensure(found, 'record-missing', 'The charter of the round that the file names is missing.')
      ensure(
        found.version === transcript.version,
        'charter-invalid',
        'The charter is of another version than the file.',
      )
      return found
    },
    ({ author, assemblies, term, witnesses }) =>
      `${assemblies.find(({ key }) => key === author)?.name} convened ${counted(assemblies.length - (witnesses?.length ?? 0), 'assembly', 'assemblies')}, ` +
      `with no cycle among them, to sit until ${term.until}.`,
  )
  const state = takeRoundSteps(steps, records, charter, blame)
  steps.take(
    'Seed',
    () =>
      ensure(
        state.seed === transcript.seed,
        'seed-mismatch',
        'The seed in the file is not the one that the secrets give.',
      ),
    () => 'The seed follows from the locked plan and every secret.',
  )
  if (charter.version > 1) {
    steps.take(
      'Replacements',
      () => checkReplacements(records, state, blame),
      (count) =>
        count === 0
          ? 'Nobody has been replaced since.'
          : `${counted(count, 'replacement')}, each drawn by a majority of the keepers.`,
    )
  }
  const outcome = statedOutcome(records, state)
  steps.take(
    'Seats',
    () => checkSeats(transcript.seats, outcome),
    () => 'Drawing again from the seed gives the same seats.',
  )
  const chapters = chaptersOf(records, state)
  const attempts = chapters.flatMap((each) => each.attempts).map(({ charter: _, endings: __, ...attempt }) => attempt)
  const proofs = steps.take(
    'Attempts',
    (): Proof[] => {
      checkNothingElse(given, recordsBehind(records, state), 'record-stray', blame)
      const found = findProofs(new RecordSet(evidence), Number.POSITIVE_INFINITY).filter(({ rounds }) =>
        rounds.some((id) => records.has(id)),
      )
      const admitted = charter.version === 1 ? found : found.filter((proof) => isAgainstOneOf(records, proof))
      checkNothingElse(
        evidence,
        admitted.flatMap((proof) => proof.records),
        'proof-invalid',
        blame,
      )
      return found
    },
    () =>
      `${attempts.length === 0 ? 'No earlier attempt is' : `${counted(attempts.length, 'earlier attempt')}, listed above,`} ` +
      'on record, and the file holds nothing else.',
  )
  const strangers = proofs.filter((proof) => !isAgainstOneOf(records, proof))
  // The records behind the round may prove what nobody put among its proofs.
  const cheats = [...proofs, ...findProofs(new RecordSet([...given, ...evidence]))].filter((proof) =>
    isAgainstOneOf(records, proof),
  )
  return {
    ...findingsOf(records, chapters, cheats, strangers.length),
    ...{ outcome, attempts },
    fingerprint: fingerprintOfRound(transcript, given, evidence),
  }
}
