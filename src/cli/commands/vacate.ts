import { labelOf } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'

export async function run(person: string, options: NodeOptions): Promise<void> {
  const [vacated, { sitting }] = await withNode(
    options,
    async (call) => [await call('vacate', { person }), await call('status', {})] as const,
  )
  report(options, { vacated }, () => [
    `${labelOf(vacated) || vacated.ticket} has left this assembly, and each parent where they sat through it alone.`,
    ...(vacated.from.length > 0
      ? [`They still sit in ${vacated.from.join(' and ')}, unless the seat is vacated there too.`]
      : []),
    `They will not be drawn here again in this term. \`assembly ${sitting?.version === 1 ? 'convene --fill' : 'replace'}\` draws for the vacant seats.`,
  ])
}
