// Terms with one fault each, for every rule that version 3 has of its own. The step and the code are written down here.
import type { Charter, RecordOf, Signed } from '../../../src/core/records/kinds.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, failing, type Group, group, hexFor, keyOf, people, signAs } from '../cast.js'
import { passOf, type Script, Term } from './player.js'
import { apart, drawn, east, hall, nextYear, north, older, setting, sitting, south, valley, villages } from './stage.js'

const other = hexFor('something else')
const descending = ['f'.repeat(64), other]
const pair = [north, group('Valley', 2, [], ['North'])]
const oneKeeper = { keepers: ['North'] }

/** Makes cases that fail at one step, most of them with one code. */
function failingAt(step: string, usualCode: string, prefix: string) {
  return (name: string, description: string, played: Term | object, code = usualCode): Case =>
    failing(step, code, `${prefix}-${name}`, description, played instanceof Term ? played.whole() : played)
}

async function added(script: Script = {}, late = people('late', 1)): Promise<Term> {
  return (await drawn([hall])).fill([sitting(hall, late)], script)
}

function without(term: Term, isCut: (record: Signed) => boolean): object {
  return { ...term.whole(), records: [...term.records].filter((each) => !isCut(each)) }
}

async function forms(): Promise<Case[]> {
  const bad = failingAt('Records', 'record-malformed', 'form')
  const file = (await drawn([hall])).decline('Hall').file()
  const withFields = (kind: string, fields: object): object => ({
    ...file,
    records: (file.records as Signed[]).map(({ signature, ...content }) =>
      content.kind === kind ? signAs('Hall', { ...content, ...fields }) : { ...content, signature },
    ),
  })
  return [
    failingAt('File', 'version-newer', 'file')('version-4', 'A later version', { ...file, version: 4 }),
    bad('in-version-2', 'Records of version 3 in a file of version 2', { ...file, version: 2 }),
    bad(
      'served',
      'Only a rotation gives this reason',
      withFields('change', { passes: [{ ...passOf(other), reason: 'served' }] }),
    ),
    bad('request', 'Version 3 has no requests', withFields('change', { kind: 'request' })),
    bad('expected', 'A part that is not in lowest terms', withFields('charter', { expected: '2/4' })),
    bad(
      'rotations',
      '53 rotations',
      withFields('charter', { rotations: new Array(53).fill('2030-05-01') }),
      'limit-exceeded',
    ),
  ]
}

async function charters(): Promise<Case[]> {
  const bad = failingAt('Charter', 'charter-invalid', 'charter')
  const dated = (...rotations: string[]): Script => ({ charter: { rotations } })
  return [
    bad('dates-order', 'Rotations out of order', await drawn([hall], dated('2030-09-01', '2030-05-01'))),
    bad('date-first', 'A rotation on the first day', await drawn([hall], dated('2030-01-01'))),
    bad('date-last', 'A rotation on the last day', await drawn([hall], dated('2030-12-31'))),
    bad('dates-in-fill', 'A fill schedules a rotation', await added(dated('2030-05-01'))),
    bad('renew-in-fill', 'A fill renews seats', await added({ charter: { renew: '1/2' } })),
    bad('fills-nothing', 'A fill in which nobody sits', await new Term().fill([hall])),
  ]
}

async function enrolments(): Promise<Case[]> {
  const bad = failingAt('Enrolments', 'enrolment-invalid', 'enrolment')
  const own = (fields: object): Script => setting('enrolment', 'Hall', fields)
  const witnessed = { charter: { witnesses: [keyOf('Library')] }, ...setting('enrolment', 'Library', { excluded: 1 }) }
  const citing = async (fields: (term: Term) => object): Promise<Term> => {
    const term = await drawn([hall])
    return term.fill([sitting(hall)], own({ changes: [idOf(term.change('Hall', fields(term)))] }))
  }
  const later = await drawn([hall])
  later.abandon([south])
  const undrawn = later.change('Hall', { round: idOf(later.charter) })
  const ahead = await (await drawn([hall])).draw([south], { charter: { number: 9 } })
  ahead.change('South')
  const replaced = new Term()
  const claim = replaced.abandon([hall], { how: 'replaced' })
  return [
    bad('witness', 'A witness excludes someone', await drawn([group('Library', 1, []), hall], witnessed)),
    bad(
      'replaced',
      'No round replaced the attempt',
      await replaced.draw([hall], { attempts: [claim] }),
      'attempt-invalid',
    ),
    bad('aliases-in-draw', 'Aliases in a draw', await drawn([hall], own({ aliases: [] }))),
    bad('aliases-in-upgrade', 'Aliases in an upgrade', await older('terms/one-keeper').upgrade(own({ aliases: [] }))),
    bad('changes-in-draw', 'A plain draw cites a change', await drawn([hall], own({ changes: [other] }))),
    bad('changes-order', 'Citations out of order', await added(own({ changes: descending }))),
    bad('change-unknown', 'A cited change is not there', await added(own({ changes: [other] })), 'record-missing'),
    bad('previous-unknown', 'Nor is one that it cites', await citing(() => ({ previous: other })), 'record-missing'),
    bad(
      'change-later',
      'A change under a round of higher rank',
      await ahead.fill([sitting(hall)], { charter: { number: 2 } }),
    ),
    bad(
      'change-undrawn',
      'A change under a round that was not drawn',
      await later.fill([sitting(hall)], own({ changes: [idOf(undrawn)] })),
      'record-missing',
    ),
    bad(
      'request-unknown',
      'An upgrade cites what is not there',
      await older('terms/one-keeper').upgrade(own({ changes: [other] })),
      'record-missing',
    ),
    failingAt('Plan', 'enrolment-invalid', 'enrolment')(
      'change-invalid',
      'A cited change is not valid',
      await citing(() => ({ number: 2 })),
    ),
  ]
}

async function plans(): Promise<Case[]> {
  const bad = failingAt('Plan', 'plan-invalid', 'plan')
  const plan = { version: 1, guarantees: { chances: 'exact', floors: 'all' }, parts: [] }
  const renewing = { charter: { renew: '1/2', term: nextYear } }
  const offering = (each: object | null): Script => setting('plan', 'Hall', { plan: each })
  const second = await (await drawn([hall])).draw([hall], { charter: { term: nextYear } })
  const cut = await added()
  return [
    bad('null', 'A draw with no plan', await drawn([hall], offering(null))),
    bad('in-fill', 'A fill with a plan', await added(offering(plan))),
    bad(
      'not-by-lot',
      'A rotation by lot with a plain plan',
      await (await drawn([hall])).draw([hall], { ...renewing, ...offering(plan) }),
    ),
    bad(
      'old-by-lot',
      'A rotation by lot of a term that was not upgraded',
      await older('terms/one-keeper').draw([hall], renewing),
      'charter-invalid',
    ),
    bad(
      'named-unknown',
      'A draw names a charter that is not there',
      without(second, (each) => each.kind === 'charter' && each.number === 1),
      'record-missing',
    ),
    bad(
      'named-higher',
      'A draw names a round of higher rank',
      await (await drawn([hall])).draw([hall], { charter: { number: 0 } }),
      'charter-invalid',
    ),
    failingAt('Earlier rounds', 'record-missing', 'fill')(
      'undrawn',
      'The draw before lacks its reveal',
      without(cut, (each) => each.kind === 'reveal' && each.round !== idOf(cut.charter)),
    ),
  ]
}

async function fills(): Promise<Case[]> {
  const bad = failingAt('Plan', 'charter-invalid', 'fill')
  const after = async (first: Group[], groups: Group[], script: Script = {}): Promise<Term> =>
    (await drawn(first, oneKeeper)).fill(groups, { ...oneKeeper, ...script })
  const naming = (name: string, id: string | null): Script => ({
    change: {
      charter: ({ assemblies }: Charter) =>
        Object.assign(assemblies.find((each) => each.name === name) ?? {}, { sitting: id }),
    },
  })
  const [stale, clash] = [await drawn([north, south], oneKeeper), await drawn([north, south], oneKeeper)]
  const first = idOf(stale.charter)
  for (const term of [stale, clash]) await term.fill([sitting(north), sitting(south)], oneKeeper)
  await clash.fill([sitting(north)], naming('North', first))
  const both = [sitting(north), sitting(south)]
  const unannounced = {
    change: { charter: ({ assemblies }: Charter) => assemblies.map((each) => Object.assign(each, { members: 2 })) },
  }
  return [
    bad('stale', 'An assembly passes over a fill that it joined', await stale.fill(both, naming('North', first))),
    bad('called-new', 'A sitting assembly is listed as new', await after([north, south], both, naming('South', null))),
    bad('clash', 'It builds on two fills that one assembly joined from one round', await clash.fill(both, oneKeeper)),
    bad(
      'child-again',
      'A child is admitted a second time',
      await after(pair, [sitting(north), sitting(pair[1], [], ['North'])]),
    ),
    bad(
      'dates',
      'It moves the end of the term',
      await added({ charter: { term: { from: '2030-01-01', until: '2030-02-01' } } }),
    ),
    bad(
      'cycle',
      'A child admits its parent',
      await after(pair, [sitting(north, [], ['Valley']), sitting(pair[1])]),
      'graph-cycle',
    ),
    bad(
      'omits',
      'A parent grows without one of its children',
      await after(villages, [sitting(north), east, sitting(valley, [], ['East'])]),
    ),
    bad('added-twice', 'It adds someone who was entered', await added({}, [hall.people[0]]), 'enrolment-invalid'),
    bad(
      'unannounced',
      'A new assembly announced two members, and enters four',
      await after([north], [sitting(north), east], unannounced),
      'enrolment-invalid',
    ),
    bad(
      'too-few',
      'A new parent may need more than its child seats',
      await after([north], [sitting(north), group('Valley', 3, [], ['North'])]),
      'seats-too-few',
    ),
  ]
}

async function matchings(): Promise<Case[]> {
  const bad = failingAt('Plan', 'enrolment-invalid', 'aliases')
  const lying = async (lie: (aliases: string[]) => string[] | null): Promise<Term> =>
    (await apart()).fill([sitting(north), sitting(south), valley], {
      ...oneKeeper,
      change: {
        enrolment: (each, name) => name === 'South' && Object.assign(each, { aliases: lie(each.aliases ?? []) }),
      },
    })
  const taking = [sitting(north), group('Valley', 2, [north.people[0]], ['North'])]
  const renamed = setting('enrolment', 'North', { aliases: people('alias', 5).map(hexFor) })
  return [
    bad('none', 'An assembly that must match gives none', await lying(() => null)),
    bad('short', 'One too few', await lying((aliases) => aliases.slice(1))),
    bad('twice', 'Two tickets with one alias', await lying((aliases) => aliases.with(0, aliases[1]))),
    bad('needless', 'Aliases where nothing is matched', await added(setting('enrolment', 'Hall', { aliases: [] }))),
    bad(
      'of-new',
      'An alias for a ticket that a new assembly enters',
      await (await drawn([north])).fill(taking, { ...oneKeeper, ...renamed }),
    ),
  ]
}

async function upgrades(): Promise<Case[]> {
  const bad = failingAt('Plan', 'charter-invalid', 'upgrade')
  const term = (): Term => older('terms/one-keeper')
  const linking = { change: { charter: ({ assemblies: [first, second] }: Charter) => first.children.push(second.key) } }
  const uncited = { change: { enrolment: (each: RecordOf<'enrolment'>) => each.changes?.splice(0) } }
  return [
    bad('stranger', 'It takes in another assembly', await term().fill([east, sitting(hall)], { keepers: ['Hall'] })),
    bad('omits', 'It lacks an assembly of the old term', await older('transcripts/laminar').fill([sitting(north)])),
    bad('links', 'It makes a link', await older('transcripts/laminar').upgrade({ ...oneKeeper, ...linking })),
    bad('dates', 'It moves the dates', await term().upgrade({ charter: { term: nextYear } })),
    bad(
      'adds',
      'It adds someone',
      await term().upgrade(setting('enrolment', 'Hall', { tickets: [other] })),
      'enrolment-invalid',
    ),
    bad(
      'uncited',
      'It does not cite a request that the old fill rests on',
      await older('terms/rotation').upgrade(uncited),
      'record-missing',
    ),
  ]
}

async function changes(): Promise<Case[]> {
  const bad = failingAt('Replacements', 'change-invalid', 'change')
  type Fields = Partial<RecordOf<'change'>>
  const by = async (
    name: string,
    groups: Group[],
    fields: (term: Term) => Fields,
    script: Script = {},
  ): Promise<Term> => {
    const term = await drawn(groups, { keepers: [groups[0].name], ...script })
    term.change(name, fields(term))
    return term
  }
  const alone = (fields: (term: Term) => Fields, script?: Script): Promise<Term> => by('Hall', [hall], fields, script)
  const schedule = { charter: { rotations: ['2030-05-01', '2030-09-01'] } }
  const back = await added()
  back.change('Hall')
  back.change('Hall', { round: idOf(back.records.charters[0]) })
  const unordered = (term: Term): Fields => ({
    below: [term.change('North'), term.change('North')].map(idOf).sort().reverse(),
  })
  const stranger = await by('Hall', [hall], () => ({}))
  stranger.change('South', { round: idOf(stranger.charter) })
  const [before, passed] = [(await drawn([hall])).file(), (await drawn([hall])).decline('Hall').file()]
  return [
    bad(
      'previous-unknown',
      'The change before is not there',
      await alone(() => ({ number: 2, previous: other })),
      'record-missing',
    ),
    bad('below-unknown', 'A change below is not there', await alone(() => ({ below: [other] })), 'record-missing'),
    bad('round-earlier', 'It goes back to an earlier round', back),
    bad('number-first', 'The first has the number 2', await alone(() => ({ number: 2 }))),
    bad('number-skipped', 'A number is skipped', await alone((term) => ({ number: term.change('Hall').number + 2 }))),
    bad(
      'previous-of-another',
      "It follows its child's change",
      await by('Valley', pair, (term) => ({ number: 2, previous: idOf(term.change('North')) })),
    ),
    bad('below-order', 'Citations out of order', await by('Valley', pair, unordered)),
    bad('leaves-order', 'Parents out of order', await alone(() => ({ leaves: descending }))),
    bad(
      'below-own',
      'It cites its own change as one below',
      await alone((term) => ({ below: [idOf(term.change('Hall'))] })),
    ),
    bad('rotation-unscheduled', 'No rotation was scheduled', await alone(() => ({ rotation: 1 }))),
    bad('rotation-skipped', 'The second rotation before the first', await alone(() => ({ rotation: 2 }), schedule)),
    bad(
      'out-of-turn',
      'It passes over someone who is still waiting',
      await alone((term) => ({ passes: [passOf(term.waiting('Hall')[0])] })),
    ),
    bad(
      'by-parent',
      "A parent passes over its child's delegate",
      await by('Valley', pair, (term) => ({ passes: [passOf(term.sitter('North', 'Valley'))] })),
    ),
    failingAt('Seats', 'seats-mismatch', 'change')('ignored', 'The seats are those before the change', {
      ...passed,
      seats: before.seats,
    }),
    failingAt('Attempts', 'record-stray', 'change')(
      'stranger',
      'A change by an assembly that is not in the term',
      stranger,
    ),
  ]
}

export async function faultyTerms(): Promise<Case[]> {
  const cases: Case[] = []
  for (const make of [forms, charters, enrolments, plans, fills, matchings, upgrades, changes])
    cases.push(...(await make()))
  return cases
}
