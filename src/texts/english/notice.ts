// The audit, the public notice that it makes, receipts, and publishing them.
import { counted, formatDate, formatNumber, isolated, listOf, people, plural } from './common.js'

export const auditTexts = {
  title: 'Check a draw',
  lead: 'This page repeats a draw from its public record, and checks every step. Nothing leaves your device.',
  field: 'Transcript',
  hint: 'The public record of a draw: a file that ends in .json. Its organiser can give it to you.',
  waiting: 'Checking every step…',
  passed: 'This draw passes every check',
  passedWithDoubts: (count: number): string => `This draw passes every check, but leaves ${counted(count, 'doubt')}`,
  cheated: 'This file holds proof of cheating',
  targetsUnchecked: 'Whether the panel meets its targets cannot be checked from this file.',
  readDoubts: 'That alone does not make a draw fair: read the doubts below before you rely on it.',
  passedMeans: 'The people who were entered, the random number and the seats all agree.',
  unreadable: 'This file cannot be checked',
  failed: (step: number, title: string): string => `This draw fails at step ${step}: ${title}`,
  failedNext: 'Do not rely on this result. Ask the organiser, and another assembly for its own copy if there is one.',
  details: 'For those who want to check',
  detailsLead:
    'A page from the organiser is the organiser’s word. To be sure, check the transcript with a copy of the program that you got yourself.',
  steps: 'What was checked',
  step: (number: number, title: string): string => `${number}. ${title}`,
  ok: 'Passed',
  notOk: 'Failed',
  account: 'What the record says',
  fingerprint: 'Transcript’s fingerprint',
  compare: {
    round:
      'Compare the fingerprint with the one on another assembly’s Result page. If they differ, one copy is older, or has had something cut out.',
    sealed: 'Check that the seal’s fingerprint was announced before the seed was known.',
  },
  keepers: 'The keepers’ fingerprints',
  keepersLead: 'Anyone can take any name. Compare each fingerprint with the one that its community has published.',
  events: 'What happened, in order',
  resultCode: 'Result code',
  sealFingerprint: 'Fingerprint of the seal',
}

export const noticeTexts = {
  title: (name: string): string => `Drawn by lot: ${isolated(name)}`,
  untitled: 'A draw by lot',
  lead: 'A public notice. Whoever opens it repeats the draw from its record, on their own device.',
  made: (day: string): string => `This notice was made on ${formatDate(day)}, and shows nothing that happened later.`,
  inShort: 'In short',
  headings: {
    who: 'Who',
    when: 'When',
    random: 'Where the luck came from',
    since: 'What has changed since',
  },
  seated: (name: string, seated: number, population: number): string =>
    plural(seated, {
      one: `# person sits in ${isolated(name)}, drawn by lot from ${people(population)}.`,
      other: `# people sit in ${isolated(name)}, drawn by lot from ${people(population)}.`,
    }),
  /** For a draw with one assembly that has no name of its own. */
  seatedAlone: (seated: number, population: number): string =>
    plural(seated, {
      one: `# person has a seat, drawn by lot from ${people(population)}.`,
      other: `# people have a seat, drawn by lot from ${people(population)}.`,
    }),
  odds: (odds: string): string => `Each person’s chance of a seat: ${odds}.`,
  aboutEqual: 'Chances were only about equal.',
  unequalOdds: (range: string): string =>
    `The panel had to meet targets, such as a mix of ages, so people’s chances differed: ${range}.`,
  others: (names: string[], all: number): string =>
    `The same draw also chose the members of ${listOf(names)}. In all, ${people(all)} took part.`,
  drawnOn: (day: string): string => `The draw is dated ${formatDate(day)}.`,
  until: (day: string): string => `Those who were drawn sit until ${formatDate(day)}.`,
  undated: 'The record does not say when the draw was made.',
  noTerm: 'It does not say for how long people sit.',
  keepers: (names: string[]): string =>
    `${listOf(names)} each put in a secret part of the random number, or seed. They are called its keepers.`,
  majority: (count: number): string =>
    `None could choose the result alone. Any ${formatNumber(count)} of them, acting together, could have seen it early and called it off.`,
  eitherKeeper: 'Neither could choose the result. With only two, either could have seen it early and stalled the draw.',
  otherKeepers: 'An earlier round had other keepers.',
  oneKeeper: (name: string): string =>
    `${isolated(name)} alone made the random number, or seed, and so could have chosen the result.`,
  source: (source: string, sets: string): string =>
    `The organiser sealed the list of people. The random number, or seed, was then to come from “${isolated(source)}”: ${sets}.`,
  noSource: 'The organiser sealed the list of people, but not where the random number, or seed, would come from.',
  seedWas: (seed: string): string => `The seed that was used is “${isolated(seed)}”.`,
  sealFirst: 'The record cannot show that the seal was announced before that was known. Ask someone who was there.',
  unchanged: 'Nothing. Everyone who was drawn still has their seat.',
  redrawn: 'Some seats were drawn a second time: see the doubts.',
  unchangedHere: (name: string): string => `Nothing in ${isolated(name)}.`,
  changedIn: (name: string): string => `In ${isolated(name)}:`,
  left: (count: number): string =>
    plural(count, { one: '# person has left their seat.', other: '# people have left their seats.' }),
  joined: (count: number): string =>
    plural(count, { one: '# new person has been drawn.', other: '# new people have been drawn.' }),
  vacant: (count: number): string => plural(count, { one: '# seat is empty now.', other: '# seats are empty now.' }),
  changedElsewhere: (names: string[]): string => `Seats have changed hands in ${listOf(names)}.`,
  attempts: (count: number): string =>
    plural(count, {
      one: '# attempt at a draw was started and not finished.',
      other: '# attempts at a draw were started and not finished.',
    }),
  doubts: (count: number): string => `${counted(count, 'doubt')} to weigh`,
  doubtsLead: 'A doubt may have an innocent reason, which the record cannot show.',
  doubtKinds: {
    cheating: {
      title: 'An assembly signed two things that contradict each other',
      advice: 'Do not rely on the draw until it has explained that.',
    },
    keepers: {
      title: 'Too few people may have controlled the random number',
      advice: 'Ask who made it, and whether they act independently of the organiser.',
    },
    discarded: {
      title: 'Someone may have seen a result, and thrown it away',
      advice: 'Ask those who gave up why they did.',
    },
    redrawn: {
      title: 'Seats may have been drawn a second time',
      advice: 'Ask who decided that, and for the notice of the draw before.',
    },
    keptOut: {
      title: 'Some people were left out, or are said to have left',
      advice: 'Ask them whether they chose to.',
    },
    roster: {
      title: 'A list of members may not be what it seems',
      advice: 'Ask the assemblies how many members they share. If you are a member, try your receipt.',
    },
    seed: {
      title: 'The organiser may have been able to choose the result',
      advice: 'Compare the seed with what was announced beforehand, and with what witnesses saw.',
    },
    shaped: {
      title: 'The organiser had a hand in who sits',
      advice: 'Ask how that was decided, and whether someone independent has checked the targets.',
    },
    edited: {
      title: 'Someone has edited this copy of the record',
      advice: 'Get another copy from someone else.',
    },
  },
  word: 'The organiser’s word',
  wordLead: 'The organiser added this. The record holds no names, so no check can confirm it.',
  names: (count: number): string =>
    plural(count, {
      one: '# member has accepted their seat, and agreed to be named:',
      other: '# members have accepted their seats, and agreed to be named:',
    }),
  tooManyNames: 'That is more names than there are people with a seat. Ask the organiser why.',
  checkAt: 'Check this draw, or your own receipt, at:',
  qrCode: 'QR code of this notice’s address',
  print: 'Print this notice',
  transcript: 'The transcript',
  transcriptLead: 'Take this draw’s bare record away with you, or check another copy here.',
}

export const receiptTexts = {
  title: 'Find yourself',
  lead: 'Your organiser can give you a receipt, or a link that holds one. It shows whether you were entered, and drawn.',
  yours: 'What your receipt shows',
  private:
    'Only you see this. Keep your link to yourself. To share the notice, use the address that your browser shows now.',
  field: 'Your receipt',
  submit: 'Find me',
  waiting: 'Looking…',
  drawn: (names: string[]): string => `You were drawn for ${listOf(names)}.`,
  served: (names: string[]): string => `You held a seat in ${listOf(names)}, and have since left it.`,
  /** For a draw with one assembly that has no name of its own. */
  drawnAlone: 'You were drawn.',
  servedAlone: 'You held a seat, and have since left it.',
  notDrawn: 'You were not drawn.',
  entered: (who: string): string => `This receipt is for ${isolated(who)}. You were entered in this draw.`,
  enteredEarlier: (who: string): string =>
    `This receipt is for ${isolated(who)}. You were entered earlier in this term, and have since been taken off the list of members.`,
  notEntered: (who: string): string =>
    `This receipt is for ${isolated(who)}, who was not entered in this draw. Check that the receipt was sent for this draw and not another, and then ask your organiser.`,
  maybeMistyped: 'It may also be mistyped: a receipt of this older kind cannot tell. Compare every character first.',
  declined: 'You are on record as having given up a seat in this term.',
  outcomes: {
    drawn: 'Drawn',
    replacement: 'Drawn as a replacement',
    served: 'Served, and left',
    notDrawn: 'Not drawn',
  },
  direct: 'You are on its own list of members.',
  indirect: 'You were entered through one of its member assemblies.',
  odds: (odds: string): string => `Your chance: ${odds}.`,
}

export const publishTexts = {
  title: 'Publish a notice',
  lead: 'One page that tells anyone what was drawn, and lets them check it. Put it on your website, or send it round. Publish it again after each replacement.',
  page: 'Download the notice',
  see: 'See the notice',
  hide: 'Close the notice',
  transcript: 'Download the transcript',
  transcriptIs: 'The transcript is the bare record, for auditors. It names nobody.',
  names: 'Name those who have accepted and agreed to be named',
  namesHint: 'Their names are marked as your word. No address or phone number is shown.',
  own: 'Add a title, a note or names',
  ownTitle: { label: 'Whose assembly is it?', hint: 'The notice’s title, such as: Riverside climate panel.' },
  ownNote: { label: 'A note', hint: 'Such as how long people sit, and whom to ask.' },
  ownNames: 'Who has accepted, and agreed to be named?',
  receipts: 'Receipts',
  receiptsLead: 'With their receipt, a member can see in the notice that they were entered. Send each one privately.',
  noReceipts: 'Members get their receipts from the assembly whose list they are on.',
  address: {
    label: 'The notice’s web address',
    hint: 'Once you give it, each receipt is also a link and a QR code. It must open the page itself, and not a preview or a download.',
  },
  saveAddress: 'Save the address',
  linked: (url: string): string => `Receipts link to ${isolated(url)}. Try one before you send them.`,
  noWebsite: 'If you have no website',
  sendFile: 'Send the notice as a file, and each member their receipt to paste into it.',
  serveWhy:
    'Or this laptop can serve the notice. That works only while it runs, and for phones on the same Wi-Fi, as at a meeting.',
  serve: 'Serve it from this laptop',
  serving: 'This laptop serves the notice to phones on the same Wi-Fi, while it runs.',
  stopServing: 'Stop serving the notice',
  noNetwork: 'This laptop is on no network that a phone could reach. Connect it to the Wi-Fi, and try again.',
  moved: 'The links in receipts lead nowhere: this laptop’s address has changed, or its page for phones is off.',
  downloadReceipts: 'Download for a mail merge',
  oneReceipt: 'One person’s receipt',
  who: 'Their name, email address or id',
  show: 'Show the receipt',
  nobody: 'Nobody like that was entered. Give the whole name or address, as it is on the list of members.',
  receiptOf: (name: string): string => `Receipt of ${isolated(name)}`,
  linkOf: (name: string): string => `Link for ${isolated(name)}`,
  qrCodeOf: (name: string): string => `QR code for ${isolated(name)}`,
}
