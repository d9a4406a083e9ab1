// The part of a download that is the same on every system: this Node.js, untouched, the build, and its libraries.
import { copyFileSync, cpSync, existsSync, readFileSync } from 'node:fs'
import { basename, join, relative, sep } from 'node:path'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

/** The folders of the libraries that the program loads. */
export function libraries() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  return Object.entries(packages)
    .filter(([path, { dev, optional }]) => path && !dev && (!optional || existsSync(path)))
    .map(([path]) => path)
}

/** Debian's and Homebrew's Node.js lean on libraries that another computer would lack. */
export function borrowedByNode() {
  return Object.entries(process.config.variables)
    .filter(([name, value]) => /^node_shared(_|$)/.test(name) && String(value) === 'true')
    .map(([name]) => name.replace(/^node_shared_?/, '') || 'libnode')
}

function isNeeded(library, path) {
  const [top, inside] = relative(library, path).split(sep)
  if (top === 'node_modules' || /\.(map|[cm]?ts)$/.test(path)) return false
  if (basename(library) !== 'classic-level') return true
  // LevelDB comes as source, and built for every system. One folder may serve two processors: darwin-x64+arm64.
  if (top !== 'prebuilds' || !inside) return top !== 'deps'
  const [system, processors] = inside.split('-')
  return system === process.platform && processors.split('+').includes(process.arch)
}

export function copyProgram(to) {
  for (const name of [...manifest.files, 'package.json', 'README.md', 'LICENSE'])
    cpSync(name, join(to, name), { recursive: true, filter: (path) => !path.endsWith('.d.ts') })
  for (const library of libraries())
    cpSync(library, join(to, library), { recursive: true, filter: (path) => isNeeded(library, path) })
  copyFileSync(process.execPath, join(to, process.platform === 'win32' ? 'node.exe' : 'node'))
}
