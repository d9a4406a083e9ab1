// The kinds of our own people. Their columns are on the disk, so those that a round needs are read ahead of it.

import type { Charter } from '../../core/records/kinds.js'
import type { Feature } from '../../core/selection/census/kinds.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say, sentences } from '../../messages/message.js'
import { type Columns, columnFor, type KindsRead, type Mapping, readKinds } from '../../roster/kinds.js'
import { labelOf } from '../../roster/people/person.js'
import type { Core } from './core.js'
import type { People } from './roster-index.js'

export interface OwnKinds extends KindsRead {
  /** Takes an identifier with or without its name. */
  letterOf(identifier: string): string
}

/** The cells that have been read so far, by heading and in the roster's order. */
function loadedIn(people: People): Map<string, string[]> {
  return people.cached('columns', [], () => new Map())
}

export function headingsOf({ people: { roster } }: Core): string[] {
  return roster.columns?.headings.map(([heading]) => heading) ?? []
}

/** Reads the columns of the features with these names, unless they are at hand. */
export async function loadColumns(core: Core, names: string[], mappings = core.local.mappings ?? []): Promise<void> {
  const { people } = core
  const loaded = loadedIn(people)
  const wanted = names.flatMap((name) => columnFor(name, headingsOf(core), mappings) ?? [])
  const lacking = wanted.filter((heading) => !loaded.has(heading))
  const rows = lacking.length > 0 ? await core.store.withColumns(people.roster.people) : []
  for (const heading of lacking) {
    const cells = rows.map(({ other = {} }) => (Object.hasOwn(other, heading) ? other[heading] : ''))
    loaded.set(heading, cells)
  }
}

/** Reads the columns of the balanced round that is on offer, if there is one. */
export async function loadOffered(core: Core): Promise<void> {
  const { records, self } = core.ledger
  const isOpen = (charter: Charter): boolean => !!charter.balance && !records.hasSigned(charter, 'enrolment', self)
  if (!records.charters.some(isOpen)) return
  const { offer, attempts } = core.standing
  const charters = [...(offer ? [offer] : []), ...attempts].map(({ charter }) => charter).filter(isOpen)
  const names = charters.flatMap(({ balance = [] }) => balance.map(({ name }) => name))
  await loadColumns(core, names)
}

/** Of those who are not excluded. Rows are those of the roster's own download, which begins with its headings. */
export function columnsOf(core: Core): Columns {
  const { people } = core
  const out = new Set(people.roster.excluded)
  const rows = people.roster.people.flatMap((person, at) => (out.has(people.identifierOf(person)) ? [] : at + 2))
  const cellsOf = (heading: string): string[] => {
    const cells = loadedIn(people).get(heading)
    ensure(cells, 'roster-ambiguous', say('rosterBeingRead'))
    return rows.map((row) => cells[row - 2])
  }
  return { headings: headingsOf(core), rows, cellsOf }
}

export function ownKinds(
  core: Core,
  features: Feature[],
  day: string,
  mappings: Mapping[] = core.local.mappings ?? [],
): OwnKinds {
  const { people } = core
  return people.cached('kinds', [JSON.stringify([features, day, mappings])], () => {
    const { fault, ...kinds } = readKinds(features, columnsOf(core), mappings, day)
    const { identifiers, named } = people.entries
    const letters = new Map([identifiers, named].flatMap((list) => list.map((each, at) => [each, kinds.letters[at]])))
    const row = kinds.features.flatMap(({ unknown }) => unknown)[0]?.rows[0]
    const example = row && say('rowsOfRoster', { row, name: labelOf(people.roster.people[row - 2]) })
    return {
      ...kinds,
      ...(fault && { fault: sentences(fault, example || undefined) }),
      letterOf: (identifier: string) => letters.get(identifier) as string,
    }
  })
}

/** Our people's kinds under a charter. For the moment that its columns take to read, that is its `fault`. */
export function kindsUnder(core: Core, { balance = [], term }: Charter): OwnKinds {
  try {
    return ownKinds(core, balance, term.from)
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error
    return { features: [], letters: '', fault: error.saying, letterOf: () => '' }
  }
}
