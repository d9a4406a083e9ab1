// How a build writes each folder of test/fixtures/v2/, with what it says of each file. `recordAll` follows these.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { factsOf } from './facts.js'
import { federate, finishRound, people, seatsOf, vacateAndFill, vacateAndReplace } from './federation.js'
import { keep, keepTranscript, lockWithoutSouth, midRound, phone, save, startAll, termDays } from './recording.js'

export const noticeUrl = 'https://example.org/notice.html'

export async function keepBackup(node, out, passphrase = 'version two fixture') {
  const { backup } = await node.call('backup', { passphrase })
  writeFileSync(join(out, `${node.name.toLowerCase()}.backup`), Buffer.from(backup, 'base64'))
}

/** Two people sign up, of whom one is approved. Two members answer, and one person is kept out of draws. */
export async function reachOut(node) {
  const questions = [{ label: 'Area', choices: ['Hill', 'Dale'], required: true }]
  const form = { open: true, intro: 'Join the draw.', organiser: 'The clerk', questions }
  const { code } = (await node.call('setSignUp', form)).form
  for (const { name, email } of people('Newcomer', 2))
    await node.call('signUp', { code, name, email, language: 'de', answers: { Area: 'Hill' } })
  await node.call('approveSignUps', { entries: [1] })
  await node.call('template', { subject: 'You were drawn', address: '1 Town Road' })
  await node.call('setNotice', { url: noticeUrl, names: true })
  const [first, second] = (await node.call('result')).members
  await node.call('answer', { people: [first.email], status: 'accepted', named: true })
  await node.call('answer', { people: [second.email], status: 'contacted', note: 'Will ring back' })
  await node.call('excludeMembers', { people: ['newcomer1@example.org'], excluded: true })
}

/** A draw, a replacement, a fill, a rotation by lot and a replacement, with a witness among the keepers. */
async function midTerm(program, out) {
  const nodes = ['Valley', 'North', 'South'].map((name) => program.node(name))
  const [valley, north, south] = nodes
  const library = program.node('Library')
  const everyone = [...nodes, library]
  await library.json('witness', '--name', library.name)
  await startAll(everyone, '--phones-host', '127.0.0.1', '--phones-port', '0')
  await federate(nodes)
  await library.call('join', { target: (await valley.call('invite')).invite })
  for (const node of everyone) await node.until('it knows the witness', ({ assemblies }) => assemblies.length === 4)
  await valley.call('convene', { termDays, keepers: ['North', 'South', 'Library'] })
  await finishRound(nodes, 1)
  await vacateAndReplace(nodes)
  await vacateAndFill(nodes, north)
  await valley.call('convene', { rotate: 1 / 3, byLot: true })
  await finishRound(nodes, 3)
  await vacateAndReplace(nodes)
  await reachOut(south)
  // Otherwise the store would open its port for phones on every interface.
  await south.call('phones', { on: false })
  save(out, 'invitations.json', {
    child: (await valley.call('invite')).invite,
    relay: (await library.call('invite', { relay: true })).invite,
  })
  await keepBackup(south, out)
  const { fingerprint } = await valley.call('result')
  await library.until('it has every record', ({ sitting }) => sitting.fingerprint === fingerprint)
  await keep(everyone, out, (node) => {
    if (node === library) return ['status']
    return ['status', 'result', 'history', 'members list', ...(node === south ? ['receipts', 'sign-up list'] : [])]
  })
  await keepTranscript(valley, out)
}

/**
 * The rarer records. An attempt is abandoned, and the next is drawn with North's secret recovered. In a fill, South
 * claims half of North's people. Valley then gives up a replacement that no other keeper answers.
 */
async function setbacks(program, out) {
  const nodes = ['Valley', 'North', 'South'].map((name) => program.node(name))
  const [valley, north, south] = await startAll(nodes, '--grace', '1')
  await federate(nodes)
  await valley.call('convene', { termDays })
  await valley.call('abandon')
  for (const node of nodes)
    await node.until('it has heard', async () => (await node.call('history')).rounds[0]?.phase === 'abandoned')
  const { round } = await valley.call('convene', { termDays })
  await lockWithoutSouth(nodes)
  await north.stop()
  await startAll([south], '--grace', '1')
  await finishRound([valley, south], round.number)
  await startAll([north])
  await finishRound([north], round.number)
  await south.call('importMembers', { people: people('North', 6), add: true })
  await valley.until('it knows of them', ({ assemblies }) => assemblies.some(({ members }) => members === 16))
  await finishRound(nodes, (await valley.call('convene', { fill: true })).round.number)
  const [leaver] = (await seatsOf(nodes)).Valley
  await Promise.all([north.stop(), south.stop()])
  await valley.call('vacate', { person: leaver })
  await valley.call('replace')
  await valley.call('override')
  await keep([valley, north], out, ['status', 'result', 'history'])
  await keepTranscript(valley, out)
}

/** One assembly in its third term, with enough people for bulky records. Its roster has lost people and gained some. */
async function pastTerms(program, out) {
  const club = await program.node('Club').start(null)
  await club.call('init', { name: club.name, seats: 4 })
  const file = join(program.folder, 'club.csv')
  const roster = people('Club', 70)
  for (const number of [1, 2, 3]) {
    const rows = roster.slice(2 * number - 2, 64 + 2 * number).map(({ name, email }) => `${name};${email}\n`)
    writeFileSync(file, `Who;Mail\n${rows.join('')}`)
    await club.json('members', 'import', file, ...(number === 1 ? ['--name-column', 'Who'] : []))
    await club.call('convene', { termDays })
    await finishRound([club], number)
  }
  cpSync(join(club.dir, 'dashboard.json'), join(out, 'dashboard.json'))
  await keep([club], out, ['status', 'result', 'history', 'members list'])
}

/** North hosts Valley, which South has joined by file. South has yet to read of a vacancy, and to take Valley over. */
export async function household(program, out, passphrase) {
  const [north, south] = await Promise.all(['North', 'South'].map((name) => program.node(name).start(null)))
  for (const node of [north, south]) {
    await node.call('init', { name: node.name, seats: 3 })
    await node.call('importMembers', { people: people(node.name, 8) })
  }
  const post = async (from, to) => to.call('receive', { file: (await from.call('send')).file })
  const { invite } = await north.call('federate', { name: 'Valley', seats: 3 })
  await south.call('join', { target: invite, byFile: true })
  await post(south, north)
  await north.call('convene', { as: 'Valley', termDays })
  await south.until('the round is drawn', async ({ round }) => {
    if (round.actions?.includes('consent')) await south.call('consent')
    await post(south, north)
    await post(north, south)
    return round.phase === 'drawn'
  })
  const [member] = (await north.call('result', { as: 'Valley' })).members
  await north.call('answer', { as: 'Valley', people: [member.email], status: 'accepted', note: 'By post' })
  const { members, above } = await north.call('result')
  const leaver = members.find(({ ticket }) => above[0].people.every((each) => each.ticket !== ticket))
  await north.call('vacate', { person: leaver.email })
  writeFileSync(join(out, 'news.txt'), (await north.call('send')).file)
  save(out, 'invitations.json', { byFile: (await north.call('invite', { as: 'Valley', byFile: true })).invite })
  await keepBackup(north, out, passphrase)
  await keep([north, south], out, (node) => ['status', 'result', ...(node === north ? ['result --as Valley'] : [])])
  await keepTranscript(north, out, '--as', 'Valley')
  await north.json('hand-over', 'Valley', '--to', 'South', '--out', join(out, 'handover.txt'))
}

/** The phone also hosts a joint assembly, which has a database of its own. */
export function hostingPhone(program, out) {
  return phone(program, out, async ({ page, press, visit, town }) => {
    await visit('Links')
    await page.locator('summary', { hasText: 'Form a' }).click()
    await page.getByLabel('Name of the joint assembly').fill('Quarter')
    await press('Form a joint assembly')
    await town.until('it knows the joint assembly', ({ assemblies }) => assemblies[2]?.host === 'Street')
  })
}

/** Follows the steps of a public draw, each of which is what `seal` is given and then the seed. Keeps the last. */
async function sealInSteps(program, out, steps, ...lastFlags) {
  let [earlier, draw] = [[], undefined]
  for (const [number, step] of steps.entries()) {
    const whence = ['--source', 'the open meeting', '--at', `2026-0${number + 1}-09 19:30 UTC`]
    const isLast = number === steps.length - 1
    const [sealed, transcript] = ['sealed.json', 'transcript.json'].map((name) =>
      isLast ? join(out, name) : `${number}-${name}`,
    )
    await program.json('seal', ...earlier, ...step.flags(draw), ...whence, '--out', sealed)
    if (number === 0) cpSync(join(program.folder, sealed), join(out, 'first-sealed.json'))
    const flags = ['--sealed', sealed, '--seed', step.seed, '--out', transcript, ...(isLast ? lastFlags : [])]
    draw = await program.json('draw', ...flags)
    if (number === 0) save(out, 'first-draw.json', factsOf(draw))
    earlier = ['--sealed', sealed, '--fill', transcript]
  }
  const receipts = await program.json('receipts', '--sealed', join(out, 'sealed.json'), '--url', noticeUrl)
  save(out, 'answers.json', factsOf({ draw, receipts }))
  save(out, 'audit.json', factsOf(await program.json('audit', join(out, 'transcript.json'))))
}

/** A quick draw is filled from what it printed, so that is kept whole. */
async function keepQuickDraw(program, out, flags) {
  save(out, 'quick-draw.json', await program.json('draw', ...flags, '--seed', 'any text'))
}

async function sealed(program, out) {
  const both = people('Both', 2)
  const rosters = { North: [...people('North', 8), ...both], South: [...people('South', 6), ...both] }
  const rows = Object.entries(rosters).flatMap(([assembly, roster]) =>
    roster.map(({ name, email }) => `${name},${email},${assembly}\n`),
  )
  const [members, assemblies] = ['members.csv', 'assemblies.csv'].map((name) => join(out, name))
  writeFileSync(members, `name,email,assembly\n${rows.join('')}`)
  writeFileSync(assemblies, 'assembly,parent,seats\nNorth,Valley,3\nSouth,Valley,3\nValley,,3\n')
  const files = [members, '--assemblies', assemblies]
  const leaverOf = (draw) => draw.assemblies.find(({ name }) => name === 'Valley').members[0]
  await sealInSteps(program, out, [
    { flags: () => [...files, '--dice', '8'], seed: '3 1 4 1 5 2 6 5' },
    { flags: (draw) => ['--vacate', leaverOf(draw), '--numbers', '6 of 1-49'], seed: '4 8 15 16 23 42' },
    { flags: () => ['--rotate', '1/3', '--by-lot', '--numbers', '7 of 0-9', '--in-order'], seed: '2 7 1 8 2 8 1' },
  ])
  await keepQuickDraw(program, out, files)
}

async function panel(program, out) {
  const [pool, targets] = ['pool.csv', 'targets.csv'].map((name) => join(out, name))
  const rows = people('Pool', 18).map(({ id, name, email }, at) =>
    [id, name, email, `${Math.max(1, at)} Town Road`, at % 3 ? 'Young' : 'Old', at % 2 ? 'Hill' : 'Dale'].join(),
  )
  writeFileSync(pool, `id,name,email,address,age,area\n${rows.join('\n')}\n`)
  writeFileSync(targets, 'feature,value,min,max\nage,Young,2,2\nage,Old,2,2\narea,Hill,1,3\narea,Dale,1,3\n')
  const files = [pool, '--targets', targets, '--seats', '4', '--one-per', 'address']
  const steps = [
    { flags: () => [...files, '--dice', '8'], seed: '3 1 4 1 5 2 6 5' },
    { flags: (draw) => ['--vacate', draw.panel[0].email, '--dice', '8'], seed: '2 6 1 6 2 3 1 4' },
  ]
  await sealInSteps(program, out, steps, '--features', join(out, 'features.json'))
  await keepQuickDraw(program, out, files)
}

export const recipes = {
  'mid-term': midTerm,
  'mid-round': midRound,
  setbacks,
  'past-terms': pastTerms,
  household,
  phone: hostingPhone,
  sealed,
  panel,
}
