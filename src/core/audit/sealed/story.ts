// What a reader should know about a sealed draw: its seeds, its terms, and the fills of older versions.
// See "Doubts" in protocol/sealed.md.

import { listOf, type Message, say, sentences } from '../../../messages/message.js'
import type { OldFill } from '../../old-versions/sealed/index.js'
import { type AuditedAssembly, type Doubt, doubt, type Summary } from '../../report/report.js'
import { type Maybe, present, raised } from '../../report/rounds.js'
import type { Sitter } from '../../round/sitting.js'
import { isTooMany, usualExpected } from '../../selection/lists/refusals.js'
import type { Reached } from '../../selection/lists/seats.js'
import { readRenewal } from '../../selection/rotation/form.js'
import { aboutList, aboutRotations, type Listed, reasonsSaid } from '../term/lists.js'
import {
  dayAfter,
  dayMs,
  enoughOutcomes,
  madeVisible,
  momentOf,
  outcomesOf,
  type Source,
  setsSaid,
  sourceSaid,
  timeSaid,
} from './source.js'
import { type DrawSeal, rotationsMade, type SealedTerm, type TermSeal, usualTermDays } from './term.js'

/** The draw or one of its fills. A seal of version 1 has no source. */
interface Seeded {
  seal: { source?: Source | null }
  fingerprint: string
  /** Absent until it is drawn. */
  seedText?: string
}

interface Drawn extends Seeded {
  seats: { name: string; seated: string[] }[]
}

/** No program could write a seal with a source before this. */
const firstSealMs = Date.parse('2026-01-01T00:00Z')

/** The doubts about the last of `stages`. */
export function latestDoubts(stages: Seeded[]): Doubt[] {
  const { seal, seedText } = stages[stages.length - 1]
  const { source } = seal
  const earlier = stages.slice(0, -1)
  const fill = earlier.length
  const doubts: Doubt[] = []
  if (seedText !== undefined && madeVisible(seedText) !== seedText)
    doubts.push(doubt('seed-text-unusual', say('doubtSeedUnusual', { fill, seed: madeVisible(seedText) })))
  if (!source) doubts.push(doubt('seed-form-open', say('doubtSeedFormOpen', { fill })))
  else if (outcomesOf(source.sets) < enoughOutcomes)
    doubts.push(doubt('seed-weak', say('doubtSeedWeak', { fill, count: Number(outcomesOf(source.sets)) })))
  const known = earlier.findLastIndex((each) =>
    source && each.seal.source ? momentOf(source) <= momentOf(each.seal.source) : false,
  )
  const repeated = earlier.findLastIndex((each) => each.seedText === seedText)
  if (source && known !== -1)
    doubts.push(doubt('seed-known', say('doubtSeedEarly', { fill, time: timeSaid(source.time), earlier: known })))
  else if (source && momentOf(source) < firstSealMs)
    doubts.push(doubt('seed-known', say('doubtSeedTooOld', { fill, time: timeSaid(source.time) })))
  else if (repeated !== -1) doubts.push(doubt('seed-known', say('doubtSeedRepeated', { fill, earlier: repeated })))
  return doubts
}

/** `today` is the reader's date in UTC. */
export function seedDoubts(stages: Seeded[], today: string): Doubt[] {
  const tomorrowMs = Date.parse(today) + dayMs
  const fill = stages.findIndex(({ seal: { source } }) => source && momentOf(source) >= tomorrowMs)
  const time = stages[fill]?.seal.source?.time
  return [
    ...(time ? [doubt('rehearsal', say('doubtRehearsal', { fill, time: timeSaid(time) }))] : []),
    ...stages.flatMap((_, position) => latestDoubts(stages.slice(0, position + 1))),
  ]
}

export function seedAccount([{ seal }, ...fills]: Seeded[]): Message[] {
  return [
    seal.source ? say('storySealedFor', { source: sourceSaid(seal.source) }) : say('storyNoSource'),
    say('storyNoKeepers'),
    ...(fills.length > 0 ? [say('storyFills', { count: fills.length })] : []),
  ]
}

/** `what` says what the stage changed. */
export function stageEvent(
  { seal: { source }, fingerprint, seedText = '' }: Seeded,
  fill: number,
  what: Message[],
): Message {
  return say('storyStage', {
    fill,
    what,
    fingerprint,
    source: source ? sourceSaid(source) : '',
    seed: madeVisible(seedText),
  })
}

/** How many of these are not among those. */
export function lacking(these: string[], those: string[]): number {
  const there = new Set(those)
  return these.filter((ticket) => !there.has(ticket)).length
}

export function sealedSummary(stages: Drawn[], people: number): Summary {
  const [{ seal, seats, seedText = '' }, ...fills] = stages
  const changes = seats.map(({ name }, at) => {
    const steps = fills.map((fill, before) => [stages[before].seats[at].seated, fill.seats[at].seated])
    return {
      name,
      left: steps.reduce((sum, [before, after]) => sum + lacking(before, after), 0),
      joined: steps.reduce((sum, [before, after]) => sum + lacking(after, before), 0),
    }
  })
  return {
    people,
    from: seal.source?.time.slice(0, 10),
    seed: {
      text: madeVisible(seedText),
      ...(seal.source && {
        sets: setsSaid(seal.source.sets),
        source: seal.source.name,
        time: timeSaid(seal.source.time),
      }),
    },
    seals: stages.map(({ fingerprint }) => fingerprint),
    changes: changes.filter(({ left, joined }) => left + joined > 0),
  }
}

function namesSaid(names: string[]): Message {
  return listOf(names.map((name) => say('assemblyName', { name })))
}

/** The sentence that begins the account of a federation. */
export function drawSaid({ seats }: Drawn, people: number): Message {
  return say('storySealed', { names: namesSaid(seats.map(({ name }) => name)), count: people })
}

/** For seats that were refilled by new seeds. Each vacancy was one more try. */
export function aboutVacancies(name: string, seats: number, passes: number, expected = usualExpected): Maybe {
  const counts = { name: say('assemblyName', { name }), child: null, seats, passes, expected }
  return ['many-vacancies', isTooMany(passes, seats, expected) && say('doubtManyPasses', counts)]
}

function sitterOf(name: string, { ticket, source, owner, since, isFirst, turn }: Reached): Sitter {
  const replacement = owner === name && turn.from > 0 ? turn.from : undefined
  return { ticket, source, owner, since, isReplacement: !isFirst, replacement }
}

/** `entries` are those of the first seal. */
export function listedIn({ assemblies, seats }: SealedTerm, entries: DrawSeal['assemblies']): Listed[] {
  return assemblies.map((assembly, position) => {
    const { name } = assembly
    return {
      ...assembly,
      key: name,
      children: entries[position].children,
      entered: [entries[position].tickets],
      sitters: seats.holdersIn(name).map((each) => sitterOf(name, each)),
      leavers: seats.passedIn(name).map((each) => ({ ...sitterOf(name, each), reason: each.reason })),
    }
  })
}

/** `until` is the end of the term before the seal. */
export function aboutRotationByLot({ plan, source }: TermSeal, until: string | undefined): Maybe {
  const day = dayAfter(source, 0)
  const isEarly = plan?.version === 2 && until !== undefined && day < until
  return [
    'seats-redrawn',
    isEarly && sentences(say('doubtRotatedInTerm', { part: plan.renew, day, until }), say('doubtSecondRoll')),
  ]
}

/** `ended` is the end of the term before it. A rotation cannot be overdue once a new term has begun. */
export function termDoubts(term: SealedTerm, ended: string | undefined, today: string, isLast: boolean): Doubt[] {
  const { seal, allotments, seats, assemblies } = term
  const made = rotationsMade(term)
  // Every assembly rotates at once, so the largest stands for them all.
  const largest = assemblies.reduce((most, each) => (each.population >= most.population ? each : most))
  const days = isLast ? seal.rotations : seal.rotations.slice(0, made)
  return raised([
    aboutRotationByLot(seal, ended),
    ...allotments.flatMap((allotment) => aboutList(allotment, seats, seal.expected, (name) => name)),
    ...aboutRotations(largest.name, days, made, today),
  ])
}

/** Who held each assembly's seats before any change, in the census's order. */
export function firstSeats({ assemblies, allotments }: SealedTerm): Seating {
  const firsts = new Map(allotments.map(({ id, seats }) => [id, seats.flatMap(({ first }) => first ?? [])]))
  return assemblies.map(({ name }) => ({ name, seated: firsts.get(name) as string[] }))
}

type Seating = Drawn['seats']

function seatedSaid(seats: Seating): Message {
  return say('storySeats', { count: seats.flatMap(({ seated }) => seated).length, assemblies: seats.length })
}

/** "2 of 6 in North". */
function partSaid({ name, seated }: Seating[number], count: number): Message {
  return say('storyPartIn', { count, all: seated.length, name: say('assemblyName', { name }) })
}

function redrawnSaid(part: string, seats: Seating, before: Seating): Message {
  const newcomers = seats.map((each, at) => partSaid(each, lacking(each.seated, before[at].seated)))
  return say('storyRedrawn', { part, where: listOf(newcomers) })
}

/** What a term's seed did. `before` are the seats of the stage before it. */
export function termBegan(term: SealedTerm, before: Seating = []): Message {
  const { plan } = term.seal
  if (!plan) return say('storyListsMade')
  return plan.version === 1 ? seatedSaid(firstSeats(term)) : redrawnSaid(plan.renew, firstSeats(term), before)
}

export function changeEvents({ changes, seal, assemblies }: SealedTerm): Message[] {
  const days = [...seal.rotations]
  return changes.flatMap(({ rotates, passes }, before) => {
    const names = rotates ? assemblies.map(({ name }) => name) : [...new Set(passes.map(({ assembly }) => assembly))]
    const what = present([
      rotates && say('storyRotated', { day: days.shift() as string }),
      passes.length > 0 && say('storyPassed', { above: null, reasons: reasonsSaid(passes) }),
    ])
    return what.length > 0 ? say('storyChange', { number: before + 1, name: namesSaid(names), changes: what }) : []
  })
}

export function datesSaid({ source, until, rotations }: TermSeal, from = dayAfter(source, 0)): Message[] {
  return present([
    say('storyDates', { from, until }),
    rotations.length > 0 && say('storySchedule', { days: rotations.map((day) => say('day', { day })) }),
  ])
}

/** A fill of version 1 or 2. */
interface Filled extends Drawn {
  seal: Seeded['seal'] & OldFill
}

function changesIn({ seal: { vacated, plan }, seats }: Filled, before: Drawn): Message[] {
  const lost = before.seats.flatMap((each) => {
    const count = each.seated.length - lacking(each.seated, vacated)
    return count > 0 ? partSaid(each, count) : []
  })
  const left = say('storyPeopleLeft', { count: vacated.length, where: listOf(lost) })
  if (plan.version === 1) return [left]
  return [...(vacated.length > 0 ? [left] : []), redrawnSaid(plan.renew, seats, before.seats)]
}

export function oldEvents(draw: Drawn & { fills: Filled[] }): Message[] {
  const stages = [draw, ...draw.fills]
  return [
    stageEvent(draw, 0, [seatedSaid(draw.seats)]),
    ...draw.fills.map((fill, before) => stageEvent(fill, before + 1, changesIn(fill, stages[before]))),
  ]
}

/** These versions stated no term, so the doubt is about how much was drawn again in a year. */
function aboutOldRotations(fills: Filled[]): Maybe {
  const isWithinYear = ({ seal: first }: Filled, { seal: second }: Filled): boolean =>
    !first.source || !second.source || momentOf(second.source) - momentOf(first.source) < usualTermDays * dayMs
  // In millionths, rounded down, so that every auditor gets the same sum.
  const renewedBy = ({ seal: { plan } }: Filled): number => {
    if (plan.version === 1) return 0
    const { fresh, whole } = readRenewal(plan.renew)
    return Math.floor((1_000_000 * fresh) / whole)
  }
  const before = fills.findIndex((fill, at) => {
    const recent = fills.slice(0, at + 1).filter((earlier) => isWithinYear(earlier, fill))
    return recent.reduce((sum, each) => sum + renewedBy(each), 0) > 500_000
  })
  const text = sentences(say('doubtRotatedMost', { fill: before + 1 }), say('doubtSecondRoll'))
  return ['seats-redrawn', before !== -1 && text]
}

export function oldDoubts(fills: Filled[], assemblies: AuditedAssembly[]): Doubt[] {
  return raised([
    aboutOldRotations(fills),
    ...assemblies.map(({ name, filled, vacancies = 0 }) => aboutVacancies(name, filled, vacancies)),
  ])
}
