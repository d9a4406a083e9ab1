import { AssemblyError, ensure, invariant } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { checkBalanceSize } from './balance/check-balance.js'
import { analyse } from './census/analyse.js'
import type { Census } from './census/check-census.js'
import { type Federation, type Part, splitIntoParts } from './census/federation.js'
import { type Guarantees, isObstacle, type Method, methods, weakest } from './census/guarantees.js'
import { balanceLimits } from './census/kinds.js'
import { belowChance, belowParent, belowQuota, seatsTooFew } from './census/shortfall.js'
import { lotteryGuarantees, preparePart, slackNeeded } from './check-plan.js'
import { noLotteryBecause } from './explain.js'
import { fullDraw, layOut, measure } from './methods/lottery/layout.js'
import type { Plan, PlanPart, Reason } from './methods/plan-schema.js'
import type { LotteryProgress, SearchOptions } from './search/work.js'

export interface PlanProgress {
  /** The part being planned, counted from 1. */
  part: number
  parts: number
  /** The id of the assembly at the top of that part. */
  top: string
  /** Present while a lottery is being searched for. */
  search?: LotteryProgress
}

export interface PlanOptions {
  /** Draws the tangled parts by this method or not at all. Where nothing is tangled, it draws everything. */
  method?: Method
  onProgress?: (progress: PlanProgress) => void
  signal?: AbortSignal
}

interface Choice {
  readonly entry: PlanPart
  readonly guarantees: Guarantees
}

const partsBetweenPauses = 8
/** Above this, a lottery is so long that the semi-laminar method goes first, where it gives all four guarantees too. */
const manyCells = 16_000

/** Decides how a census will be drawn. The same census and method always give the same plan. */
export async function plan(census: Census, options: PlanOptions = {}): Promise<Plan> {
  const { method, onProgress, signal } = options
  if (method !== undefined && !methods.includes(method)) {
    throw new AssemblyError('usage', say('methodUnknown', { method, methods }))
  }
  stopIfCancelled(signal)
  const federation = analyse(census)
  const { balanced } = federation
  ensure(!balanced || (method ?? 'lottery') === 'lottery', 'usage', say('balanceNeedsLottery'))
  const parts = splitIntoParts(federation, method !== undefined && method !== 'laminar')
  for (const part of balanced ? parts : []) checkBalanceSize(part.federation)
  if (method === 'laminar' && parts.length > 0) {
    const tangled = federation.assemblies.find((assembly) => assembly.tangled)?.id
    throw unsuitable(method, parts[0], say('groupsOverlap', { name: tangled as string }))
  }
  refuseHopelessSeats(federation, parts)

  const choices: Choice[] = []
  for (const [index, part] of parts.entries()) {
    const where = { part: index + 1, parts: parts.length, top: part.top }
    onProgress?.(where)
    // A short search never pauses, so without this a nation of small towns could not hear its signal.
    if (signal !== undefined && index % partsBetweenPauses === partsBetweenPauses - 1) await pause()
    stopIfCancelled(signal)
    const watching: SearchOptions = { signal, onProgress: (search) => onProgress?.({ ...where, search }) }
    const choice = await (balanced ? balance(balanced, part, watching) : choose(part, method, watching))
    if (choice === undefined) {
      const shortfall = belowParent(federation, part.positions)
      invariant(shortfall !== undefined, 'only seats can rule out the priority method')
      throw seatsTooFew(federation, parts, [part], shortfall)
    }
    choices.push(choice)
  }
  stopIfCancelled(signal)
  const entries = choices.map(({ entry }) => entry)
  return {
    version: 1,
    guarantees: weakest(choices.map(({ guarantees }) => guarantees)),
    parts: entries,
    ...(balanced && { slack: slackNeeded(federation, parts, entries) }),
  }
}

/** Refuses, before any search, seats with which no method could be fair. */
function refuseHopelessSeats(federation: Federation, parts: readonly Part[]): void {
  const fault = (positions: readonly number[]) =>
    belowQuota(federation, positions) ?? belowChance(federation, positions)
  const failed = parts.filter(({ positions }) => fault(positions) !== undefined)
  const shortfall = belowQuota(federation, [...federation.assemblies.keys()]) ?? fault(failed[0]?.positions ?? [])
  if (shortfall !== undefined) throw seatsTooFew(federation, parts, failed, shortfall)
}

/** Finds a balanced lottery for a part, with one more seat of slack at each try. */
async function balance(census: Census, part: Part, watching: SearchOptions): Promise<Choice> {
  const { searchBalanced } = await import('./search/balanced.js')
  const lottery = await searchBalanced(
    { ...fullDraw(layOut(part.federation)), census },
    Array.from({ length: balanceLimits.slack + 1 }, (_, values) => ({ values, totals: 0 })),
    watching,
  )
  ensure(lottery, 'method-unsuitable', say('balanceNotFound', { top: part.top }))
  const entry: PlanPart = { top: part.top, method: 'lottery', lottery }
  preparePart(part, entry)
  return { entry, guarantees: lotteryGuarantees }
}

/** Picks the best method for a part, or gives nothing if the part needs more seats. */
async function choose(part: Part, method: Method | undefined, watching: SearchOptions): Promise<Choice | undefined> {
  const { top } = part
  const withoutSearch = (each: 'semi-laminar' | 'priority' | 'repeated', reason: Reason): Choice | undefined => {
    const entry: PlanPart = { top, method: each, reason }
    const ready = preparePart(part, entry)
    if (!isObstacle(ready)) return { entry, guarantees: ready.guarantees }
    if (reason === 'requested') throw unsuitable(each, part, ready.obstacle)
    return undefined
  }
  if (method === 'semi-laminar' || method === 'priority' || method === 'repeated')
    return withoutSearch(method, 'requested')
  if (method === undefined && measure(part.federation).cells > manyCells) {
    const choice = withoutSearch('semi-laminar', 'too-large')
    if (choice?.guarantees.floors === 'all') return choice
  }

  // The search is large, and most censuses never need it. It checks its own lottery.
  const { findLottery } = await import('./search/search.js')
  const search = await findLottery(part.federation, watching)
  if (search.found) return { entry: { top, method: 'lottery', lottery: search.lottery }, guarantees: lotteryGuarantees }
  if (method === 'lottery') throw unsuitable(method, part, noLotteryBecause[search.reason])
  return withoutSearch('semi-laminar', search.reason) ?? withoutSearch('priority', search.reason)
}

function unsuitable(method: Method, { top }: Part, obstacle: Message): AssemblyError {
  return new AssemblyError('method-unsuitable', say('methodUnsuitable', { method, top, obstacle }))
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0))
}

function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AssemblyError('cancelled', say('planningCancelled'), { cause: signal.reason })
}
