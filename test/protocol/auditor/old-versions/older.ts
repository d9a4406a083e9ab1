// What the auditor of version 3 asks of the auditor of versions 1 and 2. version-3/audit.ts describes each function.
import { idOf } from '../records.js'
import { checkCharter, playOut, Records } from '../round.js'
import { oldSealedDoubts } from '../sealed.js'
import { remember } from '../version-3/collections.js'
import { attempt, Fault } from '../version-3/fault.js'
import { oldTerm, takenOver } from './term.js'
import { auditOld } from './transcript.js'

const sets = new WeakMap()
const withoutId = ({ id: _, ...record }) => record
const setOf = (records) => remember(sets, records, () => new Records(records.map(withoutId)))

function withFaults(check) {
  try {
    return check()
  } catch (error) {
    throw error.code ? new Fault(error.code) : error
  }
}

export const older = {
  audit(file, today) {
    const report = auditOld(file)
    if (!report.ok) throw new Fault(report.code, report.step)
    return file.kind === 'sealed' ? { ...report, doubts: oldSealedDoubts(file, today) } : report
  },

  checkCharter: (charter) => withFaults(() => checkCharter(withoutId(charter))),

  faultOf(records, id) {
    const set = setOf(records)
    return set.drawn(id) ? undefined : attempt(() => withFaults(() => playOut(set, set.withId(id, 'charter')))).code
  },

  behind: (records, id) => oldTerm(setOf(records).drawn(id)).behind.map(idOf),

  termOf(records, id) {
    const round = setOf(records).drawn(id)
    const { seating, barred, doubts, awaitsRequest } = takenOver(round)
    const byKey = (read) => new Map(round.entries.map((entry) => [entry.key, read(entry)]))
    return {
      rosters: byKey(({ tickets }) => tickets.toSorted()),
      seating: byKey(({ name }) => seating.get(name)),
      barred: byKey(({ name }) => new Set(barred.get(name))),
      guarantees: round.plan.guarantees,
      doubts,
      awaitsRequest,
    }
  },
}
