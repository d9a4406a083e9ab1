import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeTranscript, transcriptOf } from '../../dist/audit/transcript.js'
import { convene } from '../../dist/conduct/convening/convene.js'
import { nextRecords, offerPlan, planDue } from '../../dist/conduct/deciding/moves.js'
import { Ledger } from '../../dist/conduct/intake/ledger.js'
import { sittingOf } from '../../dist/conduct/standing.js'
import { identityFrom } from '../../dist/crypto/signature.js'
import { plan } from '../../dist/index.js'
import { signRecord } from '../../dist/records/signing.js'
import { groundsOf } from '../../dist/round/checks.js'
import { count, main, scratch, wholeProcess } from './tools.js'

const leaves = 20

/** Takes 15 keepers and six other assemblies through a round, with no network between them. */
async function transcriptWith(tickets) {
  const identities = Array.from({ length: leaves + 1 }, (_, index) => identityFrom(new Uint8Array(32).fill(index)))
  const actors = identities.map((identity, index) => ({
    identity,
    ledger: new Ledger(identity.key),
    roster: {
      identifiers: Array.from({ length: index && tickets / leaves }, (_, at) => `id:${index}/${at}`),
      excluded: [],
    },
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
    publish([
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
  const due = planDue(actors[0])
  publish(offerPlan(actors[0], due, await plan(groundsOf(due.charter, due.enrolments, new Map()).population.census)))
  const { records } = actors[0].ledger
  while (!sittingOf(records, top)) settle()
  return encodeTranscript(transcriptOf(records, sittingOf(records, top)))
}

const parseAndHash = `
  const bytes = require('node:fs').readFileSync(process.argv[1])
  console.log(JSON.parse(bytes).seed, require('node:crypto').createHash('sha256').update(bytes).digest('hex'))`

export async function measure(share) {
  const tickets = 1_000_000 * share
  const path = join(scratch(), 'transcript.json')
  const text = await transcriptWith(tickets)
  writeFileSync(path, text)
  return [
    {
      work: `\`assembly audit\`, ${count(tickets)} tickets and 15 keepers (${count(text.length / 1e6)} MB)`,
      result: wholeProcess([main, 'audit', path]).text,
      baseline: `parse and hash the file: ${wholeProcess(['-e', parseAndHash, path]).text}`,
    },
  ]
}
