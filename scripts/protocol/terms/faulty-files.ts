// "Records", "Proof of cheating" and "Transcripts" in protocol/version-2.md.
import { encodeTranscript } from '../../../src/core/audit/transcript.js'
import type { Kind } from '../../../src/core/records/kinds.js'
import { byId } from '../../../src/core/records/record-set.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, hexFor, keyOf } from '../cast.js'
import { altered } from '../round.js'
import { drawn, failingAt, hall, pair, setting } from './stage.js'
import type { Term } from './term.js'

export async function faultyFiles(): Promise<Case[]> {
  const [first, old] = [await drawn([hall]), await drawn([hall], { version: 1 })]
  const [file, round] = [first.whole(), first.last.id]
  const [one, two] = first.seated('Hall')
  const replaced = first.fork().replace('Hall', [one])
  const adding = (term: Term, add: (copy: Term) => unknown): Term => {
    const copy = term.fork()
    add(copy)
    return copy
  }
  const proving = (kind: Kind, name: string, ...contents: object[]): object => ({
    ...file,
    proofs: contents.map((fields) => first.fork().sign(kind, name, fields)).sort(byId),
  })
  const unread = failingAt('File', 'record-malformed', 'file')
  const form = failingAt('Records', 'record-malformed', 'form')
  const slot = failingAt('Signatures', 'record-stray', 'slot')
  const stray = failingAt('Attempts', 'record-stray', 'stray')
  const proof = failingAt('Attempts', 'proof-invalid', 'proof')
  const seats = failingAt('Seats', 'seats-mismatch', 'seats')

  const statement = {
    number: 1,
    identifiers: { email: 6, phone: 0, id: 0, none: 0 },
    host: null,
    hosted: [],
    witness: false,
  }
  const profile = { number: 1, name: 'Hall', seats: 2, members: 6, addresses: [], parents: [], children: [] }
  const cards = [one, two].map((ticket) => ({ round, to: keyOf('Hall'), box: '', tickets: [ticket] }))
  const answer = replaced.find('answer')
  const three = await drawn(pair, { keepers: ['North', 'Valley'] })
  const request = three.ask('North', three.seated('North').slice(0, 1))
  const filled = await first.fork().fill()
  const late = first.fork().replace('Hall', [one]).records.slice(first.records.length)
  const next = await (await first.fork().draw({ year: 2031 })).draw({ year: 2032 })

  const rival = first.fork()
  rival.sittings.clear()
  await rival.draw({ version: 1 })
  const play = [
    first.last.signed,
    first.find('reveal'),
    rival.last.signed,
    rival.find('enrolment'),
    rival.find('reveal'),
  ]
  return [
    unread(
      'member-repeated',
      'It states its seats twice',
      encodeTranscript(file).replace('"seats":[', '"seats":[],"se\\u0061ts":['),
    ),
    unread('version-3', 'It is of version 3', { ...file, version: 3 }, 'version-newer'),
    form('in-version-1', 'A file of version 1 holds records of version 2', { ...file, version: 1 }),
    form('no-era', 'A charter lacks a member of version 2', {
      ...file,
      records: [altered('Hall', old.last.signed, { version: 2 })],
    }),
    form(
      'renew',
      'The part to renew is not in lowest terms',
      await first.fork().fill(setting('charter', 'Hall', { renew: '2/4' })),
    ),
    form('profile', 'A profile is of version 2', proving('profile', 'Hall', profile)),
    form(
      'request',
      'A request is of version 1',
      adding(first, (term) => term.ask('Hall', [one], { version: 1 } as object)),
    ),
    form(
      'by',
      'An ending cites 16 rounds',
      adding(first, (term) => term.end(first.last, 'Hall', { by: Array(16).fill(round) })),
      'limit-exceeded',
    ),
    slot(
      'answers',
      'A keeper answers one request twice',
      adding(replaced, (term) =>
        term.sign('answer', 'Hall', {
          round,
          request: answer.request,
          share: { ...answer.share, point: hexFor('other') },
        }),
      ),
    ),
    failingAt('Charter', 'charter-invalid', 'file')(
      'round-of-version-1',
      'A file of version 2 is about a round of version 1',
      { ...old.whole(), version: 2 },
    ),
    failingAt('Locks', 'record-missing', 'file')(
      'lock-of-version-1',
      'A lock of the other version is no record of the round',
      await drawn([hall], setting('lock', 'Hall', { version: 1 })),
    ),
    seats('before-replacement', 'It states the seats that the round gave', { ...replaced.whole(), seats: file.seats }),
    seats('vacancy', 'Someone who has left is still seated', {
      ...first.fork().vacate('Hall', one).whole(),
      seats: file.seats,
    }),
    seats('awaited', 'Someone whom the awaited request vacates is still seated', {
      ...adding(first, (term) => term.ask('Hall', [one])).whole(),
      seats: file.seats,
    }),
    stray(
      'statement',
      'It holds a statement',
      adding(first, (term) => term.sign('statement', 'Hall', statement)),
    ),
    stray(
      'waiver',
      'It holds a waiver',
      adding(first, (term) => term.sign('waiver', 'Hall', { round, request: idOf(term.ask('Hall', [one])) })),
    ),
    stray(
      'cards',
      'It holds cards, which are in different slots',
      adding(first, (term) => cards.map((each) => term.sign('cards', 'Hall', each))),
    ),
    stray('minority', 'It holds one answer, where two are needed', three.answer('North', request, ['Valley'])),
    stray(
      'second-awaited',
      'It holds a rival of the awaited request',
      adding(first, (term) => [one, two].map((each) => term.ask('Hall', [each]))),
    ),
    stray('old-request', 'It holds a replacement that the fill passed over', {
      ...filled.whole(),
      records: [...filled.records, ...late],
    }),
    stray(
      'stranger-request',
      'It holds a request by a key that takes no part',
      adding(first, (term) => term.ask('North', [one], { round })),
    ),
    stray('vacancy-covered', 'It holds a vacancy that has been filled', replaced.fork().vacate('Hall', one)),
    stray(
      'vacancy-awaited',
      'It holds a vacancy that the awaited request covers',
      adding(first, (term) => term.vacate('Hall', one).ask('Hall', [one])),
    ),
    stray('old-charter', 'It goes back past a term that had ended', {
      ...next.written(),
      records: [first.last.signed, ...next.written().records],
    }),
    proof(
      'stranger',
      'A key that is on no roll signed twice',
      proving('key', 'North', { round, boxes: [] }, { round, boxes: ['00'] }),
    ),
    proof(
      'statements',
      'Two statements in one slot',
      proving('statement', 'Hall', statement, { ...statement, witness: true }),
    ),
    proof('two-versions', 'Two charters with one number, of different versions', {
      ...file,
      proofs: [first.last.signed, old.last.signed].sort(byId),
    }),
    proof('play-in-version-1', 'A later attempt of version 1 is no double play', { ...file, proofs: play.sort(byId) }),
  ]
}
