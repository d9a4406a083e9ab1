// The part of a download that is the same on every system: the build and its libraries.
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { basename, join, relative, sep } from 'node:path'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

/** The folders of the libraries that the program loads. */
export function libraries() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  return Object.entries(packages)
    .filter(([path, { dev, optional }]) => path && !dev && (!optional || existsSync(path)))
    .map(([path]) => path)
}

function isNeeded(library, path, addons) {
  const [top, inside] = relative(library, path).split(sep)
  if (top === 'node_modules' || /\.(map|[cm]?ts|musl\.node)$/.test(path)) return false
  if (basename(library) !== 'classic-level') return true
  // LevelDB comes as source, and built for every system.
  return top === 'prebuilds' ? [undefined, addons].includes(inside) : top !== 'deps'
}

/** `addons` names the one build of LevelDB to keep. */
export function copyProgram(to, addons) {
  for (const name of [...manifest.files, 'package.json', 'README.md', 'LICENSE'])
    cpSync(name, join(to, name), { recursive: true, filter: (path) => !path.endsWith('.d.ts') })
  for (const library of libraries())
    cpSync(library, join(to, library), { recursive: true, filter: (path) => isNeeded(library, path, addons) })
}
