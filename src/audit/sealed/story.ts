// What a reader should know about the seeds of a sealed draw. See "Doubts" in protocol/sealed.md.
import { counted, grouped } from '../../phrases.js'
import { madeVisible } from './seed-text.js'
import { describeSource, describeTime, enoughOutcomes, momentOf, outcomesOf, type Source } from './source.js'

/** The draw or one of its fills. A seal of version 1 has no source. */
export interface Seeded {
  seal: { source?: Source | null }
  fingerprint: string
  /** Absent until it is drawn. */
  seedText?: string
}

interface SeedDoubt {
  code: string
  text: string
}

export function stageName(position: number): string {
  return position === 0 ? 'the draw' : `fill ${position}`
}

/** The doubts about the last of `stages`. */
export function latestDoubts(stages: Seeded[]): SeedDoubt[] {
  const { seal, seedText } = stages[stages.length - 1]
  const { source } = seal
  const earlier = stages.slice(0, -1)
  const stage = stageName(earlier.length)
  const doubts: SeedDoubt[] = []
  const doubt = (code: string, text: string): unknown => doubts.push({ code, text })
  if (seedText !== undefined && madeVisible(seedText) !== seedText) {
    doubt(
      'seed-text-unusual',
      `The seed of ${stage} holds characters that are easy to miss: "${madeVisible(seedText)}". Each of them changes ` +
        'who is drawn, so whoever typed it could have tried many and chosen a result.',
    )
  }
  if (!source) {
    doubt(
      'seed-form-open',
      `The form of the seed was not fixed in the seal of ${stage}. Unless its exact spelling was announced ` +
        'beforehand, the organiser could try several and choose a result.',
    )
  } else if (outcomesOf(source.sets) < enoughOutcomes) {
    doubt(
      'seed-weak',
      `The seed of ${stage} has too little randomness: only ${grouped(Number(outcomesOf(source.sets)))} outcomes. ` +
        'An organiser could try seals until most of them suit. Eight dice, or 6 numbers from 1 to 49, are enough.',
    )
  }
  const known = earlier.findLastIndex((each) =>
    source && each.seal.source ? momentOf(source) <= momentOf(each.seal.source) : false,
  )
  const repeated = earlier.findLastIndex((each) => each.seedText === seedText)
  if (source && known !== -1) {
    doubt(
      'seed-known',
      `The seed of ${stage} is dated ${describeTime(source.time)}, which is no later than that of ${stageName(known)}. ` +
        'So it could be known before it was sealed.',
    )
  } else if (repeated !== -1) {
    doubt(
      'seed-known',
      `The seed of ${stage} repeats that of ${stageName(repeated)}, which was known before it was sealed.`,
    )
  }
  return doubts
}

export function seedDoubts(stages: Seeded[]): SeedDoubt[] {
  return stages.flatMap((_, position) => latestDoubts(stages.slice(0, position + 1)))
}

export function seedAccount([{ seal }, ...fills]: Seeded[]): string[] {
  return [
    seal.source
      ? `It was sealed for a seed of ${describeSource(seal.source)}.`
      : 'The seal does not say when it was to be drawn, or where its seed would come from: the form was not fixed.',
    'It had no keepers: all rests on the organiser having announced each fingerprint before its seed was known.',
    ...(fills.length > 0 ? [`It was followed by ${counted(fills.length, 'fill')}.`] : []),
  ]
}

/** `what` says what the stage changed. */
export function stageEvent(
  { seal: { source }, fingerprint, seedText = '' }: Seeded,
  position: number,
  what: string,
): string {
  const promised = source ? `, for a seed of ${describeSource(source)}` : ''
  const title = position === 0 ? 'The draw' : `Fill ${position}`
  return `${title}: ${what}. Sealed as ${fingerprint}${promised}. The seed was "${madeVisible(seedText)}".`
}
