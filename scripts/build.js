// Compiles src/ into dist/.
import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeDeclarations } from './catalogue.js'

writeDeclarations()
const { status } = spawnSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'],
  { stdio: ['ignore', 2, 2] },
)
if (status !== 0) process.exit(status ?? 1)
// The compiler leaves behind what it made from files that are gone. Emptying dist/ first would break a running node.
for (const name of readdirSync('dist', { recursive: true })) {
  const source = /^(?!pages\b|command\b|browser\b)(.*)\.(js|d\.ts)$/.exec(name)?.[1]
  if (source && !existsSync(join('src', `${source}.ts`))) rmSync(join('dist', name))
}
await import('./command.js')
chmodSync('dist/cli/main.js', 0o755)
await import('./browser-solver.js')
await import('./pages.js')
