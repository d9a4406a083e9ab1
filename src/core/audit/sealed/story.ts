// What a reader should know about a sealed draw and its seeds. See "Doubts" in protocol/sealed.md.
import { listOf, type Message, say } from '../../../messages/message.js'
import { type Doubt, doubt, type Summary, type Told, told } from '../../report/report.js'
import { setsSaid, sourceSaid, timeSaid } from './phrases.js'
import { madeVisible } from './seed-text.js'
import { enoughOutcomes, momentOf, outcomesOf, type Source } from './source.js'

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

interface Filled extends Drawn {
  seal: Seeded['seal'] & { vacated: string[]; plan: { version: 1 } | { version: 2; renew: string } }
}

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
  else if (repeated !== -1) doubts.push(doubt('seed-known', say('doubtSeedRepeated', { fill, earlier: repeated })))
  return doubts
}

export function seedDoubts(stages: Seeded[]): Doubt[] {
  return stages.flatMap((_, position) => latestDoubts(stages.slice(0, position + 1)))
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

function lacking(these: string[], those: string[]): number {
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
      ...(seal.source && { sets: setsSaid(seal.source.sets), source: seal.source.name }),
    },
    changes: changes.filter(({ left, joined }) => left + joined > 0),
  }
}

function changesIn({ seal: { vacated, plan }, seats }: Filled, before: Drawn): Message[] {
  const lost = before.seats.flatMap(({ name, seated }) => {
    const count = seated.length - lacking(seated, vacated)
    return count > 0 ? say('storyPartIn', { count, all: seated.length, name: say('assemblyName', { name }) }) : []
  })
  const left = say('storyPeopleLeft', { count: vacated.length, where: listOf(lost) })
  if (plan.version === 1) return [left]
  const newcomers = seats.map(({ name, seated }, at) =>
    say('storyPartIn', {
      count: lacking(seated, before.seats[at].seated),
      all: seated.length,
      name: say('assemblyName', { name }),
    }),
  )
  return [...(vacated.length > 0 ? [left] : []), say('storyRedrawn', { part: plan.renew, where: listOf(newcomers) })]
}

export function sealedStory(
  draw: Drawn,
  fills: Filled[],
  people: number,
): Told & { summary: Summary; doubts: Doubt[] } {
  const stages = [draw, ...fills]
  const { seats } = draw
  const seated = seats.reduce((sum, each) => sum + each.seated.length, 0)
  return {
    summary: sealedSummary(stages, people),
    doubts: seedDoubts(stages),
    ...told(
      [
        say('storySealed', { names: listOf(seats.map(({ name }) => say('assemblyName', { name }))), count: people }),
        ...seedAccount(stages),
      ],
      [
        stageEvent(draw, 0, [say('storySeats', { count: seated, assemblies: seats.length })]),
        ...fills.map((fill, before) => stageEvent(fill, before + 1, changesIn(fill, stages[before]))),
      ],
    ),
  }
}
