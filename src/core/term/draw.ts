// The rounds that begin a term: a full draw, a rotation by lot, and the upgrade of an older term.

import { hexToBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { oldTermAt } from '../old-versions/index.js'
import { anyGuarantees, charterMust, entryOf, graphOf, nameIn, peopledIn, rollOf } from '../records/charter.js'
import { isSameList, totalLength } from '../records/collections.js'
import type { Charter, Enrolment } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { caveatsSaid } from '../round/caveats.js'
import { charterOf } from '../round/chain.js'
import { checkTotal } from '../round/checks.js'
import { duesIn, type Setup, seat, setUp } from '../round/outcome.js'
import { placeIn } from '../selection/arithmetic/lists.js'
import { mirrorOf } from '../selection/balance/mirror.js'
import { classify } from '../selection/census/classes.js'
import { type Guarantees, meetsGuarantees, weakest } from '../selection/census/guarantees.js'
import { allot, type Draw } from '../selection/lists/allotment.js'
import type { Rotation } from '../selection/rotate.js'
import { listsAt } from './changes.js'
import { type Member, type Members, sittingsIn, type TermBefore, type TermGrounds, withShares } from './members.js'

type Entrant = Pick<Member, 'key' | 'name' | 'keyRound' | 'entered' | 'excluded' | 'kinds'>

/** The entrants are in the order of the census. */
function membersOf(
  charter: Charter,
  entrants: Entrant[],
  guarantees: Guarantees,
  draw: Pick<Draw, 'population' | 'seated' | 'seed' | 'barred' | 'kindless'>,
): Member[] {
  const dues = duesIn(draw.population)
  const keys = new Map(dues.map(({ name }, position) => [name, entrants[position].key]))
  const keyOf = (name: string): string => keys.get(name) as string
  const rotations = charter.rotations?.length ?? 0
  const allotted = allot({ ...draw, round: charter.number, rotations, idOf: keyOf })
  const allotments = new Map(allotted.map((each) => [each.id, each]))
  return entrants.map((entrant, position) => {
    const allotment = allotments.get(entrant.key) as Member['allotment']
    const { seats, population } = dues[position]
    return {
      ...entrant,
      allotment,
      rounds: [charter],
      links: new Map(allotment.children.map((child) => [child, idOf(charter)])),
      began: { seats, population },
      due: withShares(dues[position], keyOf),
      guarantees,
      mirror: (seated) => mirrorOf(draw.population, dues[position].name, seated),
    }
  })
}

/** Whether a rotation has the assemblies, links, seats and people with which the term before it began. */
function hasSameCensus(charter: Charter, rosters: string[][], members: Members): boolean {
  return peopledIn(charter).every(({ key, seats, children }, position) => {
    const member = members.get(key)
    return (
      member?.began.seats === seats &&
      isSameList(member.allotment.children, children) &&
      isSameList(member.entered[0], rosters[position])
    )
  })
}

/** Who sits now, among those whose tickets stay the same. */
function rotationFrom(charter: Charter, rosters: string[][], { members, changes }: TermBefore): Rotation {
  const { seats } = listsAt(members, changes)
  const holdersIn = (key: string) => seats.holdersIn(key).map(({ ticket, since }) => ({ person: ticket, since }))
  const sitting = peopledIn(charter).filter(({ key }) => members.has(key))
  const isAsDrawn = changes.length === 0 && hasSameCensus(charter, rosters, members)
  return {
    renew: charter.renew as string,
    seats: new Map(sitting.map(({ key, name }) => [name, holdersIn(key)])),
    barred: new Map(),
    before: isAsDrawn ? weakest([...members.values()].map(({ guarantees }) => guarantees)) : anyGuarantees,
  }
}

/** What the planner works on. `before` is given for a rotation by lot. */
export function taskOf(charter: Charter, enrolments: Enrolment[], before?: TermBefore): Omit<Setup, 'plan'> {
  const byAuthor = new Map(enrolments.map((enrolment) => [enrolment.author, enrolment]))
  const entered = peopledIn(charter).map(({ key }) => byAuthor.get(key) as Enrolment)
  const rosters = entered.map(({ tickets }) => tickets)
  const balance = charter.balance && { features: charter.balance, kinds: entered.map(({ kinds = '' }) => kinds) }
  ensure(checkTotal(rosters) > 0, 'roster-empty', say('noMembersToConvene'))
  return {
    population: classify(graphOf(peopledIn(charter)), rosters, balance),
    rotation: before && rotationFrom(charter, rosters, before),
  }
}

/** Equal chances are for tickets. Someone on an unmatched roster and on another has two. */
function unmatchedIn(charter: Charter, enrolments: Enrolment[]): Message[] {
  const entering = enrolments.filter(({ tickets }) => tickets.length > 0).map(({ author }) => author)
  const names = entering.filter((key) => charter.unmatched?.includes(key)).map((key) => nameIn(charter, key))
  return names.length > 0 && entering.length > 1 ? [say('notMatched', { names: listOf(names.sort()) })] : []
}

/**
 * The sitting members whose kind has under half the people that it had when they were drawn. A rotation's kinds are signed
 * when it is known who sits, so an organiser could leave a member and a friend alone in one, and have the seat handed on.
 */
function narrowedIn(now: Entrant, before?: Member, sitting: readonly { person: string }[] = []): Set<string> {
  if (!now.kinds || !before) return new Set()
  const sizesIn = ({ kinds, entered: [tickets] }: Entrant): ((ticket: string) => number | undefined) => {
    const sizes = new Map<string | undefined, number>()
    for (const letter of kinds?.letters ?? '') sizes.set(letter, (sizes.get(letter) ?? 0) + 1)
    return (ticket) => sizes.get(kinds?.letters[placeIn(tickets, ticket)])
  }
  const [sizeNow, sizeBefore] = [now, before].map(sizesIn)
  const isNarrowed = (ticket: string): boolean =>
    2 * (sizeNow(ticket) ?? 0) < (sizeBefore(ticket) ?? before.began.population)
  return new Set(sitting.map(({ person }) => person).filter(isNarrowed))
}

export function groundsOfDraw(
  charter: Charter,
  enrolments: Enrolment[],
  offered: unknown,
  before?: TermBefore,
): TermGrounds {
  const { population, rotation } = taskOf(charter, enrolments, before)
  const setup = setUp(population, offered, rotation)
  const { guarantees } = setup.plan
  ensure(meetsGuarantees(guarantees, charter.allow), 'guarantee-unmet', say('planBelowCharter'))
  const entrants = peopledIn(charter).map(({ key, name }): Entrant => {
    const { tickets, excluded, kinds: letters = '' } = enrolments.find(({ author }) => author === key) as Enrolment
    const kinds = charter.balance && { features: charter.balance, letters }
    return { key, name, keyRound: charter, entered: [tickets], excluded, kinds }
  })
  const narrowed = (each: Entrant) => narrowedIn(each, before?.members.get(each.key), rotation?.seats.get(each.name))
  const kindless = new Map(entrants.map((each) => [each.name, narrowed(each)]))
  return {
    population,
    guarantees,
    before,
    rosters: new Map(entrants.map(({ key, entered }) => [key, entered[0]])),
    caveats: [...caveatsSaid(setup), ...unmatchedIn(charter, enrolments)],
    membersAfter(seed) {
      const seated = new Map(seat(setup, hexToBytes(seed)).assemblies.map(({ name, seated }) => [name, seated]))
      return membersOf(charter, entrants, guarantees, { population, seated, seed, kindless })
    },
  }
}

/** The old round that an upgrade takes over. It throws unless the charter lists that round's assemblies, and no others. */
export function upgradedBy(records: RecordSet, charter: Charter): Charter {
  const old = sittingsIn(records, charter).sort(byRank).at(-1) as Charter
  const roll = new Map(rollOf(old).map((entry) => [entry.key, entryOf(old, entry.key) ? idOf(old) : entry.sitting]))
  charterMust(
    old.version < charter.version &&
      peopledIn(charter).every(({ key, sitting, children }) => roll.get(key) === sitting && children.length === 0) &&
      [...roll.keys()].every((key) => entryOf(charter, key) || charter.leftOut.some((each) => each.key === key)),
    say('upgradeOfOtherAssemblies'),
  )
  charterMust(charter.term.from === old.term.from && charter.term.until === old.term.until, say('fillMovesDates'))
  return old
}

export function groundsOfUpgrade(records: RecordSet, charter: Charter, enrolments: Enrolment[]): TermGrounds {
  const old = upgradedBy(records, charter)
  ensure(totalLength(enrolments.map(({ tickets }) => tickets)) === 0, 'enrolment-invalid', say('upgradeAddsPeople'))
  const term = oldTermAt(records, old, new Set(enrolments.flatMap(({ changes = [] }) => changes)))
  const { assemblies, population, guarantees, caveats } = term
  const entrants = assemblies.map(({ key, name, keyRound, entered, excluded }): Entrant => {
    return { key, name: entryOf(charter, key)?.name ?? name, keyRound: charterOf(records, keyRound), entered, excluded }
  })
  const seated = new Map(assemblies.map(({ name, seated }) => [name, seated]))
  const barred = new Map(assemblies.map(({ name, barred }) => [name, barred]))
  const unanswered = assemblies.filter(({ hasOpenRequest }) => hasOpenRequest).map(({ name }) => name)
  return {
    population,
    guarantees,
    caveats,
    rosters: new Map(entrants.map(({ key, entered }) => [key, entered[0]])),
    upgraded: { charter: old, records: term.records, behind: term.behind, unanswered },
    membersAfter: (seed) => membersOf(charter, entrants, guarantees, { population, seated, seed, barred }),
  }
}
