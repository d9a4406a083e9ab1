// From a roster's own columns and words to the features and values that a draw is balanced by.

import { checkFeatures, type Feature, featureSaid, letterOf, valueSaid } from '../core/selection/census/kinds.js'
import { AssemblyError, ensure } from '../errors.js'
import { listOf, type Message, say, sentences } from '../messages/message.js'
import { agesIn, areBroad, bandIn } from './formats/dates.js'
import { listRows, quote } from './formats/findings.js'
import { cleanText, compareSpellings, compareText, headingKey, keysOf, nameKey, wordSet } from './formats/text.js'

/** An organiser's word on one feature: which column holds it, or with `cell` what that cell means. */
export interface Mapping {
  feature: string
  cell?: string
  /** `null` is no column, or "not given". */
  to: string | null
}

/** The people who are entered, as far as their kinds need them. */
export interface Columns {
  headings: readonly string[]
  /** For each person, their row as a spreadsheet numbers it. */
  rows: readonly number[]
  /** Parallel to `rows`. */
  cellsOf(heading: string): readonly string[]
}

const genders: Record<string, Set<string>> = {
  female: wordSet('female,f,woman,women,w,weiblich,frau,femme,féminin,mujer,femenino'),
  male: wordSet('male,m,man,men,männlich,mann,homme,h,masculin,hombre,masculino,varón'),
  other: wordSet('other,x,d,divers,diverse,non-binary,nb,nichtbinär,autre,non binaire,otro,otra,no binario'),
}

/** The features that need no values to be named, each with the headings that it goes by, the likeliest first. */
const usual: (Feature & { headings: string[] })[] = [
  { name: 'gender', values: Object.keys(genders), headings: keysOf('gender,sex,Geschlecht,género,sexo,genre,sexe') },
  {
    name: 'age',
    values: ['under 30', '30-44', '45-59', '60+'],
    headings: keysOf(
      'age,Alter,edad,date of birth,birth date,DOB,birthday,born,Geburtsdatum,Geburtstag,fecha de nacimiento,' +
        'date de naissance,year of birth,birth year,Geburtsjahr,Jahrgang,año de nacimiento,année de naissance,' +
        "age group,age band,age range,Altersgruppe,grupo de edad,tranche d'âge",
    ),
  },
]

const blanks = wordSet(
  ',not given,n/a,unknown,prefer not to say,keine Angabe,k.A.,unbekannt,no consta,prefiero no decirlo,non précisé,inconnu',
)

const usualFor = (name: string) => usual.find(({ headings }) => headings.includes(headingKey(name)))
const isBlank = (cell: string): boolean => blanks.has(headingKey(cell)) && !/[+<>]/.test(cell)
const keyOfFeature = (name: string): string => usualFor(name)?.name ?? headingKey(name)
const isFor = (name: string, { feature }: Mapping): boolean => keyOfFeature(feature) === keyOfFeature(name)
const listed = (headings: readonly string[]): Message | null =>
  headings.length > 0 ? listOf(headings.map(quote)) : null

export function isUsual({ name, values }: Feature): boolean {
  return usual.some((each) => each.name === name && each.values.join('\n') === values.join('\n'))
}

/** The heading of a feature's column. It is `null` if the organiser has said that there is none. */
export function columnFor(
  name: string,
  headings: readonly string[],
  mappings: readonly Mapping[],
): string | null | undefined {
  const chosen = mappings.findLast((each) => each.cell === undefined && isFor(name, each))?.to
  if (chosen === null) return null
  const keys = [...(chosen ? [headingKey(chosen)] : []), headingKey(name), ...(usualFor(name)?.headings ?? [])]
  return keys.map((key) => headings.find((heading) => headingKey(heading) === key)).find(Boolean)
}

/** Returns a function that gives the value which a cell means, or `undefined` if that is not known. */
function readerOf({ name, values }: Feature, cells: readonly string[], mappings: readonly Mapping[], day: string) {
  const same = (text: string): string | undefined => values.find((value) => nameKey(value) === nameKey(text))
  const mapped = meaningsFor(name, mappings)
  const keys = new Set(cells.map(headingKey))
  // Beside H for "hombre", M is "mujer".
  const isSpanish = keys.has('h') && keys.has('m') && !keys.has('f')
  const genderOf = (text: string): string | undefined =>
    Object.keys(genders).find((gender) => genders[gender].has(headingKey(text)))
  const bands = values.map(bandIn)
  const isBanded = bands.every((band) => band !== undefined) && areBroad(bands)
  const ages = agesIn(isBanded ? cells : [], day)

  return (cell: string): string | null | undefined => {
    const to = mapped.get(nameKey(cell))
    const named = to === null ? null : (same(to ?? cell) ?? same(cell))
    if (named !== undefined) return named
    if (isBlank(cell)) return null
    const age = isBanded && ages(cell)
    if (age) return values.find((_, at) => bands[at].from <= age.from && age.to <= bands[at].to)
    const gender = usualFor(name)?.name === 'gender' && genderOf(isSpanish && headingKey(cell) === 'm' ? 'f' : cell)
    return gender ? values.find((value) => genderOf(value) === gender) : undefined
  }
}

/** A column's own values, each in one spelling. Bands are in the order of their ages. */
function valuesIn(cells: readonly string[]): string[] {
  const spellings = [...new Set(cells)].filter((cell) => !isBlank(cell)).map(cleanText)
  const byKey = new Map(spellings.sort((first, second) => compareSpellings(second, first)).map((s) => [nameKey(s), s]))
  const from = (text: string): number => bandIn(text)?.from ?? 0
  return [...byKey.values()].sort((first, second) => from(first) - from(second) || compareText(first, second))
}

export function nameIn(wanted: string | Feature): string {
  return typeof wanted === 'string' ? cleanText(wanted.split('=')[0]) : wanted.name
}

function featureFrom(text: string | Feature, { headings, cellsOf }: Columns, mappings: readonly Mapping[]): Feature {
  if (typeof text !== 'string') return text
  const [given, named] = text.split(/=(.*)/s).map(cleanText)
  const known = usualFor(given)
  const name = known?.name ?? given
  if (named !== undefined) {
    const values = named.split('|').map(cleanText)
    return { name, values: values.filter((value) => !isBlank(value)) }
  }
  const column = columnFor(name, headings, mappings)
  const cells = column ? [...new Set(cellsOf(column))] : []
  const mapped = meaningsFor(name, mappings)
  const values = valuesIn(cells.map((cell) => (mapped.has(nameKey(cell)) ? (mapped.get(nameKey(cell)) ?? '') : cell)))
  const hasOwnWords = (value: string): boolean =>
    name === 'age'
      ? !/^\d[\d .,/:T-]*$/.test(value) || !!bandIn(value)
      : !Object.values(genders).some((g) => g.has(headingKey(value)))
  if (known && (values.length < 2 || !values.every(hasOwnWords))) return { name, values: known.values }
  ensure(column, 'column-unknown', say('balanceValuesUnknown', { name, headings: listed(headings) }))
  return { name, values }
}

/** What the organiser has said that a feature's cells mean, by their `nameKey`. */
function meaningsFor(name: string, mappings: readonly Mapping[]): Map<string, string | null> {
  const own = mappings.filter((each) => isFor(name, each))
  return new Map(own.flatMap(({ cell, to }) => (cell === undefined ? [] : [[nameKey(cell), to]])))
}

/**
 * Each text is a column's name, and perhaps its values, as in "age=under 40|40+". Without them it has the usual values
 * of a gender or an age, or else those that the column holds.
 */
export function featuresFrom(
  texts: readonly (string | Feature)[],
  columns: Columns,
  mappings: readonly Mapping[],
): Feature[] {
  const features = texts.map((text) => featureFrom(text, columns, mappings))
  checkFeatures(features, 'usage')
  return features
}

/** The columns that such texts choose, as "date of birth" does for the feature `age` in a roster that has both. */
export function columnsNamed(
  texts: readonly (string | Feature)[],
  headings: readonly string[],
  mappings: readonly Mapping[],
): Mapping[] {
  return texts.map(nameIn).flatMap((name) => {
    const feature = usualFor(name)?.name ?? name
    const to = headings.find((heading) => headingKey(heading) === headingKey(name))
    const isChoice = to && headingKey(name) !== headingKey(feature) && to !== columnFor(feature, headings, mappings)
    return isChoice ? { feature, to } : []
  })
}

/** A later word on one column or cell replaces the earlier. */
export function withMappings(earlier: readonly Mapping[], later: readonly Mapping[]): Mapping[] {
  const keyOf = ({ feature, cell }: Mapping): string => JSON.stringify([keyOfFeature(feature), cell && nameKey(cell)])
  return [...new Map([...earlier, ...later].map((each) => [keyOf(each), each])).values()]
}

export interface FeatureReading extends Feature {
  /** It is `null` if there is none, and missing until one is chosen. */
  column?: string | null
  /** Parallel to `values`, and then "not given". */
  people: number[]
  /** The cells of this column whose meaning the organiser has given. */
  mapped: { cell: string; to: string | null }[]
  /** The cells that mean none of the values, the commonest first. */
  unknown: { cell: string; rows: number[] }[]
}

export interface KindsRead {
  features: FeatureReading[]
  /** One for each person. An unknown cell counts as not given, so these must not be used while there is a `fault`. */
  letters: string
  fault?: Message
}

const maxNamed = 8

function faultIn({ name, values, column, unknown }: FeatureReading, headings: readonly string[]): Message | undefined {
  const feature = featureSaid(name)
  if (column === undefined) return say('balanceColumnMissing', { feature, name, headings: listed(headings) })
  if (column === null || unknown.length === 0) return undefined
  const bands = values.map(bandIn)
  const isNarrow = bands.every((band) => band !== undefined) && !areBroad(bands)
  const cells = unknown.map(({ cell, rows }) => say('aside', { text: quote(cell), aside: listRows(rows) }))
  return sentences(
    say('balanceValueUnknown', {
      column: quote(column),
      cells: listOf(cells, maxNamed),
      values: values.map(valueSaid),
    }),
    isNarrow ? say('balanceBandsNarrow') : say('balanceHowToMap'),
  )
}

/** Everyone's kind. Ages are those on `day`. */
export function readKinds(
  features: readonly Feature[],
  columns: Columns,
  mappings: readonly Mapping[],
  day: string,
): KindsRead {
  const { headings, rows } = columns
  const read = features.map((feature) => {
    const column = rows.length === 0 ? null : columnFor(feature.name, headings, mappings)
    const cells = column ? columns.cellsOf(column) : rows.map(() => '')
    const distinct = [...new Set(cells)]
    const reader = readerOf(feature, distinct, mappings, day)
    const meanings = new Map(distinct.map((cell) => [cell, reader(cell)]))
    const people = [...feature.values, null].map(() => 0)
    const unknown = new Map<string, number[]>()
    const values = cells.map((cell, at) => {
      const value = meanings.get(cell)
      if (value !== undefined) people[value === null ? people.length - 1 : feature.values.indexOf(value)]++
      else if (!unknown.get(cell)?.push(rows[at])) unknown.set(cell, [rows[at]])
      return value ?? null
    })
    const byCount = [...unknown]
      .map(([cell, own]) => ({ cell, rows: own }))
      .sort((a, b) => b.rows.length - a.rows.length)
    const given = meaningsFor(feature.name, mappings)
    const mapped = [...meanings].flatMap(([cell, to]) =>
      to !== undefined && nameKey(cell) !== '' && given.has(nameKey(cell)) ? { cell, to } : [],
    )
    return { reading: { ...feature, column, people, mapped, unknown: byCount }, values }
  })
  const faults = read.flatMap(({ reading }) => faultIn(reading, headings) ?? [])
  const valuesAt = (at: number) => read.map(({ values }) => values[at])
  const letters = rows.map((_, at) => letterOf(features, valuesAt(at)))
  return {
    features: read.map(({ reading }) => reading),
    letters: letters.join(''),
    ...(faults.length > 0 && { fault: sentences(...faults) }),
  }
}

export function kindsError(fault: Message): AssemblyError {
  return new AssemblyError('roster-ambiguous', fault)
}

/** How many people have a kind that nobody else among them has. */
export function aloneIn(letters: string): number {
  return [...new Set(letters)].filter((letter) => letters.indexOf(letter) === letters.lastIndexOf(letter)).length
}

/** Throws if a mapping names a feature, a column or a value that there is not. */
export function checkMappings(
  mappings: readonly Mapping[],
  features: readonly Feature[],
  headings: readonly string[],
): void {
  for (const mapping of mappings) {
    const { feature: name, cell, to } = mapping
    const feature = features.find((each) => isFor(each.name, mapping))
    const refuse = (wanted: string, choices: readonly string[]): Message =>
      say('balanceMappingWrong', { wanted: quote(wanted), choices: listOf(choices.map(quote)) })
    const names = features.map((each) => each.name)
    ensure(feature, 'usage', refuse(name, names))
    const [choices, keyOf] = cell === undefined ? [headings, headingKey] : [feature.values, nameKey]
    ensure(to === null || choices.some((each) => keyOf(each) === keyOf(to)), 'usage', refuse(to ?? '', choices))
  }
}
