import { readdirSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run, scratch, write } from '../support/command.js'
import { startLaptop } from './laptop.js'

/** Not `fetch`, which will not send a Host of our choosing, and tidies a path. */
function ask(port, path, headers = {}, method = 'GET') {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, method, headers, agent: false }, (response) => resolve(response.resume()))
      .on('error', reject)
      .end(method === 'POST' ? '{}' : undefined)
  })
}

test('the dashboard needs its token, its own Host and its own Origin', async () => {
  const { port, hash } = new URL(await (await startLaptop()).dashboard())
  const authorization = `Bearer ${hash.replace('#token=', '')}`
  const status = async (headers) => (await ask(port, '/api/status', headers, 'POST')).statusCode
  expect(await status({ authorization })).toBe(200)
  expect(await status({})).toBe(401)
  expect(await status({ authorization: 'Bearer 00' })).toBe(401)
  expect(await status({ authorization, host: `elsewhere.test:${port}` })).toBe(403)
  expect(await status({ authorization, origin: 'http://elsewhere.test' })).toBe(403)
  expect((await ask(port, '/', { host: `elsewhere.test:${port}` })).statusCode).toBe(403)

  const policy = (await ask(port, '/')).headers['content-security-policy']
  expect(policy).toMatch(/^default-src 'none';.*connect-src 'self';.*frame-ancestors 'none'$/)
  expect(policy).not.toMatch(/'unsafe-(inline|eval)'|\*/)
})

test('the listener for phones is off until it is asked for, and has nothing of the dashboard', async () => {
  const { node, phonesPort, dashboard } = await startLaptop()
  await expect(ask(phonesPort, '/')).rejects.toThrow('ECONNREFUSED')
  await node.call('phones', { on: true })
  expect((await ask(phonesPort, '/')).statusCode).toBe(200)
  const authorization = `Bearer ${(await dashboard()).split('=')[1]}`
  expect((await ask(phonesPort, '/api/status', { authorization }, 'POST')).statusCode).toBe(404)
  for (const path of ['/dashboard.html', '/dashboard.js', '/api.json', '/../index.js', '/..%2Findex.js']) {
    expect((await ask(phonesPort, path)).statusCode, path).toBe(404)
  }
  await node.call('phones', { on: false })
  await expect(ask(phonesPort, '/')).rejects.toThrow('ECONNREFUSED')
})

test('a file that is no transcript is not put into an audit page', async () => {
  const folder = scratch()
  const roster = write(folder, 'roster.json', '{"people":["Private Person"]}')
  const { code, stderr } = await run(['audit-page', roster, '--out', join(folder, 'audit.html')])
  expect([code, readdirSync(folder)]).toEqual([2, ['roster.json']])
  expect(stderr).toContain('This is not a transcript')
})
