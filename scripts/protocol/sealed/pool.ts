// A small pool, sealed with a lottery of every panel that meets its targets, so that no vector depends on the search.
import { bytesToHex } from '@noble/hashes/utils.js'
import { fingerprintOf, type PanelTranscript, sealedSeed, transcriptWith } from '../../../src/core/audit/seal.js'
import {
  type Bounds,
  countsIn,
  type Opening,
  type PanelFillSeal,
  type PanelOutcome,
  type PanelSeal,
  panelSeats,
  poolCommitment,
  poolOf,
  type Standing,
  seatPanel,
  setUpPanel,
  standingAfter,
} from '../../../src/core/audit/sealed/panel.js'
import { ticketOf } from '../../../src/core/crypto/tickets.js'
import { countValues, groupPeople, keptPeople } from '../../../src/core/selection/targets/pool.js'
import { hexFor, people, secretFor } from '../cast.js'
import { dice, from, throws } from './cases.js'

export const key = secretFor('the key of the pool')
export const identifiers = people('volunteer', 14)
export const tickets = identifiers.map((identifier) => ticketOf(key, identifier))
const seats = 3

/** Age, area and household. Everyone lives with someone, and nobody from the hills can sit. */
const rows = ['000', '100', '001', '101', '012', '012', '113', '013', '114', '124', '005', '115', '106', '016']
const range = (min: number, max: number) => ({ min, max })
export const bounds: Bounds = [
  [range(1, 2), range(1, 2)],
  [range(1, 2), range(1, 2), range(0, 0)],
]
export const wider: Bounds = [[range(0, 3), range(0, 3)], bounds[1]]

export const opening: Opening = {
  salt: hexFor('the salt of the pool'),
  features: [
    { name: 'age', values: ['young', 'old'] },
    { name: 'area', values: ['town', 'coast', 'hills'] },
  ],
  people: rows
    .map(([age, area, home], at) => ({ ticket: tickets[at], values: [+age, +area], household: +home }))
    .sort((first, second) => (first.ticket < second.ticket ? -1 : 1)),
  targets: [],
}

function choices(count: number, below: number, least = 0): number[][] {
  if (count === 0) return [[]]
  return Array.from({ length: below - least }, (_, at) => least + at).flatMap((first) =>
    choices(count - 1, below, first).map((rest) => [first, ...rest]),
  )
}

function lotteryFor(targets: Bounds, standing: Standing) {
  const pool = poolOf(opening, targets, seats, standing)
  const { blocks, groups } = groupPeople(pool)
  const blockOf = blocks.flatMap(({ members }, block) => members.map(() => block))
  const kept = keptPeople(pool)
  const panels = choices(seats - kept.length, groups.length).filter((panel) => {
    const counts = countValues(pool, [...kept, ...panel.map((group) => groups[group][0])])
    return (
      blocks.every(({ households }, block) => panel.filter((group) => blockOf[group] === block).length <= households) &&
      targets.every((own, feature) =>
        own.every(({ min, max }, at) => counts[feature][at] >= min && counts[feature][at] <= max),
      )
    )
  })
  const even = Math.floor(2 ** 52 / panels.length)
  const weights = panels.map((_, at) => (at === 0 ? 2 ** 52 - even * (panels.length - 1) : even))
  const ticketed = groups.map((members) => members.map((person) => opening.people[person].ticket))
  const listed = new Set([...ticketed.flat(), ...standing.kept, ...standing.declined])
  return {
    groups: ticketed,
    barred: tickets.filter((ticket) => !listed.has(ticket)).sort(),
    lottery: { seats: seats - kept.length, blocks, weights, panels },
    targets,
  }
}

export interface Drawn {
  outcome: PanelOutcome
  transcript: PanelTranscript
}

export function drawn(seal: PanelSeal | PanelFillSeal, before?: Drawn): Drawn {
  const fingerprint = fingerprintOf(seal)
  const seedText = throws[before ? before.transcript.fills.length + 1 : 0]
  const outcome = seatPanel(setUpPanel(seal, before?.outcome), sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: bytesToHex(outcome.seed), seats: panelSeats(outcome) }
  return { outcome, transcript: transcriptWith<PanelTranscript>(3, stage, before?.transcript) }
}

export function drawSeal(kept: string[] = [], targets = bounds): PanelSeal {
  return {
    pool: poolCommitment(opening),
    features: countsIn(opening),
    expected: '2/3',
    excluded: 0,
    kept,
    ...lotteryFor(targets, { kept, declined: [] }),
    ...from(10, dice(8)),
  }
}

/** The first member leaves. */
export function fillSeal({ outcome, transcript }: Drawn, targets = bounds): PanelFillSeal {
  const vacated = outcome.seated.slice(0, 1)
  const source = from(11 + transcript.fills.length, dice(8))
  return {
    after: bytesToHex(outcome.seed),
    vacated,
    ...lotteryFor(targets, standingAfter(outcome, vacated)),
    ...source,
  }
}
