// One text with the licence of everything in a download. A part whose licence cannot be found stops the packaging.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { build } from 'esbuild'
import { libraries, manifest } from './program.js'

const read = (...path) => readFileSync(join(...path), 'utf8').trim()
const about = (library) => JSON.parse(read(library, 'package.json'))

/** Some libraries are only in the bundled pages, and some of those have their own dependencies built in. */
async function inPages() {
  const { metafile } = await build({
    entryPoints: ['src/web/entries/*', 'src/web/workers/*'],
    external: ['node:*', 'built:*'],
    bundle: true,
    splitting: true,
    format: 'esm',
    metafile: true,
    write: false,
    outdir: 'dist/pages',
  })
  const direct = Object.keys(metafile.inputs).flatMap(
    (path) => /^(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/.exec(path)?.[0].slice(0, -1) ?? [],
  )
  const builtIn = [...new Set(direct)].flatMap((library) => Object.keys(about(library).dependencies ?? {}))
  return [...direct, ...builtIn.map((name) => `node_modules/${name}`).filter(existsSync)]
}

function ofLibrary(library) {
  const files = readdirSync(library, { recursive: true }).filter(
    (path) => !path.startsWith('node_modules') && /^(licen[cs]e|copying|notice)/i.test(basename(path)),
  )
  if (files.length > 0) return files.map((path) => `[${path}]\n\n${read(library, path)}`).join('\n\n')
  if (/^Apache-2\.0( OR |$)/.test(about(library).license)) return 'Used under the Apache License 2.0, given above.'
  const readme = existsSync(join(library, 'README.md')) ? read(library, 'README.md') : ''
  const inReadme = /^Copyright .*\s+Permission is hereby granted[\s\S]*/m.exec(readme)
  if (!inReadme) throw new Error(`${library} has no licence text, so it cannot be shipped.`)
  return inReadme[0]
}

/** `ofRuntime` has a heading and a text for Node.js, and for each library that it needs. */
export async function licences(ofRuntime) {
  const parts = new Map([[`${manifest.name} ${manifest.version} (${manifest.license})`, read('LICENSE')], ...ofRuntime])
  for (const library of [...new Set([...libraries(), ...(await inPages())])].sort()) {
    const { name, version, license } = about(library)
    parts.set(`${name} ${version} (${license})`, ofLibrary(library))
  }
  const rule = '='.repeat(80)
  return [...parts].map(([heading, text]) => `${rule}\n${heading}\n${rule}\n\n${text}\n`).join('\n')
}
