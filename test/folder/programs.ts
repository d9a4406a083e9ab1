// Programs in this process that have no network, and keep in step through a folder.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { plan } from '../../src/core/selection/planner.js'
import { Program } from '../../src/node/hosting/program.js'
import { openEnvelope } from '../../src/node/network/envelope.js'
import { headBytes, idIn, readersKey, unwrap } from '../../src/node/network/folder-files.js'
import { AssemblyNode } from '../../src/node/node.js'
import { matchJob } from '../../src/node/rules/matching/jobs.js'
import { makePerson } from '../../src/roster/people/person.js'
import { LaptopFolder } from '../../src/server/disk/shared-folder.js'
import { eventually, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'

export class Home {
  dir = scratch()
  nodes = []

  static async create(name, folder, members = 4) {
    const home = await new Home().open()
    await home.call('init', { name, seats: 2 })
    if (members > 0) await home.call('importMembers', { people: people(name[0], members).map(makePerson) })
    return home.start({ folder })
  }

  async open() {
    const open = async (number) =>
      (this.nodes[number] = await AssemblyNode.open({
        store: join(this.dir, `${number}`),
        plan,
        match: (job) => matchJob(job),
      }))
    const program = await Program.open({ count: this.nodes.length || 1, open, folder: new LaptopFolder(this.dir) })
    onTestFinished(() => program.close())
    return Object.assign(this, { program, call: program.call })
  }

  async start(options = {}) {
    await this.program.start({ offline: true, ...options })
    return this
  }

  stop() {
    return this.program.close()
  }

  async startAgain() {
    return (await this.open()).start()
  }

  status(as = undefined) {
    return this.call('status', { as })
  }

  until(what, isDone) {
    return eventually(what, async () => isDone(await this.status()))
  }

  async links() {
    return (await this.status()).reach.folder.links.map(({ name, state }) => `${name} ${state}`)
  }

  /** All the mail in a folder that an assembly of this program can get at. */
  mailIn(folder) {
    return filesIn(folder).flatMap((name) =>
      this.nodes.flatMap(({ core: { identity } }) => {
        const bytes = readFileSync(join(folder, name))
        const key = readersKey(identity, idIn(name), bytes.subarray(0, headBytes))
        const envelope = key && unwrap(key, bytes)?.envelope
        return envelope ? (openEnvelope(identity, envelope).mail ?? []) : []
      }),
    )
  }
}

export const filesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()

/** Waits until the folders have been empty for longer than a program takes to look. */
export function untilEmpty(folders, kept = []) {
  const isEmpty = () => folders.every((folder) => filesIn(folder).every((name) => kept.includes(name)))
  return eventually('the folder is empty', async () => {
    for (let look = 0; look < 30; look++) if (!(await setTimeout(100).then(isEmpty))) return false
    return true
  })
}

/** The first hosts Valley, and the others join it. */
export async function federate([host, ...others]) {
  await host.call('federate', { name: 'Valley', seats: 2 })
  for (const home of others) {
    const { invite } = await host.call('invite', { as: 'Valley' })
    expect(await home.call('join', { target: invite })).toMatchObject({ byFolder: true })
  }
  for (const home of [host, ...others])
    await home.until('it knows everyone', ({ assemblies }) => assemblies.length === others.length + 2)
}

export async function consent(home) {
  await home.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await home.call('consent', {})
}

/** Gives the addresses of those who sit in Valley, once their cards have come. */
export function seatedIn(host) {
  return eventually('Valley has every name', async () => {
    const emails = (await host.call('result', { as: 'Valley' })).members.map(({ email }) => email)
    return emails.every(Boolean) && emails
  })
}

export async function expectOneDraw(homes) {
  for (const home of homes) await home.until('it has drawn', ({ round }) => round.phase === 'drawn')
  const seeds = await Promise.all(homes.map(async (home) => (await home.call('result', {})).seed))
  expect(new Set(seeds).size).toBe(1)
  const { transcript } = await homes.at(-1).call('export', {})
  expect(await audit(JSON.parse(transcript))).toMatchObject({ ok: true })
  for (const home of homes)
    expect(await home.status()).toMatchObject({ proofs: [], problems: [], reach: { turns: [] } })
}

export async function draw(homes) {
  await homes[0].call('convene', {})
  for (const home of homes.slice(1)) await consent(home)
  await expectOneDraw(homes)
  return seatedIn(homes[0])
}
