// round.md, "Proof of cheating". A proof is `{ against, concerns, records }`.
import { entryOf, ranksBelow } from './charter.js'
import { groupBy, sortBy } from './collections.js'
import { slotOf } from './records.js'

const EXEMPT = [
  'statement',
  'change',
  'commitment',
  'succession',
  'consent',
  'query',
  'grant',
  'openings',
  'roster',
  'cards',
]

function doubleSignings(records) {
  const slots = groupBy(
    records.filter(({ kind }) => !EXEMPT.includes(kind)),
    slotOf,
  )
  return [...slots.values()]
    .filter((slot) => slot.length > 1)
    .map(([first, second]) => ({
      against: first.author,
      concerns: first.kind === 'charter' ? [first.id, second.id] : [first.round],
      records: [first, second],
    }))
}

function deniedLock(signed, charter, keeper) {
  const [lock] = signed('lock', charter, keeper)
  const denial = signed('ending', charter, keeper).find(({ locked }) => !locked)
  return lock && denial ? [{ against: keeper, concerns: [charter.id], records: [charter, lock, denial] }] : []
}

function doublePlay(signed, endings, earlier, later, keeper) {
  const entry = entryOf(later, keeper)
  if (!ranksBelow(earlier, later) || earlier.version > later.version) return []
  if (!entry || entry.sitting !== entryOf(earlier, keeper)?.sitting) return []
  const isAbandoned = (ending) => ending && (ending.round !== earlier.id || ending.how === 'abandoned')
  const [reveal] = signed('reveal', earlier, keeper)
  const enrolment = signed('enrolment', later, keeper).find(({ attempts }) =>
    attempts.every((id) => isAbandoned(endings.get(id))),
  )
  if (!reveal || !enrolment) return []
  const isReleased = reveal.released.some(({ round }) => round === later.id)
  const [second] = [...signed('reveal', later, keeper), ...(isReleased ? [] : signed('lock', later, keeper))]
  if (!second) return []
  const records = [earlier, later, reveal, enrolment, ...enrolment.attempts.map((id) => endings.get(id)), second]
  return [{ against: keeper, concerns: [earlier.id, later.id], records }]
}

/** The proofs among some records that concern a charter of the archive, and are against an assembly of it. */
export function proofsAmong(archive, given) {
  const owned = given.filter((record) => !archive.lines.isDisowned(record))
  const records = sortBy(new Map(owned.map((record) => [record.id, record])).values(), ({ id }) => [id])
  const charters = records.filter(({ kind }) => kind === 'charter')
  const endings = new Map(records.filter(({ kind }) => kind === 'ending').map((ending) => [ending.id, ending]))
  const parts = groupBy(records, ({ kind, round, author }) => `${kind} ${round} ${author}`)
  const signed = (kind, charter, author) => parts.get(`${kind} ${charter.id} ${author}`) ?? []

  const proofs = doubleSignings(records)
  for (const charter of charters) {
    for (const keeper of charter.keepers) {
      proofs.push(...deniedLock(signed, charter, keeper))
      proofs.push(...charters.flatMap((later) => doublePlay(signed, endings, charter, later, keeper)))
    }
  }
  return proofs.filter(({ against, concerns }) =>
    archive.charters.some((charter) => concerns.includes(charter.id) && entryOf(charter, against)),
  )
}
