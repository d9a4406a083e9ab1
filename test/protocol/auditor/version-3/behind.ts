// transcript.md, "Rounds": the rounds told, and the records that are behind a file.
import { followedBy, isFill, keysOf } from './charter.js'
import { reach } from './collections.js'
import { outcomeOf } from './round.js'

const builtOn = (archive, charter) => outcomeOf(archive, charter).basis?.rounds ?? []

export const roundsTold = (archive, term) => [...reach(term.rounds, (charter) => builtOn(archive, charter))]

export function endingsCited(archive, charter) {
  const ids = [...outcomeOf(archive, charter).enrolments.values()].flatMap(({ attempts }) => attempts)
  return ids.map((id) => archive.get(id, 'ending'))
}

const replacers = (archive, charter) =>
  endingsCited(archive, charter).flatMap(({ by = [] }) => by.map((id) => archive.charter(id)))

function idsOfRound(archive, charter) {
  if (charter.version < 3) return archive.older.behind(archive.records, charter.id)
  const { upgrade, basis, enrolments, plan, locks, secretRecords } = outcomeOf(archive, charter)
  const followed = isFill(charter) ? [] : followedBy(charter, (id) => archive.charter(id))
  const attempts = endingsCited(archive, charter).flatMap((ending) => [archive.charter(ending.round), ending])
  const records = [
    ...(basis?.changes ?? []),
    ...followed,
    ...attempts,
    charter,
    ...enrolments.values(),
    plan,
    ...locks,
    ...secretRecords,
  ]
  return [...(upgrade?.ids ?? []), ...records.map(({ id }) => id)]
}

function recordsOfLine(lines, author) {
  const line = lines.lineOf(author)
  const steps = line.slice(0, line.findLastIndex(({ kind }) => kind === 'succession') + 1)
  return [...steps, ...lines.keysOf(author).flatMap((key) => lines.acceptancesBy(author, key))]
}

export function idsBehind(archive, term, seats) {
  const next = (charter) => (charter.version < 3 ? [] : [...builtOn(archive, charter), ...replacers(archive, charter)])
  const ids = new Set([...reach(term.rounds, next)].flatMap((charter) => idsOfRound(archive, charter)))
  for (const { id } of [...seats.changes.values()].flat()) ids.add(id)

  for (const record of [...ids].map((id) => archive.byId.get(id))) {
    const below = (record.below ?? []).flatMap((id) => archive.find(id, 'change') ?? [])
    const disowned = below.filter((change) => archive.lines.isDisowned(change))
    const lines = keysOf(record.assemblies ?? []).flatMap((key) => recordsOfLine(archive.lines, key))
    for (const { id } of [...disowned, ...lines]) ids.add(id)
  }
  return ids
}
