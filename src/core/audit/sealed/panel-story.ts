// What a reader should know about a sealed draw to targets.
import { listOf, type Message, say } from '../../../messages/message.js'
import { canonical } from '../../crypto/hash.js'
import { type Doubt, type Summary, type Told, told } from '../../report/report.js'
import { type Maybe, raised } from '../../report/rounds.js'
import { type Fraction, toNumber } from '../../selection/arithmetic/fraction.js'
import { listAccount } from '../term/lists.js'
import type { Opening } from './opening.js'
import { type PanelFillSeal, type PanelOutcome, type PanelSeal, type PanelSetup, panelName } from './panel.js'
import { bandSaid, chanceSaid, percentSaid } from './phrases.js'
import { aboutVacancies, type Drawn, sealedSummary, seedAccount, seedDoubts, stageEvent } from './story.js'

/** Of those who took part in the lottery, ascending. */
function lotteryChances({ seal, chances }: PanelSetup): number[] {
  return seal.groups
    .flat()
    .map((ticket) => toNumber(chances.get(ticket) as Fraction))
    .sort((first, second) => first - second)
}

export function rangeSaid(setup: PanelSetup): Message {
  const chances = lotteryChances(setup)
  return bandSaid({ from: chances[0] ?? 0, to: chances.at(-1) ?? 0 })
}

export function lotterySaid(setup: PanelSetup): Message {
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
export function oddsSaid([{ chances }, ...fills]: PanelOutcome[], ticket: string): Message {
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
export function targetsSaid({ features = [] }: PanelSeal, targets: PanelSeal['targets']): Message[] {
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

/** Version 2 did not say. */
export function isWithoutTargets({ features }: PanelSeal): boolean {
  return features?.length === 0
}

export function haveSameTargets(first: Pick<PanelSeal, 'targets'>, second: Pick<PanelSeal, 'targets'>): boolean {
  return canonical([first.targets]) === canonical([second.targets])
}

export function panelStory(
  draw: Drawn & { seal: PanelSeal; fills: (Drawn & { seal: PanelFillSeal })[] },
  outcomes: PanelOutcome[],
  today: string,
  opening?: Opening,
): Told & { summary: Summary; doubts: Doubt[] } {
  const { seal, fills } = draw
  const stages = [draw, ...fills]
  const { seats, chances, declined } = outcomes[fills.length]
  const given = seal.kept.length
  const withoutTargets = isWithoutTargets(seal)
  const changesTargets = (fill: number): boolean =>
    fill > 0 && !haveSameTargets(stages[fill].seal, stages[fill - 1].seal)
  return {
    summary: {
      ...sealedSummary(stages, chances.size),
      expected: seal.expected,
      ...(withoutTargets && { isWithoutTargets: true }),
    },
    doubts: [
      ...seedDoubts(stages, today),
      ...raised([
        ['seats-given', given > 0 && say('doubtSeatsGiven', { count: given, all: seats })],
        ...stages.map(
          (_, fill): Maybe => ['targets-changed', changesTargets(fill) && say('doubtTargetsChanged', { fill })],
        ),
        aboutChances(outcomes[0]),
        aboutVacancies(panelName, seats, declined.length, seal.expected),
      ]),
    ],
    ...told(
      [
        ...(withoutTargets
          ? [say('storyHouseholds', { seats, count: chances.size, chances: rangeSaid(outcomes[0]) })]
          : [
              say('storyPanel', { seats, count: chances.size }),
              say('storyUnequal', { chances: rangeSaid(outcomes[0]) }),
              opening
                ? say('storyTargetsChecked', { features: listOf(opening.features.map(({ name }) => name)) })
                : say('storyTargetsUnchecked'),
            ]),
        ...seedAccount(stages),
        ...listAccount([], seal.expected),
      ],
      outcomes.flatMap((outcome, fill) => {
        const left = fill > 0 ? [say('storyPeopleLeft', { count: fills[fill - 1].seal.vacated.length, where: '' })] : []
        const targets = fill === 0 || changesTargets(fill) ? targetsSaid(seal, outcome.seal.targets) : []
        return [stageEvent(stages[fill], fill, [...left, lotterySaid(outcome)]), ...targets]
      }),
    ),
  }
}
