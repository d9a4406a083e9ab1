// "Draws to targets" in protocol/annex/sealed.md.

import { checkPanels, checkPanelTargets, drawFromPanels } from './panels.js'
import { ascending, bytes, distinct, hash, json, must } from './records.js'
import { areTooMany } from './version-3/passed-over.js'

const without = (list: string[], others: string[]): string[] => list.filter((each) => !others.includes(each))

/** The group's `c`, and which household of which block each of its members lives in. */
function homesOf({ groups, lottery }): Map<string, string> {
  const counts = lottery.blocks.flatMap(({ members }, block) => members.map((c) => ({ block, c })))
  return new Map(
    groups.flatMap((tickets, group) =>
      tickets.map((ticket, member) => [ticket, `${counts[group].block}/${Math.floor(member / counts[group].c)}`]),
    ),
  )
}

/** The step "Plan". `draw` gives what the next stage needs. */
export function panelPlan({ seal }, first, before) {
  const { groups, barred, lottery, vacated } = seal
  if (before) {
    must(seal.after === before.seed, 'seed-mismatch')
    must(ascending(vacated) && without(vacated, before.seated).length === 0, 'enrolment-invalid')
  }
  const kept = before ? without(before.seated, vacated) : seal.kept
  const declined = before ? [...before.declined, ...vacated] : []
  const entered = [...kept, ...declined, ...barred, ...groups.flat()]
  must(entered.length > 0, 'roster-empty')
  must(ascending(kept) && ascending(barred) && distinct(entered), 'enrolment-invalid')
  must(kept.length > 0 || barred.length === 0, 'enrolment-invalid')
  if (before) {
    must(json(entered.toSorted()) === json(before.entered.toSorted()), 'enrolment-invalid')
    const homes = homesOf(first)
    for (const ticket of without([...homes.keys()], [...kept, ...declined])) {
      must(
        barred.includes(ticket) === kept.some((other) => homes.get(other) === homes.get(ticket)),
        'enrolment-invalid',
      )
    }
  }
  const chances = checkPanels(lottery)
  const sizes = lottery.blocks.flatMap(({ households, members }) => members.map((c) => households * c))
  must(json(sizes) === json(groups.map(({ length }) => length)), 'plan-invalid')
  const size = kept.length + lottery.seats
  must(size >= 1 && size <= 100_000 && (!before || size === before.seated.length), 'lottery-size')
  const chanceOf = (ticket: string): string =>
    chances[groups.findIndex((tickets) => tickets.includes(ticket))] ?? (kept.includes(ticket) ? '1' : '0')
  return (seed: string) => {
    const drawn = drawFromPanels(lottery, bytes(seed)).map(([group, member]) => groups[group][member])
    const seated = [...kept, ...drawn].sort()
    const seats = [{ name: 'Panel', population: entered.length, seated }]
    return { seal, seed, seats, seated, kept, declined, entered, chanceOf }
  }
}

/** The step "Targets". */
export function checkOpening(
  { salt, features, people, targets },
  first,
  { seal, seated, kept, declined, entered },
): void {
  const bounds = targets.find((each) => hash('panel-targets', json({ salt, bounds: each })) === seal.targets)
  must(hash('panel-pool', json({ salt, features, people })) === first.pool && bounds, 'fingerprint-mismatch')
  must(json(people.map(({ ticket }) => ticket)) === json(entered.toSorted()), 'lottery-targets')
  const widths = features.map(({ values }) => values.length)
  must(json(bounds.map(({ length }) => length)) === json(widths), 'lottery-targets')
  for (const { values } of people) {
    must(values.length === widths.length && widths.every((width, at) => values[at] < width), 'lottery-targets')
  }
  const pool = {
    seats: seated.length,
    features: bounds.map((own) => ({ targets: own })),
    people: people.map(({ ticket, values, household }) => ({
      values,
      household: household ?? undefined,
      status: (kept.includes(ticket) && 'kept') || (declined.includes(ticket) && 'out'),
    })),
  }
  const groups = checkPanelTargets(pool, seal.lottery).map((members) => members.map((person) => people[person].ticket))
  must(json(groups) === json(seal.groups), 'lottery-targets')
}

export function panelDoubts(stages): string[] {
  const [{ seal, chanceOf, seated }] = stages
  const targets = stages.map((stage) => json([stage.seal.targets]))
  const changes = targets.slice(1).filter((each, at) => each !== targets[at])
  const isHigh = (ticket: string, _: number, all: string[]): boolean => {
    const [above, below = 1n] = chanceOf(ticket).split('/').map(BigInt)
    return 2n * above >= below && above * BigInt(all.length) >= 2n * below * BigInt(seal.lottery.seats)
  }
  const { length: passes } = stages.at(-1).declined
  return [
    seal.kept.length > 0 && 'seats-given',
    ...changes.map(() => 'targets-changed'),
    seal.groups.flat().some(isHigh) && 'chance-high',
    passes > 0 && areTooMany(passes, seated.length, 1, '2/3') && 'many-vacancies',
  ].filter(Boolean)
}
