// The four steps that every stage of a sealed draw takes. See "Steps" in protocol/sealed.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import type { Steps } from '../report/report.js'
import { fingerprintOf, type Stage, sealedSeed } from './seal.js'
import { checkSeedText, madeVisible } from './sealed/seed-text.js'
import { checkSets } from './sealed/source.js'

/** What differs between the kinds of seal. */
interface Rules<Setup, Drawn> {
  setUp(): Setup
  describe(setup: Setup): Message
  /** Throws unless the stage states the seats that the seed gives. */
  seat(setup: Setup, seed: Uint8Array): Drawn
}

export function stepOf(title: Message, position: number): Message {
  return position === 0 ? title : say('stepOfFill', { title, fill: position })
}

export function auditStage<Setup, Drawn>(
  steps: Steps,
  position: number,
  { seal, fingerprint, seedText, seed }: Stage,
  rules: Rules<Setup, Drawn>,
): Drawn {
  steps.take(
    stepOf(say('stepSeal'), position),
    () => ensure(fingerprintOf(seal) === fingerprint, 'fingerprint-mismatch', say('sealDiffers')),
    () => say('sealPasses', { fingerprint }),
  )
  const setup = steps.take(stepOf(say('stepPlan'), position), rules.setUp, (checked) =>
    say('sealedPlanPasses', { what: rules.describe(checked) }),
  )
  const bytes = sealedSeed(fingerprint, seedText)
  steps.take(
    stepOf(say('stepSeed'), position),
    () => {
      if (seal.source) checkSets(seal.source.sets, 'plan-invalid')
      if (seal.source !== undefined) checkSeedText(seedText, seal.source)
      ensure(bytesToHex(bytes) === seed, 'seed-mismatch', say('sealedSeedDiffers'))
    },
    () => say('sealedSeedPasses', { text: madeVisible(seedText) }),
  )
  return steps.take(
    stepOf(say('stepSeats'), position),
    () => rules.seat(setup, bytes),
    () => say('seatsPass'),
  )
}

export function sealedWarnings({ excluded }: { excluded: number }): Message[] {
  const trust = say('orderOfEventsUnseen')
  return [trust, ...(excluded > 0 ? [say('excludedBeforehand', { count: excluded })] : [])]
}
