// Odds, what a plan gives up, and why a federation cannot be drawn.
import { counted, grouped } from '../../phrases.js'

export const selection = {
  tooManyLinks: ({ name }: { name: string }) =>
    `The federation has too many levels and links to work out, from ${name} upwards. Draw it in smaller pieces.`,
  tooManySeats: ({ name, limit }: { name: string; limit: number }) =>
    `With ${name}, there are more than ${limit} seats to fill. Give the assemblies fewer seats.`,
  censusEmpty: 'The census has no assemblies. Add at least one.',
  assemblyNameTwice: ({ name }: { name: string }) => `Two assemblies are called ${name}. Rename one, or remove it.`,
  oddsNone: 'none',
  oddsCertain: 'certain',
  oddsOneIn: ({ ratio }: { ratio: number }) => `1 in ${grouped(ratio)}`,
  oddsIn: ({ filled, population }: { filled: number; population: number }) =>
    `${grouped(filled)} in ${grouped(population)}`,
  oddsAbout: ({ ratio }: { ratio: number }) => `about 1 in ${grouped(ratio)}`,
  nobodyInAssembly: ({ name }: { name: string }) =>
    `${name} has nobody, so its seats stay empty and it gets no share of any parent.`,
  everyoneSits: ({ name, population, seats }: { name: string; population: number; seats: number }) =>
    `${name} has ${counted(population, 'person', 'people')} for ${counted(seats, 'seat')}, so everyone in it sits.`,
  cycleOfAssemblies: ({ name, cycle }: { name: string; cycle: string[] }) =>
    `${name} is inside itself, in a cycle (${cycle.join(' > ')}, each the parent of the next). Remove one of these ` +
    'links.',
  seatsTooFew: ({ child, seats, parent, asked }: { child: string; seats: number; parent: string; asked: number }) =>
    `${child} has ${counted(seats, 'seat')}, but ${parent} may need ${asked} of its members.`,
  giveSeats: ({ child, needed, parent }: { child: string; needed: number; parent: string }) =>
    `Give ${child} at least ${needed} seats, or ${parent} fewer.`,
  alsoGiveSeats: ({ named }: { named: string }) => `If you add seats, other assemblies need more too: ${named}.`,
  seatsNeeded: ({ name, seats }: { name: string; seats: number }) => `${name} (at least ${seats})`,
  sameSeatsWork: 'The same number of seats everywhere always works.',
  fewerMayDo: ({ seats, name }: { seats: number; name: string }) =>
    `As few as ${seats} for ${name} may be enough, but only trying will tell.`,
  lotteryTooTangled: 'its groups overlap in too many ways to search for a lottery that meets every floor',
  lotteryOutOfSteps: 'the search for a lottery that meets every floor ran out of steps',
  lotteryImpossible: 'an exhaustive search found no lottery that meets all four guarantees',
  methodRequested: 'that method was asked for',
  /** `why` is one of the four above. */
  drawnByMethod: ({ top, assemblies, method, why }: { top: string; assemblies: number; method: string; why: string }) =>
    `${top} ${assemblies > 1 ? 'and the assemblies linked below it are' : 'is'} drawn by the ${method} method, ` +
    `because ${why}.`,
  semiLaminarUnsuitable: ({ obstacle }: { obstacle: string }) => `The semi-laminar method does not apply: ${obstacle}.`,
  floorsMinusOne: 'A group may get one seat fewer than its floor in a draw, but never two.',
  floorsUnsure: 'Floors are not guaranteed: a group may get fewer seats than its floor in a draw.',
  chancesApproximate: 'Chances are only approximate: people with a rare combination of groups may sit less often.',
  chancesStillEqual: 'Everyone still has an equal chance, and each group gets its share on average.',
  childTooSmall: ({ child, seats, parent, needed }: { child: string; seats: number; parent: string; needed: number }) =>
    `${child} has ${counted(seats, 'seat')}, but ${parent} may need ${needed} of its members`,
  seatsUnequal: ({
    name,
    seats,
    other,
    otherSeats,
  }: {
    name: string
    seats: number
    other: string
    otherSeats: number
  }) => `it needs equal seats, and ${name} has ${counted(seats, 'seat')} while ${other} has ${otherSeats}`,
  tooManyToRepeat: 'there are too many assemblies and seats for it',
  tooFewInExactly: ({ count, names, isMore }: { count: number; names: string[]; isMore: boolean }) =>
    `too few people (${count}) are in exactly ${names.join(' and ')}${isMore ? ' and others' : ''}`,
  tooFewToSupply: ({ child, parent }: { child: string; parent: string }) =>
    `${child} has too few seats to be sure of supplying ${parent}`,
  tooManyLinked: ({ limit, name }: { limit: number; name: string }) =>
    `more than ${limit} groups are linked to ${name} by the members they share`,
  tangledChild: ({ child, parent }: { child: string; parent: string }) =>
    `the groups in ${child} share members, and ${child} is itself part of ${parent}`,
  membersInNoGroup: ({ name }: { name: string }) => `${name} has members who are in none of its groups`,
  partByTwoRoutes: ({ child, parent }: { child: string; parent: string }) =>
    `${child} is part of ${parent} by more than one route`,
  membersOutside: ({ name, other }: { name: string; other: string }) =>
    `some members of ${name} are also in ${other}, which is outside it`,
  methodUnknown: ({ method, methods }: { method: string; methods: string[] }) =>
    `There is no method called ${method}. Choose one of ${methods.join(', ')}.`,
  groupsOverlap: ({ name }: { name: string }) => `some people are in more than one of the groups in ${name}`,
  /** `obstacle` is one of the clauses above. */
  methodUnsuitable: ({ method, top, obstacle }: { method: string; top: string; obstacle: string }) =>
    `The ${method} method cannot draw ${top}: ${obstacle}. Leave the method out, and one that fits will be chosen.`,
  planningCancelled: 'Planning was cancelled.',
  seatsChangingIn: ({
    isFixed,
    least,
    most,
    names,
  }: {
    isFixed: boolean
    least: number
    most: number
    names: string
  }) => `${isFixed ? '' : `${least} to `}${counted(most, 'seat')} in ${names}`,
  rotationByLot: ({ renew }: { renew: string }) =>
    `It draws ${renew} of the seats again by lot, so nobody knows beforehand who will leave. A sitting member can ` +
    'be drawn again.',
  rotationRanges: ({ ranges }: { ranges: string[] }) => `What can change: ${ranges.join('; ')}.`,
  rotationChancesUnsure: ({ renew }: { renew: string }) =>
    'Chances are not known to be equal, because of vacancies, changed rosters or an earlier draw. The difference ' +
    `shrinks by about ${renew} with each rotation.`,
  chancesEqual: 'Everyone keeps an equal chance.',
  rotationFloorsUnsure: 'Floors are not guaranteed: a group may have too few people left who can sit.',
  renewInvalid: ({ part, limit }: { part: string; limit: number }) =>
    `A rotation by lot cannot renew ${part} of the seats. Give a part above 0 and up to 1, such as 1/3, with a ` +
    `denominator of at most ${limit}.`,
  rotationTooTangled: 'its groups overlap in too many ways to search for a lottery',
  rotationOutOfTime: 'the search found no lottery in the time that it has',
  /** `why` is one of the two above. */
  rotationUnsuitable: ({ top, why }: { top: string; why: string }) =>
    `${top} cannot be rotated by lot: ${why}. Rotate the longest-serving instead, or hold a full draw.`,
  planningCancelledUndrawn: 'Planning was cancelled. Nothing was drawn.',
  guarantees: ({
    chances,
    floors,
  }: {
    chances: 'exact' | 'within-1e-9' | 'approximate'
    floors: 'all' | 'minus-one' | 'none'
  }) => {
    const chance = {
      exact: 'everyone has exactly the same chance',
      'within-1e-9': 'everyone has the same chance, to one part in a billion',
      approximate: 'chances are only about equal',
    }[chances]
    const floor = {
      all: 'every child gets at least its floor',
      'minus-one': 'a child may get one seat less than its floor',
      none: 'floors are not guaranteed',
    }[floors]
    return `${chance}, and ${floor}`
  },
  fillChancesApproximate:
    'This round keeps sitting members and fills the seats around them, so chances are only about equal.',
  fillFloorsUnsure: 'Floors are not guaranteed: the vacant seats may be too few to give every group its floor.',
  aWitness: ({ name }: { name: string }) => `${name} (a witness)`,
  soleKeeper: ({ name }: { name: string }) => `${name} alone keeps the seed, and so could choose the result.`,
  seedKeptBy: ({ names, count, majority }: { names: string; count: number; majority: number }) =>
    `The seed is kept by ${names}. ` +
    (count === 2
      ? 'With only two keepers, either could see a result early and stall the round.'
      : `Any ${majority} of them, acting together, could see a result early and call it off.`),
  vacantWhileAbsent: ({ seats, name }: { seats: number; name: string }) =>
    `${counted(seats, 'seat stays', 'seats stay')} vacant in ${name}, which took no part in this round.`,
  vacantForLack: ({ seats, name }: { seats: number; name: string }) =>
    `${counted(seats, 'seat stays', 'seats stay')} vacant in ${name}: everyone who could take one has declined, or ` +
    'sits there already.',
}
