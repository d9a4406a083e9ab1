import { fingerprintOfRound, type RoundTranscript } from '../../../src/core/audit/transcript.js'
import { ticketOf } from '../../../src/core/crypto/tickets.js'
import type { Signed } from '../../../src/core/records/kinds.js'
import { byId } from '../../../src/core/records/record-set.js'
import { idOf } from '../../../src/core/records/signing.js'
import { receiptFor } from '../../../src/core/report/receipt.js'
import { invariant } from '../../../src/errors.js'
import { type Case, clubs, group, people, secretFor } from '../cast.js'
import { drawn, hall, north, outdrawn, pair, sitterIn, south, villages, witnessed } from './stage.js'
import { Term } from './term.js'

const everyone = ['North', 'South', 'Valley']
const lone = 'one-keeper'

/** The codes of the doubts are written down with the case. */
function passing(
  name: string,
  description: string,
  played: Term | RoundTranscript,
  doubts: string[],
  more: object = {},
): Case {
  const transcript = played instanceof Term ? played.written() : played
  const { seed, seats, records, proofs } = transcript
  const fingerprint = fingerprintOfRound(transcript, records as Signed[], proofs as Signed[])
  const usual = { attempts: 0, overridden: 0, cheats: 0, receipts: [] }
  return {
    name,
    description,
    expect: { ok: true, seed, seats, ...usual, fingerprint, doubts: doubts.toSorted(), ...more },
    transcript,
  }
}

/** For each of these people, what the receipt of the first round shows at the end. */
function receiptsIn(term: Term, identifiers: string[]): object {
  const { seats } = term.written()
  const receipts = identifiers.map((identifier) => {
    const ticket = ticketOf(secretFor(term.last.roundKey), identifier)
    return {
      receipt: receiptFor(secretFor(term.rounds[0].roundKey), identifier),
      ticket,
      seatedIn: seats.flatMap(({ name, seated }) => (seated.includes(ticket) ? name : [])).sort(),
    }
  })
  return { receipts }
}

async function draws(): Promise<Case[]> {
  const first = await drawn([hall])
  const second = await first.fork().draw({ year: 2031 })
  const again = await (await second.fork().draw()).draw()
  const { term: replaced, endings } = await outdrawn()
  const left = new Term()
  const attempt = left.convene('draw', { groups: [hall] })
  await left.draw({ groups: [hall], endings: [left.end(attempt, 'Hall', { how: 'overridden', locked: true })] })
  const twice = first.fork()
  twice.sign('key', 'Hall', { round: first.last.id, boxes: [] })
  twice.sign('key', 'Hall', { round: first.last.id, boxes: ['00'] })
  return [
    passing('one-keeper', 'One assembly, which is its own majority', first, [lone]),
    passing(
      'three-keepers',
      'Two villages and their valley, all keepers',
      await drawn(villages, { keepers: everyone }),
      [],
    ),
    passing(
      'chosen-keepers',
      'Only the villages keep the seed',
      await drawn(villages, { keepers: ['North', 'South'] }),
      [],
    ),
    passing(
      'next-term',
      'A draw after the term has ended holds only the last charter',
      await second.fork().draw({ year: 2032 }),
      [lone],
    ),
    passing('term-cut', 'Three draws for one year: the last follows both others, and the year before', again, [
      lone,
      'term-cut',
    ]),
    passing(
      'after-version-1',
      'A draw follows one of version 1',
      await (await drawn([hall], { version: 1 })).draw({ year: 2031 }),
      [lone],
    ),
    passing(
      'replaced-attempt',
      'An ending cites the round that replaced it, which is then behind this draw',
      await replaced.draw({ year: 2031, endings }),
      [lone],
      { attempts: 1 },
    ),
    passing('override', 'A locked attempt is overridden', left, [lone, 'overridden', 'attempt-locked'], {
      attempts: 1,
      overridden: 1,
    }),
    passing('double-signing', 'Hall signed two key records', twice, [lone, 'cheating'], { cheats: 1 }),
  ]
}

async function fills(): Promise<Case[]> {
  const first = await drawn(villages)
  const leaver = sitterIn(first, 'North', 'Valley')
  const gone = first.ticketsOf('North').findIndex((each) => !first.seated('North').includes(each))
  const moved = villages.with(0, { ...north, people: people('north', 8).toSpliced(gone, 1) })
  const filled = await first.fork().fill({ groups: moved, vacated: { North: leaver } })
  const joined = await (await drawn([north])).fill({ groups: pair, roundKey: 'new key' })
  const old = await drawn(villages, { version: 1, keepers: everyone })
  await old.fill({ version: 1, vacated: { South: old.seated('South').slice(0, 1) } })
  await old.fill({ vacated: { North: sitterIn(old, 'North', 'Valley') } })
  const town = await drawn(clubs(3, 5, 3))
  const rotated = await first
    .fork()
    .replace('North', leaver)
    .fill({ rotate: { North: 1, Valley: 1 } })
  const lots = await town.fork().replace('Rowers', town.seated('Rowers').slice(0, 1)).fill({ renew: '1/3' })
  return [
    passing('fill', 'North lists two added and one dropped, and a member of Valley declines', filled, [lone]),
    passing(
      'fill-whole',
      'A whole roster where changes would do',
      await (await drawn([hall])).fill({ isWhole: true }),
      [lone],
    ),
    passing(
      'new-parent',
      'A new parent, under a new round key',
      joined,
      [lone, 'key-changed'],
      receiptsIn(joined, people('north', 2)),
    ),
    passing('fill-on-version-1', 'A fill of version 2 on a draw and a fill of version 1', old, []),
    passing('rotation', 'A rotation after a replacement, whose member has served least', rotated, [lone]),
    passing(
      'by-lot',
      'A rotation by lot of disjoint children, by crossing',
      await (await drawn(villages.map((each) => ({ ...each, seats: 3 })))).fill({ renew: '1/3' }),
      [lone],
    ),
    passing('by-lot-overlap', 'A rotation by lot of overlapping clubs, with someone barred', lots, [lone]),
  ]
}

async function absences(): Promise<Case[]> {
  const shared = villages.with(1, { ...south, people: [...south.people, north.people[0]] })
  const first = await drawn(shared, { keepers: ['North'] })
  const cases: Case[] = []
  for (const [role, name] of Object.entries({ child: 'South', parent: 'Valley' })) {
    for (const isRekeyed of [false, true]) {
      const [suffix, how] = isRekeyed ? ['-new-key', 'a new round key'] : ['', 'the same round key']
      const doubts = [lone, 'left-out', ...(isRekeyed ? ['key-changed'] : [])]
      const vacated = { North: sitterIn(first, 'North', 'Valley') }
      const away = await first.fork().fill({ absent: [name], vacated, ...(isRekeyed && { roundKey: 'second key' }) })
      const back = await away.fork().fill(isRekeyed ? { roundKey: 'third key' } : {})
      cases.push(
        passing(`absent-${role}${suffix}`, `${name} is absent from a fill under ${how}`, away, doubts),
        passing(
          `return-${role}${suffix}`,
          `${name} returns, again under ${how}`,
          back,
          doubts,
          receiptsIn(back, [north.people[0], south.people[0]]),
        ),
      )
    }
  }
  const apart = await first.fork().fill({ absent: ['South'], roundKey: 'second key' })
  apart.replace('South', sitterIn(first, 'South', 'Valley')).replace('Valley', [], apart.on('South'))
  const named = await first
    .fork()
    .replace('South', first.seated('South').slice(0, 1))
    .fill({ absent: ['South'] })
  const [stayer] = sitterIn(first, 'South', 'Valley')
  const mover = south.people[first.ticketsOf('South').indexOf(stayer)]
  const twice = await first.fork().fill({
    ...{ absent: ['South'], roundKey: 'second key' },
    groups: villages.map((each) => (each === north ? { ...north, people: [...north.people, mover] } : each)),
  })
  await twice.fill({ roundKey: 'third key' })
  const forked = await first.fork().fill({ absent: ['North', 'South'] })
  const alone = forked.last
  // The children have not heard of it.
  forked.sittings.set('Valley', first.last)
  await forked.fill({ absent: ['Valley'], roundKey: 'second key' })
  forked.sittings.set('Valley', alone)
  await forked.fill({ keepers: ['Valley'], roundKey: 'third key' })
  const held = (term: Term): string[] => {
    const everyone = [...north.people, ...south.people]
    const tickets = [...term.ticketsOf('North'), ...term.ticketsOf('South')]
    return term.seated('Valley').map((ticket) => everyone[tickets.indexOf(ticket)])
  }
  invariant(held(forked).sort().join() === held(first).sort().join(), 'the parent keeps its members')
  return [
    ...cases,
    passing('return-entered-twice', 'A member of South joins North under a key that South missed', twice, [
      lone,
      'left-out',
      'key-changed',
    ]),
    passing('return-after-own-fill', 'Valley and its children each fill without the other, and then together', forked, [
      lone,
      'left-out',
      'key-changed',
      'keepers-changed',
    ]),
    passing(
      'absentee-replaces',
      'South replaces someone under its own sitting and key, and Valley builds on that',
      apart,
      [lone, 'left-out', 'key-changed'],
    ),
    passing('absentee-replaced', "A charter names an absentee's last replacement", named, [lone, 'left-out']),
  ]
}

async function replacements(): Promise<Case[]> {
  const kept = await drawn(villages, { keepers: everyone })
  const leaver = sitterIn(kept, 'North', 'Valley')
  const leaf = kept.fork().replace('North', leaver)
  const others = kept.fork()
  others.answer('North', others.ask('North', leaver), kept.last.keepers.slice(1))
  const ancestor = leaf.fork().replace('Valley', [], leaf.on('North'))

  const town = await drawn(clubs(3, 2, 5))
  town.replace('Rowers', sitterIn(town, 'Rowers', 'Town')).replace('Singers', sitterIn(town, 'Singers', 'Town'))
  town.replace('Town', town.seated('Town').slice(0, 1), town.on('Rowers', 'Singers'))
  const ward = await drawn([north, group('Ward', 2, people('ward', 6), ['North'])])
  ward.replace(
    'Ward',
    ward.seated('Ward').filter((each) => !ward.seated('North').includes(each)),
  )

  const single = await drawn([hall])
  const [one, two] = single.seated('Hall')
  const unseated = single
    .ticketsOf('Hall')
    .filter((each) => each !== one && each !== two)
    .sort()
  const awaited = single.fork().replace('Hall', [one])
  awaited.ask('Hall', [two])
  const dropped = single.fork()
  await dropped.fill({ unanswered: [dropped.ask('Hall', [one])], vacated: { Hall: [one] } })
  const invalid = single.fork()
  await invalid.fill({ unanswered: [invalid.ask('Hall', unseated.slice(0, 1))] })
  const orphan = await drawn(villages)
  orphan.replace('North', sitterIn(orphan, 'North', 'Valley'))
  await orphan.fill({
    groups: [south, group('Valley', 2, [], ['South'])],
    unanswered: [orphan.ask('Valley', [], orphan.on('North'))],
  })
  const many = single.fork()
  for (let turn = 0; turn < 3; turn++) many.replace('Hall', many.seated('Hall').slice(0, 1))

  const forked = await drawn(pair)
  const [least, rival] = forked
    .seated('North')
    .map((each) => forked.ask('North', [each]))
    .sort(byId)
  forked
    .answer('North', least)
    .answer('North', rival)
    .replace('Valley', [], { children: [idOf(rival)] })
  const behind = await drawn(pair)
  behind.replace('North', behind.seated('North').slice(0, 1)).replace('Valley', [], behind.on('North'))
  return [
    passing(
      'replace-leaf',
      'North replaces someone, whose seat in Valley is now empty',
      leaf,
      [],
      receiptsIn(leaf, north.people),
    ),
    passing('replace-other-majority', 'The same by other keepers, with the same seats and fingerprint', others, []),
    passing('replace-ancestor', 'Valley refills that seat from North', ancestor, []),
    passing('replace-overlap', 'Two overlapping clubs replace someone, and then their parent does', town, [lone]),
    passing('replace-direct', 'A seat that came through the direct members', ward, [lone]),
    passing(
      'replace-withdrawn',
      'All but one of the candidates are withdrawn',
      single.fork().replace('Hall', [one], { withdrawn: unseated.slice(1) }),
      [lone, 'many-withdrawn'],
    ),
    passing(
      'replace-nobody-left',
      'All are withdrawn, so the seat stays empty',
      single.fork().replace('Hall', [one], { withdrawn: unseated }),
      [lone, 'many-withdrawn'],
    ),
    passing('replace-many', 'Three replacements for two seats', many, [lone, 'many-vacancies']),
    passing('awaited', 'A second request has no answer yet', awaited, [lone]),
    passing('vacancy', 'A vacancy that no request covers', single.fork().vacate('Hall', one), [lone]),
    passing(
      'fork',
      'North has two first requests answered. One stands, and Valley built on the other',
      forked,
      [lone, 'cheating'],
      { cheats: 1 },
    ),
    passing('request-dropped-invalid', 'The request that is given up was never valid', invalid, [
      lone,
      'request-dropped',
    ]),
    passing('request-dropped-orphan', 'It built on a child that has left, whose request the file lacks', orphan, [
      lone,
      'request-dropped',
    ]),
    passing('request-dropped', 'A fill gives up an unanswered request', dropped, [lone, 'request-dropped']),
    passing(
      'replacement-unnamed',
      'North names no replacement in a fill, but Valley has built on one',
      await behind.fill({ replacement: { North: null } }),
      [lone],
    ),
  ]
}

async function programs(): Promise<Case[]> {
  const first = await new Term().draw(witnessed)
  const filled = await first.fork().replace('Hall', first.seated('Hall').slice(0, 1)).fill(witnessed)
  const cheating = first.fork()
  for (const boxes of [[], ['00']]) cheating.sign('key', 'Library', { round: first.last.id, boxes })
  const hosts = { Valley: 'North', Library: 'Hall' }
  const hosted = await drawn([...witnessed.groups.slice(0, 1), ...pair], {
    keepers: ['Library', 'North'],
    witnesses: ['Library'],
    hosts,
  })
  const many = ['Library', 'School']
  const both = await drawn([...many.map((name) => group(name, 1, [])), hall], {
    keepers: [...many, 'Hall'],
    witnesses: many,
  })
  return [
    passing('witness', 'A witness keeps the seed, answers a request, and keeps the seed of a fill', filled, []),
    passing(
      'witness-joins',
      'A witness joins a fill, which keeps its round key',
      await (await drawn([hall])).fill(witnessed),
      [lone, 'keepers-changed'],
    ),
    passing('witness-cheats', 'A witness signed twice', cheating, ['cheating'], { cheats: 1 }),
    passing('witness-majority', 'Two of three keepers are witnesses', both, ['keepers-empty']),
    passing('hosts', 'Two assemblies are hosted, and the keepers have a program each', hosted, []),
  ]
}

export async function validTerms(): Promise<Case[]> {
  return [await draws(), await fills(), await absences(), await replacements(), await programs()].flat()
}
