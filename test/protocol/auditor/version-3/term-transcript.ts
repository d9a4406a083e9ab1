// transcript.md, "Steps" and "Explanations".
import { Archive } from './archive.js'
import { idsBehind } from './behind.js'
import { seatsAfter } from './changes.js'
import { buildsOnRounds, byRank, checkCharter, namedBy } from './charter.js'
import { allDiffer, ascending, reach } from './collections.js'
import { doubtsOf } from './doubts.js'
import { checkEvidence } from './evidence.js'
import { Fault, need, step } from './fault.js'
import { fingerprintOf } from './file.js'
import { json } from './hashes.js'
import { namedMembers, termFrom } from './members.js'
import { passedOverIn } from './passed-over.js'
import { idOf, isSignature, isSigned, readRecord, slotOf } from './records.js'
import { faultOf, outcomeOf } from './round.js'
import { isAuthenticStep, isStep } from './succession.js'

const MAY_SHARE_SLOT = ['charter', 'ending', 'change', 'acceptance', 'request']
const IN_FINGERPRINT = ['change', 'request', 'succession', 'acceptance']
const idsOf = (records) => records.map(({ id }) => id)

function checkSignatures(archive, proofs) {
  const { records, lines } = archive
  need(allDiffer(idsOf(records)) && allDiffer(idsOf(proofs)), 'record-stray')
  const everything = new Map([...proofs, ...records].map((record) => [record.id, record]))
  const check = (record, known) => {
    const isAuthentic = isStep(record) ? isAuthenticStep(record, known) : lines.isAuthentic(record)
    need(isAuthentic && isSigned(record), 'record-signature')
  }
  for (const record of records) check(record, archive.byId)
  for (const record of proofs) check(record, everything)
  need(allDiffer(records.filter(({ kind }) => !MAY_SHARE_SLOT.includes(kind)).map(slotOf)), 'record-stray')
}

function checkCharters(archive, id) {
  for (const charter of archive.charters) {
    if (charter.version === 3) checkCharter(charter)
    else archive.older.checkCharter(charter)
  }
  need(archive.charter(id).version === 3, 'charter-invalid')
  return archive.charter(id)
}

function checkEarlierRounds(archive, charter) {
  const earlier = (later) =>
    buildsOnRounds(later) ? namedBy(later).flatMap((id) => archive.find(id, 'charter') ?? []) : []
  for (const round of byRank(reach(earlier(charter), earlier))) {
    const code = faultOf(archive, round)
    need(!code, code)
  }
}

function checkExplanations(archive, members, explanations) {
  for (const explanation of explanations) {
    const { author, term, signature } = explanation
    need(members.get(author)?.first.id === term, 'record-signature')
    need(
      isSignature(signature, archive.lines.keysOf(author).at(-1), idOf(explanation, 'explanation')),
      'record-signature',
    )
  }
  need(allDiffer(explanations.map(({ author, doubt }) => `${author} ${doubt}`)), 'record-signature')
}

function seatsNow(archive, members) {
  const disowned = archive.ofKind('change').filter((change) => archive.lines.isDisowned(change))
  const owned = archive.ofKind('change').filter((change) => !disowned.includes(change))
  return seatsAfter(archive, members, owned, (id) => idsOf(disowned).includes(id))
}

/** Takes every step after "File". */
export function checkTerm(file, older) {
  const [records, proofs] = step('Records', () => [file.records.map(readRecord), file.proofs.map(readRecord)])
  const archive = new Archive(records, older)
  step('Signatures', () => checkSignatures(archive, proofs))
  const charter = step('Charter', () => checkCharters(archive, file.round))
  step('Earlier rounds', () => checkEarlierRounds(archive, charter))
  const round = outcomeOf(archive, charter)
  if (!round.seed) throw new Fault(round.code, round.step)
  step('Seed', () => need(file.seed === round.seed, 'seed-mismatch'))

  const term = termFrom(archive, charter)
  const seats = step('Replacements', () => seatsNow(archive, term.members))
  const table = namedMembers(term.members).map(({ id, name, population }) => ({
    name,
    population,
    seated: seats.ticketsIn(id),
  }))
  step('Seats', () => need(json(file.seats) === json(table), 'seats-mismatch'))
  step('Attempts', () => {
    const behind = idsBehind(archive, term, seats)
    for (const { id } of records) need(behind.has(id), 'record-stray')
    checkEvidence(archive, proofs)
  })
  step('Explanations', () => checkExplanations(archive, term.members, file.explanations ?? []))
  return { file, archive, proofs, term, seats }
}

export function reportTerm(checked, today) {
  const { file, archive, proofs, term, seats } = checked
  const ids = idsOf(archive.records.filter(({ kind }) => IN_FINGERPRINT.includes(kind)))
  return {
    seed: file.seed,
    seats: file.seats,
    passed: ascending(term.members.keys()).map((key) => passedOverIn(seats, key).length),
    fingerprint: fingerprintOf([file.round, file.seed, ids, ascending(idsOf(proofs)), file.seats]),
    doubts: doubtsOf(checked, today),
    attempts: new Set(archive.ofKind('ending').map(({ round }) => round)).size,
    lookUp: (ticket) => ({
      entered: [...term.members.values()].some(({ entered }) => entered.includes(ticket)),
      seatedIn: file.seats.filter(({ seated }) => seated.includes(ticket)).map(({ name }) => name),
    }),
  }
}
