// protocol/round.md, for a round of version 1 or 2.
import { entryOf, majority, memberOf, membersOf, rollOf } from './charters.js'
import { isDealt, isDecrypted, pointOf, recovered, revealed } from './escrow.js'
import * as rules from './old-versions/rules.js'
import { ascending, byId, bytes, distinct, hash, idOf, json, must, outranks, slotOf, sum, trying } from './records.js'
import { analyse } from './selection.js'

export const childNames = (charter, { children }): string[] =>
  children.map((child) => rollOf(charter).find(({ key }) => key === child).name)

export class Records {
  constructor(list) {
    this.all = list.toSorted(byId)
    this.ids = new Map(list.map((record) => [idOf(record), record]))
    this.played = new Map()
  }

  withId(id: string, kind: string) {
    return this.ids.get(id)?.kind === kind ? this.ids.get(id) : undefined
  }

  /** By ascending id. */
  matching(members) {
    return this.all.filter((record) => Object.entries(members).every(([name, value]) => record[name] === value))
  }

  /** The records of a round have its charter's version, but an ending of version 3 may end any. */
  inRound(charter, members) {
    return this.matching({ round: idOf(charter), ...members }).filter(
      ({ version, kind }) => version === charter.version || (version === 3 && kind === 'ending'),
    )
  }

  /** The result of a round, if it is drawn. */
  drawn(id: string) {
    if (!this.played.has(id))
      this.played.set(
        id,
        trying(() => playOut(this, this.withId(id, 'charter'))),
      )
    return this.played.get(id)
  }
}

export function checkCharter(charter): void {
  const { assemblies, absent = [], renew = null, witnesses = [], hosts = [], keepers, leftOut, term, purpose } = charter
  const roll = rollOf(charter)
  const [keys, away, listed, out] = [assemblies, absent, roll, leftOut].map((list) => list.map(({ key }) => key))
  const isAmong = (list: string[], all: string[]): boolean => ascending(list) && list.every((key) => all.includes(key))
  const isWholeFill = purpose === 'fill' && absent.length === 0 && assemblies.every(({ rotate }) => rotate === 0)
  const checks = [
    [keys, away, listed].every(ascending) && distinct([...assemblies, ...absent].map(({ name }) => name)),
    memberOf(charter, charter.author),
    roll.every(({ children }) => isAmong(children, listed)),
    isAmong(keepers, keys) &&
      (charter.version === 1 ? keepers.length === Math.min(keys.length, 15) : keepers.length > 0),
    isAmong(witnesses, keepers) &&
      witnesses
        .map((key) => entryOf(charter, key))
        .every((each) => each && each.members + each.children.length + (each.rotate ?? 0) === 0),
    isAmong(
      hosts.map(({ key }) => key),
      keys,
    ) && distinct(keepers.map((keeper) => hosts.find(({ key }) => key === keeper)?.host ?? keeper)),
    ascending(out) && !out.some((key) => keys.includes(key)),
    absent.every(({ key, rotate }) => purpose === 'fill' && out.includes(key) && rotate === 0),
    term.from <= term.until,
    purpose === 'draw' || membersOf(charter).some(({ sitting }) => sitting),
    assemblies.every(({ rotate, sitting }) => !rotate || (purpose === 'fill' && sitting)),
    renew === null || isWholeFill,
  ]
  must(checks.every(Boolean), 'charter-invalid')
  must(roll.length <= 2000, 'limit-exceeded')
  const graph = roll.map((entry) => ({ id: entry.name, seats: 1, children: childNames(charter, entry) }))
  must(analyse({ assemblies: graph, classes: [] }).at(-1).height < 32, 'limit-exceeded')
}

/** Gives the records that it cites. */
function checkEnrolment(records: Records, charter, enrolment) {
  const { author, attempts, tickets, commitment } = enrolment
  const cited = attempts.map((id) => {
    const ending = records.withId(id, 'ending')
    return [records.withId(ending?.round, 'charter'), ending]
  })
  must(cited.flat().every(Boolean), 'record-missing')
  for (const [earlier, { how, locked, version, author: signer }] of cited) {
    must([earlier.version, 3].includes(version) && earlier.version <= charter.version, 'attempt-invalid')
    must(signer === author && entryOf(earlier, author) && outranks(charter, earlier), 'attempt-invalid')
    const common = earlier.keepers.filter((key) => charter.keepers.includes(key))
    must(how !== 'abandoned' || !locked || common.length >= majority(earlier), 'attempt-invalid')
  }
  must(ascending(attempts), 'attempt-invalid')
  must(ascending(tickets), 'enrolment-invalid')
  const isCommitment = ({ escrowKey, coefficients }): boolean =>
    coefficients.length === majority(charter) &&
    [escrowKey, ...coefficients].every((hex) => pointOf(hex)?.is0() === false)
  must(charter.keepers.includes(author) ? commitment && isCommitment(commitment) : !commitment, 'enrolment-invalid')
  return [...cited.flat(), ...rules.checkEnrolment(records, charter, enrolment, cited)]
}

function checkPlanRecord(records: Records, charter, record) {
  const followed = rules.checkLineage(records, charter)
  must(record.author === charter.author && record.enrolments.length === charter.assemblies.length, 'plan-invalid')
  const enrolments = charter.assemblies.map(({ key }, position) => {
    const enrolment = records.withId(record.enrolments[position], 'enrolment')
    must(enrolment, 'record-missing')
    must(enrolment.author === key && enrolment.round === record.round, 'plan-invalid')
    must(enrolment.version === record.version, 'plan-invalid')
    return enrolment
  })
  return { ...rules.groundsOf(records, charter, enrolments, record.plan), record, followed }
}

export function checkTotal(entries): void {
  const total = sum(entries.map(({ tickets }) => tickets.length))
  must(total <= 2_000_000, 'limit-exceeded')
  must(total > 0, 'roster-empty')
}

/** One of steps 6 to 9. `attempt` notes the code of an invalid record, and the step gives what it found for each need. */
function stage(needs, meet) {
  const codes = []
  const attempt = (record, check) => record && trying(() => check(record), codes)
  const found = needs.map((need, position) => meet(need, attempt, position))
  must(found.every(Boolean), codes[0] ?? 'record-missing')
  return found
}

/** Steps 6 to 9, and the draw. `step` is told each step's name as it begins. */
export function playOut(records: Records, charter, step = (_name: string): void => {}) {
  const round = idOf(charter)
  const one = (kind: string, author: string, more = {}) => records.inRound(charter, { kind, author, ...more })[0]
  step('Enrolments')
  const enrolled = stage(charter.assemblies, ({ key }, attempt) =>
    attempt(one('enrolment', key), (each) => [...checkEnrolment(records, charter, each), each]),
  )
  step('Plan')
  const [proposal] = stage([round], (_, attempt) =>
    records
      .inRound(charter, { kind: 'plan' })
      .map((record) => attempt(record, () => checkPlanRecord(records, charter, record)))
      .find(Boolean),
  )
  const escrow = { round, keepers: charter.keepers.map((key) => ({ key, ...one('enrolment', key) })) }
  step('Locks')
  const locks = stage(charter.keepers, (key, attempt, dealer) =>
    attempt(one('lock', key), (lock) => {
      must(lock.plan === idOf(proposal.record) && isDealt(escrow, dealer, lock.shares), 'lock-invalid')
      return lock
    }),
  )
  step('Secrets')
  const secrets = stage(charter.keepers, (key, attempt, dealer) => {
    const shown = attempt(one('reveal', key), (reveal) => {
      const point = revealed(escrow.keepers[dealer].commitment, reveal.secret)
      must(point, 'reveal-invalid')
      return { point, records: [reveal] }
    })
    if (shown) return shown
    const [shares, used] = [new Map(), []]
    for (const [recipient, helper] of charter.keepers.entries()) {
      attempt(one('recovery', helper, { dealer: key }), (recovery) => {
        must(
          isDecrypted(escrow, dealer, recipient, locks[dealer].shares[recipient], recovery.share),
          'recovery-invalid',
        )
        shares.set(BigInt(recipient + 1), recovery.share.point)
        used.push(recovery)
      })
      if (shares.size === majority(charter)) return { point: recovered(shares), records: used }
    }
    return undefined
  })
  const seed = hash('seed', json([idOf(proposal.record), ...secrets.map(({ point }) => point)]))
  const behind = [
    ...proposal.followed,
    charter,
    ...enrolled.flat(),
    proposal.record,
    ...locks,
    ...secrets.flatMap((each) => each.records),
  ]
  records.played.set(round, {
    ...proposal,
    id: round,
    records,
    charter,
    escrow,
    seed,
    behind,
    locks,
    seating: proposal.draw(bytes(seed)),
  })
  return records.drawn(round)
}

function doublePlay(records: Records, earlier, later, author: string) {
  const first = (kind: string, charter) => records.inRound(charter, { kind, author })[0]
  const [reveal, enrolment] = [first('reveal', earlier), first('enrolment', later)]
  const [was, is] = [earlier, later].map((charter) => entryOf(charter, author))
  if (earlier.version > later.version || !was || !is || was.sitting !== is.sitting || !reveal || !enrolment) return []
  const endings = enrolment.attempts.map((id) => records.withId(id, 'ending'))
  if (!endings.every((each) => each && (each.round !== reveal.round || each.how === 'abandoned'))) return []
  const isReleased = reveal.released.some(({ round }) => round === enrolment.round)
  const last = first('reveal', later) ?? (!isReleased && first('lock', later))
  return last ? [[earlier, later, reveal, enrolment, ...endings, last]] : []
}

/** "Proof of cheating". Each proof is its records, who cheated, and the rounds that it concerns. */
export function proofsIn(records: Records) {
  const charters = records.matching({ kind: 'charter' })
  const slots = [...new Set(records.all.filter(({ kind }) => !['cards', 'statement'].includes(kind)).map(slotOf))]
  const doubles = slots.map((slot) => records.all.filter((each) => slotOf(each) === slot).slice(0, 2))
  const others = charters.flatMap((charter) =>
    charter.keepers.flatMap((author) => {
      const first = (members) => records.inRound(charter, { author, ...members })[0]
      const denial = [charter, first({ kind: 'lock' }), first({ kind: 'ending', locked: false })]
      const plays = charters
        .filter((later) => outranks(later, charter))
        .flatMap((later) => doublePlay(records, charter, later, author))
      return denial.every(Boolean) ? [denial, ...plays] : plays
    }),
  )
  const roundOf = (record) => (record.kind === 'charter' ? idOf(record) : record.round)
  return [...doubles.filter(({ length }) => length === 2), ...others].map((proof) => ({
    records: proof,
    cheat: proof.at(-1).author,
    rounds: proof.slice(0, 2).map(roundOf),
  }))
}
