// What a reader should know about a sealed draw and its seeds. See "Doubts" in protocol/sealed.md.
import { listOf, type Message, say } from '../../../messages/message.js'
import { type Doubt, doubt, type Summary } from '../../report/report.js'
import type { Maybe } from '../../report/rounds.js'
import { isTooMany, usualExpected } from '../../selection/lists/refusals.js'
import { setsSaid, sourceSaid, timeSaid } from './phrases.js'
import { madeVisible } from './seed-text.js'
import { dayMs, enoughOutcomes, momentOf, outcomesOf, type Source } from './source.js'

/** The draw or one of its fills. A seal of version 1 has no source. */
export interface Seeded {
  seal: { source?: Source | null }
  fingerprint: string
  /** Absent until it is drawn. */
  seedText?: string
}

export interface Drawn extends Seeded {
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

export function namesSaid(names: string[]): Message {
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
