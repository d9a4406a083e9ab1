// Every sentence that the core can put on a screen. No two topics may use one code.

import { audit } from './english/audit.js'
import { common } from './english/common.js'
import { household } from './english/household.js'
import { links } from './english/links.js'
import { outreach } from './english/outreach.js'
import { planFaults } from './english/plan-faults.js'
import { records } from './english/records.js'
import { rosterErrors } from './english/roster-errors.js'
import { rosterFindings } from './english/roster-findings.js'
import { rounds } from './english/rounds.js'
import { selection } from './english/selection.js'
import { sheet } from './english/sheet.js'
import { status } from './english/status.js'
import { store } from './english/store.js'
import { story } from './english/story.js'
import { targets } from './english/targets.js'
import type { Saying } from './saying.js'
import { type Text, word } from './saying.js'

export const english = {
  ...common,
  ...household,
  ...outreach,
  ...story,
  ...rosterErrors,
  ...rosterFindings,
  ...planFaults,
  ...targets,
  ...selection,
  ...sheet,
  ...records,
  ...rounds,
  ...audit,
  ...status,
  ...links,
  ...store,
}

export function inEnglish(text: Text): string {
  return word(text, english)
}

/** A list of sentences in English, as scripts read it, and the same as sayings. */
export type Said<Name extends string> = Record<Name, string[]> & Record<`${Name}Said`, Saying[]>

export function withEnglish<Name extends string>(name: Name, sayings: Saying[]): Said<Name> {
  return { [name]: sayings.map(inEnglish), [`${name}Said`]: sayings } as Said<Name>
}
