import type { AuditedAttempt } from '../../audit/report.js'
import { isolated, listOf } from './common.js'

export const auditTexts = {
  title: 'Check a draw',
  lead: 'This page repeats a draw from its public record, and checks every step. Nothing leaves your device.',
  field: 'Transcript',
  hint: 'The public record of a draw: a file that ends in .json. Its organiser can give it to you.',
  inside: 'The transcript that came with this page',
  waiting: 'Checking every step…',
  passed: 'This draw passes every check',
  passedMeans: 'The people who were entered, the random number and the seats all agree.',
  unreadable: 'This file cannot be checked',
  failed: (step: number, title: string): string => `This draw fails at step ${step}: ${title}`,
  failedNext: 'Do not rely on this result. Ask another assembly of the federation for its own copy, and check that.',
  steps: 'What was checked',
  step: (number: number, title: string): string => `${number}. ${title}`,
  ok: 'Passed',
  notOk: 'Failed',
  attempts: 'Earlier attempts',
  attempt: ({ number, convener, awaited, overriddenBy, reason }: AuditedAttempt): string => {
    const end = overriddenBy.length > 0 ? `left by hand by ${listOf(overriddenBy)}` : 'given up'
    const wait = awaited.length > 0 ? ` while it waited for ${listOf(awaited)}` : ''
    return `Round ${number}, started by ${isolated(convener)}, was ${end}${wait}. ${reason ?? ''}`.trim()
  },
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
  drawn: 'Drawn',
  notDrawn: 'Not drawn',
  standing: (signedUp: boolean, odds: string): string =>
    `${signedUp ? 'On its own roster' : 'Entered through one of its children'}. Your chance: ${odds}.`,
}
