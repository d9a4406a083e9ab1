// Bundles the compiled command into dist/command. As a thousand small files, it takes Node.js four times as long to load.
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'

// As deep in dist/ as the files that find things by their own place.
const outdir = 'dist/command'

const { metafile } = await build({
  entryPoints: ['dist/cli/main.js'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // These find a native library or a WebAssembly file beside themselves.
  external: ['level', 'classic-level', 'highs'],
  // For the libraries that are CommonJS.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  legalComments: 'eof',
  metafile: true,
  logLevel: 'warning',
})
const written = new Set(Object.keys(metafile.outputs).map((path) => resolve(path)))
for (const name of readdirSync(outdir)) if (!written.has(resolve(outdir, name))) rmSync(join(outdir, name))
writeFileSync('dist/cli/main.js', "#!/usr/bin/env node\nimport '../command/main.js'\n")
