// Faults in the records that follow a charter.
import { bytesToHex } from '@noble/hashes/utils.js'
import { G, scalars } from '../../src/core/crypto/group.js'
import type { Signed } from '../../src/core/records/kinds.js'
import { idOf } from '../../src/core/records/signing.js'
import { type Case, clubs, failing, hall, keyOf, recordBy, villages } from './cast.js'
import { type Change, changing, other, pair, without } from './faults.js'
import { altered, ended, type Played, play, type Script, withProofs, withRecords } from './round.js'

function unreduced(scalar: string): string {
  const bytes = Buffer.from((scalars.fromBytes(Buffer.from(scalar, 'hex')) + scalars.ORDER).toString(16), 'hex')
  return bytesToHex(bytes.reverse())
}

async function enrolments(): Promise<Case[]> {
  const enrolment = changing('enrolment', 'Enrolments', 'enrolment-invalid', { groups: hall })
  const first = await play({ groups: villages })
  const after = async (name: string, description: string, script: Script): Promise<Case> =>
    failing('Enrolments', 'attempt-invalid', `attempt-${name}`, description, (await play(script)).transcript)
  const attempt = ended(first, ['North'])
  const second = await play({ groups: pair, number: 2, attempts: [attempt] })
  const lacking = (record: Signed): object => withRecords(second, (all) => all.filter((each) => each !== record))
  const citeIt: Change<'enrolment'> = (each) => Object.assign(each, { attempts: attempt.endings.map(idOf) })
  return [
    failing(
      'Enrolments',
      'record-missing',
      'enrolment-missing',
      'North has not enrolled',
      without(await play({ groups: pair }), 'enrolment', 'North'),
    ),
    await enrolment('order', 'The tickets are reversed', (each) => each.tickets.reverse()),
    await enrolment('repeat', 'A ticket is entered twice', (each) => each.tickets.unshift(each.tickets[0])),
    await enrolment('vacated', 'A vacancy in a draw', (each) => each.vacated.push(other)),
    await enrolment('carried', 'Tickets are carried into a draw', (each) => Object.assign(each, { carried: [] })),
    await enrolment('uncommitted', 'A keeper does not commit', (each) => Object.assign(each, { commitment: null })),
    await enrolment('threshold', 'One coefficient too many', (each) => each.commitment?.coefficients.push(G.toHex())),
    await enrolment('identity', 'The escrow key is the identity', (each) =>
      Object.assign(each.commitment ?? {}, { escrowKey: '0'.repeat(64) }),
    ),
    await enrolment('no-point', 'A coefficient does not decode', (each) =>
      each.commitment?.coefficients.fill('f'.repeat(64)),
    ),
    failing('Enrolments', 'record-missing', 'attempt-ending', 'A cited ending is missing', lacking(attempt.endings[0])),
    failing(
      'Enrolments',
      'record-missing',
      'attempt-charter',
      "An attempt's charter is missing",
      lacking(attempt.charter),
    ),
    await after('later', 'The attempt outranks the round', { groups: pair, number: 0, attempts: [attempt] }),
    await after('borrowed', "Valley cites North's ending", {
      groups: pair,
      number: 2,
      attempts: [attempt],
      change: { enrolment: citeIt },
    }),
    await after('twice', 'An ending is cited twice', { groups: [pair[0]], number: 2, attempts: [attempt, attempt] }),
    await after('minority', 'One keeper of three replaces an attempt that it locked', {
      groups: [pair[0]],
      number: 2,
      attempts: [ended(first, ['North'], { locked: true })],
    }),
  ]
}

async function plans(): Promise<Case[]> {
  const plan = changing('plan', 'Plan', 'plan-invalid', { groups: pair })
  const town = clubs(2, 2, 1)
  const demanding = { charter: (each: object) => Object.assign(each, { allow: { chances: 'exact', floors: 'all' } }) }
  const starved = await play({
    groups: [pair[0], { ...pair[1], people: [] }],
    change: {
      charter: ({ assemblies }) => Object.assign(assemblies.find(({ name }) => name === 'North') ?? {}, { seats: 1 }),
    },
  })
  const empty = await play({ groups: hall, change: { enrolment: (each) => each.tickets.splice(0) } })
  return [
    failing('Plan', 'record-missing', 'plan-missing', 'No plan', without(await play({ groups: hall }), 'plan', 'Hall')),
    await plan('author', 'North signs the plan', (each) => Object.assign(each, { author: keyOf('North') })),
    await plan('short', 'An enrolment is not cited', (each) => each.enrolments.pop()),
    await plan('order', 'The enrolments are reversed', (each) => each.enrolments.reverse()),
    await plan(
      'unknown',
      'It cites an enrolment that is not there',
      (each) => each.enrolments.fill(other, 1),
      'record-missing',
    ),
    await plan(
      'no-part',
      'Overlapping clubs drawn as if they were disjoint',
      (each) => each.plan.parts.pop(),
      'plan-invalid',
      { groups: town },
    ),
    await plan(
      'skewed',
      "A lottery's weight has moved",
      ({
        plan: {
          parts: [part],
        },
      }) => {
        const { weights } = (part as Extract<typeof part, { method: 'lottery' }>).lottery
        weights.splice(0, 2, weights[0] + 2 ** 40, weights[1] - 2 ** 40)
      },
      'lottery-chances',
      { groups: town },
    ),
    await plan(
      'overclaims',
      'Priority claims floors',
      (each) => Object.assign(each.plan.guarantees, { floors: 'all' }),
      'plan-overclaims',
      { groups: pair, method: 'priority' },
    ),
    failing(
      'Plan',
      'guarantee-unmet',
      'plan-weak',
      'The charter demands floors',
      (await play({ groups: hall, method: 'priority', change: demanding })).transcript,
    ),
    failing('Plan', 'seats-too-few', 'plan-seats', 'North cannot feed Valley', starved.transcript),
    failing('Plan', 'roster-empty', 'plan-nobody', 'Nobody is entered', empty.transcript),
  ]
}

async function secrets(): Promise<Case[]> {
  const round = await play({ groups: pair })
  const elsewhere = await play({ groups: pair, number: 2 })
  const late = { groups: villages, silent: ['South'] }
  const recovered = await play(late)
  const lock = changing('lock', 'Locks', 'lock-invalid', { groups: pair })
  const reveal = changing('reveal', 'Secrets', 'reveal-invalid', { groups: hall })
  const recovery = changing('recovery', 'Secrets', 'recovery-invalid', late)
  const revealed = (await play({ groups: villages })).find('reveal', 'South')
  return [
    failing('Locks', 'record-missing', 'lock-missing', 'North has not locked', without(round, 'lock', 'North')),
    await lock('plan', 'It locks another plan', (each) => Object.assign(each, { plan: other })),
    await lock('short', 'A share is missing', (each) => each.shares.pop()),
    await lock('long', 'A share too many', (each) => each.shares.push(each.shares[0])),
    await lock('swapped', 'Each share goes to the other keeper', (each) => each.shares.reverse()),
    await lock('point', 'A share is another point', (each) => Object.assign(each.shares[1], { point: G.toHex() })),
    await lock('unreduced', 'A response has L added', ({ shares: [share] }) =>
      Object.assign(share, { response: unreduced(share.response) }),
    ),
    await lock('copied', "The shares are Valley's", (each) =>
      Object.assign(each, { shares: round.find('lock', 'Valley').shares }),
    ),
    await lock('replayed', 'The shares are from another round', (each) =>
      Object.assign(each, { shares: elsewhere.find('lock', 'North').shares }),
    ),
    failing(
      'Secrets',
      'record-missing',
      'reveal-missing',
      'North neither reveals nor is recovered',
      without(round, 'reveal', 'North'),
    ),
    await reveal('other', 'Another secret', (each) => Object.assign(each, { secret: '01'.padEnd(64, '0') })),
    await reveal('unreduced', 'The secret has L added', (each) =>
      Object.assign(each, { secret: unreduced(each.secret) }),
    ),
    failing(
      'Secrets',
      'record-missing',
      'recovery-few',
      'One share of the two needed',
      without(recovered, 'recovery', 'North'),
    ),
    await recovery('point', 'A decrypted share is another point', (each) =>
      Object.assign(each.share, { point: G.toHex() }),
    ),
    await recovery('copied', "North offers Valley's share", (each) =>
      Object.assign(each, { share: recovered.find('recovery', 'Valley').share }),
    ),
    failing(
      'Attempts',
      'record-stray',
      'recovery-needless',
      'A secret is both revealed and recovered',
      withRecords(recovered, (all) => [...all, revealed]),
    ),
  ]
}

async function proofs(): Promise<Case[]> {
  const first = await play({ groups: hall })
  const reveal = first.find('reveal', 'Hall')
  const invalid = (name: string, description: string, round: Played, records: object[]): Case =>
    failing('Attempts', 'proof-invalid', `proof-${name}`, description, withProofs(round, records))
  const cards = ['00', '01'].map((box) => recordBy('Hall', 'cards', { round: first.id, to: other, box }))
  const honest = ended(first, ['Hall'], { locked: true })
  const override = ended(first, ['Hall'], { locked: true, how: 'overridden' })
  const second = await play({ groups: hall, number: 2, attempts: [override] })
  const both = [
    override.charter,
    reveal,
    ...(['charter', 'enrolment', 'lock'] as const).map((kind) => second.find(kind, 'Hall')),
  ]
  return [
    invalid('alone', 'One record proves nothing', first, [reveal]),
    invalid('cards', 'Two sets of cards prove nothing', first, cards),
    invalid(
      'elsewhere',
      'Double signing in an unrelated round',
      first,
      [[], [other]].map((locks) => altered('Hall', reveal, { round: other, locks })),
    ),
    invalid('admitted', 'The ending admits the lock', first, [
      honest.charter,
      first.find('lock', 'Hall'),
      ...honest.endings,
    ]),
    invalid('excused', 'An override is not double play', second, [...both, ...override.endings]),
    invalid('framed', 'The same, with the override held back', second, both),
    failing(
      'Signatures',
      'record-signature',
      'proof-forged',
      'The second reveal is forged',
      withProofs(first, [reveal, { ...reveal, locks: [] }]),
    ),
  ]
}

export async function faultyRounds(): Promise<Case[]> {
  return [await enrolments(), await plans(), await secrets(), await proofs()].flat()
}
