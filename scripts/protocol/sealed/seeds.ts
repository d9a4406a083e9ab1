// Each faulty seed is drawn in full, so that its spelling is the only fault.
import type { DrawSeal } from '../../../src/core/audit/seal.js'
import { type Case, failing, hall, villages } from '../cast.js'
import { refilled, sealed } from '../seals.js'
import { balls, dice, from, passing, throws } from './cases.js'

type Sourced = Pick<DrawSeal, 'source'>

const eight = from(10, dice(8))
const lottery = from(10, balls(5, 50), balls(2, 12))
const open = { source: null }

async function drawn(seedText: string, source: Sourced) {
  return (await sealed(hall, undefined, seedText, source)).transcript
}

async function filled(seedText: string, source: Sourced, first: Sourced = eight) {
  return refilled(await sealed(villages, undefined, throws[0], first), 1, seedText, source).transcript
}

async function valid(): Promise<Case[]> {
  const digits = from(10, { count: 6, least: 0, most: 9, inOrder: true })
  const earlier = { source: { ...eight.source, time: '2030-03-10T20:00+02:00' } }
  const [notFixed, unusual] = ['seed-form-open', 'seed-text-unusual']
  return [
    passing('dice', 'Eight dice', await drawn(throws[0], eight)),
    passing('lottery', 'Two sets of balls, with a number in both', await drawn('3 9 10 27 50 / 3 12', lottery)),
    passing('digits', 'Exactly a million outcomes', await drawn('0 0 7 1 9 0', digits)),
    passing('few-dice', 'Seven dice', await drawn('4 1 6 6 2 3 5', from(10, dice(7))), ['seed-weak']),
    passing('few-balls', '5 of 40', await drawn('1 2 3 39 40', from(10, balls(5, 40))), ['seed-weak']),
    passing('text', 'No source', await drawn('Würfel: 🎲 4', open), [notFixed]),
    passing('text-lookalike', 'A Cyrillic o in a Latin word', await drawn('L\u043etto 4', open), [unusual, notFixed]),
    passing('version-1', 'Version 1, with a zero-width space', await drawn('4 1\u200b', {}), [unusual, notFixed]),
    passing('fill', 'A fill, a week later', await filled(throws[1], from(17, dice(8)))),
    passing('fill-open', 'A fill with no source', await filled('any text', open), [notFixed]),
    passing('fill-earlier', 'A fill dated before its draw', await filled(throws[1], earlier), ['seed-known']),
    passing('fill-same-seed', 'The dice of the draw again', await filled(throws[0], from(17, dice(8))), ['seed-known']),
  ]
}

async function faulty(): Promise<Case[]> {
  const spelling = async (name: string, description: string, seedText: string, source: Sourced): Promise<Case> =>
    failing('Seed', 'seed-mismatch', name, description, await drawn(seedText, source))
  const form = async (name: string, description: string, seedText: string, source: Sourced): Promise<Case> =>
    failing('Seed', 'plan-invalid', name, description, await drawn(seedText, source))
  const file = (name: string, description: string, transcript: object, code = 'record-malformed'): Case =>
    failing('File', code, name, description, transcript)
  const honest = await drawn(throws[0], eight)
  const undated = { source: { ...eight.source, time: '2030-03-10T19:30' } }
  const many = Array.from({ length: 101 }, () => 1).join(' ')
  return [
    file('version', 'Version 3', { ...honest, version: 3 }, 'version-newer'),
    file('as-version-1', 'A source in version 1', { ...honest, version: 1 }),
    file('as-version-2', 'A seal of version 1 in version 2', { ...(await drawn('4', {})), version: 2 }),
    file('fill-version-1', 'A fill of version 1 in version 2', await filled(throws[1], {})),
    file('zone', 'A time with no zone', await drawn(throws[0], undated)),
    file('sets', 'Five sets', await drawn('1', from(10, ...Array(5).fill(dice(1)))), 'limit-exceeded'),
    failing('Seal', 'fingerprint-mismatch', 'source-dropped', 'The source is dropped after sealing', {
      ...honest,
      seal: { ...honest.seal, ...open },
    }),
    await form('no-sets', 'A source with no numbers', '4', from(10)),
    await form('many', '101 numbers', many, from(10, dice(100), dice(1))),
    await form('range', 'A range of one number', '6', from(10, { ...dice(1), least: 6 })),
    await form('all-balls', 'Every ball is drawn', '1 2 3', from(10, balls(3, 3))),
    await spelling('dice-invisible', 'A zero-width space after the dice', `${throws[0]}\u200b`, eight),
    await spelling('dice-commas', 'Commas between the dice', throws[0].replaceAll(' ', ','), eight),
    await spelling('dice-wide', 'A full-width digit', throws[0].replace('4', '\uff14'), eight),
    await spelling('dice-more', 'A ninth die', `${throws[0]} 2`, eight),
    await spelling('dice-fewer', 'Seven dice of eight', throws[0].slice(2), eight),
    await spelling('dice-seven', 'A die shows 7', throws[0].replace('4', '7'), eight),
    await spelling('balls-order', 'Balls in the order drawn', '3 10 9 27 50 / 3 12', lottery),
    await spelling('balls-repeat', 'One ball twice', '3 9 9 27 50 / 3 12', lottery),
    await spelling('balls-zero', 'A leading zero', '03 9 10 27 50 / 3 12', lottery),
    await spelling('balls-joined', 'No slash between the sets', '3 9 10 27 50 3 12', lottery),
    await spelling('text-invisible', 'A variation selector', '4 1\ufe0f 6', open),
    await spelling('text-blank', 'A blank Braille cell', '4 1 6\u2800', open),
    await spelling('text-spaces', 'Two spaces', '4  1', open),
    await spelling('text-edge', 'A space at the end', '4 1 ', open),
    await spelling('text-decomposed', 'Not in NFKC', 'Wu\u0308rfel', open),
    failing(
      'Seed of fill 1',
      'seed-mismatch',
      'fill-spelling',
      'Commas in a fill',
      await filled('2,2', from(17, dice(2))),
    ),
  ]
}

export async function seedVectors(): Promise<Case[]> {
  return [...(await valid()), ...(await faulty())]
}
