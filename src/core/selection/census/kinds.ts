// The features that a draw is balanced by, and the kinds of people that they make. See protocol/selection.md.

import { type ErrorCode, ensure } from '../../../errors.js'
import { commas, type Message, say } from '../../../messages/message.js'
import { remembered } from '../arithmetic/lists.js'

/** "Not given" is one more value of every feature, after those that are listed. */
export interface Feature {
  name: string
  values: string[]
}

/** One value of each feature. `null` is "not given". */
export type Kind = readonly { readonly feature: string; readonly value: string | null }[]

/** Normative: see "Balance" in protocol/selection.md. */
export const balanceLimits = { features: 2, kinds: 12, nameLength: 60, cells: 1600, slack: 2 } as const

export function checkFeatures(features: readonly Feature[], code: ErrorCode): void {
  const areNames = (texts: string[]): boolean =>
    new Set(texts).size === texts.length &&
    texts.every((text) => /^[^\p{Cc}\p{Cs}]+$/u.test(text) && text.length <= balanceLimits.nameLength)
  const { features: limit, nameLength } = balanceLimits
  ensure(features.length >= 1 && features.length <= limit, code, say('balanceFeatureCount', { limit }))
  ensure(
    areNames(features.map(({ name }) => name)) && features.every(({ values }) => areNames(values)),
    code,
    say('balanceNamesWrong', { limit: nameLength }),
  )
  for (const { name, values } of features) ensure(values.length > 1, code, say('balanceOneValue', { name }))
  const count = features.reduce((product, { values }) => product * values.length, 1)
  const sizes = features.map(({ name, values }) => say('balanceValueCount', { name, count: values.length }))
  ensure(count <= balanceLimits.kinds, code, say('balanceTooManyKinds', { sizes, count, limit: balanceLimits.kinds }))
}

const known = new WeakMap<readonly Feature[], Map<string, Kind>>()

/** Every kind, by the letter that stands for it in a record. The last feature changes fastest. */
export function kindsOf(features: readonly Feature[]): ReadonlyMap<string, Kind> {
  return remembered(known, features, () => {
    const kinds = features.reduce<Kind[]>(
      (starts, { name, values }) =>
        starts.flatMap((start) => [...values, null].map((value) => [...start, { feature: name, value }])),
      [[]],
    )
    return new Map(kinds.map((kind, at) => [String.fromCharCode(97 + at), kind]))
  })
}

/** `values` has one for each feature. */
export function letterOf(features: readonly Feature[], values: readonly (string | null)[]): string {
  const place = features.reduce((before, { values: all }, at) => {
    const value = values[at]
    return before * (all.length + 1) + (value === null ? all.length : all.indexOf(value))
  }, 0)
  return String.fromCharCode(97 + place)
}

/** Whether `letters` gives a kind to each of so many people. Without features there must be no letters. */
export function areKinds(features: readonly Feature[] | undefined, letters: unknown, people: number): boolean {
  if (!features) return letters === undefined
  const kinds = kindsOf(features)
  return typeof letters === 'string' && letters.length === people && [...new Set(letters)].every((l) => kinds.has(l))
}

/** The same for equal kinds, also those of two draws. */
export function keyOfKind(kind: Kind | undefined): string {
  return kind?.map(({ feature, value }) => `${feature}\t${value ?? ''}`).join('\n') ?? ''
}

/** 0 for the kind that a seat wants, 1 for the same first feature, and otherwise 2. A seat with no kind wants anyone. */
export function distance(wanted: Kind | undefined, kind: Kind | undefined): number {
  if (!wanted || wanted === kind) return 0
  const differs = wanted.findIndex(
    ({ feature, value }, at) => kind?.[at]?.feature !== feature || kind[at].value !== value,
  )
  return differs === -1 ? 0 : differs === 0 ? 2 : 1
}

/** The program's own names for features and values are sealed in English, and translated only to be shown. */
export function featureSaid(name: string): Message {
  return say('featureName', { name })
}

export function valueSaid(value: string | null): Message {
  if (value === null) return say('valueNotGiven')
  // The word has its own meaning in a message's choice of cases.
  if (value === 'other') return say('valueOther')
  const age = /^under (\d+)$/.exec(value)?.[1]
  return age ? say('valueUnder', { age }) : say('valueName', { value })
}

/** Such as "female, 30-44", or "female, age not given". */
export function kindSaid(kind: Kind): Message {
  return commas(
    kind.map(({ feature, value }) =>
      value === null ? say('featureNotGiven', { feature: featureSaid(feature) }) : valueSaid(value),
    ),
  )
}
