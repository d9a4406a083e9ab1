// The programs beside Node.js that some scripts need, and what to say when one is missing.
import { execFileSync, spawnSync } from 'node:child_process'

const debianPackages = {
  'desktop-file-validate': 'desktop-file-utils',
  'dpkg-deb': 'dpkg',
  'llvm-readobj': 'llvm',
}

/** A fault that whoever runs the script can put right, and that needs no stack trace. */
export function refuse(message) {
  console.error(message)
  process.exit(2)
}

export function hasTool(tool) {
  return !spawnSync(tool, ['--version']).error
}

export function requireTools(...tools) {
  const missing = tools.find((tool) => !hasTool(tool))
  if (missing === 'micromamba')
    refuse('This needs micromamba, which fetches Node.js from conda-forge. Install it, and put it on the path.')
  if (missing) refuse(`This needs ${missing}. On Debian: apt-get install ${debianPackages[missing] ?? missing}`)
}

/** Runs a program that must succeed, and gives what it printed. */
export function output(program, ...args) {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26 })
}

/** Makes an environment at `prefix` from conda-forge alone, whatever other channels the user has set up. */
export function createFromCondaForge(prefix, args, env = {}) {
  requireTools('micromamba')
  const common = ['create', '--quiet', '--yes', '--override-channels', '--channel', 'conda-forge', '--prefix', prefix]
  const { status } = spawnSync('micromamba', [...common, ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 2],
  })
  if (status !== 0) refuse(`micromamba could not fetch ${args.at(-1)} from conda-forge. Its reason is above.`)
}
