// The shared folder on a laptop's disk. Other people write there, so no link is followed and only plain files are read.

import { randomBytes } from 'node:crypto'
import { constants, readFileSync } from 'node:fs'
import { access, lstat, open, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { AssemblyError, ensure, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { FolderDisk, FolderEntry, FolderListing } from '../../node/state/platform.js'
import { whenFree, whenFreeSync } from './held.js'

const maxListed = 500

/**
 * A drive that is unplugged may leave an empty folder at its path. So we know ours by an empty hidden file that we put
 * there, or, if someone has tidied that away, by its `identity` on the disk.
 */
interface Choice {
  path: string
  marker: string
  identity: string
}

async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined)
  return found?.isDirectory() ? `${found.dev}/${found.ino}/${found.birthtimeNs}` : undefined
}

function holds(outer: string, inner: string): boolean {
  const way = relative(outer, inner)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

function exists(path: string): Promise<boolean> {
  return lstat(path).then(Boolean, () => false)
}

export class LaptopFolder implements FolderDisk {
  readonly #dir: string
  /** In the node's folder and not its store, so that a backup points nowhere on another laptop. */
  readonly #note: string
  #choice: Choice | undefined

  constructor(dir: string) {
    this.#dir = dir
    this.#note = join(dir, 'shared-folder.json')
    try {
      const { path, marker, identity } = JSON.parse(whenFreeSync(() => readFileSync(this.#note, 'utf8')))
      if (isAbsolute(path) && /^\.[0-9a-f]{32}$/.test(marker)) this.#choice = { path, marker, identity }
    } catch {}
  }

  get path(): string | null {
    return this.#choice?.path ?? null
  }

  /** Windows copies a path with quotes around it, and no shell has expanded a tilde that was typed on a screen. */
  resolve(given: string): string {
    const bare = given.trim().replace(/^"(.*)"$/, '$1')
    return resolve(bare.replace(/^~(?=$|[\\/])/, () => homedir()))
  }

  async check(path: string): Promise<void> {
    ensure(await identityOf(path), 'usage', say('folderMissing', { folder: path }))
    const [shared, own] = await Promise.all([realpath(path), realpath(this.#dir)])
    ensure(!holds(shared, own) && !holds(own, shared), 'usage', say('folderHoldsStore', { folder: path }))
    await access(path, constants.R_OK | constants.W_OK).catch((cause: unknown) => {
      throw new AssemblyError('file-unwritable', say('folderUnwritable', { folder: path, reason: reasonOf(cause) }))
    })
  }

  async use(path: string | null): Promise<void> {
    const old = this.#choice
    const identity = path && (await identityOf(path))
    const next = path && identity ? { path, identity, marker: `.${randomBytes(16).toString('hex')}` } : undefined
    try {
      if (next) await writeFile(join(next.path, next.marker), '', { flag: 'wx' })
      if (next) await whenFree(() => writeFile(`${this.#note}.new`, JSON.stringify(next), { flush: true }))
      await whenFree(() => (next ? rename(`${this.#note}.new`, this.#note) : rm(this.#note, { force: true })))
    } catch (cause) {
      const said = say('folderUnwritable', { folder: path ?? this.#dir, reason: reasonOf(cause) })
      throw new AssemblyError('file-unwritable', said, { cause })
    }
    this.#choice = next
    if (old) await rm(join(old.path, old.marker), { force: true }).catch(() => {})
  }

  async browse(given: string | undefined): Promise<FolderListing> {
    const path = this.resolve(given?.trim() || '~')
    const entries = await readdir(path, { withFileTypes: true }).catch(() => undefined)
    ensure(entries, 'usage', say('folderMissing', { folder: path }))
    const folders: FolderListing['folders'] = []
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const inner = join(path, entry.name)
      if (entry.isDirectory() || (entry.isSymbolicLink() && (await identityOf(inner))))
        folders.push({ name: entry.name, path: inner })
    }
    folders.sort((one, other) => one.name.localeCompare(other.name))
    return { path, parent: dirname(path) === path ? null : dirname(path), folders: folders.slice(0, maxListed) }
  }

  async list(isWanted: (name: string) => boolean): Promise<FolderEntry[]> {
    const folder = await this.#present()
    const entries: FolderEntry[] = []
    for (const name of (await readdir(folder)).filter(isWanted)) {
      const found = await lstat(join(folder, name)).catch(() => undefined)
      if (!found?.isFile()) continue
      const { size, mtimeMs, ctimeMs } = found
      entries.push({ name, size, modifiedMs: mtimeMs, stamp: `${size}/${mtimeMs}/${ctimeMs}` })
    }
    return entries
  }

  async read(name: string, length: number): Promise<Uint8Array> {
    // It may have been swapped for a link or a pipe since it was listed.
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK
    const file = await open(join(this.path as string, name), flags)
    try {
      const bytes = new Uint8Array((await file.stat()).isFile() ? length : 0)
      let filled = 0
      for (let count = -1; count !== 0 && filled < bytes.length; filled += count)
        count = (await file.read(bytes, filled, bytes.length - filled, filled)).bytesRead
      return bytes.subarray(0, filled)
    } finally {
      await file.close()
    }
  }

  async write(name: string, bytes: Uint8Array): Promise<void> {
    const folder = await this.#present()
    const draft = join(folder, `~${name}.tmp`)
    try {
      const file = await open(draft, 'wx')
      try {
        await file.writeFile(bytes)
        // The sync program may run as another user. Some drives have no permissions to set.
        await file.chmod(0o644).catch(() => {})
        await file.sync()
      } finally {
        await file.close()
      }
      await whenFree(() => rename(draft, join(folder, name)))
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {})
      throw error
    }
  }

  remove(name: string): Promise<void> {
    return whenFree(() => rm(join(this.path as string, name), { force: true }))
  }

  async #present(): Promise<string> {
    const { path, marker, identity } = this.#choice as Choice
    if (await exists(join(path, marker))) return path
    ensure((await identityOf(path)) === identity, 'file-unreadable', say('folderGone', { folder: path }))
    await writeFile(join(path, marker), '', { flag: 'wx' })
    return path
  }
}
