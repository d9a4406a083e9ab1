// Convening a round, consenting to it and replacing a member.
import { grouped } from '../../phrases.js'

export const rounds = {
  planTooWeak: ({ floors }: { floors: 'all' | 'minus-one' | 'none' }) =>
    `The best plan found ${floors === 'minus-one' ? 'may leave a child one seat short' : 'guarantees no floors'}, ` +
    'which the charter does not allow. Every person would still have an equal chance. To go on with that, run ' +
    `\`assembly convene --allow-floors ${floors}\`.`,
  /** Nodes store this one, so its code and values are permanent. */
  overlapJumped: ({
    entered,
    name,
    claimed,
    claims,
    before,
  }: {
    entered: number
    name: string
    claimed: number
    claims: string[]
    before: number
  }) =>
    `Of the ${entered} people of ${name}, others now claim ${claimed} (${claims.join(', ')}), against ${before} ` +
    `before. Each claim takes away from the share of ${name}.`,
  rosterGrown: ({ name, before, now }: { name: string; before: number; now: number }) =>
    `The roster of ${name} has grown from ${before} to ${now}.`,
  /** In this file `until`, `from` and `to` are days such as 2027-03-01, and "It" is the round on offer. */
  cutsTerm: ({ until }: { until: string }) => `It redraws an assembly whose term runs until ${until}.`,
  weakerGuarantees: 'It allows weaker guarantees than usual.',
  shortTerm: ({ until }: { until: string }) => `Its term ends as soon as ${until}.`,
  rangeIn: ({ least, most, name }: { least: number; most: number; name: string }) => `${least} to ${most} in ${name}`,
  widerTurnover: ({ renew, ranges }: { renew: string; ranges: string }) =>
    `To keep chances equal, more than ${renew} of the seats may change: ${ranges}.`,
  rotatesByLot: ({ renew, most, seats }: { renew: string; most: number; seats: number }) =>
    `It draws ${renew} of every assembly's seats again by lot: up to ${most} of our ${seats}, and any that are vacant.`,
  rotatesHosted: ({ names }: { names: string }) => `It renews seats in ${names}, which this program runs too.`,
  rotatesLongest: ({ rotate, seats }: { rotate: number; seats: number }) =>
    `It renews ${rotate} of our ${seats} seats, the longest-serving first.`,
  movesTermEnd: ({ from, to }: { from: string; to: string }) => `It moves the end of our term from ${from} to ${to}.`,
  drawnFromChildren: "It draws us from our children's sitting members. If they overlap, chances are only about equal.",
  leavesOut: ({ names }: { names: string }) => `It leaves out ${names}.`,
  absentKeepSeats: ({ names }: { names: string }) => `The people of ${names} keep their seats.`,
  absentLoseSeats: ({ names }: { names: string }) =>
    `People who sit in a parent only through ${names} lose their seats there.`,
  changesKeepers: ({ before, now }: { before: string; now: string }) =>
    `It changes the keepers from ${before} to ${now}.`,
  keepersPicked: 'Its convener picked the keepers, instead of following the usual rule.',
  keepersEmpty: ({ names }: { names: string }) =>
    `${names} add no people, yet would be keepers. Anyone can make such assemblies.`,
  replacesAttempt: 'It replaces an earlier attempt.',
  graphDiffers: ({ names }: { names: string[] }) => `It does not match what we know of ${names.join(', ')}.`,
  postdated: ({ from }: { from: string }) => `It is dated ${from}, which has not come yet.`,
  olderVersion:
    'It goes back to version 1 of the protocol, in which no member can be replaced without a round, and an audit ' +
    'shows less.',
  overriddenBy: ({ name }: { name: string }) =>
    `${name} gave up by hand an attempt that we had locked, and may have seen its result.`,
  seatsMoved: ({ count }: { count: number }) =>
    `Under the new round key, ${count} of our seats would pass to someone else without a draw.`,
  requestDropped: ({ name }: { name: string }) =>
    `${name} has given up a replacement that it asked for, and may have seen who would be drawn.`,
  roundAlreadyOpen: ({ awaited }: { awaited: string[] }) =>
    `A round is already open, and waiting for ${awaited.join(', ')}. Let it finish, or \`assembly abandon\` it ` +
    'before convening another.',
  nothingToFill: 'Nobody sits yet, so there is nothing to fill. `assembly convene` draws everyone.',
  termEnded: ({ until }: { until: string }) =>
    `The term ended on ${until}. \`assembly convene\` draws everyone afresh, or add --term-days to extend the term.`,
  programTooOld: ({ names }: { names: string }) =>
    `The program of ${names} is too old to join this term. Have it updated, or leave it out, or draw everyone afresh.`,
  byLotNeedsPart: 'A rotation by lot renews a part of the seats, such as 1/3, and not a number of them.',
  byLotNeedsUpdate: ({ names }: { names: string }) =>
    `The program of ${names} is too old to rotate by lot. Have it updated, or rotate the longest-serving.`,
  byLotNeedsAll: ({ names }: { names: string }) =>
    `A rotation by lot can change any seat, so it cannot go on without ${names}. Wait for them, or rotate the ` +
    'longest-serving.',
  keeperLeftOut: 'An assembly that is left out cannot be a keeper.',
  keeperCount: ({ limit, count }: { limit: number; count: number }) =>
    `A round has 1 to ${limit} keepers, and ${count} were named.`,
  keeperCountFixed: ({ due }: { due: number }) =>
    `An assembly still runs an older program, with which a round has exactly ${due} keepers. Have it updated, or ` +
    `name ${due}.`,
  keepersTogether: ({ names }: { names: string }) =>
    `${names} are run by one program, and so count as one keeper. Name only one of them.`,
  cannotLeaveSelfOut: 'An assembly cannot leave itself out of a round. Ask another one to convene.',
  witnessCannotConvene: 'A witness cannot convene. Ask one of the assemblies to.',
  childrenSupplyTooFew: ({ name, seats, supply }: { name: string; seats: number; supply: number }) =>
    `${name} has ${seats} seats, but its children can send it at most ${supply} people. Give each child ${seats} ` +
    `seats, or ${name} fewer.`,
  federationEmpty: 'No assembly in the federation has any members. Load a roster with `assembly members import FILE`.',
  rostersTooLong: 'The rosters have too many entries',
  moreHaveTooFew: ({ count }: { count: number }) => `${count} more have too few as well.`,
  howToChangeSeats: 'An assembly changes its seats with `assembly set --seats N` on its node.',
  roundMayStop: 'The round will stop unless many people are on several rosters.',
  roundMustFinish: ({ awaited }: { awaited: string[] }) =>
    'Every keeper has locked the open round, so it must finish: starting again would be a second roll of the dice. ' +
    `It is waiting for ${awaited.join(', ')}, and finishes once a majority of its keepers are online. If they are ` +
    'lost for good, `assembly override` gives it up, and the next audit says so.',
  nothingToAbandon: 'There is no open round to abandon. `assembly status` shows where things stand.',
  onlyKeepersAbandon: 'Keepers have begun to lock this round, so only they can abandon it. Ask them to.',
  nothingToOverride: 'There is no open round to override. `assembly status` shows where things stand.',
  keeperTooOld: ({ name }: { name: string }) =>
    `As far as we know, ${name} runs an older program, which cannot keep this round. It must be updated.`,
  convenerTooOld: ({ name }: { name: string }) =>
    `${name} runs an older program, which cannot see who sits here now. It must be updated, or convene a full draw.`,
  olderProgram: ({ names }: { names: string }) =>
    `As far as we know, the program of ${names} is too old to work with this one. Ask them to update it.`,
  roundOfVersion1: ({ name }: { name: string }) =>
    `${name} convened this round under the rules of an older program, and nobody can join it now. Decline it, and convene again once every program is updated.`,
  redrawnInVersion1: ({ names }: { names: string }) =>
    `It keeps members of ${names} who were drawn again without us, with an older program. The audit will not show that this cut a term short.`,
  laterRoundDrawn: 'A later round has been drawn since this one was convened. Convene again.',
  earlierAttemptLive: ({ majority, keepers, isLocking }: { majority: number; keepers: string[]; isLocking: boolean }) =>
    `An earlier attempt could still finish, so its replacement needs at least ${majority} of its keepers ` +
    `(${keepers.join(', ')}). Convene it from here, and leave fewer ` +
    `out${isLocking ? '' : ', or ask one of them to abandon it'}. If they are lost for good, \`assembly override\` ` +
    'gives that attempt up, and the next audit says so.',
  planFailedCheck: ({ name, reason }: { name: string; reason: string }) =>
    `The plan from ${name} failed its check. ${reason}`,
  noConsentAsked: ({ round }: { round?: string }) =>
    `${round ? `Round ${round} is not` : 'No round is'} waiting for your consent. \`assembly status\` shows where ` +
    'things stand.',
  roundKeyMissing: ({ name }: { name: string }) =>
    `${name} has not yet sent a usable round key. Try again in a moment, or \`assembly abandon\` the round.`,
  replacementAwaited: ({ needed, awaited }: { needed: number; awaited: string }) =>
    `We have asked for a replacement, and ${needed} more of ${awaited} must come online to draw it. A fill has to ` +
    'wait for that. If they are lost for good, `assembly override` gives the replacement up, and the next audit ' +
    'says so.',
  enrolmentHidesRequest: ({ name }: { name: string }) =>
    `The enrolment of ${name} passes over a replacement that it asked for. Convene again.`,
  nobodyToReplace: 'No round has been drawn yet, so there is nobody to replace.',
  termHasNoKey:
    'This term was drawn under version 1 of the protocol, which has no key for replacements. `assembly convene ' +
    '--fill` draws for the vacant seats instead, and needs every assembly to take part.',
  replaceAfterRound:
    'We have enrolled in a round that may still be drawn. A fill refills the seat by itself. Otherwise, replace ' +
    'once that round is over.',
  transcriptTooManyRecords: ({ limit }: { limit: number }) =>
    `The transcript would hold over ${grouped(limit)} records, so no audit would read it.`,
  transcriptTooLarge: ({ kilobytes, room }: { kilobytes: number; room: number }) =>
    `The transcript would be about ${grouped(kilobytes)} kB, where there is room for ${grouped(room)}, so no audit ` +
    'would read it.',
  fullDrawStartsAfresh: 'A full draw starts a new transcript.',
  termShareBad: ({ dealer, self }: { dealer: string; self: string }) =>
    `${dealer} dealt ${self} a bad share of the key for replacements. Convene again, with other keepers if it ` +
    'happens twice.',
  assembliesOfFederation: 'assemblies of the federation',
  vacateAfterRound:
    'We have enrolled in a round that is still open. Vacate the seat once that round is drawn or abandoned.',
  whoSitsIn: ({ name }: { name: string }) => `who sits in ${name}`,
  nobodyLeftToSit: ({ name }: { name: string }) =>
    `Nobody is left who could take the vacant seats of ${name}. Add members, and then \`assembly convene --fill\`.`,
}
