// Choosing what a round is balanced by, and saying how our roster's columns and words fit that.

import * as z from 'zod/mini'
import type { Feature } from '../../core/selection/census/kinds.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { MAX_CELL_LENGTH } from '../../roster/formats/limits.js'
import {
  aloneIn,
  checkMappings,
  columnsNamed,
  type FeatureReading,
  featuresFrom,
  type Mapping,
  nameIn,
  withMappings,
} from '../../roster/kinds.js'
import type { Core } from '../state/core.js'
import { columnsOf, headingsOf, loadColumns, ownKinds } from '../state/kinds.js'
import { ownTerm } from '../state/roster-index.js'

const text = z.string().check(z.maxLength(MAX_CELL_LENGTH))

/** Each is a column's name as `featuresFrom` takes it, or a whole feature. An empty list is no balance. */
export const featuresInput = z.optional(z.array(z.union([text, z.strictObject({ name: text, values: z.array(text) })])))

export const balanceInput = {
  balance: featuresInput,
  mappings: z.optional(z.array(z.strictObject({ feature: text, cell: z.optional(text), to: z.nullable(text) }))),
  forget: z.optional(z.boolean()),
}

type Request = z.output<z.ZodMiniObject<typeof balanceInput>>

export interface Balancing {
  features: FeatureReading[]
  /** The roster's columns. */
  headings: string[]
  /** How many of our people have a kind that nobody else on our roster has. */
  alone: number
  /** Why a round with these features could not enter our roster. */
  fault: Message | null
}

const maxMappings = 1000

/** The features of the term that we sit under. */
export function sittingFeatures(core: Core): Feature[] | undefined {
  return ownTerm(core)?.own.charter.balance
}

/** Settles the values of these features, and remembers any column that was named in place of the usual one. */
export function chooseFeatures(
  core: Core,
  wanted: (string | Feature)[],
  given: Mapping[] = [],
  forget = false,
): Promise<Feature[]> {
  return core.exclusive(async () => {
    const [headings, stored = []] = [headingsOf(core), core.local.mappings]
    const kept = forget ? [] : stored
    const mappings = withMappings(kept, [...columnsNamed(wanted, headings, kept), ...given])
    ensure(mappings.length <= maxMappings, 'limit-exceeded', say('balanceTooManyMappings', { limit: maxMappings }))
    await loadColumns(core, wanted.map(nameIn), mappings)
    const features = featuresFrom(wanted, columnsOf(core), mappings)
    checkMappings(given, features, headings)
    if (JSON.stringify(mappings) !== JSON.stringify(stored)) await core.commit({ local: { mappings } })
    return features
  })
}

/** With no `balance`, it is about the round on offer, or else the sitting term, or else gender and age. */
export async function balanceOf(core: Core, { balance, mappings, forget }: Request): Promise<Balancing> {
  const offered = balance ? undefined : core.standing.offer?.charter
  const wanted = balance ?? offered?.balance ?? sittingFeatures(core) ?? ['gender', 'age']
  const chosen = await chooseFeatures(core, wanted, mappings, forget)
  const { features, letters, fault = null } = ownKinds(core, chosen, offered?.term.from ?? core.actor.today)
  return { features, headings: headingsOf(core), alone: aloneIn(letters), fault }
}
