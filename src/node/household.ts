// The assemblies of one program: the first, and the joint ones that it hosts. See docs/joint.md.
import { base64 } from '@scure/base'
import { AssemblyError, ensure, messageOf } from '../errors.js'
import { isObject } from '../records/fields.js'
import type { Signed } from '../records/kinds.js'
import { decodeRecord } from '../records/signing.js'
import { readBackup, writeBackup } from '../store/backup.js'
import type { Pieces } from '../store/pieces.js'
import { backupInBase64, type Files } from './files.js'
import type { AssemblyNode, Call, Commands } from './node.js'
import { forgetAnswers } from './outreach/erasing.js'
import type { Core } from './state/core.js'
import { correspondentOf } from './state/correspondents.js'
import { type Named, named, pick } from './state/names.js'
import type { StartOptions } from './state/platform.js'
import type { Status } from './views/status.js'

const passEveryMs = 250
const relayWaitMs = 3000
const recordsAtOnce = 128

/** Where a program keeps its assemblies. The first has the number 0. */
export interface Rooms {
  count: number
  open(number: number): Promise<AssemblyNode>
}

interface Passed {
  from: number
  sizes: string
}

export interface Federated {
  assembly: Named
  invite: string
  fingerprint: string
  reach: Commands['invite']['output']['reach']
}

/** A hosted assembly has ports of its own, and can also be reached through its host. */
function forHosted({ listen = [], offline, graceMs }: StartOptions): StartOptions {
  const anyPort = listen.map((address) => address.replace(/\/tcp\/\d+/, '/tcp/0'))
  return { listen: [...new Set(anyPort)], useRelay: true, offline, graceMs }
}

export class Household {
  readonly #rooms: Rooms
  readonly #nodes: AssemblyNode[] = []
  /** For each reader, how far it has taken each housemate's log. */
  readonly #passed = new WeakMap<Core, WeakMap<Core, Passed>>()
  #options: StartOptions | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #passing: Promise<unknown> = Promise.resolve()
  #founding: Promise<unknown> = Promise.resolve()

  private constructor(rooms: Rooms) {
    this.#rooms = rooms
  }

  static async open(rooms: Rooms): Promise<Household> {
    const household = new Household(rooms)
    try {
      for (let number = 0; number < rooms.count; number++) household.#nodes.push(await rooms.open(number))
    } catch (error) {
      await household.close()
      throw error
    }
    household.#introduce(household.#unheard())
    return household
  }

  async start(options: StartOptions = {}): Promise<void> {
    this.#options = options
    for (const [number, node] of this.#nodes.entries()) await node.start(number === 0 ? options : forHosted(options))
    this.#keepPassing()
  }

  async close(): Promise<void> {
    this.#options = undefined
    clearTimeout(this.#timer)
    await Promise.all([this.#founding, this.#passing])
    await Promise.all(this.#nodes.map((node) => node.close()))
  }

  /** Any input may have `as`, the name of the assembly that is meant. */
  readonly call: Call = (command, input) => this.#run(command, input) as Promise<never>

  readonly files: Files = {
    backup: async (passphrase) => writeBackup(await this.#stores(), passphrase),
    export: async (as) => this.#named(as).files.export(),
    restore: (pieces, passphrase) => this.#restore(pieces, passphrase),
  }

  get #cores(): Core[] {
    return this.#nodes.flatMap(({ core }) => core ?? [])
  }

  get #names(): Named[] {
    return this.#cores.map(({ key, profile }) => named(key, profile.name))
  }

  #named(as: unknown): AssemblyNode {
    if (as === undefined) return this.#nodes[0]
    ensure(typeof as === 'string', 'usage', 'The value of "as" must be the name of an assembly.')
    const { key } = pick(this.#names, as, 'assemblies that run here')
    return this.#nodes.find(({ core }) => core?.key === key) as AssemblyNode
  }

  async #run(command: keyof Commands, given: unknown): Promise<unknown> {
    const { as, ...rest } = isObject(given) ? given : { as: undefined }
    const input = (isObject(given) ? rest : given) as never
    const node = this.#named(as)
    const { backup, passphrase } = rest as Record<string, unknown>
    if (command === 'federate') return this.#inTurn(() => this.#federate(node, input))
    if (command === 'restore' && typeof backup === 'string' && typeof passphrase === 'string') {
      const bytes = await Promise.resolve(backup)
        .then(base64.decode)
        .catch(() => undefined)
      if (bytes) return this.#restore([bytes], passphrase)
    }
    if (this.#nodes.length === 1) return node.call(command, input)
    if (command === 'status') return this.#status(node)
    if (command === 'backup' && typeof passphrase === 'string') return backupInBase64(await this.#stores(), passphrase)
    if (command === 'repair') {
      const repairs = []
      for (const each of this.#nodes) if (each.core || each.failure) repairs.push(await each.call('repair', input))
      return repairs.find(({ salvaged }) => salvaged) ?? repairs[0]
    }
    if (command === 'send' || command === 'receive')
      return this.#byFile(command, input, as === undefined ? undefined : node)
    if (command === 'removeMembers') return this.#remove(node, input)
    await this.#pass()
    return node.call(command, input).finally(() => this.#pass())
  }

  /** They may also sit in a joint assembly here, which has then noted their answer. */
  async #remove(node: AssemblyNode, input: never): Promise<unknown> {
    const change = await node.call('removeMembers', input)
    const { people } = await node.sound()
    const identifiers = change.removed.map((person) => people.identifierOf(person))
    for (const core of this.#cores) await forgetAnswers(core, identifiers)
    await this.#pass()
    return change
  }

  async #status(node: AssemblyNode): Promise<Status & { household: Named[] }> {
    const status = await node.call('status', {})
    const household = this.#names
    const isHere = (key: string): boolean => household.some((each) => each.key === key)
    const troubles = this.#nodes.flatMap((each) => (each !== node && each.failure ? messageOf(each.failure) : []))
    return {
      ...status,
      household,
      assemblies: status.assemblies.map((each) => (isHere(each.key) ? { ...each, reachable: true } : each)),
      reach: { ...status.reach, away: status.reach.away.filter(({ key }) => !isHere(key)) },
      problems: [...status.problems, ...troubles],
    }
  }

  /** With none named, a file is written by whoever has correspondents, and opened by whoever it is for. */
  async #byFile(command: 'send' | 'receive', input: never, chosen: AssemblyNode | undefined): Promise<unknown> {
    const hosted = this.#nodes.slice(1).filter(({ core }) => core)
    const writers = this.#nodes.filter(({ core }) => core?.local.correspondents?.length)
    const candidates = chosen ? [chosen] : [...new Set([...writers, ...hosted, this.#nodes[0]])]
    await this.#finishDuties()
    let refusal: unknown
    for (const node of command === 'send' ? candidates.slice(0, 1) : candidates) {
      try {
        return await node.call(command, input).finally(() => this.#finishDuties())
      } catch (error) {
        if (!(error instanceof AssemblyError)) throw error
        if (!refusal || error.code === 'invitation-refused') refusal = error
      }
    }
    throw refusal
  }

  async #finishDuties(): Promise<void> {
    const total = (): number => this.#cores.reduce((sum, { stored }) => sum + stored, 0)
    for (let before = -1; before !== total(); ) {
      before = total()
      await this.#pass()
      for (const { running } of this.#nodes) await running?.finishDuties()
    }
  }

  /** A backup that left one out would lose its key in silence. */
  async #stores(): Promise<Core['store'][]> {
    for (const node of this.#nodes) if (node === this.#nodes[0] || node.failure) await node.sound()
    return this.#cores.map(({ store }) => store)
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#founding.then(work)
    this.#founding = result.catch(() => {})
    return result
  }

  async #room(number: number): Promise<AssemblyNode> {
    this.#nodes[number] ??= await this.#rooms.open(number)
    return this.#nodes[number]
  }

  async #startHosted(node: AssemblyNode): Promise<void> {
    this.#introduce(this.#unheard())
    if (this.#options && !node.running) await node.start(forHosted(this.#options))
  }

  /** Over a damaged store, each assembly of the backup goes back to its own place, and one that is sound stays. */
  #restore(pieces: Pieces, passphrase: string): Promise<Status> {
    return this.#inTurn(async () => {
      const [first] = this.#nodes
      // With nothing damaged, it is refused as any restore over an assembly is.
      if (first.core && !this.#nodes.some(({ failure }) => failure)) return first.files.restore(pieces, passphrase)
      const { others, ...contents } = await readBackup(pieces, passphrase)
      // Until its housemates are back, nobody knows whom the first has to hear from.
      first.household.isArriving = true
      try {
        await first.takeIn(contents)
        let number = 1
        for await (const hosted of others) {
          const node = await this.#room(number++)
          await node.takeIn(hosted)
          await this.#startHosted(node)
        }
      } finally {
        this.#introduce(this.#unheard())
        first.household.isArriving = false
      }
      await first.running?.catchUp()
      return this.call('status', {})
    })
  }

  /** Safe to repeat: a joint assembly of that name is linked and invites again. */
  async #federate(founder: AssemblyNode, input: Commands['federate']['input']): Promise<Federated> {
    const { admitChild, linkTo } = await import('./running/admission.js')
    const child = await founder.sound()
    child.checkCaughtUp()
    ensure(founder.running, 'node-stopped', 'The node is not running. Run `assembly start` first, and try again.')
    const isNamesake = ({ core }: AssemblyNode): boolean => core?.profile.name === String(input.name).trim()
    const clash = 'The joint assembly needs a name of its own.'
    ensure(!isNamesake(founder) && !isNamesake(this.#nodes[0]), 'usage', clash)
    let node = this.#nodes.find(isNamesake)
    if (!node) {
      const free = this.#nodes.findIndex(({ core, failure }, number) => number > 0 && !core && !failure)
      node = await this.#room(free === -1 ? this.#nodes.length : free)
      await node.call('init', input)
    }
    const joint = await node.sound()
    await this.#startHosted(node)
    await founder.running.catchUp()
    if (!child.profile.parents.includes(joint.key) || !joint.profile.children.includes(child.key)) {
      await joint.change(() => admitChild(joint, child.profile))
      await child.change(() => ({ records: linkTo(child, 'parents', joint.profile) }))
    }
    await this.#finishDuties()
    const isRelayed = (): boolean => joint.profile.addresses.some((address) => address.includes('/p2p-circuit'))
    if (!this.#options?.offline) await node.running?.until(isRelayed, relayWaitMs)
    return { assembly: named(joint.key, joint.profile.name), ...(await node.call('invite', {})) }
  }

  /** Those outside whom one of us has yet to hear from. They may hold what any of us has lost. */
  #unheard(): string[] {
    const here = this.#cores.map(({ key }) => key)
    return this.#nodes.flatMap(({ core, running }) => {
      const isHeard = (key: string): boolean =>
        here.includes(key) ||
        running?.network.peer(key)?.hasSynced === true ||
        (core !== undefined && correspondentOf(core, key).hasAnswered === true)
      return core?.local.catchingUp ? core.neighbours.filter((key) => !isHeard(key)) : []
    })
  }

  #introduce(unheard: string[]): void {
    const host = this.#nodes[0].core?.key ?? null
    const here = this.#cores.map(({ key }) => key)
    for (const [number, { household }] of this.#nodes.entries()) {
      const hosted = number === 0 ? here.filter((key) => key !== host) : []
      Object.assign(household, {
        host: number === 0 ? null : host,
        hosted,
        here,
        unheard: here.length > 1 ? unheard : [],
      })
    }
  }

  #keepPassing(): void {
    if (!this.#options) return
    this.#timer = setTimeout(async () => {
      if (this.#nodes.length > 1) await this.#pass()
      this.#keepPassing()
    }, passEveryMs)
  }

  /** Records go from store to store with no network, and through the same checks as a peer's. */
  #pass(): Promise<unknown> {
    this.#passing = this.#passing.then(async () => {
      const unheard = this.#unheard()
      const cores = this.#cores
      for (const reader of cores) {
        for (const source of cores) {
          const isLinked = reader.ledger.graph.has(source.key) || reader.neighbours.includes(source.key)
          // A store that has failed says so in the status.
          if (reader !== source && isLinked) await this.#take(reader, source).catch(() => {})
        }
      }
      this.#introduce(unheard)
    })
    return this.#passing
  }

  async #take(reader: Core, source: Core): Promise<void> {
    const passed = this.#passed.get(reader) ?? new WeakMap<Core, Passed>()
    this.#passed.set(reader, passed)
    const { from, sizes: before } = passed.get(source) ?? { from: 0, sizes: '' }
    const until = source.stored
    // What was put off is offered again only once either side has news.
    const sizes = `${until}/${reader.stored}`
    if (sizes === before) return
    let done = until
    for (let start = from; start < until; start += recordsAtOnce) {
      const arrivals: { record: Signed; bytes: Uint8Array; position: number }[] = []
      for (let position = start; position < Math.min(until, start + recordsAtOnce); position++) {
        const { id } = source.ledger.log[position]
        const bytes = reader.ledger.records.has(id) ? undefined : await source.read(id)
        if (bytes) arrivals.push({ record: decodeRecord(bytes), bytes, position })
      }
      const refusals = arrivals.length > 0 ? await reader.receive(arrivals, source.key) : []
      const putOff = arrivals.find((_, index) => refusals[index] && refusals[index] !== 'unwanted')
      done = Math.min(done, putOff?.position ?? until)
    }
    passed.set(source, { from: done, sizes })
  }
}
