import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** Every file under a folder. A running node may rename or delete one meanwhile, and then all are read again. */
export function filesUnder(folder, tries = 10) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  try {
    return entries.map(({ parentPath, name }) => ({ name, bytes: readFileSync(join(parentPath, name)) }))
  } catch (error) {
    if (error.code !== 'ENOENT' || tries === 1) throw error
    return filesUnder(folder, tries - 1)
  }
}
