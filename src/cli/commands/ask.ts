// Asking down the list in waves.

import { ensure } from '../../errors.js'
import type { Asked } from '../../node/commands/asking.js'
import { rowsToAnswer } from '../../node/members/rows.js'
import type { Wave } from '../../node/status/wave.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeCsv } from '../terminal/files.js'
import { confirmLosses } from '../terminal/input.js'
import { counted, listed, report, table } from '../terminal/output.js'
import { kindIn } from '../views/balance.js'
import { whoIs } from '../views/replacements.js'

interface Options extends NodeOptions {
  next?: number | true
  until?: string
  organiser?: string
  close?: boolean
  out?: string
  force?: boolean
}

function people(count: number): string {
  return count === 1 ? '1 person' : `${count} people`
}

/** How far the answers fall short. What to do about it is the next step's to say. */
function shortfallLines({ open, lacking, suggested, expected, kinds }: Wave): string[] {
  if (lacking === 0) return open ? ['Enough have said yes to fill the seats.'] : []
  const more = `${suggested} more${kinds.length > 0 ? ', kind by kind,' : ''}`
  return [
    `${lacking} more must say yes to fill the seats.`,
    ...(suggested > 0 ? [`Asking ${more} should be enough, if ${expected} say yes.`] : []),
  ]
}

function waveLines(wave: Asked): string[] {
  const { name, seats, settled, reserves, open, awaited, added, passed, kinds, otherKind } = wave
  const rows = kinds.map((each) => [kindIn(each.kind), each.seats, each.willing, each.suggested])
  return [
    ...(added > 0 ? [`Asked ${people(added)}.`] : []),
    ...(passed > 0 ? [`Passed over ${people(passed)}. Publish the notice again, so that their receipts show it.`] : []),
    ...(open
      ? [
          `Of ${open.asked} asked until ${open.until}, ${open.accepted} said yes, ${open.declined} said no, and ${open.silent} have not answered.`,
        ]
      : []),
    `Settled in ${name}: ${settled} of ${counted(seats, 'seat')}.`,
    ...(rows.length > 0 ? table([['Kind', 'Seats', 'Said yes', 'To ask'], ...rows]) : []),
    ...(otherKind > 0 ? [`As it stands, another kind takes ${counted(otherKind, 'seat')}, for want of a yes.`] : []),
    ...(reserves.length > 0 ? [`${counted(reserves.length, 'reserve')}: ${listed(reserves.map(whoIs))}.`] : []),
    ...(awaited.length > 0 ? [`Seats that belong to ${listed(awaited)} settle as each closes its own wave.`] : []),
    ...shortfallLines(wave),
  ]
}

export async function ask(options: Options): Promise<void> {
  const { until, organiser, close, force, out } = options
  const next = options.next === true ? undefined : options.next
  ensure(next === undefined || until !== undefined, 'usage', 'Give --until, the day by which they are to answer.')
  const wave = await withNode(options, async (call) => {
    const { open } = close ? await call('ask', {}) : { open: null }
    const early = `They were given until ${open?.until}, and ${people(open?.silent ?? 0)} may still answer.`
    await confirmLosses(open?.isEarly ? [`${early} Closing now records those whose turn comes as silent.`] : [])
    return call('ask', { next, until, organiser, close, force })
  })
  if (out !== undefined) await writeCsv(rowsToAnswer(wave.people), out)
  report(options, wave, () => waveLines(wave))
}
