import { describe, expect, test } from 'vitest'
import { declarationsFor, languages, readLanguage, textsIn, valuesIn } from '../../scripts/catalogue.js'
import { ownName, rankLanguages, textsOf } from '../../src/messages/languages.js'
import { listOf, say } from '../../src/messages/message.js'
import { wordingIn } from '../../src/messages/wording.js'

const { terminal, notes, ...english } = readLanguage('en')
const source = new Map(textsIn(english))
const visible = (text) => text.replace(/[\u2068\u2069]/g, '')

/** The values whose own words or number a text shows, and does not only choose by. */
function shownIn(pattern) {
  return [...valuesIn(pattern)].flatMap(([name, uses]) =>
    new RegExp(`\\{${name}(\\}|, number)`).test(pattern) && !uses.has('choice') ? name : [],
  )
}

function faultsIn(catalogue) {
  return textsIn(catalogue).flatMap(([path, text]) => {
    const original = source.get(path)
    if (shownIn(original).some((name) => !valuesIn(text).has(name))) return `${path} leaves out a value`
    if (text === '' && original !== '') return `${path} is empty`
    // One word may well be the same in two languages.
    const isEnglish = text === original && /\p{L} \p{L}/u.test(wordsOf(text)) && path !== 'product.name'
    return isEnglish ? `${path} is English` : []
  })
}

function wordsOf(pattern) {
  return pattern.replace(/\{\w+(, \w+(, [^{}]*)?)?[{}]|\}( ?[=\w]+ \{)?|<\/?\w+>/g, '|')
}

/** Every three words in a row. */
function phrasesIn(catalogue) {
  const words = textsIn(catalogue).map(([, text]) => wordsOf(text))
  return new Set(
    [...words.join('|').matchAll(/(?<!\p{L})(?=(\p{L}{2,} \p{L}{2,} \p{L}{3,}))/gu)].map(([, each]) => each),
  )
}

const englishPhrases = phrasesIn(english)

describe.each(languages.filter((language) => language !== 'en'))('%s', (language) => {
  test('shows all the values that the English shows', () => {
    expect(faultsIn(readLanguage(language))).toEqual([])
  })

  test('has no three words in a row from the English', () => {
    expect([...phrasesIn(readLanguage(language))].filter((phrase) => englishPhrases.has(phrase))).toEqual([])
  })
})

test.each(languages)('every text in %s can be worded, with each of its values there or not', (language) => {
  const catalogue = readLanguage(language)
  const { format } = wordingIn({ locale: catalogue.product.locale, messages: {}, more: catalogue.words.more })
  const samples = { list: ['Ada', 'Bo'], number: 1, boolean: true, choice: 'any', text: 'Ada' }
  const faulty = textsIn({ ...catalogue, notes: {} }).filter(([, text]) =>
    [true, false].some((isThere) => {
      const given = [...valuesIn(text)].filter(([, uses]) => isThere || !uses.has('optional'))
      const values = given.map(([name, uses]) => [name, samples[Object.keys(samples).find((use) => uses.has(use))]])
      return /undefined|NaN|\[object|<\/|Ada,Bo/.test(format(text, Object.fromEntries(values)))
    }),
  )
  expect(faulty).toEqual([])
})

test('a text that is left in English or short of a value is found', () => {
  const faults = faultsIn({ messages: { atRow: '{file}' }, words: { showMore: english.words.showMore } })
  expect(faults).toEqual(['messages.atRow leaves out a value', 'words.showMore is English'])
  expect(englishPhrases).toContain('Nothing needs doing')
})

test('the build names a text that is missing, unknown or malformed, and gives the others their types', () => {
  const en = { terminal: {}, words: { stop: 'Stop', hello: 'Hello {name}' }, messages: { lost: '<And>{names}</And>' } }
  const de = { words: { hello: 'Hallo', more: 'Mehr' }, messages: { lost: '{names, plural, one {x}}' } }
  expect(() => declarationsFor(en, { de })).toThrow(/stop is missing.*hello cannot be.*more cannot be.*lost cannot be/s)
  const fr = { ...en, terminal: {}, messages: { lost: '{namesCount, number} {hasWhy, select, true {{why}} other {}}' } }
  expect(declarationsFor(en, { fr })).toContain('"lost": { names: readonly Text[]; why?: Text | number | null }')
})

test('a screen names buttons and fields, where the terminal names commands and options', () => {
  const naming = (text) => /`assembly |(^|\s)--[a-z]/.test(text)
  // These are said before there is a screen.
  const isEarly = (text) => /assembly start|--listen|another --dir/.test(text)
  expect(Object.values(terminal).filter(naming).length).toBeGreaterThan(40)
  expect([...source].filter(([, text]) => naming(text) && !isEarly(text))).toEqual([])
  expect(Object.keys(notes).filter((path) => ![...source.keys()].some((each) => each.startsWith(path)))).toEqual([])
})

test('no screen uses a term that locales/README.md has a plain word for', () => {
  const terms = {
    en: /\b(node|conven(e|ed|er|ing)|charter|enrol\w*|ticket|matcher|seed|keeper|(un)?locked|escrow|quota|floor|(a|the|each) fill|wave|transcript|audit|relay|child)s?\b/i,
    de: /Startwert|Hüter|Knoten/,
    es: /semilla|custodio|\bnodo/i,
    fr: /graine|gardien|nœud/i,
  }
  for (const [language, term] of Object.entries(terms)) {
    const texts = textsIn({ ...readLanguage(language), terminal: {}, notes: {} })
    expect(texts.filter(([, text]) => term.test(wordsOf(text.replace(/, select, \w+ \{/g, '}'))))).toEqual([])
  }
  expect(Object.values(terminal).filter((text) => terms.en.test(text)).length).toBeGreaterThan(40)
})

test('the first language that is wanted and on offer is taken, and otherwise English', () => {
  const best = (...wanted) => rankLanguages(['de', 'en', 'fr'], wanted)[0]
  expect([best('nl-BE', 'FR-be', 'de'), best(null, '../de', '__proto__'), best()]).toEqual(['fr', 'en', 'en'])
  expect(['de', 'es', 'fr'].map(ownName)).toEqual(['Deutsch', 'Español', 'Français'])
})

test('numbers, plurals, dates and lists are those of the language, and a name stays as it was typed', () => {
  const [german, french] = ['de', 'fr'].map((language) => textsOf(readLanguage(language)))
  expect([0, 1.5, 2].map((seats) => french.shareTexts.seats({ seats }))).toEqual(['0 siège', '1,5 siège', '2 sièges'])
  expect(german.shareTexts.seats({ seats: 1234 })).toBe('1.234 Sitze')
  expect(german.formats.formatDate('2027-03-01')).toBe('01.03.2027')
  expect(visible(german.formats.listOf([...'abcdefgh']))).toBe('a, b, c, d, e, f und 2 weitere')
  const name = "Haus #2 {name} <Or>'{"
  expect(visible(german.noticeTexts.seated({ seated: 2, name, population: 9 }))).toContain(name)
  expect(french.word(say('fileEmpty', { file: name }))).toContain(name)
  const awaiting = (names) => french.word(say('stepCatchingUp', { names: listOf(names) }))
  expect([awaiting(['Ardèche']), awaiting(['Drôme'])].join()).toMatch(/d’Ardèche.*de Drôme/)
})
