// What a reader should know about a sealed draw to targets.
import { listOf, type Message, say } from '../../../messages/message.js'
import { type Doubt, doubt, type Summary, type Told, told } from '../../report/report.js'
import { type Fraction, toNumber } from '../../selection/arithmetic/fraction.js'
import type { Opening } from './opening.js'
import type { PanelFillSeal, PanelOutcome, PanelSeal, PanelSetup } from './panel.js'
import { bandSaid, chanceSaid, percentSaid } from './phrases.js'
import { type Drawn, sealedSummary, seedAccount, seedDoubts, stageEvent } from './story.js'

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

export function panelStory(
  draw: Drawn & { seal: PanelSeal; fills: (Drawn & { seal: PanelFillSeal })[] },
  outcomes: PanelOutcome[],
  opening?: Opening,
): Told & { summary: Summary; doubts: Doubt[] } {
  const { seal, fills } = draw
  const stages = [draw, ...fills]
  const { seats, chances } = outcomes[fills.length]
  const given = seal.kept.length
  return {
    summary: sealedSummary(stages, chances.size),
    doubts: [
      ...seedDoubts(stages),
      ...(given > 0 ? [doubt('seats-given', say('doubtSeatsGiven', { count: given, all: seats }))] : []),
      ...fills.flatMap((fill, before) =>
        fill.seal.targets === stages[before].seal.targets
          ? []
          : doubt('targets-changed', say('doubtTargetsChanged', { fill: before + 1 })),
      ),
    ],
    ...told(
      [
        say('storyPanel', { seats, count: chances.size }),
        say('storyUnequal', { chances: rangeSaid(outcomes[0]) }),
        opening
          ? say('storyTargetsChecked', { features: listOf(opening.features.map(({ name }) => name)) })
          : say('storyTargetsUnchecked'),
        ...seedAccount(stages),
      ],
      outcomes.map((outcome, fill) => {
        const left = fill > 0 ? [say('storyPeopleLeft', { count: fills[fill - 1].seal.vacated.length, where: '' })] : []
        return stageEvent(stages[fill], fill, [...left, lotterySaid(outcome)])
      }),
    ),
  }
}
