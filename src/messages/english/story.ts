// An audit's account, events and doubts, and receipts. Days are given as 2030-03-09.
import { counted, grouped } from '../../phrases.js'

const people = (count: number): string => counted(count, 'person', 'people')

type Stage = 'enrolling' | 'planning' | 'locking' | 'revealing' | 'drawn'
type Ended = 'overridden' | 'replaced' | 'abandoned'
type Count = { count: number }
type Round = { number: number }
type Range = { count: number; least: number; most: number }

const receipts = {
  receiptIncomplete:
    'That is not a whole receipt: a character is missing, added or wrong. It has your address or id, a slash, and ' +
    'then 56 letters and digits, or 64 in an older one. Compare it with what you were sent.',
  receiptMistyped:
    'That receipt has a typing mistake, so it says nothing about the draw. Compare it with what you were sent. If ' +
    'it is just the same, ask your organiser for one that works.',
  /** `later` has one item for each fill that they took part in. */
  receiptOdds: ({ first, later }: { first: string; later: string[] }) => [first, ...later].join('; '),
  receiptOddsInFill: ({ chance, fill }: { chance: string; fill: number }) => `${chance} in fill ${fill}`,
  noticeAddressInvalid: ({ text }: { text: string }) =>
    `"${text}" is not the address of a web page. Give one such as https://example.org/draw.html.`,
}

const rounds = {
  storyDraw: ({ names, count }: Count & { names: string }) => `This is the draw of ${names}, from ${people(count)}.`,
  storyDates: ({ from, until }: { from: string; until: string }) =>
    `It is dated ${from}, and those drawn sit until ${until}.`,
  /** At least one of the two is not 0. */
  storySince: ({ fills, replacements }: { fills: number; replacements: number }) => {
    const since = [fills > 0 && counted(fills, 'fill'), replacements > 0 && counted(replacements, 'replacement')]
    return `Since then it has had ${since.filter(Boolean).join(' and ')}.`
  },
  storyHosted: ({ name, host }: { name: string; host: string }) => `${name} is run by the program of ${host}.`,
  /** `stage` is how far it got. `awaited` may be empty. */
  storyAttempt: (attempt: Round & { id: string; convener: string; ended: Ended; stage: Stage; awaited: string }) => {
    const { number, id, convener, ended, stage, awaited } = attempt
    const how = ended === 'replaced' ? 'left as replaced' : ended
    return `Attempt ${number} (${id}) by ${convener} was ${how} while ${stage}${awaited && `, waiting for ${awaited}`}.`
  },
  storyEarlierTerm: ({ number, from, until }: Round & { from: string; until: string }) =>
    `Round ${number} had seated members from ${from} until ${until}.`,
  storyTermCut: ({ day }: { day: string }) => `The draw of ${day} cut that term short.`,
  storyTermEnded: 'That term had ended.',
  storyKeepersChanged: ({ number, before, after }: Round & { before: string; after: string }) =>
    `Round ${number} changed the keepers from ${before} to ${after}.`,
  storyLeftOut: ({ number, names }: Round & { names: string }) => `Round ${number} left out ${names}.`,
  storyKeptSeats: ({ names, count }: Count & { names: string }) =>
    `${names} kept ${count === 1 ? 'its' : 'their'} seats.`,
  storyRoster: ({ name, before, dropped, added }: { name: string; before: number; dropped: number; added: number }) =>
    `The roster of ${name} lost ${dropped} of its ${people(before)}, and gained ${added}.`,
  /** `changes` has some of the six items below. */
  storyTurnover: ({ name, stayed, changes }: { name: string; stayed: number; changes: string[] }) =>
    `In ${name}: ${stayed} stayed, ${changes.join(', ')}.`,
  storyReplacement: ({ number, name, changes }: Round & { name: string; changes: string[] }) =>
    `Replacement ${number} in ${name}: ${changes.join(', ')}.`,
  storyGaveUp: ({ count }: Count) => `${count} gave up a seat`,
  storyRotatedOut: ({ count }: Count) => `${count} rotated out`,
  storyLeftBelow: ({ count }: Count) => `${count} had left a member assembly or the roster`,
  storyWithdrawn: ({ count }: Count) => `${count} could no longer be drawn`,
  storyNewlyDrawn: ({ count }: Count) => `${count} newly drawn`,
  storyUnanswered: "the keepers' answers are awaited",
  /** `what` is one of the four items below. */
  storyRound: (
    round: Round & { from: string; until: string; convener: string; what: string; assemblies: number; count: number },
  ) =>
    `Round ${round.number}, dated ${round.from}: ${round.convener} convened ${round.what} for ` +
    `${counted(round.assemblies, 'assembly', 'assemblies')} and ${people(round.count)}, to sit until ${round.until}.`,
  storyFullDraw: 'a full draw',
  storyFill: 'a fill',
  storyRotation: 'a rotation',
  /** `part` is a fraction such as 1/3. */
  storyRotationByLot: ({ part }: { part: string }) => `a rotation of ${part} by lot`,
  storyKeyChanged: ({ number }: Round) => `Round ${number} changed the round key.`,
  storySeatedAsNew: ({ names }: { names: string }) => `Seated as new: ${names}.`,
  storyVacant: ({ name, count }: Count & { name: string }) => `Now vacant in ${name}: ${counted(count, 'seat')}.`,
  storyLockedAttempts: ({ count }: Count) =>
    `${counted(count, 'earlier attempt')} ended after keepers could have begun to lock.`,
  storyDrewAfresh: ({ number, rounds }: Round & { rounds: string }) =>
    `Round ${number} drew afresh assemblies that were seated by round ${rounds}.`,
}

const doubts = {
  doubtOneKeeper: ({ name, number }: Round & { name: string }) =>
    `${name} alone kept the seed of round ${number}, and so could have tried draws in private until it liked one.`,
  doubtKeepersEmpty: ({ count, all, number, names }: Count & Round & { all: number; names: string }) =>
    `${count} of the ${all} keepers of round ${number} add no people: ${names}. Anyone can make such assemblies. Ask who runs them.`,
  doubtOverridden: ({ names, number }: Round & { names: string }) =>
    `OVERRIDDEN: ${names} gave up attempt ${number} by hand, outside the rules. Someone may have seen its result first. Ask them why.`,
  doubtAttemptLeft: ({ names, number }: Round & { names: string }) =>
    `${names} left attempt ${number} as replaced by another round, and the file does not show one. ` +
    'That may hide a walk-out from a result that was already known.',
  doubtAttemptLocked: ({ number }: Round) =>
    `Attempt ${number} was given up after keepers had locked it. A majority of them, together, could have seen its result.`,
  doubtSeatsRedrawn: ({ number, names }: Round & { names: string }) =>
    `Round ${number} is a fill, yet it drew the seats of ${names} again.`,
  doubtSecondRoll: 'That is a second roll.',
  doubtTermUnknown: ({ number, names }: Round & { names: string }) =>
    `Round ${number} replaced the sitting members of ${names}. A file of version 1 does not show whether their term ` +
    'had ended. Ask for the transcript before it.',
  doubtKeyChanged: ({ number, names }: Round & { names: string }) =>
    `Round ${number} changed the round key. That the same people hold the new tickets is the word of ${names}; ` +
    'each member can check it with their receipt.',
  doubtRosterCopied: ({ other, count, all, name }: Count & { other: string; all: number; name: string }) =>
    `${other} also entered ${count} of the ${all} people of ${name}. Tickets can be copied, so ask whether they are really its members.`,
  doubtVacancyElsewhere: ({ name, number, others }: Round & { name: string; others: string }) =>
    `Those whom ${name} said had left in round ${number} were thereby barred from ${others} too, which narrows who could be drawn there.`,
  doubtRequestDropped: ({ name, number }: Round & { name: string }) =>
    `${name} gave up a replacement that it had asked for, before round ${number}. It may have seen who would be drawn.`,
  doubtManyDropped: ({ name, count, all, number }: Count & Round & { name: string; all: number }) =>
    `${name} took ${count} of its ${all} people off its roster for round ${number}, which raised the chances of the rest.`,
  doubtManyWithdrawn: ({ name, count, all }: Count & { name: string; all: number }) =>
    `${name} kept ${count} of its ${all} people out of its replacements, which raises the chances of the rest.`,
  doubtManyVacancies: ({ name, count, seats }: Count & { name: string; seats: number }) =>
    `${name} has declared ${counted(count, 'vacancy', 'vacancies')} for its ${counted(seats, 'seat')}. Ask those who left whether they chose to.`,
  /** `charge` completes a sentence that begins with the name. */
  doubtCheating: ({ name, charge }: { name: string; charge: string }) => `PROOF OF CHEATING: ${name} ${charge}.`,
  doubtStranger:
    'The file holds records by a key that took no part. Anyone could have added them, and they say nothing about this draw.',
  doubtMemberRepeated: ({ member }: { member: string }) =>
    `The file states ${member} twice in one place. Only the last counts, so what you see on opening it may not be what was checked.`,
  /** Here and below, a `fill` of 0 is the draw itself. */
  doubtSeedUnusual: ({ fill, seed }: { fill: number; seed: string }) =>
    `The seed of ${stage(fill)} holds characters that are easy to miss: "${seed}". Each of them changes who is drawn, ` +
    'so whoever typed it could have tried many and chosen a result.',
  doubtSeedFormOpen: ({ fill }: { fill: number }) =>
    `The form of the seed was not fixed in the seal of ${stage(fill)}. Unless its exact spelling was announced ` +
    'beforehand, the organiser could try several and choose a result.',
  doubtSeedWeak: ({ fill, count }: Count & { fill: number }) =>
    `The seed of ${stage(fill)} has too little randomness: only ${grouped(count)} outcomes. ` +
    'An organiser could try seals until most of them suit. Eight dice, or 6 numbers from 1 to 49, are enough.',
  doubtSeedEarly: ({ fill, time, earlier }: { fill: number; time: string; earlier: number }) =>
    `The seed of ${stage(fill)} is dated ${time}, which is no later than that of ${stage(earlier)}. So it could be known before it was sealed.`,
  doubtSeedRepeated: ({ fill, earlier }: { fill: number; earlier: number }) =>
    `The seed of ${stage(fill)} repeats that of ${stage(earlier)}, which was known before it was sealed.`,
  doubtSeatsGiven: ({ count, all }: Count & { all: number }) =>
    `${counted(count, 'seat')} of the ${all} went to people whom the organiser named as having accepted already. ` +
    'This file does not show how they were chosen.',
  doubtTargetsChanged: ({ fill }: { fill: number }) =>
    `The targets were changed for ${stage(fill)}. Narrow targets can decide who is drawn, so ask what changed.`,
  doubtFeaturesDiffer: ({ file }: { file: string }) =>
    `The rows in ${file} do not give the features or households that were sealed.`,
  /** `who` is a person, or the item below. */
  doubtNotFairest: ({ fill, count, who, had, due }: Count & { fill: number; who: string; had: string; due: string }) =>
    `In ${stage(fill)}, ${people(count)} did not have the chance that a new search gives. ${who} had ${had}, in place of ${due}.`,
  doubtTicket: ({ ticket }: { ticket: string }) => `The ticket ${ticket}`,
}

function stage(fill: number): string {
  return fill === 0 ? 'the draw' : `fill ${fill}`
}

const sealed = {
  storySealed: ({ names, count }: Count & { names: string }) =>
    `This is a sealed draw by one organiser, of ${names}, from ${people(count)}.`,
  storySealedFor: ({ source }: { source: string }) => `It was sealed for a seed of ${source}.`,
  storyNoSource:
    'The seal does not say when it was to be drawn, or where its seed would come from: the form was not fixed.',
  storyNoKeepers:
    'It had no keepers: all rests on the organiser having announced each fingerprint before its seed was known.',
  storyFills: ({ count }: Count) => `It was followed by ${counted(count, 'fill')}.`,
  /** `what` is one of the items below, or several with semicolons. `source` may be empty. */
  storyStage: (at: { fill: number; what: string[]; fingerprint: string; source: string; seed: string }) =>
    `${at.fill === 0 ? 'The draw' : `Fill ${at.fill}`}: ${at.what.join('; ')}. ` +
    `Sealed as ${at.fingerprint}${at.source && `, for a seed of ${at.source}`}. The seed was "${at.seed}".`,
  storySeats: ({ count, assemblies }: Count & { assemblies: number }) =>
    `${counted(count, 'seat')} in ${counted(assemblies, 'assembly', 'assemblies')}`,
  /** `where` may be empty. */
  storyPeopleLeft: ({ count, where }: Count & { where: string }) => `${people(count)} left${where && ` (${where})`}`,
  storyRedrawn: ({ part, where }: { part: string; where: string }) =>
    `${part} of the seats were drawn again by lot (new: ${where})`,
  storyPartIn: ({ count, all, name }: Count & { all: number; name: string }) => `${count} of ${all} in ${name}`,
  storyLottery: ({ seats, count, chances }: Count & { seats: number; chances: string }) =>
    `${counted(seats, 'seat')} drawn among ${people(count)}, with chances of ${chances}`,
  storyNever: ({ count }: Count) => `${grouped(count)} could not be drawn`,
  storyCertain: ({ count }: Count) => `${grouped(count)} could not fail to be`,
  storyBarred: ({ count }: Count) => `${grouped(count)} more were barred for living with a member`,
  storyClauses: ({ items }: { items: string[] }) => items.join('; '),
  storyPanel: ({ seats, count }: Count & { seats: number }) =>
    `This is a sealed draw by one organiser, of a panel of ${grouped(seats)} from ${people(count)}, to targets.`,
  storyUnequal: ({ chances }: { chances: string }) => `Targets make chances unequal. Here they were ${chances}.`,
  /** `features` may be empty. */
  storyTargetsChecked: ({ features }: { features: string }) =>
    `This audit checked the draw and the targets${features && ` for ${features}`}.`,
  storyTargetsUnchecked: 'This audit checked the draw, and not the targets.',
  storyFairest: 'A new search gave the same chances: they are the fairest that the targets allow.',
  storyNotFairest: 'A new search did not confirm that the chances are the fairest.',
}

const sources = {
  sourceDice: ({ count }: Count) => `${counted(count, 'die', 'dice')}, thrown one after another`,
  sourceNumber: ({ least, most }: Omit<Range, 'count'>) => `1 number from ${grouped(least)} to ${grouped(most)}`,
  sourceInOrder: ({ count, least, most }: Range) =>
    `${count} numbers from ${grouped(least)} to ${grouped(most)}, in the order drawn`,
  sourceBalls: ({ count, least, most }: Range) =>
    `${count} different numbers from ${grouped(least)} to ${grouped(most)}`,
  sourceSets: ({ sets }: { sets: string[] }) => sets.join(', and then '),
  /** `offset` is such as +01:00, or empty. */
  sourceTime: ({ day, clock, offset }: { day: string; clock: string; offset: string }) =>
    `${day} at ${clock} (UTC${offset})`,
  sourceWhole: ({ sets, name, time }: { sets: string; name: string; time: string }) =>
    `${sets}, from "${name}", on ${time}`,
  /** `percent` is rounded already, and runs from 0 to 100. */
  chancePercent: ({ percent }: { percent: number }) => `${percent}%`,
  chanceTiny: 'under 0.001%',
  chanceNearlyCertain: 'over 99.9%',
  chanceNone: 'none',
  chanceCertain: 'certain',
  chanceOneIn: ({ chance, count }: Count & { chance: string }) => `${chance}, or about 1 in ${grouped(count)}`,
  chanceBand: ({ from, to }: { from: string; to: string }) => `${from} to ${to}`,
}

export const story = { ...receipts, ...rounds, ...doubts, ...sealed, ...sources }
