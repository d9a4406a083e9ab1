// What a reader should know about the fills of a sealed federation of version 1 or 2.

import { listOf, type Message, say, sentences } from '../../../messages/message.js'
import type { OldFill } from '../../old-versions/sealed/index.js'
import type { AuditedAssembly, Doubt } from '../../report/report.js'
import { type Maybe, raised } from '../../report/rounds.js'
import { readRenewal } from '../../selection/rotation/form.js'
import { dayMs, momentOf } from './source.js'
import { aboutVacancies, type Drawn, lacking, type Seeded, stageEvent } from './story.js'
import { usualTermDays } from './term.js'

interface Filled extends Drawn {
  seal: Seeded['seal'] & OldFill
}

function changesIn({ seal: { vacated, plan }, seats }: Filled, before: Drawn): Message[] {
  const lost = before.seats.flatMap(({ name, seated }) => {
    const count = seated.length - lacking(seated, vacated)
    return count > 0 ? say('storyPartIn', { count, all: seated.length, name: say('assemblyName', { name }) }) : []
  })
  const left = say('storyPeopleLeft', { count: vacated.length, where: listOf(lost) })
  if (plan.version === 1) return [left]
  const newcomers = seats.map(({ name, seated }, at) =>
    say('storyPartIn', {
      count: lacking(seated, before.seats[at].seated),
      all: seated.length,
      name: say('assemblyName', { name }),
    }),
  )
  return [...(vacated.length > 0 ? [left] : []), say('storyRedrawn', { part: plan.renew, where: listOf(newcomers) })]
}

export function oldEvents(draw: Drawn, fills: Filled[]): Message[] {
  const stages = [draw, ...fills]
  const seated = draw.seats.reduce((sum, each) => sum + each.seated.length, 0)
  return [
    stageEvent(draw, 0, [say('storySeats', { count: seated, assemblies: draw.seats.length })]),
    ...fills.map((fill, before) => stageEvent(fill, before + 1, changesIn(fill, stages[before]))),
  ]
}

/** These versions stated no term, so the doubt is about how much was drawn again in a year. */
function aboutRotations(fills: Filled[]): Maybe {
  const isWithinYear = ({ seal: first }: Filled, { seal: second }: Filled): boolean =>
    !first.source || !second.source || momentOf(second.source) - momentOf(first.source) < usualTermDays * dayMs
  // In millionths, rounded down, so that every auditor gets the same sum.
  const renewedBy = ({ seal: { plan } }: Filled): number => {
    if (plan.version === 1) return 0
    const { fresh, whole } = readRenewal(plan.renew)
    return Math.floor((1_000_000 * fresh) / whole)
  }
  const before = fills.findIndex((fill, at) => {
    const recent = fills.slice(0, at + 1).filter((earlier) => isWithinYear(earlier, fill))
    return recent.reduce((sum, each) => sum + renewedBy(each), 0) > 500_000
  })
  const text = sentences(say('doubtRotatedMost', { fill: before + 1 }), say('doubtSecondRoll'))
  return ['seats-redrawn', before !== -1 && text]
}

export function oldDoubts(fills: Filled[], assemblies: AuditedAssembly[]): Doubt[] {
  return raised([
    aboutRotations(fills),
    ...assemblies.map(({ name, filled, vacancies = 0 }) => aboutVacancies(name, filled, vacancies)),
  ])
}
