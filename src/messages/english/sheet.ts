// The draw from one spreadsheet: its seed, its seal and its fills.
import { counted, grouped } from '../../phrases.js'

export const sheet = {
  seedEmpty: 'The seed is empty. Give some text that nobody could have foreseen, such as dice rolls.',
  earlierAssemblyUnknown: ({ name }: { name: string }) =>
    `The earlier draw seated ${name}, which is not in these files. Give the same files.`,
  notASealedFile: ({ file }: { file: string }) => `${file} is not a sealed file. One is made by \`assembly seal\`.`,
  fileVersionNewer: ({ file, version }: { file: string; version: string }) =>
    `${file} is of version ${version}, and this program reads up to version 2. Update it.`,
  sealedFileChanged: ({ file }: { file: string }) => `${file} has been changed since it was sealed.`,
  transcriptOfOtherSeal: 'The transcript was not drawn from this sealed file. Give the latest of each.',
  oldSealFixesNoSeed:
    'This draw was sealed in version 1, which cannot fix the form of a seed. Leave those options off, and announce ' +
    'exactly how the seed will be written.',
  oldSealCannotRotate: 'This draw was sealed in version 1, which cannot rotate. Seal a new draw.',
  theSealedFill: 'The sealed fill',
  seedNotOneLine: 'The seed must be one line of text, of 1 to 1,000 characters.',
  theSealedFile: 'the sealed file',
  numberSetInvalid: ({ text, highest }: { text: string; highest: number }) =>
    `"${text}" does not say how many numbers, and in what range. Write it as "6 of 1-49". The highest may be ` +
    `${grouped(highest)}.`,
  timeInvalid: ({ text }: { text: string }) =>
    `"${text}" is not a day and a time. Write it as "2030-03-09 19:30", with +01:00 or UTC after it for another zone.`,
  sourceIncomplete: 'To fix the seed, say how many dice or numbers it has, what its source is, and at what time.',
  sourceNameInvalid: ({ limit }: { limit: number }) =>
    `Name the source of the seed in one line, of at most ${limit} characters.`,
  seedMiscounted: ({ sets, count }: { sets: string; count: number }) =>
    `The seal calls for ${sets}, but the seed has ${counted(count, 'number')}.`,
  seedOutOfRange: ({ set, number }: { set: string; number: number }) =>
    `The seal calls for ${set}, and ${number} cannot be one of them.`,
  seedNumberTwice: ({ set, number }: { set: string; number: number }) =>
    `The seal calls for ${set}, but the seed has ${number} twice.`,
  seedInvisible: ({ text }: { text: string }) => `The seed holds characters that cannot be seen: "${text}".`,
  seedStrayText: ({ sets, text }: { sets: string; text: string }) =>
    `The seal calls for ${sets}, so "${text}" has no place in the seed.`,
  seedMisspelt: ({ text, due }: { text: string; due: string }) =>
    `The seed is written "${text}", and its only valid spelling is "${due}". Another spelling gives other seats.`,
  seedTooLong: ({ numbers, sets }: { numbers: number; sets: number }) =>
    `A seed is made of 1 to ${numbers} numbers, in at most ${sets} sets.`,
  nothingLeftToChance: ({ set }: { set: string }) => `${set}: that leaves nothing to chance.`,
  announcement: ({ fingerprint }: { fingerprint: string }) => `Our draw is sealed with the fingerprint ${fingerprint}.`,
  seedWillBe: ({ source }: { source: string }) => `Its seed will be ${source}.`,
  seedNotYetDue: ({ name, time }: { name: string; time: string }) =>
    `The seed from "${name}" is dated ${time}, which has not come yet. Treat this draw as a rehearsal.`,
  seedAlreadyPast: ({ name, time }: { name: string; time: string }) =>
    `The seed from "${name}" is dated ${time}, which has passed. A seal proves nothing about a seed that is already ` +
    'known: seal again for a later one.',
  checkItIsTheFile: 'Check that it is the right file.',
  fileChangedOrMoved: ({ file }: { file: string }) =>
    `${file} could not be read. If it has changed or moved, choose it again.`,
  nobodyLeaves: 'Tick at least one person who gives up their seat.',
}
