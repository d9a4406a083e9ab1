// Firefox and WebKit, each as one function that takes a WebDriver command. Neither can reach beyond this machine.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { connect } from 'node:net'
import { onTestFinished } from 'vitest'
import { eventually, scratch, write } from '../support/command.js'
import { freePort, laptopName } from '../web/browser.js'

/** Whatever is not for loopback comes here. Only the laptop's name is served, and any other is noted and refused. */
async function startProxy() {
  const refused = []
  const server = createServer((asked, answer) => {
    const { hostname, port, pathname, search } = new URL(asked.url)
    if (hostname !== laptopName) return refused.push(hostname) && answer.writeHead(403).end()
    const onward = request({ host: '127.0.0.1', port, path: pathname + search, headers: asked.headers })
    onward.on('response', (page) => page.pipe(answer.writeHead(page.statusCode, page.headers)))
    onward.on('error', () => answer.destroy()).end()
  })
  server.on('connect', ({ url }, socket) => refused.push(url) && socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { port: server.address().port, refused }
}

/** Runs a program in a home of its own. It ends with the test, and so does all that it has started. */
function start(command, args, home, env = {}) {
  const options = { env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', ...env }, detached: true }
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'ignore'] })
  const ended = once(child, 'exit')
  onTestFinished(async () => {
    process.kill(-child.pid, 'SIGKILL')
    await ended
  })
  return child
}

function reach(port) {
  const attempt = () => {
    const socket = connect(port, '127.0.0.1')
    return once(socket, 'connect').then(
      () => socket,
      () => undefined,
    )
  }
  return eventually('the browser listens', attempt)
}

/** Updates, telemetry and everything else that Firefox does by itself. */
const switchedOff = `
  app.normandy.enabled app.update.enabled browser.newtabpage.enabled browser.newtab.preload
  browser.region.update.enabled browser.safebrowsing.blockedURIs.enabled browser.safebrowsing.downloads.enabled
  browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled browser.safebrowsing.update.enabled
  browser.search.update browser.topsites.contile.enabled datareporting.healthreport.uploadEnabled
  datareporting.policy.dataSubmissionEnabled datareporting.usage.uploadEnabled dom.push.connection.enabled
  extensions.blocklist.enabled extensions.getAddons.cache.enabled extensions.systemAddon.update.enabled
  extensions.update.enabled media.gmp-manager.updateEnabled messaging-system.rsexperimentloader.enabled
  network.captive-portal-service.enabled network.connectivity-service.enabled network.proxy.allow_bypass
  network.proxy.failover_direct toolkit.telemetry.enabled toolkit.telemetry.unified`

function firefoxProfile(port, proxyPort) {
  const settings = {
    ...Object.fromEntries(switchedOff.match(/\S+/g).map((name) => [name, false])),
    'browser.region.network.url': '',
    'services.settings.server': 'data:,#remote-settings-dummy/v1',
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'marionette.port': port,
  }
  const folder = scratch()
  const lines = Object.entries(settings).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
  write(folder, 'user.js', lines.join(''))
  return folder
}

/** Debian has no geckodriver. Firefox takes the same commands by itself, each as `length:JSON` on a socket. */
async function* repliesOn(socket) {
  let bytes = Buffer.alloc(0)
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk])
    const from = bytes.indexOf(':') + 1
    // Only one command is open at a time, so nothing follows its reply.
    if (from === 0 || bytes.length < from + Number.parseInt(bytes.toString('latin1', 0, from), 10)) continue
    yield JSON.parse(bytes.subarray(from).toString())
    bytes = Buffer.alloc(0)
  }
}

async function firefox(proxyPort) {
  const port = await freePort()
  const profile = firefoxProfile(port, proxyPort)
  // With this, Firefox would stop rather than open a connection to another machine.
  const env = { MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1', MOZ_CRASHREPORTER_DISABLE: '1' }
  start('firefox-esr', ['--headless', '--marionette', '--no-remote', '--profile', profile], profile, env)
  const socket = await reach(port)
  const replies = repliesOn(socket)
  await replies.next()
  const send = async (command, inputs) => {
    const text = JSON.stringify([0, 1, `WebDriver:${command}`, inputs])
    socket.write(`${Buffer.byteLength(text)}:${text}`)
    const [, , error, result] = (await replies.next()).value
    if (error) throw new Error(`${error.error}: ${error.message}`)
    return result?.value
  }
  await send('NewSession', {})
  return send
}

/** WebKit's own small browser has no updates or telemetry. It needs a screen. */
async function webKit(proxyPort) {
  const [port, home] = [await freePort(), scratch()]
  const screen = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp'], home)
  const DISPLAY = `:${String(await once(screen.stdout, 'data')).trim()}`
  const env = {
    DISPLAY,
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    NO_AT_BRIDGE: '1',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  }
  start('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], home, env)
  const socket = await reach(port)
  socket.destroy()
  const post = async (path, body) => {
    const answer = await fetch(`http://127.0.0.1:${port}/${path}`, { method: 'POST', body: JSON.stringify(body) })
    const { value } = await answer.json()
    if (!answer.ok) throw new Error(`${value.error}: ${value.message}`)
    return value
  }
  const address = `127.0.0.1:${proxyPort}`
  const proxy = { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1'] }
  const { sessionId } = await post('session', { capabilities: { alwaysMatch: { proxy } } })
  return (command, { id, ...inputs }) => {
    const paths = {
      Navigate: 'url',
      Refresh: 'refresh',
      ExecuteScript: 'execute/sync',
      FindElement: 'element',
      ElementClick: `element/${id}/click`,
      ElementClear: `element/${id}/clear`,
      ElementSendKeys: `element/${id}/value`,
    }
    return post(`session/${sessionId}/${paths[command]}`, inputs)
  }
}

export async function openEngine(name) {
  const { port, refused } = await startProxy()
  return { send: await { Firefox: firefox, WebKit: webKit }[name](port), refused }
}
