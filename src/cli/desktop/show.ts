// Showing something on the user's desktop, in a browser or else in a dialog. No text passes through a shell.

import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type OutgoingHttpHeaders } from 'node:http'
import type { AddressInfo } from 'node:net'
import { html } from 'hono/html'

type Invocation = [program: string, ...args: string[]]

const title = 'Federated Assemblies'

/** Gives the exit code, or nothing if there is no such program. */
function launch([program, ...args]: Invocation, env: NodeJS.ProcessEnv = {}): Promise<number | undefined> {
  return new Promise((resolve) => {
    // A browser must outlive the terminal. On Windows it does anyway, and PowerShell does not run when detached.
    const detached = process.platform !== 'win32'
    spawn(program, args, { detached, stdio: 'ignore', env: { ...process.env, ...env } })
      .on('error', () => resolve(undefined))
      .on('exit', (code) => resolve(code ?? 1))
  })
}

async function openAddress(address: string): Promise<boolean> {
  const openers: Partial<Record<NodeJS.Platform, Invocation>> = {
    darwin: ['open', address],
    win32: ['rundll32', 'url.dll,FileProtocolHandler', address],
  }
  return (await launch(openers[process.platform] ?? ['xdg-open', address])) === 0
}

function dialogsFor(text: string): Invocation[] {
  if (process.platform === 'darwin') {
    const script = ['on run argv', `display alert "${title}" message (item 1 of argv)`, 'end run']
    return [['osascript', ...script.flatMap((line) => ['-e', line]), text]]
  }
  if (process.platform === 'win32') {
    const script = `(New-Object -ComObject WScript.Shell).Popup($env:ASSEMBLY_MESSAGE, 0, '${title}', 16)`
    return [['powershell', '-NoProfile', '-Command', script]]
  }
  return [
    ['zenity', '--error', '--no-markup', '--title', title, '--text', text],
    ['kdialog', '--title', title, '--error', text],
    ['notify-send', '--urgency=critical', title, text],
    ['xmessage', '-center', text],
  ]
}

/** The last resort, for when there is neither a terminal nor a browser. */
export async function showDialog(text: string): Promise<void> {
  for (const dialog of dialogsFor(text)) if ((await launch(dialog, { ASSEMBLY_MESSAGE: text })) !== undefined) return
}

/** A browser's first start can be slow, or ask a question. */
const patienceMs = 120_000

/**
 * Serves one response at a secret address on loopback, opens that address, and says whether a browser fetched it. Every
 * user of a computer can read a browser's command line, so the dashboard's token must not be on it. A file would not do
 * either: a sandboxed browser cannot read it, and the disk may be full.
 */
async function showOnce(status: number, headers: OutgoingHttpHeaders, body = ''): Promise<boolean> {
  const path = `/${randomUUID()}`
  const server = createServer().listen(0, '127.0.0.1')
  try {
    await once(server, 'listening')
    return await new Promise((resolve) => {
      let isSpent = false
      server.on('request', (request, response) => {
        if (isSpent || request.method !== 'GET' || request.url !== path) return void response.writeHead(404).end()
        isSpent = true
        response.on('close', () => resolve(true))
        response.writeHead(status, { ...headers, 'cache-control': 'no-store', connection: 'close' }).end(body)
      })
      setTimeout(resolve, patienceMs, false).unref()
      // An opener may end before the browser has started, or not until it is closed. Only its failure tells us anything.
      const { port } = server.address() as AddressInfo
      openAddress(`http://127.0.0.1:${port}${path}`).then((worked) => worked || resolve(false))
    })
  } catch {
    return false
  } finally {
    server.close()
  }
}

export function showDashboard(dashboard: string): Promise<boolean> {
  return showOnce(303, { location: dashboard })
}

export async function showFailure(reason: string, dir: string): Promise<boolean> {
  const page = await html`<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Federated Assemblies could not start</title>
<style>body { font: 1.1rem/1.5 system-ui; max-width: 40rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere }</style>
<h1>Federated Assemblies could not start</h1>
<p>${reason}</p>
<p>When that is put right, open Federated Assemblies again. It keeps your assembly in <code>${dir}</code>, so do not delete that folder.</p>
</html>`
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
  }
  return showOnce(200, headers, page.toString())
}
