// Has release 0.2.0 write the fixtures of version 2 afresh. Keys and seeds are random, so what is compared is their form.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Level } from 'level'
import { checkout } from './build.js'
import { fieldsOf } from './fields.js'
import { recipes } from './record-version-2.js'
import { recordAll } from './recording.js'

const checksumBytes = 32
const anonymous = (text) => text.replace(/[0-9a-f]{64}|\d{12}/g, '*')

/** The format's version, and the fields of each value and of each kind of record. */
function formOfEntry(key, bytes) {
  if (key === 'version') return [`version ${bytes}`]
  const values = String(bytes.subarray(checksumBytes))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  return values.flatMap((value) => fieldsOf(value, [key, value.kind, value.version].filter(Boolean).join(' ')))
}

async function formOfStore(path) {
  const store = new Level(path, { valueEncoding: 'buffer' })
  const entries = await store.iterator().all()
  await store.close()
  return entries.flatMap(([key, bytes]) => formOfEntry(key, bytes))
}

function formOfDatabase({ name, version, stores }) {
  const entries = Object.values(stores).flatMap((store) =>
    store.map((pair) => pair.map((each) => Buffer.from(each, 'base64'))),
  )
  return [`${name} ${version}`, ...entries.flatMap(([key, bytes]) => formOfEntry(String(key), bytes))]
}

function formOfFile(path) {
  if (basename(path) === 'CURRENT') return formOfStore(dirname(path))
  const text = readFileSync(path, 'utf8')
  const [firstLine] = text.split('\n')
  if (basename(path) === 'indexed-db.json') return JSON.parse(text).flatMap(formOfDatabase)
  if (path.endsWith('.json')) return [...fieldsOf(JSON.parse(text)), `version ${JSON.parse(text).version}`]
  if (path.endsWith('.backup')) return [firstLine.replace(/"salt":"\w+"/, '')]
  return /\.(txt|csv)$/.test(path) ? [firstLine] : ['is there']
}

/** What a list or a map holds depends on who was drawn, and on when a node was stopped. */
const isCertain = (line) => !/\[\]|\.\*/.test(line)

/** One line for each file, and for each key and field in a kind of file. Opening a store changes it, so give this a copy. */
async function formOf(folder) {
  const isCompared = (name) => /^(CURRENT|stamp|spare)$|\.(json|backup|txt|csv)$/.test(basename(name))
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => isCompared(name) && !name.startsWith('surface'),
  )
  const lines = new Set(names)
  for (const name of names) {
    const form = (await formOfFile(join(folder, name))).map(anonymous)
    for (const line of form.filter(isCertain)) lines.add(`${basename(name)}: ${line}`)
  }
  return lines
}

export async function checkSameFixtures({ old }) {
  const [kept, fresh] = ['kept', 'fresh'].map((name) => join(old.folder, name))
  cpSync(join(checkout, 'test/fixtures/v2'), kept, { recursive: true })
  await recordAll(old.root, fresh, recipes)
  const [ours, theirs] = [await formOf(kept), await formOf(fresh)]
  const lacking = (lines, others) => [...lines].filter((line) => !others.has(line))
  assert.deepEqual(
    { onlyInFixtures: lacking(ours, theirs), onlyInRelease: lacking(theirs, ours) },
    { onlyInFixtures: [], onlyInRelease: [] },
  )
}
