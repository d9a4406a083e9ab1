// protocol/transcript.md.
import { chainOf, rollOf } from './charters.js'
import { oldTerm } from './old-versions/term.js'
import {
  byRank,
  bytes,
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
} from './records.js'
import { checkCharter, playOut, proofsIn, Records } from './round.js'
import { auditSealed, checkSealedForm } from './sealed.js'
import { analyse, censusOf } from './selection.js'
import { termOf } from './term/term.js'

const format = 'federated-assemblies/transcript'
const roundForms = ['round-transcript', 'round-transcript-2', 'round-transcript-3'].map(schemaOf)

function checkSeats(stated, entries, seating: Map<string, string[]>): void {
  const nodes = analyse(censusOf(entries))
  const seats = entries.map(({ name }) => ({
    name,
    population: nodes.find(({ id }) => id === name).population,
    seated: seating.get(name),
  }))
  must(json(stated) === json(seats), 'seats-mismatch')
}

/** The opening and the check, in hex. */
function fromBase32(code: string): [string, string] {
  must(/^[0-9A-TV-Za-tv-z]{56}$/.test(code), 'receipt-unreadable')
  const plain = code.toUpperCase().replaceAll('O', '0').replace(/[IL]/g, '1')
  const number = [...plain].reduce(
    (sum, each) => 32n * sum + BigInt('0123456789ABCDEFGHJKMNPQRSTVWXYZ'.indexOf(each)),
    0n,
  )
  const hex = number.toString(16).padStart(70, '0')
  return [hex.slice(0, 64), hex.slice(64)]
}

export function readReceipt(receipt: string) {
  const [escaped, code, ...rest] = receipt
    .replace(/\s/g, '')
    .replace(/^.*?#receipt=/, '')
    .split('/')
  must(escaped !== '' && escaped.isWellFormed() && code !== undefined && rest.length === 0, 'receipt-unreadable')
  const [opening, check] = /^[0-9a-fA-F]{64}$/.test(code) ? [code, ''] : fromBase32(code)
  let identifier: string
  try {
    identifier = decodeURIComponent(escaped)
  } catch {
    return must(false, 'receipt-unreadable')
  }
  must(hash('receipt', bytes(opening), identifier).startsWith(check), 'receipt-unreadable')
  return { identifier, ticket: hash('ticket', bytes(opening), identifier) }
}

/** As people compare it. */
function fingerprintOf({ round, seed, records, proofs, seats }): string {
  const requests = records.filter(({ kind }) => kind === 'request' || kind === 'change')
  const whole = hash('transcript', json([round, seed, requests.map(idOf).sort(), proofs.map(idOf).sort(), seats]))
  return whole.match(/..../g).slice(0, 5).join('-')
}

function auditRound(file, receipts: string[], text: string, today: string, step) {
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
    distinct(file.records.filter(({ kind }) => !['charter', 'ending', 'request', 'change'].includes(kind)).map(slotOf)),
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
  const term = file.version === 3 ? termOf(last) : oldTerm(last)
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
    ...term.doubts(today),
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
    ...(term.passed && { passed: term.passed }),
    fingerprint: fingerprintOf(file),
    doubts: [...new Set(doubts)].sort(),
  }
}

/** Gives what the lists of transcripts among the vectors state. `text` is what `file` was read from. */
export function secondAudit(
  file,
  receipts: string[] = [],
  opening = undefined,
  text = '',
  today = new Date().toISOString().slice(0, 10),
) {
  let current = 'File'
  const step = (name: string): void => {
    current = name
  }
  try {
    must(isObject(file) && (file.format === format || 'records' in file || 'fills' in file), 'transcript-unreadable')
    must(!(file.format === format && typeof file.version === 'number' && file.version > 3), 'version-newer')
    if (file.kind === 'sealed') checkSealedForm(file)
    else checkForm(roundForms[[2, 3].includes(file.version) ? file.version - 1 : 0], file)
    must(file.version === 1 || !repeatsMember(text), 'record-malformed')
    return {
      ok: true,
      ...(file.kind === 'sealed'
        ? auditSealed(file, step, {
            checkSeats,
            opening,
            tickets: receipts.map((receipt) => ({ receipt, ...readReceipt(receipt) })),
          })
        : auditRound(structuredClone(file), receipts, text, today, step)),
    }
  } catch (error) {
    if (!error.code) throw error
    return { ok: false, step: current, code: error.code }
  }
}
