import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, onTestFinished, test } from 'vitest'
import { audit } from '../../dist/core/audit/audit.js'
import { serve } from '../../dist/server/serve.js'
import { isTooMany } from '../../src/core/selection/lists/refusals.js'
import { enoughToAsk } from '../../src/node/status/wave.js'
import { messagesFor } from '../../src/print/message.js'
import { readAnswers } from '../../src/roster/answers.js'
import { makePerson } from '../../src/roster/people/person.js'
import { rateLimits } from '../../src/server/sign-up/routes.js'
import { eventually, scratch, write } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'
import { english } from '../support/texts.js'
import { allStoredIn, drawAlone, openProgram } from './support.js'

const until = '2999-01-01'
const bytesOf = (text) => new TextEncoder().encode(text)
const emailsOf = (list) => list.map(({ email }) => email).sort()
const rowsIn = (csv) => readAnswers(bytesOf(csv), 'answers.csv')
const changesIn = async (call) => (await call('export', {})).transcript.match(/"kind":"change"/g)?.length ?? 0

async function village(count, seats) {
  const opened = await openProgram()
  await opened.call('init', { name: 'North', seats })
  await opened.call('importMembers', { people: people('n', count).map(makePerson) })
  await opened.program.start({ offline: true })
  await drawAlone(opened.call, { expect: 0.1 })
  return opened
}

test('a suggested wave is the smallest that falls short less than once in twenty', () => {
  for (const expected of ['1/10', '1/2', '2/3', '1/100'])
    for (const seats of [1, 5, 12, 40]) {
      const isEnough = (asked) => isTooMany(asked - seats + 1, seats, expected, 20)
      const asked = enoughToAsk(seats, expected)
      expect([isEnough(asked - 1), isEnough(asked)], `${seats} at ${expected}`).toEqual([false, true])
    }
  expect(enoughToAsk(100_000, '1/2')).toBeGreaterThan(200_000)
})

test('answers wait for their turn, closing passes over nobody who was not asked, and receipts tell each story', async () => {
  const { call, dir } = await village(40, 3)
  await expect(call('ask', { close: true })).rejects.toThrow(/No wave is open/)
  for (const day of [undefined, '2001-01-01', '2999-02-30'])
    await expect(call('ask', { next: 2, until: day })).rejects.toMatchObject({ code: 'usage' })
  const first = await call('ask', { next: 5, until })
  expect(first.people.map(({ place, isSitting }) => [place, isSitting])).toEqual(
    [1, 2, 3, 4, 5].map((at) => [at, at <= 3]),
  )
  const unasked = (await call('waiting', { first: 3 })).people[2]
  await expect(call('answer', { people: [unasked.email], status: 'declined' })).rejects.toThrow(/^Nobody who sits/)

  const say = (person, status) => call('answer', { people: [person.email], status })
  const [declines, silent, accepts, alsoDeclines, replaces] = first.people
  await say(accepts, 'declined')
  for (const each of [declines, alsoDeclines]) await say(each, 'declined')
  for (const each of [accepts, replaces]) await say(each, 'accepted')
  expect(await changesIn(call)).toBe(0)
  expect(await call('ask', { close: true })).toMatchObject({
    passed: 3,
    settled: 2,
    lacking: 1,
    suggested: 29,
    open: null,
  })
  expect(await changesIn(call)).toBe(1)
  expect(emailsOf((await call('result', {})).members)).toEqual(emailsOf([accepts, replaces, unasked]))

  const second = (await call('ask', { next: 6, until })).people.filter(({ answer }) => answer.askedUntil)
  expect(second.map(({ place }) => place)).toEqual([6, 7, 8, 9, 10, 11])
  const [, laterDeclines, laterSilent, reserve, erased] = second
  for (const each of [unasked, reserve, erased]) await say(each, 'accepted')
  await say(laterDeclines, 'declined')
  await call('answer', { people: [erased.email], note: 'Needs a ramp' })
  await call('removeMembers', { people: [erased.email] })
  expect(allStoredIn(dir)).not.toContain('Needs a ramp')
  const closed = await call('ask', { close: true })
  expect([closed.passed, closed.settled, closed.suggested, emailsOf(closed.reserves)]).toEqual([
    0,
    3,
    0,
    [reserve.email],
  ])
  await expect(call('ask', { until })).rejects.toThrow(/Enough people/)

  expect((await call('waiting', { first: 3 })).people.map(({ willPass }) => willPass)).toEqual([
    'declined',
    'silent',
    undefined,
  ])

  const { receipts } = await call('receipts', {})
  const storyOf = async ({ email }) => {
    const { receipt } = receipts.find((each) => each.email === email)
    const found = (await audit(bytesOf((await call('export', {})).transcript), { receipt })).receipt
    const [{ seated, isReplacement, passed }] = found.assemblies
    expect(found.served).toEqual([])
    return passed ?? (seated ? (isReplacement ? 'replacement' : 'drawn') : 'not reached')
  }
  const stories = await Promise.all([declines, silent, accepts, replaces, laterDeclines].map(storyOf))
  expect(stories).toEqual(['declined', 'silent', 'drawn', 'replacement', 'not reached'])

  const { replacedBy, passedOver } = await call('vacate', { person: accepts.email })
  expect(replacedBy).toMatchObject([{ email: reserve.email, answer: { status: 'accepted' } }])
  expect(passedOver).toMatchObject([
    { email: laterDeclines.email, reason: 'declined' },
    { email: laterSilent.email, reason: 'silent' },
  ])

  const next = await drawAlone(call, { rotate: 1 })
  expect([next.isAsking, (await call('ask', {})).people]).toEqual([false, []])
})

test('a file of answers is taken whole or not at all, and can be loaded again as it grows', async () => {
  const { call } = await village(12, 2)
  const [ada, bo, cy, di] = (await call('ask', { next: 4, until })).people
  const load = async (csv) => call('answer', { rows: await rowsIn(csv) })
  const faulty = {
    'needs a column headed "status"': `email,reaction\n${ada.email},yes`,
    'Row 3 has the status "perhaps"': `email,status\n${ada.email},yes\n${bo.email},perhaps`,
    'Row 2 has "later" where yes or no': `email,status,named\n${ada.email},yes,later`,
    'Row 3 is for "x@example.org"': `email,status\n${ada.email},yes\nx@example.org,no`,
    'Rows 2 and 3 give different': `email,status\n${ada.email},yes\n${ada.email},no`,
  }
  for (const [words, csv] of Object.entries(faulty)) await expect(load(csv)).rejects.toThrow(words)
  expect((await call('ask', {})).open).toMatchObject({ silent: 4 })

  const sheet = `Rücklauf\n\nE-Mail;Antwort;named\n${ada.email};Nein;ja\n${cy.email.toUpperCase()};ja;ja\n${di.email};ja;\n${bo.email};`
  expect((await load(sheet)).members.map(({ answer }) => [answer.status, answer.named])).toEqual([
    ['declined', false],
    ['accepted', true],
    ['accepted', false],
  ])
  await call('ask', { close: true })
  await expect(load(`email,status\n${cy.email},no`)).rejects.toThrow(/Row 2 says no .* has accepted a seat/)
  expect((await load(`${sheet}ja`)).tooLate).toMatchObject([{ email: bo.email }])
  expect([await changesIn(call), emailsOf((await call('result', {})).members)]).toEqual([1, emailsOf([cy, di])])
})

test('a wave runs from a terminal, and a code answers once, for one person, and tells a guesser nothing', async () => {
  const node = await NodeProcess.create('North', 2, people('n', 30))
  await node.start('--phones', '--phones-host', '127.0.0.1', '--phones-port', '0')
  await drawAlone(node.call, { expect: 0.5 })
  const sheet = join(node.folder, 'asked.csv')
  const asked = await node.text('ask', '--until', until, '--organiser', 'The clerk, 555 0100', '--out', sheet)
  expect(asked).toMatch(
    /Asked 8 people.*Settled in North: 0 of 2 seats.*Next: 8 people whom you asked.*message letters/s,
  )
  const { messages } = await node.json('message', 'links')
  const [ada, bo, cy, di] = messages
  expect([messages.length, ada.body]).toEqual([8, expect.stringContaining('a seat is yours if you say yes')])
  expect(cy.body).toMatch(/waiting list, at place 3\..*by .*2999.*\/reply\/\w{4}-\w{4}-\w{4}.*The clerk, 555 0100/s)

  const send = (link, fields) => fetch(link, { method: 'POST', body: new URLSearchParams(fields) })
  const page = new URL('.', ada.replyLink).href
  expect((await fetch(new URL('/reply/', (await node.status()).dashboard))).status).toBe(404)
  const typed = await fetch(`${page}?code=${cy.to.asking.code.toLowerCase().replaceAll('-', '+')}`)
  const form = await typed.text()
  expect([typed.status, form.includes('North'), /Zq|vjn/.test(form)]).toEqual([200, true, false])
  expect((await send(cy.replyLink, {})).status).toBe(422)
  expect(await (await send(cy.replyLink, { answer: 'yes', named: 'yes' })).text()).toContain('Your answer is noted')
  await send(cy.replyLink, { answer: 'no' })
  await send(ada.replyLink, { answer: 'no' })
  const refusals = await Promise.all(['0000-0000-0000', 'x', '%00'].map((code) => send(page + code, { answer: 'no' })))
  const shown = await Promise.all(refusals.map(async (each) => `${each.status} ${await each.text()}`))
  expect([new Set(shown).size, shown[0].slice(0, 3), /North|clerk/.test(shown[0])]).toEqual([1, '404', false])

  const filled = readFileSync(sheet, 'utf8').replace(new RegExp(`^(4,.*${di.to.email},,)`, 'm'), '$1yes')
  expect(parse(filled, { bom: true })[4][5]).toBe('yes')
  expect(await node.text('answer', '--file', write(node.folder, 'back.csv', filled))).toContain('1 accepted and 0')
  const closed = await node.run('ask', '--close')
  expect(closed.stderr).toContain('5 people may still answer')
  expect(closed.stdout).toMatch(/Passed over 2 people.*2 of 2 seats.*Next: If this device were lost/s)
  const { members } = await node.call('result', {})
  expect(members.find(({ email }) => email === cy.to.email).answer).toMatchObject({ status: 'accepted', named: true })
  expect(await (await send(bo.replyLink, { answer: 'yes' })).text()).toContain('too late')

  for (let tries = 0; tries < rateLimits.perSender; tries++) await (await fetch(`${page}0000-0000-0000`)).text()
  const limited = await Promise.all([cy.replyLink, `${page}0000-0000-0000`].map((link) => fetch(link)))
  expect(limited.map(({ status }) => status)).toEqual([429, 429])
  expect(await limited[0].text()).toBe(await limited[1].text())
})

test('a parent learns nothing of someone whose turn has come until they accept, and never if they decline it', async () => {
  const { call, program } = await openProgram()
  await call('init', { name: 'North', seats: 1 })
  await call('importMembers', { people: people('n', 8).map(makePerson) })
  await program.start({ offline: true })
  await call('federate', { name: 'Valley', seats: 1 })
  await drawAlone(call, { expect: 0.5 })
  const above = async () => (await call('result', { as: 'Valley' })).members
  const [drawn, second, third] = (await call('ask', { next: 3, until })).people
  await call('vacate', { person: drawn.email })
  expect(await above()).toMatchObject([{ isUnanswered: true, name: undefined, email: undefined }])

  const code = (await call('recipients', { people: [second.email] })).recipients[0].asking.code.replaceAll('-', '')
  const [valley] = (await call('replyForm', { code, as: 'Valley' })).above
  await call('reply', { code, accepts: true, declineAbove: [valley.key] })
  expect(await above()).toMatchObject([{ name: undefined }])
  await call('answer', { people: [third.email], status: 'accepted', named: true, declineAbove: ['Valley'] })
  expect((await call('ask', {})).reserves[0].answer.declinesAbove).toEqual(['Valley'])
  await call('answer', { people: [third.email], declineAbove: [] })
  await call('ask', { close: true })
  expect([emailsOf((await call('result', {})).members), await above()]).toEqual([[second.email], []])

  await call('answer', { people: [second.email], status: 'declined' })
  expect(await above()).toMatchObject([{ email: third.email, answer: { status: 'accepted', named: true } }])
  await call('answer', { people: [third.email], note: 'Comes by bus', as: 'Valley' })
  await call('answer', { people: [third.email], named: false })
  expect(await above()).toMatchObject([{ answer: { status: 'accepted', named: false, note: 'Comes by bus' } }])
})

test('seven communities where one in ten serves fill every panel in two waves, and the audit is green', async () => {
  const open = async (name, seats, count) => {
    const served = await serve({ dir: join(scratch(), 'node'), listen: ['/ip4/127.0.0.1/tcp/0'], port: 0 })
    onTestFinished(() => served.close())
    const { call } = served.node
    await call('init', { name, seats })
    if (count > 0) await call('importMembers', { people: people(name.toLowerCase(), count).map(makePerson) })
    return { name, seats, call }
  }
  const region = await open('Region', 12, 0)
  const sizes = { Town: 1000, Ash: 500, Birch: 400, Cedar: 300, Dale: 200, Elm: 150, Fen: 140 }
  const communities = []
  for (const [name, count] of Object.entries(sizes)) {
    communities.push(await open(name, name === 'Town' ? 12 : 6, count))
    await communities.at(-1).call('join', { target: (await region.call('invite', {})).invite })
  }
  const everyone = [region, ...communities]
  const when = (what, isSo) =>
    Promise.all(everyone.map(({ call }) => eventually(what, async () => isSo(await call('status', {}), call))))
  await when('all are linked', ({ assemblies }) => assemblies.filter(({ members }) => members > 0).length === 7)
  await region.call('convene', { expect: 0.1 })
  await when('it is drawn', async ({ round, sitting }, call) => {
    if (round.actions?.includes('consent')) await call('consent', {})
    return sitting
  })
  const drawn = emailsOf((await region.call('result', {})).members)

  // The seed differs in every run, so answers go by place. Ash is unlucky at first, and one in the town stays local.
  const isWilling = (name, place) => place % (name === 'Ash' && place <= 100 ? 20 : 10) === 0
  const staysLocal = (name, place) => name === 'Town' && place === 10
  const known = new Set()
  const noteKnown = async () => {
    for (const { email } of (await region.call('result', {})).members) if (email) known.add(email)
  }
  const waves = {}
  const local = []
  for (const { name, seats, call } of communities) {
    for (waves[name] = 0; (await call('ask', {})).lacking > 0; waves[name]++) {
      await call('ask', { until })
      const letters = await messagesFor(await call('recipients', {}), english, async () => english)
      expect(letters.at(-1).body).toMatch(/waiting list.*also get a seat in Region/s)
      const rows = letters.map(
        ({
          to: {
            email,
            asking: { place },
          },
        }) => {
          if (staysLocal(name, place)) local.push(email)
          if (isWilling(name, place)) return `${email},yes,yes,${staysLocal(name, place) ? 'no' : 'yes'}`
          return `${email},${place % 3 === 0 ? 'no' : ''},,`
        },
      )
      await call('answer', { rows: await rowsIn(`email,status,named,above\n${rows.join('\n')}`) })
      await call('ask', { close: true })
      const { fingerprint } = (await call('status', {})).sitting
      await eventually(
        'the region has heard',
        async () => (await region.call('status', {})).sitting.fingerprint === fingerprint,
      )
      await noteKnown()
    }
    expect(await call('ask', {})).toMatchObject({ seats, settled: seats })
  }
  expect(waves).toEqual({ Town: 1, Ash: 2, Birch: 1, Cedar: 1, Dale: 1, Elm: 1, Fen: 1 })

  await eventually('the region is settled', async () => (await region.call('ask', {})).settled === 12)
  await noteKnown()
  const { members } = await region.call('result', {})
  expect(members.map(({ answer }) => answer)).toEqual(Array(12).fill({ status: 'accepted', named: true }))
  expect([...known].filter((email) => !drawn.includes(email) && !emailsOf(members).includes(email))).toEqual([])
  expect(emailsOf(members)).not.toContain(local[0])
  expect(emailsOf((await communities[0].call('result', {})).members)).toContain(local[0])
  await expect(region.call('ask', { until })).rejects.toThrow(/nobody of its own to ask/)
  const report = await audit(bytesOf((await region.call('export', {})).transcript), {})
  expect([report.ok, report.doubts]).toEqual([true, []])
})
