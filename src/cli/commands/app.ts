import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { AssemblyError, messageOf } from '../../errors.js'
import { filesOf, readPage } from '../../server/pages.js'
import { writeOutput } from '../terminal/files.js'
import { type Reporting, report } from '../terminal/output.js'

export async function run(options: Reporting & { out: string }): Promise<void> {
  const { out } = options
  await mkdir(out, { recursive: true }).catch((cause: unknown) => {
    throw new AssemblyError('file-unwritable', `${out} cannot be a folder (${messageOf(cause)}). Choose another place.`)
  })
  const files = await filesOf('app')
  for (const name of files) await writeOutput(join(out, name), await readPage(name))
  report(options, { out, files }, () => [`Wrote ${files.length} files to ${out}. Put them on any https host.`])
}
