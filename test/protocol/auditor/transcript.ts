// protocol/transcript.md.
import { doubtsIn } from './doubts.js'
import { chainOf, rollOf } from './lineage.js'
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
import { neededIn, requestsOf, seatsNow } from './replacement.js'
import { checkCharter, playOut, proofsIn, Records } from './round.js'
import { auditSealed, checkSealedForm } from './sealed.js'
import { analyse, censusOf } from './selection.js'

const format = 'federated-assemblies/transcript'
const roundForms = [schemaOf('round-transcript'), schemaOf('round-transcript-2')]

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

function findReceipt(receipt: string, chain) {
  const tickets = [readReceipt(receipt).ticket]
  for (const now of chain.flatMap(({ nows }) => [...nows.values()])) tickets.push(...tickets.flatMap(now))
  const { entries, seating } = chain.at(-1)
  const ticket = tickets.find((each) => entries.some((entry) => entry.tickets.includes(each))) ?? null
  return { receipt, ticket, seatedIn: [...seating.keys()].filter((name) => seating.get(name).includes(ticket)).sort() }
}

/** The rounds whose records are behind `last`, from the lowest rank. */
function roundsBehind(records: Records, last) {
  const rounds = new Set([last])
  for (const { charter, behind } of rounds) {
    const by = behind.flatMap((record) => record.by ?? [])
    for (const id of [...chainOf(records, charter), ...by]) rounds.add(records.drawn(id))
  }
  return [...rounds].sort((one, other) => byRank(one.charter, other.charter))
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
  const chain = earlier.sort(byRank).map((each) => playOut(records, each))
  const last = playOut(records, charter, step)
  step('Seed')
  must(file.seed === last.seed, 'seed-mismatch')
  step('Replacements')
  const rounds = roundsBehind(records, last)
  const givenUp = rounds.flatMap(({ entries }) => entries.map(({ unanswered }) => unanswered))
  for (const { id, codes, cites } of rounds.flatMap((round) => [...requestsOf(round).values()])) {
    must(codes.length === 0 || (!cites && givenUp.includes(id)), codes[0])
  }
  step('Seats')
  const now = seatsNow(last)
  checkSeats(file.seats, last.entries, now.seating)
  step('Attempts')
  const behind = new Set([...rounds.flatMap((each) => each.behind), ...neededIn(rounds, now.latest), ...now.vacancies])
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
    ...doubtsIn([...chain, last], now.open),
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
    receipts: receipts.map((receipt) => findReceipt(receipt, [...chain, { ...last, seating: now.seating }])),
    fingerprint: fingerprintOf(file),
    doubts: [...new Set(doubts)].sort(),
  }
}

/** Gives what the lists of transcripts among the vectors state. `text` is what `file` was read from. */
export function secondAudit(file, receipts: string[] = [], opening = undefined, text = '') {
  let current = 'File'
  const step = (name: string): void => {
    current = name
  }
  try {
    must(isObject(file) && (file.format === format || 'records' in file || 'fills' in file), 'transcript-unreadable')
    must(!(file.format === format && typeof file.version === 'number' && file.version > 2), 'version-newer')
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
