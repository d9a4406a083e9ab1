// Makes the solver that package.json gives to a browser's bundler in place of `highs`. That package asks for
// `node:module`, and fetches its WebAssembly from beside itself, so no bundle of it works without settings.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const outfile = 'dist/browser/highs.js'
const wasm = 'node_modules/highs/build/highs.wasm'

const loader = (packed) => `
import create from 'highs'

export default async function load() {
  const packed = Uint8Array.from(atob('${packed}'), (character) => character.charCodeAt(0))
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))
  const bytes = await new Response(unpacked).arrayBuffer()
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) =>
      WebAssembly.instantiate(bytes, imports).then(({ instance }) => done(instance)).catch(reject)
    create({ instantiateWasm }).then(resolve, reject)
  })
}`

const isOlder = (source) => statSync(source).mtimeMs < statSync(outfile).mtimeMs

if (!existsSync(outfile) || !['package-lock.json', 'scripts/browser-solver.js'].every(isOlder)) {
  await build({
    stdin: { contents: loader(gzipSync(readFileSync(wasm)).toString('base64')), resolveDir: '.' },
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'neutral',
    // The import that only Node.js would reach is given a module that every bundler can resolve.
    alias: { 'node:module': 'data:text/javascript,export const createRequire = () => {}' },
    define: { 'import.meta.url': '""', 'globalThis.process': 'undefined', require: 'undefined' },
    banner: { js: `/*! highs-js\n${readFileSync('node_modules/highs/LICENSE', 'utf8')}*/` },
    logLevel: 'warning',
  })
}
