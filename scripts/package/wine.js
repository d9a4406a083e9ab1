// Uses the Windows download under wine, through its own .cmd files. Wine hands an address to the stand-in browser.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, cpSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { delimiter, join } from 'node:path'
import { call, createDesktop, until } from './desktop.js'

const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`

function createWindows(home) {
  const prefix = join(home, 'prefix')
  const appData = join(prefix, 'drive_c/users', userInfo().username, 'AppData')
  const desktop = createDesktop(home, join(appData, 'Local/federated-assemblies'))
  const env = {
    HOME: home,
    PATH: desktop.bin + delimiter + process.env.PATH,
    LANG: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Otherwise wine offers to download these.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=',
  }
  let runs = 0

  /** Node.js under wine cannot write to a pipe of Linux's, so the output goes to a file. */
  async function run(program, ...args) {
    const log = join(home, `output-${runs++}.txt`)
    const file = openSync(log, 'w')
    const child = spawn(program, args, { cwd: home, env, stdio: ['ignore', file, file], timeout: 900_000 })
    const [code] = await once(child, 'exit').finally(() => closeSync(file))
    return { code, printed: readFileSync(log, 'utf8') }
  }

  /** Runs a .cmd file as a double click or a prompt does. The name is in a variable, since cmd mangles it in an argument. */
  function command(file, args) {
    const script = join(home, `command-${runs}.cmd`)
    env.TARGET = windowsPath(file)
    writeFileSync(script, `@"%TARGET%" ${args}\r\n`)
    return run('wine', 'cmd', '/c', windowsPath(script))
  }

  return { ...desktop, appData, run, command }
}

async function checkCommand({ command }, folder, home) {
  const assembly = async (args) => {
    const { code, printed } = await command(join(folder, 'assembly.cmd'), args)
    assert.equal(code, 0, printed)
    return printed
  }
  assert.match(await assembly('demo'), /The audit passed/)
  const rows = ['Zoë', 'Jörg', 'Inés', 'Åsa'].map((name, number) => `${name},member${number}@example.org\r\n`)
  writeFileSync(join(home, 'members.csv'), `name,email\r\n${rows.join('')}`)
  await assembly('members import members.csv')
  assert.match(await assembly('members list --json'), /Jörg/)
}

export async function checkUnderWine(folder, home) {
  const windows = createWindows(home)
  const click = () =>
    windows.visit(windows.command(join(folder, 'Federated Assemblies.cmd'), '--listen /ip4/127.0.0.1/tcp/0'))
  const quit = async (dashboard) => {
    await call(dashboard, 'quit')
    await until('the node to end', () => !existsSync(join(windows.dir, 'api.json')))
  }
  try {
    // A new prefix claims to be Windows 7, on which Node.js refuses to start.
    assert.equal((await windows.run('wine', 'winecfg', '-v', 'win10')).code, 0)

    const roaming = join(windows.appData, 'Roaming/federated-assemblies')
    mkdirSync(roaming, { recursive: true })
    cpSync('test/fixtures/v1/north', roaming, { recursive: true })
    const status = await windows.command(join(folder, 'assembly.cmd'), 'status --json')
    assert.equal(status.code, 0, status.printed)
    assert.equal(JSON.parse(status.printed).self.name, 'North')
    assert.deepEqual([existsSync(roaming), existsSync(windows.dir)], [false, true])
    rmSync(windows.dir, { recursive: true })
    console.log('Windows, under wine: a store of 0.1.0 opens, and moves out of the folder that roams.')

    const first = await click()
    assert.match(first.printed, /has started/)
    assert.match(await (await fetch(first.dashboard)).text(), /dashboard\.js/)
    await call(first.dashboard, 'init', { name: 'Rivière', seats: 2 })
    const second = await click()
    assert.deepEqual([second.code, second.dashboard], [0, first.dashboard])
    assert.match(second.printed, /already running/)
    await checkCommand(windows, folder, home)
    await call(first.dashboard, 'convene')
    const isDrawn = async () => {
      const { round } = await call(first.dashboard, 'status')
      if (round.actions?.includes('consent')) await call(first.dashboard, 'consent')
      return round.phase === 'drawn'
    }
    await until('the round to be drawn', isDrawn)
    const { members } = await call(first.dashboard, 'result')
    assert.equal(members.length, 2)
    console.log('Its launcher starts a node and opens it, its command draws the demo, and a roster is drawn from.')

    await windows.run('wineserver', '--kill')
    const again = await click()
    assert.deepEqual((await call(again.dashboard, 'result')).members, members)
    await quit(again.dashboard)
    console.log('After a kill, the same store gives the same result, and the dashboard can quit.')
  } finally {
    // This ends only the programs of our own prefix.
    await windows.run('wineserver', '--kill')
  }
}
