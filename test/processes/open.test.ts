// What a double click runs. `npm run check:package` does much more of this, with the downloads themselves.
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { oldest } from '../../scripts/package/runtimes.js'
import { readNote } from '../../src/server/folder.js'
import { eventually, json, root, scratch, write } from '../support/command.js'

test('one click starts the node and opens its dashboard, and a second only opens it', async () => {
  const folder = scratch()
  const [dir, seen] = [join(folder, 'node'), join(folder, 'seen')]
  const visit = `#!${process.execPath}
    require('node:http').get(process.argv[2], (reply) =>
      require('node:fs').writeFileSync(${JSON.stringify(seen)}, reply.resume().headers.location))`
  for (const opener of ['xdg-open', 'open']) chmodSync(write(folder, opener, visit), 0o755)
  onTestFinished(async () => {
    const { pid } = readNote(dir) ?? {}
    if (pid) process.kill(pid)
    await eventually('the node has stopped', () => !readNote(dir))
  })
  const click = () => json(['open', '--dir', dir, '--listen', '/ip4/127.0.0.1/tcp/0'], { env: { PATH: folder } })
  const first = await click()
  expect(first.started).toBe(true)
  await expect.poll(() => readFileSync(seen, 'utf8'), { timeout: 30_000 }).toBe(first.dashboard)
  expect(await click()).toEqual({ ...first, started: false })
})

test('the macOS app, which is only a script, asks to run natively and states the oldest system', () => {
  const plist = readFileSync(join(root, 'scripts/package/macos/Info.plist'), 'utf8').replace('{macOS}', oldest.macOS)
  expect(plist).toContain('<key>LSArchitecturePriority</key><array><string>arm64</string>')
  expect(plist).toMatch(/<key>LSMinimumSystemVersion<\/key><string>\d+\.\d+</)
  expect(plist).toMatch(/<key>NSLocalNetworkUsageDescription<\/key><string>\w/)
})
