// Leaves out of the pages what their libraries have twice, or have for uses that a node never makes.
import { readFileSync } from 'node:fs'
import { resolve, sep } from 'node:path'

/** npm installs one version of a library in many folders when another version is at the top. Maps each to the first. */
function repeatedFolders() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  const firsts = new Map()
  return Object.entries(packages).flatMap(([folder, { version, dev }]) => {
    if (dev || !folder.includes('/node_modules/')) return []
    const name = folder.split('node_modules/').at(-1)
    const first = firsts.get(`${name}@${version}`) ?? folder
    firsts.set(`${name}@${version}`, first)
    return first === folder ? [] : [{ name, from: resolve(folder) + sep, to: resolve(first) + sep }]
  })
}

/** libp2p can read keys on this curve. Every assembly's key is Ed25519, so any other peer is turned away in any case. */
const noSecp256k1 = `export const secp256k1 = new Proxy({}, { get() { throw new Error('secp256k1 is not supported') } })`

/** A plugin for esbuild. */
export function leanLibraries() {
  const repeated = repeatedFolders()
  const filter = new RegExp(`^(${[...new Set(repeated.map(({ name }) => name))].join('|')})(/|$)`)
  return {
    name: 'libraries',
    setup(bundler) {
      bundler.onLoad({ filter: /@noble.curves.secp256k1\.js$/ }, () => ({ contents: noSecp256k1 }))
      bundler.onResolve({ filter }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData) return undefined
        const found = await bundler.resolve(path, { kind, resolveDir, pluginData: 'asked by this plugin' })
        const copy = repeated.find(({ from }) => found.path.startsWith(from))
        return copy && { path: copy.to + found.path.slice(copy.from.length), sideEffects: found.sideEffects }
      })
    },
  }
}
