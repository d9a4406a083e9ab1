// The vectors of a sealed draw to targets. One with an `opening` is audited as a monitor would.

import type { PanelTranscript } from '../../../src/core/audit/seal.js'
import {
  type Opening,
  type PanelFillSeal,
  type PanelSeal,
  poolCommitment,
} from '../../../src/core/audit/sealed/panel.js'
import { receiptFor } from '../../../src/core/report/receipt.js'
import { toText } from '../../../src/core/selection/arithmetic/fraction.js'
import { type Case, failing, hexFor } from '../cast.js'
import { reseal } from '../seals.js'
import { passing } from './cases.js'
import { bounds, type Drawn, drawn, drawSeal, fillSeal, identifiers, key, opening, tickets, wider } from './pool.js'

const first = drawn(drawSeal())
const filled = drawn(fillSeal(first), first)
const changed = drawn(fillSeal(first, wider), first)
const stranger = hexFor('a stranger')

function monitored(vector: Case, given: Opening = opening): Case {
  return { ...vector, opening: given } as Case
}

function receiptsIn({ outcome }: Drawn): object[] {
  return [...identifiers, 'email:stranger@example.org'].map((identifier, at) => {
    const chance = first.outcome.chances.get(tickets[at])
    const seated = outcome.seated.includes(tickets[at])
    return {
      receipt: receiptFor(key, identifier),
      ticket: tickets[at] ?? null,
      seated,
      chance: chance ? toText(chance) : null,
    }
  })
}

function valid(): Case[] {
  const twice = drawn(fillSeal(filled), filled)
  const accepted = drawn(drawSeal([tickets[0]])).transcript
  const seal = drawSeal()
  const certain = drawn({
    ...seal,
    lottery: { ...seal.lottery, weights: [2 ** 52], panels: seal.lottery.panels.slice(0, 1) },
  })
  return [
    passing('panel-certain', 'The lottery has one panel', certain.transcript, ['chance-high']),
    passing('panel', 'A panel, with households', first.transcript, [], receiptsIn(first)),
    monitored(passing('panel-fills', 'The same, and two fills', twice.transcript, [], receiptsIn(twice))),
    monitored(passing('panel-accepted', 'Someone has a seat already', accepted, ['seats-given'])),
    monitored(passing('panel-retargeted', 'A fill with wider targets', changed.transcript, ['targets-changed'])),
  ]
}

function forAnyone(): Case[] {
  const fault = (
    step: string,
    code: string,
    name: string,
    description: string,
    change: (file: PanelTranscript) => unknown,
  ): Case => {
    const file = structuredClone((step.includes('fill') ? filled : first).transcript)
    change(file)
    if (step.startsWith('Plan')) reseal(file.fills[0] ?? file)
    return failing(step, code, `panel-${name}`, description, file)
  }
  const draw = (code: string, name: string, description: string, change: (seal: PanelSeal) => unknown): Case =>
    fault('Plan', code, name, description, ({ seal }) => change(seal))
  const fill = (code: string, name: string, description: string, change: (seal: PanelFillSeal) => unknown): Case =>
    fault('Plan of fill 1', code, `fill-${name}`, description, ({ fills }) => change(fills[0].seal))
  const swapBarred = ({ groups, barred }: PanelFillSeal): void => {
    groups[0][0] = barred.splice(0, 1, groups[0][0])[0]
    barred.sort()
  }
  return [
    fault('File', 'record-malformed', 'version-2', 'Published targets in version 2', (file) =>
      Object.assign(file, { version: 2 }),
    ),
    fault('Seal', 'fingerprint-mismatch', 'regrouped', 'Groups change places after sealing', ({ seal }) =>
      seal.groups.reverse(),
    ),
    draw('roster-empty', 'nobody', 'Nobody is entered', ({ groups }) => groups.splice(0)),
    draw('enrolment-invalid', 'twice', 'One ticket in two groups', ({ groups }) =>
      groups[1].splice(0, 1, groups[0][0]),
    ),
    draw('enrolment-invalid', 'barred', 'Someone is barred, though nobody sits', ({ barred }) => barred.push(stranger)),
    draw('lottery-chances', 'weights', 'The weights are one short', ({ lottery }) => lottery.weights[0]--),
    draw('plan-invalid', 'size', 'A group has a ticket that cannot be drawn', ({ groups }) => groups[0].push(stranger)),
    draw('lottery-size', 'empty', 'A panel of nobody', ({ lottery }) =>
      Object.assign(lottery, { seats: 0, weights: [2 ** 52], panels: [[]] }),
    ),
    draw('lottery-targets', 'unbounded', 'A feature has no targets', (seal) =>
      Object.assign(seal, { targets: [bounds[0]] }),
    ),
    draw(
      'lottery-targets',
      'counts',
      'The counts are of more people than were entered',
      ({ features = [] }) => features[0].values[0].pool++,
    ),
    fault('Seats', 'seats-mismatch', 'seated', 'Someone from the hills is seated', ({ seats }) => {
      seats[0].seated = [...seats[0].seated.slice(1), tickets[9]].sort()
    }),
    fill('seed-mismatch', 'after', 'It follows another draw', (seal) => Object.assign(seal, { after: stranger })),
    fill('enrolment-invalid', 'unseated', 'Someone without a seat leaves', (seal) =>
      Object.assign(seal, { vacated: [tickets[9]] }),
    ),
    fill('enrolment-invalid', 'stranger', 'A stranger takes the place of a volunteer', ({ groups }) =>
      groups[0].splice(0, 1, stranger),
    ),
    fill('enrolment-invalid', 'returns', 'The one who left is drawn among', ({ groups, vacated }) =>
      groups[0].push(vacated[0]),
    ),
    fill('enrolment-invalid', 'dropped', 'Someone is not listed', ({ barred }) => barred.pop()),
    fill('enrolment-invalid', 'barred', "A rival is barred, in place of a member's housemate", swapBarred),
    fill('lottery-size', 'shrinks', 'The seat is not refilled', ({ lottery }) =>
      Object.assign(lottery, { seats: 0, weights: [2 ** 52], panels: [[]] }),
    ),
  ]
}

/** Each of these passes the public audit. */
function forMonitors(): Case[] {
  const fault = (code: string, name: string, description: string, { transcript }: Drawn, given: Opening): Case =>
    monitored(
      failing(
        transcript.fills.length > 0 ? 'Targets of fill 1' : 'Targets',
        code,
        `panel-${name}`,
        description,
        transcript,
      ),
      given,
    )
  const sealedWith = (given: Opening, seal = drawSeal()): Drawn =>
    drawn({ ...seal, pool: poolCommitment(given), targets: bounds })
  const [head, ...rest] = opening.people
  const older = { ...opening, people: [{ ...head, values: [1 - head.values[0], head.values[1]] }, ...rest] }
  const short = { ...opening, people: rest }
  const miscounted = drawSeal()
  const [young, old] = miscounted.features?.[0].values ?? []
  young.pool++
  old.pool--
  const { groups } = drawSeal()
  const swapped = [groups[0].with(0, groups[1][0]), groups[1].with(0, groups[0][0]), ...groups.slice(2)]
  return [
    fault('fingerprint-mismatch', 'opening', "Someone's age is changed after sealing", first, older),
    fault('lottery-targets', 'unopened', 'Someone has no features', sealedWith(short), short),
    fault('lottery-targets', 'miscounted', 'A value is rarer than the seal says', drawn(miscounted), opening),
    fault(
      'lottery-targets',
      'favourite',
      "Two people are in each other's groups",
      drawn({ ...drawSeal(), groups: swapped }),
      opening,
    ),
    fault(
      'lottery-targets',
      'off-target',
      'Some panels miss a target',
      sealedWith(opening, drawSeal([], wider)),
      opening,
    ),
  ]
}

export function panelVectors(): Case[] {
  return [...valid(), ...forAnyone(), ...forMonitors()]
}
