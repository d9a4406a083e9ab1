// Plays every part in a term of version 3, with the chance to change any record just before it is signed.
import { transcriptFormat, transcriptOf } from '../../../src/core/audit/transcript.js'
import { commit, deal, secretOf } from '../../../src/core/crypto/escrow.js'
import { hashRoundKey, ticketOf } from '../../../src/core/crypto/tickets.js'
import { oldCitations } from '../../../src/core/old-versions/index.js'
import { anyGuarantees, majorityOf, rollOf } from '../../../src/core/records/charter.js'
import type { Charter, Kind, RecordOf, Signed } from '../../../src/core/records/kinds.js'
import { RecordSet } from '../../../src/core/records/record-set.js'
import { idOf } from '../../../src/core/records/signing.js'
import type { RoundState } from '../../../src/core/round/state.js'
import type { Pass } from '../../../src/core/selection/lists/waiting-list.js'
import { plannerVersion } from '../../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../../src/core/selection/planner.js'
import { planByLot } from '../../../src/core/selection/rotate.js'
import type { Lists } from '../../../src/core/term/changes.js'
import { checkLineage, evaluate, planningTask } from '../../../src/core/term/rules.js'
import { termOf } from '../../../src/core/term/term.js'
import { AssemblyError } from '../../../src/errors.js'
import { entropyFor } from '../../../src/node/rules/actor.js'
import { type Group, hexFor, identityOf, keyOf, secretFor, signAs } from '../cast.js'

export interface Script {
  /** By name. Unless they are given, the first and the last assembly keep the seed. */
  keepers?: string[]
  roundKey?: string
  /** In a balanced draw: the letter for the ticket at each place of a roster. */
  kindOf?: (ticket: string, place: number) => string
  /** Members of the charter, other than the usual ones. */
  charter?: Partial<Charter>
  /** Endings of earlier attempts, for their authors to cite. */
  attempts?: Signed[]
  /** Later records cite the changed one, but are otherwise made as if it had not changed. */
  change?: { [Of in Kind]?: (record: RecordOf<Of>, author: string) => unknown }
}

export function passOf(ticket: string, above?: string, reason: Pass['reason'] = 'declined'): Pass {
  return { ticket, reason, above: above ? keyOf(above) : null }
}

/** A faulty script may be refused on the way. Its round is then finished with what is at hand. */
async function unlessRefused<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action()
  } catch (error) {
    if (error instanceof AssemblyError) return undefined
    throw error
  }
}

export class Term {
  readonly records = new RecordSet()
  /** The latest round, or attempt. */
  charter!: Charter
  /** By name: the id of the round that last seated it. */
  readonly #sittings = new Map<string, string>()
  readonly #changes = new Map<string, RecordOf<'change'>[]>()
  readonly #identifiers = new Map<string, string>()

  /** Goes on from a transcript of any version. */
  constructor(transcript?: { round: string; records: Signed[] }) {
    if (!transcript) return
    for (const record of transcript.records) this.records.add(record)
    this.charter = this.records.get(transcript.round, 'charter') as Charter
    for (const { name } of rollOf(this.charter)) this.#sittings.set(name, transcript.round)
    for (const { name, sitting } of this.charter.absent ?? []) this.#sittings.set(name, sitting)
  }

  /** The last of `groups` convenes. */
  draw(groups: Group[], script: Script = {}): Promise<this> {
    return this.#play('draw', groups, script)
  }

  /** A sitting assembly's `people` and `children` are only the new ones. */
  fill(groups: Group[], script: Script = {}): Promise<this> {
    return this.#play('fill', groups, script)
  }

  upgrade(script: Script = {}): Promise<this> {
    const groups = rollOf(this.charter).map(({ name, seats }) => ({ name, seats, children: [], people: [] }))
    const charter = { term: this.charter.term, ...script.charter }
    return this.#play('fill', groups, { ...script, charter }, oldCitations(this.records, this.charter))
  }

  /** A charter that goes no further, and its convener's ending. */
  abandon(groups: Group[], fields: object = {}): Signed {
    const { name } = groups[groups.length - 1]
    const charter = this.#sign(name, 'charter', this.#charterOf('draw', groups, {}))
    this.charter = charter
    return this.end(name, fields)
  }

  /** Ends the latest charter. */
  end(name: string, fields: object = {}): Signed {
    const usual = { how: 'abandoned', locked: false, reached: 'enrolling', awaited: [], reason: null, by: [] }
    return this.#sign(name, 'ending', { round: idOf(this.charter), ...usual, ...fields })
  }

  /** Signs an assembly's next change. */
  change(name: string, fields: Partial<RecordOf<'change'>> = {}): RecordOf<'change'> {
    const earlier = this.#changes.get(name) ?? []
    const previous = earlier.at(-1)
    const change = this.#sign(name, 'change', {
      round: this.#sittings.get(name),
      number: (previous?.number ?? 0) + 1,
      previous: previous ? idOf(previous) : null,
      ...{ rotation: 0, passes: [], leaves: [], below: [] },
      ...fields,
    })
    this.#changes.set(name, [...earlier, change])
    return change
  }

  /** Passes over the first who sits in `within` by `name`'s list, `count` times, in a change each. */
  decline(name: string, within = name, count = 1): this {
    for (let made = 0; made < count; made++) this.change(name, { passes: [passOf(this.sitter(name, within))] })
    return this
  }

  get lists(): Lists {
    return termOf(this.records, this.charter).lists as Lists
  }

  sitter(owner: string, within = owner): string {
    return this.lists.seats.holdersIn(keyOf(within)).filter((each) => each.owner === keyOf(owner))[0].ticket
  }

  ticketOf(identifier: string): string {
    return ticketOf(secretFor('round key'), identifier)
  }

  waiting(name: string): string[] {
    return [...this.lists.seats.listOf(keyOf(name)).waiting()].map(({ ticket }) => ticket)
  }

  /** As a node writes it. */
  file() {
    const round = evaluate(this.records, this.charter)
    if (!round.seed) throw round.faults[0].error
    return transcriptOf(this.records, round)
  }

  /** Every record that was signed, valid or not. Without a seed, it states no seats. */
  whole() {
    const { seed } = evaluate(this.records, this.charter)
    const head = { format: transcriptFormat, version: 3, kind: 'round', round: idOf(this.charter), proofs: [] }
    return { ...head, seed: hexFor('no seed'), seats: [], ...(seed && this.file()), records: [...this.records] }
  }

  #sign<Of extends Kind>(name: string, kind: Of, fields: object, script: Script = {}): RecordOf<Of> {
    const content = structuredClone({ version: 3, kind, author: keyOf(name), ...fields }) as RecordOf<Of>
    script.change?.[kind]?.(content, name)
    const signed = signAs(name, content) as RecordOf<Of>
    this.records.add(signed as Signed)
    return signed
  }

  #charterOf(purpose: Charter['purpose'], groups: Group[], script: Script) {
    const { keepers = [groups[0].name, groups[groups.length - 1].name], roundKey = 'round key' } = script
    const assemblies = groups.map(({ name, seats, people, children }) => ({
      key: keyOf(name),
      name,
      seats,
      members: people.length,
      children: children.map(keyOf).sort(),
      sitting: this.#sittings.get(name) ?? null,
    }))
    return {
      number: this.records.highest.number + 1,
      purpose,
      assemblies: assemblies.sort((first, second) => (first.key < second.key ? -1 : 1)),
      keepers: [...new Set(keepers.map(keyOf))].sort(),
      term: { from: '2030-01-01', until: '2030-12-31' },
      allow: anyGuarantees,
      keyHash: hashRoundKey(secretFor(roundKey)),
      ...{ leftOut: [], witnesses: [], hosts: [], renew: null, expected: '2/3', rotations: [] },
      ...script.charter,
    } as Charter
  }

  async #play(purpose: Charter['purpose'], groups: Group[], script: Script, cited?: string[]): Promise<this> {
    const convener = groups[groups.length - 1].name
    const meant = this.#charterOf(purpose, groups, script)
    const signed = this.#sign(convener, 'charter', meant, script)
    const round = idOf(signed)
    const roles = await unlessRefused(() => checkLineage(this.records, signed))
    const ticketFor = (identifier: string): string => {
      const ticket = ticketOf(secretFor(script.roundKey ?? 'round key'), identifier)
      this.#identifiers.set(ticket, identifier)
      return ticket
    }
    const aliasesOf = (name: string): string[] => {
      const sitting = this.records.get(this.#sittings.get(name) as string, 'charter') as Charter
      const [tickets] = termOf(this.records, sitting).assemblies.get(keyOf(name))?.entered ?? []
      return tickets.map((ticket) => ticketFor(this.#identifiers.get(ticket) ?? ticket))
    }
    const keepsSeats = purpose === 'fill' || meant.renew
    const changes = cited ?? (keepsSeats ? [...new Set([...this.#changes.values()].flat().map(idOf))].sort() : [])
    const parts = meant.assemblies.map(({ key, name }) => {
      const entropy = entropyFor(identityOf(name), signed)
      const tickets = (groups.find((each) => each.name === name) as Group).people.map(ticketFor).sort()
      const fields = {
        round,
        tickets,
        ...(script.kindOf && { kinds: tickets.map(script.kindOf).join('') }),
        excluded: 0,
        commitment: meant.keepers.includes(key) ? commit(entropy, majorityOf(meant)) : null,
        attempts: (script.attempts ?? []).flatMap((each) => (each.author === key ? idOf(each) : [])).sort(),
        changes: name === convener ? changes : [],
        aliases: roles?.matching.has(key) ? aliasesOf(name) : null,
      }
      return { ...fields, key, author: key, name, entropy, id: idOf(this.#sign(name, 'enrolment', fields, script)) }
    })
    const planned = await unlessRefused(() => {
      const task = planningTask(this.records, { charter: meant, enrolments: parts } as unknown as RoundState)
      return task && (task.rotation ? planByLot(task.population, task.rotation) : plan(task.population.census))
    })
    const emptyPlan = purpose === 'fill' ? null : { version: 1, guarantees: anyGuarantees, parts: [] }
    const offer = { round, enrolments: parts.map(({ id }) => id), plan: planned ?? emptyPlan, planner: plannerVersion }
    const proposal = idOf(this.#sign(convener, 'plan', offer, script))
    const keepers = parts.flatMap(({ commitment, ...keeper }) => (commitment ? { ...keeper, commitment } : []))
    const locks = keepers.map(({ name, entropy }, dealer) => {
      const shares = deal({ round, keepers }, dealer, entropy)
      return idOf(this.#sign(name, 'lock', { round, plan: proposal, shares, matched: true }, script))
    })
    for (const { name, entropy } of keepers) {
      this.#sign(name, 'reveal', { round, locks, secret: secretOf(entropy), released: [] }, script)
    }
    this.charter = signed
    for (const { name } of groups) {
      this.#sittings.set(name, round)
      if (purpose === 'draw') this.#changes.delete(name)
    }
    return this
  }
}
