import { type Case, failing, hall, hexFor, keyOf, people, recordBy } from './cast.js'
import { changing, other, pair, without } from './faults.js'
import { altered, play, withRecords } from './round.js'

async function forms(): Promise<Case[]> {
  const round = await play({ groups: hall })
  const { transcript } = round
  const charter = changing('charter', 'Records', 'record-malformed', { groups: hall })
  const enrolment = changing('enrolment', 'Records', 'record-malformed', { groups: hall })
  const reveal = round.find('reveal', 'Hall')
  const swap = (record: object): object => withRecords(round, (records) => [...records.slice(0, -1), record])
  return [
    failing('File', 'transcript-unreadable', 'file-other', 'JSON that is no transcript', { assemblies: [] }),
    failing('File', 'version-newer', 'file-version', 'Version 3', { ...transcript, version: 3 }),
    failing('File', 'record-malformed', 'file-format', 'Another format', { ...transcript, format: 'minutes' }),
    failing('File', 'record-malformed', 'file-member', 'An unknown member', { ...transcript, note: '' }),
    await charter('member', 'An unknown member', (each) => Object.assign(each, { note: '' })),
    await charter('proto', 'A member called __proto__', (each) =>
      Object.defineProperty(each, '__proto__', { value: {}, enumerable: true }),
    ),
    await charter('date', 'A thirteenth month', (each) => Object.assign(each.term, { until: '2030-13-01' })),
    await charter('control', 'A name that ends in a line feed', (each) =>
      Object.assign(each.assemblies[0], { name: 'Hall\n' }),
    ),
    await charter('long-name', 'A name of 121 code points', (each) =>
      Object.assign(each.assemblies[0], { name: 'é'.repeat(121) }),
    ),
    await charter('no-seats', 'No seats', (each) => Object.assign(each.assemblies[0], { seats: 0 })),
    await charter(
      'many-keepers',
      'Sixteen keepers',
      (each) => each.keepers.push(...people('', 15).map(hexFor)),
      'limit-exceeded',
    ),
    await enrolment('version', 'A record of version 2', (each) => Object.assign(each, { version: 2 })),
    await enrolment('capitals', 'A ticket in capitals', (each) => each.tickets.push('F'.repeat(64))),
    await enrolment('fraction', 'Half a person excluded', (each) => Object.assign(each, { excluded: 0.5 })),
    await enrolment('unsafe', 'A count of 2^53', (each) => Object.assign(each, { excluded: 2 ** 53 })),
    await enrolment('absent', 'A null member is left out', (each) => Reflect.deleteProperty(each, 'carried')),
    failing(
      'Records',
      'record-malformed',
      'record-kind',
      'An unknown kind',
      swap(altered('Hall', reveal, { kind: 'motion' })),
    ),
    failing(
      'Signatures',
      'record-signature',
      'record-changed',
      'Changed after signing',
      swap({ ...reveal, locks: [] }),
    ),
    failing(
      'Signatures',
      'record-signature',
      'record-forged',
      'Signed with another key',
      swap(altered('North', reveal, {})),
    ),
    failing(
      'Signatures',
      'record-stray',
      'record-repeated',
      'A record is given twice',
      withRecords(round, (all) => [...all, reveal]),
    ),
    failing(
      'Signatures',
      'record-stray',
      'record-rival',
      'Two reveals in one slot',
      withRecords(round, (all) => [...all, altered('Hall', reveal, { locks: [] })]),
    ),
    failing('Charter', 'record-missing', 'charter-missing', 'No charter', without(round, 'charter', 'Hall')),
    failing('Seed', 'seed-mismatch', 'seed', 'Another seed', { ...transcript, seed: other }),
    ...Object.entries({
      person: [
        {
          ...transcript.seats[0],
          seated: round.enrolments[0].tickets.filter((each) => !round.seated('Hall').includes(each)),
        },
      ],
      order: [{ ...transcript.seats[0], seated: round.seated('Hall').toReversed() }],
      population: [{ ...transcript.seats[0], population: 5 }],
      count: [],
    }).map(([name, seats]) =>
      failing('Seats', 'seats-mismatch', `seats-${name}`, `Seats with a wrong ${name}`, { ...transcript, seats }),
    ),
    failing(
      'Attempts',
      'record-stray',
      'record-stray',
      'A record that the round does not rest on',
      withRecords(round, (all) => [...all, recordBy('Hall', 'vacancy', { round: round.id, ticket: other })]),
    ),
  ]
}

function charters(): Promise<Case[]> {
  const charter = changing('charter', 'Charter', 'charter-invalid', { groups: pair })
  return Promise.all([
    charter('order', 'The entries are reversed', (each) => each.assemblies.reverse()),
    charter('namesakes', 'Two entries have one name', (each) =>
      Object.assign(each.assemblies[0], { name: each.assemblies[1].name }),
    ),
    charter('child', 'A child has no entry', (each) => Object.assign(each.assemblies[0], { children: [other] })),
    charter('keepers', 'An assembly is not made a keeper', (each) => each.keepers.pop()),
    charter('left-out', 'An assembly is both in and left out', (each) =>
      each.leftOut.push({ key: keyOf('North'), name: 'North' }),
    ),
    charter('term', 'The term ends before it begins', (each) => Object.assign(each.term, { until: '2029-12-31' })),
    charter('fill', 'A fill where nobody sits', (each) => Object.assign(each, { purpose: 'fill' })),
    charter('rotate', 'A draw that rotates', (each) => Object.assign(each.assemblies[0], { rotate: 1 })),
    charter(
      'cycle',
      'Each is the child of the other',
      ({ assemblies }) => assemblies.find(({ name }) => name === 'North')?.children.push(keyOf('Valley')),
      'graph-cycle',
    ),
  ])
}

export async function faultyForms(): Promise<Case[]> {
  return [await forms(), await charters()].flat()
}
