// Files of version 1 that pass the audit, and would mislead a reader who was told nothing more.
import { describe, expect, it } from 'vitest'
import { group, hall, keyOf, people, recordBy } from '../../scripts/protocol/cast.js'
import { pair } from '../../scripts/protocol/faults.js'
import { ended, play, withProofs } from '../../scripts/protocol/round.js'
import { sealed } from '../../scripts/protocol/seals.js'
import { encodeTranscript } from '../../src/core/audit/transcript.js'
import { audit } from '../../src/index.js'
import { agreedOn, codesIn } from './comparing.js'

const first = await play({ groups: pair })
const filled = async (script: object) => (await play({ groups: pair, after: [first], ...script })).transcript
const redrawn = async (script: object) => (await play({ groups: pair, number: 2, ...script })).transcript
const sitting = (id: string | null) => ({
  charter: ({ assemblies }) =>
    Object.assign(
      assemblies.find(({ name }) => name === 'Valley'),
      { sitting: id },
    ),
})
const large = [group('North', 2, people('north', 10)), group('Valley', 2, people('valley', 2), ['North'])]
const sharing = [group('Club', 2, people('hall', 2)), ...hall]

const cases = {
  'an honest draw': [[], async () => first.transcript],
  'an honest fill': [[], () => filled({ vacated: { North: first.seated('North').slice(0, 1) } })],
  'a fill that rotates every seat': [
    ['seats-redrawn'],
    async () =>
      (await play({ groups: large, after: [await play({ groups: large })], rotate: { North: 2 } })).transcript,
  ],
  // Valley then reveals in two rounds with no sitting, which is double play.
  'a fill that calls a sitting assembly new': [
    ['cheating', 'seats-redrawn'],
    async () => {
      const earlier = { ...first, script: { groups: [pair[0]] } }
      return filled({ after: [earlier] })
    },
  ],
  'a lone keeper that left a locked attempt as replaced': [
    ['attempt-left', 'attempt-locked', 'one-keeper'],
    async () => {
      const attempts = [
        ended(await play({ groups: hall }), ['Hall'], { how: 'replaced', locked: true, reached: 'revealing' }),
      ]
      return redrawn({ groups: hall, attempts })
    },
  ],
  'two charters with one number, which nobody reported': [
    ['cheating'],
    async () => {
      const rival = await play({ groups: pair, roundKey: 'second key' })
      return redrawn({ attempts: [first, rival].map((each) => ended(each, ['North'])) })
    },
  ],
  'a member that is stated twice': [
    ['member-repeated'],
    async () => encodeTranscript(first.transcript).replace('{', '{"seats":[],'),
  ],
  'a stranger that signed twice': [
    ['proof-stranger'],
    async () =>
      withProofs(
        first,
        [[], ['00']].map((boxes) => recordBy('Stranger', 'key', { round: first.id, boxes })),
      ),
  ],
  'a second draw': [['term-unknown'], () => redrawn({ change: sitting(first.id) })],
  'parents that add nobody': [
    ['keepers-empty'],
    () => redrawn({ groups: [...hall, group('Shell', 2, [], ['Hall']), group('Husk', 2, [], ['Shell'])] }),
  ],
  'an assembly that is left out': [
    ['left-out'],
    () => redrawn({ change: { charter: ({ leftOut }) => leftOut.push({ key: keyOf('South'), name: 'South' }) } }),
  ],
  'a copied roster': [['roster-copied'], () => redrawn({ groups: [large[0], group('Copy', 2, large[0].people)] })],
  'tickets that a newcomer claims': [
    ['keepers-changed', 'key-changed', 'overlap-jumped'],
    () => filled({ groups: [...pair, group('Copy', 1, people('north', 2))], roundKey: 'second key' }),
  ],
  'a vacancy that bars someone elsewhere': [
    ['vacancy-elsewhere'],
    async () => {
      const before = await play({ groups: sharing })
      return (await play({ groups: sharing, after: [before], vacated: { Club: before.seated('Club').slice(0, 1) } }))
        .transcript
    },
  ],
}

it.each(Object.entries(cases))('%s passes, with the doubts that both auditors find', async (_, [doubts, make]) => {
  expect(await agreedOn(await make())).toMatchObject({ ok: true, doubts })
})

describe('the dice of a sealed draw', () => {
  const reportOn = async (text: string) => audit((await sealed(hall, undefined, text)).transcript)

  it('are shown with their invisible characters', async () => {
    const { ok, doubts } = await reportOn('3 1\u200b 4 1\u2060 5')
    expect(ok).toBe(true)
    expect(doubts.find(({ code }) => code === 'seed-text-unusual').text).toMatch(/200B.*2060/i)
  })

  it('are not called unusual if they have none', async () => {
    expect(codesIn(await reportOn('3 1 4 1 5'))).not.toContain('seed-text-unusual')
  })
})
