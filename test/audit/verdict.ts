import { expect } from 'vitest'
import { audit } from '../../src/index.js'

const stepName =
  /^(File|Records|Signatures|Charter|Earlier rounds|Enrolments|Locks|Secrets|Replacements|Attempts|(Seal|Plan|Seed|Seats)( of fill \d+)?)$/

/** The audit's answer in brief, once it is checked that a refusal names one of the specification's steps. */
export async function verdictOn(transcript: unknown) {
  const { ok, failure, steps, seed, assemblies } = await audit(transcript)
  if (ok) return { ok, seed, seats: assemblies.map(({ name, population, seated }) => ({ name, population, seated })) }
  const failed = steps.filter((step) => !step.ok)
  expect(failed).toEqual([
    {
      ...{ number: failure.step, title: expect.stringMatching(stepName), ok: false, detail: failure.message },
      ...{ titleSaid: expect.objectContaining({ code: expect.any(String) }), detailSaid: failure.saying },
    },
  ])
  // The message goes to a terminal, and the file comes from anyone.
  expect(failure.message).toMatch(/^[^\p{Cc}\p{Cs}]{1,1000}$/u)
  return { ok, step: failed[0].title, code: failure.code }
}
