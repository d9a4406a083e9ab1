// What the sizes of the rosters already show, before anybody is asked to consent. The planner decides the rest.

import { type CharterEntry, rollOf } from '../../../core/records/charter.js'
import { reach } from '../../../core/records/graph.js'
import type { Charter } from '../../../core/records/kinds.js'
import { limits, withinLimit } from '../../../core/records/limits.js'
import { seatAdvice } from '../../../core/selection/lists/admission.js'
import { AssemblyError, ensure } from '../../../errors.js'
import { type Message, say, sentences } from '../../../messages/message.js'

type Draft = Pick<Charter, 'assemblies' | 'witnesses' | 'purpose'>

/** How many people an assembly has if its rosters overlap as much as they can, and if they do not at all. */
interface Range {
  least: number
  most: number
}

/**
 * The least quota that a child can have, however its siblings overlap it. Each person whom they share lowers both its
 * weight and the parent's population, so the least is where every person has the same number of sharers, or at an end.
 */
function leastQuota(parent: CharterEntry, own: number, siblings: Range[]): number {
  const others = siblings.reduce((sum, { most }) => sum + most, parent.members)
  const shareable = siblings.reduce((sum, { most }) => sum + Math.min(own, most), 0)
  const quotaAt = (shared: number): number => {
    const [sharers, rest] = [Math.floor(shared / own), shared % own]
    const weight = (own - rest) / (sharers + 1) + rest / (sharers + 2)
    return weight * Math.min(1, parent.seats / (own + others - shared))
  }
  const ends = Array.from({ length: Math.floor(shareable / own) + 1 }, (_, sharers) => sharers * own)
  return Math.min(...[...ends, shareable].map(quotaAt))
}

interface Shortage {
  text: Message
  isCertain: boolean
}

function shortagesIn(charter: Draft): Shortage[] {
  const roll = rollOf(charter)
  const byKey = new Map(roll.map((entry) => [entry.key, entry]))
  const ranges = new Map(
    roll.map(({ key }): [string, Range] => {
      const sizes = [...reach(key, (each) => byKey.get(each)?.children)].map((each) => byKey.get(each)?.members ?? 0)
      return [key, { least: Math.max(...sizes), most: sizes.reduce((sum, size) => sum + size) }]
    }),
  )
  const rangeOf = (key: string): Range => ranges.get(key) as Range
  return roll.flatMap((parent): Shortage[] => {
    const { key, name, seats, members, children, sitting } = parent
    const isFill = charter.purpose === 'fill'
    // A parent that sits keeps its seats through a fill, whatever its children can send.
    if (children.length === 0 || (isFill && sitting)) return []
    const whole = rangeOf(key)
    const sits = (child: string): boolean => isFill && Boolean(byKey.get(child)?.sitting)
    const short = children.flatMap((each) => {
      const [child, { least, most }] = [byKey.get(each) as CharterEntry, rangeOf(each)]
      const asked = Math.ceil((Math.min(seats, whole.most) * most) / whole.most - 1e-9)
      if (least === 0 || asked <= child.seats) return []
      const siblings = children.filter((other) => other !== each).map(rangeOf)
      return {
        isCertain: leastQuota(parent, least, siblings) > child.seats + 1e-9,
        text: sentences(
          say('seatsTooFew', { child: child.name, seats: child.seats, parent: name, asked }),
          seatAdvice({ child: child.name, needed: asked, parent: name }, sits(each), false),
        ),
      }
    })
    const supply = children.reduce((sum, child) => sum + (byKey.get(child)?.seats ?? 0), members)
    if (supply >= Math.min(seats, whole.least)) return short
    const values = { name, seats, supply }
    const text = children.some(sits) ? say('sittersSupplyTooFew', values) : say('childrenSupplyTooFew', values)
    return [{ isCertain: true, text }]
  })
}

const maxNamed = 8

export function checkFeasible(charter: Draft): void {
  const members = rollOf(charter).reduce((sum, entry) => sum + entry.members, 0)
  ensure(members > 0, 'roster-empty', say('federationEmpty'))
  withinLimit(members, limits.maxRoundTickets, say('rostersTooLong'), say('drawInPieces'))
  const shortages = shortagesIn(charter).sort((first, second) => Number(second.isCertain) - Number(first.isCertain))
  if (!shortages[0]?.isCertain) return
  const more = shortages.length > maxNamed ? [say('moreHaveTooFew', { count: shortages.length - maxNamed })] : []
  const texts = [...shortages.slice(0, maxNamed).map(({ text }) => text), ...more]
  throw new AssemblyError('seats-too-few', sentences(...texts, say('howToChangeSeats')))
}

/** What will stop the round unless the rosters turn out to overlap. */
export function likelyShortages(charter: Draft): Message[] {
  return shortagesIn(charter)
    .slice(0, maxNamed)
    .map(({ text }) => sentences(say('roundMayStop'), text))
}
