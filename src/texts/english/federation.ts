import type { Guarantees } from '../../selection/methods/guarantees.js'
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

const chances: Record<Guarantees['chances'], string> = {
  exact: 'Everyone had exactly the same chance',
  'within-1e-9': 'Everyone had the same chance',
  approximate: 'Chances were only about equal',
}

const floors: Record<Guarantees['floors'], string> = {
  all: 'every group was sure of its share of seats, rounded down',
  'minus-one': 'a group could get one seat less than its share, rounded down',
  none: 'no group was sure of its share of seats',
}

export const guaranteeTexts = {
  given: (given: Guarantees): string => `${chances[given.chances]}, and ${floors[given.floors]}.`,
}

export const shareTexts = {
  direct: 'Its own members',
  figures: (seats: number, quota: number, floor?: number): string =>
    `${counted(seats, 'seat')}, due ${formatNumber(quota)}${floor ? ` (at least ${formatNumber(floor)})` : ''}`,
  key: 'The bar is the seats held, and the mark is the share that is due. Someone in two groups counts for both.',
}

const signed = (growth: number): string => `${growth > 0 ? '+' : '−'}${formatNumber(Math.abs(growth))}`

export const mapTexts = {
  title: 'The federation',
  lead: 'A parent is drawn from those who sit in its children. Choose an assembly to see more.',
  ours: 'This assembly',
  you: 'You',
  connected: 'Connected',
  away: 'Away',
  shares: 'Seats beside shares',
  notDrawn: 'Its population, the overlap between its children and their shares are counted in a round.',
  find: 'Find an assembly',
  facts: {
    name: 'Assembly',
    seats: 'Seats',
    vacancies: 'Seats given up',
    population: 'Population',
    odds: 'Chance of a seat',
    members: 'Own roster',
    overlap: 'Overlap',
    parents: 'Parents',
    children: 'Children',
    fingerprint: 'Fingerprint',
  },
  people,
  seats: (seats: number): string => counted(seats, 'seat'),
  seatsWith: (seats: number, vacant: number): string =>
    formatNumber(seats) + (vacant > 0 ? `, of which ${formatNumber(vacant)} vacant` : ''),
  rosterWith: (members: number, growth?: number): string =>
    people(members) + (growth ? ` (${signed(growth)} since the last round)` : ''),
  growthMark: (growth: number): string => `${signed(growth)} since`,
  overlap: (memberships: number): string =>
    memberships > 0
      ? `${counted(memberships, 'further membership')}, of people in more than one child`
      : 'Nobody is in more than one child',
  all: (count: number): string => `All ${counted(count, 'assembly', 'assemblies')}`,
  noneFound: (search: string): string => `No name contains “${search}”. Try fewer letters.`,
  partial: (shown: number, all: number): string =>
    `The map shows ${formatNumber(shown)} of ${formatNumber(all)} assemblies: the chosen one, those above it and ` +
    'its largest children. The list below has them all.',
}

export const overviewTexts = {
  title: 'Overview',
  tiles: {
    seats: 'Seats',
    population: 'Population',
    members: 'On the roster',
    assemblies: 'Assemblies',
    until: 'Term ends',
    notDrawn: 'Not drawn yet',
  },
  steps: {
    consent: (convener: string) => ({
      text: `${isolated(convener)} has started a round, which waits for your consent.`,
      link: 'Read it',
    }),
    consentAgain: { text: 'Something has come to light in the round, and you are asked again.', link: 'Read it' },
    open: (awaited: string[]) => ({
      text: `A round is under way, and waits for ${listOf(awaited)}.`,
      link: 'Follow it',
    }),
    stopped: { text: 'The last round was given up before it was drawn.', link: 'See why' },
    requests: (names: string[]) => ({ text: `Asking to join you: ${listOf(names)}.`, link: 'Answer' }),
    roster: { text: 'Add your members. An assembly that only gathers others needs none.', link: 'Add members' },
    link: {
      text: 'To federate, invite another assembly or join one. You can also draw alone.',
      link: 'Invite or join',
    },
    convene: { text: 'When everyone has added their members and joined, start a round.', link: 'Start a round' },
    ended: (until: string) => ({ text: `The term ended on ${formatDate(until)}.`, link: 'Draw again' }),
    vacant: (seats: number) => ({ text: `Vacant in the federation: ${counted(seats, 'seat')}.`, link: 'Fill them' }),
    vacantHere: (seats: number) => ({
      text: `Vacant in this assembly: ${counted(seats, 'seat')}.`,
      link: 'See who left',
    }),
    replacing: (names: string[]) => ({
      text: `A replacement is on its way in ${listOf(names)}.`,
      link: 'See who is awaited',
    }),
    vacantElsewhere: (names: string[]) => ({
      text: `Seats are vacant in ${listOf(names)}. An assembly can replace its own members, or a round fills every seat.`,
      link: 'Fill them',
    }),
    newcomers: { text: 'Some assemblies have joined since the last round.', link: 'Seat them' },
    away: (names: string[]) => ({
      text: `Away just now: ${listOf(names)}. They catch up by themselves when they are back.`,
      link: 'See links',
    }),
    backup: { text: 'A browser can clear what it stores. Keep a backup of this assembly.', link: 'Back up' },
  },
  catchingUp: (names: string[]): string =>
    names.length > 0
      ? `This assembly is catching up. It takes part again once it has heard from ${listOf(names)}.`
      : 'This assembly takes part again once its roster has been loaded.',
  resume: 'Go on without them',
  confirmResume: {
    title: 'Go on without hearing from them?',
    body:
      'Do this only if they are gone for good. If this assembly took part in a round after the backup was made, it ' +
      'could now contradict itself, and that would look like cheating.',
  },
}
