// protocol/transcript.md.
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
  schemaOf,
  slotOf,
} from './records.js'
import { builtOn, checkCharter, playOut, proofsIn, Records } from './round.js'
import { auditSealed, checkSealedForm } from './sealed.js'
import { analyse, censusOf } from './selection.js'

const format = 'federated-assemblies/transcript'
const roundForm = schemaOf('round-transcript')

function checkSeats(stated, entries, seating: Map<string, string[]>): void {
  const nodes = analyse(censusOf(entries))
  const seats = entries.map(({ name }) => ({
    name,
    population: nodes.find(({ id }) => id === name).population,
    seated: seating.get(name),
  }))
  must(json(stated) === json(seats), 'seats-mismatch')
}

export function readReceipt(receipt: string) {
  const [escaped, opening, ...rest] = receipt.replace(/\s/g, '').split('/')
  must(
    escaped !== '' && escaped.isWellFormed() && /^[0-9a-fA-F]{64}$/.test(opening) && rest.length === 0,
    'receipt-unreadable',
  )
  try {
    const identifier = decodeURIComponent(escaped)
    return { identifier, ticket: hash('ticket', bytes(opening), identifier) }
  } catch {
    return must(false, 'receipt-unreadable')
  }
}

function findReceipt(receipt: string, chain) {
  const tickets = [readReceipt(receipt).ticket]
  for (const now of chain.flatMap(({ nows }) => [...nows.values()])) tickets.push(...tickets.flatMap(now))
  const { entries, seating } = chain.at(-1)
  const ticket = tickets.find((each) => entries.some((entry) => entry.tickets.includes(each))) ?? null
  return { receipt, ticket, seatedIn: [...seating.keys()].filter((name) => seating.get(name).includes(ticket)).sort() }
}

function auditRound(file, receipts: string[], step) {
  const given = [...file.records, ...file.proofs]
  step('Records')
  given.forEach(checkRecord)
  step('Signatures')
  must(distinct(file.records.map(idOf)) && distinct(file.proofs.map(idOf)), 'record-stray')
  must(
    given.every((each) => isSignature(each.author, idOf(each), each.signature)),
    'record-signature',
  )
  must(distinct(file.records.filter(({ kind }) => !['charter', 'ending'].includes(kind)).map(slotOf)), 'record-stray')
  step('Charter')
  const records = new Records(file.records)
  records.matching({ kind: 'charter' }).sort(byRank).forEach(checkCharter)
  const charter = records.withId(file.round, 'charter')
  must(charter, 'record-missing')

  const chain = new Set([charter])
  for (const each of chain) for (const id of builtOn(each)) chain.add(records.withId(id, 'charter') ?? charter)
  const drawn = new Map()
  step('Earlier rounds')
  for (const each of [...chain].slice(1).sort(byRank))
    drawn.set(
      idOf(each),
      playOut(records, each, drawn, () => {}),
    )
  const last = playOut(records, charter, drawn, step)
  step('Seed')
  must(file.seed === last.seed, 'seed-mismatch')
  step('Seats')
  checkSeats(file.seats, last.entries, last.seating)
  step('Attempts')
  const rounds = [...drawn.values(), last]
  const behind = new Set(rounds.flatMap((each) => each.behind))
  must(
    file.records.every((each) => behind.has(each)),
    'record-stray',
  )
  const proofs = proofsIn(new Records(file.proofs)).filter((proof) => proof.rounds.some((id) => records.ids.has(id)))
  must(
    file.proofs.every((each) => proofs.some((proof) => proof.records.includes(each))),
    'proof-invalid',
  )
  const attempts = (members): number =>
    new Set(records.matching({ kind: 'ending', ...members }).map(({ round }) => round)).size
  return {
    seed: file.seed,
    seats: file.seats,
    attempts: attempts({}),
    overridden: attempts({ how: 'overridden' }),
    cheats: proofs.length,
    receipts: receipts.map((receipt) => findReceipt(receipt, rounds)),
  }
}

/** Gives what vectors/transcripts.json states. */
export function secondAudit(file, receipts: string[] = [], opening = undefined) {
  let current = 'File'
  const step = (name: string): void => {
    current = name
  }
  try {
    must(isObject(file) && (file.format === format || 'records' in file || 'fills' in file), 'transcript-unreadable')
    must(!(file.format === format && typeof file.version === 'number' && file.version > 2), 'version-newer')
    if (file.kind === 'sealed') checkSealedForm(file)
    else checkForm(roundForm, file)
    return {
      ok: true,
      ...(file.kind === 'sealed'
        ? auditSealed(file, step, {
            checkSeats,
            opening,
            tickets: receipts.map((receipt) => ({ receipt, ...readReceipt(receipt) })),
          })
        : auditRound(file, receipts, step)),
    }
  } catch (error) {
    if (!error.code) throw error
    return { ok: false, step: current, code: error.code }
  }
}
