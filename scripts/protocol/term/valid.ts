// Terms that pass. Their doubts are written down here, and their seats are the program's.
import { ticketOf } from '../../../src/core/crypto/tickets.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, clubs, group, keyOf, people, secretFor } from '../cast.js'
import { passOf, type Term } from './player.js'
import {
  apart,
  drawn,
  east,
  hall,
  nextYear,
  north,
  older,
  passing,
  setting,
  sitting,
  south,
  valley,
  villages,
} from './stage.js'

async function made(start: Promise<Term>, act: (term: Term) => unknown): Promise<Term> {
  const term = await start
  await act(term)
  return term
}

const alone = ['one-keeper']

async function passes(): Promise<Case[]> {
  const walked = await made(drawn(villages), (term) => {
    const [first, second] = term.waiting('North')
    const passes = [passOf(term.sitter('North', 'Valley')), passOf(first, '', 'silent'), passOf(second, '', 'left')]
    term.change('North', { passes })
  })
  const above = (term: Term) => term.change('South', { passes: [passOf(term.sitter('South', 'Valley'), 'Valley')] })
  const forked = await made(drawn(villages), (term) => {
    const [first, second] = term.lists.seats.holdersIn(keyOf('North')).map(({ ticket }) => passOf(ticket))
    term.change('North', { passes: [first] })
    term.change('North', { number: 1, previous: null, passes: [second, first] })
  })
  const single = [group('Hall', 1, people('hall', 7))]
  return [
    await passing('draw', 'Two villages and their parent', await drawn(villages)),
    await passing('passes', 'One change walks three down a list, and the parent follows', walked),
    await passing('pass-above', 'Someone is passed over above, and stays below', await made(drawn(villages), above)),
    await passing(
      'seat-waits',
      'A child has nobody left to send, so its seat above stands empty',
      await made(drawn(villages), (term) => [above(term), above(term)]),
    ),
    await passing(
      'child-leaves',
      'A child leaves, and its seat stays empty',
      await made(drawn(villages), (term) => term.change('South', { leaves: [keyOf('Valley')] })),
    ),
    await passing('forked', 'Two changes with one number both count', forked, ['change-forked']),
    await passing('most-passes', 'Four passes for one seat', (await drawn(single)).decline('Hall', 'Hall', 4), alone),
    await passing('many-passes', 'Five passes for one seat', (await drawn(single)).decline('Hall', 'Hall', 5), [
      'many-vacancies',
      ...alone,
    ]),
    await passing(
      'low-expected',
      'Five passes for one seat, where one in ten is expected to serve',
      (await drawn(single, { charter: { expected: '1/10' } })).decline('Hall', 'Hall', 5),
      alone,
    ),
  ]
}

async function levels(): Promise<Case[]> {
  const groups = [...clubs(3, 4, 3), east, group('Region', 2, people('region', 1), ['East', 'Town'])]
  // With this key, the last newcomer to Town would displace an earlier one from Region, had Region not fixed its seats.
  const term = await drawn(groups, { roundKey: 'key 2' })
  const holdersIn = (name: string) => term.lists.seats.holdersIn(keyOf(name))
  for (let step = 0; step < 4; step++) {
    const above = holdersIn('Region').map(({ ticket }) => ticket)
    const below = holdersIn('Town').filter(({ ticket }) => !above.includes(ticket))
    const { owner, ticket } = holdersIn('Town').find(({ isFirst }) => isFirst) ?? below[0]
    const { name } = groups.filter((each) => keyOf(each.name) === owner)[0]
    term.change('Region', { below: [idOf(term.change(name, { passes: [passOf(ticket)] }))] })
  }
  const unmatched = await drawn(clubs(2, 2, 2), setting('lock', 'Rowers', { matched: false }))
  return [
    await passing('three-levels', 'Three levels with overlap, where the top fixes what it has seen', term),
    await passing('plan-unmatched', 'No other program found the same plan', unmatched, ['plan-unmatched']),
  ]
}

async function rotations(): Promise<Case[]> {
  const groups = [group('North', 3, people('north', 6)), south, valley]
  const schedule = { charter: { rotations: ['2030-05-01', '2030-09-01'] } }
  const rotated = await made(drawn(groups, schedule), (term) => {
    for (const name of ['North', 'South']) term.change(name, { rotation: 1 })
    term.decline('North')
  })
  const byLot = async (term: object): Promise<Term> =>
    (await drawn(villages)).decline('North').draw(villages, { charter: { renew: '1/2', ...term } })
  return [
    await passing('rotation', 'The first of two scheduled rotations', rotated, [], '2030-05-01'),
    await passing('rotation-early', 'The same, read two days before', rotated, ['rotation-early'], '2030-04-29'),
    await passing(
      'rotation-overdue',
      'The same, read 15 days after the second',
      rotated,
      ['rotation-overdue'],
      '2030-09-16',
    ),
    await passing(
      'by-lot',
      'A rotation by lot begins the next term',
      await byLot({ term: nextYear }),
      [],
      '2031-01-01',
    ),
    await passing('by-lot-early', 'A rotation by lot within the term', await byLot({}), ['seats-redrawn']),
    await passing(
      'term-cut',
      'A second draw within the term, read before it',
      await (await drawn([hall])).draw([hall]),
      [...alone, 'postdated', 'term-cut'],
      '2029-12-30',
    ),
  ]
}

async function fills(): Promise<Case[]> {
  const added = await (await drawn([group('Hall', 2, people('hall', 2))])).fill([sitting(hall, people('late', 3))])
  const keepers = ['North', 'South']
  const pair = async (): Promise<Term> => (await drawn([north, south])).decline('North')
  const parent = await (await pair()).fill([sitting(north), sitting(south), valley], { keepers })
  const admitted = await (await drawn(villages)).fill(
    [
      sitting(north),
      sitting(south),
      { ...east, people: [...east.people, north.people[0]] },
      sitting(valley, [], ['East']),
    ],
    { roundKey: 'fill key' },
  )
  const region = group('Region', 2, [], ['Valley'])
  const grown = await (await drawn([...villages, region])).fill(
    [
      sitting(north),
      sitting(south),
      { ...east, people: people('east', 5) },
      sitting(valley, [], ['East']),
      sitting(region),
    ],
    { roundKey: 'fill key' },
  )
  grown.change('East', { leaves: [keyOf('Valley')] })
  const third = await (await apart(2)).fill([sitting(north), sitting(south), valley], { keepers })
  const lying = await drawn([group('North', 4, people('north', 40))], { roundKey: 'north key' })
  const sitters = lying.lists.seats.holdersIn(keyOf('North')).map(({ ticket }) => ticket)
  const [roster] = lying.lists.members.get(keyOf('North'))?.entered ?? []
  await lying.draw([south], { roundKey: 'south key' })
  const stolen = south.people.map((person) => ticketOf(secretFor('round key'), person))
  const aliases = roster.map((ticket) => stolen[sitters.slice(1).indexOf(ticket)] ?? ticket)
  await lying.fill([sitting(north), sitting(south), valley], { keepers, ...setting('enrolment', 'North', { aliases }) })
  const second = await (await drawn(villages)).fill([sitting(north), sitting(south), { ...valley, name: 'Vale' }], {
    keepers: ['North', 'South'],
  })
  return [
    await passing('added', 'A fill adds people, and unseats nobody', added, alone),
    await passing('added-seated', 'The list runs out, and someone who was added sits', added.decline('Hall'), [
      'added-seated',
      ...alone,
    ]),
    await passing(
      'new-parent',
      'A new parent over sitting children, and then a pass',
      parent.decline('South', 'Valley'),
    ),
    await passing('new-child', 'A parent gains seats for a child that shares one member', admitted),
    await passing(
      'new-child-leaves',
      'The seats gained for a child two levels down stand empty when it leaves',
      grown,
      ['child-left'],
    ),
    await passing('two-draws', 'Two draws with shared members form a third assembly', third, [
      'keepers-changed',
      ...alone,
    ]),
    await passing('suspect-matching', 'A child passes off three of its four sitters as shared', lying, [
      'keepers-changed',
      ...alone,
      'overlap-jumped',
    ]),
    await passing('second-parent', 'A second parent over the same children', second, [
      'keepers-changed',
      'seats-redrawn',
    ]),
  ]
}

async function upgrades(): Promise<Case[]> {
  const upgraded = async (path: string): Promise<Term> => {
    const term = older(path)
    const { keepers, assemblies } = term.charter
    return term.upgrade({ keepers: assemblies.filter(({ key }) => keepers.includes(key)).map(({ name }) => name) })
  }
  return [
    await passing(
      'upgrade-1',
      'A term of version 1 is upgraded, and goes on',
      (await upgraded('transcripts/fill')).decline('North'),
    ),
    await passing('upgrade-2', 'A term of version 2, with its replacements', await upgraded('terms/replace-ancestor')),
    await passing(
      'upgrade-awaited',
      'A term of version 2, with a request that was never answered',
      await upgraded('terms/awaited'),
      [...alone, 'request-dropped'],
    ),
  ]
}

async function attempts(): Promise<Case[]> {
  const [term, library] = [await drawn([hall]), group('Library', 1, [])]
  const ending = term.abandon([hall], { how: 'overridden', locked: true })
  await term.draw([hall], { attempts: [ending], charter: { term: nextYear } })
  const witnessed = await drawn([library, hall], { charter: { witnesses: [keyOf('Library')] } })
  return [
    await passing(
      'override',
      'A locked attempt was overridden',
      term,
      ['attempt-locked', ...alone, 'overridden'],
      '2031-01-01',
    ),
    await passing('own-witness', 'A witness that only one community has agreed to', witnessed, alone),
  ]
}

export async function validTerms(): Promise<Case[]> {
  return [await passes(), await levels(), await rotations(), await fills(), await upgrades(), await attempts()].flat()
}
