// What a round would do, for whoever starts it and for whoever is asked to consent.
import type { Preview } from '../../node/convening.js'
import type { Named } from '../../node/state/names.js'
import type { OpenRound, RoundStatus } from '../../node/views/round-status.js'
import type { Status } from '../../node/views/status.js'
import type { Keeper, Terms } from '../../node/views/terms.js'
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

const effects = {
  draw: 'Every seat is drawn afresh',
  fill: 'Only the vacant seats are drawn',
  rotate: 'Those who have sat longest make way, and their seats are drawn',
}

function promiseOf({ chances, floors }: RoundStatus['allow']): string {
  const chance = chances === 'approximate' ? 'Chances may be only about equal' : 'Everyone has the same chance'
  if (floors === 'all') return `${chance}, and every group gets at least its share of seats, rounded down.`
  return `${chance}, and a group may get ${floors === 'none' ? 'fewer seats' : 'one seat less'} than its share.`
}

function effectsOf({ purpose, byLot, assemblies, term, allow, leftOut }: OpenRound): string[] {
  const effect = byLot ? `About ${byLot} of the members, chosen by lot, make way for new ones` : effects[purpose]
  return [
    `${effect}, in ${counted(assemblies, 'assembly', 'assemblies')}, for a term that ends on ${formatDate(term.until)}.`,
    promiseOf(allow),
    ...(leftOut.length > 0 ? [`It goes ahead without ${listOf(leftOut)}.`] : []),
    'Once the plan has been checked, the result is fixed, and nobody can ask for another.',
  ]
}

function peopleIn({ cards, claims }: Terms, { members, excluded }: NonNullable<Status['self']>): string[] {
  if (members === 0) return ['You enter no members of your own.']
  return [
    `You enter ${people(members - excluded)}, as codes in place of names.`,
    ...cards.map(
      ({ to, people: count }) =>
        `${isolated(to)} could be sent the name and contact details of up to ${formatNumber(count)} of them: those who get a seat there.`,
    ),
    ...(cards.length === 0 ? ['No names or contact details go to any other assembly.'] : []),
    ...claims.map(({ name, people: count }) => `${isolated(name)} has also entered ${formatNumber(count)} of them.`),
  ]
}

export const termsTexts = {
  effects: effectsOf,
  changes: 'Changed since the last round that you agreed to',
  keepers: 'Whom you trust with the draw',
  keepersAre:
    'A random number, the seed, decides who is drawn. Each of the assemblies below, its keepers, adds a secret part to it.',
  ourselves: 'This assembly',
  known: (through: Keeper['through']): string => {
    if (!through) return 'Not linked to you'
    return through.length > 0 ? `Known through ${through.map(isolated).join(', then ')}` : 'Linked to you'
  },
  witness: 'A witness, with no members and no seats.',
  alsoRuns: (names: string[]): string => `The same program also runs ${listOf(names)}.`,
  ourPeople: 'Your members',
  people: peopleIn,
}

export const consentTexts = {
  weigh: 'Before you consent',
  whyAgain: 'Why you are asked again',
  ifYouConsent: 'If you consent',
  emptyRoster: 'Your roster is empty, so nobody of yours would be entered. Add your members first.',
  consent: 'I consent',
  decline: 'Decline',
}

function absenceOf({ version, losses }: Preview, isFill: boolean, names: string): string {
  if (!isFill) return `This round draws nobody for ${names}, and nobody would sit in another assembly through them.`
  if (version === 1) return `An older program keeps this term going, so nobody can keep a seat through ${names}.`
  const but = losses.length > 0 ? ', apart from those named below' : ''
  return `This round draws nobody for ${names}. Their people keep the seats that they hold, there and above${but}.`
}

function outlookOf(
  preview: Preview,
  { fill, termDays }: { fill?: boolean; termDays?: number },
  leftOut: Named[],
): string[] {
  const rest =
    termDays === undefined
      ? 'take in changes to the rosters'
      : 'set a new end to the term, and take in changes to the rosters'
  return [
    leftOut.length > 0 && absenceOf(preview, fill === true, listOf(leftOut.map(({ name }) => name))),
    preview.changesNothing && `No seat is vacant, so this round would draw nobody. It would only ${rest}.`,
  ].filter((each) => each !== false)
}

export const conveneTexts = {
  title: 'Start a round',
  again: 'Start again',
  lead: (present: number, others: number): string =>
    present > 1
      ? `This is your consent. The other ${present === 2 ? 'assembly is' : `${formatNumber(present - 1)} assemblies are`} asked for theirs.`
      : `This assembly ${others > 0 ? 'goes ahead without the others' : 'has no links'}, so it is drawn alone and at once.`,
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
  parts: [
    [1 / 3, 'A third'],
    [1 / 4, 'A quarter'],
    [1 / 2, 'Half'],
    [1, 'One seat'],
  ] as [number, string][],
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
  chooseKeepers: 'Choose other keepers',
  keepers: 'Keepers',
  keepersHelp:
    'Choose assemblies that different people run, and that are often online: three or more if you can, and at most ' +
    '15. The other organisers are told that you picked them.',
  usualKeepers: 'Use the usual keepers',
  outlook: outlookOf,
}
