// A fill adds people, seats new assemblies and admits new children. It unseats nobody. See "Fills" in protocol/term.md.

import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import {
  anyGuarantees,
  type CharterEntry,
  charterMust,
  checkSize,
  entryOf,
  graphOf,
  nameIn,
  peopledIn,
} from '../records/charter.js'
import { reach, reachAll } from '../records/graph.js'
import type { Charter, Enrolment } from '../records/kinds.js'
import { limits, withinLimit } from '../records/limits.js'
import { idOf } from '../records/signing.js'
import { checkTotal } from '../round/checks.js'
import { duesIn } from '../round/outcome.js'
import { placeIn } from '../selection/arithmetic/lists.js'
import { mirrorOf } from '../selection/balance/mirror.js'
import { sameJson } from '../selection/census/check-census.js'
import { classify, type Population } from '../selection/census/classes.js'
import { type Guarantees, weakest } from '../selection/census/guarantees.js'
import { letterOf } from '../selection/census/kinds.js'
import { lookUp } from '../selection/census/lookup.js'
import { type Admission, admit, checkAdmission, type Gain, type Gaining } from '../selection/lists/admission.js'
import { type Allotment, homeIn, type Moment, spareSeats } from '../selection/lists/allotment.js'
import { latestOf } from '../selection/lists/seats.js'
import { type Lists, listsAt } from './changes.js'
import {
  type Member,
  type Members,
  subtreeOf,
  type TermBefore,
  type TermGrounds,
  tipOf,
  uniqueNames,
  withShares,
} from './members.js'

type Aliases = Map<string, string>
type Entry = Pick<CharterEntry, 'key' | 'name' | 'seats' | 'children'>

/** What a fill asks of whom. Each set holds keys. */
export interface Roles {
  /** The sitting assemblies and the new ones, with the new links. */
  graph: Map<string, Entry>
  /** Those that have never sat, or that have a new child at or below them. */
  gaining: Set<string>
  /** Those and their children, whose operators are asked. */
  asked: Set<string>
  /** Those whose tickets must be matched with others under another key. */
  matching: Set<string>
}

/** In each entry of a fill, `children` are only the new ones. */
export function rolesIn(members: Members, entries: Omit<CharterEntry, 'sitting'>[]): Roles {
  const graph = new Map<string, Entry>()
  for (const { key, name, allotment } of members.values())
    graph.set(key, { key, name, seats: allotment.seats.length, children: allotment.children })
  for (const { key, name, seats, children } of entries) {
    const known = graph.get(key) ?? { seats, children: [] }
    graph.set(key, { key, name, seats: known.seats, children: [...known.children, ...children].sort() })
  }
  const subtree = (key: string): string[] => [...reach(key, (each) => graph.get(each)?.children)]
  const linking = new Set(entries.filter(({ children }) => children.length > 0).map(({ key }) => key))
  const gaining = [...graph.keys()].filter(
    (key) => !members.has(key) || subtree(key).some((each) => linking.has(each) && members.has(each)),
  )
  const announced = new Map(entries.map(({ key, members }) => [key, members]))
  const hasPeople = (key: string): boolean => (members.get(key)?.entered[0].length ?? announced.get(key) ?? 0) > 0
  const matching = gaining.flatMap((key) => {
    const rosters = subtree(key).filter(hasPeople)
    const keys = new Set(rosters.map((each) => members.get(each)?.keyRound.keyHash))
    return keys.size > 1 ? rosters.filter((each) => members.has(each)) : []
  })
  return {
    graph,
    gaining: new Set(gaining),
    asked: new Set(gaining.flatMap((key) => [key, ...(graph.get(key) as Entry).children])),
    matching: new Set(matching),
  }
}

/** The term of a fill is that of the sitting assembly whose term ends first. */
export function termOfFill(members: Members, keys: string[]): Charter['term'] | undefined {
  const terms = keys.flatMap((key) => members.get(key)?.rounds[0].term ?? [])
  return terms.sort((first, second) => (first.until + first.from < second.until + second.from ? -1 : 1))[0]
}

/** Throws unless the charter fits the assemblies that it builds on. */
export function checkFill(charter: Charter, members: Members): Roles {
  const entries = peopledIn(charter)
  for (const { key, name, sitting, children } of entries) {
    charterMust(tipOf(members.get(key)) === sitting, say('charterPassesOver', { name }))
    charterMust(!children.some((child) => members.get(key)?.links.has(child)), say('childAdmittedAlready', { name }))
  }
  const hasDates = ({ key }: Entry): boolean => sameJson(members.get(key)?.rounds[0].term, charter.term)
  charterMust(entries.some(hasDates), say('fillMovesDates'))
  const roles = rolesIn(members, entries)
  const names = uniqueNames(roles.graph.values())
  const nameOf = (key: string): string => names.get(key) as string
  checkSize(graphOf([...roles.graph.values()].map((entry) => ({ ...entry, name: nameOf(entry.key) }))))
  const isMentioned = (key: string) => entryOf(charter, key) || charter.leftOut.some((each) => each.key === key)
  const omitted = [...new Set([...roles.asked, ...roles.matching])].filter((key) => !isMentioned(key))
  charterMust(omitted.length === 0, say('fillOmits', { names: listOf(omitted.map(nameOf)) }))
  return roles
}

function admissionOf(charter: Charter, enrolments: Map<string, Enrolment>, members: Members, roles: Roles): Admission {
  const aliases = aliasesIn(charter, [...enrolments.values()], members, roles)
  const personOf = (ticket: string): string => aliases.get(ticket) ?? ticket
  const gaining = [...roles.gaining].filter((key) => entryOf(charter, key))
  const scope = [...reachAll(gaining, (key) => roles.graph.get(key)?.children)].sort()
  const names = uniqueNames(roles.graph.values())
  const nameOf = (key: string): string => names.get(key) as string
  const entries = scope.map((key) => ({ ...(roles.graph.get(key) as Entry), name: nameOf(key) }))
  const rosters = scope.map((key) => {
    const tickets = members.get(key)?.entered[0] ?? (enrolments.get(key) as Enrolment).tickets
    return aliases.size > 0 ? [...new Set(tickets.map(personOf))] : tickets
  })
  checkTotal(rosters)
  const keys = new Map(entries.map(({ key, name }) => [name, key]))
  const gainingOf = (key: string): Gaining => {
    const began = members.get(key)?.began
    return {
      newChildren: entryOf(charter, key)?.children.map(nameOf) ?? [],
      before: began && { ...began, rosters: new Set([...subtreeOf(members, key)].map(nameOf)) },
    }
  }
  return {
    population: classify(graphOf(entries), rosters),
    gaining: new Map(gaining.map((key) => [nameOf(key), gainingOf(key)])),
    idOf: (name) => keys.get(name) as string,
    personOf,
  }
}

/**
 * The same people with their kinds, if the balanced assemblies among them agree on their features. It is only shown, and
 * decides no seat. Someone on a roster that was not balanced has nothing given.
 */
function withKinds({ population, idOf, personOf }: Admission, members: Members): Population | undefined {
  const { assemblies, classes } = population.census
  const given = assemblies.map(({ id }) => members.get(idOf(id)))
  const [features, ...others] = given.flatMap((member) => (member?.kinds ? [member.kinds.features] : []))
  if (!features || !others.every((each) => sameJson(features, each))) return undefined
  const rosters = assemblies.map(({ id }) =>
    population.members.flatMap((own, at) => (classes[at].in.includes(id) ? own : [])),
  )
  const notGiven = letterOf(features, [null, null])
  const kinds = given.map((member, at) => {
    const letters = new Map(member?.entered[0].map((ticket, place) => [personOf(ticket), member.kinds?.letters[place]]))
    return rosters[at].map((person) => letters.get(person) ?? notGiven).join('')
  })
  return classify(assemblies, rosters, { features, kinds })
}

/** Added people come after everyone on the list. Someone who is in the assembly already keeps their one chance. */
function withAdded(member: Member, tickets: string[], seed: string): Member {
  if (tickets.length === 0) return member
  const { allotment, entered } = member
  const people = tickets.filter((ticket) => homeIn(allotment, ticket) === undefined)
  const batches = [...allotment.batches, { people, seed, isAdded: true }]
  return { ...member, entered: [...entered, tickets], allotment: { ...allotment, batches } }
}

function newMember(charter: Charter, entry: CharterEntry, { tickets, excluded }: Enrolment, gain: Gain, seed: string) {
  const { key, seats, children } = entry
  const allotment: Allotment = {
    id: key,
    children: [],
    seed,
    beganAsLeaf: children.length === 0,
    seats: spareSeats(seats - gain.seats.length, charter.number),
    batches: [{ people: gain.direct, seed, isAdded: false }],
    homes: [],
    fills: [],
    barred: new Set(),
  }
  const links = new Map<string, string>()
  return { key, allotment, rounds: [], links, keyRound: charter, entered: [tickets], excluded }
}

export function groundsOfFill(charter: Charter, given: Enrolment[], before: TermBefore): TermGrounds {
  const { members } = before
  const roles = checkFill(charter, members)
  const entries = peopledIn(charter)
  const enrolments = new Map(given.map((enrolment) => [enrolment.author, enrolment]))
  for (const { key, name, members: announced } of entries) {
    const [earlier, { tickets }] = [members.get(key)?.entered ?? [], enrolments.get(key) as Enrolment]
    // The others consented to the size that the charter announced, and it decided whose tickets are matched.
    const isAsAnnounced = members.has(key) || 2 * tickets.length <= 3 * announced
    ensure(isAsAnnounced, 'enrolment-invalid', say('membersUnannounced', { name }))
    const isNew = (ticket: string): boolean => earlier.every((each) => placeIn(each, ticket) === -1)
    ensure(tickets.every(isNew), 'enrolment-invalid', say('addedTwice', { name }))
    const total = checkTotal([...earlier, tickets])
    withinLimit(total, limits.maxRosterTickets, say('assemblyTooManyTickets', { name }), say('splitRoster'))
  }
  const admission = admissionOf(charter, enrolments, members, roles)
  const { population } = admission
  const lists = listsAt(members, before.changes)
  const { seats, changes } = lists
  const isEmpty = population.census.assemblies.length === 0
  if (!isEmpty) checkAdmission(admission, limits.maxSeats)
  const linksAny = entries.some(({ children }) => children.length > 0)
  const guarantees: Guarantees = linksAny ? anyGuarantees : { chances: 'exact', floors: 'all' }
  const numbers = new Map([...changes].map(([key, own]) => [key, own.at(-1)?.number ?? 0]))
  const moment: Moment = latestOf([{ changes: numbers, round: charter.number }])

  const isBalanced = population.census.assemblies.some(({ id }) => members.get(admission.idOf(id))?.kinds)
  const kinded = isBalanced ? withKinds(admission, members) : undefined

  function membersAfter(seed: string): Member[] {
    const sittingIn = (key: string): string[] =>
      (members.has(key) ? seats.holdersIn(key) : []).flatMap(({ ticket, turn }) => (turn.isAdded ? [] : ticket))
    const admitted = isEmpty ? [] : admit(admission, sittingIn, seed, charter.number)
    const gains = new Map(admitted.map((gain) => [gain.id, gain]))
    const grown = population.census.assemblies.map((assembly) => {
      const key = admission.idOf(assembly.id)
      return members.has(key) ? { ...assembly, seats: assembly.seats + (gains.get(key)?.seats.length ?? 0) } : assembly
    })
    const dues = isEmpty ? [] : duesIn({ census: { ...population.census, assemblies: grown } })
    const originOf = (key: string): string => idOf(members.get(key)?.rounds[0] ?? charter)

    return entries.map((entry): Member => {
      const { key, name, children } = entry
      const [known, gain, enrolment] = [members.get(key), gains.get(key), enrolments.get(key) as Enrolment]
      const was = known
        ? withAdded(known, enrolment.tickets, seed)
        : newMember(charter, entry, enrolment, gain as Gain, seed)
      const member = { ...was, name, rounds: [...was.rounds, charter] } as Member
      if (!gain) return member
      const due = dues.find((each) => admission.idOf(each.name) === key) as Member['due']
      const { allotment, links } = member
      return {
        ...member,
        allotment: {
          ...allotment,
          children: [...allotment.children, ...children].sort(),
          seats: known ? [...allotment.seats, ...gain.seats] : [...gain.seats, ...allotment.seats],
          homes: [...allotment.homes, gain.homeOf],
          fills: [...allotment.fills, moment],
        },
        links: new Map([...links, ...children.map((child) => [child, originOf(child)] as const)]),
        began: known?.began ?? { seats: due.seats, population: due.population },
        due: withShares(due, admission.idOf),
        mirror: (seated) => kinded && mirrorOf(kinded, due.name, seated.map(admission.personOf), due.filled),
        guarantees: weakest([guarantees, known?.guarantees ?? guarantees]),
      }
    })
  }
  return {
    population,
    guarantees,
    before,
    rosters: new Map(entries.map(({ key }) => [key, (enrolments.get(key) as Enrolment).tickets])),
    caveats: linksAny ? [say('admissionApproximate'), ...(isBalanced ? [say('fillUnbalanced')] : [])] : [],
    suspectMatches: suspectMatches(charter, admission, lists, roles),
    membersAfter,
  }
}

/**
 * From a sitting assembly's ticket to the one that the same person would have in this round. Nobody can verify that, so it
 * sets only the shares and homes of the fill.
 */
function aliasesIn(charter: Charter, enrolments: Enrolment[], members: Members, { matching }: Roles): Aliases {
  const must = (condition: boolean, key: string): void =>
    ensure(condition, 'enrolment-invalid', say('aliasesWrong', { name: nameIn(charter, key) }))
  const ticketsOf = (key: string): readonly string[] | undefined =>
    matching.has(key) ? members.get(key)?.entered[0] : undefined
  const known = new Map<string, string>()
  for (const { author, aliases } of enrolments) {
    const tickets = ticketsOf(author)
    must(aliases?.length === tickets?.length, author)
    for (const [at, alias] of aliases?.entries() ?? []) {
      const ticket = tickets?.[at] as string
      // Where two assemblies disagree about one ticket, it still stands for one person.
      if (alias < (known.get(ticket) ?? 'g')) known.set(ticket, alias)
    }
  }
  for (const { author, tickets } of enrolments) {
    const own = ticketsOf(author) ?? []
    must(new Set(own.map((ticket) => known.get(ticket))).size === own.length, author)
    must(members.has(author) || !tickets.some((ticket) => known.has(ticket)), author)
  }
  return known
}

/** An honest matching is in doubt less than once in this many. */
const falseAlarmOdds = 100n

/** Whether so many of some people would hardly ever be shared by luck. It uses an upper bound on that chance. */
function isTooMany(matched: number, sitting: number, shared: number, entered: number): boolean {
  let ways = 1n
  for (let at = 0; at < matched; at++) ways = (ways * BigInt(sitting - at)) / BigInt(at + 1)
  return ways * BigInt(shared) ** BigInt(matched) * falseAlarmOdds < BigInt(entered) ** BigInt(matched)
}

/**
 * Aliases are signed when it is known who sits. An organiser could pass off all but a friend as people on another list,
 * and so leave only that friend for a new seat.
 */
function suspectMatches(charter: Charter, admission: Admission, { seats, members }: Lists, roles: Roles): Message[] {
  const [{ population, idOf, personOf }, { matching }] = [admission, roles]
  if (matching.size === 0) return []
  const { classOf } = lookUp(population)
  const { assemblies, classes } = population.census
  const isShared = (ticket: string): boolean => classes[classOf(personOf(ticket))].in.length > 1
  const sitting = assemblies.filter(({ id }) => members.has(idOf(id)))
  return sitting.flatMap(({ id: owner }) => {
    if (!matching.has(idOf(owner))) return []
    const [tickets] = members.get(idOf(owner))?.entered ?? []
    const counts = { number: charter.number, owner, entered: tickets.length, shared: tickets.filter(isShared).length }
    return sitting.flatMap(({ id: name }) => {
      const own = seats.holdersIn(idOf(name)).filter((each) => each.owner === idOf(owner) && !each.turn.isAdded)
      const matched = own.filter(({ ticket }) => isShared(ticket)).length
      return isTooMany(matched, own.length, counts.shared, counts.entered)
        ? say('sittersMatched', { ...counts, name, matched, sitting: own.length })
        : []
    })
  })
}
