// A sealed draw of version 1 or 2: protocol/annex/sealed.md.

import { fillOf } from './old-versions/fill.js'
import { ascending, bytes, checkForm, hash, isObject, json, must, schemaOf, sum } from './records.js'
import { checkRotation } from './rotation.js'
import { checkTotal } from './round.js'
import { checkOpening, panelDoubts, panelPlan } from './sealed-panel.js'
import { censusOf, drawOf } from './selection.js'
import { areTooMany } from './version-3/passed-over.js'

const forms = {
  federation: ['sealed-transcript', 'sealed-transcript-2'].map(schemaOf),
  panel: ['sealed-transcript', 'sealed-panel'].map(schemaOf),
}
const isPanel = ({ seal }): boolean => isObject(seal) && 'groups' in seal
const hidden = /\p{Cc}|\p{Cf}|\p{Cs}|\p{Co}|\p{Default_Ignorable_Code_Point}|\u2800/u

export function checkSealedForm(file): void {
  checkForm(forms[isPanel(file) ? 'panel' : 'federation'][file.version === 2 ? 1 : 0], file)
  for (const { seal } of stagesOf(file)) {
    const [a, b] = seal.plan?.renew?.split('/').map(Number) ?? [1, 1]
    const isLowest = Array.from({ length: a }, (_, at) => at + 2).every((factor) => a % factor > 0 || b % factor > 0)
    must(a <= b && b <= 100 && isLowest, 'record-malformed')
  }
}

function isPlain(text: string): boolean {
  const words = text.split(' ')
  return (
    text.normalize('NFKC') === text && !hidden.test(text) && words.every((word) => /^\P{White_Space}+$/u.test(word))
  )
}

function checkSeed({ seal: { source }, fingerprint, seedText, seed }): void {
  if (source === null) must(isPlain(seedText), 'seed-mismatch')
  if (source) {
    const total = sum(source.sets.map(({ count }) => count))
    must(total >= 1 && total <= 100, 'plan-invalid')
    for (const { count, least, most, inOrder } of source.sets) {
      must(most > least && (inOrder || count < most - least + 1), 'plan-invalid')
    }
    const written = seedText.split(' / ').map((set) => set.split(' '))
    must(written.length === source.sets.length, 'seed-mismatch')
    for (const [at, { count, least, most, inOrder }] of source.sets.entries()) {
      const fits = (word: string, place: number): boolean =>
        /^(0|[1-9][0-9]*)$/.test(word) &&
        +word >= least &&
        +word <= most &&
        (inOrder || place === 0 || +word > +written[at][place - 1])
      must(written[at].length === count && written[at].every(fits), 'seed-mismatch')
    }
  }
  must(seed === hash('sealed-seed', fingerprint, seedText), 'seed-mismatch')
}

function outcomesOf({ count, least, most, inOrder }): bigint {
  const factors = (first: number): bigint =>
    Array.from({ length: count }, (_, at) => BigInt(first - at)).reduce((product, each) => product * each)
  return inOrder ? BigInt(most - least + 1) ** BigInt(count) : factors(most - least + 1) / factors(count)
}

function minuteOf({ time }): number {
  const [year, month, day, hour, minute, zoneHours, zoneMinutes] = time.match(/[0-9]+/g).map(Number)
  const zone = (time[16] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes)
  return new Date(0).setUTCFullYear(year, month - 1, day) / 60_000 + 60 * hour + minute - zone
}

function stagesOf(file) {
  return [file, ...file.fills]
}

/** "Doubts" in protocol/annex/sealed.md. */
function oldDoubts({ seats, fills }): string[] {
  const millionthsOf = ({ seal: { plan } }): number => {
    const [part, whole] = (plan.renew ?? '0/1').split('/').map(Number)
    return Math.floor((part * 1e6) / whole)
  }
  const isMostRedrawn = fills.some(({ seal: { source } }, at) => {
    const isRecent = ({ seal }): boolean =>
      !source || !seal.source || minuteOf(source) - minuteOf(seal.source) < 365 * 1440
    return (
      sum(
        fills
          .slice(0, at + 1)
          .filter(isRecent)
          .map(millionthsOf),
      ) > 500_000
    )
  })
  const isInDoubt = ({ seated }, at: number): boolean => {
    const leaving = fills.flatMap(({ seal }, number) =>
      seal.vacated.filter((ticket) => (fills[number - 1]?.seats ?? seats)[at].seated.includes(ticket)),
    )
    return leaving.length > 0 && areTooMany(leaving.length, seated.length, 1, '2/3')
  }
  return [...(isMostRedrawn ? ['seats-redrawn'] : []), ...seats.filter(isInDoubt).map(() => 'many-vacancies')]
}

/** The codes of the doubts about a transcript that passes. */
export function oldSealedDoubts(file, today: string): string[] {
  const [latin, other] = ['\\p{Script=Latin}', '(\\p{Script=Greek}|\\p{Script=Cyrillic})']
  const misleading = new RegExp(`(^|[^\\p{L}\\p{M}])\\p{M}|${latin}${other}|${other}${latin}`, 'u')
  const ofSeeds = stagesOf(file).flatMap(({ seal: { source }, seedText }, number, stages) => {
    const isKnown = (earlier): boolean =>
      earlier.seedText === seedText ||
      (source && earlier.seal.source && minuteOf(earlier.seal.source) >= minuteOf(source))
    return [
      (!isPlain(seedText) || misleading.test(seedText)) && 'seed-text-unusual',
      !source && 'seed-form-open',
      source?.sets.reduce((product, set) => product * outcomesOf(set), 1n) < 1_000_000n && 'seed-weak',
      (stages.slice(0, number).some(isKnown) ||
        (source && minuteOf(source) < minuteOf({ time: '2026-01-01T00:00+00:00' }))) &&
        'seed-known',
    ].filter(Boolean)
  })
  const tomorrow = minuteOf({ time: `${today}T24:00+00:00` })
  const isRehearsal = stagesOf(file).some(({ seal: { source } }) => source && minuteOf(source) >= tomorrow)
  const ofAll = [...(isRehearsal ? ['rehearsal'] : []), ...ofSeeds]
  const stages = playOut(
    file,
    () => {},
    () => {},
  )
  if (isPanel(file)) return [...ofAll, ...panelDoubts(stages)]
  return [...ofAll, ...oldDoubts(file)]
}

/** A rotation knows people by their class and their place in it. */
function rotationOf(plan, assemblies, seatsIn, declined: string[], before) {
  const census = censusOf(assemblies)
  const placeOf = (ticket: string): number[] => {
    const held = census.members.findIndex((tickets) => tickets.includes(ticket))
    return [held, census.members[held].indexOf(ticket)]
  }
  const byName = (value) => Object.fromEntries(assemblies.map(({ name }) => [name, value(name)]))
  const seats = byName((name) => seatsIn(name).map(({ person, since }) => [...placeOf(person), since]))
  const start = { renew: plan.renew, seats, barred: byName(() => declined.map(placeOf)), before }
  const draw = checkRotation(census, start, plan)
  return (seed: Uint8Array) =>
    new Map(
      Object.entries(draw(seed)).map(([name, places]) => [
        name,
        places.map(([held, at]) => census.members[held][at]).sort(),
      ]),
    )
}

/** A seat's `turn` is left out, since nothing sealed rotates by it. */
function sealedFill({ after, vacated, plan, source }, assemblies, before) {
  must(after === before.seed, 'seed-mismatch')
  const seated = before.seats.flatMap((each) => each.seated)
  must(ascending(vacated) && vacated.every((ticket) => seated.includes(ticket)), 'enrolment-invalid')
  const declined = [...before.declined, ...vacated]
  const { guarantees } = before.plan
  if (plan.version === 2) {
    const staying = (name: string) => before.held.get(name).filter(({ person }) => !vacated.includes(person))
    return rotationOf(plan, assemblies, staying, declined, guarantees)
  }
  const basis = { leaving: vacated, rotate: 0, arrears: [], barred: declined, chances: guarantees.chances }
  const entries = assemblies.map((entry) => ({ ...entry, basis: { ...basis, seats: before.held.get(entry.name) } }))
  const fill = fillOf(entries, declined, source === undefined ? 1 : 2)
  must(json(plan) === json(fill.plan), 'plan-invalid')
  return fill.draw
}

function oldPlan({ seal }, { assemblies }, before, checkSeats) {
  checkTotal(assemblies)
  const draw = before ? sealedFill(seal, assemblies, before) : drawOf(assemblies, seal.plan)
  const since = before ? before.since + 1 : 0
  return (seed: string, seats) => {
    const seating = draw(bytes(seed))
    checkSeats(seats, assemblies, seating)
    const seatOf = ({ name, children }, person: string) => {
      const through = children.filter((child) => seating.get(child).includes(person))
      const kept = before?.held.get(name).find((seat) => seat.person === person)
      return kept ?? { person, since, through: through.length > 0 ? through : [null] }
    }
    const held = new Map(
      assemblies.map((entry) => [entry.name, seating.get(entry.name).map((person) => seatOf(entry, person))]),
    )
    return {
      seed,
      seats,
      held,
      since,
      plan: seal.plan,
      declined: [...(before?.declined ?? []), ...(seal.vacated ?? [])],
    }
  }
}

const suffixOf = (number: number): string => (number === 0 ? '' : ` of fill ${number}`)

function playOut(file, step, checkSeats) {
  const first = file.seal
  const stages = []
  for (const [number, stage] of stagesOf(file).entries()) {
    const { seal, fingerprint, seed, seats } = stage
    step(`Seal${suffixOf(number)}`)
    must(fingerprint === hash('seal', json(seal)), 'fingerprint-mismatch')
    step(`Plan${suffixOf(number)}`)
    const draw = (isPanel(file) ? panelPlan : oldPlan)(stage, first, stages.at(-1), checkSeats)
    step(`Seed${suffixOf(number)}`)
    checkSeed(stage)
    step(`Seats${suffixOf(number)}`)
    stages.push(draw(seed, seats))
    must(json(seats) === json(stages[number].seats), 'seats-mismatch')
  }
  return stages
}

/** `tickets` are those of some receipts, and `opening` is a monitor's. Both are for a draw to targets. */
export function auditSealed(file, step, { checkSeats, tickets, opening }) {
  const stages = playOut(file, step, checkSeats)
  for (const [number, stage] of opening ? stages.entries() : []) {
    step(`Targets${suffixOf(number)}`)
    checkOpening(opening, file.seal, stage)
  }
  const { seed, seats, entered, seated } = stages.at(-1)
  const receipts = tickets.map(({ receipt, ticket }) =>
    entered.includes(ticket)
      ? { receipt, ticket, seated: seated.includes(ticket), chance: stages[0].chanceOf(ticket) }
      : { receipt, ticket: null, seated: false, chance: null },
  )
  return { seed, seats, attempts: 0, overridden: 0, cheats: 0, receipts }
}
