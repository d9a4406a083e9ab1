import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { json, main, scratch } from '../support/command.js'

const terminal = 'data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true'
const offerIn = (shown: string) => /Your passphrase is (\S+)/.exec(shown)?.[1]

/** Presses Enter at the first prompt, and answers the second with what `retype` makes of the offer. */
async function backUp(dir: string, out: string, retype: (offer?: string) => string | undefined) {
  const child = spawn(process.execPath, ['--import', terminal, main, 'backup', '--dir', dir, '--out', out])
  let shown = ''
  child.stderr.on('data', (text) => {
    shown += text
    if (shown.endsWith('again: ')) child.stdin.end(`${retype(offerIn(shown))}\n`)
    else if (shown.endsWith(': ')) child.stdin.write('\n')
  })
  const [code] = await once(child, 'close')
  return { code, offer: offerIn(shown), isWritten: existsSync(out) }
}

test('only a first backup is offered a passphrase, and nothing is written until it has been typed back', async () => {
  const folder = scratch()
  const [dir, first, later] = ['node', 'first.backup', 'later.backup'].map((name) => join(folder, name))
  await json(['init', '--dir', dir, '--name', 'North', '--seats', '2'])

  const unconfirmed = await backUp(dir, first, () => '')
  expect(unconfirmed).toMatchObject({ code: 2, isWritten: false })
  const { offer, ...made } = await backUp(dir, first, (offered) => offered)
  expect(made).toEqual({ code: 0, isWritten: true })
  expect(offer).toMatch(/^([0-9a-z]{4}-){4}[0-9a-z]{4}$/)
  expect(offer).not.toBe(unconfirmed.offer)

  const restored = join(folder, 'restored')
  await json(['restore', first, '--dir', restored], { env: { ASSEMBLY_PASSPHRASE: offer } })
  expect(await backUp(restored, later, () => '')).toEqual({ code: 2, offer: undefined, isWritten: false })
})
