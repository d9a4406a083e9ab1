// round.md, "The charter", and what the other pages read from one of any version.
import { allDiffer, ascending, compareLists, isAscending, reach, sortBy } from './collections.js'
import { need } from './fault.js'
import { checkDepth } from './graph.js'
import { areFeatures } from './kinds.js'

export const keysOf = (entries) => entries.map(({ key }) => key)
export const entryOf = (charter, key) => charter.assemblies.find((entry) => entry.key === key)
export const majorityOf = (charter) => Math.floor(charter.keepers.length / 2) + 1
export const programOf = (charter, key) => charter.hosts.find((entry) => entry.key === key)?.host ?? key
export const isFill = (charter) => charter.purpose === 'fill'
export const isByLot = (charter) => !isFill(charter) && Boolean(charter.renew)
export const buildsOnRounds = (charter) => isFill(charter) || isByLot(charter)
export const sameTerm = (a, b) => a.term.from === b.term.from && a.term.until === b.term.until

/** Only version 2 has absentees, and version 1 has no witnesses. */
export function rollOf({ assemblies, absent = [], witnesses = [] }) {
  const roll = [...assemblies, ...absent].filter(({ key }) => !witnesses.includes(key))
  return sortBy(roll, ({ key }) => [key])
}

export const isOnRoll = (charter, key) => keysOf(rollOf(charter)).includes(key)
export const namedBy = (charter) => [...new Set(rollOf(charter).flatMap(({ sitting }) => sitting ?? []))]

function rankOf({ version, era, number, id }) {
  return [version === 3 ? Infinity : (era ?? number), version, number, id]
}

export const byRank = (charters) => sortBy(charters, rankOf)
export const ranksBelow = (a, b) => compareLists(rankOf(a), rankOf(b)) < 0
export const cutsShort = (draw, { term }) => term.until > draw.term.from || term.from >= draw.term.from

/** The charters that a draw follows, from the lowest rank. `charterOf` fails if one is missing. */
export function followedBy(draw, charterOf) {
  const named = (charter) => namedBy(charter).map(charterOf)
  return byRank(
    reach(named(draw), (charter) => (charter.version > 1 && cutsShort(draw, charter) ? named(charter) : [])),
  )
}

export function ascendStrictlyBetween(from, dates, until) {
  return dates.length === 0 || isAscending([from, ...dates, until])
}

export function checkCharter(charter) {
  const check = (condition) => need(condition, 'charter-invalid')
  const { assemblies, keepers, witnesses, hosts, leftOut, term, matchers = [], unmatched = [] } = charter
  const roll = rollOf(charter)
  const hasEntry = (key) => entryOf(charter, key) !== undefined
  const rollKeys = new Set(keysOf(roll))
  const onRoll = (key) => rollKeys.has(key)
  const listsOnly = (keys, test) => isAscending(keys) && keys.every(test)
  const inOwnPrograms = (keys) => ascending(keys.map((key) => programOf(charter, key))).length === keys.length
  const isEmpty = ({ members, children }) => members === 0 && children.length === 0

  check(isAscending(keysOf(assemblies)) && allDiffer(assemblies.map(({ name }) => name)))
  check(onRoll(charter.author))
  check(assemblies.every(({ children }) => listsOnly(children, onRoll)))
  check(keepers.length > 0 && listsOnly(keepers, hasEntry))
  check(listsOnly(witnesses, (key) => keepers.includes(key) && isEmpty(entryOf(charter, key))))
  check(listsOnly(keysOf(hosts), hasEntry) && inOwnPrograms(keepers))
  check(listsOnly(matchers, onRoll) && listsOnly(unmatched, onRoll) && inOwnPrograms(matchers))
  check(listsOnly(keysOf(leftOut), (key) => !hasEntry(key)))
  check(term.from <= term.until)
  if (isFill(charter)) {
    check(namedBy(charter).length > 0)
    check(charter.renew === null && charter.rotations.length === 0 && !charter.balance)
  }
  check(!charter.excludesServed || !buildsOnRounds(charter))
  check(!charter.balance || areFeatures(charter.balance))
  check(ascendStrictlyBetween(term.from, charter.rotations, term.until))
  checkDepth(new Map(roll.map(({ key, children }) => [key, children])))
}
