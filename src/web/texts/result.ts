import type { Result, SittingMember } from '../../node/views/result.js'
import { isolated, listOf, people } from './common.js'

export const resultTexts = {
  title: (name: string): string => `Who sits in ${isolated(name)}`,
  none: 'Nobody has been drawn yet.',
  toRound: 'Go to the round',
  waiting: 'Gathering the names…',
  members: (count: number): string => (count === 1 ? '1 person sits' : `${people(count)} sit`),
  origin: ({ from, since }: SittingMember, { shares, number }: Result): string => {
    const source = from.length > 0 ? `From ${listOf(from)}` : shares.length > 0 ? 'From its own roster' : ''
    return [source, since < number ? `Seated in round ${since}` : ''].filter(Boolean).join(' · ')
  },
  awaitingNames: (names: string[]): string =>
    `Some names have yet to come from ${listOf(names)}. They will appear here once that assembly is online.`,
  download: 'Download as a spreadsheet',
  print: 'Print',
  vacate: 'Vacate seat',
  confirmVacate: (name: string) => ({
    title: `Has ${isolated(name)} declined or left?`,
    body:
      'They give up this seat and any that they hold above it, and are not drawn again in this term. This cannot be ' +
      'undone.',
  }),
  vacated: (name: string): string => `The seat of ${isolated(name)} is vacant.`,
  gone: 'Have given up their seats',
  fill: 'Fill the vacant seats',
  about: 'About this draw',
  facts: {
    round: 'Round',
    population: 'Drawn from',
    odds: 'Chance of a seat',
    until: 'Term ends',
    code: 'Result code',
  },
  codeMeans: 'Every assembly in the round shows this same code.',
}

export const publishTexts = {
  title: 'Let anyone check it',
  lead: 'Neither file names a member. The page opens in any browser, and checks the draw with no network.',
  page: 'Download the audit page',
  transcript: 'Download the transcript',
  receipts: 'Receipts',
  receiptsLead: 'With their receipt, a member can see in the audit that they were entered. Send each one privately.',
  noReceipts: 'Members get their receipts from the assembly whose roster they are on.',
  downloadReceipts: 'Download for a mail merge',
  oneReceipt: 'One person’s receipt',
  who: 'Their name, email address or id',
  show: 'Show the receipt',
  nobody: 'Nobody like that was entered. Give the whole name or address, as it is on the roster.',
  receiptOf: (name: string): string => `Receipt of ${isolated(name)}`,
}
