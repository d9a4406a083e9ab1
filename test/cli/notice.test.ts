// Publishing a draw from the command line, and checking it by a link.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { audit, noticePage } from '../../src/index.js'
import { accessTo } from '../../src/server/phones.js'
import { json, run, scratch, write } from '../support/command.js'
import { NodeProcess, people, rosterCsv } from '../support/nodes.js'
import { freePort } from '../web/browser.js'

const inside = (page, id) => JSON.parse(new RegExp(`id="${id}">(.*?)</script>`, 's').exec(page)[1])
const hostile = '</script><img src=x onerror=alert(1)>'

test('a sealed draw has links, tells a typo from an absence, and names only whom it is given', async () => {
  const folder = scratch()
  const [sealed, transcript, page] = ['sealed.json', 'transcript.json', 'notice.html'].map((name) => join(folder, name))
  const members = people('a', 6)
  const source = ['--dice', '8', '--source', 'hall', '--at', '2999-03-09 19:30']
  await json(['seal', write(folder, 'all.csv', rosterCsv(members)), '--seats', '2', ...source, '--out', sealed])
  await json(['draw', '--sealed', sealed, '--seed', '4 1 6 6 2 3 5 1', '--out', transcript])
  const { stdout } = await run(['receipts', '--sealed', sealed, '--url', 'example.org/draw.html'])
  const [{ receipt, link }] = parse(stdout, { columns: true, bom: true })
  expect(link).toMatch(/^https:\/\/example\.org\/draw\.html#receipt=email:vja001q%40example\.org\/\w{56}$/)
  const [whole, mistyped, older] = await Promise.all(
    [link, receipt.replace('vja001', 'vja002'), `email:vja001q@example.org/${'0'.repeat(64)}`].map((given) =>
      run(['audit', transcript, '--receipt', given]),
    ),
  )
  expect(whole).toMatchObject({ code: 0, stdout: expect.stringContaining('You were entered.') })
  expect(mistyped).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('typing mistake') })
  expect(older).toMatchObject({ code: 1, stdout: expect.stringMatching(/NOT entered.*mistyped/) })

  const named = write(folder, 'named.csv', rosterCsv([members[0], { ...members[1], name: hostile }]))
  await json(['audit-page', transcript, '--out', page, '--names', named, '--title', '$& =1+1'])
  const html = readFileSync(page, 'utf8')
  expect(inside(html, 'organiser')).toMatchObject({ title: '$& =1+1', names: [hostile, members[0].name] })
  expect(html).not.toContain(members[0].email)
  const everyone = await run(['audit-page', transcript, '--out', page, '--names', join(folder, 'all.csv')])
  expect(everyone).toMatchObject({ code: 2, stderr: expect.stringContaining('only 2 have a seat') })
})

test('a node remembers where its notice is, and names only those who accepted and agreed', async () => {
  const port = await freePort()
  const phones = ['--phones', '--phones-host', '127.0.0.1', '--phones-port', `${port}`]
  const node = await (await NodeProcess.create('Club', 3, people('c', 8))).start(...phones)
  const { call } = node
  await call('convene', {})
  await node.inPhase('drawn')
  const [named, shy, unasked] = (await call('result', {})).members
  await call('answer', { people: [named.email], status: 'accepted', named: true })
  await call('answer', { people: [shy.email], status: 'accepted' })
  const plain = await noticePage(await call('notice', {}))
  expect(plain).not.toMatch(/Zqc0|vjc0/)
  expect((await call('receipts', {})).receipts[0].link).toBeUndefined()

  const address = `http://127.0.0.1:${port}/notice/${(await node.status()).self.key.slice(0, 16)}`
  expect((await fetch(address)).status).toBe(404)
  expect(await node.json('notice', '--serve')).toMatchObject({ served: true, url: address })
  expect(await (await fetch(address)).text()).toBe(plain)
  expect((await fetch(address.replace(/.{16}$/, '0'.repeat(16)))).status).toBe(404)
  expect(await call('setNotice', { served: false })).toMatchObject({ served: false })
  expect((await fetch(address)).status).toBe(404)

  await node.stop()
  const out = join(node.folder, 'notice.html')
  await node.json('notice', '--out', out, '--names', '--url', 'https://example.org/club')
  const page = readFileSync(out, 'utf8')
  expect(inside(page, 'organiser')).toMatchObject({ assembly: 'Club', names: [named.name] })
  for (const secret of [named.email, shy.name, unasked.name]) expect(page).not.toContain(secret)
  const [, link, ...code] = (await node.run('receipts', '--person', shy.name)).stdout.split('\n')
  expect(code.join('')).toMatch(/^[█▀▄ ]{500,}$/)
  expect(link).toMatch(/^https:\/\/example\.org\/club#receipt=/)
  const { receipt } = await audit(inside(page, 'transcript'), { receipt: link })
  expect(receipt).toMatchObject({ ticket: shy.ticket, assemblies: [{ seated: true }] })
})

test('links to the notice and the form never lead to a static host, which has neither', () => {
  const [page, direct] = ['https://example.org/app/', 'http://192.168.1.5:8640/']
  const wifi = [{ name: 'wlan0', host: '192.168.1.5', prefix: 24 }]
  expect(accessTo(8640, page, undefined, wifi)).toEqual({ isServing: true, pages: [page], ownPages: [direct] })
  expect(accessTo(8640, page, '127.0.0.1', wifi)).toEqual({ isServing: true, pages: [page], ownPages: [page] })
  expect(accessTo(undefined, page, '127.0.0.1', wifi)).toEqual({ isServing: false, pages: [page], ownPages: [] })
})
