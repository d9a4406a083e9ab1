import { expect } from 'vitest'
import { audit } from '../../src/index.js'
import { secondAudit } from '../protocol/auditor/transcript.js'

export const codesIn = ({ doubts }): string[] => [...new Set<string>(doubts.map(({ code }) => code))].sort()

/** Both auditors judge a round's transcript, as text or as a value. Gives their one verdict, in the form of a vector. */
export async function agreedOn(transcript: string | object, receipts: string[] = []) {
  const text = typeof transcript === 'string' ? transcript : JSON.stringify(transcript)
  const second = secondAudit(JSON.parse(text), receipts, undefined, text)
  const report = await audit(text)
  const { ok, steps, failure, seed, assemblies, fingerprint } = report
  const seats = assemblies.map(({ name, population, seated }) => ({ name, population, seated }))
  const first = ok
    ? { ok, seed, seats, fingerprint, doubts: codesIn(report) }
    : { ok, step: steps.at(-1).title, code: failure.code }
  expect(second, failure?.message).toMatchObject(first)
  for (const { receipt, ticket, seatedIn } of second.receipts ?? []) {
    const found = (await audit(text, { receipt })).receipt
    expect(found.ticket ?? null).toBe(ticket)
    expect(found.assemblies.flatMap(({ name, seated }) => (seated ? name : [])).sort()).toEqual(seatedIn)
  }
  if (ok) expect(report.attempts.length).toBe(second.attempts)
  return second
}
