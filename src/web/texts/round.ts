import type { PastRound } from '../../node/views/history.js'
import type { OpenRound, Phase, RoundStatus } from '../../node/views/round-status.js'
import type { Status } from '../../node/views/status.js'
import type { Stage } from '../../records/kinds.js'
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

const purposes = { draw: 'a full draw', fill: 'filling vacant seats', rotate: 'a rotation' }

const effects = {
  draw: 'Every seat is drawn afresh',
  fill: 'Those who sit keep their seats, and only the vacant ones are drawn',
  rotate: 'Those who have sat longest make way, and their seats are drawn',
}

function promiseOf({ chances, floors }: RoundStatus['allow']): string {
  const chance = chances === 'approximate' ? 'Chances may be only about equal' : 'Everyone has the same chance'
  if (floors === 'all') return `${chance}, and every group gets at least its share of seats, rounded down.`
  return `${chance}, and a group may get ${floors === 'none' ? 'fewer seats' : 'one seat less'} than its share.`
}

function termsOf(round: RoundStatus, { members, excluded, name }: NonNullable<Status['self']>): string[] {
  const { purpose, assemblies, term, allow, leftOut, keepers } = round
  return [
    `${effects[purpose]}, in ${counted(assemblies, 'assembly', 'assemblies')}, for a term that ends on ${formatDate(term.until)}.`,
    members > 0
      ? `You enter ${people(members - excluded)}, as codes in place of names. Those who are drawn have their name and ` +
        'contact details sent to the assemblies that they sit in.'
      : 'You enter no members of your own.',
    promiseOf(allow),
    ...(leftOut.length > 0 ? [`It goes ahead without ${listOf(leftOut)}.`] : []),
    keepers.includes(name)
      ? 'This device adds a secret part to the random number, so keep it online until the draw is done.'
      : `The random number is made from secret parts by ${listOf(keepers)}.`,
    'Once those parts are locked, the result is fixed, and nobody can ask for another.',
  ]
}

function standingOf({ phase, endedBy, awaited }: RoundStatus): string {
  const waited = awaited.length > 0 ? `, while it waited for ${listOf(awaited)}` : ''
  const sentences: Record<Phase, string> = {
    enrolling: 'Each assembly must consent before anything is drawn.',
    planning: 'Everyone has consented. The way to give every group its share is being worked out.',
    locking: 'The keepers are checking the plan, and locking their parts of the random number.',
    revealing: 'The result is now fixed. The keepers are opening their parts of the random number.',
    drawn: 'The draw is done.',
    abandoned: `This round was given up by ${listOf(endedBy)}${waited}. You can start another below.`,
    replaced: `This round was given up by most of its keepers${waited}. You can start another below.`,
    overridden: `You left this round by hand${waited}. You can start another below.`,
  }
  return sentences[phase]
}

function absentHelp({ reached, majority, actions }: OpenRound): string {
  if (reached === 'revealing') {
    return `Nothing needs doing. Any ${counted(majority, 'keeper')} who are online will finish the draw, with the same result.`
  }
  if (!actions.includes('abandon')) return 'The keepers decide whether to give this round up. Ask their organisers.'
  const others = reached === 'locking' ? ` At this stage, ${counted(majority, 'keeper')} must each give it up.` : ''
  return `Give this round up, and start another that leaves them out. The attempt stays on record.${others}`
}

export const roundTexts = {
  title: 'Round',
  none: 'A round draws every assembly of the federation at once. There has been none yet.',
  name: ({ number, purpose }: RoundStatus): string => `Round ${number}: ${purposes[purpose]}`,
  stagesLabel: 'Stages of the round',
  stages: { enrolling: 'Consent', planning: 'Plan', locking: 'Lock', revealing: 'Open', drawn: 'Drawn' },
  phases: {
    enrolling: 'Waiting for consent',
    planning: 'Planning',
    locking: 'Locking',
    revealing: 'Opening',
    drawn: 'Drawn',
    abandoned: 'Given up',
    replaced: 'Replaced',
    overridden: 'Left by hand',
  },
  standing: standingOf,
  asking: (convener: string): string => `${isolated(convener)} started this round. It waits for your consent.`,
  ifYouConsent: 'If you consent',
  terms: termsOf,
  whatItDoes: 'What this round does',
  emptyRoster: 'Your roster is empty, so nobody of yours would be entered. Add your members first.',
  concern: (message: string): string => `Before you consent: ${message}`,
  consent: 'I consent',
  decline: 'Decline',
  seeResult: 'See who was drawn',
  planningHere: 'This device is working out the plan…',
  awaited: (count: number): string => `Waiting for ${counted(count, 'assembly', 'assemblies')}`,
  remedy: (reached: Stage, reachable: boolean | null): string => {
    if (reachable === false) return 'Ask its organiser to wake their laptop or phone, and open the assembly.'
    if (reached === 'enrolling') return 'Ask its organiser to open their Round page and consent.'
    return 'This happens by itself while it is online. If it takes long, ask its organiser to look at their Round page.'
  },
  stayOnline: {
    laptop: 'Keep this laptop awake and online. You can close this page.',
    browser: 'Keep this page open. If the phone sleeps, the round goes on when you come back.',
  },
  absent: 'If someone does not come back',
  absentHelp,
  abandon: 'Give up this round',
  confirmAbandon: {
    title: 'Stop this round for everyone?',
    body: 'Nobody is drawn by a round that is given up. The attempt stays on record, and a new round can be started.',
  },
  override: 'Leave this round by hand',
  overrideHelp: 'If the other assemblies are lost for good, you can free this one. Every later audit will say so.',
  confirmOverride: {
    title: 'Leave this round by hand?',
    body: 'Others may suspect that you saw the result and did not like it. Do this only if the round cannot finish.',
  },
}

export const conveneTexts = {
  title: 'Start a round',
  again: 'Start again',
  lead: (assemblies: number): string =>
    assemblies > 1
      ? `This is your consent. The other ${assemblies === 2 ? 'assembly is' : `${formatNumber(assemblies - 1)} assemblies are`} asked for theirs.`
      : 'This assembly has no links, so it is drawn alone and at once.',
  submit: 'Start the round',
  waiting: 'Starting…',
  purpose: 'What should be drawn?',
  purposes: {
    fill: { label: 'Only the vacant seats', hint: 'Those who sit stay. New assemblies get their members too.' },
    rotate: { label: 'A part of the seats', hint: 'Those who have sat longest make way.' },
    draw: { label: 'Draw everyone afresh', hint: 'For a new term.' },
  },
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
}

export const historyTexts = {
  title: 'History',
  lead: 'Every round and every attempt, the latest first.',
  account: ({ convener, term, seated, newlySeated = 0, endedBy, awaited }: PastRound): string =>
    [
      `Started by ${isolated(convener)} on ${formatDate(term.from)}.`,
      seated !== undefined && `${people(seated)} seated here, ${formatNumber(newlySeated)} of them newly.`,
      endedBy.length > 0 && `Given up by ${listOf(endedBy)}.`,
      awaited.length > 0 && `Awaited: ${listOf(awaited)}.`,
    ]
      .filter(Boolean)
      .join(' '),
  totals: 'Seats over all the rounds',
}
