// Installs the package outside the checkout, from a tarball and from git, and tries each part of it as a user would.
// Usage: npm run check:install [-- NODE_VERSION...]. It needs the npm registry and micromamba, and takes what is committed.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createFromCondaForge } from './tools.js'
import { strictly, tryLibrary } from './try-library.js'

/** The oldest that we support, and the current long-term release. */
const versions = process.argv.length > 2 ? process.argv.slice(2) : ['20', '26']
const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const checkout = process.cwd()
const folder = mkdtempSync(join(tmpdir(), 'assembly-install-'))
process.once('exit', () => rmSync(folder, { recursive: true, force: true }))

function project(name) {
  const path = join(folder, name)
  mkdirSync(path)
  writeFileSync(join(path, 'package.json'), '{ "private": true, "type": "module" }')
  return path
}

/** Runs commands with the given version of Node.js first on the path. It comes from conda-forge. */
function shellWith(version) {
  const home = join(folder, `node-${version}`)
  createFromCondaForge(home, [`nodejs=${version}`])
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_loglevel: 'error' }
  const env = { ...process.env, ...quiet, PATH: join(home, 'bin') + delimiter + process.env.PATH }
  const shell = (cwd, command, ...args) =>
    execFileSync(command, args, {
      cwd,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: 600_000,
    }).trim()
  assert.equal(shell(home, 'node', '--version'), shell(home, join(home, 'bin/node'), '--version'))
  return shell
}

function pack(shell, version) {
  const clone = join(folder, `clone-${version}`)
  shell(folder, 'git', 'clone', '--quiet', checkout, clone)
  shell(clone, 'node', 'scripts/install.js')
  return join(clone, shell(clone, 'npm', 'pack').split('\n').at(-1))
}

async function check(shell, home, source) {
  const tools = ['typescript', '@types/node', 'esbuild'].map((name) => `${name}@${devDependencies[name]}`)
  shell(home, 'npm', 'install', source, ...tools)
  const installed = (name, ...args) => shell(home, join(home, 'node_modules/.bin', name), ...args)
  assert.match(installed('assembly', 'demo'), /The audit passed/)
  cpSync(join(checkout, 'scripts/install-probe.ts'), join(home, 'probe.ts'))
  installed('tsc', ...strictly, 'probe.ts')
  shell(home, 'node', 'probe.js')
  await tryLibrary(home, (tool, ...args) => (tool === 'node' ? shell(home, tool, ...args) : installed(tool, ...args)))
}

for (const version of versions) {
  const shell = shellWith(version)
  const sources = { tarball: pack(shell, version), git: `git+${pathToFileURL(checkout)}` }
  for (const [kind, source] of Object.entries(sources)) {
    await check(shell, project(`${kind}-${version}`), source)
    console.log(
      `Node ${shell(folder, 'node', '--version')}, from ${kind}: the demo, pages, planner, types and browser bundle work.`,
    )
  }
}
