import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { ownName, rankLanguages } from '../../src/texts/choice.js'
import { formatsFor, isolated } from '../../src/texts/formats.js'
import english from '../../src/texts/languages/en.js'
import { root } from '../support/command.js'

const folder = join(root, 'src/texts/languages')
const translations = readdirSync(folder).filter((name) => name !== 'en.ts')

function leavesOf(value, path = []) {
  if (typeof value !== 'object') return [[path.join('.'), value]]
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, [...path, key]))
}

const source = new Map(leavesOf(english).filter(([path]) => !/^(formats\.|forScreens$)/.test(path)))

/** A text's wording, if each of its values is a number of its own: 101 for the first that is asked for, and so on. */
function tried(text, names, wrap) {
  const valueFor = (name) => {
    if (!names.includes(name)) names.push(name)
    return wrap(String(101 + names.indexOf(name)))
  }
  const byName = new Proxy({}, { get: (_, name) => valueFor(name) })
  const values = Array.from({ length: text.length }, (_, at) => valueFor(at))
  try {
    return JSON.stringify(/^\w*\(\s*\{|^function \w*\(\s*\{/.test(String(text)) ? text(byName) : text(...values))
  } catch {
    return undefined
  }
}

function losesValue(original, translated) {
  return [(value) => value, (value) => [value]].some((wrap) => {
    const names = []
    const [before, after] = [original, translated].map((text) => tried(text, names, wrap))
    return after !== undefined && (before?.match(/\b1[0-2]\d\b/g) ?? []).some((value) => !after.includes(value))
  })
}

function faultsIn(texts) {
  const leaves = new Map(leavesOf(texts))
  return [...source].flatMap(([path, original]) => {
    const text = leaves.get(path)
    if (typeof text !== typeof original || (text === '' && original !== '')) return `${path} is missing`
    if (typeof text === 'function') return losesValue(original, text) ? `${path} leaves out a value` : []
    // One word may well be the same in two languages.
    return text === original && /\p{L} \p{L}/u.test(text) && path !== 'product.name' ? `${path} is English` : []
  })
}

/** Every three words in a row in a language's code. Once it is minified, only its texts have any. */
function phrasesIn(name) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', charset: 'utf8' }
  const code = buildSync({ entryPoints: [join(folder, name)], ...options }).outputFiles[0].text
  return new Set([...code.matchAll(/(?<![\p{L}$])(?=(\p{L}{2,} \p{L}{2,} \p{L}{3,}))/gu)].map(([, phrase]) => phrase))
}

const englishPhrases = phrasesIn('en.ts')

describe.each(translations)('%s', (name) => {
  test('has every text, with all of its values', async () => {
    expect(faultsIn((await import(join(folder, name))).default)).toEqual([])
  })

  test('has no three words in a row from the English', () => {
    expect([...phrasesIn(name)].filter((phrase) => englishPhrases.has(phrase))).toEqual([])
  })
})

test('a text that is missing, left in English or short of a value is found', () => {
  const { cancel: _, ...words } = english.words
  const messages = { ...english.messages, atRow: ({ file }) => file }
  const faults = faultsIn({ ...english, messages, words: { ...words, showing: (shown, _all) => shown } })
  expect(faults.filter((fault) => !fault.endsWith('is English')).sort()).toEqual([
    'messages.atRow leaves out a value',
    'words.cancel is missing',
    'words.showing leaves out a value',
  ])
  expect(faults).toContain('words.showMore is English')
  expect(englishPhrases).toContain('Each assembly must')
})

test('the first language that is wanted and on offer is taken, and otherwise English', () => {
  const best = (...wanted) => rankLanguages(['de', 'en', 'fr'], wanted)[0]
  expect([best('nl-BE', 'FR-be', 'de'), best(null, '../de', '__proto__'), best()]).toEqual(['fr', 'en', 'en'])
  expect(['de', 'es', 'fr'].map(ownName)).toEqual(['Deutsch', 'Español', 'Français'])
})

test('numbers, plurals, dates and lists are those of the language, and a name’s own "#" is left alone', () => {
  const [german, french] = ['de-DE', 'fr-FR'].map((locale) => formatsFor(locale, (count) => `+${count}`))
  const forms = { one: '# siège', other: '# sièges' }
  expect([0, 1.5, 2].map((count) => french.plural(count, forms))).toEqual(['0 siège', '1,5 siège', '2 sièges'])
  expect(german.plural(1234, { other: `# in ${isolated('Haus #2')}` })).toBe(`1.234 in ${isolated('Haus #2')}`)
  expect(german.formatDate('2027-03-01')).toBe('01.03.2027')
  expect(german.listOf([...'abcdefgh']).replace(/[\u2068\u2069]/g, '')).toBe('a, b, c, d, e, f und +2')
})
