// Histories, explanations, and the members that tell who has served.
import { signExplanation } from '../../../src/core/audit/explanations.js'
import { transcriptFormat } from '../../../src/core/audit/transcript.js'
import { idOf } from '../../../src/core/records/signing.js'
import { audit } from '../../../src/index.js'
import { type Case, failing, identityOf, keyOf } from '../cast.js'
import { passOf } from './player.js'
import { drawn, hall, nextYear, sitting } from './stage.js'

const today = '2032-02-01'

function history(terms: object[], name = 'Hall'): object {
  return { format: transcriptFormat, version: 3, kind: 'history', assembly: keyOf(name), terms }
}

/** Hall keeps its own seed, which is the one doubt of each. */
async function passing(name: string, description: string, transcript: object): Promise<Case> {
  const { seed, fingerprint, assemblies } = await audit(transcript, { today })
  const seats = assemblies.map(({ name, population, seated }) => ({ name, population, seated }))
  const passed = assemblies.map(({ vacancies }) => vacancies)
  const stated = { today, expect: { ok: true, seed, seats, passed, fingerprint, doubts: ['one-keeper'] } }
  return { name, description, ...stated, transcript }
}

export async function yearVectors(): Promise<Case[]> {
  const term = await drawn([hall])
  const words = { term: idOf(term.charter), doubt: 'one-keeper', date: '2030-01-02', text: 'We have no partner yet.' }
  const explanation = signExplanation(identityOf('Hall'), words)
  term.change('Hall', { passes: [{ ...passOf(term.sitter('Hall')), sat: true }] })
  const first = term.file()
  const second = (await term.draw([hall], { charter: { term: nextYear, excludesServed: true } })).file()
  const third = (await term.draw([hall], { charter: { term: { from: '2032-01-01', until: '2032-12-31' } } })).file()
  const rival = (await drawn([hall], { charter: { expected: '1/2' } })).file()
  const filled = await (await drawn([hall])).fill([sitting(hall)], { charter: { excludesServed: true } })
  const broken = (name: string, description: string, file: object): Case =>
    failing('The chain of terms', 'chain-broken', `history-${name}`, description, file)
  const forged = (name: string, description: string, ...explanations: object[]): Case =>
    failing('Explanations', 'record-signature', `explanation-${name}`, description, { ...first, explanations })
  return [
    await passing(
      'history',
      'Three terms, with a resignation and a draw that leaves out those who sat',
      history([first, second, third]),
    ),
    broken('first-missing', 'The first term is missing', history([second, third])),
    broken('gap', 'The second term is missing', history([first, third])),
    broken('order', 'Two terms have changed places', history([first, third, second])),
    broken('swapped', 'The first term is another draw by the same key', history([rival, second])),
    broken('stranger', 'The terms are of another assembly', history([first], 'North')),
    failing('File', 'transcript-unreadable', 'history-empty', 'It has no terms', history([])),
    failing(
      'Term 2 of 2',
      'chain-broken',
      'history-nested',
      'A term is a history',
      history([first, history([second])]),
    ),
    failing(
      'Term 1 of 2',
      'seats-mismatch',
      'history-seats',
      'An earlier term fails',
      history([{ ...first, seats: [] }, second]),
    ),
    await passing('explanation', 'An explanation leaves its doubt', { ...first, explanations: [explanation] }),
    forged('altered', 'Its text was changed', { ...explanation, text: 'We have a partner.' }),
    forged('term', 'It is about another term', signExplanation(identityOf('Hall'), { ...words, term: second.round })),
    forged('twice', 'Two for one doubt', explanation, explanation),
    forged('stranger', 'Its author is not of the term', signExplanation(identityOf('North'), words)),
    failing('Charter', 'charter-invalid', 'charter-fill-excludes', 'A fill leaves out those who sat', filled.whole()),
  ]
}
