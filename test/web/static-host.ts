import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { json, scratch } from '../support/command.js'

/** The output of `assembly app`, in a folder of a host that knows nothing of it. Loopback counts as https does. */
export async function staticHost() {
  const folder = scratch()
  await json(['app', '--out', join(folder, 'site')])
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' }
  const served = []
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.split('?')[0].replace(/\/$/, '/index.html'))
    if (!existsSync(path)) return response.writeHead(404).end()
    served.push(url)
    response.writeHead(200, { 'content-type': types[extname(path)] ?? 'application/octet-stream' })
    response.end(readFileSync(path))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => server.close().closeAllConnections()
  onTestFinished(close)
  return { url: `http://127.0.0.1:${server.address().port}/site/`, served, close }
}
