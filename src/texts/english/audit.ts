import { counted, isolated } from './common.js'

export const auditTexts = {
  title: 'Check a draw',
  lead: 'This page repeats a draw from its public record, and checks every step. Nothing leaves your device.',
  field: 'Transcript',
  hint: 'The public record of a draw: a file that ends in .json. Its organiser can give it to you.',
  inside: 'The transcript that came with this page',
  waiting: 'Checking every step…',
  passed: (doubts: number): string =>
    `This draw passes every check${doubts > 0 ? `, but leaves ${counted(doubts, 'doubt')}` : ''}`,
  cheated: 'This file holds proof of cheating',
  targetsUnchecked: 'Whether the panel meets its targets cannot be checked from this file.',
  readDoubts: 'That alone does not make a draw fair: read the doubts below before you rely on it.',
  passedMeans: 'The people who were entered, the random number and the seats all agree.',
  unreadable: 'This file cannot be checked',
  failed: (step: number, title: string): string => `This draw fails at step ${step}: ${title}`,
  failedNext: 'Do not rely on this result. Ask another assembly of the federation for its own copy, and check that.',
  steps: 'What was checked',
  step: (number: number, title: string): string => `${number}. ${title}`,
  ok: 'Passed',
  notOk: 'Failed',
  account: 'What this draw is',
  fingerprint: 'Transcript’s fingerprint',
  compare: {
    round:
      'Compare the fingerprint with the one on another assembly’s Result page. If they differ, one copy is older, or has had something cut out.',
    sealed: 'Check that the seal’s fingerprint was announced before the seed was known.',
  },
  keepers: 'The keepers’ fingerprints',
  keepersLead: 'Anyone can take any name. Compare each fingerprint with the one that its community has published.',
  doubts: (count: number): string => `${counted(count, 'doubt')} to weigh`,
  doubtsLead: 'A doubt may have an innocent reason, which the file cannot show. Ask those whom it names.',
  events: 'What happened',
  resultCode: 'Result code',
  sealFingerprint: 'Fingerprint of the seal',
}

export const receiptTexts = {
  title: 'Find yourself',
  lead: 'Your organiser can give you a receipt. It shows whether you were entered, and at what odds.',
  field: 'Your receipt',
  submit: 'Find me',
  waiting: 'Looking…',
  entered: (who: string): string => `This receipt is for ${isolated(who)}. You were entered in this draw.`,
  notEntered: (who: string): string =>
    `This receipt is for ${isolated(who)}, who was not entered in this draw. Check that the receipt and the ` +
    'transcript are from the same round, and then ask your organiser.',
  declined: 'You are on record as having given up a seat in this term.',
  outcome: (seated: boolean, replacement?: number): string =>
    seated ? (replacement ? 'Drawn as a replacement' : 'Drawn') : 'Not drawn',
  standing: (signedUp: boolean, odds: string): string =>
    `${signedUp ? 'On its own roster' : 'Entered through an assembly below it'}. Your chance: ${odds}.`,
}
