// Where the core's English speaks as the protocol or the command line does, screens say this instead.
import type { Messages } from '../messages/saying.js'

export const plainer: Partial<Messages> = {
  planTooWeak: ({ floors }) =>
    `${floors === 'minus-one' ? 'The best plan found may leave a group one seat short of its share.' : 'The best plan found cannot make sure of any group’s share of seats.'} ` +
    'This round promised more. Every person would still have an equal chance. To go on with that, start the round ' +
    'again with a weaker promise under “More options”.',
  drawnFromChildren:
    'It draws us from those who sit in our member assemblies. If they overlap, chances are only about equal.',
  absentLoseSeats: ({ names }) => `People who sit in a joint assembly only through ${names} lose their seats there.`,
  changesKeepers: ({ before, now }) => `The random number was made by ${before}. It would now be made by ${now}.`,
  keepersPicked: 'Whoever started this round picked who makes the random number, instead of following the usual rule.',
  keepersEmpty: ({ names }) =>
    `${names} add no people, yet would help to make the random number. Anyone can make such assemblies.`,
  overriddenBy: ({ name }) =>
    `${name} gave up by hand an attempt that we had checked and agreed to, and may have seen its result.`,
  childrenSupplyTooFew: ({ name, seats, supply }) =>
    `${name} has ${seats} seats, but its member assemblies can send it at most ${supply} people. Give each of them ` +
    `${seats} seats, or ${name} fewer.`,
  onlyKeepersAbandon:
    'The assemblies that make the random number have begun to fix this round, so only they can give it up. Ask them to.',
  nobodyInAssembly: ({ name }) =>
    `${name} has nobody, so its seats stay empty and it gets no share of any joint assembly.`,
  floorsMinusOne: 'A group may get one seat fewer than its share, rounded down, but never two.',
  floorsUnsure: 'No group is sure of its share of seats in any one draw.',
  rotationFloorsUnsure: 'No group is sure of its share of seats: it may have too few people left who can sit.',
  fillFloorsUnsure: 'No group is sure of its share of seats: the vacant ones may be too few for that.',
  soleKeeper: ({ name }) => `${name} alone makes the random number, and so could choose the result.`,
  cannotJoinItself: ({ name }) => `${name} cannot join itself. Give this to the assembly that is to join it.`,
  notATranscript: 'This file is not the transcript of a draw. Ask the draw’s organiser for that.',
  nothingToFill: 'Nobody has a seat yet, so none is vacant. Choose “Draw everyone afresh”.',
  noneOfThese: ({ what }) => `There are no ${what}. The Links page shows where things stand.`,
  parents: 'joint assemblies',
  joinInstead: 'To become one of its member assemblies, join it instead.',
}
