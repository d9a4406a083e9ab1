import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { expect, test } from 'vitest'
import { parseAst } from 'vitest/node'
import { readLanguage } from '../scripts/catalogue.js'
import { textsFor } from '../scripts/page-languages.js'
import { AssemblyError, errorFrom, failureOf } from '../src/errors.js'
import { inEnglish } from '../src/messages/english.js'
import { listOf, say } from '../src/messages/message.js'
import { wordingIn } from '../src/messages/wording.js'
import { readRoster } from '../src/roster/roster.js'
import { root } from './support/command.js'

const english = readLanguage('en').messages
const source = join(root, 'src')
const files = readdirSync(source, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => ({ name: name.replaceAll(sep, '/'), text: readFileSync(join(source, name), 'utf8') }))

/** The calls and the declarations. */
function nodesIn(node, found = []) {
  if (typeof node !== 'object' || node === null) return found
  if (node.callee || node.init) found.push(node)
  for (const child of Object.values(node)) nodesIn(child, found)
  return found
}

/** Where the functions that make an error take their words. */
const wordsAt = { AssemblyError: [1], ensure: [2], withinLimit: [2, 3], checkShape: [2], readShape: [2], pick: [2] }

function bareStringsIn(text) {
  const nodes = nodesIn(parseAst(text, { lang: 'ts' }))
  const isBare = (node) => {
    if (node?.type === 'ConditionalExpression') return isBare(node.consequent) || isBare(node.alternate)
    if (node?.type === 'Identifier') {
      return isBare(nodes.findLast(({ id, end }) => id?.name === node.name && end < node.start)?.init)
    }
    return ['Literal', 'TemplateLiteral', 'BinaryExpression'].includes(node?.type)
  }
  return nodes
    .filter(({ callee }) => Object.hasOwn(wordsAt, callee?.name ?? ''))
    .flatMap((call) => wordsAt[call.callee.name].map((position) => call.arguments[position]))
    .filter(isBare)
    .map(({ start, end }) => text.slice(start, end))
}

test('no error of the core is made from a bare string, which no screen could translate', () => {
  const sample = "const why = `No.`; ensure(0, 'usage', why); new AssemblyError('usage', 0 ? say('a') : 'No.')"
  expect(bareStringsIn(sample)).toEqual(['why', "0 ? say('a') : 'No.'"])
  const makesErrors = new RegExp(`\\b(${Object.keys(wordsAt).join('|')})\\(`)
  const core = files.filter(({ name, text }) => !/^cli\/|\.tsx$/.test(name) && makesErrors.test(text))
  expect(core.flatMap(({ name, text }) => bareStringsIn(text).map((each) => `${name}: ${each}`))).toEqual([])
})

test('every text of the catalogue is said somewhere', () => {
  const said = new Set(files.flatMap(({ text }) => [...text.matchAll(/\bsay\(\s*'(\w+)'/g)].map(([, code]) => code)))
  expect(Object.keys(english).filter((code) => !said.has(code))).toEqual([])
})

test('an error crosses a worker or the API with its saying, and another catalogue words every part of it', async () => {
  const csv = new TextEncoder().encode('name,email\nAda Obi,ada@example.org\n')
  const thrown = await readRoster(csv, 'club.csv', { idColumn: 'number' }).catch((error) => error)
  const error = errorFrom(JSON.parse(JSON.stringify(failureOf(thrown))))
  expect([error.code, error.message]).toEqual(['column-unknown', thrown.message])
  const other = {
    ...english,
    columnUnknown: '{file} hat keine Spalte {wanted}. {option}: {columns}.',
    option: '{flagCase, select, idColumn {Kennung} other {}}',
    quoted: '„{text}“',
  }
  const { word } = wordingIn({ locale: 'de', messages: other })
  expect(word(error.saying)).toBe('club.csv hat keine Spalte „number“. Kennung: 1 („name“) und 2 („email“).')
})

test('an empty text or list counts as not given, and a zero as given', () => {
  const { format } = wordingIn({ locale: 'en', messages: {} })
  const answers = [undefined, null, '', [], ['Ada'], 'Ada', 0].map((names) =>
    format('{hasNames, select, true {yes} other {no}}', { names }),
  )
  expect(answers).toEqual(['no', 'no', 'no', 'no', 'yes', 'yes', 'yes'])
})

test('an error keeps its English when its saying is absent, unknown or worded otherwise here', () => {
  const broken = { code: 'sentences', values: {} }
  for (const saying of [undefined, { code: 'constructor', values: {} }, broken, say('seedEmpty')]) {
    const error = errorFrom({ code: 'usage', message: 'As it was sent.', saying })
    expect([error.message, inEnglish(error.saying)]).toEqual(['As it was sent.', 'As it was sent.'])
  }
  expect(new AssemblyError('usage', 'A message').message).toBe('A message')
})

test('a long list travels cut short, and says how many were left off', () => {
  const names = Array.from({ length: 5002 }, (_, index) => `n${index}`)
  expect(listOf(names, 2)).toEqual({ code: 'list', values: { items: ['n0', 'n1'], more: 5000 } })
  expect(inEnglish(listOf(names, 2))).toBe('n0, n1 and 5,000 more')
})

test('a page keeps, in any language, just the texts that it can say', () => {
  const script = 'a("fileEmpty"),b={seedEmpty:1},a("verbatim"),c.print,d.address'
  const { messages, noticeTexts, publishTexts } = readLanguage('de')
  expect(textsFor('de', script, ['noticeTexts.print', 'publishTexts.address'])).toEqual({
    messages: { fileEmpty: messages.fileEmpty, verbatim: messages.verbatim },
    noticeTexts: { print: noticeTexts.print },
    publishTexts: { print: publishTexts.print, address: publishTexts.address },
  })
})
