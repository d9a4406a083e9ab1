// The audit of a sealed draw to targets. See "Draws to targets" in protocol/sealed.md.

import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say, sentences } from '../../messages/message.js'
import { canonical } from '../crypto/hash.js'
import { isObject, readShape } from '../records/fields.js'
import { type Findings, type Steps, told } from '../report/report.js'
import { type Maybe, raised } from '../report/rounds.js'
import { type Fraction, toNumber, toText } from '../selection/arithmetic/fraction.js'
import { oddsAndNotes } from '../selection/census/describe.js'
import { countValues, type Pool } from '../selection/targets/pool.js'
import type { PanelTranscript, Stage } from './seal.js'
import { bandSaid, chanceSaid, percentSaid } from './sealed/chances.js'
import {
  type Opening,
  openingSchema,
  openPanel,
  type PanelOutcome,
  type PanelSeal,
  type PanelSetup,
  panelName,
  panelSeats,
  seatPanel,
  setUpPanel,
} from './sealed/panel.js'
import { aboutVacancies, seedAccount, seedDoubts, stageEvent } from './sealed/story.js'
import { auditStages, headOf, stepOf } from './sealed-steps.js'
import { listAccount } from './term/lists.js'

/** Of those who took part in the lottery, ascending. */
function lotteryChances({ seal, chances }: PanelSetup): number[] {
  return seal.groups
    .flat()
    .map((ticket) => toNumber(chances.get(ticket) as Fraction))
    .sort((first, second) => first - second)
}

function rangeSaid(setup: PanelSetup): Message {
  const chances = lotteryChances(setup)
  return bandSaid({ from: chances[0] ?? 0, to: chances.at(-1) ?? 0 })
}

function lotterySaid(setup: PanelSetup): Message {
  const { lottery, barred } = setup.seal
  const chances = lotteryChances(setup)
  const [never, certain] = [0, 1].map((end) => chances.filter((chance) => chance === end).length)
  const items = [
    say('storyLottery', { seats: lottery.seats, count: chances.length, chances: rangeSaid(setup) }),
    never > 0 && say('storyNever', { count: never }),
    certain > 0 && say('storyCertain', { count: certain }),
    barred.length > 0 && say('storyBarred', { count: barred.length }),
  ]
  return say('storyClauses', { items: items.filter((item) => item !== false) })
}

/** One person's chance in the draw, and in each fill that they took part in. */
function oddsSaid([{ chances }, ...fills]: PanelOutcome[], ticket: string): Message {
  const later = fills.flatMap((fill, index) =>
    fill.kept.includes(ticket) || fill.declined.includes(ticket)
      ? []
      : say('receiptOddsInFill', {
          chance: percentSaid(toNumber(fill.chances.get(ticket) as Fraction)),
          fill: index + 1,
        }),
  )
  return say('receiptOdds', { first: chanceSaid(toNumber(chances.get(ticket) as Fraction)), later })
}

/** Nothing for version 2, which did not publish them. */
function targetsSaid({ features = [] }: PanelSeal, targets: PanelSeal['targets']): Message[] {
  if (typeof targets === 'string') return []
  return features.map(({ name, values }, feature) =>
    say('storyTargets', {
      name,
      values: values.map((each, at) => say('storyTarget', { ...each, ...targets[feature][at] })),
    }),
  )
}

/** A value that only a friend has, with a minimum of one, shows as a high chance whatever the seal says of it. */
export function aboutChances({ seal: { groups, lottery }, chances }: PanelSetup): Maybe {
  const candidates = groups.flat().map((ticket) => chances.get(ticket) as Fraction)
  const [seats, people] = [lottery.seats, candidates.length].map(BigInt)
  const high = candidates
    .filter(
      ({ numerator, denominator }) => 2n * numerator >= denominator && numerator * people >= 2n * seats * denominator,
    )
    .map(toNumber)
    .sort((first, second) => first - second)
  if (high.length === 0) return ['chance-high', false]
  const range = bandSaid({ from: high[0], to: high[high.length - 1] })
  const usual = percentSaid(lottery.seats / candidates.length)
  return ['chance-high', say('doubtChanceHigh', { count: high.length, chances: range, usual })]
}

export function haveSameTargets(first: Pick<PanelSeal, 'targets'>, second: Pick<PanelSeal, 'targets'>): boolean {
  return canonical([first.targets]) === canonical([second.targets])
}

function describeTargets(pool: Pool, opening: Opening, { seated }: PanelOutcome): Message {
  const sitting = new Set(seated)
  const counts = countValues(
    pool,
    opening.people.flatMap(({ ticket }, person) => (sitting.has(ticket) ? person : [])),
  )
  const features = pool.features.map(({ name, targets }, feature) => {
    const values = targets.map(({ value, min, max }, at) =>
      say('valueAgainstTarget', { value, count: counts[feature][at], min, max }),
    )
    return say('featureCounts', { name, values })
  })
  const hasHouseholds = opening.people.some(({ household }) => household !== null)
  return sentences(say('targetsPass', { hasHouseholds }), ...features)
}

export function openingIn(sealed: unknown): Opening {
  ensure(isObject(sealed) && 'opening' in sealed, 'file-unreadable', say('privateFileWrong'))
  return readShape(openingSchema, sealed.opening, say('thePrivateFile'))
}

function findTicket(stages: PanelOutcome[], ticket: string): ReturnType<Findings['find']> {
  const exact = stages[0].chances.get(ticket)
  if (!exact) return { entered: false, served: [], declined: false, assemblies: [] }
  const last = stages[stages.length - 1]
  const seated = last.seated.includes(ticket)
  const odds = oddsSaid(stages, ticket)
  return {
    entered: true,
    ticket,
    served: !seated && stages.some((stage) => stage.seated.includes(ticket)) ? [panelName] : [],
    declined: last.declined.includes(ticket),
    chance: toNumber(exact),
    exactChance: toText(exact),
    assemblies: [{ name: panelName, signedUp: true, odds: inEnglish(odds), oddsSaid: odds, seated }],
  }
}

/** The outcome of the draw, and then of each fill. */
export function panelStagesIn(steps: Steps, transcript: PanelTranscript): PanelOutcome[] {
  return auditStages<Stage<PanelSetup['seal']>, PanelSetup, PanelOutcome>(steps, [transcript, ...transcript.fills], {
    setUp: setUpPanel,
    describe: lotterySaid,
    seat: seatPanel,
    compare: (stated, drawn) =>
      ensure(canonical(stated) === canonical(panelSeats(drawn)), 'seats-mismatch', say('panelDiffers')),
  })
}

/** The monitor's step for each stage. */
function checkOpening(steps: Steps, outcomes: PanelOutcome[], sealed: unknown): Opening {
  let opening: Opening | undefined
  for (const [position, outcome] of outcomes.entries()) {
    const open = (): Message => {
      opening ??= openingIn(sealed)
      return describeTargets(openPanel(outcome, opening), opening, outcome)
    }
    steps.take(stepOf(say('stepTargets'), position), open, (passed) => passed)
  }
  return opening as Opening
}

/** With `sealed`, the organiser's private file as parsed JSON, it also checks the targets. */
export function auditPanel(steps: Steps, transcript: PanelTranscript, today: string, sealed?: unknown): Findings {
  const outcomes = panelStagesIn(steps, transcript)
  const opening = sealed === undefined ? undefined : checkOpening(steps, outcomes, sealed)
  const { seal, fills } = transcript
  const stages = [transcript, ...fills]
  const { seats, seated, chances, declined } = outcomes[fills.length]
  const [count, range] = [chances.size, rangeSaid(outcomes[0])]
  // Version 2 did not say.
  const isWithoutTargets = seal.features?.length === 0
  const checked = isWithoutTargets ? say('householdsChecked') : say('targetsChecked')
  const unchecked = isWithoutTargets ? say('householdsUnchecked') : say('targetsUnchecked')
  const head = headOf(transcript, count, [opening ? checked : unchecked])

  const changesTargets = (fill: number): boolean =>
    fill > 0 && !haveSameTargets(stages[fill].seal, stages[fill - 1].seal)
  const doubts = raised([
    ['seats-given', seal.kept.length > 0 && say('doubtSeatsGiven', { count: seal.kept.length, all: seats })],
    ...stages.map(
      (_, fill): Maybe => ['targets-changed', changesTargets(fill) && say('doubtTargetsChanged', { fill })],
    ),
    aboutChances(outcomes[0]),
    aboutVacancies(panelName, seats, declined.length, seal.expected),
  ])
  const aboutTargets = opening
    ? say('storyTargetsChecked', { features: listOf(opening.features.map(({ name }) => name)) })
    : say('storyTargetsUnchecked')
  const account = isWithoutTargets
    ? [say('storyHouseholds', { seats, count, chances: range })]
    : [say('storyPanel', { seats, count }), say('storyUnequal', { chances: range }), aboutTargets]
  const events = outcomes.flatMap((outcome, fill) => {
    const left = fill > 0 ? [say('storyPeopleLeft', { count: fills[fill - 1].seal.vacated.length, where: '' })] : []
    const targets = fill === 0 || changesTargets(fill) ? targetsSaid(seal, outcome.seal.targets) : []
    return [stageEvent(stages[fill], fill, [...left, lotterySaid(outcome)]), ...targets]
  })
  const counts = { population: count, entered: count, seats, filled: seats, vacancies: declined.length }
  const odds = { chance: seats / count, ...oddsAndNotes(range, []) }
  return {
    ...head,
    targetsChecked: opening !== undefined,
    summary: { ...head.summary, expected: seal.expected, ...(isWithoutTargets && { isWithoutTargets }) },
    doubts: [...seedDoubts(stages, today), ...doubts],
    ...told([...account, ...seedAccount(stages), ...listAccount([], seal.expected)], events),
    assemblies: [{ name: panelName, ...counts, seated, ...odds, shares: [], children: [] }],
    find: (ticket) => findTicket(outcomes, ticket),
  }
}
