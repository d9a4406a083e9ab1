// Changing the roster, signing up, and telling those who were drawn.
import { grouped } from '../../phrases.js'

type Limit = {
  limit: number
}

type Pair = {
  row: string
  member: string
}

export const outreach = {
  membersOnRoster: 'on the roster',
  membersNobody: 'The roster lists nobody, so nothing was changed. Add a row for each person.',
  membersTooMany: 'The roster has too many people',
  rosterTooManyCells: ({ limit }: { limit: number }) =>
    `A roster can keep ${grouped(limit)} cells besides names, addresses and ids, and this one has more. Delete the ` +
    'columns that your letters do not need, and try again. Nothing was changed.',
  rosterTooMuchText: ({ limit }: { limit: number }) =>
    `A roster can keep ${grouped(limit)} characters, counting each heading once for every row, and this one has more. ` +
    'Shorten the headings or delete some columns, and try again. Nothing was changed.',
  membersRepeated: ({ member }: { member: string }) =>
    `${member} has the same id or address as another member. If they are two people, give each their own.`,
  membersBadPhone: ({ phone, lacksCountry }: { phone: string; lacksCountry: boolean }) =>
    `"${phone}" is not a whole phone number. ` +
    (lacksCountry ? "Begin it with + and the country's code, or give --country." : 'Correct it, or leave it out.'),
  membersLoseSeats: ({ names }: { names: string }) =>
    `Sitting now, and so will lose their seats at the next fill: ${names}.`,
  membersFromNextRound: 'We have already enrolled in the open round, so this change counts from the next one.',
  membersUnmatched: ({ count, all, isByPhone }: { count: number; all: number; isByPhone: boolean }) =>
    `${count} of the ${all} have no ${isByPhone ? 'phone number, ' : ''}email address or shared ` +
    'identifier of their own. If they are also in another assembly, they will count as two people.' +
    (isByPhone
      ? ''
      : ' --shared-column names a column that all assemblies share, and --match-by phone uses phone numbers.'),
  membersKnownByEmail: ({ count, all, usual }: { count: number; all: number; usual: 'phone' | 'id' }) => {
    const kind = usual === 'phone' ? 'phone number' : 'shared identifier'
    return (
      `${count} of the ${all} have no ${kind} of their own, and are known by their email address. If ` +
      `another assembly has a ${kind} for them, they will count as two people.`
    )
  },
  membersWereExcluded: ({ count }: { count: number }) =>
    `${count} of those removed were excluded from draws. If they come back, exclude them again.`,

  resultNone: 'No round has been drawn yet. `assembly status` shows where things stand.',
  resultOfWitness: 'A witness has no seats, and so no result of its own.',
  resultNameFrom: ({ name, from }: { name: string; from: string }) => `"${name}" from ${from}`,
  resultSeveralNames: ({ names }: { names: string }) =>
    `One seat has several names: ${names}. If two people share an address, they had one chance between them. Ask ` +
    'which of them is to sit, and give each their own address.',

  phonesOffline: 'This node was started offline, so it serves no page to phones.',
  servingSoon: 'The node is still starting. Try again in a moment.',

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
    'A repair could not save the latest sign-ups, statuses or notes, and some that you erased may be back. Check them. This note goes when you next change one.',

  mergeAddAndDrop: 'Adding to the roster removes nobody. To drop those who signed up, replace the roster.',
  mergeClash: ({ row, member }: Pair) =>
    `${row} in the file has the same id or address as ${member} on the roster, so nothing was added. If they are two ` +
    'people, give each their own. If they are one, spell the name alike.',
  mergeReplaced: ({ row, member }: Pair) =>
    `${member} signed up, but the file gives their id or address to ${row}, who takes their place. If they are two ` +
    'people, give each a row in the file.',
  mergeNamesakes: ({ names }: { names: string }) =>
    `Counted apart from someone of the same name: ${names}. Someone who is listed twice has two chances, so remove any repeat.`,

  answerNoteTooLong: ({ limit }: Limit) => `A note can have up to ${grouped(limit)} characters. Shorten it.`,
  answerNamedTooSoon: 'Only someone who has accepted can be named. Set their status to accepted too.',

  messageTooLong: ({ limit }: Limit) => `The message can have up to ${grouped(limit)} characters. Shorten it.`,
  messageUnknownPlaceholder: ({ unknown, choices }: { unknown: string; choices: string }) =>
    `There is nothing to fill in for ${unknown}. You can use ${choices}.`,
}
