// What a round would do, for whoever starts it and for whoever is asked to consent.
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

export const termsTexts = {
  effects: {
    draw: 'Every seat is drawn afresh.',
    fill: 'Only the vacant seats are drawn.',
    rotate: 'Those who have sat longest make way, and their seats are drawn.',
  },
  byLot: (part: string): string => `About ${part} of the members, chosen by lot, make way for new ones.`,
  scope: (assemblies: number, until: string): string =>
    `The round covers ${counted(assemblies, 'assembly', 'assemblies')}, for a term that ends on ${formatDate(until)}.`,
  equalChances: 'Everyone has the same chance.',
  roughChances: 'Chances may be only about equal.',
  floors: {
    all: 'Every group gets at least its share of seats, rounded down.',
    'minus-one': 'A group may get one seat less than its share.',
    none: 'A group may get fewer seats than its share.',
  },
  without: (names: string[]): string => `It goes ahead without ${listOf(names)}.`,
  final: 'Once the plan has been checked, the result is fixed, and nobody can ask for another.',
  changes: 'Changed since the last round that you agreed to',
  keepers: 'Whom you trust with the draw',
  keepersAre:
    'A random number decides who is drawn. Each assembly below adds a secret part to it. The number is called the seed, and they are its keepers.',
  ourselves: 'This assembly',
  notLinked: 'Not linked to you',
  linked: 'Linked to you',
  knownThrough: (chain: string[]): string => `Known through ${chain.map(isolated).join(', then ')}`,
  witness: 'A witness, with no members and no seats.',
  alsoRuns: (names: string[]): string => `The same program also runs ${listOf(names)}.`,
  ourPeople: 'Your members',
  entersNobody: 'You enter no members of your own.',
  enters: (count: number): string => `You enter ${people(count)}, as codes in place of names.`,
  sendsNames: (to: string, count: number): string =>
    `${isolated(to)} could be sent the name and contact details of up to ${formatNumber(count)} of them: those who get a seat there.`,
  sendsNoNames: 'No names or contact details go to any other assembly.',
  alsoEntered: (by: string, count: number): string =>
    `${isolated(by)} has also entered ${formatNumber(count)} of them.`,
}

export const consentTexts = {
  weigh: 'Before you consent',
  whyAgain: 'Why you are asked again',
  ifYouConsent: 'If you consent',
  emptyRoster: 'Your roster is empty, so nobody of yours would be entered. Add your members first.',
  consent: 'I consent',
  decline: 'Decline',
}

export const conveneTexts = {
  title: 'Start a round',
  again: 'Start again',
  lead: (others: number): string =>
    others === 1
      ? 'This is your consent. The other assembly is asked for theirs.'
      : `This is your consent. The other ${formatNumber(others)} assemblies are asked for theirs.`,
  leadAlone: 'This assembly has no links, so it is drawn alone and at once.',
  leadWithout: 'This assembly goes ahead without the others, so it is drawn alone and at once.',
  submit: 'Start the round',
  waiting: 'Starting…',
  purpose: 'What should be drawn?',
  purposes: {
    fill: {
      label: 'Only the vacant seats',
      hint: 'Those who sit stay, unless they have left a roster or are named below. New assemblies get their members too.',
    },
    rotate: { label: 'A part of the seats', hint: 'A rotation: some members make way for new ones.' },
    draw: { label: 'Draw everyone afresh', hint: 'For a new term.' },
  },
  whoLeaves: 'Who makes way?',
  leavers: (doOverlap: boolean) => ({
    lot: {
      label: doOverlap ? 'Chosen by lot (recommended, since your groups overlap)' : 'Chosen by lot',
      hint: 'Equal chances stay equal, but nobody knows beforehand when their own service ends.',
    },
    longest: {
      label: 'Those who have sat longest',
      hint: 'Members know when their turn ends, but where people belong to several groups, some get a better chance than others.',
    },
  }),
  noLot:
    'Those who have sat longest make way. This term was drawn with an older version of the program, which cannot choose them by lot.',
  rotate: 'Seats to renew in each assembly',
  parts: { '1/3': 'A third', '1/4': 'A quarter', '1/2': 'Half', '1': 'One seat' },
  days: { label: 'Length of the term, in days' },
  newTerm: { label: 'A new length for the term, in days', hint: 'Leave this empty to keep the day on which it ends.' },
  more: 'More options',
  floors: { label: 'The promise to each group', hint: 'Weaken it only if a round has stopped and asked for that.' },
  floorLevels: {
    all: 'Its share, rounded down',
    'minus-one': 'At worst one seat less',
    none: 'Its share on average only',
  },
  leaveOut: 'Go ahead without',
  wasAwaited: 'The last round waited for this one.',
  chooseKeepers: 'Choose who makes the random number',
  keepers: 'Keepers',
  keepersHelp:
    'Choose assemblies that different people run, and that are often online: three or more if you can, and at most ' +
    '15. The other organisers are told that you picked them.',
  usualKeepers: 'Go back to the usual ones',
  drawsNobodyFor: (names: string[]): string => `This round draws nobody for ${listOf(names)}.`,
  absence: {
    draw: 'Nobody would sit in another assembly through them.',
    older: 'An older program keeps this term going, so nobody can keep a seat through them.',
    kept: 'Their people keep the seats that they hold, there and above.',
    mostKept: 'Their people keep the seats that they hold, there and above, apart from those named below.',
  },
  changesNothing: 'No seat is vacant, so this round would draw nobody. It would only take in changes to the rosters.',
  changesOnlyTerm:
    'No seat is vacant, so this round would draw nobody. It would only set a new end to the term, and take in changes to the rosters.',
}
