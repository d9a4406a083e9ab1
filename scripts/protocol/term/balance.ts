// Balanced rounds, and a charter's matchers.
import { type Case, failing, group, keyOf, people } from '../cast.js'
import { passOf, type Script } from './player.js'
import { drawn, hall, nextYear, passing, setting, sitting, valley, villages } from './stage.js'

const gender = { name: 'gender', values: ['female', 'male'] }
const balance = [gender, { name: 'age', values: ['young', 'old'] }]
/** A lone keeper has nobody to match its lottery. */
const alone = ['one-keeper', 'plan-unmatched']
const eight = [group('Hall', 4, people('hall', 8))]

/** Each roster's tickets get the letters in turn. */
function balanced(letters: string, script: Script = {}): Script {
  return { kindOf: (_, place) => letters[place % letters.length], ...script, charter: { balance, ...script.charter } }
}

/** Seats all the women or all the men, each half the time. Two of each are due. */
function lopsided(slack: number): Script {
  const rows = [{ assembly: 'Hall', changes: 'AAACAAcBAwECAAIA' }]
  const parts = [{ top: 'Hall', method: 'lottery', lottery: { weights: [2 ** 51, 2 ** 51], rows } }]
  const plan = { version: 1, guarantees: { chances: 'within-1e-9', floors: 'all' }, parts, slack }
  return balanced('abde', setting('plan', 'Hall', { plan }))
}

async function valid(): Promise<Case[]> {
  const both = people('both', 2)
  const groups = [
    group('North', 4, [...people('north', 14), ...both]),
    group('South', 3, [...people('south', 7), ...both]),
  ]
  const term = await drawn([...groups, { ...valley, seats: 3 }], balanced('abdeabdec'))
  const first = await passing('balance', 'A balanced round, with overlap', term)
  term.decline('North', 'Valley', 2).change('North', { passes: [passOf(term.sitter('North', 'Valley'), 'Valley')] })

  const twelve = [group('Hall', 2, people('hall', 12))]
  const narrowed = await drawn(twelve, balanced('ad'))
  const [kept, friend] = [narrowed.sitter('Hall'), narrowed.waiting('Hall')[0]]
  const kindOf = (ticket: string): string => ([kept, friend].includes(ticket) ? 'b' : 'd')
  await narrowed.draw(twelve, balanced('', { kindOf, charter: { renew: '1/100', term: nextYear } }))
  narrowed.change('Hall', { passes: [passOf(kept)] })
  if (narrowed.file().seats[0].seated.includes(friend)) throw new Error('The vector no longer shows its rule')

  const vacant = await drawn(twelve, balanced('ad'))
  const gone = vacant.sitter('Hall')
  const rest = { ...twelve[0], people: twelve[0].people.filter((each) => vacant.ticketOf(each) !== gone) }
  await vacant.draw([rest], balanced('ad', { charter: { renew: '1/2', term: nextYear } }))
  const matchers = ['North', 'South'].map(keyOf).sort()
  return [
    first,
    await passing('balance-passes', 'Seats below and above are replaced by kind', term),
    await passing('balance-slack', 'A lottery that needs a slack of 2', await drawn(eight, lopsided(2)), alone),
    await passing(
      'balance-narrowed',
      'A kind shrinks around a member, whose seat then wants none',
      narrowed,
      alone,
      '2031-01-01',
    ),
    await passing('balance-vacant', 'A balanced rotation by lot shares out a vacant seat', vacant, alone, '2031-01-01'),
    await passing('matchers', 'A charter with two matchers', await drawn(villages, { charter: { matchers } })),
  ]
}

async function faulty(): Promise<Case[]> {
  const [north, south] = ['North', 'South'].map(keyOf)
  const charter = async (name: string, description: string, fields: Script['charter']): Promise<Case> =>
    failing(
      'Charter',
      'charter-invalid',
      `charter-${name}`,
      description,
      (await drawn(villages, { charter: fields })).whole(),
    )
  const fault = async (step: string, code: string, name: string, description: string, script: Script): Promise<Case> =>
    failing(step, code, `balance-${name}`, description, (await drawn(eight, script)).whole())
  const kinds = (letters?: string): Script => setting('enrolment', 'Hall', { kinds: letters })
  const filled = await (await drawn([hall])).fill([sitting(hall)], { charter: { balance } })
  const priority = { top: 'Hall', method: 'priority', reason: 'requested' }
  const plan = { version: 1, guarantees: { chances: 'exact', floors: 'none' }, parts: [priority], slack: 0 }
  return [
    await charter('one-value', 'A feature has one value', { balance: [{ ...gender, values: ['female'] }] }),
    await charter('feature-twice', 'Two features have one name', { balance: [gender, gender] }),
    failing('Charter', 'charter-invalid', 'charter-fill-balance', 'A fill is balanced', filled.whole()),
    await charter('matchers-hosted', 'Both matchers are in one program', {
      matchers: [north, south].sort(),
      hosts: [{ key: south, host: north }],
    }),
    await charter('unmatched-stranger', 'An unmatched assembly has no entry', { unmatched: [keyOf('East')] }),
    await fault('Enrolments', 'enrolment-invalid', 'short', 'A ticket has no kind', balanced('abde', kinds('abdeabd'))),
    await fault('Enrolments', 'enrolment-invalid', 'unasked', 'Kinds in a round with no balance', kinds('abdeabde')),
    await fault('Plan', 'plan-overclaims', 'slack-low', 'The slack is less than the lottery needs', lopsided(1)),
    await fault('Plan', 'plan-invalid', 'slack-high', 'The slack is 3', lopsided(3)),
    await fault(
      'Plan',
      'plan-invalid',
      'method',
      'The plan has no lottery',
      balanced('abde', setting('plan', 'Hall', { plan })),
    ),
  ]
}

export async function balancedTerms(): Promise<Case[]> {
  return [...(await valid()), ...(await faulty())]
}
