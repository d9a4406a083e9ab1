import type { Replaced, Result, SittingMember } from '../../node/views/result.js'
import { isolated, listOf, people, words } from './common.js'

function namesOf(list: Replaced['left']): string {
  return listOf(list.map(({ name, email, id }) => name ?? email ?? id ?? words.someone))
}

const giveUp = 'They give up this seat and any that they hold above it through this assembly, for the rest of the term.'

export const resultTexts = {
  title: (name: string): string => `Who sits in ${isolated(name)}`,
  none: 'Nobody has been drawn yet.',
  toRound: 'Go to the round',
  witness: 'A witness has no seats. It keeps its own copy of the transcript, for others to compare with theirs.',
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
  replace: 'Replace',
  vacate: 'Vacate seat',
  confirmLeaving: (name: string, canReplace: boolean) => ({
    title: `Has ${isolated(name)} declined or left?`,
    body: `${giveUp} ${canReplace ? 'Someone else is drawn by lot, and every other seat stays as it is.' : 'It takes a round to fill the seat.'} This cannot be undone.`,
  }),
  vacated: (name: string): string => `The seat of ${isolated(name)} is vacant.`,
  gone: 'Have given up their seats',
  fill: 'Fill the vacant seats in a round',
  olderTerm:
    'This term was drawn with an older version of the program, in which an assembly cannot replace a member by itself. ' +
    'Vacate the seat, and then fill it in a round, to which every assembly consents.',
  vacantBelow: (names: string[]): string =>
    `A seat that came through ${listOf(names)} is refilled by itself, once the member has been replaced there.`,
  replaceAll: 'Draw for the vacant seats',
  replacement: 'Replacement',
  replacements: 'Replacements',
  replaced: ({ left, joined }: Replaced): string => {
    const drawn = joined.length > 0 ? `Drawn: ${namesOf(joined)}.` : 'Nobody was left to draw.'
    return left.length > 0 ? `Left: ${namesOf(left)}. ${drawn}` : drawn
  },
  about: 'About this draw',
  facts: {
    round: 'Round',
    population: 'Drawn from',
    odds: 'Chance of a seat',
    until: 'Term ends',
    code: 'Result code',
    fingerprint: 'Transcript’s fingerprint',
  },
  codeMeans:
    'Every assembly in the round shows the same result code. The fingerprint changes with each replacement, so a copy of the transcript that shows another is older, or incomplete.',
}
