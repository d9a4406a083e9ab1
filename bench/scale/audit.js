import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeTranscript, transcriptOf } from '../../dist/core/audit/transcript.js'
import { identityFrom } from '../../dist/core/crypto/signature.js'
import { signRecord } from '../../dist/core/records/signing.js'
import { planningTask } from '../../dist/core/term/rules.js'
import { plan } from '../../dist/index.js'
import { convene } from '../../dist/node/rules/convening/convene.js'
import { digestOfPlan } from '../../dist/node/rules/deciding/lock-concerns.js'
import { nextRecords, offerPlan, planDue } from '../../dist/node/rules/deciding/moves.js'
import { Ledger } from '../../dist/node/rules/intake/ledger.js'
import { sittingOf } from '../../dist/node/rules/standing.js'
import { compared, count, scratch } from './tools.js'

const rosterOf = (identifiers) => ({ identifiers, named: identifiers, excluded: [] })

/** Takes a parent and its children, who share nobody, through a round with no network. Up to 15 of them are keepers. */
async function transcriptWith(leaves, tickets) {
  const identities = Array.from({ length: leaves + 1 }, (_, index) => identityFrom(new Uint8Array(32).fill(index)))
  const actors = identities.map((identity, index) => ({
    identity,
    ledger: new Ledger(identity.key),
    roster: rosterOf(Array.from({ length: index && tickets / leaves }, (_, at) => `local:${index}:${at}`)),
    autoConsent: true,
    today: '2030-01-01',
    isOverdue: () => false,
  }))
  const publish = (records) => {
    for (const { ledger } of actors) for (const record of records) ledger.add(record, 0)
  }
  const settle = () => {
    for (const actor of actors) publish(nextRecords(actor))
  }
  const [top, ...below] = identities.map(({ key }) => key)
  for (const [index, { identity, roster }] of actors.entries()) {
    const links = index === 0 ? { parents: [], children: below.toSorted() } : { parents: [top], children: [] }
    const identifiers = { email: 0, phone: 0, id: 0, none: roster.identifiers.length }
    publish([
      signRecord(identity, 'statement', { number: 1, identifiers, host: null, hosted: [], witness: false }),
      signRecord(identity, 'profile', {
        number: 1,
        name: `Assembly ${index}`,
        seats: 100,
        members: roster.identifiers.length,
        addresses: [],
        ...links,
      }),
    ])
  }
  publish(convene(actors[0], {}, new Uint8Array(32)))
  settle()
  const { records } = actors[0].ledger
  const due = planDue(actors[0])
  const planned = await plan(planningTask(records, due).population.census)
  for (const actor of actors) actor.plannedFor = () => digestOfPlan(planned)
  publish(offerPlan(actors[0], due, planned))
  while (!sittingOf(records, top)) settle()
  return encodeTranscript(transcriptOf(records, sittingOf(records, top)))
}

const script = `
  const bytes = require('node:fs').readFileSync(process.argv[1])
  console.log(JSON.parse(bytes).seed, require('node:crypto').createHash('sha256').update(bytes).digest('hex'))`

export const parseAndHash = (path) => ({ title: 'parse and hash the transcript', args: ['-e', script, path] })

async function row(leaves, tickets, runs) {
  const path = join(scratch(), 'transcript.json')
  const text = await transcriptWith(leaves, tickets)
  writeFileSync(path, text)
  const work = `\`assembly audit\`, ${leaves + 1} nodes and ${count(tickets)} tickets (${count(text.length / 1000)} kB)`
  return compared(work, ['audit', path], parseAndHash(path), runs)
}

export async function measure(share) {
  return [await row(20, 1_000_000 * share, 3), await row(2, 1000 * share, 9)]
}
