import { AssemblyError } from '../../../errors.js'
import { say, type Text, verbatim } from '../../../messages/message.js'
import { sum } from '../arithmetic/lists.js'
import { areKinds, checkFeatures, type Feature } from './kinds.js'

export interface Census {
  /** In any order. */
  assemblies: { id: string; seats: number; children: string[] }[]
  /** `in` is where these people signed up directly. With features, `kinds` has a letter for each of those rosters. */
  classes: { in: string[]; size: number; kinds?: string }[]
  /** What the draw is balanced by, if anything. */
  features?: Feature[]
}

/**
 * Checks the shape and the names of an untrusted census, and returns a copy that its caller cannot change. Classes with
 * nobody, and several classes with the same sign-ups, are accepted: each has one clear meaning. A name given twice in
 * one list is not, since it is probably a slip for another name.
 */
export function validateCensus(input: unknown): Census {
  if (!isObject(input) || !Array.isArray(input.assemblies) || !Array.isArray(input.classes)) {
    throw invalid('A census needs a list of "assemblies" and a list of "classes". Check that this is a census.')
  }
  if (input.assemblies.length === 0) throw invalid(say('censusEmpty'))
  const assemblies = Array.from(input.assemblies, readAssembly)
  const classes = Array.from(input.classes, readClass)

  const known = new Set<string>()
  for (const { id } of assemblies) {
    if (known.has(id)) throw new AssemblyError('assembly-repeated', say('assemblyNameTwice', { name: id }))
    known.add(id)
  }
  for (const { id, children } of assemblies) checkNames(children, known, `The children of ${id}`)
  for (const [index, entry] of classes.entries()) checkNames(entry.in, known, `The sign-ups of class ${index}`)
  const people = sum(classes, ({ size }) => size)
  if (!Number.isSafeInteger(people)) throw invalid('The census has more people than can be counted. Check its sizes.')
  const features = input.features === undefined ? undefined : readFeatures(input.features)
  const unkinded = classes.findIndex((entry) => !areKinds(features, entry.kinds, entry.in.length))
  if (features && unkinded !== -1) {
    throw invalid(`Class ${unkinded} of the census needs "kinds": the letter of its kind on each of its rosters.`)
  }
  return { assemblies, classes, ...(features && { features }) }
}

function readFeatures(list: unknown): Feature[] {
  const features = Array.from(Array.isArray(list) ? list : [list], (entry: unknown) => {
    const values = isObject(entry) && readNames(entry.values)
    if (values && typeof entry.name === 'string') return { name: entry.name, values }
    throw invalid('The "features" of a census are a list, and each needs a "name" and a list of "values".')
  })
  checkFeatures(features, 'census-invalid')
  return features
}

function readAssembly(entry: unknown, index: number): Census['assemblies'][number] {
  // An id goes into stream labels as UTF-8, which cannot tell one lone surrogate from another.
  if (!isObject(entry) || typeof entry.id !== 'string' || entry.id === '' || !entry.id.isWellFormed()) {
    throw invalid(`Assembly ${index} of the census has no readable name. Give it an "id" that is text.`)
  }
  const { id, seats } = entry
  if (typeof seats !== 'number' || !Number.isSafeInteger(seats) || seats < 1) {
    const given = typeof seats === 'number' ? `${seats} seats` : 'no number of seats'
    throw new AssemblyError(
      'seats-invalid',
      verbatim(`${id} has ${given}. Give it a whole number of seats, 1 or more.`),
    )
  }
  const children = readNames(entry.children)
  if (children === undefined) throw invalid(`${id} needs "children": a list of names, which may be empty.`)
  return { id, seats, children }
}

function readClass(entry: unknown, index: number): Census['classes'][number] {
  const names = isObject(entry) ? readNames(entry.in) : undefined
  if (!isObject(entry) || names === undefined || names.length === 0) {
    throw invalid(`Class ${index} of the census is in no assembly. Give it "in": the names of one or more.`)
  }
  const { size } = entry
  if (typeof size !== 'number' || !Number.isSafeInteger(size) || size < 0) {
    throw invalid(`Class ${index} of the census (in ${names[0]}) needs a "size" that is a whole number of people.`)
  }
  return { in: names, size, ...(typeof entry.kinds === 'string' && { kinds: entry.kinds }) }
}

function readNames(list: unknown): string[] | undefined {
  const names: unknown[] | undefined = Array.isArray(list) ? [...list] : undefined
  return names?.every((name) => typeof name === 'string') ? names : undefined
}

function checkNames(names: readonly string[], known: ReadonlySet<string>, where: string): void {
  const seen = new Set<string>()
  for (const name of names) {
    if (!known.has(name)) {
      throw new AssemblyError(
        'assembly-unknown',
        verbatim(`${where} include ${name}, but no assembly has that name. Check the spelling, or add the assembly.`),
      )
    }
    if (seen.has(name))
      throw new AssemblyError('assembly-repeated', verbatim(`${where} include ${name} twice. List it once.`))
    seen.add(name)
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function invalid(message: Text): AssemblyError {
  return new AssemblyError('census-invalid', message)
}

/** Compares JSON by value. It recurses only as deep as `known`, so `input` may be untrusted. */
export function sameJson(known: unknown, input: unknown, mayHaveMore = false): boolean {
  if (Array.isArray(known)) {
    if (!Array.isArray(input) || known.length !== input.length) return false
    return known.every((item, index) => sameJson(item, input[index], mayHaveMore))
  }
  if (!isObject(known) || !isObject(input)) return known === input
  const keys = Object.keys(known)
  if (!mayHaveMore && keys.length !== Object.keys(input).length) return false
  return keys.every((key) => sameJson(known[key], input[key], mayHaveMore))
}

/** Compares a census with untrusted input, ignoring the members that `validateCensus` ignores. */
export function sameCensus(known: Census, input: unknown): boolean {
  return sameJson({ ...known, features: known.features }, input, true)
}
