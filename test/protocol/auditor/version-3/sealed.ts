// sealed.md: a sealed draw of a federation.
import { ascendStrictlyBetween } from './charter.js'
import { isAscending, range } from './collections.js'
import { dayOf, scheduleDoubts } from './dates.js'
import { need } from './fault.js'
import { fingerprintOf } from './file.js'
import { WEAKEST } from './guarantees.js'
import { hashJson, json } from './hashes.js'
import { hasRightKinds } from './kinds.js'
import { layOut } from './layout.js'
import { countDoubtfulSets, passedOverIn } from './passed-over.js'
import { checkPlan } from './plan.js'
import { checkHeadcount, TicketCensus } from './rosters.js'
import { checkRotation } from './rotation.js'
import { Seats } from './seats.js'
import { checkStage, rehearsalDoubts, seedDoubts, stagesOf } from './stages.js'

const summaryOf = ({ seed, changes = [] }) => [seed, changes]
const isOlder = (stage) => stage.changes === undefined

function censusOf({ assemblies, balance }) {
  checkHeadcount(assemblies)
  for (const roster of assemblies)
    need(isAscending(roster.tickets) && hasRightKinds(balance, roster), 'enrolment-invalid')
  return new TicketCensus(
    assemblies.map((roster) => ({ ...roster, id: roster.name })),
    balance,
  )
}

/** The day on which the term before a stage ends. */
function endBefore(stages, index) {
  if (!isOlder(stages[index - 1])) return dayOf(stages[index - 1].seal.until)
  return dayOf((stages[0].seal.source ?? stages[index].seal.source).time) + 365
}

function checkDates(stages, index) {
  const { plan, source, until, rotations } = stages[index].seal
  const from = source.time.slice(0, 10)
  if (plan === null) {
    need(
      isOlder(stages[index - 1]) && dayOf(until) === endBefore(stages, index) && rotations.length === 0,
      'plan-invalid',
    )
  } else {
    need(from <= until && ascendStrictlyBetween(from, rotations, until), 'plan-invalid')
  }
}

/** Gives the census, and the function from the seed to the `seating` and the `barred`. */
function checkStagePlan(stages, index) {
  const { plan, after } = stages[index].seal
  const previous = stages[index - 1]
  need(!previous || after === hashJson('sealed-after', summaryOf(previous)), 'seed-mismatch')
  checkDates(stages, index)
  const census = censusOf(stages[0].seal)
  const drawing = (draw) => ({ census, seat: (seed) => ({ seating: census.ticketsOf(draw(seed)) }) })
  if (!previous) return drawing(checkPlan(census.census, plan))

  const seating = new Map(previous.seats.map(({ name, seated }) => [name, seated]))
  if (plan === null) {
    const vacated = new Set(stages.flatMap(({ seal }) => seal.vacated ?? []))
    const barred = new Map(census.rosters.map(({ id }) => [id, vacated]))
    return { census, seat: () => ({ seating, barred }) }
  }
  const { guarantees } = stages.slice(0, index).findLast(({ seal }) => seal.plan).seal.plan
  const holdersOf = (id) => seating.get(id).map((ticket) => ({ ticket, since: 0 }))
  const start = census.rotationStart(plan.renew, previous.changes?.length > 0 ? WEAKEST : guarantees, holdersOf)
  return drawing(checkRotation(census.census, start, plan))
}

/** Each assembly's changes. They begin with an empty one, which sees the moment before the first. */
function changesByAssembly({ seal, changes }, ids) {
  const byAssembly = new Map(ids.map((id) => [id, []]))
  let rotation = 0
  ;[{ rotates: false, passes: [] }, ...changes].forEach(({ rotates, passes }, number) => {
    if (rotates) rotation += 1
    need(
      rotation <= seal.rotations.length && passes.every(({ assembly }) => byAssembly.has(assembly)),
      'change-invalid',
    )
    const seen = { round: 0, numberOf: () => number }
    for (const [id, list] of byAssembly) {
      const own = passes.filter(({ assembly }) => assembly === id).map((pass) => ({ ...pass, above: null }))
      list.push({ number, rotation, passes: own, leaves: [], seen })
    }
  })
  return byAssembly
}

function checkStageSeats(stage, { census, seat }) {
  const { seed, seal } = stage
  const ids = census.rosters.map(({ id }) => id)
  const layouts = layOut(census, { ...seat(seed), seed, since: 0, rotations: seal.rotations.length })
  const seats = new Seats(layouts, changesByAssembly(stage, ids))
  const table = ids.map((name) => ({
    name,
    population: census.assembly(name).population,
    seated: seats.ticketsIn(name),
  }))
  need(json(stage.seats) === json(table), 'seats-mismatch')
  return { census, ids, seats }
}

function termDoubts(stages, { index, ids, seats }, today) {
  const { plan, source, expected, rotations } = stages[index].seal
  const isEarly = index > 0 && plan !== null && dayOf(source.time) < endBefore(stages, index)
  const schedule = scheduleDoubts(rotations, seats.listAt(ids[0]).rotationsMade, today)
  return [
    ...(isEarly ? ['seats-redrawn'] : []),
    ...ids.flatMap((id) => range(countDoubtfulSets(seats, id, expected)).fill('many-vacancies')),
    ...schedule.filter((code) => code !== 'rotation-overdue' || index === stages.length - 1),
  ]
}

export function auditSealed(file, today, older) {
  const stages = stagesOf(file)
  const oldDoubts = file.earlier ? older.audit(file.earlier, today).doubts.filter((code) => code !== 'rehearsal') : []
  const terms = stages.flatMap((stage, index) => {
    if (isOlder(stage)) return []
    const checkSeats = (planned) => checkStageSeats(stage, planned)
    return [{ index, ...checkStage(stage, index, () => checkStagePlan(stages, index), checkSeats) }]
  })
  const { census, ids, seats } = terms.at(-1)
  const isAboutSeed = (code) => code.startsWith('seed-')
  return {
    seed: stages.at(-1).seed,
    seats: stages.at(-1).seats,
    passed: ids.map((id) => passedOverIn(seats, id).length),
    fingerprint: fingerprintOf([file, ...file.fills].map(summaryOf)),
    doubts: [
      ...rehearsalDoubts(stages, today),
      ...oldDoubts.filter(isAboutSeed),
      ...terms.flatMap(({ index }) => seedDoubts(stages, index)),
      ...oldDoubts.filter((code) => !isAboutSeed(code)),
      ...terms.flatMap((term) => termDoubts(stages, term, today)),
    ],
    lookUp: (ticket) => ({
      entered: census.people.has(ticket),
      seated: ids.some((id) => seats.ticketsIn(id).includes(ticket)),
    }),
  }
}
