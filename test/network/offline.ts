// Programs that have no network, and keep in step by file.
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { plan } from '../../src/core/selection/planner.js'
import { Program } from '../../src/node/hosting/program.js'
import { AssemblyNode } from '../../src/node/node.js'
import { matchJob } from '../../src/node/rules/matching/jobs.js'
import { makePerson } from '../../src/roster/people/person.js'
import { scratch } from '../support/command.js'
import { people } from '../support/nodes.js'

export const status = (node) => node.call('status', {})
export const turnsOf = async (node) => (await status(node)).reach.turns.map(({ name, turn }) => `${name} ${turn}`)
export const fileFrom = async (node, to = undefined) => (await node.call('send', { to })).file
export const pass = async (from, to) => to.call('receive', { file: await fileFrom(from) })

/** It plans on this thread, and has no transport to ask for. */
export async function open(store = join(scratch(), 'store')) {
  const storeOf = (number) => (number === 0 ? store : `${store}-${number}`)
  const node = await Program.open({
    count: 1,
    open: (number) => AssemblyNode.open({ store: storeOf(number), plan, match: (job) => matchJob(job) }),
  })
  onTestFinished(() => node.close())
  return node
}

export async function offline(name, members = 0, seats = 2) {
  const node = await open()
  await node.call('init', { name, seats })
  await node.start({ offline: true, graceMs: 0 })
  if (members > 0) await node.call('importMembers', { people: people(name[0], members).map(makePerson) })
  return node
}

export async function askToJoin(child, parent) {
  const { invite } = await parent.call('invite', {})
  await child.call('join', { target: invite, byFile: true })
  return invite
}

/** Does only what `status` says. Gives the files, in order. */
export async function followTurns(nodes) {
  const files = []
  for (let before = -1; before < files.length; ) {
    before = files.length
    for (const node of nodes) {
      if ((await turnsOf(node)).some((turn) => turn.endsWith('consent'))) await node.call('consent', {})
      if (!(await turnsOf(node)).some((turn) => turn.endsWith('ours'))) continue
      const { file, to } = await node.call('send', {})
      expect(files.push(file)).toBeLessThan(30)
      for (const other of nodes.filter((each) => each !== node)) {
        const { self, household = [self] } = await status(other)
        if (to.some(({ key }) => household.some((each) => each.key === key))) await other.call('receive', { file })
      }
    }
  }
  return files
}
