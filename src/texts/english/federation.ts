import type { Guarantees } from '../../selection/methods/guarantees.js'
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

const chances: Record<Guarantees['chances'], string> = {
  exact: 'Everyone had exactly the same chance.',
  'within-1e-9': 'Everyone had the same chance.',
  approximate: 'Chances were only about equal.',
}

const floors: Record<Guarantees['floors'], string> = {
  all: 'Every group was sure of its share of seats, rounded down.',
  'minus-one': 'A group could get one seat less than its share, rounded down.',
  none: 'No group was sure of its share of seats.',
}

export const guaranteeTexts = {
  given: (given: Guarantees): string => `${chances[given.chances]} ${floors[given.floors]}`,
}

export const shareTexts = {
  direct: 'Its own members',
  seats: (seats: number): string => counted(seats, 'seat'),
  due: (quota: number): string => `fair share ${formatNumber(quota)}`,
  sure: (floor: number): string => `sure of ${formatNumber(floor)}`,
  key: 'The bar is the seats held. The mark is the fair share, by the size of the group.',
  overlap: 'Someone who belongs to several of these groups has one seat, but counts in the bar of each.',
  overlapSum: (bars: number, seated: number): string =>
    `That is why the bars add up to ${formatNumber(bars)}, and not to ${formatNumber(seated)}.`,
}

const signed = (growth: number): string => `${growth > 0 ? '+' : '−'}${formatNumber(Math.abs(growth))}`

export const mapTexts = {
  title: 'The federation',
  lead: 'A joint assembly is drawn from those who sit in its member assemblies. Choose an assembly to see more.',
  ours: 'This assembly',
  you: 'You',
  connected: 'Connected',
  away: 'Away',
  shares: 'Seats and fair shares',
  notDrawn: 'A round counts its people, and works out the share of each member assembly.',
  find: 'Find an assembly',
  facts: {
    name: 'Assembly',
    seats: 'Seats',
    vacancies: 'Seats given up',
    population: 'Population',
    odds: 'Chance of a seat',
    members: 'Own roster',
    overlap: 'Overlap',
    parents: 'Member of',
    children: 'Member assemblies',
    fingerprint: 'Fingerprint',
  },
  people,
  seats: (seats: number): string => counted(seats, 'seat'),
  seatsWith: (seats: number, vacant: number): string =>
    formatNumber(seats) + (vacant > 0 ? `, of which ${formatNumber(vacant)} vacant` : ''),
  rosterWith: (members: number, growth?: number): string =>
    people(members) + (growth ? ` (${signed(growth)} since the last round)` : ''),
  growthMark: (growth: number): string => `${signed(growth)} on roster`,
  overlap: (memberships: number): string =>
    memberships > 0
      ? `Some people are in more than one group, which makes ${counted(memberships, 'extra membership')}. Each person has one chance.`
      : 'Nobody is in more than one group.',
  all: (count: number): string => `All ${counted(count, 'assembly', 'assemblies')}`,
  noneFound: (search: string): string => `No name contains “${search}”. Try fewer letters.`,
  partial: (shown: number, all: number): string =>
    `The map shows ${formatNumber(shown)} of ${formatNumber(all)} assemblies: the chosen one, those above it and ` +
    'its largest member assemblies. The list below has them all.',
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
      text: 'To draw together with others, invite another assembly or join one. You can also draw alone.',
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
  keepRoster: 'Go on with this roster',
  confirmKeepRoster: {
    title: 'Go on with the roster as it is?',
    body: 'Whoever is missing from it can no longer be drawn, not even as a replacement.',
  },
  resume: 'Go on without them',
  confirmResume: {
    title: 'Go on without hearing from them?',
    body:
      'Do this only if they are gone for good. If this assembly took part in a round after the backup was made, it ' +
      'could now contradict itself, and that would look like cheating.',
  },
}
