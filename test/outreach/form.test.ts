import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { signUpLimits, takeSignUp } from '../../src/node/members/form.js'
import { messagesFor } from '../../src/print/message.js'
import { lettersOf } from '../../src/print/pages.js'
import { Rate, rateLimits } from '../../src/server/sign-up/routes.js'
import { write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { english } from '../support/texts.js'
import { drawAlone, hostileNames } from './support.js'

const onLoopback = ['--phones-host', '127.0.0.1', '--phones-port', '0']
const markup = /<(img|b|script)\b/

async function send(link, fields) {
  const response = await fetch(link, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' })
  const headers = [...response.headers].filter(([name]) => name !== 'date')
  return { status: response.status, headers, page: await response.text() }
}

test('the form is only on the port for phones, tells nothing of the roster, and keeps to its limits', async () => {
  const member = { name: 'Ada Quill', email: 'ada@example.org' }
  const node = await (await NodeProcess.create('North', 2, [member])).start(...onLoopback)
  const [link] = (
    await node.call('setSignUp', { open: true, questions: [{ label: 'Age', choices: ['young', 'old'] }] })
  ).links
  const { pathname } = new URL(link)
  expect((await fetch(new URL(pathname, (await node.status()).dashboard))).status).toBe(404)
  const blank = await fetch(link)
  expect(blank.headers.get('content-security-policy')).toMatch(/^default-src 'none'(?!.*script)/)
  expect(await blank.text()).toMatch(/<form.*What is kept, and who may see it/s)
  const inGerman = async (query) =>
    (await fetch(link + query, { headers: { 'accept-language': 'de-AT,en;q=0.5' } })).text()
  expect(await inGerman('')).toMatch(/<html lang="de".*href="\?lang=en"/s)
  expect(await inGerman('?lang=en')).toMatch(/<html lang="en".*action="\?lang=en"/s)
  for (const wrong of [
    link.slice(0, -1),
    link.replace(/-\w+$/, '-0000000000'),
    link.replace(/\/\w+-\w+$/, '/00000000-0000000000'),
  ]) {
    const refused = await fetch(wrong)
    expect([refused.status, (await refused.text()).includes('North')]).toEqual([404, false])
  }

  const stranger = await send(link, { name: 'Bo Reed', email: 'bo@example.org' })
  expect(stranger.status).toBe(303)
  for (const again of [member, member]) expect(await send(link, again)).toEqual(stranger)

  const faulty = await send(link, { name: hostileNames[0], email: 'bo@', phone: '12', 'answer:Age': 'ancient' })
  expect([faulty.status, faulty.page.match(/aria-invalid/g).length]).toEqual([422, 3])
  expect(faulty.page).toContain('value="&lt;img src=x')
  expect(faulty.page).not.toMatch(markup)
  expect((await send(link, { name: 'Cy' })).page).toContain('at least one way to reach you')
  expect((await send(link, { ...member, name: 'x'.repeat(201) })).page).toContain('at most 200 characters')
  expect((await send(link, { ...member, name: 'x'.repeat(50_000) })).status).toBe(413)
  expect((await node.status()).self).toMatchObject({ members: 1, signUps: 2 })

  const statuses = []
  for (let number = 3; number <= rateLimits.perSender; number++)
    statuses.push((await send(link, { name: `Person ${number}`, email: `p${number}@example.org` })).status)
  expect(statuses).toEqual([...Array(rateLimits.perSender - 3).fill(303), 429])

  // A joint assembly has a form and a queue of its own.
  await node.call('federate', { name: 'Valley', seats: 2 })
  const [joint] = (await node.call('setSignUp', { open: true, as: 'Valley' })).links
  expect(await (await fetch(joint)).text()).toMatch(/Sign up for .Valley/)
  await node.call('setSignUp', { open: false })
  expect((await send(link, member)).status).toBe(403)
  await node.call('setSignUp', { open: true, newLink: true })
  expect((await send(link, member)).status).toBe(404)

  await node.stop()
  await node.start(...onLoopback)
  const [restarted] = (await node.call('signUps', { as: 'Valley' })).links
  expect(new URL(restarted).pathname).toBe(new URL(joint).pathname)
  expect((await send(restarted, member)).status).toBe(303)
  expect((await node.call('signUps', { as: 'Valley' })).waiting).toMatchObject([member])
  expect((await node.status()).self.signUps).toBe(rateLimits.perSender - 1)
})

test('many senders together are held back too, and a full queue takes nobody', () => {
  const rate = new Rate()
  const admitted = (count, addressOf, nowMs) =>
    Array.from({ length: count }, (_, index) => rate.admits(addressOf(index), nowMs)).filter(Boolean).length
  expect(admitted(100, (index) => `2001:db8::${index}`, 0)).toBe(rateLimits.perSender)
  expect(admitted(400, (index) => `192.0.2.${index % 200}`, 1)).toBe(rateLimits.inAll - rateLimits.perSender)
  expect(admitted(100, () => '192.0.2.1', rateLimits.windowMs)).toBe(rateLimits.perSender - 2)

  const withWaiting = (length) => ({
    profile: { name: 'North' },
    outreach: { form: { code: 'c', isOpen: true, questions: [] }, waiting: Array(length).fill({}), lastNumber: length },
  })
  const entry = { code: 'c', name: 'Ada', email: 'ada@example.org' }
  const { maxWaiting } = signUpLimits
  expect(takeSignUp(withWaiting(maxWaiting - 1), entry).outreach.waiting).toHaveLength(maxWaiting)
  expect(() => takeSignUp(withWaiting(maxWaiting), entry)).toThrow('which is the limit')
})

test('on the command line, hostile names stay text in every link, letter and file', async () => {
  const assembly = '<b>North</b> &cc=x'
  const node = await (await NodeProcess.create(assembly, 5)).start(...onLoopback)
  const file = (name) => join(node.folder, name)
  const { links } = await node.json(
    ...['sign-up', 'open', '--address', '--organiser', hostileNames[0]],
    '--question',
    '*<b>Age=<b>1|=2',
  )
  expect(await (await fetch(links[0])).text()).not.toMatch(markup)
  for (const [index, name] of hostileNames.entries()) {
    const email = `p${index}?cc=spy&x@example.org`
    const fields = {
      name,
      email,
      phone: `+44 7700 90000${index}`,
      'answer:<b>Age': '=2',
      'answer:address': `${name}\n1 Quay`,
    }
    expect((await send(`${links[0]}?lang=de`, fields)).status).toBe(303)
  }
  const [listed] = await Promise.all([
    node.run('sign-up', 'list'),
    node.json('sign-up', 'poster', '--out', file('poster.html')),
  ])
  expect(listed.stdout).toContain('3. Cy Bcc: spy@example.org  p2?cc=')
  await node.json('sign-up', 'approve', '--all')
  const more = write(
    node.folder,
    'more.csv',
    'Name,Email,Straße,Hausnummer,PLZ,Ort\nEd Holt,ed@example.org,Am Kai,7,01067,Dresden\n',
  )
  expect(await node.json('members', 'import', more, '--add')).toMatchObject({ members: 5 })
  const { members } = await drawAlone(node.call)
  // Until the message is changed, those who signed up get it in the language of their form.
  const usual = (await node.call('messages', {})).messages
  expect(usual.filter(({ subject }) => subject.startsWith('You have been drawn')).map(({ to }) => to.name)).toEqual([
    'Ed Holt',
  ])
  expect(usual.filter(({ locale }) => locale.startsWith('de'))).toHaveLength(4)
  await Promise.all([
    node.json('message', 'edit', '--subject', '{name}', '--body', '{name}\\n{<b>Age}\\n{receipt}'),
    node.json('answer', 'Ed Holt', '--status', 'accepted', '--note', '=1+1'),
  ])
  const [{ messages }, merge, result] = await Promise.all([
    node.json('message', 'links', '--status', 'to-contact'),
    node.run('message', 'merge'),
    node.run('result', '--csv'),
    node.json('message', 'letters', '--out', file('letters.html')),
  ])

  const names = hostileNames.map((name) => name.replace('\r\n', ' '))
  expect(messages.map(({ subject }) => subject).sort()).toEqual(names.toSorted())
  expect((await node.call('messages', { status: 'to-contact' })).messages).toEqual(messages)
  for (const { to, links, body } of messages) {
    expect(body).toBe(`${to.name}\n=2\n${to.receipt}`)
    const [mail, sms, chat] = [links.mail, links.sms, links.chat].map((link) => new URL(link))
    expect([decodeURIComponent(mail.pathname), mail.hash]).toEqual([to.email, ''])
    expect([...mail.searchParams]).toEqual(Object.entries({ subject: to.name, body: body.replaceAll('\n', '\r\n') }))
    expect([sms.pathname, ...sms.searchParams]).toEqual([to.phone.replaceAll(' ', ''), ['body', body]])
    expect([...chat.searchParams]).toEqual(Object.entries({ phone: to.phone.replace(/\D/g, ''), text: body }))
  }
  for (const { stdout } of [merge, result]) {
    const rows = parse(stdout, { bom: true })
    expect(rows).toHaveLength(members.length + 1)
    expect(rows.flat()).toContain(`'${names[1]}`)
    expect(rows.flat().filter((cell) => /^[=+@-]/.test(cell))).toEqual([])
  }
  expect(result.stdout).toMatch(/Ed Holt.*accepted,\d{4}-\d\d-\d\d,,'=1\+1/)
  const [poster, letters] = ['poster.html', 'letters.html'].map((name) => readFileSync(file(name), 'utf8'))
  for (const page of [poster, letters]) {
    expect(page).toContain('&lt;b&gt;North&lt;/b&gt; &amp;cc=x')
    expect(page).not.toMatch(markup)
  }
  expect(letters).toContain('Ed Holt<br>Am Kai 7<br>01067 Dresden')
  expect(letters.match(/<br>1 Quay/g)).toHaveLength(4)
})

test("another node's contact card cannot add a header, a recipient or markup", async () => {
  const card = {
    id: '1',
    name: hostileNames[2],
    email: 'a@example.org\r\nBcc: b@example.org',
    phone: '123456,+44777?body=x',
  }
  const recipients = [
    { ...card, above: [], answer: {} },
    { ...card, name: '\ud800<b>', email: 'a@example.org,b@example.org', above: [] },
  ]
  const all = {
    assembly: 'North',
    until: '2030-01-01',
    organiser: '',
    template: { subject: '{name}' },
    columns: [],
    meeting: {},
    meetingsAbove: [],
    recipients,
  }
  const messages = await messagesFor(all, english, async () => english)
  expect(messages.map(({ subject }) => subject)).toEqual(['Cy Bcc: spy@example.org', '\ufffd<b>'])
  expect(messages.flatMap(({ links }) => Object.values(links)).filter(Boolean)).toEqual([])
  expect(messages[0].body).not.toMatch(/also been drawn|receipt|\{/)
  expect(lettersOf(english, all, messages).body).not.toMatch(markup)
})
