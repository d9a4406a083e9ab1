// What an assembly does next for a private matching: blind its people, answer others, or check its answers.
// See "The exchange" in protocol/matching.md.

import * as z from 'zod/mini'
import { hashValue } from '../../../core/crypto/hash.js'
import { nameIn } from '../../../core/records/charter.js'
import { hexBytes } from '../../../core/records/fields.js'
import type { Query, Signed } from '../../../core/records/kinds.js'
import { limits } from '../../../core/records/limits.js'
import { idOf, signIn } from '../../../core/records/signing.js'
import type { RoundState } from '../../../core/round/state.js'
import { AssemblyError } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { signEnding } from '../ending.js'
import { entering, hasCommitted } from '../enrol.js'
import { type Lookup, lookupsFor } from '../entries.js'
import { type Standing, standingOf } from '../standing.js'
import { matcherSecret, publishedKeys, secretUnder } from '../tickets/keys.js'
import { openingsUnder, tagBytes } from '../tickets/openings.js'
import type { Done, Job, Part } from './jobs.js'
import { type Asked, askedOfUs, isOverBudget, openQueryOf } from './queries.js'

/** The boxes about queries that this assembly has sent and been sent. */
export interface Boxes {
  has(from: string, to: string, about: string): boolean
  /** The contents of one to us. */
  from(key: string, about: string): unknown
  /** False while our boxes take up so much that another must wait. */
  hasRoom: boolean
}

export interface Outcome {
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
  return (actor) => ({ records: [signEnding(actor, round, 'abandoned', { error })] })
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
        const query = signIn(identity, charter, 'query', {
          under: idOf(keyRound),
          number,
          size,
          hash: hashOf(contents),
        })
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
        return {
          records: [signIn(now.identity, round.charter, 'openings', { under: idOf(keyRound), query: about, box })],
        }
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
