// protocol/transcript.md.
import { fillOf } from './fill.js'
import {
  ascending,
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
import { builtOn, checkCharter, checkTotal, playOut, proofsIn, Records } from './round.js'
import { analyse, censusOf, drawOf } from './selection.js'

const format = 'federated-assemblies/transcript'
const forms = { round: schemaOf('round-transcript'), sealed: schemaOf('sealed-transcript') }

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

/** Tenure is left out, since a sealed fill rotates nobody. */
function sealedFill({ after, vacated, plan }, assemblies, before) {
  must(after === before.seed, 'seed-mismatch')
  const seated = [...before.seating.values()].flat()
  must(ascending(vacated) && vacated.every((ticket) => seated.includes(ticket)), 'enrolment-invalid')
  const basis = { leaving: vacated, rotate: 0, arrears: [], chances: before.plan.guarantees.chances }
  const entries = assemblies.map((entry) => ({
    ...entry,
    basis: { ...basis, seats: before.seating.get(entry.name).map((person) => ({ person })) },
  }))
  const fill = fillOf(entries, [...before.declined, ...vacated])
  must(json(plan) === json(fill.plan), 'plan-invalid')
  return fill.draw
}

function auditSealed(file, step) {
  const { assemblies } = file.seal
  let before = { declined: [] }
  for (const [number, { seal, fingerprint, seedText, seed, seats }] of [file, ...file.fills].entries()) {
    const suffix = number === 0 ? '' : ` of fill ${number}`
    step(`Seal${suffix}`)
    must(fingerprint === hash('seal', json(seal)), 'fingerprint-mismatch')
    step(`Plan${suffix}`)
    checkTotal(assemblies)
    const draw = number === 0 ? drawOf(assemblies, seal.plan) : sealedFill(seal, assemblies, before)
    step(`Seed${suffix}`)
    must(seed === hash('sealed-seed', fingerprint, seedText), 'seed-mismatch')
    step(`Seats${suffix}`)
    const seating = draw(bytes(seed))
    checkSeats(seats, assemblies, seating)
    before = { seed, seats, seating, plan: seal.plan, declined: [...before.declined, ...(seal.vacated ?? [])] }
  }
  return { seed: before.seed, seats: before.seats, attempts: 0, overridden: 0, cheats: 0, receipts: [] }
}

/** Gives what vectors/transcripts.json states. */
export function secondAudit(file, receipts: string[] = []) {
  let current = 'File'
  const step = (name: string): void => {
    current = name
  }
  try {
    must(isObject(file) && (file.format === format || 'records' in file || 'fills' in file), 'transcript-unreadable')
    must(!(file.format === format && typeof file.version === 'number' && file.version > 1), 'version-newer')
    checkForm(file.kind === 'sealed' ? forms.sealed : forms.round, file)
    return { ok: true, ...(file.kind === 'sealed' ? auditSealed(file, step) : auditRound(file, receipts, step)) }
  } catch (error) {
    if (!error.code) throw error
    return { ok: false, step: current, code: error.code }
  }
}
