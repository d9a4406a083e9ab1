import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { base64 } from '@scure/base'
import * as z from 'zod/mini'
import { identityFrom } from '../crypto/signature.js'
import { AssemblyError, ensure } from '../errors.js'
import { isObject, name, seats } from '../records/fields.js'
import { limits } from '../records/limits.js'
import { encodeRecord, idOf, signRecord } from '../records/signing.js'
import { readBackup } from '../store/backup.js'
import { freshLocal, storeVersion, type Values } from '../store/layout.js'
import { Store, type StoredRecord } from '../store/store.js'
import { type Context, commands } from './commands.js'
import type { Running } from './running/running.js'
import { Core } from './state/core.js'
import type { Platform, StartOptions } from './state/platform.js'
import { noAssembly, type Status, statusOf } from './views/status.js'

/** The commands that work before there is an assembly. */
const founding = {
  status: z.strictObject({}),
  init: z.strictObject({ name, seats }),
  restore: z.strictObject({ backup: z.base64(), passphrase: z.string() }),
}

type Table = typeof commands
export type Commands = {
  [Name in keyof typeof founding]: { input: z.output<(typeof founding)[Name]>; output: Status }
} & {
  [Name in keyof Table]: { input: z.output<Table[Name]['input']>; output: Awaited<ReturnType<Table[Name]['run']>> }
}

/** Asks a node to do something, whether it is in this process or behind its local API. */
export type Call = <Name extends keyof Commands>(
  command: Name,
  input: Commands[Name]['input'],
) => Promise<Commands[Name]['output']>

function checkInput<Schema extends z.ZodMiniType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input)
  if (!error) return data
  const field = error.issues[0].path.join('.')
  const given = isObject(input) ? input[field] : undefined
  ensure(
    field !== 'seats',
    'seats-invalid',
    `An assembly cannot have ${given} seats. Give a whole number from 1 to ${limits.maxSeats}.`,
  )
  ensure(field !== 'name', 'usage', `An assembly needs a name on one line, of 1 to ${limits.maxNameLength} characters.`)
  throw new AssemblyError(
    'usage',
    field ? `The value of "${field}" is missing or cannot be used.` : 'The input has an unknown field.',
  )
}

/** One assembly's node. It can be asked about its assembly as soon as it is open, and goes online when started. */
export class AssemblyNode {
  readonly #platform: Platform
  readonly #store: Store
  #core: Core | undefined
  #options: StartOptions | undefined
  #running: Running | undefined
  #founding: Promise<unknown> = Promise.resolve()

  private constructor(platform: Platform, store: Store, core: Core | undefined) {
    this.#platform = platform
    this.#store = store
    this.#core = core
  }

  static async open(platform: Platform): Promise<AssemblyNode> {
    const store = await Store.open(platform.store)
    try {
      return new AssemblyNode(platform, store, await Core.load(store))
    } catch (error) {
      await store.close()
      throw error
    }
  }

  /** With no assembly yet, it goes online as soon as one is created or restored. */
  async start(options: StartOptions = {}): Promise<void> {
    ensure(!this.#running, 'usage', 'The node has already been started.')
    this.#options = options
    if (!this.#core) return
    const { Running } = await import('./running/running.js')
    const running = new Running(this.#core, this.#platform)
    try {
      await running.start(options)
    } catch (error) {
      await running.stop()
      throw error
    }
    this.#running = running
  }

  /** Dials everyone again at once, as is due after a sleep. */
  wake(): void {
    this.#running?.network.hurry()
  }

  async close(): Promise<void> {
    this.#options = undefined
    await this.#founding
    await this.#running?.stop()
    this.#running = undefined
    await this.#core?.exclusive(() => {}).catch(() => {})
    await this.#store.close()
  }

  readonly call: Call = (command, input) => this.#run(command, input) as Promise<never>

  async #run(command: string, input: unknown): Promise<unknown> {
    if (command === 'init') await this.#found(async () => newAssembly(checkInput(founding.init, input)))
    if (command === 'restore') {
      const { backup, passphrase } = checkInput(founding.restore, input)
      await this.#found(() => readBackup(base64.decode(backup), passphrase))
    }
    const core = this.#core
    if (Object.hasOwn(founding, command)) {
      return core ? statusOf(core, this.#running) : { ...noAssembly, running: this.#options !== undefined }
    }
    ensure(Object.hasOwn(commands, command), 'usage', `There is no command called ${command}.`)
    ensure(
      core,
      'store-missing',
      'There is no assembly here yet. Create one with `assembly init --name NAME --seats N`.',
    )
    const { input: schema, run } = commands[command as keyof Table]
    return (run as (context: Context, input: unknown) => unknown)(
      { core, running: this.#running },
      checkInput(schema, input),
    )
  }

  #found(contents: () => Promise<{ values: Partial<Values>; records: StoredRecord[] }>): Promise<void> {
    const founded = this.#founding.then(async () => {
      const existing = this.#core?.profile.name
      ensure(
        !existing,
        'store-exists',
        `${existing} is already here, and was left as it is. Use another --dir for another assembly.`,
      )
      const { values, records } = await contents()
      await this.#store.write(values, records)
      this.#core = await Core.load(this.#store)
      if (this.#options) await this.start(this.#options)
    })
    this.#founding = founded.catch(() => {})
    return founded
  }
}

function newAssembly({ name, seats }: Commands['init']['input']): { values: Partial<Values>; records: StoredRecord[] } {
  ensure(name.trim() !== '', 'usage', 'An assembly needs a name that is more than spaces.')
  const identity = identityFrom(randomBytes(32))
  const fields = { number: 1, name: name.trim(), seats, members: 0, addresses: [], parents: [], children: [] }
  const profile = signRecord(identity, 'profile', fields)
  return {
    values: {
      version: storeVersion,
      identity: bytesToHex(identity.secret),
      roster: { people: [], excluded: [], former: [] },
      local: freshLocal(bytesToHex(randomBytes(8))),
    },
    records: [{ id: idOf(profile), bytes: encodeRecord(profile) }],
  }
}
