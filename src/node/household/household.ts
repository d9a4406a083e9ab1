// The assemblies of one program: the first, and the joint ones that it hosts. See docs/joint.md.

import { base64 } from '@scure/base'
import { isObject } from '../../records/fields.js'
import { writeBackup } from '../../store/backup.js'
import type { Pieces } from '../../store/pieces.js'
import { Queue } from '../../store/queue.js'
import { backupInBase64, type Files } from '../files.js'
import { type AssemblyNode, type Call, type Commands, readHandOver } from '../node.js'
import { forgetAnswers } from '../outreach/erasing.js'
import type { Core } from '../state/core.js'
import type { StartOptions } from '../state/platform.js'
import type { Status } from '../views/status.js'
import { Passing } from './passing.js'
import { restore } from './restoring.js'
import { type Building, coresOf, Rooms } from './rooms.js'
import { statusIn } from './status.js'

const passEveryMs = 250

// The network's code is loaded only by the commands that need it.
const founding = (): Promise<typeof import('./founding.js')> => import('./founding.js')
const handover = (): Promise<typeof import('./handover.js')> => import('./handover.js')
const post = (): Promise<typeof import('./post.js')> => import('./post.js')

/** Nothing would be lost with it. */
function cameToNothing({ neighbours, ledger, people, local }: Core): boolean {
  const others = neighbours.length + local.requests.length + local.asked.length
  return others + ledger.records.charters.length + people.roster.people.length === 0 && !local.catchingUp
}

/** Whether another program has said, since this copy was left behind, that it runs the assembly. */
function hasArrived({ key, ledger: left, local }: Core, { ledger }: Core): boolean {
  const host = ledger.hostOf(key)
  if (host === undefined || host === ledger.self) return false
  return local.catchingUp || ledger.statementOf(host)?.number !== left.statementOf(host)?.number
}

export class Household {
  readonly #rooms: Rooms
  readonly #passing: Passing
  #timer: ReturnType<typeof setTimeout> | undefined
  /** Whatever fills or empties a room takes its turn here. */
  readonly #queue = new Queue()

  private constructor(rooms: Rooms) {
    this.#rooms = rooms
    this.#passing = new Passing(rooms)
  }

  static async open(building: Building): Promise<Household> {
    return new Household(await Rooms.open(building))
  }

  async start(options: StartOptions = {}): Promise<void> {
    await this.#rooms.start(options)
    this.#keepPassing()
  }

  /** Dials everyone again at once, as is due after a sleep. */
  wake(): void {
    for (const node of this.#rooms.all) node.wake()
  }

  async close(): Promise<void> {
    this.#rooms.options = undefined
    clearTimeout(this.#timer)
    await Promise.all([this.#queue.idle, this.#passing.idle])
    await this.#rooms.close()
  }

  /** Any input may have `as`, the name of the assembly that is meant. */
  readonly call: Call = (command, input) => this.#run(command, input) as Promise<never>

  readonly files: Files = {
    backup: async (passphrase) => writeBackup(await this.#stores(), passphrase),
    export: async (as) => this.#rooms.named(as).files.export(),
    restore: (pieces, passphrase) => this.#restore(pieces, passphrase),
  }

  async #run(command: keyof Commands, given: unknown): Promise<unknown> {
    const [rooms, passing] = [this.#rooms, this.#passing]
    const { as, ...fields } = isObject(given) ? given : ({} as Record<string, unknown>)
    const input = (isObject(given) ? fields : given) as never
    const { backup, passphrase, file, to } = fields
    if (command === 'handOver') {
      const request = readHandOver({ ...fields, assembly: fields.assembly ?? as })
      return this.#queue.run(async () => (await handover()).handOver(rooms, passing, request))
    }
    const node = rooms.named(as)
    if (command === 'status') return statusIn(rooms, node)
    if (command === 'federate')
      return this.#queue.run(async () => (await founding()).federate(rooms, passing, node, input))
    if (command === 'receive' && typeof file === 'string') return this.#receive(file, input)
    // Input that is faulty goes on to the node, which says what is wrong with it.
    const bytes =
      command === 'restore' &&
      (await Promise.resolve(String(backup))
        .then(base64.decode)
        .catch(() => {}))
    if (bytes && typeof passphrase === 'string') return this.#restore([bytes], passphrase)
    if (rooms.all.length === 1) return node.call(command, input)

    if (command === 'backup' && typeof passphrase === 'string') return backupInBase64(await this.#stores(), passphrase)
    if (command === 'repair') return this.#queue.run(() => this.#repair(input))
    // There is one network and one router, and a hosted assembly is reached through its host.
    if (command === 'switches') return rooms.first.call(command, input).then(() => statusIn(rooms, node))
    if (command === 'removeMembers') return this.#remove(node, input)
    if (command === 'send') {
      await passing.finishDuties()
      return (await post()).senderIn(rooms, node, to).call(command, input)
    }
    if (command === 'invite' && node !== rooms.first) return (await founding()).invite(rooms, node, input)
    await passing.pass()
    if (command === 'convene' && node !== rooms.first) return this.#conveneHosted(node, input)
    const output = await node.call(command, input)
    // A housemate that follows suit must not be shown as still having to decide.
    await (command === 'convene' || command === 'consent' ? passing.catchUp() : passing.pass())
    if (command === 'leave' && !fields.dryRun) await this.#queue.run(() => this.#dropUnused())
    return output
  }

  async #receive(file: string, input: never): Promise<unknown> {
    const { readerIn, isHandover } = await post()
    const { node, opened } = await readerIn(this.#rooms, file)
    if ('cover' in opened && isHandover(opened))
      return this.#queue.run(async () => (await handover()).takeOver(this.#rooms, this.#passing, opened.from, opened))
    if (this.#rooms.all.length === 1) return node.call('receive', input)
    await this.#passing.finishDuties()
    const received = await node.call('receive', input)
    await this.#passing.finishDuties()
    await this.#queue.run(() => this.#seeOff())
    return received
  }

  /** The operator's yes holds for the host too, but only for a charter that was signed here. */
  async #conveneHosted(node: AssemblyNode, input: never): Promise<Status> {
    const joint = await node.sound()
    const { epoch } = joint
    await node.call('convene', input)
    // A record in its name from anywhere else would have given it a new epoch.
    const round = joint.epoch === epoch ? joint.standing.attempts.at(-1)?.id : undefined
    await this.#passing.catchUp()
    // A host that cannot consent says why in its own status.
    if (round) await this.#rooms.first.call('consent', { round }).catch(() => {})
    await this.#passing.catchUp()
    return statusIn(this.#rooms, node)
  }

  /** They may also sit in a joint assembly here, which has then noted their answer. */
  async #remove(node: AssemblyNode, input: never): Promise<unknown> {
    const change = await node.call('removeMembers', input)
    const { people } = await node.sound()
    const identifiers = change.removed.map((person) => people.identifierOf(person))
    for (const core of coresOf(this.#rooms.all)) await forgetAnswers(core, identifiers)
    await this.#passing.pass()
    return change
  }

  async #repair(input: never): Promise<unknown> {
    const repairs = []
    for (const node of this.#rooms.all)
      if (node === this.#rooms.first || node.core || node.failure) repairs.push(await node.call('repair', input))
    this.#rooms.introduce()
    return repairs.find(({ salvaged }) => salvaged) ?? repairs[0]
  }

  async #restore(pieces: Pieces, passphrase: string): Promise<Status> {
    await this.#queue.run(() => restore(this.#rooms, pieces, passphrase))
    return this.call('status', {})
  }

  /** A backup that left one out would lose its key in silence. */
  async #stores(): Promise<Core['store'][]> {
    const { all, first } = this.#rooms
    for (const node of all) if (node === first || node.failure) await node.sound()
    return coresOf(all).map(({ store }) => store)
  }

  /** So a joint assembly that was formed by mistake goes when its founder leaves it. */
  async #dropUnused(): Promise<void> {
    await this.#passing.catchUp()
    for (const node of this.#rooms.hosted) if (cameToNothing(node.core as Core)) await node.erase()
    await this.#passing.catchUp()
  }

  /** An old backup can bring back one that has left, which learns so from its neighbours. */
  async #seeOff(): Promise<void> {
    const { first, leaving } = this.#rooms
    for (const node of leaving) await (hasArrived(node.core as Core, first.core as Core) ? node.erase() : node.stop())
  }

  #keepPassing(): void {
    if (!this.#rooms.options) return
    this.#timer = setTimeout(async () => {
      if (this.#rooms.all.length > 1) await this.#passing.pass()
      // A store that has failed says so in the status.
      if (this.#rooms.options && this.#rooms.leaving.length > 0)
        await this.#queue.run(() => this.#seeOff()).catch(() => {})
      this.#keepPassing()
    }, passEveryMs)
  }
}
