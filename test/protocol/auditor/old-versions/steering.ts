// protocol/annex/version-1.md, "Signs of steering". Each function says, by code, whether a doubt is raised.
import { builtOn, entryOf } from '../charters.js'
import { daysFrom, sum } from '../records.js'
import { analyse, censusOf } from '../selection.js'
import { entryIn, requestsOf } from './replacement.js'

/** Whether a draw follows a fill whose term was too short to believe. */
export const followsBriefFill = ({ charter, followed }): boolean =>
  followed.some(
    ({ version, purpose, term }) =>
      version < 3 &&
      purpose === 'fill' &&
      daysFrom(term.from, term.until) < 7 &&
      term.until <= charter.term.from &&
      term.from < charter.term.from,
  )

function seatsSomeone(round, { key, name, basis }): boolean {
  const kept = round.kept?.(name).map(({ person }) => person) ?? []
  const isNewIn = ({ author, number, after }): boolean =>
    author === key && after?.seats.some(({ since, step }) => since === round.charter.number && step === number)
  return (
    (basis && round.seating.get(name).some((each) => !kept.includes(each))) ||
    [...requestsOf(round).values()].some(isNewIn)
  )
}

function struckOff(round, entry): number {
  if (!entry.basis) return 0
  const before = round.records.drawn(entry.sitting)
  const was = entryIn(before, entry.key)
  const sat = entry.last?.after.seats.map(({ person }) => person) ?? before.seating.get(was.name)
  const isGone = (ticket: string): boolean => !entry.take(ticket).some((now) => entry.tickets.includes(now))
  return sat.filter((each) => was.tickets.includes(each) && isGone(each) && !entry.vacated.includes(each)).length
}

/** `vacancies` is how many the assembly has declared. */
export function aboutSteering(chain, { key, seats }, vacancies: number) {
  const own = chain.filter(({ charter }) => entryOf(charter, key) && !charter.witnesses?.includes(key))
  const entries = own.map((round) => entryIn(round, key))
  const isNarrowed = (entry, at: number): boolean => {
    const [size, largest] = [
      entry.tickets.length,
      Math.max(0, ...entries.slice(0, at).map(({ tickets }) => tickets.length)),
    ]
    return largest - size > 1 && 2 * (size - entry.seats) < largest - entry.seats && seatsSomeone(own[at], entry)
  }
  const steps = entries.slice(1).map((entry, at) => entry.seats - entries[at].seats)
  const days = own.flatMap(({ charter }, at) => (charter.renew || entries[at].rotate ? charter.term.from : [])).sort()
  return {
    'many-withdrawn': entries.some(isNarrowed),
    'many-vacancies': vacancies + sum(entries.map((entry, at) => struckOff(own[at], entry))) > Math.max(2, seats / 2),
    'seats-redrawn':
      (steps.some((step) => step > 0) && steps.some((step) => step < 0)) ||
      days.slice(2).some((day, at) => daysFrom(days[at], day) < 7),
  }
}

export function shortensTerm({ records, charter }): boolean {
  const ends = builtOn(charter).map((id) => records.withId(id, 'charter').term.until)
  return ends.length > 0 && ends.every((end) => charter.term.until < end)
}

export function squeezesChild({ entries, declined }, { seating, barred }): boolean {
  const gaveUp = [
    ...declined,
    ...entries.flatMap(({ key, isAbsent, take }) =>
      (barred?.get(key) ?? []).flatMap((each) => (isAbsent ? take(each) : each)),
    ),
  ]
  return analyse(censusOf(entries)).some(({ id, sources }) =>
    sources.some(({ child, quota }) => {
      const sitting = seating.get(child?.id) ?? []
      const below = sitting.filter((each) => !seating.get(id).includes(each))
      return (
        2 * (sitting.length - below.length) < quota.floor && below.filter((each) => gaveUp.includes(each)).length > 1
      )
    }),
  )
}
