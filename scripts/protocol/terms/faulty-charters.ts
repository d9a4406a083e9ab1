// "The charter", "The rounds before" and "Rotation by lot" in protocol/version-2.md.
import type { Charter } from '../../../src/core/records/kinds.js'
import { type Case, group, hexFor, keyOf, people } from '../cast.js'
import { drawn, failingAt, hall, north, pair, setting, villages, witnessed } from './stage.js'
import { type Script, Term } from './term.js'

type Absentee = NonNullable<Charter['absent']>[number]

const absentee = (fields: Partial<Absentee>): Script => ({
  absent: ['North'],
  change: { charter: ({ absent = [] }) => Object.assign(absent[0], fields) },
})

const sitting = (name: string, id: string | null): Script => ({
  change: {
    charter: ({ assemblies }) => Object.assign(assemblies.find((each) => each.name === name) ?? {}, { sitting: id }),
  },
})

export async function faultyCharters(): Promise<Case[]> {
  const bad = failingAt('Charter', 'charter-invalid', 'charter')
  const first = await drawn(pair)
  const fill = (script: Script): Promise<Term> => first.fork().fill(script)
  const away = (change: (charter: Charter) => unknown): Promise<Term> =>
    fill({ absent: ['North'], change: { charter: change } })
  const both = { keepers: ['North', 'Valley'] }
  const watched = (script: Script): Promise<Term> => new Term().draw({ ...witnessed, ...script })
  const witness = (fields: object): Script => ({
    change: {
      charter: ({ assemblies }) => Object.assign(assemblies.find(({ name }) => name === 'Library') ?? {}, fields),
    },
  })
  const seen = await watched({})
  return [
    bad(
      'absent-order',
      'The absentees are reversed',
      await (await drawn(villages)).fill({
        absent: ['North', 'South'],
        change: { charter: ({ absent }) => absent?.reverse() },
      }),
    ),
    bad(
      'absent-twice',
      'An absentee is listed twice',
      await away(({ absent = [] }) => absent.push({ ...absent[0], name: 'Other' })),
    ),
    bad('absent-name', 'An absentee has the name of one who takes part', await fill(absentee({ name: 'Valley' }))),
    bad('absent-child', "An absentee's child is not on the roll", await fill(absentee({ children: [keyOf('South')] }))),
    bad(
      'absent-cycle',
      'An absentee is the parent of its parent',
      await fill(absentee({ children: [keyOf('Valley')] })),
      'graph-cycle',
    ),
    bad('no-keeper', 'There is no keeper', await drawn([hall], setting('charter', 'Hall', { keepers: [] }))),
    bad(
      'keeper-order',
      'The keepers are reversed',
      await drawn(pair, { ...both, change: { charter: ({ keepers }) => keepers.reverse() } }),
    ),
    bad('keeper-absent', 'The keeper is an absentee', await away((charter) => charter.keepers.fill(keyOf('North')))),
    bad('witness-convenes', 'A witness convenes', await watched({ groups: witnessed.groups.toReversed() })),
    bad('witness-twice', 'A witness is listed twice', await watched({ witnesses: ['Library', 'Library'] })),
    bad('witness-no-keeper', 'A witness is no keeper', await watched({ keepers: ['Hall'] })),
    bad('witness-name', 'A witness has the name of an assembly', await watched(witness({ name: 'Hall' }))),
    bad('witness-members', 'A witness has members', await watched(witness({ members: 1 }))),
    bad('witness-children', 'A witness has a child', await watched(witness({ children: [keyOf('Hall')] }))),
    bad(
      'witness-child',
      'A witness is a child',
      await watched({ groups: witnessed.groups.with(1, { ...hall, children: ['Library'] }) }),
    ),
    bad('witness-rotates', 'A witness rotates', await seen.fork().fill({ ...witnessed, rotate: { Library: 1 } })),
    bad(
      'witness-alone-sitting',
      'In a fill, only a witness has a sitting',
      await seen.fork().fill({ ...witnessed, roundKey: 'new key', ...sitting('Hall', null) }),
    ),
    bad(
      'hosts-twice',
      'A hosted assembly is listed twice',
      await drawn(pair, { hosts: { North: 'Valley' }, change: { charter: ({ hosts = [] }) => hosts.push(hosts[0]) } }),
    ),
    bad('hosts-stranger', 'A hosted assembly takes no part', await drawn([hall], { hosts: { North: 'Hall' } })),
    bad('hosts-keepers', 'One keeper hosts another', await drawn(pair, { ...both, hosts: { North: 'Valley' } })),
    bad(
      'hosts-shared',
      'Two keepers have one host',
      await drawn(pair, { ...both, hosts: { North: 'Hall', Valley: 'Hall' } }),
    ),
    bad('absent-in-draw', 'A draw has an absentee', await first.fork().draw({ absent: ['North'] })),
    bad('absent-unsaid', 'An absentee is not among those left out', await away(({ leftOut }) => leftOut.pop())),
    bad('absent-rotates', 'An absentee rotates', await fill(absentee({ rotate: 1 }))),
    bad('renew-in-draw', 'A draw renews by lot', await drawn([hall], { renew: '1/2' })),
    bad('renew-absent', 'A rotation by lot has an absentee', await fill({ renew: '1/2', absent: ['North'] })),
    bad('renew-rotates', 'A rotation by lot also rotates', await fill({ renew: '1/2', rotate: { North: 1 } })),
  ]
}

export async function faultyLineages(): Promise<Case[]> {
  const bad = failingAt('Plan', 'charter-invalid', 'lineage')
  const lot = failingAt('Plan', 'plan-invalid', 'lot')
  const missing = 'record-missing'
  const [single, first] = [await drawn([hall]), await drawn(pair)]
  const [start] = single.rounds
  const fill = (script: Script): Promise<Term> => first.fork().fill(script)
  /** A draw, with only the charters of the rounds before it. */
  const following = (term: Term): Term =>
    term.drop(...term.records.filter((each) => 'round' in each && each.round !== term.last.id))
  const redraw = async (term: Term, script: Script = {}): Promise<Term> => following(await term.fork().draw(script))
  const refilled = await (await single.fork().fill()).fill()
  const twice = await fill({})
  const away = await fill({ absent: ['North'] })
  const ward = [hall, group('Ward', 1, [], ['Hall'])]
  const apart = await (await drawn([north, group('Valley', 2, people('valley', 3))])).fill({
    absent: ['Valley'],
    change: { charter: ({ absent = [] }) => absent[0].children.push(keyOf('North')) },
  })
  const replaced = first.fork().replace('Valley', first.seated('Valley').slice(0, 1))
  const awaited = first.fork()
  const request = awaited.ask('North', first.seated('North').slice(0, 1))
  const onTwo = await (await single.fork().fill({ version: 1 })).fill()
  const byLot = await single.fork().fill({ renew: '1/2' })
  const planning = (term: Term): Script => setting('plan', 'Hall', { plan: term.find('plan').plan })
  const plain = await single.fork().fill()
  return [
    bad(
      'draw-no-charter',
      'A draw lacks the charter that it names',
      (await redraw(single)).drop(start.signed),
      missing,
    ),
    bad(
      'draw-rank',
      'A draw names a charter that outranks it',
      await redraw(single, setting('charter', 'Hall', { number: 0 })),
    ),
    bad(
      'draw-era',
      'A draw has the higher number, and the lower era',
      await redraw(await drawn([hall], { version: 1 }), setting('charter', 'Hall', { era: 0 })),
    ),
    bad(
      'draw-stranger',
      'Ward names a round that it took no part in',
      await redraw(single, { groups: ward, ...sitting('Ward', start.id) }),
    ),
    bad(
      'draw-cut',
      'A draw cuts a term short, and lacks the charter before that',
      (await redraw(await redraw(single))).drop(start.signed),
      missing,
    ),
    bad('fill-no-charter', 'A fill lacks the charter that it names', plain.fork().drop(start.signed), missing),
    failingAt('Earlier rounds', missing, 'lineage')(
      'fill-no-earlier',
      'A fill lacks the charter of an earlier round',
      refilled.drop(start.signed),
    ),
    failingAt('Earlier rounds', missing, 'lineage')(
      'fill-undrawn',
      'A named round lacks its reveal',
      plain.fork().drop(single.find('reveal')),
    ),
    failingAt('Earlier rounds', 'charter-invalid', 'lineage')(
      'version-1-on-2',
      'A fill of version 1 builds on a round of version 2',
      onTwo,
    ),
    bad(
      'was-witness',
      'Library builds on a round in which it was a witness',
      await (await new Term().draw(witnessed)).fill({ groups: [group('Library', 1, people('library', 2)), hall] }),
    ),
    bad(
      'absent-then',
      'North names a fill that it was absent from',
      await away.fork().fill(sitting('North', away.last.id)),
    ),
    bad(
      'passes-over',
      'North goes back to the round before its last',
      await twice.fork().fill(sitting('North', first.last.id)),
    ),
    bad(
      'called-new',
      'A sitting assembly is called new',
      await fill({ roundKey: 'new key', isWhole: true, ...sitting('North', null) }),
    ),
    bad('old-key', 'A new parent is given the old round key', await single.fork().fill({ groups: ward })),
    bad(
      'older-key',
      'A fill goes back to an earlier round key',
      await (await single.fork().fill({ roundKey: 'new key' })).fill({ roundKey: 'round key' }),
    ),
    bad(
      'absent-sitting',
      'An absentee is put back to the round before its last',
      await twice.fork().fill(absentee({ sitting: first.last.id })),
    ),
    bad('absent-seats', "An absentee's seats are changed", await fill(absentee({ seats: 3 }))),
    bad('absent-new-child', 'An absentee is given a child', apart),
    bad(
      'unseats',
      'North is left out, and is no absentee',
      await fill({
        groups: [group('Valley', 2, people('valley', 3))],
        ...setting('charter', 'Valley', { leftOut: [{ key: keyOf('North'), name: 'North' }] }),
      }),
    ),
    bad(
      'replacement-unknown',
      "An absentee's replacement is not there",
      await fill(absentee({ replacement: hexFor('other') })),
      missing,
    ),
    bad(
      'replacement-awaited',
      "An absentee's replacement has no answer",
      await awaited.fill({ absent: ['North'], replacement: { North: request } }),
      missing,
    ),
    bad(
      'replacement-of-another',
      "An absentee's replacement is another's",
      await replaced.fill({ absent: ['North'], replacement: { North: replaced.find('request') } }),
      'request-invalid',
    ),
    lot(
      'plain-plan',
      "A rotation by lot has a fill's plan",
      await single.fork().fill({ renew: '1/2', ...planning(plain) }),
    ),
    lot('in-fill', "A fill has a rotation's plan", await single.fork().fill(planning(byLot))),
    lot('in-draw', "A draw has a rotation's plan", await drawn([hall], planning(byLot))),
    lot(
      'other-part',
      'The plan renews another part than the charter',
      await single.fork().fill({ renew: '1/1', ...planning(byLot) }),
    ),
    lot(
      'after-change',
      'The plan claims equal chances after a roster has grown',
      await single.fork().fill({
        groups: [{ ...hall, people: people('hall', 7) }],
        renew: '1/2',
        change: { plan: ({ plan }) => Object.assign(plan.guarantees, byLot.find('plan').plan.guarantees) },
      }),
      'plan-overclaims',
    ),
    lot(
      'after-replacement',
      'A fill claims exact chances after a replacement',
      await single.fork().replace('Hall', single.seated('Hall').slice(0, 1)).fill(planning(plain)),
    ),
  ]
}
