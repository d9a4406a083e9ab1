// Real Syncthings on loopback, which know only each other.
import { execFile, spawn } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'
import { scratch } from '../support/command.js'

/** Everything that could reach beyond this machine is off before the first start. */
const options = {
  globalAnnounceEnabled: false,
  localAnnounceEnabled: false,
  announceLANAddresses: false,
  relaysEnabled: false,
  natEnabled: false,
  stunKeepaliveStartS: 0,
  autoUpgradeIntervalH: 0,
  urAccepted: -1,
  crashReportingEnabled: false,
  startBrowser: false,
  reconnectionIntervalS: 5,
}

async function freeAddress() {
  const server = createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return `tcp://127.0.0.1:${port}`
}

/** Makes a key, and starts nothing. */
async function generate() {
  const [home, folder] = [scratch(), join(scratch(), 'Dropbox', 'Valley')]
  mkdirSync(join(folder, '.stfolder'), { recursive: true })
  await promisify(execFile)('syncthing', ['generate', `--home=${home}`, '--no-default-folder', '--skip-port-probing'])
  const made = readFileSync(join(home, 'config.xml'), 'utf8')
  const [version, id] = [/<configuration version="(\d+)"/, /<device id="([\w-]+)"/].map((each) => each.exec(made)[1])
  return { home, folder, version, id, address: await freeAddress() }
}

function configOf({ version, folder, address }, all) {
  const settings = Object.entries({ listenAddress: address, ...options })
  return `<configuration version="${version}">
    <folder id="valley" path="${folder}" type="sendreceive" rescanIntervalS="1" fsWatcherEnabled="false">
      ${all.map(({ id }) => `<device id="${id}"></device>`).join('')}
      <minDiskFree unit="%">0</minDiskFree>
    </folder>
    ${all.map((each) => `<device id="${each.id}"><address>${each.address}</address></device>`).join('')}
    <gui enabled="false"><address>127.0.0.1:0</address></gui>
    <options>${settings.map(([name, value]) => `<${name}>${value}</${name}>`).join('')}</options>
  </configuration>`
}

/** One folder for each home, and a Syncthing for each that can be stopped and started. */
export async function syncedFolders(count) {
  const all = []
  while (all.length < count) all.push(await generate())
  return all.map((each) => {
    writeFileSync(join(each.home, 'config.xml'), configOf(each, all))
    const home = { folder: each.folder, log: '', stop: async () => {}, start }
    function start() {
      const flags = [`--home=${each.home}`, '--no-browser', '--no-restart', '--no-upgrade']
      const child = spawn('syncthing', ['serve', ...flags], { env: { PATH: process.env.PATH, HOME: each.home } })
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (home.log += text))
      const ended = new Promise((resolve) => child.on('close', resolve))
      home.stop = async () => void (child.kill() && (await ended))
    }
    start()
    onTestFinished(() => home.stop())
    return home
  })
}
