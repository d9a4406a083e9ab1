import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeOutput } from '../terminal/files.js'
import { asArgument, note, report } from '../terminal/output.js'
import { privateAddressLines } from './invite.js'

export async function run({ name, seats, ...options }: NodeOptions & { name: string; seats: number }): Promise<void> {
  const federated = await withNode(options, (call) => call('federate', { name, seats }))
  const joint = federated.assembly.name
  report(options, federated, () => [federated.invite])
  note(
    `${joint} now runs in this program, and this assembly is its child. Send the invitation privately to one other.`,
    `Joining makes it a child of ${joint} too: some of those drawn there will also sit in ${joint}, and only their`,
    'details come here. It keeps its own roster and seats, is asked before each draw, and can leave.',
    `It works once, with \`assembly join${federated.reach === 'file' ? ' --by-file' : ''}\`. \`assembly invite --as ${asArgument(joint)}\` makes another.`,
    ...privateAddressLines(federated),
  )
}

export async function handOver(
  assembly: string | undefined,
  { out, to, ...options }: NodeOptions & { out: string; to?: string },
): Promise<void> {
  const { file, ...handed } = await withNode(options, (call) => call('handOver', { assembly, to }), { offline: true })
  const [joint, host] = [handed.assembly.name, handed.to.name]
  note(`${joint} no longer runs here. Until ${host} has it, this command writes the file again.`)
  await writeOutput(out, file, { isPrivate: true })
  report(options, { ...handed, out }, () => [
    `Wrote ${out}, which only ${host} can open, with \`assembly receive\`. Send it by any mail or chat program.`,
  ])
}
