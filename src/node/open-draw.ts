// A draw from one spreadsheet and a seed, with nothing sealed: anyone with the same files can repeat it.
import * as z from 'zod/mini'
import { utf8 } from '../crypto/hash.js'
import { ensure } from '../errors.js'
import type { Sheet } from '../roster/federation.js'
import { classify, type Population } from '../round/classes.js'
import type { Basis } from '../round/term/keep.js'
import { findOne } from './lookup.js'

/** People are known by their ids, which is why the order of the rows makes no difference. */
export function populationOf({ assemblies, rosters }: Sheet): Population {
  return classify(
    assemblies,
    rosters.map((people) => people.map(({ id }) => id)),
  )
}

export function seedFrom(text: string): Uint8Array {
  ensure(
    text.trim() !== '',
    'usage',
    'The seed is empty. Give some text that nobody could have foreseen, such as dice rolls.',
  )
  return utf8(text)
}

const earlierSchema = z.object({
  seed: z.string(),
  declined: z.array(z.string()),
  assemblies: z.array(z.object({ name: z.string(), members: z.array(z.string()) })),
})

/** The basis for filling the seats of an earlier result that `leaving` give up, or whose holders have left the files. */
export function basisFrom(sheet: Sheet, result: unknown, leaving: string[], seed: string): Basis {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', '--fill takes the output of an earlier `assembly draw --json`.')
  ensure(data.seed !== seed, 'usage', 'A fill needs a fresh seed, or those who decline could know who follows them.')
  const names = new Set(sheet.assemblies.map(({ id }) => id))
  const unknown = data.assemblies.find(({ name }) => !names.has(name))
  ensure(
    !unknown,
    'assembly-unknown',
    `The earlier draw seated ${unknown?.name}, which is not in these files. Give the same files.`,
  )
  const seated = new Set(data.assemblies.flatMap(({ members }) => members))
  const sitting = sheet.people.filter(({ id }) => seated.has(id))
  const vacated = leaving.map((text) => findOne(sitting, text, 'with a seat').id)
  return {
    number: 1,
    declined: new Set([...data.declined, ...vacated]),
    earlier: new Map(
      data.assemblies.map(({ name, members }) => [
        name,
        {
          seats: [...new Set(members)].map((person) => ({ person, since: 0, turn: person })),
          ...{ leaving: vacated, rotate: 0, arrears: new Map(), chances: 'approximate' },
        },
      ]),
    ),
  }
}
