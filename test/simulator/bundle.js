// Loads a private copy of the round logic from its source, so that it can be patched and its limits lowered.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const source = join(here, '../../src')
const sources = readdirSync(source, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => [join(source, name), readFileSync(join(source, name), 'utf8')])

const cheapened = ['signature', 'escrow', 'box']

function standIns(bundler) {
  bundler.onResolve({ filter: new RegExp(`crypto/(${cheapened.join('|')})\\.js$`) }, ({ path }) => ({
    path: join(here, 'stand-ins', basename(path)),
  }))
}

/** One change to the source. `from` must stand in exactly one place in all of src/, which is how its file is found. */
export function patch(from, to) {
  return { from, to }
}

/** The text of each file that a mutation changes, by its path. Throws unless every patch applies exactly once. */
export function patchedSources({ name, patches = [] }) {
  const patched = new Map()
  for (const { from, to } of patches) {
    const texts = [...new Map([...sources, ...patched])]
    const places = texts.flatMap(([path, text]) => Array(text.split(from).length - 1).fill([path, text]))
    if (places.length !== 1) {
      const files = places.map(([path]) => `\n  ${relative(source, path)}`).join('')
      throw new Error(
        `The mutation ${name} no longer applies: src/ has ${places.length} places that read: ${from}${files}`,
      )
    }
    const [[path, text]] = places
    patched.set(path, text.split(from).join(to))
  }
  return patched
}

export async function loadRules({ realCryptography = false, mutation } = {}) {
  const unread = patchedSources(mutation ?? {})
  const patching = (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const contents = unread.get(path)
      return unread.delete(path) ? { contents, loader: 'ts' } : undefined
    })
  const { outputFiles, metafile } = await build({
    entryPoints: [join(here, 'rules.js')],
    bundle: true,
    write: false,
    metafile: true,
    format: 'cjs',
    platform: 'node',
    external: ['highs', 'level'],
    // Code that `new Function` runs cannot import, so the solver is required instead.
    supported: { 'dynamic-import': false },
    logLevel: 'silent',
    plugins: [{ name: 'patches', setup: patching }, ...(realCryptography ? [] : [{ name: 'cheap', setup: standIns }])],
  })
  if (unread.size > 0) throw new Error(`The mutation ${mutation.name} changes an unused file: ${[...unread.keys()]}`)
  const inputs = Object.keys(metafile.inputs)
  const lost = cheapened.filter((name) => !inputs.some((path) => path.endsWith(`stand-ins/${name}.js`)))
  if (!realCryptography && lost.length > 0) throw new Error(`No module is replaced by the stand-ins for ${lost}.`)
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url))
  return { ...module.exports, realCryptography, mutation }
}
