// Gets the pinned archives of runtimes.js, checks them, and takes from them what a download needs.
import { createHash } from 'node:crypto'
import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createFromCondaForge, output, refuse, requireTools } from '../tools.js'

export function sha256Of(path) {
  return createHash('sha256').update(readFileSync(path)).digest('hex')
}

function fetchFromCondaForge({ archive, platform }, to, scratch) {
  const cache = mkdtempSync(join(scratch, 'conda-'))
  const [, name, version, build] = /^(.+)-([^-]+)-([^-]+)\.conda$/.exec(archive)
  const args = ['--download-only', '--no-deps', '--platform', platform, `${name}=${version}=${build}`]
  createFromCondaForge(join(cache, 'unused'), args, { CONDA_PKGS_DIRS: cache })
  const fetched = readdirSync(cache, { recursive: true }).find((path) => basename(path) === archive)
  if (!fetched) refuse(`micromamba did not fetch ${archive}. Put that file in ${dirname(to)}, and try again.`)
  copyFileSync(join(cache, fetched), to)
}

/** Sees that each archive is in `folder`, and is the one that was pinned. */
export function gatherArchives(parts, folder, scratch) {
  if (parts.some(({ platform }) => platform)) requireTools('micromamba')
  mkdirSync(folder, { recursive: true })
  const missing = parts.filter(({ archive }) => !existsSync(join(folder, archive)))
  const addresses = missing.flatMap(({ address }) => address ?? [])
  if (addresses.length > 0)
    refuse(
      `This download needs Node.js from its makers. Save these in ${folder}, and try again:\n${addresses.join('\n')}`,
    )
  for (const part of missing) fetchFromCondaForge(part, join(folder, part.archive), scratch)
  for (const { archive, sha256 } of parts) {
    const found = sha256Of(join(folder, archive))
    if (found === sha256) continue
    refuse(`${join(folder, archive)} has the SHA-256 ${found}, and should have ${sha256}. Delete it, and try again.`)
  }
}

/** Copies each part's files, unchanged, into `program`. Gives the licences, as pairs of a heading and a text. */
export function copyRuntime(parts, folder, program, scratch) {
  return parts.map(({ title, archive, platform, files, licence, preface, isGpl }) => {
    const unpacked = mkdtempSync(join(scratch, 'unpacked-'))
    if (platform) output('micromamba', 'package', 'extract', join(folder, archive), unpacked)
    else output('tar', '-xf', join(folder, archive), '-C', unpacked, licence, ...Object.keys(files))
    for (const [from, to] of Object.entries(files)) {
      mkdirSync(dirname(join(program, to)), { recursive: true })
      copyFileSync(join(unpacked, from), join(program, to))
      chmodSync(join(program, to), 0o755)
    }
    const paths = [join(unpacked, licence), ...(isGpl ? ['scripts/package/linux/GPL-3.txt'] : [])]
    const texts = paths.map((path) => readFileSync(path, 'utf8').trim())
    return [title, [preface ?? [], texts].flat().join('\n\n')]
  })
}
