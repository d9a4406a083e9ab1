// Replaced keys. See "Succession" in protocol/records.md.
import { hashValue } from '../../../src/core/crypto/hash.js'
import { sign } from '../../../src/core/crypto/signature.js'
import { successionId } from '../../../src/core/records/key-history.js'
import type { Signed } from '../../../src/core/records/kinds.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, failing, identityOf, keyOf, people } from '../cast.js'
import { passOf, type Term } from './player.js'
import { drawn, north, passing as passingTerm, sitting, valley, villages } from './stage.js'

const author = keyOf('North')

/** A record of North's, signed by the key with this name. */
function recordBy(key: string, kind: string, fields: object): Signed {
  const content = { version: 3, kind, author, ...(key !== 'North' && { signer: keyOf(key) }), ...fields }
  return { ...content, signature: sign(identityOf(key), hashValue('record', content)) } as Signed
}

function stepsTo(key: string, committed = 'Recovery', proving = committed): Signed[] {
  const commitment = recordBy('North', 'commitment', { previous: null, recovery: keyOf(committed) })
  const previous = idOf(commitment)
  const proof = sign(identityOf(proving), successionId({ author, previous, signer: keyOf(key) }))
  return [commitment, recordBy(key, 'succession', { previous, proof })]
}

function changeBy(key: string, term: Term): Signed {
  const fields = { number: 1, previous: null, rotation: 0, leaves: [], below: [] }
  return recordBy(key, 'change', { round: idOf(term.charter), ...fields, passes: [passOf(term.sitter('North'))] })
}

/** The villages, after North has gone over to the key "Heir" and accepted all but the records of one kind. */
async function succeeded(more: (term: Term) => Signed[], { dropped = '', unheard = [] as string[] } = {}) {
  const term = await drawn(villages)
  const accepts = [...term.records].filter((each) => each.author === author && each.kind !== dropped).map(idOf)
  const acceptance = recordBy('Heir', 'acceptance', { accepts: accepts.sort(), unheard })
  for (const record of [...stepsTo('Heir'), acceptance, ...more(term)]) term.records.add(record)
  return term
}

function passing(name: string, description: string, term: Term, doubts: string[] = []): Promise<Case> {
  return passingTerm(`succession-${name}`, description, term, doubts)
}

/** Valley cites a change that North's successor then disowns. */
async function citedBelow(): Promise<Term> {
  return succeeded((term) => {
    const stolen = changeBy('North', term)
    term.change('Valley', { below: [idOf(stolen)] })
    return [stolen]
  })
}

/** North's old key adds people by a fill, after its successor has said what it accepts. */
async function filledLate(): Promise<Term> {
  const term = await succeeded(() => [])
  const { charter } = term
  await term.fill([sitting(north, people('late', 2)), sitting(valley)])
  term.charter = charter
  return term
}

export async function successionVectors(): Promise<Case[]> {
  const plain = await drawn(villages)
  const split = await drawn(villages)
  for (const step of [stepsTo('Heir')[0], ...stepsTo('Thief', 'Own')]) split.records.add(step)
  const none = (): Signed[] => []
  const withMore = (term: Term, ...more: Signed[]): object => ({
    ...term.file(),
    records: [...term.file().records, ...more],
  })
  const forged = (name: string, description: string, ...more: Signed[]): Case =>
    failing('Signatures', 'record-signature', `succession-${name}`, description, withMore(plain, ...more))
  return [
    await passing('change', 'The new key passes someone over', await succeeded((term) => [changeBy('Heir', term)])),
    await passing(
      'late',
      'A later change by the old key counts for nothing',
      await succeeded((term) => [changeBy('North', term)]),
      ['key-disowned'],
    ),
    await passing('lock', 'A round stands although a lock is disowned', await succeeded(none, { dropped: 'lock' }), [
      'key-disowned',
    ]),
    await passing(
      'unheard',
      'The successor did not wait for South',
      await succeeded(none, { unheard: [keyOf('South')] }),
      ['key-unheard'],
    ),
    await passing('twice', 'Two successions from one commitment', await succeeded(() => stepsTo('Other')), [
      'cheating',
    ]),
    await passing('contested', 'A thief commits and succeeds too', await succeeded(() => stepsTo('Thief', 'Own')), [
      'key-contested',
    ]),
    await passing('split', 'Two commitments, and no succession follows the one that was kept', split, [
      'key-contested',
    ]),
    await passing('cited', 'A parent has cited a change that is disowned', await citedBelow(), ['key-disowned']),
    await passing('fill', 'A fill that the old key entered is no part of the term', await filledLate(), [
      'key-disowned',
    ]),
    failing('Attempts', 'proof-invalid', 'succession-proof-accepted', 'A proof that is neither disowned nor a rival', {
      ...plain.file(),
      proofs: [changeBy('North', plain)],
    }),
    failing('Attempts', 'proof-invalid', 'succession-proof-alone', 'A commitment that nothing contests', {
      ...plain.file(),
      proofs: [stepsTo('Heir')[0]],
    }),
    forged('unknown', 'A change by a key that no succession names', changeBy('Thief', plain)),
    forged('proof', 'The old key signs in place of the recovery key', ...stepsTo('Heir', 'Recovery', 'North')),
    forged('uncommitted', 'A succession without its commitment', stepsTo('Heir')[1]),
    forged(
      'first-accepts',
      'An acceptance by the first key',
      recordBy('North', 'acceptance', { accepts: [], unheard: [] }),
    ),
    forged(
      'signed-commitment',
      'A first commitment by another key',
      recordBy('Thief', 'commitment', { previous: null, recovery: keyOf('Own') }),
    ),
    failing(
      'Attempts',
      'record-stray',
      'succession-unused',
      'A commitment that no succession follows',
      withMore(plain, stepsTo('Heir')[0]),
    ),
  ]
}
