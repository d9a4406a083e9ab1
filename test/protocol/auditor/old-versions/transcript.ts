// A transcript of version 1 or 2: protocol/transcript.md, as the annex alters it.
import { chainOf, rollOf } from '../charters.js'
import {
  byRank,
  checkForm,
  checkRecord,
  distinct,
  hash,
  idOf,
  isObject,
  isSignature,
  json,
  must,
  repeatsMember,
  schemaOf,
  slotOf,
} from '../records.js'
import { checkCharter, playOut, proofsIn, Records } from '../round.js'
import { auditSealed, checkSealedForm } from '../sealed.js'
import { analyse, censusOf } from '../selection.js'
import { readReceipt } from '../version-3/receipts.js'
import { oldTerm } from './term.js'

const format = 'federated-assemblies/transcript'
const roundForms = ['round-transcript', 'round-transcript-2'].map(schemaOf)

function checkSeats(stated, entries, seating: Map<string, string[]>): void {
  const nodes = analyse(censusOf(entries))
  const seats = entries.map(({ name }) => ({
    name,
    population: nodes.find(({ id }) => id === name).population,
    seated: seating.get(name),
  }))
  must(json(stated) === json(seats), 'seats-mismatch')
}

/** As people compare it. */
function fingerprintOf({ round, seed, records, proofs, seats }): string {
  const requests = records.filter(({ kind }) => kind === 'request')
  const whole = hash('transcript', json([round, seed, requests.map(idOf).sort(), proofs.map(idOf).sort(), seats]))
  return whole.match(/..../g).slice(0, 5).join('-')
}

function auditRound(file, receipts: string[], text: string, step) {
  const given = [...file.records, ...file.proofs]
  step('Records')
  for (const each of given) checkRecord(each, file.version)
  step('Signatures')
  must(distinct(file.records.map(idOf)) && distinct(file.proofs.map(idOf)), 'record-stray')
  must(
    given.every((each) => isSignature(each.author, idOf(each), each.signature)),
    'record-signature',
  )
  must(
    distinct(file.records.filter(({ kind }) => !['charter', 'ending', 'request'].includes(kind)).map(slotOf)),
    'record-stray',
  )
  step('Charter')
  const records = new Records(file.records)
  records.matching({ kind: 'charter' }).sort(byRank).forEach(checkCharter)
  const charter = records.withId(file.round, 'charter')
  must(charter, 'record-missing')
  must(charter.version === file.version, 'charter-invalid')

  step('Earlier rounds')
  const earlier = chainOf(records, charter).flatMap((id) => records.withId(id, 'charter') ?? [])
  for (const each of earlier.sort(byRank)) playOut(records, each)
  const last = playOut(records, charter, step)
  step('Seed')
  must(file.seed === last.seed, 'seed-mismatch')
  step('Replacements')
  const term = oldTerm(last)
  must(!term.fault, term.fault)
  step('Seats')
  must(json(file.seats) === json(term.seats), 'seats-mismatch')
  step('Attempts')
  const behind = new Set(term.behind)
  must(
    file.records.every((each) => behind.has(each)),
    'record-stray',
  )
  const isAgainstMember = (id: string, cheat: string): boolean =>
    records.withId(id, 'charter') &&
    [...records.ids.get(id).assemblies, ...rollOf(records.ids.get(id))].some(({ key }) => key === cheat)
  const proofs = proofsIn(new Records(file.proofs)).filter(({ rounds, cheat }) =>
    rounds.some((id) => (file.version === 1 ? records.ids.has(id) : isAgainstMember(id, cheat))),
  )
  must(
    file.proofs.every((each) => proofs.some((proof) => proof.records.includes(each))),
    'proof-invalid',
  )
  const isCheating = ({ rounds, cheat }): boolean => rounds.some((id) => isAgainstMember(id, cheat))
  const together = new Records([...new Map(given.map((each) => [idOf(each), each])).values()])
  const doubts = [
    ...term.doubts(),
    ...(repeatsMember(text) ? ['member-repeated'] : []),
    ...(proofsIn(together).some(isCheating) ? ['cheating'] : []),
    ...(proofs.every(isCheating) ? [] : ['proof-stranger']),
  ]
  const attempts = (members): number =>
    new Set(records.matching({ kind: 'ending', ...members }).map(({ round }) => round)).size
  return {
    seed: file.seed,
    seats: file.seats,
    attempts: attempts({}),
    overridden: attempts({ how: 'overridden' }),
    cheats: proofs.length,
    receipts: receipts.map((receipt) => ({ receipt, ...term.find(readReceipt(receipt).ticket) })),
    fingerprint: fingerprintOf(file),
    doubts: [...new Set(doubts)].sort(),
  }
}

/** Gives what the lists of transcripts among the vectors state. `text` is what `file` was read from. */
export function auditOld(file, receipts: string[] = [], opening = undefined, text = '') {
  let current = 'File'
  const step = (name: string): void => {
    current = name
  }
  try {
    must(isObject(file) && (file.format === format || 'records' in file || 'fills' in file), 'transcript-unreadable')
    must(!(file.format === format && typeof file.version === 'number' && file.version > 3), 'version-newer')
    if (file.kind === 'sealed') checkSealedForm(file)
    else checkForm(roundForms[file.version === 2 ? 1 : 0], file)
    must(file.version === 1 || !repeatsMember(text), 'record-malformed')
    return {
      ok: true,
      ...(file.kind === 'sealed'
        ? auditSealed(file, step, {
            checkSeats,
            opening,
            tickets: receipts.map((receipt) => ({ receipt, ...readReceipt(receipt) })),
          })
        : auditRound(structuredClone(file), receipts, text, step)),
    }
  } catch (error) {
    if (!error.code) throw error
    return { ok: false, step: current, code: error.code }
  }
}
