// Files of versions 1 and 2 that pass the audit, and would mislead a reader who was told nothing more. Release 0.2.0
// wrote those in released/, and they are never written again.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { hall } from '../../scripts/protocol/cast.js'
import { sealed } from '../../scripts/protocol/seals.js'
import { audit } from '../../src/index.js'
import { agreedOn, codesIn } from './comparing.js'

const textOf = (path: string): string => readFileSync(new URL(`released/${path}.json`, import.meta.url), 'utf8')

describe('in version 1', () => {
  it.each([
    ['an honest draw', 'honest-draw', []],
    ['an honest fill', 'honest-fill', []],
    ['a fill that rotates every seat', 'all-rotated', ['seats-redrawn']],
    // Valley then reveals in two rounds with no sitting, which is double play.
    ['a fill that calls a sitting assembly new', 'called-new', ['cheating', 'seats-redrawn']],
    ['a lone keeper that left a locked attempt', 'attempt-left', ['attempt-left', 'attempt-locked', 'one-keeper']],
    ['two charters with one number, which nobody reported', 'rival-charters', ['cheating']],
    ['a stranger that signed twice', 'stranger', ['proof-stranger']],
    ['a second draw', 'second-draw', ['term-unknown']],
    ['parents that add nobody', 'empty-parents', ['keepers-empty']],
    ['an assembly that is left out', 'left-out', ['left-out']],
    ['a copied roster', 'roster-copied', ['roster-copied']],
    ['tickets that a newcomer claims', 'tickets-claimed', ['keepers-changed', 'key-changed', 'overlap-jumped']],
    ['a vacancy that bars someone elsewhere', 'vacancy-elsewhere', ['vacancy-elsewhere']],
  ])('%s passes, with the doubts that both auditors find', async (_, name, doubts) => {
    expect(await agreedOn(textOf(`version-1/${name}`))).toMatchObject({ ok: true, doubts })
  })

  it('a member that is stated twice passes, with a doubt', async () => {
    const text = textOf('version-1/honest-draw').replace('{', '{"seats":[],')
    expect(await agreedOn(text)).toMatchObject({ ok: true, doubts: ['member-repeated'] })
  })
})

// Release 0.2.0 had no doubt about any of these. The fingerprint, which covers the seats, is the one that it gave.
describe('in version 2', () => {
  it.each([
    ['roster-narrowed', '651f-773f-5a91-51ca-1fef', 'many-withdrawn', /North shrank from 20 people to 9/],
    ['child-squeezed', '7d57-e540-c11c-e0de-6bf3', 'many-vacancies', /South holds 0 seats in Valley, .* floor of 3/],
    ['drawn-struck-off', 'f1c4-3c7c-082f-4f5d-1e64', 'many-vacancies', /North, which has 4 seats, 4 members/],
    ['seats-resized', '4af8-52b3-73b7-6510-cf5d', 'seats-redrawn', /Valley has had between 1 and 6 seats/],
    ['rotated-thrice', '42f2-0425-f071-a392-793f', 'seats-redrawn', /three times in the week from 2030-01-01/],
    ['fill-backdated', 'd945-cb43-d6d4-15c3-f5ea', 'term-cut', /from 2031-01-01 to 2030-01-01/],
    ['drawn-after-backdating', '0cc3-b1a8-7fd2-eb5a-4a1b', 'term-unknown', /only from 2029-12-31 until 2030-01-01/],
  ])('the steered term %s keeps its seats, and gains a doubt', async (name, fingerprint, code, words) => {
    const text = textOf(`version-2/${name}`)
    expect(await agreedOn(text)).toMatchObject({ ok: true, fingerprint, doubts: [code] })
    expect((await audit(text)).doubts[0].text).toMatch(words)
  })

  it.each([
    ['a year with replacements, moves, more seats and three rotations', 'honest-year', '255d-dcd0-8f56-3fc7-66c3'],
    ['the draw that follows that year', 'honest-next-year', '9c0e-312c-447f-3b61-78bb'],
  ])('%s gains none', async (_, name, fingerprint) => {
    expect(await agreedOn(textOf(`version-2/${name}`))).toMatchObject({ ok: true, fingerprint, doubts: [] })
  })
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
