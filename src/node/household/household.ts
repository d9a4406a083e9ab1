// The assemblies of one program: the first, and the joint ones that it hosts. See "Hosting a joint assembly" in
// docs/organisers.md.

import { writeBackup } from '../../store/backup.js'
import { Queue } from '../../store/queue.js'
import type { Call } from '../calls.js'
import { type Files, transcriptFile } from '../files.js'
import type { StartOptions } from '../state/platform.js'
import { type Home, restoreInto, run, seeOff, storesIn } from './commands.js'
import { Passing } from './passing.js'
import { type Building, Rooms } from './rooms.js'

const passEveryMs = 250

export class Household {
  readonly #home: Home
  #timer: ReturnType<typeof setTimeout> | undefined

  private constructor(rooms: Rooms) {
    this.#home = { rooms, passing: new Passing(rooms), queue: new Queue() }
  }

  static async open(building: Building): Promise<Household> {
    return new Household(await Rooms.open(building))
  }

  async start(options: StartOptions = {}): Promise<void> {
    await this.#home.rooms.start(options)
    this.#keepPassing()
  }

  /** Dials everyone again at once, as is due after a sleep. */
  wake(): void {
    for (const node of this.#home.rooms.all) node.wake()
  }

  async close(): Promise<void> {
    const { rooms, passing, queue } = this.#home
    rooms.options = undefined
    clearTimeout(this.#timer)
    await Promise.all([queue.idle, passing.idle])
    await rooms.close()
  }

  /** Any input may have `as`, the name of the assembly that is meant. */
  readonly call: Call = (command, input) => run(this.#home, command, input) as Promise<never>

  readonly files: Files = {
    backup: async (passphrase) => writeBackup(await storesIn(this.#home), passphrase),
    export: async (as) => this.#home.rooms.named(as).withCore(transcriptFile),
    restore: (pieces, passphrase) => restoreInto(this.#home, pieces, passphrase),
  }

  #keepPassing(): void {
    const { rooms, passing } = this.#home
    if (!rooms.options) return
    this.#timer = setTimeout(async () => {
      await passing.pass()
      // A store that has failed says so in the status.
      if (rooms.options && rooms.leaving.length > 0) await seeOff(this.#home).catch(() => {})
      this.#keepPassing()
    }, passEveryMs)
  }
}
