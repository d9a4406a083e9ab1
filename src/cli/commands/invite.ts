import type { Invited } from '../../node/running/admission.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'

const further =
  'For someone further away, start with --open-port and invite again, or let them `assembly join --by-file`.'
const limits: Partial<Record<Invited['reach'], string>> = {
  network: `It holds only private addresses, so it works only on this same network. ${further}`,
  machine: `It holds only private addresses, which work only on this same machine. ${further}`,
}

export function privateAddressLines({ reach }: Invited): string[] {
  return [limits[reach] ?? []].flat()
}

export async function run({
  relay,
  byFile,
  ...options
}: NodeOptions & { relay?: boolean; byFile?: boolean }): Promise<void> {
  const invitation = await withNode(options, (call) => call('invite', { relay, byFile }))
  report(options, invitation, () => [invitation.invite])
  const whom =
    invitation.purpose === 'relay'
      ? 'one assembly that needs this node as its relay'
      : 'one assembly that is to be your child'
  const how =
    invitation.reach === 'file'
      ? '`assembly join --by-file`. They then send a file, which you open with `assembly receive`'
      : '`assembly join`, while this node is running'
  note(`Send this privately to ${whom}. It works once, with ${how}.`, ...privateAddressLines(invitation))
}
