// protocol/round.md, for a transcript's records.
import { addBasis } from './basis.js'
import { isDealt, isDecrypted, pointOf, recovered, revealed } from './escrow.js'
import { fillOf } from './fill.js'
import { ascending, byId, bytes, distinct, hash, idOf, json, must, outranks, slotOf, sum } from './records.js'
import { analyse, drawOf, isAsStrong } from './selection.js'

const entryOf = (charter, key: string) => charter.assemblies.find((entry) => entry.key === key)
const majority = ({ keepers }): number => Math.floor(keepers.length / 2) + 1
const childNames = (charter, { children }): string[] => children.map((key) => entryOf(charter, key).name)

export class Records {
  constructor(list) {
    this.all = list.toSorted(byId)
    this.ids = new Map(list.map((record) => [idOf(record), record]))
  }

  withId(id: string, kind: string) {
    return this.ids.get(id)?.kind === kind ? this.ids.get(id) : undefined
  }

  /** By ascending id. */
  matching(members) {
    return this.all.filter((record) => Object.entries(members).every(([name, value]) => record[name] === value))
  }
}

export function checkCharter(charter): void {
  const { assemblies, keepers, leftOut, term, purpose } = charter
  const keys = assemblies.map(({ key }) => key)
  const areEntries = (list: string[]): boolean => ascending(list) && list.every((key) => keys.includes(key))
  const rules = [
    ascending(keys) && distinct(assemblies.map(({ name }) => name)),
    keys.includes(charter.author),
    assemblies.every(({ children }) => areEntries(children)),
    areEntries(keepers) && keepers.length === Math.min(keys.length, 15),
    ascending(leftOut.map(({ key }) => key)) && !leftOut.some(({ key }) => keys.includes(key)),
    term.from <= term.until,
    purpose === 'draw' || assemblies.some(({ sitting }) => sitting),
    assemblies.every(({ rotate, sitting }) => rotate === 0 || (purpose === 'fill' && sitting)),
  ]
  must(rules.every(Boolean), 'charter-invalid')
  const graph = assemblies.map((entry) => ({ id: entry.name, seats: 1, children: childNames(charter, entry) }))
  must(analyse({ assemblies: graph, classes: [] }).at(-1).height < 32, 'limit-exceeded')
}

/** Gives the charters and endings that it cites. */
function checkEnrolment(records: Records, charter, { author, attempts, tickets, vacated, carried, commitment }) {
  const cited = attempts.map((id) => {
    const ending = records.withId(id, 'ending')
    return [records.withId(ending?.round, 'charter'), ending]
  })
  must(cited.flat().every(Boolean), 'record-missing')
  for (const [earlier, { how, locked, author: signer }] of cited) {
    must(signer === author && entryOf(earlier, author) && outranks(charter, earlier), 'attempt-invalid')
    const common = earlier.keepers.filter((key) => charter.keepers.includes(key))
    must(how !== 'abandoned' || !locked || common.length >= majority(earlier), 'attempt-invalid')
  }
  must(ascending(attempts), 'attempt-invalid')
  must(ascending(tickets) && ascending(vacated), 'enrolment-invalid')
  must(charter.purpose === 'fill' || (vacated.length === 0 && carried === null), 'enrolment-invalid')
  const isCommitment = ({ escrowKey, coefficients }): boolean =>
    coefficients.length === majority(charter) &&
    [escrowKey, ...coefficients].every((hex) => pointOf(hex)?.is0() === false)
  must(charter.keepers.includes(author) ? commitment && isCommitment(commitment) : !commitment, 'enrolment-invalid')
  return cited.flat()
}

export function builtOn({ purpose, assemblies }): string[] {
  return purpose === 'fill' ? [...new Set<string>(assemblies.map(({ sitting }) => sitting).filter(Boolean))] : []
}

function checkPlanRecord(records: Records, charter, record, drawn: Map<string, object>) {
  for (const id of builtOn(charter)) {
    const before = records.withId(id, 'charter')
    must(before, 'record-missing')
    const builders = charter.assemblies.filter(({ sitting }) => sitting === id)
    must(outranks(charter, before) && builders.every(({ key }) => entryOf(before, key)), 'charter-invalid')
    must(drawn.has(id), 'record-missing')
  }
  must(record.author === charter.author && record.enrolments.length === charter.assemblies.length, 'plan-invalid')
  const entries = charter.assemblies.map((entry, position) => {
    const enrolment = records.withId(record.enrolments[position], 'enrolment')
    must(enrolment, 'record-missing')
    must(enrolment.author === entry.key && enrolment.round === record.round, 'plan-invalid')
    return { ...enrolment, ...entry, children: childNames(charter, entry), childKeys: entry.children, basis: null }
  })
  checkTotal(entries)
  let result: object
  if (charter.purpose === 'draw') result = { declined: [], nows: new Map(), draw: drawOf(entries, record.plan) }
  else {
    const basis = addBasis(charter, entries, new Map(builtOn(charter).map((id) => [id, drawn.get(id)])))
    result = { ...basis, ...fillOf(entries, basis.declined) }
    must(json(result.plan) === json(record.plan), 'plan-invalid')
  }
  must(isAsStrong(record.plan.guarantees, charter.allow), 'guarantee-unmet')
  return { ...result, record, entries, plan: record.plan }
}

export function checkTotal(entries): void {
  const total = sum(entries.map(({ tickets }) => tickets.length))
  must(total <= 2_000_000, 'limit-exceeded')
  must(total > 0, 'roster-empty')
}

/** One of steps 6 to 9. `attempt` notes the code of an invalid record, and the step gives what it found for each need. */
function stage(needs, meet) {
  const codes = []
  const attempt = (record, check) => {
    try {
      return record && check(record)
    } catch (error) {
      if (!error.code) throw error
      codes.push(error.code)
    }
  }
  const found = needs.map((need, position) => meet(need, attempt, position))
  must(found.every(Boolean), codes[0] ?? 'record-missing')
  return found
}

/** Steps 6 to 9, and the draw. `step` is told each step's name as it begins. */
export function playOut(records: Records, charter, drawn: Map<string, object>, step: (name: string) => void) {
  const round = idOf(charter)
  const one = (kind: string, author: string, more = {}) => records.matching({ round, kind, author, ...more })[0]
  step('Enrolments')
  const enrolled = stage(charter.assemblies, ({ key }, attempt) =>
    attempt(one('enrolment', key), (each) => [...checkEnrolment(records, charter, each), each]),
  )
  step('Plan')
  const [proposal] = stage([round], (_, attempt) =>
    records
      .matching({ round, kind: 'plan' })
      .map((record) => attempt(record, () => checkPlanRecord(records, charter, record, drawn)))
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
  const behind = [charter, ...enrolled.flat(), proposal.record, ...locks, ...secrets.flatMap((each) => each.records)]
  return { ...proposal, id: round, charter, seed, behind, seating: proposal.draw(bytes(seed)) }
}

function doublePlay(records: Records, earlier, later, author: string) {
  const first = (kind: string, charter) => records.matching({ kind, author, round: idOf(charter) })[0]
  const [reveal, enrolment] = [first('reveal', earlier), first('enrolment', later)]
  const [was, is] = [earlier, later].map((charter) => entryOf(charter, author))
  if (!was || !is || was.sitting !== is.sitting || !reveal || !enrolment) return []
  const endings = enrolment.attempts.map((id) => records.withId(id, 'ending'))
  if (!endings.every((each) => each && (each.round !== reveal.round || each.how === 'abandoned'))) return []
  const isReleased = reveal.released.some(({ round }) => round === enrolment.round)
  const last = first('reveal', later) ?? (!isReleased && first('lock', later))
  return last ? [[earlier, later, reveal, enrolment, ...endings, last]] : []
}

/** "Proof of cheating". Each proof is its records, and the rounds that it concerns. */
export function proofsIn(records: Records) {
  const charters = records.matching({ kind: 'charter' })
  const slots = [...new Set(records.all.filter(({ kind }) => kind !== 'cards').map(slotOf))]
  const doubles = slots.map((slot) => records.all.filter((each) => slotOf(each) === slot).slice(0, 2))
  const others = charters.flatMap((charter) =>
    charter.keepers.flatMap((author) => {
      const first = (members) => records.matching({ round: idOf(charter), author, ...members })[0]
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
    rounds: proof.slice(0, 2).map(roundOf),
  }))
}
