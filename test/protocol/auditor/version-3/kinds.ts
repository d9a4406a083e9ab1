// Features and kinds. A kind is a list of `[feature, value]`, where null is "not given".
import { allDiffer } from './collections.js'

const isLabel = (text) => typeof text === 'string' && text.length <= 60 && /^[^\p{Cc}\p{Cs}]+$/u.test(text)

function isFeature(feature) {
  const values = feature?.values
  return Array.isArray(values) && values.length >= 2 && allDiffer(values) && [feature.name, ...values].every(isLabel)
}

export function areFeatures(features) {
  if (!Array.isArray(features) || ![1, 2].includes(features.length) || !features.every(isFeature)) return false
  const combinations = features.reduce((product, { values }) => product * values.length, 1)
  return combinations <= 12 && allDiffer(features.map(({ name }) => name))
}

export function kindsByLetter(features) {
  let kinds = [[]]
  for (const { name, values } of features) {
    kinds = kinds.flatMap((kind) => [...values, null].map((value) => [...kind, [name, value]]))
  }
  return new Map(kinds.map((kind, i) => [String.fromCharCode('a'.charCodeAt(0) + i), kind]))
}

export function areLetters(features, letters, length) {
  const kinds = kindsByLetter(features)
  return typeof letters === 'string' && letters.length === length && [...letters].every((letter) => kinds.has(letter))
}

/** Whether a roster's `kinds` fits its `tickets`, with or without features. */
export function hasRightKinds(features, { tickets, kinds }) {
  return features ? areLetters(features, kinds ?? '', tickets.length) : kinds === undefined
}

export const kindName = (kind) => JSON.stringify(kind ?? null)

export function distance(kind, wanted) {
  if (!wanted || kindName(kind) === kindName(wanted)) return 0
  return kind && kindName(kind[0]) === kindName(wanted[0]) ? 1 : 2
}
