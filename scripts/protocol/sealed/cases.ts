import type { SealedTranscript } from '../../../src/core/audit/seal.js'
import type { NumberSet, Source } from '../../../src/core/audit/sealed/source.js'
import type { Case } from '../cast.js'

export const dice = (count: number): NumberSet => ({ count, least: 1, most: 6, inOrder: true })

export function from(day: number, ...sets: NumberSet[]): { source: Source } {
  return { source: { name: 'The open meeting', time: `2030-03-${day}T19:30+01:00`, sets } }
}

export const throws = ['4 1 6 6 2 3 5 1', '2 2 5 1 6 3 4 4', '6 5 3 2 1 6 6 4']

/** `doubts` are the codes, in the order of protocol/sealed.md, for a reader whose date is `today`. */
export function passing(
  name: string,
  description: string,
  transcript: SealedTranscript,
  doubts: string[] = [],
  receipts: object[] = [],
): Case {
  const { seed, seats } = transcript.fills.at(-1) ?? transcript
  return {
    name,
    description,
    today: '2031-01-01',
    expect: { ok: true, seed, seats, doubts, receipts },
    transcript,
  } as Case
}
