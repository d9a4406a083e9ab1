// Compiles src/ into dist/.
import { spawnSync } from 'node:child_process'
import { chmodSync } from 'node:fs'

const { status } = spawnSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'],
  { stdio: ['ignore', 2, 2] },
)
if (status !== 0) process.exit(status ?? 1)
chmodSync('dist/cli/main.js', 0o755)
await import('./pages.js')
