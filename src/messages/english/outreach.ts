// Signing up, and telling those who were drawn.
import { grouped } from '../../phrases.js'

type Limit = {
  limit: number
}

type Pair = {
  row: string
  member: string
}

export const outreach = {
  signupUnknownLink: 'No sign-up form has this link.',
  signupClosed: 'Sign-up is closed.',
  signupFull: ({ limit }: Limit) =>
    `${grouped(limit)} sign-ups are waiting, which is the limit. Approve or reject some.`,
  signupFaulty: ({ field }: { field: string }) =>
    `The sign-up's "${field}" is missing or cannot be used. It needs a name, a contact and every required answer.`,
  signupTooLong: ({ start, limit }: Limit & { start: string }) =>
    `The text that starts "${start}" has more than ${grouped(limit)} characters. Shorten it.`,
  signupManyQuestions: ({ limit }: Limit) => `The form can have up to ${limit} questions. Leave some out.`,
  signupManyChoices: ({ label, limit }: Limit & { label: string }) =>
    `The question "${label}" can have up to ${limit} choices. Leave some out.`,
  signupLabelTaken: ({ label }: { label: string }) =>
    `A question cannot be "${label}", since that is empty or already in use. Word it differently.`,
  signupAmongWaiting: 'who waits for approval',
  signupRepeated: ({ member }: Pick<Pair, 'member'>) =>
    `${member} would be on the roster twice, so nobody was approved. Reject the repeated sign-up.`,
  signupLost:
    'A repair could not save the latest sign-ups, statuses or notes, and some that you erased may be back. Check them.',

  mergeAddAndDrop: 'Adding to the roster removes nobody. To drop those who signed up, replace the roster.',
  mergeClash: ({ row, member }: Pair) =>
    `${row} in the file has the same id or address as ${member} on the roster, so nothing was added. If they are two ` +
    'people, give each their own. If they are one, spell the name alike.',
  mergeReplaced: ({ row, member }: Pair) =>
    `${member} signed up, but the file gives their id or address to ${row}, who takes their place. If they are two ` +
    'people, give each a row in the file.',
  mergeNamesakes: ({ names }: { names: string }) =>
    `Counted apart from someone of the same name: ${names}. Someone who is listed twice has two chances, so remove any repeat.`,
  eraseAmongMembers: 'on the roster',

  answerAmongSitting: ({ name }: { name: string }) => `who sits in ${name}`,
  answerNoteTooLong: ({ limit }: Limit) => `A note can have up to ${grouped(limit)} characters. Shorten it.`,
  answerNamedTooSoon: 'Only someone who has accepted can be named. Set their status to accepted too.',

  messageTooLong: ({ limit }: Limit) => `The message can have up to ${grouped(limit)} characters. Shorten it.`,
  messageUnknownPlaceholder: ({ unknown, choices }: { unknown: string; choices: string }) =>
    `There is nothing to fill in for ${unknown}. You can use ${choices}.`,
}
