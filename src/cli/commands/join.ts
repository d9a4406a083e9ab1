import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Joined } from '../../node/running/links.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'

async function untilAnswered(call: Call, { parent }: Joined): Promise<Joined> {
  note("Waiting for the parent's operator to run `assembly accept`. Ctrl-C stops waiting, and leaves the request open.")
  for (;;) {
    const { assemblies, pending } = await call('status', {})
    if (pending.every(({ key }) => key !== parent.key)) {
      const found = assemblies.find(({ key, name }) => key === parent.key && assemblies[0].parents.includes(name))
      ensure(found, 'invitation-refused', 'The request was declined or withdrawn.')
      return { status: 'linked', parent: { ...parent, name: found.name } }
    }
    await setTimeout(250)
  }
}

function reachedAgain(name: string): string {
  return `Reached ${name} again. No link was changed.`
}

export async function run(target: string, options: NodeOptions & { wait?: boolean; byFile?: boolean }): Promise<void> {
  const joined = await withNode(options, async (call) => {
    const first = await call('join', { target, byFile: options.byFile })
    return first.status === 'pending' && options.wait ? untilAnswered(call, first) : first
  })
  const { name, fingerprint } = joined.parent
  const outcomes: Record<Joined['status'], string> = {
    linked: `Joined ${name}.`,
    pending: `Asked to join ${name}. The link is made once its operator runs \`assembly accept\`.`,
    guest: `This node can now be reached through ${name}.`,
    reconnected: reachedAgain(name),
  }
  report(options, joined, () => [
    joined.byFile
      ? `Your turn: \`assembly send --out FILE\` makes the file that asks to join ${name}.`
      : outcomes[joined.status],
    `Check with its operator that its fingerprint is ${fingerprint}.`,
  ])
}

export async function reconnect(target: string, options: NodeOptions): Promise<void> {
  const found = await withNode(options, (call) => call('reconnect', { target }))
  report(options, found, () => [reachedAgain(found.assembly.name)])
}
