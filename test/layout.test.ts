import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { root } from './support/command.js'

const order = [
  ...['messages', 'errors', 'workers'],
  ...['crypto', 'selection', 'records', 'round', 'report', 'old-versions', 'term', 'audit'].map(
    (name) => `core/${name}`,
  ),
  ...['roster', 'sheet', 'node', 'print', 'server', 'cli', 'web', 'index'],
]
const source = join(root, 'src')
const layerOf = (path) => /^(core\/)?[\w-]+/.exec(relative(source, path).replaceAll(sep, '/'))[0]
const isCore = (layer) => layer.startsWith('core/')
const folderOf = (path) => relative(source, dirname(path)).replaceAll(sep, '/')

const files = readdirSync(source, { recursive: true }).filter((name) => /\.tsx?$/.test(name))
const imports = files.flatMap((name) => {
  const file = join(source, name)
  const found = readFileSync(file, 'utf8').matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm)
  return [...found].map(([, target]) => ({
    name,
    file,
    layer: layerOf(file),
    target,
    path: join(dirname(file), target),
  }))
})
const local = imports.filter(({ target }) => target.startsWith('.'))

function reachedFrom(start, edges) {
  const reached = new Set(edges.filter(([from]) => from === start).map(([, to]) => to))
  for (const next of reached) for (const [from, to] of edges) if (from === next) reached.add(to)
  return reached
}

test('a folder imports only the folders above it, and the screens import neither the server nor the command line', () => {
  const wrong = local.filter(({ layer, path }) => {
    const isAbove = order.includes(layerOf(path)) && order.indexOf(layerOf(path)) <= order.indexOf(layer)
    return !isAbove || (layer === 'web' && ['server', 'cli'].includes(layerOf(path)))
  })
  expect(local.length).toBeGreaterThan(300)
  expect(wrong.map(({ name, target }) => `${name} imports ${target}`)).toEqual([])
})

test('the core reaches nothing outside it but errors and messages', () => {
  const edges = local.map(({ layer, path }) => [layer, layerOf(path)])
  const reached = new Set(order.filter(isCore).flatMap((layer) => [...reachedFrom(layer, edges)]))
  expect([...reached].filter((layer) => !isCore(layer)).sort()).toEqual(['errors', 'messages'])
})

test('no folder, at any depth, imports one that leads back to it', () => {
  const edges = local
    .map(({ file, path }) => [folderOf(file), folderOf(path)])
    .filter(([from, to]) => from && to && from !== to)
  const folders = [...new Set(edges.flat())]
  expect(folders.length).toBeGreaterThan(30)
  expect(folders.filter((folder) => reachedFrom(folder, edges).has(folder))).toEqual([])
})

test('only the server and the command line use Node.js, so the rest runs in a browser', () => {
  const layers = imports.filter(({ target }) => target.startsWith('node:')).map(({ layer }) => layer)
  expect([...new Set(layers)].sort()).toEqual(['cli', 'server'])
})
