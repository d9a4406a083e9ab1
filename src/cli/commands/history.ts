import type { PastRound } from '../../node/status/history.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report, rounded, table } from '../terminal/output.js'
import { childName } from '../views/seats.js'

function roundLines({
  number,
  id,
  term,
  purpose,
  convener,
  phase,
  reached,
  awaited,
  isOver,
  seated,
  newlySeated,
  shares = [],
  replacements = [],
}: PastRound): string[] {
  const stopped = isOver
    ? `${phase === reached ? 'passed over' : phase} while ${reached}${awaited.length > 0 ? `, before it heard from ${awaited.join(', ')}` : ''}`
    : `open, while ${reached} and waiting for ${awaited.join(', ')}`
  return [
    `Round ${number} (${id.slice(0, 12)}), ${term.from}, ${purpose}, by ${convener}: ` +
      (phase === 'drawn' ? `drawn, with ${seated} seated and ${newlySeated} of them new.` : `${stopped}.`),
    ...table(
      shares.map(({ child, seats, quota }) => [childName(child), seats, 'of a due', rounded(quota)]),
      '    ',
    ),
    ...replacements.map((each) => `    Replacement ${each.number}: ${each.left} left, and ${each.joined} drawn.`),
  ]
}

export async function run(options: NodeOptions): Promise<void> {
  const history = await withNode(options, (call) => call('history', {}))
  const totals = history.totals.map(({ child, rounds, seats, due }) => [childName(child), rounds, seats, rounded(due)])
  report(options, history, () => [
    ...(history.rounds.length > 0 ? history.rounds.flatMap(roundLines) : ['No round yet.']),
    ...(totals.length > 0
      ? ['', 'Over all drawn rounds:', ...table([['Child', 'Rounds', 'Seats', 'Due'], ...totals])]
      : []),
  ])
}
