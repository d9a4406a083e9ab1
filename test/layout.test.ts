import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { root } from './support/command.js'

const order = [
  'errors',
  'numbers',
  'crypto',
  'selection',
  'round',
  'roster',
  'store',
  'network',
  'node',
  'server',
  'cli',
  'web',
  'index',
]
const source = join(root, 'src')
const layerOf = (path) =>
  relative(source, path)
    .split(sep)[0]
    .replace(/\.\w+$/, '')

const imports = readdirSync(source, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .flatMap((name) => {
    const file = join(source, name)
    const found = readFileSync(file, 'utf8').matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm)
    return [...found].map(([, target]) => ({ name, layer: layerOf(file), target, path: join(dirname(file), target) }))
  })

test('a folder imports only the folders above it, and the screens import neither the server nor the command line', () => {
  const local = imports.filter(({ target }) => target.startsWith('.'))
  const wrong = local.filter(({ layer, path }) => {
    const isAbove = order.includes(layerOf(path)) && order.indexOf(layerOf(path)) <= order.indexOf(layer)
    return !isAbove || (layer === 'web' && ['server', 'cli'].includes(layerOf(path)))
  })
  expect(local.length).toBeGreaterThan(300)
  expect(wrong.map(({ name, target }) => `${name} imports ${target}`)).toEqual([])
})

test('only the server and the command line use Node.js, so the rest runs in a browser', () => {
  const layers = imports.filter(({ target }) => target.startsWith('node:')).map(({ layer }) => layer)
  expect([...new Set(layers)].sort()).toEqual(['cli', 'server'])
})
