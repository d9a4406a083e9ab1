// A node that is online: its network, its planner, and the loop that does its duties.

import { ensure, reasonOf } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { portOf } from '../network/addresses.js'
import { parseAddress } from '../network/dialler.js'
import { readTarget } from '../network/invitation.js'
import { Network } from '../network/network.js'
import { coalesced, pause, succeedsWithin } from '../network/timing.js'
import { planDue } from '../rules/deciding/moves.js'
import { currentRound } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import type { Named } from '../state/names.js'
import {
  defaultGraceMs,
  type NetworkSupport,
  type Platform,
  type StartOptions,
  type Switchboard,
  type Switches,
} from '../state/platform.js'
import { dropCorrespondents, noteAddressChanges, reconnect } from './address-changes.js'
import { nextDuty } from './duties.js'
import { answerJoin, type Joined, join, sendPending, takeProfile, withRelay } from './links.js'
import { Matching, Planning } from './slow-work.js'

const tickMs = 1000
const retryEveryMs = 20_000
const namesWaitMs = 8000
/** The work of checking an escrow grows with the square of its keepers. From this many, libsodium earns its loading. */
const manyKeepers = 8

function keepersNow(core: Core): string[] {
  return currentRound(core.ledger.records, core.standing)?.charter.keepers ?? []
}

/** Which port each address with port 0 was given. */
function boundPorts(listen: string[], listening: string[]): Record<string, string> {
  const tail = (address: string): string => address.replace(/^(\/\w+).*\/tcp\/\d+/, '$1')
  return Object.fromEntries(
    listen.flatMap((asked) => {
      const port = portOf(listening.find((address) => tail(address) === tail(asked)) ?? '')
      return portOf(asked) === '0' && port ? [[asked, asked.replace('/tcp/0', `/tcp/${port}`)]] : []
    }),
  )
}

export class Running {
  readonly planning: Planning
  readonly matching: Matching
  /** Why the duties could not be done, the last time that they were tried. */
  problem: Message | undefined
  isOffline = false
  switchboard: Switchboard | undefined
  readonly #core: Core
  readonly #platform: Platform
  #network: Network | undefined
  #timer: ReturnType<typeof setInterval> | undefined
  #retryAtMs = 0
  #isReady = false
  #isStopped = false
  #namesAwaitedFor: string | undefined
  #fastProofs: Promise<void> | undefined

  constructor(core: Core, platform: Platform) {
    this.#core = core
    this.#platform = platform
    this.planning = new Planning(core, platform)
    this.matching = new Matching(core, platform)
  }

  get network(): Network {
    return this.#network as Network
  }

  async start(options: StartOptions): Promise<void> {
    const core = this.#core
    const { offline = false, autoConsent = false, graceMs = defaultGraceMs } = options
    const { listen = [], announce = [], useRelay = false } = offline ? {} : options
    this.isOffline = offline
    for (const address of [...listen, ...announce]) parseAddress(address)
    // With no transport, there is nothing that could open a socket.
    const transports: NetworkSupport = offline ? {} : await this.#platform.transports()
    const startOn = (addresses: string[]): Promise<Network> =>
      Network.start({
        identity: core.identity,
        log: core,
        transports,
        listen: addresses,
        announce,
        opened: () => this.switchboard?.opened ?? [],
        useRelay,
        local: () => core.local,
        keepers: () => keepersNow(core),
        onJoin: (peer, request) => core.exclusive(() => answerJoin(core, peer, request)),
        onProfile: (peer, profile) => takeProfile(core, peer, profile),
        onReserved: (relay) => void core.change(() => withRelay(core, relay)).catch(this.#onError),
        onPeer: (key) => {
          if ([...core.local.asked, ...core.local.farewells].some((contact) => contact.key === key)) this.#retryAtMs = 0
          this.#wake()
        },
      })
    const asBefore = listen.map((address) => core.local.bound[address] ?? address)
    this.#network = await startOn(asBefore).catch((error) =>
      asBefore.join() === listen.join() ? Promise.reject(error) : startOn(listen),
    )

    this.switchboard = transports.switchboard?.(this.network)
    await this.switchboard?.turn({ nearby: options.nearby, openPort: options.openPort })
    // The first profile and the first invitation should have the router's address.
    await this.switchboard?.answered()
    this.#isReady = true

    Object.assign(core, { autoConsent, graceMs })
    let { rollCalls } = core
    core.onChange = (hasNews, source) => {
      if (rollCalls !== core.rollCalls) this.network.spreadRollCalls()
      else if (hasNews) this.network.poke(source)
      rollCalls = core.rollCalls
      this.#wake()
    }
    if (listen.length > 0)
      await core.change(() => ({ local: { bound: boundPorts(listen, this.network.own.listening) } }))
    await this.catchUp()
    this.#timer = setInterval(() => this.#wake(), tickMs)
  }

  /** Does every duty that is due. */
  readonly catchUp = coalesced(async () => {
    const core = this.#core
    const step = async (): Promise<boolean> => {
      if (this.#isStopped) return false
      this.network.noticeMove()
      // Being offline is not a change of address, so the profile keeps its addresses.
      const change = this.isOffline
        ? (dropCorrespondents(core, this.network) ?? nextDuty(core, core.profile.addresses))
        : (noteAddressChanges(core, this.network) ?? nextDuty(core, this.network.addresses))
      if (change) await core.commit(change)
      return change !== undefined
    }
    // The pause lets what was just signed go out before the next long check begins.
    do await pause(5)
    while (await core.exclusive(step))
    if (this.#isStopped) return
    this.problem = undefined
    this.network.maintain()
    this.#prepareForEscrow()
    this.switchboard?.maintain().catch(this.#onError)
    this.planning.maintain().catch(this.#onError)
    this.matching.maintain().catch(this.#onError)
    if (performance.now() >= this.#retryAtMs) void this.retryPending()
  })

  readonly retryPending = coalesced(async () => {
    this.#retryAtMs = performance.now() + retryEveryMs
    await sendPending(this.#core, this.network)
  })

  join(target: string): Promise<Joined> {
    return this.#dialling(() => join(this.#core, this.network, readTarget(target)))
  }

  reconnect(target: string): Promise<Named> {
    return this.#dialling(() => reconnect(this.#core, this.network, readTarget(target)))
  }

  async turn(changes: Partial<Switches>): Promise<void> {
    ensure(this.switchboard, 'usage', say('switchesNeedLaptop'))
    await this.switchboard.turn(changes)
    await this.catchUp()
  }

  /** Waits until the profile has the router's address, since an invitation copies the profile's addresses. */
  async publishAddresses(): Promise<void> {
    await this.switchboard?.answered()
    await this.catchUp().catch(this.#onError)
  }

  /** Does every duty, and waits for our part of a matching and for our plan, so that a file carries all that we can add. */
  async finishDuties(): Promise<void> {
    const core = this.#core
    const isDone = (): boolean =>
      core.local.catchingUp || this.problem !== undefined || !(planDue(core) || this.matching.isBusy)
    do {
      await this.until(isDone, Number.POSITIVE_INFINITY, 50)
      await this.catchUp()
    } while (!isDone() && !this.#isStopped)
  }

  /** Waits for something that should happen soon, and says whether it did. */
  async until(isDone: () => boolean, timeoutMs: number, everyMs = 20): Promise<boolean> {
    const deadline = performance.now() + timeoutMs
    while (!isDone() && performance.now() < deadline && !this.#isStopped) await pause(everyMs)
    return isDone()
  }

  /** Waits for work that depends on others, but not for long. */
  async briefly(work: Promise<unknown>, timeoutMs: number): Promise<void> {
    await succeedsWithin(work.catch(this.#onError), timeoutMs)
  }

  /** Contact cards follow a draw by a moment, so the first look at a result waits for them. */
  async waitForNames(round: string, haveArrived: () => boolean): Promise<void> {
    if (this.#namesAwaitedFor !== round) await this.until(haveArrived, namesWaitMs, 200)
    this.#namesAwaitedFor = round
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    clearInterval(this.#timer)
    this.planning.cancel()
    this.matching.cancel()
    await Promise.all([this.switchboard?.close(), this.#network?.stop()])
  }

  readonly #onError = (error: unknown): void => {
    this.problem = say('nodeStuck', { reason: reasonOf(error) })
  }

  async #dialling<Result>(work: () => Promise<Result>): Promise<Result> {
    ensure(!this.isOffline, 'peer-unreachable', say('startedOffline'))
    const result = await work()
    await this.catchUp()
    return result
  }

  /** If the library cannot be loaded, the checks only take longer. */
  #prepareForEscrow(): void {
    if (this.#fastProofs) return
    const { offer, binding } = this.#core.standing
    if (![offer, ...binding].some((round) => round && round.charter.keepers.length >= manyKeepers)) return
    this.#fastProofs = import('../../core/crypto/fast-proofs.js').then((fast) => fast.useFastProofs()).catch(() => {})
  }

  #wake(): void {
    if (this.#isReady && !this.#isStopped) this.catchUp().catch(this.#onError)
  }
}
