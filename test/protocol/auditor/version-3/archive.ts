// The records of one transcript, and the ways to look them up.
import { byRank, isFill, namedBy } from './charter.js'
import { groupBy, sortBy } from './collections.js'
import { need } from './fault.js'
import { Lines } from './succession.js'

export class Archive {
  /** `older` is an auditor of versions 1 and 2. See audit.ts. */
  constructor(records, older) {
    this.records = sortBy(records, ({ id }) => [id])
    this.byId = new Map(records.map((record) => [record.id, record]))
    this.byKind = groupBy(this.records, ({ kind }) => kind)
    this.charters = byRank(this.ofKind('charter'))
    this.oldRecords = this.records.filter(({ version }) => version < 3)
    this.lines = new Lines(records)
    this.older = older
    // Each round's outcome, once round.ts has worked it out.
    this.outcomes = new Map()
  }

  /** By ascending id. */
  ofKind(kind) {
    return this.byKind.get(kind) ?? []
  }

  find(id, kind) {
    const record = this.byId.get(id)
    return record?.kind === kind ? record : undefined
  }

  get(id, kind) {
    need(this.find(id, kind), 'record-missing')
    return this.byId.get(id)
  }

  charter(id) {
    return this.get(id, 'charter')
  }

  isUpgrade(charter) {
    return isFill(charter) && namedBy(charter).some((id) => this.charter(id).version < 3)
  }
}
