// Joins the modules that the pages load late into a few parts. esbuild would make a file of each, and another of whatever
// any two of them share: some two hundred small files, which compress badly, and which a phone stores all the same.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'

/** The first that fits is a module's part. One that fits none stays a file of its own. */
const parts = {
  tools: /^src\/web\/screens\/(audit|sheet)\//,
  screens: /^src\/web\/screens\//,
  network: /^src\/node\/(?!network\/invitation)/,
  search: /^src\/core\/selection\/(?!targets\/)/,
}

const lateImport = /(?<!typeof )\bimport\('(\.[^']+)'\)/g
const fromCheckout = (path) => relative('.', path).replaceAll(sep, '/')

export const partNamed = (name) => `part:${name}`

/** A plugin for esbuild. */
export function joinedParts() {
  const members = new Map(Object.keys(parts).map((name) => [name, []]))
  const rewritten = new Map()
  for (const name of readdirSync('src', { recursive: true })) {
    const path = resolve('src', name)
    if (!/^src\/(?!cli\/|server\/|index\.ts).*\.tsx?$/.test(fromCheckout(path))) continue
    const source = readFileSync(path, 'utf8')
    const joined = source.replace(lateImport, (whole, specifier) => {
      const target = fromCheckout(join(dirname(path), specifier))
      const part = Object.keys(parts).find((each) => parts[each].test(target))
      if (!part) return whole
      const targets = members.get(part)
      if (!targets.includes(target)) targets.push(target)
      return `import('${partNamed(part)}').then((part) => part.module${targets.indexOf(target)})`
    })
    if (joined !== source) rewritten.set(path, joined)
  }
  return {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'part' }))
      bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => {
        const lines = members.get(path).map((target, number) => `export * as module${number} from './${target}'`)
        return { contents: lines.join('\n'), resolveDir: '.' }
      })
      bundler.onLoad({ filter: /\.tsx?$/ }, ({ path }) =>
        rewritten.has(path) ? { contents: rewritten.get(path), loader: 'default' } : undefined,
      )
    },
  }
}
