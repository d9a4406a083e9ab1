import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import seedrandom from 'seedrandom'
import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'

export interface LotteryProgress {
  readonly stage: 'narrow' | 'transport' | 'wide'
  /** How much of the whole budget is spent, from 0 to 1. Most searches end long before 1. */
  readonly spent: number
}

export interface SearchOptions {
  onProgress?: ((progress: LotteryProgress) => void) | undefined
  signal?: AbortSignal | undefined
}

/** A step is about one pass of an inner loop. This many take some tens of milliseconds. */
const stepsBetweenPauses = 20_000_000

/** The budget of a search for one lottery. */
export const searchSteps = 30_000_000_000

/**
 * A search's budget of steps and its random numbers. Neither depends on the machine, so the same part gives the same
 * lottery.
 */
export class Work {
  steps = 0
  /** Uniform from 0 up to 1. */
  readonly random: () => number = seedrandom.alea(bytesToHex(sha256(utf8ToBytes('lottery search'))))
  readonly #budget: number
  readonly #options: SearchOptions
  #stage: LotteryProgress['stage'] = 'narrow'
  #stageEnd = 0
  #nextPause = stepsBetweenPauses

  constructor(budget: number, options: SearchOptions) {
    this.#budget = budget
    this.#options = options
  }

  /** Starts a stage, which may spend a `share` of the steps that are left, and at `most` so many. */
  begin(stage: LotteryProgress['stage'], share: number, most = Infinity): void {
    this.#stage = stage
    this.#stageEnd = this.steps + Math.min(most, share * (this.#budget - this.steps))
    this.#report()
  }

  get exhausted(): boolean {
    return this.steps >= this.#stageEnd
  }

  /** Whether it is time to `pause`. An await in every round would cost a small search more than its work. */
  get pauseDue(): boolean {
    return this.steps >= this.#nextPause
  }

  async pause(): Promise<void> {
    this.#nextPause = this.steps + stepsBetweenPauses
    await new Promise((resolve) => setTimeout(resolve, 0))
    this.#report()
  }

  below(bound: number): number {
    return Math.floor(this.random() * bound)
  }

  /** Shuffles a list in place. */
  shuffle<List extends unknown[] | Int32Array>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1)
      const item = items[last]
      items[last] = items[other]
      items[other] = item
    }
    return items
  }

  #report(): void {
    const { onProgress, signal } = this.#options
    if (!signal?.aborted) onProgress?.({ stage: this.#stage, spent: Math.min(1, this.steps / this.#budget) })
    if (signal?.aborted) throw new AssemblyError('cancelled', say('planningCancelledUndrawn'))
  }
}
