// What an assembly does next for a private matching: blind its people, answer others within their budgets, or check its
// answers. See "The exchange" and "Budgets" in protocol/matching.md.

import * as z from 'zod/mini'
import { hashValue } from '../../../core/crypto/hash.js'
import { type CharterEntry, entryOf, nameIn } from '../../../core/records/charter.js'
import { hexBytes } from '../../../core/records/fields.js'
import type { Charter, Query, Signed } from '../../../core/records/kinds.js'
import { limits } from '../../../core/records/limits.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { idOf, signIn } from '../../../core/records/signing.js'
import type { RoundState } from '../../../core/round/state.js'
import { checkLineage } from '../../../core/term/rules.js'
import { AssemblyError } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { stopRound } from '../ending.js'
import { entering, hasCommitted, haveAllAgreed, type Lookup, lookupsFor } from '../enrol.js'
import type { Ledger } from '../intake/ledger.js'
import { type Standing, sittingIn, standingOf } from '../standing.js'
import { haveSameKeys, matcherSecret, publishedKeys, secretUnder } from '../tickets/keys.js'
import { openingsUnder, tagBytes } from '../tickets/openings.js'
import type { Done, Job, Part } from './jobs.js'

/** The boxes about queries that this assembly has sent and been sent. */
export interface Boxes {
  has(from: string, to: string, about: string): boolean
  /** The contents of one to us. */
  from(key: string, about: string): unknown
  /** False while our boxes take up so much that another must wait. */
  hasRoom: boolean
}

interface Outcome {
  records?: Signed[]
  mail?: { to: string; about: string; contents: object }[]
}

export interface Task {
  /** The same for as long as this task is due. */
  id: string
  step: Job['step']
  /** How many identifiers it works on. */
  size: number
  /** Gives the job, and what to sign and send once that is done. */
  prepare(): { job?: Job; after(actor: Actor, done: Done): Outcome }
}

const querySchema = z.object({ tags: hexBytes, blinded: hexBytes })
/** It repeats the query, so that the asker need keep nothing meanwhile. */
const answerSchema = z.extend(querySchema, { evaluated: hexBytes, proof: hexBytes })

function hashOf({ tags, blinded }: z.output<typeof querySchema>): string {
  return hashValue('query', [tags, blinded])
}

function isOf({ size, hash }: Query, body: z.output<typeof querySchema>): boolean {
  return body.tags.length === 2 * tagBytes * size && body.blinded.length === 64 * size && hashOf(body) === hash
}

function stop(round: RoundState, reason: Message): (actor: Actor) => Outcome {
  const error = new AssemblyError('peer-misbehaved', reason)
  return (actor) => ({ records: stopRound(actor, round, error) })
}

function blinding(actor: Actor, { charter }: RoundState, { keyRound, identifiers: all }: Lookup, to: string[]): Task {
  const number = actor.ledger.records.inRound(charter, 'query', actor.identity.key).length + 1
  const size = Math.min(all.length, limits.maxQuery)
  const prepare: Task['prepare'] = () => {
    const [identifiers, openings] = [all.slice(0, size), openingsUnder(actor, keyRound)]
    const tags = identifiers.map((each) => openings.tagOf(each))
    return {
      job: { step: 'blinding', secret: secretUnder(actor, keyRound), tags, identifiers },
      after({ identity }, { blinded = '' }) {
        const contents = { tags: tags.join(''), blinded }
        const fields = { under: idOf(keyRound), number, size, hash: hashOf(contents) }
        const query = signIn(identity, charter, 'query', fields)
        return { records: [query], mail: to.map((key) => ({ to: key, about: idOf(query), contents })) }
      },
    }
  }
  return { id: `blinding/${idOf(charter)}/${number}`, step: 'blinding', size, prepare }
}

function answering(actor: Actor, { round, query, keyRound }: Asked, boxes: Boxes): Task {
  const about = idOf(query)
  const refuse = stop(round, say('queryFaulty', { name: nameIn(round.charter, query.author) }))
  const prepare: Task['prepare'] = () => {
    const body = querySchema.safeParse(boxes.from(query.author, about)).data
    if (!body || !isOf(query, body)) return { after: refuse }
    return {
      job: { step: 'answering', secretKey: matcherSecret(actor, keyRound), blinded: body.blinded },
      after: (now, { answer }) =>
        answer ? { mail: [{ to: query.author, about, contents: { ...body, ...answer } }] } : refuse(now),
    }
  }
  return { id: `answering/${about}`, step: 'answering', size: query.size, prepare }
}

/** With no query, we are the only matcher. */
function checking(actor: Actor, round: RoundState, lookup: Lookup, query: Query | undefined, boxes: Boxes): Task {
  const { records, self } = actor.ledger
  const { keyRound, identifiers: wanted } = lookup
  const { matchers = [] } = keyRound
  const about = query ? idOf(query) : null
  const size = query?.size ?? Math.min(wanted.length, limits.maxQuery)
  const refuse = (at: number) => stop(round, say('answerFaulty', { name: nameIn(keyRound, matchers[at]) }))
  const prepare: Task['prepare'] = () => {
    const openings = openingsUnder(actor, keyRound)
    const byTag = new Map((query ? wanted : wanted.slice(0, size)).map((each) => [openings.tagOf(each), each]))
    const published = publishedKeys(records, keyRound)
    const parts: Part[] = []
    let asked = { tags: query ? '' : [...byTag.keys()].join(''), blinded: '' }
    for (const [at, matcher] of matchers.entries()) {
      if (matcher === self) {
        parts.push({ secretKey: matcherSecret(actor, keyRound) })
        continue
      }
      const answer = answerSchema.safeParse(boxes.from(matcher, about as string)).data
      const isWhole = answer?.evaluated.length === 64 * size && answer.proof.length === 128
      if (!isWhole || !isOf(query as Query, answer)) return { after: refuse(at) }
      parts.push({ publicKey: published[at][0] ?? '', evaluated: answer.evaluated, proof: answer.proof })
      asked = answer
    }
    const tags = asked.tags.match(new RegExp(`.{${2 * tagBytes}}`, 'g')) ?? []
    const identifiers = tags.map((tag) => byTag.get(tag) ?? null)
    return {
      job: { step: 'checking', secret: secretUnder(actor, keyRound), tags, identifiers, blinded: asked.blinded, parts },
      after(now, { matched, faulty = 0 }) {
        if (!matched) return refuse(faulty)(now)
        const box = matched.map((each, at) => (each ? openings.seal(identifiers[at] as string, each) : '')).join('')
        const fields = { under: idOf(keyRound), query: about, box }
        return { records: [signIn(now.identity, round.charter, 'openings', fields)] }
      },
    }
  }
  const made = records.inRound(round.charter, 'openings', self).length
  return { id: `checking/${about ?? `${round.id}/${made}`}`, step: 'checking', size, prepare }
}

/** Our own next step, or the matchers whose answers we wait for. */
function ownStep(actor: Actor, standing: Standing, boxes: Boxes): { task?: Task; awaited?: string[] } {
  const { records, self } = actor.ledger
  const round = entering(actor, standing)
  if (!round || hasCommitted(records, round.charter, self)) return {}
  const [lookup] = lookupsFor(actor, standing, round.charter)
  if (!lookup) return {}
  const others = (lookup.keyRound.matchers ?? []).filter((key) => key !== self)
  if (others.length === 0) return { task: checking(actor, round, lookup, undefined, boxes) }
  const query = openQueryOf(records, round.charter, self)
  const isSent = query?.under === idOf(lookup.keyRound) && others.every((key) => boxes.has(self, key, idOf(query)))
  if (!isSent) return { task: blinding(actor, round, lookup, others) }
  const awaited = others.filter((key) => !boxes.has(key, self, idOf(query)))
  return awaited.length > 0 ? { awaited } : { task: checking(actor, round, lookup, query, boxes) }
}

export function awaitedMatchers(actor: Actor, standing: Standing, boxes: Boxes): string[] {
  return ownStep(actor, standing, boxes).awaited ?? []
}

/** All that is due. What others wait for comes before what only we do. */
export function tasksDue(actor: Actor, boxes: Boxes): Task[] {
  const { ledger } = actor
  const standing = standingOf(ledger.records, ledger.self)
  const { task: own } = ownStep(actor, standing, boxes)
  const answers = (boxes.hasRoom ? askedOfUs(ledger, standing) : [])
    .filter(({ query }) => boxes.has(query.author, ledger.self, idOf(query)))
    .filter((asked) => !boxes.has(ledger.self, asked.query.author, idOf(asked.query)) && !isOverBudget(ledger, asked))
    .map((asked) => answering(actor, asked, boxes))
  if (!own) return answers
  return own.step === 'blinding' ? [own, ...answers] : [...answers, own]
}

/** An assembly's latest query in a round, until it has its openings or the round ends. Only such a query's boxes are kept. */
function openQueryOf(records: RecordSet, charter: Charter, author: string): Query | undefined {
  if (hasCommitted(records, charter, author) || records.inRound(charter, 'ending').length > 0) return undefined
  const [latest] = records.inRound(charter, 'query', author).toSorted((one, other) => other.number - one.number)
  const isDone = latest && records.inRound(charter, 'openings', author).some(({ query }) => query === idOf(latest))
  return isDone ? undefined : latest
}

/** Whether a box is an open query on its way to a matcher, or that matcher's answer. */
export function isBoxWanted(
  records: RecordSet,
  { from, to, about }: { from: string; to: string; about: string },
): boolean {
  const query = records.get(about, 'query')
  const [charter, keyRound] = [query?.round, query?.under].map((id) => records.get(id ?? '', 'charter'))
  if (!query || !charter || openQueryOf(records, charter, query.author) !== query) return false
  const matchers = keyRound?.matchers ?? []
  return from === query.author ? matchers.includes(to) : to === query.author && matchers.includes(from)
}

/**
 * How many identifiers an assembly may look up under a round's keys: half as many again as the others were shown, which
 * leaves room for people who join during the term.
 */
export function budgetOf(records: RecordSet, keyRound: Charter, key: string): number {
  const { members = 0, sitting = null } = entryOf(keyRound, key) ?? {}
  const givesAliases = keyRound.purpose === 'fill' && sitting !== null
  if (keyRound.unmatched?.includes(key) || (givesAliases && !checkLineage(records, keyRound)?.matching.has(key)))
    return 0
  // Nobody is asked about the present size of an assembly that gives aliases.
  const size = givesAliases ? sittingIn(records, keyRound, key)?.entered[0].length : members
  return Math.floor(1.5 * (size ?? 0))
}

/**
 * How many it has looked up, in every attempt, fill and rotation. A list that is sent again counts once, and those that
 * `matcher` has granted do not count. Disowned ones do, or each new key would bring a new budget.
 */
export function lookedUp(records: RecordSet, keyRound: Charter, key: string, matcher?: string): number {
  const sizes = new Map<string, number>()
  const granted = new Set<string>()
  for (const charter of records.charters) {
    const queries = records.allInRound(charter, 'query', key)
    const hadAgreed = (entry: CharterEntry): boolean =>
      (['consent', 'enrolment'] as const).some((kind) => records.allInRound(charter, kind, entry.key).length > 0)
    if (queries.length === 0 || !charter.assemblies.every(hadAgreed)) continue
    const grants = matcher ? records.inRound(charter, 'grant', matcher).map(({ query }) => query) : []
    for (const query of queries.filter(({ under }) => haveSameKeys(keyRound, records.get(under, 'charter')))) {
      sizes.set(query.hash, Math.max(query.size, sizes.get(query.hash) ?? 0))
      if (grants.includes(idOf(query))) granted.add(query.hash)
    }
  }
  return [...sizes].reduce((sum, [hash, size]) => sum + (granted.has(hash) ? 0 : size), 0)
}

type Matcher = Pick<Ledger, 'records' | 'self' | 'programOf'>

interface Asked {
  round: RoundState
  query: Query
  keyRound: Charter
}

/** The open queries that are ours to answer, in rounds to which everyone has agreed. */
function askedOfUs({ records, self }: Matcher, { binding }: Pick<Standing, 'binding'>): Asked[] {
  const rounds = binding.filter(
    ({ reached, abandoned, charter }) => reached === 'enrolling' && !abandoned && haveAllAgreed(records, charter),
  )
  return rounds.flatMap((round) =>
    round.charter.assemblies.flatMap(({ key }) => {
      const query = key === self ? undefined : openQueryOf(records, round.charter, key)
      const keyRound = records.get(query?.under ?? '', 'charter')
      if (!query || !keyRound?.matchers?.includes(self) || !records.hasAgreed(keyRound, self)) return []
      const isOwnTerm = (): boolean =>
        (round.charter.purpose === 'fill' || round.charter.excludesServed === true) &&
        sittingIn(records, round.charter, key)?.keyRound === query.under
      return query.under === round.id || isOwnTerm() ? { round, query, keyRound } : []
    }),
  )
}

/** Whether it takes our operator's word to answer. The assemblies of our own program have the same operator. */
function isOverBudget(ledger: Matcher, { round, query, keyRound }: Asked): boolean {
  const { records, self } = ledger
  const { author } = query
  if (ledger.programOf(author) === ledger.programOf(self)) return false
  if (records.inRound(round.charter, 'grant', self).some((grant) => grant.query === idOf(query))) return false
  return lookedUp(records, keyRound, author, self) > budgetOf(records, keyRound, author)
}

export function awaitingGrant(ledger: Matcher, standing: Pick<Standing, 'binding'>): Asked[] {
  return askedOfUs(ledger, standing).filter((asked) => isOverBudget(ledger, asked))
}
