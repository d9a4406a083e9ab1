// round.md: from the records of a round to its seed, and to the members that it leaves.
import { isFill, majorityOf } from './charter.js'
import { remember, sortBy } from './collections.js'
import { checkDraw } from './draw.js'
import { checkEnrolment } from './enrolment.js'
import { checkLock, checkRecovery, recoveredPoint, revealedPoint } from './escrow.js'
import { need } from './fault.js'
import { checkFill } from './fill.js'
import { hashJson } from './hashes.js'
import { sift } from './records.js'
import { checkRoundsBefore } from './rounds-before.js'
import { checkUpgrade } from './upgrade.js'

/** One evaluation of a round, from those of its records that `counts` lets in. */
class Evaluation {
  constructor(archive, charter, counts) {
    this.archive = archive
    this.charter = charter
    this.counts = counts
  }

  recordsOf(kind, author) {
    const ofRound = this.archive.ofKind(kind).filter(({ round, version }) => round === this.charter.id && version === 3)
    return ofRound.filter((record) => this.counts(record) && (author === undefined || record.author === author))
  }

  /** Gives the round's enrolments, and what draw.ts, fill.ts or upgrade.ts makes of them. */
  checkPlan(record) {
    const { archive, charter } = this
    checkRoundsBefore(archive, charter)
    need(record.author === charter.author && record.enrolments.length === charter.assemblies.length, 'plan-invalid')
    const enrolments = new Map()
    charter.assemblies.forEach(({ key }, i) => {
      const enrolment = archive.get(record.enrolments[i], 'enrolment')
      need(this.recordsOf('enrolment', key).includes(enrolment), 'plan-invalid')
      checkEnrolment(archive, charter, enrolment)
      enrolments.set(key, enrolment)
    })
    need((record.plan === null) === isFill(charter), 'plan-invalid')
    if (!isFill(charter)) return { enrolments, ...checkDraw(archive, charter, enrolments, record.plan) }
    return { enrolments, ...(archive.isUpgrade(charter) ? checkUpgrade : checkFill)(archive, charter, enrolments) }
  }

  withLocks(plan, planned) {
    const keepers = this.charter.keepers.map((key) => ({ key, commitment: planned.enrolments.get(key).commitment }))
    const escrow = { round: this.charter.id, keepers }
    const lockCodes = []
    const locks = keepers.flatMap((dealer) => {
      const check = (lock) => {
        need(lock.plan === plan.id, 'lock-invalid')
        checkLock(escrow, dealer, lock.shares)
      }
      return sift(this.recordsOf('lock', dealer.key), check, lockCodes)[0]?.record ?? []
    })
    return { ...planned, plan, escrow, locks, lockCodes }
  }

  /** A dealer's point, and the records that give it. */
  secretOf(escrow, dealer, lock, codes) {
    const [reveal] = sift(this.recordsOf('reveal', dealer.key), ({ secret }) => revealedPoint(dealer, secret), codes)
    if (reveal) return { point: reveal.value, records: [reveal.record] }
    const shares = []
    for (const [i, keeper] of escrow.keepers.entries()) {
      const offered = this.recordsOf('recovery', keeper.key).filter((recovery) => recovery.dealer === dealer.key)
      const [valid] = sift(offered, ({ share }) => checkRecovery(escrow, dealer, keeper, lock.shares[i], share), codes)
      if (valid) shares.push({ number: i + 1, point: valid.record.share.point, record: valid.record })
      if (shares.length === majorityOf(this.charter)) {
        return { point: recoveredPoint(shares), records: shares.map(({ record }) => record) }
      }
    }
    return null
  }

  /** A drawn round has a `seed`. Any other has the `step` at which it stands, and a `code`. */
  run() {
    const { archive, charter } = this
    const stop = (step, codes) => ({ step, code: codes[0] ?? 'record-missing' })

    let codes = []
    const check = (enrolment) => checkEnrolment(archive, charter, enrolment)
    const enrolled = charter.assemblies.map(({ key }) => sift(this.recordsOf('enrolment', key), check, codes))
    if (enrolled.some((valid) => valid.length === 0)) return stop('Enrolments', codes)

    codes = []
    const plans = sift(this.recordsOf('plan'), (record) => this.checkPlan(record), codes)
    if (plans.length === 0) return stop('Plan', codes)

    const candidates = plans.map(({ record, value }) => this.withLocks(record, value))
    const [round] = sortBy(candidates, ({ locks }) => [-locks.length])
    if (round.locks.length < charter.keepers.length) return stop('Locks', round.lockCodes)

    codes = []
    const secrets = round.escrow.keepers.map((dealer, i) => this.secretOf(round.escrow, dealer, round.locks[i], codes))
    const secretRecords = secrets.flatMap((secret) => secret?.records ?? [])
    if (secrets.includes(null)) return { ...stop('Secrets', codes), secretRecords }

    const seed = hashJson('seed', [round.plan.id, ...secrets.map(({ point }) => point)])
    return { ...round, charter, secretRecords, seed, members: round.membersFor(seed) }
  }
}

/** round.md, "Disowned parts". */
export function outcomeOf(archive, charter) {
  return remember(archive.outcomes, charter.id, () => {
    const isOwned = (record) => !archive.lines.isDisowned(record)
    const first = new Evaluation(archive, charter, isOwned).run()
    if (first.seed) return first
    const second = new Evaluation(archive, charter, () => true).run()
    return second.secretRecords?.some((record) => record.kind === 'reveal' && isOwned(record)) ? second : first
  })
}

/** The code of what keeps a round of any version from being drawn, if anything does. */
export function faultOf(archive, charter) {
  return charter.version === 3 ? outcomeOf(archive, charter).code : archive.older.faultOf(archive.records, charter.id)
}

export const isDrawn = (archive, charter) => !faultOf(archive, charter)
