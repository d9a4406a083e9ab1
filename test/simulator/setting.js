// What a seed decides before anything happens: the federation, its faults and its cheats.
import { laterTricks, tricks } from './cheat.js'
import { Dice } from './dice.js'

/** A quick network and slow locks, so that several attempts get as far as their last lock at once. */
function duel(dice) {
  const size = dice.pick([3, 3, 4, 5])
  return {
    ...{ size, maxKeepers: dice.pick([3, 15]), cheats: dice.pick([[], [1], [1], [1]]), rounds: 1 },
    ...{ maxDelayTicks: 1, lossRate: 0, partitionRate: 0, sleepRate: 0, crashRate: 0, patienceTicks: 3 },
    tricks: ['locks late', ...dice.some(['withholds', 'plays two attempts'])],
    lateRates: { lock: dice.pick([0.1, 0.3]), reveal: 0.5 },
  }
}

/** Many assemblies that keep nothing, and so rarely know whether the locks are in. */
const fringe = {
  size: 7,
  maxKeepers: 3,
  cheats: [],
  rounds: 1,
  autoConsentRate: 1,
  patienceTicks: 2,
  lateRates: { lock: 1 },
}

/** Operators who give up at any step and convene nothing new, so that the attempt's next records still reach them. */
const fickle = {
  size: 3,
  maxKeepers: 3,
  cheats: [],
  rounds: 1,
  autoConsentRate: 1,
  maxDelayTicks: 5,
  givesUpRate: 0.04,
}

/** An overridden attempt finishes just as its successor is locked. A storm almost never does that, so it is scripted. */
const lateFinish = { size: 3, maxKeepers: 3, cheats: [], rounds: 1, overrides: true, finishesLate: true }

/** Each seed turns on only some of the faults, since all of them at once would let few attempts get far. */
function faultsOf(seed) {
  const dice = new Dice(`setting ${seed}`)
  const isLarge = seed % 100 === 99
  const size = isLarge ? 17 : dice.pick([2, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6, 7])
  const maxKeepers = isLarge ? 15 : dice.pick([3, 3, 5, 15])
  const minority = Math.floor((Math.min(size, maxKeepers) - 1) / 2)
  const setting = {
    size,
    maxKeepers,
    overlap: dice.chance(0.15),
    cheats: dice.shuffled([...Array(size).keys()]).slice(0, dice.pick([0, Math.min(1, minority), minority])),
    tricks: tricks.filter((trick) => dice.chance(trick === 'locks late' ? 0.6 : 0.35)),
    rounds: dice.pick([1, 1, 2, 3]),
    autoConsentRate: dice.pick([0, 0.7, 1]),
    overrides: dice.chance(0.05),
    graceTicks: dice.pick([1, 4, 12]),
    patienceTicks: dice.pick([2, 5, 8]),
    maxDelayTicks: dice.pick([1, 2, 5]),
    lossRate: dice.pick([0, 0.05, 0.3]),
    partitionRate: dice.pick([0, 0.02, 0.1]),
    sleepRate: dice.pick([0, 0.005, 0.02]),
    crashRate: dice.pick([0, 0.01, 0.05]),
    lateRates: { lock: dice.pick([0, 0.6, 1.2]) / Math.min(size, maxKeepers), reveal: dice.pick([0, 0.3]) },
  }
  return {
    ...setting,
    ...(seed % 4 === 0 && duel(dice)),
    ...(seed % 20 === 1 && fringe),
    ...(seed % 50 === 33 && fickle),
    ...(seed % 1000 === 976 && lateFinish),
  }
}

/** Seeds that differ by a multiple of this share a setting, so one that makes a rare fault likely can be played again. */
export const settingCount = 10_000

/** In the mode `no-terms`, nothing happens between rounds. A newcomer links after the first round. */
export function settingOf(seed, mode) {
  const faults = faultsOf(seed % settingCount)
  if (mode === 'no-terms') return { ...faults, mode }
  const dice = new Dice(`term ${seed % settingCount}`)
  return {
    ...faults,
    people: dice.pick([3, 5, 8]),
    seats: dice.pick([2, 2, 3]),
    fanOut: dice.pick([2, 3]),
    tricks: [...faults.tricks, ...dice.some(laterTricks, 0.35)],
    rotations: dice.pick([0, 1, 2]),
    picksKeepers: dice.chance(0.15),
    resignRate: dice.pick([0, 0.05, 0.15]) / faults.size,
    restoreRate: dice.pick([0, 0, 0.03]),
    ...(dice.chance(0.15) && { newcomer: true, rounds: faults.rounds + 1 }),
  }
}
