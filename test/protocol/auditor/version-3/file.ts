// transcript.md, "File" and "The fingerprint".
import { Fault, need } from './fault.js'
import { checkForm, isObject } from './forms.js'
import { hashJson } from './hashes.js'
import { MEBIBYTE, parseJson } from './records.js'

const FORMAT = 'federated-assemblies/transcript'
const ENCODING_OF_MARK = { fffe: 'utf-16le', feff: 'utf-16be' }

export const fingerprintOf = (list) => hashJson('transcript', list).slice(0, 20).match(/..../g).join('-')
export const isPanel = (file) => isObject(file.seal) && 'groups' in file.seal

function decode(bytes) {
  const encoding = ENCODING_OF_MARK[bytes.subarray(0, 2).toString('hex')] ?? 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new Fault('transcript-unreadable')
  }
}

/** The text is valid JSON. */
function repeatsName(text) {
  const open = []
  for (const [token, string, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set())
    if (token === '}') open.pop()
    if (!colon) continue
    const name = JSON.parse(string)
    if (open.at(-1).has(name)) return true
    open.at(-1).add(name)
  }
  return false
}

function schemaFor(file) {
  const suffix = { 1: '', 2: '-2' }[file.version] ?? '-3'
  if (file.kind === 'history') return 'history-3'
  if (file.kind !== 'sealed') return `round-transcript${suffix}`
  if (isPanel(file)) return file.version === 2 ? 'sealed-panel' : 'sealed-panel-3'
  return 'earlier' in file ? 'sealed-upgrade-3' : `sealed-transcript${suffix}`
}

export function checkFile(file) {
  need(isObject(file) && (file.format === FORMAT || 'records' in file || 'fills' in file), 'transcript-unreadable')
  need(!(file.format === FORMAT && typeof file.version === 'number' && file.version > 3), 'version-newer')
  checkForm(schemaFor(file), file)
  if (file.kind === 'history') need(file.terms.length > 0, 'transcript-unreadable')
  if ('earlier' in file)
    checkForm(file.earlier?.version === 1 ? 'sealed-transcript' : 'sealed-transcript-2', file.earlier)
}

/** Takes bytes or text. */
export function readFile(content) {
  const bytes = Buffer.from(content)
  need(bytes.length <= 256 * MEBIBYTE, 'limit-exceeded')
  const text = decode(bytes)
  const file = parseJson(text, 'transcript-unreadable')
  checkFile(file)
  need(file.version === 1 || !repeatsName(text), 'record-malformed')
  return file
}
