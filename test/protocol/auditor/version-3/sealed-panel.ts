// sealed.md, "Draws to targets".
import { allDiffer, ascending, count, isAscending, sameList, sum } from './collections.js'
import { need, step } from './fault.js'
import { fingerprintOf } from './file.js'
import { checkForm } from './forms.js'
import { fraction } from './fraction.js'
import { hashJson, json } from './hashes.js'
import { chancesOf, checkPanelLottery, checkTargets, drawPanel, groupsOf } from './panel.js'
import { areTooMany } from './passed-over.js'
import { checkStage, rehearsalDoubts, seedDoubts, stagesOf, stepName } from './stages.js'

const lengthsOf = (lists) => lists.map((list) => list.length)
const seatsOf = (draw) => draw.kept.length + draw.lottery.seats

function peopleOf(stages, index) {
  const { seal } = stages[index]
  const declined = stages.slice(1, index + 1).flatMap((fill) => fill.seal.vacated)
  const kept =
    index === 0 ? seal.kept : stages[index - 1].seats[0].seated.filter((ticket) => !seal.vacated.includes(ticket))
  return { kept, declined, entered: [...kept, ...declined, ...seal.barred, ...seal.groups.flat()] }
}

function checkHouseholds(draw, fill, { kept, declined }) {
  const homes = new Map()
  groupsOf(draw.lottery).forEach(({ block, perHousehold }, group) => {
    for (const [member, ticket] of draw.groups[group].entries()) {
      homes.set(ticket, `${block} ${Math.floor(member / perHousehold)}`)
    }
  })
  const keptHomes = new Set(kept.map((ticket) => homes.get(ticket)))
  const settled = new Set([...kept, ...declined])
  const barred = new Set(fill.barred)
  for (const [ticket, home] of homes)
    need(settled.has(ticket) || barred.has(ticket) === keptHomes.has(home), 'enrolment-invalid')
}

function checkPlan(stages, index) {
  const check = (condition) => need(condition, 'enrolment-invalid')
  const { seal } = stages[index]
  const draw = stages[0].seal
  const previous = stages[index - 1]
  if (previous) {
    need(seal.after === previous.seed, 'seed-mismatch')
    check(isAscending(seal.vacated) && seal.vacated.every((ticket) => previous.seats[0].seated.includes(ticket)))
  }
  const people = peopleOf(stages, index)
  const { kept, entered } = people
  need(entered.length > 0, 'roster-empty')
  check(
    isAscending(kept) &&
      isAscending(seal.barred) &&
      allDiffer(entered) &&
      (kept.length > 0 || seal.barred.length === 0),
  )
  if (previous) {
    check(sameList(ascending(entered), ascending(peopleOf(stages, 0).entered)))
    checkHouseholds(draw, seal, people)
  }
  checkPanelLottery(seal.lottery)
  need(
    sameList(
      lengthsOf(seal.groups),
      groupsOf(seal.lottery).map(({ size }) => size),
    ),
    'plan-invalid',
  )
  const seats = kept.length + seal.lottery.seats
  need(seats >= 1 && seats <= 100_000 && seats === seatsOf(draw), 'lottery-size')
  need(sameList(lengthsOf(seal.targets), lengthsOf(draw.features.map(({ values }) => values))), 'lottery-targets')
  for (const { values } of draw.features) need(sum(values, ({ pool }) => pool) === entered.length, 'lottery-targets')
  return people
}

function checkSeats({ seal, seed, seats }, { kept, entered }) {
  const drawn = drawPanel(seed, seal.lottery).map(([group, member]) => seal.groups[group][member])
  need(
    json(seats) === json([{ name: 'Panel', population: entered.length, seated: ascending([...kept, ...drawn]) }]),
    'seats-mismatch',
  )
}

function checkOpening(stages, index, opening) {
  const check = (condition) => need(condition, 'lottery-targets')
  checkForm('opening', opening)
  const { salt, features, people } = opening
  const { seal } = stages[index]
  const draw = stages[0].seal
  const { kept, declined, entered } = peopleOf(stages, index)
  const tickets = people.map(({ ticket }) => ticket)
  need(draw.pool === hashJson('panel-pool', { salt, features, people }), 'fingerprint-mismatch')
  check(sameList(tickets, ascending(entered)))
  for (const { values } of people)
    check(values.length === features.length && values.every((value, i) => value < features[i].values.length))
  const counted = features.map(({ name, values }, feature) => ({
    name,
    values: values.map((value, i) => ({ value, pool: count(people, (person) => person.values[feature] === i) })),
  }))
  check(json(draw.features) === json(counted))

  const statuses = new Map([...kept.map((ticket) => [ticket, 'kept']), ...declined.map((ticket) => [ticket, 'out'])])
  const pool = {
    seats: seatsOf(draw),
    features: seal.targets.map((targets) => ({ targets })),
    people: people.map((person) => ({ ...person, status: statuses.get(person.ticket) })),
  }
  const groups = checkTargets(pool, seal.lottery).map((group) => group.map((position) => tickets[position]))
  check(sameList(groups, seal.groups))
}

function panelDoubts(stages) {
  const draw = stages[0].seal
  const candidates = sum(lengthsOf(draw.groups))
  const isHigh = (chance) =>
    chance.atLeast(fraction(1, 2)) && chance.atLeast(fraction(2 * draw.lottery.seats, candidates))
  const retargeted = stages.slice(1).filter(({ seal }, i) => json(seal.targets) !== json(stages[i].seal.targets))
  const { declined } = peopleOf(stages, stages.length - 1)
  return [
    ...(draw.kept.length > 0 ? ['seats-given'] : []),
    ...retargeted.map(() => 'targets-changed'),
    ...(chancesOf(draw.lottery).some(isHigh) ? ['chance-high'] : []),
    ...(areTooMany(declined.length, seatsOf(draw), 1, draw.expected) ? ['many-vacancies'] : []),
  ]
}

export function auditPanel(file, today, opening) {
  const stages = stagesOf(file)
  for (const [index, stage] of stages.entries()) {
    checkStage(
      stage,
      index,
      () => checkPlan(stages, index),
      (people) => checkSeats(stage, people),
    )
  }
  if (opening !== undefined) {
    for (const index of stages.keys()) step(stepName('Targets', index), () => checkOpening(stages, index, opening))
  }
  const { seed, seats } = stages.at(-1)

  function lookUp(ticket) {
    if (!peopleOf(stages, 0).entered.includes(ticket)) return { entered: false, seated: false }
    const group = file.seal.groups.findIndex((members) => members.includes(ticket))
    const chance = chancesOf(file.seal.lottery)[group] ?? fraction(file.seal.kept.includes(ticket) ? 1 : 0)
    return { entered: true, seated: seats[0].seated.includes(ticket), chance }
  }
  return {
    seed,
    seats,
    fingerprint: fingerprintOf(stages.map((stage) => stage.seed)),
    doubts: [
      ...rehearsalDoubts(stages, today),
      ...stages.flatMap((_, index) => seedDoubts(stages, index)),
      ...panelDoubts(stages),
    ],
    lookUp,
  }
}
