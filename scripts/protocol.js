// Writes protocol/schemas and protocol/vectors. The generators are TypeScript, so that the tests can share them.
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const bundle = new URL('../node_modules/.cache/protocol.mjs', import.meta.url)
await build({
  entryPoints: [fileURLToPath(new URL('protocol/write.ts', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
})
const { write } = await import(bundle)
await write(new URL('../protocol/', import.meta.url))
