// records.md, "Forms": as much of JSON Schema as the protocol's schemas use.
import { readFileSync } from 'node:fs'
import { remember } from './collections.js'
import { need } from './fault.js'
import { parseFraction } from './fraction.js'

const SCHEMAS = new URL('../../../../protocol/schemas/', import.meta.url)
const schemas = new Map()
const patterns = new Map()

// From best to worst.
const FITS = 0
const TOO_LONG = 1
const MALFORMED = 2

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
export const hasLoneSurrogate = (text) => /\p{Cs}/u.test(text)

export function schemaNamed(name) {
  return remember(schemas, name, () => JSON.parse(readFileSync(new URL(`${name}.json`, SCHEMAS), 'utf8')))
}

function isPart(text) {
  const part = parseFraction(text)
  return part.toString() === text && part.atMost(1) && part.bottom <= 100n
}

function fitsString(schema, value) {
  if (typeof value !== 'string') return false
  if (schema.pattern && !remember(patterns, schema.pattern, () => new RegExp(schema.pattern, 'u')).test(value))
    return false
  const { minLength = 0, maxLength = Infinity } = schema
  const length = [...value].length
  return length >= minLength && length <= maxLength && !hasLoneSurrogate(value)
}

function fitsScalar(schema, value) {
  if ('const' in schema) return value === schema.const
  if (schema.enum) return schema.enum.includes(value)
  if (schema.type === 'string') return fitsString(schema, value)
  if (schema.type === 'integer') return Number.isInteger(value) && value >= schema.minimum && value <= schema.maximum
  if (schema.type === 'null') return value === null
  return schema.type === undefined || typeof value === schema.type
}

function judgeList(schema, value, root) {
  if (!Array.isArray(value) || value.length < (schema.minItems ?? 0)) return MALFORMED
  if (value.length > (schema.maxItems ?? Infinity)) return TOO_LONG
  return value.reduce(
    (worst, item, i) => Math.max(worst, judge(schema.prefixItems?.[i] ?? schema.items, item, root)),
    FITS,
  )
}

function judgeObject(schema, value, root) {
  if (!isObject(value) || !schema.required.every((name) => Object.hasOwn(value, name))) return MALFORMED
  let worst = FITS
  for (const [name, member] of Object.entries(value)) {
    if (!Object.hasOwn(schema.properties, name)) return MALFORMED
    worst = Math.max(worst, judge(schema.properties[name], member, root))
    if (worst === MALFORMED) return MALFORMED
    if (['renew', 'expected'].includes(name) && member !== null && !isPart(member)) return MALFORMED
  }
  return worst
}

function judge(schema, value, root) {
  if (schema === false) return MALFORMED
  // Only a transcript refers to other files, for its records. A later step looks at those.
  if (schema.$ref)
    return schema.$ref.startsWith('#') ? judge(root.$defs[schema.$ref.split('/').at(-1)], value, root) : FITS
  const choices = schema.anyOf ?? schema.oneOf
  if (choices) return Math.min(...choices.map((choice) => judge(choice, value, root)))
  if (schema.type === 'array') return judgeList(schema, value, root)
  if (schema.type === 'object') return judgeObject(schema, value, root)
  return fitsScalar(schema, value) ? FITS : MALFORMED
}

export const fits = (schema, value) => judge(schema, value, schema) === FITS

export function checkForm(name, value) {
  const schema = schemaNamed(name)
  const verdict = judge(schema, value, schema)
  need(verdict !== TOO_LONG, 'limit-exceeded')
  need(verdict === FITS, 'record-malformed')
}
