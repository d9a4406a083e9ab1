// Builds a released commit from the repository's history, outside the checkout.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const releases = {
  '0.1.0': 'eb1c81ea59d2802a5c33934c66af02dc42af74b7',
  '0.2.0': '7fc63fc45a7e1bfef0642354af1ea0f4f53043c6',
}
export const checkout = fileURLToPath(new URL('../..', import.meta.url))

function requireHistory(releasedCommit) {
  if (spawnSync('git', ['cat-file', '-e', `${releasedCommit}^{tree}`], { cwd: checkout }).status === 0) return
  console.error(`The released commit ${releasedCommit} is not in this checkout's history, so nothing was checked.`)
  console.error('Use a full clone, or run `git fetch --unshallow` in a shallow one.')
  process.exit(1)
}

/** What is kept here gets run, so nobody else may have written it. */
function cacheFolder() {
  const { uid } = userInfo()
  const folder = join(tmpdir(), `assembly-releases-${uid}`)
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  if (uid >= 0 && lstatSync(folder).uid !== uid) throw new Error(`${folder} belongs to another user. Set TMPDIR.`)
  return folder
}

/** Gives the folder of the built release, which has the dependencies of its own lockfile. */
export function buildRelease(version) {
  const releasedCommit = releases[version]
  if (!releasedCommit) throw new Error(`No release is called ${version}.`)
  requireHistory(releasedCommit)
  const built = join(cacheFolder(), releasedCommit)
  if (existsSync(join(built, 'dist/cli/main.js'))) return built
  console.error(`Building the release ${releasedCommit.slice(0, 7)}...`)
  const folder = mkdtempSync(`${built}-`)
  const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: ['ignore', 2, 2], timeout: 600_000 })
  try {
    run(checkout, 'git', 'archive', '--output', join(folder, 'source.tar'), releasedCommit)
    run(folder, 'tar', '-xf', 'source.tar')
    run(folder, process.execPath, 'scripts/install.js')
    run(folder, process.execPath, 'scripts/build.js')
    // Only a whole build is ever found under the commit's name.
    rmSync(built, { recursive: true, force: true })
    renameSync(folder, built)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
  return built
}
