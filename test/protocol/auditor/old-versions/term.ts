// A drawn round of version 1 or 2 as it now stands, for its own transcript and for an upgrade.
import { chainOf } from '../charters.js'
import { byRank } from '../records.js'
import { analyse, censusOf } from '../selection.js'
import { doubtsIn } from './doubts.js'
import { neededIn, requestsOf, seatsNow } from './replacement.js'

const inRank = (rounds) => [...rounds].sort((one, other) => byRank(one.charter, other.charter))

function roundsBehind(last) {
  const { records } = last
  const rounds = new Set([last])
  for (const { charter, behind } of rounds) {
    const by = behind.flatMap((record) => record.by ?? [])
    for (const id of [...chainOf(records, charter), ...by]) rounds.add(records.drawn(id))
  }
  return inRank(rounds)
}

export function oldTerm(last) {
  const { records, charter, entries } = last
  const chain = inRank([...chainOf(records, charter).map((id) => records.drawn(id)), last])
  const rounds = roundsBehind(last)
  const givenUp = rounds.flatMap((round) => round.entries.map(({ unanswered }) => unanswered))
  const faulty = rounds
    .flatMap((round) => [...requestsOf(round).values()])
    .find(({ id, codes, cites }) => codes.length > 0 && (cites || !givenUp.includes(id)))
  const now = seatsNow(last)
  const { seating, latest, vacancies } = now
  const nodes = analyse(censusOf(entries))
  return {
    fault: faulty?.codes[0],
    seats: entries.map(({ name }) => ({
      name,
      population: nodes.find(({ id }) => id === name).population,
      seated: seating.get(name),
    })),
    get behind() {
      return [...rounds.flatMap((each) => each.behind), ...neededIn(rounds, latest), ...vacancies]
    },
    doubts: (): string[] => doubtsIn(chain, now),
    find(given: string) {
      const tickets = [given]
      for (const carry of chain.flatMap(({ nows }) => [...nows.values()])) tickets.push(...tickets.flatMap(carry))
      const ticket = tickets.find((each) => entries.some((entry) => entry.tickets.includes(each))) ?? null
      return { ticket, seatedIn: [...seating.keys()].filter((name) => seating.get(name).includes(ticket)).sort() }
    },
  }
}

/** What an upgrade takes over from a drawn round: protocol/annex/upgrade.md. */
export function takenOver(round) {
  const { charter } = round
  const { seating, open, latest, barred } = seatsNow(round, true)
  const gaveUp = round.entries.flatMap(({ key, name }) =>
    open.get(key).filter((ticket) => round.seating.get(name).includes(ticket)),
  )
  const barredFrom = ({ key, name, isAbsent, take }): string[] => {
    if (charter.version === 2) return isAbsent ? barred.get(key).flatMap(take) : barred.get(key)
    return [...round.declined, ...gaveUp].filter((ticket) => !seating.get(name).includes(ticket))
  }
  return {
    seating,
    barred: new Map(round.entries.map((entry) => [entry.name, barredFrom(entry)])),
    doubts: oldTerm(round).doubts(),
    awaitsRequest: latest.some(({ after }) => !after),
  }
}
