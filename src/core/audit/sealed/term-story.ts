// What a reader should know about the terms of a sealed federation of version 3. See "Doubts" in protocol/sealed.md.

import { listOf, type Message, say, sentences } from '../../../messages/message.js'
import type { Doubt } from '../../report/report.js'
import { type Maybe, present, raised } from '../../report/rounds.js'
import type { Sitter } from '../../round/sitting.js'
import type { Reached } from '../../selection/lists/seats.js'
import { aboutList, aboutRotations, type Listed, reasonsSaid } from '../term/lists.js'
import { dayAfter } from './source.js'
import { lacking, namesSaid } from './story.js'
import { type DrawSeal, rotationsMade, type SealedTerm, type TermSeal } from './term.js'

function sitterOf(name: string, { ticket, source, owner, since, isFirst, turn }: Reached): Sitter {
  const replacement = owner === name && turn.from > 0 ? turn.from : undefined
  return { ticket, source, owner, since, isReplacement: !isFirst, replacement }
}

/** `entries` are those of the first seal. */
export function listedIn({ assemblies, seats }: SealedTerm, entries: DrawSeal['assemblies']): Listed[] {
  return assemblies.map((assembly, position) => {
    const { name } = assembly
    return {
      ...assembly,
      key: name,
      children: entries[position].children,
      entered: [entries[position].tickets],
      sitters: seats.holdersIn(name).map((each) => sitterOf(name, each)),
      leavers: seats.passedIn(name).map((each) => ({ ...sitterOf(name, each), reason: each.reason })),
    }
  })
}

/** `until` is the end of the term before the seal. */
export function aboutRotationByLot({ plan, source }: TermSeal, until: string | undefined): Maybe {
  const day = dayAfter(source, 0)
  const isEarly = plan?.version === 2 && until !== undefined && day < until
  return [
    'seats-redrawn',
    isEarly && sentences(say('doubtRotatedInTerm', { part: plan.renew, day, until }), say('doubtSecondRoll')),
  ]
}

/** `ended` is the end of the term before it. A rotation cannot be overdue once a new term has begun. */
export function termDoubts(term: SealedTerm, ended: string | undefined, today: string, isLast: boolean): Doubt[] {
  const { seal, allotments, seats, assemblies } = term
  const made = rotationsMade(term)
  // Every assembly rotates at once, so the largest stands for them all.
  const largest = assemblies.reduce((most, each) => (each.population >= most.population ? each : most))
  const days = isLast ? seal.rotations : seal.rotations.slice(0, made)
  return raised([
    aboutRotationByLot(seal, ended),
    ...allotments.flatMap((allotment) => aboutList(allotment, seats, seal.expected, (name) => name)),
    ...aboutRotations(largest.name, days, made, today),
  ])
}

/** Who held each assembly's seats before any change, in the census's order. */
export function firstSeats({ assemblies, allotments }: SealedTerm): { name: string; seated: string[] }[] {
  const firsts = new Map(allotments.map(({ id, seats }) => [id, seats.flatMap(({ first }) => first ?? [])]))
  return assemblies.map(({ name }) => ({ name, seated: firsts.get(name) as string[] }))
}

/** What a term's seed did. `before` are the seats of the stage before it. */
export function termBegan(term: SealedTerm, before: { seated: string[] }[] = []): Message {
  const { plan } = term.seal
  const drawn = firstSeats(term)
  if (!plan) return say('storyListsMade')
  if (plan.version === 1)
    return say('storySeats', { count: drawn.flatMap(({ seated }) => seated).length, assemblies: drawn.length })
  const newcomers = drawn.map(({ name, seated }, at) =>
    say('storyPartIn', {
      count: lacking(seated, before[at].seated),
      all: seated.length,
      name: say('assemblyName', { name }),
    }),
  )
  return say('storyRedrawn', { part: plan.renew, where: listOf(newcomers) })
}

export function changeEvents({ changes, seal, assemblies }: SealedTerm): Message[] {
  const days = [...seal.rotations]
  return changes.flatMap(({ rotates, passes }, before) => {
    const names = rotates ? assemblies.map(({ name }) => name) : [...new Set(passes.map(({ assembly }) => assembly))]
    const what = present([
      rotates && say('storyRotated', { day: days.shift() as string }),
      passes.length > 0 && say('storyPassed', { above: null, reasons: reasonsSaid(passes) }),
    ])
    return what.length > 0 ? say('storyChange', { number: before + 1, name: namesSaid(names), changes: what }) : []
  })
}

export function datesSaid({ source, until, rotations }: TermSeal, from = dayAfter(source, 0)): Message[] {
  return present([
    say('storyDates', { from, until }),
    rotations.length > 0 && say('storySchedule', { days: rotations.map((day) => say('day', { day })) }),
  ])
}
