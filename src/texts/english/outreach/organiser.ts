// What the organiser reads while gathering people, writing to those who were drawn, and noting their answers.
import { formatDate, formatNumber, isolated, listOf, people, plural } from '../common.js'

export const signUpTexts = {
  title: 'Let people sign up',
  lead: 'They fill in a form on their own phones, and you approve each one. It works only while this program is running.',
  onlyLaptop: 'A sign-up form needs this assembly to run on a laptop. Here you can add people yourself.',
  open: 'Open sign-up',
  close: 'Close sign-up',
  opening:
    'Opening it lets other devices on this network load the form and the page for phones, but never these screens.',
  isOpen: 'Sign-up is open.',
  isClosed: 'Sign-up is closed. The same link works again when you open it.',
  notServed: 'Sign-up is open, but this computer is not showing the form to other devices.',
  serve: 'Show it to other devices',
  noNetwork: 'This computer is on no network, so there is no link. Connect it to the Wi-Fi that people will use.',
  network: 'Which of this computer’s addresses',
  link: 'Sign-up link',
  qr: 'QR code of the sign-up link',
  nearby: 'The link works only on this computer’s Wi-Fi. If its address there changes, print a new poster.',
  posterLanguage: 'Language of the poster',
  poster: 'Print the poster',
  look: 'Look at the form',
  edit: 'Change the form',
  intro: {
    label: 'Introduction',
    hint: 'For the form and the poster. If it is empty, they explain the draw in two sentences.',
  },
  organiser: { label: 'Who you are, and how to reach you', hint: 'Shown on the form, the poster and the letters.' },
  asksAddress: 'Ask for a postal address',
  question: (number: number): string => `Question ${formatNumber(number)}`,
  label: 'What you ask',
  choices: { label: 'Answers to choose from', hint: 'One on each line. With none, people type their own.' },
  required: 'Everyone must answer it',
  addQuestion: 'Add a question',
  removeQuestion: 'Remove the question',
  save: 'Save the form',
  saved: 'The form is saved.',
  newLink: 'Make a new link',
  confirmNewLink: {
    title: 'Make a new link?',
    body: 'The old link stops working, and so do the posters that show it.',
  },
}

export const queueTexts = {
  title: (count: number): string => plural(count, { one: '# sign-up waits for you', other: '# sign-ups wait for you' }),
  lead: 'Nobody can be drawn until you approve them. Anyone can type any name, so check those that you doubt.',
  date: (day: string): string => `Signed up on ${formatDate(day)}`,
  double: 'Likely double',
  likeMember: {
    email: (name: string): string => `Has the same mailbox as ${isolated(name)}, who is on the roster.`,
    phone: (name: string): string => `Has the same phone number as ${isolated(name)}, who is on the roster.`,
    name: (name: string): string => `Has the same name as ${isolated(name)}, who is on the roster.`,
  },
  likeEntry: {
    email: (name: string): string => `Has the same mailbox as ${isolated(name)}, who is waiting too.`,
    phone: (name: string): string => `Has the same phone number as ${isolated(name)}, who is waiting too.`,
    name: (name: string): string => `Has the same name as ${isolated(name)}, who is waiting too.`,
  },
  approve: 'Approve',
  confirmDouble: (name: string) => ({
    title: `Approve ${isolated(name)}?`,
    body: 'Someone who is on the roster twice has two chances in the draw. Approve the same person only once.',
  }),
  reject: 'Reject',
  confirmReject: (name: string) => ({
    title: `Reject ${isolated(name)}?`,
    body: 'What they sent is erased. They are not told.',
  }),
  rejected: (count: number): string =>
    plural(count, { one: '# sign-up was erased.', other: '# sign-ups were erased.' }),
  approveAll: (count: number): string => `Approve the ${formatNumber(count)} with no likely double`,
  rejectAll: 'Reject all',
  confirmRejectAll: (count: number) => ({
    title: `Reject ${people(count)}?`,
    body: 'What they sent is erased. They are not told.',
  }),
}

export const mergeTexts = {
  label: 'What this file does',
  ways: {
    replace: { label: 'It replaces the roster', hint: 'Whoever is not in it is removed, unless they signed up.' },
    add: { label: 'It adds to the roster', hint: 'Nobody is removed.' },
  },
  accept: 'Add these people',
  kept: (names: string[]): string => `Not in this file, but kept because they signed up: ${listOf(names)}.`,
  drop: 'Also remove those who signed up and are not in this file',
}

export const answerTexts = {
  statuses: {
    'to-contact': { label: 'To contact', hint: 'They have not been told yet.' },
    contacted: { label: 'Contacted', hint: 'You are waiting for their answer.' },
    accepted: { label: 'Accepted', hint: 'They take the seat.' },
    declined: { label: 'Declined', hint: 'They give up the seat, and someone else is drawn.' },
  },
  answer: 'Status',
  status: 'How far have you got?',
  named: 'They agree to be named in the public notice',
  mayBeNamed: 'May be named',
  note: { label: 'Note', hint: 'It stays on this device.' },
  save: 'Save',
  decline: 'Decline the seat',
  saved: 'Saved.',
  isNew: 'New',
  left: 'Have left',
  above: (assembly: string): string => `Our people in ${isolated(assembly)}`,
  noneAbove: 'None of our people sit there.',
  withContacts: 'Print contact details, statuses and notes too',
  unnamed: 'Name not known',
}

export const messageTexts = {
  title: 'Tell those who were drawn',
  lead: 'Write to each from the list, or to several at once here. You send everything yourself.',
  who: 'To whom',
  toContact: (count: number): string => `Those still to contact (${formatNumber(count)})`,
  everyone: (count: number): string => `Everyone who sits (${formatNumber(count)})`,
  letters: 'Print the letters',
  merge: 'Download the messages for a mail merge',
  nobody: 'There is nobody to write to.',
  unaddressed: (names: string[]): string =>
    `No postal address is known for ${listOf(names)}. Write it on the letter by hand, or look under “Change the message”.`,
  markAll: (count: number): string => `Mark ${people(count)} as contacted`,
  write: 'Write',
  links: { mail: 'Email', sms: 'SMS', chat: 'WhatsApp' },
  text: 'Message',
  letter: 'Print a letter',
  mark: 'Mark as contacted',
  unpublished: 'Publish the notice first, and the message has a link and a QR code in place of the bare receipt.',
  edit: 'Change the message',
  editLead:
    'Until you change it, those who signed up get it in their own language. Words in braces are filled in for each person, and a line with nothing to fill in is left out.',
  subject: 'Subject',
  body: 'Text',
  address: { label: 'Postal address on letters', hint: 'Made from the columns of your roster, each in braces.' },
  placeholders: {
    name: 'Their name',
    email: 'Their email address',
    phone: 'Their phone number',
    assembly: 'This assembly',
    until: 'The end of the term',
    above: 'The joint assemblies that they sit in too',
    organiser: 'You, as on the sign-up form',
    receipt: 'Their receipt, as a link once the notice is published',
  },
  columns: 'Columns of your roster',
  save: 'Save the message',
  reset: 'Go back to the usual message',
  confirmReset: { title: 'Go back to the usual message?', body: 'Your own subject and text are erased.' },
}
