// Checks the files of locales/ against each other, and writes locales/catalogue.d.ts: the type of each text's values.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parse, TYPE } from '@formatjs/icu-messageformat-parser'

const folder = new URL('../locales/', import.meta.url)
/** What each tag takes, if not a text. `src/messages/wording.ts` says what they do. */
const tags = { Names: 'list', And: 'list', Or: 'list', Join: 'list', Name: 0, Day: 0, Time: 0, Capital: 0, Elide: 0 }

export const languages = readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? basename(name, '.json') : []))

export function readLanguage(language) {
  return JSON.parse(readFileSync(new URL(`${language}.json`, folder), 'utf8'))
}

/** Every text of a catalogue, by its path. */
export function textsIn(group, path = []) {
  if (typeof group === 'string') return [[path.join('.'), group]]
  return Object.entries(group).flatMap(([key, each]) => textsIn(each, [...path, key]))
}

function* usesIn(elements, tag) {
  for (const [place, { type, value, options = {}, children }] of elements.entries()) {
    if (type === TYPE.tag && !Object.hasOwn(tags, value)) throw new Error(`<${value}> is not a tag`)
    if (type === TYPE.tag) yield* usesIn(children, value)
    if (type === TYPE.argument) yield [value, (place === 0 && tags[tag]) || 'text']
    if (type === TYPE.number || type === TYPE.plural) yield [value, 'number']
    if (type === TYPE.select) yield [value, options.true ? 'boolean' : 'choice']
    for (const option of Object.values(options)) yield* usesIn(option.value)
  }
}

/** The ways in which some wordings of one text use each value. `fooCount`, `fooCase` and `hasFoo` are uses of `foo`. */
export function valuesIn(...patterns) {
  const uses = patterns.flatMap((pattern) => [...usesIn(parse(pattern))])
  const isUsed = (name, as) => uses.some(([each, use]) => each === name && (as ?? use) === use)
  const values = new Map()
  for (const [name, use] of uses) {
    const had = /^has([A-Z])(\w*)$/.test(name) && name[3].toLowerCase() + name.slice(4)
    const [counted, chosen] = [/^(\w+)Count$/.exec(name)?.[1], /^(\w+)Case$/.exec(name)?.[1]]
    let [base, as] = [chosen ?? name, use]
    if (had && isUsed(had)) [base, as] = [had, 'optional']
    if (counted && isUsed(counted, 'list')) [base, as] = [counted, 'list']
    values.set(base, (values.get(base) ?? new Set()).add(as))
  }
  return values
}

function typeOf(patterns) {
  const types = {
    list: 'readonly Text[]',
    number: 'number',
    boolean: 'boolean',
    choice: 'string',
    text: 'Text | number',
  }
  const fields = [...valuesIn(...patterns)].map(([name, uses]) => {
    const type = types[Object.keys(types).find((use) => uses.has(use))]
    if (uses.has('optional')) return `${name}?: ${type} | null`
    return type === 'boolean' ? `${name}: boolean | undefined` : `${name}: ${type}`
  })
  return fields.length > 0 ? `{ ${fields.join('; ')} }` : undefined
}

/** Throws, naming each text that is missing, unknown or not a valid message. */
export function declarationsFor({ terminal, notes: _, ...english }, translations) {
  const source = new Map(textsIn(english))
  const patterns = new Map([...source].map(([path, text]) => [path, [text]]))
  const faults = []
  for (const [language, catalogue] of Object.entries({
    en: english,
    terminal: { messages: terminal },
    ...translations,
  })) {
    const texts = new Map(textsIn(catalogue))
    const complain = (path, fault) => faults.push(`${language}: ${path} ${fault}`)
    for (const path of language === 'terminal' ? [] : source.keys()) if (!texts.has(path)) complain(path, 'is missing')
    for (const [path, text] of texts) {
      try {
        if (!source.has(path)) throw new Error('en.json has no such text')
        // A screen calls a text that has values, and shows any other as it is.
        const isAlike = path.startsWith('messages.') || !typeOf([text]) === !typeOf([source.get(path)])
        if (!isAlike) throw new Error('it must have values if the English has, and only then')
        valuesIn(text)
        patterns.get(path).push(text)
      } catch ({ message }) {
        complain(path, `cannot be used: ${message}`)
      }
    }
  }
  if (faults.length > 0) throw new Error(`The files in locales/ have faults:\n${faults.join('\n')}`)
  const declare = (group, path, leaf) =>
    typeof group === 'string'
      ? leaf(typeOf(patterns.get(path.join('.'))))
      : `{\n${Object.entries(group)
          .map(([key, each]) => `${JSON.stringify(key)}: ${declare(each, [...path, key], leaf)}`)
          .join('\n')}\n}`
  const { messages, ...screens } = english
  return `// Written by scripts/catalogue.js.
export interface MessageValues<Text> ${declare(messages, ['messages'], (type) => type ?? 'undefined')}
export interface ScreenTexts<Text> ${declare(screens, [], (type) => (type ? `(values: ${type}) => string` : 'string'))}
`
}

export function writeDeclarations() {
  const { en, ...translations } = Object.fromEntries(languages.map((language) => [language, readLanguage(language)]))
  writeFileSync(new URL('catalogue.d.ts', folder), declarationsFor(en, translations))
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeDeclarations()
