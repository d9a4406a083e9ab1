// What one node can confirm, given all that it ever held and the true addresses of everyone else. It works on any release,
// and shares no code with any: it follows protocol/matching.md and the older pages.
import { deepStrictEqual } from 'node:assert'
import { createHash, createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { ed25519, ristretto255, ristretto255_hasher, ristretto255_oprf, x25519 } from '@noble/curves/ed25519.js'
import { eventually } from './program.js'

const bytes = (hex) => Buffer.from(hex, 'hex')
const hex = (value) => Buffer.from(value).toString('hex')
const labelled = (hash, label, parts) =>
  parts.reduce((sum, part) => sum.update(part), hash.update(`federated-assemblies/1/${label}\0`)).digest()
const hash = (label, ...parts) => labelled(createHash('sha256'), label, parts)
const derive = (key, label, context) => labelled(createHmac('sha256', key), label, [context])
const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1] ?? match[0]))]

function orNothing(work) {
  try {
    return [work()]
  } catch {
    return []
  }
}

function journalOf({ dir }) {
  const lines = readFileSync(join(dir, 'journal'), 'utf8').trim().split('\n')
  return lines.map((line) => JSON.parse(line)).map(([key, value]) => ({ key, value: bytes(value) }))
}

/** Tries every box with every context that any release has used. */
function openAll(secret, held, text) {
  const self = hex(ed25519.getPublicKey(secret))
  const [rounds, authors] = [/"round":"(\w{64})"/g, /"author":"(\w{64})"/g].map((pattern) => found(text, pattern))
  const contexts = [
    ...rounds.flatMap((round) => [`key/${round}`, ...authors.map((author) => `cards/${round}/${author}`)]),
    ...[...text.matchAll(/"from":"(\w{64})"[^{}]*?"number":(\d+)/g)].map(
      ([, from, number]) => `mail/${from}/${number}`,
    ),
  ]
  const own = ed25519.utils.toMontgomerySecret(secret)
  const opened = found(text, /"((?:[0-9a-f]{2}){65,})"/g).flatMap((box) => {
    const [shared] = orNothing(() => x25519.getSharedSecret(own, bytes(box.slice(0, 64))))
    return [...new Set(shared ? contexts : [])].flatMap((context) => {
      const key = derive(shared, 'box-key', `${box.slice(0, 64)}/${self}/${context}`)
      return orNothing(() => chacha20poly1305(key, new Uint8Array(12)).decrypt(bytes(box.slice(64))))
    })
  })
  const bodies = held.filter(({ key }) => key.startsWith('mail/body/')).map(({ value }) => value.subarray(32))
  const letters = opened.flatMap((key) =>
    bodies.flatMap((body) => orNothing(() => xchacha20poly1305(key, new Uint8Array(24)).decrypt(body))),
  )
  return [...opened.map(hex), ...[...opened, ...letters].map((each) => Buffer.from(each).toString('latin1'))].join('\n')
}

/** The openings that an identifier could have under one set of keys, for someone with these secrets. */
function openingsBy(termSecrets, text) {
  const { Fn } = ristretto255.Point
  const scalarOf = (secret) =>
    Fn.create(BigInt(`0x${hex(labelled(createHash('sha512'), 'matcher-key', [secret]).reverse())}`))
  const scalars = termSecrets.map(scalarOf)
  const suite = Buffer.from('HashToGroup-OPRFV1-\x01-ristretto255-SHA512')
  return (identifier) => {
    const input = Buffer.from(identifier)
    const outputs = scalars.map((scalar) => ristretto255_oprf.voprf.evaluate(Fn.toBytes(scalar), input))
    const together = outputs.flatMap((first) => [[first], ...outputs.map((second) => [first, second])])
    const unsealed = termSecrets.flatMap((secret) => {
      const pad = derive(derive(secret, 'sealed-openings', ''), 'opening', identifier)
      const entries = found(text, new RegExp(`${hex(pad.subarray(0, 8))}([0-9a-f]{32})`, 'g'))
      return entries.map((entry) => bytes(entry).map((byte, at) => byte ^ pad[8 + at]))
    })
    const point = ristretto255_hasher.hashToCurve(input, { DST: suite })
    return {
      openings: [
        ...[...together.map((each) => hash('matched', ...each).subarray(0, 16)), ...unsealed].map((each) =>
          hash('matched-opening', each),
        ),
        ...termSecrets.map((secret) => derive(derive(secret, 'private-openings', ''), 'opening', identifier)),
      ],
      // A query or an answer that was not blinded would hold one of these.
      traces: [point, ...scalars.map((scalar) => point.multiply(scalar))].map((each) => each.toHex()),
    }
  }
}

/**
 * The addresses that these nodes together can read, or tie to a ticket. They get all that they ever stored, and every
 * record and box that any node ever stored, which is more than they were sent.
 */
export function confirmedBy(curious, everyone, addresses) {
  const own = curious.flatMap(journalOf)
  const held = [...own, ...everyone.flatMap(journalOf).filter(({ key }) => /^(entry|record|mail)\//.test(key))]
  const stored = [...new Set(held.map(({ value }) => value.toString('latin1')))].join('\n')
  const secrets = own
    .filter(({ key }) => key === 'value/identity')
    .map(({ value }) => bytes(found(value.toString('latin1'), /"(\w{64})"/g)[0]))
  const text = [stored, ...secrets.map((secret) => openAll(secret, held, stored))].join('\n')
  const tickets = new Set(found(text, /"tickets":\[([^\]]*)\]/g).flatMap((list) => found(list, /\w{64}/g)))
  const values = found(text, /[0-9a-f]{64}/g).map(bytes)
  const keys = found(text, /"keyHash":"\w{64}"[^\n]*?"matchers":\[[^\]]*\]/g).map((charter) =>
    [...found(charter, /"keyHash":"(\w{64})"/g), ...found(charter.split('"matchers":')[1], /\w{64}/g)].join('/'),
  )
  const matchings = [...new Set(keys)].map((name) =>
    openingsBy(
      secrets.map((secret) => derive(secret, 'term-secret', name)),
      text,
    ),
  )
  return addresses.filter((address) => {
    const identifier = `email:${address}`
    const matched = matchings.map((openingsOf) => openingsOf(identifier))
    const openings = [
      ...values.flatMap((value) => [value, derive(value, 'opening', identifier)]),
      ...matched.flatMap((each) => each.openings),
    ]
    return (
      [address, ...matched.flatMap(({ traces }) => traces)].some((trace) => text.includes(trace)) ||
      openings.some((opening) => tickets.has(hex(hash('ticket', opening, identifier))))
    )
  })
}

const addressesOf = (stem, count) => Array.from({ length: count }, (_, index) => `${stem}.${index}@example.org`)
const peopleAt = (addresses) => addresses.map((email) => ({ id: email, email, shared: `email:${email}` }))

async function draw(convener, nodes, terms) {
  const { number } = (await convener.call('convene', terms)).round
  await eventually(`round ${number} is drawn`, async () => {
    await setTimeout(300)
    let isDrawn = true
    for (const node of nodes) {
      const { round } = await node.call('status')
      if (round.reason) throw new Error(round.reason.message)
      // A node that takes part unasked may have done so meanwhile.
      if (round.actions?.includes('consent')) await node.post('consent', {})
      isDrawn &&= round.number === number && round.phase === 'drawn'
    }
    return isDrawn
  })
}

/** Three communities that overlap draw under Valley, with a witness, and then one adds people. Gives the stopped nodes. */
export async function liveTerm(program) {
  const journal = fileURLToPath(new URL('journal.cjs', import.meta.url))
  program.environment = { NODE_OPTIONS: `--require ${JSON.stringify(journal)}` }
  const both = addressesOf('both', 2)
  const rosters = {
    Valley: [],
    North: [...addressesOf('north', 7), ...both],
    South: [...addressesOf('south', 6), ...both],
    East: [...addressesOf('east', 3), both[0]],
    Library: [],
  }
  const nodes = Object.entries(rosters).map(([name, members]) => Object.assign(program.node(name), { members }))
  const [valley, , south, , library] = nodes
  await Promise.all(nodes.map((node) => node.start()))
  for (const node of nodes) {
    await node.call('init', { name: node.name, seats: 3 })
    if (node.members.length > 0) await node.call('importMembers', { people: peopleAt(node.members) })
    if (node === library) await node.call('witness')
    if (node !== valley) await node.call('join', { target: (await valley.call('invite')).invite })
  }
  for (const node of nodes) await node.until('it knows everyone', ({ assemblies }) => assemblies.length === 5)
  await draw(valley, nodes, { keepers: Object.keys(rosters) })
  south.members.push(...addressesOf('late', 2))
  await south.call('importMembers', { people: peopleAt(south.members) })
  await draw(south, nodes, { fill: true })
  valley.cards = await eventually('Valley has its cards', async () => {
    const emails = (await valley.call('result')).members.map(({ email }) => email)
    return emails.every(Boolean) && emails
  })
  await Promise.all(nodes.map((node) => node.stop()))
  return { nodes, addresses: [...new Set(nodes.flatMap(({ members }) => members))].sort() }
}

/** A release that sends every assembly one key must fail the test that today's program passes. */
export async function checkGuessingSucceeds({ old }) {
  const { nodes, addresses } = await liveTerm(old)
  const guesses = [...addresses, ...addressesOf('stranger', 5)]
  for (const node of nodes.filter(({ name }) => name !== 'Library'))
    deepStrictEqual(confirmedBy([node], nodes, guesses), addresses, `${node.name} confirms every address`)
}
