// The parts of an audit that are particular to a round of version 1 or 2.

import { say } from '../../../messages/message.js'
import { idOf } from '../../records/signing.js'
import type { Edition } from '../../report/edition.js'
import { chainOf } from '../../round/chain.js'
import { replacementsIn } from '../round/replacements.js'
import { drawnFrom, evaluate, type RoundState } from '../round/rules.js'
import { seatsNow } from '../round/seats-now.js'
import { recordsBehind, roundsBehind } from './behind.js'
import { chaptersOf } from './chapters.js'
import { findingsOf } from './findings.js'

export const edition: Edition = {
  checkTerm(records, { charter }) {
    if (charter.version === 1) return undefined
    const rounds = roundsBehind(records, evaluate(records, charter))
    const all = rounds.map((round) => replacementsIn(records, drawnFrom(round)))
    // A request that was given up decides nothing, and its author must not be able to fail the audit with it.
    const givenUp = new Set(rounds.flatMap(({ enrolments }) => enrolments.map(({ unanswered }) => unanswered)))
    const count = all.flatMap(({ asked }) => [...asked.values()]).filter(({ replacement }) => replacement).length
    return {
      fault: all.flatMap(({ faults }) => faults).find(({ record }) => !givenUp.has(idOf(record))),
      passed: count === 0 ? say('noReplacements') : say('replacementsPass', { count }),
    }
  },

  /** Only in version 2 do the stated seats move with vacancies and replacements. */
  seats(records, round) {
    const sitting = drawnFrom(round as RoundState)
    return (round.charter.version === 1 ? sitting.handover.outcome : seatsNow(records, sitting).outcome).assemblies
  },

  rounds: (records, { charter }) => chainOf(records, charter).map((each) => evaluate(records, each)),
  recordsBehind: (records, round) => recordsBehind(records, round as RoundState),
  findings: (records, round) => findingsOf(records, chaptersOf(records, round as RoundState)),
}
