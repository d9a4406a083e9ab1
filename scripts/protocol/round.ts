// Plays every part in a round, with the chance to change any record just before it is signed.
import { hexToBytes } from '@noble/hashes/utils.js'
import { type RoundTranscript, transcriptFormat } from '../../src/core/audit/transcript.js'
import { commit, deal, decryptShare, openSecret, secretOf } from '../../src/core/crypto/escrow.js'
import { hashValue } from '../../src/core/crypto/hash.js'
import { hashRoundKey, ticketOf } from '../../src/core/crypto/tickets.js'
import { planFill } from '../../src/core/old-versions/filling/fill-plan.js'
import { Handover } from '../../src/core/old-versions/round/handover.js'
import type { Sitting } from '../../src/core/old-versions/round/sitting.js'
import { anyGuarantees, majorityOf } from '../../src/core/records/charter.js'
import type { Kind, RecordOf, Signed } from '../../src/core/records/kinds.js'
import { idOf } from '../../src/core/records/signing.js'
import { seat, seatsOf } from '../../src/core/round/outcome.js'
import type { Method } from '../../src/core/selection/methods/guarantees.js'
import { plan } from '../../src/core/selection/planner.js'
import { groundsOf } from '../../src/core/term/rules.js'
import { entropyFor } from '../../src/node/rules/actor.js'
import { type Group, identityOf, keyOf, recordBy, secretFor, signAs } from './cast.js'

export interface Script {
  /** The last one convenes. */
  groups: Group[]
  number?: number
  method?: Method
  roundKey?: string
  /** Makes it a fill. Each assembly builds on the last of these that has it. */
  after?: Played[]
  /** By assembly: tickets of the round before. */
  vacated?: Record<string, string[]>
  rotate?: Record<string, number>
  attempts?: { charter: Signed; endings: Signed[] }[]
  /** Keepers whose secrets are recovered, since they do not reveal. */
  silent?: string[]
  /** Later records cite the changed one, but are otherwise made as if it had not changed. */
  change?: { [Of in Kind]?: (record: RecordOf<Of>, author: string) => unknown }
}

export interface Played extends Sitting {
  id: string
  script: Script
  enrolments: RecordOf<'enrolment'>[]
  transcript: RoundTranscript & { records: Signed[] }
  seated(name: string): string[]
  /** This round's first record of a kind by an assembly. */
  find<Of extends Kind>(kind: Of, author: string): RecordOf<Of>
}

export function roundKeyOf({ roundKey = 'round key' }: Script): Uint8Array {
  return secretFor(roundKey)
}

function sittingOf({ after = [] }: Script, name: string): Played | undefined {
  return after.findLast(({ script }) => script.groups.some((each) => each.name === name))
}

function charterFields(script: Script, groups: Group[]): object {
  const { after, rotate = {} } = script
  return {
    number: script.number ?? Math.max(0, ...(after ?? []).map(({ charter }) => charter.number)) + 1,
    purpose: after ? 'fill' : 'draw',
    assemblies: groups.map(({ name, seats, people, children }) => ({
      key: keyOf(name),
      name,
      seats,
      members: people.length,
      children: children.map(keyOf).sort(),
      sitting: sittingOf(script, name)?.id ?? null,
      rotate: Object.hasOwn(rotate, name) ? rotate[name] : 0,
    })),
    keepers: groups.slice(0, 15).map(({ name }) => keyOf(name)),
    leftOut: [],
    term: { from: '2030-01-01', until: '2030-12-31' },
    allow: anyGuarantees,
    keyHash: hashRoundKey(roundKeyOf(script)),
  }
}

function rosterFields(script: Script, { name, people }: Group): object {
  const ticketIn = (each: Script, person: string): string => ticketOf(roundKeyOf(each), person)
  const tickets = people.map((person) => ticketIn(script, person)).sort()
  const sitting = sittingOf(script, name)
  const placeOf = (old: string): number | null => {
    const person = people.find((each) => sitting && ticketIn(sitting.script, each) === old)
    return person === undefined ? null : tickets.indexOf(ticketIn(script, person))
  }
  const isRekeyed = sitting && sitting.script.roundKey !== script.roundKey
  const endings = (script.attempts ?? []).flatMap((attempt) => attempt.endings)
  return {
    tickets,
    excluded: 0,
    attempts: endings
      .filter(({ author }) => author === keyOf(name))
      .map(idOf)
      .sort(),
    vacated: script.vacated?.[name]?.toSorted() ?? [],
    carried: isRekeyed ? sitting.find('enrolment', name).tickets.map(placeOf) : null,
  }
}

export async function play(script: Script): Promise<Played> {
  const groups = script.groups.toSorted((first, second) => (keyOf(first.name) < keyOf(second.name) ? -1 : 1))
  const convener = script.groups[script.groups.length - 1].name
  const own: Signed[] = []
  /** Gives the record as it was meant, and as it was signed. */
  const put = <Of extends Kind>(kind: Of, name: string, fields: object) => {
    const meant = { version: 1, kind, author: keyOf(name), ...fields } as RecordOf<Of>
    const changed = structuredClone(meant)
    script.change?.[kind]?.(changed, name)
    const signer = groups.find((each) => keyOf(each.name) === changed.author)?.name ?? name
    const signed = signAs(signer, changed) as RecordOf<Of>
    own.push(signed)
    return { meant, signed, id: idOf(signed) }
  }

  const { meant: charter, signed, id: round } = put('charter', convener, charterFields(script, groups))
  const keepers = groups.slice(0, 15).map(({ name }) => {
    const entropy = entropyFor(identityOf(name), signed)
    return { name, key: keyOf(name), entropy, commitment: commit(entropy, majorityOf(charter)) }
  })
  const enrolled = groups.map((each, position) =>
    put('enrolment', each.name, {
      round,
      ...rosterFields(script, each),
      commitment: keepers[position]?.commitment ?? null,
    }),
  )
  const enrolments = enrolled.map(({ meant }) => meant)
  const sittings = new Map((script.after ?? []).map((each) => [each.id, each]))
  const { population, rosters, basis } = groundsOf(charter, enrolments, { sittings, replacement: undefined as never })
  const planned = basis ? planFill(population, basis) : await plan(population.census, { method: script.method })
  const proposal = put('plan', convener, { round, enrolments: enrolled.map(({ id }) => id), plan: planned }).id

  const escrow = { round, keepers }
  const locks = keepers.map(({ name, entropy }, dealer) =>
    put('lock', name, { round, plan: proposal, shares: deal(escrow, dealer, entropy) }),
  )
  const present = keepers.filter(({ name }) => !script.silent?.includes(name))
  for (const [dealer, keeper] of keepers.entries()) {
    if (present.includes(keeper)) {
      const secret = secretOf(keeper.entropy)
      put('reveal', keeper.name, { round, locks: locks.map(({ id }) => id), secret, released: [] })
      continue
    }
    for (const helper of present.slice(0, majorityOf(charter))) {
      const recipient = keepers.indexOf(helper)
      const share = decryptShare(escrow, dealer, recipient, locks[dealer].meant.shares[recipient], helper.entropy)
      put('recovery', helper.name, { round, dealer: keeper.key, share })
    }
  }

  const points = keepers.map(({ commitment, entropy }) => openSecret(commitment, secretOf(entropy)))
  const seed = hashValue('seed', [proposal, ...points])
  const outcome = seat({ population, plan: planned, basis }, hexToBytes(seed))
  const cited = enrolments.flatMap(({ attempts }) => attempts)
  const attempts = cited.flatMap((id) =>
    (script.attempts ?? []).flatMap((attempt) =>
      attempt.endings.filter((ending) => idOf(ending) === id).flatMap((ending) => [attempt.charter, ending]),
    ),
  )
  const before = (script.after ?? []).flatMap(({ transcript }) => transcript.records)
  const records = [...new Set([...before, ...attempts, ...own])]
  const handover = new Handover(outcome, charter.number)
  return {
    id: round,
    script,
    charter,
    enrolments,
    rosters,
    absentees: new Map(),
    handover,
    transcript: {
      format: transcriptFormat,
      version: 1,
      kind: 'round',
      round,
      records,
      proofs: [],
      seed,
      seats: seatsOf(outcome),
    },
    seated: (name) => handover.seatedIn(name).seated,
    find: (kind, name) => own.find((each) => each.kind === kind && each.author === keyOf(name)) as never,
  }
}

/** A round as an earlier attempt, which these assemblies ended. */
export function ended(attempt: Played, names: string[], fields: object = {}) {
  const convener = attempt.script.groups[attempt.script.groups.length - 1].name
  const usual = { how: 'abandoned', locked: false, reached: 'enrolling', awaited: [keyOf('South')], reason: null }
  return {
    charter: attempt.find('charter', convener),
    endings: names.map((name) => recordBy(name, 'ending', { round: attempt.id, ...usual, ...fields }) as Signed),
  }
}

export function withRecords({ transcript }: Played, change: (records: Signed[]) => unknown[]): object {
  return { ...transcript, records: change(transcript.records) }
}

export function withProofs({ transcript }: Played, proofs: object[]): object {
  const ascending = (proofs as Signed[]).toSorted((first, second) => (idOf(first) < idOf(second) ? -1 : 1))
  return { ...transcript, proofs: ascending }
}

/** The same record with other contents, signed again. */
export function altered(name: string, { signature: _, ...content }: Signed, fields: object): object {
  return signAs(name, { ...content, ...fields })
}
