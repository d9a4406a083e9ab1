import { existsSync, writeFileSync } from 'node:fs'
import { type FileHandle, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { limits, withinLimit } from '../../core/records/limits.js'
import { AssemblyError, ensure, messageOf } from '../../errors.js'
import type { Pieces } from '../../node/store/byte-streams.js'
import { csvLines, toCsv } from '../../roster/exports.js'
import { whenFree } from '../../server/disk/held.js'
import { note } from './output.js'

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EBUSY: 'another program has it open',
  EPERM: 'another program has it open, or permission was denied',
  ENOSPC: 'the disk is full',
}

function reasonFor(error: unknown): string {
  return reasons[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
}

function unreadable(path: string, cause: unknown): AssemblyError {
  return new AssemblyError('file-unreadable', `${path} cannot be read: ${reasonFor(cause)}. Check its name.`, { cause })
}

export async function readInput(path: string, maxBytes: number = 2 * limits.maxTranscriptBytes): Promise<Uint8Array> {
  try {
    withinLimit((await stat(path)).size, maxBytes, `${path} has too many bytes`, 'Check that it is the right file.')
    return await whenFree(() => readFile(path))
  } catch (cause) {
    if (cause instanceof AssemblyError) throw cause
    throw unreadable(path, cause)
  }
}

/** Streams a file of any size. A missing file is reported at once, and not at the first read. */
export async function readPieces(path: string): Promise<Pieces> {
  await stat(path).catch((cause: unknown) => Promise.reject(unreadable(path, cause)))
  return (async function* () {
    try {
      yield* (await whenFree(() => open(path))).createReadStream()
    } catch (cause) {
      throw unreadable(path, cause)
    }
  })()
}

export async function readText(path: string, maxBytes?: number): Promise<string> {
  const { textOfFile } = await import('../../core/records/file-text.js')
  const text = textOfFile(await readInput(path, maxBytes))
  ensure(text !== undefined, 'file-unreadable', `${path} is not text in UTF-8. Save it as that.`)
  return text
}

/** Gives `undefined` for a file that is not JSON. */
export async function readJson(path: string, maxBytes?: number): Promise<unknown> {
  const { parseJson } = await import('../../core/records/fields.js')
  const { textOfFile } = await import('../../core/records/file-text.js')
  // In two steps, so that the bytes can be freed while the text is parsed.
  return readInput(path, maxBytes).then(textOfFile).then(parseJson)
}

/** For a file that could not be made again, such as a seal whose fingerprint has been announced. */
export function refuseToOverwrite(path: string, force: boolean | undefined): void {
  const advice = 'Choose another name, or add --force to replace it.'
  ensure(force || !existsSync(path), 'file-unwritable', `${path} already exists. ${advice}`)
}

type Contents = string | Uint8Array | Pieces | Iterable<string> | Iterable<Uint8Array>

/** Writes synchronously: for thousands of small pieces, the thread pool costs more than the writing. */
async function writeEach(file: FileHandle, contents: Contents): Promise<void> {
  const pieces = typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents
  for await (const piece of pieces) writeFileSync(file.fd, piece)
}

/** Writes the whole file or none of it. A private one can be read by its owner alone. */
export async function writeOutput(
  path: string,
  contents: Contents,
  { isPrivate = false, mode }: { isPrivate?: boolean; mode?: number } = {},
): Promise<void> {
  const partial = `${path}.${process.pid}.part`
  try {
    // A device or a pipe must be written to, not replaced.
    if (existsSync(path) && !(await stat(path)).isFile()) return await writeFile(path, contents)
    const file = await open(partial, 'w', isPrivate ? 0o600 : 0o666)
    await writeEach(file, contents)
      .then(() => (mode === undefined ? undefined : file.chmod(mode).catch(() => {})))
      .then(() => file.sync())
      .finally(() => file.close())
    await whenFree(() => rename(partial, path))
  } catch (cause) {
    await whenFree(() => rm(partial, { force: true })).catch(() => {})
    if (cause instanceof AssemblyError) throw cause
    const message = `${path} cannot be written: ${reasonFor(cause)}. Choose another place.`
    throw new AssemblyError('file-unwritable', message, { cause })
  }
}

type Row = (string | undefined)[]

const rowsAtOnce = 512

function* csvPieces(rows: Iterable<Row>, isShown: boolean): Generator<string> {
  let batch: string[][] = []
  yield toCsv([])
  for (const row of rows) {
    if (batch.push(row.map((cell = '') => (isShown ? cell.replace(/\p{Cc}/gu, ' ') : cell))) < rowsAtOnce) continue
    yield csvLines(batch)
    batch = []
  }
  yield csvLines(batch)
}

/** To the file if there is one, as a workbook if that ends in .xlsx, and otherwise to the standard output. */
export async function writeCsv(rows: Iterable<Row>, path?: string): Promise<void> {
  if (path === undefined) {
    for (const piece of csvPieces(rows, process.stdout.isTTY)) {
      await new Promise((resolve) => process.stdout.write(piece, resolve))
    }
    return
  }
  const pieces = /\.xlsx$/i.test(path)
    ? (await import('../../roster/formats/write-xlsx.js')).xlsxPieces(rows)
    : csvPieces(rows, false)
  await writeOutput(path, pieces, { isPrivate: true })
  note(`Wrote ${path}.`)
}
