// Loads a private copy of the round logic from its source, so that it can be patched and its limits lowered.
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { basename, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const source = join(here, '../../src')

const modules = [
  'errors',
  ...['draw', 'planner'].map((name) => `selection/${name}`),
  'store/store',
  ...['box', 'coin', 'escrow', 'hash', 'signature', 'tickets'].map((name) => `crypto/${name}`),
  'selection/census/classes',
  ...['fill', 'fill-plan', 'replace'].map((name) => `selection/term/${name}`),
  ...['charter', 'graph', 'kinds', 'limits', 'record-set', 'signing'].map((name) => `records/${name}`),
  ...['checks', 'handover', 'outcome', 'proofs', 'replacements', 'seats-now', 'state'].map((name) => `round/${name}`),
  ...['audit', 'transcript'].map((name) => `audit/${name}`),
  ...[
    'actor',
    'cards',
    'deciding/charter-concerns',
    'deciding/lock-concerns',
    'convening/convene',
    'ending',
    'enrol',
    'entries',
    'keeper',
  ].map((name) => `conduct/${name}`),
  ...[
    'intake/ledger',
    'deciding/crossing',
    'deciding/moves',
    'pledges',
    'replacing',
    'term-key',
    'usual-keepers',
    'standing',
  ].map((name) => `conduct/${name}`),
]

function standIns(bundler) {
  bundler.onResolve({ filter: /crypto\/(signature|escrow|box|coin)\.js$/ }, ({ path }) => ({
    path: join(here, 'stand-ins', basename(path)),
  }))
}

/** One change to a file of src/, or of src/conduct/ if it names no folder. */
export function patch(file, from, to) {
  return { file: `${file.includes('/') ? '' : 'conduct/'}${file}.ts`, from, to }
}

async function patchedSources(patches) {
  const sources = new Map()
  for (const { file, from, to } of patches) {
    const pieces = (sources.get(file) ?? (await readFile(join(source, file), 'utf8'))).split(from)
    if (pieces.length !== 2) throw new Error(`src/${file} has ${pieces.length - 1} places that read: ${from}`)
    sources.set(file, pieces.join(to))
  }
  return sources
}

/** Each of a mutation's patches must match in exactly one place. */
export async function loadRules({ realCryptography = false, mutation } = {}) {
  const sources = await patchedSources(mutation?.patches ?? [])
  const patching = (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const contents = sources.get(relative(source, path).replaceAll('\\', '/'))
      return contents === undefined ? undefined : { contents, loader: 'ts' }
    })
  const { outputFiles } = await build({
    stdin: { contents: modules.map((name) => `export * from './${name}.js'`).join('\n'), resolveDir: source },
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    external: ['highs', 'level'],
    logLevel: 'silent',
    plugins: [{ name: 'patches', setup: patching }, ...(realCryptography ? [] : [{ name: 'cheap', setup: standIns }])],
  })
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url))
  return { ...module.exports, realCryptography, mutation }
}
