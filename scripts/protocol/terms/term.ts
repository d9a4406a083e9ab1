// Plays every part in the rounds and replacements of a term, with the chance to change any record just before it is signed.
import { hexToBytes } from '@noble/hashes/utils.js'
import {
  type RoundTranscript,
  statedOutcome,
  transcriptFormat,
  transcriptOf,
} from '../../../src/core/audit/transcript.js'
import { closeBox } from '../../../src/core/crypto/box.js'
import { commit, deal, openSecret, secretOf } from '../../../src/core/crypto/escrow.js'
import { hashValue } from '../../../src/core/crypto/hash.js'
import { hashRoundKey, ticketOf } from '../../../src/core/crypto/tickets.js'
import { pastOf } from '../../../src/core/old-versions/audit/chapters.js'
import { planFill } from '../../../src/core/old-versions/filling/fill-plan.js'
import { rotationOf } from '../../../src/core/old-versions/round/by-lot.js'
import { answerCoin, dealTermKey } from '../../../src/core/old-versions/round/coin.js'
import { anyGuarantees, checkCharter, majorityOf } from '../../../src/core/records/charter.js'
import type {
  Charter,
  Ending,
  Enrolment,
  Kind,
  RecordOf,
  Request,
  Signed,
  Version,
} from '../../../src/core/records/kinds.js'
import { RecordSet } from '../../../src/core/records/record-set.js'
import { idOf, readRecord } from '../../../src/core/records/signing.js'
import { seatsOf } from '../../../src/core/round/outcome.js'
import { plan } from '../../../src/core/selection/planner.js'
import { planByLot } from '../../../src/core/selection/rotate.js'
import { evaluate, groundsOf } from '../../../src/core/term/rules.js'
import { AssemblyError } from '../../../src/errors.js'
import { entropyFor } from '../../../src/node/rules/actor.js'
import { type Group, identityOf, keyOf, secretFor, signAs } from '../cast.js'

/** Later records cite the changed one, but are otherwise made as if it had not changed. */
export type Changes = { [Of in Kind]?: (record: RecordOf<Of>, author: string) => unknown }

export interface Script {
  /** The roll. The last who takes part convenes. Unless it is given, this and the next two are as in the round before. */
  groups?: Group[]
  keepers?: string[]
  roundKey?: string
  absent?: string[]
  /** Groups with no people, which must be keepers. */
  witnesses?: string[]
  /** By the hosted assembly. */
  hosts?: Record<string, string>
  version?: Version
  /** The year of the term. */
  year?: number
  vacated?: Record<string, string[]>
  rotate?: Record<string, number>
  renew?: string
  /** What an assembly names in place of its last answered request. */
  replacement?: Record<string, Signed | null>
  unanswered?: Request[]
  endings?: Ending[]
  /** Enrolments list whole rosters, where changes would do. */
  isWhole?: boolean
  change?: Changes
}

export interface Round extends Required<Pick<Script, 'groups' | 'keepers' | 'roundKey' | 'year'>> {
  id: string
  /** As it was meant. */
  charter: Charter
  signed: Charter
  seed: string
}

const inKeyOrder = (one: string, other: string): number => (keyOf(one) < keyOf(other) ? -1 : 1)

/** The program refuses a faulty round, which still needs some plan and some seats. */
function insteadOf<Result>(error: unknown, fallback: Result): Result {
  if (error instanceof AssemblyError) return fallback
  throw error
}

const anyPlan = { version: 1, guarantees: anyGuarantees, parts: [] }

function termKeyOf({ id, charter, signed, keepers }: Round, name: string): ReturnType<typeof dealTermKey> {
  return dealTermKey(id, keyOf(name), entropyFor(identityOf(name), signed), keepers.length, majorityOf(charter))
}

function dealingOf(round: Round, name: string): Enrolment['dealing'] {
  const { dealing, shares } = termKeyOf(round, name)
  const context = `term/${round.id}/${keyOf(name)}`
  const boxFor = (keeper: string, at: number): string =>
    closeBox(identityOf(name), keyOf(keeper), context, hexToBytes(shares[at])) ?? ''
  return { ...dealing, boxes: round.keepers.map(boxFor) }
}

export class Term {
  records: Signed[] = []
  /** Those that were played to the end. */
  rounds: Round[] = []
  /** By name. */
  sittings = new Map<string, Round>()
  replacements = new Map<string, Request>()

  get last(): Round {
    return this.rounds[this.rounds.length - 1]
  }

  /** A copy, to go on from in another way. */
  fork(): Term {
    return Object.assign(new Term(), {
      records: [...this.records],
      rounds: [...this.rounds],
      sittings: new Map(this.sittings),
      replacements: new Map(this.replacements),
    })
  }

  sign<Of extends Kind>(kind: Of, name: string, fields: object, change: Changes = {}): RecordOf<Of> {
    const content = structuredClone({ version: 2, kind, author: keyOf(name), ...fields }) as RecordOf<Of>
    change[kind]?.(content, name)
    const signed = signAs(name, content) as RecordOf<Of>
    this.records.push(signed)
    return signed
  }

  /** The last of a kind. */
  find<Of extends Kind>(kind: Of, name?: string): RecordOf<Of> {
    return this.records.findLast((each) => each.kind === kind && (!name || each.author === keyOf(name))) as RecordOf<Of>
  }

  drop(...records: Signed[]): this {
    this.records = this.records.filter((each) => !records.includes(each))
    return this
  }

  /** Signs a charter, and nothing else. */
  convene(purpose: Charter['purpose'], script: Script = {}): Round {
    const before: Partial<Round> = this.last ?? {}
    const { groups = [], roundKey = 'round key', year = 2030, absent = [], version = 2 } = { ...before, ...script }
    const { witnesses = [], hosts = {} } = script
    const present = groups.map(({ name }) => name).filter((name) => !absent.includes(name))
    const kept = version === 2 && before.keepers?.filter((name) => present.includes(name))
    const keepers = (script.keepers ?? (kept && kept.length > 0 ? kept : present)).toSorted(inKeyOrder)
    const entriesOf = (names: string[]) =>
      names.toSorted(inKeyOrder).map((name) => {
        const { seats, people, children } = groups.find((each) => each.name === name) as Group
        return {
          ...{ key: keyOf(name), name, seats, members: people.length, children: children.map(keyOf).sort() },
          sitting: this.sittings.get(name)?.id ?? null,
          rotate: script.rotate?.[name] ?? 0,
        }
      })
    const charters = this.records.filter((each) => each.kind === 'charter')
    const highest = (list: Charter[]): number => Math.max(0, ...list.map(({ number }) => number))
    const charter = {
      ...{
        version,
        purpose,
        number: highest(charters) + 1,
        assemblies: entriesOf(present),
        keepers: keepers.map(keyOf),
      },
      leftOut: entriesOf(absent).map(({ key, name }) => ({ key, name })),
      term: { from: `${year}-01-01`, until: `${year}-12-31` },
      allow: anyGuarantees,
      keyHash: hashRoundKey(secretFor(roundKey)),
      ...(version === 2 && {
        era: highest(charters.filter((each) => each.version === 1)),
        absent: entriesOf(absent).map((entry) => ({ ...entry, replacement: this.#named(entry.name, script) })),
        renew: script.renew ?? null,
        witnesses: witnesses.map(keyOf).sort(),
        hosts: Object.keys(hosts)
          .sort(inKeyOrder)
          .map((name) => ({ key: keyOf(name), host: keyOf(hosts[name]) })),
      }),
    } as Charter
    const signed = this.sign('charter', present[present.length - 1], charter, script.change)
    return { id: idOf(signed), charter, signed, groups, keepers, roundKey, year, seed: '' }
  }

  #named(name: string, { replacement = {} }: Script): string | null {
    const request = name in replacement ? replacement[name] : this.replacements.get(name)
    return request ? idOf(request) : null
  }

  ticketsOf(name: string, { groups, roundKey } = this.last): string[] {
    const { people = [] } = groups.find((each) => each.name === name) ?? {}
    return people.map((person) => ticketOf(secretFor(roundKey), person))
  }

  #enrol(round: Round, name: string, script: Script): Enrolment {
    const { id, charter, signed, keepers, roundKey } = round
    const isBuilding = charter.purpose === 'fill' && !charter.witnesses?.includes(keyOf(name))
    const sitting = isBuilding ? this.sittings.get(name) : undefined
    const [tickets, old] = [this.ticketsOf(name, round).sort(), sitting ? this.ticketsOf(name, sitting) : []]
    const isDelta = charter.version === 2 && sitting?.roundKey === roundKey && !script.isWhole
    const again = sitting ? this.ticketsOf(name, { ...sitting, roundKey }) : []
    const places = old.toSorted().map((each) => tickets.indexOf(again[old.indexOf(each)]))
    const own = (records: Signed[] = []): string[] => records.filter(({ author }) => author === keyOf(name)).map(idOf)
    const identity = identityOf(name)
    const isKeeper = keepers.includes(name)
    const fields = {
      ...{ version: charter.version, round: id, excluded: 0, attempts: own(script.endings).sort() },
      tickets: isDelta ? tickets.filter((each) => !old.includes(each)) : tickets,
      vacated: script.vacated?.[name]?.toSorted() ?? [],
      carried: sitting && sitting.roundKey !== roundKey ? places.map((place) => (place < 0 ? null : place)) : null,
      commitment: isKeeper ? commit(entropyFor(identity, signed), majorityOf(charter)) : null,
      ...(charter.version === 2 && {
        dropped: isDelta ? old.filter((each) => !tickets.includes(each)).sort() : null,
        dealing: isKeeper ? dealingOf(round, name) : null,
        replacement: sitting ? this.#named(name, script) : null,
        unanswered: own(script.unanswered)[0] ?? null,
      }),
    }
    return this.sign('enrolment', name, fields, script.change)
  }

  /** Throws unless every record has its form, and every charter is valid. */
  #held(): RecordSet {
    for (const record of this.records) readRecord(record, 'It', 2)
    const held = new RecordSet(this.records)
    for (const charter of held.charters) checkCharter(charter)
    return held
  }

  async #plan({ signed }: Round): Promise<object> {
    const held = this.#held()
    const { reached, enrolments } = evaluate(held, signed)
    if (reached === 'enrolling') return anyPlan
    const { population, basis } = groundsOf(signed, enrolments, pastOf(held, signed))
    const rotation = rotationOf(population, basis)
    if (rotation) return planByLot(population, rotation)
    return basis ? planFill(population, basis) : plan(population.census)
  }

  /** Takes a round that has been convened to its end. */
  async finish(round: Round, script: Script = {}): Promise<this> {
    const { id, charter, signed } = round
    const put = (kind: Kind, name: string, fields: object): string =>
      idOf(this.sign(kind, name, { version: charter.version, round: id, ...fields }, script.change))
    const present = charter.assemblies.map(({ name }) => name)
    const enrolments = present.map((name) => idOf(this.#enrol(round, name, script)))
    const convener = round.groups.findLast(({ name }) => present.includes(name)) as Group
    const planned = await this.#plan(round).catch((error) => insteadOf(error, anyPlan))
    const proposal = put('plan', convener.name, { enrolments, plan: planned })
    const keepers = round.keepers.map((name) => {
      const entropy = entropyFor(identityOf(name), signed)
      return { name, key: keyOf(name), entropy, commitment: commit(entropy, majorityOf(charter)) }
    })
    const locks = keepers.map(({ name, entropy }, dealer) =>
      put('lock', name, { plan: proposal, shares: deal({ round: id, keepers }, dealer, entropy) }),
    )
    for (const { name, entropy } of keepers) put('reveal', name, { locks, secret: secretOf(entropy), released: [] })
    const points = keepers.map(({ commitment, entropy }) => openSecret(commitment, secretOf(entropy)))
    this.rounds.push({ ...round, seed: hashValue('seed', [proposal, ...points]) })
    for (const name of present) {
      this.sittings.set(name, this.last)
      this.replacements.delete(name)
    }
    return this
  }

  draw(script: Script = {}): Promise<this> {
    return this.finish(this.convene('draw', script), script)
  }

  fill(script: Script = {}): Promise<this> {
    return this.finish(this.convene('fill', script), script)
  }

  end({ id, charter: { version } }: Round, name: string, fields: object = {}): Ending {
    const usual = { how: 'abandoned', locked: false, reached: 'enrolling', awaited: [], reason: null }
    return this.sign('ending', name, { version, round: id, ...usual, ...(version === 2 && { by: [] }), ...fields })
  }

  vacate(name: string, ticket: string): this {
    this.sign('vacancy', name, { round: this.sittings.get(name)?.id, ticket })
    return this
  }

  /** An assembly's next request, which nobody has answered yet. */
  ask(name: string, vacated: string[], fields: Partial<Request> = {}, change: Changes = {}): Request {
    const previous = this.replacements.get(name)
    const usual = { number: (previous?.number ?? 0) + 1, previous: previous ? idOf(previous) : null }
    const lists = { vacated: vacated.toSorted(), withdrawn: [], children: [] }
    return this.sign('request', name, { round: this.sittings.get(name)?.id, ...usual, ...lists, ...fields }, change)
  }

  /** By the first majority of the keepers, unless others are named. */
  answer(name: string, request: Request, by?: string[], change: Changes = {}): this {
    const sitting = this.sittings.get(name) as Round
    const { id: round, charter, keepers } = sitting
    const dealt = keepers.map((each) => ({ key: keyOf(each), ...termKeyOf(sitting, each) }))
    for (const keeper of by ?? keepers.slice(0, majorityOf(charter))) {
      const at = keepers.indexOf(keeper)
      const share = answerCoin(
        { round, keepers: dealt },
        idOf(request),
        at,
        dealt.map(({ shares }) => shares[at]),
      )
      this.sign('answer', keeper, { round, request: idOf(request), share }, change)
    }
    this.replacements.set(name, request)
    return this
  }

  replace(name: string, vacated: string[], fields: Partial<Request> = {}): this {
    return this.answer(name, this.ask(name, vacated, fields))
  }

  /** The member of a request that builds on the last replacements of these children. */
  on(...children: string[]): { children: string[] } {
    return { children: children.map((name) => idOf(this.replacements.get(name) as Request)).sort() }
  }

  #seats({ signed }: Round): RoundTranscript['seats'] {
    try {
      const held = this.#held()
      const state = evaluate(held, signed)
      return state.seed ? seatsOf(statedOutcome(held, state)) : []
    } catch (error) {
      return insteadOf(error, [])
    }
  }

  /** Who sits in an assembly now, as the round that it last took part in knows them. */
  seated(name: string): string[] {
    return this.#seats(this.sittings.get(name) as Round).find((each) => each.name === name)?.seated ?? []
  }

  /** What a node that holds all these records would write. */
  written(): RoundTranscript {
    const held = this.#held()
    return transcriptOf(held, evaluate(held, this.last.signed))
  }

  /** A file with every record, right or wrong. */
  whole(): RoundTranscript {
    const { id: round, seed, charter } = this.last
    const head = { format: transcriptFormat, version: charter.version, kind: 'round' } as const
    return { ...head, round, records: this.records, proofs: [], seed, seats: this.#seats(this.last) }
  }
}
