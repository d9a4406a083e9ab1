// `npm run check:install` makes the same trial of a package that is really installed.
import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'vitest'
import { tryLibrary } from '../../scripts/try-library.js'
import { root, scratch, write } from '../support/command.js'

test('another project type-checks, and goes from a file to an audited draw in Node.js and in a browser', async () => {
  const home = scratch()
  write(home, 'package.json', '{ "type": "module" }')
  mkdirSync(join(home, 'node_modules'))
  symlinkSync(root, join(home, 'node_modules/federated-assemblies'), 'junction')
  symlinkSync(join(root, 'node_modules/@types'), join(home, 'node_modules/@types'), 'junction')
  await tryLibrary(home, (tool, ...args) => {
    const path = tool === 'node' ? process.execPath : join(root, 'node_modules/.bin', tool)
    return execFileSync(path, args, {
      cwd: home,
      encoding: 'utf8',
      shell: path !== process.execPath && process.platform === 'win32',
    })
  })
})
