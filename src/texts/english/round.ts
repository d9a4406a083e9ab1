import type { PastRound } from '../../node/views/history.js'
import type { RoundStatus } from '../../node/views/round-status.js'
import type { Stage } from '../../records/kinds.js'
import { counted, formatDate, formatNumber, isolated, listOf, people } from './common.js'

export const roundTexts = {
  title: 'Round',
  none: 'A round draws every assembly of the federation at once. There has been none yet.',
  name: ({ number, purpose, byLot }: Pick<RoundStatus, 'number' | 'purpose' | 'byLot'>): string =>
    ({
      draw: `Round ${number}: a full draw`,
      fill: `Round ${number}: filling vacant seats`,
      rotate: byLot ? `Round ${number}: a rotation by lot` : `Round ${number}: a rotation`,
    })[purpose],
  stagesLabel: 'Stages of the round',
  stages: { enrolling: 'Consent', planning: 'Plan', locking: 'Check', revealing: 'Draw', drawn: 'Done' },
  phases: {
    enrolling: 'Waiting for consent',
    planning: 'Planning',
    locking: 'Being checked',
    revealing: 'Being drawn',
    drawn: 'Drawn',
    abandoned: 'Given up',
    replaced: 'Replaced',
    overridden: 'Left by hand',
  },
  standing: {
    enrolling: 'Each assembly must consent before anything is drawn.',
    planning: 'Everyone has consented. The way to give every group its share is being worked out.',
    locking: 'The plan is being checked by the assemblies that make the random number.',
    revealing: 'The result is now fixed. The parts of the random number are being put together.',
    drawn: 'The draw is done.',
  },
  ended: {
    abandoned: (by: string[]): string => `This round was given up by ${listOf(by)}.`,
    replaced: (): string => 'This round was given up by most of the assemblies that make the random number.',
    overridden: (): string => 'You left this round by hand.',
  },
  wasWaiting: (names: string[]): string => `It was waiting for ${listOf(names)}.`,
  startAnother: 'You can start another below.',
  asking: (convener: string): string => `${isolated(convener)} started this round. It waits for your consent.`,
  askingAgain:
    'You consented to this round, but something has come to light since. Nothing is drawn unless you consent again.',
  whatItDoes: 'What this round does',
  seeResult: 'See who was drawn',
  planningHere: 'This device is working out the plan…',
  awaited: (count: number): string => `Waiting for ${counted(count, 'assembly', 'assemblies')}`,
  remedy: (reached: Stage): string =>
    reached === 'enrolling'
      ? 'Ask its organiser to open their Round page and consent.'
      : 'This happens by itself while it is online. If it takes long, ask its organiser to look at their Round page.',
  stayOnline: {
    laptop: 'Keep this laptop awake and online. You can close this page.',
    browser: 'Keep this page open. If the phone sleeps, the round goes on when you come back.',
  },
  absent: 'If someone does not come back',
  absentHelp: {
    wait: (needed: number): string =>
      `Nothing needs doing. Any ${formatNumber(needed)} of the assemblies that make the random number can finish the draw, with the same result.`,
    ask: 'The assemblies that make the random number decide whether to give this round up. Ask their organisers.',
    giveUp: 'Give this round up, and start another that leaves them out. The attempt stays on record.',
    together: (needed: number): string =>
      `At this stage, ${formatNumber(needed)} of the assemblies that make the random number must give it up.`,
  },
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

export const awaitedTexts = {
  away: 'Ask its organiser to wake their laptop or phone, and open the assembly.',
  byFile: 'Its news comes by file, so nothing happens until one is sent.',
  toLinks: 'See whose turn it is, on the Links page.',
}

function accountOf(round: PastRound): string {
  const { phase, isOver, convener, term, seated, newlySeated = 0, replacements = [], endedBy, awaited } = round
  const joined = replacements.reduce((sum, each) => sum + each.joined, 0)
  return [
    `Started by ${isolated(convener)} on ${formatDate(term.from)}.`,
    seated !== undefined && `${people(seated)} seated here, ${formatNumber(newlySeated)} of them newly.`,
    replacements.length > 0 && `${counted(replacements.length, 'replacement')} followed, seating ${people(joined)}.`,
    endedBy.length > 0 && `Given up by ${listOf(endedBy)}.`,
    phase !== 'drawn' &&
      awaited.length > 0 &&
      `${isOver ? 'It ended before it heard from' : 'It is waiting for'} ${listOf(awaited)}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

export const historyTexts = {
  title: 'History',
  lead: 'Every round and every attempt, the latest first.',
  account: accountOf,
  passedOver: 'Passed over',
  totals: 'Seats over all the rounds',
}
