// The transcripts of version 2: rounds, and the terms that follow them.
import type { Case } from '../cast.js'
import { faultyCharters, faultyLineages } from './faulty-charters.js'
import { faultyEnrolments } from './faulty-enrolments.js'
import { faultyFiles } from './faulty-files.js'
import { faultyRequests } from './faulty-requests.js'
import { validTerms } from './valid.js'

export async function termVectors(): Promise<Case[]> {
  const cases: Case[] = []
  for (const make of [validTerms, faultyFiles, faultyCharters, faultyLineages, faultyEnrolments, faultyRequests]) {
    cases.push(...(await make()))
  }
  return cases
}
